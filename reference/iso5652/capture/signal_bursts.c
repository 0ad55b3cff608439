/* Makes runs of cells, and readings, of the reversals that a capture yields. */
#include "reference/iso5652/capture/signal_bursts.h"

#include "reference/base/bits.h"
#include "reference/base/median.h"

#include <math.h>

enum {
    TRACKS = MC_ISO5652_TRACKS,
    MAX_TRACKS = 5,
    EDGE_ROWS = 8, /* a burst this near to an end of the capture may be cut */
    /* The next piece's first transitions may fall this far behind the clock. */
    CARRIED_ROWS = 2 * MC_MAX_TRACK_PHASE,
    STEADY_FROM = 8, /* the transitions that show a burst's steady height and strength */
    STEADY_COUNT = 15
};

static const double pi = 3.14159265358979323846;
/* A write current may bring two transitions closer than any head can read them. */
static const double blip_rows = 0.55;
static const double glitch_rows = 0.25;
static const float usual_crowding = 0.08F;
static const double widest_usual_row = 1.3; /* as a multiple of the first guess */
static const double misfit_floor = 0.004;   /* differences below this mean nothing */

void mc_iso5652_burst_maker_init(mc_iso5652_burst_maker *maker, const mc_head_source *source,
                                 double nominal_row, bool measures, bool is_logic)
{
    *maker = (mc_iso5652_burst_maker){.source = source,
                                      .nominal_row = nominal_row,
                                      .measures = measures,
                                      .is_logic = is_logic,
                                      .advice = source->advice,
                                      .position_nm = INT64_MIN};
    for (size_t view = 0; view < MC_VIEW_COUNT; view++) {
        maker->lines[view].queue =
            (mc_reversal_queue){source->row, is_logic ? glitch_rows : blip_rows};
        mc_row_clock_init(&maker->lines[view].clock, source->row, is_logic ? 0 : usual_crowding);
    }
}

static bool wants(const mc_iso5652_burst_maker *maker, unsigned view)
{
    return (maker->advice.views >> view & 1U) != 0;
}

static bool clock_line(const mc_iso5652_burst_maker *maker, mc_iso5652_sightline *line,
                       const mc_cut *cut, mc_error *error)
{
    mc_reversal_span spans[TRACKS];
    mc_reversal_queue_take(&line->queue, cut, maker->advice.amplitude, spans);
    size_t total = 0;
    double first = cut->first;
    for (size_t i = 0; i < TRACKS; i++) {
        total += spans[i].count;
        first = spans[i].count > 0 ? fmin(first, spans[i].items[0].time) : first;
    }
    int32_t *rows = mc_grow(line->rows, &line->row_capacity, total + 1, sizeof *rows, error);
    if (!rows) {
        return false;
    }
    line->rows = rows;
    for (size_t i = 0; i < TRACKS; i++) {
        line->tracks[i] = (mc_track_reversals){spans[i].items, rows, spans[i].count};
        rows += spans[i].count;
    }
    if (!maker->open) {
        mc_row_clock_start(&line->clock, first, 0);
    }
    mc_row_clock_run(&line->clock, line->tracks);
    line->census = mc_iso5652_take_census(line->tracks, line->clock.misfit);
    return true;
}

/* --- Peaks or zero crossings --- */

/* Read in the wrong way, transitions fall between rows, or come and go. */
static double badness(const mc_iso5652_census *census)
{
    const double wrong = (double)(census->apart[0] + census->apart[4]);
    return census->transitions > 0
               ? misfit_floor + census->misfit + 0.1 * wrong / (double)census->transitions
               : INFINITY;
}

/* A tone reads well either way, and only its start tells. The head's first peak, which has a
 * neighbour on one side only, is tall and flattens the second; after a differentiator the second
 * lobe is the tallest. Where pulses are too narrow for that, the count tells: erased tape lies on
 * both sides of a whole burst, so it is even. */
static mc_head_view view_of_tone(const mc_iso5652_sightline *crossings, bool whole)
{
    /* The first height between crossings, as a share of the steady ones. */
    static const double flattened = 0.85;
    static const double tallest = 1.08;
    double shares[TRACKS];
    size_t count = 0;
    size_t even = 0;
    for (size_t i = 0; i < TRACKS; i++) {
        const mc_track_reversals *const track = &crossings->tracks[i];
        if (track->count >= STEADY_FROM + STEADY_COUNT) {
            double heights[STEADY_COUNT];
            for (size_t k = 0; k < STEADY_COUNT; k++) {
                heights[k] = fabsf(track->items[STEADY_FROM + k].height);
            }
            const double steady = mc_median(heights, STEADY_COUNT);
            shares[count++] = steady > 0 ? fabsf(track->items[0].height) / steady : 1;
            even += track->count % 2 == 0;
        }
    }
    const double second = mc_median(shares, count);
    const bool crosses =
        count > 1 && second > flattened && (second > tallest || (whole && 2 * even > count));
    return crosses ? MC_VIEW_CROSSINGS : MC_VIEW_PEAKS;
}

static mc_head_view choose_view(mc_iso5652_burst_maker *maker, bool whole)
{
    if (maker->advice.views != MC_BOTH_VIEWS) {
        return wants(maker, MC_VIEW_PEAKS) ? MC_VIEW_PEAKS : MC_VIEW_CROSSINGS;
    }
    const double by_peaks = badness(&maker->lines[MC_VIEW_PEAKS].census);
    const double by_crossings = badness(&maker->lines[MC_VIEW_CROSSINGS].census);
    const mc_head_view better = by_crossings < by_peaks ? MC_VIEW_CROSSINGS : MC_VIEW_PEAKS;
    const mc_iso5652_burst_kind kind = mc_iso5652_kind_of(&maker->lines[better].census);
    const bool plain = fmax(by_peaks, by_crossings) > 1.5 * fmin(by_peaks, by_crossings);
    if (kind == MC_ISO5652_BURST_CODED && plain &&
        maker->lines[better].census.busy_tracks >= MAX_TRACKS) {
        maker->advice.views = 1U << better;
    }
    if (kind == MC_ISO5652_BURST_CODED || (plain && kind != MC_ISO5652_BURST_SCRAP)) {
        return better;
    }
    return view_of_tone(&maker->lines[MC_VIEW_CROSSINGS], whole);
}

/* What a burst on most tracks teaches about the next. */
static void learn(mc_iso5652_burst_maker *maker, const mc_iso5652_sightline *line, double row)
{
    double strengths[TRACKS];
    size_t count = 0;
    for (size_t i = 0; i < TRACKS; i++) {
        const mc_track_reversals *const track = &line->tracks[i];
        if (track->count >= STEADY_FROM + STEADY_COUNT) {
            strengths[count] = 0;
            for (size_t k = 0; k < STEADY_COUNT; k++) {
                strengths[count] += track->items[STEADY_FROM + k].strength / STEADY_COUNT;
            }
            count++;
        }
    }
    if (count < MAX_TRACKS) {
        return;
    }
    maker->advice.amplitude = (float)mc_median(strengths, count);
    const double share = row / maker->source->row;
    if (share < widest_usual_row && share * widest_usual_row > 1) {
        for (size_t view = 0; view < MC_VIEW_COUNT; view++) {
            maker->lines[view].clock.usual_row = row;
        }
    }
}

/* --- Runs --- */

/* Counts a new burst's rows from its first transition. Returns the end of the piece's rows. */
static int32_t settle_rows(mc_iso5652_sightline *line, bool continued)
{
    int32_t first = INT32_MAX;
    int32_t end = INT32_MIN;
    for (size_t i = 0; i < TRACKS; i++) {
        const mc_track_reversals *const track = &line->tracks[i];
        if (track->count > 0) {
            first = track->rows[0] < first ? track->rows[0] : first;
            end = track->rows[track->count - 1] >= end ? track->rows[track->count - 1] + 1 : end;
        }
    }
    if (continued) {
        return end;
    }
    for (size_t i = 0; first != 0 && i < line->census.transitions; i++) {
        line->rows[i] -= first;
    }
    line->clock.row -= first;
    return end - first;
}

static void set_cells(const mc_track_reversals *track, uint8_t *lane, int32_t end)
{
    for (size_t i = 0; i < track->count; i++) {
        const uint32_t row = (uint32_t)track->rows[i];
        if (row < (uint32_t)end) {
            lane[row >> 3] |= (uint8_t)(0x80U >> (row & 7));
        }
    }
}

static bool make_cells(mc_iso5652_burst_maker *maker, const mc_iso5652_piece *piece,
                       int32_t windows, mc_iso5652_parcel *parcel, mc_error *error)
{
    const size_t carried = sizeof maker->carried[0];
    const int32_t end = piece->end > windows ? piece->end : windows;
    parcel->cells_at = maker->cells.size;
    parcel->lane_size = (size_t)end / 8 + 1 + carried + MC_BITS_SLACK;
    if (!mc_buffer_fill(&maker->cells, 0, TRACKS * parcel->lane_size, error)) {
        return false;
    }
    for (size_t i = 0; i < TRACKS; i++) {
        uint8_t *const lane = maker->cells.data + parcel->cells_at + i * parcel->lane_size;
        if (piece->continued) {
            memcpy(lane, maker->carried[i], carried);
        }
        set_cells(&piece->tracks[i], lane, end);
        if (piece->continues) {
            memcpy(maker->carried[i], lane + windows / 8, carried);
            memset(lane + windows / 8, 0, carried);
        }
    }
    return true;
}

/* The run starts half a row before `start`, and its windows fill the time to `end`. */
static mc_run place_run(mc_iso5652_burst_maker *maker, bool continued, double start, double end,
                        int32_t windows)
{
    const double nm_per_tick = MC_ISO5652_ROW_PM / 1000.0 / maker->nominal_row;
    const double max_nm = 1e18;
    mc_run run = {.pass = 1, .windows = (uint32_t)windows, .position_nm = maker->position_nm};
    const int64_t position = llrint(fmin(start * nm_per_tick, max_nm));
    if (!continued && position > run.position_nm) {
        run.position_nm = position;
    }
    const double window_pm = 1000 * (end * nm_per_tick - (double)run.position_nm) / windows;
    run.window_pm = (uint32_t)rint(fmin(fmax(window_pm, 1000), INT32_MAX));
    maker->position_nm = mc_run_position(&run, run.windows);
    return run;
}

static double first_time(const mc_iso5652_sightline *line)
{
    double first = INFINITY;
    for (size_t i = 0; i < TRACKS; i++) {
        first = line->tracks[i].count > 0 ? fmin(first, line->tracks[i].items[0].time) : first;
    }
    return first;
}

static bool make_parcel(mc_iso5652_burst_maker *maker, const mc_cut *cut, mc_iso5652_parcel *parcel,
                        mc_error *error)
{
    mc_iso5652_sightline *const line = &maker->lines[maker->view];
    mc_iso5652_piece piece = {.origin = maker->open ? maker->origin : 0,
                              .end = settle_rows(line, maker->open),
                              .continued = maker->open,
                              .continues = cut->continues && line->clock.row > 2 * CARRIED_ROWS,
                              .nominal_row = maker->nominal_row,
                              .resolution = maker->source->resolution,
                              .noise = line->queue.noise};
    memcpy(piece.tracks, line->tracks, sizeof piece.tracks);
    const int32_t whole = piece.end > 0 ? piece.end : 1;
    const int32_t windows = piece.continues ? (line->clock.row - CARRIED_ROWS) / 8 * 8 : whole;
    const double start = first_time(line) - 0.5 * line->clock.usual_row;
    /* The tracks' phases blur both ends by up to half a row, which a short burst cannot bear. */
    const double end = windows > MC_ISO5652_AMBLE_ROWS
                           ? mc_row_clock_time(&line->clock, windows - 0.5)
                           : start + windows / line->clock.rate;
    parcel->run = place_run(maker, piece.continued, start, end, windows);
    if (!piece.continued) {
        maker->kind = mc_iso5652_kind_of(&line->census);
        maker->seconds = fmax(0, start) * maker->source->tick;
    }
    const mc_iso5652_waveform sampled =
        maker->view == MC_VIEW_PEAKS ? MC_ISO5652_HEAD_SIGNAL : MC_ISO5652_DIFFERENTIATED;
    parcel->reading =
        (mc_iso5652_signal_reading){.kind = maker->kind,
                                    .waveform = maker->is_logic ? MC_ISO5652_LOGIC : sampled,
                                    .continued = piece.continued,
                                    .seconds = maker->seconds,
                                    .transitions = line->census.transitions,
                                    .rows = (uint64_t)windows,
                                    .row_share = (double)parcel->run.window_pm / MC_ISO5652_ROW_PM};
    if ((maker->kind == MC_ISO5652_BURST_CODED || maker->kind == MC_ISO5652_BURST_TONE) &&
        line->census.busy_tracks >= MAX_TRACKS) {
        parcel->reading.max_swing = mc_iso5652_measure_swing(&piece);
        if (!piece.continued) {
            learn(maker, line, parcel->reading.row_share * maker->nominal_row);
        }
    }
    if (maker->measures) {
        mc_iso5652_measure(&maker->measuring, &piece, &parcel->reading);
    }
    maker->open = piece.continues;
    maker->origin = piece.origin + windows;
    line->clock.row -= windows;
    return make_cells(maker, &piece, windows, parcel, error);
}

/* --- Harvests --- */

static bool touches_hole(mc_iso5652_burst_maker *maker, double from, double to)
{
    bool touches = false;
    size_t kept = 0;
    for (size_t i = 0; i < maker->hole_count; i++) {
        if (maker->holes[i].to >= from) {
            touches |= maker->holes[i].from <= to;
            maker->holes[kept++] = maker->holes[i];
        }
    }
    maker->hole_count = kept;
    return touches;
}

static bool take_cut(mc_iso5652_burst_maker *maker, const mc_cut *cut, const mc_harvest *harvest,
                     mc_error *error)
{
    for (unsigned view = 0; view < MC_VIEW_COUNT; view++) {
        if (wants(maker, view) && maker->open && view != maker->view) {
            mc_reversal_queue_drop(&maker->lines[view].queue, cut->to);
        } else if (wants(maker, view) && !clock_line(maker, &maker->lines[view], cut, error)) {
            return false;
        }
    }
    maker->view = maker->open ? maker->view : choose_view(maker, !cut->continues);
    if (maker->lines[maker->view].census.transitions == 0 ||
        touches_hole(maker, cut->from, cut->to)) {
        maker->open = false;
        return true;
    }
    mc_iso5652_parcel *const parcels = mc_grow(maker->parcels, &maker->parcel_capacity,
                                               maker->parcel_count + 1, sizeof *parcels, error);
    if (!parcels) {
        return false;
    }
    maker->parcels = parcels;
    mc_iso5652_parcel *const parcel = &parcels[maker->parcel_count++];
    const double edge = EDGE_ROWS * maker->source->row;
    parcel->at_start = cut->first < maker->source->start + edge;
    parcel->at_end = harvest->last && cut->last > harvest->until - edge;
    return make_parcel(maker, cut, parcel, error);
}

static bool note_holes(mc_iso5652_burst_maker *maker, const mc_harvest *harvest, mc_error *error)
{
    if (harvest->hole_count == 0) {
        return true;
    }
    mc_head_hole *const holes =
        mc_grow(maker->holes, &maker->hole_capacity, maker->hole_count + harvest->hole_count,
                sizeof *holes, error);
    if (!holes) {
        return false;
    }
    maker->holes = holes;
    memcpy(holes + maker->hole_count, harvest->holes, harvest->hole_count * sizeof *holes);
    maker->hole_count += harvest->hole_count;
    maker->has_hole = true;
    maker->hole = (mc_head_hole){harvest->holes[0].from * maker->source->tick,
                                 harvest->holes[0].to * maker->source->tick};
    return true;
}

static void note_blank(mc_iso5652_burst_maker *maker, const mc_head_sight *sight)
{
    maker->has_blank = sight->has_blank;
    for (size_t i = 0; sight->has_blank && i < TRACKS; i++) {
        /* The mean size of a sine is 1 / pi of its swing. */
        maker->blank.loudest[i] = (float)(pi * sight->blank_level[i]);
        maker->blank.seconds[i] = sight->blank_time[i] * maker->source->tick;
    }
}

static bool next_cut(mc_iso5652_burst_maker *maker, const mc_harvest *harvest, mc_cut *cut)
{
    mc_reversal_queue *const queues[] = {&maker->lines[MC_VIEW_PEAKS].queue,
                                         &maker->lines[MC_VIEW_CROSSINGS].queue};
    return mc_next_cut(&maker->cutter, queues + !wants(maker, MC_VIEW_PEAKS),
                       maker->advice.views == MC_BOTH_VIEWS ? 2 : 1, harvest, cut);
}

bool mc_iso5652_burst_maker_take(void *state, const mc_harvest *harvest, mc_error *error)
{
    mc_iso5652_burst_maker *const maker = state;
    for (unsigned view = 0; view < MC_VIEW_COUNT; view++) {
        if (wants(maker, view) &&
            !mc_reversal_queue_add(&maker->lines[view].queue, &harvest->sights[view], error)) {
            return false;
        }
    }
    if (!note_holes(maker, harvest, error)) {
        return false;
    }
    note_blank(maker,
               &harvest->sights[wants(maker, MC_VIEW_PEAKS) ? MC_VIEW_PEAKS : MC_VIEW_CROSSINGS]);
    mc_cut cut;
    while (next_cut(maker, harvest, &cut)) {
        if (!take_cut(maker, &cut, harvest, error)) {
            return false;
        }
    }
    for (unsigned view = 0; view < MC_VIEW_COUNT; view++) {
        mc_reversal_queue_drop(&maker->lines[view].queue, cut.from);
    }
    touches_hole(maker, cut.from, cut.from);
    return true;
}

void mc_iso5652_burst_maker_free(mc_iso5652_burst_maker *maker)
{
    for (size_t view = 0; view < MC_VIEW_COUNT; view++) {
        mc_reversal_queue_free(&maker->lines[view].queue);
        free(maker->lines[view].rows);
    }
    free(maker->holes);
    free(maker->parcels);
    mc_buffer_free(&maker->cells);
}
