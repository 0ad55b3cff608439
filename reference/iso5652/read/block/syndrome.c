/* ISO 5652: correction of one group.
 *
 * The eight bits of a track, its line, are an element of GF(256). Parity says that the nine
 * lines add up to all ONEs. The ECC says that they add up to 0 when each is weighted by its
 * track's power of x; track 4 has the weight 0. These two equations find one unknown error and
 * confirm it, or solve for two in known tracks. For example, an error e in track 1 gives the
 * syndromes e and x e. */
#include "reference/iso5652/read/block/syndrome.h"

#include "reference/iso5652/format/ecc.h"

/* What a track's line adds to the ECC syndrome. Position j is multiplied by x^(8 - j), so the
 * line is itself a polynomial, and the track multiplies it by its own power of x. */
static unsigned weighted(unsigned lane, unsigned line)
{
    if (lane == MC_ISO5652_PARITY_LANE) {
        return 0;
    }
    for (unsigned i = 0; i < mc_iso5652_ecc_code.power[lane]; i++) {
        line = mc_iso5652_times_x(&mc_iso5652_ecc_code, line);
    }
    return line;
}

mc_iso5652_syndrome mc_iso5652_syndrome_of(const mc_iso5652_lines *lines)
{
    unsigned parity = 0xFF;
    unsigned ecc = 0;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        parity ^= lines->track[lane];
        ecc ^= weighted(lane, lines->track[lane]);
    }
    return (mc_iso5652_syndrome){(uint8_t)parity, (uint8_t)ecc};
}

static unsigned product(unsigned a, unsigned b)
{
    unsigned sum = 0;
    for (; b != 0; b >>= 1) {
        sum ^= (b & 1U) * a;
        a = mc_iso5652_times_x(&mc_iso5652_ecc_code, a);
    }
    return sum;
}

/* Divides by the sum of two tracks' weights. That sum is x^low * (1 + x^apart), or x^low alone
 * where one is the parity track. */
static unsigned quotient(unsigned value, unsigned first, unsigned second)
{
    static const uint8_t over_x_to_the[] = {0x01, 0x9C, 0x4E, 0x27, 0x8F, 0xDB, 0xF1, 0xE4};
    static const uint8_t over_one_plus_x_to_the[] = {0x00, 0xE8, 0x58, 0x8D,
                                                     0xA2, 0x13, 0x76, 0x3D};
    const unsigned a = mc_iso5652_ecc_code.power[first];
    const unsigned b = mc_iso5652_ecc_code.power[second];
    const unsigned low = a < b ? a : b;
    const unsigned high = a < b ? b : a;
    value = product(value, over_x_to_the[low]);
    return high == mc_iso5652_ecc_code.degree ? value
                                              : product(value, over_one_plus_x_to_the[high - low]);
}

bool mc_iso5652_correct(mc_iso5652_lines *lines, unsigned tracks)
{
    const mc_iso5652_syndrome syndrome = mc_iso5652_syndrome_of(lines);
    if (tracks == 0) {
        return syndrome.parity == 0 && syndrome.ecc == 0;
    }
    /* With errors a and b in tracks of weights u and v: a + b = parity, ua + vb = ecc. */
    const unsigned first = (unsigned)__builtin_ctz(tracks);
    const unsigned rest = tracks & (tracks - 1);
    const unsigned unexplained = syndrome.ecc ^ weighted(first, syndrome.parity);
    unsigned second_error = 0;
    if (unexplained != 0) {
        if (rest == 0) {
            return false;
        }
        const unsigned second = (unsigned)__builtin_ctz(rest);
        second_error = quotient(unexplained, first, second);
        lines->track[second] ^= (uint8_t)second_error;
    }
    lines->track[first] ^= (uint8_t)(syndrome.parity ^ second_error);
    return true;
}

/* Each bit of `line` in a byte of its own, position 1 in the lowest. */
static uint64_t spread(uint8_t line)
{
    return (line * UINT64_C(0x8040201008040201)) >> 7 & UINT64_C(0x0101010101010101);
}

mc_iso5652_group mc_iso5652_group_of_fast(const mc_iso5652_lines *lines)
{
    uint64_t bytes = 0;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        if (lane != MC_ISO5652_PARITY_LANE) {
            bytes |= spread(lines->track[lane]) << mc_iso5652_bit_of_track[lane];
        }
    }
    uint64_t parity = spread(lines->track[MC_ISO5652_PARITY_LANE]);
    mc_iso5652_group group;
    for (unsigned i = 0; i < MC_ISO5652_GROUP_SIZE; i++, bytes >>= 8, parity >>= 8) {
        group.at[i] = (mc_iso5652_character)((bytes & 0xFF) | (parity & 1) << 8);
    }
    return group;
}
