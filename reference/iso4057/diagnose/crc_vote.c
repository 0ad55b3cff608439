/* Holds records back until the CRC's convention is known, and then says which are sound. */
#include "reference/iso4057/diagnose/crc_vote.h"

#include "reference/base/bytes.h"
#include "reference/iso4057/diagnose/crc_conventions.h"
#include "reference/iso4057/format/constants.h"

enum { ALL_CONVENTIONS = (1 << MC_ISO4057_CONVENTIONS) - 1 };

static mc_iso4057_entry entry_of(const mc_iso4057_block *block)
{
    mc_iso4057_entry entry = {
        .track = block->track, .number = block->number, .may_be_tail = block->burst.abrupt_start};
    if (mc_iso4057_is_control(block)) {
        entry.record = (mc_record){.kind = MC_RECORD_MARK, .bad = !block->frame.verified};
        return entry;
    }
    entry.checked = mc_iso4057_is_legible(block);
    entry.record = (mc_record){.data = block->body, .bad = !entry.checked};
    if (block->body_size > MC_ISO4057_CRC_BYTES) {
        entry.record.size = block->body_size - MC_ISO4057_CRC_BYTES;
        entry.recorded = mc_le16(block->body + entry.record.size);
    }
    return entry;
}

static bool put(mc_iso4057_crc_vote *vote, mc_iso4057_entry *entry, bool known_good,
                mc_error *error)
{
    if (entry->checked) {
        entry->convention = vote->convention;
        entry->computed = known_good
                              ? entry->recorded
                              : mc_iso4057_crc_by_convention(vote->convention, entry->record.data,
                                                             entry->record.size);
        entry->record.bad = entry->computed != entry->recorded;
    }
    return vote->put(vote->state, entry, error);
}

static void weigh(mc_iso4057_crc_vote *vote, const mc_iso4057_entry *entry)
{
    const unsigned fits =
        mc_iso4057_conventions_fitting(entry->record.data, entry->record.size, entry->recorded);
    vote->checked++;
    if (fits != 0) {
        vote->fitting++;
        vote->ruled_out |= ALL_CONVENTIONS & ~fits;
    }
}

bool mc_iso4057_crc_vote_add(mc_iso4057_crc_vote *vote, const mc_iso4057_block *block,
                             mc_error *error)
{
    mc_iso4057_entry entry = entry_of(block);
    if (vote->decided) {
        return put(vote, &entry, block->frame.verified && vote->convention == 0, error);
    }
    if (entry.checked) {
        weigh(vote, &entry);
    }
    if (!mc_buffer_append(&vote->data, entry.record.data, entry.record.size, error)) {
        return false;
    }
    vote->waiting[vote->count++] = entry;
    const bool plain = (vote->ruled_out | 1U) == ALL_CONVENTIONS;
    return (!plain && vote->count < MC_ISO4057_MAX_WAITING) ||
           mc_iso4057_crc_vote_settle(vote, error);
}

bool mc_iso4057_crc_vote_settle(mc_iso4057_crc_vote *vote, mc_error *error)
{
    const unsigned left = ALL_CONVENTIONS & ~vote->ruled_out;
    if (!vote->decided && left != 0 && 2 * vote->fitting > vote->checked) {
        vote->convention = (unsigned)__builtin_ctz(left);
    }
    vote->decided = vote->decided || vote->checked > 0;
    const size_t count = vote->count;
    vote->count = vote->data.size = 0;
    size_t offset = 0;
    for (mc_iso4057_entry *entry = vote->waiting; entry < vote->waiting + count; entry++) {
        entry->record.data = entry->record.size > 0 ? vote->data.data + offset : NULL;
        offset += entry->record.size;
        if (!put(vote, entry, false, error)) {
            return false;
        }
    }
    return true;
}

void mc_iso4057_crc_vote_free(mc_iso4057_crc_vote *vote)
{
    mc_buffer_free(&vote->data);
}
