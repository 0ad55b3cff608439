#include "reference/base/memory.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static void *out_of_memory(mc_error *error)
{
    mc_error_store(error, MC_ERROR_MEMORY, "out of memory");
    return NULL;
}

void *mc_allocate(size_t count, size_t size, mc_error *error)
{
    void *const memory = calloc(count > 0 ? count : 1, size > 0 ? size : 1);
    return memory ? memory : out_of_memory(error);
}

void *mc_grow(void *items, size_t *capacity, size_t wanted, size_t size, mc_error *error)
{
    if (items && wanted <= *capacity) {
        return items;
    }
    const size_t roomy = *capacity + *capacity / 2 + 8;
    const size_t count = wanted > roomy ? wanted : roomy;
    void *const grown = reallocarray(items, count, size);
    if (!grown) {
        return out_of_memory(error);
    }
    *capacity = count;
    return grown;
}

char *mc_duplicate(const char *text, mc_error *error)
{
    char *const copy = strdup(text);
    return copy ? copy : out_of_memory(error);
}

bool mc_buffer_reserve(mc_buffer *buffer, size_t more, mc_error *error)
{
    const size_t wanted = more > SIZE_MAX - buffer->size ? SIZE_MAX : buffer->size + more;
    uint8_t *const data = mc_grow(buffer->data, &buffer->capacity, wanted, 1, error);
    if (!data) {
        return false;
    }
    buffer->data = data;
    return true;
}

bool mc_buffer_append(mc_buffer *buffer, const void *data, size_t size, mc_error *error)
{
    if (!mc_buffer_reserve(buffer, size, error)) {
        return false;
    }
    if (size > 0) {
        memcpy(buffer->data + buffer->size, data, size);
        buffer->size += size;
    }
    return true;
}

bool mc_buffer_fill(mc_buffer *buffer, uint8_t value, size_t count, mc_error *error)
{
    if (!mc_buffer_reserve(buffer, count, error)) {
        return false;
    }
    memset(buffer->data + buffer->size, value, count);
    buffer->size += count;
    return true;
}

bool mc_buffer_vprint(mc_buffer *buffer, mc_error *error, const char *format, va_list values)
{
    va_list again;
    va_copy(again, values);
    const int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    if (length < 0) {
        return MC_ERROR(error, MC_ERROR_INTERNAL, "a text could not be formatted");
    }
    if (!mc_buffer_reserve(buffer, (size_t)length + 1, error)) {
        return false;
    }
    vsnprintf((char *)buffer->data + buffer->size, (size_t)length + 1, format, values);
    buffer->size += (size_t)length;
    return true;
}

bool mc_buffer_print(mc_buffer *buffer, mc_error *error, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    const bool done = mc_buffer_vprint(buffer, error, format, values);
    va_end(values);
    return done;
}

void mc_buffer_free(mc_buffer *buffer)
{
    free(buffer->data);
    *buffer = (mc_buffer){0};
}
