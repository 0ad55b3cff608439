#include "validator/validate.h"

#include "reference/base/bytes.h"
#include "reference/containers/input.h"
#include "reference/containers/tape/drive/drive_input.h"
#include "reference/convert.h"
#include "reference/volume_account.h"
#include "validator/checker.h"
#include "validator/engine/held.h"
#include "validator/engine/state.h"
#include "validator/labels/labels.h"
#include "validator/sheets/sheets.h"

#include <inttypes.h>
#include <zlib.h>

enum { MAX_RECORD_CHECKS = 2, LABEL_BYTES = 256 };

/* One input on its way through the checks. */
typedef struct validation_state {
    mc_judge *judge;
    mc_account account;
    mc_held signs; /* of loss, which say nothing more of an input that proves unreadable */
    mc_volume_account volume;
    mc_error corruption; /* the first that a reader could get past */
    uint64_t wrong_checksums;
    mc_input *skimmed;  /* an image of whose records the start is enough, else NULL */
    mc_check *readable; /* for an image of records, else NULL */
    struct {
        const mc_record_checks *checks;
        void *state;
    } record_checks[MAX_RECORD_CHECKS];
    size_t record_check_count;
} validation_state;

static void take_notice(void *state, mc_notice_kind kind, const char *where, const char *what)
{
    validation_state *const run = state;
    const char *const place = where ? where : "the file";
    if (kind == MC_NOTICE_CHECKSUM) {
        run->wrong_checksums++;
        mc_fail(mc_check_of(run->judge, "image:file:checksum"), place, what,
                "a checksum that agrees");
    } else if (kind == MC_NOTICE_CORRUPT) {
        mc_error_store(&run->corruption, MC_ERROR_CORRUPT, "%s: %s", place, what);
        mc_fail(mc_check_of(run->judge, "image:file:complete"), place, what, "a sound file");
    } else if (kind == MC_NOTICE_SUSPECT) {
        mc_hold(&run->signs, mc_check_of(run->judge, "image:data:suspect"), 0, where ? where : "",
                what, "no sign of lost data");
    } else if (kind < MC_NOTICE_SUSPECT) {
        mc_remark(run->judge, "%s%s%s", where ? where : "", where ? ": " : "", what);
    }
}

static void note_framing(mc_result *result, const mc_record *record)
{
    uint8_t length[4];
    mc_put_le(length, sizeof length, record->kind == MC_RECORD_DATA ? record->size : UINT32_MAX);
    result->framing = (uint32_t)crc32_z(result->framing, length, sizeof length);
}

static void note_kind(mc_result *result, const mc_record *record)
{
    result->set_marks += record->kind == MC_RECORD_SET_MARK;
    if (record->kind == MC_RECORD_DATA && !record->bad && record->size > 0) {
        const bool first = result->greatest_record == 0;
        result->least_record =
            first ? record->size : mc_min_size(result->least_record, record->size);
        result->greatest_record = mc_max_size(result->greatest_record, record->size);
    }
}

static bool take_record(void *state, const mc_record *record, mc_error *error)
{
    (void)error;
    validation_state *const run = state;
    const mc_context *const context = mc_judge_context(run->judge);
    (run->judge->labelled_medium ? mc_account_record : mc_account_count)(context, record);
    if (run->judge->labelled_medium) {
        mc_volume_account_take(&run->volume, context, record);
    }
    if (run->judge->labelled_medium && run->account.hashing) {
        note_framing(run->judge->result, record);
    }
    if (run->skimmed) {
        run->skimmed->head_bytes = mc_volume_account_reads_all(&run->volume) ? 0 : LABEL_BYTES;
    }
    note_kind(run->judge->result, record);
    mc_strip_tile(run->judge, record);
    if (run->readable && record->kind == MC_RECORD_DATA) {
        MC_EXPECT(run->readable, !record->bad,
                  MC_TEXT("record %" PRIu64 ", offset %" PRIu64, run->account.content.records,
                          record->offset),
                  MC_TEXT("%zu bytes flagged as bad", record->size), "a record read without error");
    }
    for (size_t i = 0; i < run->record_check_count; i++) {
        run->record_checks[i].checks->record(run->judge, run->record_checks[i].state, record);
    }
    return true;
}

static bool add_record_checks(validation_state *run, const mc_record_checks *checks,
                              mc_error *error)
{
    if (!checks) {
        return true;
    }
    void *const state = mc_allocate(1, checks->state_size, error);
    if (state) {
        run->record_checks[run->record_check_count].checks = checks;
        run->record_checks[run->record_check_count++].state = state;
    }
    return state != NULL;
}

static void judge_content(validation_state *run, mc_input *input, const mc_codec *codec,
                          mc_error *error)
{
    mc_judge *const judge = run->judge;
    const mc_checker *const checker = codec ? mc_checker_named(codec->id) : NULL;
    const mc_record_writer records = {run, take_record};
    const bool image = input->stream == MC_STREAM_RECORDS;
    judge->labelled_medium = !codec || codec->data == MC_STREAM_RECORDS;
    if ((judge->labelled_medium && !add_record_checks(run, &mc_label_checks, error)) ||
        (image && checker && !add_record_checks(run, checker->image, error))) {
        return;
    }
    if (image) {
        run->skimmed = codec || run->account.hashing ? NULL : input;
        run->readable = mc_check_of(judge, "image:records:readable");
        mc_not_applicable(run->readable, "the image has no records");
        mc_records_copy(&input->records, &records, error);
    } else if (checker) {
        checker->recording(judge, input, &records, error);
    }
    mc_volume_account_end(&run->volume, input->context, !input->excerpt && !mc_failed(error));
    const bool complete = mc_input_finish(input, error) && !mc_failed(&run->corruption);
    for (size_t i = 0; i < run->record_check_count; i++) {
        if (run->record_checks[i].checks->end) {
            run->record_checks[i].checks->end(judge, run->record_checks[i].state, complete);
        }
    }
}

static void judge_file(const validation_state *run, const mc_input *input, const mc_error *error)
{
    mc_check *const complete = mc_check_of(run->judge, "image:file:complete");
    if (mc_input_broke_off(error)) {
        mc_fail(complete, "the file", error->message, "a sound file");
    } else if (mc_failed(error)) {
        mc_not_assessed(complete, "the file was not read to its end");
    } else if (!mc_failed(&run->corruption)) {
        mc_pass(complete);
    }
    mc_check *const checksum = mc_check_of(run->judge, "image:file:checksum");
    mc_not_applicable(checksum, "the file keeps no checksum");
    if (input->checksums > run->wrong_checksums) {
        mc_pass_many(checksum, input->checksums - run->wrong_checksums);
    }
}

/* They are known last, and go first, ahead of what may be a long list of files. */
static void note_drive(mc_judge *judge, const mc_drive_facts *drive)
{
    const mc_fact facts[] = {
        {MC_FACT_DRIVE, mc_judge_keep(judge, drive->name)},
        {MC_FACT_DENSITY,
         mc_judge_keep(judge, MC_TEXT("0x%02X (%s)", drive->density.code, drive->density.words))},
        {MC_FACT_RECOVERED, mc_judge_keep(judge, MC_TEXT("%" PRIu64, drive->recovered))}};
    const size_t others = mc_min_size(judge->result->fact_count, MC_MAX_FACTS - MC_COUNT(facts));
    memmove(judge->facts + MC_COUNT(facts), judge->facts, others * sizeof *facts);
    memcpy(judge->facts, facts, sizeof facts);
    judge->result->fact_count = others + MC_COUNT(facts);
}

static void judge_input(validation_state *run, mc_input *input, const char *standard,
                        mc_error *error)
{
    mc_judge *const judge = run->judge;
    const mc_codec *codec;
    judge->evidence = input->evidence;
    const bool suits = mc_codec_for_input(input, standard, &codec, error);
    judge->result->excerpt = input->excerpt;
    mc_judge_set_standard(judge, codec ? codec->id : NULL);
    if (suits) {
        if (input->stream == MC_STREAM_TABLE) {
            mc_judge_sheet(judge, input, error);
            mc_input_finish(input, error);
        } else {
            judge_content(run, input, codec, error);
            judge_file(run, input, error);
        }
    }
    mc_drive_facts drive;
    if (mc_drive_facts_of(input, &drive)) {
        note_drive(judge, &drive);
    }
    /* Some formats show which variant they are only as they are read. */
    judge->result->container = mc_judge_keep(judge, input->format);
    judge->result->evidence = mc_evidence_name(input->evidence);
}

mc_result *mc_validate(const mc_validation *validation, const char *name, mc_opener opener,
                       mc_error *error)
{
    validation_state run = {0};
    mc_context context = validation->context;
    _Atomic uint64_t consulted = 0;
    context.listener = (mc_listener){&run, take_notice};
    context.consulted = &consulted;
    context.account = &run.account;
    if (validation->hash_data) {
        mc_account_start_hash(&run.account);
    }
    run.judge = mc_judge_create(validation->catalogue, &context, name, error);
    if (!run.judge) {
        return NULL;
    }
    mc_error trouble = {0};
    mc_input *const input = opener.open(opener.state, &context, &trouble);
    if (input) {
        judge_input(&run, input, validation->standard, &trouble);
    }
    if (!input || input->stream != MC_STREAM_TABLE) {
        mc_judge_account(run.judge, &run.account, &trouble);
    }
    if (run.judge->result->condition != MC_CONDITION_UNREADABLE) {
        mc_release(&run.signs, false);
    }
    mc_input_close(input);
    mc_account_free(&run.account);
    for (size_t i = 0; i < run.record_check_count; i++) {
        free(run.record_checks[i].state);
    }
    mc_error_copy(&trouble, &run.corruption);
    char ignored[MC_TEXT_SIZE];
    if (!mc_failed(&trouble) && *mc_settings_ignored(&context, ignored, sizeof ignored)) {
        run.judge->result->ignored = mc_judge_keep(run.judge, ignored);
    }
    return mc_judge_conclude(run.judge, validation->strict, &trouble);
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
