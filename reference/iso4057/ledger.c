/* Holds records back until the CRC's convention is known, and then says which are sound. */
#include "reference/iso4057/ledger.h"

#include "reference/base/bytes.h"
#include "reference/iso4057/crc.h"
#include "reference/iso4057/format.h"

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

static bool put(mc_iso4057_ledger *ledger, mc_iso4057_entry *entry, bool known_good,
                mc_error *error)
{
    if (entry->checked) {
        entry->convention = ledger->convention;
        entry->computed = known_good ? entry->recorded
                                     : mc_iso4057_crc_plain(ledger->convention, entry->record.data,
                                                            entry->record.size);
        entry->record.bad = entry->computed != entry->recorded;
    }
    return ledger->put(ledger->state, entry, error);
}

static void weigh(mc_iso4057_ledger *ledger, const mc_iso4057_entry *entry)
{
    const unsigned fits =
        mc_iso4057_conventions_fitting(entry->record.data, entry->record.size, entry->recorded);
    ledger->checked++;
    if (fits != 0) {
        ledger->fitting++;
        ledger->ruled_out |= ALL_CONVENTIONS & ~fits;
    }
}

bool mc_iso4057_ledger_add(mc_iso4057_ledger *ledger, const mc_iso4057_block *block,
                           mc_error *error)
{
    mc_iso4057_entry entry = entry_of(block);
    if (ledger->decided) {
        return put(ledger, &entry, block->frame.verified && ledger->convention == 0, error);
    }
    if (entry.checked) {
        weigh(ledger, &entry);
    }
    if (!mc_buffer_append(&ledger->data, entry.record.data, entry.record.size, error)) {
        return false;
    }
    ledger->waiting[ledger->count++] = entry;
    const bool plain = (ledger->ruled_out | 1U) == ALL_CONVENTIONS;
    return (!plain && ledger->count < MC_ISO4057_MAX_WAITING) ||
           mc_iso4057_ledger_settle(ledger, error);
}

bool mc_iso4057_ledger_settle(mc_iso4057_ledger *ledger, mc_error *error)
{
    const unsigned left = ALL_CONVENTIONS & ~ledger->ruled_out;
    if (!ledger->decided && left != 0 && 2 * ledger->fitting > ledger->checked) {
        ledger->convention = (unsigned)__builtin_ctz(left);
    }
    ledger->decided = ledger->decided || ledger->checked > 0;
    const size_t count = ledger->count;
    ledger->count = ledger->data.size = 0;
    size_t offset = 0;
    for (mc_iso4057_entry *entry = ledger->waiting; entry < ledger->waiting + count; entry++) {
        entry->record.data = entry->record.size > 0 ? ledger->data.data + offset : NULL;
        offset += entry->record.size;
        if (!put(ledger, entry, false, error)) {
            return false;
        }
    }
    return true;
}

void mc_iso4057_ledger_free(mc_iso4057_ledger *ledger)
{
    mc_buffer_free(&ledger->data);
}
