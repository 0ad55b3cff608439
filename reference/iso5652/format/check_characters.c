/* ISO 5652, 8.4: the check characters, a bit at a time. */
#include "reference/iso5652/format/check_characters.h"

/* A polynomial code: its generator, and the power of x that each track stands for. */
typedef struct code {
    unsigned degree;
    unsigned generator;
    unsigned mask; /* added to the register at the end */
    uint8_t power[MC_ISO5652_TRACKS];
} code;

/* The ECC leaves out the parity track; a power past the degree says so. */
static const code ECC = {8, 0x139, 0, {1, 4, 7, 8, 3, 6, 0, 2, 5}};
static const code AUXILIARY = {9, 0x245, 0x1C3, {0, 4, 6, 3, 1, 5, 7, 2, 8}};
static const code CRC = {9, 0x279, 0x1D7, {6, 8, 4, 0, 3, 2, 1, 7, 5}};

static inline unsigned polynomial_of(const code *of, mc_iso5652_character character)
{
    unsigned polynomial = 0;
#pragma GCC unroll 9
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        polynomial |= ((unsigned)character >> mc_iso5652_bit_of_track[lane] & 1U)
                      << of->power[lane];
    }
    return polynomial & ((1U << of->degree) - 1);
}

static mc_iso5652_character character_of(const code *of, unsigned value)
{
    unsigned character = 0;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        character |= ((value ^ of->mask) >> of->power[lane] & 1U) << mc_iso5652_bit_of_track[lane];
    }
    return (mc_iso5652_character)character;
}

static unsigned times_x(const code *of, unsigned value)
{
    return value << 1 ^ (value >> (of->degree - 1)) * of->generator;
}

static inline unsigned step(const code *of, unsigned value, mc_iso5652_character character)
{
    return times_x(of, value ^ polynomial_of(of, character));
}

mc_iso5652_character mc_iso5652_ecc(const mc_iso5652_group *group)
{
    unsigned value = 0;
    for (unsigned i = 0; i < MC_ISO5652_GROUP_DATA; i++) {
        value = step(&ECC, value, group->at[i]);
    }
    return mc_iso5652_with_parity(character_of(&ECC, value));
}

unsigned mc_iso5652_auxiliary_step(unsigned value, mc_iso5652_character character)
{
    return step(&AUXILIARY, value, character);
}

unsigned mc_iso5652_crc_step(unsigned value, mc_iso5652_character character)
{
    return step(&CRC, value, character);
}

mc_iso5652_character mc_iso5652_auxiliary_character(unsigned value)
{
    return mc_iso5652_with_parity(character_of(&AUXILIARY, value) & 0xFFU);
}

mc_iso5652_character mc_iso5652_crc_character(unsigned value)
{
    return character_of(&CRC, value);
}

mc_iso5652_character mc_iso5652_residual_character(size_t bytes)
{
    const size_t r1 = bytes % MC_ISO5652_GROUP_DATA;
    const size_t r2 = (bytes - 1) & MC_ISO5652_R2_MASK;
    return mc_iso5652_with_parity((unsigned)(r1 << MC_ISO5652_R1_SHIFT | r2));
}

/* What a track's line adds to the ECC syndrome. Position j is multiplied by x^(8 - j), so the
 * line is itself a polynomial, and the track multiplies it by its own power of x. */
static unsigned weighted(unsigned lane, unsigned line)
{
    if (lane == MC_ISO5652_PARITY_LANE) {
        return 0;
    }
    for (unsigned i = 0; i < ECC.power[lane]; i++) {
        line = times_x(&ECC, line);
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
        a = times_x(&ECC, a);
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
    const unsigned a = ECC.power[first];
    const unsigned b = ECC.power[second];
    const unsigned low = a < b ? a : b;
    const unsigned high = a < b ? b : a;
    value = product(value, over_x_to_the[low]);
    return high == ECC.degree ? value : product(value, over_one_plus_x_to_the[high - low]);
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
