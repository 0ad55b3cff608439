/* ISO 5652: the arithmetic of one group by table, for blocks that need correction.
 *
 * Everything in clause 8 is linear, so each value of a group is the sum (exclusive OR) of what its
 * nine lines add to it. The tables are computed from the plain twins that they name. */
#ifndef MC_ISO5652_READ_BLOCK_LINE_TABLES_H
#define MC_ISO5652_READ_BLOCK_LINE_TABLES_H

#include "reference/iso5652/format/check_characters.h"
#include "reference/iso5652/read/block/syndrome.h"

/* The shift registers of 8.4.2 and 8.4.3. Start as {0}. */
typedef struct mc_iso5652_registers {
    unsigned auxiliary, crc;
} mc_iso5652_registers;

/* Runs positions 1 to 7 of a data group through both. */
void mc_iso5652_shift_group(mc_iso5652_registers *registers, const mc_iso5652_group *group);

enum { MC_ISO5652_LINE_VALUES = 256 };

typedef struct mc_iso5652_line_tables {
    /* What a line adds in each track. The CRC is in the upper half of `registers`. */
    uint64_t bytes[MC_ISO5652_TRACKS][MC_ISO5652_LINE_VALUES];
    uint32_t registers[MC_ISO5652_TRACKS][MC_ISO5652_LINE_VALUES];
    uint8_t ecc[MC_ISO5652_TRACKS][MC_ISO5652_LINE_VALUES];

    /* Each register after seven characters of all ZEROs. */
    uint16_t auxiliary[MC_ISO5652_REGISTER_VALUES], crc[MC_ISO5652_REGISTER_VALUES];

    /* By two tracks and an ECC syndrome: the error that gives it where both tracks have it. */
    uint8_t shared_error[MC_ISO5652_TRACKS][MC_ISO5652_TRACKS][MC_ISO5652_LINE_VALUES];
} mc_iso5652_line_tables;

void mc_iso5652_line_tables_init(mc_iso5652_line_tables *tables);

/* The bytes of mc_iso5652_group_of(), position 1 in the lowest. */
static inline uint64_t mc_iso5652_bytes_by_table(const mc_iso5652_line_tables *tables,
                                                 const mc_iso5652_lines *lines)
{
    uint64_t bytes = 0;
#pragma GCC unroll 9
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        bytes ^= tables->bytes[lane][lines->track[lane]];
    }
    return bytes;
}

/* The twin of mc_iso5652_shift_group(). */
static inline void mc_iso5652_shift_by_table(const mc_iso5652_line_tables *tables,
                                             mc_iso5652_registers *registers,
                                             const mc_iso5652_lines *lines)
{
    uint32_t sum = 0;
#pragma GCC unroll 9
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        sum ^= tables->registers[lane][lines->track[lane]];
    }
    registers->auxiliary = tables->auxiliary[registers->auxiliary] ^ (sum & 0xFFFFU);
    registers->crc = tables->crc[registers->crc] ^ sum >> 16;
}

/* The twin of mc_iso5652_syndrome_of(). */
static inline mc_iso5652_syndrome mc_iso5652_syndrome_by_table(const mc_iso5652_line_tables *tables,
                                                               const mc_iso5652_lines *lines)
{
    mc_iso5652_syndrome syndrome = {0xFF, 0};
#pragma GCC unroll 9
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        syndrome.parity ^= lines->track[lane];
        syndrome.ecc ^= tables->ecc[lane][lines->track[lane]];
    }
    return syndrome;
}

/* The twin of mc_iso5652_correct(), for lines that have `syndrome`. */
static inline bool mc_iso5652_correct_by_table(const mc_iso5652_line_tables *tables,
                                               mc_iso5652_lines *lines,
                                               mc_iso5652_syndrome syndrome, unsigned tracks)
{
    if (tracks == 0) {
        return syndrome.parity == 0 && syndrome.ecc == 0;
    }
    const unsigned first = (unsigned)__builtin_ctz(tracks);
    const unsigned rest = tracks & (tracks - 1);
    const unsigned unexplained = syndrome.ecc ^ tables->ecc[first][syndrome.parity];
    uint8_t second_error = 0;
    if (rest != 0) {
        const unsigned second = (unsigned)__builtin_ctz(rest);
        second_error = tables->shared_error[first][second][unexplained];
        lines->track[second] ^= second_error;
    } else if (unexplained != 0) {
        return false;
    }
    lines->track[first] ^= syndrome.parity ^ second_error;
    return true;
}

#endif
