/* ISO/IEC 20062, 11.3: a Track Packet's addresses, CRC and ECC. */
#include "reference/iso20062/packet.h"

#include "reference/base/bytes.h"
#include "reference/base/text.h"

/* Bits 13 to 1 of an LPA. */
enum {
    NOT_DATA = 0x3000,
    CONTROL = 0x3E00,
    CONTROL_ZEROS = 0x01C1,
    SPECIAL = 0x01F8,
    AREA_PLACES = 2 * MC_ISO20062_SIDE,
    SPECIAL_AREA = 3
};

uint16_t mc_iso20062_lpa_of(const mc_iso20062_address *address)
{
    const unsigned buffer = (unsigned)address->cycle / MC_ISO20062_BUFFER_SEGMENTS << 14;
    const unsigned segment = address->cycle % MC_ISO20062_BUFFER_SEGMENTS;
    const unsigned place = address->place;
    if (address->kind == MC_ISO20062_ADDRESS_CONTROL) {
        return (uint16_t)(buffer | CONTROL | (unsigned)address->type << 1);
    }
    unsigned bits = segment << 11 | place << 1;
    if (place >= MC_ISO20062_SPECIAL_ECC) {
        bits = NOT_DATA | segment << 9 | SPECIAL | (place - MC_ISO20062_SPECIAL_ECC) << 1;
    } else if (place >= MC_ISO20062_ROW_ECC) {
        bits = NOT_DATA | segment << 9 | (place - MC_ISO20062_ROW_ECC) << 1;
    }
    return (uint16_t)(buffer | bits | address->rewritten);
}

mc_iso20062_address mc_iso20062_address_of(uint16_t lpa)
{
    mc_iso20062_address address = {.cycle = (uint8_t)((lpa >> 14) * MC_ISO20062_BUFFER_SEGMENTS),
                                   .rewritten = lpa & MC_ISO20062_LPA_REWRITTEN};
    const unsigned ecc_segment = lpa >> 9 & 7U;
    const unsigned ecc_place = lpa >> 1 & 0xFFU;
    if ((lpa & NOT_DATA) != NOT_DATA) {
        address.cycle = (uint8_t)(address.cycle + (lpa >> 11 & 7));
        address.place = lpa >> 1 & (MC_ISO20062_DATA_PLACES - 1);
    } else if ((lpa & CONTROL) == CONTROL && (lpa & CONTROL_ZEROS) == 0) {
        address.kind = MC_ISO20062_ADDRESS_CONTROL;
        address.type = lpa >> 1 & 0x1F;
    } else if (ecc_segment >= MC_ISO20062_BUFFER_SEGMENTS ||
               (ecc_place / AREA_PLACES == SPECIAL_AREA && (lpa & SPECIAL) != SPECIAL)) {
        address.kind = MC_ISO20062_ADDRESS_MALFORMED;
    } else {
        address.cycle = (uint8_t)(address.cycle + ecc_segment);
        address.place = (uint16_t)(ecc_place / AREA_PLACES == SPECIAL_AREA
                                       ? MC_ISO20062_SPECIAL_ECC + ecc_place % 4
                                       : MC_ISO20062_ROW_ECC + ecc_place);
    }
    return address;
}

const char *mc_iso20062_place_name(unsigned place, char *text, size_t size)
{
    static const char *const areas[] = {"row", "column", "diagonal"};
    if (place < MC_ISO20062_DATA_PLACES) {
        return mc_format(text, size, "row %u column %u", place / MC_ISO20062_SIDE,
                         place % MC_ISO20062_SIDE);
    }
    if (place >= MC_ISO20062_SPECIAL_ECC) {
        return mc_format(text, size, "special ECC %u %c", (place - MC_ISO20062_SPECIAL_ECC) / 2,
                         place % 2 ? 'Q' : 'P');
    }
    return mc_format(text, size, "%s %u ECC %c", areas[(place - MC_ISO20062_ROW_ECC) / AREA_PLACES],
                     place % MC_ISO20062_SIDE, place / MC_ISO20062_SIDE % 2 ? 'Q' : 'P');
}

void mc_iso20062_add_crc(const mc_iso20062_codes *codes, mc_iso20062_frame *frame)
{
    mc_put_be(frame->bytes + MC_ISO20062_AT_CRC, 4,
              mc_crc_update(&codes->packet_crc, 0, frame->bytes, MC_ISO20062_AT_CRC));
}

uint32_t mc_iso20062_vpa_by_crc(const mc_iso20062_codes *codes, const mc_iso20062_frame *frame)
{
    const uint32_t difference =
        (uint32_t)mc_crc_update(&codes->packet_crc, 0, frame->bytes + MC_ISO20062_AT_LPA,
                                MC_ISO20062_AT_CRC - MC_ISO20062_AT_LPA) ^
        mc_be32(frame->bytes + MC_ISO20062_AT_CRC);
    return codes->vpa_of_crc[0][difference & 0xFF] ^ codes->vpa_of_crc[1][difference >> 8 & 0xFF] ^
           codes->vpa_of_crc[2][difference >> 16 & 0xFF] ^ codes->vpa_of_crc[3][difference >> 24];
}

/* The values of a polynomial at the generator's roots, 1 and alpha. */
typedef struct values {
    uint8_t at_one, at_alpha;
} values;

static uint8_t times_alpha_to(const mc_gf256 *field, uint8_t value, unsigned exponent)
{
    return mc_gf256_multiply(field, value, field->power[exponent]);
}

/* Of bytes 0 to 71 times the power of x, with the first eight bytes masked by `keep`.
 * Multiplying by alpha is a shift, so eight bytes at a time are folded into one binary polynomial
 * and only then reduced. The unit tests hold this equal to mc_rs_encode(). */
static values evaluate(const mc_gf256 *field, mc_iso20062_power power,
                       const mc_iso20062_frame *frame, uint64_t keep)
{
    enum { WORDS = MC_ISO20062_AT_ECC / 8 };
    uint64_t sum = 0;
    uint8_t at_alpha = 0;
    uint64_t carried = 0;
    const unsigned shift = 2 + mc_iso20062_zeros(power);
    for (unsigned i = 0; i < WORDS; i++, keep = UINT64_MAX) {
        uint64_t word = mc_be64(frame->bytes + 8 * i) & keep;
        sum ^= word;
        word = (word & 0x00FF00FF00FF00FFU) ^ (word & 0xFF00FF00FF00FF00U) >> 7;
        word = (word & 0x0000FFFF0000FFFFU) ^ (word & 0xFFFF0000FFFF0000U) >> 14;
        word = (word & 0xFFFFFFFFU) ^ (word >> 32) << 4;
        at_alpha ^= times_alpha_to(field, (uint8_t)(carried ^ word >> 8), 8 * (WORDS - i) + shift);
        carried = word & 0xFF;
    }
    sum ^= sum >> 32;
    sum ^= sum >> 16;
    return (values){(uint8_t)(sum ^ sum >> 8),
                    at_alpha ^ times_alpha_to(field, (uint8_t)carried, shift)};
}

/* The coefficients of x^(degree + 1) and x^degree that cancel these values, high byte first. */
static uint16_t cancel(const mc_gf256 *field, values sums, unsigned degree)
{
    const uint8_t lowered = mc_gf256_divide(field, sums.at_alpha, field->power[degree]);
    const uint8_t high = mc_gf256_divide(field, lowered ^ sums.at_one, field->power[1] ^ 1);
    return (uint16_t)(high << 8 | (high ^ sums.at_one));
}

void mc_iso20062_add_ecc(const mc_iso20062_codes *codes, mc_iso20062_power power,
                         mc_iso20062_frame *frame)
{
    const mc_gf256 *const field = &codes->packet_ecc[power].field;
    mc_put_be(frame->bytes + MC_ISO20062_AT_ECC, 2,
              cancel(field, evaluate(field, power, frame, UINT64_MAX), 0));
}

uint16_t mc_iso20062_vpa_by_ecc(const mc_iso20062_codes *codes, mc_iso20062_power power,
                                const mc_iso20062_frame *frame)
{
    const mc_gf256 *const field = &codes->packet_ecc[power].field;
    const uint8_t p = frame->bytes[MC_ISO20062_AT_ECC];
    const uint8_t q = frame->bytes[MC_ISO20062_AT_ECC + 1];
    values sums = evaluate(field, power, frame, UINT64_MAX >> 8 * MC_ISO20062_AT_LPA);
    sums.at_one ^= p ^ q;
    sums.at_alpha ^= times_alpha_to(field, p, 1) ^ q;
    return cancel(field, sums, MC_ISO20062_PACKET_WORDS + mc_iso20062_zeros(power));
}

bool mc_iso20062_mend_frame(const mc_iso20062_codes *codes, mc_iso20062_power power,
                            mc_iso20062_frame *frame, const mc_rs_places *erasures)
{
    const unsigned zeros = mc_iso20062_zeros(power);
    uint8_t word[MC_ISO20062_FRAME_BYTES + MC_ISO20062_EIGHTH_ZEROS] = {0};
    memcpy(word, frame->bytes, MC_ISO20062_AT_ECC);
    memcpy(word + MC_ISO20062_AT_ECC + zeros, frame->bytes + MC_ISO20062_AT_ECC, 2);
    mc_rs_places places = *erasures;
    for (unsigned i = 0; i < places.count; i++) {
        if (places.place[i] >= MC_ISO20062_AT_ECC) {
            places.place[i] = (uint8_t)(places.place[i] + zeros);
        }
    }
    if (!mc_rs_correct(&codes->packet_ecc[power], word, &places, NULL)) {
        return false;
    }
    mc_iso20062_frame corrected;
    memcpy(corrected.bytes, word, MC_ISO20062_AT_ECC);
    memcpy(corrected.bytes + MC_ISO20062_AT_ECC, word + MC_ISO20062_AT_ECC + zeros, 2);
    const uint16_t vpa = mc_be16(frame->bytes);
    if (mc_be16(corrected.bytes) != vpa || mc_iso20062_vpa_by_crc(codes, &corrected) != vpa) {
        return false;
    }
    *frame = corrected;
    return true;
}
