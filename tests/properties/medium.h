/* A recording in memory as cells, so that a test can spoil it wherever it likes. */
#ifndef MC_TESTS_PROPERTIES_MEDIUM_H
#define MC_TESTS_PROPERTIES_MEDIUM_H

#include "reference/base/bits.h"
#include "reference/base/random.h"
#include "reference/containers/container.h"

/* A run of a tape, or a track of a disk in windows of 1 microsecond. */
typedef struct mc_piece {
    uint32_t pass; /* of a disk: twice the cylinder, and the side */
    int64_t position_nm;
    uint32_t window_pm;
    mc_bits lane[MC_MAX_LANES];
} mc_piece;

/* Its windows are numbered through all its pieces, without the blank tape between them. */
typedef struct mc_medium {
    bool disk;
    mc_runs_info info;
    mc_piece *pieces;
    size_t count, capacity;
    size_t windows;
} mc_medium;

/* These end the program where they cannot do their work. `file` is .cells or HFE. */
mc_medium mc_medium_read(const mc_buffer *file);
mc_medium mc_medium_copy(const mc_medium *medium);
mc_buffer mc_medium_write(const mc_medium *medium, const char *format);
void mc_medium_free(mc_medium *medium);

/* The piece that holds `window`, which becomes the window's number in that piece. */
mc_piece *mc_medium_find(const mc_medium *medium, size_t *window);
bool mc_medium_get(const mc_medium *medium, unsigned lane, size_t window);

/* So many windows of some lanes. It ends with the medium, or a disk's track, at the latest. */
typedef struct mc_patch {
    size_t first, count;
    uint32_t lanes;
} mc_patch;

typedef enum mc_change { MC_CHANGE_ERASE, MC_CHANGE_FILL, MC_CHANGE_FLIP } mc_change;

/* Returns the number of windows that changed. */
size_t mc_medium_change(mc_medium *medium, mc_patch patch, mc_change change);
void mc_medium_add_noise(mc_medium *medium, mc_patch patch, mc_random *random);

/* Takes the patch out of all lanes, or has it twice, within one piece. What follows it on a tape
 * moves along. */
void mc_medium_slip(mc_medium *medium, mc_patch patch, bool repeat);

/* Ends the program on an error. */
_Noreturn void mc_give_up(const mc_error *error);

static inline void mc_must(const mc_error *error)
{
    if (mc_failed(error)) {
        mc_give_up(error);
    }
}

#endif
