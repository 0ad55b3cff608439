/* From a capture of the nine read signals to runs of cells. */
#include "reference/iso5652/capture/signal_reader.h"

#include "reference/iso5652/capture/column_order.h"
#include "reference/iso5652/capture/first_groups.h"
#include "reference/iso5652/capture/other_methods.h"
#include "reference/iso5652/capture/run_builder.h"
#include "reference/signal/multitrack/analog_source.h"
#include "reference/signal/multitrack/logic_source.h"

#include <math.h>
#include <string.h>

/* The tracks that must hold the pattern of annex B for a block to be a test. */
enum {
    /* Derived: data differs from the pattern in two tracks at least, so it never has this many. */
    FIRST_TEST_TRACKS = MC_ISO5652_TRACKS - 1,
    /* After the first such block, damage in three tracks does not hide the next. Tuned. */
    LATER_TEST_TRACKS = 6
};

static const double drive_tolerance = 0.01; /* B.2.1 allows the reading drive as much */

struct mc_iso5652_signal {
    const mc_context *context;
    const mc_iso5652_observer *observer;
    bool excerpt;
    unsigned column[MC_ISO5652_TRACKS];
    bool order_settled; /* by the user, or by a block */
    mc_iso5652_capture capture;
    mc_iso5652_method_watch *watch;
    mc_transitions *transitions;
    mc_chain_source source;
    mc_iso5652_run_builder builder;
    size_t given; /* of the builder's runs */
    bool has_more;
    bool has_data;
    bool in_test;   /* the burst in hand is a test pattern */
    mc_error error; /* kept until all that came before it has been given */
};

static bool open_samples(mc_iso5652_signal *self, mc_input *input, double row, mc_error *error)
{
    const mc_samples_info *const info = &input->samples.info;
    mc_chain_analog_request request = {.profile = &mc_iso5652_chain_profile,
                                       .row = row,
                                       .modes = mc_chain_modes_asked_for(input->context),
                                       .threads = input->context->threads};
    if (!mc_iso5652_columns(input->context, info->channels, info->names, self->column, error)) {
        return false;
    }
    memcpy(request.column, self->column, sizeof self->column);
    return mc_chain_open_analog(&input->samples, &request, &self->source, error);
}

static bool open_edges(mc_iso5652_signal *self, mc_input *input, double row, mc_error *error)
{
    const mc_transitions_request request = {.lanes = MC_ISO5652_TRACKS};
    self->transitions = mc_transitions_open(input, &request, error);
    return self->transitions &&
           mc_iso5652_columns(input->context, MC_ISO5652_TRACKS,
                              mc_transitions_about(self->transitions)->names, self->column,
                              error) &&
           mc_chain_open_logic(&mc_iso5652_chain_profile, self->transitions, self->column, row,
                               &self->source, error);
}

mc_iso5652_signal *mc_iso5652_signal_open(mc_input *input, const mc_iso5652_observer *observer,
                                          mc_error *error)
{
    const bool is_logic = input->stream == MC_STREAM_EDGES;
    mc_iso5652_signal *const self = mc_allocate(1, sizeof *self, error);
    if (!self) {
        return NULL;
    }
    const double speed = mc_setting_number(input->context, "speed-ips",
                                           is_logic ? 0 : input->samples.info.speed_ips);
    const double row = speed > 0 ? mc_iso5652_row_seconds(speed) : 0;
    self->context = input->context;
    self->observer = observer;
    self->excerpt = input->excerpt;
    self->order_settled = mc_setting_text(input->context, "order", NULL) != NULL;
    self->capture =
        (mc_iso5652_capture){.lengths_known = speed > 0, .length_uncertainty = drive_tolerance};
    self->watch = mc_iso5652_method_watch_open(input, error);
    if (!self->watch || !(is_logic ? open_edges : open_samples)(self, input, row, error)) {
        /* Another method explains too few samples or tracks. */
        char method[MC_TEXT_SIZE];
        if (self->watch && mc_iso5652_name_other_method(self->watch, method)) {
            mc_error_prefix(error, method);
        }
        mc_iso5652_signal_close(self);
        return NULL;
    }
    const mc_chain_source *const source = &self->source;
    self->has_more = source->has_signal;
    if (source->has_signal) {
        mc_iso5652_run_builder_init(&self->builder, source,
                                    row > 0 ? row / source->tick : source->row, observer != NULL);
    }
    return self;
}

static void read_batch(mc_iso5652_signal *self)
{
    mc_iso5652_run_builder *const builder = &self->builder;
    const mc_chain_consumer consumer = {builder, mc_iso5652_run_builder_take};
    self->given = builder->run_count = builder->cells.size = 0;
    builder->has_blank = false;
    self->has_more = self->source.advance(self->source.state, &builder->bursts.feedback, &consumer,
                                          &self->error);
    if (self->error.kind == MC_ERROR_MEMORY) {
        builder->run_count = 0;
    }
    if (builder->has_blank && self->observer) {
        self->observer->blank(self->observer->state, &builder->blank);
    }
    mc_chain_tell_hole(&builder->bursts, self->source.tick, self->context);
}

/* Probes in another order would fail a sound tape in every group, so nothing more is read. */
static bool check_order(mc_iso5652_signal *self, const mc_iso5652_first_groups *first,
                        mc_error *error)
{
    if (self->order_settled || first->tracks != MC_ISO5652_ALL_TRACKS) {
        return true;
    }
    const char *const order = mc_iso5652_likelier_order(first, self->column);
    self->order_settled = true;
    if (!order) {
        return true;
    }
    self->has_more = false;
    self->given = self->builder.run_count;
    return MC_ERROR(error, MC_ERROR_USAGE,
                    "the columns are not in the order that was assumed; the first block is right "
                    "with --set order=%s",
                    order);
}

/* Sets `in_test`. On a tape that began with data, a test pattern is a fault, and is handed on. */
static bool classify_start(mc_iso5652_signal *self, const mc_run *run, mc_iso5652_burst_kind kind,
                           mc_error *error)
{
    const bool is_block = kind == MC_ISO5652_BURST_CODED;
    const bool was_test = self->capture.test_tape;
    const bool is_tone = kind == MC_ISO5652_BURST_TEST_TONE;
    const mc_iso5652_first_groups first =
        is_block || is_tone ? mc_iso5652_read_first_groups(run) : (mc_iso5652_first_groups){0};
    self->in_test = (was_test || !self->has_data) &&
                    ((is_tone && first.tracks == 0) ||
                     mc_iso5652_count(mc_iso5652_annex_b_tracks(run, &first)) >=
                         (was_test ? LATER_TEST_TRACKS : FIRST_TEST_TRACKS));
    if (self->in_test && !was_test) {
        mc_notice(self->context, MC_NOTICE_EMPTY, NULL,
                  "the tape holds the test pattern of %s, which is measured and is not data",
                  is_block ? "annex B" : "5.3");
    }
    self->has_data |= first.tracks != 0 && !self->in_test;
    if (self->has_data || (self->in_test && is_block)) {
        mc_iso5652_method_watch_stop(self->watch);
    }
    return self->in_test || check_order(self, &first, error);
}

static void report_burst(mc_iso5652_signal *self, mc_iso5652_measured_run *built)
{
    mc_iso5652_capture *const capture = &self->capture;
    const bool is_test = self->in_test;
    built->measured.has_spacings &= is_test;
    if (!is_test && built->measured.kind == MC_ISO5652_BURST_TEST_TONE) {
        built->measured.kind = MC_ISO5652_BURST_FOREIGN;
    }
    capture->starts_in_burst |= built->at_start && !is_test;
    capture->ends_in_burst |= built->at_end && !is_test;
    capture->test_tape |= is_test;
    capture->length_uncertainty =
        fmax(capture->length_uncertainty, drive_tolerance + built->measured.max_speed_error);
    if (self->observer) {
        self->observer->burst(self->observer->state, &built->measured);
    }
}

static bool next_run(void *state, mc_run *run, mc_error *error)
{
    mc_iso5652_signal *const self = state;
    while (self->given < self->builder.run_count || self->has_more) {
        if (self->given == self->builder.run_count) {
            read_batch(self);
            continue;
        }
        mc_iso5652_measured_run *const built = &self->builder.runs[self->given++];
        *run = built->run;
        for (size_t i = 0; i < MC_ISO5652_TRACKS; i++) {
            run->lane[i] = self->builder.cells.data + built->cells_at + i * built->lane_size;
        }
        if (!built->measured.continued && !classify_start(self, run, built->measured.kind, error)) {
            return false;
        }
        report_burst(self, built);
        if (!self->in_test) {
            return true;
        }
    }
    mc_error_copy(error, &self->error);
    char *const method = self->capture.other_method;
    if (!*method && mc_iso5652_name_other_method(self->watch, method) && !self->observer) {
        mc_notice(self->context, MC_NOTICE_REMARK, NULL, "%s", method);
    }
    return false;
}

mc_run_reader mc_iso5652_signal_runs(mc_iso5652_signal *self)
{
    return (mc_run_reader){
        {.standard = "iso5652", .lanes = MC_ISO5652_TRACKS, .whole = !self->excerpt},
        self,
        next_run};
}

const mc_iso5652_capture *mc_iso5652_signal_capture(const mc_iso5652_signal *self)
{
    return &self->capture;
}

void mc_iso5652_signal_close(mc_iso5652_signal *self)
{
    if (!self) {
        return;
    }
    if (self->source.close) {
        self->source.close(self->source.state);
    }
    mc_iso5652_run_builder_free(&self->builder);
    mc_transitions_close(self->transitions);
    mc_iso5652_method_watch_close(self->watch);
    free(self);
}
