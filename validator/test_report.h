/* What a test report states besides its results, after ISO/IEC 17025 7.8. The forms here give each
 * particular its key in a dossier and in JSON, and its label in print. */
#ifndef MC_VALIDATOR_TEST_REPORT_H
#define MC_VALIDATOR_TEST_REPORT_H

#include "validator/result.h"

typedef enum mc_particular {
    MC_PARTICULAR_NUMBER,
    MC_PARTICULAR_REPLACES,
    MC_PARTICULAR_LABORATORY,
    MC_PARTICULAR_PLACE,
    MC_PARTICULAR_CUSTOMER,
    MC_PARTICULAR_EDITION,
    MC_PARTICULAR_RECEIVED,
    MC_PARTICULAR_TESTED,
    MC_PARTICULAR_ISSUED,
    MC_PARTICULAR_SAMPLING,
    MC_PARTICULAR_CONDITIONS,
    MC_PARTICULAR_DEVIATIONS,
    MC_PARTICULAR_UNCERTAINTY,
    MC_PARTICULAR_DECISION_RULE,
    MC_PARTICULAR_SCOPE,
    MC_PARTICULAR_AUTHORISED_BY,
    MC_PARTICULAR_COUNT
} mc_particular;

typedef struct mc_particular_form {
    const char *key; /* in JSON; a dossier writes - for _ */
    const char *label;
    bool needed; /* without it, the report is a draft */
} mc_particular_form;

extern const mc_particular_form mc_particular_forms[MC_PARTICULAR_COUNT];

typedef enum mc_register {
    MC_REGISTER_ITEMS,
    MC_REGISTER_INSTRUMENTS,
    MC_REGISTER_COUNT
} mc_register;

enum { MC_REGISTER_COLUMNS = 5 };
enum { MC_INSTRUMENT_NAME, MC_INSTRUMENT_SERIAL, MC_INSTRUMENT_CALIBRATED, MC_INSTRUMENT_DUE };

/* The first column names its row. The columns end at one that has no key. */
typedef struct mc_register_form {
    const char *key, *label;
    mc_particular_form columns[MC_REGISTER_COLUMNS];
} mc_register_form;

extern const mc_register_form mc_register_forms[MC_REGISTER_COUNT];

typedef struct mc_register_row {
    const char *cells[MC_REGISTER_COLUMNS];
} mc_register_row;

/* A text is NULL where it is not given. */
typedef struct mc_test_report {
    const char *particulars[MC_PARTICULAR_COUNT];
    struct {
        const mc_register_row *rows;
        size_t count;
    } registers[MC_REGISTER_COUNT];
    const char *const *lacks; /* what keeps it a draft, such as "customer" */
    size_t lack_count;
    size_t evidence_count; /* the results that follow the dossier's and belong to it */
} mc_test_report;

/* Over the rules of a result that were judged. */
typedef struct mc_limit_counts {
    size_t assumed, entered; /* see mc_outcome_is_assumed() */
    size_t measured;         /* rules with a measured value */
    size_t uncertain;        /* of those, the ones whose every value states an uncertainty */
} mc_limit_counts;

mc_limit_counts mc_limit_counts_of(const mc_result *result);

/* A scalar such as 2026-01-05 that names a day of the calendar. NULL gives NULL. */
const char *mc_yaml_as_date(const mc_yaml *node, mc_error *error);
bool mc_is_date(const char *text);

/* A clean copy on one line, with `joint` in the place of each line break. NULL for a text that is
 * NULL or blank. */
const char *mc_result_keep_line(mc_result *result, const char *text, const char *joint,
                                mc_error *error);

#endif
