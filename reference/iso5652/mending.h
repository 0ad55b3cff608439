/* ISO 5652: finds the groups that were written from the groups that were read. Parity and ECC
 * mend one track of a group, or two that are known; where they leave a choice, see guessing.h. */
#ifndef MC_ISO5652_MENDING_H
#define MC_ISO5652_MENDING_H

#include "reference/iso5652/framing.h"
#include "reference/iso5652/tail.h"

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

/* Repairs an open group with the tracks of `pair` suspected, or with none. Only `candidates` may
 * be blamed alone. */
mc_gcr_repair mc_gcr_repair_open(mc_gcr_patient *group, unsigned pair, unsigned candidates);

/* All that the check of a tail takes from the groups. It is linear in them. */
typedef struct mc_gcr_digest {
    mc_gcr_registers registers; /* after the data groups */
    mc_gcr_group last[2];
} mc_gcr_digest;

/* A digest starts as {0}, and takes each group in turn. */
void mc_gcr_digest_group(mc_gcr_digest *digest, const mc_gcr_lines *lines, size_t index,
                         size_t data_groups);

/* Of the groups as mended; there are at least two. `parity_as_read` leaves track 4 as read. */
mc_gcr_digest mc_gcr_digest_of(const mc_gcr_mender *mender, bool parity_as_read);
mc_gcr_tail mc_gcr_check_groups(const mc_gcr_mender *mender, bool parity_as_read);

/* Whether each group from `from` up to `to` has one of `repairs`, which has a bit for each. */
bool mc_gcr_all_are(const mc_gcr_mender *mender, size_t from, size_t to, unsigned repairs);

/* The tracks that have no code. */
static inline unsigned mc_gcr_known_tracks(const mc_gcr_patient *group)
{
    return group->invalid[0] | group->invalid[1];
}

/* The tracks that have no code, or in which `lines` differ from what was read. */
unsigned mc_gcr_error_tracks(const mc_gcr_patient *group, const mc_gcr_lines *lines);

#endif
