/* A validator is given each vector, and must exit with 0 if it conforms and with 1 if not. */
#include "runners/command.h"
#include "runners/run/roles/role.h"

static bool prepare_validator(mc_trial *trial, mc_error *error)
{
    return mc_vector_file_make(&trial->vector, trial->plan, trial->item->spec, trial->input, error);
}

static bool judge_validator(mc_trial *trial, mc_error *error)
{
    (void)error;
    const mc_yaml *const fails = trial->item->spec->fails;
    const int code = trial->child.code;
    const char *const required =
        fails->count == 0
            ? "exit status 0, as the recording conforms"
            : MC_TEXT("exit status 1, as the recording breaks %s", fails->items[0]->text);
    const mc_spec *const spec = trial->item->spec;
    if (spec->data_lost && (fails->count == 0 || spec->condition == MC_CONDITION_DAMAGED) &&
        code == MC_EXIT_ERROR) {
        return true; /* lost data that no broken rule explains may be told as an error */
    }
    /* Such a vector is in doubt or damaged, though it breaks no rule, so either answer will do. */
    trial->may_refuse = trial->item->tier == MC_TIER_MAY_REFUSE;
    if (trial->may_refuse && code != 0) {
        mc_trial_miss(trial, MC_OUTCOME_REFUSED, "the verdict", "rejected", required);
    } else if (code > 1) {
        mc_trial_miss(trial, MC_OUTCOME_REFUSED, "the command",
                      MC_TEXT("exit status %d, which neither accepts nor rejects", code), required);
    } else if (code != (fails->count > 0)) {
        mc_trial_miss(trial, MC_OUTCOME_WRONG, "the verdict", code == 0 ? "accepted" : "rejected",
                      required);
    }
    return true;
}

const mc_role_steps mc_validator_role = {prepare_validator, judge_validator};
