/* ISO/IEC 20062, 11.2.1: finds the size of the ALDC history by trial. */
#include "reference/iso20062/diagnose/aldc_history.h"

static bool could_expand(mc_aldc_expander *expander, bool ends, uint64_t stated)
{
    uint8_t discarded[1 << 14];
    mc_aldc_status status = MC_ALDC_FULL;
    while (status == MC_ALDC_FULL && expander->expanded <= stated) {
        size_t written = 0;
        status = mc_aldc_expand(expander, discarded, sizeof discarded, &written);
    }
    return status == MC_ALDC_ENDED
               ? expander->expanded == stated
               : status == MC_ALDC_NEEDS_INPUT && !ends && expander->expanded <= stated;
}

unsigned mc_iso20062_find_address_bits(const uint8_t *bytes, size_t size, bool ends,
                                       uint64_t stated)
{
    for (unsigned bits = MC_ALDC_ADDRESS_BITS; bits <= MC_ALDC_MAX_ADDRESS_BITS; bits++) {
        mc_aldc_expander expander;
        mc_aldc_start(&expander, bits);
        expander.input = bytes;
        expander.input_size = size;
        if (could_expand(&expander, ends, stated)) {
            return bits;
        }
    }
    return 0;
}
