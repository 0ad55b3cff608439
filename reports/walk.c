#include "reports/walk.h"

#include "validator/test_report.h"

#include <string.h>

static bool has(mc_walk *way, size_t count, size_t size)
{
    return (!mc_failed(way->error) && count <= way->left / size) ||
           MC_ERROR(way->error, MC_ERROR_CORRUPT, "a stored result is cut short");
}

void mc_move_bytes(mc_walk *way, void *data, size_t size)
{
    if (way->packed) {
        mc_buffer_append(way->packed, data, size, way->error);
    } else if (has(way, size, 1)) {
        memcpy(data, way->at, size);
        way->at += size;
        way->left -= size;
    }
}

/* Seven bits to a byte. */
uint64_t mc_move_number(mc_walk *way, uint64_t value)
{
    uint64_t read = 0;
    for (unsigned shift = 0; shift < 64; shift += 7) {
        const uint64_t rest = way->packed ? value >> shift : 0;
        uint8_t byte = (uint8_t)((rest & 0x7F) | (rest > 0x7F ? 0x80 : 0));
        MC_MOVE(way, byte);
        read |= (uint64_t)(byte & 0x7F) << shift;
        if (byte < 0x80) {
            break;
        }
    }
    return read;
}

void mc_move_text(mc_walk *way, const char **text)
{
    const size_t size = (size_t)mc_move_number(way, *text ? strlen(*text) + 1 : 0);
    if (size > 0 && way->packed) {
        mc_buffer_append(way->packed, *text, size - 1, way->error);
    } else if (size > 0 && has(way, size - 1, 1)) {
        *text = mc_arena_text(way->arena, (const char *)way->at, size - 1, way->error);
        way->at += size - 1;
        way->left -= size - 1;
    }
}

const void *mc_move_array(mc_walk *way, const void *items, size_t *count, size_t size,
                          void (*move)(mc_walk *way, void *item))
{
    union {
        mc_rule_result outcome;
        mc_histogram histogram;
        mc_test_report report;
    } copy; /* the largest items */
    *count = (size_t)mc_move_number(way, *count);
    uint8_t *const made = !way->packed && has(way, *count, 1)
                              ? mc_arena_allocate(way->arena, *count, size, way->error)
                              : NULL;
    if (way->packed ? !items : !made) {
        *count = 0;
    }
    for (size_t i = 0; i < *count; i++) {
        void *const item =
            made ? made + i * size : memcpy(&copy, (const uint8_t *)items + i * size, size);
        if (move) {
            move(way, item);
        } else {
            mc_move_bytes(way, item, size);
        }
    }
    return made ? made : items;
}
