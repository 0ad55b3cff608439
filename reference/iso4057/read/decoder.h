/* The ISO 4057 decoder: it walks each track, and tells an observer of its gaps and blocks. */
#ifndef MC_ISO4057_READ_DECODER_H
#define MC_ISO4057_READ_DECODER_H

#include "reference/iso4057/diagnose/crc_vote.h"

enum { MC_ISO4057_MAX_STRAYS = 512 };

/* A transition in a gap. The last that fits also stands for all that follow it. */
typedef struct mc_iso4057_stray {
    double at;
    float amplitude;
    uint64_t count;
} mc_iso4057_stray;

/* What a gap remembers of a neighbour. */
typedef struct mc_iso4057_side {
    bool present, whole;
    uint64_t number;
    double at;       /* the place of its nearest transition */
    double spacing;  /* of its bits */
    float amplitude; /* the mean of its transitions */
} mc_iso4057_side;

typedef struct mc_iso4057_gap {
    uint32_t track;
    mc_iso4057_side before, after;
    double seen;    /* its length, or at an end of a capture as much as that holds of it */
    bool holed;     /* the capture lacks some of it */
    bool may_hide;  /* enough, between two blocks, for a further one to lie there */
    bool ends_data; /* it is so long that what follows was not read (8.10.2) */
    mc_iso4057_stray strays[MC_ISO4057_MAX_STRAYS];
    size_t stray_count;
} mc_iso4057_gap;

/* Each block comes after the gap before it, and a last gap ends every track that has blocks.
 * Entries come in order too, but may lag behind. `begin`, `gap` and `block` may be NULL. */
typedef struct mc_iso4057_observer {
    void *state;
    void (*begin)(void *state, const mc_iso4057_source *source);
    void (*gap)(void *state, const mc_iso4057_gap *gap);
    void (*block)(void *state, const mc_iso4057_block *block);
    bool (*entry)(void *state, const mc_iso4057_entry *entry, mc_error *error);
} mc_iso4057_observer;

typedef struct mc_iso4057_totals {
    uint64_t whole, parts, foreign; /* blocks, by their form */
    uint64_t blurred;               /* of the parts: those that the capture is too coarse for */
    uint64_t strays, spikes;
    bool foreign_encoded; /* the last foreign burst was phase encoding at least */
} mc_iso4057_totals;

/* On an error, all that could be read has been told. Unless the input is an excerpt, a capture
 * that ends inside a block is an MC_ERROR_CUT. */
bool mc_iso4057_decode(mc_input *input, const mc_iso4057_observer *observer,
                       mc_iso4057_totals *totals, mc_error *error);

/* One sentence on an input that gives hardly any block of this standard, else NULL. */
const char *mc_iso4057_why_foreign(const mc_iso4057_totals *totals);

/* Such as "track 2 block 17". */
const char *mc_iso4057_where(uint32_t track, uint64_t number, char *text, size_t size);
#define MC_ISO4057_WHERE(track, number) mc_iso4057_where(track, number, (char[64]){0}, 64)

#endif
