/* ISO 5652, 7.2, 8, 9 and 13.1: the characters of a block, and the damage to them. */
#include "validator/iso5652/checks.h"

enum { REMARKED_BLOCKS = 10 };

/* The place of a group, which counts from 0. */
#define GROUP_PLACE(checks, block, index) group_place(checks, block, index, (char[MC_TEXT_SIZE]){0})

static const char *group_place(const mc_gcr_checks *checks, const mc_gcr_block *block, size_t index,
                               char text[MC_TEXT_SIZE])
{
    mc_format(text, MC_TEXT_SIZE, "block %" PRIu64 ", ", checks->blocks);
    if (index + 2 < block->groups) {
        mc_append(text, MC_TEXT_SIZE, "data group %zu", index + 1);
    } else {
        mc_append(text, MC_TEXT_SIZE, "%s group", index + 2 == block->groups ? "residual" : "CRC");
    }
    return text;
}

/* `position` is that of the character in the last group but `back`. */
static bool check_character(const mc_gcr_checks *checks, const mc_gcr_block *block, mc_check *check,
                            mc_gcr_comparison character, size_t back, unsigned position)
{
    MC_EXPECT(
        check, mc_gcr_agrees(character),
        MC_TEXT("%s, position %u", GROUP_PLACE(checks, block, block->groups - 1 - back), position),
        MC_TEXT("(%02X)", character.recorded), MC_TEXT("(%02X)", character.computed));
    return mc_gcr_agrees(character);
}

/* Where the data has even parity too, that is the one fault. */
static bool check_residual_group(const mc_gcr_checks *checks, const mc_gcr_block *block,
                                 mc_check *check, mc_gcr_comparison character, unsigned position,
                                 bool even)
{
    if (even && block->even_bytes == 0 && mc_gcr_agrees(character)) {
        mc_fail(check, GROUP_PLACE(checks, block, block->groups - 2), "even parity", "odd parity");
        return false;
    }
    return check_character(checks, block, check, character, 1, position);
}

static bool check_tail(const mc_gcr_checks *checks, const mc_gcr_block *block)
{
    const mc_gcr_tail *const tail = &block->tail;
    bool right = check_residual_group(checks, block, MC_GCR_CHECK(checks, PADDING), tail->pad,
                                      tail->pad_position, block->even_pad);
    right &= check_residual_group(checks, block, MC_GCR_CHECK(checks, AUXILIARY_CRC),
                                  tail->auxiliary, 7, block->even_auxiliary);
    right &=
        check_character(checks, block, MC_GCR_CHECK(checks, POSITION_1), tail->position_1, 0, 1);
    right &= check_character(checks, block, MC_GCR_CHECK(checks, CRC), tail->crc, 0, 2);
    right &= check_character(checks, block, MC_GCR_CHECK(checks, CRC_COPIES), tail->crc_copy, 0,
                             tail->copy_position);
    right &= check_character(checks, block, MC_GCR_CHECK(checks, RESIDUAL), tail->residual, 0, 7);
    return right;
}

static bool check_groups(const mc_gcr_checks *checks, const mc_gcr_block *block)
{
    mc_check *const parity = MC_GCR_CHECK(checks, PARITY);
    mc_check *const ecc = MC_GCR_CHECK(checks, ECC);
    mc_pass_many(MC_GCR_CHECK(checks, DATA_GROUP), block->groups);
    mc_pass_many(parity, block->size - block->even_bytes);
    if (block->even_bytes > 0) {
        mc_fail(parity,
                MC_TEXT("block %" PRIu64 ", byte %zu", checks->blocks, block->first_even_byte + 1),
                "even parity", "odd parity");
        mc_more_misses(parity, block->even_bytes - 1);
    }
    mc_pass_many(ecc, block->groups - block->wrong_eccs);
    if (block->wrong_eccs > 0) {
        check_character(checks, block, ecc, block->ecc, block->groups - 1 - block->first_wrong_ecc,
                        MC_GCR_GROUP_SIZE);
        mc_more_misses(ecc, block->wrong_eccs - 1);
    }
    MC_EXPECT(MC_GCR_CHECK(checks, CODE), !block->miscoded, MC_GCR_BLOCK_PLACE(checks),
              MC_TEXT("%s for %s", MC_GCR_CELLS_TEXT(block->miscoded_cells, MC_GCR_SUBGROUP_ROWS),
                      MC_GCR_CELLS_TEXT(block->miscoded_value, 4)),
              MC_GCR_CELLS_TEXT(mc_gcr_code_of[block->miscoded_value], MC_GCR_SUBGROUP_ROWS));
    return block->even_bytes == 0 && block->wrong_eccs == 0 && !block->miscoded;
}

/* In a capture it is more likely the probes that were exchanged. */
static void check_allocation(const mc_gcr_checks *checks, const mc_gcr_block *block)
{
    if (block->exchanged_tracks != 0) {
        mc_gcr_fail_or_doubt(
            checks->capture == NULL, MC_GCR_CHECK(checks, ALLOCATION), MC_GCR_BLOCK_PLACE(checks),
            MC_TEXT("%s in each other's place%s", MC_GCR_TRACKS_TEXT(block->exchanged_tracks),
                    checks->capture != NULL ? ", unless --set order is needed" : ""),
            "the bits of a character in tracks 2, 8, 1, 9, 3, 5, 6, 7 and 4");
    }
}

static const char *const ERRORS_ALLOWED = "errors in at most two tracks from MARK 1 to MARK 2";

static bool too_many_tracks(const mc_gcr_checks *checks, unsigned tracks)
{
    return tracks != 0 &&
           mc_fit_of(MC_GCR_CHECK(checks, ERROR_TRACKS), mc_gcr_count(tracks), 0) != MC_FIT_INSIDE;
}

/* Fails each stretch with errors in too many tracks, and returns how many there were. */
static size_t check_stretches(const mc_gcr_checks *checks, const mc_gcr_block *block)
{
    mc_check *const check = MC_GCR_CHECK(checks, ERROR_TRACKS);
    size_t failed = 0;
    for (size_t i = 0, first = 0; i < block->stretch_count; first += block->stretches[i++].groups) {
        const mc_gcr_stretch *const stretch = &block->stretches[i];
        if (too_many_tracks(checks, stretch->error_tracks)) {
            failed++;
            mc_fail(check,
                    MC_TEXT("block %" PRIu64 ", groups %zu to %zu", checks->blocks, first + 1,
                            first + stretch->groups),
                    MC_TEXT("errors in %s%s", MC_GCR_TRACKS_TEXT(stretch->error_tracks),
                            block->reading == MC_GCR_READ ? ", which were mended" : ""),
                    ERRORS_ALLOWED);
        } else if (block->reading == MC_GCR_READ) {
            mc_pass(check);
        }
    }
    return failed;
}

static void count_mending(mc_gcr_checks *checks, const mc_gcr_block *block)
{
    if (block->damaged_groups > 0) {
        checks->mended_groups += block->damaged_groups;
        for (unsigned lane = 0; lane < MC_GCR_TRACKS; lane++) {
            checks->mended_groups_in[lane] += block->damaged_groups_in[lane];
        }
        if (checks->mended_blocks++ < REMARKED_BLOCKS) {
            mc_remark(checks->judge, "%s: the first of %zu mended group%s, with errors in %s",
                      GROUP_PLACE(checks, block, block->first_damaged_group), block->damaged_groups,
                      mc_plural(block->damaged_groups), MC_GCR_TRACKS_TEXT(block->damaged_tracks));
        }
    }
    if (block->silent_tracks != 0) {
        mc_remark(checks->judge, "whole blocks have nothing in %s",
                  MC_GCR_TRACKS_TEXT(block->silent_tracks));
    }
    if ((block->flawed_tracks & ~block->silent_tracks) != 0) {
        mc_remark(checks->judge, "control sub-groups have errors in %s, which no clause limits",
                  MC_GCR_TRACKS_TEXT(block->flawed_tracks & ~block->silent_tracks));
    }
}

/* A block with little or no damage is unreadable because of the way in which it was put together.
 */
static bool blame_structure(const mc_gcr_checks *checks, const mc_gcr_block *block)
{
    if (block->has_end_mark && block->groups_after_end_mark != 2 &&
        !block->stretches[block->stretch_count - 1].half_group) {
        mc_fail(MC_GCR_CHECK(checks, LAST_GROUPS), MC_GCR_BLOCK_PLACE(checks),
                MC_TEXT("%zu group%s after the END MARK", block->groups_after_end_mark,
                        mc_plural(block->groups_after_end_mark)),
                "the residual group and the CRC group");
        return true;
    }
    for (size_t i = 0; i < block->stretch_count; i++) {
        if (block->stretches[i].half_group) {
            mc_fail(MC_GCR_CHECK(checks, DATA_GROUP), MC_GCR_BLOCK_PLACE(checks),
                    "a group of four characters", "eight characters in every group");
            return true;
        }
    }
    if (!block->has_end_mark && !block->headless && block->damaged_tracks == 0) {
        mc_fail(MC_GCR_CHECK(checks, HAS_END_MARK), MC_GCR_BLOCK_PLACE(checks), "no END MARK",
                "an END MARK after the last data group");
        return true;
    }
    return false;
}

/* One finding says why the block is lost; nothing else that seems wrong in it can be believed. */
static void check_lost_block(mc_gcr_checks *checks, const mc_gcr_area *area)
{
    const mc_gcr_block *const block = area->block;
    mc_check *const check = MC_GCR_CHECK(checks, ERROR_TRACKS);
    const bool cut = area->end_edge != MC_GCR_EDGE_SEEN && mc_gcr_breaks_off(block);
    const char *const reason = cut ? "the input ends inside a block" : "a block could not be read";
    if (check_stretches(checks, block) == 0) {
        if (cut) {
            mc_not_assessed(check, reason);
        } else if (block->endless) {
            checks->block_broke_off = true;
        } else if (block->reading == MC_GCR_GUESSED) {
            mc_warn(check, MC_GCR_BLOCK_PLACE(checks),
                    MC_TEXT("errors that cannot be mended safely, probably in %s alone",
                            MC_GCR_TRACKS_TEXT(block->damaged_tracks)),
                    ERRORS_ALLOWED);
        } else if (!blame_structure(checks, block)) {
            mc_fail(check, MC_GCR_BLOCK_PLACE(checks), "errors that no two tracks account for",
                    ERRORS_ALLOWED);
        }
    }
    mc_gcr_unassessed(checks, MC_GCR_RULE_PARITY, MC_GCR_RULE_END_MARK, reason);
    mc_gcr_unassessed(checks, MC_GCR_RULE_PREAMBLE, MC_GCR_RULE_POSTAMBLE, reason);
}

bool mc_gcr_check_contents(mc_gcr_checks *checks, const mc_gcr_area *area)
{
    const mc_gcr_block *const block = area->block;
    if (block->reading != MC_GCR_READ) {
        check_lost_block(checks, area);
        return false;
    }
    check_stretches(checks, block);
    count_mending(checks, block);
    check_allocation(checks, block);
    const bool groups_right = check_groups(checks, block);
    return check_tail(checks, block) && groups_right;
}

void mc_gcr_end_contents(mc_gcr_checks *checks)
{
    if (checks->mended_blocks == 0) {
        return;
    }
    char tracks[MC_TEXT_SIZE] = "";
    for (unsigned lane = 0; lane < MC_GCR_TRACKS; lane++) {
        if (checks->mended_groups_in[lane] > 0) {
            mc_append(tracks, sizeof tracks, "%s%" PRIu64 " in track %u", tracks[0] ? ", " : "",
                      checks->mended_groups_in[lane], lane + 1);
        }
    }
    mc_note_fact(checks->judge, "mended", "%" PRIu64 " group%s in %" PRIu64 " block%s: %s",
                 checks->mended_groups, mc_plural(checks->mended_groups), checks->mended_blocks,
                 mc_plural(checks->mended_blocks), tracks);
}
