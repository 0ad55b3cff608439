/* ISO/IEC 20062: what a recording as a whole adds to the account of its data.
 *
 * Lost segments and blocks are entered where they are found, in segment_reader.c. This enters what
 * no record shows: damage that cost no data, tracks that were passed over, ends of the recording
 * that may hide data, and that a tape is meant to be empty. */
#ifndef MC_ISO20062_READ_TAPE_ACCOUNT_H
#define MC_ISO20062_READ_TAPE_ACCOUNT_H

#include "reference/iso20062/read/lbs_reader.h"

/* Starts as zeros. */
typedef struct mc_iso20062_tape_account {
    mc_iso20062_type first_kind, last_kind; /* of the tracks that have one */
    bool any_track, any_unerased;
    uint64_t unread_at_start; /* in whole pairs, as tracks */
    uint64_t damaged_slots;
    uint64_t older_tracks; /* of an earlier initialisation */
    uint32_t first_older;
    bool ends_in_residue;
    bool spliced[MC_ISO20062_MAX_PARTITIONS]; /* every user partition has a splice */
} mc_iso20062_tape_account;

void mc_iso20062_account_track(mc_iso20062_tape_account *account, const mc_iso20062_track *track);

/* At the end of a file that is not cut short. `unread` counts the tracks of the whole pairs after
 * the last track that has a kind. */
void mc_iso20062_account_end(const mc_iso20062_tape_account *account,
                             const mc_iso20062_lbs_reader *blocks, uint64_t unread);

#endif
