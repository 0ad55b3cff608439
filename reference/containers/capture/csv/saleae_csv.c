/* Logic levels as CSV, as Saleae Logic and sigrok-cli export them: a row of all levels at each
 * change, or at each sample.
 *
 * Times count from the first row, in whole nanoseconds or in samples. `X` is a hole. */
#include "reference/containers/capture/capture.h"
#include "reference/containers/capture/csv/row_reader.h"

#include <float.h>
#include <math.h>

enum {
    ROWS_AN_ODD_ONE = 500,
    MIN_UNNAMED_LINES = 64,
    BID = MC_BID_STRUCTURE + 20 /* above an analog CSV, whose form this also has */
};

static const double nanosecond = 1e-9;
static const double max_ticks = 4e18;

typedef struct level_reader {
    mc_csv_reader rows;
    double ticks_per_unit;
    unsigned channels;
    bool started, ended;
    int64_t origin, time;
    uint64_t changed; /* a bit for each channel whose edge in this row is still to be given */
    mc_level levels[MC_MAX_SAMPLE_CHANNELS];
    mc_error fault;
} level_reader;

static bool take_levels(level_reader *self)
{
    const mc_csv_reader *const rows = &self->rows;
    uint64_t changed = 0;
    for (unsigned i = 0; i < self->channels; i++) {
        const size_t cell = rows->layout.channel_cells[i];
        const double value = rows->row.values[cell];
        mc_level level = MC_LEVEL_UNKNOWN;
        if (value == 0) {
            level = MC_LEVEL_LOW;
        } else if (fabs(value - 1) <= DBL_EPSILON) {
            level = MC_LEVEL_HIGH;
        } else if (!isnan(value)) {
            return MC_ERROR(&self->fault, MC_ERROR_CORRUPT,
                            "line %llu: cell %zu is %g, where the lines before have levels of 0 or "
                            "1; if these are volts, use --set format=csv",
                            rows->line, cell + 1, value);
        }
        changed |= (uint64_t)(level != self->levels[i]) << i;
        self->levels[i] = level;
    }
    self->changed = changed;
    return true;
}

static bool read_row(level_reader *self)
{
    if (!mc_csv_read_row(&self->rows, &self->fault)) {
        return false;
    }
    const double ticks = self->rows.time * self->ticks_per_unit;
    if (!(fabs(ticks) <= max_ticks)) {
        return MC_ERROR(&self->fault, MC_ERROR_CORRUPT, "line %llu: the time %g is out of range",
                        self->rows.line, self->rows.time);
    }
    const int64_t time = llrint(ticks);
    if (self->started && time < self->time) {
        return MC_ERROR(&self->fault, MC_ERROR_CORRUPT,
                        "line %llu: its time is earlier than the one before", self->rows.line);
    }
    if (!take_levels(self)) {
        return false;
    }
    self->origin = self->started ? self->origin : time;
    self->started = true;
    self->time = time;
    return true;
}

/* The last edge repeats a level, to show where the capture ends. */
static size_t read_edges(void *state, mc_edge *edges, size_t capacity, mc_error *error)
{
    level_reader *const self = state;
    size_t count = 0;
    while (count < capacity && !self->ended) {
        const mc_level first = self->levels[0];
        const uint64_t time = (uint64_t)(self->time - self->origin);
        if (self->changed) {
            const unsigned channel = (unsigned)__builtin_ctzll(self->changed);
            self->changed &= self->changed - 1;
            edges[count++] = (mc_edge){time, channel, self->levels[channel]};
        } else if (!read_row(self)) {
            self->ended = true;
            edges[count] = (mc_edge){time, 0, first};
            count += self->started;
        }
    }
    if (count == 0) {
        mc_error_copy(error, &self->fault);
    }
    return count;
}

static void release(void *state)
{
    level_reader *const self = state;
    if (self) {
        mc_capture_text_close(&self->rows.text);
    }
    free(self);
}

static bool open_csv(mc_input *input, mc_error *error)
{
    level_reader *const self = mc_allocate(1, sizeof *self, error);
    input->state = self;
    input->release = release;
    if (!self || !mc_csv_reader_open(&self->rows, input, false, error)) {
        return false;
    }
    const mc_csv_timing *const timing = &self->rows.timing;
    const double period = timing->rate > 0 ? 1 / timing->rate : 0;
    const double tick = timing->step > 0 ? period : nanosecond;
    self->ticks_per_unit = timing->unit / tick;
    self->channels = (unsigned)self->rows.layout.channels;
    for (unsigned i = 0; i < self->channels; i++) {
        self->levels[i] = MC_LEVEL_UNKNOWN;
    }
    input->edges = (mc_edge_reader){
        {self->channels, self->rows.names, tick, fmax(period, tick)}, self, read_edges};
    return true;
}

/* Nearly every row must be digital: one that is not is for the reader to report. */
static int bid_for_text(mc_source *source)
{
    mc_csv_layout layout;
    if (!mc_csv_find_layout(source, MC_CSV_PROBE_BYTES, 0, &layout)) {
        return MC_BID_NONE;
    }
    const mc_csv_heading *const heading = &layout.heading;
    const bool capture = heading->time_named || heading->channels_named || heading->sigrok ||
                         (layout.times.least_step > 0 && layout.times.lines >= MIN_UNNAMED_LINES);
    return capture && layout.level_rows > 2 * layout.other_rows &&
                   layout.other_rows <= 1 + layout.level_rows / ROWS_AN_ODD_ONE
               ? BID
               : MC_BID_NONE;
}

static int probe(mc_source *source, const char *name)
{
    (void)name;
    return mc_capture_text_probe(source, MC_CSV_PROBE_BYTES, bid_for_text);
}

const mc_container mc_saleae_csv_container = {
    .id = "saleae-csv",
    .title = "Saleae digital CSV export",
    .extensions = "",
    .stream = MC_STREAM_EDGES,
    .evidence = MC_EVIDENCE_FLUX,
    .settings = mc_capture_settings,
    .probe = probe,
    .open = open_csv,
};
