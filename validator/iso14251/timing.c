/* ISO/IEC 14251, 9.3 and 9.4: sliding averages of the bit cell's length.
 *
 * A file gives one window length for a whole run, which is itself an average. That can break the
 * short-term rules, 9.3.2 and 9.4, but it can never meet them. */
#include "validator/iso14251/timing.h"

#include "reference/base/memory.h"
#include "validator/iso14251/checks.h"

#include <math.h>

enum {
    SHORT_RING = 512, /* windows that the short averages can reach back over */
    LONG_STEPS = 1000 /* in which the long-term average slides over its own length */
};

/* 9.2 rounds the nominal cell of 9.1 up by this many percent, and either may be meant. */
static const double rounding_of_nominal = 0.025;

/* Values in a row that lie outside a rule's limits give one finding, with the worst of them. */
typedef struct average {
    mc_check *check;
    uint64_t windows; /* that the average is taken over */
    double uncertainty;
    bool can_pass;
    bool missed; /* anywhere so far */
    bool outside;
    double worst;
    uint32_t pass;
    int64_t position_nm;
} average;

struct mc_iso14251_timing {
    const mc_iso14251_capture *capture;
    average long_term, short_term, rate;
    uint32_t pass;
    int64_t position_nm;

    /* Sums of window lengths in picometres: after each of the latest windows since a silence,
     * and after each step of the long-term average in this Half-Wrap. */
    uint64_t short_sums[SHORT_RING], short_count;
    uint64_t long_sums[LONG_STEPS + 1], long_count;
    uint64_t long_sum, into_step;
    bool long_enough;
};

static average average_of(mc_judge *judge, const char *id, double uncertainty)
{
    mc_check *const check = mc_check_of(judge, id);
    return (average){.check = check,
                     .windows = 2 * (uint64_t)mc_limit_integer(check, "cells"),
                     .uncertainty = uncertainty};
}

mc_iso14251_timing *mc_iso14251_timing_open(mc_judge *judge, const mc_iso14251_capture *capture,
                                            mc_error *error)
{
    mc_iso14251_timing *const timing = mc_allocate(1, sizeof *timing, error);
    if (timing) {
        timing->long_term = average_of(judge, "iso14251:9.3.1:long-term", rounding_of_nominal);
        timing->capture = capture;
        timing->long_term.uncertainty += capture ? mc_limit(timing->long_term.check, "speed") : 0;
        timing->long_term.can_pass = true;
        timing->short_term = average_of(judge, "iso14251:9.3.2:short-term", rounding_of_nominal);
        timing->rate = average_of(judge, "iso14251:9.4:rate-of-change", 0);
    }
    return timing;
}

static void end_excursion(average *self)
{
    if (self->outside) {
        mc_measure_missed(
            self->check, self->worst, self->uncertainty,
            MC_TEXT("%.4f m in Half-Wrap %u", (double)self->position_nm / 1e9, self->pass));
    }
    self->outside = false;
}

/* A file gives lengths in whole picometres, which is 0,000 2 % of a window. */
static void observe(const mc_iso14251_timing *timing, average *self, double percent)
{
    const double value = rint(percent * 1000) / 1000;
    const bool ignored = !self->can_pass && mc_fit_of(self->check, value, 0) == MC_FIT_INSIDE;
    if (ignored || mc_measure_passes(self->check, value)) {
        end_excursion(self);
    } else if (!self->outside) {
        self->missed = self->outside = true;
        self->worst = value;
        self->pass = timing->pass;
        self->position_nm = timing->position_nm;
    } else if (fabs(value) > fabs(self->worst)) {
        self->worst = value;
    }
}

static double off_nominal(uint64_t sum_pm, uint64_t windows)
{
    return 100 * ((double)sum_pm / ((double)windows * MC_ISO14251_WINDOW_PM) - 1);
}

/* The length of `windows` windows that end `back` windows ago. */
static uint64_t short_sum(const mc_iso14251_timing *timing, uint64_t back, uint64_t windows)
{
    const uint64_t end = timing->short_count - back;
    return timing->short_sums[end % SHORT_RING] - timing->short_sums[(end - windows) % SHORT_RING];
}

static void add_short(mc_iso14251_timing *timing, uint32_t window_pm, uint64_t windows)
{
    const uint64_t brief = timing->short_term.windows;
    const uint64_t half = timing->rate.windows;
    /* Once both averages lie within one span, the rest of it changes nothing. */
    for (uint64_t i = 0; i < windows && i < 2 * half; i++) {
        const uint64_t sum = timing->short_sums[timing->short_count % SHORT_RING] + window_pm;
        timing->short_sums[++timing->short_count % SHORT_RING] = sum;
        if (timing->short_count >= brief) {
            observe(timing, &timing->short_term, off_nominal(short_sum(timing, 0, brief), brief));
        }
        if (timing->short_count >= 2 * half) {
            const double earlier = (double)short_sum(timing, half, half);
            observe(timing, &timing->rate,
                    100 * fabs(earlier - (double)short_sum(timing, 0, half)) / earlier);
        }
    }
}

static void add_long(mc_iso14251_timing *timing, uint32_t window_pm, uint64_t windows)
{
    const uint64_t step = timing->long_term.windows / LONG_STEPS;
    while (step > 0 && windows > 0) {
        const uint64_t left = step - timing->into_step;
        const uint64_t part = windows < left ? windows : left;
        windows -= part;
        timing->long_sum += part * window_pm;
        timing->into_step = (timing->into_step + part) % step;
        if (timing->into_step != 0) {
            return;
        }
        timing->long_sums[++timing->long_count % MC_COUNT(timing->long_sums)] = timing->long_sum;
        if (timing->long_count >= LONG_STEPS) {
            const uint64_t start =
                timing->long_sums[(timing->long_count + 1) % MC_COUNT(timing->long_sums)];
            observe(timing, &timing->long_term,
                    off_nominal(timing->long_sum - start, step * LONG_STEPS));
            timing->long_enough = true;
        }
    }
}

void mc_iso14251_timing_add(mc_iso14251_timing *timing, const mc_burst *piece)
{
    if (piece->pass != timing->pass) {
        timing->pass = piece->pass;
        timing->long_sums[0] = timing->long_count = timing->long_sum = timing->into_step = 0;
    }
    if (!piece->continued) {
        timing->short_count = 0;
    }
    for (size_t i = 0; i < piece->span_count; i++) {
        const mc_span *const span = &piece->spans[i];
        const size_t end = i + 1 < piece->span_count ? span[1].first : piece->windows;
        timing->position_nm = span->position_nm;
        if (!timing->capture) {
            add_short(timing, span->window_pm, end - span->first);
        }
        if (!timing->capture || timing->capture->lengths_known) {
            add_long(timing, span->window_pm, end - span->first);
        }
    }
}

static void end_short_term(average *self)
{
    end_excursion(self);
    if (!self->missed) {
        mc_not_assessed(self->check,
                        "windows are averages, which can hide a short change of spacing");
    }
}

void mc_iso14251_timing_end(mc_iso14251_timing *timing)
{
    end_excursion(&timing->long_term);
    if (!timing->capture) {
        end_short_term(&timing->short_term);
        end_short_term(&timing->rate);
    }
    if (timing->capture && !timing->capture->lengths_known) {
        mc_not_assessed(timing->long_term.check, MC_ISO14251_NEEDS_SPEED);
    } else if (!timing->long_enough) {
        mc_not_assessed(timing->long_term.check,
                        "the average needs a metre of recording in one Half-Wrap");
    }
}

void mc_iso14251_timing_close(mc_iso14251_timing *timing)
{
    free(timing);
}
