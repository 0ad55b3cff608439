/* Distances that take the times of transitions, or the index. */
#include "reference/floppy/read/distances.h"

enum { BYTE = MC_FLOPPY_BYTE };

double mc_floppy_window_over(const mc_floppy_decoded_track *decoded, size_t from, size_t end)
{
    const double window = mc_pll_fit(&decoded->clocked, from, end);
    return window > 0 ? window : decoded->window;
}

double mc_floppy_bytes_from_index(const mc_floppy_decoded_track *decoded,
                                  const mc_floppy_sector_read *first, size_t window)
{
    const double turn = mc_floppy_turn_at(&decoded->turns, first->time);
    const double angle = mc_floppy_angle_at(&decoded->turns, first->time);
    const double index = first->time - (angle > 0.5 ? angle - 1 : angle) * turn;
    const double length =
        mc_floppy_window_over(decoded, first->identifier->start, first->identifier->end - 1);
    /* A transition stands in the middle of its window. */
    return ((mc_pll_time(&decoded->clocked, window) - index) / length - 0.5) / BYTE;
}

size_t mc_floppy_end_of_turn(const mc_floppy_decoded_track *decoded,
                             const mc_floppy_sector_read *last)
{
    const mc_floppy_track_format *const format = mc_floppy_format_of(&decoded->windows);
    const mc_floppy_field *const next = (last->block ? last->block : last->identifier) + 1;
    size_t end = decoded->clocked.windows.count;
    if (next < decoded->fields.items + decoded->fields.count) {
        const size_t lead =
            (size_t)(format->before_index_mark.bytes + format->identifier_mark.zeros) * BYTE;
        end = next->start - mc_min_size(lead, next->start);
    }
    if (decoded->turns.cued) {
        const double left = 1 - mc_floppy_angle_at(&decoded->turns, last->time);
        const double index = last->time + left * mc_floppy_turn_at(&decoded->turns, last->time);
        end = mc_min_size(end, mc_pll_window(&decoded->clocked, (uint32_t)fmin(index, UINT32_MAX)));
    }
    /* A track of bytes may have been padded with zeros. */
    const mc_buffer *const bytes = &decoded->source->bytes;
    for (size_t at = bytes->size; at > 0 && bytes->data[at - 1] == 0 && end > BYTE; at--) {
        end -= BYTE;
    }
    return end;
}
