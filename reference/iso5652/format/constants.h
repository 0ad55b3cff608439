/* ISO 5652: the constants of the format, its characters and its 4-to-5 code. */
#ifndef MC_ISO5652_FORMAT_CONSTANTS_H
#define MC_ISO5652_FORMAT_CONSTANTS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A set of tracks, and a storage row, have bit t - 1 for track t. Arrays start with track 1. */
#define MC_ISO5652_TRACK(number) (1U << ((number)-1))

enum {
    MC_ISO5652_TRACKS = 9,
    MC_ISO5652_ALL_TRACKS = 0x1FF,
    MC_ISO5652_PARITY_LANE = 3, /* 7.2: track 4 */
    MC_ISO5652_PARITY_TRACK = 1U << MC_ISO5652_PARITY_LANE,
    MC_ISO5652_ROW_PM = 2809113,  /* 5.2: 9 042 to the inch */
    MC_ISO5652_GROUP_SIZE = 8,    /* 8.1: characters in a group */
    MC_ISO5652_GROUP_DATA = 7,    /* of which the ECC covers these */
    MC_ISO5652_RESIDUAL_DATA = 6, /* 8.2: positions for data in the residual group */
    MC_ISO5652_SUBGROUP_ROWS = 5, /* 9, 10 */
    MC_ISO5652_GROUP_ROWS = 10,
    MC_ISO5652_MIN_BYTES = 18,   /* 11.1 */
    MC_ISO5652_MAX_BYTES = 8192, /* unless the parties agree on more */
    MC_ISO5652_AMBLE_SYNCS = 14, /* 11.2.1, 11.2.7 */
    MC_ISO5652_AMBLE_ROWS = 80,
    MC_ISO5652_RESYNC_ROWS = 20,   /* 11.2.3 */
    MC_ISO5652_RESYNC_GROUPS = 158 /* 11.2.4 */
};

/* The tracks that are recorded in each burst of clause 12. */
enum {
    MC_ISO5652_ID_TRACKS = MC_ISO5652_TRACK(6),
    MC_ISO5652_ARA_ID_ERASED = MC_ISO5652_TRACK(1) | MC_ISO5652_TRACK(4) | MC_ISO5652_TRACK(7),
    MC_ISO5652_ARA_ID_TRACKS = MC_ISO5652_ALL_TRACKS ^ MC_ISO5652_ARA_ID_ERASED,
    MC_ISO5652_MARK_ERASED = MC_ISO5652_TRACK(3) | MC_ISO5652_TRACK(6) | MC_ISO5652_TRACK(9),
    MC_ISO5652_MARK_TRACKS = MC_ISO5652_ALL_TRACKS ^ MC_ISO5652_MARK_ERASED
};

/* 10: the control sub-groups, first row in bit 4. */
enum {
    MC_ISO5652_TERM_1 = 0x15,   /* 10101 */
    MC_ISO5652_SEC_1 = 0x0F,    /* 01111 */
    MC_ISO5652_SYNC = 0x1F,     /* 11111 */
    MC_ISO5652_MARK_1 = 0x07,   /* 00111 */
    MC_ISO5652_MARK_2 = 0x1C,   /* 11100 */
    MC_ISO5652_END_MARK = 0x1F, /* 11111 */
    MC_ISO5652_SEC_2 = 0x1E,    /* 11110 */
    MC_ISO5652_TERM_2 = 0x14,   /* 1010X, with X as ZERO */
    MC_ISO5652_RESYNC =
        MC_ISO5652_MARK_2 << 15 | MC_ISO5652_SYNC << 10 | MC_ISO5652_SYNC << 5 | MC_ISO5652_MARK_1
};

/* 7.2: a byte in bits 0 to 7, and the parity bit P in bit 8. */
typedef uint16_t mc_iso5652_character;

enum { MC_ISO5652_PARITY_BIT = 0x100, MC_ISO5652_PAD = MC_ISO5652_PARITY_BIT };

/* Position 7 holds the auxiliary CRC or the residual character, and position 8 the ECC. */
enum { MC_ISO5652_POSITION_7 = 6, MC_ISO5652_POSITION_8 = 7 };

/* Position 1 first. */
typedef struct mc_iso5652_group {
    mc_iso5652_character at[MC_ISO5652_GROUP_SIZE];
} mc_iso5652_group;

/* The same bits by track, position 1 in bit 7. */
typedef struct mc_iso5652_lines {
    uint8_t track[MC_ISO5652_TRACKS];
} mc_iso5652_lines;

/* 7.2: the bit of a character that each track holds. */
extern const uint8_t mc_iso5652_bit_of_track[MC_ISO5652_TRACKS];

/* 9: the five cells for four bits, and the four bits for five cells or MC_ISO5652_NO_CODE. */
enum { MC_ISO5652_NO_CODE = 0x10 };
extern const uint8_t mc_iso5652_code_of[16];
extern const uint8_t mc_iso5652_value_of[32];

static inline mc_iso5652_character mc_iso5652_with_parity(unsigned byte)
{
    return (mc_iso5652_character)(byte | (__builtin_parity(byte) ? 0U : MC_ISO5652_PARITY_BIT));
}

static inline unsigned mc_iso5652_count(uint64_t set)
{
    return (unsigned)__builtin_popcountll(set);
}

static inline bool mc_iso5652_has(unsigned tracks, unsigned lane)
{
    return (tracks >> lane & 1U) != 0;
}

mc_iso5652_lines mc_iso5652_lines_of(const mc_iso5652_group *group);
mc_iso5652_group mc_iso5652_group_of(const mc_iso5652_lines *lines);

/* 11.2.4: the RESYNC bursts in a block of `data_groups`. */
size_t mc_iso5652_resyncs(size_t data_groups);

/* 11.2: the rows of a block of `data_groups`, from TERM 1 to TERM 2. */
size_t mc_iso5652_block_rows(size_t data_groups);

#endif
