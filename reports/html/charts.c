/* Measured values against their limits: a rule's histogram, and the margin along the medium. */
#include "reports/html/parts.h"

#include <inttypes.h>
#include <math.h>

void mc_html_histogram(mc_markup *page, const mc_rule_result *outcome)
{
    enum { WIDTH = 290, LEFT = 17, BAR = 4, TOP = 16, HEIGHT = 76, BASE = TOP + HEIGHT };
    const mc_histogram *const histogram = outcome->histogram;
    const mc_rule *const rule = outcome->rule;
    const double range = histogram->high - histogram->low;
    uint64_t tallest = 1;
    for (size_t i = 0; i < MC_HISTOGRAM_BINS; i++) {
        tallest = histogram->bins[i] > tallest ? histogram->bins[i] : tallest;
    }
    mc_svg_open(page, "small", WIDTH, BASE + 18, MC_TEXT("histogram for %s", rule->id));
    for (size_t i = 0; i < MC_HISTOGRAM_BINS; i++) {
        /* On a scale of logarithms, so that one stray value shows beside a million good ones. */
        const double height = HEIGHT * log1p((double)histogram->bins[i]) / log1p((double)tallest);
        const double middle = histogram->low + ((double)i + 0.5) * range / MC_HISTOGRAM_BINS;
        const bool outside =
            outcome->count > 0 && (middle < rule->lower.value || middle > rule->upper.value);
        if (histogram->bins[i] > 0) {
            mc_svg_box(page, outside ? "bar bad" : "bar", LEFT + (double)i * BAR, BASE - height,
                       BAR - 0.6, height, MC_TEXT("%.4g: %" PRIu64, middle, histogram->bins[i]));
        }
    }
    mc_svg_line(page, "axis", LEFT, BASE, LEFT + MC_HISTOGRAM_BINS * BAR, BASE);
    const mc_bound *const bounds[] = {&rule->lower, &rule->upper};
    for (size_t i = 0; i < MC_COUNT(bounds); i++) {
        const double x =
            LEFT + (bounds[i]->value - histogram->low) / range * MC_HISTOGRAM_BINS * BAR;
        if (bounds[i]->text) {
            mc_svg_line(page, "limit", x, TOP - 3, x, BASE + 3);
            mc_svg_text(page, "middle", x, TOP - 6, i == 0 ? "lower limit" : "upper limit");
            mc_svg_text(page, "middle", x, BASE + 15,
                        MC_TEXT("%s %s", bounds[i]->text, rule->unit));
        }
    }
    mc_svg_close(page, MC_TEXT("%s: %.5g to %.5g %s", rule->id, outcome->least, outcome->greatest,
                               rule->unit));
}

void mc_html_margins(mc_markup *page, const mc_map *map)
{
    enum {
        WIDTH = 900,
        LEFT = 64,
        TOP = 8,
        MAX_PERCENT = 50,
        MIN_PERCENT = -25,
        SCALE = 1,
        STEPS = 16
    };
    if (map->margin_count < 2 || !map->station_name) {
        return;
    }
    const double first = (double)map->margins[0].first;
    const double span = fmax(1, (double)map->margins[map->margin_count - 1].last + 1 - first);
    const double step = fmin(36, (WIDTH - LEFT - 10) / span);
    const double zero = TOP + MAX_PERCENT * SCALE;
    const double bottom = zero - MIN_PERCENT * SCALE;
    const size_t label_step = step >= 36 ? 1 : (map->margin_count + STEPS - 1) / STEPS;
    mc_svg_open(page, "wide", WIDTH, bottom + 18, "margin along the medium");
    for (size_t i = 0; i < map->margin_count; i++) {
        const mc_margin *const margin = &map->margins[i];
        const double x = LEFT + ((double)margin->first - first) * step;
        const double width = ((double)(margin->last - margin->first) + 1) * step * 0.9;
        const double height = fmax(1.5, fabs(fmax(MIN_PERCENT, margin->percent)) * SCALE);
        const bool outside = margin->percent < -1e-6;
        mc_svg_box(
            page, outside ? "bar bad" : "bar", x, outside ? zero : zero - height, width, height,
            MC_TEXT("%s %" PRIu64 ": %.1f %%", map->station_name, margin->first, margin->percent));
        if (i % label_step == 0) {
            mc_svg_text(page, "middle", x + width / 2, bottom + 13,
                        MC_TEXT("%" PRIu64, margin->first));
        }
    }
    mc_svg_line(page, "faint", LEFT, TOP, LEFT + span * step, TOP);
    mc_svg_line(page, "limit", LEFT, zero, LEFT + span * step, zero);
    mc_svg_text(page, "end", LEFT - 6, TOP + 4, "50 %");
    mc_svg_text(page, "end", LEFT - 6, zero + 4, "limit");
    mc_svg_close(page,
                 MC_TEXT("Margin by %s: the least room that any measured value left, as a share "
                         "of its allowed range. A bar below the line is a miss.",
                         map->station_name));
}
