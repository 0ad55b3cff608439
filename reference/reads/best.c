#include "reference/reads/media.h"

#include "reference/containers/bin.h"

/* A sign in one read is set aside only if it gave nothing of its own, and another has no sign. */
static void carry_signs(const mc_best *best)
{
    bool all = true;
    for (size_t i = 0; i < best->count; i++) {
        all &= best->reads[i]->notices.signs > 0;
    }
    for (size_t i = 0; i < best->count; i++) {
        const mc_account *const notices = &best->reads[i]->notices;
        for (size_t j = 0; j < notices->kept_count && (all || best->needed[i]); j++) {
            char text[MC_ERROR_SIZE];
            if (notices->kept[j].suspected) {
                mc_notice(best->context, MC_NOTICE_SUSPECT, best->reads[i]->name, "%s",
                          mc_loss_text(&notices->kept[j], text, sizeof text));
            }
        }
    }
}

bool mc_best_write(mc_best *best, mc_output *output, mc_error *error)
{
    const mc_read *const first = best->reads[0];
    const bool disk = first->medium == MC_MEDIUM_DISK;
    for (size_t i = 1; i < best->count; i++) {
        if (best->reads[i]->medium != first->medium) {
            return MC_ERROR(error, MC_ERROR_USAGE, MC_NOT_ONE_MEDIUM "one is a disk, one a tape",
                            first->name, best->reads[i]->name);
        }
    }
    if (output->container != &mc_bin_container &&
        output->container->stream != (disk ? MC_STREAM_TRACKS : MC_STREAM_RECORDS)) {
        return MC_ERROR(error, MC_ERROR_USAGE, "%s's data cannot be written as %s",
                        disk ? "a disk" : "a tape", output->container->id);
    }
    if (!(disk ? mc_best_of_disks : mc_best_of_tapes)(best, output, error)) {
        return false;
    }
    carry_signs(best);
    return true;
}
