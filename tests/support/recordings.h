/* Recordings from short specs, and the parts of their results. */
#ifndef MC_TESTS_RECORDINGS_H
#define MC_TESTS_RECORDINGS_H

#include "tests/support/test.h"

/* Makes a vector from the keys of a flow map, such as "container: cells, payload: [80]".
 * `payload` may be NULL. */
mc_buffer mc_test_recording(const char *standard, const char *keys, mc_buffer *payload);

/* Makes one and validates it. `context` may be NULL. */
mc_result *mc_test_judged(const char *standard, const char *keys, const mc_context *context);

/* Both end the test where the result has no such rule. */
const mc_rule_result *mc_test_rule(const mc_result *result, const char *id);
mc_status mc_test_status(const mc_result *result, const char *id);

/* The value of the first fact of this name, or "". */
const char *mc_test_fact(const mc_result *result, const char *name);

#endif
