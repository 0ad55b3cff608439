/* `write`. */
#include "reference/containers/input.h"
#include "reference/containers/tape/drive/density.h"
#include "reference/containers/tape/drive/device.h"
#include "reference/tape_writing.h"
#include "reports/text.h"
#include "runners/console.h"
#include "runners/meter.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_NOTICES = 20 };

typedef struct job {
    const char *image, *device;
    int copy; /* of an image that can be read only once; else -1 */
    mc_meter meter;
    const char *subject; /* of notices */
    uint64_t notices;
    _Atomic uint64_t consulted;
} job;

static bool copy_if_piped(job *self, mc_error *error)
{
    struct stat status;
    if (strcmp(self->image, "-") != 0 &&
        (stat(self->image, &status) != 0 || !S_ISFIFO(status.st_mode))) {
        return true;
    }
    mc_source *const source = mc_source_open(self->image, error);
    self->copy = source ? mc_scratch_file(error) : -1;
    const uint8_t *data;
    for (size_t size; !mc_failed(error) && (size = mc_source_peek(source, 1, &data)) > 0;) {
        mc_write_all(self->copy, data, size, error);
        mc_source_skip(source, size);
    }
    const bool copied = !mc_failed(error) && mc_source_sound(source, error);
    mc_source_close(source);
    return copied;
}

static mc_input *open_image(void *state, const mc_context *context, mc_error *error)
{
    const job *const self = state;
    if (self->copy < 0) {
        return mc_input_open(self->image, context, error);
    }
    const int descriptor = fcntl(self->copy, F_DUPFD_CLOEXEC, 0);
    if (descriptor < 0) {
        mc_error_store_errno(error, errno, "cannot read");
        return NULL;
    }
    return mc_input_of_source(mc_source_of_descriptor(descriptor, error), self->image, context,
                              error);
}

/* The image's first loss is in the refusal. */
static void print_notice(void *state, mc_notice_kind kind, const char *where, const char *what)
{
    job *const self = state;
    if (kind < MC_NOTICE_LOST && ++self->notices <= MAX_NOTICES) {
        char message[MC_ERROR_SIZE];
        mc_meter_hide(&self->meter);
        mc_complain(self->subject, mc_format(message, sizeof message, "%s%s%s%s",
                                             kind >= MC_NOTICE_SUSPECT ? "suspect: " : "",
                                             where ? where : "", where ? ": " : "", what));
        mc_meter_release(&self->meter);
    }
}

static bool run_step(job *self, bool (*step)(mc_tape_writing *, mc_error *),
                     mc_tape_writing *writing, mc_error *error)
{
    const bool checking = step == mc_tape_check;
    self->subject = checking ? self->image : self->device;
    self->notices = 0;
    mc_meter_start(&self->meter, checking ? mc_size_of_file(self->image) : writing->image.bytes, 1);
    const bool done = step(writing, error);
    mc_meter_stop(&self->meter);
    return done;
}

static mc_exit complain(const job *self, const mc_tape_writing *writing, bool written,
                        const mc_error *error)
{
    const bool differs = written && error->kind == MC_ERROR_DEPARTURE;
    mc_complain(writing->image_at_fault ? self->image : self->device, error->message);
    mc_complain(self->device,
                differs   ? "the tape was written, and does not read back as the image"
                : written ? "the tape was written, and has not been compared with the image"
                : !writing->touched ? "nothing was written"
                                    : MC_TEXT("the tape is incomplete: it holds at most %" PRIu64
                                              " of the image's %" PRIu64 " records",
                                              writing->written.records, writing->image.records));
    const bool usage = error->kind == MC_ERROR_USAGE || error->kind == MC_ERROR_SETTING;
    return differs                             ? MC_EXIT_FAIL
           : writing->image_at_fault && !usage ? MC_EXIT_ERROR
                                               : MC_EXIT_USAGE;
}

static void tell_success(const job *self, const mc_tape_writing *writing)
{
    const mc_drive *const drive = writing->drive;
    char content[MC_TEXT_SIZE];
    mc_say(stdout,
           "%s: wrote %s; the tape reads back the same\n  drive: %s\n  density code: 0x%02X (%s)\n",
           self->device, mc_content_text(&writing->image, content, sizeof content), drive->name,
           drive->density, mc_density_of(drive->density, drive->name).words);
    if (*mc_settings_ignored(writing->context, content, sizeof content)) {
        mc_complain(self->image, MC_TEXT("--set %s had no effect", content));
    }
}

static mc_exit write_tape(job *self, const mc_arguments *arguments)
{
    mc_context context = arguments->context;
    context.listener = (mc_listener){self, print_notice};
    context.progress = mc_meter_progress(&self->meter);
    context.consulted = &self->consulted;
    mc_error error = {0};
    mc_tape_writing writing = {mc_drive_open(self->device, true, &error), self, open_image,
                               arguments->standard, &context};
    const bool checked = writing.drive && run_step(self, mc_tape_check, &writing, &error);
    const bool written = checked && run_step(self, mc_tape_write, &writing, &error);
    mc_exit status = MC_EXIT_PASS;
    if (written && run_step(self, mc_tape_verify, &writing, &error)) {
        tell_success(self, &writing);
    } else {
        status = complain(self, &writing, written, &error);
    }
    fflush(stdout); /* an interruption ends the program as the drive is closed */
    if (checked) {
        mc_drive_leave(writing.drive);
    }
    mc_drive_close(writing.drive);
    return status;
}

static mc_exit run(const mc_arguments *arguments)
{
    job self = {arguments->operands[0], arguments->operands[1], .copy = -1};
    if (mc_is_tape_device(self.image)) {
        return mc_usage_error(
            arguments, "'%s' is a tape drive; name an image first, and then the drive", self.image);
    }
    if (!mc_argument(arguments, "overwrite")) {
        return mc_usage_error(arguments,
                              "nothing was written: this destroys all that the tape holds, "
                              "so it needs --overwrite");
    }
    mc_error error = {0};
    mc_exit status = MC_EXIT_ERROR;
    if (copy_if_piped(&self, &error)) {
        status = write_tape(&self, arguments);
    } else {
        mc_complain(self.image, error.message);
    }
    if (self.copy >= 0) {
        close(self.copy);
    }
    return status;
}

static const mc_option options[] = {
    {"overwrite", 0, NULL,
     "all that the tape holds may be destroyed; nothing is done without this"},
    MC_OPTION_STANDARD,
    MC_OPTION_EXCERPT,
    MC_OPTION_SET,
    MC_OPTION_JOBS,
    {0},
};

const mc_command mc_write_command = {
    .name = "write",
    .summary = "put an image on a tape, and read it back",
    .usage = "[OPTION...] IMAGE DEVICE --overwrite",
    .description =
        "Writes the records and marks of IMAGE from the beginning of the tape in a Linux\n"
        "tape drive, then reads them back and compares. Before it writes, it refuses a\n"
        "protected tape, a record that the drive cannot take, and an image that has lost\n"
        "data. It exits 1 if the tape reads back otherwise, 2 if it cannot be written, and\n"
        "3 if IMAGE is damaged or cannot be read.\n",
    .examples = "magcheck write tape.tap /dev/nst0 --overwrite\n",
    .options = options,
    .min_operands = 2,
    .max_operands = 2,
    .run = run,
};
