/* The edits of two failing vectors, made together, still fail: no fault hides behind another.
 * Both go on the first vector's recording, and the second must fail there by itself too. */
#include "tests/properties/bench.h"

#include "reference/base/hash.h"
#include "tests/golden/trial.h"

#include <string.h>

enum { MAX_EDITS = 64, MAX_DRAWS = 200 };

static bool is_failing_edit(const mc_spec *spec)
{
    return spec->fails->count > 0 && spec->edits->count > 0 && spec->edits->count <= MAX_EDITS &&
           (mc_starts_with(spec->container, "cells") || mc_starts_with(spec->container, "hfe"));
}

/* Each vector draws a number from the seed and its own name, and the highest wins. So a new vector
 * changes only the trials that it wins, and a seed goes on naming the same pair. */
static const mc_spec *draw_vector(const mc_suite *suite, mc_random *random)
{
    const uint64_t draw = mc_random_next(random);
    const mc_spec *winner = suite->specs;
    uint64_t highest = 0;
    for (const mc_spec *spec = suite->specs; spec < suite->specs + suite->count; spec++) {
        mc_random own = {draw ^ mc_hash_text(spec->name)};
        const uint64_t number = is_failing_edit(spec) ? mc_random_next(&own) : 0;
        winner = number > highest ? spec : winner;
        highest = number > highest ? number : highest;
    }
    return winner;
}

/* Leaves the file in `made`. False where an edit does not suit this recording. */
static bool make(const mc_spec *base, const mc_yaml *first, const mc_yaml *second,
                 mc_original *made)
{
    const mc_yaml *items[2 * MAX_EDITS];
    mc_yaml edits = {.kind = MC_YAML_LIST, .text = "", .items = items};
    for (size_t i = 0; i < first->count + second->count; i++) {
        items[edits.count++] = i < first->count ? first->items[i] : second->items[i - first->count];
    }
    mc_spec spec = *base;
    spec.edits = &edits;
    made->file.size = 0;
    return mc_generate_in_memory(&spec, &made->file, NULL, &(mc_error){0});
}

static bool fails(const mc_series *series, const mc_original *made)
{
    mc_result *const result = mc_judge_file(series, made, &made->file);
    const bool failed = mc_first_failure(result, "") != NULL;
    mc_result_free(result);
    return failed;
}

static mc_digest digest_of(const mc_original *made)
{
    return mc_sha256(made->file.data, made->file.size);
}

/* False where these two make no trial. */
static bool try_pair(mc_series *series, uint64_t seed, const mc_spec *first, const mc_spec *second)
{
    static const mc_yaml none = {.kind = MC_YAML_LIST};
    mc_original made = {.standard = first->standard, .context = mc_spec_context(first)};
    mc_format(made.name, sizeof made.name, "%s+%s", first->name, second->name);
    const bool tried = first != second && make(first, &none, second->edits, &made) &&
                       fails(series, &made) && make(first, first->edits, second->edits, &made);
    if (tried && fails(series, &made)) {
        series->held++;
    } else if (tried && series->subject->cancelling_pairs &&
               mc_word_index(series->subject->cancelling_pairs, ' ', made.name) >= 0) {
        series->exempt++;
    } else if (tried) {
        mc_original unedited = {0};
        if (make(first, &none, &none, &unedited) &&
            strcmp(digest_of(&unedited).text, digest_of(&made).text) == 0) {
            series->exempt++; /* the second edit undoes the first */
        } else {
            mc_series_miss(series, seed, &made, &made.file, "no rule fails");
        }
        mc_original_free(&unedited);
    }
    mc_original_free(&made);
    return tried;
}

void mc_try_two_faults(mc_series *series)
{
    mc_error error = {0};
    mc_suite suite = {0};
    mc_suite_add_built_in(&suite, series->subject->standard, &error);
    mc_must(&error);
    for (uint64_t seed = series->first_seed; seed < series->first_seed + series->trials; seed++) {
        mc_random random = {seed};
        bool tried = false;
        for (unsigned draws = 0; !tried && draws < MAX_DRAWS; draws++) {
            const mc_spec *const first = draw_vector(&suite, &random);
            tried = try_pair(series, seed, first, draw_vector(&suite, &random));
        }
    }
    mc_suite_free(&suite);
}
