#include "reference/containers/records.h"

/* Zeros read as tape marks in some images. This allows 256 MiB of them as padding. */
enum { MAX_MARKS_IN_A_ROW = 1 << 26 };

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
