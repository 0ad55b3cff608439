/* Reads an analog capture as CSV. An empty cell is a hole, and so is a leap in time. */
#include "reference/containers/capture/csv/analog_csv.h"

#include "reference/base/bytes.h"
#include "reference/containers/capture/capture.h"
#include "reference/containers/capture/csv/portions.h"
#include "reference/containers/capture/holes.h"

#include <math.h>

enum {
    HINT_BYTES = 1024,
    TAPE_TRACKS = 9,
    MIN_UNNAMED_LINES = 256, /* for slow times that no heading calls times */
    /* A silent start looks like logic levels, but an export of those has ones and nothing else. */
    BID_NOT_LOGIC = MC_BID_STRUCTURE + 30
};

static const double over_range = 1.25;
static const double max_unnamed_period = 1e-3;
/* Instruments that follow SCPI write 9.9e37 for infinity and 9.91e37 for no value. */
static const double scpi_infinity = 9.9e37, scpi_nan = 9.91e37, scpi_tolerance = 1e33;

typedef struct csv_reader {
    mc_csv_reader rows;
    const mc_context *context;
    mc_csv_pace pace;
    bool timed, held, ended, clipped;
    mc_csv_instant last; /* of the row before */
    mc_csv_portions portions;
    const float *ready; /* the frames of a portion that are still to be given */
    size_t ready_count;
    float frame[MC_MAX_SAMPLE_CHANNELS];  /* held while the hole before it is given */
    float before[MC_MAX_SAMPLE_CHANNELS]; /* the frame before that hole */
    mc_error error;                       /* kept back until the frames before it have been given */
    mc_holes holes;
} csv_reader;

/* A mark of over-range stands for more than any value that its channel has shown. Were it only
 * equal to the greatest, it would flatten a peak with its neighbours and so move it. */
static bool replace_mark(csv_reader *self, size_t cell, double *value, mc_error *error)
{
    const double size = fabs(*value);
    const double peak = self->rows.layout.peaks[cell];
    if (fabs(size - scpi_nan) < scpi_tolerance) {
        *value = NAN;
        return true;
    }
    if (!isinf(size) && fabs(size - scpi_infinity) >= scpi_tolerance) {
        return MC_ERROR(error, MC_ERROR_CORRUPT, "line %llu: cell %zu is not a voltage",
                        self->rows.line, cell + 1);
    }
    if (!self->clipped) {
        self->clipped = true;
        mc_notice(self->context, MC_NOTICE_REMARK, MC_TEXT("line %llu", self->rows.line),
                  "%s is over the instrument's range; such samples are read as clipped, so "
                  "amplitudes and the times of peaks are unsure there",
                  self->rows.layout.heading.names[cell]);
    }
    *value = peak > 0 ? copysign(over_range * peak, *value) : NAN;
    return true;
}

static bool take_frame(csv_reader *self, mc_error *error)
{
    mc_csv_layout *const layout = &self->rows.layout;
    for (size_t i = 0; i < layout->channels; i++) {
        const size_t cell = layout->channel_cells[i];
        double *const value = &self->rows.row.values[cell];
        if (fabs(*value) > layout->peaks[cell]) {
            if (fabs(*value) <= MC_CSV_MAX_VOLTS) {
                layout->peaks[cell] = fabs(*value);
            } else if (!replace_mark(self, cell, value, error)) {
                return false;
            }
        }
        self->frame[i] = (float)(*value * layout->heading.form.units[cell].scale);
    }
    return true;
}

/* Opens a hole where lines are missing before the row in hand. */
static bool follow_time(csv_reader *self, mc_error *error)
{
    const mc_csv_instant now = {self->rows.time, self->rows.row.time_digit};
    const double step = self->pace.step;
    const double late = now.time - self->last.time - step;
    const bool leaps = self->timed && mc_csv_leaps(&self->pace, self->last, now);
    self->timed = true;
    self->last = now;
    self->holes.frames_read++;
    if (!leaps) {
        return true;
    }
    if (late < 0 && late >= -step) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED,
                        "line %llu: the time goes on by %g, and elsewhere by %g; voltages must "
                        "come at a steady rate",
                        self->rows.line, late + step, step);
    }
    memcpy(self->before, self->frame, sizeof self->before);
    return mc_holes_add(&self->holes, rint(late / step), MC_TEXT("line %llu", self->rows.line),
                        error);
}

/* sigrok-cli's option `dedup` leaves out the rows that equal the one before. */
static size_t give_missing(csv_reader *self, float *frames, size_t capacity)
{
    const size_t channels = self->rows.layout.channels;
    const size_t count = mc_holes_give(&self->holes, frames, capacity, channels);
    for (size_t i = 0; self->rows.layout.heading.sigrok && i < count; i++) {
        memcpy(frames + i * channels, self->before, channels * sizeof *frames);
    }
    return count;
}

/* Takes the ordinary rows that come next all at once, and leaves the reader as if it had taken them
 * one by one. Returns false if the next row must be read alone. */
static bool take_portion(csv_reader *self)
{
    mc_csv_reader *const rows = &self->rows;
    mc_csv_layout *const layout = &rows->layout;
    const mc_csv_portion *const portion = mc_csv_next_portion(&self->portions, rows, &self->pace);
    if (!portion) {
        return false;
    }
    const double origin = layout->time_count > 0 ? 0 : (double)rows->rows;
    const mc_csv_instant first = {origin + portion->first.time, portion->first.digit};
    if (self->timed && mc_csv_leaps(&self->pace, self->last, first)) {
        return false;
    }
    self->timed = true;
    self->last = (mc_csv_instant){origin + portion->last.time, portion->last.digit};
    self->ready = portion->frames;
    self->ready_count = portion->rows;
    self->holes.frames_read += portion->rows;
    for (size_t i = 0; i < layout->channels; i++) {
        double *const peak = &layout->peaks[layout->channel_cells[i]];
        *peak = fmax(*peak, portion->peaks[i]);
        self->frame[i] = portion->frames[(portion->rows - 1) * layout->channels + i];
    }
    rows->line += portion->rows;
    rows->rows += portion->rows;
    mc_source_skip(rows->text.source, portion->bytes);
    return true;
}

static size_t give_ready(csv_reader *self, float *frames, size_t capacity)
{
    const size_t count = mc_min_size(self->ready_count, capacity);
    const size_t values = count * self->rows.layout.channels;
    memcpy(frames, self->ready, values * sizeof *frames);
    self->ready += values;
    self->ready_count -= count;
    return count;
}

static size_t read_frames(void *state, float *frames, size_t capacity, mc_error *error)
{
    csv_reader *const self = state;
    const size_t channels = self->rows.layout.channels;
    size_t count = 0;
    while (count < capacity && !self->ended) {
        float *const frame = frames + count * channels;
        if (self->holes.frames_due > 0) {
            count += give_missing(self, frame, capacity - count);
        } else if (self->held) {
            memcpy(frame, self->frame, channels * sizeof *frame);
            self->held = false;
            count++;
        } else if (self->ready_count > 0 || take_portion(self)) {
            count += give_ready(self, frame, capacity - count);
        } else {
            self->held = mc_csv_read_row(&self->rows, &self->error) &&
                         follow_time(self, &self->error) && take_frame(self, &self->error);
            self->ended = !self->held;
        }
    }
    if (count == 0) {
        mc_error_copy(error, &self->error);
    }
    return count;
}

static void release_reader(void *state)
{
    csv_reader *const self = state;
    if (self) {
        mc_capture_text_close(&self->rows.text);
        mc_csv_portions_close(&self->portions);
    }
    free(self);
}

/* From one sample to the next, in the unit of the file's times. The rate in a heading is more exact
 * than rounded times, but an instrument may save only some of its samples. */
static double find_step(const mc_csv_reader *rows)
{
    const mc_csv_heading *const heading = &rows->layout.heading;
    const mc_csv_times *const times = &rows->layout.times;
    if (rows->timing.step > 0) {
        return rows->timing.step;
    }
    if (heading->sigrok) {
        const double rate = heading->rate > 0 ? heading->rate : rows->timing.rate;
        if (rate > 0 || times->are_multiples) {
            return rate > 0 ? 1 / (rate * rows->timing.unit) : times->first;
        }
    }
    const double stated = heading->rate > 0 ? 1 / (heading->rate * rows->timing.unit) : INFINITY;
    return fabs(stated - times->period) * (double)times->steps <= times->last_digit ? stated
                                                                                    : times->period;
}

static bool open_csv(mc_input *input, mc_error *error)
{
    csv_reader *const self = mc_allocate(1, sizeof *self, error);
    input->state = self;
    input->release = release_reader;
    if (!self || !mc_csv_reader_open(&self->rows, input, true, error) ||
        !mc_csv_portions_open(&self->portions, input->context->threads, error)) {
        return false;
    }
    const mc_csv_reader *const rows = &self->rows;
    const bool exact = rows->timing.step > 0;
    self->context = input->context;
    self->pace.exact = exact;
    self->pace.step = find_step(rows);
    self->pace.rounding =
        exact || rows->layout.heading.sigrok ? 0 : MC_CSV_COARSEST_ROUNDING / rows->timing.unit;
    const double rate_set = exact ? 0 : mc_setting_number(input->context, "sample-rate", 0);
    const double period = rate_set > 0 ? 1 / rate_set : self->pace.step * rows->timing.unit;
    input->samples = (mc_sample_reader){.info = {.channels = (unsigned)rows->layout.channels,
                                                 .names = rows->named ? rows->names : NULL,
                                                 .period = period},
                                        .state = self,
                                        .read = read_frames};
    return mc_plausible_rate(1 / period) > 0 ||
           MC_ERROR(error, MC_ERROR_UNSUPPORTED,
                    "line %llu: the samples are %g s apart; if that is wrong, use --set time-unit",
                    rows->line + 1, period);
}

/* Any table may have a rising first column, so slow times need a heading or many even steps. */
static bool is_capture(const mc_csv_layout *layout)
{
    const mc_csv_heading *const heading = &layout->heading;
    const mc_csv_times *const times = &layout->times;
    if (times->lines < MC_CSV_MIN_LINES && !heading->sigrok) {
        return false;
    }
    if (layout->time_count == 0) {
        return heading->channels_named || heading->rate > 0;
    }
    return times->period > 0 && (heading->time_named || heading->sigrok || heading->rate > 0 ||
                                 times->have_units || times->period <= max_unnamed_period ||
                                 (layout->has_fractions && times->steps >= MIN_UNNAMED_LINES));
}

static int bid_for_text(mc_source *text)
{
    mc_csv_layout layout;
    if (!mc_csv_find_layout(text, MC_CSV_PROBE_BYTES, 0, &layout)) {
        /* sigrok-cli may print many voltages as text before its first row. */
        return layout.heading.sigrok ? MC_BID_STRUCTURE : MC_BID_NONE;
    }
    if (!is_capture(&layout)) {
        return MC_BID_NONE;
    }
    /* sigrok-cli writes a low level and 0 V alike, so only the end of the silence can tell. */
    if (!layout.has_ones && !layout.has_others &&
        (layout.heading.sigrok || layout.times.last_digit == 1)) {
        mc_csv_find_layout(text, MC_SOURCE_LOOK_AHEAD, 0, &layout);
    }
    const bool levels = layout.has_ones || mc_csv_has_channel_of(&layout, MC_CSV_LEVELS);
    return levels && !layout.has_others ? MC_BID_STRUCTURE : BID_NOT_LOGIC;
}

static int probe_csv(mc_source *source, const char *name)
{
    (void)name;
    return mc_capture_text_probe(source, MC_CSV_PROBE_BYTES, bid_for_text);
}

/* Text that could not be read, but names a time in seconds, or a time and rows as wide as a
 * tape's. The hint serves for an export of logic levels too. */
static bool nearly_csv(mc_source *source, uint64_t size, char *text, size_t text_size)
{
    (void)size;
    char head[HINT_BYTES] = {0};
    const uint8_t *data;
    const size_t count = mc_min_size(mc_source_peek(source, sizeof head, &data), sizeof head - 1);
    size_t length = 0;
    size_t separators = 0;
    size_t max_separators = 0;
    for (size_t i = 0; i < count; i++) {
        if (data[i] != 0) { /* every other byte of UTF-16 */
            head[length++] = (char)data[i];
            separators = data[i] == '\n' ? 0 : separators + (strchr(",;\t", data[i]) != NULL);
            max_separators = mc_max_size(max_separators, separators);
        }
    }
    const bool wide = max_separators >= TAPE_TRACKS && strcasestr(head, "time");
    if (!wide && !strcasestr(head, "time [s]") && !strcasestr(head, "time[s]")) {
        return false;
    }
    mc_format(text, text_size,
              "as a capture in CSV it would need lines with a rising time, and a "
              "plain number such as -0.25 for each channel");
    return true;
}

const mc_container mc_csv_container = {
    .id = "csv",
    .title = "analog capture as CSV",
    .extensions = "csv",
    .stream = MC_STREAM_SAMPLES,
    .evidence = MC_EVIDENCE_SIGNAL,
    .settings = mc_capture_settings,
    .probe = probe_csv,
    .near_miss = nearly_csv,
    .open = open_csv,
    .create = mc_csv_create,
};
