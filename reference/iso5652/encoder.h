/* ISO 5652: from a record to the rows of its block, in stages.
 *
 *     arrange, then add each check character    ->  groups      (clause 8)
 *     frame                                     ->  sub-groups  (clauses 9 to 11)
 *     lay                                       ->  rows
 *
 * Each stage works from what the one before left, so a change between two is carried on. */
#ifndef MC_ISO5652_ENCODER_H
#define MC_ISO5652_ENCODER_H

#include "reference/base/bits.h"
#include "reference/iso5652/format.h"

typedef enum mc_gcr_role {
    MC_GCR_ROLE_TERM_1,
    MC_GCR_ROLE_SEC_1,
    MC_GCR_ROLE_PREAMBLE_SYNC,
    MC_GCR_ROLE_MARK_1,
    MC_GCR_ROLE_GROUP, /* half of a data, residual or CRC group */
    MC_GCR_ROLE_RESYNC_MARK_2,
    MC_GCR_ROLE_RESYNC_SYNC,
    MC_GCR_ROLE_RESYNC_MARK_1,
    MC_GCR_ROLE_END_MARK,
    MC_GCR_ROLE_MARK_2,
    MC_GCR_ROLE_POSTAMBLE_SYNC,
    MC_GCR_ROLE_SEC_2,
    MC_GCR_ROLE_TERM_2
} mc_gcr_role;

typedef struct mc_gcr_subgroup {
    mc_gcr_role role;
    uint8_t cells[MC_GCR_TRACKS]; /* five for each track, the first in bit 4 */
} mc_gcr_subgroup;

/* The cells of each track. Starts as {0}. */
typedef struct mc_gcr_rows {
    mc_bits lane[MC_GCR_TRACKS];
} mc_gcr_rows;

/* Starts as {0}, and may be used for one block after another. */
typedef struct mc_gcr_encoder {
    size_t bytes;
    size_t data_groups;   /* N */
    mc_gcr_group *groups; /* the N data groups, the residual group and the CRC group */
    size_t group_capacity;
    mc_gcr_subgroup *subgroups;
    size_t subgroup_count, subgroup_capacity;
    mc_gcr_rows rows;
} mc_gcr_encoder;

/* Puts the data and the pads in their groups. */
bool mc_gcr_arrange(mc_gcr_encoder *encoder, const uint8_t *data, size_t size, mc_error *error);
void mc_gcr_add_auxiliary_crc(mc_gcr_encoder *encoder);
void mc_gcr_add_crc(mc_gcr_encoder *encoder);
void mc_gcr_add_residual_character(mc_gcr_encoder *encoder);
void mc_gcr_add_ecc(mc_gcr_encoder *encoder);

/* Translates the groups and puts the control sub-groups round them. */
bool mc_gcr_frame(mc_gcr_encoder *encoder, mc_error *error);
mc_gcr_subgroup mc_gcr_control(mc_gcr_role role, unsigned pattern);

/* Sets `rows` from the sub-groups, choosing the X of TERM 2. */
bool mc_gcr_lay(mc_gcr_encoder *encoder, mc_error *error);

/* All the stages. */
bool mc_gcr_encode_block(mc_gcr_encoder *encoder, const uint8_t *data, size_t size,
                         mc_error *error);
void mc_gcr_encoder_free(mc_gcr_encoder *encoder);

/* Sets `rows` to a burst of clause 12: `count` rows, with a ONE in `tracks` every `spacing`. */
bool mc_gcr_lay_burst(mc_gcr_rows *rows, unsigned tracks, size_t spacing, size_t count,
                      mc_error *error);
void mc_gcr_rows_free(mc_gcr_rows *rows);

#endif
