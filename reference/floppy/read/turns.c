/* Turns from index pulses, of which some may be false, missed, or the start of a fragment.
 *
 * The pieces between pulses vote on the length of a turn, and those near the winner are whole
 * turns. For example, of pieces of 40, 166, 167 and 333 ms the middle two are turns: the first is a
 * fragment, and the last lacks a pulse. The thresholds were chosen by trial on generated recordings
 * and the sample captures. */
#include "reference/floppy/read/turns.h"

#include <math.h>

/* Seconds. No drive turns faster than this. */
static const double shortest_turn = 0.13;

/* A lone piece that does not claim to be a turn must have this share of the nominal one. */
static const double min_uncued_share = 0.96;

/* Shares of a turn: by which two pieces are alike, and by which a whole turn may differ. */
static const double alike = 0.03;
static const double max_variation = 0.1;

/* The length that most pieces come near. A tie goes to the shorter. */
static double usual_length(const mc_flux *flux, unsigned rpm)
{
    const double least =
        flux->uncued && flux->index_count == 2 ? min_uncued_share * 60 / rpm : shortest_turn;
    double best = 0;
    double best_score = 0;
    for (size_t i = 1; i < flux->index_count; i++) {
        const double length = flux->index[i] - flux->index[i - 1];
        /* The first piece may be a fragment, whatever the file claims. */
        double score = i == 1 && flux->index[0] == 0 ? 0.5 : 1 - 0.1 * fmin(length * flux->tick, 1);
        for (size_t j = 1; j < flux->index_count; j++) {
            score += fabs(flux->index[j] - flux->index[j - 1] - length) < alike * length;
        }
        if (score > best_score && (flux->ring || length * flux->tick >= least)) {
            best = length;
            best_score = score;
        }
    }
    return best;
}

static void add_start(mc_floppy_turns *turns, double start, double length)
{
    if (turns->count > 0 && turns->starts[turns->count - 1] == start) {
        turns->count--;
    }
    turns->starts[turns->count] = start;
    turns->lengths[turns->count++] = length;
}

mc_floppy_turns mc_floppy_turns_of_index(const mc_flux *flux, unsigned rpm)
{
    mc_floppy_turns turns = {.length = usual_length(flux, rpm)};
    for (size_t i = 1; i < flux->index_count; i++) {
        const double length = flux->index[i] - flux->index[i - 1];
        const bool doubtful = i == 1 && flux->index[0] == 0 && length < turns.length;
        if (fabs(length - turns.length) < (doubtful ? alike : max_variation) * turns.length) {
            add_start(&turns, flux->index[i - 1], length);
            add_start(&turns, flux->index[i], length);
            turns.whole++;
        }
    }
    turns.cued = turns.count > 0 && !flux->uncued;
    return turns;
}

mc_floppy_turns mc_floppy_turns_of_length(const mc_flux *flux, double length)
{
    mc_floppy_turns turns = {.length = length};
    if (length > 0) {
        /* A lone pulse after the start of the capture is still the index. */
        turns.cued = flux->index_count == 1 && flux->index[0] > 0 && !flux->uncued &&
                     flux->index[0] < length && flux->end - flux->index[0] < length;
        turns.whole = (size_t)(flux->end / length);
        add_start(&turns, turns.cued ? flux->index[0] : 0, length);
    }
    return turns;
}

static size_t start_before(const mc_floppy_turns *turns, double time)
{
    size_t at = 0;
    while (at + 1 < turns->count && turns->starts[at + 1] <= time) {
        at++;
    }
    return at;
}

double mc_floppy_turn_at(const mc_floppy_turns *turns, double time)
{
    return turns->count > 0 ? turns->lengths[start_before(turns, time)] : 0;
}

double mc_floppy_angle_at(const mc_floppy_turns *turns, double time)
{
    const size_t at = start_before(turns, time);
    const double angle = (time - turns->starts[at]) / turns->lengths[at];
    return angle - floor(angle);
}

bool mc_floppy_in_fragment(const mc_floppy_turns *turns, double time)
{
    const size_t at = start_before(turns, time);
    return turns->count > 1 &&
           (time < turns->starts[at] || at + 1 == turns->count ||
            fabs(turns->starts[at + 1] - turns->starts[at] - turns->lengths[at]) >= 1);
}
