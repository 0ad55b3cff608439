#include "validator/engine/laboratory.h"

#include "validator/engine/state.h"

void mc_add_lab_notes(mc_check *check, const mc_lab_notes *notes)
{
    mc_result_add_notes(check->judge->result, &check->lab, notes, &check->judge->fault);
}

void mc_fail_own_copy(mc_check *check, const char *where, const char *found, const char *required)
{
    mc_fail(check, where, found, required);
    check->failed |= check->rule->level == MC_SHALL;
}
