#include "runners/run/roles/output_checks.h"

#include <sys/stat.h>

bool mc_trial_is_of_disk(const mc_trial *trial)
{
    return trial->plan->codec->data == MC_STREAM_TRACKS;
}

bool mc_as_not_expressible(mc_error *error)
{
    if (error->kind != MC_ERROR_IO && error->kind != MC_ERROR_MEMORY) {
        error->kind = MC_ERROR_UNSUPPORTED;
    }
    return false;
}

bool mc_trial_check_output(mc_trial *trial, const char *required)
{
    struct stat status;
    if (trial->child.code != 0) {
        mc_trial_miss(trial, MC_OUTCOME_REFUSED, "the command",
                      MC_TEXT("exit status %d", trial->child.code), required);
        return false;
    }
    const bool exists = stat(trial->output, &status) == 0;
    if (exists && !S_ISREG(status.st_mode)) {
        mc_trial_miss(trial, MC_OUTCOME_WRONG, "the output", "something that is no plain file",
                      required);
    } else if (!exists || (status.st_size == 0 && trial->wanted.bytes.size > 0)) {
        mc_trial_miss(trial, MC_OUTCOME_NO_OUTPUT, "the command",
                      exists ? "exit status 0 and an empty file" : "exit status 0 and no file",
                      required);
    }
    return !trial->item->failed;
}

void mc_trial_compare(const mc_trial *trial, const mc_contents *found, bool flat,
                      mc_difference *difference)
{
    if (flat) {
        mc_compare_bytes(found, &trial->wanted, difference);
    } else if (mc_trial_is_of_disk(trial)) {
        mc_compare_sectors(found, &trial->wanted, &trial->vector.payload, difference);
    } else {
        mc_compare_records(found, &trial->wanted, difference);
    }
}

void mc_trial_miss_difference(mc_trial *trial, const mc_difference *difference)
{
    const bool admitted = difference->kind == MC_FLAGGED || difference->kind == MC_LACKING;
    mc_format(trial->item->place, sizeof trial->item->place, "%s", difference->place);
    const bool refused = admitted && trial->plan->role == MC_ROLE_DECODER;
    mc_trial_miss(trial, refused ? MC_OUTCOME_REFUSED : MC_OUTCOME_WRONG, difference->where,
                  difference->found, difference->required);
}
