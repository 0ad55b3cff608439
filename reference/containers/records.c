#include "reference/containers/records.h"

#include <inttypes.h>

/* Zeros read as tape marks in some images. This allows 256 MiB of them as padding. */
enum { MAX_MARKS_IN_A_ROW = 1 << 26 };

void mc_account_count(const mc_context *context, const mc_record *record)
{
    if (context->account) {
        mc_content *const content = &context->account->content;
        content->records += record->kind == MC_RECORD_DATA;
        content->marks += record->kind != MC_RECORD_DATA;
        content->bad += record->bad;
        content->corrected += record->corrected && !record->bad;
        content->bytes += record->size;
    }
}

void mc_account_record(const mc_context *context, const mc_record *record)
{
    mc_account_count(context, record);
    if (record->kind == MC_RECORD_DATA) {
        mc_account_data(context->account, record->data, record->size);
    }
    if (record->bad && context->account) {
        mc_notice_lost(context, 1, MC_TEXT("record %" PRIu64, context->account->content.records),
                       record->size > 0 ? "its data cannot be trusted" : "no data could be read");
    }
}

bool mc_records_copy(const mc_record_reader *reader, const mc_record_writer *writer,
                     mc_error *error)
{
    uint64_t marks_in_a_row = 0;
    for (mc_record record; mc_record_next(reader, &record, error);) {
        marks_in_a_row = record.kind == MC_RECORD_DATA ? 0 : marks_in_a_row + 1;
        if (marks_in_a_row > MAX_MARKS_IN_A_ROW) {
            return MC_ERROR_AT(error, MC_ERROR_LIMIT, record.offset,
                               "more than %d tape marks in a row, the limit", MAX_MARKS_IN_A_ROW);
        }
        if (!mc_record_put(writer, &record, error)) {
            return false;
        }
    }
    return !mc_failed(error);
}
