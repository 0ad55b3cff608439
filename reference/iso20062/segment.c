/* ISO/IEC 20062, 11.2.6 and annex C: the row, column, diagonal and special ECC. */
#include "reference/iso20062/segment.h"

#include <string.h>

enum { SIDE = MC_ISO20062_SIDE, MAX_ROWS = MC_ISO20062_LINE_PLACES + MC_ISO20062_EIGHTH_ZEROS };

static mc_iso20062_line special_line(unsigned number)
{
    const bool of_columns = number < 2;
    const unsigned half = number % 2;
    mc_iso20062_line line;
    for (unsigned i = 0; i < SIDE; i++) {
        line.place[i] = (uint16_t)((of_columns ? MC_ISO20062_COLUMN_ECC : MC_ISO20062_ROW_ECC) +
                                   half * SIDE + i);
    }
    for (unsigned q = 0; q < 2; q++) {
        line.place[SIDE + q] =
            (uint16_t)(MC_ISO20062_SPECIAL_ECC + (of_columns ? 2 * half + q : 2 * q + half));
    }
    return line;
}

mc_iso20062_line mc_iso20062_line_at(unsigned index)
{
    const unsigned kind = index / SIDE;
    const unsigned number = index % SIDE;
    if (kind == MC_ISO20062_SPECIALS) {
        return special_line(number);
    }
    const unsigned first = kind == MC_ISO20062_COLUMNS ? number : number * SIDE;
    const unsigned step = kind == MC_ISO20062_ROWS      ? 1
                          : kind == MC_ISO20062_COLUMNS ? SIDE
                                                        : SIDE + 1;
    mc_iso20062_line line;
    for (unsigned i = 0; i < SIDE; i++) {
        line.place[i] = (uint16_t)((first + i * step) % MC_ISO20062_DATA_PLACES);
    }
    line.place[SIDE] = (uint16_t)(MC_ISO20062_ROW_ECC + kind * 2 * SIDE + number);
    line.place[SIDE + 1] = (uint16_t)(line.place[SIDE] + SIDE);
    return line;
}

/* A line as the rows of a Reed-Solomon code word. */
typedef struct code_word {
    uint8_t *rows[MAX_ROWS];
    uint8_t zeros[MC_ISO20062_PACKET_BYTES];
} code_word;

static void lay_out(code_word *word, unsigned zeros, mc_iso20062_segment *segment,
                    const mc_iso20062_line *line, uint8_t *p, uint8_t *q)
{
    for (unsigned i = 0; i < SIDE; i++) {
        word->rows[i] = MC_ISO20062_PACKET(segment, line->place[i]);
    }
    memset(word->zeros, 0, sizeof word->zeros);
    for (unsigned i = 0; i < zeros; i++) {
        word->rows[SIDE + i] = word->zeros;
    }
    word->rows[SIDE + zeros] = p;
    word->rows[SIDE + zeros + 1] = q;
}

void mc_iso20062_line_ecc(const mc_iso20062_codes *codes, mc_iso20062_power power,
                          mc_iso20062_segment *segment, const mc_iso20062_line *line, uint8_t *p,
                          uint8_t *q)
{
    code_word word;
    lay_out(&word, mc_iso20062_zeros(power), segment, line, p, q);
    mc_rs_encode_rows(&codes->segment_ecc[power], word.rows, MC_ISO20062_PACKET_BYTES);
}

void mc_iso20062_fill_line(const mc_iso20062_codes *codes, mc_iso20062_power power,
                           mc_iso20062_segment *segment, const mc_iso20062_line *line,
                           const mc_rs_places *erasures)
{
    const unsigned zeros = mc_iso20062_zeros(power);
    code_word word;
    lay_out(&word, zeros, segment, line, MC_ISO20062_PACKET(segment, line->place[SIDE]),
            MC_ISO20062_PACKET(segment, line->place[SIDE + 1]));
    mc_rs_places rows = *erasures;
    for (unsigned i = 0; i < rows.count; i++) {
        if (rows.place[i] >= SIDE) {
            rows.place[i] = (uint8_t)(rows.place[i] + zeros);
        }
    }
    mc_rs_fill_rows(&codes->segment_ecc[power], word.rows, MC_ISO20062_PACKET_BYTES, &rows, NULL);
}

void mc_iso20062_add_segment_ecc(const mc_iso20062_codes *codes, mc_iso20062_power power,
                                 mc_iso20062_segment *segment)
{
    for (unsigned i = 0; i < MC_ISO20062_ENCODED_LINES; i++) {
        const mc_iso20062_line line = mc_iso20062_line_at(i);
        mc_iso20062_line_ecc(codes, power, segment, &line,
                             MC_ISO20062_PACKET(segment, line.place[SIDE]),
                             MC_ISO20062_PACKET(segment, line.place[SIDE + 1]));
    }
}

uint32_t mc_iso20062_segment_crc(const mc_iso20062_codes *codes, const mc_iso20062_segment *segment,
                                 unsigned packets)
{
    return (uint32_t)mc_crc_update(&codes->segment_crc, 0, segment->bytes,
                                   (size_t)packets * MC_ISO20062_PACKET_BYTES);
}

unsigned mc_iso20062_turn_of(unsigned place)
{
    if (place < MC_ISO20062_ROW_ECC) {
        return place / SIDE * (SIDE + 1) + place % SIDE;
    }
    return place < MC_ISO20062_COLUMN_ECC ? place % SIDE * (SIDE + 1) + SIDE : SIDE * (SIDE + 1);
}

unsigned mc_iso20062_fewest_before(unsigned place)
{
    /* A flushed segment may have one data packet, and all its other rows are two ECC packets. */
    const unsigned row = mc_iso20062_turn_of(place) / (SIDE + 1);
    return place < MC_ISO20062_DATA_PLACES - SIDE ? place : 1 + 2 * row;
}

unsigned mc_iso20062_writing_order(unsigned unused_from, unsigned unused_to,
                                   uint16_t places[MC_ISO20062_PLACES])
{
    unsigned count = 0;
    for (unsigned row = 0; row < SIDE; row++) {
        const mc_iso20062_line line = mc_iso20062_line_at(row);
        for (unsigned i = 0; i < MC_ISO20062_LINE_PLACES; i++) {
            if (line.place[i] < unused_from || line.place[i] >= unused_to) {
                places[count++] = line.place[i];
            }
        }
    }
    for (unsigned place = MC_ISO20062_COLUMN_ECC; place < MC_ISO20062_PLACES; place++) {
        places[count++] = (uint16_t)place;
    }
    return count;
}
