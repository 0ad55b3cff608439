/* The stream of cells: runs of equal windows on lanes side by side, a ONE for a transition.
 *
 * The medium between two runs has no transitions. A writer may cut a recording into runs
 * anywhere, so a decoder reads through reference/signal/cells/bursts.h, which joins them again. */
#ifndef MC_CONTAINERS_RUNS_H
#define MC_CONTAINERS_RUNS_H

#include "reference/base/error.h"

enum { MC_MAX_LANES = 18, MC_STANDARD_ID_SIZE = 17 };

typedef struct mc_runs_info {
    char standard[MC_STANDARD_ID_SIZE];
    unsigned lanes;
    bool whole;      /* the whole recording, not an excerpt */
    bool from_datum; /* else only differences of positions mean anything */
    bool serpentine; /* pass 2 runs back toward the datum; for the codec to say, not the file */
} mc_runs_info;

typedef struct mc_run {
    uint32_t pass;
    int64_t position_nm; /* of the start of the first window */
    uint32_t window_pm;  /* never 0 */
    uint32_t windows;
    bool backward; /* the run extends toward the datum. Set by readers, ignored by writers */
    const uint8_t *lane[MC_MAX_LANES]; /* as in bits.h; they last until the stream's next call */
} mc_run;

/* The position `windows` windows after the start of `run`. */
static inline int64_t mc_run_position(const mc_run *run, uint32_t windows)
{
    const int64_t length = (int64_t)(((uint64_t)windows * run->window_pm + 500) / 1000);
    return run->backward ? run->position_nm - length : run->position_nm + length;
}

typedef struct mc_run_reader {
    mc_runs_info info;
    void *state;
    bool (*next)(void *state, mc_run *run, mc_error *error);
} mc_run_reader;

/* Call `begin` once, then `put` for each run in recording order. */
typedef struct mc_run_writer {
    void *state;
    bool (*begin)(void *state, const mc_runs_info *info, mc_error *error);
    bool (*put)(void *state, const mc_run *run, mc_error *error);
} mc_run_writer;

#endif
