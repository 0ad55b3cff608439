/* What the tests of disks share. */
#ifndef MC_TESTS_DISKS_H
#define MC_TESTS_DISKS_H

#include "tests/support/recordings.h"

/* Makes a vector of ISO 7065/2 from the keys of a flow map, such as "container: imd". */
mc_buffer mc_test_disk(const char *keys);

/* Validates it as an excerpt. */
mc_result *mc_test_excerpt(const mc_buffer *file);

#endif
