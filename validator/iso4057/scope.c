/* What a claim under ISO 4057 covers. */
#include "validator/dossier/claim/scope.h"

static const mc_reach reaches[] = {
    {"4.1:", MC_FOR_ALL, .environment = true},
    {"5.1.4.4:recording-stops", MC_FOR_MEDIUM | MC_FOR_GENERATING},
    {"6.4:", MC_FOR_ALL},
    {"6.11:", MC_FOR_MEDIUM | MC_FOR_DRIVES},
    {0},
};

#define TRACK(number, ...)                                                                         \
    {                                                                                              \
        .id = "track-" number, .name = "blocks on track " number, .sign = MC_SIGN_TRACK,           \
        .source = "tracks with blocks", .value = (number), .in_spec = "track=" number, __VA_ARGS__ \
    }

static const mc_structure structures[] = {
    TRACK("1", .task = "Write it on track 1, from the LP marker."),
    TRACK("2", .task = "Write it on track 2, from the LP marker.", .key = "tracks",
          .values = "2 4"),
    TRACK("3", .task = "Write it on track 3, from the LP marker.", .key = "tracks", .values = "4"),
    TRACK("4", .task = "Write it on track 4, from the LP marker.", .key = "tracks", .values = "4"),
    {.id = MC_CLAIM_LEAST_BLOCK,
     .name = "a block of the least length",
     .sign = MC_SIGN_LEAST,
     .records = {{1, 1}, MC_TEST_MARKS(1)}},
    /* These make more than the 3.81 m over which 7.3.2 averages. */
    {.id = MC_CLAIM_GREATEST_BLOCK,
     .name = "a block of the greatest length",
     .sign = MC_SIGN_GREATEST,
     .records = {{2048, 14}, {2048, 1, "fill: 0"}, {2048, 1, "fill: 255"}}},
    {.id = "control-block",
     .name = "a control block",
     .sign = MC_SIGN_MARK,
     .records = {MC_TEST_MARKS(2)}},
    {0},
};

static const mc_capture_form further_captures[] = {
    {.what = "the read head's voltage, of one track",
     .channels = "1",
     .rate = "1.5 MS/s at 30 in/s, which is 32 samples a bit",
     .length = "as a whole track above",
     .extension = "wav",
     .set = "speed-ips: 30, reference-amplitude: VOLTS",
     .rules = "7.5. 8.10.1:residual"},
    {0},
};

const mc_scope mc_iso4057_scope = {
    .reaches = reaches,
    .structures = structures,
    .block_rule = "iso4057:8.8:length",
    .need_not_occur = "8.6.1:",
    .recording = {.what = "the edges of the read signal",
                  .channels = "1",
                  .rate = "5 MS/s at 30 in/s, which is about 100 samples a bit",
                  .length = "from the LP marker to 3 mm beyond the last block",
                  .extension = "vcd",
                  .set = "speed-ips: 30"},
    .evidence = MC_EVIDENCE_FLUX,
    .left_if_short = "7.3.2:",
    .further_captures = further_captures,
    .tape = {.lead_m = 0.16, .bytes_per_mm = 7.874, .gap_mm = 32, .metres_per_second = 0.762},
};
