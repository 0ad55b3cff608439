/* The page of an audit: what to do, the images with the greatest loss first, the duplicates, the
 * other files, and a section with the map of each image that is not sound. */
#include "reports/audit/audit.h"
#include "reference/base/embedded.h"
#include "reports/html/parts.h"

#include <inttypes.h>
#include <string.h>

extern const mc_embedded mc_script_files[];

enum { MAX_OPEN_LIST = 25 };

static bool has_section(const mc_result *result)
{
    if (result->kind == MC_KIND_CHECKSUMS) {
        const mc_outline outline = mc_outline_of(result);
        return outline.tally[MC_FAIL] + outline.tally[MC_WARN] > 0;
    }
    return result->condition > MC_CONDITION_SOUND && result->condition < MC_CONDITION_UNREADABLE;
}

static void write_badge(mc_markup *page, const mc_result *result)
{
    static const char *const signs[MC_CONDITION_COUNT] = {"", "✓ ", "◆ ", "▲ ", "✗ ", "! "};
    const char *const word = mc_audit_word(result);
    mc_element(page, "span", MC_TEXT("verdict %s", word), "%s%s", signs[result->condition], word);
}

static void write_name(mc_markup *page, const mc_result *result, size_t index)
{
    mc_tag(page, has_section(result) ? "a" : "span", NULL);
    if (has_section(result)) {
        mc_attribute(page, "href", "#input-%zu", index + 1);
    }
    mc_words(page, "%s", result->path);
    mc_end(page);
}

static void write_note(mc_markup *page, const char *class_name, const char *text)
{
    if (text && *text != '\0') {
        mc_element(page, "div", class_name, "%s", text);
    }
}

static void write_number(mc_markup *page, uint64_t value, bool shown)
{
    mc_tag(page, "td", "number");
    mc_attribute(page, "data-key", "%" PRIu64, value);
    mc_words(page, "%s", shown ? MC_TEXT("%" PRIu64, value) : "");
    mc_end(page);
}

static bool write_task(void *page, const mc_result *result, size_t index, mc_error *error)
{
    (void)error;
    char why[MC_ERROR_SIZE];
    mc_tag(page, "li", NULL);
    write_name(page, result, index);
    mc_element(page, "span", "note", ": %s", mc_reason_text(result, why, sizeof why));
    mc_end(page);
    return true;
}

static void write_tasks(mc_markup *page, mc_results *results, const mc_audit_totals *totals,
                        mc_error *error)
{
    mc_element(page, "h3", NULL, "What to do");
    if (mc_audit_is_clear(totals)) {
        mc_element(page, "p", NULL, MC_AUDIT_CLEAR);
    }
    for (mc_action action = 0; action < MC_ACTION_NONE; action++) {
        if (totals->actions[action] == 0) {
            continue;
        }
        mc_tag(page, "details", "advice");
        if (totals->actions[action] <= MAX_OPEN_LIST) {
            mc_attribute(page, "open", "open");
        }
        mc_element(page, "summary", NULL, "%s (%" PRIu64 ")", mc_action_heading(action),
                   totals->actions[action]);
        mc_tag(page, "ul", NULL);
        mc_audit_each(results, action, SIZE_MAX, (mc_audit_visitor){page, write_task}, error);
        mc_end(page);
        mc_end(page);
    }
}

/* The facts that tell one medium from another stand in its row. The others are folded. */
static bool is_prominent(const mc_fact *fact)
{
    return mc_word_index("comment date owner guess " MC_FACT_FIXITY, ' ', fact->name) >= 0;
}

static void write_facts(mc_markup *page, const mc_result *result, bool prominent)
{
    for (size_t i = 0; i < result->fact_count; i++) {
        if (is_prominent(&result->facts[i]) == prominent) {
            mc_html_fact(page, result->facts[i].name, result->facts[i].value);
        }
    }
}

static void write_particulars(mc_markup *page, const mc_result *result)
{
    const char *const files = mc_result_fact(result, "files");
    mc_tag(page, "details", NULL);
    mc_element(page, "summary", NULL, "%s",
               files ? MC_TEXT("files (%s), facts and hashes", files) : "facts and hashes");
    mc_tag(page, "dl", NULL);
    write_facts(page, result, false);
    for (size_t i = 0; i < result->remark_count; i++) {
        mc_html_fact(page, "remark", result->remarks[i]);
    }
    mc_html_fact(page, "SHA-256", result->sha256);
    mc_html_fact(page, "of the data", result->data_sha256);
    mc_end(page);
    for (size_t i = 0; i < result->part_count; i++) {
        const mc_part *const part = &result->parts[i];
        mc_element(page, "div", "hash", "%s %s, %" PRIu64 " bytes",
                   part->sha256 ? part->sha256 : "unreadable:", part->name, part->size);
    }
    mc_end(page);
}

static bool write_image(void *page, const mc_result *result, size_t index, mc_error *error)
{
    (void)error;
    char text[MC_ERROR_SIZE];
    const mc_outline outline = mc_outline_of(result);
    mc_tag(page, "tr", NULL);
    mc_attribute(page, "data-kind", "%s", mc_audit_word(result));
    mc_tag(page, "td", NULL);
    mc_attribute(page, "data-key", "%d", (int)mc_audit_gravity(&outline));
    write_badge(page, result);
    mc_end(page);
    write_number(page, result->content.lost, result->content.lost > 0);

    mc_tag(page, "td", NULL);
    write_name(page, result, index);
    write_note(page, "note", mc_reason_text(result, text, sizeof text));
    if (result->duplicate_of) {
        mc_element(page, "div", "note", "the same data as %s", result->duplicate_of);
    }
    mc_end(page);

    mc_tag(page, "td", NULL);
    write_note(page, NULL, mc_medium_text(result, text, sizeof text));
    mc_tag(page, "dl", NULL);
    write_facts(page, result, true);
    mc_end(page);
    write_note(page, "note", mc_conformance_text(result, text, sizeof text));
    write_particulars(page, result);
    mc_end(page);
    write_number(page, result->size, mc_audit_knows_size(result));
    mc_end(page);
    return true;
}

static bool write_other(void *page, const mc_result *result, mc_error *error)
{
    (void)error;
    mc_tag(page, "tr", NULL);
    mc_attribute(page, "data-kind", "%s", mc_audit_word(result));
    mc_element(page, "td", NULL, "%s", mc_audit_word(result));
    mc_tag(page, "td", NULL);
    mc_words(page, "%s", result->path);
    write_note(page, "note", mc_cause_text(result, (char[MC_ERROR_SIZE]){0}, MC_ERROR_SIZE));
    write_note(page, "note hash", result->sha256);
    mc_end(page);
    write_number(page, result->size, mc_audit_knows_size(result));
    mc_end(page);
    return true;
}

static void open_table(mc_markup *page, const char *title, const char *id, const char *headings)
{
    mc_element(page, "h3", NULL, "%s", title);
    mc_tag(page, "table", "audit");
    mc_attribute(page, "id", "%s", id);
    mc_html_table_head(page, headings);
    mc_tag(page, "tbody", NULL);
}

/* Ends the element that is open, and the one round it. */
static void end_both(mc_markup *page)
{
    mc_end(page);
    mc_end(page);
}

static bool write_duplicate(void *page, const mc_result *result, size_t index, mc_error *error)
{
    (void)error;
    if (!result->duplicate_of) {
        if (result->group > 1) {
            mc_end(page);
        }
        mc_tag(page, "li", NULL);
    }
    mc_tag(page, "div", NULL);
    write_name(page, result, index);
    mc_element(page, "span", "note", " %s", mc_audit_word(result));
    mc_end(page);
    return true;
}

static bool write_section(void *page, const mc_result *result, size_t index, mc_error *error)
{
    (void)error;
    char text[MC_ERROR_SIZE];
    if (!has_section(result)) {
        return true;
    }
    mc_tag(page, "section", NULL);
    mc_attribute(page, "id", "input-%zu", index + 1);
    mc_tag(page, "h2", NULL);
    write_badge(page, result);
    mc_words(page, " %s", result->path);
    mc_end(page);
    write_note(page, "headline", mc_reason_text(result, text, sizeof text));
    mc_html_map(page, &result->map);
    mc_tag(page, "dl", NULL);
    mc_html_fact(page, "medium", mc_medium_text(result, text, sizeof text));
    write_facts(page, result, true);
    mc_html_condition(page, result, MC_HTML_FULL);
    mc_html_fact(page, "conformance", mc_conformance_text(result, text, sizeof text));
    mc_end(page);
    if (result->kind == MC_KIND_CHECKSUMS) {
        mc_html_rules(page, result, true, MC_HTML_FULL);
    }
    mc_end(page);
    return true;
}

static void write_body(mc_markup *page, mc_results *results, mc_error *error)
{
    const mc_audit_totals totals = mc_audit_totals_of(results);
    char line[MC_TEXT_SIZE];
    mc_html_head(page, "Audit", mc_images_text(&totals, line, sizeof line));
    mc_element(page, "h2", NULL, "%s", line);
    write_note(page, NULL, mc_others_text(&totals, line, sizeof line));
    write_note(page, NULL,
               totals.groups > 0 ? MC_TEXT("%" PRIu64 " group%s of images with the same data",
                                           totals.groups, mc_plural(totals.groups))
                                 : NULL);
    write_tasks(page, results, &totals, error);

    open_table(page, "Images, the greatest loss first", "images",
               "Condition|#Lost|File|Medium|#Bytes");
    mc_audit_each(results, MC_LIST_INPUTS, SIZE_MAX, (mc_audit_visitor){page, write_image}, error);
    end_both(page);
    if (totals.groups > 0) {
        mc_element(page, "h3", NULL, "Images with the same data");
        mc_tag(page, "ol", "groups");
        mc_audit_each(results, MC_LIST_DUPLICATES, SIZE_MAX,
                      (mc_audit_visitor){page, write_duplicate}, error);
        end_both(page);
    }
    if (totals.skipped > 0) {
        open_table(page, "Other files", "others", "Kind|File and SHA-256|#Bytes");
        mc_results_each(results, true, write_other, page, error);
        end_both(page);
    }
    mc_audit_each(results, MC_LIST_INPUTS, SIZE_MAX, (mc_audit_visitor){page, write_section},
                  error);
    mc_tag(page, "script", NULL);
    mc_verbatim(page, mc_script_files[0].text);
    mc_end(page);
    end_both(page);
}

bool mc_html_audit(mc_results *results, mc_sink *sink, mc_error *error)
{
    mc_markup page;
    if (mc_markup_open(&page, sink, error)) {
        write_body(&page, results, error);
        mc_markup_close(&page, error);
    }
    return !mc_failed(error);
}
