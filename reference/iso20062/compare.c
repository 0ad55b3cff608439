/* ISO/IEC 20062, 11.2.6 and annex C: compares a segment's ECC packets with what they cover. */
#include "reference/iso20062/mend.h"

enum { SIDE = MC_VXA_SIDE, BYTES = MC_VXA_PACKET_BYTES };

static bool is_zero(const uint8_t *packet)
{
    static const uint8_t zeros[BYTES];
    return memcmp(packet, zeros, BYTES) == 0;
}

/* An unused packet that was recorded all the same may or may not have entered the ECC. */
static bool is_sure(const mc_vxa_mended *mended, unsigned place)
{
    const mc_vxa_contents *const contents = &mended->contents;
    const bool unused = contents->known && contents->unused_packets > 1 &&
                        place - contents->data_packets < contents->unused_packets;
    return mc_vxa_is_known(mended->origin[place]) &&
           (!unused || is_zero(MC_VXA_PACKET(&mended->segment, place)));
}

static bool all_are_sure(const mc_vxa_mended *mended)
{
    return mended->missing == 0 && mended->contents.known && mended->contents.unused_packets <= 1;
}

static bool covers_sure_packets(const mc_vxa_mended *mended, const mc_vxa_line *line)
{
    for (unsigned i = 0; i < SIDE; i++) {
        if (!is_sure(mended, line->place[i])) {
            return false;
        }
    }
    return true;
}

static mc_vxa_match match_of(mc_vxa_power power, const uint8_t *recorded, const uint8_t *right)
{
    if (memcmp(recorded, right, BYTES) != 0) {
        return MC_VXA_MATCHES_NOTHING;
    }
    return is_zero(right)           ? MC_VXA_MATCHES_ANY
           : power == MC_VXA_SQUARE ? MC_VXA_MATCHES_SQUARE
                                    : MC_VXA_MATCHES_EIGHTH;
}

/* Raises the match of each of the line's ECC packets that was read. Returns false if one of them
 * still matches nothing. `right` gets P and Q. */
static bool compare_line(const mc_vxa_codes *codes, mc_vxa_power power, mc_vxa_mended *mended,
                         const mc_vxa_line *line, uint8_t right[2][BYTES])
{
    mc_vxa_line_ecc(codes, power, &mended->segment, line, right[0], right[1]);
    bool matched = true;
    for (unsigned q = 0; q < 2; q++) {
        const unsigned place = line->place[SIDE + q];
        if (mc_vxa_was_read(mended->origin[place])) {
            uint8_t *const best = &mended->match[place - MC_VXA_ROW_ECC];
            const mc_vxa_match match =
                match_of(power, MC_VXA_PACKET(&mended->segment, place), right[q]);
            *best = match > *best ? (uint8_t)match : *best;
            matched &= *best != MC_VXA_MATCHES_NOTHING;
        }
    }
    return matched;
}

/* Tries the reading last seen and then the other, which is kept if it fits. */
static void compare_both_ways(const mc_vxa_codes *codes, mc_vxa_mended *mended,
                              const mc_vxa_line *line, uint8_t right[2][BYTES])
{
    const mc_vxa_power other = mended->power == MC_VXA_SQUARE ? MC_VXA_EIGHTH : MC_VXA_SQUARE;
    uint8_t rival[2][BYTES];
    if (!compare_line(codes, mended->power, mended, line, right) &&
        compare_line(codes, other, mended, line, rival)) {
        mended->power = other;
        memcpy(right, rival, sizeof rival);
    }
}

static void compare_specials(const mc_vxa_codes *codes, mc_vxa_mended *mended)
{
    for (unsigned s = 0; s < 2; s++) {
        const mc_vxa_line line = mc_vxa_line_at(MC_VXA_FIRST_SPECIAL_LINE + s);
        uint8_t right[2][BYTES];
        if (!covers_sure_packets(mended, &line)) {
            continue;
        }
        compare_both_ways(codes, mended, &line, right);
        /* Only the two packets whose s and q differ can change places. */
        const unsigned swapped = MC_VXA_SPECIAL_ECC + 2 * (1 - s) + s;
        uint8_t *const match = &mended->match[swapped - MC_VXA_ROW_ECC];
        if (mc_vxa_was_read(mended->origin[swapped]) && *match < MC_VXA_MATCHES_SWAPPED &&
            memcmp(MC_VXA_PACKET(&mended->segment, swapped), right[1 - s], BYTES) == 0) {
            *match = MC_VXA_MATCHES_SWAPPED;
        }
    }
}

void mc_vxa_compare_ecc(const mc_vxa_codes *codes, mc_vxa_mended *mended)
{
    const bool sure = all_are_sure(mended);
    memset(mended->match, MC_VXA_NOT_COMPARED, sizeof mended->match);
    /* The special ECC may be right for the column ECC as recorded, or as it should have been. */
    compare_specials(codes, mended);
    for (unsigned index = 0; index < MC_VXA_FIRST_SPECIAL_LINE; index++) {
        const mc_vxa_line line = mc_vxa_line_at(index);
        uint8_t right[2][BYTES];
        if (!sure && !covers_sure_packets(mended, &line)) {
            continue;
        }
        compare_both_ways(codes, mended, &line, right);
        for (unsigned q = 0; q < 2; q++) {
            const unsigned place = line.place[SIDE + q];
            memcpy(MC_VXA_PACKET(&mended->segment, place), right[q], BYTES);
            if (!mc_vxa_is_known(mended->origin[place])) {
                mended->origin[place] = MC_VXA_REBUILT;
            }
        }
    }
    compare_specials(codes, mended);
}

void mc_vxa_detect_power(const mc_vxa_codes *codes, mc_vxa_mended *mended)
{
    memset(mended->match, MC_VXA_NOT_COMPARED, sizeof mended->match);
    for (unsigned index = 0; index < MC_VXA_FIRST_SPECIAL_LINE; index++) {
        const mc_vxa_line line = mc_vxa_line_at(index);
        uint8_t right[2][BYTES];
        bool whole = true;
        for (unsigned i = 0; whole && i < MC_VXA_LINE_PLACES; i++) {
            whole = mc_vxa_is_known(mended->origin[line.place[i]]);
        }
        if (whole) {
            compare_both_ways(codes, mended, &line, right);
            const uint8_t match = mended->match[line.place[SIDE] - MC_VXA_ROW_ECC];
            if (match == MC_VXA_MATCHES_SQUARE || match == MC_VXA_MATCHES_EIGHTH) {
                return;
            }
        }
    }
}
