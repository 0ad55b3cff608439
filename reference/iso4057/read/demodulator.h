/* Phase-encoded transitions to bits (7.1).
 *
 * A PLL predicts the position of each bit, and the nearest transition is taken for the bit's own.
 * One that lies before it is a phase transition. Every transition reverses the polarity, so the
 * bit's value is the parity of its transition's index. Intervals are never sorted into short and
 * long, so a transition may be displaced by 40 % of a bit and its neighbours are still read.
 *
 * Example: transitions 0 to 3 lie at 0, 0.5, 1 and 2 bits. The bits take those with the indexes 0,
 * 2 and 3, and so are ZERO, ZERO and ONE. */
#ifndef MC_ISO4057_READ_DEMODULATOR_H
#define MC_ISO4057_READ_DEMODULATOR_H

#include "reference/iso4057/read/transition_reader.h"

typedef struct mc_iso4057_bit {
    double position;       /* the position of its transition, or where that should have been */
    double phase_position; /* that of the phase transition before it, if `has_phase` */
    float amplitude;       /* the lesser of its transitions' */
    uint8_t value;
    bool has_phase;
    bool missing;           /* it has no transition, and `value` is a guess */
    bool extra_transitions; /* more than one lies between it and the last bit */
} mc_iso4057_bit;

/* Starts as {0}, and may be used again. */
typedef struct mc_iso4057_bits {
    mc_iso4057_bit *items;
    size_t count, capacity;
    /* A last transition toward the gap's polarity closes the block and is not counted. Where it
     * comes a whole bit after the one before, it could be a ONE, and is then at `items[count]`. */
    bool closing_may_be_one;
    size_t
        violations; /* of 7.1: each series of missing bits, and each bit with extra transitions */
    size_t first_violation; /* the index of its bit */
    size_t displaced;       /* transitions far from where phase encoding has any */
} mc_iso4057_bits;

/* How the transitions are to be taken. {0} is as the standard has it. */
typedef struct mc_iso4057_demodulation {
    size_t first;       /* the index of the first bit's transition */
    size_t zero_parity; /* of the indexes of ZEROs' transitions */
    /* At four samples a bit, a bit's transition and a phase transition can be equally near to the
     * prediction. A slow PLL helps, as does a bias of +1 or -1 toward the later or the earlier. */
    bool slow;
    int bias;
    /* The transitions are those of the block from its end, with their positions negated. The bits
     * are given in the block's own order all the same. */
    bool mirrored;
} mc_iso4057_demodulation;

/* Whether the bits from `first` up to `end`, and the intervals between them, have no violation. */
bool mc_iso4057_is_clean(const mc_iso4057_bits *bits, size_t first, size_t end);

bool mc_iso4057_demodulate(const mc_transition *transitions, size_t count,
                           mc_iso4057_demodulation demodulation, mc_iso4057_bits *bits,
                           mc_error *error);

#endif
