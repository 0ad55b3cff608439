/* The properties that tell a writer's faults from damage, on one recording of many blocks. */
#include "tests/properties/bench.h"

#include <string.h>

enum { MAX_CHANGED_WINDOWS = 12, MAX_DRAWS = 1000 };

typedef struct recording {
    mc_original original;
    mc_medium medium;
    mc_extent blocks[MC_MAX_TEST_BLOCKS];
    size_t count;
    mc_result *sound;
} recording;

typedef struct trial {
    mc_series *series;
    const recording *from;
    uint64_t seed;
    mc_random random;
    mc_medium medium;
    mc_buffer file;
    mc_result *result;
} trial;

static const mc_result *judge(trial *self)
{
    self->file = mc_medium_write(&self->medium, self->medium.disk ? "hfe" : "cells");
    self->result = mc_judge_file(self->series, &self->from->original, &self->file);
    return self->result;
}

#define MISS(self, ...)                                                                            \
    mc_series_miss((self)->series, (self)->seed, &(self)->from->original, &(self)->file,           \
                   __VA_ARGS__)

static void run_trials(mc_series *series, void (*run)(trial *self))
{
    static recording from;
    mc_original_make(&from.original, series->subject->standard, series->subject->recording);
    from.medium = mc_medium_read(&from.original.file);
    from.count = series->subject->find_blocks(&from.medium, from.blocks);
    from.sound = mc_judge_file(series, &from.original, &from.original.file);
    const bool usable = from.count >= 25 && from.sound->verdict == MC_VERDICT_PASS &&
                        from.sound->condition == MC_CONDITION_SOUND;
    if (!usable) {
        mc_series_miss(series, 0, &from.original, &from.original.file, "not 25 sound blocks");
    }
    for (uint64_t i = 0; usable && i < series->trials; i++) {
        const uint64_t seed = series->first_seed + i;
        trial self = {series, &from, seed, {seed}, mc_medium_copy(&from.medium)};
        run(&self);
        mc_result_free(self.result);
        mc_buffer_free(&self.file);
        mc_medium_free(&self.medium);
    }
    mc_result_free(from.sound);
    mc_medium_free(&from.medium);
    mc_original_free(&from.original);
}

static mc_window_role role_of(const trial *self, const mc_extent *block, unsigned lane,
                              size_t window)
{
    return self->series->subject->role_of(&self->from->medium, block, lane, window);
}

static bool shows_more(const mc_result *result, const mc_result *sound)
{
    size_t now[MC_STATUS_COUNT];
    size_t before[MC_STATUS_COUNT];
    mc_result_tally(result, now);
    mc_result_tally(sound, before);
    return result->verdict != MC_VERDICT_PASS || result->condition != MC_CONDITION_SOUND ||
           now[MC_WARN] > before[MC_WARN];
}

/* Half of the flips are drawn from a piece, so that short structures get their share. */
static void flip_a_window(trial *self)
{
    const mc_medium *const medium = &self->from->medium;
    const unsigned lane = mc_random_below(&self->random, medium->info.lanes);
    size_t window = mc_random_below(&self->random, (uint32_t)medium->windows);
    if (mc_random_below(&self->random, 2)) {
        const size_t chosen = mc_random_below(&self->random, (uint32_t)medium->count);
        window = mc_random_below(&self->random, (uint32_t)medium->pieces[chosen].lane->count);
        for (size_t i = 0; i < chosen; i++) {
            window += medium->pieces[i].lane->count;
        }
    }
    const mc_extent *block = NULL;
    for (const mc_extent *at = self->from->blocks; at < self->from->blocks + self->from->count;
         at++) {
        block = at->first <= window && window < at->end ? at : block;
    }
    mc_medium_change(&self->medium, (mc_patch){window, 1, 1U << lane}, MC_CHANGE_FLIP);
    if (shows_more(judge(self), self->from->sound)) {
        self->series->held++;
    } else if (role_of(self, block, lane, window) == MC_WINDOW_FREE) {
        self->series->exempt++;
    } else {
        MISS(self, "window %zu of lane %u is flipped, and the report does not show it", window,
             lane);
    }
}

/* A change, at a distance from the start or the end of each block. */
typedef struct habit {
    bool from_end;
    size_t distance, count;
    uint32_t lanes;
    mc_change change;
} habit;

static size_t first_window(const habit *fault, const mc_extent *block)
{
    return fault->from_end ? block->end - fault->distance - fault->count
                           : block->first + fault->distance;
}

/* It keeps off the user's data in every block, and in most alters a window that is not free. */
static bool is_a_fault(const trial *self, const habit *fault)
{
    const recording *const from = self->from;
    size_t altered = 0;
    for (const mc_extent *block = from->blocks; block < from->blocks + from->count; block++) {
        if (fault->distance + fault->count > block->end - block->first) {
            return false;
        }
        bool alters = false;
        for (size_t i = 0; i < fault->count * from->medium.info.lanes; i++) {
            const unsigned lane = (unsigned)(i / fault->count);
            const size_t window = first_window(fault, block) + i % fault->count;
            const mc_window_role role =
                fault->lanes >> lane & 1 ? role_of(self, block, lane, window) : MC_WINDOW_FREE;
            if (role == MC_WINDOW_USER_DATA) {
                return false;
            }
            alters |= role == MC_WINDOW_STRUCTURE && (fault->change == MC_CHANGE_FLIP ||
                                                      mc_medium_get(&from->medium, lane, window) !=
                                                          (fault->change == MC_CHANGE_FILL));
        }
        altered += alters;
    }
    return 2 * altered > from->count;
}

static void change_every_block(trial *self)
{
    static const char *const verbs[] = {"erased", "filled", "flipped"};
    const recording *const from = self->from;
    mc_random *const random = &self->random;
    habit fault;
    unsigned draws = 0;
    do {
        fault.from_end = mc_random_below(random, 2);
        fault.distance =
            mc_random_below(random, (uint32_t)(from->blocks->end - from->blocks->first));
        fault.count = mc_random_length(random, MAX_CHANGED_WINDOWS);
        fault.lanes = mc_random_lanes(random, from->medium.info.lanes);
        fault.change = (mc_change)mc_random_below(random, MC_COUNT(verbs));
    } while (!is_a_fault(self, &fault) && ++draws < MAX_DRAWS);
    for (const mc_extent *block = from->blocks;
         draws < MAX_DRAWS && block < from->blocks + from->count; block++) {
        mc_medium_change(&self->medium,
                         (mc_patch){first_window(&fault, block), fault.count, fault.lanes},
                         fault.change);
    }
    if (mc_first_failure(judge(self), "")) {
        self->series->held++;
    } else {
        MISS(self,
             "%zu windows of lanes %X are %s %zu from the %s of every block, and no rule fails",
             fault.count, fault.lanes, verbs[fault.change], fault.distance,
             fault.from_end ? "end" : "start");
    }
}

static void add_damage(trial *self)
{
    const mc_subject *const subject = self->series->subject;
    subject->damage(&self->medium, self->from->blocks, self->from->count, &self->random);
    const mc_result *const result = judge(self);
    const mc_rule_result *const failure = mc_first_failure(result, subject->error_limits);
    if (failure) {
        MISS(self, "damage fails %s at %s: found %s", failure->rule->id, failure->findings->where,
             failure->findings->found);
    } else if (!result->data_sha256 ||
               strcmp(result->data_sha256, self->from->sound->data_sha256) != 0 ||
               mc_data_is_lost(result->condition)) {
        MISS(self, "damage within the code's power costs data");
    } else {
        self->series->held++;
    }
}

void mc_try_flip(mc_series *series)
{
    run_trials(series, flip_a_window);
}

void mc_try_repeated_change(mc_series *series)
{
    run_trials(series, change_every_block);
}

void mc_try_damage(mc_series *series)
{
    run_trials(series, add_damage);
}
