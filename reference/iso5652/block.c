/* ISO 5652: frames and mends a block, and counts its damage. */
#include "reference/iso5652/block.h"

#include "reference/iso5652/characters.h"
#include "reference/iso5652/guessing.h"
#include "reference/iso5652/mistakes.h"

/* Whether anything was repaired but the parity of the last two groups, which a writer that gets
 * a check character wrong may well get wrong too. */
static bool data_was_mended(const mc_iso5652_mender *mender)
{
    unsigned tracks = 0;
    for (size_t i = 0; i < mender->count; i++) {
        const unsigned errors =
            mc_iso5652_error_tracks(&mender->groups[i], &mender->groups[i].corrected);
        tracks |= i + 2 < mender->count ? errors : errors & ~(unsigned)MC_ISO5652_PARITY_TRACK;
    }
    return tracks != 0;
}

/* The tail does not agree. That is the writer's doing only if no repair can be the cause: the
 * less redundancy the repairs have left, the more of the tail must still bear them out. */
static void weigh_disagreement(const mc_iso5652_mender *mender, mc_iso5652_block *block)
{
    const unsigned checked = 1U << MC_ISO5652_WHOLE | 1U << MC_ISO5652_ONE_TRACK;
    const unsigned solved = checked | 1U << MC_ISO5652_TWO_TRACKS | 1U << MC_ISO5652_WRONG_ECC;
    const mc_iso5652_tail *const tail = &block->tail;
    const size_t residual = mender->count - 2;
    const bool crc = mc_iso5652_agrees(tail->crc);
    /* The auxiliary CRC has had seven lengths to choose from. */
    const bool auxiliary =
        mc_iso5652_agrees(tail->auxiliary) && (crc || mc_iso5652_agrees(tail->residual));
    const bool corrected = data_was_mended(mender);
    bool read = !corrected || auxiliary || crc;
    if (!mc_iso5652_all_are(mender, 0, mender->count, checked)) {
        read = mc_iso5652_all_are(mender, 0, mender->count, solved) && auxiliary && crc &&
               (mc_iso5652_all_are(mender, residual, residual + 1, checked) ||
                mc_iso5652_agrees(tail->pad)) &&
               (mc_iso5652_all_are(mender, residual + 1, residual + 2, checked) ||
                mc_iso5652_crc_group_agrees(tail));
    }
    block->reading = read ? MC_ISO5652_READ : MC_ISO5652_UNREADABLE;
    block->trusted =
        read && !tail->length_in_doubt &&
        (corrected ? auxiliary && crc && mc_iso5652_agrees(tail->residual) : auxiliary || crc);
}

/* A wrong ECC character is damage if the tracks that it would take show other signs of damage.
 * An odd number of transitions is one: the writer's X allows for whatever the writer wrote. */
static unsigned settle_wrong_ecc(const mc_iso5652_patient *group, size_t index, unsigned known,
                                 mc_iso5652_block *block)
{
    mc_iso5652_group right = mc_iso5652_group_of(&group->corrected);
    const mc_iso5652_comparison ecc = {(uint8_t)right.at[MC_ISO5652_POSITION_8],
                                       (uint8_t)mc_iso5652_ecc(&right)};
    right.at[MC_ISO5652_POSITION_8] = mc_iso5652_with_parity(ecc.computed);
    const mc_iso5652_lines lines = mc_iso5652_lines_of(&right);
    const unsigned tracks = mc_iso5652_error_tracks(group, &lines);
    const unsigned own = mc_iso5652_error_tracks(group, &group->corrected);
    const bool suspect = (tracks & ~(known | block->flawed_tracks)) == 0;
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

static unsigned damage_of(const mc_iso5652_patient *group, const mc_iso5652_block *block)
{
    return mc_iso5652_error_tracks(
        group, block->reading == MC_ISO5652_UNREADABLE ? &group->read : &group->corrected);
}

static void count_damage(const mc_iso5652_patient *groups, size_t first,
                         mc_iso5652_stretch *stretch, mc_iso5652_block *block)
{
    /* Where a block breaks off, its skewed tracks stop in different groups. That is no damage. */
    enum { RAGGED_GROUPS = 3 };
    const bool ragged = first + stretch->groups == block->groups && mc_iso5652_breaks_off(block);
    const size_t left_out = ragged ? RAGGED_GROUPS : stretch->half_group;
    const size_t end = first + stretch->groups - mc_min_size(left_out, stretch->groups);
    if (ragged) {
        stretch->error_tracks = 0;
    }
    for (size_t i = first; i < end; i++) {
        stretch->error_tracks |= damage_of(&groups[i], block);
    }
    for (size_t i = first; i < end; i++) {
        const unsigned tracks =
            groups[i].repair == MC_ISO5652_WRONG_ECC && block->reading != MC_ISO5652_UNREADABLE
                ? settle_wrong_ecc(&groups[i], i, stretch->error_tracks, block)
                : damage_of(&groups[i], block);
        if (tracks == 0) {
            continue;
        }
        stretch->error_tracks |= tracks;
        block->first_damaged_group = block->damaged_groups++ == 0 ? i : block->first_damaged_group;
        for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
            block->damaged_groups_in[lane] += mc_iso5652_has(tracks, lane);
        }
    }
    block->damaged_tracks |= stretch->error_tracks;
}

static bool collect(mc_buffer *bytes, const mc_iso5652_mender *mender, bool corrected,
                    mc_error *error)
{
    bytes->size = 0;
    if (!mc_buffer_reserve(bytes, (mender->count + 1) * MC_ISO5652_GROUP_DATA, error)) {
        return false;
    }
    for (size_t i = 0; i < mender->count; i++) {
        const mc_iso5652_patient *const patient = &mender->groups[i];
        const mc_iso5652_group group =
            mc_iso5652_group_of(corrected ? &patient->corrected : &patient->read);
        for (size_t k = 0; k < MC_ISO5652_GROUP_DATA; k++) {
            bytes->data[bytes->size++] = (uint8_t)group.at[k];
        }
    }
    return true;
}

static unsigned skew_of(const mc_iso5652_head *head, const mc_iso5652_block *block)
{
    const unsigned doubtful = block->flawed_tracks | block->stretches[0].error_tracks;
    int64_t earliest = INT64_MAX;
    int64_t latest = INT64_MIN;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        if (!mc_iso5652_has(doubtful, lane)) {
            earliest = mc_iso5652_earlier(earliest, head->at.row[lane]);
            latest = mc_iso5652_later(latest, head->at.row[lane]);
        }
    }
    return latest > earliest ? (unsigned)(latest - earliest) : 0;
}

static void read_groups(mc_iso5652_decoder *decoder)
{
    mc_iso5652_block *const block = &decoder->block;
    block->reading = MC_ISO5652_UNREADABLE;
    block->size = block->groups * MC_ISO5652_GROUP_DATA;
    if (block->groups < 2 || block->endless) {
        return;
    }
    const unsigned in_controls =
        block->flawed_tracks | block->stretches[block->stretch_count - 1].error_tracks;
    mc_iso5652_mend(&decoder->mender, &decoder->framing, block->odd_tracks & ~in_controls, block);
    block->trusted = block->reading == MC_ISO5652_READ;
    block->tail = mc_iso5652_check_groups(&decoder->mender, false);
    /* Repairs that were refused although the tail agrees with them stay refused. */
    const bool disagrees = !mc_iso5652_tail_agrees(&block->tail);
    mc_iso5652_find_even_parity(decoder);
    if (block->reading == MC_ISO5652_UNREADABLE && disagrees) {
        weigh_disagreement(&decoder->mender, block);
    }
    block->size = (block->groups - 2) * MC_ISO5652_GROUP_DATA + block->tail.bytes;
    /* Groups without their frame could be any part of a block, unless all else agrees. */
    const bool framed = !block->headless && block->groups_after_end_mark == 2;
    if (!framed && !mc_iso5652_tail_agrees(&block->tail)) {
        block->reading = MC_ISO5652_UNREADABLE;
        block->trusted = block->undecided = false;
    }
}

bool mc_iso5652_decode_block(mc_iso5652_decoder *decoder, const mc_burst *view,
                             const mc_iso5652_head *head, int64_t from, int64_t to, mc_error *error)
{
    mc_iso5652_block *const block = &decoder->block;
    mc_iso5652_framing *const framing = &decoder->framing;
    *block = (mc_iso5652_block){0};
    if (!mc_iso5652_read_frame(framing, view, head, from, to, block, error) ||
        !mc_iso5652_admit_groups(decoder, error)) {
        return false;
    }
    read_groups(decoder);
    for (size_t i = 0, first = 0; i < framing->stretch_count; i++) {
        count_damage(decoder->mender.groups, first, &framing->stretches[i], block);
        first += framing->stretches[i].groups;
    }
    block->skew_rows = skew_of(head, block);
    const bool damaged = block->damaged_groups > 0 || block->reading != MC_ISO5652_READ;
    if (!collect(&decoder->data, &decoder->mender, true, error) ||
        (damaged && !collect(&decoder->as_read, &decoder->mender, false, error))) {
        return false;
    }
    block->data = decoder->data.data;
    block->as_read = damaged ? decoder->as_read.data : block->data;
    return true;
}

void mc_iso5652_describe_fragment(mc_iso5652_decoder *decoder, int64_t from, int64_t to)
{
    decoder->block = (mc_iso5652_block){.reading = MC_ISO5652_UNREADABLE, .headless = true};
    decoder->framing.start = from;
    decoder->framing.end = decoder->framing.past = to;
}

void mc_iso5652_decoder_free(mc_iso5652_decoder *decoder)
{
    mc_iso5652_framing_free(&decoder->framing);
    free(decoder->mender.groups);
    mc_buffer_free(&decoder->data);
    mc_buffer_free(&decoder->as_read);
}
