/* What each file of an audit asks of its keeper, and the lists and totals that follow from it. */
#include "reports/audit/audit.h"

#include <inttypes.h>

enum { SHOWN_IN_A_LIST = 25 };

static mc_action action_of(const mc_outline *outline)
{
    switch (outline->kind) {
    case MC_KIND_IMAGE:
        return mc_data_is_lost(outline->condition)          ? MC_ACTION_READ_AGAIN
               : outline->condition == MC_CONDITION_SUSPECT ? MC_ACTION_LOOK
                                                            : MC_ACTION_NONE;
    case MC_KIND_UNDECODED:
        return MC_ACTION_LOOK;
    case MC_KIND_CHECKSUMS:
        return outline->verdict == MC_VERDICT_PASS ? MC_ACTION_NONE : MC_ACTION_RESTORE;
    case MC_KIND_MISNAMED:
    case MC_KIND_STAND_IN:
        return MC_ACTION_REPLACE;
    case MC_KIND_OTHER_FORMAT:
        return MC_ACTION_CONVERT;
    default:
        return MC_ACTION_NONE;
    }
}

mc_action mc_action_of(const mc_result *result)
{
    const mc_outline outline = mc_outline_of(result);
    return action_of(&outline);
}

const char *mc_action_name(mc_action action)
{
    static const char *const names[MC_ACTION_NONE + 1] = {"read-again", "restore", "look",
                                                          "replace", "convert"};
    return names[action];
}

const char *mc_action_heading(mc_action action)
{
    static const char *const headings[MC_ACTION_NONE + 1] = {
        "Read these again",
        "Restore the files that fail these checksum lists",
        "Look at these",
        "These files are not what their names say",
        "These are of formats that magcheck does not read, and were not checked",
        "Nothing to do"};
    return headings[action];
}

mc_verdict mc_audit_outcome(const mc_outline *outline, mc_purpose purpose)
{
    switch (outline->skipped ? MC_CONDITION_SOUND : outline->condition) {
    case MC_CONDITION_NONE:
        return outline->verdict;
    case MC_CONDITION_UNREADABLE:
        return MC_VERDICT_ERROR;
    case MC_CONDITION_DAMAGED:
        return MC_VERDICT_FAIL;
    case MC_CONDITION_SUSPECT:
        return purpose == MC_PURPOSE_STRICT_AUDIT ? MC_VERDICT_FAIL : MC_VERDICT_PASS;
    default:
        return MC_VERDICT_PASS;
    }
}

mc_condition mc_audit_gravity(const mc_outline *outline)
{
    const bool failed = outline->kind == MC_KIND_CHECKSUMS && outline->verdict != MC_VERDICT_PASS;
    return failed ? MC_CONDITION_DAMAGED : outline->condition;
}

mc_audit_totals mc_audit_totals_of(const mc_results *results)
{
    mc_audit_totals totals = {0};
    for (size_t i = 0; i < mc_results_count(results); i++) {
        const mc_outline *const outline = mc_results_outline(results, i);
        const mc_verdict outcome = mc_audit_outcome(outline, mc_results_purpose(results));
        totals.conditions[outline->condition]++;
        totals.kinds[outline->kind]++;
        totals.actions[action_of(outline)]++;
        totals.groups = outline->group > totals.groups ? outline->group : totals.groups;
        totals.skipped += outline->skipped;
        totals.grouped += outline->group > 0;
        totals.outcome = outcome > totals.outcome ? outcome : totals.outcome;
    }
    return totals;
}

const char *mc_images_text(const mc_audit_totals *totals, char *text, size_t size)
{
    const uint64_t images = totals->kinds[MC_KIND_IMAGE] + totals->kinds[MC_KIND_UNDECODED] +
                            totals->kinds[MC_KIND_MISNAMED];
    const char *joint = ": ";
    mc_format(text, size, "%" PRIu64 " image%s", images, mc_plural(images));
    for (mc_condition condition = MC_CONDITION_SOUND; condition < MC_CONDITION_COUNT; condition++) {
        if (totals->conditions[condition] > 0) {
            mc_append(text, size, "%s%" PRIu64 " %s", joint, totals->conditions[condition],
                      mc_condition_name(condition));
            joint = ", ";
        }
    }
    return text;
}

const char *mc_others_text(const mc_audit_totals *totals, char *text, size_t size)
{
    static const char *const words[MC_KIND_COUNT][2] = {
        [MC_KIND_CHECKSUMS] = {"checksum list", "checksum lists"},
        [MC_KIND_OTHER_FORMAT] = {"of another format", "of other formats"},
        [MC_KIND_STAND_IN] = {"stand-in", "stand-ins"},
        [MC_KIND_UNKNOWN] = {"of no known kind", "of no known kind"},
        [MC_KIND_SIDECAR] = {"sidecar", "sidecars"},
        [MC_KIND_ARCHIVE] = {"archive", "archives"}};
    char list[MC_TEXT_SIZE] = "";
    uint64_t files = 0;
    for (mc_kind kind = MC_KIND_CHECKSUMS; kind < MC_KIND_COUNT; kind++) {
        const uint64_t count = totals->kinds[kind];
        if (count > 0) {
            mc_append(list, sizeof list, "%s%" PRIu64 " %s", files > 0 ? ", " : "", count,
                      words[kind][count > 1]);
            files += count;
        }
    }
    text[0] = '\0';
    return files > 0 ? mc_format(text, size, "%" PRIu64 " other file%s: %s", files,
                                 mc_plural(files), list)
                     : text;
}

/* Sorts by its keys in turn, each rising. */
typedef struct ranked {
    uint32_t first;
    uint64_t second;
    size_t index;
} ranked;

static int compare_ranks(const void *first, const void *second)
{
    const ranked *const a = first;
    const ranked *const b = second;
    if (a->first != b->first) {
        return a->first < b->first ? -1 : 1;
    }
    if (a->second != b->second) {
        return a->second < b->second ? -1 : 1;
    }
    return (a->index > b->index) - (a->index < b->index);
}

static ranked rank_of(const mc_outline *outline, size_t index, unsigned list)
{
    if (list == MC_LIST_DUPLICATES) {
        return (ranked){outline->group, outline->condition, index};
    }
    return (ranked){MC_CONDITION_COUNT - mc_audit_gravity(outline), UINT64_MAX - outline->lost,
                    index};
}

static bool is_listed(const mc_outline *outline, unsigned list)
{
    return list == MC_LIST_INPUTS       ? !outline->skipped
           : list == MC_LIST_DUPLICATES ? outline->group > 0
                                        : action_of(outline) == list;
}

bool mc_audit_each(mc_results *results, unsigned list, size_t max, mc_audit_visitor visitor,
                   mc_error *error)
{
    ranked *const order = mc_allocate(mc_results_count(results), sizeof *order, error);
    if (!order) {
        return false;
    }
    size_t count = 0;
    for (size_t i = 0; i < mc_results_count(results); i++) {
        if (is_listed(mc_results_outline(results, i), list)) {
            order[count++] = rank_of(mc_results_outline(results, i), i, list);
        }
    }
    qsort(order, count, sizeof *order, compare_ranks);
    bool going = true;
    for (size_t i = 0; going && i < count && i < max; i++) {
        mc_result *const result = mc_results_get(results, order[i].index, error);
        going = result && visitor.visit(visitor.state, result, order[i].index, error);
        mc_result_free(result);
    }
    free(order);
    return going;
}

static bool print_entry(void *text, const mc_result *result, size_t index, mc_error *error)
{
    (void)index;
    char why[MC_ERROR_SIZE];
    mc_reason_text(result, why, sizeof why);
    return mc_buffer_print(text, error, "  %s: %s%s%s\n", result->path, why,
                           result->duplicate_of ? "; the same data as " : "",
                           result->duplicate_of ? result->duplicate_of : "");
}

static bool print_duplicate(void *text, const mc_result *result, size_t index, mc_error *error)
{
    (void)index;
    return mc_buffer_print(text, error, "  %s%s\n", result->duplicate_of ? "  = " : "",
                           result->path);
}

static void print_list(mc_results *results, unsigned list, uint64_t count, bool all,
                       mc_buffer *text, mc_error *error)
{
    const size_t max = all ? SIZE_MAX : SHOWN_IN_A_LIST;
    mc_audit_each(
        results, list, max,
        (mc_audit_visitor){text, list == MC_LIST_DUPLICATES ? print_duplicate : print_entry},
        error);
    if (count > max) {
        mc_buffer_print(text, error, "  and %" PRIu64 " more, which --csv and --html list\n",
                        count - max);
    }
}

bool mc_audit_summary_text(mc_results *results, bool all, mc_buffer *text, mc_error *error)
{
    const mc_audit_totals totals = mc_audit_totals_of(results);
    char line[MC_TEXT_SIZE];
    mc_buffer_print(text, error, "\n%s\n", mc_images_text(&totals, line, sizeof line));
    if (*mc_others_text(&totals, line, sizeof line) != '\0') {
        mc_buffer_print(text, error, "%s\n", line);
    }
    if (mc_results_shard(results).count > 0) {
        mc_buffer_print(text, error, "Duplicates and missing volumes are found by 'merge'.\n");
    }
    if (totals.groups > 0) {
        mc_buffer_print(text, error, "\nThese hold the same data (%" PRIu64 " group%s):\n",
                        totals.groups, mc_plural(totals.groups));
        print_list(results, MC_LIST_DUPLICATES, totals.grouped, all, text, error);
    }
    for (mc_action action = 0; action < MC_ACTION_NONE; action++) {
        if (totals.actions[action] > 0) {
            mc_buffer_print(text, error, "\n%s (%" PRIu64 "):\n", mc_action_heading(action),
                            totals.actions[action]);
            print_list(results, action, totals.actions[action], all, text, error);
        }
    }
    if (mc_audit_is_clear(&totals)) {
        mc_buffer_print(text, error, "\n" MC_AUDIT_CLEAR "\n");
    }
    return !mc_failed(error);
}
