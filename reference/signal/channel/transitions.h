/* Flux transitions from a capture of logic edges or of analog samples. It knows no standard.
 *
 * Opening surveys the start of the capture, to choose the channels and to learn how they show a
 * transition. The settings `channel`, `index-channel`, `logic` and `waveform` overrule what it
 * finds. What was surveyed is kept in a spool and read again, so the input may be a pipe.
 *
 * First, change_reader gives the changes of every channel in order of time. Logic edges are changes
 * already. Samples go through sample_changes, which runs these on each channel:
 *
 *     sample_survey         a look ahead, with the next two
 *     swing_estimator       its base, amplitude and noise, and whether it has a signal at all
 *     waveform_classifier   logic, a head's voltage, or its derivative
 *     resampler             to 6 to 32 samples between transitions
 *     change_detector       edges by a comparator, peaks, or zero crossings
 *
 * Then transitions.c turns the changes of some channels into transitions, with the help of:
 *
 *     channel_classifier    data, clock or index; levels or pulses
 *     channel_selector      the channel of each lane, and the index
 *     sample_grid           the true sample period, where the file's times are finer
 *
 * Two real logic captures of floppy disks have been read, and no real analog one. */
#ifndef MC_SIGNAL_CHANNEL_TRANSITIONS_H
#define MC_SIGNAL_CHANNEL_TRANSITIONS_H

#include "reference/containers/capture/capture.h"

enum { MC_TRANSITIONS_MAX_LANES = 18 };

typedef enum mc_transition_kind {
    MC_TRANSITION_FLUX,
    MC_TRANSITION_INDEX,  /* the leading edge of an index pulse */
    MC_TRANSITION_HOLE,   /* the capture has no data on this lane from here on ... */
    MC_TRANSITION_RESUME, /* ... up to here. A lane whose data starts late opens with a hole */
} mc_transition_kind;

typedef struct mc_transition {
    double time;     /* seconds from the start of the capture; never falling */
    float amplitude; /* volts from base to peak, never negative; 0 from a logic signal */
    uint16_t lane;   /* from 0 */
    uint8_t kind;    /* an mc_transition_kind */
    int8_t sign;     /* +1 or -1 by the way that the level or peak points; 0 from pulses */
} mc_transition;

/* How a channel shows a flux transition. */
typedef enum mc_waveform {
    MC_WAVEFORM_LEVELS,        /* each change of a logic level */
    MC_WAVEFORM_HIGH_PULSES,   /* each rising edge */
    MC_WAVEFORM_LOW_PULSES,    /* each falling edge */
    MC_WAVEFORM_PEAKS,         /* a read head's voltage */
    MC_WAVEFORM_DIFFERENTIATED /* its derivative: each zero crossing */
} mc_waveform;

const char *mc_waveform_name(mc_waveform waveform);

typedef struct mc_transitions_request {
    unsigned lanes; /* data channels: 1 for a disk, 9 or 18 for tracks side by side */
    bool index;     /* look for an index channel too; there need be none */
    /* The lanes are independent tracks, of which the capture may hold any. Channels named
     * `track1`, `track2` and so on go to their lanes; any other single channel is lane 0. */
    bool independent;
    const unsigned *channels; /* of each lane, where the caller has chosen them; or NULL */
    /* The lanes are heads that may share a channel by turns, so fewer channels will do. */
    bool in_turn;
    /* The cells in the shortest run of a code whose runs differ by single cells; or 0. Exact times
     * of such a code look as if they were sampled once a cell. */
    unsigned shortest_run;
} mc_transitions_request;

typedef struct mc_transitions_info {
    const char *names[MC_TRANSITIONS_MAX_LANES]; /* of each lane's channel; NULL if it has none */
    const char *index_name;                      /* NULL where there is no index */
    mc_waveform waveform;
    /* Seconds by which the time between two transitions may be wrong: the sample period, as
     * stated or as the times show it, or for interpolated peaks a part of it and the noise. */
    double resolution;
    double shortest;  /* seconds between the closest transitions that are common */
    double threshold; /* volts from the base below which a peak is not seen; 0 for logic */
    double amplitude; /* volts from the base to a usual peak; fainter ones are timed less well */
} mc_transitions_info;

typedef struct mc_transitions mc_transitions;

/* `input` is a stream of edges or samples, and must outlive the result. Where the choice of
 * channels is not plain, an MC_ERROR_USAGE lists them and names the setting. */
mc_transitions *mc_transitions_open(mc_input *input, const mc_transitions_request *request,
                                    mc_error *error);
const mc_transitions_info *mc_transitions_about(const mc_transitions *self);

/* Gives up to `capacity` items of all lanes in order of time; 0 is the end, or an error.
 * Where the file breaks off, all that came before the break is given first. */
size_t mc_transitions_read(mc_transitions *self, mc_transition *items, size_t capacity,
                           mc_error *error);

/* After the last read: the time at which the capture ends. */
double mc_transitions_end(const mc_transitions *self);
void mc_transitions_close(mc_transitions *self);

#endif
