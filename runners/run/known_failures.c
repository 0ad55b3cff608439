/* Reads and writes the file of known failures. */
#include "runners/run/known_failures.h"

#include <string.h>

enum { MAX_BYTES = 4 << 20 };

static const char blanks[] = " \t\r";
static const char byte_order_mark[] = "\xEF\xBB\xBF";

static bool is_for_another_run(const char *id, const mc_plan *plan)
{
    const mc_codec *codec = NULL;
    for (size_t i = 0; (codec = mc_codec_at(i)); i++) {
        for (mc_role role = MC_ROLE_DECODER; role < MC_ROLE_COUNT; role++) {
            if (mc_starts_with(id, MC_TEXT("%s:%s:", codec->id, mc_role_name(role)))) {
                return codec != plan->codec || role != plan->role;
            }
        }
    }
    return false;
}

static bool read_line(mc_known *known, char *line, size_t number, const mc_plan *plan,
                      mc_cases *cases, mc_error *error)
{
    line += strspn(line, blanks);
    if (is_for_another_run(line, plan)) {
        return mc_names_add(&known->others, line, error);
    }
    const size_t length = strcspn(line, " \t\r#");
    const char after = line[length + strspn(line + length, blanks)];
    if (after != '\0' && after != '#') {
        return MC_ERROR(error, MC_ERROR_USAGE,
                        "line %zu: a line names one case, and a comment starts with #", number);
    }
    if (length == 0) {
        return true;
    }
    line[length] = '\0';
    mc_case *const item = mc_cases_find(cases, plan, line);
    if (!item) {
        return mc_names_add(&known->unknown, line, error);
    }
    item->known_failure = true;
    return true;
}

static bool read_lines(mc_known *known, char *text, const mc_plan *plan, mc_cases *cases,
                       mc_error *error)
{
    text += mc_starts_with(text, byte_order_mark) ? strlen(byte_order_mark) : 0;
    for (size_t number = 1; *text != '\0'; number++) {
        char *const line = text;
        const size_t length = strcspn(line, "\r\n");
        text += length;
        text += mc_starts_with(text, "\r\n") ? 2 : *text != '\0';
        line[length] = '\0';
        if (!read_line(known, line, number, plan, cases, error)) {
            return false;
        }
    }
    return true;
}

bool mc_known_read(mc_known *known, const char *path, const mc_plan *plan, mc_cases *cases,
                   mc_error *error)
{
    mc_buffer text = {0};
    mc_source *const source = mc_source_open(path, error);
    if (source && mc_source_read_all(source, MAX_BYTES, &text, error) &&
        mc_source_sound(source, error) && mc_buffer_fill(&text, 0, 1, error)) {
        if (strlen((const char *)text.data) + 1 < text.size) {
            mc_error_store(error, MC_ERROR_USAGE, "it holds NUL bytes; save it as UTF-8 text");
        } else {
            read_lines(known, (char *)text.data, plan, cases, error);
        }
    }
    mc_source_close(source);
    mc_buffer_free(&text);
    return !mc_failed(error);
}

bool mc_known_write(mc_known *known, const char *path, const mc_plan *plan, mc_cases *cases,
                    mc_error *error)
{
    mc_sink *const sink = mc_sink_create(path, error);
    if (!sink) {
        return false;
    }
    mc_sink_print(sink, error, "# Cases of 'magcheck run' that are known to fail.\n");
    for (size_t i = 0; i < known->others.count; i++) {
        mc_sink_print(sink, error, "%s\n", known->others.items[i]);
    }
    for (size_t i = 0; i < cases->count; i++) {
        mc_case *const item = &cases->items[i];
        item->known_failure = item->selected ? item->failed : item->known_failure;
        if (item->known_failure) {
            mc_sink_print(sink, error, "%s%s%s\n", MC_CASE_ID(plan, item),
                          item->selected ? "  # " : "",
                          item->selected ? mc_outcome_name(item->outcome) : "");
        }
    }
    mc_names_free(&known->unknown);
    known->unknown = (mc_names){0};
    const bool written = mc_sink_commit(sink, error);
    mc_sink_close(sink);
    return written;
}

void mc_known_free(mc_known *known)
{
    mc_names_free(&known->unknown);
    mc_names_free(&known->others);
}
