/* What only all the results of an audit together show.
 *
 * Both searches sort short keys, and read back only the results that they change. A volume whose
 * last file goes on has a key for the section that must follow, and one that starts inside a file
 * has a key for that section. A key that only one side has is a missing volume. */
#include "reports/audit/audit.h"

#include <inttypes.h>
#include <string.h>

enum { KEY_SIZE = 32 }; /* hexadecimal digits of a SHA-256 */

typedef struct entry {
    char key[KEY_SIZE]; /* first, so that a key can be compared with an entry */
    size_t index;
} entry;

typedef struct entries {
    entry *items;
    size_t count, capacity;
} entries;

typedef struct survey {
    mc_results *results;
    entries data;
    entries volumes; /* in the order of the results */
    entries starts, ends;
    mc_error *error;
} survey;

static int compare_keys(const void *a, const void *b)
{
    return memcmp(a, b, KEY_SIZE);
}

static int compare_entries(const void *first, const void *second)
{
    const entry *const a = first;
    const entry *const b = second;
    const int order = compare_keys(a, b);
    return order != 0 ? order : (a->index > b->index) - (a->index < b->index);
}

static void sort(entries *list)
{
    if (list->count > 1) {
        qsort(list->items, list->count, sizeof(entry), compare_entries);
    }
}

static mc_digest key_of(const char *first, const char *second)
{
    struct sha256_ctx hash;
    sha256_init(&hash);
    mc_sha256_text(&hash, first ? first : "");
    mc_sha256_text(&hash, second);
    return mc_sha256_end(&hash);
}

static void add(entries *list, mc_digest key, size_t index, mc_error *error)
{
    entry *const items =
        mc_grow(list->items, &list->capacity, list->count + 1, sizeof *items, error);
    if (items) {
        list->items = items;
        memcpy(items[list->count].key, key.text, KEY_SIZE);
        items[list->count++].index = index;
    }
}

bool mc_is_volume_of_set(const mc_result *result)
{
    return mc_result_fact(result, "first section") || mc_result_fact(result, "continues");
}

static void enter(survey *self, const mc_result *result, size_t index)
{
    const char *const set = mc_result_fact(result, "set");
    const char *const start = mc_result_fact(result, "first section");
    const char *const end = mc_result_fact(result, "continues");
    const mc_content *const content = &result->content;
    if (result->data_sha256 && content->bytes > 0) {
        const char *const shape = MC_TEXT("%" PRIu64 " %" PRIu64 " %" PRIu32, content->records,
                                          content->marks, result->framing);
        add(&self->data, key_of(result->data_sha256, shape), index, self->error);
    }
    if (start || end) {
        add(&self->volumes, (mc_digest){0}, index, self->error);
    }
    if (start) {
        add(&self->starts, key_of(set, start), index, self->error);
    }
    if (end) {
        add(&self->ends, key_of(set, end), index, self->error);
    }
}

/* The section that the fact names, if no volume has its other side; else NULL. */
static const char *loose_end(const mc_result *result, const char *fact, const entries *others)
{
    const char *const section = mc_result_fact(result, fact);
    if (!section || others->count == 0) {
        return section;
    }
    const mc_digest key = key_of(mc_result_fact(result, "set"), section);
    return bsearch(key.text, others->items, others->count, sizeof(entry), compare_keys) ? NULL
                                                                                        : section;
}

static bool check_neighbours(const survey *self, mc_result *result, size_t index)
{
    const char *const start = loose_end(result, "first section", &self->ends);
    const char *const end = loose_end(result, "continues", &self->starts);
    char what[MC_ERROR_SIZE] = "";
    if (result->excerpt || (!start && !end)) {
        return true;
    }
    if (start) {
        mc_append(what, sizeof what, "the volume before this one is missing: this starts with %s",
                  start);
    }
    if (end) {
        mc_append(what, sizeof what, "%sthe next volume is missing, with %s", start ? "; " : "",
                  end);
    }
    result->condition_alone = result->condition;
    result->condition =
        result->condition > MC_CONDITION_SUSPECT ? result->condition : MC_CONDITION_SUSPECT;
    return mc_result_add_loss(result, (mc_loss){"", what, .suspected = true}, self->error) &&
           mc_results_replace(self->results, index, result, self->error);
}

void mc_survey_forget(mc_result *result)
{
    if (result->condition_alone != MC_CONDITION_NONE && result->loss_count > 0) {
        result->condition = result->condition_alone;
        result->loss_count--;
    }
    result->condition_alone = MC_CONDITION_NONE;
}

/* The image in the best condition stands for its group. */
static void form_group(const survey *self, const entry *members, size_t count, uint32_t group)
{
    size_t best = members[0].index;
    for (size_t i = 1; i < count; i++) {
        if (mc_results_outline(self->results, members[i].index)->condition <
            mc_results_outline(self->results, best)->condition) {
            best = members[i].index;
        }
    }
    mc_result *const first = mc_results_get(self->results, best, self->error);
    for (size_t i = 0; first && i < count && !mc_failed(self->error); i++) {
        mc_result *const result = mc_results_get(self->results, members[i].index, self->error);
        if (result) {
            result->group = group;
            result->duplicate_of = members[i].index == best ? NULL : first->path;
            mc_results_replace(self->results, members[i].index, result, self->error);
        }
        mc_result_free(result);
    }
    mc_result_free(first);
}

typedef struct span {
    const entry *members;
    size_t count;
} span;

static int compare_spans(const void *first, const void *second)
{
    const size_t a = ((const span *)first)->members->index;
    const size_t b = ((const span *)second)->members->index;
    return (a > b) - (a < b);
}

/* Groups are numbered in the order of their first files. */
static void group_duplicates(const survey *self)
{
    const entries *const data = &self->data;
    span *const groups = mc_allocate(data->count / 2, sizeof *groups, self->error);
    size_t count = 0;
    for (size_t i = 0, end = 0; groups && i < data->count; i = end) {
        while (end < data->count && compare_keys(&data->items[i], &data->items[end]) == 0) {
            end++;
        }
        if (end - i > 1) {
            groups[count++] = (span){&data->items[i], end - i};
        }
    }
    if (count > 1) {
        qsort(groups, count, sizeof *groups, compare_spans);
    }
    for (size_t i = 0; i < count && !mc_failed(self->error); i++) {
        form_group(self, groups[i].members, groups[i].count, (uint32_t)i + 1);
    }
    free(groups);
}

bool mc_survey(mc_results *results, mc_audit_visitor volumes, mc_error *error)
{
    survey self = {.results = results, .error = error};
    const bool whole = mc_results_shard(results).count == 0;
    for (size_t i = 0; i < mc_results_count(results) && !mc_failed(error); i++) {
        mc_result *const result =
            mc_results_outline(results, i)->skipped ? NULL : mc_results_get(results, i, error);
        if (result) {
            enter(&self, result, i);
        }
        mc_result_free(result);
    }
    sort(&self.data);
    sort(&self.starts);
    sort(&self.ends);
    for (size_t i = 0; i < self.volumes.count && !mc_failed(error); i++) {
        const size_t index = self.volumes.items[i].index;
        mc_result *const result = mc_results_get(results, index, error);
        if (result && (!whole || check_neighbours(&self, result, index))) {
            volumes.visit(volumes.state, result, index, error);
        }
        mc_result_free(result);
    }
    if (whole && !mc_failed(error)) {
        group_duplicates(&self);
    }
    free(self.data.items);
    free(self.volumes.items);
    free(self.starts.items);
    free(self.ends.items);
    return !mc_failed(error);
}
