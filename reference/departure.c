#include "reference/departure.h"

mc_cause mc_cause_of_cells(uint64_t wanted, uint64_t found)
{
    const uint64_t wrong = wanted ^ found;
    const uint64_t last = wrong & -wrong;
    const bool moved = wrong == (last | last << 1) && (wrong & found) && (wrong & wanted);
    if (wrong == last || moved) {
        return MC_CAUSE_STRAY;
    }
    const uint64_t from_first = UINT64_MAX >> __builtin_clzll(wrong);
    return (found & from_first & ~(last - 1)) == 0 ? MC_CAUSE_DROPOUT : MC_CAUSE_NONE;
}

mc_cause mc_joint_cause(mc_cause first, mc_cause second)
{
    const mc_cause greater = first > second ? first : second;
    const bool explained =
        first != MC_CAUSE_NONE && second != MC_CAUSE_NONE && greater != MC_CAUSE_STRAY;
    return explained ? greater : MC_CAUSE_NONE;
}
