/* Runs the read chain on a capture. */
#include "reference/iso14251/capture/chain_reader.h"

#include "reference/signal/multitrack/analog_source.h"
#include "reference/signal/multitrack/logic_source.h"

#include <math.h>

/* A stated speed that makes the bit cell differ from nominal by more than this share does not place
 * the runs, since marks are told by their lengths. Tuned: well beyond the 7 % of 9.3.2. */
static const double max_speed_error = 0.2;

static bool open_samples(mc_iso14251_chain_reader *self, mc_input *input, mc_error *error)
{
    if (self->columns.among_active) {
        return MC_ERROR(
            error, MC_ERROR_USAGE,
            "the capture has %u channels, and ISO/IEC 14251 needs 18; say which are the "
            "tracks, with x for the others, as in --set order=x,1,2,...,18",
            input->samples.info.channels);
    }
    mc_chain_analog_request request = {.profile = &self->profile,
                                       .modes = mc_chain_modes_asked_for(input->context),
                                       .threads = input->context->threads};
    memcpy(request.column, self->columns.of_track, sizeof self->columns.of_track);
    return mc_chain_open_analog(&input->samples, &request, &self->source, error);
}

static bool open_edges(mc_iso14251_chain_reader *self, mc_input *input, mc_error *error)
{
    const bool among_active = self->columns.among_active;
    const mc_transitions_request request = {
        .lanes = MC_ISO14251_TRACKS, .channels = among_active ? NULL : self->columns.of_track};
    unsigned lanes[MC_ISO14251_TRACKS];
    for (unsigned i = 0; i < MC_ISO14251_TRACKS; i++) {
        lanes[i] = among_active ? self->columns.of_track[i] : i;
    }
    self->transitions = mc_transitions_open(input, &request, error);
    return self->transitions &&
           mc_chain_open_logic(&self->profile, self->transitions, lanes, 0, &self->source, error);
}

bool mc_iso14251_chain_reader_open(mc_iso14251_chain_reader *self, mc_input *input,
                                   const mc_iso14251_signal_observer *observer, mc_error *error)
{
    const bool is_edges = input->stream == MC_STREAM_EDGES;
    self->context = input->context;
    self->observer = observer;
    self->profile = mc_iso14251_chain_profile(observer && observer->plan.amplitude_transitions > 0);
    if (!mc_iso14251_choose_columns(
            input->context, is_edges ? input->edges.info.channels : input->samples.info.channels,
            is_edges ? input->edges.info.names : input->samples.info.names, &self->columns,
            error) ||
        !(is_edges ? open_edges : open_samples)(self, input, error)) {
        return false;
    }
    const mc_chain_source *const source = &self->source;
    const double speed = mc_setting_number(input->context, "speed-ips",
                                           is_edges ? 0 : input->samples.info.speed_ips);
    self->has_more = source->has_signal;
    if (!source->has_signal) {
        return true;
    }
    const double row = source->row * source->tick;
    const double nominal_row = speed > 0 ? mc_iso14251_row_seconds(speed) : 0;
    self->capture = (mc_iso14251_capture){.speed_stated = speed > 0,
                                          .lengths_known = fabs(row - nominal_row) <
                                                           max_speed_error * nominal_row,
                                          .cell_seconds = 2 * row,
                                          .resolution = source->resolution / source->row};
    mc_iso14251_run_builder_init(&self->builder, source, &self->profile, nominal_row,
                                 self->capture.lengths_known, observer ? &observer->plan : NULL);
    return true;
}

/* The builder may run on any thread, so what it found is told from here. */
static void tell_findings(mc_iso14251_chain_reader *self)
{
    mc_iso14251_run_builder *const builder = &self->builder;
    const mc_iso14251_waveform sampled =
        builder->mode == MC_DETECT_PEAKS ? MC_ISO14251_HEAD_SIGNAL : MC_ISO14251_DIFFERENTIATED;
    self->capture.has_signal = builder->started;
    self->capture.waveform = self->source.is_logic ? MC_ISO14251_LOGIC : sampled;
    mc_buffer *const measurements = &builder->meters.measurements;
    for (size_t at = 0; at < measurements->size; at += sizeof(mc_iso14251_measurement)) {
        mc_iso14251_measurement measurement;
        memcpy(&measurement, measurements->data + at, sizeof measurement);
        self->observer->measurement(self->observer->state, &measurement);
    }
    measurements->size = 0;
    mc_chain_tell_hole(&builder->bursts, self->source.tick, self->context);
}

const mc_iso14251_captured_run *mc_iso14251_chain_reader_peek(mc_iso14251_chain_reader *self)
{
    mc_iso14251_run_builder *const builder = &self->builder;
    const mc_chain_consumer consumer = {builder, mc_iso14251_run_builder_take};
    while (self->given == builder->cutter.complete && self->has_more) {
        mc_iso14251_run_cutter_drop(&builder->cutter);
        self->given = 0;
        self->has_more = self->source.advance(self->source.state, &builder->bursts.feedback,
                                              &consumer, &self->error);
        tell_findings(self);
    }
    return self->given < builder->cutter.complete ? &builder->cutter.runs[self->given] : NULL;
}

void mc_iso14251_chain_reader_close(mc_iso14251_chain_reader *self)
{
    if (self->source.close) {
        self->source.close(self->source.state);
    }
    mc_iso14251_run_builder_free(&self->builder);
    mc_transitions_close(self->transitions);
}
