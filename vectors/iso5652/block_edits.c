/* ISO 5652: the faults that a writer can make in a block's characters and sub-groups. */
#include "vectors/iso5652/edits.h"

#include "reference/base/memory.h"

enum { ROWS = MC_ISO5652_SUBGROUP_ROWS };

/* In the order of mc_iso5652_role. */
static const char *const role_names =
    "term-1 sec-1 preamble-sync mark-1 half-group resync-mark-2 "
    "resync-sync resync-mark-1 end-mark mark-2 postamble-sync sec-2 "
    "term-2";

static mc_iso5652_group *residual_group(const mc_iso5652_edited_tape *tape)
{
    return &tape->encoder.groups[tape->encoder.data_groups];
}

/* Changes a character's byte by `xor`. Its parity stays odd unless `even` is true. */
static bool change(mc_iso5652_character *character, const mc_yaml *edit, mc_error *error)
{
    const bool even = mc_yaml_bool(edit, "even", false, error);
    const unsigned bits = (unsigned)mc_yaml_integer(edit, "xor", even ? 0 : 1, 1, 0xFF, error);
    *character = mc_iso5652_with_parity((*character ^ bits) & 0xFFU);
    *character ^= even ? MC_ISO5652_PARITY_BIT : 0;
    return !mc_failed(error);
}

static bool edit_parity(mc_iso5652_edited_tape *tape, const mc_yaml *edit, mc_error *error)
{
    const int64_t bytes = (int64_t)tape->encoder.bytes;
    const int64_t first = mc_yaml_integer(edit, "byte", 1, 1, bytes, error) - 1;
    const int64_t count = mc_yaml_integer(edit, "count", 1, 1, bytes - first, error);
    for (int64_t i = first; i < first + count; i++) {
        tape->encoder.groups[i / MC_ISO5652_GROUP_DATA].at[i % MC_ISO5652_GROUP_DATA] ^=
            MC_ISO5652_PARITY_BIT;
    }
    return !mc_failed(error);
}

static bool edit_pad(mc_iso5652_edited_tape *tape, const mc_yaml *edit, mc_error *error)
{
    const int64_t first = (int64_t)(tape->encoder.bytes % MC_ISO5652_GROUP_DATA) + 1;
    if (first > MC_ISO5652_RESIDUAL_DATA) {
        return MC_YAML_ERROR(edit, error, "the residual group of this block has no pad");
    }
    const int64_t at =
        mc_yaml_integer(edit, "position", first, first, MC_ISO5652_RESIDUAL_DATA, error);
    return change(&residual_group(tape)->at[at - 1], edit, error);
}

static bool edit_auxiliary_crc(mc_iso5652_edited_tape *tape, const mc_yaml *edit, mc_error *error)
{
    return change(&residual_group(tape)->at[MC_ISO5652_POSITION_7], edit, error);
}

static bool edit_crc(mc_iso5652_edited_tape *tape, const mc_yaml *edit, mc_error *error)
{
    const int64_t only = mc_yaml_integer(edit, "position", 0, 1, MC_ISO5652_POSITION_7, error);
    const int64_t first = tape->encoder.data_groups % 2 == 0 ? 2 : 1;
    for (int64_t at = 1; at <= MC_ISO5652_POSITION_7; at++) {
        if (only != 0 ? at == only : at >= first) {
            change(&residual_group(tape)[1].at[at - 1], edit, error);
        }
    }
    return !mc_failed(error);
}

static bool edit_swap_position_1(mc_iso5652_edited_tape *tape, const mc_yaml *edit, mc_error *error)
{
    mc_iso5652_group *const group = &residual_group(tape)[1];
    if (group->at[1] == MC_ISO5652_PAD) {
        return MC_YAML_ERROR(edit, error, "the CRC of this block is the same as a pad");
    }
    group->at[0] = tape->encoder.data_groups % 2 == 0 ? group->at[1] : MC_ISO5652_PAD;
    return true;
}

static bool edit_residual(mc_iso5652_edited_tape *tape, const mc_yaml *edit, mc_error *error)
{
    return change(&residual_group(tape)[1].at[MC_ISO5652_POSITION_7], edit, error);
}

static bool edit_ecc(mc_iso5652_edited_tape *tape, const mc_yaml *edit, mc_error *error)
{
    const size_t first = mc_iso5652_edit_group(tape, edit, error);
    const int64_t max_count = (int64_t)(tape->encoder.data_groups + 2 - first);
    const size_t count = (size_t)mc_yaml_integer(edit, "count", 1, 1, max_count, error);
    for (size_t i = first; i < first + count; i++) {
        change(&tape->encoder.groups[i].at[MC_ISO5652_POSITION_8], edit, error);
    }
    return !mc_failed(error);
}

/* Damage that leaves valid codes, so that nothing points to the track. */
static bool edit_recode(mc_iso5652_edited_tape *tape, const mc_yaml *edit, mc_error *error)
{
    mc_iso5652_group *const group = &tape->encoder.groups[mc_iso5652_edit_group(tape, edit, error)];
    const unsigned tracks =
        mc_edit_tracks(edit, "tracks", MC_ISO5652_TRACK(1), MC_ISO5652_TRACKS, error);
    const uint8_t bits = (uint8_t)mc_yaml_integer(edit, "xor", 0x80, 1, 0xFF, error);
    mc_iso5652_lines lines = mc_iso5652_lines_of(group);
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        lines.track[lane] ^= mc_iso5652_has(tracks, lane) ? bits : 0;
    }
    *group = mc_iso5652_group_of(&lines);
    return !mc_failed(error);
}

/* Finds the `index`th sub-group of the role `at`, and checks that `count` start there. */
static bool find(const mc_iso5652_encoder *encoder, const mc_yaml *edit, size_t *first,
                 size_t *count, mc_error *error)
{
    const int role = mc_yaml_as_choice(mc_yaml_require(edit, "at", error), 0, role_names, error);
    int64_t left = mc_yaml_integer(edit, "index", 1, 1, INT32_MAX, error);
    for (*first = 0; *first < encoder->subgroup_count; ++*first) {
        if ((int)encoder->subgroups[*first].role == role && --left == 0) {
            const int64_t max_count = (int64_t)(encoder->subgroup_count - *first);
            *count = (size_t)mc_yaml_integer(edit, "count", 1, 1, max_count, error);
            return !mc_failed(error);
        }
    }
    return MC_YAML_ERROR(edit, error, "the block has no such sub-group");
}

/* The patterns under `cells`; returns their number, or 0 on an error. */
static size_t patterns_of(const mc_yaml *edit, uint8_t patterns[MC_ISO5652_MAX_EDIT_CELLS],
                          mc_error *error)
{
    uint8_t cells[MC_ISO5652_MAX_EDIT_CELLS];
    const size_t count = mc_edit_bits(edit, "cells", 0, MC_ISO5652_MAX_EDIT_CELLS, cells, error);
    if (count == 0 || count % ROWS != 0) {
        mc_yaml_store_error(edit, error, "'cells' must give five cells for each sub-group");
        return 0;
    }
    for (size_t i = 0; i < count; i++) {
        patterns[i / ROWS] = (uint8_t)((i % ROWS == 0 ? 0 : patterns[i / ROWS] << 1) | cells[i]);
    }
    return count / ROWS;
}

static bool edit_replace(mc_iso5652_edited_tape *tape, const mc_yaml *edit, mc_error *error)
{
    uint8_t patterns[MC_ISO5652_MAX_EDIT_CELLS];
    const size_t pattern_count = patterns_of(edit, patterns, error);
    size_t first;
    size_t count;
    if (pattern_count == 0 || !find(&tape->encoder, edit, &first, &count, error)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        mc_iso5652_subgroup *const subgroup = &tape->encoder.subgroups[first + i];
        *subgroup = mc_iso5652_control(subgroup->role, patterns[i % pattern_count]);
    }
    return true;
}

static bool edit_remove(mc_iso5652_edited_tape *tape, const mc_yaml *edit, mc_error *error)
{
    mc_iso5652_encoder *const encoder = &tape->encoder;
    size_t first;
    size_t count;
    if (!find(encoder, edit, &first, &count, error)) {
        return false;
    }
    encoder->subgroup_count -= count;
    memmove(encoder->subgroups + first, encoder->subgroups + first + count,
            (encoder->subgroup_count - first) * sizeof *encoder->subgroups);
    return true;
}

static bool edit_insert(mc_iso5652_edited_tape *tape, const mc_yaml *edit, mc_error *error)
{
    mc_iso5652_encoder *const encoder = &tape->encoder;
    uint8_t patterns[MC_ISO5652_MAX_EDIT_CELLS];
    const size_t count = patterns_of(edit, patterns, error);
    size_t first;
    size_t one;
    if (count == 0 || !find(encoder, edit, &first, &one, error)) {
        return false;
    }
    mc_iso5652_subgroup *const subgroups =
        mc_grow(encoder->subgroups, &encoder->subgroup_capacity, encoder->subgroup_count + count,
                sizeof *subgroups, error);
    if (!subgroups) {
        return false;
    }
    memmove(subgroups + first + count, subgroups + first,
            (encoder->subgroup_count - first) * sizeof *subgroups);
    for (size_t i = 0; i < count; i++) {
        subgroups[first + i] = mc_iso5652_control(MC_ISO5652_ROLE_RESYNC_SYNC, patterns[i]);
    }
    encoder->subgroups = subgroups;
    encoder->subgroup_count += count;
    return true;
}

static void translate(mc_iso5652_encoder *encoder, uint8_t from, uint8_t to, bool both_ways)
{
    for (size_t i = 0; i < encoder->subgroup_count; i++) {
        mc_iso5652_subgroup *const subgroup = &encoder->subgroups[i];
        for (unsigned lane = 0; subgroup->role == MC_ISO5652_ROLE_GROUP && lane < MC_ISO5652_TRACKS;
             lane++) {
            uint8_t *const cells = &subgroup->cells[lane];
            *cells = *cells == from ? to : both_ways && *cells == to ? from : *cells;
        }
    }
}

static uint8_t code_under(const mc_yaml *edit, const char *key, mc_error *error)
{
    return mc_iso5652_code_of[mc_yaml_integer(edit, key, 0, 0, 15, error)];
}

static bool edit_miscode(mc_iso5652_edited_tape *tape, const mc_yaml *edit, mc_error *error)
{
    uint8_t patterns[MC_ISO5652_MAX_EDIT_CELLS];
    const uint8_t code = code_under(edit, "value", error);
    if (patterns_of(edit, patterns, error) == 0) {
        return false;
    }
    translate(&tape->encoder, code, patterns[0], false);
    return !mc_failed(error);
}

static bool edit_exchange_codes(mc_iso5652_edited_tape *tape, const mc_yaml *edit, mc_error *error)
{
    const uint8_t code = code_under(edit, "value", error);
    translate(&tape->encoder, code, code_under(edit, "with", error), true);
    return !mc_failed(error);
}

const mc_iso5652_edit mc_iso5652_block_edits[] = {
    {"parity", "byte count", MC_ISO5652_ARRANGED, edit_parity},
    {"pad", "position xor even", MC_ISO5652_ARRANGED, edit_pad},
    {"auxiliary-crc", "xor even", MC_ISO5652_AUXILIARY_ADDED, edit_auxiliary_crc},
    {"crc", "position xor even", MC_ISO5652_CRC_ADDED, edit_crc},
    {"swap-position-1", "", MC_ISO5652_CRC_ADDED, edit_swap_position_1},
    {"residual", "xor even", MC_ISO5652_CRC_ADDED, edit_residual},
    {"ecc", "group count xor even", MC_ISO5652_ECC_ADDED, edit_ecc},
    {"recode", "group tracks xor", MC_ISO5652_ECC_ADDED, edit_recode},
    {"replace", "at index count cells", MC_ISO5652_FRAMED, edit_replace},
    {"remove", "at index count", MC_ISO5652_FRAMED, edit_remove},
    {"insert", "at index cells", MC_ISO5652_FRAMED, edit_insert},
    {"miscode", "value cells", MC_ISO5652_FRAMED, edit_miscode},
    {"exchange-codes", "value with", MC_ISO5652_FRAMED, edit_exchange_codes},
    {0}};
