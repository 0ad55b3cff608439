/* ISO/IEC 20062, 11.2.6 and annex C: the row, column, diagonal and special ECC. */
#include "reference/iso20062/format/segment.h"

#include "reference/base/text.h"

#include <string.h>

enum { SIDE = MC_ISO20062_SIDE, MAX_ROWS = MC_ISO20062_LINE_PACKETS + MC_ISO20062_X8_ZEROS };

static mc_iso20062_line special_line(unsigned number)
{
    const bool of_columns = number < 2;
    const unsigned half = number % 2;
    mc_iso20062_line line;
    for (unsigned i = 0; i < SIDE; i++) {
        line.position[i] = (uint16_t)((of_columns ? MC_ISO20062_COLUMN_ECC : MC_ISO20062_ROW_ECC) +
                                      half * SIDE + i);
    }
    for (unsigned q = 0; q < 2; q++) {
        line.position[SIDE + q] =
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
        line.position[i] = (uint16_t)((first + i * step) % MC_ISO20062_DATA_AREA_PACKETS);
    }
    line.position[SIDE] = (uint16_t)(MC_ISO20062_ROW_ECC + kind * 2 * SIDE + number);
    line.position[SIDE + 1] = (uint16_t)(line.position[SIDE] + SIDE);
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
        word->rows[i] = MC_ISO20062_PACKET(segment, line->position[i]);
    }
    memset(word->zeros, 0, sizeof word->zeros);
    for (unsigned i = 0; i < zeros; i++) {
        word->rows[SIDE + i] = word->zeros;
    }
    word->rows[SIDE + zeros] = p;
    word->rows[SIDE + zeros + 1] = q;
}

void mc_iso20062_line_ecc(const mc_iso20062_codes *codes, mc_iso20062_ecc_power power,
                          const mc_iso20062_segment *segment, const mc_iso20062_line *line,
                          uint8_t *p, uint8_t *q)
{
    /* The rows have one type for encoding and correcting, but encoding writes only P and Q. */
    const union {
        const mc_iso20062_segment *given;
        mc_iso20062_segment *rows;
    } source = {segment};
    code_word word;
    lay_out(&word, mc_iso20062_extra_zeros(power), source.rows, line, p, q);
    mc_rs_encode_rows(&codes->segment_ecc[power], word.rows, MC_ISO20062_PACKET_BYTES);
}

void mc_iso20062_fill_line(const mc_iso20062_codes *codes, mc_iso20062_ecc_power power,
                           mc_iso20062_segment *segment, const mc_iso20062_line *line,
                           const mc_rs_positions *erasures)
{
    const unsigned zeros = mc_iso20062_extra_zeros(power);
    code_word word;
    lay_out(&word, zeros, segment, line, MC_ISO20062_PACKET(segment, line->position[SIDE]),
            MC_ISO20062_PACKET(segment, line->position[SIDE + 1]));
    mc_rs_positions rows = *erasures;
    for (unsigned i = 0; i < rows.count; i++) {
        if (rows.position[i] >= SIDE) {
            rows.position[i] = (uint8_t)(rows.position[i] + zeros);
        }
    }
    mc_rs_fill_rows(&codes->segment_ecc[power], word.rows, MC_ISO20062_PACKET_BYTES, &rows, NULL);
}

void mc_iso20062_add_segment_ecc(const mc_iso20062_codes *codes, mc_iso20062_ecc_power power,
                                 mc_iso20062_segment *segment)
{
    for (unsigned i = 0; i < MC_ISO20062_ENCODED_LINES; i++) {
        const mc_iso20062_line line = mc_iso20062_line_at(i);
        mc_iso20062_line_ecc(codes, power, segment, &line,
                             MC_ISO20062_PACKET(segment, line.position[SIDE]),
                             MC_ISO20062_PACKET(segment, line.position[SIDE + 1]));
    }
}

uint32_t mc_iso20062_segment_crc(const mc_iso20062_codes *codes, const mc_iso20062_segment *segment,
                                 unsigned packets)
{
    return (uint32_t)mc_crc_update(&codes->segment_crc, 0, segment->bytes,
                                   (size_t)packets * MC_ISO20062_PACKET_BYTES);
}

unsigned mc_iso20062_writing_rank(unsigned position)
{
    if (position < MC_ISO20062_ROW_ECC) {
        return position / SIDE * (SIDE + 1) + position % SIDE;
    }
    return position < MC_ISO20062_COLUMN_ECC ? position % SIDE * (SIDE + 1) + SIDE
                                             : SIDE * (SIDE + 1);
}

unsigned mc_iso20062_fewest_before(unsigned position)
{
    /* A flushed segment may have one data packet, and all its other rows are two ECC packets. */
    const unsigned row = mc_iso20062_writing_rank(position) / (SIDE + 1);
    return position < MC_ISO20062_DATA_AREA_PACKETS - SIDE ? position : 1 + 2 * row;
}

unsigned mc_iso20062_writing_order(unsigned unused_from, unsigned unused_to,
                                   uint16_t positions[MC_ISO20062_SEGMENT_PACKETS])
{
    unsigned count = 0;
    for (unsigned row = 0; row < SIDE; row++) {
        const mc_iso20062_line line = mc_iso20062_line_at(row);
        for (unsigned i = 0; i < MC_ISO20062_LINE_PACKETS; i++) {
            if (line.position[i] < unused_from || line.position[i] >= unused_to) {
                positions[count++] = line.position[i];
            }
        }
    }
    for (unsigned position = MC_ISO20062_COLUMN_ECC; position < MC_ISO20062_SEGMENT_PACKETS;
         position++) {
        positions[count++] = (uint16_t)position;
    }
    return count;
}

const char *mc_iso20062_position_name(unsigned position, char *text, size_t size)
{
    static const char *const areas[] = {"row", "column", "diagonal"};
    if (position < MC_ISO20062_DATA_AREA_PACKETS) {
        return mc_format(text, size, "row %u column %u", position / SIDE, position % SIDE);
    }
    if (position >= MC_ISO20062_SPECIAL_ECC) {
        return mc_format(text, size, "special ECC %u %c", (position - MC_ISO20062_SPECIAL_ECC) / 2,
                         position % 2 ? 'Q' : 'P');
    }
    return mc_format(text, size, "%s %u ECC %c",
                     areas[(position - MC_ISO20062_ROW_ECC) / (2 * SIDE)], position % SIDE,
                     position / SIDE % 2 ? 'Q' : 'P');
}

const char *mc_iso20062_difference(const uint8_t *packet, const uint8_t *other, char *text,
                                   size_t size)
{
    enum { SHOWN = 4, BYTES = MC_ISO20062_PACKET_BYTES };
    unsigned from = 0;
    while (from < BYTES && packet[from] == other[from]) {
        from++;
    }
    from %= BYTES;
    text[0] = '\0';
    for (unsigned i = from; i < from + SHOWN && i < BYTES; i++) {
        mc_append(text, size, "%02X ", packet[i]);
    }
    mc_append(text, size, "from byte %u", from);
    return text;
}
