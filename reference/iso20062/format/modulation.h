/* ISO/IEC 20062, 11.5 and annex G: the 8-to-14 code, the packet framing sync and the tone.
 *
 * Table G.1 gives levels. A cell on the tape is ONE where the level changes.
 *
 * We depart from our copy of the text in three things. It prints a sync of 17 cells and calls it
 * 16: we drop one of the middle ZEROs, the only way to 16 cells with a CDS of 0. Step 1 B looks
 * at only two levels of the new word, which would allow runs of up to 10 that imitate the sync:
 * we test every run across the junction. And thirteen patterns of table G.1 are misprinted: each
 * is restored from its complement in the same row. */
#ifndef MC_ISO20062_FORMAT_MODULATION_H
#define MC_ISO20062_FORMAT_MODULATION_H

#include "reference/base/bits.h"
#include "reference/iso20062/format/constants.h"

/* For each byte, the patterns that start with level 0, the first level in bit 13; or 0 where it
 * has no second one. Their complements stand for the same byte. */
extern const uint16_t mc_iso20062_table_g1[256][2];

enum {
    MC_ISO20062_SHORTEST_RUN = 2,
    MC_ISO20062_LONGEST_RUN = 7,
    MC_ISO20062_SYNC_RUN = 4,            /* of equal levels at each end of a sync */
    MC_ISO20062_SYNC_TAIL = 0x0808,      /* the 15 cells after X */
    MC_ISO20062_LONG_SYNC_TAIL = 0x1008, /* the 16 that 11.5 prints after X */
    MC_ISO20062_WORD_MASK = (1 << MC_ISO20062_WORD_CELLS) - 1,
    MC_ISO20062_INNER_MASK =
        MC_ISO20062_WORD_MASK >> 1, /* the cells of a word that name its byte */
    MC_ISO20062_NO_BYTE = 0x100
};

/* What the choice of the next word depends on: the DSV, the last level, and the run of it. */
typedef uint8_t mc_iso20062_state;

enum { MC_ISO20062_STATES = 48 };

/* `dsv` is -2, 0 or 2, and `run` at most MC_ISO20062_LONGEST_RUN. */
static inline mc_iso20062_state mc_iso20062_state_of(int dsv, unsigned level, unsigned run)
{
    return (mc_iso20062_state)((unsigned)(dsv + 2) << 3 | level << 3 | run);
}

static inline int mc_iso20062_dsv(mc_iso20062_state state)
{
    return (state >> 4) * 2 - 2;
}

static inline unsigned mc_iso20062_level(mc_iso20062_state state)
{
    return state >> 3 & 1U;
}

static inline unsigned mc_iso20062_run(mc_iso20062_state state)
{
    return state & 7U;
}

/* A sync has no CDS, and ends on the level that its first cell, X, gives. */
static inline mc_iso20062_state mc_iso20062_after_sync(mc_iso20062_state state, unsigned x)
{
    return mc_iso20062_state_of(mc_iso20062_dsv(state), mc_iso20062_level(state) ^ x,
                                MC_ISO20062_SYNC_RUN);
}

typedef struct mc_iso20062_word {
    uint16_t cells;
    mc_iso20062_state next;
} mc_iso20062_word;

/* The words for `byte` that meet step 1 of annex G, the chosen one first. Returns how many. */
unsigned mc_iso20062_words_for(mc_iso20062_state state, uint8_t byte, mc_iso20062_word words[4]);

/* The same choices, worked out once. A state that has no word for a byte gives cells of 0. */
typedef struct mc_iso20062_modulation {
    uint16_t cells[MC_ISO20062_STATES][256];
    mc_iso20062_state next[MC_ISO20062_STATES][256];
    uint16_t byte[MC_ISO20062_INNER_MASK + 1]; /* or MC_ISO20062_NO_BYTE */
} mc_iso20062_modulation;

void mc_iso20062_modulation_init(mc_iso20062_modulation *modulation);

/* Appends to `cells`, in room that the caller has reserved. */
typedef struct mc_iso20062_modulator {
    const mc_iso20062_modulation *modulation;
    mc_bits *cells;
    mc_iso20062_state state;
} mc_iso20062_modulator;

/* At level 0 and DSV 0, as is the end of the first tone. */
mc_iso20062_modulator mc_iso20062_modulator_of(const mc_iso20062_modulation *modulation,
                                               mc_bits *cells);
void mc_iso20062_put_tone(mc_iso20062_modulator *modulator, size_t count);

/* The first cell of a sync or a tone is ONE unless that would leave a run too short. */
unsigned mc_iso20062_first_cell(const mc_iso20062_modulator *modulator);
void mc_iso20062_put_sync(mc_iso20062_modulator *modulator, unsigned x);
void mc_iso20062_put_bytes(mc_iso20062_modulator *modulator, const uint8_t *bytes, size_t count);

#endif
