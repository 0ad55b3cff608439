/* The ISO 5652 encoder. plain_decoder.h has the same stages in the other direction.
 *
 *     group_encoder   a record to groups, with their check characters   8
 *     block_encoder   groups to sub-groups, and those to rows           9, 10, 11.2
 *     tape_encoder    blocks, tape marks and the lead-in to a tape      11.1, 11.3, 12
 *
 * Each step works from what the one before left, so a change between two is carried on. */
#ifndef MC_ISO5652_FORMAT_ENCODER_H
#define MC_ISO5652_FORMAT_ENCODER_H

#include "reference/base/bits.h"
#include "reference/iso5652/format/constants.h"

typedef enum mc_iso5652_role {
    MC_ISO5652_ROLE_TERM_1,
    MC_ISO5652_ROLE_SEC_1,
    MC_ISO5652_ROLE_PREAMBLE_SYNC,
    MC_ISO5652_ROLE_MARK_1,
    MC_ISO5652_ROLE_GROUP, /* half of a data, residual or CRC group */
    MC_ISO5652_ROLE_RESYNC_MARK_2,
    MC_ISO5652_ROLE_RESYNC_SYNC,
    MC_ISO5652_ROLE_RESYNC_MARK_1,
    MC_ISO5652_ROLE_END_MARK,
    MC_ISO5652_ROLE_MARK_2,
    MC_ISO5652_ROLE_POSTAMBLE_SYNC,
    MC_ISO5652_ROLE_SEC_2,
    MC_ISO5652_ROLE_TERM_2
} mc_iso5652_role;

typedef struct mc_iso5652_subgroup {
    mc_iso5652_role role;
    uint8_t cells[MC_ISO5652_TRACKS]; /* five for each track, the first in bit 4 */
} mc_iso5652_subgroup;

/* The cells of each track. Starts as {0}. */
typedef struct mc_iso5652_rows {
    mc_bits lane[MC_ISO5652_TRACKS];
} mc_iso5652_rows;

/* Starts as {0}, and may be used for one block after another. */
typedef struct mc_iso5652_encoder {
    size_t bytes;
    size_t data_groups;       /* N */
    mc_iso5652_group *groups; /* the N data groups, the residual group and the CRC group */
    size_t group_capacity;
    mc_iso5652_subgroup *subgroups;
    size_t subgroup_count, subgroup_capacity;
    mc_iso5652_rows rows;
} mc_iso5652_encoder;

/* Puts the data and the pads in their groups. */
bool mc_iso5652_arrange(mc_iso5652_encoder *encoder, const uint8_t *data, size_t size,
                        mc_error *error);
void mc_iso5652_add_auxiliary_crc(mc_iso5652_encoder *encoder);
void mc_iso5652_add_crc(mc_iso5652_encoder *encoder);
void mc_iso5652_add_residual_character(mc_iso5652_encoder *encoder);
void mc_iso5652_add_ecc(mc_iso5652_encoder *encoder);

/* Translates the groups and puts the control sub-groups round them. */
bool mc_iso5652_frame(mc_iso5652_encoder *encoder, mc_error *error);
mc_iso5652_subgroup mc_iso5652_control(mc_iso5652_role role, unsigned pattern);

/* Sets `rows` from the sub-groups, choosing the X of TERM 2. */
bool mc_iso5652_encode_rows(mc_iso5652_encoder *encoder, mc_error *error);

/* All the stages. */
bool mc_iso5652_encode_block(mc_iso5652_encoder *encoder, const uint8_t *data, size_t size,
                             mc_error *error);
void mc_iso5652_encoder_free(mc_iso5652_encoder *encoder);

void mc_iso5652_rows_free(mc_iso5652_rows *rows);

#endif
