/* What a claim under ISO 7065/2 covers. A whole disk has every track, so the rules see to that. */
#include "validator/dossier/claim/scope.h"

#define SECTOR_SIZE(size, is_default)                                                              \
    {                                                                                              \
        .id = "sector-size-" size, .name = "sector-size " size, .sign = MC_SIGN_VARIANT,           \
        .value = (size), .key = "sector-size", .values = (size), .in_spec = "sector-size=" size,   \
        .task = "Format a disk with sectors of " size " bytes.", .layout = "sector-size: " size,   \
        .by_default = (is_default)                                                                 \
    }

static const mc_structure structures[] = {
    SECTOR_SIZE("256", true),
    SECTOR_SIZE("512", false),
    SECTOR_SIZE("1024", false),
    /* Clause 7 lets a rewritten data block spoil the gaps beside it. */
    {.id = "formatted",
     .name = "the gaps as they were formatted",
     .sign = MC_SIGN_LOOKED,
     .source = "iso7065:6.5:fill",
     .apart = true,
     .without_data = true,
     .task = "Capture it before any data is written.",
     .records = {{1, 1, "fill: 0"}}},
    {.id = "deleted-blocks",
     .name = "a deleted block on cylinder 00",
     .sign = MC_SIGN_LOOKED,
     .source = "iso7065:7.4.2.4.3:letter",
     .key = "deleted-blocks",
     .values = "yes",
     .optional = true,
     .rules = "7.4.2.4.3:",
     .in_spec = "edit=delete",
     .task = "Write sector 26 of track 00, side 0, as a deleted block: its data starts with D.",
     .edits = "{edit: delete, cylinder: 0, side: 0, sector: 26, letter: 0x44}"},
    {.id = "bad-cylinders",
     .name = "a bad cylinder",
     .sign = MC_SIGN_FACT,
     .source = "bad cylinder",
     .key = "bad-cylinders",
     .values = "yes",
     .optional = true,
     .rules = "7.5.",
     .in_spec = "bad-cylinders",
     .task = "Have cylinder 40 formatted as a bad cylinder.",
     .layout = "bad-cylinders: [40]"},
    {0},
};

const mc_scope mc_iso7065_scope = {
    .why_not_unrecorded = "part 2 is the track format, and part 1 the standard for the blank disk",
    .structures = structures,
    .need_not_occur = "5.6:",
    .recording = {.what = "flux",
                  .channels = "2, the read data and the index",
                  .rate = "40 MHz, a step of 25 ns",
                  .length = "2 turns or more of each track, cylinders 00 to 76 on both sides",
                  .extension = "scp",
                  .layout = "turns: 2"},
    .evidence = MC_EVIDENCE_FLUX,
};
