/* The read chain for tracks that lie side by side. Its stages, in order:
 *
 *     analog_source            voltages to transitions, a batch at a time, by way of:
 *       rate_survey            looks ahead for the length of a row and the signal's amplitude
 *         tone_finder          finds both from evenly spaced transitions
 *       decimator              parts frames into tracks, at a few samples a row
 *       transition_detector    a filter and a comparator for each track
 *         kernels              the loops over every sample: plain C, and a fast path
 *     logic_source             or else: logic edges to the same batches
 *     burst_stream             keeps the holes, and for each mode:
 *       burst_queue            gathers the batches, and cuts them into bursts
 *         noise_rejection      drops the transitions that noise and crosstalk made
 *     row_pll                  puts each transition into its row
 *     spacing_counts           sums up a burst, so that the caller can tell its kind
 *
 * The caller runs the last three, as the consumer of a source's batches. This header has what the
 * stages share. Times are in ticks, whose length the source states. A level is the mean magnitude
 * of the filtered signal: 2 / pi of the peak of a sine, and 0.8 of the standard deviation of
 * Gaussian noise.
 *
 * The chain expects a code whose transitions are 1 to 3 rows apart. A threshold that is marked
 * "tuned" was chosen by trial on simulated drives. No real waveform has been read. */
#ifndef MC_SIGNAL_MULTITRACK_READ_CHAIN_H
#define MC_SIGNAL_MULTITRACK_READ_CHAIN_H

#include "reference/base/memory.h"

enum { MC_CHAIN_MAX_TRACKS = 18 };

struct mc_tone_finder;
struct mc_row_estimate;

/* What the chain must know of a standard. */
typedef struct mc_chain_profile {
    unsigned tracks;
    unsigned spare_tracks; /* so many logic channels may start with no level, and count as silent */
    /* In a row. A coarser capture is refused, as its read errors would pass for faults of the
     * tape. */
    double min_samples;
    /* A factor on each share of a typical track's amplitude below which a signal is taken for
     * noise. At 1, a track with less than 8 % is silent. */
    float floor_factor;
    double glitch_rows;   /* two transitions of a voltage that are closer are a glitch */
    unsigned batch_tiles; /* up to MC_CHAIN_TILES; with more tracks, fewer fit the cache */
    bool reads_squared;   /* samples that rest at two levels are read as logic */
    /* In crossings, the rows after a transition in which the top of its lobe is sought. With 0 the
     * height is read half a row on. */
    double lobe_search_rows;
    /* Four transitions that lie within so many rows may be given a height of 0, which saves time.
     */
    double dense_rows;
    /* From a finder for each track. `nominal` is the row that the stated speed implies, or 0. */
    struct mc_row_estimate (*estimate_row)(const struct mc_tone_finder *finders, double nominal);
} mc_chain_profile;

/* What a transition looks like in the voltage. Until that is known, both modes are tried. */
typedef enum mc_chain_mode {
    MC_DETECT_PEAKS,     /* of the head's own signal */
    MC_DETECT_CROSSINGS, /* of zero, after a differentiator; also the edges of a logic signal */
    MC_CHAIN_MODES
} mc_chain_mode;

enum { MC_CHAIN_BOTH_MODES = 1 << MC_DETECT_PEAKS | 1 << MC_DETECT_CROSSINGS };

typedef struct mc_chain_transition {
    double time;
    float height;   /* volts from the baseline, with sign: of the peak, or of the next lobe */
    float strength; /* the lesser of the filtered lobes beside it; in a run of ONEs, the height */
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

/* An interval for which the capture has no data. */
typedef struct mc_chain_hole {
    double from, to;
} mc_chain_hole;

/* What one mode finds in a batch. */
typedef struct mc_chain_detection {
    mc_chain_transitions transitions[MC_CHAIN_MAX_TRACKS];
    float noise[MC_CHAIN_MAX_TRACKS];  /* the level of blank tape, as far as it is known */
    float strong[MC_CHAIN_MAX_TRACKS]; /* a transition stronger than this is surely recorded */
    bool has_blank; /* the batch holds blank tape, whose greatest levels follow */
    float blank_level[MC_CHAIN_MAX_TRACKS];
    double blank_time[MC_CHAIN_MAX_TRACKS];
} mc_chain_detection;

/* The transitions of some thousands of rows. */
typedef struct mc_chain_batch {
    mc_chain_detection detections[MC_CHAIN_MODES];
    const mc_chain_hole *holes;
    size_t hole_count;
    double until; /* every transition before this time has now been given */
    bool last;
} mc_chain_batch;

/* What the consumer has learnt, for the batches to come. */
typedef struct mc_chain_feedback {
    unsigned modes;  /* a bit for each mode that is still wanted */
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
    bool is_logic;     /* its heights and strengths tell nothing of the tape */
    bool has_signal;   /* else there is nothing to read, and the rest means nothing */
    double tick;       /* seconds */
    double start;      /* the time from which it is read; what came before was blank or of no use */
    double row;        /* ticks, roughly */
    double resolution; /* ticks by which the capture's sampling may misplace a transition */
    mc_chain_feedback feedback;

    /* Does a batch's work. Returns false after the last batch; where the file broke off, the
     * consumer gets that batch before the error is given. */
    bool (*advance)(void *state, const mc_chain_feedback *feedback,
                    const mc_chain_consumer *consumer, mc_error *error);
    void (*close)(void *state);
} mc_chain_source;

#endif
