/* ISO/IEC 20062, 11.2.6 and annex C: compares a segment's ECC packets with what they cover. */
#include "reference/iso20062/diagnose/ecc_comparison.h"

enum { SIDE = MC_ISO20062_SIDE, BYTES = MC_ISO20062_PACKET_BYTES };

static bool is_zero(const uint8_t *packet)
{
    static const uint8_t zeros[BYTES];
    return memcmp(packet, zeros, BYTES) == 0;
}

/* An unused packet that was recorded all the same may or may not have entered the ECC. */
static bool is_sure(const mc_iso20062_corrected_segment *corrected, unsigned position)
{
    const mc_iso20062_contents *const contents = &corrected->contents;
    const bool unused = contents->known && contents->unused_packets > 1 &&
                        position - contents->data_packets < contents->unused_packets;
    return mc_iso20062_is_known(corrected->origin[position]) &&
           (!unused || is_zero(MC_ISO20062_PACKET(&corrected->segment, position)));
}

static bool all_are_sure(const mc_iso20062_corrected_segment *corrected)
{
    return corrected->missing == 0 && corrected->contents.known &&
           corrected->contents.unused_packets <= 1;
}

static bool covers_sure_packets(const mc_iso20062_corrected_segment *corrected,
                                const mc_iso20062_line *line)
{
    for (unsigned i = 0; i < SIDE; i++) {
        if (!is_sure(corrected, line->position[i])) {
            return false;
        }
    }
    return true;
}

static mc_iso20062_match match_of(mc_iso20062_ecc_power power, const uint8_t *recorded,
                                  const uint8_t *right)
{
    if (memcmp(recorded, right, BYTES) != 0) {
        return MC_ISO20062_MATCHES_NOTHING;
    }
    return is_zero(right)                  ? MC_ISO20062_MATCHES_ANY
           : power == MC_ISO20062_TIMES_X2 ? MC_ISO20062_MATCHES_X2
                                           : MC_ISO20062_MATCHES_X8;
}

/* Raises the match of each of the line's ECC packets that was read. Returns false if one of them
 * still matches nothing. `right` gets P and Q. */
static bool compare_line(const mc_iso20062_codes *codes, mc_iso20062_ecc_power power,
                         mc_iso20062_corrected_segment *corrected, const mc_iso20062_line *line,
                         uint8_t right[2][BYTES])
{
    mc_iso20062_line_ecc(codes, power, &corrected->segment, line, right[0], right[1]);
    bool matched = true;
    for (unsigned q = 0; q < 2; q++) {
        const unsigned position = line->position[SIDE + q];
        if (mc_iso20062_was_read(corrected->origin[position])) {
            uint8_t *const best = &corrected->match[position - MC_ISO20062_ROW_ECC];
            const mc_iso20062_match match =
                match_of(power, MC_ISO20062_PACKET(&corrected->segment, position), right[q]);
            *best = match > *best ? (uint8_t)match : *best;
            matched &= *best != MC_ISO20062_MATCHES_NOTHING;
        }
    }
    return matched;
}

/* Tries the reading last seen and then the other, which is kept if it fits. */
static void compare_both_ways(const mc_iso20062_codes *codes,
                              mc_iso20062_corrected_segment *corrected,
                              const mc_iso20062_line *line, uint8_t right[2][BYTES])
{
    const mc_iso20062_ecc_power other =
        corrected->power == MC_ISO20062_TIMES_X2 ? MC_ISO20062_TIMES_X8 : MC_ISO20062_TIMES_X2;
    uint8_t rival[2][BYTES];
    if (!compare_line(codes, corrected->power, corrected, line, right) &&
        compare_line(codes, other, corrected, line, rival)) {
        corrected->power = other;
        memcpy(right, rival, sizeof rival);
    }
}

static void compare_specials(const mc_iso20062_codes *codes,
                             mc_iso20062_corrected_segment *corrected)
{
    for (unsigned s = 0; s < 2; s++) {
        const mc_iso20062_line line = mc_iso20062_line_at(MC_ISO20062_FIRST_SPECIAL_LINE + s);
        uint8_t right[2][BYTES];
        if (!covers_sure_packets(corrected, &line)) {
            continue;
        }
        compare_both_ways(codes, corrected, &line, right);
        /* Only the two packets whose s and q differ can change places. */
        const unsigned swapped = MC_ISO20062_SPECIAL_ECC + 2 * (1 - s) + s;
        uint8_t *const match = &corrected->match[swapped - MC_ISO20062_ROW_ECC];
        if (mc_iso20062_was_read(corrected->origin[swapped]) &&
            *match < MC_ISO20062_MATCHES_SWAPPED &&
            memcmp(MC_ISO20062_PACKET(&corrected->segment, swapped), right[1 - s], BYTES) == 0) {
            *match = MC_ISO20062_MATCHES_SWAPPED;
        }
    }
}

void mc_iso20062_compare_ecc(const mc_iso20062_codes *codes,
                             mc_iso20062_corrected_segment *corrected)
{
    const bool sure = all_are_sure(corrected);
    memset(corrected->match, MC_ISO20062_NOT_COMPARED, sizeof corrected->match);
    /* The special ECC may be right for the column ECC as recorded, or as it should have been. */
    compare_specials(codes, corrected);
    for (unsigned index = 0; index < MC_ISO20062_FIRST_SPECIAL_LINE; index++) {
        const mc_iso20062_line line = mc_iso20062_line_at(index);
        uint8_t right[2][BYTES];
        if (!sure && !covers_sure_packets(corrected, &line)) {
            continue;
        }
        compare_both_ways(codes, corrected, &line, right);
        for (unsigned q = 0; q < 2; q++) {
            const unsigned position = line.position[SIDE + q];
            memcpy(MC_ISO20062_PACKET(&corrected->segment, position), right[q], BYTES);
            if (!mc_iso20062_is_known(corrected->origin[position])) {
                corrected->origin[position] = MC_ISO20062_REBUILT;
            }
        }
    }
    compare_specials(codes, corrected);
}

static bool crosses_unused(const mc_iso20062_corrected_segment *corrected,
                           const mc_iso20062_line *line)
{
    for (unsigned i = 0; i < SIDE; i++) {
        if (corrected->origin[line->position[i]] == MC_ISO20062_UNUSED) {
            return true;
        }
    }
    return false;
}

/* Row or column ECC packets that were not read leave it open. */
static bool may_have_one_corner(const mc_iso20062_codes *codes, mc_iso20062_ecc_power power,
                                const mc_iso20062_assembled_segment *assembled)
{
    if (mc_iso20062_absent_among(assembled, MC_ISO20062_ROW_ECC, MC_ISO20062_DIAGONAL_ECC) > 0) {
        return true;
    }
    uint8_t corner[4][2][BYTES];
    for (unsigned i = 0; i < 4; i++) {
        const mc_iso20062_line line = mc_iso20062_line_at(MC_ISO20062_FIRST_SPECIAL_LINE + i);
        mc_iso20062_line_ecc(codes, power, &assembled->segment, &line, corner[i][0], corner[i][1]);
    }
    bool same = true;
    for (unsigned i = 0; i < 4; i++) {
        same &= memcmp(corner[i / 2][i % 2], corner[2 + i % 2][i / 2], BYTES) == 0;
    }
    return same;
}

bool mc_iso20062_fits_other_unused(const mc_iso20062_codes *codes,
                                   const mc_iso20062_assembled_segment *assembled,
                                   const mc_iso20062_corrected_segment *corrected)
{
    if (!memchr(corrected->match, MC_ISO20062_MATCHES_NOTHING, sizeof corrected->match)) {
        return false;
    }
    unsigned kinds = 0;
    for (unsigned index = 0; index < MC_ISO20062_FIRST_SPECIAL_LINE; index++) {
        const mc_iso20062_line line = mc_iso20062_line_at(index);
        const uint8_t *const match = &corrected->match[line.position[SIDE] - MC_ISO20062_ROW_ECC];
        if (match[0] == MC_ISO20062_MATCHES_NOTHING || match[SIDE] == MC_ISO20062_MATCHES_NOTHING) {
            if (!crosses_unused(corrected, &line)) {
                return false;
            }
            kinds |= 1U << index / SIDE;
        }
    }
    return kinds == (1U << MC_ISO20062_SPECIALS) - 1 &&
           may_have_one_corner(codes, corrected->power, assembled);
}

void mc_iso20062_detect_power(const mc_iso20062_codes *codes,
                              mc_iso20062_corrected_segment *corrected)
{
    memset(corrected->match, MC_ISO20062_NOT_COMPARED, sizeof corrected->match);
    for (unsigned index = 0; index < MC_ISO20062_FIRST_SPECIAL_LINE; index++) {
        const mc_iso20062_line line = mc_iso20062_line_at(index);
        uint8_t right[2][BYTES];
        bool whole = true;
        for (unsigned i = 0; whole && i < MC_ISO20062_LINE_PACKETS; i++) {
            whole = mc_iso20062_is_known(corrected->origin[line.position[i]]);
        }
        if (whole) {
            compare_both_ways(codes, corrected, &line, right);
            const uint8_t match = corrected->match[line.position[SIDE] - MC_ISO20062_ROW_ECC];
            if (match == MC_ISO20062_MATCHES_X2 || match == MC_ISO20062_MATCHES_X8) {
                return;
            }
        }
    }
}
