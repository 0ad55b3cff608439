/* The stream of logic edges: the times at which digital channels change. */
#ifndef MC_CONTAINERS_EDGES_H
#define MC_CONTAINERS_EDGES_H

#include "reference/base/error.h"

typedef enum mc_level { MC_LEVEL_LOW, MC_LEVEL_HIGH, MC_LEVEL_UNKNOWN } mc_level;

/* Every channel starts unknown, so its first edge only gives its starting level. An unknown
 * level later on is a hole in the capture. */
typedef struct mc_edge {
    uint64_t time; /* ticks from the start of the capture; never falling */
    uint32_t channel;
    mc_level level;
} mc_edge;

typedef struct mc_edges_info {
    unsigned channels;
    const char *const *names;
    double tick;       /* seconds */
    double resolution; /* seconds from one sample to the next; `tick` where the file cannot tell */
} mc_edges_info;

/* `read` gives up to `capacity` edges and returns their number; 0 is the end, or an error. */
typedef struct mc_edge_reader {
    mc_edges_info info;
    void *state;
    size_t (*read)(void *state, mc_edge *edges, size_t capacity, mc_error *error);
} mc_edge_reader;

typedef struct mc_edge_writer {
    void *state;
    bool (*begin)(void *state, const mc_edges_info *info, mc_error *error);
    bool (*put)(void *state, const mc_edge *edges, size_t count, mc_error *error);
} mc_edge_writer;

#endif
