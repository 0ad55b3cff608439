/* From a capture of the nine read signals to runs of cells. */
#include "reference/iso5652/capture/signal.h"

#include "reference/iso5652/capture/signal_bursts.h"
#include "reference/iso5652/capture/signal_columns.h"
#include "reference/iso5652/capture/signal_opening.h"
#include "reference/signal/multitrack/head_logic.h"
#include "reference/signal/multitrack/multitrack.h"

#include <math.h>
#include <string.h>
#include <strings.h>

static const double drive_tolerance = 0.01; /* B.2.1 allows the reading drive as much */

struct mc_iso5652_signal {
    const mc_context *context;
    const mc_iso5652_observer *observer;
    bool excerpt;
    unsigned column[MC_ISO5652_TRACKS];
    bool order_settled; /* by the user, or by a block */
    mc_iso5652_capture capture;
    mc_transitions *transitions;
    mc_head_source source;
    mc_iso5652_burst_maker maker;
    size_t given; /* of the maker's parcels */
    bool reading;
    bool has_data;
    bool in_test;   /* the burst in hand is a test pattern */
    mc_error error; /* kept until all that came before it has been given */
};

static unsigned views_asked_for(const mc_context *context)
{
    const char *const waveform = mc_setting_text(context, "waveform", "auto");
    if (strcasecmp(waveform, "auto") == 0) {
        return MC_BOTH_VIEWS;
    }
    return 1U << (strcasecmp(waveform, "peaks") == 0 ? MC_VIEW_PEAKS : MC_VIEW_CROSSINGS);
}

static bool open_samples(mc_iso5652_signal *signal, mc_input *input, double row, mc_error *error)
{
    const mc_samples_info *const info = &input->samples.info;
    mc_multitrack_request request = {
        .row = row, .views = views_asked_for(input->context), .threads = input->context->threads};
    if (!mc_iso5652_columns(input->context, info->channels, info->names, signal->column, error)) {
        return false;
    }
    memcpy(request.column, signal->column, sizeof request.column);
    return mc_multitrack_open(&input->samples, &request, &signal->source, error);
}

static bool open_edges(mc_iso5652_signal *signal, mc_input *input, double row, mc_error *error)
{
    const mc_transitions_request request = {.lanes = MC_ISO5652_TRACKS};
    signal->transitions = mc_transitions_open(input, &request, error);
    return signal->transitions &&
           mc_iso5652_columns(input->context, MC_ISO5652_TRACKS,
                              mc_transitions_about(signal->transitions)->names, signal->column,
                              error) &&
           mc_head_logic_open(signal->transitions, signal->column, row, &signal->source, error);
}

mc_iso5652_signal *mc_iso5652_signal_open(mc_input *input, const mc_iso5652_observer *observer,
                                          mc_error *error)
{
    const bool is_logic = input->stream == MC_STREAM_EDGES;
    mc_iso5652_signal *const signal = mc_allocate(1, sizeof *signal, error);
    if (!signal) {
        return NULL;
    }
    const double speed = mc_setting_number(input->context, "speed-ips",
                                           is_logic ? 0 : input->samples.info.speed_ips);
    const double row = speed > 0 ? mc_iso5652_row_seconds(speed) : 0;
    signal->context = input->context;
    signal->observer = observer;
    signal->excerpt = input->excerpt;
    signal->order_settled = mc_setting_text(input->context, "order", NULL) != NULL;
    signal->capture =
        (mc_iso5652_capture){.lengths_known = speed > 0, .length_uncertainty = drive_tolerance};
    if (!(is_logic ? open_edges : open_samples)(signal, input, row, error)) {
        mc_iso5652_signal_close(signal);
        return NULL;
    }
    const mc_head_source *const source = &signal->source;
    signal->reading = source->has_signal;
    if (source->has_signal) {
        mc_iso5652_burst_maker_init(&signal->maker, source,
                                    row > 0 ? row / source->tick : source->row, observer != NULL,
                                    is_logic);
    }
    return signal;
}

static void read_batch(mc_iso5652_signal *signal)
{
    mc_iso5652_burst_maker *const maker = &signal->maker;
    const mc_harvest_taker taker = {maker, mc_iso5652_burst_maker_take};
    signal->given = maker->parcel_count = maker->cells.size = 0;
    maker->has_blank = maker->has_hole = false;
    signal->reading =
        signal->source.advance(signal->source.state, &maker->advice, &taker, &signal->error);
    if (signal->error.kind == MC_ERROR_MEMORY) {
        maker->parcel_count = 0;
    }
    if (maker->has_blank && signal->observer) {
        signal->observer->blank(signal->observer->state, &maker->blank);
    }
    if (maker->has_hole) {
        mc_notice(signal->context, MC_NOTICE_CORRUPT, MC_TEXT("%.6f s", maker->hole.from),
                  "the capture has no data up to %.6f s, and what was recorded there is not read",
                  maker->hole.to);
    }
}

/* Probes in another order would fail a sound tape in every group, so that ends the reading. */
static bool check_order(mc_iso5652_signal *signal, const mc_iso5652_opening *opening,
                        mc_error *error)
{
    if (signal->order_settled || opening->tracks != MC_ISO5652_ALL_TRACKS) {
        return true;
    }
    const char *const order = mc_iso5652_likelier_order(opening, signal->column);
    signal->order_settled = true;
    if (!order) {
        return true;
    }
    signal->reading = false;
    signal->given = signal->maker.parcel_count;
    return MC_ERROR(error, MC_ERROR_USAGE,
                    "the columns are not in the order that was assumed; the first block is right "
                    "with --set order=%s",
                    order);
}

/* Sets `in_test`. Once a test block has been seen, damage in a few tracks does not hide the next.
 * On a tape that began with data, a test pattern is no test but a fault, and is handed on. */
static bool look_at_start(mc_iso5652_signal *signal, const mc_run *run, mc_iso5652_burst_kind kind,
                          mc_error *error)
{
    const bool is_block = kind == MC_ISO5652_BURST_CODED;
    const bool was_test = signal->capture.test_tape;
    const mc_iso5652_opening opening =
        is_block ? mc_iso5652_opening_of(run) : (mc_iso5652_opening){0};
    const unsigned patterned = mc_iso5652_count(mc_iso5652_annex_b_tracks(&opening));
    signal->in_test =
        (was_test || !signal->has_data) &&
        (kind == MC_ISO5652_BURST_TEST_TONE || patterned >= (was_test ? 6 : MC_ISO5652_TRACKS - 1));
    if (signal->in_test && !was_test) {
        mc_notice(signal->context, MC_NOTICE_REMARK, NULL,
                  "the tape holds the test pattern of %s, which is measured and is not data",
                  is_block ? "annex B" : "5.3");
    }
    signal->has_data |= opening.tracks != 0 && !signal->in_test;
    return signal->in_test || check_order(signal, &opening, error);
}

static void tell_of(mc_iso5652_signal *signal, mc_iso5652_parcel *parcel)
{
    mc_iso5652_capture *const capture = &signal->capture;
    const bool is_test = signal->in_test;
    parcel->reading.has_spacings &= is_test;
    if (!is_test && parcel->reading.kind == MC_ISO5652_BURST_TEST_TONE) {
        parcel->reading.kind = MC_ISO5652_BURST_FOREIGN;
    }
    capture->starts_in_burst |= parcel->at_start && !is_test;
    capture->ends_in_burst |= parcel->at_end && !is_test;
    capture->test_tape |= is_test;
    capture->length_uncertainty =
        fmax(capture->length_uncertainty, drive_tolerance + parcel->reading.max_swing);
    if (signal->observer) {
        signal->observer->reading(signal->observer->state, &parcel->reading);
    }
}

static bool next_run(void *state, mc_run *run, mc_error *error)
{
    mc_iso5652_signal *const signal = state;
    while (signal->given < signal->maker.parcel_count || signal->reading) {
        if (signal->given == signal->maker.parcel_count) {
            read_batch(signal);
            continue;
        }
        mc_iso5652_parcel *const parcel = &signal->maker.parcels[signal->given++];
        *run = parcel->run;
        for (size_t i = 0; i < MC_ISO5652_TRACKS; i++) {
            run->lane[i] = signal->maker.cells.data + parcel->cells_at + i * parcel->lane_size;
        }
        if (!parcel->reading.continued &&
            !look_at_start(signal, run, parcel->reading.kind, error)) {
            return false;
        }
        tell_of(signal, parcel);
        if (!signal->in_test) {
            return true;
        }
    }
    mc_error_copy(error, &signal->error);
    return false;
}

mc_run_reader mc_iso5652_signal_runs(mc_iso5652_signal *signal)
{
    return (mc_run_reader){
        {.standard = "iso5652", .lanes = MC_ISO5652_TRACKS, .whole = !signal->excerpt},
        signal,
        next_run};
}

const mc_iso5652_capture *mc_iso5652_signal_capture(const mc_iso5652_signal *signal)
{
    return &signal->capture;
}

void mc_iso5652_signal_close(mc_iso5652_signal *signal)
{
    if (!signal) {
        return;
    }
    if (signal->source.close) {
        signal->source.close(signal->source.state);
    }
    mc_iso5652_burst_maker_free(&signal->maker);
    mc_transitions_close(signal->transitions);
    free(signal);
}
