/* Disks from short specs. */
#include "tests/support/disks.h"

mc_buffer mc_test_disk(const char *keys)
{
    return mc_test_recording("iso7065", keys, NULL);
}

mc_result *mc_test_excerpt(const mc_buffer *file)
{
    return mc_test_validate_memory(file, "iso7065", &(mc_context){.excerpt = true});
}
