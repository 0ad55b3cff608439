#include "reference/signal/cells/lanes.h"

const char *mc_lanes_text(uint32_t set, unsigned lanes, char *text, size_t size)
{
    const uint32_t all = (UINT32_C(1) << lanes) - 1;
    set &= all;
    if (set == 0 || set == all) {
        return mc_format(text, size, "%s track", set == 0 ? "no" : "every");
    }
    int left = __builtin_popcount(set);
    mc_format(text, size, "track%s", mc_plural((uint64_t)left));
    for (; set != 0; set &= set - 1, left--) {
        mc_append(text, size, " %d%s", __builtin_ctz(set) + 1,
                  left > 2 ? "," : (left == 2 ? " and" : ""));
    }
    return text;
}

int64_t mc_lanes_median(const int64_t *values, uint32_t set, int64_t otherwise)
{
    int64_t sorted[MC_MAX_LANES] = {otherwise};
    size_t count = 0;
    for (; set != 0; set &= set - 1) {
        const int64_t value = values[__builtin_ctz(set)];
        size_t at = count++;
        for (; at > 0 && sorted[at - 1] > value; at--) {
            sorted[at] = sorted[at - 1];
        }
        sorted[at] = value;
    }
    return sorted[count / 2];
}
