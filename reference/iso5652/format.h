/* ISO 5652: the constants of the format, its characters and its 4-to-5 code. */
#ifndef MC_ISO5652_FORMAT_H
#define MC_ISO5652_FORMAT_H

#include "reference/signal/cells/lanes.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A set of tracks, and a storage row, have bit t - 1 for track t. Arrays start with track 1. */
#define MC_GCR_TRACK(number) (1U << ((number)-1))

enum {
    MC_GCR_TRACKS = 9,
    MC_GCR_ALL_TRACKS = 0x1FF,
    MC_GCR_PARITY_LANE = 3, /* 7.2: track 4 */
    MC_GCR_PARITY_TRACK = 1U << MC_GCR_PARITY_LANE,
    MC_GCR_ROW_PM = 2809113,  /* 5.2: 9 042 to the inch */
    MC_GCR_GROUP_SIZE = 8,    /* 8.1: characters in a group */
    MC_GCR_GROUP_DATA = 7,    /* of which the ECC covers these */
    MC_GCR_RESIDUAL_DATA = 6, /* 8.2: places for data in the residual group */
    MC_GCR_SUBGROUP_ROWS = 5, /* 9, 10 */
    MC_GCR_GROUP_ROWS = 10,
    MC_GCR_LEAST_BYTES = 18,  /* 11.1 */
    MC_GCR_MOST_BYTES = 8192, /* unless the parties agree on more */
    MC_GCR_AMBLE_SYNCS = 14,  /* 11.2.1, 11.2.7 */
    MC_GCR_AMBLE_ROWS = 80,
    MC_GCR_RESYNC_ROWS = 20,   /* 11.2.3 */
    MC_GCR_RESYNC_GROUPS = 158 /* 11.2.4 */
};

/* The tracks that are recorded in each burst of clause 12. */
enum {
    MC_GCR_ID_TRACKS = MC_GCR_TRACK(6),
    MC_GCR_ARA_ID_ERASED = MC_GCR_TRACK(1) | MC_GCR_TRACK(4) | MC_GCR_TRACK(7),
    MC_GCR_ARA_ID_TRACKS = MC_GCR_ALL_TRACKS ^ MC_GCR_ARA_ID_ERASED,
    MC_GCR_MARK_ERASED = MC_GCR_TRACK(3) | MC_GCR_TRACK(6) | MC_GCR_TRACK(9),
    MC_GCR_MARK_TRACKS = MC_GCR_ALL_TRACKS ^ MC_GCR_MARK_ERASED
};

/* 10: the control sub-groups, first row in bit 4. */
enum {
    MC_GCR_TERM_1 = 0x15,   /* 10101 */
    MC_GCR_SEC_1 = 0x0F,    /* 01111 */
    MC_GCR_SYNC = 0x1F,     /* 11111 */
    MC_GCR_MARK_1 = 0x07,   /* 00111 */
    MC_GCR_MARK_2 = 0x1C,   /* 11100 */
    MC_GCR_END_MARK = 0x1F, /* 11111 */
    MC_GCR_SEC_2 = 0x1E,    /* 11110 */
    MC_GCR_TERM_2 = 0x14,   /* 1010X, with X as ZERO */
    MC_GCR_RESYNC = MC_GCR_MARK_2 << 15 | MC_GCR_SYNC << 10 | MC_GCR_SYNC << 5 | MC_GCR_MARK_1
};

/* 7.2: a byte in bits 0 to 7, and the parity bit P in bit 8. */
typedef uint16_t mc_gcr_character;

enum { MC_GCR_PARITY_BIT = 0x100, MC_GCR_PAD = MC_GCR_PARITY_BIT };

/* Position 7 holds the auxiliary CRC or the residual character, and position 8 the ECC. */
enum { MC_GCR_POSITION_7 = 6, MC_GCR_POSITION_8 = 7 };

/* Position 1 first. */
typedef struct mc_gcr_group {
    mc_gcr_character at[MC_GCR_GROUP_SIZE];
} mc_gcr_group;

/* The same bits by track, position 1 in bit 7. */
typedef struct mc_gcr_lines {
    uint8_t track[MC_GCR_TRACKS];
} mc_gcr_lines;

/* 7.2: the bit of a character that each track holds. */
extern const uint8_t mc_gcr_bit_of_track[MC_GCR_TRACKS];

/* 9: the five cells for four bits, and the four bits for five cells or MC_GCR_NO_CODE. */
enum { MC_GCR_NO_CODE = 0x10 };
extern const uint8_t mc_gcr_code_of[16];
extern const uint8_t mc_gcr_value_of[32];

static inline mc_gcr_character mc_gcr_with_parity(unsigned byte)
{
    return (mc_gcr_character)(byte | (__builtin_parity(byte) ? 0U : MC_GCR_PARITY_BIT));
}

static inline unsigned mc_gcr_count(uint64_t set)
{
    return (unsigned)__builtin_popcountll(set);
}

static inline bool mc_gcr_has(unsigned tracks, unsigned lane)
{
    return (tracks >> lane & 1U) != 0;
}

mc_gcr_lines mc_gcr_lines_of(const mc_gcr_group *group);
mc_gcr_group mc_gcr_group_of(const mc_gcr_lines *lines);

/* 11.2: the rows of a block of `data_groups`, from TERM 1 to TERM 2. */
size_t mc_gcr_block_rows(size_t data_groups);

#define MC_GCR_TRACKS_TEXT(tracks) MC_LANES_TEXT(tracks, MC_GCR_TRACKS)

#endif
