/* A sigrok session (.sr), versions 1 and 2: a zip of logic samples, analog samples or both.
 *
 * An input is one stream. The analog channels are read where a setting names one of them, or
 * where no logic channel ever changes; else the logic channels. */
#include "reference/containers/capture/sigrok.h"

#include "reference/base/bytes.h"
#include "reference/base/io/spool.h"

enum { WINDOW_BYTES = 1 << 16, SPOOL_MEMORY = 1 << 18, FLOAT_BYTES = 4 };

typedef struct reader {
    mc_sigrok_metadata metadata;
    const char *names[MC_SIGROK_MAX_CHANNELS];
    mc_source *sources[MC_SIGROK_MAX_CHANNELS]; /* one for all logic, or one a channel */

    uint32_t channel_of_bit[8 * sizeof(uint64_t)];
    uint64_t mask;    /* the bits that are channels */
    uint64_t levels;  /* of the last sample read */
    uint64_t changed; /* its bits that are still to be given as edges */
    uint64_t samples; /* read so far */
    bool ended;
} reader;

static uint64_t load_sample(const uint8_t *data, size_t size)
{
    uint64_t value = 0;
    for (size_t i = 0; i < size; i++) {
        value |= (uint64_t)data[i] << (8 * i);
    }
    return value;
}

/* How many samples after the first one at `data` equal it, to the nearest word below. */
static size_t repeats(const uint8_t *data, size_t size, size_t unit)
{
    size_t at = unit;
    while (at + sizeof(uint64_t) <= size &&
           memcmp(data + at, data + at - unit, sizeof(uint64_t)) == 0) {
        at += sizeof(uint64_t);
    }
    return at / unit - 1;
}

/* Reads up to and including the next sample in which a channel changes. */
static bool find_change(reader *r)
{
    const size_t unit = r->metadata.unit_size;
    const uint8_t *data;
    for (size_t size; (size = mc_source_peek(r->sources[0], unit, &data)) >= unit;) {
        size_t used = 0;
        while (used + unit <= size && !r->changed) {
            const uint64_t levels = load_sample(data + used, unit) & r->mask;
            r->changed = r->samples == 0 ? r->mask : levels ^ r->levels;
            r->levels = levels;
            const size_t count = 1 + (r->changed ? 0 : repeats(data + used, size - used, unit));
            used += count * unit;
            r->samples += count;
        }
        mc_source_skip(r->sources[0], used);
        if (r->changed) {
            return true;
        }
    }
    return false;
}

static mc_edge take_edge(reader *r)
{
    const int bit = __builtin_ctzll(r->changed);
    r->changed &= r->changed - 1;
    return (mc_edge){r->samples - 1, r->channel_of_bit[bit],
                     r->levels >> bit & 1 ? MC_LEVEL_HIGH : MC_LEVEL_LOW};
}

static void check_end(mc_source *source, mc_error *error)
{
    if (mc_source_sound(source, error) && !mc_source_at_end(source)) {
        mc_error_store(error, MC_ERROR_CUT, "the samples of a channel end early");
    }
}

static size_t read_edges(void *state, mc_edge *edges, size_t capacity, mc_error *error)
{
    reader *const r = state;
    size_t count = 0;
    while (count < capacity && !r->ended) {
        if (r->changed || find_change(r)) {
            edges[count++] = take_edge(r);
            continue;
        }
        r->ended = true;
        if (r->samples > 0) {
            r->changed = r->mask;
            edges[count++] = take_edge(r);
        }
    }
    if (count == 0) {
        check_end(r->sources[0], error);
    }
    return count;
}

static bool start_logic(reader *r, mc_file_set *file_set, mc_error *error)
{
    const mc_sigrok_metadata *const metadata = &r->metadata;
    for (unsigned i = 0; i < metadata->logic.count; i++) {
        const mc_sigrok_channel *const channel = &metadata->logic.items[i];
        r->names[i] = channel->name;
        r->channel_of_bit[channel->number - 1] = i;
        r->mask |= (uint64_t)1 << (channel->number - 1);
    }
    r->samples = r->changed = 0;
    r->sources[0] = mc_sigrok_chunks(file_set, metadata->capture_file, error);
    return r->sources[0] != NULL;
}

static bool logic_is_idle(reader *r, mc_file_set *file_set, mc_error *error)
{
    unsigned changes = 0;
    if (start_logic(r, file_set, error)) {
        while (changes < 2 && find_change(r)) {
            r->changed = 0;
            changes++;
        }
    }
    mc_source_close(r->sources[0]);
    r->sources[0] = NULL;
    return changes < 2;
}

static size_t read_samples(void *state, float *frames, size_t capacity, mc_error *error)
{
    reader *const r = state;
    const unsigned channels = r->metadata.analog.count;
    const uint8_t *data[MC_SIGROK_MAX_CHANNELS];
    size_t count = mc_min_size(capacity, WINDOW_BYTES / FLOAT_BYTES);
    for (unsigned c = 0; c < channels; c++) {
        const size_t size = mc_source_peek(r->sources[c], count * FLOAT_BYTES, &data[c]);
        count = mc_min_size(count, size / FLOAT_BYTES);
    }
    for (unsigned c = 0; c < channels; c++) {
        for (size_t i = 0; i < count; i++) {
            frames[i * channels + c] = mc_le_f32(data[c] + i * FLOAT_BYTES);
        }
        mc_source_skip(r->sources[c], count * FLOAT_BYTES);
        if (count == 0) {
            check_end(r->sources[c], error);
        }
    }
    return count;
}

/* An archive gives one member at a time, so every channel but the last is copied out first. */
static bool start_analog(reader *r, mc_file_set *file_set, mc_error *error)
{
    const mc_sigrok_channels *const analog = &r->metadata.analog;
    for (unsigned i = 0; i < analog->count && !mc_failed(error); i++) {
        r->names[i] = analog->items[i].name;
        r->sources[i] =
            mc_sigrok_chunks(file_set, MC_TEXT("analog-1-%u", analog->items[i].number), error);
        if (r->sources[i] && i + 1 < analog->count) {
            r->sources[i] = mc_source_set_aside(r->sources[i], SPOOL_MEMORY, error);
        }
    }
    return !mc_failed(error);
}

static bool wants_analog(reader *r, const mc_input *input, mc_error *error)
{
    const mc_sigrok_metadata *const metadata = &r->metadata;
    if (metadata->analog.count == 0 || metadata->logic.count == 0) {
        return metadata->analog.count > 0;
    }
    for (unsigned i = 0; i < metadata->analog.count; i++) {
        if (mc_channel_is_asked_for(input->context, metadata->analog.items[i].name)) {
            return true;
        }
    }
    if (!metadata->capture_file[0] || logic_is_idle(r, input->file_set, error)) {
        return true;
    }
    mc_notice(input->context, MC_NOTICE_REMARK, NULL,
              "the logic channels were read; for an analog one, use --set channel=%s",
              metadata->analog.items[0].name);
    return false;
}

static void release(void *state)
{
    reader *const r = state;
    for (size_t i = 0; r && i < MC_COUNT(r->sources); i++) {
        mc_source_close(r->sources[i]);
    }
    free(r);
}

static void name_foreign_members(const mc_input *input, const char *capture_file)
{
    for (size_t i = 0; i < mc_file_set_count(input->file_set); i++) {
        const char *const name = mc_file_set_name(input->file_set, i);
        if (strcmp(name, "version") != 0 && strcmp(name, "metadata") != 0 &&
            !mc_starts_with(name, "analog-1-") &&
            !(*capture_file && mc_starts_with(name, capture_file))) {
            mc_notice(input->context, MC_NOTICE_REMARK, NULL, "beside it, and not read: %s", name);
        }
    }
}

/* A session may list all the probes of its instrument, and store only the first 8 or 16. */
static bool drop_spare_probes(mc_sigrok_metadata *metadata, const mc_context *context,
                              mc_error *error)
{
    mc_sigrok_channels *const logic = &metadata->logic;
    const unsigned stored = 8 * metadata->unit_size;
    unsigned kept = 0;
    for (unsigned i = 0; i < logic->count; i++) {
        if (logic->items[i].number <= stored) {
            logic->items[kept++] = logic->items[i];
        }
    }
    if (kept == 0 && logic->count > 0) {
        return MC_ERROR(error, MC_ERROR_CORRUPT,
                        "metadata: probe %u does not fit in a unitsize of %u",
                        logic->items[0].number, metadata->unit_size);
    }
    if (kept < logic->count) {
        mc_notice(context, MC_NOTICE_REMARK, "metadata",
                  "%u probes are named, but the session has samples of only %u", logic->count,
                  kept);
    }
    logic->count = kept;
    return true;
}

static bool open_session(mc_input *input, mc_error *error)
{
    if (!input->file_set) {
        return MC_ERROR(error, MC_ERROR_CORRUPT, "a sigrok session is a zip file, and this is not");
    }
    reader *const r = mc_allocate(1, sizeof *r, error);
    input->state = r;
    input->release = release;
    double rate;
    if (!r || !mc_sigrok_read_metadata(input->file_set, &r->metadata, error) ||
        !drop_spare_probes(&r->metadata, input->context, error) ||
        !mc_capture_rate(input->context, r->metadata.rate, "the session states no sample rate",
                         &rate, error)) {
        return false;
    }
    const mc_sigrok_metadata *const metadata = &r->metadata;
    name_foreign_members(input, metadata->capture_file);
    if (wants_analog(r, input, error)) {
        input->stream = MC_STREAM_SAMPLES;
        input->evidence = MC_EVIDENCE_SIGNAL;
        input->samples =
            (mc_sample_reader){{metadata->analog.count, r->names, 1 / rate, 0, 0}, r, read_samples};
        return start_analog(r, input->file_set, error);
    }
    if (metadata->logic.count == 0 || !metadata->capture_file[0]) {
        return MC_ERROR(error, MC_ERROR_CORRUPT, "metadata: no channel with samples is named");
    }
    input->edges =
        (mc_edge_reader){{metadata->logic.count, r->names, 1 / rate, 1 / rate}, r, read_edges};
    return start_logic(r, input->file_set, error);
}

static bool claims(mc_file_set *file_set)
{
    unsigned signs = 0;
    bool samples = false;
    for (size_t i = 0; i < mc_file_set_count(file_set); i++) {
        const char *const name = mc_file_set_name(file_set, i);
        signs += strcmp(name, "version") == 0 || strcmp(name, "metadata") == 0;
        samples = samples || mc_starts_with(name, "logic-1") || mc_starts_with(name, "analog-1-");
    }
    return signs + samples >= 2;
}

const mc_container mc_sigrok_container = {
    .id = "sigrok",
    .title = "sigrok session",
    .extensions = "sr",
    .stream = MC_STREAM_EDGES,
    .evidence = MC_EVIDENCE_FLUX,
    .settings = mc_capture_settings,
    .claims = claims,
    .open = open_session,
};
