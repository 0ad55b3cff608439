/* Allocation that reports failure, and a byte buffer that grows. */
#ifndef MC_BASE_MEMORY_H
#define MC_BASE_MEMORY_H

#include "reference/base/error.h"

#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

/* Zeroed memory for free(), or NULL. The caller has checked `count` against a limit. */
void *mc_allocate(size_t count, size_t size, mc_error *error) __attribute__((malloc));

/* Returns `items`, moved if need be, with room for `wanted`; new room is not zeroed.
 * On failure it returns NULL and `items` stays valid. */
void *mc_grow(void *items, size_t *capacity, size_t wanted, size_t size, mc_error *error);

char *mc_duplicate(const char *text, mc_error *error);

/* Starts as {0}. Set `size` to 0 to use it again. */
typedef struct mc_buffer {
    uint8_t *data;
    size_t size;
    size_t capacity;
} mc_buffer;

/* Makes room for `more` bytes after `size`. */
bool mc_buffer_reserve(mc_buffer *buffer, size_t more, mc_error *error);
bool mc_buffer_append(mc_buffer *buffer, const void *data, size_t size, mc_error *error);
bool mc_buffer_fill(mc_buffer *buffer, uint8_t value, size_t count, mc_error *error);

/* Appends text, and keeps a NUL after the last byte. */
bool mc_buffer_print(mc_buffer *buffer, mc_error *error, const char *format, ...) MC_PRINTF(3, 4);
bool mc_buffer_vprint(mc_buffer *buffer, mc_error *error, const char *format, va_list values)
    MC_PRINTF(3, 0);

/* The text that was printed into a buffer. */
static inline const char *mc_buffer_text(const mc_buffer *buffer)
{
    return buffer->size > 0 ? (const char *)buffer->data : "";
}

void mc_buffer_free(mc_buffer *buffer);

#endif
