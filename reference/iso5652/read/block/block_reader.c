/* ISO 5652: frames and mends a block, and counts its damage. */
#include "reference/iso5652/read/block/block_reader.h"

#include "reference/iso5652/diagnose/erasure_search.h"
#include "reference/iso5652/diagnose/writer_faults.h"
#include "reference/iso5652/format/check_characters.h"

/* Whether anything was repaired but the parity of the last two groups, which a writer that gets
 * a check character wrong may well get wrong too. */
static bool data_was_corrected(const mc_iso5652_corrector *corrector)
{
    unsigned tracks = 0;
    for (size_t i = 0; i < corrector->count; i++) {
        const unsigned errors =
            mc_iso5652_error_tracks(&corrector->groups[i], &corrector->groups[i].corrected);
        tracks |= i + 2 < corrector->count ? errors : errors & ~(unsigned)MC_ISO5652_PARITY_TRACK;
    }
    return tracks != 0;
}

/* The tail does not agree. That is the writer's doing only if no repair can be the cause: the
 * less redundancy the repairs have left, the more of the tail must still bear them out. */
static void weigh_disagreement(const mc_iso5652_corrector *corrector, mc_iso5652_block *block)
{
    const unsigned checked = 1U << MC_ISO5652_NO_ERROR | 1U << MC_ISO5652_ONE_TRACK;
    const unsigned solved = checked | 1U << MC_ISO5652_TWO_TRACKS | 1U << MC_ISO5652_WRONG_ECC;
    const mc_iso5652_last_groups *const last_groups = &block->last_groups;
    const size_t residual = corrector->count - 2;
    const bool crc = mc_iso5652_agrees(last_groups->crc);
    /* The auxiliary CRC has had seven lengths to choose from. */
    const bool auxiliary = mc_iso5652_agrees(last_groups->auxiliary) &&
                           (crc || mc_iso5652_agrees(last_groups->residual));
    const bool corrected = data_was_corrected(corrector);
    bool read = !corrected || auxiliary || crc;
    if (!mc_iso5652_all_are(corrector, 0, corrector->count, checked)) {
        read = mc_iso5652_all_are(corrector, 0, corrector->count, solved) && auxiliary && crc &&
               (mc_iso5652_all_are(corrector, residual, residual + 1, checked) ||
                mc_iso5652_agrees(last_groups->pad)) &&
               (mc_iso5652_all_are(corrector, residual + 1, residual + 2, checked) ||
                mc_iso5652_crc_group_agrees(last_groups));
    }
    block->status = read ? MC_ISO5652_READ : MC_ISO5652_UNREADABLE;
    block->trusted = read && !last_groups->length_in_doubt &&
                     (corrected ? auxiliary && crc && mc_iso5652_agrees(last_groups->residual)
                                : auxiliary || crc);
}

/* A wrong ECC character is damage if the tracks that it would take show other signs of damage.
 * An odd number of transitions is one: the writer's X allows for whatever the writer wrote. */
static unsigned settle_wrong_ecc(const mc_iso5652_read_group *group, size_t index,
                                 unsigned erasures, mc_iso5652_block *block)
{
    mc_iso5652_group right = mc_iso5652_group_of(&group->corrected);
    const mc_iso5652_check_character ecc = {(uint8_t)right.at[MC_ISO5652_POSITION_8],
                                            (uint8_t)mc_iso5652_ecc(&right)};
    right.at[MC_ISO5652_POSITION_8] = mc_iso5652_with_parity(ecc.computed);
    const mc_iso5652_lines lines = mc_iso5652_lines_of(&right);
    const unsigned tracks = mc_iso5652_error_tracks(group, &lines);
    const unsigned own = mc_iso5652_error_tracks(group, &group->corrected);
    const bool suspect = (tracks & ~(erasures | block->control_error_tracks)) == 0;
    if ((mc_iso5652_count(tracks) <= 2 && (own != 0 || suspect)) ||
        (tracks & ~own & ~block->odd_tracks) == 0) {
        return tracks;
    }
    if (block->wrong_eccs++ == 0) {
        block->first_wrong_ecc = index;
        block->ecc = ecc;
    }
    return own;
}

static unsigned damage_of(const mc_iso5652_read_group *group, const mc_iso5652_block *block)
{
    return mc_iso5652_error_tracks(
        group, block->status == MC_ISO5652_UNREADABLE ? &group->read : &group->corrected);
}

static void count_damage(const mc_iso5652_read_group *groups, size_t first,
                         mc_iso5652_interval *interval, mc_iso5652_block *block)
{
    /* Where a block breaks off, its skewed tracks stop in different groups. That is no damage. */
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
        for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
            block->damaged_groups_in[lane] += mc_iso5652_has(tracks, lane);
        }
    }
    block->damaged_tracks |= interval->error_tracks;
}

static bool collect(mc_buffer *bytes, const mc_iso5652_corrector *corrector, bool corrected,
                    mc_error *error)
{
    bytes->size = 0;
    if (!mc_buffer_reserve(bytes, (corrector->count + 1) * MC_ISO5652_GROUP_DATA, error)) {
        return false;
    }
    for (size_t i = 0; i < corrector->count; i++) {
        const mc_iso5652_read_group *const as_read = &corrector->groups[i];
        const mc_iso5652_group group =
            mc_iso5652_group_of(corrected ? &as_read->corrected : &as_read->read);
        for (size_t k = 0; k < MC_ISO5652_GROUP_DATA; k++) {
            bytes->data[bytes->size++] = (uint8_t)group.at[k];
        }
    }
    return true;
}

static unsigned skew_of(const mc_iso5652_alignment *alignment, const mc_iso5652_block *block)
{
    const unsigned doubtful = block->control_error_tracks | block->intervals[0].error_tracks;
    int64_t earliest = INT64_MAX;
    int64_t latest = INT64_MIN;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        if (!mc_iso5652_has(doubtful, lane)) {
            earliest = mc_iso5652_earlier(earliest, alignment->at.row[lane]);
            latest = mc_iso5652_later(latest, alignment->at.row[lane]);
        }
    }
    return latest > earliest ? (unsigned)(latest - earliest) : 0;
}

static void read_groups(mc_iso5652_block_reader *reader)
{
    mc_iso5652_block *const block = &reader->block;
    block->status = MC_ISO5652_UNREADABLE;
    block->size = block->groups * MC_ISO5652_GROUP_DATA;
    if (block->groups < 2 || block->truncated) {
        return;
    }
    const unsigned in_controls =
        block->control_error_tracks | block->intervals[block->interval_count - 1].error_tracks;
    mc_iso5652_search_erasures(&reader->corrector, &reader->framer,
                               block->odd_tracks & ~in_controls, block);
    block->trusted = block->status == MC_ISO5652_READ;
    block->last_groups = mc_iso5652_compare_corrected(&reader->corrector, false);
    /* Repairs that were refused although the tail agrees with them stay refused. */
    const bool disagrees = !mc_iso5652_last_groups_agree(&block->last_groups);
    mc_iso5652_find_even_parity(reader);
    if (block->status == MC_ISO5652_UNREADABLE && disagrees) {
        weigh_disagreement(&reader->corrector, block);
    }
    block->size = (block->groups - 2) * MC_ISO5652_GROUP_DATA + block->last_groups.bytes;
    /* Groups without their frame could be any part of a block, unless all else agrees. */
    const bool framed = !block->lacks_preamble && block->groups_after_end_mark == 2;
    if (!framed && !mc_iso5652_last_groups_agree(&block->last_groups)) {
        block->status = MC_ISO5652_UNREADABLE;
        block->trusted = block->undecided = false;
    }
}

bool mc_iso5652_read_block(mc_iso5652_block_reader *reader, const mc_burst *view,
                           const mc_iso5652_alignment *alignment, int64_t from, int64_t to,
                           mc_error *error)
{
    mc_iso5652_block *const block = &reader->block;
    mc_iso5652_framer *const framer = &reader->framer;
    *block = (mc_iso5652_block){0};
    if (!mc_iso5652_find_groups(framer, view, alignment, from, to, block, error) ||
        !mc_iso5652_translate_as_written(reader, error)) {
        return false;
    }
    read_groups(reader);
    for (size_t i = 0, first = 0; i < framer->interval_count; i++) {
        count_damage(reader->corrector.groups, first, &framer->intervals[i], block);
        first += framer->intervals[i].groups;
    }
    block->skew_rows = skew_of(alignment, block);
    const bool damaged = block->damaged_groups > 0 || block->status != MC_ISO5652_READ;
    if (!collect(&reader->data, &reader->corrector, true, error) ||
        (damaged && !collect(&reader->as_read, &reader->corrector, false, error))) {
        return false;
    }
    block->data = reader->data.data;
    block->as_read = damaged ? reader->as_read.data : block->data;
    return true;
}

void mc_iso5652_describe_fragment(mc_iso5652_block_reader *reader, int64_t from, int64_t to)
{
    reader->block = (mc_iso5652_block){.status = MC_ISO5652_UNREADABLE, .lacks_preamble = true};
    reader->framer.start = from;
    reader->framer.end = reader->framer.past = to;
}

void mc_iso5652_block_reader_free(mc_iso5652_block_reader *reader)
{
    mc_iso5652_framer_free(&reader->framer);
    free(reader->corrector.groups);
    mc_buffer_free(&reader->data);
    mc_buffer_free(&reader->as_read);
}
