#include "runners/help.h"

#include "reference/codec.h"
#include "runners/console.h"

#include <string.h>

void mc_help_program(FILE *stream)
{
    mc_say(stream, "magcheck tells which clauses of its standard a magnetic recording meets.\n\n"
                   "usage: magcheck COMMAND [OPTION...]\n\ncommands:\n");
    for (size_t i = 0; mc_command_at(i); i++) {
        mc_say(stream, "  %-10s %s\n", mc_command_at(i)->name, mc_command_at(i)->summary);
    }
    mc_say(stream, "\nstandards:\n");
    for (size_t i = 0; mc_codec_at(i); i++) {
        const mc_codec *const codec = mc_codec_at(i);
        mc_say(stream, "  %-10s %s, %s\n", codec->id, codec->title, codec->medium);
    }
    mc_say(stream, "\nexamples:\n"
                   "  magcheck validate disk.imd\n"
                   "  magcheck validate archive/ --junit report.xml\n"
                   "  magcheck validate --help\n\n"
                   "exit status: 0 every input passed, 1 one failed, 2 wrong usage or an output\n"
                   "could not be written, 3 an input had an error\n");
}

const char *mc_option_spelling(const mc_option *option, char *text, size_t size)
{
    return mc_format(text, size, "%s--%s%s%s",
                     option->letter ? MC_TEXT("-%c, ", option->letter) : "", option->name,
                     option->value ? " " : "", option->value ? option->value : "");
}

void mc_help_command(FILE *stream, const mc_command *command)
{
    mc_say(stream, "usage: magcheck %s %s\n\n%s", command->name, command->usage,
           command->description);
    mc_say(stream, "%s\noptions:\n", mc_ends_with(command->description, "\n") ? "" : "\n");
    for (const mc_option *option = command->options; option && option->name; option++) {
        char spelling[MC_TEXT_SIZE];
        mc_say(stream, "  %-22s %s\n", mc_option_spelling(option, spelling, sizeof spelling),
               option->help);
    }
    mc_say(stream, "  %-22s show this text\n\nexamples:\n", "-h, --help");
    for (const char *line = command->examples; line && *line != '\0';) {
        const size_t length = strcspn(line, "\n");
        mc_say(stream, "  %.*s\n", (int)length, line);
        line += length + (line[length] != '\0');
    }
}
