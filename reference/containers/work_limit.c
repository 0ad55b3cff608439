#include "reference/containers/work_limit.h"

uint64_t mc_work_allowed(const mc_input *input)
{
    const uint64_t size = input->source     ? mc_source_stored_size(input->source)
                          : input->file_set ? mc_file_set_stored_size(input->file_set)
                                            : 0;
    return MC_WORK_FREE_STEPS + MC_WORK_STEPS_PER_BYTE * size;
}

void mc_work_give_up(const char *where, mc_error *error)
{
    mc_error_store(error, MC_ERROR_LIMIT,
                   "%s: the file takes more work than its size allows, so nothing after this "
                   "was decoded; if it is compressed, unpack it first",
                   where);
}
