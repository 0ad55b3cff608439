/* 7.5.1: what the tracks of a bad cylinder should hold. None of it can fail a disk. */
#include "validator/iso7065/checks.h"

#include <math.h>

enum { BYTE = MC_FLOPPY_BYTE };

typedef enum part { IDENTIFIER_GAP, DATA_MARK, DATA_FIELD, DATA_EDC, DATA_GAP, PARTS } part;

static const char *const part_rules[PARTS] = {
    "iso7065:7.5.1.3:identifier-gap", "iso7065:7.5.1.4.1:data-mark", "iso7065:7.5.1.4.2:data-field",
    "iso7065:7.5.1.4.3:edc", "iso7065:7.5.1.5:data-gap"};

/* The bytes of each part, which are those of a good track. */
typedef struct layout {
    size_t bytes[PARTS];
    size_t zeros, total; /* the total reaches from an identifier to the zeros of the next */
} layout;

static layout layout_of(mc_iso7065_checks *checks, unsigned size_code)
{
    mc_check *const mark = mc_check_of(checks->judge, "iso7065:6.4.1:mark");
    layout self = {.zeros = (size_t)mc_limit_integer(mark, "zeros")};
    self.bytes[IDENTIFIER_GAP] =
        (size_t)mc_limit_integer(mc_check_of(checks->judge, "iso7065:6.3:length"), "bytes");
    self.bytes[DATA_MARK] = self.zeros + (size_t)mc_limit_integer(mark, "syncs") + 1;
    self.bytes[DATA_FIELD] = mc_size_of_code(size_code);
    self.bytes[DATA_EDC] = MC_FLOPPY_EDC_SIZE;
    self.bytes[DATA_GAP] = (size_t)mc_iso7065_sized_limit(
        mc_check_of(checks->judge, "iso7065:6.5:length"), "bytes", size_code);
    for (part each = 0; each < PARTS; each++) {
        self.total += self.bytes[each];
    }
    return self;
}

/* The size of sector that comes nearest to the least pitch of the identifiers. */
static unsigned find_size_code(mc_iso7065_checks *checks, const mc_floppy_decoded_track *decoded)
{
    size_t least = SIZE_MAX;
    for (size_t i = 0; i + 1 < checks->track->sector_count; i++) {
        const mc_floppy_sector_read *const seen = &decoded->reads[i].items[0];
        if (seen->next) {
            least = mc_min_size(least, (seen->next->start - seen->identifier->start) / BYTE);
        }
    }
    if (least == SIZE_MAX) {
        return (unsigned)mc_max_size(mc_floppy_size_code(checks->disk), 1);
    }
    unsigned code = 1;
    while (code < MC_ISO7065_MAX_SIZE_CODE && least > mc_size_of_code(code + 1)) {
        code++;
    }
    checks->notes->size_code = code;
    return code;
}

static void note_parts(const mc_floppy_decoded_track *decoded, const layout *self,
                       const mc_floppy_sector_read *seen, bool last,
                       mc_iso7065_outcome outcomes[PARTS])
{
    size_t from = seen->identifier->end;
    const size_t next =
        !last && seen->next ? seen->next->start - seen->next->zeros * (size_t)BYTE : SIZE_MAX;
    const double excess = mc_floppy_distance(from, next) - (double)self->total;
    for (part each = 0; each < PARTS; each++) {
        const size_t end = from + self->bytes[each] * BYTE;
        if (end > decoded->clocked.windows.count) {
            return;
        }
        const bool filled =
            mc_floppy_unfilled(&decoded->windows, from, mc_min_size(end, next)) == 0;
        /* Where the next identifier is ill-defined, the one after it is far away. */
        const bool length =
            each != DATA_GAP || mc_floppy_same_length(excess, 0) || excess > mc_size_of_code(1);
        MC_ISO7065_NOTE(&outcomes[each], mc_iso7065_met(filled && length),
                        filled ? MC_TEXT("%.0f bytes", (double)self->bytes[each] + excess)
                               : "other bytes",
                        MC_TEXT("%zu (4E)", self->bytes[each]));
        from = end;
    }
}

static void check_sector(mc_iso7065_checks *checks, const mc_floppy_decoded_track *decoded,
                         const layout *self, size_t sector)
{
    const mc_floppy_sector_reads *const seen = &decoded->reads[sector];
    mc_iso7065_outcome outcomes[PARTS] = {{MC_ISO7065_UNSEEN}};
    mc_iso7065_outcome mark = {MC_ISO7065_UNSEEN};
    for (size_t i = 0; i < seen->count; i++) {
        mc_iso7065_note_mark(&mark, mc_check_of(checks->judge, "iso7065:6.2.1:mark"),
                             &decoded->windows, seen->items[i].identifier, (unsigned)self->zeros,
                             true);
        note_parts(decoded, self, &seen->items[i], sector + 1 == checks->track->sector_count,
                   outcomes);
    }
    mc_iso7065_report(checks, mc_check_of(checks->judge, "iso7065:7.5.1.2.1:mark"), sector, &mark);
    for (part each = 0; each < PARTS; each++) {
        mc_iso7065_report(checks, mc_check_of(checks->judge, part_rules[each]), sector,
                          &outcomes[each]);
    }
}

static void check_index_gap(mc_iso7065_checks *checks, const mc_floppy_decoded_track *decoded)
{
    mc_check *const length_rule = mc_check_of(checks->judge, "iso7065:6.1:length");
    const double nominal = mc_limit(length_rule, "bytes");
    const double defined =
        nominal - mc_limit(mc_check_of(checks->judge, "iso7065:6.1:fill"), "ill-defined");
    mc_iso7065_outcome outcome = {MC_ISO7065_UNSEEN};
    for (size_t i = 0; i < decoded->reads[0].count && decoded->turns.cued; i++) {
        const mc_floppy_sector_read *const seen = &decoded->reads[0].items[i];
        const double length = mc_iso7065_index_gap(decoded, seen, seen->identifier->zeros);
        const bool right = fabs(round(length - nominal)) <= mc_limit(length_rule, "play");
        const bool filled = (double)seen->identifier->gap.filled >= defined;
        MC_ISO7065_NOTE(&outcome, mc_iso7065_met(right && filled),
                        right ? "a mark or other bytes" : MC_TEXT("%.0f bytes", length),
                        MC_TEXT("%.0f (4E)", nominal));
    }
    mc_iso7065_report(checks, mc_check_of(checks->judge, "iso7065:7.5.1.1:index-gap"), SIZE_MAX,
                      &outcome);
}

static void check_addresses(mc_iso7065_checks *checks)
{
    const mc_floppy_track *const track = checks->track;
    for (size_t i = 0; i < track->sector_count; i++) {
        const mc_sector *const sector = &track->sectors[i];
        const mc_address address = sector->address;
        MC_ISO7065_EXPECT(
            checks, mc_check_of(checks->judge, "iso7065:7.5.1.2.2:address"),
            !sector->bad_identifier && mc_floppy_sector_marks_bad(sector, track->listing), i,
            MC_TEXT("%02X %02X %02X %02X%s", address.cylinder, address.side, address.number,
                    address.size_code, sector->bad_identifier ? " with a wrong EDC" : ""),
            "FF FF FF FF with a right EDC");
    }
}

void mc_iso7065_check_bad_track(mc_iso7065_checks *checks, const mc_floppy_decoded_track *decoded)
{
    /* Without one right identifier the track fails 7.5.2, and that is its finding. */
    if (!checks->track->marked_bad) {
        return;
    }
    check_addresses(checks);
    if (!decoded->flux || decoded->windows.modulation != MC_MFM) {
        return;
    }
    const size_t count = checks->track->sector_count;
    const unsigned size_code = find_size_code(checks, decoded);
    const layout self = layout_of(checks, size_code);
    check_index_gap(checks, decoded);
    for (size_t i = 0; i < count; i++) {
        check_sector(checks, decoded, &self, i);
    }
    mc_iso7065_outcome outcome = {MC_ISO7065_UNSEEN};
    for (size_t i = 0; i < decoded->reads[count - 1].count && decoded->whole; i++) {
        const mc_floppy_sector_read *const last = &decoded->reads[count - 1].items[i];
        mc_iso7065_note_track_gap(&outcome, mc_check_of(checks->judge, "iso7065:6.6:fill"), decoded,
                                  last, last->identifier->end + self.total * BYTE, size_code);
    }
    mc_iso7065_report(checks, mc_check_of(checks->judge, "iso7065:7.5.1.6:track-gap"), SIZE_MAX,
                      &outcome);
}
