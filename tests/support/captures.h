/* Reads a capture whole, so that a test can compare it with what it wrote. */
#ifndef MC_TESTS_CAPTURES_H
#define MC_TESTS_CAPTURES_H

#include "tests/support/test.h"

enum { MC_TEST_MAX_VALUES = 64 };

typedef struct mc_test_capture {
    mc_error error;
    mc_condition condition; /* as far as the container can tell */
    char format[32];
    char names[MC_TEXT_SIZE]; /* parted by '|' */
    char edges[2048];         /* such as "0:0=L 10:0=H 15:1=X", as time:channel=level */
    double tick, resolution;
    double period;
    size_t frames;
    float values[MC_TEST_MAX_VALUES]; /* the first few */
} mc_test_capture;

/* `setting` is "key=value" or NULL. What came before an error is kept. */
mc_test_capture mc_test_read_capture(const char *path, const char *setting);
mc_test_capture mc_test_read_capture_of(const void *data, size_t size, const char *setting);

/* Each appends a little-endian field. */
void mc_test_put_integer(mc_buffer *buffer, size_t size, uint64_t value);
void mc_test_put_f64(mc_buffer *buffer, double value);
void mc_test_put_f32(mc_buffer *buffer, float value);

#endif
