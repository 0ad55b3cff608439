/* Surveys the first changes of a capture, chooses its channels, and then gives all its changes
 * as transitions. */
#include "reference/signal/channel/transitions.h"

#include "reference/base/bytes.h"
#include "reference/base/io/spool.h"
#include "reference/signal/channel/channel_selector.h"
#include "reference/signal/channel/sample_grid.h"

#include <math.h>

enum {
    BATCH = 2048,
    SURVEY_STEP = 1 << 16,
    MAX_SURVEY_CHANGES = 1 << 25,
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
    mc_error deferred_error; /* of the input; reported after all that came before it */

    uint8_t roles[MC_CAPTURE_MAX_CHANNELS];
    mc_level index_level;
    lane_state states[ROLE_INDEX + 1];
    bool starts_late[MC_TRANSITIONS_MAX_LANES]; /* the lane's opening hole is still to be given */
};

const char *mc_waveform_name(mc_waveform waveform)
{
    static const char *const names[] = {"levels", "high-pulses", "low-pulses", "peaks",
                                        "differentiated"};
    return names[waveform];
}

static size_t read_input(mc_transitions *self, mc_change *items, size_t capacity)
{
    const size_t count = self->exhausted ? 0
                                         : self->changes.read(&self->changes, items, capacity,
                                                              &self->deferred_error);
    self->exhausted = count == 0;
    return count;
}

static size_t read_surveyed(mc_transitions *self, mc_change *items, size_t capacity,
                            mc_error *error)
{
    return mc_spool_read(self->surveyed, items, capacity * sizeof *items, error) / sizeof *items;
}

static bool run_survey(mc_transitions *self, const mc_survey *survey, mc_error *error)
{
    size_t next_look = SURVEY_STEP;
    for (size_t total = 0; total < MAX_SURVEY_CHANGES;) {
        mc_change items[BATCH];
        const size_t count = read_input(self, items, BATCH);
        if (count == 0 || !mc_spool_write(self->surveyed, items, count * sizeof *items, error)) {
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

/* All lanes come from circuits of one kind, so they vote, each with its number of edges. */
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
    const char *const stated = mc_setting_text(survey->context, "logic", "auto");
    for (mc_waveform w = MC_WAVEFORM_LEVELS; w < MC_WAVEFORM_PEAKS && best < MC_WAVEFORM_PEAKS;
         w++) {
        best = strcmp(stated, mc_waveform_name(w)) == 0 ? w : best;
    }
    return best;
}

static void assign_roles(mc_transitions *self, const mc_survey *survey, const mc_choice *choice)
{
    for (unsigned lane = 0; lane < survey->request->lanes; lane++) {
        const int index = choice->lanes[lane];
        if (index != MC_NO_CHANNEL) {
            const mc_channel *const channel = &self->changes.channels[index];
            self->roles[index] = (uint8_t)(lane + 1);
            self->starts_late[lane] = survey->activity[index].since > 0;
            self->info.names[lane] = channel->name;
            self->info.resolution = fmax(self->info.resolution, channel->resolution);
            self->info.threshold = fmax(self->info.threshold, channel->threshold);
            self->info.amplitude = fmax(self->info.amplitude, channel->amplitude);
        }
    }
    if (choice->index != MC_NO_CHANNEL) {
        self->roles[choice->index] = ROLE_INDEX;
        self->info.index_name = self->changes.channels[choice->index].name;
        self->index_level =
            mc_activity_rarer_level(&survey->activity[choice->index], self->changes.end);
    }
    self->info.waveform = choose_waveform(survey, choice);
}

/* Whether `change` is a transition, an index or the edge of a hole, which `item` then holds. */
static bool interpret(mc_transitions *self, const mc_change *change, mc_transition *item)
{
    const unsigned role = self->roles[change->channel];
    lane_state *const state = &self->states[role];
    const lane_state before = *state;
    *state = (lane_state){true, change->level};
    const bool was_known = before.started && before.level != MC_LEVEL_UNKNOWN;
    if (role == ROLE_NONE || role == ROLE_INDEX) {
        *item = (mc_transition){.time = change->time, .kind = MC_TRANSITION_INDEX};
        return role == ROLE_INDEX && was_known && change->level == self->index_level;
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
    if (self->info.waveform == MC_WAVEFORM_HIGH_PULSES ||
        self->info.waveform == MC_WAVEFORM_LOW_PULSES) {
        return (change->level == MC_LEVEL_HIGH) == (self->info.waveform == MC_WAVEFORM_HIGH_PULSES);
    }
    item->sign = change->level == MC_LEVEL_HIGH ? 1 : -1;
    return true;
}

/* Reads the start of the survey again, to see which lanes start late and how finely the
 * transitions were timed. */
static bool replay_survey(mc_transitions *self, unsigned shortest_run, mc_error *error)
{
    double *const intervals = mc_allocate(2 * (size_t)GRID_INTERVALS, sizeof *intervals, error);
    if (!intervals) {
        return false;
    }
    double last[MC_TRANSITIONS_MAX_LANES] = {0};
    size_t count = 0;
    mc_change changes[BATCH];
    for (size_t read;
         count < GRID_INTERVALS && (read = read_surveyed(self, changes, BATCH, error));) {
        for (size_t i = 0; i < read && count < GRID_INTERVALS; i++) {
            const unsigned role = self->roles[changes[i].channel];
            if (role != ROLE_NONE && role != ROLE_INDEX && changes[i].time == 0) {
                self->starts_late[role - 1] = changes[i].level == MC_LEVEL_UNKNOWN;
            }
            mc_transition item;
            if (interpret(self, &changes[i], &item) && item.kind != MC_TRANSITION_INDEX) {
                const bool flux = item.kind == MC_TRANSITION_FLUX;
                intervals[count] = item.time - last[item.lane];
                count += flux && last[item.lane] > 0;
                last[item.lane] = flux ? item.time : 0;
            }
        }
    }
    mc_widths widths = {0};
    for (size_t i = 0; i < count; i++) {
        mc_widths_add(&widths, intervals[i]);
    }
    self->info.shortest = mc_widths_shortest(&widths);
    const double grid = self->changes.tick > 0 ? mc_grid_of(intervals, intervals + GRID_INTERVALS,
                                                            count, self->changes.tick)
                                               : 0;
    if (shortest_run == 0 || grid * (shortest_run + 0.5) < self->info.shortest) {
        self->info.resolution = fmax(self->info.resolution, grid);
    }
    free(intervals);
    memset(self->states, 0, sizeof self->states);
    mc_spool_rewind(self->surveyed);
    return !mc_failed(error);
}

static bool prepare(mc_transitions *self, const mc_context *context,
                    const mc_transitions_request *request, mc_error *error)
{
    const mc_survey survey = {context, request, &self->changes,
                              mc_allocate(self->changes.count, sizeof(mc_activity), error)};
    self->surveyed = mc_spool_create(SURVEY_MEMORY, error);
    if (survey.activity && self->surveyed && run_survey(self, &survey, error)) {
        mc_choice choice;
        mc_error refusal = {0};
        if (mc_choose_channels(&survey, &choice, &refusal)) {
            assign_roles(self, &survey, &choice);
        } else {
            mc_error_copy(error,
                          mc_failed(&self->deferred_error) ? &self->deferred_error : &refusal);
        }
    }
    free(survey.activity);
    return !mc_failed(error) && replay_survey(self, request->shortest_run, error);
}

mc_transitions *mc_transitions_open(mc_input *input, const mc_transitions_request *request,
                                    mc_error *error)
{
    mc_transitions *const self = mc_allocate(1, sizeof *self, error);
    if (self && mc_changes_open(&self->changes, input, error) &&
        prepare(self, input->context, request, error)) {
        return self;
    }
    mc_transitions_close(self);
    return NULL;
}

const mc_transitions_info *mc_transitions_about(const mc_transitions *self)
{
    return &self->info;
}

size_t mc_transitions_read(mc_transitions *self, mc_transition *items, size_t capacity,
                           mc_error *error)
{
    size_t count = 0;
    for (unsigned lane = 0; lane < MC_TRANSITIONS_MAX_LANES && count < capacity; lane++) {
        if (self->starts_late[lane]) {
            self->starts_late[lane] = false;
            items[count++] = (mc_transition){.lane = (uint16_t)lane, .kind = MC_TRANSITION_HOLE};
        }
    }
    while (count == 0 && capacity > 0) {
        mc_change changes[BATCH];
        const size_t max = mc_min_size(capacity, BATCH);
        size_t read = read_surveyed(self, changes, max, error);
        if (read == 0 && !mc_failed(error)) {
            read = read_input(self, changes, max);
        }
        if (read == 0) {
            mc_error_copy(error, &self->deferred_error);
            break;
        }
        for (size_t i = 0; i < read; i++) {
            count += interpret(self, &changes[i], &items[count]);
        }
    }
    return count;
}

double mc_transitions_end(const mc_transitions *self)
{
    return self->changes.end;
}

void mc_transitions_close(mc_transitions *self)
{
    if (self) {
        mc_spool_close(self->surveyed);
        mc_changes_close(&self->changes);
    }
    free(self);
}
