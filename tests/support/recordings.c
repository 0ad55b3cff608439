#include "tests/support/recordings.h"

#include <string.h>

mc_buffer mc_test_recording(const char *standard, const char *keys, mc_buffer *payload)
{
    char spec[2048];
    mc_buffer file = {0};
    mc_format(spec, sizeof spec, "{standard: %s, vectors: [{name: a, %s}]}", standard, keys);
    mc_test_make(spec, &file, payload);
    return file;
}

mc_result *mc_test_judged(const char *standard, const char *keys, const mc_context *context)
{
    mc_buffer file = mc_test_recording(standard, keys, NULL);
    mc_result *const result = mc_test_validate_memory(&file, standard, context);
    mc_buffer_free(&file);
    return result;
}

const mc_rule_result *mc_test_rule(const mc_result *result, const char *id)
{
    const mc_rule_result *const rule = mc_result_rule(result, id);
    REQUIRE(rule != NULL);
    return rule;
}

mc_status mc_test_status(const mc_result *result, const char *id)
{
    return mc_test_rule(result, id)->status;
}

const char *mc_test_fact(const mc_result *result, const char *name)
{
    for (size_t i = 0; i < result->fact_count; i++) {
        if (strcmp(result->facts[i].name, name) == 0) {
            return result->facts[i].value;
        }
    }
    return "";
}
