/* The part of a recording that is under the head: a view that slides along its windows.
 *
 * A recording is read as stretches, each without a long silence and within one Half-Wrap.
 * Windows count from the stretch's first transition; outside it, all are empty. */
#ifndef MC_ISO14251_STRIP_H
#define MC_ISO14251_STRIP_H

#include "reference/iso14251/format.h"
#include "reference/signal/cells/bursts.h"

enum { MC_ISO14251_REACH = 8192 }; /* windows in view on each side of the head */

/* Told of each piece of a stretch as it comes into view. */
typedef struct mc_iso14251_piece_listener {
    void *state;
    void (*piece)(void *state, const mc_burst *piece);
} mc_iso14251_piece_listener;

typedef struct mc_iso14251_strip {
    uint32_t pass;
    int64_t first, end; /* the windows in view */
    bool complete;      /* the stretch ends at `end` */
    uint8_t *lane[MC_ISO14251_TRACKS];
    mc_error error; /* why the file ended early, if it did */

    mc_bursts *bursts;
    mc_burst next;
    bool has_next;
    mc_span *spans;
    size_t span_count, span_capacity;
    mc_iso14251_piece_listener listener;
} mc_iso14251_strip;

/* Close the strip even if this fails. */
bool mc_iso14251_strip_open(mc_iso14251_strip *strip, const mc_run_reader *reader,
                            mc_iso14251_piece_listener listener, mc_error *error);
void mc_iso14251_strip_close(mc_iso14251_strip *strip);

/* Moves to the start of the next stretch, once the present one is complete. */
bool mc_iso14251_strip_next(mc_iso14251_strip *strip);

/* Moves the head forward to `at`. */
void mc_iso14251_strip_advance(mc_iso14251_strip *strip, int64_t at);

/* Of the start of a window in view, in nanometres. */
int64_t mc_iso14251_strip_position(const mc_iso14251_strip *strip, int64_t at);

/* `count` windows of one track, at most MC_BITS_WORD, the last in bit 0. */
static inline uint64_t mc_iso14251_strip_windows(const mc_iso14251_strip *strip, unsigned track,
                                                 int64_t at, unsigned count)
{
    if (at < strip->first || at >= strip->end) {
        return 0;
    }
    return mc_bits_at(strip->lane[track], (size_t)(at - strip->first), count);
}

static inline bool mc_iso14251_strip_is_past(const mc_iso14251_strip *strip, int64_t at)
{
    return strip->complete && at >= strip->end;
}

/* Whether nothing follows the present stretch in its Half-Wrap. */
static inline bool mc_iso14251_strip_ends_pass(const mc_iso14251_strip *strip)
{
    return strip->complete && (!strip->has_next || strip->next.pass != strip->pass);
}

#endif
