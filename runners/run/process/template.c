/* Splits the command under test into words, and fills in its placeholders. */
#include "runners/run/process/template.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

static const char spaces[] = " \t\r\n";
static const char options_placeholder[] = "{options}";
static const char *const placeholders[] = {"{input}", "{output}", "{standard}", "{here}",
                                           options_placeholder};

/* --- Words --- */

/* Quotes and backslashes work as in a shell. Nothing is expanded. */
static bool read_word(const char **text, mc_buffer *word, mc_error *error)
{
    const char *at = *text;
    char quote = '\0';
    word->size = 0;
    for (; *at != '\0' && (quote != '\0' || !strchr(spaces, *at)); at++) {
        if (quote == '\0' && strchr("|&;<>`", *at)) {
            return MC_ERROR(error, MC_ERROR_USAGE,
                            "no shell reads the command, so '%c' has no meaning in it; use a "
                            "script, or: sh -c '... \"$0\" ... \"$1\"' {input} {output}",
                            *at);
        }
        if (*at == quote) {
            quote = '\0';
        } else if (quote == '\0' && (*at == '\'' || *at == '"')) {
            quote = *at;
        } else {
            const bool escapes = *at == '\\' && at[1] != '\0' &&
                                 (quote == '\0' || (quote == '"' && strchr("\"\\$`", at[1])));
            at += escapes;
            mc_buffer_append(word, at, 1, error);
        }
    }
    *text = at;
    if (quote != '\0') {
        return MC_ERROR(error, MC_ERROR_USAGE, "the command opens a quote (%c) and never closes it",
                        quote);
    }
    return mc_buffer_fill(word, 0, 1, error) && !mc_failed(error);
}

/* Braces have uses in scripts, so only a near miss of a placeholder is taken for a mistake. */
static bool check_placeholders(const char *word, mc_error *error)
{
    for (const char *at = strchr(word, '{'); at; at = strchr(at + 1, '{')) {
        const size_t letters =
            strspn(at + 1, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ");
        if (at[letters + 1] != '}' || (at > word && at[-1] == '$')) {
            continue;
        }
        mc_nearest nearest = {.typed = MC_TEXT("%.*s", (int)letters + 2, at)};
        for (size_t i = 0; i < MC_COUNT(placeholders); i++) {
            mc_nearest_offer(&nearest, placeholders[i]);
        }
        if (nearest.best && nearest.distance <= 2 && strcmp(nearest.best, nearest.typed) != 0) {
            return MC_ERROR(error, MC_ERROR_USAGE, "%s is no placeholder; did you mean %s?",
                            nearest.typed, nearest.best);
        }
    }
    if (strstr(word, options_placeholder) && strcmp(word, options_placeholder) != 0) {
        return MC_ERROR(error, MC_ERROR_USAGE, "%s must be a word of its own", options_placeholder);
    }
    return true;
}

/* --- Paths. The command runs in another folder, so relative ones are made absolute. --- */

static bool make_absolute(const char *here, const char *path, mc_buffer *whole, mc_error *error)
{
    return path[0] == '/' ? mc_buffer_print(whole, error, "%s", path)
                          : mc_buffer_print(whole, error, "%s/%s", here, path);
}

static bool is_program(const mc_buffer *path)
{
    return access((const char *)path->data, X_OK) == 0 && !mc_is_folder((const char *)path->data);
}

static bool find_program(const char *here, const char *name, mc_buffer *path, mc_error *error)
{
    if (mc_starts_with(name, "{here}/")) {
        name += strlen("{here}");
        return mc_buffer_print(path, error, "%s%s", here, name) &&
               (is_program(path) ||
                MC_ERROR(error, MC_ERROR_USAGE, "'.%s' is not a program that can be run", name));
    }
    if (strchr(name, '/')) {
        return make_absolute(here, name, path, error) &&
               (is_program(path) ||
                MC_ERROR(error, MC_ERROR_USAGE, "the command '%s' %s", name,
                         access(name, F_OK) == 0 ? "is not executable" : "was not found"));
    }
    const char *const folders = getenv("PATH");
    for (const char *at = folders ? folders : "/usr/bin:/bin";; at++) {
        const size_t length = strcspn(at, ":");
        path->size = 0;
        if (!mc_buffer_print(path, error, "%s%s%.*s/%s", at[0] == '/' ? "" : here,
                             at[0] == '/' ? "" : "/", (int)length, at, name)) {
            return false;
        }
        if (is_program(path)) {
            return true;
        }
        at += length;
        if (*at == '\0') {
            return MC_ERROR(error, MC_ERROR_USAGE, "the command '%s' was not found in PATH", name);
        }
    }
}

/* A word, or the value in --name=value, is taken for a path if it has a dot or a slash and
 * something of that name exists. A bare word such as "convert" is left alone. */
static bool resolve_argument(const char *here, const char *word, mc_buffer *result, mc_error *error)
{
    const char *const equals = word[0] == '-' ? strchr(word, '=') : NULL;
    const char *const path = equals ? equals + 1 : word;
    if (!strpbrk(path, "./") || strcmp(path, ".") == 0 || access(path, F_OK) != 0) {
        return mc_buffer_print(result, error, "%s", word);
    }
    return mc_buffer_print(result, error, "%.*s", (int)(path - word), word) &&
           make_absolute(here, path, result, error);
}

static bool add_word(mc_template *command, const char *word, mc_error *error)
{
    mc_buffer result = {0};
    command->has_output = command->has_output || strstr(word, "{output}");
    command->has_options = command->has_options || strcmp(word, options_placeholder) == 0;
    const bool added =
        check_placeholders(word, error) &&
        (command->words.count == 0 ? find_program(command->here, word, &result, error)
                                   : resolve_argument(command->here, word, &result, error)) &&
        mc_names_add(&command->words, (const char *)result.data, error);
    mc_buffer_free(&result);
    return added;
}

bool mc_template_parse(mc_template *command, const char *text, mc_error *error)
{
    command->here = getcwd(NULL, 0);
    if (!command->here) {
        return MC_ERROR_ERRNO(error, errno, "cannot find the current folder");
    }
    mc_buffer word = {0};
    bool has_input = false;
    for (text += strspn(text, spaces); *text != '\0'; text += strspn(text, spaces)) {
        if (!read_word(&text, &word, error) || !add_word(command, (const char *)word.data, error)) {
            break;
        }
        has_input = has_input || strstr((const char *)word.data, "{input}");
    }
    mc_buffer_free(&word);
    if (!has_input) {
        return MC_ERROR(error, MC_ERROR_USAGE,
                        "the command lacks {input}, which stands for the file that it is to read");
    }
    return !mc_failed(error);
}

void mc_template_free(mc_template *command)
{
    mc_names_free(&command->words);
    free(command->here);
}

/* --- Filling in --- */

static void add_options(const mc_context *options, mc_names *words, mc_error *error)
{
    if (options->excerpt) {
        mc_names_add(words, "--excerpt", error);
    }
    for (size_t i = 0; i < options->setting_count; i++) {
        mc_names_add(words, "--set", error);
        mc_names_add(words, MC_TEXT("%s=%s", options->settings[i].key, options->settings[i].value),
                     error);
    }
}

static bool fill_word(const char *word, const char *const values[], size_t count, mc_buffer *result,
                      mc_error *error)
{
    result->size = 0;
    while (*word != '\0') {
        size_t which = 0;
        while (which < count && !mc_starts_with(word, placeholders[which])) {
            which++;
        }
        if (which < count) {
            mc_buffer_append(result, values[which], strlen(values[which]), error);
            word += strlen(placeholders[which]);
        } else {
            mc_buffer_append(result, word++, 1, error);
        }
    }
    return mc_buffer_fill(result, 0, 1, error);
}

bool mc_template_fill(const mc_template *command, const mc_template_values *values, mc_names *words,
                      mc_error *error)
{
    const char *const texts[] = {values->input, values->output, values->standard, command->here};
    mc_buffer word = {0};
    for (size_t i = 0; i < command->words.count; i++) {
        if (strcmp(command->words.items[i], options_placeholder) == 0) {
            add_options(values->options, words, error);
        } else if (fill_word(command->words.items[i], texts, MC_COUNT(texts), &word, error)) {
            mc_names_add(words, (const char *)word.data, error);
        }
    }
    mc_buffer_free(&word);
    return !mc_failed(error);
}

bool mc_is_plain_word(const char *word)
{
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=./:,@%";
    return word[0] != '\0' && word[strspn(word, plain)] == '\0';
}

bool mc_append_shell_word(mc_buffer *line, const char *word, mc_error *error)
{
    const char *const quote = mc_is_plain_word(word) ? "" : "'";
    mc_buffer_print(line, error, "%s%s", line->size > 0 ? " " : "", quote);
    for (; *word != '\0'; word++) {
        mc_buffer_print(line, error, *word == '\'' ? "'\\'%c" : "%c", *word);
    }
    return mc_buffer_print(line, error, "%s", quote) && !mc_failed(error);
}
