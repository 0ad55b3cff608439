/* Moves values into a packed result or out of one, by the same calls in both directions. */
#ifndef MC_REPORTS_WALK_H
#define MC_REPORTS_WALK_H

#include "reference/base/arena.h"
#include "validator/result.h"

typedef struct mc_walk {
    mc_buffer *packed; /* when packing, else NULL */
    const uint8_t *at; /* when unpacking */
    size_t left;
    mc_arena *arena;
    const mc_catalogue *catalogue;
    const char *last_reason;
    mc_error *error;
} mc_walk;

void mc_move_bytes(mc_walk *way, void *data, size_t size);
#define MC_MOVE(way, value) mc_move_bytes(way, &(value), sizeof(value))

/* Returns the number that was packed or unpacked. */
uint64_t mc_move_number(mc_walk *way, uint64_t value);
void mc_move_text(mc_walk *way, const char **text);

/* Moves an array with `move`, which is given a copy of each item. NULL moves its bytes. */
const void *mc_move_array(mc_walk *way, const void *items, size_t *count, size_t size,
                          void (*move)(mc_walk *way, void *item));

#endif
