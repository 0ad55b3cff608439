/* A whole recording held in memory, and the edits of it. */
#include "vectors/iso14251/tape.h"

#include <math.h>

enum {
    MAX_WINDOWS = (32 << 20) / MC_ISO14251_TRACKS * 8,
    RAMP_STEP = 32, /* windows of one length, on a ramp */
    WINDOWS_PER_MM = 2 * MC_ISO14251_CELLS_PER_MM,
    MAX_MM = 400000
};

static bool begin(void *state, const mc_runs_info *info, mc_error *error)
{
    (void)error;
    ((mc_iso14251_tape *)state)->info = *info;
    return true;
}

static bool put(void *state, const mc_run *run, mc_error *error)
{
    mc_iso14251_tape *const tape = state;
    mc_iso14251_pass *const pass = &tape->passes[run->pass - 1];
    if (tape->passes[0].lanes[0].count + tape->passes[1].lanes[0].count > MAX_WINDOWS) {
        return MC_ERROR(error, MC_ERROR_LIMIT, "edits of the whole tape need one under 32 MiB");
    }
    pass->start_nm = pass->lanes[0].count == 0 ? run->position_nm : pass->start_nm;
    for (size_t track = 0; track < MC_ISO14251_TRACKS; track++) {
        if (!mc_bits_append_range(&pass->lanes[track], run->lane[track], 0, run->windows, error)) {
            return false;
        }
    }
    return true;
}

mc_run_writer mc_iso14251_tape_writer(mc_iso14251_tape *tape)
{
    return (mc_run_writer){tape, begin, put};
}

void mc_iso14251_tape_free(mc_iso14251_tape *tape)
{
    for (size_t track = 0; track < MC_ISO14251_TRACKS; track++) {
        mc_bits_free(&tape->passes[0].lanes[track]);
        mc_bits_free(&tape->passes[1].lanes[track]);
    }
}

/* Without a ramp, an elongation starts and ends to the bit cell. */
static size_t step_of(const mc_iso14251_elongation *elongation)
{
    return elongation->ramp > 0 ? RAMP_STEP : 2;
}

static uint32_t window_length(const mc_iso14251_elongation *elongation, size_t window)
{
    const size_t step = step_of(elongation);
    const double at = (double)(window - window % step);
    const double outside = fmax(elongation->from - at, at + (double)step - elongation->to);
    const double weight = outside <= 0 ? 1 : fmax(0, 1 - outside / fmax(elongation->ramp, 1));
    return (uint32_t)rint(MC_ISO14251_WINDOW_PM * (1 + elongation->share * weight));
}

/* The end of the run that starts at `from`. */
static size_t run_end(const mc_iso14251_tape *tape, const mc_iso14251_pass *pass, size_t from)
{
    const size_t max = tape->run_windows ? tape->run_windows : 1 << 19;
    const size_t limit = mc_min_size(from + max, pass->lanes[0].count);
    const size_t step = step_of(&pass->elongation);
    const uint32_t length = window_length(&pass->elongation, from);
    size_t end = pass->elongation.share == 0 ? limit : from - from % step + step;
    while (end < limit && window_length(&pass->elongation, end) == length) {
        end += step;
    }
    return mc_min_size(end, limit);
}

static bool play_pass(const mc_iso14251_tape *tape, uint32_t number, mc_bits *lanes,
                      const mc_run_writer *writer, mc_error *error)
{
    const mc_iso14251_pass *const pass = &tape->passes[number - 1];
    int64_t played_pm = 0;
    for (size_t from = 0; from < pass->lanes[0].count;) {
        const size_t end = run_end(tape, pass, from);
        mc_run run = {.pass = number,
                      .position_nm = pass->start_nm + (number == 2 ? -played_pm : played_pm) / 1000,
                      .window_pm = window_length(&pass->elongation, from),
                      .windows = (uint32_t)(end - from)};
        bool blank = true;
        for (size_t track = 0; track < MC_ISO14251_TRACKS; track++) {
            mc_bits_truncate(&lanes[track], 0);
            if (!mc_bits_append_range(&lanes[track], pass->lanes[track].data, from, run.windows,
                                      error)) {
                return false;
            }
            run.lane[track] = lanes[track].data;
            blank &= mc_bits_next_one(lanes[track].data, 0, run.windows) == run.windows;
        }
        if (!blank && !writer->put(writer->state, &run, error)) {
            return false;
        }
        played_pm += (int64_t)run.windows * run.window_pm;
        from = end;
    }
    return true;
}

bool mc_iso14251_tape_play(const mc_iso14251_tape *tape, const mc_run_writer *writer,
                           mc_error *error)
{
    mc_bits lanes[MC_ISO14251_TRACKS] = {0};
    const bool played = writer->begin(writer->state, &tape->info, error) &&
                        play_pass(tape, tape->second_first ? 2 : 1, lanes, writer, error) &&
                        play_pass(tape, tape->second_first ? 1 : 2, lanes, writer, error);
    for (size_t track = 0; track < MC_ISO14251_TRACKS; track++) {
        mc_bits_free(&lanes[track]);
    }
    return played;
}

static mc_iso14251_pass *pass_of(const mc_iso14251_edit *edit, mc_error *error)
{
    const int64_t first = edit->tape->passes[0].lanes[0].count > 0 ? 1 : 2;
    return &edit->tape->passes[mc_yaml_integer(edit->node, "half-wrap", first, 1, 2, error) - 1];
}

static double windows_of(const mc_iso14251_edit *edit, const char *key, double otherwise_mm,
                         mc_error *error)
{
    return rint(mc_yaml_number(edit->node, key, otherwise_mm, 0, MAX_MM, error) * WINDOWS_PER_MM);
}

static bool delay_lane(mc_bits *lane, size_t before, size_t after, mc_error *error)
{
    mc_bits delayed = {0};
    const bool made =
        lane->count == 0 || (mc_bits_append_zeros(&delayed, before, error) &&
                             mc_bits_append_range(&delayed, lane->data, 0, lane->count, error) &&
                             mc_bits_append_zeros(&delayed, after, error));
    mc_bits_free(lane);
    *lane = delayed;
    return made;
}

/* Tracks lag by up to `windows`: those that are listed by all of it, or else each a step more. */
static bool add_skew(const mc_iso14251_edit *edit, mc_error *error)
{
    const size_t max = (size_t)mc_yaml_as_integer(mc_yaml_require(edit->node, "windows", error), 0,
                                                  1, 1000, error);
    const uint32_t tracks = mc_edit_tracks(edit->node, "tracks", 0, MC_ISO14251_TRACKS, error);
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        const size_t lag =
            tracks ? (tracks >> track & 1) * max : max * track / (MC_ISO14251_TRACKS - 1);
        if (!delay_lane(&edit->tape->passes[0].lanes[track], lag, max - lag, error) ||
            !delay_lane(&edit->tape->passes[1].lanes[track], lag, max - lag, error)) {
            return false;
        }
    }
    return true;
}

typedef enum overwriting { ERASE, SCRAMBLE, INVERT, FILL } overwriting;

static bool overwrite(const mc_iso14251_edit *edit, mc_error *error)
{
    mc_iso14251_pass *const pass = pass_of(edit, error);
    const overwriting kind = (overwriting)mc_yaml_choice(edit->node, "with", ERASE,
                                                         "nothing noise inverse zeros", error);
    const uint32_t tracks =
        mc_edit_tracks(edit->node, "tracks", MC_ISO14251_ALL_TRACKS, MC_ISO14251_TRACKS, error);
    const size_t from = (size_t)windows_of(edit, "from", 0, error);
    const size_t to =
        mc_min_size((size_t)windows_of(edit, "to", MAX_MM, error), pass->lanes[0].count);
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        uint8_t *const data = pass->lanes[track].data;
        for (size_t at = from; tracks & mc_iso14251_track_bit(track) && at < to; at++) {
            const unsigned inverse = mc_bit(data, at) ^ at % 2;
            const bool set = kind == FILL || (kind == SCRAMBLE && mc_random_below(edit->random, 2));
            mc_bit_put(data, at, kind == INVERT ? inverse : set);
        }
    }
    return from < to;
}

static bool elongate_cells(const mc_iso14251_edit *edit, mc_error *error)
{
    mc_iso14251_pass *const pass = pass_of(edit, error);
    pass->elongation = (mc_iso14251_elongation){
        .from = windows_of(edit, "from", 0, error),
        .to = windows_of(edit, "to", MAX_MM, error),
        .ramp = windows_of(edit, "ramp", 0, error),
        .share =
            mc_yaml_as_number(mc_yaml_require(edit->node, "percent", error), 0, -50, 50, error) /
            100};
    return pass->elongation.from < (double)pass->lanes[0].count;
}

static bool move_pass(const mc_iso14251_edit *edit, mc_error *error)
{
    mc_iso14251_pass *const pass = pass_of(edit, error);
    pass->start_nm +=
        (int64_t)rint(1e6 * mc_yaml_as_number(mc_yaml_require(edit->node, "mm", error), 0, -MAX_MM,
                                              MAX_MM, error));
    return pass->lanes[0].count > 0;
}

static bool arrange_runs(const mc_iso14251_edit *edit, mc_error *error)
{
    edit->tape->run_windows = (size_t)mc_yaml_integer(edit->node, "windows", 0, 1, 1 << 20, error);
    edit->tape->second_first = mc_yaml_bool(edit->node, "second-first", false, error);
    return true;
}

const mc_iso14251_edit_form mc_iso14251_tape_edits[] = {
    {"skew", "windows tracks", add_skew},
    {"overwrite", "half-wrap from to tracks with", overwrite},
    {"stretch", "half-wrap from to ramp percent", elongate_cells},
    {"move", "half-wrap mm", move_pass},
    {"runs", "windows second-first", arrange_runs},
    {0}};
