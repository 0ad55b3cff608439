/* ISO 4057, 7.1: bits to windows. Each bit has a transition in its own window, and the window
 * between two equal bits has one too. So 0 0 1 is recorded as 1 1 1 0 1. */
#include "reference/iso4057/format/encoder.h"

bool mc_iso4057_encode_phase(const mc_iso4057_parts *parts, mc_bits *windows, mc_error *error)
{
    mc_bits_truncate(windows, 0);
    unsigned last = 1; /* 7.1.3: the gap has the polarity that a ONE leaves */
    for (const mc_bits *bits = parts->bits; bits < parts->bits + MC_ISO4057_PARTS; bits++) {
        if (!mc_bits_reserve(windows, 2 * bits->count + 1, error)) {
            return false;
        }
        for (size_t i = 0; i < bits->count; i++) {
            const unsigned bit = mc_bit(bits->data, i);
            /* 7.1.4: a phase transition parts equal neighbours. */
            if (bit == last) {
                mc_bits_push(windows, 3, 2);
            } else {
                mc_bits_push(windows, 1, windows->count == 0 ? 1 : 2);
            }
            last = bit;
        }
    }
    /* 7.1.1: the gap that follows has the polarity of the one before. No clause names this closing
     * transition, but a block ends in a ZERO and so needs it. */
    if (last == 0) {
        mc_bits_push(windows, 1, 1);
    }
    return true;
}
