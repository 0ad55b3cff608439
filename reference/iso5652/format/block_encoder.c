/* ISO 5652: the stages from a record to the rows of its block. */
#include "reference/iso5652/format/encoder.h"

#include "reference/base/memory.h"
#include "reference/iso5652/format/check_characters.h"

/* 8.2, 8.3: position 7 holds the auxiliary CRC in one group, the residual character in the next. */
enum { POSITION_7 = 6, POSITION_8 = 7 };

static mc_iso5652_character *character_at(const mc_iso5652_encoder *encoder, size_t index)
{
    return &encoder->groups[index / MC_ISO5652_GROUP_DATA].at[index % MC_ISO5652_GROUP_DATA];
}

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

void mc_iso5652_add_auxiliary_crc(mc_iso5652_encoder *encoder)
{
    unsigned value = 0;
    for (size_t i = 0; i < encoder->bytes; i++) {
        value = mc_iso5652_auxiliary_step(value, *character_at(encoder, i));
    }
    encoder->groups[encoder->data_groups].at[POSITION_7] = mc_iso5652_auxiliary_character(value);
}

void mc_iso5652_add_crc(mc_iso5652_encoder *encoder)
{
    /* 8.3: after an even number of data groups, position 1 is a pad, which the CRC covers. */
    const size_t pads = encoder->data_groups % 2 == 0 ? 1 : 0;
    const size_t covered = (encoder->data_groups + 1) * MC_ISO5652_GROUP_DATA + pads;
    unsigned value = 0;
    for (size_t i = 0; i < covered; i++) {
        value = mc_iso5652_crc_step(value, *character_at(encoder, i));
    }
    for (size_t i = pads; i < POSITION_7; i++) {
        encoder->groups[encoder->data_groups + 1].at[i] = mc_iso5652_crc_character(value);
    }
}

void mc_iso5652_add_residual_character(mc_iso5652_encoder *encoder)
{
    encoder->groups[encoder->data_groups + 1].at[POSITION_7] =
        mc_iso5652_residual_character(encoder->bytes);
}

void mc_iso5652_add_ecc(mc_iso5652_encoder *encoder)
{
    for (size_t i = 0; i < encoder->data_groups + 2; i++) {
        encoder->groups[i].at[POSITION_8] = mc_iso5652_ecc(&encoder->groups[i]);
    }
}

mc_iso5652_subgroup mc_iso5652_control(mc_iso5652_role role, unsigned pattern)
{
    mc_iso5652_subgroup subgroup = {.role = role};
    memset(subgroup.cells, (int)pattern, sizeof subgroup.cells);
    return subgroup;
}

static void put_control(mc_iso5652_encoder *encoder, mc_iso5652_role role, unsigned pattern,
                        unsigned count)
{
    for (unsigned i = 0; i < count; i++) {
        encoder->subgroups[encoder->subgroup_count++] = mc_iso5652_control(role, pattern);
    }
}

static void put_group(mc_iso5652_encoder *encoder, size_t index)
{
    const mc_iso5652_lines lines = mc_iso5652_lines_of(&encoder->groups[index]);
    mc_iso5652_subgroup *const halves = &encoder->subgroups[encoder->subgroup_count];
    halves[0].role = halves[1].role = MC_ISO5652_ROLE_GROUP;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        halves[0].cells[lane] = mc_iso5652_code_of[lines.track[lane] >> 4];
        halves[1].cells[lane] = mc_iso5652_code_of[lines.track[lane] & 0xF];
    }
    encoder->subgroup_count += 2;
}

bool mc_iso5652_frame(mc_iso5652_encoder *encoder, mc_error *error)
{
    const size_t count = mc_iso5652_block_rows(encoder->data_groups) / MC_ISO5652_SUBGROUP_ROWS;
    mc_iso5652_subgroup *const subgroups =
        mc_grow(encoder->subgroups, &encoder->subgroup_capacity, count, sizeof *subgroups, error);
    if (!subgroups) {
        return false;
    }
    encoder->subgroups = subgroups;
    encoder->subgroup_count = 0;
    put_control(encoder, MC_ISO5652_ROLE_TERM_1, MC_ISO5652_TERM_1, 1);
    put_control(encoder, MC_ISO5652_ROLE_SEC_1, MC_ISO5652_SEC_1, 1);
    put_control(encoder, MC_ISO5652_ROLE_PREAMBLE_SYNC, MC_ISO5652_SYNC, MC_ISO5652_AMBLE_SYNCS);
    put_control(encoder, MC_ISO5652_ROLE_MARK_1, MC_ISO5652_MARK_1, 1);
    for (size_t i = 0; i < encoder->data_groups; i++) {
        if (i > 0 && i % MC_ISO5652_RESYNC_GROUPS == 0) {
            put_control(encoder, MC_ISO5652_ROLE_RESYNC_MARK_2, MC_ISO5652_MARK_2, 1);
            put_control(encoder, MC_ISO5652_ROLE_RESYNC_SYNC, MC_ISO5652_SYNC, 2);
            put_control(encoder, MC_ISO5652_ROLE_RESYNC_MARK_1, MC_ISO5652_MARK_1, 1);
        }
        put_group(encoder, i);
    }
    put_control(encoder, MC_ISO5652_ROLE_END_MARK, MC_ISO5652_END_MARK, 1);
    put_group(encoder, encoder->data_groups);
    put_group(encoder, encoder->data_groups + 1);
    put_control(encoder, MC_ISO5652_ROLE_MARK_2, MC_ISO5652_MARK_2, 1);
    put_control(encoder, MC_ISO5652_ROLE_POSTAMBLE_SYNC, MC_ISO5652_SYNC, MC_ISO5652_AMBLE_SYNCS);
    put_control(encoder, MC_ISO5652_ROLE_SEC_2, MC_ISO5652_SEC_2, 1);
    put_control(encoder, MC_ISO5652_ROLE_TERM_2, MC_ISO5652_TERM_2, 1);
    return true;
}

bool mc_iso5652_encode_rows(mc_iso5652_encoder *encoder, mc_error *error)
{
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        mc_bits *const bits = &encoder->rows.lane[lane];
        mc_bits_truncate(bits, 0);
        if (!mc_bits_reserve(bits, encoder->subgroup_count * MC_ISO5652_SUBGROUP_ROWS, error)) {
            return false;
        }
        unsigned sum = 0;
        for (size_t i = 0; i < encoder->subgroup_count; i++) {
            unsigned cells = encoder->subgroups[i].cells[lane];
            sum ^= cells;
            /* 10.1: an even number of transitions leaves the track at the erase polarity. */
            if (encoder->subgroups[i].role == MC_ISO5652_ROLE_TERM_2) {
                cells ^= (unsigned)__builtin_parity(sum);
            }
            mc_bits_push(bits, cells, MC_ISO5652_SUBGROUP_ROWS);
        }
    }
    return true;
}

bool mc_iso5652_encode_block(mc_iso5652_encoder *encoder, const uint8_t *data, size_t size,
                             mc_error *error)
{
    if (!mc_iso5652_arrange(encoder, data, size, error)) {
        return false;
    }
    mc_iso5652_add_auxiliary_crc(encoder);
    mc_iso5652_add_crc(encoder);
    mc_iso5652_add_residual_character(encoder);
    mc_iso5652_add_ecc(encoder);
    return mc_iso5652_frame(encoder, error) && mc_iso5652_encode_rows(encoder, error);
}

void mc_iso5652_encoder_free(mc_iso5652_encoder *encoder)
{
    free(encoder->groups);
    free(encoder->subgroups);
    mc_iso5652_rows_free(&encoder->rows);
    *encoder = (mc_iso5652_encoder){0};
}

bool mc_iso5652_encode_burst(mc_iso5652_rows *rows, unsigned tracks, size_t spacing, size_t count,
                             mc_error *error)
{
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        mc_bits *const bits = &rows->lane[lane];
        mc_bits_truncate(bits, 0);
        if (!mc_bits_append_zeros(bits, count, error)) {
            return false;
        }
        for (size_t row = 0; mc_iso5652_has(tracks, lane) && row < count; row += spacing) {
            mc_bit_put(bits->data, row, 1);
        }
    }
    return true;
}

void mc_iso5652_rows_free(mc_iso5652_rows *rows)
{
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        mc_bits_free(&rows->lane[lane]);
    }
}
