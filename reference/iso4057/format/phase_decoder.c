/* ISO 4057, 7.1: windows to bits. Every transition turns the polarity, and a bit is the polarity
 * that its own transition leaves. So 1 1 1 0 1 reads as 0 0 1. */
#include "reference/iso4057/format/plain_decoder.h"

#include "reference/departure.h"

bool mc_iso4057_decode_phase(const uint8_t *windows, size_t count, mc_bits *bits, mc_error *error)
{
    /* 7.1.1: the gaps on both sides have one polarity, which the last transition restores. */
    if (mc_bits_count_ones(windows, 0, count) % 2 != 0) {
        return MC_DEPARTURE(error, "7.1.1", "the block leaves the gap with the other polarity");
    }
    const size_t end = mc_bits_past_last_one(windows, 0, count - 1);
    mc_bits_truncate(bits, 0);
    if (!mc_bits_reserve(bits, end / 2 + 1, error)) {
        return false;
    }
    /* 8.11.1: the first transition is that of a bit, so bits have the even windows. */
    bool gap_polarity = true;
    for (size_t window = 0; window < end; window++) {
        const bool transition = mc_bit(windows, window);
        gap_polarity ^= transition;
        if (window % 2 != 0) {
            continue; /* 7.1.4: a phase transition only prepares for the next bit */
        }
        if (!transition) {
            return MC_DEPARTURE(error, "7.1", "bit %zu has no transition", window / 2 + 1);
        }
        /* 7.1.2 and 7.1.3: a ONE goes to the gap's polarity, and a ZERO away from it. */
        mc_bits_push(bits, gap_polarity, 1);
    }
    return end % 2 != 0 || MC_DEPARTURE(error, "7.1.4", "no bit follows a phase transition");
}
