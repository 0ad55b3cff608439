/* The decoder's third stage: phase-encoded transitions to bits (7.1). */
#ifndef MC_ISO4057_READ_DEMODULATOR_H
#define MC_ISO4057_READ_DEMODULATOR_H

#include "reference/iso4057/read/transition_reader.h"

typedef struct mc_iso4057_bit {
    double at;       /* the place of its transition, or where that should have been */
    double phase_at; /* that of the phase transition before it, if `phased` */
    float amplitude; /* the lesser of its transitions' */
    uint8_t value;
    bool phased;
    bool missing; /* it has no transition, and `value` is a guess */
    bool crowded; /* more than one transition came before it */
} mc_iso4057_bit;

/* Starts as {0}, and may be used again. */
typedef struct mc_iso4057_bits {
    mc_iso4057_bit *items;
    size_t count, capacity;
    /* A last transition toward the gap's polarity closes the block and is not counted. Where it
     * lies a whole bit late it could be a ONE, and is then at `items[count]`. */
    bool spare_one;
    size_t flaws;      /* stretches of missing bits, and crowded ones */
    size_t first_flaw; /* the place of the first, in bits */
    size_t rough;      /* transitions far from where phase encoding has any */
} mc_iso4057_bits;

/* How the transitions are to be taken. */
typedef struct mc_iso4057_lock {
    size_t first; /* the index of the first bit's transition */
    size_t zero;  /* those whose index has this parity leave the gap's polarity */
    /* At four samples a bit, a bit's transition and a phase transition can be equally near to the
     * clock. A steady clock helps, as does a lean of +1 or -1 to the later or the earlier. */
    bool steady;
    int lean;
} mc_iso4057_lock;

bool mc_iso4057_demodulate(const mc_iso4057_point *points, size_t count, mc_iso4057_lock lock,
                           mc_iso4057_bits *bits, mc_error *error);

#endif
