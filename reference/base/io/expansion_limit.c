#include "reference/base/io/expansion_limit.h"

#include "reference/base/memory.h"

struct mc_allowance {
    size_t holders;
    uint64_t stored, unpacked;
};

mc_allowance *mc_allowance_hold(mc_allowance *shared, mc_error *error)
{
    mc_allowance *const allowance = shared ? shared : mc_allocate(1, sizeof *allowance, error);
    if (allowance) {
        allowance->holders++;
    }
    return allowance;
}

void mc_allowance_release(mc_allowance *allowance)
{
    if (allowance && --allowance->holders == 0) {
        free(allowance);
    }
}

void mc_allowance_earn(mc_allowance *allowance, uint64_t stored_bytes)
{
    allowance->stored += stored_bytes;
}

bool mc_allowance_spend(mc_allowance *allowance, uint64_t unpacked_bytes, mc_error *error)
{
    allowance->unpacked += unpacked_bytes;
    return allowance->unpacked <=
               MC_ALLOWANCE_FREE_BYTES + MC_ALLOWANCE_RATIO * allowance->stored ||
           MC_ERROR(error, MC_ERROR_LIMIT,
                    "the file unpacks to more than %d times its size, the limit; if that is "
                    "right, unpack it first",
                    MC_ALLOWANCE_RATIO);
}
