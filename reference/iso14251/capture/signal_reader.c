/* From a capture of the 18 signals of a Half-Wrap to runs of cells.
 *
 * The drive may have turned in any silence or hole. So the runs that follow one wait in a spool,
 * until their first blocks have shown the Half-Wrap. */
#include "reference/iso14251/capture/signal_reader.h"

#include "reference/base/io/spool.h"
#include "reference/iso14251/capture/chain_reader.h"
#include "reference/iso14251/capture/first_blocks.h"

#include <math.h>

enum {
    TRACKS = MC_ISO14251_TRACKS,
    SPOOL_MEMORY = 1 << 20,
    REMEMBERED_RUNS = 2048 /* derived: over a metre, or three of the longest blocks */
};

/* A run that has been given. */
typedef struct past_run {
    uint32_t pass;
    int64_t from_nm, to_nm;
    mc_iso14251_moment start;
    double seconds;
} past_run;

struct mc_iso14251_signal {
    mc_iso14251_chain_reader chain;
    mc_spool *spool;
    uint64_t spooled; /* runs that are still to be given */
    mc_iso14251_captured_run run;
    bool at_hole; /* the runs before it have been given */
    bool order_settled;

    uint32_t pass;
    int64_t origin_nm; /* the position in this pass of a captured run at 0 */
    int64_t end_nm;    /* of the last run given */
    past_run past[REMEMBERED_RUNS];
    uint64_t given;
    double shortest, longest; /* of the runs, in seconds */
};

mc_iso14251_signal *mc_iso14251_signal_open(mc_input *input,
                                            const mc_iso14251_signal_observer *observer,
                                            mc_error *error)
{
    mc_iso14251_signal *const self = mc_allocate(1, sizeof *self, error);
    if (self && mc_iso14251_chain_reader_open(&self->chain, input, observer, error)) {
        self->order_settled = self->chain.columns.reversed[0] == '\0';
        return self;
    }
    mc_iso14251_signal_close(self);
    return NULL;
}

static mc_run run_of(const mc_iso14251_captured_run *captured, bool reversed)
{
    mc_run run = {1, captured->position_nm, captured->window_pm, MC_ISO14251_RUN_WINDOWS};
    for (size_t i = 0; i < TRACKS; i++) {
        run.lane[i] = captured->lanes[reversed ? TRACKS - 1 - i : i];
    }
    return run;
}

static mc_run_reader reader_of(mc_iso14251_signal *self, bool (*next)(void *, mc_run *, mc_error *))
{
    return (mc_run_reader){
        {.standard = MC_ISO14251_ID, .lanes = TRACKS, .serpentine = true}, self, next};
}

/* --- Looking ahead --- */

static bool next_into_spool(void *state, mc_run *run, mc_error *error)
{
    mc_iso14251_signal *const self = state;
    const mc_iso14251_captured_run *const next = mc_iso14251_chain_reader_peek(&self->chain);
    if (!next || (self->spooled > 0 && next->interruption != MC_ISO14251_UNINTERRUPTED) ||
        !mc_spool_write(self->spool, next, sizeof *next, error)) {
        return false;
    }
    mc_iso14251_chain_reader_take(&self->chain);
    self->spooled++;
    *run = run_of(next, false);
    return true;
}

static bool read_spooled(mc_iso14251_signal *self, mc_error *error)
{
    return mc_spool_read(self->spool, &self->run, sizeof self->run, error) == sizeof self->run;
}

static bool next_reversed(void *state, mc_run *run, mc_error *error)
{
    mc_iso14251_signal *const self = state;
    const bool has_run = read_spooled(self, error);
    *run = run_of(&self->run, true);
    return has_run;
}

/* Probes in the opposite order would fail a sound tape in every gap and block, so nothing is read.
 */
static bool check_order(mc_iso14251_signal *self, const mc_iso14251_first_blocks *first,
                        mc_error *error)
{
    self->order_settled |= first->confirmed > 0;
    if (self->order_settled || first->count == 0) {
        return true;
    }
    const mc_run_reader reader = reader_of(self, next_reversed);
    mc_iso14251_first_blocks reversed;
    if (!mc_iso14251_read_first_blocks(&reader, self->chain.context, false, &reversed, error)) {
        return false;
    }
    mc_spool_rewind(self->spool);
    return reversed.confirmed == 0 ||
           MC_ERROR(
               error, MC_ERROR_USAGE,
               "the channels are not in the order that was assumed; the first block is right with "
               "--set order=%s",
               self->chain.columns.reversed);
}

/* `start_nm` is the position of the next captured run. Half-Wrap 2 starts where the other ended. */
static bool find_pass(mc_iso14251_signal *self, int64_t start_nm, mc_error *error)
{
    mc_spool_close(self->spool);
    self->spool = mc_spool_create(SPOOL_MEMORY, error);
    const mc_run_reader reader = reader_of(self, next_into_spool);
    mc_iso14251_first_blocks first;
    if (!self->spool ||
        !mc_iso14251_read_first_blocks(&reader, self->chain.context, self->given > 0, &first,
                                       error) ||
        !check_order(self, &first, error)) {
        return false;
    }
    uint32_t pass = (uint32_t)mc_setting_integer(self->chain.context, "half-wrap", 0);
    self->chain.capture.half_wrap_inferred |= pass == 0 && first.by_blocks;
    pass = pass ? pass : first.pass;
    pass = pass ? pass : self->pass + (self->pass == 0);
    if (pass != self->pass && self->pass != 0) {
        self->origin_nm = self->end_nm + (pass == 2 ? start_nm : -start_nm);
    }
    self->pass = pass;
    return true;
}

/* --- Giving runs --- */

static const mc_iso14251_captured_run *next_captured(mc_iso14251_signal *self, mc_error *error)
{
    if (self->spooled == 0) {
        const mc_iso14251_captured_run *const next = mc_iso14251_chain_reader_peek(&self->chain);
        if (!next) {
            mc_error_copy(error, &self->chain.error);
            return NULL;
        }
        if (next->interruption == MC_ISO14251_UNINTERRUPTED) {
            mc_iso14251_chain_reader_take(&self->chain);
            return next;
        }
        self->at_hole =
            next->interruption == MC_ISO14251_AFTER_HOLE && !self->at_hole && self->given > 0;
        if (self->at_hole || !find_pass(self, next->position_nm, error)) {
            return NULL;
        }
    }
    self->spooled--;
    return read_spooled(self, error) ? &self->run : NULL;
}

static void note_speed(mc_iso14251_signal *self, const mc_iso14251_captured_run *run)
{
    if (run->interruption == MC_ISO14251_UNINTERRUPTED && run->seconds > 0) {
        self->shortest = self->shortest > 0 ? fmin(self->shortest, run->seconds) : run->seconds;
        self->longest = fmax(self->longest, run->seconds);
        self->chain.capture.speed_spread = self->longest / self->shortest - 1;
    }
}

static bool next_run(void *state, mc_run *run, mc_error *error)
{
    mc_iso14251_signal *const self = state;
    const mc_iso14251_captured_run *const captured = next_captured(self, error);
    if (!captured) {
        return false;
    }
    note_speed(self, captured);
    *run = run_of(captured, false);
    run->pass = self->pass;
    run->backward = self->pass == 2;
    run->position_nm = self->origin_nm + (run->backward ? -run->position_nm : run->position_nm);
    self->end_nm = mc_run_position(run, run->windows);
    self->past[self->given++ % REMEMBERED_RUNS] =
        (past_run){run->pass, run->position_nm, self->end_nm, captured->start, captured->seconds};
    return true;
}

mc_run_reader mc_iso14251_signal_runs(mc_iso14251_signal *self)
{
    return reader_of(self, next_run);
}

bool mc_iso14251_signal_resume(mc_iso14251_signal *self)
{
    return self->at_hole;
}

const mc_iso14251_capture *mc_iso14251_signal_capture(const mc_iso14251_signal *self)
{
    return &self->chain.capture;
}

bool mc_iso14251_signal_moment(const mc_iso14251_signal *self, uint32_t pass, int64_t position_nm,
                               mc_iso14251_moment *moment)
{
    for (uint64_t back = 1; back <= self->given && back <= REMEMBERED_RUNS; back++) {
        const past_run *const run = &self->past[(self->given - back) % REMEMBERED_RUNS];
        const double share =
            (double)(position_nm - run->from_nm) / (double)(run->to_nm - run->from_nm);
        if (run->pass != pass || share < 0) {
            continue;
        }
        const past_run *const next =
            back > 1 && share <= 1 ? &self->past[(self->given - back + 1) % REMEMBERED_RUNS] : run;
        moment->seconds = run->start.seconds + share * run->seconds;
        for (size_t i = 0; i < TRACKS; i++) {
            moment->phases[i] = run->start.phases[i] +
                                (float)share * (next->start.phases[i] - run->start.phases[i]);
        }
        return true;
    }
    return false;
}

void mc_iso14251_signal_close(mc_iso14251_signal *self)
{
    if (self) {
        mc_iso14251_chain_reader_close(&self->chain);
        mc_spool_close(self->spool);
    }
    free(self);
}
