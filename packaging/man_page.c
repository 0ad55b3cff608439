#include "packaging/describe.h"

#include "reference/codec.h"
#include "reference/settings.h"
#include "runners/help.h"

typedef struct page {
    mc_sink *sink;
    mc_error *error;
} page;

/* Writes a request, then text that roff will not take for one. */
static void put(const page *out, const char *request, const char *text)
{
    mc_sink_print(out->sink, out->error, "%s\\&", request);
    for (; *text != '\0'; text++) {
        const char *const escaped = *text == '\\'   ? "\\e"
                                    : *text == '-'  ? "\\-"
                                    : *text == '\'' ? "\\(aq"
                                    : *text != '\n' ? MC_TEXT("%c", *text)
                                    : text[1] != 0  ? "\n\\&"
                                                    : "";
        mc_sink_print(out->sink, out->error, "%s", escaped);
    }
    mc_sink_print(out->sink, out->error, "\n");
}

static void put_item(const page *out, const char *term, const char *meaning)
{
    put(out, ".TP\n\\fB", term);
    put(out, "\\fR", meaning);
}

static void put_command(const page *out, const mc_command *command)
{
    put(out, ".SS ", MC_TEXT("magcheck %s %s", command->name, command->usage));
    put(out, "", command->description);
    for (const mc_option *option = command->options; option && option->name; option++) {
        char spelling[MC_TEXT_SIZE];
        put_item(out, mc_option_spelling(option, spelling, sizeof spelling), option->help);
    }
    put(out, ".PP\n.EX\n", command->examples);
    mc_sink_print(out->sink, out->error, ".EE\n");
}

static void put_setting(void *out, const char *owner, const mc_setting_form *form)
{
    char values[MC_TEXT_SIZE];
    put_item(out, MC_TEXT("%s=%s", form->key, mc_setting_values(form, values, sizeof values)),
             MC_TEXT("%s: %s", owner, form->help));
}

void mc_describe_man_page(mc_sink *sink, mc_error *error)
{
    page out = {sink, error};
    mc_sink_print(sink, error,
                  ".TH MAGCHECK 1 \"\" \"magcheck %s\"\n.SH NAME\n"
                  "magcheck \\- tell which clauses of its standard a magnetic recording meets\n",
                  MAGCHECK_VERSION);
    put(&out, ".SH SYNOPSIS\n", "magcheck COMMAND [OPTION...]");
    put(&out, ".SH DESCRIPTION\n",
        "magcheck judges disk and tape images, drive captures and laboratory sheets against\n"
        "these standards, and generates golden vectors for them. A file named - is standard\n"
        "input or output.");
    for (size_t i = 0; mc_codec_at(i); i++) {
        const mc_codec *const codec = mc_codec_at(i);
        put_item(&out, codec->id, MC_TEXT("%s, %s", codec->title, codec->medium));
    }
    mc_sink_print(sink, error, ".SH COMMANDS\n");
    for (size_t i = 0; mc_command_at(i); i++) {
        put_command(&out, mc_command_at(i));
    }
    put(&out, ".SH SETTINGS\n", "The keys of --set, each with what reads it:");
    mc_settings_visit(put_setting, &out);
    mc_sink_print(sink, error, ".SH EXIT STATUS\n");
    put_item(&out, "0", "Every input passed.");
    put_item(&out, "1", "An input failed.");
    put_item(&out, "2", "Wrong usage, or an output could not be written.");
    put_item(&out, "3", "An input had an error. This wins over 1.");
    mc_sink_print(sink, error, ".SH ENVIRONMENT\n");
    put_item(&out, "TMPDIR", "Where scratch files go.");
    put(&out, ".SH SEE ALSO\n",
        "The manual, in share/doc/magcheck under the installation's prefix.");
}
