/* One block from its bit cells to its corrected frames. Frames count from the first of the Prefix
 * and leave out the resyncs, as in the findings. */
#include "reference/iso14251/inspect/stages.h"

#include "reference/signal/cells/lanes.h"

#define TRACKS(tracks) MC_LANES_TEXT(tracks, MC_ISO14251_TRACKS)

static void show_bit_cells(mc_inspection *inspection, const mc_iso14251_framing *framing)
{
    enum { WINDOWS = 3 * MC_ISO14251_FRAME_WINDOWS };
    mc_show_stage(inspection, "Bit cells, from a frame before the BDM; a ONE is 10, a ZERO 11",
                  "9");
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        char text[MC_TEXT_SIZE] = "";
        for (unsigned i = 0; i < WINDOWS; i++) {
            mc_append(text, sizeof text, "%s%u",
                      i > 0 && i % MC_ISO14251_FRAME_WINDOWS == 0 ? " " : "",
                      (unsigned)(framing->openings[track] >> (WINDOWS - 1 - i) & 1));
        }
        mc_show_value(
            inspection, MC_TEXT("track %u", track + 1), NULL, "%s, %s", text,
            framing->offset_tracks >> track & 1
                ? MC_TEXT("%g cells after the median", (double)framing->offsets[track] / 2)
                : "its skew is not certain");
    }
}

static const char *strays_text(const mc_iso14251_strays *strays, char text[MC_TEXT_SIZE])
{
    text[0] = '\0';
    if (strays->tracks) {
        mc_append(text, MC_TEXT_SIZE, "; another pattern on %s", TRACKS(strays->tracks));
    }
    if (strays->broken) {
        mc_append(text, MC_TEXT_SIZE, "; missing transitions on %s", TRACKS(strays->broken));
    }
    return text;
}
#define STRAYS(strays) strays_text(strays, (char[MC_TEXT_SIZE]){0})

static void show_amble(mc_inspection *inspection, const char *name, const char *clause,
                       const mc_iso14251_amble *amble)
{
    mc_show_value(inspection, name, clause, "%u frame%s of 111111111%s%s", amble->frames,
                  mc_plural(amble->frames),
                  amble->end == MC_ISO14251_AMBLE_AT_TONE ? "" : ", with no gap seen beside them",
                  STRAYS(&amble->strays));
}

static void show_data_mark(mc_inspection *inspection, const char *name, const char *clause,
                           const mc_iso14251_data_mark *mark)
{
    mc_show_value(inspection, name, clause, "%u frame%s of 100010001%s%s", mark->sync_frames,
                  mc_plural(mark->sync_frames),
                  mark->other_frames > 0 ? MC_TEXT(", and %u other", mark->other_frames) : "",
                  STRAYS(&mark->strays));
}

static void show_recorded_block(mc_inspection *inspection, const mc_iso14251_raw_block *raw)
{
    const mc_iso14251_framing *const framing = &raw->framing;
    const mc_iso14251_resyncs *const resyncs = &framing->resyncs;
    mc_show_stage(inspection, "Recorded Data Block", "12.5");
    show_amble(inspection, "Preamble", "12.5.1", &framing->preamble);
    show_data_mark(inspection, "BDM", "12.5.2", &framing->bdm);
    mc_show_value(inspection, "frames, Prefix to Suffix", "12.2", "%zu%s", raw->frames.count,
                  framing->too_long ? ", and more that were dropped" : "");
    mc_show_value(inspection, "Resync Control Frames", "12.5.3", "%zu%s%s", resyncs->count,
                  resyncs->fault == MC_ISO14251_RESYNC_RIGHT
                      ? ""
                      : MC_TEXT("; %s follows frame %zu",
                                resyncs->fault == MC_ISO14251_RESYNC_MISSING ? "none" : "one",
                                resyncs->fault_after),
                  STRAYS(&resyncs->strays));
    show_data_mark(inspection, "EDM", "12.5.4", &framing->edm);
    show_amble(inspection, "Postamble", "12.5.5", &framing->postamble);
}

/* Dashes stand for a frame in which a bit cell lacks its transition, or the track is not aligned.
 */
static const char *pattern_text(uint16_t symbol, char text[17])
{
    if (symbol & MC_ISO14251_BROKEN) {
        return "---------";
    }
    return mc_iso14251_bits_text(symbol > UINT8_MAX ? symbol
                                                    : mc_iso14251_pattern_of((uint8_t)symbol),
                                 MC_ISO14251_FRAME_CELLS, text);
}
#define PATTERN(symbol) pattern_text(symbol, (char[17]){0})

static void show_patterns(mc_inspection *inspection, const mc_iso14251_symbols *symbols)
{
    enum { HALF = MC_ISO14251_TRACKS / 2 };
    mc_show_stage(inspection, "9-bit patterns after the BDM; dashes where none can be read",
                  "12.4");
    for (size_t index = 0, frame = 0; index < symbols->count; index++) {
        const bool is_data = symbols->role[index] == MC_ISO14251_ROLE_DATA;
        frame += is_data;
        for (unsigned first = 0; first < MC_ISO14251_TRACKS; first += HALF) {
            char text[MC_TEXT_SIZE] = "";
            for (unsigned track = first; track < first + HALF; track++) {
                mc_append(text, sizeof text, " %s", PATTERN(symbols->track[track][index]));
            }
            mc_show_value(inspection,
                          MC_TEXT("%s, tracks %u to %u",
                                  is_data ? MC_TEXT("frame %zu", frame) : "resync", first + 1,
                                  first + HALF),
                          NULL, "%s", text + 1);
        }
        if (!is_data && index > 0 && symbols->slipped[index - 1]) {
            mc_show_value(inspection, "put in step again", "12.5.3", "%s",
                          TRACKS(symbols->slipped[index - 1]));
        }
    }
}

static const char *byte_as_read(const mc_iso14251_raw_block *raw, unsigned track, size_t frame,
                                char text[3])
{
    return raw->flags[frame].erased >> track & 1
               ? "--"
               : mc_format(text, 3, "%02X", raw->frames.track[track][frame]);
}
#define AS_READ(raw, track, frame) byte_as_read(raw, track, frame, (char[3]){0})

/* The clause, and the words, for the kind of a frame. */
static const char *frame_kind(const mc_iso14251_block *block, size_t frame, const char **clause)
{
    const mc_iso14251_content *const content = &block->content;
    const size_t body_end = content->prefix + content->body_size / MC_ISO14251_FRAME_BYTES;
    const size_t data_end = content->prefix + content->data_size / MC_ISO14251_FRAME_BYTES;
    static const char *const kinds[][2] = {{"Prefix", "12.2.1"},
                                           {"Data", "12.2.2"},
                                           {"Residual 1", "12.2.3"},
                                           {"Residual 2", "12.2.4"},
                                           {"Suffix", "12.2.5"}};
    const size_t kind = frame < content->prefix                      ? 0
                        : frame >= body_end                          ? 4
                        : frame + 1 == body_end                      ? 3
                        : frame + 2 == body_end && frame >= data_end ? 2
                                                                     : 1;
    *clause = kinds[kind][1];
    return kinds[kind][0];
}

static void show_bytes(mc_inspection *inspection, const mc_iso14251_block *block)
{
    mc_show_stage(inspection, "Bytes as read, of tracks 1, 3 to 13 and 2, 4 to 14", "12.2");
    for (size_t frame = 0; frame < block->raw.frames.count; frame++) {
        char text[MC_TEXT_SIZE] = "";
        for (unsigned byte = 0; byte < MC_ISO14251_FRAME_BYTES; byte++) {
            mc_append(text, sizeof text, " %s",
                      AS_READ(&block->raw, mc_iso14251_track_of_byte(byte), frame));
        }
        const char *clause = NULL;
        const char *const kind = frame_kind(block, frame, &clause);
        mc_show_value(inspection, MC_TEXT("frame %zu, %s", frame + 1, kind), clause, "%s",
                      text + 1);
    }
}

static void show_correction(mc_inspection *inspection, const mc_iso14251_block *block,
                            const mc_iso14251_bad_frame *bad)
{
    const char *const name = MC_TEXT("frame %u", bad->frame + 1);
    if (bad->outcome >= MC_ISO14251_FRAME_ECC_MISMATCH) {
        mc_show_value(inspection, name, NULL, "not corrected; %s",
                      bad->changed ? MC_TEXT("no byte was read on %s", TRACKS(bad->changed))
                                   : "its bytes are left as read");
        return;
    }
    for (uint32_t rest = bad->changed; rest; rest &= rest - 1) {
        const unsigned track = (unsigned)__builtin_ctz(rest);
        mc_show_correction(inspection, MC_TEXT("%s, track %u", name, track + 1), NULL,
                           AS_READ(&block->raw, track, bad->frame),
                           MC_TEXT("%02X", block->correction.frames.track[track][bad->frame]));
    }
}

static void show_ecc(mc_inspection *inspection, const mc_iso14251_block *block,
                     const mc_iso14251_codes *codes)
{
    const mc_iso14251_order order = mc_iso14251_order_of(block, codes);
    const mc_iso14251_bad_frame *next = block->correction.bad_frames;
    const mc_iso14251_bad_frame *const end = next + block->correction.bad_frame_count;
    mc_show_stage(inspection, "ECC 1 to 4, of tracks 17, 15, 16 and 18", "12.3");
    mc_show_value(inspection, "order of the bytes", NULL, "%s: tracks %s%s",
                  mc_iso14251_order_name(order),
                  order == MC_ISO14251_DATA_ORDER ? "1, 3 to 13 and 2, 4 to 14" : "1 to 14",
                  order == codes->parameters.order ? "" : "; not the one that is assumed or set");
    if (block->raw.erased_tracks & MC_ISO14251_DATA_TRACKS) {
        mc_show_value(inspection, "bytes that were not read", NULL,
                      "enter the computed ECC as corrected");
    }
    size_t unchecked = 0;
    for (const mc_iso14251_bad_frame *bad = next; bad < end; bad++) {
        unchecked += bad->outcome == MC_ISO14251_FRAME_UNCHECKED;
    }
    if (unchecked > 0) {
        mc_show_value(inspection, "corrections that need the CRC", NULL,
                      "%zu frame%s, with fewer than two ECC bytes to spare", unchecked,
                      mc_plural(unchecked));
    }
    for (size_t frame = 0; frame < block->raw.frames.count; frame++) {
        const mc_iso14251_bad_frame *const bad = next < end && next->frame == frame ? next++ : NULL;
        if (!bad || bad->outcome != MC_ISO14251_FRAME_LOST) {
            const mc_iso14251_ecc_pair ecc = mc_iso14251_ecc_pair_of(block, codes, order, frame);
            mc_show_check(inspection, MC_TEXT("frame %zu", frame + 1), NULL, ecc.recorded,
                          ecc.computed);
        }
        if (bad) {
            show_correction(inspection, block, bad);
        }
    }
}

void mc_iso14251_show_frames(mc_inspection *inspection, const mc_iso14251_block *block,
                             const mc_iso14251_codes *codes)
{
    show_bit_cells(inspection, &block->raw.framing);
    show_recorded_block(inspection, &block->raw);
    show_patterns(inspection, block->raw.symbols);
    show_bytes(inspection, block);
    show_ecc(inspection, block, codes);
}
