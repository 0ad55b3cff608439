#include "tests/properties/bench.h"

#include "reference/base/io/files.h"
#include "reference/containers/input.h"
#include "tests/golden/trial.h"
#include "validator/validate.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum { MISSES_SHOWN = 25 };

static const char sample_key[] = "sample: ";

static bool read_sample(mc_original *original, const char *name)
{
    mc_error error = {0};
    mc_source *const source =
        mc_input_unwrap(mc_source_open(MC_TEXT("%s/%s", MAGCHECK_SAMPLES, name), &error), &error);
    const bool read = source && mc_source_read_all(source, SIZE_MAX, &original->file, &error);
    mc_source_close(source);
    mc_format(original->name, sizeof original->name, "%s", strrchr(name, '/') + 1);
    return read;
}

bool mc_original_make(mc_original *original, const char *standard, const char *keys)
{
    *original = (mc_original){.standard = standard};
    if (mc_starts_with(keys, sample_key)) {
        return read_sample(original, keys + strlen(sample_key));
    }
    mc_error error = {0};
    char text[2048];
    mc_format(text, sizeof text, "{standard: %s, vectors: [{name: a, %s}]}", standard, keys);
    mc_suite_add_text(&original->suite, keys, text, strlen(text), NULL, &error);
    mc_must(&error);
    const mc_spec *const spec = original->suite.specs;
    mc_generate_in_memory(spec, &original->file, NULL, &error);
    mc_must(&error);
    original->context = mc_spec_context(spec);
    mc_format(original->name, sizeof original->name, "%s.%s", standard, spec->container);
    return true;
}

void mc_original_free(mc_original *original)
{
    mc_suite_free(&original->suite);
    mc_buffer_free(&original->file);
}

mc_result *mc_judge_file(const mc_series *series, const mc_original *original,
                         const mc_buffer *file)
{
    mc_error error = {0};
    const mc_validation validation = {series->catalogue, original->standard,
                                      .context = original->context, .hash_data = true};
    mc_result *const result =
        mc_validate_memory(&validation, original->name, file->data, file->size, &error);
    mc_must(&error);
    return result;
}

const mc_rule_result *mc_first_failure(const mc_result *result, const char *allowed)
{
    for (const mc_rule_result *at = result->rules; at < result->rules + result->rule_count; at++) {
        if (at->status == MC_FAIL && mc_word_index(allowed, ' ', at->rule->id) < 0) {
            return at;
        }
    }
    return NULL;
}

static void keep_file(const char *folder, const char *name, const mc_buffer *file)
{
    mc_error error = {0};
    char *const path = mc_make_folders(folder, &error) ? mc_path_join(folder, name, &error) : NULL;
    mc_sink *const sink = path ? mc_sink_create(path, &error) : NULL;
    if (sink && mc_sink_write(sink, file->data, file->size, &error)) {
        mc_sink_commit(sink, &error);
    }
    mc_sink_close(sink);
    free(path);
    mc_must(&error);
}

void mc_series_miss(mc_series *series, uint64_t seed, const mc_original *original,
                    const mc_buffer *file, const char *format, ...)
{
    if (++series->missed > MISSES_SHOWN) {
        return;
    }
    printf("  seed %" PRIu64 ", %s%s: ", seed, original->name,
           original->context.excerpt ? " --excerpt" : "");
    va_list values;
    va_start(values, format);
    vprintf(format, values);
    va_end(values);
    putchar('\n');
    if (series->keep) {
        keep_file(series->keep, MC_TEXT("%" PRIu64 "-%s", seed, original->name), file);
    }
}

size_t mc_random_length(mc_random *random, size_t max)
{
    const unsigned bits = 64U - (unsigned)__builtin_clzll(max);
    const size_t low = (size_t)1 << mc_random_below(random, bits);
    return mc_min_size(low + mc_random_below(random, (uint32_t)low), max);
}

uint32_t mc_random_lanes(mc_random *random, unsigned lanes)
{
    const uint32_t kind = mc_random_below(random, 3);
    const unsigned count = kind == 0 ? 1 : kind == 1 ? lanes : 1 + mc_random_below(random, lanes);
    return ((1U << count) - 1) << mc_random_below(random, lanes - count + 1);
}
