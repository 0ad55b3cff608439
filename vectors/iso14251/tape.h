/* A whole recording held in memory, for edits that pay no heed to where blocks and marks lie. */
#ifndef MC_VECTORS_ISO14251_TAPE_H
#define MC_VECTORS_ISO14251_TAPE_H

#include "vectors/iso14251/edits.h"

/* Windows `from` up to `to` are longer by `share`, which comes and goes over `ramp` windows. */
typedef struct mc_iso14251_elongation {
    double from, to, ramp, share;
} mc_iso14251_elongation;

typedef struct mc_iso14251_pass {
    int64_t start_nm;
    mc_bits lanes[MC_ISO14251_TRACKS];
    mc_iso14251_elongation elongation;
} mc_iso14251_pass;

/* Starts as {0}. */
typedef struct mc_iso14251_tape {
    mc_runs_info info;
    mc_iso14251_pass passes[2];
    size_t run_windows; /* the longest run; 0 for no choice */
    bool second_first;  /* Half-Wrap 2 is written to the file first */
} mc_iso14251_tape;

/* Takes the encoder's runs. A recording of more than 32 MiB is an MC_ERROR_LIMIT. */
mc_run_writer mc_iso14251_tape_writer(mc_iso14251_tape *tape);
bool mc_iso14251_tape_play(const mc_iso14251_tape *tape, const mc_run_writer *writer,
                           mc_error *error);
void mc_iso14251_tape_free(mc_iso14251_tape *tape);

#endif
