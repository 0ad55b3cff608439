#include "reference/signal/cells/bursts.h"

#include "reference/base/memory.h"

struct mc_bursts {
    const mc_run_reader *reader;
    size_t silence;
    size_t max_windows;

    /* The run in hand. Its windows before `taken` are dealt with. */
    mc_run run;
    size_t taken;
    size_t gap;  /* empty windows between the run before and this one, not yet dealt with */
    bool placed; /* a span covers the windows of this run */
    bool ended;
    mc_error damage;

    /* The burst so far. It may end in up to `silence` empty windows. */
    mc_bits lanes[MC_MAX_LANES];
    size_t past_last_one;
    mc_span *spans;
    size_t span_count, span_capacity;
    uint32_t pass;
    bool backward;
    bool open;                  /* a piece was given, and the burst goes on */
    mc_bits rest[MC_MAX_LANES]; /* what lay beyond that piece */
    size_t given_spans;
};

static int64_t span_position(const mc_span *span, bool backward, size_t window)
{
    const int64_t length =
        (int64_t)(((uint64_t)(window - span->first) * span->window_pm + 500) / 1000);
    return backward ? span->position_nm - length : span->position_nm + length;
}

int64_t mc_burst_position(const mc_burst *burst, size_t window)
{
    window += burst->dropped;
    size_t low = 0;
    for (size_t high = burst->span_count; high - low > 1;) {
        const size_t middle = low + (high - low) / 2;
        *(burst->spans[middle].first <= window ? &low : &high) = middle;
    }
    return span_position(&burst->spans[low], burst->backward, window);
}

mc_bursts *mc_bursts_open(const mc_run_reader *reader, size_t silence, size_t max_windows,
                          mc_error *error)
{
    mc_bursts *const bursts = mc_allocate(1, sizeof *bursts, error);
    if (bursts) {
        bursts->reader = reader;
        bursts->silence = silence;
        bursts->max_windows = max_windows;
    }
    return bursts;
}

void mc_bursts_close(mc_bursts *bursts)
{
    for (size_t lane = 0; bursts && lane < MC_MAX_LANES; lane++) {
        mc_bits_free(&bursts->lanes[lane]);
        mc_bits_free(&bursts->rest[lane]);
    }
    if (bursts) {
        free(bursts->spans);
    }
    free(bursts);
}

static size_t length_of(const mc_bursts *bursts)
{
    return bursts->lanes[0].count;
}

/* The first window of the run, from `from` up to `end`, with a transition in any lane. */
static size_t next_one(const mc_bursts *bursts, size_t from, size_t end)
{
    /* In widening steps, so that a dead lane is not searched to its end at every call. */
    for (size_t step = 256; from < end; from += step, step *= 2) {
        const size_t stop = mc_min_size(end, from + step);
        size_t first = stop;
        for (unsigned lane = 0; lane < bursts->reader->info.lanes; lane++) {
            first = mc_bits_next_one(bursts->run.lane[lane], from, first);
        }
        if (first < stop) {
            return first;
        }
    }
    return end;
}

static size_t past_last_one(const mc_bursts *bursts, size_t from, size_t end)
{
    for (unsigned lane = 0; lane < bursts->reader->info.lanes; lane++) {
        from = mc_bits_past_last_one(bursts->run.lane[lane], from, end);
    }
    return from;
}

/* Follows transitions from `*reach`, which is just past one, for as long as no silence parts
 * them, up to `end`. Any silence covers a whole probe, so one live byte for each probe will do. */
static void follow(const mc_bursts *bursts, size_t *reach, size_t end)
{
    const size_t probe = (bursts->silence + 1) / 2 / 8; /* bytes */
    const uint8_t *live = bursts->run.lane[0];
    for (;;) {
        size_t byte = (*reach - 1) / 8;
        while (probe >= 2 && 8 * (byte + probe + 1) <= end &&
               (live[byte + probe] | live[byte + probe - 1]) != 0) {
            byte += probe;
        }
        if (8 * byte >= *reach) {
            *reach = past_last_one(bursts, *reach, 8 * byte + 8);
        }
        const size_t further =
            past_last_one(bursts, *reach, mc_min_size(end, *reach + bursts->silence));
        if (further == *reach) {
            return;
        }
        *reach = further;
        for (unsigned lane = 0; !mc_bit(live, further - 1); lane++) {
            live = bursts->run.lane[lane];
        }
    }
}

static bool add_span(mc_bursts *bursts, mc_error *error)
{
    const mc_span span = {length_of(bursts), mc_run_position(&bursts->run, (uint32_t)bursts->taken),
                          bursts->run.window_pm};
    bursts->placed = true;
    if (bursts->span_count > 0) {
        /* Positions are whole nanometres, so a run that goes straight on may be one or two off. */
        const mc_span *const last = &bursts->spans[bursts->span_count - 1];
        if (last->window_pm == span.window_pm &&
            llabs(span_position(last, bursts->backward, span.first) - span.position_nm) <= 2) {
            return true;
        }
    }
    mc_span *const spans = mc_grow(bursts->spans, &bursts->span_capacity, bursts->span_count + 1,
                                   sizeof *spans, error);
    if (!spans) {
        return false;
    }
    bursts->spans = spans;
    spans[bursts->span_count++] = span;
    return true;
}

/* The empty windows between the burst's last transition and the start of the run just read.
 * A run of another pass, or one that goes back over the burst, starts a burst of its own. */
static size_t gap_before(const mc_bursts *bursts, const mc_run *last, const mc_run *run)
{
    const int64_t end = mc_run_position(last, last->windows);
    const double nm = (double)(run->backward ? end - run->position_nm : run->position_nm - end);
    const double windows = nm * 1000 / last->window_pm + 0.5;
    if (run->pass != last->pass || windows <= -1 || windows >= (double)bursts->silence) {
        return bursts->silence;
    }
    return windows > 0 ? (size_t)windows : 0;
}

static bool read_run(mc_bursts *bursts)
{
    const mc_run last = bursts->run;
    if (bursts->ended ||
        !bursts->reader->next(bursts->reader->state, &bursts->run, &bursts->damage)) {
        bursts->ended = true;
        bursts->run.windows = 0;
        bursts->taken = 0;
        return false;
    }
    bursts->taken = 0;
    bursts->placed = false;
    bursts->gap = last.window_pm > 0 ? gap_before(bursts, &last, &bursts->run) : 0;
    return true;
}

/* Moves the gap before the run, and the run's windows up to `end`, into the burst. */
static bool take(mc_bursts *bursts, size_t end, mc_error *error)
{
    const unsigned lanes = bursts->reader->info.lanes;
    for (unsigned lane = 0; bursts->gap > 0 && lane < lanes; lane++) {
        if (!mc_bits_append_zeros(&bursts->lanes[lane], bursts->gap, error)) {
            return false;
        }
    }
    bursts->gap = 0;
    if (!bursts->placed && !add_span(bursts, error)) {
        return false;
    }
    for (unsigned lane = 0; lane < lanes; lane++) {
        if (!mc_bits_append_range(&bursts->lanes[lane], bursts->run.lane[lane], bursts->taken,
                                  end - bursts->taken, error)) {
            return false;
        }
    }
    bursts->taken = end;
    return true;
}

/* Passes over empty windows to the transition that starts a burst. */
static bool find_start(mc_bursts *bursts)
{
    do {
        bursts->taken = next_one(bursts, bursts->taken, bursts->run.windows);
    } while (bursts->taken == bursts->run.windows && read_run(bursts));
    bursts->gap = 0;
    bursts->placed = false;
    bursts->pass = bursts->run.pass;
    bursts->backward = bursts->run.backward;
    return !bursts->ended;
}

/* Extends the burst until a silence, or until it is longer than a piece. */
static bool gather(mc_bursts *bursts, mc_error *error)
{
    while (bursts->past_last_one <= bursts->max_windows) {
        if (bursts->taken == bursts->run.windows && !read_run(bursts)) {
            return true;
        }
        const size_t quiet = length_of(bursts) - bursts->past_last_one + bursts->gap;
        if (quiet >= bursts->silence) {
            return true;
        }
        const size_t limit = bursts->taken + (bursts->silence - quiet);
        const size_t stop = mc_min_size(bursts->run.windows, limit);
        size_t reach = next_one(bursts, bursts->taken, stop);
        if (reach == limit) {
            return true;
        }
        const bool live = reach < stop;
        if (live) {
            const size_t room = bursts->max_windows + 1 - bursts->past_last_one;
            reach++;
            follow(bursts, &reach, mc_min_size(bursts->run.windows, reach + room));
        }
        if (!take(bursts, reach, error)) {
            return false;
        }
        bursts->past_last_one = live ? length_of(bursts) : bursts->past_last_one;
    }
    return true;
}

/* Starts the next piece with what lay beyond the last one. */
static void resume(mc_bursts *bursts)
{
    const size_t cut = bursts->max_windows;
    for (unsigned lane = 0; lane < bursts->reader->info.lanes; lane++) {
        const mc_bits spent = bursts->lanes[lane];
        bursts->lanes[lane] = bursts->rest[lane];
        bursts->rest[lane] = spent;
    }
    const size_t from = bursts->given_spans - 1;
    bursts->spans[from].position_nm = span_position(&bursts->spans[from], bursts->backward, cut);
    bursts->spans[from].first = cut;
    bursts->span_count -= from;
    for (size_t i = 0; i < bursts->span_count; i++) {
        bursts->spans[i] = bursts->spans[from + i];
        bursts->spans[i].first -= cut;
    }
    bursts->past_last_one -= cut;
}

static bool give(mc_bursts *bursts, mc_burst *burst, mc_error *error)
{
    const size_t windows = mc_min_size(bursts->past_last_one, bursts->max_windows);
    *burst = (mc_burst){.pass = bursts->pass,
                        .backward = bursts->backward,
                        .windows = windows,
                        .spans = bursts->spans,
                        .continued = bursts->open};
    bursts->open = bursts->past_last_one > windows;
    burst->continues = bursts->open || (bursts->ended && mc_failed(&bursts->damage));
    while (burst->span_count < bursts->span_count &&
           bursts->spans[burst->span_count].first < windows) {
        burst->span_count++;
    }
    bursts->given_spans = burst->span_count;
    for (unsigned lane = 0; lane < bursts->reader->info.lanes; lane++) {
        mc_bits *const bits = &bursts->lanes[lane];
        mc_bits_truncate(&bursts->rest[lane], 0);
        if (bursts->open && !mc_bits_append_range(&bursts->rest[lane], bits->data, windows,
                                                  bits->count - windows, error)) {
            return false;
        }
        mc_bits_truncate(bits, windows);
        burst->lane[lane] = bits->data;
    }
    return true;
}

bool mc_bursts_next(mc_bursts *bursts, mc_burst *burst, mc_error *error)
{
    if (bursts->open) {
        resume(bursts);
    } else {
        for (unsigned lane = 0; lane < bursts->reader->info.lanes; lane++) {
            mc_bits_truncate(&bursts->lanes[lane], 0);
        }
        bursts->span_count = 0;
        bursts->past_last_one = 0;
        if (!find_start(bursts)) {
            mc_error_copy(error, &bursts->damage);
            return false;
        }
    }
    return gather(bursts, error) && give(bursts, burst, error);
}
