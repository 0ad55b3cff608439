#include "runners/run/known_failures.h"

#include <string.h>

static bool is_format(const mc_file_format *format, const char *name)
{
    return !name || strcasecmp(name, format->extension) == 0 ||
           (format->container && mc_container_named(name) == format->container);
}

static bool is_for_these_formats(const mc_known_line *line, const mc_plan *plan)
{
    return line->cases && is_format(&plan->from, line->from) &&
           (plan->role == MC_ROLE_VALIDATOR || is_format(&plan->to, line->to));
}

static bool covers(const mc_known_line *line, const mc_plan *plan, const mc_case *item)
{
    return is_for_these_formats(line, plan) && mc_case_matches(plan, item, line->cases) &&
           (!line->spec ||
            (plan->specs.count > 0 &&
             strcmp(line->spec, mc_known_spec_name(item->spec, (char[MC_TEXT_SIZE]){0})) == 0));
}

/* A line that names the case decides before a pattern, and of equals the last. */
static const mc_known_line *deciding_line(const mc_known_list *list, const mc_plan *plan,
                                          const mc_case *item)
{
    const mc_known_line *best = NULL;
    for (size_t i = 0; i < list->count; i++) {
        const mc_known_line *const line = &list->lines[i];
        if (covers(line, plan, item) &&
            (!best || mc_is_pattern(best->cases) || !mc_is_pattern(line->cases))) {
            best = line;
        }
    }
    return best;
}

mc_known_status mc_known_status_of(const mc_known_list *list, const mc_plan *plan,
                                   const mc_case *item, const mc_known_line **line)
{
    *line = mc_case_was_tried(item) ? deciding_line(list, plan, item) : NULL;
    if (!*line) {
        return MC_UNLISTED;
    }
    const mc_outcome listed = (*line)->outcome;
    const bool refused = item->outcome == MC_OUTCOME_REFUSED;
    if (item->failed) {
        /* No failure is milder than a refusal. */
        return listed == MC_OUTCOME_RIGHT || listed == item->outcome || refused
                   ? MC_LISTED
                   : MC_LISTED_OTHERWISE;
    }
    /* A refusal that passes may be one that an earlier release did not allow. */
    const bool unchanged = refused && ((*line)->bare || listed == MC_OUTCOME_REFUSED);
    return unchanged || mc_is_pattern((*line)->cases) ? MC_UNLISTED : MC_LISTED_IN_VAIN;
}

/* Whether a line that matches none of this run's cases may match those of another run. */
static bool may_be_for_another_run(const mc_known_line *line, const mc_plan *plan)
{
    if (line->spec || plan->specs.count > 0) {
        return true;
    }
    const mc_codec *codec = NULL;
    for (size_t i = 0; (codec = mc_codec_at(i)); i++) {
        for (mc_role role = MC_ROLE_DECODER; role < MC_ROLE_COUNT; role++) {
            if (mc_starts_with(line->cases, MC_TEXT("%s:%s:", codec->id, mc_role_name(role)))) {
                return codec != plan->codec || role != plan->role;
            }
        }
    }
    return mc_is_pattern(line->cases);
}

const char *mc_known_line_is_void(const mc_known_line *line, const mc_plan *plan,
                                  const mc_cases *cases)
{
    if (!is_for_these_formats(line, plan)) {
        return NULL;
    }
    size_t covered = 0;
    size_t tried = 0;
    bool needed = false;
    for (size_t i = 0; i < cases->count; i++) {
        const mc_case *const item = &cases->items[i];
        if (covers(line, plan, item)) {
            covered++;
            tried += mc_case_was_tried(item);
            needed |= !item->selected || item->failed;
        }
    }
    if (covered == 0) {
        return may_be_for_another_run(line, plan) ? NULL : "that no such case exists";
    }
    /* A pattern without its standard, role and formats may serve other runs too. */
    const bool own = line->from && !may_be_for_another_run(line, plan);
    return mc_is_pattern(line->cases) && own && tried > 0 && !needed ? "that all its cases now pass"
                                                                     : NULL;
}

/* The case that a line names, if it was tried. */
static const mc_case *tried_case(const mc_known_line *line, const mc_plan *plan,
                                 const mc_cases *cases)
{
    const mc_case *const item =
        line->cases && !mc_is_pattern(line->cases) ? mc_cases_find(cases, plan, line->cases) : NULL;
    return item && covers(line, plan, item) && mc_case_was_tried(item) ? item : NULL;
}

static void rewrite_line(const mc_known_line *line, const mc_plan *plan, const mc_cases *cases,
                         const char *end, mc_buffer *text, mc_error *error)
{
    const mc_case *const item = tried_case(line, plan, cases);
    if (item ? !item->failed : mc_known_line_is_void(line, plan, cases) != NULL) {
        if (line->comment) {
            mc_buffer_print(text, error, "# No longer fails: %s%s", line->text, end);
        }
    } else if (item && item->outcome != line->outcome) {
        mc_known_line_print(plan, item, text, error);
        mc_buffer_print(text, error, "%s%s%s", line->comment ? "  " : "",
                        line->comment ? line->comment : "", end);
    } else {
        mc_buffer_print(text, error, "%s%s", line->text, end);
    }
}

bool mc_known_rewrite(mc_known_list *list, const char *path, const mc_plan *plan,
                      const mc_cases *cases, mc_error *error)
{
    const char *const end = list->crlf ? "\r\n" : "\n";
    mc_buffer text = {0};
    mc_buffer_print(&text, error, "%s",
                    list->count == 0 ? "# Cases of 'magcheck run' that are known to fail.\n" : "");
    for (size_t i = 0; i < list->count; i++) {
        rewrite_line(&list->lines[i], plan, cases, end, &text, error);
    }
    for (size_t i = 0; i < cases->count; i++) {
        const mc_case *const item = &cases->items[i];
        const mc_known_line *line = NULL;
        const mc_known_status listing = mc_known_status_of(list, plan, item, &line);
        if (item->failed && (listing == MC_UNLISTED ||
                             (listing == MC_LISTED_OTHERWISE && mc_is_pattern(line->cases)))) {
            mc_known_line_print(plan, item, &text, error);
            mc_buffer_print(&text, error, "%s", end);
        }
    }
    mc_sink *const sink = mc_failed(error) ? NULL : mc_sink_create(path, error);
    const bool written = sink && mc_sink_write(sink, text.data, text.size, error) &&
                         mc_sink_commit(sink, error) &&
                         mc_known_list_parse(list, mc_buffer_text(&text), error);
    mc_sink_close(sink);
    mc_buffer_free(&text);
    return written;
}
