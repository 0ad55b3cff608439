#include "reference/signal/equalised/lane_selector.h"

#include "reference/base/memory.h"
#include "reference/signal/channel/channel_selector.h"

bool mc_choose_lanes(const mc_sample_survey *survey, const mc_context *context,
                     mc_lane_choice *choice, mc_error *error)
{
    mc_activity *const activity = mc_allocate(survey->count, sizeof *activity, error);
    if (!activity) {
        return false;
    }
    mc_channel channels[MC_MAX_SAMPLE_CHANNELS];
    for (unsigned c = 0; c < survey->count; c++) {
        const mc_surveyed_channel *const channel = &survey->channels[c];
        const mc_widths *const spacings = &channel->shape.spacings;
        channels[c] = (mc_channel){channel->name, channel->waveform, survey->reader->info.period};
        if (mc_sample_survey_shows(survey, channel)) {
            activity[c] = (mc_activity){.edges = spacings->count,
                                        .widths = {*spacings, *spacings},
                                        .time_sum = channel->shape.lobe_sum};
        }
    }
    const mc_transitions_request request = {.lanes = MC_CUTTER_LANES, .in_turn = true};
    const mc_changes changes = {survey->count, channels};
    mc_choice chosen;
    const bool plain =
        mc_choose_channels(&(mc_survey){context, &request, &changes, activity}, &chosen, error);
    *choice = (mc_lane_choice){0};
    uint64_t most = 0;
    while (plain && choice->lanes < MC_CUTTER_LANES &&
           chosen.lanes[choice->lanes] != MC_NO_CHANNEL) {
        const unsigned c = (unsigned)chosen.lanes[choice->lanes];
        choice->channels[choice->lanes++] = c;
        choice->busiest = activity[c].edges > most ? &survey->channels[c] : choice->busiest;
        most = activity[c].edges > most ? activity[c].edges : most;
    }
    free(activity);
    if (plain && !choice->busiest) {
        mc_error_copy(error, &survey->deferred_error);
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED, "no channel of the capture shows a signal");
    }
    return plain;
}
