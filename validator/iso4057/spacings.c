/* The spacing of single transitions (7.4), and the rate at which the average changes (7.3.3).
 *
 * One displaced transition changes the spacings on both its sides, and through the short-term
 * average it changes how the next four are judged. So the misses within six spacings count as one
 * disturbance, which gives one finding: under 7.4.1 if a bit transition is out, else under 7.4.2 if
 * a phase transition is, else under 7.3.3. A clear miss outranks any that the capture's resolution
 * could explain.
 *
 * Example: a ZERO among ZEROs is 15 % of a bit late. Its spacings are 115 % and 85 %, the phase
 * transitions beside it are 65 % and 35 % away, and the average jumps by nearly 4 %. All three
 * rules are missed, and only 7.4.1 reports it. */
#include "validator/iso4057/checks.h"

#include <math.h>

enum {
    AVERAGED = MC_ISO4057_AVERAGED,
    DISPLACED_SPACINGS = 2,
    DISTURBED_SPACINGS = DISPLACED_SPACINGS + AVERAGED
};

/* Shares of the usual amplitude, chosen by trial on generated signals. */
static const double full_share = 0.6;      /* down to which the stated resolution holds */
static const double faintest_share = 0.05; /* of that; no pulse counts as fainter */

/* In rising order of rank; the two rules of 7.4.1 rank alike. */
typedef enum rule { RATE, PHASE, WITH_PHASE, WITHOUT_PHASE, RULES } rule;

typedef struct measurement {
    rule rule;
    double value, uncertainty; /* per cent */
    size_t bit;
} measurement;

typedef struct disturbance {
    bool open;
    size_t first;   /* bit */
    double average; /* from before it */
    int rank;
    double excess;
    measurement worst;
    unsigned missed; /* a bit for each rule */
} disturbance;

typedef struct spacing_check {
    const mc_iso4057_block *block;
    const mc_iso4057_bit *bits;
    const mc_iso4057_source *source;
    double resolution; /* at the spacing in hand */
    mc_check *checks[RULES];
    double min[RULES], max[RULES];
    float *averages;
    disturbance disturbance;
} spacing_check;

static double spacing_before(const spacing_check *self, size_t bit)
{
    return self->bits[bit].position - self->bits[bit - 1].position;
}

/* Noise and its neighbours move a faint pulse further than they do a usual one. */
static double resolution_at(const spacing_check *self, size_t bit)
{
    const double full = full_share * self->source->channels.amplitude;
    double weakest = full;
    for (size_t i = bit - 1 - AVERAGED; full > 0 && i <= bit; i++) {
        weakest = fmin(weakest, fmax(self->bits[i].amplitude, faintest_share * full));
    }
    return self->source->resolution * (full > 0 ? full / weakest : 1);
}

static measurement share_of(const spacing_check *self, rule which, size_t bit, double length,
                            double average)
{
    const double share = length / average;
    return (measurement){which, 100 * share,
                         100 * self->resolution * (1 + share / AVERAGED) / average, bit};
}

/* The measurements of 7.4, for the spacing that ends at `bit`. */
static size_t measure_spacing(const spacing_check *self, size_t bit, double average,
                              measurement *measurements)
{
    const mc_iso4057_bit *const ending = &self->bits[bit];
    measurements[0] = share_of(self, ending->has_phase ? WITH_PHASE : WITHOUT_PHASE, bit,
                               spacing_before(self, bit), average);
    if (!ending->has_phase) {
        return 1;
    }
    measurements[1] =
        share_of(self, PHASE, bit, ending->phase_position - ending[-1].position, average);
    measurements[2] =
        share_of(self, PHASE, bit, ending->position - ending->phase_position, average);
    return 3;
}

static measurement measure_rate(const spacing_check *self, size_t bit, double average)
{
    const double change =
        (spacing_before(self, bit) - spacing_before(self, bit - AVERAGED)) / AVERAGED;
    return (measurement){RATE, 100 * fabs(change) / average,
                         100 * 2 * self->resolution / AVERAGED / average, bit};
}

static bool misses(const spacing_check *self, const measurement *measured)
{
    return (measured->value < self->min[measured->rule] ||
            measured->value > self->max[measured->rule]) &&
           mc_fit_of(self->checks[measured->rule], measured->value, 0) != MC_FIT_INSIDE;
}

static bool any_misses(const spacing_check *self, const measurement *measurements, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (misses(self, &measurements[i])) {
            return true;
        }
    }
    return false;
}

static void end_disturbance(spacing_check *self, size_t end)
{
    const disturbance *const current = &self->disturbance;
    if (!current->open) {
        return;
    }
    mc_check *const check = self->checks[current->worst.rule];
    mc_observe(check, current->worst.value, 1);
    mc_measure_missed(
        check, current->worst.value, current->worst.uncertainty,
        MC_TEXT("%s bit %zu", MC_ISO4057_BLOCK_WHERE(self->block), current->worst.bit + 1));
    for (rule other = 0; other < RULES; other++) {
        if (other != current->worst.rule && (current->missed >> other & 1)) {
            mc_not_assessed(self->checks[other],
                            "the spacings next to a displaced transition count in its own finding");
        }
    }
    const bool displaced =
        current->worst.rule != RATE &&
        mc_fit_of(check, current->worst.value, current->worst.uncertainty) == MC_FIT_OUTSIDE;
    for (size_t bit = current->first; displaced && bit < end; bit++) {
        self->averages[bit] = 0;
    }
    self->disturbance.open = false;
}

static void note_miss(spacing_check *self, const measurement *measured, double average)
{
    disturbance *const current = &self->disturbance;
    if (!current->open) {
        *current =
            (disturbance){.open = true, .first = measured->bit, .average = average, .rank = -1};
    }
    const bool clear = mc_fit_of(self->checks[measured->rule], measured->value,
                                 measured->uncertainty) == MC_FIT_OUTSIDE;
    const int rank =
        (clear ? RULES : 0) + (int)(measured->rule == WITHOUT_PHASE ? WITH_PHASE : measured->rule);
    const double excess = fmax(self->min[measured->rule] - measured->value,
                               measured->value - self->max[measured->rule]);
    /* After the two spacings that a displacement changes, a miss of 7.4 comes from the average. */
    const bool secondary =
        measured->rule != RATE && measured->bit >= current->first + DISPLACED_SPACINGS;
    if (!secondary &&
        (rank > current->rank || (rank == current->rank && excess > current->excess))) {
        current->rank = rank;
        current->excess = excess;
        current->worst = *measured;
    }
    current->missed |= 1U << measured->rule;
}

static void judge_spacing(spacing_check *self, size_t bit)
{
    const double average =
        (self->bits[bit - 1].position - self->bits[bit - 1 - AVERAGED].position) / AVERAGED;
    self->resolution = resolution_at(self, bit);
    measurement measurements[4];
    size_t count = measure_spacing(self, bit, average, measurements);
    double undisturbed = average;
    const disturbance *const current = &self->disturbance;
    if (current->open && bit >= current->first + DISTURBED_SPACINGS) {
        end_disturbance(self, bit);
    } else if (current->open && bit >= current->first + DISPLACED_SPACINGS &&
               any_misses(self, measurements, count)) {
        /* It is a fault of its own if it misses by the earlier average too. */
        measurement again[3];
        if (any_misses(self, again, measure_spacing(self, bit, current->average, again))) {
            undisturbed = current->average;
            end_disturbance(self, bit);
        }
    }
    if (bit + 1 < self->block->bits->count) {
        measurements[count++] = measure_rate(self, bit, average);
    }
    for (const measurement *measured = measurements; measured < measurements + count; measured++) {
        if (misses(self, measured)) {
            note_miss(self, measured, undisturbed);
        } else {
            mc_measure_passes(self->checks[measured->rule], measured->value);
        }
    }
}

void mc_iso4057_check_spacings(mc_iso4057_checks *checks, const mc_iso4057_block *block,
                               float *averages)
{
    static const char *const ids[RULES] = {"iso4057:7.3.3:rate", "iso4057:7.4.2:phase-spacing",
                                           "iso4057:7.4.1:with-phase",
                                           "iso4057:7.4.1:without-phase"};
    spacing_check self = {.block = block, .bits = block->bits->items, .source = &checks->source};
    self.averages = averages;
    for (rule which = 0; which < RULES; which++) {
        self.checks[which] = mc_check_of(checks->judge, ids[which]);
        self.min[which] = which == RATE ? 0 : mc_limit(self.checks[which], "min");
        self.max[which] = mc_limit(self.checks[which], "max");
    }
    for (size_t bit = AVERAGED + 1; bit < block->bits->count; bit++) {
        judge_spacing(&self, bit);
    }
    end_disturbance(&self, block->bits->count);
}
