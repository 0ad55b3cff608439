#include "reference/iso5652/inspect/group_stages.h"

#include "reference/iso5652/format/check_characters.h"
#include "reference/iso5652/read/texts.h"

enum { ROWS = MC_ISO5652_SUBGROUP_ROWS, SIZE = MC_ISO5652_GROUP_SIZE };

/* The bytes from the index `from` up to `to`. */
static const char *bytes_text(const mc_iso5652_group *group, unsigned from, unsigned to,
                              char text[MC_TEXT_SIZE])
{
    uint8_t bytes[SIZE];
    for (unsigned i = 0; i < SIZE; i++) {
        bytes[i] = (uint8_t)group->at[i];
    }
    return mc_hex_text(bytes + from, to - from, text);
}
#define BYTES(group, from, to) bytes_text(group, from, to, (char[MC_TEXT_SIZE]){0})

/* The bytes from the index `from`, and the parity bits of all eight characters. */
static const char *group_text(const mc_iso5652_group *group, unsigned from, char text[MC_TEXT_SIZE])
{
    mc_format(text, MC_TEXT_SIZE, "%s P ", BYTES(group, from, SIZE));
    for (unsigned i = 0; i < SIZE; i++) {
        mc_append(text, MC_TEXT_SIZE, "%d", (group->at[i] & MC_ISO5652_PARITY_BIT) != 0);
    }
    return text;
}
#define GROUP_TEXT(group, from) group_text(group, from, (char[MC_TEXT_SIZE]){0})

static void show_correction(mc_inspection *inspection, const mc_iso5652_read_group *group,
                            const mc_iso5652_codes halves[2], const mc_iso5652_group *read)
{
    const unsigned erasures = mc_iso5652_erasures(group);
    const unsigned tracks = mc_iso5652_error_tracks(group, &group->corrected);
    const bool solved = group->correction != MC_ISO5652_UNSOLVED;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        if (!mc_iso5652_has(tracks, lane)) {
            continue;
        }
        const unsigned line = group->corrected.track[lane];
        const unsigned found =
            mc_iso5652_code_in(halves[0], lane) << ROWS | mc_iso5652_code_in(halves[1], lane);
        const unsigned right =
            (unsigned)mc_iso5652_code_of[line >> 4] << ROWS | mc_iso5652_code_of[line & 0xF];
        const char *const name = MC_TEXT("track %u", lane + 1);
        const char *const cells = MC_TEXT("%s%s", MC_ISO5652_CELLS_TEXT(found, 2 * ROWS),
                                          mc_iso5652_has(erasures, lane) ? " (no code)" : "");
        if (solved) {
            mc_show_correction(inspection, name, "9", cells,
                               MC_ISO5652_CELLS_TEXT(right, 2 * ROWS));
        } else {
            mc_show_value(inspection, name, "9", "%s", cells);
        }
    }
    if (!solved) {
        mc_show_value(inspection, "characters", NULL, "cannot be corrected");
    } else if (tracks != 0) {
        const mc_iso5652_group corrected = mc_iso5652_group_of(&group->corrected);
        mc_show_correction(inspection, "characters", NULL, GROUP_TEXT(read, 0),
                           GROUP_TEXT(&corrected, 0));
        if (group->correction == MC_ISO5652_WRONG_ECC) {
            mc_show_check(inspection, "ECC after correction", "8.4.1",
                          BYTES(&corrected, MC_ISO5652_POSITION_8, SIZE),
                          MC_TEXT("%02X", (uint8_t)mc_iso5652_ecc(&corrected)));
        }
    }
}

/* `cell` is the place of the group in a track that has not slipped. */
static void show_group(mc_inspection *inspection, const mc_iso5652_block_reader *reader,
                       size_t index, size_t cell)
{
    const mc_iso5652_read_group *const group = &reader->corrector.groups[index];
    const mc_iso5652_codes *const halves = &reader->framer.halves[2 * index];
    /* In `group->read`, parity that the writer made even has been set right. */
    uint16_t invalid[2];
    const mc_iso5652_lines lines = reader->block.miscoded
                                       ? group->read
                                       : mc_iso5652_translate(halves, mc_iso5652_value_of, invalid);
    const mc_iso5652_group read = mc_iso5652_group_of(&lines);
    mc_iso5652_group computed;
    for (unsigned i = 0; i < SIZE; i++) {
        computed.at[i] = mc_iso5652_with_parity(read.at[i] & 0xFFU);
    }
    /* The parity bit that goes with the ECC character is that of the byte as it was read. */
    computed.at[MC_ISO5652_POSITION_8] =
        (computed.at[MC_ISO5652_POSITION_8] & MC_ISO5652_PARITY_BIT) |
        (mc_iso5652_ecc(&read) & 0xFFU);
    mc_show_value(inspection, MC_ISO5652_GROUP_NAME(&reader->block, index), NULL,
                  "%s, from cell %zu", BYTES(&read, 0, MC_ISO5652_GROUP_DATA), cell);
    mc_show_check(inspection, "ECC and parity bits", "8.4.1",
                  GROUP_TEXT(&read, MC_ISO5652_POSITION_8),
                  GROUP_TEXT(&computed, MC_ISO5652_POSITION_8));
    show_correction(inspection, group, halves, &read);
}

void mc_iso5652_show_groups(mc_inspection *inspection, const mc_iso5652_block_reader *reader)
{
    const mc_iso5652_block *const block = &reader->block;
    mc_show_stage(inspection, "Groups as read, with 0000 for what is no code", "8.1");
    if (block->exchanged_tracks != 0) {
        mc_show_value(inspection, "put back in order", "7.2", "%s",
                      MC_ISO5652_TRACKS_TEXT(block->exchanged_tracks));
    }
    if (block->miscoded) {
        mc_show_check(
            inspection,
            MC_TEXT("the writer's code for %s", MC_ISO5652_CELLS_TEXT(block->miscoded_value, 4)),
            "9", MC_ISO5652_CELLS_TEXT(block->miscoded_cells, ROWS),
            MC_ISO5652_CELLS_TEXT(mc_iso5652_code_of[block->miscoded_value], ROWS));
    }
    size_t cell = mc_max_size(block->preamble.rows, MC_ISO5652_AMBLE_SUBGROUPS * ROWS);
    size_t index = 0;
    for (size_t i = 0; i < block->interval_count; i++) {
        const mc_iso5652_interval *const interval = &block->intervals[i];
        for (const size_t end = index + interval->groups; index < end; index++) {
            if (block->has_end_mark && index + block->groups_after_end_mark == block->groups) {
                cell += block->end_mark_repeats ? 2 * ROWS : ROWS;
            }
            show_group(inspection, reader, index, cell);
            cell += interval->half_group && index + 1 == end ? ROWS : MC_ISO5652_GROUP_ROWS;
        }
        cell += interval->resync_rows;
    }
}

static void show_character(mc_inspection *inspection, const char *name, const char *clause,
                           mc_iso5652_check_character character)
{
    mc_show_check(inspection, name, clause, MC_HEX(&character.recorded, 1),
                  MC_HEX(&character.computed, 1));
}

#define RESIDUAL_TEXT(byte)                                                                        \
    MC_TEXT("%02X (R1 %u, R2 %u)", byte, mc_iso5652_r1_of(byte), (byte)&MC_ISO5652_R2_MASK)

void mc_iso5652_show_last_groups(mc_inspection *inspection, const mc_iso5652_block_reader *reader)
{
    const mc_iso5652_block *const block = &reader->block;
    const mc_iso5652_last_groups *const last = &block->last_groups;
    if (!mc_iso5652_has_last_groups(block)) {
        return;
    }
    const size_t data_groups = block->groups - 2;
    const mc_iso5652_read_group *const groups = &reader->corrector.groups[data_groups];
    const mc_iso5652_group residual = mc_iso5652_group_of(&groups[0].corrected);
    const mc_iso5652_group crc = mc_iso5652_group_of(&groups[1].corrected);
    const mc_iso5652_group pads = {{0}};
    mc_iso5652_group copies;
    for (unsigned i = 0; i < SIZE; i++) {
        copies.at[i] = last->crc.computed;
    }
    mc_show_stage(inspection, "Residual group, after correction", "8.2");
    mc_show_value(inspection, "data bytes", NULL, "%u, after %zu data group%s%s", last->bytes,
                  data_groups, mc_plural(data_groups),
                  last->length_in_doubt ? MC_TEXT("; %u would fit as well", last->other_bytes)
                                        : "");
    if (last->bytes < MC_ISO5652_RESIDUAL_DATA) {
        mc_show_check(inspection, "pads", NULL,
                      BYTES(&residual, last->bytes, MC_ISO5652_RESIDUAL_DATA),
                      BYTES(&pads, last->bytes, MC_ISO5652_RESIDUAL_DATA));
    }
    show_character(inspection, "auxiliary CRC", "8.4.2", last->auxiliary);

    mc_show_stage(inspection, "CRC group, after correction", "8.3");
    show_character(inspection, data_groups % 2 == 0 ? "position 1, a pad" : "position 1, the CRC",
                   NULL, last->position_1);
    mc_show_check(inspection, "CRC, positions 2 to 6", "8.4.3",
                  BYTES(&crc, 1, MC_ISO5652_POSITION_7), BYTES(&copies, 1, MC_ISO5652_POSITION_7));
    mc_show_check(inspection, "residual character", "8.4.4", RESIDUAL_TEXT(last->residual.recorded),
                  RESIDUAL_TEXT(last->residual.computed));
}
