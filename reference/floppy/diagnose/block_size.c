/* Tries the sizes at which a gap byte follows the EDC. */
#include "reference/floppy/diagnose/block_size.h"

enum {
    BYTE = MC_FLOPPY_BYTE,
    MAX_SOUGHT = 1200, /* bytes: the longest data field and its gap */

    /* Both were chosen by trial on generated recordings. */
    MIN_CONVINCING_GAP = 8,
    MAX_ODD_SIZES = 4
};

/* Whether a gap starts at `after`: enough of its bytes follow, and they do not take in the EDC. */
static bool opens_gap(const uint8_t *after, size_t available, uint8_t fill)
{
    size_t filled = 0;
    while (filled < mc_min_size(available, MIN_CONVINCING_GAP) && after[filled] == fill) {
        filled++;
    }
    return filled == MIN_CONVINCING_GAP && (after[-1] != fill || after[-2] != fill);
}

uint32_t mc_floppy_find_block_size(const mc_floppy_windows *windows, const mc_buffer *bytes,
                                   const mc_floppy_field *field)
{
    const uint8_t fill = mc_floppy_format_of(windows)->fill;
    const size_t first = mc_min_size(field->mark + BYTE, windows->bits->count);
    const size_t available = mc_min_size((windows->bits->count - first) / BYTE, MAX_SOUGHT);
    uint8_t data[MAX_SOUGHT];
    mc_floppy_read_bytes(windows, first, data, available);
    unsigned odd_sizes = 0;
    for (size_t end = 1 + MC_FLOPPY_EDC_SIZE; end < available; end++) {
        const uint32_t size = (uint32_t)(end - MC_FLOPPY_EDC_SIZE);
        if (data[end] != fill ||
            !(size == mc_size_of_code(mc_code_of_size(size)) ||
              (opens_gap(data + end, available - end, fill) && odd_sizes++ < MAX_ODD_SIZES))) {
            continue;
        }
        mc_floppy_field tried = *field;
        mc_floppy_read_content(windows, bytes, size, &tried);
        if (tried.violations > 0) {
            break;
        }
        if (mc_floppy_field_good(&tried)) {
            return size;
        }
    }
    return 0;
}
