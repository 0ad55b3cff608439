#include "reference/record_limits.h"

#include <inttypes.h>

bool mc_intake_admit(mc_intake *intake, const mc_record *record, mc_error *error)
{
    if (record->kind != MC_RECORD_DATA) {
        return true;
    }
    intake->records++;
    if (record->bad) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED,
                        "record %" PRIu64 " is marked bad, and would be recorded as good",
                        intake->records);
    }
    if (record->size < intake->least || record->size > intake->most) {
        const bool remedied = intake->remedy && record->size > intake->most;
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED,
                        "record %" PRIu64 " has %zu byte%s; %s allows %zu to %zu%s",
                        intake->records, record->size, mc_plural(record->size), intake->clause,
                        intake->least, intake->most,
                        remedied ? MC_TEXT(" (%s)", intake->remedy) : "");
    }
    return true;
}
