/* Surveys the first changes of a capture, chooses its channels, and then plays all the changes
 * back as transitions. */
#include "reference/signal/channel/transitions.h"

#include "reference/base/bytes.h"
#include "reference/base/io/spool.h"
#include "reference/signal/channel/choice.h"
#include "reference/signal/channel/grid.h"

#include <math.h>

enum {
    BATCH = 2048,
    SURVEY_STEP = 1 << 16,
    SURVEY_MAX_CHANGES = 1 << 25,
    SURVEY_MEMORY = 8 << 20,
    GRID_INTERVALS = 8192,
    ROLE_NONE = 0,
    ROLE_INDEX = MC_TRANSITIONS_MAX_LANES + 1 /* the others are a lane plus 1 */
};

typedef struct lane_state {
    bool started;
    uint8_t level;
} lane_state;

struct mc_transitions {
    mc_transitions_info info;
    mc_changes changes;
    mc_spool *surveyed;
    bool exhausted;
    mc_error fault; /* of the input, given once all before it has been */

    uint8_t roles[MC_CAPTURE_MAX_CHANNELS];
    mc_level index_level;
    lane_state states[ROLE_INDEX + 1];
    bool late[MC_TRANSITIONS_MAX_LANES]; /* the lane's opening hole is still to be given */
};

const char *mc_waveform_name(mc_waveform waveform)
{
    static const char *const names[] = {"levels", "high-pulses", "low-pulses", "peaks",
                                        "differentiated"};
    return names[waveform];
}

static size_t read_input(mc_transitions *t, mc_change *items, size_t capacity)
{
    const size_t count =
        t->exhausted ? 0 : t->changes.read(&t->changes, items, capacity, &t->fault);
    t->exhausted = count == 0;
    return count;
}

static size_t read_surveyed(mc_transitions *t, mc_change *items, size_t capacity, mc_error *error)
{
    return mc_spool_read(t->surveyed, items, capacity * sizeof *items, error) / sizeof *items;
}

static bool run_survey(mc_transitions *t, const mc_survey *survey, mc_error *error)
{
    size_t next_look = SURVEY_STEP;
    for (size_t total = 0; total < SURVEY_MAX_CHANGES;) {
        mc_change items[BATCH];
        const size_t count = read_input(t, items, BATCH);
        if (count == 0 || !mc_spool_write(t->surveyed, items, count * sizeof *items, error)) {
            break;
        }
        for (size_t i = 0; i < count; i++) {
            mc_activity_add(&survey->activity[items[i].channel], &items[i]);
        }
        total += count;
        if (total >= next_look) {
            if (mc_survey_suffices(survey)) {
                break;
            }
            next_look = total + SURVEY_STEP + total / 16;
        }
    }
    return !mc_failed(error);
}

/* The lanes come through like circuits, so they vote, each with its number of edges. */
static mc_waveform choose_waveform(const mc_survey *survey, const mc_choice *choice)
{
    uint64_t votes[MC_WAVEFORM_DIFFERENTIATED + 1] = {0};
    mc_waveform best = MC_WAVEFORM_LEVELS;
    for (unsigned lane = 0; lane < survey->request->lanes; lane++) {
        if (choice->lanes[lane] == MC_NO_CHANNEL) {
            continue;
        }
        const mc_channel *const channel = &survey->changes->channels[choice->lanes[lane]];
        const mc_activity *const activity = &survey->activity[choice->lanes[lane]];
        const mc_waveform waveform = channel->waveform == MC_WAVEFORM_LEVELS
                                         ? mc_activity_waveform(activity, channel->resolution)
                                         : channel->waveform;
        votes[waveform] += activity->edges;
        best = votes[waveform] > votes[best] ? waveform : best;
    }
    const char *const told = mc_setting_text(survey->context, "logic", "auto");
    for (mc_waveform w = MC_WAVEFORM_LEVELS; w < MC_WAVEFORM_PEAKS && best < MC_WAVEFORM_PEAKS;
         w++) {
        best = strcmp(told, mc_waveform_name(w)) == 0 ? w : best;
    }
    return best;
}

static void assign_roles(mc_transitions *t, const mc_survey *survey, const mc_choice *choice)
{
    for (unsigned lane = 0; lane < survey->request->lanes; lane++) {
        const int index = choice->lanes[lane];
        if (index != MC_NO_CHANNEL) {
            const mc_channel *const channel = &t->changes.channels[index];
            t->roles[index] = (uint8_t)(lane + 1);
            t->late[lane] = survey->activity[index].since > 0;
            t->info.names[lane] = channel->name;
            t->info.resolution = fmax(t->info.resolution, channel->resolution);
            t->info.threshold = fmax(t->info.threshold, channel->threshold);
            t->info.amplitude = fmax(t->info.amplitude, channel->amplitude);
        }
    }
    if (choice->index != MC_NO_CHANNEL) {
        t->roles[choice->index] = ROLE_INDEX;
        t->info.index_name = t->changes.channels[choice->index].name;
        t->index_level = mc_activity_rarer_level(&survey->activity[choice->index], t->changes.end);
    }
    t->info.waveform = choose_waveform(survey, choice);
}

/* Whether `change` means anything, and what. */
static bool interpret(mc_transitions *t, const mc_change *change, mc_transition *item)
{
    const unsigned role = t->roles[change->channel];
    lane_state *const state = &t->states[role];
    const lane_state before = *state;
    *state = (lane_state){true, change->level};
    const bool was_known = before.started && before.level != MC_LEVEL_UNKNOWN;
    if (role == ROLE_NONE || role == ROLE_INDEX) {
        *item = (mc_transition){.time = change->time, .kind = MC_TRANSITION_INDEX};
        return role == ROLE_INDEX && was_known && change->level == t->index_level;
    }
    *item = (mc_transition){change->time, change->amplitude, (uint16_t)(role - 1),
                            MC_TRANSITION_FLUX, 0};
    if (change->level == MC_LEVEL_UNKNOWN) {
        item->kind = MC_TRANSITION_HOLE;
        return was_known;
    }
    if (!was_known) {
        item->kind = MC_TRANSITION_RESUME;
        return before.started || change->time > 0;
    }
    if (t->info.waveform == MC_WAVEFORM_HIGH_PULSES || t->info.waveform == MC_WAVEFORM_LOW_PULSES) {
        return (change->level == MC_LEVEL_HIGH) == (t->info.waveform == MC_WAVEFORM_HIGH_PULSES);
    }
    item->sign = change->level == MC_LEVEL_HIGH ? 1 : -1;
    return true;
}

/* Plays the start of the survey through, to see which lanes start late and how finely the
 * transitions were timed. */
static bool rehearse(mc_transitions *t, mc_error *error)
{
    double *const intervals = mc_allocate(2 * (size_t)GRID_INTERVALS, sizeof *intervals, error);
    if (!intervals) {
        return false;
    }
    double last[MC_TRANSITIONS_MAX_LANES] = {0};
    size_t count = 0;
    mc_change changes[BATCH];
    for (size_t read; count < GRID_INTERVALS && (read = read_surveyed(t, changes, BATCH, error));) {
        for (size_t i = 0; i < read && count < GRID_INTERVALS; i++) {
            const unsigned role = t->roles[changes[i].channel];
            if (role != ROLE_NONE && role != ROLE_INDEX && changes[i].time == 0) {
                t->late[role - 1] = changes[i].level == MC_LEVEL_UNKNOWN;
            }
            mc_transition item;
            if (interpret(t, &changes[i], &item) && item.kind != MC_TRANSITION_INDEX) {
                const bool flux = item.kind == MC_TRANSITION_FLUX;
                intervals[count] = item.time - last[item.lane];
                count += flux && last[item.lane] > 0;
                last[item.lane] = flux ? item.time : 0;
            }
        }
    }
    if (t->changes.tick > 0) {
        t->info.resolution =
            fmax(t->info.resolution,
                 mc_grid_of(intervals, intervals + GRID_INTERVALS, count, t->changes.tick));
    }
    free(intervals);
    memset(t->states, 0, sizeof t->states);
    mc_spool_rewind(t->surveyed);
    return !mc_failed(error);
}

static bool prepare(mc_transitions *t, const mc_context *context,
                    const mc_transitions_request *request, mc_error *error)
{
    const mc_survey survey = {context, request, &t->changes,
                              mc_allocate(t->changes.count, sizeof(mc_activity), error)};
    t->surveyed = mc_spool_create(SURVEY_MEMORY, error);
    if (survey.activity && t->surveyed && run_survey(t, &survey, error)) {
        mc_choice choice;
        mc_error refusal = {0};
        if (mc_choose_channels(&survey, &choice, &refusal)) {
            assign_roles(t, &survey, &choice);
        } else {
            mc_error_copy(error, mc_failed(&t->fault) ? &t->fault : &refusal);
        }
    }
    free(survey.activity);
    return !mc_failed(error) && rehearse(t, error);
}

mc_transitions *mc_transitions_open(mc_input *input, const mc_transitions_request *request,
                                    mc_error *error)
{
    mc_transitions *const t = mc_allocate(1, sizeof *t, error);
    if (t && mc_changes_open(&t->changes, input, error) &&
        prepare(t, input->context, request, error)) {
        return t;
    }
    mc_transitions_close(t);
    return NULL;
}

const mc_transitions_info *mc_transitions_about(const mc_transitions *transitions)
{
    return &transitions->info;
}

size_t mc_transitions_read(mc_transitions *transitions, mc_transition *items, size_t capacity,
                           mc_error *error)
{
    size_t count = 0;
    for (unsigned lane = 0; lane < MC_TRANSITIONS_MAX_LANES && count < capacity; lane++) {
        if (transitions->late[lane]) {
            transitions->late[lane] = false;
            items[count++] = (mc_transition){.lane = (uint16_t)lane, .kind = MC_TRANSITION_HOLE};
        }
    }
    while (count == 0 && capacity > 0) {
        mc_change changes[BATCH];
        const size_t most = mc_min_size(capacity, BATCH);
        size_t read = read_surveyed(transitions, changes, most, error);
        if (read == 0 && !mc_failed(error)) {
            read = read_input(transitions, changes, most);
        }
        if (read == 0) {
            mc_error_copy(error, &transitions->fault);
            break;
        }
        for (size_t i = 0; i < read; i++) {
            count += interpret(transitions, &changes[i], &items[count]);
        }
    }
    return count;
}

double mc_transitions_end(const mc_transitions *transitions)
{
    return transitions->changes.end;
}

void mc_transitions_close(mc_transitions *transitions)
{
    if (transitions) {
        mc_spool_close(transitions->surveyed);
        mc_changes_close(&transitions->changes);
    }
    free(transitions);
}
