#include "reference/iso14251/inspect/inspector.h"

#include "reference/iso14251/inspect/stages.h"
#include "reference/iso14251/read/decoder.h"

#include <inttypes.h>

#define TRACKS(tracks) MC_LANES_TEXT(tracks, MC_ISO14251_TRACKS)

typedef struct inspector {
    mc_inspection *inspection;
    mc_iso14251_codes codes;
    mc_iso14251_signal *signal; /* NULL for a file of cells */
} inspector;

static void add_note(char note[MC_TEXT_SIZE], bool applies, const char *text)
{
    if (applies) {
        mc_append(note, MC_TEXT_SIZE, "%s%s", note[0] != '\0' ? "; " : "", text);
    }
}

/* Tracks that cannot be read are no reason to list the others one by one. */
static void note_pattern(const mc_iso14251_element *mark, char note[MC_TEXT_SIZE])
{
    uint32_t zones = 0;
    for (uint32_t zone = MC_ISO14251_ZONE_A; zone <= MC_ISO14251_ZONE_F; zone <<= 1) {
        zones |= mark->tone & zone ? zone : 0;
    }
    const uint32_t unread = MC_ISO14251_ALL_TRACKS & ~(mark->tone | mark->ones);
    const uint32_t blemished = mark->blemishes.tracks & ~unread;
    const uint32_t unusual = mark->unusual_tone & ~mark->foreign_tone;
    add_note(
        note, true,
        !mark->tone ? "ONEs"
        : zones & mark->ones
            ? MC_TEXT("tone on %s", TRACKS(mark->tone))
            : MC_TEXT("tone in zones %s", mc_iso14251_zones_text(zones, (char[MC_TEXT_SIZE]){0})));
    if (unusual) {
        const unsigned bits = mc_iso14251_tone_bits(mark, (unsigned)__builtin_ctz(unusual));
        add_note(note, true, MC_TEXT("tone of %s", MC_ISO14251_BITS(bits, MC_ISO14251_TONE_CELLS)));
    }
    add_note(note, mark->foreign_tone,
             MC_TEXT("another frequency on %s", TRACKS(mark->foreign_tone)));
    add_note(note, unread, MC_TEXT("%s cannot be read", TRACKS(unread)));
    add_note(note, blemished, MC_TEXT("other bit cells on %s", TRACKS(blemished)));
    add_note(note, mark->bridged, "part of it cannot be read");
}

static mc_entry_state state_of(const mc_iso14251_block *block)
{
    const mc_iso14251_content *const content = &block->content;
    bool good = block->readability == MC_ISO14251_READABLE &&
                (content->is_eod || content->packet_count > 0) &&
                (mc_iso14251_verifies(content->crc) || !mc_iso14251_crc_confirmed(block->crcs));
    for (size_t i = 0; i < content->packet_count; i++) {
        good &= mc_iso14251_packet_is_good(block, &content->packets[i]);
    }
    return !good ? MC_ENTRY_BAD : block->corrected_tracks ? MC_ENTRY_CORRECTED : MC_ENTRY_GOOD;
}

static void note_block(const mc_iso14251_block *block, char note[MC_TEXT_SIZE])
{
    const mc_iso14251_content *const content = &block->content;
    uint32_t count = 0;
    if (mc_iso14251_block_count(block, &count)) {
        add_note(note, true, MC_TEXT("count %" PRIu32, count));
        add_note(note, content->packet_count > 1, MC_TEXT("%zu packets", content->packet_count));
        add_note(note, block->corrected_tracks,
                 MC_TEXT("%zu frame%s corrected on %s", block->corrected_frames,
                         mc_plural(block->corrected_frames), TRACKS(block->corrected_tracks)));
    }
    add_note(
        note, block->lost_frames > 0,
        MC_TEXT("%zu frame%s beyond the ECC", block->lost_frames, mc_plural(block->lost_frames)));
    add_note(note, !block->raw.framing.ended, "it breaks off");
    bool verifies = mc_iso14251_verifies(content->crc);
    for (size_t i = 0; i < content->packet_count; i++) {
        const mc_iso14251_packet *const packet = &content->packets[i];
        verifies &= mc_iso14251_verifies(packet->id_crc) && mc_iso14251_verifies(packet->udr_crc) &&
                    mc_iso14251_verifies(packet->trailer_crc);
    }
    add_note(note, content->body_size > 0 && !verifies, "a CRC does not verify");
}

static void list_element(void *state, const mc_iso14251_element *element, bool cut_off)
{
    const inspector *const self = state;
    const mc_iso14251_block *const block = element->block;
    char where[MC_TEXT_SIZE] = "";
    char note[MC_TEXT_SIZE] = "";
    mc_entry entry = {.kind = mc_iso14251_kind_name(element->kind),
                      .where = where,
                      .unit = "mm",
                      .position = (double)element->start_nm / 1e6,
                      .length = mc_iso14251_length_mm(element)};
    mc_iso14251_moment moment;
    if (self->signal &&
        mc_iso14251_signal_moment(self->signal, element->pass, element->start_nm, &moment)) {
        mc_format(note, sizeof note, "at %.6f s", moment.seconds);
    }
    if (block) {
        entry.kind = mc_iso14251_is_eod(block) ? "End of Data Block" : "Data Block";
        entry.choice = MC_BLOCK_CHOICE(block->number);
        entry.state = state_of(block);
        for (size_t i = 0; i < block->content.packet_count; i++) {
            entry.bytes += block->content.packets[i].udr_size;
        }
        mc_format(where, sizeof where, "block %" PRIu64 " in ", block->number);
        note_block(block, note);
    } else if (element->kind == MC_ISO14251_NOISE) {
        entry.state = MC_ENTRY_BAD;
    } else if (element->kind != MC_ISO14251_BLANK) {
        note_pattern(element, note);
    }
    mc_append(where, sizeof where, "Half-Wrap %" PRIu32, element->pass);
    add_note(note, element->noisy, "noise");
    add_note(note, element->dead_tracks, "five or more tracks have no transitions");
    add_note(note, cut_off && (block || element->kind == MC_ISO14251_NOISE),
             "at the edge of the file");
    add_note(note, element->residue, "after the End of Data Block");
    entry.note = note[0] != '\0' ? note : NULL;
    if (mc_list_entry(self->inspection, &entry) && block) {
        mc_iso14251_show_frames(self->inspection, block, &self->codes);
        mc_iso14251_show_fields(self->inspection, block, &self->codes);
    }
}

/* A record that stands for tape without a block has no stages, and so leads to the list. */
static void note_record(void *state, uint64_t block)
{
    const inspector *const self = state;
    mc_note_record(self->inspection, block > 0 ? MC_BLOCK_CHOICE(block) : (mc_choice){0});
}

static bool discard(void *state, const mc_record *record, mc_error *error)
{
    (void)state, (void)record, (void)error;
    return true;
}

bool mc_iso14251_inspect(mc_input *input, mc_inspection *inspection, mc_error *error)
{
    inspector self = {.inspection = inspection};
    const mc_iso14251_parameters parameters = mc_iso14251_parameters_of(input->context);
    mc_iso14251_codes_init(&self.codes, &parameters);
    if (input->stream != MC_STREAM_RUNS) {
        self.signal = mc_iso14251_signal_open(input, NULL, error);
    }
    const mc_iso14251_observer observer = {
        .state = &self, .element = list_element, .record = note_record, .signal = self.signal};
    mc_iso14251_parameter_fit fit;
    const bool done =
        !mc_failed(error) &&
        mc_iso14251_decode(input, &(mc_record_writer){NULL, discard}, &observer, &fit, error);
    mc_iso14251_signal_close(self.signal);
    return done;
}
