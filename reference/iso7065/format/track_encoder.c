/* The fields of a track from the index on, as the standard lists them. */
#include "reference/iso7065/format/track_encoder.h"

/* 4.12: the clocks that each starred byte lacks. The boundary between B4 and B3 is the start of the
 * cell of B3. */
enum {
    FC_STAR = MC_FLOPPY_CLOCK_OF_B(6) | MC_FLOPPY_CLOCK_OF_B(4),
    FE_STAR = MC_FLOPPY_CLOCK_OF_B(6) | MC_FLOPPY_CLOCK_OF_B(5) | MC_FLOPPY_CLOCK_OF_B(4),
    FB_STAR = FE_STAR, /* and (F8)* too */
    A1_STAR = MC_FLOPPY_CLOCK_OF_B(3),
    C2_STAR = MC_FLOPPY_CLOCK_OF_B(4)
};

/* Clause 5: track 00, side 0. */
const mc_floppy_track_format mc_iso7065_fm_track = {
    /* 5.1, the index gap: 40 (FF), 6 (00), (FC)*, 26 (FF) */
    .before_index_mark = {.bytes = 40, .fill = 0xFF},
    .index_mark = {.zeros = 6, .byte = MC_FLOPPY_INDEX_MARK, .missing = FC_STAR},
    .after_index_mark = {.bytes = 26, .fill = 0xFF},
    /* 5.2.1: 6 (00), (FE)*. Then 5.2.2: C, Side, S from 1 upward, (00), and the EDC from
     * (FE)* on */
    .identifier_mark = {.zeros = 6, .byte = MC_FLOPPY_IDENTIFIER_MARK, .missing = FE_STAR},
    /* 5.3 */
    .identifier_gap = {.bytes = 11, .fill = 0xFF},
    /* 5.4.1: 6 (00), (FB)*. Then the data field (5.4.2), and the EDC from (FB)* on (5.4.3) */
    .data_mark = {.zeros = 6, .byte = MC_FLOPPY_DATA_MARK, .missing = FB_STAR},
    /* 5.5: the data block gap, whose length is in profile.c */
    .fill = 0xFF,
    /* 5.6: the track gap reaches to the index, which at the nominal density takes 247 bytes */
    .turn = 73 + 26 * (13 + 11 + 137 + 27) + 247,
};

/* Clause 6: all other tracks. */
const mc_floppy_track_format mc_iso7065_mfm_track = {
    /* 6.1, the index gap: 80 (4E), 12 (00), 3 (C2)*, (FC), 50 (4E) */
    .before_index_mark = {.bytes = 80, .fill = 0x4E},
    .index_mark = {.zeros = 12, .syncs = 3, .byte = MC_FLOPPY_INDEX_MARK, .missing = C2_STAR},
    .after_index_mark = {.bytes = 50, .fill = 0x4E},
    /* 6.2.1: 12 (00), 3 (A1)*, (FE). Then 6.2.2: C, Side, S from 1 upward, SL, and the EDC from the
     * first (A1)* on */
    .identifier_mark = {.zeros = 12,
                        .syncs = 3,
                        .byte = MC_FLOPPY_IDENTIFIER_MARK,
                        .missing = A1_STAR},
    /* 6.3 */
    .identifier_gap = {.bytes = 22, .fill = 0x4E},
    /* 6.4.1: 12 (00), 3 (A1)*, (FB). Then the data field (6.4.2), and the EDC from the first (A1)*
     * on (6.4.3) */
    .data_mark = {.zeros = 12, .syncs = 3, .byte = MC_FLOPPY_DATA_MARK, .missing = A1_STAR},
    /* 6.5: the data block gap, whose lengths are in profile.c */
    .fill = 0x4E,
    /* 6.6: the track gap reaches to the index. The sum is for sectors of 256 bytes; the other two
     * rows of table 8 give the same */
    .turn = 146 + 26 * (22 + 22 + 274 + 54) + 598,
};

/* The identifier mark (7.5.1.2.1) and the gaps (7.5.1.3, 7.5.1.5, 7.5.1.6) stay as they are. */
void mc_iso7065_make_track_bad(mc_floppy_plan *plan)
{
    plan->index_mark.blank = true; /* 7.5.1.1: the index gap is all (4E) */
    for (size_t i = 0; i < plan->sector_count; i++) {
        plan->sectors[i].address = (mc_address){0xFF, 0xFF, 0xFF, 0xFF}; /* 7.5.1.2.2 */
        plan->sectors[i].data_mark.blank = true; /* 7.5.1.4: so are mark, data field and EDC */
    }
}
