/* Completion for bash and zsh. */
#include "packaging/describe.h"

#include "reference/codec.h"
#include "reference/settings.h"
#include "runners/command.h"

#include <string.h>

enum { LIST_SIZE = 4096 };

static void add_key(void *keys, const char *owner, const mc_setting_form *form)
{
    (void)owner;
    const char *const word = MC_TEXT("%s=", form->key);
    if (mc_word_index(keys, ' ', word) < 0) {
        mc_append(keys, LIST_SIZE, "%s%s", *(char *)keys != '\0' ? " " : "", word);
    }
}

static void list_words(char *standards, char *keys)
{
    for (size_t i = 0; mc_codec_at(i); i++) {
        mc_append(standards, LIST_SIZE, "%s%s", i > 0 ? " " : "", mc_codec_at(i)->id);
    }
    mc_settings_visit(add_key, keys);
}

void mc_describe_bash(mc_sink *sink, mc_error *error)
{
    char standards[LIST_SIZE] = "";
    char keys[LIST_SIZE] = "";
    list_words(standards, keys);
    mc_sink_print(sink, error,
                  "# shellcheck shell=bash\n"
                  "_magcheck() {\n"
                  "    local word=${COMP_WORDS[COMP_CWORD]} words=\n"
                  "    case $COMP_CWORD:${COMP_WORDS[1]}:${COMP_WORDS[COMP_CWORD - 1]}:$word in\n"
                  "    1:*) words='");
    for (size_t i = 0; mc_command_at(i); i++) {
        mc_sink_print(sink, error, "%s ", mc_command_at(i)->name);
    }
    mc_sink_print(sink, error,
                  "--help --version' ;;\n"
                  "    *:-s:* | *:--standard:*) words='%s' ;;\n"
                  "    *:--set:*) words='%s'; compopt -o nospace 2>/dev/null ;;\n",
                  standards, keys);
    for (size_t i = 0; mc_command_at(i); i++) {
        const mc_command *const command = mc_command_at(i);
        mc_sink_print(sink, error, "    *:%s:*:-*) words='", command->name);
        for (const mc_option *option = command->options; option && option->name; option++) {
            mc_sink_print(sink, error, "--%s ", option->name);
        }
        mc_sink_print(sink, error, "--help' ;;\n");
    }
    mc_sink_print(sink, error,
                  "    esac\n"
                  "    mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$word\")\n"
                  "}\n"
                  "complete -o default -F _magcheck magcheck\n");
}

/* Within single quotes and a description's brackets. */
static void put_zsh_text(mc_sink *sink, const char *text, mc_error *error)
{
    for (; *text != '\0'; text++) {
        mc_sink_print(sink, error, "%s%c",
                      *text == '\''            ? "'\\'"
                      : strchr("[]:\\", *text) ? "\\"
                                               : "",
                      *text);
    }
}

static void put_zsh_option(mc_sink *sink, const mc_option *option, const char *standards,
                           const char *keys, mc_error *error)
{
    if (option->letter) {
        mc_sink_print(sink, error, "        '*'{-%c,--%s}'[", option->letter, option->name);
    } else {
        mc_sink_print(sink, error, "        '*--%s[", option->name);
    }
    put_zsh_text(sink, option->help, error);
    if (strcmp(option->name, "standard") == 0) {
        mc_sink_print(sink, error, "]:standard:(%s)' \\\n", standards);
    } else if (strcmp(option->name, "set") == 0) {
        mc_sink_print(sink, error, "]:setting:compadd -S \"\" %s' \\\n", keys);
    } else {
        mc_sink_print(sink, error, "]%s' \\\n", option->value ? ":value:_files" : "");
    }
}

void mc_describe_zsh(mc_sink *sink, mc_error *error)
{
    char standards[LIST_SIZE] = "";
    char keys[LIST_SIZE] = "";
    list_words(standards, keys);
    mc_sink_print(sink, error, "#compdef magcheck\n\nlocal -a commands=(\n");
    for (size_t i = 0; mc_command_at(i); i++) {
        mc_sink_print(sink, error, "    '%s:", mc_command_at(i)->name);
        put_zsh_text(sink, mc_command_at(i)->summary, error);
        mc_sink_print(sink, error, "'\n");
    }
    mc_sink_print(sink, error,
                  ")\nif ((CURRENT == 2)); then\n    _describe command commands\n    return\nfi\n"
                  "shift words\n((CURRENT--))\ncase $words[1] in\n");
    for (size_t i = 0; mc_command_at(i); i++) {
        const mc_command *const command = mc_command_at(i);
        mc_sink_print(sink, error, "%s)\n    _arguments \\\n", command->name);
        for (const mc_option *option = command->options; option && option->name; option++) {
            put_zsh_option(sink, option, standards, keys, error);
        }
        mc_sink_print(sink, error, "        '*:file:_files' ;;\n");
    }
    mc_sink_print(sink, error, "esac\n");
}
