/* A track that its image has spoilt need not cost the others. */
#ifndef MC_CONTAINERS_DISK_SPOILT_H
#define MC_CONTAINERS_DISK_SPOILT_H

#include "reference/containers/container.h"

/* Turns an MC_ERROR_CORRUPT into a notice, and leaves `track` as flux of which nothing was seen.
 * Any other fault becomes the `error`. */
static inline bool mc_pass_spoilt_track(const mc_input *input, mc_track *track,
                                        const mc_error *fault, mc_error *error)
{
    if (fault->kind != MC_ERROR_CORRUPT) {
        mc_error_copy(error, fault);
        return false;
    }
    mc_notice(input->context, MC_NOTICE_CORRUPT, MC_TRACK_PLACE(track->cylinder, track->side), "%s",
              fault->message);
    mc_track_begin(track, MC_TRACK_FLUX, track->cylinder, track->side);
    track->flux.partial = true;
    return true;
}

#endif
