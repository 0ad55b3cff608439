/* The changes of a stream of samples.
 *
 * A capture may start with any length of blank medium, so its first part is set aside until it
 * holds a signal. That part is read once for each channel's swing, once for its shape, and then,
 * like all the rest, by the detectors. */
#include "reference/base/bytes.h"
#include "reference/base/io/spool.h"
#include "reference/signal/channel/detector.h"
#include "reference/signal/channel/shape.h"

#include <math.h>

enum {
    FRAMES = MC_DETECTOR_MAX_FRAMES,
    SURVEY_MEMORY = 8 << 20,
    SURVEY_MIN_VALUES = 1 << 21,
    SURVEY_STEADY_VALUES = 1 << 25, /* after which a signal that never rests is not just hum */
    SURVEY_MAX_VALUES = 1 << 27,
    ENOUGH_LOUD_STRETCHES = 64,
    CROSSTALK_RATIO = 8, /* by which an analog channel may be weaker than another, and count */
    FLICKER_RATIO = 50,  /* the same for a logic signal */
    MAX_WAITING = 1 << 18
};

typedef struct lane {
    bool asked_for;
    mc_stretch *stretches;
    size_t stretch_count, stretch_capacity;
    mc_swing swing;
    mc_shape shape;
    mc_waveform waveform;
    mc_detector *detector;
} lane;

typedef struct sampled {
    const mc_sample_reader *reader;
    unsigned count;
    lane lanes[MC_MAX_SAMPLE_CHANNELS];
    mc_spool *surveyed;
    bool exhausted, finished;
    mc_error fault;
    uint64_t frames_detected;
    mc_change_list found;
    size_t given, settled; /* of `found`; what lies past `settled` may yet be overtaken */
    double settled_time;
    float frames[FRAMES * MC_MAX_SAMPLE_CHANNELS];
} sampled;

static size_t read_input(sampled *s)
{
    size_t count = 0;
    while (count < FRAMES && !s->exhausted) {
        const size_t read = s->reader->read(s->reader->state, s->frames + count * s->count,
                                            FRAMES - count, &s->fault);
        s->exhausted = read == 0;
        count += read;
    }
    return count;
}

static size_t read_surveyed(sampled *s, mc_error *error)
{
    const size_t frame_size = s->count * sizeof *s->frames;
    const size_t size = mc_spool_read(s->surveyed, s->frames, FRAMES * frame_size, error);
    return frame_size > 0 ? size / frame_size : 0;
}

static bool summarise(sampled *s, size_t frames, mc_error *error)
{
    for (unsigned c = 0; c < s->count; c++) {
        lane *const l = &s->lanes[c];
        mc_stretch *const stretches =
            mc_grow(l->stretches, &l->stretch_capacity,
                    l->stretch_count + FRAMES / MC_STRETCH_FRAMES, sizeof *stretches, error);
        if (!stretches) {
            return false;
        }
        l->stretches = stretches;
        for (size_t at = 0; at < frames; at += MC_STRETCH_FRAMES) {
            l->stretch_count += mc_stretch_of(s->frames + at * s->count + c, s->count,
                                              mc_min_size(frames - at, MC_STRETCH_FRAMES),
                                              &stretches[l->stretch_count]);
        }
    }
    return true;
}

/* Returns whether a channel that matters has shown enough of a signal. */
static bool measure_swings(sampled *s, size_t values, mc_error *error)
{
    bool any_asked_for = false;
    bool enough[2] = {false, false}; /* on any channel, and on one that was asked for */
    for (lane *l = s->lanes; l < s->lanes + s->count; l++) {
        mc_swing_of(l->stretches, l->stretch_count, &l->swing, error);
        const bool shown = l->swing.loud_stretches >= ENOUGH_LOUD_STRETCHES &&
                           (l->swing.rests || values >= SURVEY_STEADY_VALUES);
        any_asked_for = any_asked_for || l->asked_for;
        enough[0] = enough[0] || shown;
        enough[1] = enough[1] || (shown && l->asked_for);
    }
    return enough[any_asked_for];
}

static bool survey(sampled *s, mc_error *error)
{
    size_t values = 0;
    for (size_t goal = SURVEY_MIN_VALUES;; goal *= 2) {
        for (size_t frames; values < goal && (frames = read_input(s)) > 0;) {
            if (!mc_spool_write(s->surveyed, s->frames, frames * s->count * sizeof *s->frames,
                                error) ||
                !summarise(s, frames, error)) {
                return false;
            }
            values += frames * s->count;
        }
        if (measure_swings(s, values, error) || s->exhausted || goal == SURVEY_MAX_VALUES) {
            return !mc_failed(error);
        }
    }
}

static bool study_shapes(sampled *s, const char *told, mc_error *error)
{
    for (lane *l = s->lanes; l < s->lanes + s->count; l++) {
        free(l->stretches);
        l->stretches = NULL;
        mc_shape_start(&l->shape, &l->swing, s->reader->info.period);
    }
    for (size_t frames; (frames = read_surveyed(s, error)) > 0;) {
        for (unsigned c = 0; c < s->count; c++) {
            if (s->lanes[c].swing.signal) {
                mc_shape_add(&s->lanes[c].shape, s->frames + c, s->count, frames);
            }
        }
    }
    mc_spool_rewind(s->surveyed);
    for (lane *l = s->lanes; l < s->lanes + s->count; l++) {
        l->waveform = mc_shape_waveform(&l->shape);
        /* A channel that stays on one side of its base, as an index does, is logic regardless. */
        if (strcmp(told, "auto") != 0 && l->shape.spacings.count > 0) {
            l->waveform = strcmp(told, "peaks") == 0     ? MC_WAVEFORM_PEAKS
                          : strcmp(told, "squared") == 0 ? MC_WAVEFORM_LEVELS
                                                         : MC_WAVEFORM_DIFFERENTIATED;
        }
    }
    return !mc_failed(error);
}

/* An unconnected input often shows a faint copy of its neighbour, or its last bit flickers. */
static bool is_overshadowed(const sampled *s, const lane *l)
{
    const bool logic = l->waveform == MC_WAVEFORM_LEVELS;
    const float swing = (l->swing.high - l->swing.low) * (logic ? FLICKER_RATIO : CROSSTALK_RATIO);
    for (const lane *other = s->lanes; other < s->lanes + s->count; other++) {
        if (other->swing.high - other->swing.low > swing &&
            (logic || other->waveform != MC_WAVEFORM_LEVELS)) {
            return !l->asked_for;
        }
    }
    return false;
}

static bool create_detectors(sampled *s, mc_changes *changes, mc_error *error)
{
    for (unsigned c = 0; c < s->count && !mc_failed(error); c++) {
        lane *const l = &s->lanes[c];
        if (l->swing.signal && !is_overshadowed(s, l)) {
            const mc_detector_setup setup = {c,
                                             l->waveform,
                                             l->swing,
                                             mc_shape_spacing(&l->shape),
                                             s->reader->info.period,
                                             mc_shape_lopsidedness(&l->shape),
                                             mc_shape_is_clipped(&l->shape)};
            l->detector = mc_detector_create(&setup, &s->found, &changes->channels[c], error);
        }
    }
    return !mc_failed(error);
}

static int by_time(const void *left, const void *right)
{
    const mc_change *const a = left;
    const mc_change *const b = right;
    if (a->time != b->time) {
        return a->time < b->time ? -1 : 1;
    }
    return a->channel != b->channel ? a->channel - b->channel : a->peak - b->peak;
}

/* Puts the waiting changes in order, and settles those before `horizon`. */
static void settle(sampled *s, double horizon)
{
    mc_change *const items = s->found.items;
    for (size_t i = 1; i < s->found.count; i++) {
        if (by_time(&items[i - 1], &items[i]) > 0) {
            qsort(items, s->found.count, sizeof *items, by_time);
            break;
        }
    }
    /* A channel that hangs between two levels must not hold up the others for ever. */
    const bool overfull = s->found.count > MAX_WAITING;
    for (; s->settled < s->found.count && (overfull || items[s->settled].time < horizon);
         s->settled++) {
        s->settled_time = items[s->settled].time = fmax(items[s->settled].time, s->settled_time);
    }
}

static void detect(sampled *s)
{
    if (s->settled > 0) {
        s->found.count -= s->settled;
        memmove(s->found.items, s->found.items + s->settled, s->found.count * sizeof(mc_change));
        s->given = s->settled = 0;
    }
    size_t frames = read_surveyed(s, &s->found.fault);
    frames = frames > 0 ? frames : read_input(s);
    s->frames_detected += frames;
    s->finished = frames == 0 || mc_failed(&s->found.fault);
    double horizon = INFINITY;
    for (unsigned c = 0; c < s->count; c++) {
        mc_detector *const detector = s->lanes[c].detector;
        if (detector && s->finished) {
            mc_detector_finish(detector);
        } else if (detector) {
            mc_detector_add(detector, s->frames + c, s->count, frames);
            horizon = fmin(horizon, mc_detector_horizon(detector));
        }
    }
    settle(s, horizon);
}

static size_t read_changes(mc_changes *changes, mc_change *items, size_t capacity, mc_error *error)
{
    sampled *const s = changes->state;
    while (s->given == s->settled && !s->finished) {
        detect(s);
    }
    changes->end = (double)s->frames_detected * s->reader->info.period;
    const size_t count = mc_min_size(capacity, s->settled - s->given);
    if (count == 0) {
        mc_error_copy(error, mc_failed(&s->found.fault) ? &s->found.fault : &s->fault);
        return 0;
    }
    memcpy(items, s->found.items + s->given, count * sizeof *items);
    s->given += count;
    return count;
}

static void release(void *state)
{
    sampled *const s = state;
    for (unsigned c = 0; c < s->count; c++) {
        free(s->lanes[c].stretches);
        free(s->lanes[c].detector);
    }
    mc_spool_close(s->surveyed);
    free(s->found.items);
    free(s);
}

bool mc_changes_of_samples(mc_changes *changes, mc_input *input, mc_error *error)
{
    if (changes->count > MC_MAX_SAMPLE_CHANNELS || !(input->samples.info.period > 0)) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED, "%u channels, sampled every %g s",
                        changes->count, input->samples.info.period);
    }
    sampled *const s = mc_allocate(1, sizeof *s, error);
    if (!s) {
        return false;
    }
    changes->state = s;
    changes->read = read_changes;
    changes->release = release;
    s->reader = &input->samples;
    s->count = changes->count;
    for (unsigned c = 0; c < s->count; c++) {
        s->lanes[c].asked_for =
            mc_channel_is_asked_for(input->context, changes->channels[c].name) ||
            mc_channel_is_asked_for(input->context, MC_TEXT("%u", c));
    }
    s->surveyed = mc_spool_create(SURVEY_MEMORY, error);
    return s->surveyed && survey(s, error) &&
           study_shapes(s, mc_setting_text(input->context, "waveform", "auto"), error) &&
           create_detectors(s, changes, error);
}
