/* One of our own programs, with one bug or none.
 *
 *     wrong_program STANDARD                                   lists PROGRAM BUG CASE
 *     wrong_program STANDARD plain|tolerant|encoder BUG|none IN OUT [--excerpt] */
#include "tests/wrong_programs/bugs.h"

#include "reference/containers/input.h"
#include "reference/containers/output.h"
#include "reference/convert.h"

#include <stdio.h>
#include <string.h>

#define MC_STANDARD_ENTRY(id)                                                                      \
    extern const mc_bug mc_##id##_decoder_bugs[], mc_##id##_encoder_bugs[];
#include "wrong_programs.inc"
#undef MC_STANDARD_ENTRY

static const struct {
    const char *standard;
    const mc_bug *bugs;
} lists[] = {
#define MC_STANDARD_ENTRY(id) {#id, mc_##id##_decoder_bugs}, {#id, mc_##id##_encoder_bugs},
#include "wrong_programs.inc"
};

static const char *const program_names[] = {"plain", "tolerant", "encoder"};
static const char *running_bug = "none";

bool mc_has_bug(const char *name)
{
    return strcmp(name, running_bug) == 0;
}

static void list_bugs(const char *standard)
{
    for (size_t i = 0; i < MC_COUNT(lists); i++) {
        for (const mc_bug *bug = lists[i].bugs;
             bug->name && strcmp(lists[i].standard, standard) == 0; bug++) {
            printf("%s %s %s\n", program_names[bug->program], bug->name, bug->caught_by);
        }
    }
}

static void run_program(const mc_codec *codec, const char *program, mc_input *input,
                        mc_output *output, mc_error *error)
{
    mc_record_spoiler spoiler = {0};
    if (strcmp(program, program_names[MC_ENCODER]) == 0) {
        mc_spoil_reader(&spoiler, &input->records);
        mc_encode(codec, input, output, error);
    } else {
        const bool plain =
            strcmp(program, program_names[MC_PLAIN_DECODER]) == 0 || mc_has_bug("no-correction");
        mc_spoil_writer(&spoiler, &output->records);
        (plain ? mc_decode_plain : mc_decode)(codec->id, input, output, error);
    }
    mc_buffer_free(&spoiler.bytes);
}

int main(int argc, char **argv)
{
    enum { STANDARD = 1, PROGRAM, BUG, INPUT, OUTPUT, EXCERPT };
    if (argc == PROGRAM) {
        list_bugs(argv[STANDARD]);
        return 0;
    }
    mc_error error = {0};
    const mc_codec *const codec = argc > OUTPUT ? mc_codec_named(argv[STANDARD], &error) : NULL;
    if (!codec) {
        fputs("usage: wrong_program STANDARD [PROGRAM BUG IN OUT [--excerpt]]\n", stderr);
        return 2;
    }
    running_bug = argv[BUG];
    mc_account account = {0};
    const mc_context context = {.account = &account, .excerpt = argc > EXCERPT};
    mc_input *const input = mc_input_open(argv[INPUT], &context, &error);
    const mc_container *const format = mc_output_container(argv[OUTPUT], &error);
    mc_output *const output =
        mc_output_create(format, mc_sink_create(argv[OUTPUT], &error), &context, &error);
    if (input && output) {
        mc_error writing = {0};
        run_program(codec, argv[PROGRAM], input, output, &error);
        if (mc_output_finish(output, &writing)) {
            mc_sink_commit(output->sink, &writing);
        }
        mc_error_copy(&error, &writing);
    }
    mc_input_close(input);
    mc_output_close(output);
    const bool refuses = mc_failed(&error) || account.losses > 0;
    mc_account_free(&account);
    fputs(error.message, stderr);
    return refuses && !mc_has_bug("never-reports");
}
