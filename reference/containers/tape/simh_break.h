/* Where the chain of a SIMH image breaks: where it goes on, and what lies between.
 *
 * Emulators write over an image without shortening it, so a sound tape may be followed by the
 * middle of an old record and by older records. Damage can leave the same bytes, so only a tail
 * that holds no whole record and follows a closed tape passes without suspicion. */
#ifndef MC_CONTAINERS_TAPE_SIMH_BREAK_H
#define MC_CONTAINERS_TAPE_SIMH_BREAK_H

#include "reference/containers/tape/simh_objects.h"
#include "reference/containers/tape/tape_image.h"

/* The bytes from the first thing that is not a whole object. */
typedef struct mc_simh_break {
    mc_simh_dialect dialect;
    mc_tape_window window;
    uint64_t offset;       /* of the window in the file */
    uint64_t marks_before; /* tape marks since the last record */
    bool after_end;        /* an end-of-medium word comes just before */
} mc_simh_break;

typedef enum mc_simh_span_kind {
    MC_SIMH_SPAN_HARMLESS, /* padding, or the end of one record that a closed tape overwrote */
    MC_SIMH_SPAN_STALE,    /* left by an earlier use, or by damage that looks like it */
    MC_SIMH_SPAN_DAMAGED,
    MC_SIMH_SPAN_CUT /* the start of an object, and then the end of the file */
} mc_simh_span_kind;

/* What lies between the break and the next whole object. */
typedef struct mc_simh_span {
    mc_simh_span_kind kind;
    size_t size;
    size_t data_start, data_size; /* of it, without the length words where they can be told */
    bool records_follow;
} mc_simh_span;

mc_simh_span mc_simh_find_span(const mc_simh_break *at);

/* What a walk along the chain met. */
typedef struct mc_simh_chain {
    size_t records;
    size_t closing_words; /* marks and the like, after the last record */
    bool reached_end;
    size_t last_size; /* of the last record's data */
} mc_simh_chain;

mc_simh_chain mc_simh_walk(const mc_simh_break *at, size_t start, size_t max_records);

#endif
