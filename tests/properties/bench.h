/* What the trials of all properties share: making a file, judging it, and telling of a miss. */
#ifndef MC_TESTS_PROPERTIES_BENCH_H
#define MC_TESTS_PROPERTIES_BENCH_H

#include "tests/properties/subject.h"
#include "validator/result.h"
#include "vectors/spec.h"

/* One property of one standard. Trial n draws all its chance from the seed n. */
typedef struct mc_series {
    const mc_catalogue *catalogue;
    const mc_subject *subject;
    uint64_t first_seed, trials;
    const char *keep; /* a folder for the files that miss, or NULL */

    uint64_t held, missed;
    uint64_t exempt; /* trials whose change nothing can show, or that changed nothing */
    bool skipped;    /* some files, for want of the shared samples */
} mc_series;

/* A sound file, and the options with which it is read. */
typedef struct mc_original {
    mc_suite suite;
    const char *standard; /* for -s */
    char name[MC_TEXT_SIZE];
    mc_context context;
    mc_buffer file;
} mc_original;

/* `keys` are those of mc_subject's `files`. False where that is a sample which is missing. */
bool mc_original_make(mc_original *original, const char *standard, const char *keys);
void mc_original_free(mc_original *original);

mc_result *mc_judge_file(const mc_series *series, const mc_original *original,
                         const mc_buffer *file);

/* The first rule that failed and is not among `allowed`, which are parted by spaces; or NULL. */
const mc_rule_result *mc_first_failure(const mc_result *result, const char *allowed);

/* Counts a miss, and prints it with the seed that makes it again. */
void mc_series_miss(mc_series *series, uint64_t seed, const mc_original *original,
                    const mc_buffer *file, const char *format, ...) MC_PRINTF(5, 6);

/* From 1 to `max`, with each order of magnitude equally likely. */
size_t mc_random_length(mc_random *random, size_t max);

/* One lane, some neighbours or all of them. */
uint32_t mc_random_lanes(mc_random *random, unsigned lanes);

void mc_try_loss(mc_series *series);
void mc_try_flip(mc_series *series);
void mc_try_repeated_change(mc_series *series);
void mc_try_damage(mc_series *series);
void mc_try_two_faults(mc_series *series);

#endif
