/* `encode` and `decode`. */
#include "reference/containers/input.h"
#include "reference/containers/output.h"
#include "reference/containers/tape/drive/drive_input.h"
#include "reference/convert.h"
#include "reference/reads/best.h"
#include "runners/console.h"
#include "runners/meter.h"
#include "runners/reads/loading.h"
#include "runners/reporting.h"

#include <inttypes.h>
#include <string.h>

enum { MAX_NOTICES = 200 };

typedef struct conversion {
    const mc_arguments *arguments;
    const char *from, *to;
    mc_context context;
    mc_meter meter;
    uint64_t notices;
    mc_account account;
    bool corrupt;
    _Atomic uint64_t consulted;
} conversion;

static void print_notice(void *state, mc_notice_kind kind, const char *where, const char *what)
{
    conversion *const work = state;
    mc_meter_hide(&work->meter);
    work->corrupt = work->corrupt || kind == MC_NOTICE_CORRUPT;
    /* Of several reads, the remarks on which gave what must not crowd out the losses. */
    const bool source = kind == MC_NOTICE_REMARK && work->arguments->operand_count > 1;
    if (source || ++work->notices <= MAX_NOTICES) {
        const bool sign = kind == MC_NOTICE_SUSPECT || kind == MC_NOTICE_CHECKSUM;
        char message[MC_ERROR_SIZE];
        mc_complain(work->from,
                    mc_format(message, sizeof message, "%s%s%s%s", sign ? "suspect: " : "",
                              where ? where : "", where ? ": " : "", what));
    }
    mc_meter_release(&work->meter);
}

/* `usual` is the format for standard output. */
static mc_output *open_output(conversion *work, const char *usual, mc_error *error)
{
    const char *format = mc_argument(work->arguments, "to");
    format = format ? format : strcmp(work->to, "-") == 0 ? usual : work->to;
    for (size_t i = 0; i < work->arguments->operand_count; i++) {
        if (mc_output_hits_input(work->to, work->arguments->operands[i])) {
            mc_error_store(error, MC_ERROR_USAGE, "this is the input, and is never written to");
            return NULL;
        }
    }
    const mc_container *const container = mc_output_container(format, error);
    return container
               ? mc_output_create(container, mc_sink_create(work->to, error), &work->context, error)
               : NULL;
}

static mc_input *open_input(conversion *work, const mc_codec *encoder, mc_error *error)
{
    if (!encoder || mc_is_tape_device(work->from)) {
        return mc_input_open(work->from, &work->context, error);
    }
    mc_source *const source = mc_source_open(work->from, error);
    if (source) {
        mc_source_watch(source, work->context.progress);
    }
    return mc_open_user_data(source, work->from, &work->context, error);
}

/* Returns whether data is lost. Each loss has been printed as it was met. */
static bool tell_condition(conversion *work)
{
    mc_account *const account = &work->account;
    const bool told = account->losses > 0;
    const mc_condition condition = mc_account_close(account, &(mc_error){0});
    const uint64_t lost = account->content.lost;
    if (condition >= MC_CONDITION_SUSPECT || work->arguments->operand_count > 1) {
        char text[MC_ERROR_SIZE];
        mc_format(text, sizeof text, "condition: %s", mc_condition_name(condition));
        if (lost > 0) {
            mc_append(text, sizeof text, ", %" PRIu64 " record%s lost", lost, mc_plural(lost));
        } else if (!told && account->losses > 0) {
            mc_append(text, sizeof text, ": %s",
                      mc_gravest_loss(account->kept, account->kept_count)->what);
        }
        mc_complain(work->from, text);
    }
    return mc_data_is_lost(condition);
}

static void tell_of_drive(conversion *work, const mc_input *input)
{
    mc_drive_facts drive;
    if (input && mc_drive_facts_of(input, &drive)) {
        mc_meter_hide(&work->meter);
        mc_complain(work->from,
                    MC_TEXT("drive %s, density code 0x%02X (%s), %" PRIu64 " recovered error%s",
                            drive.name, drive.density.code, drive.density.words, drive.recovered,
                            mc_plural(drive.recovered)));
        mc_meter_release(&work->meter);
    }
}

/* A decoder keeps what it read before a break in its input; an encoder writes all or nothing. */
static mc_exit convert(conversion *work, const mc_codec *encoder, mc_output *output,
                       mc_error *error)
{
    mc_input *const input = open_input(work, encoder, error);
    const char *const standard = work->arguments->standard;
    const bool converted = input && (encoder ? mc_encode(encoder, input, output, error)
                                     : mc_argument(work->arguments, "plain")
                                         ? mc_decode_plain(standard, input, output, error)
                                         : mc_decode(standard, input, output, error));
    const bool departed = error->kind == MC_ERROR_DEPARTURE;
    const bool salvaged = input && !encoder && (mc_input_broke_off(error) || departed);
    const bool keep = encoder ? converted && !work->corrupt : converted || salvaged;
    mc_error writing = {0};
    if (keep && mc_output_finish(output, &writing)) {
        mc_sink_commit(output->sink, &writing);
    }
    tell_of_drive(work, input);
    mc_input_close(input);

    mc_meter_hide(&work->meter);
    const bool lost = encoder ? work->account.losses > 0 : converted && tell_condition(work);
    if (mc_failed(error)) {
        mc_complain(mc_sink_failed(output->sink) && !keep ? work->to : work->from, error->message);
    }
    if (mc_failed(&writing)) {
        mc_complain(work->to, writing.message);
    } else if (salvaged) {
        mc_complain(work->to, "holds only what could be read before that");
    }
    mc_meter_release(&work->meter);
    if (mc_failed(&writing) || mc_sink_failed(output->sink) || error->kind == MC_ERROR_USAGE ||
        error->kind == MC_ERROR_SETTING) {
        return MC_EXIT_USAGE;
    }
    return (!converted && !departed) || work->corrupt ? MC_EXIT_ERROR
           : departed || lost                         ? MC_EXIT_FAIL
                                                      : MC_EXIT_PASS;
}

static mc_exit write_best(conversion *work, mc_read *const *reads, mc_output *output)
{
    mc_best best = {.reads = reads,
                    .count = work->arguments->operand_count,
                    .vouched = mc_argument(work->arguments, "same-medium") != NULL,
                    .standard_named = work->arguments->standard != NULL,
                    .context = &work->context};
    char text[MC_ERROR_SIZE];
    for (size_t i = 0; i < best.count; i++) {
        mc_complain(reads[i]->name, mc_read_condition_text(reads[i], text, sizeof text));
    }
    mc_error error = {0};
    if (!mc_best_write(&best, output, &error) || !mc_output_finish(output, &error) ||
        !mc_sink_commit(output->sink, &error)) {
        mc_complain(work->to, mc_format(text, sizeof text, "not written: %s", error.message));
        return MC_EXIT_USAGE;
    }
    for (size_t i = 0; i < best.count; i++) {
        mc_complain(work->to, MC_TEXT("%" PRIu64 " good %s%s from %s", best.given[i],
                                      reads[i]->disk ? "sector" : "record",
                                      mc_plural(best.given[i]), reads[i]->name));
    }
    return tell_condition(work) ? MC_EXIT_FAIL : MC_EXIT_PASS;
}

/* What is said of several reads is said of the result. */
static mc_exit decode_reads(conversion *work, mc_output *output)
{
    mc_read *reads[MC_MAX_READS] = {0};
    mc_exit status = mc_load_reads(work->arguments, false, reads);
    work->from = work->to;
    work->context.consulted = NULL;
    if (status == MC_EXIT_PASS) {
        status = write_best(work, reads, output);
    }
    for (size_t i = 0; i < MC_MAX_READS; i++) {
        mc_read_free(reads[i]);
    }
    return status;
}

static mc_exit run_conversion(const mc_arguments *arguments, const mc_codec *encoder)
{
    conversion work = {arguments, arguments->operands[0], mc_argument(arguments, "output"),
                       arguments->context};
    if (!work.to) {
        return mc_usage_error(arguments, "name the output with -o");
    }
    work.context.account = &work.account;
    work.context.consulted = &work.consulted;
    mc_error error = {0};
    mc_output *const output = open_output(&work, encoder ? encoder->format : "bin", &error);
    if (!output) {
        mc_complain(work.to, error.message);
        return MC_EXIT_USAGE;
    }
    mc_meter_start(&work.meter, mc_size_of_file(work.from), 1);
    work.context.progress = mc_meter_progress(&work.meter);
    work.context.listener = (mc_listener){&work, print_notice};
    const mc_exit status = arguments->operand_count > 1 ? decode_reads(&work, output)
                                                        : convert(&work, encoder, output, &error);
    mc_meter_stop(&work.meter);
    mc_output_close(output);
    if (work.notices > MAX_NOTICES) {
        mc_complain(work.from, MC_TEXT("and %" PRIu64 " more; %" PRIu64 " losses in all",
                                       work.notices - MAX_NOTICES, work.account.losses));
    }
    char ignored[MC_TEXT_SIZE];
    if (!mc_failed(&error) && *mc_settings_ignored(&work.context, ignored, sizeof ignored)) {
        mc_complain(work.from, MC_TEXT("--set %s had no effect", ignored));
    }
    mc_account_free(&work.account);
    return status;
}

static mc_exit run_encode(const mc_arguments *arguments)
{
    const mc_codec *const codec =
        arguments->standard ? mc_codec_named(arguments->standard, &(mc_error){0}) : NULL;
    return codec ? run_conversion(arguments, codec)
                 : mc_usage_error(arguments, "name the standard with -s");
}

static mc_exit run_decode(const mc_arguments *arguments)
{
    const bool several = arguments->operand_count > 1;
    if (mc_argument(arguments, several ? "plain" : "same-medium")) {
        return mc_usage_error(arguments, several ? "--plain takes one input"
                                                 : "--same-medium needs several reads");
    }
    return run_conversion(arguments, NULL);
}

/* clang-format off */
#define CONVERSION_OPTIONS \
    MC_OPTION_STANDARD, \
    {"output", 'o', "FILE", "where to write; its extension chooses the format"}, \
    {"to", 0, "FORMAT", "the output's format, whatever its name"}, \
    MC_OPTION_EXCERPT, MC_OPTION_SET, MC_OPTION_JOBS
/* clang-format on */

static const mc_option encode_options[] = {CONVERSION_OPTIONS, {0}};

static const mc_option decode_options[] = {
    CONVERSION_OPTIONS,
    {"plain", 0, NULL, "read cells by the letter of the standard, and stop at the first departure"},
    {"same-medium", 0, NULL, "the reads are of one medium, though their data cannot show it"},
    {0},
};

const mc_command mc_encode_command = {
    .name = "encode",
    .summary = "turn records or sectors into a recording",
    .usage = "-s ID [OPTION...] IN -o OUT",
    .description =
        "Records the user data of IN as the standard lays down. IN is a tape image, a\n"
        "disk image, or plain bytes (.bin). OUT may end in .gz, .bz2, .xz or .zst too.\n",
    .examples = "magcheck encode -s iso7065 disk.img -o disk.hfe\n"
                "magcheck encode -s iso5652 tape.tap -o tape.cells.zst\n",
    .options = encode_options,
    .min_operands = 1,
    .max_operands = 1,
    .run = run_encode,
};

const mc_command mc_decode_command = {
    .name = "decode",
    .summary = "recover the data of a recording",
    .usage = "[OPTION...] IN... -o OUT",
    .description =
        "Writes all the data that can be read, corrected where the medium's code\n"
        "allows. It names whatever it could not read, and then exits 1; where IN itself\n"
        "is cut or corrupt it exits 3. A .bin file is the user data alone. IN may be a\n"
        "tape drive, such as /dev/nst0.\n"
        "\n"
        "Of several reads of one medium it takes the best of each sector or record, says\n"
        "which read gave what, and exits 0 if together they are whole. It refuses reads\n"
        "that are not of one medium, and exits 2.\n",
    .examples = "magcheck decode disk.hfe -o disk.imd\n"
                "magcheck decode tape.cells.zst -o tape.tap\n"
                "magcheck decode read1.imd read2.scp -o best.imd\n",
    .options = decode_options,
    .min_operands = 1,
    .max_operands = MC_MAX_READS,
    .run = run_decode,
};
