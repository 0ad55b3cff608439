/* Looks ahead in nine tracks of samples for their row rate. */
#include "reference/signal/multitrack/head_survey.h"

#include "reference/base/bytes.h"

#include <math.h>

enum {
    MAX_VALUES = MC_HEAD_TRACKS << 18,
    MAX_SET_ASIDE = 16 * MAX_VALUES, /* a lead-in, at over 30 samples a row */
    FIRST_FRAMES = 1 << 13,
    SPAN_FRAMES = 512,
    BURST_TO_BLANK = 6 /* a signal's range is at least this many times that of noise */
};

static const double min_share_of_scale = 0.001; /* below it, a tone is interference */
static const double min_frames_a_reversal = 1.5;

typedef struct track_extent {
    float middle, reach; /* the mean, and the farthest that a value lies from it */
    float quietest;      /* the least range of any span of frames */
} track_extent;

static track_extent measure(const float *values, size_t count, size_t stride)
{
    double sum = 0;
    size_t summed = 0;
    float low = INFINITY;
    float high = -INFINITY;
    float quietest = INFINITY;
    for (size_t start = 0; start < count; start += SPAN_FRAMES) {
        float least = INFINITY;
        float most = -INFINITY;
        for (size_t i = start; i < mc_min_size(count, start + SPAN_FRAMES); i++) {
            const float value = values[i * stride];
            if (!isnan(value)) {
                sum += value;
                summed++;
                least = value < least ? value : least;
                most = value > most ? value : most;
            }
        }
        if (most >= least && start + SPAN_FRAMES <= count) {
            quietest = fminf(quietest, most - least);
        }
        low = fminf(low, least);
        high = fmaxf(high, most);
    }
    if (summed == 0) {
        return (track_extent){0};
    }
    const float middle = (float)(sum / (double)summed);
    return (track_extent){middle, fmaxf(high - middle, middle - low), quietest};
}

/* One way of listening. Each frame moves the value that is heard by `agility` of the way. */
typedef struct ear {
    float threshold; /* as a share of the track's reach */
    float agility;
} ear;

static mc_tone_finder listen(const float *values, size_t count, size_t stride,
                             const track_extent *extent, const ear *way)
{
    const float threshold = way->threshold * extent->reach;
    mc_tone_finder finder = {.grain = 0.25};
    bool high = true;
    float before = 0;
    float least = 0;
    float most = 0;
    for (size_t i = 0; i < count; i++) {
        const float value = before + way->agility * (values[i * stride] - extent->middle - before);
        if (isnan(value)) {
            continue;
        }
        least = value < least ? value : least;
        most = value > most ? value : most;
        if (!high && value > threshold) {
            mc_tone_hear(&finder, (double)i - (value - threshold) / (value - before),
                         (most - least) / 2);
            least = most = 0;
            high = true;
        }
        high = high && value >= -threshold;
        before = value;
    }
    return finder;
}

static mc_row_guess guess_row(const mc_head_survey *survey, const unsigned column[MC_HEAD_TRACKS],
                              double nominal)
{
    /* For a plain tone, for one that lone pulses tower over, and for one deep in noise. */
    static const ear ways[] = {{0.4F, 1}, {0.12F, 1}, {0.17F, 0.3F}};
    const mc_samples_info *const info = &survey->reader->info;
    mc_tone_finder finders[MC_HEAD_TRACKS] = {0};
    float reach = 0;
    for (size_t track = 0; track < MC_HEAD_TRACKS; track++) {
        const float *const values = survey->frames + column[track];
        const track_extent extent = measure(values, survey->count, info->channels);
        if (extent.reach <= min_share_of_scale * info->full_scale) {
            continue;
        }
        const bool bursts = 2 * extent.reach > BURST_TO_BLANK * extent.quietest;
        reach = bursts ? fmaxf(reach, extent.reach) : reach;
        mc_tone_finder *const kept = &finders[track];
        for (size_t i = 0; i < MC_COUNT(ways); i++) {
            const mc_tone_finder finder =
                listen(values, survey->count, info->channels, &extent, &ways[i]);
            const double spacing = finder.best.spacing;
            if (spacing >= min_frames_a_reversal
                    ? kept->best.spacing == 0 || spacing < 0.85 * kept->best.spacing
                    : i == 0 && bursts && spacing == 0) {
                *kept = finder;
            }
        }
    }
    mc_row_guess guess = mc_guess_row(finders, nominal);
    guess.amplitude = guess.toned ? guess.amplitude : reach / 3;
    return guess;
}

static void remove_frames(mc_head_survey *survey, size_t count)
{
    const size_t channels = survey->reader->info.channels;
    survey->count -= count;
    memmove(survey->frames, survey->frames + count * channels,
            survey->count * channels * sizeof *survey->frames);
}

static void drop_frames(mc_head_survey *survey, size_t count)
{
    survey->skipped += count;
    remove_frames(survey, count);
}

/* Makes room to look further, and keeps the frames to be given later. */
static bool set_aside(mc_head_survey *survey, size_t count, mc_error *error)
{
    const size_t frame_size = survey->reader->info.channels * sizeof *survey->frames;
    if (!survey->earlier) {
        survey->earlier = mc_spool_create(0, error);
    }
    if (!survey->earlier ||
        !mc_spool_write(survey->earlier, survey->frames, count * frame_size, error)) {
        return false;
    }
    survey->earlier_count += count;
    remove_frames(survey, count);
    return true;
}

/* The level burst is known by following a tone that is lower, or in fewer tracks. Short of that,
 * only a sure guess replaces one from frames that are out of view. */
static void guess_again(mc_head_survey *survey, mc_row_guess guess)
{
    const mc_row_guess *const before = &survey->guess;
    guess.sure |=
        before->of_lead_in && guess.wide && (!before->wide || guess.row < 0.85 * before->row);
    if (!survey->earlier || guess.sure) {
        survey->guess = guess;
    }
}

/* Channels of one capture need not all start at the same instant. */
static void drop_leading_holes(mc_head_survey *survey, const unsigned column[MC_HEAD_TRACKS])
{
    size_t count = 0;
    for (bool holed = true; holed && count < survey->count; count += holed) {
        holed = false;
        for (size_t track = 0; track < MC_HEAD_TRACKS; track++) {
            holed |= isnan(survey->frames[count * survey->reader->info.channels + column[track]]);
        }
    }
    if (count > 0) {
        drop_frames(survey, count);
    }
}

bool mc_head_survey_make(mc_head_survey *survey, const mc_sample_reader *reader,
                         const unsigned column[MC_HEAD_TRACKS], double nominal, mc_error *error)
{
    const size_t channels = reader->info.channels;
    const size_t capacity = MAX_VALUES / channels;
    *survey = (mc_head_survey){.reader = reader};
    survey->frames = mc_allocate(MAX_VALUES, sizeof *survey->frames, error);
    if (!survey->frames) {
        return false;
    }
    for (size_t wanted = FIRST_FRAMES;; wanted = mc_min_size(capacity, 2 * wanted)) {
        while (survey->count < wanted && !survey->ended) {
            const size_t got =
                reader->read(reader->state, survey->frames + survey->count * channels,
                             wanted - survey->count, &survey->error);
            survey->count += got;
            survey->ended = got == 0;
        }
        const bool full = survey->count == capacity;
        if (!survey->earlier) {
            drop_leading_holes(survey, column);
        }
        guess_again(survey, guess_row(survey, column, nominal));
        const bool looks_on =
            survey->guess.of_lead_in && survey->earlier_count * channels < MAX_SET_ASIDE;
        if (survey->guess.sure || survey->ended || (full && survey->guess.row > 0 && !looks_on)) {
            return true;
        }
        const size_t heard = survey->count - survey->count / 4;
        if (full && !looks_on) {
            drop_frames(survey, heard);
        } else if (full && !set_aside(survey, heard, error)) {
            return false;
        }
    }
}

static size_t read_again(void *state, float *frames, size_t capacity, mc_error *error)
{
    mc_head_survey *const survey = state;
    const size_t channels = survey->reader->info.channels;
    if (survey->earlier_count > 0) {
        const size_t frame_size = channels * sizeof *frames;
        const size_t wanted = mc_min_size(capacity, survey->earlier_count);
        survey->earlier_count -= wanted;
        return mc_spool_read(survey->earlier, frames, wanted * frame_size, error) / frame_size;
    }
    const size_t count = mc_min_size(capacity, survey->count - survey->given);
    if (count > 0) {
        memcpy(frames, survey->frames + survey->given * channels,
               count * channels * sizeof *frames);
        survey->given += count;
        return count;
    }
    mc_head_survey_free(survey);
    if (survey->ended) {
        mc_error_copy(error, &survey->error);
        return 0;
    }
    return survey->reader->read(survey->reader->state, frames, capacity, error);
}

mc_sample_reader mc_head_survey_reader(mc_head_survey *survey)
{
    return (mc_sample_reader){survey->reader->info, survey, read_again};
}

void mc_head_survey_free(mc_head_survey *survey)
{
    free(survey->frames);
    survey->frames = NULL;
    mc_spool_close(survey->earlier);
    survey->earlier = NULL;
}
