/* Between the windows, the transitions and the times of a PLL's output. */
#include "reference/signal/cells/pll.h"

enum { CHECKPOINT = MC_PLL_CHECKPOINT, STRIDE = 8 };

mc_pll_position mc_pll_find(const mc_pll_output *clocked, size_t window)
{
    size_t low = 0; /* the last checkpoint before the window, or else the first */
    for (size_t left = (clocked->count - 1) / CHECKPOINT + 1; left > 1; left -= left / 2) {
        low += (size_t)(clocked->checkpoints[low + left / 2] < window) * (left / 2);
    }
    mc_pll_position position = {low * CHECKPOINT, clocked->checkpoints[low]};
    while (position.transition + STRIDE < clocked->count) {
        size_t reached = position.window;
#pragma GCC unroll 8
        for (size_t i = 1; i <= STRIDE; i++) {
            reached += clocked->steps[position.transition + i];
        }
        if (reached >= window) {
            break;
        }
        position = (mc_pll_position){position.transition + STRIDE, reached};
    }
    while (position.window < window && position.transition + 1 < clocked->count) {
        position.window += clocked->steps[++position.transition];
    }
    return position;
}

double mc_pll_time(const mc_pll_output *clocked, size_t window)
{
    const mc_pll_position position = mc_pll_find(clocked, window);
    const uint32_t *const time = clocked->flux->times + position.transition;
    const unsigned step = clocked->steps[position.transition];
    if (position.transition == 0 || step == 0) {
        return *time;
    }
    return *time - ((double)position.window - (double)window) * (time[0] - time[-1]) / step;
}

double mc_pll_fit(const mc_pll_output *clocked, size_t from, size_t end)
{
    mc_pll_position position = mc_pll_find(clocked, from);
    const uint32_t origin = clocked->flux->times[position.transition];
    double count = 0;
    double windows = 0;
    double times = 0;
    double squares = 0;
    double products = 0;
    while (position.window < end) {
        const double window = (double)position.window - (double)from;
        const double time = clocked->flux->times[position.transition] - origin;
        count++;
        windows += window;
        times += time;
        squares += window * window;
        products += window * time;
        if (++position.transition == clocked->count) {
            break;
        }
        position.window += clocked->steps[position.transition];
    }
    const double spread = count * squares - windows * windows;
    return spread > 0 ? (count * products - windows * times) / spread : 0;
}

size_t mc_pll_window(const mc_pll_output *clocked, uint32_t time)
{
    const size_t transition = mc_flux_before(clocked->flux, time);
    if (transition >= clocked->count) {
        return clocked->windows.count;
    }
    size_t window = clocked->checkpoints[transition / CHECKPOINT];
    for (size_t i = transition - transition % CHECKPOINT + 1; i <= transition; i++) {
        window += clocked->steps[i];
    }
    return window;
}
