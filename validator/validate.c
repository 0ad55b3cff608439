#include "validator/validate.h"

#include "reference/containers/input.h"
#include "reference/convert.h"
#include "validator/checker.h"
#include "validator/engine/state.h"
#include "validator/labels/labels.h"
#include "validator/sheets/sheets.h"

#include <inttypes.h>

enum { MOST_FOLLOWERS = 2, LABEL_BYTES = 256 };

/* One input on its way through the checks. */
typedef struct hearing {
    mc_judge *judge;
    mc_error corruption; /* the first that a reader could get past */
    uint64_t wrong_checksums;
    mc_check *readable; /* for an image of records, else NULL */
    struct {
        const mc_record_checks *checks;
        void *state;
    } followers[MOST_FOLLOWERS];
    size_t follower_count;
} hearing;

static void hear_notice(void *state, mc_notice_kind kind, const char *where, const char *what)
{
    hearing *const hear = state;
    const char *const place = where ? where : "the file";
    if (kind == MC_NOTICE_CHECKSUM) {
        hear->wrong_checksums++;
        mc_fail(mc_check_of(hear->judge, "image:file:checksum"), place, what,
                "a checksum that agrees");
    } else if (kind == MC_NOTICE_CORRUPT) {
        mc_error_store(&hear->corruption, MC_ERROR_CORRUPT, "%s: %s", place, what);
        mc_fail(mc_check_of(hear->judge, "image:file:complete"), place, what, "a sound file");
    } else {
        mc_remark(hear->judge, "%s%s%s", where ? where : "", where ? ": " : "", what);
    }
}

static bool hear_record(void *state, const mc_record *record, mc_error *error)
{
    (void)error;
    const hearing *const hear = state;
    mc_count_record(hear->judge, record);
    if (hear->readable && record->kind == MC_RECORD_DATA) {
        MC_EXPECT(hear->readable, !record->bad,
                  MC_TEXT("record %" PRIu64 ", offset %" PRIu64,
                          hear->judge->result->content.records, record->offset),
                  MC_TEXT("%zu bytes flagged as bad", record->size), "a record read without error");
    }
    for (size_t i = 0; i < hear->follower_count; i++) {
        hear->followers[i].checks->record(hear->judge, hear->followers[i].state, record);
    }
    return true;
}

static bool follow(hearing *hear, const mc_record_checks *checks, mc_error *error)
{
    if (!checks) {
        return true;
    }
    void *const state = mc_allocate(1, checks->state_size, error);
    if (state) {
        hear->followers[hear->follower_count].checks = checks;
        hear->followers[hear->follower_count++].state = state;
    }
    return state != NULL;
}

static void judge_content(hearing *hear, mc_input *input, const mc_codec *codec, mc_error *error)
{
    mc_judge *const judge = hear->judge;
    const mc_checker *const checker = codec ? mc_checker_named(codec->id) : NULL;
    const mc_record_writer records = {hear, hear_record};
    const bool image = input->stream == MC_STREAM_RECORDS;
    judge->labelled_medium = !codec || codec->data == MC_STREAM_RECORDS;
    if ((judge->labelled_medium && !follow(hear, &mc_label_checks, error)) ||
        (image && checker && !follow(hear, checker->image, error))) {
        return;
    }
    if (image) {
        input->head_bytes = codec ? 0 : LABEL_BYTES;
        hear->readable = mc_check_of(judge, "image:records:readable");
        mc_not_applicable(hear->readable, "the image has no records");
        mc_records_copy(&input->records, &records, error);
    } else if (checker) {
        checker->recording(judge, input, &records, error);
    }
    const bool complete = mc_input_finish(input, error) && !mc_failed(&hear->corruption);
    for (size_t i = 0; i < hear->follower_count; i++) {
        if (hear->followers[i].checks->end) {
            hear->followers[i].checks->end(judge, hear->followers[i].state, complete);
        }
    }
}

static void judge_file(const hearing *hear, const mc_input *input, const mc_error *error)
{
    mc_check *const complete = mc_check_of(hear->judge, "image:file:complete");
    if (mc_input_broke_off(error)) {
        mc_fail(complete, "the file", error->message, "a sound file");
    } else if (mc_failed(error)) {
        mc_not_assessed(complete, "the file was not read to its end");
    } else if (!mc_failed(&hear->corruption)) {
        mc_pass(complete);
    }
    mc_check *const checksum = mc_check_of(hear->judge, "image:file:checksum");
    mc_not_applicable(checksum, "the file keeps no checksum");
    if (input->checksums > hear->wrong_checksums) {
        mc_pass_many(checksum, input->checksums - hear->wrong_checksums);
    }
}

static void judge_input(hearing *hear, mc_input *input, const char *standard, mc_error *error)
{
    mc_judge *const judge = hear->judge;
    const mc_codec *codec;
    judge->evidence = input->evidence;
    judge->result->excerpt = input->excerpt;
    const bool suits = mc_codec_for_input(input, standard, &codec, error);
    mc_judge_set_standard(judge, codec ? codec->id : NULL);
    if (suits) {
        if (input->stream == MC_STREAM_TABLE) {
            mc_judge_sheet(judge, input, error);
            mc_input_finish(input, error);
        } else {
            judge_content(hear, input, codec, error);
            judge_file(hear, input, error);
        }
    }
    /* Some formats show which variant they are only as they are read. */
    judge->result->container = mc_judge_keep(judge, input->format);
    judge->result->evidence = mc_evidence_name(input->evidence);
}

mc_result *mc_validate(const mc_validation *validation, const char *name, mc_opener opener,
                       mc_error *error)
{
    hearing hear = {0};
    mc_context context = validation->context;
    context.listener = (mc_listener){&hear, hear_notice};
    hear.judge = mc_judge_create(validation->catalogue, &context, name, error);
    if (!hear.judge) {
        return NULL;
    }
    mc_error trouble = {0};
    mc_input *const input = opener.open(opener.state, &context, &trouble);
    if (input) {
        judge_input(&hear, input, validation->standard, &trouble);
    }
    mc_input_close(input);
    for (size_t i = 0; i < hear.follower_count; i++) {
        free(hear.followers[i].state);
    }
    mc_error_copy(&trouble, &hear.corruption);
    return mc_judge_conclude(hear.judge, validation->strict, &trouble);
}

typedef struct origin {
    const char *name;
    const void *data;
    size_t size;
} origin;

static mc_input *open_path(void *state, const mc_context *context, mc_error *error)
{
    const origin *const from = state;
    return mc_input_open(from->name, context, error);
}

static mc_input *open_memory(void *state, const mc_context *context, mc_error *error)
{
    const origin *const from = state;
    return mc_input_of_source(mc_source_of_memory(from->data, from->size, error), from->name,
                              context, error);
}

mc_result *mc_validate_path(const mc_validation *validation, const char *path, mc_error *error)
{
    origin from = {.name = path};
    return mc_validate(validation, path, (mc_opener){&from, open_path}, error);
}

mc_result *mc_validate_memory(const mc_validation *validation, const char *name, const void *data,
                              size_t size, mc_error *error)
{
    origin from = {name, data, size};
    return mc_validate(validation, name, (mc_opener){&from, open_memory}, error);
}
