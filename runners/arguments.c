#include "runners/arguments.h"

#include "reference/base/arena.h"
#include "reference/codec.h"
#include "reference/settings.h"
#include "runners/threads.h"

#include <omp.h>
#include <string.h>

const char *mc_argument(const mc_arguments *arguments, const char *name)
{
    for (size_t i = arguments->given_count; i > 0; i--) {
        if (strcmp(arguments->given[i - 1].option->name, name) == 0) {
            return arguments->given[i - 1].value;
        }
    }
    return NULL;
}

/* Whether a word such as -json lacks a dash, and is not -j with the value "son". */
static bool lacks_a_dash(const mc_command *command, const char *word)
{
    const char *const name = MC_TEXT("%.*s", (int)strcspn(word + 1, "="), word + 1);
    for (const mc_option *option = command->options; option && option->name; option++) {
        if (strcmp(option->name, name) == 0) {
            return true;
        }
    }
    return false;
}

/* `*joined` is set to a value that stands in the same word, or NULL. */
static const mc_option *find_option(const mc_command *command, const char *word,
                                    const char **joined, mc_error *error)
{
    const bool letter = word[1] != '-';
    const char *const name = MC_TEXT("%.*s", (int)strcspn(word + 2, "="), word + 2);
    mc_nearest nearest = {.typed = letter ? MC_TEXT("%c%s", word[1], name) : name};
    for (const mc_option *option = command->options; option && option->name; option++) {
        if (letter && option->letter == word[1] && (option->value || word[2] == '\0') &&
            !lacks_a_dash(command, word)) {
            *joined = word[2] != '\0' ? word + 2 : NULL;
            return option;
        }
        if (!letter && strcmp(option->name, name) == 0) {
            *joined = strchr(word, '=') ? strchr(word, '=') + 1 : NULL;
            return option;
        }
        mc_nearest_offer(&nearest, option->name);
    }
    const bool near = *MC_HINT(&nearest) != '\0';
    mc_error_store(error, MC_ERROR_USAGE, "%s has no option %s%s", command->name, word,
                   near ? MC_TEXT("; did you mean --%s?", nearest.best) : "");
    return NULL;
}

static bool add_setting(mc_arguments *arguments, mc_setting *settings, const char *word,
                        mc_error *error)
{
    const char *const equals = strchr(word, '=');
    if (!equals) {
        return MC_ERROR(error, MC_ERROR_USAGE, "--set takes KEY=VALUE, not '%s'", word);
    }
    mc_setting *const setting = &settings[arguments->context.setting_count++];
    setting->key = mc_arena_text(arguments->arena, word, (size_t)(equals - word), error);
    setting->value = equals + 1;
    return setting->key && mc_setting_check(setting, error);
}

static bool read_common_options(mc_arguments *arguments, mc_error *error)
{
    mc_setting *const settings =
        mc_arena_allocate(arguments->arena, arguments->given_count, sizeof *settings, error);
    for (size_t i = 0; settings && i < arguments->given_count; i++) {
        const mc_given *const given = &arguments->given[i];
        if (strcmp(given->option->name, "set") == 0 &&
            !add_setting(arguments, settings, given->value, error)) {
            return false;
        }
    }
    const char *const jobs = mc_argument(arguments, "jobs");
    int64_t threads = omp_get_num_procs();
    if (jobs && (!mc_parse_integer(jobs, &threads) || threads < 1 || threads > MC_MAX_JOBS)) {
        return MC_ERROR(error, MC_ERROR_USAGE, "-j takes a number from 1 to %d, not '%s'",
                        MC_MAX_JOBS, jobs);
    }
    arguments->context.settings = settings;
    arguments->context.threads = mc_threads_available((unsigned)threads);
    arguments->context.excerpt = mc_argument(arguments, "excerpt") != NULL;
    arguments->standard = mc_argument(arguments, "standard");
    const bool other =
        arguments->standard && arguments->command->other_standards &&
        mc_word_index(arguments->command->other_standards, ' ', arguments->standard) >= 0;
    if (!settings || !arguments->standard || other) {
        return settings != NULL;
    }
    const mc_codec *const codec = mc_codec_named(arguments->standard, error);
    return codec && mc_codec_check_settings(codec, &arguments->context, error);
}

static bool check_operands(const mc_arguments *arguments, mc_error *error)
{
    const mc_command *const command = arguments->command;
    if (arguments->operand_count < command->min_operands) {
        return MC_ERROR(error, MC_ERROR_USAGE, "an argument is missing; usage: magcheck %s %s",
                        command->name, command->usage);
    }
    return arguments->operand_count <= command->max_operands ||
           MC_ERROR(error, MC_ERROR_USAGE, "%s does not expect '%s'", command->name,
                    arguments->operands[command->max_operands]);
}

/* Reads the option at `words[*at]`, and its value. */
static bool read_option(mc_arguments *arguments, char *const *words, size_t count, size_t *at,
                        mc_error *error)
{
    const char *value = NULL;
    const mc_option *const option = find_option(arguments->command, words[*at], &value, error);
    if (!option) {
        return false;
    }
    if (option->value && !value && *at + 1 < count && !mc_starts_with(words[*at + 1], "--")) {
        value = words[++*at];
    }
    if (!option->value != !value) {
        return MC_ERROR(error, MC_ERROR_USAGE, "--%s takes %s", option->name,
                        option->value ? option->value : "no value");
    }
    arguments->given[arguments->given_count++] = (mc_given){option, value ? value : ""};
    return true;
}

bool mc_arguments_parse(mc_arguments *arguments, const mc_command *command, char *const *words,
                        size_t count, bool *help, mc_error *error)
{
    *arguments = (mc_arguments){.command = command, .arena = mc_arena_create(error)};
    if (!arguments->arena) {
        return false;
    }
    arguments->given = mc_arena_allocate(arguments->arena, count, sizeof(mc_given), error);
    arguments->operands = mc_arena_allocate(arguments->arena, count, sizeof(char *), error);
    if (!arguments->given || !arguments->operands) {
        return false;
    }
    bool options_ended = false;
    for (size_t at = 0; at < count; at++) {
        const char *const word = words[at];
        if (options_ended || word[0] != '-' || word[1] == '\0') {
            arguments->operands[arguments->operand_count++] = word;
        } else if (strcmp(word, "--") == 0) {
            options_ended = true;
        } else if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0) {
            *help = true;
            return true;
        } else if (!read_option(arguments, words, count, &at, error)) {
            return false;
        }
    }
    return read_common_options(arguments, error) && check_operands(arguments, error);
}

void mc_arguments_free(mc_arguments *arguments)
{
    mc_arena_free(arguments->arena);
    *arguments = (mc_arguments){0};
}
