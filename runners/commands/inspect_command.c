/* `inspect`: what a file holds, or one block or track at each stage. */
#include "reference/containers/input.h"
#include "reference/convert.h"
#include "reference/inspection/inspect.h"
#include "reports/inspection/views.h"
#include "runners/console.h"
#include "runners/reporting.h"

#include <inttypes.h>
#include <string.h>

enum { TEXT, JSON, VIEWS };

typedef struct inspector {
    const mc_arguments *arguments;
    const char *path;
    mc_inspection inspection;
    mc_inspection_view views[VIEWS];
    mc_inspection_writer writers[VIEWS];
    bool disk, corrupt;
} inspector;

/* Digits alone, so that the track 08 is no mistake. */
static const char *read_number(const char *text, uint64_t *number)
{
    const size_t digits = strspn(text, "0123456789");
    *number = strtoull(text, NULL, 10);
    return digits > 0 && digits < 10 ? text + digits : NULL;
}

static bool read_choice(const mc_arguments *arguments, mc_choice *choice, mc_error *error)
{
    static const char *const options[] = {
        [MC_CHOICE_BLOCK] = "block", [MC_CHOICE_TRACK] = "track", [MC_CHOICE_RECORD] = "record"};
    for (mc_choice_kind kind = MC_CHOICE_BLOCK; kind <= MC_CHOICE_RECORD; kind++) {
        const char *const text = mc_argument(arguments, options[kind]);
        if (!text) {
            continue;
        }
        if (choice->kind != MC_CHOICE_NONE) {
            return MC_ERROR(error, MC_ERROR_USAGE,
                            "give only one of --block, --track and --record");
        }
        uint64_t side = 0;
        const char *rest = read_number(text, &choice->number);
        if (rest && *rest == '.' && kind == MC_CHOICE_TRACK) {
            rest = read_number(rest + 1, &side);
        }
        if (!rest || *rest != '\0') {
            return MC_ERROR(error, MC_ERROR_USAGE, "--%s takes %s, not '%s'", options[kind],
                            kind == MC_CHOICE_TRACK
                                ? "a cylinder and side such as 12.1, or a number"
                                : "a number",
                            text);
        }
        choice->kind = kind;
        choice->side = (uint32_t)side;
    }
    return true;
}

/* In a list, what the decoder says stands among the entries. What comes while the file is being
 * opened, before there is a list, goes to standard error. */
static void list_notice(void *state, mc_notice_kind kind, const char *where, const char *what)
{
    inspector *const self = state;
    const bool sign = kind == MC_NOTICE_SUSPECT || kind == MC_NOTICE_CHECKSUM;
    const mc_entry entry = {.kind = kind >= MC_NOTICE_LOST ? "lost"
                                    : sign                 ? "suspect"
                                                           : "remark",
                            .where = where ? where : "",
                            .note = what};
    self->corrupt |= kind == MC_NOTICE_CORRUPT;
    if (self->inspection.writer_count > 0) {
        mc_list_entry(&self->inspection, &entry);
    } else if (kind >= MC_NOTICE_SUSPECT && self->inspection.choice.kind != MC_CHOICE_RECORD) {
        mc_complain(self->path, MC_TEXT("%s%s%s", entry.where, where ? ": " : "", what));
    }
}

static void start_views(inspector *self, const mc_input *input, const mc_codec *codec)
{
    const mc_inspected_file file = {self->path, input->format, mc_evidence_name(input->evidence),
                                    codec ? codec->id : NULL};
    size_t count = 0;
    if (self->views[TEXT].sink) {
        self->writers[count++] = mc_inspection_as_text(&self->views[TEXT], &file);
    }
    if (self->views[JSON].sink) {
        self->writers[count++] = mc_inspection_as_json(&self->views[JSON], &file);
    }
    self->inspection.writers = self->writers;
    self->inspection.writer_count = count;
}

static void read_file(inspector *self, mc_choice choice, mc_error *error)
{
    mc_context context = self->arguments->context;
    const mc_codec *codec = NULL;
    context.listener = (mc_listener){self, list_notice};
    self->inspection = (mc_inspection){.choice = choice};
    mc_input *const input = mc_input_open(self->path, &context, error);
    if (input && mc_codec_for_input(input, self->arguments->standard, &codec, error)) {
        self->disk = codec && codec->data == MC_STREAM_TRACKS;
        if (choice.kind != MC_CHOICE_RECORD) {
            start_views(self, input, codec);
        }
        mc_inspect(codec, input, &self->inspection, error);
    }
    mc_input_close(input);
}

static const char *choice_text(const inspector *self, mc_choice choice, char text[MC_TEXT_SIZE])
{
    return mc_format(text, MC_TEXT_SIZE, "%" PRIu64 "%s", choice.number,
                     self->disk || choice.side > 0 ? MC_TEXT(".%" PRIu32, choice.side) : "");
}
#define CHOICE(self, choice) choice_text(self, choice, (char[MC_TEXT_SIZE]){0})

static void refuse_choice(const inspector *self, mc_error *error)
{
    const mc_inspection *const seen = &self->inspection;
    const bool track = seen->choice.kind == MC_CHOICE_TRACK;
    const char *const what = track ? "track" : "block";
    if (self->disk && !track) {
        mc_error_store(error, MC_ERROR_USAGE, "a disk is shown by --track CYLINDER.SIDE");
    } else if (seen->choice.kind == MC_CHOICE_RECORD) {
        mc_error_store(error, MC_ERROR_USAGE, "it has no record %" PRIu64 "; it holds %" PRIu64,
                       seen->choice.number, seen->records);
    } else if (seen->first.kind == MC_CHOICE_NONE) {
        mc_error_store(error, MC_ERROR_USAGE,
                       "it has no %s that can be shown; without --%s, all that it holds is listed",
                       what, what);
    } else {
        mc_error_store(error, MC_ERROR_USAGE, "it has no %s %s; its first is %s, and its last %s",
                       what, CHOICE(self, seen->choice), CHOICE(self, seen->first),
                       CHOICE(self, seen->last));
    }
}

/* A record is found in one reading, and its block is shown in a second. */
static void inspect_file(inspector *self, mc_choice choice, mc_error *error)
{
    read_file(self, choice, error);
    if (choice.kind == MC_CHOICE_RECORD && self->inspection.found) {
        *error = (mc_error){0};
        read_file(self, self->inspection.record_start, error);
    }
    if (choice.kind != MC_CHOICE_NONE && !self->inspection.found && !mc_failed(error)) {
        refuse_choice(self, error);
    }
}

/* The text goes to standard output, unless the JSON does. */
static bool open_views(inspector *self, const char *json, mc_error *error)
{
    if (json && mc_output_hits_input(json, self->path)) {
        return MC_ERROR(error, MC_ERROR_USAGE, "this is the input, and is never written to");
    }
    self->views[JSON].sink = json ? mc_sink_create(json, error) : NULL;
    self->views[TEXT].sink = !json || strcmp(json, "-") != 0 ? mc_sink_create("-", error) : NULL;
    return !mc_failed(error);
}

/* Returns whether all could be written. */
static bool close_views(inspector *self, const char *json, bool keep, const char *failure)
{
    bool written = true;
    if (self->views[JSON].sink && self->inspection.writer_count > 0) {
        mc_inspection_end_json(&self->views[JSON], failure);
    }
    for (size_t i = 0; i < VIEWS; i++) {
        mc_inspection_view *const view = &self->views[i];
        if (keep && view->sink &&
            (mc_failed(&view->error) || !mc_sink_commit(view->sink, &view->error))) {
            mc_complain(i == JSON ? json : "standard output", view->error.message);
            written = false;
        }
        mc_sink_close(view->sink);
    }
    return written;
}

static mc_exit run_inspect(const mc_arguments *arguments)
{
    inspector self = {.arguments = arguments, .path = arguments->operands[0]};
    const char *const json = mc_argument(arguments, "json");
    mc_choice choice = {0};
    mc_error error = {0};
    if (!read_choice(arguments, &choice, &error)) {
        return mc_usage_error(arguments, "%s", error.message);
    }
    if (choice.kind == MC_CHOICE_RECORD && strcmp(self.path, "-") == 0) {
        return mc_usage_error(arguments, "--record reads its file twice, so it cannot take '-'");
    }
    const bool opened = open_views(&self, json, &error);
    if (opened) {
        inspect_file(&self, choice, &error);
    }
    const bool usage = !opened || error.kind == MC_ERROR_USAGE || error.kind == MC_ERROR_SETTING;
    const bool written = close_views(&self, json, !usage && self.inspection.writer_count > 0,
                                     mc_failed(&error) ? error.message : NULL);
    if (mc_failed(&error)) {
        mc_complain(opened ? self.path : json, error.message);
    }
    return usage || !written                   ? MC_EXIT_USAGE
           : mc_failed(&error) || self.corrupt ? MC_EXIT_ERROR
                                               : MC_EXIT_PASS;
}

static const mc_option options[] = {
    MC_OPTION_STANDARD,
    {"block", 0, "N", "show this block of a tape at each stage"},
    {"record", 0, "N", "show the block in which a tape's Nth data record begins"},
    {"track", 0, "C.S", "show this cylinder and side of a disk, or this helical track"},
    {"json", 0, "FILE", "write the same as JSON"},
    MC_OPTION_EXCERPT,
    MC_OPTION_SET,
    MC_OPTION_JOBS,
    {0},
};

const mc_command mc_inspect_command = {
    .name = "inspect",
    .summary = "list what a file holds, or show one block or track at each stage",
    .usage = "[OPTION...] FILE",
    .description =
        "Lists a disk's tracks and sectors, or a tape's blocks, marks and gaps, with their\n"
        "places. Of one block or track it shows each stage in the standard's terms: the\n"
        "channel bits, the fields, each check value beside the one computed, and what\n"
        "was corrected. It judges nothing, and exits 0 unless the file cannot be read.\n",
    .examples = "magcheck inspect tape.cells\n"
                "magcheck inspect tape.cells --block 3 --json block.json\n"
                "magcheck inspect disk.scp --track 12.1\n",
    .options = options,
    .min_operands = 1,
    .max_operands = 1,
    .run = run_inspect,
};
