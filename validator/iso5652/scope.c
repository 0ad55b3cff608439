/* What a claim under ISO 5652 covers. */
#include "validator/dossier/claim/scope.h"

static const mc_reach reaches[] = {{"4.1:", MC_FOR_ALL, .environment = true}, {0}};

static const mc_structure structures[] = {
    /* Seven lengths in a row fill the residual group in every way. */
    {.id = MC_CLAIM_LEAST_BLOCK,
     .name = "a block of the least length",
     .sign = MC_SIGN_LEAST,
     .records = {{18, 1}, {19, 1}, {20, 1}, {21, 1}, {22, 1}, {23, 1}, {24, 1}, MC_TEST_MARKS(1)}},
    {.id = "resync",
     .name = "a RESYNC burst",
     .sign = MC_SIGN_LOOKED,
     .source = "iso5652:11.2.3:resync",
     .records = {{1106, 1}, {1113, 1, "fill: 0"}, {2219, 1, "fill: 255"}}},
    {.id = MC_CLAIM_GREATEST_BLOCK,
     .name = "a block of the greatest length",
     .sign = MC_SIGN_GREATEST,
     .records = {{8192, 1}}},
    {.id = "tape-mark", .name = "a tape mark", .sign = MC_SIGN_MARK, .records = {MC_TEST_MARKS(2)}},
    {0},
};

#define CHANNELS "9, tracks 7, 6, 5, 3, 9, 1, 8, 2 and 4 in that order"
#define RATE "6.25 MS/s at 50 in/s, which is about 14 samples a row"

static const mc_capture_form further_captures[] = {
    {.what = "the read heads' voltages, of a tape that the drive recorded at 178 ftpmm",
     .channels = CHANNELS,
     .rate = RATE,
     .length = "over 500 000 transitions, which is 2.9 m",
     .extension = "tbin",
     .rules = "5.3."},
    {.what = "the read heads' voltages, of blocks with the pattern of annex B",
     .channels = CHANNELS,
     .rate = RATE,
     .length = "100 blocks",
     .extension = "tbin",
     .rules = "5.4.1:dense-spacing 5.4.2:d"},
    {0},
};

const mc_scope mc_iso5652_scope = {
    .reaches = reaches,
    .why_not_unrecorded = "it is a standard for recorded tape, and ISO 1864 that for unrecorded",
    .structures = structures,
    .block_rule = "iso5652:11.1:length",
    .need_not_occur = "7.1:",
    .recording = {.what = "the read heads' voltages, with the tape's speed in the file's header",
                  .channels = CHANNELS,
                  .rate = RATE,
                  .length = "from blank tape before the ID burst to the gap after the last mark",
                  .extension = "tbin"},
    .evidence = MC_EVIDENCE_SIGNAL,
    .left_to_sheet = "5.3. 5.4. 5.6. 5.7. 7.2: 12.1:start",
    .further_captures = further_captures,
    .tape = {.lead_m = 0.4, .bytes_per_mm = 246, .gap_mm = 8.2, .metres_per_second = 1.27},
};
