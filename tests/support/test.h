/* What a CUnit suite needs. Each file tests/unit/PATH.c ends with
 *
 *     MC_SUITE(PATH, MC_TEST(a), MC_TEST(b));
 *
 * where every / of PATH is written _. CMake finds the file and makes it one CTest test. */
#ifndef MC_TESTS_TEST_H
#define MC_TESTS_TEST_H

#include "validator/validate.h"

#include <CUnit/CUnit.h>

#define MC_TEST(function)                                                                          \
    {                                                                                              \
#function, function                                                                        \
    }
#define MC_SUITE(name, ...)                                                                        \
    extern const CU_TestInfo mc_suite_##name[];                                                    \
    const CU_TestInfo mc_suite_##name[] = {__VA_ARGS__, CU_TEST_INFO_NULL}

/* Ends the test at once. Unlike CU_ASSERT_FATAL, a static analyser knows that it does. */
_Noreturn void mc_test_abort(const char *what, const char *file, unsigned line);
#define REQUIRE(condition)                                                                         \
    ((condition)                                                                                   \
         ? (void)CU_assertImplementation(CU_TRUE, __LINE__, #condition, __FILE__, "", CU_FALSE)    \
         : mc_test_abort(#condition, __FILE__, __LINE__))

/* These show the values that differ. */
void mc_test_integers(int64_t found, int64_t wanted, const char *file, unsigned line);
void mc_test_texts(const char *found, const char *wanted, bool part, const char *file,
                   unsigned line);
#define EXPECT_EQUAL(found, wanted)                                                                \
    mc_test_integers((int64_t)(found), (int64_t)(wanted), __FILE__, __LINE__)
#define EXPECT_TEXT(found, wanted) mc_test_texts(found, wanted, false, __FILE__, __LINE__)
#define EXPECT_CONTAINS(found, part) mc_test_texts(found, part, true, __FILE__, __LINE__)
#define REQUIRE_OK(error)                                                                          \
    (mc_failed(error) ? mc_test_abort((error)->message, __FILE__, __LINE__) : (void)0)

/* Writes the path of a shared sample, such as "cells/iso4057.wav", into `path` and returns it.
 * Where the samples are missing it reports the test as skipped and returns NULL. */
const char *mc_test_sample(const char *name, char *path, size_t size);
#define SAMPLE(name) mc_test_sample(name, (char[4096]){0}, 4096)

/* The path of `name` in a folder that is removed when the suite ends. */
const char *mc_test_scratch(const char *name, char *path, size_t size);
#define SCRATCH(name) mc_test_scratch(name, (char[4096]){0}, 4096)

/* The rest end the test where they cannot do their work. */
const mc_catalogue *mc_test_catalogue(void);
void mc_test_write_file(const char *path, const void *data, size_t size);

/* Decompressed, and appended to `buffer`. */
void mc_test_read_file(const char *path, mc_buffer *buffer);

/* In these, `standard` and `context` may be NULL. */
mc_result *mc_test_validate(const char *path, const char *standard, const mc_context *context);
mc_result *mc_test_validate_memory(const mc_buffer *file, const char *standard,
                                   const mc_context *context);

/* The ids of the rules with this status, parted by spaces. */
const char *mc_test_rules_with(const mc_result *result, mc_status status, char *text, size_t size);
#define RULES_WITH(result, status) mc_test_rules_with(result, status, (char[8192]){0}, 8192)

/* Decodes to `format`, such as "bin", appended to `data`. Returns the number of losses. */
uint64_t mc_test_decode(const char *path, const char *standard, const mc_context *context,
                        const char *format, mc_buffer *data);
uint64_t mc_test_decode_memory(const mc_buffer *file, const char *standard,
                               const mc_context *context, const char *format, mc_buffer *data);

/* Decodes a file of cells by both decoders, and expects the same records and marks, or sectors. */
void mc_test_decoders_agree(const mc_buffer *file, const mc_context *context);

/* Expects the plain decoder to stop with a message that holds `words`, such as "clause 8.12:". */
void mc_test_plain_stops(const mc_buffer *file, const mc_context *context, const char *words);

/* Makes the first vector of a spec given as YAML text, uncompressed. `payload` may be NULL. */
void mc_test_make(const char *spec, mc_buffer *file, mc_buffer *payload);

#endif
