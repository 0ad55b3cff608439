/* ISO/IEC 20062: whether the records in hand are of the partition that the user has asked for. */
#ifndef MC_ISO20062_READ_PARTITION_CHOICE_H
#define MC_ISO20062_READ_PARTITION_CHOICE_H

#include "reference/base/context.h"
#include "reference/iso20062/read/track.h"

typedef struct mc_iso20062_partition_choice {
    int64_t wanted;   /* or -1 for all */
    unsigned current; /* the owner sets it when a partition begins */
    bool any_packet;
} mc_iso20062_partition_choice;

static inline mc_iso20062_partition_choice
mc_iso20062_partition_choice_of(const mc_context *context)
{
    return (mc_iso20062_partition_choice){mc_setting_integer(context, "partition", -1)};
}

/* For each track, since an excerpt may start within a partition. */
static inline void mc_iso20062_follow_partition(mc_iso20062_partition_choice *choice,
                                                const mc_iso20062_track *track)
{
    if (!choice->any_packet && track->has_control) {
        choice->current = track->control.partition;
    }
    choice->any_packet |= track->kind != MC_ISO20062_UNDEFINED;
}

static inline bool mc_iso20062_is_chosen_partition(const mc_iso20062_partition_choice *choice)
{
    return choice->wanted < 0 || choice->wanted == choice->current;
}

#endif
