/* Many small allocations that are freed together. */
#ifndef MC_BASE_ARENA_H
#define MC_BASE_ARENA_H

#include "reference/base/error.h"

typedef struct mc_arena mc_arena;

mc_arena *mc_arena_create(mc_error *error);
void mc_arena_free(mc_arena *arena);

/* Zeroed. Not NULL on success, even for a count of 0. */
void *mc_arena_allocate(mc_arena *arena, size_t count, size_t size, mc_error *error);
void *mc_arena_copy(mc_arena *arena, const void *items, size_t count, size_t size, mc_error *error);

/* The first `size` bytes of `text`, and a NUL. */
char *mc_arena_text(mc_arena *arena, const char *text, size_t size, mc_error *error);

#endif
