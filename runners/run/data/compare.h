/* Finds the first difference between the data that was wanted and the data that came. */
#ifndef MC_RUNNERS_RUN_DATA_COMPARE_H
#define MC_RUNNERS_RUN_DATA_COMPARE_H

#include "runners/run/data/contents.h"

typedef enum mc_difference_kind {
    MC_SAME,
    MC_FLAGGED, /* data is lacking, and the output says so */
    MC_LACKING, /* a sector is left out, which only a reader that looks for it will see */
    MC_WRONG    /* wrong data, handed on as good */
} mc_difference_kind;

typedef struct mc_difference {
    mc_difference_kind kind;
    char where[MC_TEXT_SIZE], found[MC_TEXT_SIZE], required[MC_TEXT_SIZE];
    char place[MC_TEXT_SIZE]; /* the options by which `inspect` shows it, or "" */
} mc_difference;

/* Bytes alone. The items of `wanted` serve to name the block or sector. */
void mc_compare_bytes(const mc_contents *found, const mc_contents *wanted,
                      mc_difference *difference);

/* Records and marks. A bad record may stand for any number of them. */
void mc_compare_records(const mc_contents *found, const mc_contents *wanted,
                        mc_difference *difference);

/* Sectors by their address. One that `wanted` lacks or flags must be among those `recorded`. */
void mc_compare_sectors(const mc_contents *found, const mc_contents *wanted,
                        const mc_contents *recorded, mc_difference *difference);

#endif
