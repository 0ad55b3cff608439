/* ISO 5652: a track is damaged in a group if it has no code there, or if correction changed it.
 *
 * One case is open to doubt: an ECC character that is wrong, with good parity, in a block whose
 * CRCs agree. The writer may have computed it wrongly, or damage may have hit only that
 * character. It is damage if the tracks in which it differs show other signs of damage. For
 * example, an ECC that differs in tracks 2 and 5 is damage if both have errors elsewhere in the
 * interval, and otherwise breaks 8.4.1. */
#include "reference/iso5652/diagnose/damage.h"

#include "reference/iso5652/format/check_characters.h"
#include "reference/iso5652/read/block/syndrome.h"

/* Returns the damaged tracks of a group with a wrong ECC character. An odd number of transitions
 * is a sign of damage, since the writer's X allows for whatever the writer wrote. */
static unsigned settle_wrong_ecc(const mc_iso5652_read_group *group, size_t index, unsigned damaged,
                                 mc_iso5652_block *block)
{
    mc_iso5652_group right = mc_iso5652_group_of_fast(&group->corrected);
    const mc_iso5652_check_character ecc = {(uint8_t)right.at[MC_ISO5652_POSITION_8],
                                            (uint8_t)mc_iso5652_ecc(&right)};
    right.at[MC_ISO5652_POSITION_8] = mc_iso5652_with_parity(ecc.computed);
    const mc_iso5652_lines lines = mc_iso5652_lines_of(&right);
    const unsigned tracks = mc_iso5652_error_tracks(group, &lines);
    const unsigned own = mc_iso5652_error_tracks(group, &group->corrected);
    const bool damaged_elsewhere = (tracks & ~(damaged | block->control_error_tracks)) == 0;
    if ((mc_iso5652_count(tracks) <= 2 && (own != 0 || damaged_elsewhere)) ||
        (tracks & ~own & ~block->odd_tracks) == 0) {
        return tracks;
    }
    if (block->wrong_eccs++ == 0) {
        block->first_wrong_ecc = index;
        block->ecc = ecc;
    }
    return own;
}

static inline unsigned damage_of(const mc_iso5652_read_group *group, const mc_iso5652_block *block)
{
    return group->correction == MC_ISO5652_NO_ERROR || block->status == MC_ISO5652_UNREADABLE
               ? mc_iso5652_erasures(group)
               : mc_iso5652_error_tracks(group, &group->corrected);
}

static void note_error(const mc_iso5652_read_group *group, size_t index, unsigned lane,
                       mc_iso5652_track_errors *errors)
{
    enum { AT_ECC = 0x01, FIRST_HALF = 0xF0 };
    const unsigned wrong = group->read.track[lane] ^ group->corrected.track[lane];
    if (errors->groups++ == 0) {
        const bool early = mc_iso5652_has(group->invalid[0], lane) || (wrong & FIRST_HALF) != 0;
        errors->first_half = 2 * index + !early;
    }
    errors->dropped_groups += mc_iso5652_has(mc_iso5652_erasures(group), lane);
    errors->beyond_ecc |= wrong > AT_ECC;
}

static bool each_has_its_code(const uint32_t patterns[16])
{
    unsigned value = 0;
    while (value < MC_COUNT(mc_iso5652_code_of) &&
           (patterns[value] >> mc_iso5652_code_of[value] & 1U) != 0) {
        value++;
    }
    return value == MC_COUNT(mc_iso5652_code_of);
}

/* 9: a wrong entry in the writer's table gives the same cells wherever its value occurs. */
static void find_constant_miscodes(const mc_iso5652_block_reader *reader, uint8_t always_as[16])
{
    uint32_t patterns[MC_COUNT(mc_iso5652_code_of)] = {0};
    /* Once every value has been seen with its own code, the rest can change nothing. */
    for (size_t half = 0; half < 2 * reader->corrector.count && !each_has_its_code(patterns);
         half++) {
        const mc_iso5652_lines *const lines = &reader->corrector.groups[half / 2].corrected;
        for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
            patterns[lines->track[lane] >> (half % 2 == 0 ? 4 : 0) & 0xF] |=
                1U << mc_iso5652_code_in(reader->framer.halves[half], lane);
        }
    }
    for (unsigned value = 0; value < MC_COUNT(patterns); value++) {
        const uint32_t recorded = patterns[value] & ~1U;
        if (mc_iso5652_count(recorded) == 1 && recorded != 1U << mc_iso5652_code_of[value]) {
            always_as[value] = (uint8_t)__builtin_ctz(recorded);
        }
    }
}

static void count_damage(const mc_iso5652_read_group *groups, size_t first,
                         mc_iso5652_interval *interval, mc_iso5652_block *block)
{
    /* Where a block breaks off, its skewed tracks stop in different groups. That is no damage.
     * Three groups cover MC_ISO5652_MAX_SKEW. */
    enum { RAGGED_GROUPS = 3 };
    const bool ragged = first + interval->groups == block->groups && mc_iso5652_breaks_off(block);
    const size_t left_out = ragged ? RAGGED_GROUPS : interval->half_group;
    const size_t end = first + interval->groups - mc_min_size(left_out, interval->groups);
    if (ragged) {
        interval->error_tracks = 0;
    }
    for (size_t i = first; i < end; i++) {
        interval->error_tracks |= damage_of(&groups[i], block);
    }
    for (size_t i = first; i < end; i++) {
        const unsigned tracks =
            groups[i].correction == MC_ISO5652_WRONG_ECC && block->status != MC_ISO5652_UNREADABLE
                ? settle_wrong_ecc(&groups[i], i, interval->error_tracks, block)
                : damage_of(&groups[i], block);
        if (tracks == 0) {
            continue;
        }
        interval->error_tracks |= tracks;
        block->first_damaged_group = block->damaged_groups++ == 0 ? i : block->first_damaged_group;
        for (unsigned left = tracks; left != 0; left &= left - 1) {
            const unsigned lane = (unsigned)__builtin_ctz(left);
            note_error(&groups[i], i, lane, &block->track_errors[lane]);
        }
    }
    block->damaged_tracks |= interval->error_tracks;
}

void mc_iso5652_attribute_errors(mc_iso5652_block_reader *reader)
{
    mc_iso5652_framer *const framer = &reader->framer;
    for (size_t i = 0, first = 0; i < framer->interval_count; i++) {
        count_damage(reader->corrector.groups, first, &framer->intervals[i], &reader->block);
        first += framer->intervals[i].groups;
    }
    mc_iso5652_block *const block = &reader->block;
    if (block->status == MC_ISO5652_READ && block->damaged_groups > 0 && !block->miscoded) {
        find_constant_miscodes(reader, block->always_as);
    }
}
