#include "reference/base/arena.h"

#include "reference/base/bytes.h"
#include "reference/base/memory.h"

enum { BLOCK_BYTES = 32 << 10 };

typedef struct block {
    struct block *older;
    size_t used, size; /* in elements of `room` */
    max_align_t room[];
} block;

struct mc_arena {
    block *newest;
};

mc_arena *mc_arena_create(mc_error *error)
{
    return mc_allocate(1, sizeof(mc_arena), error);
}

void mc_arena_free(mc_arena *arena)
{
    while (arena && arena->newest) {
        block *const older = arena->newest->older;
        free(arena->newest);
        arena->newest = older;
    }
    free(arena);
}

void *mc_arena_allocate(mc_arena *arena, size_t count, size_t size, mc_error *error)
{
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 2) {
        mc_error_store(error, MC_ERROR_MEMORY, "out of memory");
        return NULL;
    }
    const size_t units = (bytes + sizeof(max_align_t) - 1) / sizeof(max_align_t);
    block *newest = arena->newest;
    if (!newest || units > newest->size - newest->used) {
        const size_t room = mc_max_size(units, BLOCK_BYTES / sizeof(max_align_t));
        newest = mc_allocate(1, sizeof(block) + room * sizeof(max_align_t), error);
        if (!newest) {
            return NULL;
        }
        newest->older = arena->newest;
        newest->size = room;
        arena->newest = newest;
    }
    void *const memory = newest->room + newest->used;
    newest->used += units;
    return memory;
}

void *mc_arena_copy(mc_arena *arena, const void *items, size_t count, size_t size, mc_error *error)
{
    void *const copy = mc_arena_allocate(arena, count, size, error);
    if (copy && count > 0) {
        memcpy(copy, items, count * size);
    }
    return copy;
}

char *mc_arena_text(mc_arena *arena, const char *text, size_t size, mc_error *error)
{
    char *const copy = mc_arena_allocate(arena, size + 1, 1, error);
    if (copy) {
        memcpy(copy, text, size);
    }
    return copy;
}
