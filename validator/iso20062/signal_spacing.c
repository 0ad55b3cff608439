/* ISO/IEC 20062, 13.1.2, 13.1.3 and 13.2: where the transitions of a capture lie. */
#include "validator/iso20062/signal_checks.h"

#include <inttypes.h>
#include <math.h>

enum { NEAR_FLAW = 64 }; /* cells: more than lie between two references */

/* A track's misses of one rule and one gravity. Only the worst is described. */
typedef struct misses {
    uint64_t count;
    double value, uncertainty;
    uint32_t cell;
} misses;

static void add_miss(misses *self, double value, double uncertainty, uint32_t cell)
{
    if (self->count++ == 0 || fabs(value) > fabs(self->value)) {
        *self = (misses){self->count, value, uncertainty, cell};
    }
}

#define AT_CELL(track, cell) MC_TEXT("track %" PRIu32 " cell %" PRIu32, (track)->pass, cell)

static void report(mc_check *check, const misses *found, const mc_iso20062_measured_track *track)
{
    if (found->count > 0) {
        mc_measure_missed(check, found->value, found->uncertainty, AT_CELL(track, found->cell));
        mc_more_misses(check, found->count - 1);
    }
}

/* For misses that may have another cause than the writer. */
static void report_doubtful(mc_check *check, const misses *found,
                            const mc_iso20062_measured_track *track, const char *doubt)
{
    if (found->count > 0) {
        char required[MC_TEXT_SIZE];
        mc_warn(check, AT_CELL(track, found->cell), MC_TEXT("%.3g %%, %s", found->value, doubt),
                mc_rule_range_text(mc_check_rule(check), required, sizeof required));
        mc_more_misses(check, found->count - 1);
    }
}

/* --- 13.1.2 and 13.1.3 --- */

typedef struct short_term_rule {
    mc_check *check;
    bool shown; /* the capture's times are fine enough to pass it */
    misses outside, marginal;
} short_term_rule;

static void judge(short_term_rule *rule, double value, double uncertainty, uint32_t cell)
{
    const mc_fit fit = mc_fit_of(rule->check, value, uncertainty);
    if (fit == MC_FIT_OUTSIDE || rule->shown) {
        if (!mc_measure_passes(rule->check, value)) {
            add_miss(fit == MC_FIT_OUTSIDE ? &rule->outside : &rule->marginal, value, uncertainty,
                     cell);
        }
    }
}

/* Seconds; 0 where too little of the track is sound. */
static double long_term_cell(const mc_iso20062_measured_track *track, double min_cells)
{
    double seconds = 0;
    double cells = 0;
    for (size_t i = 0; i < track->spacing_count; i++) {
        const mc_iso20062_spacing *const spacing = &track->spacings[i];
        const double length = track->cells[spacing->last] - track->cells[spacing->first];
        seconds += length * spacing->mean;
        cells += length;
    }
    return cells >= min_cells ? seconds / cells : 0;
}

/* Each end of an average may be off by the resolution and by bit shift, which 13.2 allows. Shift
 * that is too small to break a rule by itself may be a step in the cell, and excuses nothing. An
 * average over more cells is surer, and where it is outside, one over few cells is too. */
static void judge_spacing(const mc_iso20062_measured_track *track,
                          const mc_iso20062_spacing *spacing, double reference, double cells,
                          short_term_rule *length, short_term_rule *rate)
{
    const uint32_t cell = track->cells[spacing->first];
    const double shift = 100 * 2 * spacing->displacement / reference;
    const bool shift_matters = 2 * shift / cells > mc_limit(rate->check, "max");
    const double doubt = 100 * track->resolution / reference + (shift_matters ? shift : 0);
    const double off = 100 * (spacing->mean / reference - 1);
    const double mean_doubt = doubt / (track->cells[spacing->last] - cell);
    const double below = 100 * (spacing->shortest / reference - 1);
    const double above = 100 * (spacing->longest / reference - 1);
    const double worst = above > -below ? above : below;
    if (mc_fit_of(length->check, off, mean_doubt) == MC_FIT_OUTSIDE) {
        judge(length, off, mean_doubt, cell);
    } else if (spacing->longest > 0) {
        judge(length, worst, doubt / cells, cell);
    }
    if (spacing->longest > 0) {
        judge(rate, 100 * spacing->change, 2 * doubt / cells, cell);
    }
}

static void conclude(const mc_iso20062_signal_checks *checks, const short_term_rule *rule,
                     const mc_iso20062_measured_track *track)
{
    const char *const stated = mc_setting_text(mc_judge_context(checks->judge), "waveform", "auto");
    if (checks->capture.sampled && strcmp(stated, "squared") != 0) {
        report_doubtful(rule->check, &rule->outside, track,
                        "if this is a write signal, which --set waveform=squared would state");
    } else {
        report(rule->check, &rule->outside, track);
    }
    report(rule->check, &rule->marginal, track);
    if (!rule->shown) {
        mc_not_assessed(rule->check, "needs the edges of a write signal, timed to a hundredth of a "
                                     "bit cell");
    }
}

void mc_iso20062_check_spacings(mc_iso20062_signal_checks *checks,
                                const mc_iso20062_measured_track *track)
{
    static const char needs_write[] = "needs a write signal: a read signal has the bit shift and "
                                      "the speed of the reading drive";
    short_term_rule length = {mc_check_of(checks->judge, "iso20062:13.1.2:short-term")};
    short_term_rule rate = {mc_check_of(checks->judge, "iso20062:13.1.3:rate-of-change")};
    if (track->waveform != MC_WAVEFORM_LEVELS) {
        mc_not_assessed(length.check, needs_write);
        mc_not_assessed(rate.check, needs_write);
        return;
    }
    const double packets =
        mc_limit(mc_check_of(checks->judge, "iso20062:13.1.1:long-term"), "packets");
    const double own = long_term_cell(track, packets * MC_ISO20062_PITCH_CELLS);
    if (own == 0) {
        return;
    }
    const bool has_preceding = checks->has_cell && checks->cell_pass + 1 == track->pass;
    const double cells = checks->observer.short_term_cells;
    const double step = 100 * track->resolution / (cells * own);
    length.shown = !checks->capture.sampled && step < mc_limit(length.check, "max");
    rate.shown = !checks->capture.sampled && 2 * step < mc_limit(rate.check, "max");
    for (size_t i = 0; i < track->spacing_count; i++) {
        judge_spacing(track, &track->spacings[i], has_preceding ? checks->cell : own, cells,
                      &length, &rate);
    }
    conclude(checks, &length, track);
    conclude(checks, &rate, track);
    checks->has_cell = true;
    checks->cell_pass = track->pass;
    checks->cell = own;
}

/* --- 13.2 --- */

/* `cell` counts from the start of the tone. */
static bool is_clear_of_flaws(const mc_iso20062_tone *tone, uint32_t cell)
{
    for (unsigned i = 0; i < tone->flaw_count; i++) {
        if (cell + NEAR_FLAW >= tone->flaws[i].from && cell <= tone->flaws[i].to + NEAR_FLAW) {
            return false;
        }
    }
    return true;
}

/* Whether the cells round this one are as a writer would have them. */
static bool is_sound(const mc_iso20062_track *read, uint32_t cell)
{
    if (read->count == 0) {
        return true;
    }
    unsigned low = 0;
    for (unsigned high = read->count; high - low > 1;) {
        const unsigned middle = (low + high) / 2;
        *(read->packets[middle].start <= cell + MC_ISO20062_SYNC_CELLS ? &low : &high) = middle;
    }
    const mc_iso20062_packet *const packet = &read->packets[low];
    const uint32_t trail = (uint32_t)read->burst->windows - read->trail.cells;
    if (cell + MC_ISO20062_SYNC_CELLS < packet->start) {
        return is_clear_of_flaws(&read->lead, cell);
    }
    if (cell >= trail) {
        return is_clear_of_flaws(&read->trail, cell - trail);
    }
    return cell < mc_iso20062_end_of(packet) + MC_ISO20062_SYNC_CELLS &&
           mc_iso20062_is_undamaged(packet);
}

void mc_iso20062_check_shifts(const mc_iso20062_signal_checks *checks,
                              const mc_iso20062_measured_track *track,
                              const mc_iso20062_track *read)
{
    mc_check *const check = mc_check_of(checks->judge, "iso20062:13.2:bit-shift");
    const double missing = mc_iso20062_missing_share(checks);
    misses outside = {0};
    misses marginal = {0};
    misses damaged = {0};
    misses unreferenced = {0};
    for (size_t i = 0; i < track->shift_count; i++) {
        const mc_iso20062_shift *const shift = &track->shifts[i];
        if (shift->strength <= missing ||
            (shift->by_clock ? mc_fit_of(check, shift->shift, 0) == MC_FIT_INSIDE
                             : mc_measure_passes(check, shift->shift))) {
            continue;
        }
        const uint32_t cell = track->cells[shift->transition];
        const bool sound = is_sound(read, cell);
        const bool beyond = mc_fit_of(check, shift->shift, shift->uncertainty) == MC_FIT_OUTSIDE;
        if (sound || !shift->by_clock) {
            add_miss(shift->by_clock ? &unreferenced
                     : !sound        ? &damaged
                     : beyond        ? &outside
                                     : &marginal,
                     shift->shift, shift->uncertainty, cell);
        }
    }
    report(check, &outside, track);
    report(check, &marginal, track);
    report_doubtful(check, &damaged, track, "where the cells are damaged");
    report_doubtful(check, &unreferenced, track, "by the clock, for want of references nearby");
}
