/* A capture may hold its tracks side by side; all but the first wait in spools for their turn. */
#include "reference/iso4057/read/transition_reader.h"

#include "reference/base/io/spool.h"
#include "reference/iso4057/format/constants.h"
#include "reference/signal/cells/bursts.h"

enum { SILENCE_WINDOWS = 16, MAX_WINDOWS = 1 << 16, SPOOL_MEMORY = 1 << 20 };

struct mc_iso4057_feed {
    mc_error fault;
    bool started, closed; /* the track in hand has been given its first point, and its last */

    mc_bursts *bursts;
    mc_burst burst;
    bool in_burst;
    uint32_t track;
    size_t window, span;
    double span_mm, last_mm;

    mc_transitions *transitions;
    mc_spool *waiting[MC_ISO4057_TRACKS];
};

/* A change of phase between runs is the file's own doing, so within a burst only the lengths of
 * the windows count. */
static void next_burst(mc_iso4057_feed *feed)
{
    feed->in_burst = mc_bursts_next(feed->bursts, &feed->burst, &feed->fault);
    feed->window = feed->span = 0;
    if (feed->in_burst) {
        feed->span_mm = 1e-6 * (double)mc_burst_position(&feed->burst, 0);
    }
}

static double place_of(mc_iso4057_feed *feed, size_t window)
{
    const mc_span *span = &feed->burst.spans[feed->span];
    for (; feed->span + 1 < feed->burst.span_count && span[1].first <= window; span++) {
        feed->span_mm += 1e-9 * span->window_pm * (double)(span[1].first - span->first);
        feed->span++;
    }
    return feed->span_mm + 1e-9 * span->window_pm * (double)(window - span->first);
}

static size_t read_cells(mc_iso4057_feed *feed, mc_iso4057_point *points, size_t capacity)
{
    size_t count = 0;
    while (count < capacity && feed->in_burst && feed->burst.pass == feed->track) {
        if (feed->window == feed->burst.windows) {
            const double end_mm = place_of(feed, feed->window);
            next_burst(feed);
            feed->span_mm = feed->in_burst && feed->burst.continued ? end_mm : feed->span_mm;
        } else if (mc_bit(feed->burst.lane[0], feed->window++)) {
            feed->last_mm = place_of(feed, feed->window - 1);
            points[count++] = (mc_iso4057_point){.time = feed->last_mm};
        }
    }
    if (count == 0 && mc_failed(&feed->fault) && !feed->closed) {
        feed->closed = true;
        points[count++] = (mc_iso4057_point){.time = feed->last_mm, .kind = MC_TRANSITION_HOLE};
    }
    return count;
}

/* Keeps the points of the first lane, and spools the others. */
static size_t sort_out(mc_iso4057_feed *feed, mc_iso4057_point *points, size_t count)
{
    size_t kept = 0;
    for (size_t i = 0, end; i < count; i = end) {
        for (end = i + 1; end < count && points[end].lane == points[i].lane;) {
            end++;
        }
        const size_t size = (end - i) * sizeof *points;
        if (points[i].lane == 0) {
            memmove(points + kept, points + i, size);
            kept += end - i;
        } else {
            mc_spool_write(feed->waiting[points[i].lane], points + i, size, &feed->fault);
        }
    }
    return kept;
}

static size_t read_lane(mc_iso4057_feed *feed, mc_iso4057_point *points, size_t capacity)
{
    if (feed->track > 1) {
        return mc_spool_read(feed->waiting[feed->track - 1], points, capacity * sizeof *points,
                             &feed->fault) /
               sizeof *points;
    }
    size_t kept = 0;
    for (size_t count = 1; kept == 0 && count > 0 && !mc_failed(&feed->fault);) {
        count = mc_transitions_read(feed->transitions, points, capacity, &feed->fault);
        kept = sort_out(feed, points, count);
    }
    return kept;
}

size_t mc_iso4057_feed_read(mc_iso4057_feed *feed, mc_iso4057_point *points, size_t capacity)
{
    if (feed->bursts) {
        return read_cells(feed, points, capacity);
    }
    if (!feed->started) {
        feed->started = true;
        points[0] = (mc_iso4057_point){.kind = MC_TRANSITION_RESUME};
        return 1;
    }
    size_t count = feed->closed ? 0 : read_lane(feed, points, capacity);
    if (count == 0 && !feed->closed) {
        feed->closed = true;
        points[count++] = (mc_iso4057_point){.time = mc_transitions_end(feed->transitions),
                                             .kind = MC_TRANSITION_HOLE};
    }
    return count;
}

bool mc_iso4057_feed_track(mc_iso4057_feed *feed, uint32_t *track, mc_error *error)
{
    feed->started = feed->closed = false;
    if (feed->bursts ? !feed->in_burst : feed->track == MC_ISO4057_TRACKS) {
        mc_error_copy(error, &feed->fault);
        return false;
    }
    *track = feed->track = feed->bursts ? feed->burst.pass : feed->track + 1;
    return true;
}

static bool open_cells(mc_iso4057_feed *feed, const mc_input *input, mc_iso4057_source *source,
                       mc_error *error)
{
    const mc_runs_info *const info = &input->runs.info;
    *source = (mc_iso4057_source){.from_datum = info->from_datum, .mm_per_unit = 1};
    feed->bursts = mc_bursts_open(&input->runs, SILENCE_WINDOWS, MAX_WINDOWS, error);
    if (feed->bursts) {
        next_burst(feed);
    }
    return feed->bursts != NULL;
}

static bool open_capture(mc_iso4057_feed *feed, mc_input *input, mc_iso4057_source *source,
                         mc_error *error)
{
    const mc_transitions_request request = {.lanes = MC_ISO4057_TRACKS, .independent = true};
    feed->transitions = mc_transitions_open(input, &request, error);
    if (!feed->transitions) {
        return false;
    }
    const double stated = input->stream == MC_STREAM_SAMPLES ? input->samples.info.speed_ips : 0;
    *source =
        (mc_iso4057_source){.capture = true,
                            .mm_per_unit = MC_ISO4057_MM_PER_INCH *
                                           mc_setting_number(input->context, "speed-ips", stated),
                            .channels = *mc_transitions_about(feed->transitions)};
    source->resolution = source->channels.resolution;
    if (source->channels.waveform >= MC_WAVEFORM_PEAKS) {
        source->sample_period = input->samples.info.period;
    }
    for (size_t lane = 1; lane < MC_ISO4057_TRACKS; lane++) {
        feed->waiting[lane] = mc_spool_create(SPOOL_MEMORY, error);
    }
    return !mc_failed(error);
}

mc_iso4057_feed *mc_iso4057_feed_open(mc_input *input, mc_iso4057_source *source, mc_error *error)
{
    const mc_stream stream = input->stream;
    mc_iso4057_feed *const feed = mc_allocate(1, sizeof *feed, error);
    if (feed && (stream == MC_STREAM_RUNS ? open_cells(feed, input, source, error)
                                          : open_capture(feed, input, source, error))) {
        return feed;
    }
    mc_iso4057_feed_close(feed);
    return NULL;
}

void mc_iso4057_feed_close(mc_iso4057_feed *feed)
{
    if (!feed) {
        return;
    }
    mc_bursts_close(feed->bursts);
    mc_transitions_close(feed->transitions);
    for (size_t lane = 0; lane < MC_ISO4057_TRACKS; lane++) {
        mc_spool_close(feed->waiting[lane]);
    }
    free(feed);
}
