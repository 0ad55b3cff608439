/* ISO 5652, 8: groups to their record. Each check character is computed again and compared. */
#include "reference/iso5652/format/plain_decoder.h"

#include "reference/departure.h"
#include "reference/iso5652/format/check_characters.h"

/* Compares two characters that have odd parity. */
#define EXPECT_CHARACTER(error, clause, name, recorded, computed)                                  \
    ((recorded) == (computed) || MC_DEPARTURE(error, clause, "%s is (%02X), and should be (%02X)", \
                                              name, (uint8_t)(recorded), (uint8_t)(computed)))

bool mc_iso5652_check_group(const mc_iso5652_group *group, mc_error *error)
{
    for (unsigned i = 0; i < MC_ISO5652_GROUP_SIZE; i++) {
        if (group->at[i] != mc_iso5652_with_parity(group->at[i] & 0xFFU)) {
            return MC_DEPARTURE(error, "7.2", "position %u has even parity: (%02X) with P = %d",
                                i + 1, (uint8_t)group->at[i],
                                (group->at[i] & MC_ISO5652_PARITY_BIT) != 0);
        }
    }
    const mc_iso5652_character ecc = mc_iso5652_ecc(group);
    return EXPECT_CHARACTER(error, "8.4.1", "the ECC character", group->at[MC_ISO5652_POSITION_8],
                            ecc);
}

static bool take_bytes(const mc_iso5652_group *group, unsigned count, mc_buffer *data,
                       mc_error *error)
{
    uint8_t bytes[MC_ISO5652_GROUP_DATA] = {0};
    for (unsigned i = 0; i < count; i++) {
        bytes[i] = (uint8_t)group->at[i];
    }
    return mc_buffer_append(data, bytes, count, error);
}

/* 8.1 */
bool mc_iso5652_decode_data_group(const mc_iso5652_group *group, mc_buffer *data, mc_error *error)
{
    return take_bytes(group, MC_ISO5652_GROUP_DATA, data, error);
}

/* 8.4.4: R1 says how many bytes of the residual group are data. */
static bool check_residual_character(const mc_iso5652_group *crc, size_t data_groups,
                                     mc_error *error)
{
    const mc_iso5652_character recorded = crc->at[MC_ISO5652_POSITION_7];
    const mc_iso5652_character computed = mc_iso5652_residual_character(
        data_groups * MC_ISO5652_GROUP_DATA + mc_iso5652_r1_of(recorded));
    return recorded == computed ||
           MC_DEPARTURE(error, "8.4.4",
                        "the residual character (%02X) fits no block of %zu data groups",
                        (uint8_t)recorded, data_groups);
}

/* 8.2 */
static bool check_pads(const mc_iso5652_group *residual, unsigned bytes, mc_error *error)
{
    for (unsigned i = bytes; i < MC_ISO5652_RESIDUAL_DATA; i++) {
        if (residual->at[i] != MC_ISO5652_PAD) {
            return MC_DEPARTURE(error, "8.2", "position %u of the residual group is not (00)",
                                i + 1);
        }
    }
    return true;
}

/* 8.4.2: over the data bytes alone. */
static bool check_auxiliary_crc(const mc_iso5652_group *residual, const mc_buffer *data,
                                mc_error *error)
{
    unsigned remainder = 0;
    for (size_t i = 0; i < data->size; i++) {
        remainder = mc_iso5652_auxiliary_step(remainder, mc_iso5652_with_parity(data->data[i]));
    }
    const mc_iso5652_character computed = mc_iso5652_auxiliary_character(remainder);
    return EXPECT_CHARACTER(error, "8.4.2", "the auxiliary CRC character",
                            residual->at[MC_ISO5652_POSITION_7], computed);
}

/* 8.4.3: over the data groups, the residual group, and a pad after an even number of data groups.
 */
static mc_iso5652_character crc_of(const uint8_t *data, size_t data_groups,
                                   const mc_iso5652_group *residual)
{
    unsigned remainder = 0;
    for (size_t i = 0; i < data_groups * MC_ISO5652_GROUP_DATA; i++) {
        remainder = mc_iso5652_crc_step(remainder, mc_iso5652_with_parity(data[i]));
    }
    for (unsigned i = 0; i < MC_ISO5652_GROUP_DATA; i++) {
        remainder = mc_iso5652_crc_step(remainder, residual->at[i]);
    }
    if (data_groups % 2 == 0) {
        remainder = mc_iso5652_crc_step(remainder, MC_ISO5652_PAD);
    }
    return mc_iso5652_crc_character(remainder);
}

/* 8.3 */
static bool check_crc_group(const mc_iso5652_group *group, mc_iso5652_character crc,
                            size_t data_groups, mc_error *error)
{
    if (!EXPECT_CHARACTER(error, "8.4.3", "the CRC character", group->at[1], crc)) {
        return false;
    }
    for (unsigned i = 0; i < MC_ISO5652_POSITION_7; i++) {
        const mc_iso5652_character required = i == 0 && data_groups % 2 == 0 ? MC_ISO5652_PAD : crc;
        if (!EXPECT_CHARACTER(error, "8.3", MC_TEXT("position %u of the CRC group", i + 1),
                              group->at[i], required)) {
            return false;
        }
    }
    return true;
}

bool mc_iso5652_decode_last_groups(const mc_iso5652_group *residual, const mc_iso5652_group *crc,
                                   mc_buffer *data, mc_error *error)
{
    const size_t data_groups = data->size / MC_ISO5652_GROUP_DATA;
    const unsigned r1 = mc_iso5652_r1_of(crc->at[MC_ISO5652_POSITION_7]);
    if (!check_residual_character(crc, data_groups, error) ||
        !take_bytes(residual, r1, data, error) || !check_pads(residual, r1, error) ||
        !check_auxiliary_crc(residual, data, error) ||
        !check_crc_group(crc, crc_of(data->data, data_groups, residual), data_groups, error)) {
        return false;
    }
    /* The parties may agree on any greatest length, but not on the least. */
    return data->size >= MC_ISO5652_MIN_BYTES ||
           MC_DEPARTURE(error, "11.1", "the block has fewer than %d bytes", MC_ISO5652_MIN_BYTES);
}
