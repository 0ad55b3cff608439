/* libmagcheck: validate, encode and decode magnetic recordings, from a file or in memory.
 *
 * A function that can fail returns an error for magcheck_error_free(), or NULL on success.
 * Nothing here prints, exits or depends on the locale. Threads may share a `const magcheck *`
 * or a `const magcheck_result *`. Every free function accepts NULL. */
#ifndef MAGCHECK_H
#define MAGCHECK_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#pragma GCC visibility push(default)
#endif

typedef struct magcheck magcheck; /* the rules, and a set of options */
typedef struct magcheck_error magcheck_error;
typedef struct magcheck_result magcheck_result;

typedef enum magcheck_verdict {
    MAGCHECK_VERDICT_PASS,
    MAGCHECK_VERDICT_FAIL,
    MAGCHECK_VERDICT_ERROR /* unreadable, cut short, or nothing could be assessed */
} magcheck_verdict;

typedef enum magcheck_status {
    MAGCHECK_PASS,
    MAGCHECK_FAIL,
    MAGCHECK_WARN,
    MAGCHECK_WAIVED,
    MAGCHECK_NOT_ASSESSED,
    MAGCHECK_NOT_APPLICABLE
} magcheck_status;

typedef enum magcheck_part { MAGCHECK_WHERE, MAGCHECK_FOUND, MAGCHECK_REQUIRED } magcheck_part;

/* Whether the data is all there, whatever the verdict. */
typedef enum magcheck_condition {
    MAGCHECK_CONDITION_NONE, /* the input is no recording, but a sheet */
    MAGCHECK_CONDITION_SOUND,
    MAGCHECK_CONDITION_CORRECTED,
    MAGCHECK_CONDITION_SUSPECT,
    MAGCHECK_CONDITION_DAMAGED,
    MAGCHECK_CONDITION_UNREADABLE
} magcheck_condition;

/* A disk's sectors count as records. */
typedef enum magcheck_count {
    MAGCHECK_COUNT_RECORDS,
    MAGCHECK_COUNT_MARKS,
    MAGCHECK_COUNT_BYTES,
    MAGCHECK_COUNT_CORRECTED,
    MAGCHECK_COUNT_BAD,
    MAGCHECK_COUNT_LOST /* bad, without data, or missing */
} magcheck_count;

const char *magcheck_version(void);

const char *magcheck_error_message(const magcheck_error *error);
void magcheck_error_free(magcheck_error *error);

/* Loading the rules takes some milliseconds, so keep one for many calls. */
magcheck_error *magcheck_new(magcheck **checker);
void magcheck_free(magcheck *checker);

/* `key` is "standard", "excerpt", "strict" or "hash" (the last three take "yes" or "no"), or any
 * key that `magcheck settings` lists. A NULL `value` unsets it. Both are copied. */
magcheck_error *magcheck_set(magcheck *checker, const char *key, const char *value);

/* What is wrong with the input is no error of these calls: it is the result's verdict.
 * Free the result before the checker. */
magcheck_error *magcheck_validate_path(const magcheck *checker, const char *path,
                                       magcheck_result **result);
magcheck_error *magcheck_validate_buffer(const magcheck *checker, const void *data, size_t size,
                                         magcheck_result **result);
void magcheck_result_free(magcheck_result *result);

magcheck_verdict magcheck_result_verdict(const magcheck_result *result);

/* Why the verdict is an error; else NULL. Like all these texts, it lives as long as the result. */
const char *magcheck_result_error(const magcheck_result *result);

magcheck_condition magcheck_result_condition(const magcheck_result *result);
uint64_t magcheck_result_count(const magcheck_result *result, magcheck_count count);

/* Of the data, as magcheck_decode() gives it for "bin". NULL unless the option "hash" is set. */
const char *magcheck_result_sha256(const magcheck_result *result);

/* What is lost or suspect, numbered from 0: MAGCHECK_WHERE is the place, which may be "", and
 * MAGCHECK_FOUND what happened there. NULL past the last of the first few hundred. */
const char *magcheck_loss(const magcheck_result *result, size_t loss, magcheck_part part);

/* 1 where that entry is only a sign of loss, else 0. */
int magcheck_loss_is_suspected(const magcheck_result *result, size_t loss);

/* What is worth knowing and is no fault, numbered from 0. NULL past the last. */
const char *magcheck_remark(const magcheck_result *result, size_t remark);

/* Rules are numbered from 0. Past the last, the id is NULL. */
const char *magcheck_rule_id(const magcheck_result *result, size_t rule);
magcheck_status magcheck_rule_status(const magcheck_result *result, size_t rule);

/* Why the rule was not assessed, or only in part, or does not apply; else NULL. */
const char *magcheck_rule_reason(const magcheck_result *result, size_t rule);

/* How often the rule was missed. The first few misses are kept as findings. */
uint64_t magcheck_rule_misses(const magcheck_result *result, size_t rule);

/* NULL past the last finding that was kept. */
const char *magcheck_finding(const magcheck_result *result, size_t rule, size_t finding,
                             magcheck_part part);

/* Records user data as the option "standard" lays down. `data` is an image, or plain bytes with
 * the option "format" set to "bin". `format` is the output's, such as "hfe" or "cells".
 * `*output` is for free(). */
magcheck_error *magcheck_encode(const magcheck *checker, const void *data, size_t size,
                                const char *format, void **output, size_t *output_size);

/* Recovers the data of a recording, as a `format` such as "bin", "tap" or "imd". Where some of
 * it cannot be trusted, the error names the first loss and `*output` still holds all that could
 * be read. So `*output` is for free() in either case. */
magcheck_error *magcheck_decode(const magcheck *checker, const void *data, size_t size,
                                const char *format, void **output, size_t *output_size);

#if defined(__GNUC__)
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif
