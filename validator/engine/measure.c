/* Values held against a rule's range, and their statistics. */
#include "validator/engine/state.h"

#include "reference/base/arena.h"

#include <math.h>

enum { MIN_FOR_HISTOGRAM = 64 };

static const double on_the_limit = 1e-9;

/* `room` is how far inside the bound the value lies. */
static bool within(const mc_bound *bound, double room)
{
    const double play = on_the_limit * fabs(bound->value);
    return !bound->text || (bound->exclusive ? room > play : room >= -play);
}

static bool fits(const mc_rule *rule, double value, double uncertainty)
{
    return within(&rule->lower, value + uncertainty - rule->lower.value) &&
           within(&rule->upper, rule->upper.value - value + uncertainty);
}

mc_fit mc_fit_of(const mc_check *check, double value, double uncertainty)
{
    const mc_rule *const rule = check->rule;
    if (!rule->lower.text && !rule->upper.text) {
        mc_error_store(&check->judge->fault, MC_ERROR_INTERNAL, "%s has no range", rule->id);
    }
    return fits(rule, value, 0)             ? MC_FIT_INSIDE
           : fits(rule, value, uncertainty) ? MC_FIT_MARGINAL
                                            : MC_FIT_OUTSIDE;
}

/* The distance to the nearer limit; negative outside. */
static double room_of(const mc_rule *rule, double value)
{
    const double above = rule->lower.text ? value - rule->lower.value : HUGE_VAL;
    const double below = rule->upper.text ? rule->upper.value - value : HUGE_VAL;
    return above < below ? above : below;
}

static void add_to_histogram(mc_check *check, double low, double high, double value, uint64_t count)
{
    if (!check->histogram) {
        check->histogram = mc_arena_allocate(check->judge->result->arena, 1, sizeof(mc_histogram),
                                             &check->judge->fault);
        if (!check->histogram) {
            return;
        }
        check->histogram->low = low;
        check->histogram->high = high;
    }
    const double place = (value - low) / (high - low) * MC_HISTOGRAM_BINS;
    const size_t bin = place < 0                    ? 0
                       : place >= MC_HISTOGRAM_BINS ? MC_HISTOGRAM_BINS - 1
                                                    : (size_t)place;
    check->histogram->bins[bin] += count;
}

void mc_observe(mc_check *check, double value, uint64_t count)
{
    if (count == 0 || !isfinite(value)) {
        return;
    }
    check->least = check->observed == 0 || value < check->least ? value : check->least;
    check->greatest = check->observed == 0 || value > check->greatest ? value : check->greatest;
    check->observed += count;

    /* Counts and sizes, which records show, have no spread or margin that is worth drawing. */
    const mc_rule *const rule = check->rule;
    const double range = rule->upper.value - rule->lower.value;
    if (rule->lower.text && rule->upper.text && range > 0 &&
        !(rule->evidence >> MC_EVIDENCE_RECORDS & 1)) {
        add_to_histogram(check, rule->lower.value - range / 2, rule->upper.value + range / 2, value,
                         count);
        /* A count or a field that lies on its limit, such as one packet in a block, is in no
         * danger. Only a quantity that a laboratory could also measure has a margin. */
        if (rule->evidence >> MC_EVIDENCE_MEASUREMENTS & 1 && *rule->unit != '\0') {
            mc_media_map_margin(&check->judge->media_map, 100 * room_of(rule, value) / range);
        }
    } else if (!rule->lower.text && rule->upper.value > 0 && value >= 0 &&
               (check->judge->evidence == MC_EVIDENCE_FLUX ||
                check->judge->evidence == MC_EVIDENCE_SIGNAL)) {
        /* A magnitude that a capture shows, such as a shift, has no lower limit but 0. */
        add_to_histogram(check, 0, 2 * rule->upper.value, value, count);
    }
}

bool mc_measure_passes(mc_check *check, double value)
{
    mc_observe(check, value, 1);
    const bool inside = mc_fit_of(check, value, 0) == MC_FIT_INSIDE;
    mc_pass_many(check, inside);
    return inside;
}

/* With digits enough that a value just outside does not read as being on the limit. */
static const char *value_text(const mc_rule *rule, double value, char *text, size_t size)
{
    const bool whole = fabs(value) < 1e15 && value == rint(value);
    for (int digits = whole ? 15 : 5; digits <= 15; digits += 2) {
        double shown = value;
        mc_parse_number(mc_format(text, size, "%.*g", digits, value), &shown);
        if (!fits(rule, shown, 0)) {
            break;
        }
    }
    mc_append(text, size, "%s%s", *rule->unit ? " " : "", rule->unit);
    return text;
}

void mc_measure_missed(mc_check *check, double value, double uncertainty, const char *where)
{
    char found[MC_TEXT_SIZE];
    char required[MC_TEXT_SIZE];
    value_text(check->rule, value, found, sizeof found);
    mc_rule_range_text(check->rule, required, sizeof required);
    if (mc_fit_of(check, value, uncertainty) == MC_FIT_MARGINAL) {
        mc_append(found, sizeof found, ", which is uncertain by %.2g", uncertainty);
        mc_warn(check, where, found, required);
    } else {
        mc_fail(check, where, found, required);
    }
}

void mc_check_summarise(const mc_check *check, mc_rule_result *outcome)
{
    outcome->measured = check->observed > 0;
    outcome->least = check->least;
    outcome->greatest = check->greatest;
    outcome->worst = room_of(check->rule, check->least) < room_of(check->rule, check->greatest)
                         ? check->least
                         : check->greatest;
    outcome->histogram = check->observed >= MIN_FOR_HISTOGRAM ? check->histogram : NULL;
}
