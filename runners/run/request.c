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

/* The user's settings come last, so that they count. */
static bool choose_contexts(const mc_context *user, mc_plan *plan, mc_error *error)
{
    if (plan->role != MC_ROLE_ENCODER && user->setting_count > 0) {
        return MC_ERROR(error, MC_ERROR_USAGE,
                        "--set describes an encoder's output; vectors bring their own settings");
    }
    const mc_setting *const readings = plan->codec->readings;
    size_t count = 0;
    while (readings && readings[count].key) {
        count++;
    }
    mc_setting *const all = mc_allocate(count + user->setting_count + 1, sizeof *all, error);
    for (size_t i = 0; all && i < count + user->setting_count; i++) {
        all[i] = i < count ? readings[i] : user->settings[i - count];
    }
    plan->judging_settings = all;
    plan->context = (mc_context){
        .settings = user->settings, .setting_count = user->setting_count, .excerpt = user->excerpt};
    plan->judging = (mc_context){
        .settings = all, .setting_count = count + user->setting_count, .excerpt = user->excerpt};
    return all != NULL;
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
    if (!choose_contexts(&arguments->context, plan, error)) {
        return false;
    }
    for (size_t i = 0; i < arguments->given_count; i++) {
        if (strcmp(arguments->given[i].option->name, "spec") == 0 &&
            !mc_names_add(&plan->specs, arguments->given[i].value, error)) {
            return false;
        }
    }
    const char *const seconds = mc_argument(arguments, "timeout");
    plan->seconds = DEFAULT_SECONDS;
    if (seconds && (!mc_parse_number(seconds, &plan->seconds) || plan->seconds <= 0)) {
        return MC_ERROR(error, MC_ERROR_USAGE, "--timeout needs a number of seconds above 0");
    }
    plan->keep = mc_argument(arguments, "keep");
    return true;
}

bool mc_request_repeat(const mc_arguments *arguments, mc_buffer *line, mc_error *error)
{
    static const char repeated[] =
        " standard decoder encoder validator from to timeout set excerpt spec ";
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
