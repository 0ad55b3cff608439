/* ISO 5652: what the decoder saw in one recorded area of the tape, and what diagnose/ made of
 * it. It names no rule. */
#ifndef MC_ISO5652_READ_AREA_H
#define MC_ISO5652_READ_AREA_H

#include "reference/containers/records.h"
#include "reference/iso5652/format/constants.h"
#include "reference/signal/cells/lanes.h"

#define MC_ISO5652_TRACKS_TEXT(tracks) MC_LANES_TEXT(tracks, MC_ISO5652_TRACKS)

/* --- A storage block --- */

enum {
    MC_ISO5652_AMBLE_SUBGROUPS = 17, /* 80 rows and a MARK */
    /* A departure that is alike in so many groups is the writer's. In fewer, damage could be.
     * The number was chosen by trial on generated recordings. */
    MC_ISO5652_SYSTEMATIC_GROUPS = 4,
    MC_ISO5652_BRIEF_GROUPS = 3 /* chosen: errors in more are a track's, and have no one place */
};

/* A sub-group: five cells of each track, track 1 in the lowest bits. */
typedef uint64_t mc_iso5652_codes;

/* The preamble with its MARK 1, or the postamble with its MARK 2, as most tracks have it. */
typedef struct mc_iso5652_amble {
    size_t rows;
    uint8_t subgroup[MC_ISO5652_AMBLE_SUBGROUPS]; /* from the groups outward; X is given as ZERO */
    /* Each track of the rows where it belongs, in the order of the tape. */
    mc_iso5652_codes codes[MC_ISO5652_AMBLE_SUBGROUPS];
} mc_iso5652_amble;

/* An interval: the groups from a MARK 1 to the next MARK 2. 13.1 counts errors in each. */
typedef struct mc_iso5652_interval {
    size_t groups;          /* the last interval includes the residual and CRC groups */
    bool half_group;        /* its last group has one sub-group only */
    unsigned error_tracks;  /* in an unreadable block, only those that are certain */
    unsigned resync_errors; /* the tracks that are unlike the rest in the burst that follows it */
    unsigned resync_rows;   /* of that burst; 0 after the last interval */
    uint64_t resync_cells;  /* as most tracks have them, the last in bit 0 */
    mc_iso5652_codes resync_codes[MC_ISO5652_RESYNC_ROWS / MC_ISO5652_SUBGROUP_ROWS];
} mc_iso5652_interval;

/* The errors that correction found in one track of a block. */
typedef struct mc_iso5652_track_errors {
    size_t groups;
    size_t dropped_groups; /* those of them with a sub-group that is no code */
    size_t first_half;     /* the first wrong sub-group; a group has two */
    bool beyond_ecc;       /* other characters are wrong than ECC characters */
} mc_iso5652_track_errors;

/* Transitions beside a block, too near to be a burst of their own. */
typedef struct mc_iso5652_strays {
    uint64_t transitions;
    unsigned tracks;
} mc_iso5652_strays;

typedef struct mc_iso5652_check_character {
    uint8_t recorded, computed;
} mc_iso5652_check_character;

static inline bool mc_iso5652_agrees(mc_iso5652_check_character comparison)
{
    return comparison.recorded == comparison.computed;
}

/* The last groups, which are the residual group and the CRC group: each character beside what
 * the data calls for. */
typedef struct mc_iso5652_last_groups {
    unsigned bytes; /* of data in the residual group */
    mc_iso5652_check_character pad, auxiliary, position_1, crc, crc_copy, residual;
    unsigned pad_position, copy_position; /* of the first that differs, from 1 */

    /* Another number of bytes explains the characters as well, and they would then compare so. */
    bool length_in_doubt;
    unsigned other_bytes;
    mc_iso5652_check_character other_auxiliary, other_residual;
} mc_iso5652_last_groups;

typedef enum mc_iso5652_status {
    MC_ISO5652_READ,        /* every group is known, if need be after correction */
    MC_ISO5652_UNCONFIRMED, /* the CRCs agree, but after so many trials that it may be chance */
    MC_ISO5652_UNREADABLE   /* the damage is beyond the code */
} mc_iso5652_status;

/* Groups count from 0. */
typedef struct mc_iso5652_block {
    mc_iso5652_status status;
    bool trusted;   /* the data is what was written */
    size_t trials;  /* sets of erasures that were tried, up to the accepted one */
    bool undecided; /* unreadable, but two tracks of each interval may well account for that */
    const uint8_t *data;
    const uint8_t *as_read; /* the same bytes before correction; what is no code reads as 0000 */
    size_t size;

    bool flawless; /* every cell is right, and the `codes` of the control sub-groups are not kept */
    mc_iso5652_strays before, after;

    bool lacks_preamble; /* nothing like a preamble was found */
    bool truncated;      /* the recording stops among the groups */
    mc_iso5652_amble preamble, postamble;
    const mc_iso5652_interval *intervals;
    size_t interval_count;
    size_t groups; /* in all intervals */
    bool has_end_mark;
    bool end_mark_repeats;
    uint8_t end_mark;
    mc_iso5652_codes end_mark_codes;
    size_t groups_after_end_mark;
    mc_iso5652_last_groups last_groups;

    /* Groups that have good parity, and an ECC character that does not belong to them. */
    size_t wrong_eccs, first_wrong_ecc;
    mc_iso5652_check_character ecc;

    /* Characters that were written with even parity, as the CRCs confirm. */
    size_t even_bytes, first_even_byte;
    bool even_pad, even_auxiliary, even_position_1;

    /* Check characters whose even parity is all that is wrong with track 4. */
    size_t even_eccs, first_even_ecc;
    uint8_t even_ecc; /* the first of them */
    bool even_crc, even_residual;

    /* One value is written throughout as cells that are not its code. */
    bool miscoded;
    uint8_t miscoded_value, miscoded_cells;

    unsigned exchanged_tracks; /* those that hold each other's codes throughout, or none */

    size_t damaged_groups, first_damaged_group;
    mc_iso5652_track_errors track_errors[MC_ISO5652_TRACKS];
    uint8_t
        always_as[16]; /* by value: the wrong cells that stand for it wherever it occurs, or 0 */
    unsigned damaged_tracks;       /* in the groups or the END MARK */
    unsigned control_error_tracks; /* unlike the rest in another control sub-group */
    unsigned silent_tracks;
    unsigned odd_tracks;        /* with an odd number of transitions */
    unsigned unfinished_tracks; /* those of them that the input may have cut before X */
    unsigned skew_rows;         /* at the first MARK 1, among the tracks without errors */
} mc_iso5652_block;

/* Whether a block that could not be read has no postamble. The start of a RESYNC burst may have
 * been taken for one. */
static inline bool mc_iso5652_breaks_off(const mc_iso5652_block *block)
{
    return block->status == MC_ISO5652_UNREADABLE &&
           block->postamble.rows <= MC_ISO5652_RESYNC_ROWS;
}

/* Whether `last_groups` has been filled in. */
static inline bool mc_iso5652_has_last_groups(const mc_iso5652_block *block)
{
    return block->groups >= 2 && !block->truncated;
}

/* --- Any other burst --- */

typedef struct mc_iso5652_survey {
    uint64_t transitions[MC_ISO5652_TRACKS];
    uint64_t missing_pulses[MC_ISO5652_TRACKS]; /* ZEROs between a track's first ONE and its last */
    uint64_t holes[MC_ISO5652_TRACKS];          /* the runs that those form */
    uint64_t first_missing[MC_ISO5652_TRACKS];  /* rows from the first ONE to the first of them */
    int64_t start_nm[MC_ISO5652_TRACKS], end_nm[MC_ISO5652_TRACKS];
    unsigned tracks; /* those that are recorded over much of the area */

    /* Of an ID burst: the spacings in its busiest track, leaving out dropouts. */
    uint64_t spacings, even_spacings; /* an even one is within a row of the one before */
    int64_t spacings_nm;

    int64_t error_free_nm; /* of an ARA ID burst: the longest length with no error */
} mc_iso5652_survey;

/* --- The area --- */

typedef enum mc_iso5652_area_kind {
    MC_ISO5652_AREA_NONE,
    MC_ISO5652_AREA_ID_BURST,
    MC_ISO5652_AREA_ARA_LEVEL,
    MC_ISO5652_AREA_ARA_ID,
    MC_ISO5652_AREA_BLOCK,
    MC_ISO5652_AREA_MARK,    /* a tone among the blocks, however near to a tape mark */
    MC_ISO5652_AREA_REMNANT, /* the rest of a block, after a long dropout or at an excerpt's edge */
    MC_ISO5652_AREA_NOISE,
    MC_ISO5652_AREA_FOREIGN /* recorded, but not by this method */
} mc_iso5652_area_kind;

/* Whether the input shows the tape beyond an end of an area. */
typedef enum mc_iso5652_edge {
    MC_ISO5652_EDGE_SEEN,
    MC_ISO5652_EDGE_UNKNOWN, /* an excerpt of cells has nothing beyond it */
    MC_ISO5652_EDGE_CUT      /* the capture or the file stops there */
} mc_iso5652_edge;

typedef struct mc_iso5652_area {
    mc_iso5652_area_kind kind;
    int64_t start_nm, end_nm; /* where most tracks start and end */
    uint64_t rows;
    uint32_t shortest_row_pm, longest_row_pm;
    mc_iso5652_edge start_edge, end_edge;
    const mc_iso5652_block *block; /* of MC_ISO5652_AREA_BLOCK */
    mc_iso5652_survey survey;      /* of the other kinds */
} mc_iso5652_area;

#endif
