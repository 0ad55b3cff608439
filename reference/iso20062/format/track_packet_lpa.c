/* ISO/IEC 20062, 11.3.2: the Local Packet Address, in both directions.
 *
 *                   15 14  13 12 11 10  9  8  7  6  5  4  3  2  1  0
 *     data          buffer segment  row            column          R
 *     row ECC       buffer  1  1 segment   0  0 P/Q row            R
 *     column ECC    buffer  1  1 segment   0  1 P/Q column         R
 *     diagonal ECC  buffer  1  1 segment   1  0 P/Q diagonal       R
 *     special ECC   buffer  1  1 segment   1  1  1  1  1  1  S P/Q R
 *     control       buffer  1  1  1  1  1  0  0  0  type           0
 *
 * In our copy the drawing of the control packet's LPA has a ONE too many for 16 bits. We follow
 * the prose beside it. */
#include "reference/iso20062/format/track_packet.h"

enum { SIDE = MC_ISO20062_SIDE, SEGMENTS = MC_ISO20062_BUFFER_SEGMENTS };

/* The fixed bits of the forms. */
enum {
    NOT_DATA = 3, /* b13 and b12 */
    ROW = 0,      /* b8 and b7 */
    COLUMN = 1,
    DIAGONAL = 2,
    SPECIAL = 0x3F, /* b8 to b3 */
    CONTROL = 0x1F  /* b13 to b9 */
};

uint16_t mc_iso20062_pack_lpa(const mc_iso20062_lpa *lpa)
{
    const int common = lpa->buffer << 14 | lpa->rewritten;
    const int ecc = common | NOT_DATA << 12 | lpa->segment << 9;

    switch (lpa->kind) {
    case MC_ISO20062_LPA_DATA:
        return (uint16_t)(common | lpa->segment << 11 | lpa->row << 6 | lpa->column << 1);
    case MC_ISO20062_LPA_ROW_ECC:
        return (uint16_t)(ecc | ROW << 7 | lpa->q << 6 | lpa->row << 1);
    case MC_ISO20062_LPA_COLUMN_ECC:
        return (uint16_t)(ecc | COLUMN << 7 | lpa->q << 6 | lpa->column << 1);
    case MC_ISO20062_LPA_DIAGONAL_ECC:
        return (uint16_t)(ecc | DIAGONAL << 7 | lpa->q << 6 | lpa->diagonal << 1);
    case MC_ISO20062_LPA_SPECIAL_ECC:
        return (uint16_t)(ecc | SPECIAL << 3 | lpa->s << 2 | lpa->q << 1);
    default:
        return (uint16_t)(lpa->buffer << 14 | CONTROL << 9 | lpa->type << 1);
    }
}

/* Bits `high` to `low`. */
static uint8_t field(uint16_t bits, unsigned high, unsigned low)
{
    return (uint8_t)(bits >> low & ((2 << (high - low)) - 1));
}

static bool unpack_ecc(uint16_t bits, mc_iso20062_lpa *lpa)
{
    lpa->segment = field(bits, 11, 9);
    lpa->q = field(bits, 6, 6);
    switch (field(bits, 8, 7)) {
    case ROW:
        lpa->kind = MC_ISO20062_LPA_ROW_ECC;
        lpa->row = field(bits, 5, 1);
        return true;
    case COLUMN:
        lpa->kind = MC_ISO20062_LPA_COLUMN_ECC;
        lpa->column = field(bits, 5, 1);
        return true;
    case DIAGONAL:
        lpa->kind = MC_ISO20062_LPA_DIAGONAL_ECC;
        lpa->diagonal = field(bits, 5, 1);
        return true;
    default:
        lpa->kind = MC_ISO20062_LPA_SPECIAL_ECC;
        lpa->s = field(bits, 2, 2);
        lpa->q = field(bits, 1, 1);
        return field(bits, 8, 3) == SPECIAL;
    }
}

bool mc_iso20062_unpack_lpa(uint16_t bits, mc_iso20062_lpa *lpa)
{
    *lpa = (mc_iso20062_lpa){.buffer = field(bits, 15, 14), .rewritten = field(bits, 0, 0)};

    /* A segment number is at most 5, so b13 and b12 of a data packet are never both ONE. */
    if (field(bits, 13, 12) != NOT_DATA) {
        lpa->kind = MC_ISO20062_LPA_DATA;
        lpa->segment = field(bits, 13, 11);
        lpa->row = field(bits, 10, 6);
        lpa->column = field(bits, 5, 1);
        return true;
    }
    if (field(bits, 13, 9) == CONTROL) {
        lpa->kind = MC_ISO20062_LPA_CONTROL;
        lpa->type = field(bits, 5, 1);
        return field(bits, 8, 6) == 0 && !lpa->rewritten;
    }
    return unpack_ecc(bits, lpa) && lpa->segment < SEGMENTS;
}

/* --- Between the fields and a packet's position in its segment --- */

mc_iso20062_lpa mc_iso20062_lpa_for(const mc_iso20062_address *address)
{
    const unsigned position = address->position;
    const uint8_t number = position % SIDE;
    const uint8_t q = position / SIDE % 2;
    mc_iso20062_lpa lpa = {.buffer = address->sequence / SEGMENTS};
    if (address->kind == MC_ISO20062_ADDRESS_CONTROL) {
        lpa.kind = MC_ISO20062_LPA_CONTROL;
        lpa.type = address->type;
        return lpa;
    }

    lpa.segment = address->sequence % SEGMENTS;
    lpa.rewritten = address->rewritten;
    if (position < MC_ISO20062_ROW_ECC) {
        lpa.kind = MC_ISO20062_LPA_DATA;
        lpa.row = (uint8_t)(position / SIDE);
        lpa.column = number;
    } else if (position < MC_ISO20062_COLUMN_ECC) {
        lpa.kind = MC_ISO20062_LPA_ROW_ECC;
        lpa.row = number;
        lpa.q = q;
    } else if (position < MC_ISO20062_DIAGONAL_ECC) {
        lpa.kind = MC_ISO20062_LPA_COLUMN_ECC;
        lpa.column = number;
        lpa.q = q;
    } else if (position < MC_ISO20062_SPECIAL_ECC) {
        lpa.kind = MC_ISO20062_LPA_DIAGONAL_ECC;
        lpa.diagonal = number;
        lpa.q = q;
    } else {
        lpa.kind = MC_ISO20062_LPA_SPECIAL_ECC;
        lpa.s = number / 2;
        lpa.q = number % 2;
    }
    return lpa;
}

static int position_of(const mc_iso20062_lpa *lpa)
{
    switch (lpa->kind) {
    case MC_ISO20062_LPA_ROW_ECC:
        return MC_ISO20062_ROW_ECC + lpa->q * SIDE + lpa->row;
    case MC_ISO20062_LPA_COLUMN_ECC:
        return MC_ISO20062_COLUMN_ECC + lpa->q * SIDE + lpa->column;
    case MC_ISO20062_LPA_DIAGONAL_ECC:
        return MC_ISO20062_DIAGONAL_ECC + lpa->q * SIDE + lpa->diagonal;
    case MC_ISO20062_LPA_SPECIAL_ECC:
        return MC_ISO20062_SPECIAL_ECC + 2 * lpa->s + lpa->q;
    default:
        return lpa->row * SIDE + lpa->column;
    }
}

mc_iso20062_address mc_iso20062_address_in(const mc_iso20062_lpa *lpa)
{
    const bool control = lpa->kind == MC_ISO20062_LPA_CONTROL;
    return (mc_iso20062_address){.kind = control ? MC_ISO20062_ADDRESS_CONTROL
                                                 : MC_ISO20062_ADDRESS_SEGMENT,
                                 .position = (uint16_t)position_of(lpa),
                                 .sequence = (uint8_t)(lpa->buffer * SEGMENTS + lpa->segment),
                                 .type = lpa->type,
                                 .rewritten = lpa->rewritten};
}
