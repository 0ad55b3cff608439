/* Saleae Logic 2's binary export: one channel file, or a folder or archive of them, named
 * digital_N.bin and analog_N.bin. And Logic 2's own .sal file, which is only recognised.
 *
 * Of a mixed export the digital channels are read, unless a setting names an analog one. */
#include "reference/base/bytes.h"
#include "reference/base/io/files.h"
#include "reference/base/io/spool.h"
#include "reference/containers/capture/capture.h"
#include "reference/containers/capture/saleae_channel.h"

#include <math.h>

enum { MAX_CHANNELS = 64, NAME_SIZE = 32, SPOOL_MEMORY = 1 << 18 };

#define TICK 1e-12

typedef struct part {
    bool analog;
    unsigned number;
    size_t member;
} part;

typedef struct reader {
    unsigned count;
    mc_saleae_channel channels[MAX_CHANNELS];
    mc_source *owned[MAX_CHANNELS];
    char name_texts[MAX_CHANNELS][NAME_SIZE];
    const char *names[MAX_CHANNELS];
    bool pending[MAX_CHANNELS]; /* the channel's last change is still to be given */
    double origin;
    mc_error fault;
} reader;

static bool parse_part(const char *path, part *parsed)
{
    const char *const name = mc_base_name(path);
    parsed->analog = mc_starts_with(name, "analog_");
    if (!parsed->analog && !mc_starts_with(name, "digital_")) {
        return false;
    }
    const char *const number = strchr(name, '_') + 1;
    const size_t digits = strspn(number, "0123456789");
    parsed->number = (unsigned)strtoul(number, NULL, 10);
    return digits >= 1 && digits <= 3 && strcmp(number + digits, ".bin") == 0;
}

static const char *name_part(const part *named, char name[NAME_SIZE])
{
    return mc_format(name, NAME_SIZE, "%s_%u", named->analog ? "analog" : "digital", named->number);
}

static void name_fault(reader *r, unsigned channel)
{
    if (r->count > 1) {
        mc_error_prefix(&r->fault, r->names[channel]);
    }
}

static void advance(reader *r, unsigned channel)
{
    r->pending[channel] = mc_saleae_next_change(&r->channels[channel], &r->fault);
    name_fault(r, channel);
}

static size_t read_edges(void *state, mc_edge *edges, size_t capacity, mc_error *error)
{
    reader *const r = state;
    size_t count = 0;
    while (count < capacity && !mc_failed(&r->fault)) {
        const mc_saleae_channel *first = NULL;
        for (unsigned i = 0; i < r->count; i++) {
            if (r->pending[i] && (!first || r->channels[i].last < first->last)) {
                first = &r->channels[i];
            }
        }
        if (!first) {
            break;
        }
        const unsigned channel = (unsigned)(first - r->channels);
        edges[count++] =
            (mc_edge){(uint64_t)llrint((first->last - r->origin) / TICK), channel, first->level};
        advance(r, channel);
    }
    if (count == 0) {
        mc_error_copy(error, &r->fault);
    }
    return count;
}

static size_t read_samples(void *state, float *frames, size_t capacity, mc_error *error)
{
    reader *const r = state;
    size_t count = mc_failed(&r->fault) ? 0 : capacity;
    for (unsigned i = 0; i < r->count && count > 0; i++) {
        mc_error fault = {0};
        const size_t before = count;
        count = mc_saleae_read_volts(&r->channels[i], frames + i, r->count, count, &fault);
        if (i > 0 && count < before) {
            mc_error_store(&fault, MC_ERROR_CUT, "its samples end before those of %s", r->names[0]);
        }
        if (mc_failed(&fault) && !mc_failed(&r->fault)) {
            r->fault = fault;
            name_fault(r, i);
        }
    }
    for (unsigned i = 1; count == 0 && i < r->count && !mc_failed(&r->fault); i++) {
        float volts;
        if (mc_saleae_read_volts(&r->channels[i], &volts, 1, 1, &r->fault) > 0) {
            mc_error_store(&r->fault, MC_ERROR_CUT, "its samples go on after those of %s end",
                           r->names[0]);
        }
        name_fault(r, i);
    }
    if (count == 0) {
        mc_error_copy(error, &r->fault);
    }
    return count;
}

static int by_number(const void *left, const void *right)
{
    return (int)((const part *)left)->number - (int)((const part *)right)->number;
}

static bool wants_analog(const mc_input *input)
{
    bool digital = false;
    for (size_t i = 0; i < mc_file_set_count(input->file_set); i++) {
        part found;
        char name[NAME_SIZE];
        if (!parse_part(mc_file_set_name(input->file_set, i), &found)) {
            continue;
        }
        if (found.analog && mc_channel_is_asked_for(input->context, name_part(&found, name))) {
            return true;
        }
        digital = digital || !found.analog;
    }
    return !digital;
}

/* A folder's files can all be open at once; an archive's must be copied out. */
static mc_source *open_part(const mc_input *input, const part *wanted, mc_error *error)
{
    if (input->path && mc_is_folder(input->path)) {
        char *const path =
            mc_path_join(input->path, mc_file_set_name(input->file_set, wanted->member), error);
        mc_source *const source = path ? mc_source_open(path, error) : NULL;
        free(path);
        return source;
    }
    mc_source *const member = mc_file_set_member(input->file_set, wanted->member, error);
    return member ? mc_source_set_aside(member, SPOOL_MEMORY, error) : NULL;
}

static bool start_file_set(reader *r, const mc_input *input, mc_error *error)
{
    const bool analog = wants_analog(input);
    part parts[MAX_CHANNELS];
    for (size_t i = 0; i < mc_file_set_count(input->file_set); i++) {
        part found = {.member = i};
        if (parse_part(mc_file_set_name(input->file_set, i), &found) && found.analog == analog) {
            if (r->count == MAX_CHANNELS) {
                return MC_ERROR(error, MC_ERROR_LIMIT, "more than %d channels", MAX_CHANNELS);
            }
            parts[r->count++] = found;
        }
    }
    qsort(parts, r->count, sizeof *parts, by_number);
    for (unsigned i = 0; i < r->count; i++) {
        r->names[i] = name_part(&parts[i], r->name_texts[i]);
        r->owned[i] = open_part(input, &parts[i], error);
        if (!r->owned[i] || !mc_saleae_start(&r->channels[i], r->owned[i], error)) {
            mc_error_prefix(error, r->names[i]);
            return false;
        }
        if (r->channels[i].analog != analog ||
            (analog && r->channels[i].period != r->channels[0].period)) {
            return MC_ERROR(error, MC_ERROR_CORRUPT, "%s differs from the others in kind or rate",
                            r->names[i]);
        }
    }
    return mc_file_set_sound(input->file_set, error) &&
           (r->count > 0 || MC_ERROR(error, MC_ERROR_CORRUPT, "there is no channel file"));
}

static bool start_file(reader *r, const mc_input *input, mc_error *error)
{
    part named;
    r->count = 1;
    r->names[0] =
        input->name && parse_part(input->name, &named) ? name_part(&named, r->name_texts[0]) : "0";
    return mc_saleae_start(&r->channels[0], input->source, error);
}

static void release(void *state)
{
    reader *const r = state;
    for (size_t i = 0; r && i < MAX_CHANNELS; i++) {
        mc_source_close(r->owned[i]);
    }
    free(r);
}

static bool open_export(mc_input *input, mc_error *error)
{
    reader *const r = mc_allocate(1, sizeof *r, error);
    input->state = r;
    input->release = release;
    if (!r || !(input->source ? start_file(r, input, error) : start_file_set(r, input, error))) {
        return false;
    }
    const double period = r->channels[0].period;
    if (r->channels[0].analog) {
        double rate;
        if (!mc_capture_rate(input->context, period > 0 ? 1 / period : 0,
                             "the export states no sample rate", &rate, error)) {
            return false;
        }
        input->stream = MC_STREAM_SAMPLES;
        input->evidence = MC_EVIDENCE_SIGNAL;
        input->samples = (mc_sample_reader){{r->count, r->names, 1 / rate, 0, 0}, r, read_samples};
        return true;
    }
    r->origin = r->channels[0].begin;
    for (unsigned i = 0; i < r->count; i++) {
        r->origin = fmin(r->origin, r->channels[i].begin);
        advance(r, i);
    }
    const double rate = mc_setting_number(input->context, "sample-rate", 1 / fmax(period, TICK));
    input->edges = (mc_edge_reader){{r->count, r->names, TICK, 1 / rate}, r, read_edges};
    return true;
}

static int probe(mc_source *source, const char *name)
{
    (void)name;
    return mc_saleae_has_signature(source) ? MC_BID_SIGNATURE : MC_BID_NONE;
}

static bool is_part(const char *name)
{
    part parsed;
    return parse_part(name, &parsed);
}

/* Anything else in the folder must be the export's own CSV or a note, so that a stray channel
 * file among other captures does not hide them. */
static bool claims(mc_file_set *file_set)
{
    size_t parts = 0;
    for (size_t i = 0; i < mc_file_set_count(file_set); i++) {
        const char *const name = mc_base_name(mc_file_set_name(file_set, i));
        if (is_part(name)) {
            parts++;
        } else if (name[0] != '.' && strcmp(name, "digital.csv") != 0 &&
                   strcmp(name, "analog.csv") != 0 && !mc_ends_with(name, ".txt") &&
                   !mc_ends_with(name, ".md")) {
            return false;
        }
    }
    return parts > 0;
}

const mc_container mc_saleae_container = {
    .id = "saleae",
    .title = "Saleae Logic 2 binary export",
    .extensions = "",
    .stream = MC_STREAM_EDGES,
    .evidence = MC_EVIDENCE_FLUX,
    .settings = mc_capture_settings,
    .probe = probe,
    .is_part = is_part,
    .claims = claims,
    .open = open_export,
};

static bool claims_sal(mc_file_set *file_set)
{
    size_t meta;
    if (!mc_file_set_find(file_set, "meta.json", &meta)) {
        return false;
    }
    for (size_t i = 0; i < mc_file_set_count(file_set); i++) {
        const char *const name = mc_file_set_name(file_set, i);
        if (mc_starts_with(name, "digital-") || mc_starts_with(name, "analog-")) {
            return true;
        }
    }
    return mc_file_set_count(file_set) == 1;
}

static bool refuse_sal(mc_input *input, mc_error *error)
{
    (void)input;
    return MC_ERROR(error, MC_ERROR_UNSUPPORTED, "%s", mc_saleae_advice);
}

const mc_container mc_sal_container = {
    .id = "sal",
    .title = "Saleae Logic 2 capture",
    .extensions = "",
    .stream = MC_STREAM_EDGES,
    .evidence = MC_EVIDENCE_FLUX,
    .claims = claims_sal,
    .open = refuse_sal,
};
