#include "reference/base/io/expansion_limit.h"

#include "reference/base/memory.h"

struct mc_expansion_limit {
    size_t holders;
    uint64_t stored, unpacked, file_size;
};

mc_expansion_limit *mc_expansion_limit_hold(mc_expansion_limit *shared, mc_error *error)
{
    mc_expansion_limit *const expansion =
        shared ? shared : mc_allocate(1, sizeof *expansion, error);
    if (expansion) {
        expansion->holders++;
    }
    return expansion;
}

void mc_expansion_limit_release(mc_expansion_limit *expansion)
{
    if (expansion && --expansion->holders == 0) {
        free(expansion);
    }
}

void mc_expansion_limit_earn(mc_expansion_limit *expansion, uint64_t stored_bytes)
{
    expansion->stored += stored_bytes;
}

void mc_expansion_limit_reach(mc_expansion_limit *expansion, uint64_t offset)
{
    expansion->file_size = offset > expansion->file_size ? offset : expansion->file_size;
}

uint64_t mc_expansion_limit_file_size(const mc_expansion_limit *expansion)
{
    return expansion->file_size;
}

bool mc_expansion_limit_spend(mc_expansion_limit *expansion, uint64_t unpacked_bytes,
                              mc_error *error)
{
    expansion->unpacked += unpacked_bytes;
    return expansion->unpacked <=
               MC_EXPANSION_FREE_BYTES + MC_EXPANSION_RATIO * expansion->stored ||
           MC_ERROR(error, MC_ERROR_LIMIT,
                    "the file unpacks to more than %d times its size, the limit; if that is "
                    "right, unpack it first",
                    MC_EXPANSION_RATIO);
}
