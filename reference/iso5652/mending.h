/* ISO 5652: finds the groups that were written from the groups that were read.
 *
 * Parity and ECC mend one track of a group, or two that are known. Where they leave a choice,
 * the likeliest repairs are tried in turn and the CRCs decide. */
#ifndef MC_ISO5652_MENDING_H
#define MC_ISO5652_MENDING_H

#include "reference/iso5652/framing.h"

typedef enum mc_gcr_repair {
    MC_GCR_WHOLE,
    MC_GCR_ONE_TRACK,  /* half of the redundancy is left, and bears it out */
    MC_GCR_TWO_TRACKS, /* only the CRCs can bear it out */
    MC_GCR_WRONG_ECC,  /* parity holds and the ECC does not; positions 1 to 7 are kept */
    MC_GCR_UNSOLVED
} mc_gcr_repair;

typedef struct mc_gcr_patient {
    mc_gcr_lines read, mended;
    uint16_t invalid[2]; /* the tracks with no code, in each sub-group */
    uint8_t repair;      /* an mc_gcr_repair */
    bool open;           /* the repair depends on which tracks are suspected */
} mc_gcr_patient;

/* Starts as {0}, and may be used for one block after another. */
typedef struct mc_gcr_mender {
    mc_gcr_patient *groups;
    size_t count, capacity;
} mc_gcr_mender;

/* Translates the groups by the table `values`, and repairs each as far as it can be alone. */
bool mc_gcr_admit(mc_gcr_mender *mender, const mc_gcr_framing *framing, const uint8_t values[32],
                  mc_error *error);

/* Holds the last two groups against the rest, as mended; there are at least two.
 * `parity_as_read` leaves track 4 as it was read. */
mc_gcr_tail mc_gcr_check_groups(const mc_gcr_mender *mender, bool parity_as_read);

/* Looks for the repairs with which the whole tail agrees. Where it finds none it leaves the
 * likeliest, and returns MC_GCR_UNREADABLE. `odd` are the tracks that have an odd number of
 * transitions (10.1) and no error in a control sub-group to account for it. */
mc_gcr_reading mc_gcr_mend(mc_gcr_mender *mender, const mc_gcr_framing *framing, unsigned odd);

/* The tracks that have no code, or in which `lines` differ from what was read. */
unsigned mc_gcr_error_tracks(const mc_gcr_patient *group, const mc_gcr_lines *lines);

#endif
