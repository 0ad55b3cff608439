/* What the signal path measures on its way: a description of each burst and of the gaps.
 * Arrays are by track, from track 1. */
#ifndef MC_ISO5652_CAPTURE_MEASUREMENTS_H
#define MC_ISO5652_CAPTURE_MEASUREMENTS_H

#include "reference/base/text.h"
#include "reference/iso5652/format/constants.h"

enum { MC_ISO5652_MOST_TRACKS = MC_ISO5652_TRACKS / 2 + 1 };

extern const struct mc_chain_profile mc_iso5652_chain_profile;

static inline double mc_iso5652_row_seconds(double speed_ips)
{
    return MC_ISO5652_ROW_PM / (speed_ips * 25.4e9);
}

/* What holds for the capture, as far as it has been read. */
typedef struct mc_iso5652_capture {
    /* The speed is known. Otherwise positions count rows of the nominal length. */
    bool lengths_known;
    /* The share, such as 0.03, by which the reading drive may have falsified a length. */
    double length_uncertainty;
    bool starts_in_burst; /* the first burst may have lost its start */
    bool ends_in_burst;   /* the last may have lost its end; set before that burst is given */
    bool test_tape; /* it holds a pattern for 5.3 or 5.4, which is measured and not handed on */
    char other_method[MC_TEXT_SIZE]; /* a clause that names NRZI or phase encoding; or empty */
} mc_iso5652_capture;

/* What the spacing of a burst's transitions shows it to be. */
typedef enum mc_iso5652_burst_kind {
    MC_ISO5652_BURST_FRAGMENT,  /* too few to tell */
    MC_ISO5652_BURST_TONE,      /* evenly spaced, as in a tape mark or the lead-in */
    MC_ISO5652_BURST_CODED,     /* 1, 2 and 3 rows apart, as in a block */
    MC_ISO5652_BURST_TEST_TONE, /* the pattern of 5.3 */
    MC_ISO5652_BURST_FOREIGN    /* as no group-coded recording has them */
} mc_iso5652_burst_kind;

typedef enum mc_iso5652_waveform {
    MC_ISO5652_HEAD_SIGNAL,
    MC_ISO5652_DIFFERENTIATED,
    MC_ISO5652_LOGIC /* no amplitudes, though silence shows */
} mc_iso5652_waveform;

typedef struct mc_iso5652_mean {
    double sum;
    uint64_t count;
} mc_iso5652_mean;

static inline void mc_iso5652_mean_add(mc_iso5652_mean *mean, double sum, uint64_t count)
{
    mean->sum += sum;
    mean->count += count;
}

static inline double mc_iso5652_mean_of(const mc_iso5652_mean *mean)
{
    return mean->count > 0 ? mean->sum / (double)mean->count : 0;
}

/* An interval reaches from a MARK 1 to the next, or to the end of the data. */
typedef struct mc_iso5652_interval_levels {
    uint64_t number; /* in the block, from 1 */
    /* The least amplitude from base to peak, as the mean of a few transitions; 0 for silence. */
    float min_amplitude[MC_ISO5652_TRACKS];
} mc_iso5652_interval_levels;

/* One track of the test tape of 5.3. Spacings are in nominal rows. */
typedef struct mc_iso5652_tone_spacings {
    mc_iso5652_mean spacing;
    double shortest, longest; /* of the short-term averages; 0 if there are none */
    double step;              /* the greatest change from one of those to the next */
    double slope;       /* the same for each spacing, but taken over MC_ISO5652_SLOPE_SPACINGS */
    double uncertainty; /* by which noise and sampling may have moved a transition */
} mc_iso5652_tone_spacings;

enum {
    MC_ISO5652_SLOPE_SPACINGS = 16, /* tuned: enough for a trend to show above noise */
    MC_ISO5652_MAX_INTERVALS = 40   /* in a piece, which at the usual speed has 11 or fewer */
};

/* One track of a block that holds the pattern of annex B. Pairs are by the polarity of a
 * transition, and a value of 0 was not measured. */
typedef struct mc_iso5652_spacings {
    double dense[2];            /* d1 in the preamble, as a share of the spacing at 178 ftpmm */
    double before[2], after[2]; /* the spacings beside a reference transition, as shares of d1 */
    double across[2];           /* d6, from it to the next, likewise */
} mc_iso5652_spacings;

/* A burst, or a piece of a long one. */
typedef struct mc_iso5652_burst_measurements {
    mc_iso5652_burst_kind kind;
    mc_iso5652_waveform waveform;
    bool continued; /* not the burst's first piece */
    double seconds; /* from the capture's start to the burst's */
    uint64_t transitions;
    uint64_t rows;
    double row_share;               /* the mean length of a row, as a share of the nominal */
    double max_speed_error;         /* the most that this strays from 1 over a few hundred rows */
    float noise[MC_ISO5652_TRACKS]; /* by how much it may have changed an amplitude */

    /* From peak to peak, of the run of ONEs that would be as strong as the burst's start. */
    float start_amplitude[MC_ISO5652_TRACKS];

    bool has_skew;
    double skew_rows; /* the greater of those at the preamble and the postamble */
    unsigned early_track, late_track;

    /* Amplitudes from peak to peak at 356 and 119 ftpmm. */
    mc_iso5652_mean dense[MC_ISO5652_TRACKS], sparse[MC_ISO5652_TRACKS];
    mc_iso5652_interval_levels intervals[MC_ISO5652_MAX_INTERVALS]; /* that end in this piece */
    size_t interval_count;

    mc_iso5652_tone_spacings tones[MC_ISO5652_TRACKS]; /* of a test tone */
    bool has_spacings;
    mc_iso5652_spacings spacings[MC_ISO5652_TRACKS];
} mc_iso5652_burst_measurements;

/* Blank tape within one batch of the capture, as the tone that would have its greatest level. */
typedef struct mc_iso5652_blank {
    float amplitude[MC_ISO5652_TRACKS]; /* volts from peak to peak */
    double seconds[MC_ISO5652_TRACKS];
} mc_iso5652_blank;

/* Both are called on the thread that reads the runs. */
typedef struct mc_iso5652_observer {
    void *state;
    void (*burst)(void *state, const mc_iso5652_burst_measurements *measured);
    void (*blank)(void *state, const mc_iso5652_blank *blank);
} mc_iso5652_observer;

#endif
