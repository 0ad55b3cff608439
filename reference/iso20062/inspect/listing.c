#include "reference/iso20062/inspect/listing.h"

#include "reference/iso20062/inspect/sources.h"

#include <inttypes.h>

static const char unit[] = "tracks";

static bool lists_all(const mc_iso20062_listing *self)
{
    return self->inspection->choice.kind == MC_CHOICE_NONE;
}

static mc_entry entry_of_tracks(const char *kind, const char *where, uint64_t first, uint64_t count)
{
    return (mc_entry){kind, where, MC_TRACK_CHOICE(first, 0), unit, (double)first, (double)count};
}

#define SESSION(vpa, control)                                                                      \
    MC_TEXT("partition %u, VPA %u, Tape count %u", (control).partition, vpa, (control).tape_count)

static void list_waiting_tracks(mc_iso20062_listing *self)
{
    if (self->gap_tracks == 0) {
        return;
    }
    const uint64_t first = self->first_track.pass;
    mc_entry entry = entry_of_tracks(
        mc_iso20062_kind_name(self->first_track.kind),
        MC_ISO20062_RANGE("track", first, first + self->gap_tracks - 1), first, self->gap_tracks);
    entry.state = MC_ENTRY_GOOD;
    entry.note = SESSION(self->first_track.vpa, self->first_track.control);
    mc_list_entry(self->inspection, &entry);
    self->gap_tracks = 0;
}

mc_entry_state mc_iso20062_block_state(const mc_iso20062_block_report *block)
{
    return block->bad ? MC_ENTRY_BAD : block->corrected ? MC_ENTRY_CORRECTED : MC_ENTRY_GOOD;
}

static void list_waiting_blocks(mc_iso20062_listing *self)
{
    if (self->blocks == 0) {
        return;
    }
    const mc_iso20062_block_report *const first = &self->first_block;
    const uint32_t more = self->blocks - 1;
    const mc_entry entry = {
        .kind = self->block_kind,
        .where = first->system ? MC_TEXT("LBA (%08" PRIX32 ")", first->lba)
                               : MC_ISO20062_RANGE("LBA", first->lba, (uint64_t)first->lba + more),
        .choice = MC_BLOCK_CHOICE(first->start.segment),
        .bytes = first->system ? 0 : (uint64_t)first->size * self->blocks,
        .state = mc_iso20062_block_state(first),
        .note = MC_TEXT("%s%" PRIu32 " of %zu byte%s%s, from %s--block %" PRIu64 "%s",
                        self->first_record > 0
                            ? MC_TEXT("%s: ", MC_ISO20062_RANGE("record", self->first_record,
                                                                self->first_record + more))
                            : "",
                        self->blocks, first->size, mc_plural(first->size),
                        first->compressed ? ", compressed" : "", first->start.lost ? "before " : "",
                        first->start.segment,
                        first->left_out ? "; cut by an end of the excerpt, and left out" : ""),
    };
    mc_list_entry(self->inspection, &entry);
    self->blocks = 0;
}

void mc_iso20062_list_waiting(mc_iso20062_listing *listing)
{
    list_waiting_tracks(listing);
    list_waiting_blocks(listing);
}

void mc_iso20062_list_block(mc_iso20062_listing *listing, const char *kind,
                            const mc_iso20062_block_report *block, uint64_t record)
{
    const mc_iso20062_block_report *const first = &listing->first_block;
    if (!lists_all(listing)) {
        return;
    }
    if (listing->blocks == 0 || kind != listing->block_kind ||
        block->lba != first->lba + listing->blocks || block->size != first->size ||
        block->start.segment != first->start.segment || block->start.lost != first->start.lost ||
        block->compressed != first->compressed || block->left_out != first->left_out ||
        mc_iso20062_block_state(block) != mc_iso20062_block_state(first)) {
        mc_iso20062_list_waiting(listing);
        listing->block_kind = kind;
        listing->first_block = *block;
        listing->first_record = record;
    }
    listing->blocks++;
}

void mc_iso20062_list_blank(mc_iso20062_listing *listing, uint64_t from, uint64_t to)
{
    const mc_choice chosen = listing->inspection->choice;
    if (from >= to) {
        return;
    }
    mc_iso20062_list_waiting(listing);
    mc_entry entry =
        entry_of_tracks("blank", MC_ISO20062_RANGE("track", from, to - 1), from, to - from);
    entry.note = "no transition";
    if (chosen.kind == MC_CHOICE_TRACK && chosen.number > from && chosen.number < to) {
        entry.choice.number = chosen.number;
    }
    mc_list_entry(listing->inspection, &entry);
}

/* Returns the track's state, and adds to `note` all that is not usual in it. */
static mc_entry_state describe_packets(const mc_iso20062_track *track, char note[MC_TEXT_SIZE])
{
    unsigned conditions[MC_ISO20062_RESIDUE] = {0};
    unsigned rewrites = 0;
    for (unsigned i = 0; i < track->count; i++) {
        const mc_iso20062_packet *const packet = &track->packets[i];
        conditions[packet->condition]++;
        rewrites += mc_iso20062_is_of_segment(packet) && packet->address.rewritten;
    }
    const struct {
        const char *name;
        size_t count;
    } counts[] = {{"lost", track->lost - mc_min_size(track->lost, track->residue)},
                  {"of an older recording", track->residue},
                  {"with a wrong CRC", conditions[MC_ISO20062_WRONG_CRC]},
                  {"with a wrong ECC", conditions[MC_ISO20062_WRONG_ECC]},
                  {"corrected", conditions[MC_ISO20062_CORRECTED]},
                  {"rewritten", rewrites}};
    for (size_t i = 0; i < MC_COUNT(counts); i++) {
        if (counts[i].count > 0) {
            mc_append(note, MC_TEXT_SIZE, "%s%zu packet%s %s", *note ? "; " : "", counts[i].count,
                      mc_plural(counts[i].count), counts[i].name);
        }
    }
    return track->lost + conditions[MC_ISO20062_WRONG_CRC] + conditions[MC_ISO20062_WRONG_ECC] > 0
               ? MC_ENTRY_BAD
           : conditions[MC_ISO20062_CORRECTED] > 0 ? MC_ENTRY_CORRECTED
                                                   : MC_ENTRY_GOOD;
}

static void add_gap_track(mc_iso20062_listing *self, const mc_iso20062_track *track)
{
    if (self->gap_tracks == 0 || track->kind != self->first_track.kind ||
        track->vpa != self->first_track.vpa ||
        track->pass != self->first_track.pass + self->gap_tracks) {
        mc_iso20062_list_waiting(self);
        self->first_track.pass = track->pass;
        self->first_track.kind = track->kind;
        self->first_track.vpa = track->vpa;
        self->first_track.control = track->control;
    }
    self->gap_tracks++;
}

bool mc_iso20062_list_track(mc_iso20062_listing *listing, const mc_iso20062_track *track)
{
    char unusual[MC_TEXT_SIZE] = "";
    const mc_entry_state state = describe_packets(track, unusual);
    if (lists_all(listing) && track->kind > MC_ISO20062_DATA && *unusual == '\0') {
        add_gap_track(listing, track);
        return false;
    }
    mc_iso20062_list_waiting(listing);
    mc_entry entry =
        entry_of_tracks(track->kind == MC_ISO20062_DATA        ? "data track"
                        : track->kind == MC_ISO20062_UNDEFINED ? "track of no kind"
                                                               : mc_iso20062_kind_name(track->kind),
                        MC_TEXT("track %" PRIu32, track->pass), track->pass, 1);
    entry.state = state;
    entry.note = MC_TEXT("%s%s%s", track->has_control ? SESSION(track->vpa, track->control) : "",
                         track->has_control && *unusual ? "; " : "", unusual);
    return mc_list_entry(listing->inspection, &entry);
}

/* Why the segment's data is not all there, or NULL. */
static const char *flaw_of(const mc_iso20062_corrected_segment *corrected)
{
    const mc_iso20062_contents *const contents = &corrected->contents;
    return !contents->known         ? "its overhead is lost"
           : corrected->missing > 0 ? "not all its packets can be rebuilt"
           : !contents->coherent    ? "its boundary fields do not fit its LBSs"
           : !contents->crc_right   ? "its CRC is wrong"
                                    : NULL;
}

bool mc_iso20062_list_segment(mc_iso20062_listing *listing,
                              const mc_iso20062_segment_report *report)
{
    const mc_iso20062_corrected_segment *const corrected = report->corrected;
    const mc_iso20062_contents *const contents = &corrected->contents;
    const mc_iso20062_segment_location *const location = &report->location;
    const char *const flaw = flaw_of(corrected);
    const bool mended =
        corrected->rebuilt > 0 ||
        memchr(corrected->origin, MC_ISO20062_RECEIVED_CORRECTED, MC_ISO20062_DATA_AREA_PACKETS);
    const mc_entry entry = {
        .kind = "segment",
        .where = MC_ISO20062_AT_SEGMENT(location),
        .choice = MC_BLOCK_CHOICE(report->number),
        .unit = unit,
        .position = location->pass,
        .length = (double)report->assembled->last_pass - location->pass + 1,
        .state = flaw     ? MC_ENTRY_BAD
                 : mended ? MC_ENTRY_CORRECTED
                          : MC_ENTRY_GOOD,
        .note = MC_TEXT("--block %" PRIu64 "%s%s%s%s", report->number,
                        contents->known && contents->overhead.key.flush ? "; flushed" : "",
                        report->numbering.system ? "; system data" : "",
                        location->cut ? "; cut by an end of the file" : "",
                        flaw ? MC_TEXT("; %s", flaw) : ""),
    };
    mc_iso20062_list_waiting(listing);
    return mc_list_entry(listing->inspection, &entry);
}
