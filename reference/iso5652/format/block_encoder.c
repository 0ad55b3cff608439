/* ISO 5652, 9 to 11: groups to the rows of a storage block.
 *
 * Our copy of the standard lacks the figures of 11.2. The order follows from the words, and 14
 * is the only number of SYNC sub-groups that gives what a real drive wrote. */
#include "reference/iso5652/format/encoder.h"

#include "reference/base/memory.h"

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

/* 9: positions 1 to 4, then 5 to 8, each become five rows. */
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

size_t mc_iso5652_resyncs(size_t data_groups)
{
    return data_groups > 0 ? (data_groups - 1) / MC_ISO5652_RESYNC_GROUPS : 0;
}

size_t mc_iso5652_block_rows(size_t data_groups)
{
    const size_t resyncs = mc_iso5652_resyncs(data_groups);
    const size_t marks = 3; /* MARK 1, END MARK and MARK 2 */
    return 2 * MC_ISO5652_AMBLE_ROWS + marks * MC_ISO5652_SUBGROUP_ROWS +
           (data_groups + 2) * MC_ISO5652_GROUP_ROWS + resyncs * MC_ISO5652_RESYNC_ROWS;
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
    /* 11.2.1, 11.2.2 */
    put_control(encoder, MC_ISO5652_ROLE_TERM_1, MC_ISO5652_TERM_1, 1);
    put_control(encoder, MC_ISO5652_ROLE_SEC_1, MC_ISO5652_SEC_1, 1);
    put_control(encoder, MC_ISO5652_ROLE_PREAMBLE_SYNC, MC_ISO5652_SYNC, MC_ISO5652_AMBLE_SYNCS);
    put_control(encoder, MC_ISO5652_ROLE_MARK_1, MC_ISO5652_MARK_1, 1);
    /* 11.2.3, 11.2.4. The text leaves out N = 158; by its rule on multiples that has no RESYNC. */
    for (size_t i = 0; i < encoder->data_groups; i++) {
        if (i > 0 && i % MC_ISO5652_RESYNC_GROUPS == 0) {
            put_control(encoder, MC_ISO5652_ROLE_RESYNC_MARK_2, MC_ISO5652_MARK_2, 1);
            put_control(encoder, MC_ISO5652_ROLE_RESYNC_SYNC, MC_ISO5652_SYNC, 2);
            put_control(encoder, MC_ISO5652_ROLE_RESYNC_MARK_1, MC_ISO5652_MARK_1, 1);
        }
        put_group(encoder, i);
    }
    put_control(encoder, MC_ISO5652_ROLE_END_MARK, MC_ISO5652_END_MARK, 1);
    /* 11.2.5 */
    put_group(encoder, encoder->data_groups);
    put_group(encoder, encoder->data_groups + 1);
    /* 11.2.6, 11.2.7 */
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

void mc_iso5652_rows_free(mc_iso5652_rows *rows)
{
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        mc_bits_free(&rows->lane[lane]);
    }
}
