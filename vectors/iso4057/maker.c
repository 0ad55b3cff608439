/* Makes an ISO 4057 vector. The spec's layout sets up the playback, and its edits add faults. */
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
    mc_iso4057_edited_block block;
} maker;

static unsigned tracks_of(const mc_yaml *edits, mc_error *error)
{
    int64_t max = 1;
    for (size_t i = 0; i < edits->count; i++) {
        const int64_t track = mc_yaml_integer(edits->items[i], "track", 1, 0, UINT8_MAX, error);
        max = track > max ? track : max;
    }
    return (unsigned)(max < MC_ISO4057_TRACKS ? max : MC_ISO4057_TRACKS);
}

/* A spec may be made in another format than its own; what only a signal has then falls away. */
static mc_waveform waveform_of(const mc_yaml *layout, mc_waveform otherwise, mc_error *error)
{
    const mc_waveform stated =
        (mc_waveform)mc_yaml_choice(layout, "waveform", (int)otherwise,
                                    "levels high-pulses low-pulses peaks differentiated", error);
    return (stated >= MC_WAVEFORM_PEAKS) == (otherwise >= MC_WAVEFORM_PEAKS) ? stated : otherwise;
}

static mc_iso4057_playback_setup setup_of(const mc_spec *spec, const mc_output *output,
                                          mc_error *error)
{
    const mc_yaml *const layout = spec->layout;
    mc_yaml_keys(layout,
                 "crc from-datum speed-ips waveform inverted samples-per-bit volts pulse-bits "
                 "noise band-noise band-limit offset jitter drift drift-mm",
                 error);
    const mc_iso4057_playback_setup usual = mc_iso4057_playback_default(output);
    return (mc_iso4057_playback_setup){
        .tracks = tracks_of(spec->edits, error),
        .speed_ips = mc_yaml_number(layout, "speed-ips", usual.speed_ips, 0.01, 1000, error),
        .waveform = waveform_of(layout, usual.waveform, error),
        .inverted = mc_yaml_bool(layout, "inverted", false, error),
        .samples_per_bit =
            mc_yaml_number(layout, "samples-per-bit", usual.samples_per_bit, 4, 10000, error),
        .volts = mc_yaml_number(layout, "volts", usual.volts, 0, 100, error),
        .pulse_bits = mc_yaml_number(layout, "pulse-bits", usual.pulse_bits, 0.1, 4, error),
        .noise = mc_yaml_number(layout, "noise", 0, 0, 1, error),
        .band_noise = mc_yaml_number(layout, "band-noise", 0, 0, 1, error),
        .band_limit = mc_yaml_number(layout, "band-limit", usual.band_limit, 0.1, 100, error),
        .offset = mc_yaml_number(layout, "offset", 0, -100, 100, error),
        .jitter = mc_yaml_number(layout, "jitter", 0, 0, 0.05, error),
        .drift = mc_yaml_number(layout, "drift", 0, 0, 0.5, error),
        .drift_mm = mc_yaml_number(layout, "drift-mm", 20, 0.1, 1e6, error),
        .seed = spec->seed};
}

static bool set_position(maker *self, mc_error *error)
{
    mc_iso4057_edited_block *const block = &self->block;
    block->new_track = ++block->number == 1;
    block->convention = self->convention;
    block->gap_mm = NAN;
    block->run.window_pm = MC_ISO4057_WINDOW_PM;
    if (!mc_iso4057_apply_edits(&self->edits, MC_ISO4057_STAGE_POSITION, block, error)) {
        return false;
    }
    if (isnan(block->gap_mm)) {
        block->gap_mm = block->new_track ? MC_ISO4057_INITIAL_GAP_MM : MC_ISO4057_GAP_MM;
    }
    block->run.start_mm = block->gap_mm + (block->new_track ? 0 : self->end_mm);
    self->past_data =
        !block->new_track && (self->past_data || block->gap_mm > MC_ISO4057_END_OF_DATA_MM);
    return true;
}

static bool encode_block(maker *self, const mc_record *record, mc_error *error)
{
    mc_edits *const edits = &self->edits;
    mc_iso4057_edited_block *const block = &self->block;
    if (!mc_iso4057_encode_block(record, &block->parts, error) ||
        (record->kind == MC_RECORD_DATA &&
         !mc_iso4057_set_crc(
             &block->parts,
             mc_iso4057_crc_by_convention(block->convention, record->data, record->size), error)) ||
        !mc_iso4057_apply_edits(edits, MC_ISO4057_STAGE_PARTS, block, error) ||
        !mc_iso4057_encode_phase(&block->parts, &block->run.windows, error) ||
        !mc_iso4057_apply_edits(edits, MC_ISO4057_STAGE_WINDOWS, block, error)) {
        return false;
    }
    mc_iso4057_flux_transition *const transitions =
        mc_grow(block->transitions, &block->capacity, block->run.windows.count + 1,
                sizeof *transitions, error);
    if (!transitions) {
        return false;
    }
    block->transitions = transitions;
    block->count = mc_iso4057_transitions_of(&block->run, transitions);
    if (block->count == 0) {
        return MC_YAML_ERROR(self->spec->edits, error, "the edits leave nothing of a block");
    }
    return mc_iso4057_apply_edits(edits, MC_ISO4057_STAGE_TRANSITIONS, block, error) &&
           mc_iso4057_apply_edits(edits, MC_ISO4057_STAGE_SPIKES, block, error);
}

static bool put_record(void *state, const mc_record *record, mc_error *error)
{
    maker *const self = state;
    mc_iso4057_edited_block *const block = &self->block;
    if (!set_position(self, error) || !encode_block(self, record, error) ||
        !mc_iso4057_apply_edits(&self->edits, MC_ISO4057_STAGE_BEFORE, block, error)) {
        return false;
    }
    self->end_mm = block->transitions[block->count - 1].mm;
    const bool put =
        block->stream == MC_STREAM_RUNS
            ? mc_iso4057_write_cells(block->cells, &block->run, error)
            : mc_iso4057_playback_put_transitions(block->playback, block->run.track,
                                                  block->transitions, block->count, error);
    mc_record recorded = *record;
    recorded.kind = record->kind == MC_RECORD_DATA ? MC_RECORD_DATA : MC_RECORD_MARK;
    return put && mc_iso4057_apply_edits(&self->edits, MC_ISO4057_STAGE_AFTER, block, error) &&
           (self->past_data || mc_record_put(self->payload, &recorded, error));
}

static bool make(const mc_spec *spec, mc_output *output, const mc_record_writer *payload,
                 mc_error *error)
{
    const mc_stream stream = output->container->stream;
    const mc_iso4057_playback_setup setup = setup_of(spec, output, error);
    const bool from_datum = mc_yaml_bool(spec->layout, "from-datum", true, error);
    maker self = {.spec = spec,
                  .payload = payload,
                  .convention = mc_iso4057_convention_of(spec->layout, 0, error),
                  .block = {.stream = stream, .run = {.track = 1}}};
    if (mc_failed(error)) {
        return false;
    }
    if (stream == MC_STREAM_RECORDS) {
        return mc_make_image(spec, "crc", output, payload, error);
    }
    if (stream == MC_STREAM_RUNS) {
        self.block.cells = &output->runs;
        mc_iso4057_begin_cells(self.block.cells, !output->context->excerpt, from_datum, error);
    } else {
        self.block.playback = mc_iso4057_playback_open(&setup, output, error);
    }
    const bool made =
        !mc_failed(error) && mc_iso4057_read_edits(&self.edits, spec->edits, stream, error) &&
        mc_payload_play(spec->payload, &(mc_record_writer){&self, put_record}, error) &&
        mc_edits_all_hit(&self.edits, error) &&
        (!self.block.playback || mc_iso4057_playback_finish(self.block.playback, error));
    mc_iso4057_playback_close(self.block.playback);
    mc_iso4057_parts_free(&self.block.parts);
    mc_bits_free(&self.block.run.windows);
    free(self.block.transitions);
    mc_edits_free(&self.edits);
    return made;
}

extern const mc_encoder_case mc_iso4057_encoder_cases[];
extern const mc_answer_stage mc_iso4057_known_answers[];

const mc_maker mc_iso4057_maker = {
    .standard = "iso4057",
    .make = make,
    .encoder_cases = mc_iso4057_encoder_cases,
    .known_answers = mc_iso4057_known_answers,
};
