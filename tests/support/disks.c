/* Disks from short specs. */
#include "tests/support/disks.h"

mc_buffer mc_test_disk(const char *keys)
{
    char spec[1024];
    mc_buffer file = {0};
    mc_test_make(mc_format(spec, sizeof spec,
                           "{format: 1, standard: iso7065, vectors: [{name: a, about: A., %s}]}",
                           keys),
                 &file, NULL);
    return file;
}

mc_result *mc_test_excerpt(const mc_buffer *file)
{
    return mc_test_validate_memory(file, "iso7065", &(mc_context){.excerpt = true});
}

mc_status mc_test_status(const mc_result *result, const char *id)
{
    const mc_rule_result *const rule = mc_result_rule(result, id);
    REQUIRE(rule != NULL);
    return rule->status;
}
