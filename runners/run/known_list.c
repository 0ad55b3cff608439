#include "runners/run/known_list.h"

#include "reference/base/io/text_encoding.h"

#include <string.h>

enum { MAX_BYTES = 4 << 20 };

static const char blanks[] = " \t";

/* An outcome is one word here, with a hyphen for each space. */
static const char *outcome_word(mc_outcome outcome, char word[MC_TEXT_SIZE])
{
    mc_format(word, MC_TEXT_SIZE, "%s", mc_outcome_name(outcome));
    for (char *space = word; (space = strchr(space, ' '));) {
        *space = '-';
    }
    return word;
}
#define OUTCOME_WORD(outcome) outcome_word(outcome, (char[MC_TEXT_SIZE]){0})

/* MC_OUTCOME_RIGHT if it names no failure. */
static mc_outcome failure_named(const char *word)
{
    for (mc_outcome outcome = MC_OUTCOME_REFUSED; outcome <= MC_OUTCOME_TIME_OUT; outcome++) {
        if (strcmp(word, mc_outcome_name(outcome)) == 0 ||
            strcmp(word, OUTCOME_WORD(outcome)) == 0) {
            return outcome;
        }
    }
    return MC_OUTCOME_RIGHT;
}

static bool read_word(mc_known_line *line, const char *word)
{
    static const char *const keys[] = {"from=", "to=", "spec="};
    const char **const values[] = {&line->from, &line->to, &line->spec};
    for (size_t i = 0; i < MC_COUNT(keys); i++) {
        if (mc_starts_with(word, keys[i]) && !*values[i]) {
            *values[i] = word + strlen(keys[i]);
            return **values[i] != '\0';
        }
    }
    const bool first = line->outcome == MC_OUTCOME_RIGHT;
    line->outcome = failure_named(word);
    return first && line->outcome != MC_OUTCOME_RIGHT;
}

/* `words` is a copy of the line, which is cut up. */
static bool read_line(mc_known_line *line, char *words, size_t number, mc_error *error)
{
    for (size_t end = strlen(words); end > 0 && strchr(blanks, words[end - 1]);) {
        words[--end] = '\0';
    }
    char *const hash = strchr(words, '#');
    if (hash) {
        *hash = '\0';
        line->comment = line->text + (hash - words);
    }
    char *rest = NULL;
    line->cases = strtok_r(words, blanks, &rest);
    line->bare = true;
    for (const char *word; line->cases && (word = strtok_r(NULL, blanks, &rest));) {
        line->bare = false;
        if (!read_word(line, word)) {
            return MC_ERROR(error, MC_ERROR_USAGE,
                            "line %zu: '%s' is out of place. A line names one case; then may come "
                            "its outcome (refused, wrong-output, no-output, crash or time-out), "
                            "from=FORMAT, to=FORMAT and spec=FILE; a comment starts with #",
                            number, word);
        }
    }
    if (line->cases && line->bare && hash) {
        line->outcome = failure_named(hash + 1 + strspn(hash + 1, blanks));
        line->comment = line->outcome == MC_OUTCOME_RIGHT ? line->comment : NULL;
    }
    return true;
}

static bool add_line(mc_known_list *list, const char *text, size_t length, mc_error *error)
{
    mc_known_line line = {.text = mc_arena_text(list->arena, text, length, error)};
    char *const words = mc_arena_text(list->arena, text, length, error);
    mc_known_line *const lines =
        mc_grow(list->lines, &list->capacity, list->count + 1, sizeof line, error);
    list->lines = lines ? lines : list->lines;
    if (!line.text || !words || !lines || !read_line(&line, words, list->count + 1, error)) {
        return false;
    }
    lines[list->count++] = line;
    return true;
}

bool mc_known_list_parse(mc_known_list *list, const char *text, mc_error *error)
{
    mc_known_list_free(list);
    list->arena = mc_arena_create(error);
    list->crlf = strstr(text, "\r\n") != NULL;
    while (*text != '\0' && !mc_failed(error)) {
        const size_t length = strcspn(text, "\r\n");
        add_line(list, text, length, error);
        text += length;
        text += mc_starts_with(text, "\r\n") ? 2 : *text != '\0';
    }
    return !mc_failed(error);
}

bool mc_known_list_read(mc_known_list *list, const char *path, mc_error *error)
{
    mc_buffer text = {0};
    mc_source *const stored = mc_source_open(path, error);
    mc_source *const source = stored ? mc_recode_wide(stored, error) : NULL;
    if (source && mc_source_read_all(source, MAX_BYTES, &text, error) &&
        mc_source_sound(source, error) && mc_buffer_fill(&text, 0, 1, error)) {
        if (strlen((const char *)text.data) + 1 < text.size) {
            mc_error_store(error, MC_ERROR_USAGE, "it holds NUL bytes; save it as UTF-8 text");
        } else {
            mc_known_list_parse(list, (const char *)text.data, error);
        }
    }
    mc_source_close(source);
    mc_source_close(stored);
    mc_buffer_free(&text);
    return !mc_failed(error);
}

void mc_known_list_free(mc_known_list *list)
{
    free(list->lines);
    mc_arena_free(list->arena);
    *list = (mc_known_list){0};
}

const char *mc_known_spec_name(const mc_spec *spec, char text[MC_TEXT_SIZE])
{
    mc_format(text, MC_TEXT_SIZE, "%s", mc_base_name(spec->origin));
    for (char *at = text; (at = strpbrk(at, " \t\r\n#"));) {
        *at = '_';
    }
    return text;
}

void mc_known_line_print(const mc_plan *plan, const mc_case *item, mc_buffer *text, mc_error *error)
{
    mc_buffer_print(text, error, "%s %s from=%s", MC_CASE_ID(plan, item),
                    OUTCOME_WORD(item->outcome), plan->from.extension);
    if (plan->role != MC_ROLE_VALIDATOR) {
        mc_buffer_print(text, error, " to=%s", plan->to.extension);
    }
    if (plan->specs.count > 0) {
        mc_buffer_print(text, error, " spec=%s",
                        mc_known_spec_name(item->spec, (char[MC_TEXT_SIZE]){0}));
    }
}
