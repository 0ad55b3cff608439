/* Reads the options of `run`. */
#include "runners/run/request.h"

#include "reference/containers/bin.h"
#include "reference/containers/output.h"

#include <string.h>

enum { DEFAULT_SECONDS = 60 };

static const char native_format[] = "native";

static bool choose_role(const mc_arguments *arguments, mc_plan *plan, mc_error *error)
{
    size_t given = 0;
    for (mc_role role = MC_ROLE_DECODER; role < MC_ROLE_COUNT; role++) {
        if (mc_argument(arguments, mc_role_name(role))) {
            plan->role = role;
            given++;
        }
    }
    if (given != 1) {
        return MC_ERROR(error, MC_ERROR_USAGE, "give one of --decoder, --encoder and --validator");
    }
    return mc_template_parse(&plan->command, mc_argument(arguments, mc_role_name(plan->role)),
                             error);
}

/* `name` is an id or an extension; only a format that we must write needs a writer. */
static bool choose_format(mc_file_format *format, const char *option, const char *name,
                          bool we_write, mc_error *error)
{
    name += name[0] == '.';
    format->container = mc_container_named(name);
    if (!format->container || (we_write && !format->container->create)) {
        format->container = NULL;
        mc_output_container(name, error);
        mc_error_store(error, MC_ERROR_USAGE, "'%s' is not the name of a format", name);
        mc_error_prefix(error, option);
        return false;
    }
    const char *const extensions = format->container->extensions;
    const bool by_id =
        strcasecmp(name, format->container->id) == 0 && extensions && extensions[0] != '\0';
    const char *const extension = by_id ? extensions : name;
    mc_format(format->extension, sizeof format->extension, "%.*s", (int)strcspn(extension, " "),
              extension);
    return true;
}

static bool holds_user_data(const mc_codec *codec, const mc_container *format)
{
    return format == &mc_bin_container ||
           (format->stream == codec->data && format->evidence == MC_EVIDENCE_RECORDS);
}

static bool choose_formats(const mc_arguments *arguments, mc_plan *plan, mc_error *error)
{
    const mc_codec *const codec = plan->codec;
    const bool encoder = plan->role == MC_ROLE_ENCODER;
    const char *const data = codec->data == MC_STREAM_TRACKS ? "imd" : "tap";
    const char *from = mc_argument(arguments, "from");
    const char *to = mc_argument(arguments, "to");
    from = from ? from : encoder ? data : codec->format;
    to = to ? to : encoder ? codec->format : data;
    if (!encoder && strcmp(from, native_format) == 0) {
        mc_format(plan->from.extension, sizeof plan->from.extension, "%s", native_format);
    } else if (!choose_format(&plan->from, "--from", from, true, error)) {
        return false;
    }
    if (!choose_format(&plan->to, "--to", to, false, error)) {
        return false;
    }
    const mc_file_format *const user_data = encoder ? &plan->from : &plan->to;
    const mc_file_format *const recording = encoder ? &plan->to : &plan->from;
    if (plan->role != MC_ROLE_VALIDATOR && !holds_user_data(codec, user_data->container)) {
        return MC_ERROR(error, MC_ERROR_USAGE, "--%s %s: name a format of %s's data, such as %s",
                        encoder ? "from" : "to", user_data->extension, codec->title, data);
    }
    if (recording->container == &mc_bin_container) {
        return MC_ERROR(error, MC_ERROR_USAGE, "--%s bin: name a format of recordings, such as %s",
                        encoder ? "to" : "from", codec->format);
    }
    return true;
}

bool mc_request_plan(const mc_arguments *arguments, mc_plan *plan, mc_error *error)
{
    if (!arguments->standard) {
        return MC_ERROR(error, MC_ERROR_USAGE, "name the standard with -s");
    }
    plan->codec = mc_codec_named(arguments->standard, error);
    if (!plan->codec || !choose_role(arguments, plan, error) ||
        !choose_formats(arguments, plan, error)) {
        return false;
    }
    plan->context = (mc_context){.settings = arguments->context.settings,
                                 .setting_count = arguments->context.setting_count,
                                 .excerpt = arguments->context.excerpt};
    if (plan->role != MC_ROLE_ENCODER &&
        (plan->context.excerpt || plan->context.setting_count > 0)) {
        return MC_ERROR(
            error, MC_ERROR_USAGE,
            "--excerpt and --set describe an encoder's output; vectors bring their own");
    }
    const char *const seconds = mc_argument(arguments, "timeout");
    plan->seconds = DEFAULT_SECONDS;
    if (seconds && (!mc_parse_number(seconds, &plan->seconds) || plan->seconds <= 0)) {
        return MC_ERROR(error, MC_ERROR_USAGE, "--timeout needs a number of seconds above 0");
    }
    plan->keep = mc_argument(arguments, "keep");
    return true;
}

static bool refuse_selection(const mc_cases *cases, const char *option, const char *typed,
                             mc_error *error)
{
    mc_nearest nearest = {.typed = typed};
    for (size_t i = 0; i < cases->count; i++) {
        mc_nearest_offer(&nearest, cases->items[i].spec->name);
    }
    return MC_ERROR(error, MC_ERROR_USAGE, "--%s %s matches no case (--list names them)%s", option,
                    typed, MC_HINT(&nearest));
}

bool mc_request_select(const mc_arguments *arguments, const mc_plan *plan, mc_cases *cases,
                       char selection[MC_TEXT_SIZE], mc_error *error)
{
    for (size_t i = 0; i < arguments->given_count; i++) {
        const char *const option = arguments->given[i].option->name;
        const char *const value = arguments->given[i].value;
        if (strcmp(option, "case") == 0) {
            mc_case *const item = mc_cases_find(cases, plan, value);
            if (!item) {
                return refuse_selection(cases, option, value, error);
            }
            item->selected = true;
        } else if (strcmp(option, "select") != 0) {
            continue;
        } else if (mc_cases_select(cases, plan, value) == 0) {
            return refuse_selection(cases, option, value, error);
        }
        mc_append(selection, MC_TEXT_SIZE, "%s--%s %s", selection[0] ? " " : "", option, value);
    }
    if (selection[0] == '\0') {
        mc_cases_select(cases, plan, "");
    }
    if (mc_argument(arguments, "quick")) {
        mc_cases_keep_quick(cases);
        mc_append(selection, MC_TEXT_SIZE, "%s--quick", selection[0] ? " " : "");
    }
    mc_append(selection, MC_TEXT_SIZE, "%s", selection[0] ? "" : "all");
    return true;
}

bool mc_request_repeat(const mc_arguments *arguments, mc_buffer *line, mc_error *error)
{
    static const char repeated[] =
        " standard decoder encoder validator from to timeout set excerpt ";
    mc_buffer_print(line, error, "magcheck run");
    for (size_t i = 0; i < arguments->given_count; i++) {
        const mc_option *const option = arguments->given[i].option;
        if (strstr(repeated, MC_TEXT(" %s ", option->name))) {
            mc_append_shell_word(line, MC_TEXT("--%s", option->name), error);
            if (option->value) {
                mc_append_shell_word(line, arguments->given[i].value, error);
            }
        }
    }
    return !mc_failed(error);
}
