#include "reference/record_limits.h"

#include <inttypes.h>

bool mc_record_limits_admit(mc_record_limits *limits, const mc_record *record, mc_error *error)
{
    if (record->kind != MC_RECORD_DATA) {
        return true;
    }
    limits->records++;
    if (record->bad) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED,
                        "record %" PRIu64 " is marked bad, and would be recorded as good",
                        limits->records);
    }
    if (record->size < limits->least || record->size > limits->most) {
        const bool remedied = limits->remedy && record->size > limits->most;
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED,
                        "record %" PRIu64 " has %zu byte%s; %s allows %zu to %zu%s",
                        limits->records, record->size, mc_plural(record->size), limits->clause,
                        limits->least, limits->most,
                        remedied ? MC_TEXT(" (%s)", limits->remedy) : "");
    }
    return true;
}
