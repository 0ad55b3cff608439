/* What the parts of the nine-track read chain share.
 *
 *     head_survey    looks ahead for the row rate and the signal's size
 *     head_feed      parts the frames into tracks, and thins them to a few samples a row
 *     head_detector  filters one track and finds its flux reversals
 *     multitrack     runs the last two, batch by batch and side by side
 *     head_logic     gives the same from a capture of logic levels
 *     reversal_queue cuts the reversals into bursts
 *     row_clock      puts each reversal in its row
 *
 * Times are in ticks, whose length the source states. */
#ifndef MC_SIGNAL_MULTITRACK_READ_CHAIN_H
#define MC_SIGNAL_MULTITRACK_READ_CHAIN_H

#include "reference/base/memory.h"

enum { MC_CHAIN_TRACKS = 9 };

/* In a row. A coarser capture is refused, as its misreadings would pass for faults of the tape. */
#define MC_CHAIN_MIN_SAMPLES 3.5

/* The two ways to read a voltage. Until it is known which is right, both are tried. */
typedef enum mc_chain_mode {
    MC_DETECT_PEAKS,     /* of the head's own signal */
    MC_DETECT_CROSSINGS, /* of zero, after a differentiator; also the edges of a logic signal */
    MC_CHAIN_MODES
} mc_chain_mode;

enum { MC_CHAIN_BOTH_MODES = 1 << MC_DETECT_PEAKS | 1 << MC_DETECT_CROSSINGS };

typedef struct mc_chain_transition {
    double time;
    float height;   /* volts from the base, with sign: of the peak, or of the lobe that follows */
    float strength; /* how plainly it shows; in a run of ONEs, the same as the height */
} mc_chain_transition;

/* Starts as {0}. */
typedef struct mc_chain_transitions {
    mc_chain_transition *items;
    size_t count, capacity;
} mc_chain_transitions;

static inline bool mc_chain_transitions_reserve(mc_chain_transitions *list, size_t more,
                                                mc_error *error)
{
    if (list->items && list->capacity - list->count >= more) {
        return true;
    }
    mc_chain_transition *const items =
        mc_grow(list->items, &list->capacity, list->count + more + 1, sizeof *items, error);
    list->items = items ? items : list->items;
    return items != NULL;
}

/* A stretch of time for which the capture has no data. */
typedef struct mc_chain_hole {
    double from, to;
} mc_chain_hole;

/* What one view shows of a batch. A level is the mean size of the filtered signal. */
typedef struct mc_chain_detection {
    mc_chain_transitions transitions[MC_CHAIN_TRACKS];
    float noise[MC_CHAIN_TRACKS];  /* the level of blank tape, as far as it is known */
    float strong[MC_CHAIN_TRACKS]; /* a reversal stronger than this is surely recorded */
    bool has_blank;                /* the batch holds blank tape, whose greatest levels follow */
    float blank_level[MC_CHAIN_TRACKS];
    double blank_time[MC_CHAIN_TRACKS];
} mc_chain_detection;

/* One batch of a capture. */
typedef struct mc_chain_batch {
    mc_chain_detection detections[MC_CHAIN_MODES];
    const mc_chain_hole *holes;
    size_t hole_count;
    double until; /* every reversal before this time has now been given */
    bool last;
} mc_chain_batch;

/* What the taker of harvests has learnt, for the batches to come. */
typedef struct mc_chain_feedback {
    unsigned modes;  /* a bit for each view that is still wanted */
    float amplitude; /* from base to peak in a run of ONEs, on a typical track */
} mc_chain_feedback;

/* `take` may be called on any thread, but never on two at once. */
typedef struct mc_chain_consumer {
    void *state;
    bool (*take)(void *state, const mc_chain_batch *batch, mc_error *error);
} mc_chain_consumer;

/* A capture, opened. */
typedef struct mc_chain_source {
    void *state;
    bool has_signal;   /* else there is nothing to read, and the rest means nothing */
    double tick;       /* seconds */
    double start;      /* the time from which it is read; what came before was blank or of no use */
    double row;        /* ticks, roughly */
    double resolution; /* ticks by which the capture's own grain may misplace a reversal */
    mc_chain_feedback feedback;

    /* Does a batch's work. Returns false after the last harvest; where the file broke off, that
     * harvest is taken before the error is given. */
    bool (*advance)(void *state, const mc_chain_feedback *feedback,
                    const mc_chain_consumer *consumer, mc_error *error);
    void (*close)(void *state);
} mc_chain_source;

#endif
