/* The spacing of single transitions (7.4), and the rate at which the average changes (7.3.3).
 *
 * One displaced transition upsets the spacings on both its sides, and through the average the
 * next four. So misses are gathered into episodes, and each episode gives one finding: under
 * 7.4.1 if a bit transition is out, else under 7.4.2 if a phase transition is, else under 7.3.3.
 * A clear miss outranks any that the capture's resolution could explain. */
#include "validator/iso4057/checks.h"

#include <math.h>

enum {
    AVERAGED = MC_ISO4057_AVERAGED,
    UPSET_SPACINGS = 2,
    EPISODE_SPACINGS = UPSET_SPACINGS + AVERAGED
};

#define FULL_SHARE 0.6 /* of the usual amplitude, down to which the stated resolution holds */
#define FAINTEST_SHARE 0.05

/* In rising order of rank; the two rules of 7.4.1 rank alike. */
typedef enum rule { RATE, PHASE, WITH_PHASE, WITHOUT_PHASE, RULES } rule;

typedef struct reading {
    rule rule;
    double value, doubt; /* per cent */
    size_t bit;
} reading;

typedef struct episode {
    bool open;
    size_t first;   /* bit */
    double average; /* from before it */
    int rank;
    double excess;
    reading worst;
    unsigned missed; /* a bit for each rule */
} episode;

typedef struct gauge {
    const mc_iso4057_block *block;
    const mc_iso4057_bit *bits;
    const mc_iso4057_source *source;
    double resolution; /* at the spacing in hand */
    mc_check *checks[RULES];
    double least[RULES], most[RULES];
    float *averages;
    episode episode;
} gauge;

static double spacing_before(const gauge *g, size_t bit)
{
    return g->bits[bit].at - g->bits[bit - 1].at;
}

/* Noise and its neighbours move a faint pulse further than they do a usual one. */
static double resolution_at(const gauge *g, size_t bit)
{
    const double full = FULL_SHARE * g->source->channels.amplitude;
    double weakest = full;
    for (size_t i = bit - 1 - AVERAGED; full > 0 && i <= bit; i++) {
        weakest = fmin(weakest, fmax(g->bits[i].amplitude, FAINTEST_SHARE * full));
    }
    return g->source->resolution * (full > 0 ? full / weakest : 1);
}

static reading share_of(const gauge *g, rule which, size_t bit, double length, double average)
{
    const double share = length / average;
    return (reading){which, 100 * share, 100 * g->resolution * (1 + share / AVERAGED) / average,
                     bit};
}

/* Those of 7.4, for the spacing that ends at `bit`. */
static size_t read_windows(const gauge *g, size_t bit, double average, reading *readings)
{
    const mc_iso4057_bit *const b = &g->bits[bit];
    readings[0] =
        share_of(g, b->phased ? WITH_PHASE : WITHOUT_PHASE, bit, spacing_before(g, bit), average);
    if (!b->phased) {
        return 1;
    }
    readings[1] = share_of(g, PHASE, bit, b->phase_at - b[-1].at, average);
    readings[2] = share_of(g, PHASE, bit, b->at - b->phase_at, average);
    return 3;
}

static reading read_rate(const gauge *g, size_t bit, double average)
{
    const double change = (spacing_before(g, bit) - spacing_before(g, bit - AVERAGED)) / AVERAGED;
    return (reading){RATE, 100 * fabs(change) / average,
                     100 * 2 * g->resolution / AVERAGED / average, bit};
}

static bool misses(const gauge *g, const reading *r)
{
    return (r->value < g->least[r->rule] || r->value > g->most[r->rule]) &&
           mc_fit_of(g->checks[r->rule], r->value, 0) != MC_FIT_INSIDE;
}

static bool any_misses(const gauge *g, const reading *readings, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (misses(g, &readings[i])) {
            return true;
        }
    }
    return false;
}

static void close_episode(gauge *g, size_t end)
{
    const episode *const e = &g->episode;
    if (!e->open) {
        return;
    }
    mc_check *const check = g->checks[e->worst.rule];
    mc_observe(check, e->worst.value, 1);
    mc_measure_missed(check, e->worst.value, e->worst.doubt,
                      MC_TEXT("%s bit %zu", MC_ISO4057_BLOCK_WHERE(g->block), e->worst.bit + 1));
    for (rule other = 0; other < RULES; other++) {
        if (other != e->worst.rule && (e->missed >> other & 1)) {
            mc_not_assessed(g->checks[other],
                            "spacings next to a displaced transition are left to its own finding");
        }
    }
    const bool displaced =
        e->worst.rule != RATE && mc_fit_of(check, e->worst.value, e->worst.doubt) == MC_FIT_OUTSIDE;
    for (size_t bit = e->first; displaced && bit < end; bit++) {
        g->averages[bit] = 0;
    }
    g->episode.open = false;
}

static void note_miss(gauge *g, const reading *r, double average)
{
    episode *const e = &g->episode;
    if (!e->open) {
        *e = (episode){.open = true, .first = r->bit, .average = average, .rank = -1};
    }
    const bool clear = mc_fit_of(g->checks[r->rule], r->value, r->doubt) == MC_FIT_OUTSIDE;
    const int rank = (clear ? RULES : 0) + (int)(r->rule == WITHOUT_PHASE ? WITH_PHASE : r->rule);
    const double excess = fmax(g->least[r->rule] - r->value, r->value - g->most[r->rule]);
    /* Past the upset spacings, a miss of 7.4 that is no new episode is the average's doing. */
    const bool secondary = r->rule != RATE && r->bit >= e->first + UPSET_SPACINGS;
    if (!secondary && (rank > e->rank || (rank == e->rank && excess > e->excess))) {
        e->rank = rank;
        e->excess = excess;
        e->worst = *r;
    }
    e->missed |= 1U << r->rule;
}

static void judge_spacing(gauge *g, size_t bit)
{
    const double average = (g->bits[bit - 1].at - g->bits[bit - 1 - AVERAGED].at) / AVERAGED;
    g->resolution = resolution_at(g, bit);
    reading readings[4];
    size_t count = read_windows(g, bit, average, readings);
    double undisturbed = average;
    const episode *const e = &g->episode;
    if (e->open && bit >= e->first + EPISODE_SPACINGS) {
        close_episode(g, bit);
    } else if (e->open && bit >= e->first + UPSET_SPACINGS && any_misses(g, readings, count)) {
        /* It is a fault of its own if it misses by the earlier average too. */
        reading again[3];
        if (any_misses(g, again, read_windows(g, bit, e->average, again))) {
            undisturbed = e->average;
            close_episode(g, bit);
        }
    }
    if (bit + 1 < g->block->bits->count) {
        readings[count++] = read_rate(g, bit, average);
    }
    for (const reading *r = readings; r < readings + count; r++) {
        if (misses(g, r)) {
            note_miss(g, r, undisturbed);
        } else {
            mc_measure_passes(g->checks[r->rule], r->value);
        }
    }
}

void mc_iso4057_check_spacings(mc_iso4057_checks *checks, const mc_iso4057_block *block,
                               float *averages)
{
    static const char *const ids[RULES] = {"iso4057:7.3.3:rate", "iso4057:7.4.2:phase-spacing",
                                           "iso4057:7.4.1:with-phase",
                                           "iso4057:7.4.1:without-phase"};
    gauge g = {.block = block, .bits = block->bits->items, .source = &checks->source};
    g.averages = averages;
    for (rule which = 0; which < RULES; which++) {
        g.checks[which] = mc_check_of(checks->judge, ids[which]);
        g.least[which] = which == RATE ? 0 : mc_limit(g.checks[which], "min");
        g.most[which] = mc_limit(g.checks[which], "max");
    }
    for (size_t bit = AVERAGED + 1; bit < block->bits->count; bit++) {
        judge_spacing(&g, bit);
    }
    close_episode(&g, block->bits->count);
}
