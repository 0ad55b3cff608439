#include "reference/containers/records.h"

bool mc_records_copy(const mc_record_reader *reader, const mc_record_writer *writer,
                     mc_error *error)
{
    for (mc_record record; mc_record_next(reader, &record, error);) {
        if (!mc_record_put(writer, &record, error)) {
            return false;
        }
    }
    return !mc_failed(error);
}
