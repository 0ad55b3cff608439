/* ISO 5652, 8: a record to its data groups, residual group and CRC group. */
#include "reference/iso5652/format/encoder.h"

#include "reference/base/memory.h"
#include "reference/iso5652/format/check_characters.h"

static mc_iso5652_character *character_at(const mc_iso5652_encoder *encoder, size_t index)
{
    return &encoder->groups[index / MC_ISO5652_GROUP_DATA].at[index % MC_ISO5652_GROUP_DATA];
}

/* 8.1, 8.2: seven bytes to a group. The residual group is there even if no byte is left for it. */
bool mc_iso5652_arrange(mc_iso5652_encoder *encoder, const uint8_t *data, size_t size,
                        mc_error *error)
{
    const size_t count = size / MC_ISO5652_GROUP_DATA + 2;
    mc_iso5652_group *const groups =
        mc_grow(encoder->groups, &encoder->group_capacity, count, sizeof *groups, error);
    if (!groups) {
        return false;
    }
    encoder->groups = groups;
    encoder->bytes = size;
    encoder->data_groups = count - 2;
    for (size_t i = 0; i < count * MC_ISO5652_GROUP_DATA; i++) {
        *character_at(encoder, i) = i < size ? mc_iso5652_with_parity(data[i]) : MC_ISO5652_PAD;
    }
    return true;
}

/* 8.2, 8.4.2 */
void mc_iso5652_add_auxiliary_crc(mc_iso5652_encoder *encoder)
{
    unsigned remainder = 0;
    for (size_t i = 0; i < encoder->bytes; i++) {
        remainder = mc_iso5652_auxiliary_step(remainder, *character_at(encoder, i));
    }
    encoder->groups[encoder->data_groups].at[MC_ISO5652_POSITION_7] =
        mc_iso5652_auxiliary_character(remainder);
}

/* 8.3, 8.4.3 */
void mc_iso5652_add_crc(mc_iso5652_encoder *encoder)
{
    /* 8.3: after an even number of data groups, position 1 is a pad, which the CRC covers. */
    const size_t pads = encoder->data_groups % 2 == 0 ? 1 : 0;
    const size_t covered = (encoder->data_groups + 1) * MC_ISO5652_GROUP_DATA + pads;
    unsigned remainder = 0;
    for (size_t i = 0; i < covered; i++) {
        remainder = mc_iso5652_crc_step(remainder, *character_at(encoder, i));
    }
    for (size_t i = pads; i < MC_ISO5652_POSITION_7; i++) {
        encoder->groups[encoder->data_groups + 1].at[i] = mc_iso5652_crc_character(remainder);
    }
}

/* 8.3, 8.4.4 */
void mc_iso5652_add_residual_character(mc_iso5652_encoder *encoder)
{
    encoder->groups[encoder->data_groups + 1].at[MC_ISO5652_POSITION_7] =
        mc_iso5652_residual_character(encoder->bytes);
}

/* 8.4.1. It comes last, since it covers the other check characters. */
void mc_iso5652_add_ecc(mc_iso5652_encoder *encoder)
{
    for (size_t i = 0; i < encoder->data_groups + 2; i++) {
        encoder->groups[i].at[MC_ISO5652_POSITION_8] = mc_iso5652_ecc(&encoder->groups[i]);
    }
}
