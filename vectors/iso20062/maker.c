/* Makes the vectors of ISO/IEC 20062: plays a spec's payload and layout to the reference encoder,
 * and writes the part of the recording that the spec asks for. */
#include "vectors/maker.h"

#include "reference/iso20062/capture/output.h"
#include "reference/iso20062/format/encoder/tape_encoder.h"
#include "vectors/iso20062/edits.h"
#include "vectors/iso20062/signal_layout.h"
#include "vectors/payload.h"

typedef enum form { FORM_DATA, FORM_TAPE, FORM_ERASED } form;

/* --- The part that is written --- */

static bool is_in(const mc_iso20062_editor *editor, const mc_iso20062_crop *crop)
{
    return editor->area_kind == crop->kind && editor->areas[crop->kind] == crop->nth;
}

/* Returns whether the track is written. The first is always one of positive azimuth. */
static bool follow_crop(mc_iso20062_editor *editor, const mc_iso20062_track_plan *plan)
{
    const bool begun =
        editor->from.kind == MC_ISO20062_UNDEFINED ||
        (is_in(editor, &editor->from) && plan->index + editor->from.tracks >= plan->gap_tracks);
    if (!editor->started && begun && plan->pass % 2 == 0) {
        editor->started = true;
        editor->first_pass = plan->pass + editor->skip;
    }
    const bool in_last = is_in(editor, &editor->to);
    editor->stopped |= in_last ? plan->index >= editor->to.tracks : editor->was_in_last;
    editor->was_in_last = in_last;
    editor->track = plan->pass - editor->first_pass;
    return editor->started && !editor->stopped && plan->pass >= editor->first_pass &&
           editor->track < editor->max_tracks;
}

static bool wants_track(void *state, const mc_iso20062_track_plan *plan)
{
    mc_iso20062_editor *const editor = state;
    const bool new_area =
        plan->kind != editor->area_kind || (plan->kind != MC_ISO20062_DATA && plan->index == 0);
    editor->area_kind = plan->kind;
    editor->areas[plan->kind] += new_area;
    editor->area_track = new_area ? 0 : editor->area_track + 1;
    return follow_crop(editor, plan);
}

static bool take_track(void *state, mc_iso20062_track_plan *plan, mc_error *error)
{
    mc_iso20062_editor *const editor = state;
    mc_iso20062_edit_packets(editor, plan);
    return !mc_failed(error) && mc_iso20062_edit_channel(editor, plan);
}

static mc_iso20062_crop crop_of(const mc_yaml *node, mc_error *error)
{
    mc_yaml_keys(node, "in nth tracks", error);
    return (mc_iso20062_crop){(mc_iso20062_type)mc_yaml_choice(node, "in", MC_ISO20062_UNDEFINED,
                                                               MC_ISO20062_KIND_NAMES, error),
                              (unsigned)mc_yaml_integer(node, "nth", 1, 1, UINT16_MAX, error),
                              (uint32_t)mc_yaml_integer(node, "tracks", 2, 1, UINT16_MAX, error)};
}

static void read_crop(mc_iso20062_editor *editor, const mc_yaml *layout, mc_error *error)
{
    editor->from = crop_of(mc_yaml_get(layout, "from"), error);
    editor->to = crop_of(mc_yaml_get(layout, "to"), error);
    editor->skip = 2 * (uint32_t)mc_yaml_integer(layout, "skip-pairs", 0, 0, UINT16_MAX, error);
    editor->max_tracks =
        (uint32_t)mc_yaml_integer(layout, "tracks", INT32_MAX, 1, INT32_MAX, error);
}

/* --- The tape --- */

static void shift(uint16_t *count, const mc_yaml *node, const char *key, mc_error *error)
{
    *count = (uint16_t)(*count + mc_yaml_integer(node, key, 0, -UINT16_MAX, UINT16_MAX, error));
}

static void shift_extent(mc_iso20062_extent *extent, const mc_yaml *node, mc_error *error)
{
    mc_yaml_keys(node, "start early-warning eop-start eop-end", error);
    shift(&extent->start, node, "start", error);
    shift(&extent->limits.early_warning, node, "early-warning", error);
    shift(&extent->limits.eop_start, node, "eop-start", error);
    shift(&extent->limits.eop_end, node, "eop-end", error);
}

static mc_iso20062_layout layout_of(const mc_yaml *node, form shape, mc_error *error)
{
    mc_iso20062_layout layout = mc_iso20062_layout_of(
        (mc_iso20062_tape_type)mc_yaml_choice(node, "type", MC_ISO20062_TYPE_A, "A B C", error),
        (unsigned)mc_yaml_integer(node, "partitions", 1, 1, MC_ISO20062_MAX_PARTITIONS, error));
    layout.whole = shape == FORM_TAPE;
    layout.compress = mc_yaml_bool(node, "compression", false, error);
    layout.init_count = (uint16_t)mc_yaml_integer(node, "init-count", 1, 0, UINT16_MAX, error);
    layout.first_vpa = (uint16_t)mc_yaml_integer(node, "first-vpa", 1, 0, UINT16_MAX, error);
    layout.max_lbs_blocks = (unsigned)mc_yaml_integer(node, "set-blocks", layout.max_lbs_blocks, 1,
                                                      MC_ISO20062_MAX_LBS_BLOCKS, error);
    layout.max_boundaries = (unsigned)mc_yaml_integer(node, "boundaries", layout.max_boundaries, 1,
                                                      MC_ISO20062_BOUNDARY_ROOM, error);
    shift_extent(&layout.system, mc_yaml_get(node, "system"), error);
    shift_extent(&layout.user[0], mc_yaml_get(node, "partition-0"), error);
    shift_extent(&layout.user[1], mc_yaml_get(node, "partition-1"), error);
    return layout;
}

/* --- What the host does --- */

typedef struct host {
    mc_iso20062_tape_encoder *encoder;
    const mc_record_writer *payload;
    const mc_yaml *requests;
    size_t done;
    int64_t records;
} host;

static bool make_request(const host *self, const mc_yaml *request, mc_error *error)
{
    enum { APPEND, SPLICE, JOINT, PARTITION, COMPRESS, PLAIN };
    const int what = mc_yaml_as_choice(mc_yaml_require(request, "do", error), SPLICE,
                                       "append splice joint partition compress plain", error);
    switch (what) {
    case APPEND:
        return mc_iso20062_write_append(self->encoder, error);
    case SPLICE:
        return mc_iso20062_write_splice(self->encoder, error);
    case JOINT:
        return mc_iso20062_write_joint(
            self->encoder, (uint8_t)mc_yaml_integer(request, "speed", 2, 0, 7, error), error);
    case PARTITION:
        return mc_iso20062_next_partition(self->encoder, error);
    default:
        mc_iso20062_use_compression(self->encoder, what == COMPRESS);
        return true;
    }
}

/* Those that are due after the records so far. */
static bool make_requests(host *self, mc_error *error)
{
    for (; self->done < self->requests->count && !mc_failed(error); self->done++) {
        const mc_yaml *const request = self->requests->items[self->done];
        if (!mc_yaml_keys(request, "after do speed", error) ||
            mc_yaml_integer(request, "after", 0, self->records, INT32_MAX, error) > self->records) {
            break;
        }
        make_request(self, request, error);
    }
    return !mc_failed(error);
}

static bool put_record(void *state, const mc_record *record, mc_error *error)
{
    host *const self = state;
    const bool done = make_requests(self, error) &&
                      mc_iso20062_write_record(self->encoder, record, error) &&
                      mc_record_put(self->payload, record, error);
    self->records++;
    return done;
}

/* Annex H measures each zero crossing between two that have the highest density on both sides, at
 * most 40 cells apart. Byte (22) is recorded at that density, so every byte stands between two
 * of it, within one packet. */
static bool put_bit_shift_pattern(host *self, mc_error *error)
{
    enum { DENSEST = 0x22, GROUP = 4 };
    uint8_t block[256 * GROUP];
    memset(block, DENSEST, sizeof block);
    for (unsigned byte = 0; byte < 256; byte++) {
        block[byte * GROUP + 1] = (uint8_t)byte;
    }
    for (unsigned i = 0; i < MC_ISO20062_SIDE; i++) {
        if (!put_record(self, &(mc_record){.data = block, .size = sizeof block}, error)) {
            return false;
        }
    }
    return true;
}

static bool play(host *self, const mc_spec *spec, form shape, mc_error *error)
{
    if (shape == FORM_ERASED) {
        return mc_iso20062_write_erased(self->encoder, MC_ISO20062_FIXED_ERASE, 4, error) &&
               mc_iso20062_write_erased(self->encoder, MC_ISO20062_RANDOM_ERASE, 4, error);
    }
    const bool pattern = mc_yaml_choice(spec->layout, "pattern", 0, "none bit-shift", error);
    if ((pattern && !put_bit_shift_pattern(self, error)) ||
        !mc_payload_play(spec->payload, &(mc_record_writer){self, put_record}, error) ||
        !make_requests(self, error)) {
        return false;
    }
    if (self->done < self->requests->count) {
        return MC_YAML_ERROR(self->requests->items[self->done], error,
                             "the payload is not so long");
    }
    return mc_iso20062_tape_encoder_finish(self->encoder, error);
}

static bool make_runs(const mc_spec *spec, bool excerpt, const mc_run_writer *runs,
                      const mc_record_writer *payload, mc_error *error)
{
    const mc_yaml *const node = spec->layout;
    const form shape = (form)mc_yaml_choice(node, "form", excerpt ? FORM_DATA : FORM_TAPE,
                                            "data tape erased", error);
    const mc_iso20062_layout layout = layout_of(node, shape, error);
    mc_iso20062_editor editor = {.random = {spec->seed}, .error = error};
    const mc_iso20062_stages stages = {&editor,
                                       mc_iso20062_edit_system,
                                       mc_iso20062_edit_lbs,
                                       mc_iso20062_edit_segment,
                                       mc_iso20062_edit_gap,
                                       take_track,
                                       wants_track};
    host self = {.payload = payload, .requests = mc_yaml_list(node, "host", error)};
    read_crop(&editor, node, error);
    if (mc_iso20062_read_edits(&editor, spec->edits)) {
        editor.track_encoder = mc_iso20062_track_encoder_open(runs, !excerpt, error);
    }
    self.encoder =
        editor.track_encoder
            ? mc_iso20062_tape_encoder_open(&editor.track_encoder->codes, &layout, &stages, error)
            : NULL;
    bool done =
        self.encoder && play(&self, spec, shape, error) && mc_edits_all_hit(&editor.edits, error);
    if (done && !editor.started) {
        done = MC_YAML_ERROR(spec->node, error, "the recording has no such gap as `from` names");
    }
    mc_iso20062_tape_encoder_close(self.encoder);
    mc_iso20062_track_encoder_close(editor.track_encoder);
    mc_edits_free(&editor.edits);
    return done;
}

static bool asks_for_more_than_data(const mc_spec *spec)
{
    static const char *const keys[] = {"form",        "type",        "partitions", "system",
                                       "partition-0", "partition-1", "from",       "to"};
    bool asks = spec->edits->count > 0;
    for (size_t i = 0; i < MC_COUNT(keys); i++) {
        asks = asks || mc_yaml_get(spec->layout, keys[i]);
    }
    return asks;
}

static bool make_recording(const mc_spec *spec, mc_output *output, const mc_record_writer *payload,
                           mc_error *error)
{
    const bool capture = output->container->stream != MC_STREAM_RUNS;
    if (!capture && mc_yaml_get(spec->layout, "signal")) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED, "only a capture shows `signal`");
    }
    if (capture && !spec->excerpt && asks_for_more_than_data(spec)) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED,
                        "no capture holds a whole tape of ISO/IEC 20062; give `excerpt: true`");
    }
    mc_iso20062_playback playback;
    mc_iso20062_destination destination = {0};
    const bool done =
        (!capture || mc_iso20062_playback_of_spec(spec, output, &playback, error)) &&
        mc_iso20062_destination_open(&destination, output, &playback, error) &&
        (mc_iso20062_spec_is_test_tone(spec)
             ? mc_iso20062_write_test_tone(spec, &destination.runs, error)
             : make_runs(spec, spec->excerpt || capture, &destination.runs, payload, error));
    return mc_iso20062_destination_close(&destination, done, error);
}

static bool make(const mc_spec *spec, mc_output *output, const mc_record_writer *payload,
                 mc_error *error)
{
    static const char keys[] =
        "form type partitions compression init-count first-vpa set-blocks boundaries system "
        "partition-0 partition-1 host pattern from to skip-pairs tracks signal";
    if (!mc_yaml_keys(spec->layout, keys, error)) {
        return false;
    }
    return output->container->stream == MC_STREAM_RECORDS
               ? mc_make_image(spec, "signal", output, payload, error)
               : make_recording(spec, output, payload, error);
}

extern const mc_encoder_case mc_iso20062_encoder_cases[];
extern const mc_answer_stage mc_iso20062_known_answers[];

const mc_maker mc_iso20062_maker = {
    .standard = MC_ISO20062_ID,
    .make = make,
    .encoder_cases = mc_iso20062_encoder_cases,
    .known_answers = mc_iso20062_known_answers,
};
