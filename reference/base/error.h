/* Errors as values.
 *
 * A function that can fail returns false (or NULL) and fills in an mc_error. The first error
 * set is the one kept, so a run of calls may share one mc_error and be tested once. An iterator
 * returns false at its end too; mc_failed() tells the two apart. */
#ifndef MC_BASE_ERROR_H
#define MC_BASE_ERROR_H

#include "reference/base/text.h"

#include <stdbool.h>
#include <stdint.h>

typedef enum mc_error_kind {
    MC_OK,
    MC_ERROR_USAGE,       /* the request is wrong or lacks a setting */
    MC_ERROR_IO,          /* the system refused to read or write */
    MC_ERROR_MEMORY,      /* an allocation failed */
    MC_ERROR_UNKNOWN,     /* a file of no kind that we know */
    MC_ERROR_COLLECTION,  /* a folder or archive of several inputs */
    MC_ERROR_CUT,         /* the file ends too early */
    MC_ERROR_CORRUPT,     /* the file contradicts its own format */
    MC_ERROR_UNSUPPORTED, /* well formed, but not something that we can read or express */
    MC_ERROR_LIMIT,       /* past a stated limit */
    MC_ERROR_INTERNAL,    /* a fault in this program */
    MC_ERROR_SETTING,     /* a value of a setting that the input's standard does not have */
    MC_ERROR_DEPARTURE    /* a plain decoder met what its standard does not provide for */
} mc_error_kind;

/* What the file of an MC_ERROR_UNKNOWN is. */
typedef enum mc_file_kind {
    MC_FILE_UNRECOGNISED,
    MC_FILE_DOCUMENT, /* text, a picture or another sidecar */
    MC_FILE_EMPTY,
    MC_FILE_OTHER_IMAGE, /* an image, capture or archive of a format that we do not read */
    MC_FILE_NEAR_MISS,   /* perhaps a spoilt image of a format that we read */
    MC_FILE_STAND_IN     /* a pointer or a web page, where the file itself is missing */
} mc_file_kind;

enum { MC_ERROR_SIZE = 768 };

/* Starts as {0}. The message gives place and cause; whoever prints it adds the file's name. */
typedef struct mc_error {
    mc_error_kind kind;
    char message[MC_ERROR_SIZE];
    mc_file_kind file_kind;
} mc_error;

static inline bool mc_failed(const mc_error *error)
{
    return error->kind != MC_OK;
}

void mc_error_store(mc_error *error, mc_error_kind kind, const char *format, ...) MC_PRINTF(3, 4);
void mc_error_store_at(mc_error *error, mc_error_kind kind, uint64_t offset, const char *format,
                       ...) MC_PRINTF(4, 5);
void mc_error_store_unknown(mc_error *error, mc_file_kind file_kind, const char *format, ...)
    MC_PRINTF(3, 4);
void mc_error_store_errno(mc_error *error, int number, const char *action);

static inline bool mc_false(void)
{
    return false;
}

/* Each sets the error and yields false, for `return MC_ERROR(...)`. They are macros so that a
 * static analyser sees the false. MC_ERROR_AT puts "offset N: " first. */
#define MC_ERROR(error, kind, ...) (mc_error_store(error, kind, __VA_ARGS__), mc_false())
#define MC_ERROR_AT(error, kind, offset, ...)                                                      \
    (mc_error_store_at(error, kind, offset, __VA_ARGS__), mc_false())
#define MC_ERROR_ERRNO(error, number, action)                                                      \
    (mc_error_store_errno(error, number, action), mc_false())

/* Sets `to` from `from`, unless `to` has failed already. */
void mc_error_copy(mc_error *to, const mc_error *from);

/* Puts "prefix: " before the message of a failed error. */
void mc_error_prefix(mc_error *error, const char *prefix);

#endif
