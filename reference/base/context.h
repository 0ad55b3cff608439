/* What the user asked for, and the way back to the user from code that may not print. */
#ifndef MC_BASE_CONTEXT_H
#define MC_BASE_CONTEXT_H

#include "reference/base/account.h"

#include <stdatomic.h>

/* --- Settings: what a file does not hold, or what the parties agreed (`--set`). --- */

typedef enum mc_setting_kind {
    MC_SETTING_TEXT,
    MC_SETTING_CHOICE,
    MC_SETTING_BOOL,
    MC_SETTING_INTEGER,
    MC_SETTING_NUMBER
} mc_setting_kind;

/* Standards and containers declare their keys in arrays that end with {0}. Values are checked
 * against these before any work starts, so reading one cannot fail. Where several
 * standards declare one key, its value is checked again once the standard is known. */
typedef struct mc_setting_form {
    const char *key;
    mc_setting_kind kind;
    double least, most;  /* of a number, inclusive */
    const char *choices; /* of a choice, parted by '|' */
    const char *help;
} mc_setting_form;

typedef struct mc_setting {
    const char *key;
    const char *value;
} mc_setting;

bool mc_setting_suits(const mc_setting_form *form, const char *value, mc_error *error);

/* --- Notices: things met on the way that do not stop the work. --- */

/* All but a remark bear on the input's condition; see account.h. */
typedef enum mc_notice_kind {
    MC_NOTICE_REMARK, /* worth knowing, such as why something was passed over */
    MC_NOTICE_EMPTY, /* the medium is meant to hold no records: just formatted, or a test pattern */
    MC_NOTICE_CORRECTED, /* damage that cost no data, where no record's `corrected` shows it */
    MC_NOTICE_SUSPECT,   /* a sign that data may be lost or false */
    MC_NOTICE_CHECKSUM,  /* such a sign: the file's own checksum is wrong, but it can be read */
    MC_NOTICE_LOST,      /* some of the medium's data cannot be handed on as good */
    MC_NOTICE_CORRUPT    /* part of the file is corrupt or unread, and reading goes on */
} mc_notice_kind;

typedef struct mc_listener {
    void *state;
    void (*notice)(void *state, mc_notice_kind kind, const char *where, const char *what);
} mc_listener;

/* Told how many bytes of an input file have been read since the last call. */
typedef struct mc_progress {
    void *state;
    void (*advance)(void *state, uint64_t bytes);
} mc_progress;

/* {0} is a context with no settings and nobody listening. */
typedef struct mc_context {
    const mc_setting *settings; /* the last of a repeated key counts */
    size_t setting_count;
    bool excerpt;     /* the input, or the recording to be written, is part of a recording */
    unsigned threads; /* that one input may use; 0 means 1. Results never depend on it */
    mc_listener listener;
    mc_progress progress;
    mc_account *account; /* of the input in hand, or NULL. Only one thread at a time feeds it */
    _Atomic uint64_t
        *consulted; /* which settings have been read, for mc_settings_ignored(); or NULL */
} mc_context;

/* Each gives `otherwise` where the key is not set. */
const char *mc_setting_text(const mc_context *context, const char *key, const char *otherwise);
bool mc_setting_bool(const mc_context *context, const char *key, bool otherwise);
int64_t mc_setting_integer(const mc_context *context, const char *key, int64_t otherwise);
double mc_setting_number(const mc_context *context, const char *key, double otherwise);

/* Lists the keys that nothing has read, parted by ", ". Returns `text`, which may be "". */
const char *mc_settings_ignored(const mc_context *context, char *text, size_t size);

/* `where` is a place such as "offset 88" or "block 3", or NULL. */
void mc_notice(const mc_context *context, mc_notice_kind kind, const char *where,
               const char *format, ...) MC_PRINTF(4, 5);

/* An MC_NOTICE_LOST for a known number of records that do not reach mc_account_record(). */
void mc_notice_lost(const mc_context *context, uint64_t records, const char *where,
                    const char *format, ...) MC_PRINTF(4, 5);

#endif
