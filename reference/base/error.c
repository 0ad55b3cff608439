#include "reference/base/error.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void mc_error_store(mc_error *error, mc_error_kind kind, const char *format, ...)
{
    if (mc_failed(error)) {
        return;
    }
    va_list values;
    va_start(values, format);
    error->kind = kind;
    vsnprintf(error->message, sizeof error->message, format, values);
    va_end(values);
}

void mc_error_store_at(mc_error *error, mc_error_kind kind, uint64_t offset, const char *format,
                       ...)
{
    char cause[MC_ERROR_SIZE];
    va_list values;
    va_start(values, format);
    vsnprintf(cause, sizeof cause, format, values);
    va_end(values);
    mc_error_store(error, kind, "offset %" PRIu64 ": %s", offset, cause);
}

void mc_error_store_unknown(mc_error *error, mc_file_kind file_kind, const char *format, ...)
{
    mc_error unknown = {.kind = MC_ERROR_UNKNOWN, .file_kind = file_kind};
    va_list values;
    va_start(values, format);
    vsnprintf(unknown.message, sizeof unknown.message, format, values);
    va_end(values);
    mc_error_copy(error, &unknown);
}

void mc_error_store_errno(mc_error *error, int number, const char *action)
{
    char text[128];
    mc_error_store(error, MC_ERROR_IO, "%s: %s", action, strerror_r(number, text, sizeof text));
}

void mc_error_copy(mc_error *to, const mc_error *from)
{
    if (!mc_failed(to)) {
        *to = *from;
    }
}

void mc_error_prefix(mc_error *error, const char *prefix)
{
    if (mc_failed(error)) {
        const mc_error cause = *error;
        mc_format(error->message, sizeof error->message, "%s: %s", prefix, cause.message);
    }
}
