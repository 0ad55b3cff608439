/* Makes an ISO 4057 vector: the spec's layout is the drive, and its edits are the faults. */
#include "vectors/maker.h"
#include "reference/iso4057/diagnose/crc_conventions.h"

#include "vectors/iso4057/edits.h"
#include "vectors/payload.h"

#include <math.h>

typedef struct maker {
    const mc_spec *spec;
    const mc_record_writer *payload;
    mc_edits edits;
    unsigned convention;
    double end_mm;  /* of the last block */
    bool past_data; /* a gap has ended the data of this track */
    mc_iso4057_draft draft;
} maker;

static unsigned tracks_of(const mc_yaml *edits, mc_error *error)
{
    int64_t most = 1;
    for (size_t i = 0; i < edits->count; i++) {
        const int64_t track = mc_yaml_integer(edits->items[i], "track", 1, 0, UINT8_MAX, error);
        most = track > most ? track : most;
    }
    return (unsigned)(most < MC_ISO4057_TRACKS ? most : MC_ISO4057_TRACKS);
}

/* A spec may be made in another format than its own; what only a signal has then falls away. */
static mc_waveform waveform_of(const mc_yaml *layout, mc_waveform otherwise, mc_error *error)
{
    const mc_waveform told =
        (mc_waveform)mc_yaml_choice(layout, "waveform", (int)otherwise,
                                    "levels high-pulses low-pulses peaks differentiated", error);
    return (told >= MC_WAVEFORM_PEAKS) == (otherwise >= MC_WAVEFORM_PEAKS) ? told : otherwise;
}

static mc_iso4057_playback playback_of(const mc_spec *spec, const mc_output *output,
                                       mc_error *error)
{
    const mc_yaml *const layout = spec->layout;
    mc_yaml_keys(layout,
                 "crc from-datum speed-ips waveform inverted samples-per-bit volts pulse-bits "
                 "noise offset jitter drift drift-mm",
                 error);
    const mc_iso4057_playback usual = mc_iso4057_playback_default(output);
    return (mc_iso4057_playback){
        .tracks = tracks_of(spec->edits, error),
        .from_datum = mc_yaml_bool(layout, "from-datum", true, error),
        .speed_ips = mc_yaml_number(layout, "speed-ips", usual.speed_ips, 0.01, 1000, error),
        .waveform = waveform_of(layout, usual.waveform, error),
        .inverted = mc_yaml_bool(layout, "inverted", false, error),
        .samples_per_bit =
            mc_yaml_number(layout, "samples-per-bit", usual.samples_per_bit, 4, 10000, error),
        .volts = mc_yaml_number(layout, "volts", usual.volts, 0, 100, error),
        .pulse_bits = mc_yaml_number(layout, "pulse-bits", usual.pulse_bits, 0.1, 4, error),
        .noise = mc_yaml_number(layout, "noise", 0, 0, 1, error),
        .offset = mc_yaml_number(layout, "offset", 0, -100, 100, error),
        .jitter = mc_yaml_number(layout, "jitter", 0, 0, 0.05, error),
        .drift = mc_yaml_number(layout, "drift", 0, 0, 0.5, error),
        .drift_mm = mc_yaml_number(layout, "drift-mm", 20, 0.1, 1e6, error),
        .seed = spec->seed};
}

static bool place(maker *m, mc_error *error)
{
    mc_iso4057_draft *const draft = &m->draft;
    draft->new_track = ++draft->number == 1;
    draft->convention = m->convention;
    draft->gap_mm = NAN;
    draft->piece.window_pm = MC_ISO4057_WINDOW_PM;
    if (!mc_iso4057_apply_edits(&m->edits, MC_ISO4057_STAGE_PLACE, draft, error)) {
        return false;
    }
    if (isnan(draft->gap_mm)) {
        draft->gap_mm = draft->new_track ? MC_ISO4057_INITIAL_GAP_MM : MC_ISO4057_GAP_MM;
    }
    draft->piece.start_mm = draft->gap_mm + (draft->new_track ? 0 : m->end_mm);
    m->past_data = !draft->new_track && (m->past_data || draft->gap_mm > MC_ISO4057_END_OF_DATA_MM);
    return true;
}

static bool shape(maker *m, const mc_record *record, mc_error *error)
{
    mc_edits *const edits = &m->edits;
    mc_iso4057_draft *const draft = &m->draft;
    if (!mc_iso4057_encode_block(record, &draft->parts, error) ||
        (record->kind == MC_RECORD_DATA &&
         !mc_iso4057_set_crc(
             &draft->parts,
             mc_iso4057_crc_by_convention(draft->convention, record->data, record->size), error)) ||
        !mc_iso4057_apply_edits(edits, MC_ISO4057_STAGE_PARTS, draft, error) ||
        !mc_iso4057_encode_phase(&draft->parts, &draft->piece.windows, error) ||
        !mc_iso4057_apply_edits(edits, MC_ISO4057_STAGE_WINDOWS, draft, error)) {
        return false;
    }
    mc_iso4057_reversal *const reversals =
        mc_grow(draft->reversals, &draft->capacity, draft->piece.windows.count + 1,
                sizeof *reversals, error);
    if (!reversals) {
        return false;
    }
    draft->reversals = reversals;
    draft->count = mc_iso4057_reversals_of(&draft->piece, reversals);
    if (draft->count == 0) {
        return MC_YAML_ERROR(m->spec->edits, error, "the edits leave nothing of a block");
    }
    return mc_iso4057_apply_edits(edits, MC_ISO4057_STAGE_REVERSALS, draft, error) &&
           mc_iso4057_apply_edits(edits, MC_ISO4057_STAGE_SPIKES, draft, error);
}

static bool put_record(void *state, const mc_record *record, mc_error *error)
{
    maker *const m = state;
    mc_iso4057_draft *const draft = &m->draft;
    if (!place(m, error) || !shape(m, record, error) ||
        !mc_iso4057_apply_edits(&m->edits, MC_ISO4057_STAGE_BEFORE, draft, error)) {
        return false;
    }
    m->end_mm = draft->reversals[draft->count - 1].mm;
    const bool put = draft->stream == MC_STREAM_RUNS
                         ? mc_iso4057_drive_put(draft->drive, &draft->piece, error)
                         : mc_iso4057_drive_play(draft->drive, draft->piece.track, draft->reversals,
                                                 draft->count, error);
    mc_record recorded = *record;
    recorded.kind = record->kind == MC_RECORD_DATA ? MC_RECORD_DATA : MC_RECORD_MARK;
    return put && mc_iso4057_apply_edits(&m->edits, MC_ISO4057_STAGE_AFTER, draft, error) &&
           (m->past_data || mc_record_put(m->payload, &recorded, error));
}

static bool make(const mc_spec *spec, mc_output *output, const mc_record_writer *payload,
                 mc_error *error)
{
    const mc_stream stream = output->container->stream;
    const mc_iso4057_playback playback = playback_of(spec, output, error);
    maker m = {.spec = spec,
               .payload = payload,
               .convention = mc_iso4057_convention_of(spec->layout, 0, error),
               .draft = {.stream = stream, .piece = {.track = 1}}};
    if (mc_failed(error)) {
        return false;
    }
    if (stream == MC_STREAM_RECORDS) {
        return mc_make_image(spec, "crc", output, payload, error);
    }
    m.draft.drive = mc_iso4057_drive_open(&playback, output, error);
    const bool made =
        m.draft.drive && mc_iso4057_read_edits(&m.edits, spec->edits, stream, error) &&
        mc_payload_play(spec->payload, &(mc_record_writer){&m, put_record}, error) &&
        mc_edits_all_hit(&m.edits, error) && mc_iso4057_drive_finish(m.draft.drive, error);
    mc_iso4057_drive_close(m.draft.drive);
    mc_iso4057_parts_free(&m.draft.parts);
    mc_bits_free(&m.draft.piece.windows);
    free(m.draft.reversals);
    mc_edits_free(&m.edits);
    return made;
}

extern const mc_encoder_case mc_iso4057_encoder_cases[];

const mc_maker mc_iso4057_maker = {
    .standard = "iso4057",
    .make = make,
    .encoder_cases = mc_iso4057_encoder_cases,
};
