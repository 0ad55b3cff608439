#include "reports/results.h"

#include "reference/base/io/files.h"
#include "reports/packing.h"

#include <unistd.h>

enum { MAX_HELD = 1 << 20 };

typedef struct entry {
    mc_outline outline;
    uint64_t offset;
    size_t size;
    size_t arrival;
} entry;

struct mc_results {
    const mc_catalogue *catalogue;
    mc_shard shard;
    mc_purpose purpose;
    entry *entries;
    size_t count, capacity;
    int scratch; /* holds the first `spilled` bytes; -1 until it is needed */
    uint64_t spilled;
    mc_buffer held; /* the bytes after those */
};

mc_results *mc_results_create(mc_error *error)
{
    mc_results *const results = mc_allocate(1, sizeof *results, error);
    if (results) {
        results->scratch = -1;
    }
    return results;
}

void mc_results_use(mc_results *results, const mc_catalogue *catalogue)
{
    results->catalogue = catalogue;
}

void mc_results_free(mc_results *results)
{
    if (!results) {
        return;
    }
    if (results->scratch >= 0) {
        close(results->scratch);
    }
    mc_buffer_free(&results->held);
    free(results->entries);
    free(results);
}

static bool spill(mc_results *results, mc_error *error)
{
    results->scratch = results->scratch >= 0 ? results->scratch : mc_scratch_file(error);
    if (results->scratch < 0 || !mc_write_all_at(results->scratch, results->spilled,
                                                 results->held.data, results->held.size, error)) {
        return false;
    }
    results->spilled += results->held.size;
    results->held.size = 0;
    return true;
}

mc_outline mc_outline_of(const mc_result *result)
{
    mc_outline outline = {.sequence = result->sequence,
                          .skipped = result->skipped,
                          .verdict = result->verdict,
                          .kind = result->kind,
                          .condition = result->condition,
                          .group = result->group,
                          .lost = result->content.lost};
    for (size_t i = 0; i < result->rule_count; i++) {
        outline.tally[result->rules[i].status]++;
    }
    return outline;
}

bool mc_results_replace(mc_results *results, size_t index, const mc_result *result, mc_error *error)
{
    const size_t start = results->held.size;
    if (!mc_result_pack(result, results->catalogue, &results->held, error)) {
        return false;
    }
    entry *const stored = &results->entries[index];
    *stored = (entry){mc_outline_of(result), results->spilled + start, results->held.size - start,
                      stored->arrival};
    return results->held.size < MAX_HELD || spill(results, error);
}

bool mc_results_add(mc_results *results, const mc_result *result, mc_error *error)
{
    entry *const entries =
        mc_grow(results->entries, &results->capacity, results->count + 1, sizeof *entries, error);
    if (!entries) {
        return false;
    }
    results->entries = entries;
    entries[results->count].arrival = results->count;
    const bool added = mc_results_replace(results, results->count, result, error);
    results->count += added;
    return added;
}

static int compare_entries(const void *first, const void *second)
{
    const entry *const a = first;
    const entry *const b = second;
    if (a->outline.sequence != b->outline.sequence) {
        return a->outline.sequence < b->outline.sequence ? -1 : 1;
    }
    return (a->arrival > b->arrival) - (a->arrival < b->arrival);
}

void mc_results_sort(mc_results *results)
{
    if (results->count > 1) {
        qsort(results->entries, results->count, sizeof(entry), compare_entries);
    }
}

void mc_results_set_shard(mc_results *results, mc_shard shard)
{
    results->shard = shard;
}

mc_shard mc_results_shard(const mc_results *results)
{
    return results->shard;
}

void mc_results_set_purpose(mc_results *results, mc_purpose purpose)
{
    results->purpose = purpose;
}

mc_purpose mc_results_purpose(const mc_results *results)
{
    return results->purpose;
}

size_t mc_results_count(const mc_results *results)
{
    return results->count;
}

const mc_outline *mc_results_outline(const mc_results *results, size_t index)
{
    return &results->entries[index].outline;
}

mc_result *mc_results_get(mc_results *results, size_t index, mc_error *error)
{
    const entry *const stored = &results->entries[index];
    if (stored->offset >= results->spilled) {
        return mc_result_unpack(results->held.data + (stored->offset - results->spilled),
                                stored->size, results->catalogue, error);
    }
    uint8_t *const bytes = mc_allocate(stored->size, 1, error);
    mc_result *const result =
        bytes && mc_read_all_at(results->scratch, stored->offset, bytes, stored->size, error)
            ? mc_result_unpack(bytes, stored->size, results->catalogue, error)
            : NULL;
    free(bytes);
    return result;
}

bool mc_results_each(mc_results *results, bool skipped,
                     bool (*visit)(void *state, const mc_result *result, mc_error *error),
                     void *state, mc_error *error)
{
    bool going = true;
    for (size_t i = 0; going && i < results->count; i++) {
        if (results->entries[i].outline.skipped == skipped) {
            mc_result *const result = mc_results_get(results, i, error);
            going = result && visit(state, result, error);
            mc_result_free(result);
        }
    }
    return going;
}
