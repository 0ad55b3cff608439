/* Makes runs of cells of the read chain's transitions, and has each burst measured. */
#include "reference/iso5652/capture/run_builder.h"

#include "reference/base/bits.h"
#include "reference/base/median.h"
#include "reference/iso5652/capture/burst_classifier.h"
#include "reference/iso5652/capture/mode_selector.h"

#include <math.h>

enum {
    TRACKS = MC_ISO5652_TRACKS,
    EDGE_ROWS = 8, /* tuned: a burst this near to an end of the capture may be cut */
    /* The next piece's first transitions may fall this far behind the PLL. Derived: the phases of
     * two tracks differ by no more. */
    CARRIED_ROWS = 2 * MC_ROW_PLL_MAX_PHASE,
    STEADY_FROM = MC_ISO5652_STEADY_FROM,
    STEADY_COUNT = MC_ISO5652_STEADY_COUNT
};

static const double pi = 3.14159265358979323846;
/* Rows; where the PLL's estimate starts. Tuned. */
static const float usual_peak_shift = 0.08F;
/* A burst whose row is further from the survey's, by this factor, does not set the usual one.
 * Tuned. */
static const double widest_usual_row = 1.3;

void mc_iso5652_run_builder_init(mc_iso5652_run_builder *self, const mc_chain_source *source,
                                 double nominal_row, bool measures)
{
    *self = (mc_iso5652_run_builder){.source = source,
                                     .nominal_row = nominal_row,
                                     .measures = measures,
                                     .position_nm = INT64_MIN};
    mc_chain_bursts_init(&self->bursts, source, &mc_iso5652_chain_profile);
    for (size_t mode = 0; mode < MC_CHAIN_MODES; mode++) {
        mc_row_pll_init(&self->paths[mode].pll, TRACKS, source->row,
                        source->is_logic ? 0 : usual_peak_shift);
    }
}

static bool wants(const mc_iso5652_run_builder *self, unsigned mode)
{
    return mc_chain_wants(&self->bursts, mode);
}

/* Takes a burst's transitions out of one mode's queue, and puts them into rows. */
static bool clock_path(mc_iso5652_run_builder *self, unsigned mode, const mc_chain_bounds *bounds,
                       mc_error *error)
{
    mc_iso5652_mode_path *const path = &self->paths[mode];
    mc_chain_slice slices[TRACKS];
    mc_chain_queue_take(&self->bursts.queues[mode], bounds, self->bursts.feedback.amplitude,
                        slices);
    size_t total = 0;
    double first = bounds->first;
    for (size_t i = 0; i < TRACKS; i++) {
        total += slices[i].count;
        first = slices[i].count > 0 ? fmin(first, slices[i].items[0].time) : first;
    }
    int32_t *rows = mc_grow(path->rows, &path->row_capacity, total + 1, sizeof *rows, error);
    if (!rows) {
        return false;
    }
    path->rows = rows;
    for (size_t i = 0; i < TRACKS; i++) {
        path->tracks[i] = (mc_chain_track){slices[i].items, rows, slices[i].count};
        rows += slices[i].count;
    }
    if (!self->open) {
        mc_row_pll_start(&path->pll, first, 0);
    }
    mc_row_pll_run(&path->pll, path->tracks);
    path->counts = mc_chain_count_spacings(path->tracks, TRACKS, path->pll.squared_error);
    return true;
}

static mc_chain_mode choose_mode(mc_iso5652_run_builder *self, bool whole)
{
    if (self->bursts.feedback.modes != MC_CHAIN_BOTH_MODES) {
        return wants(self, MC_DETECT_PEAKS) ? MC_DETECT_PEAKS : MC_DETECT_CROSSINGS;
    }
    const mc_iso5652_mode_path *const crossings = &self->paths[MC_DETECT_CROSSINGS];
    const mc_iso5652_mode_choice choice = mc_iso5652_select_mode(
        &self->paths[MC_DETECT_PEAKS].counts, &crossings->counts, crossings->tracks, whole);
    if (choice.settled) {
        self->bursts.feedback.modes = 1U << choice.mode;
    }
    return choice.mode;
}

/* A burst in most tracks sets the typical amplitude and the usual row for those that follow. */
static void adapt(mc_iso5652_run_builder *self, const mc_iso5652_mode_path *path, double row)
{
    double strengths[TRACKS];
    size_t count = 0;
    for (size_t i = 0; i < TRACKS; i++) {
        const mc_chain_track *const track = &path->tracks[i];
        if (track->count >= STEADY_FROM + STEADY_COUNT) {
            strengths[count] = 0;
            for (size_t k = 0; k < STEADY_COUNT; k++) {
                strengths[count] += track->items[STEADY_FROM + k].strength / STEADY_COUNT;
            }
            count++;
        }
    }
    if (count < MC_ISO5652_MOST_TRACKS) {
        return;
    }
    self->bursts.feedback.amplitude = (float)mc_median(strengths, count);
    const double share = row / self->source->row;
    if (share < widest_usual_row && share * widest_usual_row > 1) {
        for (size_t mode = 0; mode < MC_CHAIN_MODES; mode++) {
            self->paths[mode].pll.usual_row = row;
        }
    }
}

/* --- Runs --- */

/* Counts a new burst's rows from its first transition. Returns the end of the piece's rows. */
static int32_t rebase_rows(mc_iso5652_mode_path *path, bool continued)
{
    int32_t first = INT32_MAX;
    int32_t end = INT32_MIN;
    for (size_t i = 0; i < TRACKS; i++) {
        const mc_chain_track *const track = &path->tracks[i];
        if (track->count > 0) {
            first = track->rows[0] < first ? track->rows[0] : first;
            end = track->rows[track->count - 1] >= end ? track->rows[track->count - 1] + 1 : end;
        }
    }
    if (continued) {
        return end;
    }
    for (size_t i = 0; first != 0 && i < path->counts.transitions; i++) {
        path->rows[i] -= first;
    }
    path->pll.row -= first;
    return end - first;
}

static void set_cells(const mc_chain_track *track, uint8_t *lane, int32_t end)
{
    for (size_t i = 0; i < track->count; i++) {
        const uint32_t row = (uint32_t)track->rows[i];
        if (row < (uint32_t)end) {
            lane[row >> 3] |= (uint8_t)(0x80U >> (row & 7));
        }
    }
}

/* Tracks are skewed, so a piece that continues ends in rows that only some have reached. The cells
 * from `windows` on are carried over to the next piece. */
static bool make_cells(mc_iso5652_run_builder *self, const mc_iso5652_piece *piece, int32_t windows,
                       mc_iso5652_measured_run *built, mc_error *error)
{
    const size_t carried = sizeof self->carried[0];
    const int32_t end = piece->end > windows ? piece->end : windows;
    built->cells_at = self->cells.size;
    built->lane_size = (size_t)end / 8 + 1 + carried + MC_BITS_SLACK;
    if (!mc_buffer_fill(&self->cells, 0, TRACKS * built->lane_size, error)) {
        return false;
    }
    for (size_t i = 0; i < TRACKS; i++) {
        uint8_t *const lane = self->cells.data + built->cells_at + i * built->lane_size;
        if (piece->continued) {
            memcpy(lane, self->carried[i], carried);
        }
        set_cells(&piece->tracks[i], lane, end);
        if (piece->continues) {
            memcpy(self->carried[i], lane + windows / 8, carried);
            memset(lane + windows / 8, 0, carried);
        }
    }
    return true;
}

/* The run's windows fill the time from `start` to `end`. It never starts before the last one
 * ended. */
static mc_run position_run(mc_iso5652_run_builder *self, bool continued, double start, double end,
                           int32_t windows)
{
    const double nm_per_tick = MC_ISO5652_ROW_PM / 1000.0 / self->nominal_row;
    const double max_nm = 1e18;
    mc_run run = {.pass = 1, .windows = (uint32_t)windows, .position_nm = self->position_nm};
    const int64_t position = llrint(fmin(start * nm_per_tick, max_nm));
    if (!continued && position > run.position_nm) {
        run.position_nm = position;
    }
    const double window_pm = 1000 * (end * nm_per_tick - (double)run.position_nm) / windows;
    run.window_pm = (uint32_t)rint(fmin(fmax(window_pm, 1000), INT32_MAX));
    self->position_nm = mc_run_position(&run, run.windows);
    return run;
}

static double first_time(const mc_iso5652_mode_path *path)
{
    double first = INFINITY;
    for (size_t i = 0; i < TRACKS; i++) {
        first = path->tracks[i].count > 0 ? fmin(first, path->tracks[i].items[0].time) : first;
    }
    return first;
}

static bool build_run(mc_iso5652_run_builder *self, const mc_chain_bounds *bounds,
                      mc_iso5652_measured_run *built, mc_error *error)
{
    mc_iso5652_mode_path *const path = &self->paths[self->mode];
    mc_iso5652_piece piece = {.origin = self->open ? self->origin : 0,
                              .end = rebase_rows(path, self->open),
                              .continued = self->open,
                              .continues = bounds->continues && path->pll.row > 2 * CARRIED_ROWS,
                              .nominal_row = self->nominal_row,
                              .resolution = self->source->resolution,
                              .noise = self->bursts.queues[self->mode].noise};
    memcpy(piece.tracks, path->tracks, sizeof piece.tracks);
    const int32_t whole = piece.end > 0 ? piece.end : 1;
    const int32_t windows = piece.continues ? (path->pll.row - CARRIED_ROWS) / 8 * 8 : whole;
    const double start = first_time(path) - 0.5 * path->pll.usual_row;
    /* The tracks' phases blur both ends by up to half a row, which a short burst cannot bear. */
    const double end = windows > MC_ISO5652_AMBLE_ROWS ? mc_row_pll_time(&path->pll, windows - 0.5)
                                                       : start + windows / path->pll.rate;
    built->run = position_run(self, piece.continued, start, end, windows);
    if (!piece.continued) {
        self->kind = mc_iso5652_classify_burst(&path->counts);
        self->seconds = fmax(0, start) * self->source->tick;
    }
    const mc_iso5652_waveform sampled =
        self->mode == MC_DETECT_PEAKS ? MC_ISO5652_HEAD_SIGNAL : MC_ISO5652_DIFFERENTIATED;
    built->measured = (mc_iso5652_burst_measurements){
        .kind = self->kind,
        .waveform = self->source->is_logic ? MC_ISO5652_LOGIC : sampled,
        .continued = piece.continued,
        .seconds = self->seconds,
        .transitions = path->counts.transitions,
        .rows = (uint64_t)windows,
        .row_share = (double)built->run.window_pm / MC_ISO5652_ROW_PM};
    if ((self->kind == MC_ISO5652_BURST_CODED || self->kind == MC_ISO5652_BURST_TONE) &&
        path->counts.busy_tracks >= MC_ISO5652_MOST_TRACKS) {
        built->measured.max_speed_error = mc_iso5652_measure_speed_error(&piece);
        if (!piece.continued) {
            adapt(self, path, built->measured.row_share * self->nominal_row);
        }
    }
    if (self->measures) {
        mc_iso5652_measure_burst(&self->meter, &piece, &built->measured);
    }
    self->open = piece.continues;
    self->origin = piece.origin + windows;
    path->pll.row -= windows;
    return make_cells(self, &piece, windows, built, error);
}

/* --- Batches --- */

static bool take_burst(mc_iso5652_run_builder *self, const mc_chain_bounds *bounds,
                       const mc_chain_batch *batch, mc_error *error)
{
    for (unsigned mode = 0; mode < MC_CHAIN_MODES; mode++) {
        if (wants(self, mode) && self->open && mode != self->mode) {
            mc_chain_queue_drop(&self->bursts.queues[mode], bounds->to);
        } else if (wants(self, mode) && !clock_path(self, mode, bounds, error)) {
            return false;
        }
    }
    self->mode = self->open ? self->mode : choose_mode(self, !bounds->continues);
    if (self->paths[self->mode].counts.transitions == 0 ||
        mc_chain_touches_hole(&self->bursts, bounds->from, bounds->to)) {
        self->open = false;
        return true;
    }
    mc_iso5652_measured_run *const runs =
        mc_grow(self->runs, &self->run_capacity, self->run_count + 1, sizeof *runs, error);
    if (!runs) {
        return false;
    }
    self->runs = runs;
    mc_iso5652_measured_run *const built = &runs[self->run_count++];
    const double edge = EDGE_ROWS * self->source->row;
    built->at_start = bounds->first < self->source->start + edge;
    built->at_end = batch->last && bounds->last > batch->until - edge;
    return build_run(self, bounds, built, error);
}

static void note_blank(mc_iso5652_run_builder *self, const mc_chain_detection *detection)
{
    self->has_blank = detection->has_blank;
    for (size_t i = 0; detection->has_blank && i < TRACKS; i++) {
        /* The level of a sine is 1 / pi of its amplitude from peak to peak. */
        self->blank.amplitude[i] = (float)(pi * detection->blank_level[i]);
        self->blank.seconds[i] = detection->blank_time[i] * self->source->tick;
    }
}

bool mc_iso5652_run_builder_take(void *state, const mc_chain_batch *batch, mc_error *error)
{
    mc_iso5652_run_builder *const self = state;
    if (!mc_chain_bursts_add(&self->bursts, batch, error)) {
        return false;
    }
    note_blank(
        self,
        &batch->detections[wants(self, MC_DETECT_PEAKS) ? MC_DETECT_PEAKS : MC_DETECT_CROSSINGS]);
    mc_chain_bounds bounds;
    while (mc_chain_bursts_next(&self->bursts, batch, &bounds)) {
        if (!take_burst(self, &bounds, batch, error)) {
            return false;
        }
    }
    return true;
}

void mc_iso5652_run_builder_free(mc_iso5652_run_builder *self)
{
    for (size_t mode = 0; mode < MC_CHAIN_MODES; mode++) {
        free(self->paths[mode].rows);
    }
    mc_chain_bursts_free(&self->bursts);
    free(self->runs);
    mc_buffer_free(&self->cells);
}
