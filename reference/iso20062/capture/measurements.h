/* What the signal path of ISO/IEC 20062 measures on its way: a description of each track. */
#ifndef MC_ISO20062_CAPTURE_MEASUREMENTS_H
#define MC_ISO20062_CAPTURE_MEASUREMENTS_H

#include "reference/iso20062/read/track.h"
#include "reference/signal/equalised/burst_cutter.h"

enum {
    MC_ISO20062_AZIMUTHS = 2,

    /* From the start of a track's first cell to the end of its last, for either azimuth. */
    MC_ISO20062_TRACK_CELLS = MC_ISO20062_TRACK_SYNC_CELLS + MC_ISO20062_SYNC_CELLS +
                              MC_ISO20062_SLOTS * MC_ISO20062_PITCH_CELLS +
                              MC_ISO20062_POSITIVE_BORDER_CELLS
};

#define MC_ISO20062_TEST_SPEED_IPS (10683.7 / 25.4) /* 10.1 */

static inline double mc_iso20062_cell_seconds(double speed_ips)
{
    return MC_ISO20062_CELL_PM / (speed_ips * 25.4e9);
}

/* What holds for the capture, as far as it has been read. */
typedef struct mc_iso20062_capture {
    double nominal_cell; /* seconds; 0 where the speed is not known */
    bool sampled;
    bool any_locked; /* the clock has followed a burst, so the signal can be read */
    bool incomplete; /* it lacks packets that the tape may have: by a hole, or a whole azimuth */
} mc_iso20062_capture;

/* The cell length over some hundreds of transitions, between which no run is illegal. */
typedef struct mc_iso20062_spacing {
    uint32_t first, last; /* transitions of the track */
    double start;         /* seconds, at the first */
    double mean;          /* seconds a cell */

    /* Of a write signal only: the most by which a transition lies off the line between its two
     * neighbours, in seconds. Bit shift does that, and a gradual change of the cell does not. */
    double displacement;

    /* Of a write signal in edges only, else 0: the extremes of the short-term average, in seconds a
     * cell, and its greatest change from one group of cells to the next, as a share. */
    double shortest, longest, change;
} mc_iso20062_spacing;

typedef struct mc_iso20062_shift {
    uint32_t transition;
    float shift, uncertainty; /* per cent of a cell */
    float strength; /* of the weakest of its three crossings, as a share of a usual reference's */
    bool by_clock;  /* annex H finds no references for it, and it lies far off the clock */
} mc_iso20062_shift;

/* A pulse of a tone. */
typedef struct mc_iso20062_pulse {
    uint32_t cell;
    float height; /* volts from the base */
} mc_iso20062_pulse;

enum { MC_ISO20062_DOUBT_CELLS = 16 };

/* A bit, as in bits.h, for each group of so many cells in which the reading may have gone wrong: a
 * transition lies nearly halfway between two cells, or two in a row go the same way. */
typedef struct mc_iso20062_doubts {
    uint8_t groups[MC_ISO20062_MAX_TRACK_CELLS / MC_ISO20062_DOUBT_CELLS / 8];
} mc_iso20062_doubts;

typedef struct mc_iso20062_measured_track {
    uint32_t pass;
    unsigned lane;
    mc_waveform waveform;
    double resolution;         /* seconds by which the sampling may have changed an interval */
    float noise;               /* volts, root mean square */
    double height_uncertainty; /* the share of a pulse's height that the sampling may have lost */
    double start, end;         /* seconds, at its outermost transitions */
    double drift;              /* the share by which the cell varies along it */
    mc_burst_cuts cuts;
    mc_iso20062_doubts doubts;
    bool test_tone; /* it is one tone from end to end, which is measured and not handed on */

    uint32_t
        *cells; /* of each transition, from 0 to no more than MC_ISO20062_MAX_TRACK_CELLS - 1 */
    mc_iso20062_spacing *spacings;
    mc_iso20062_shift *shifts;
    mc_iso20062_pulse *pulses;
    size_t count, spacing_count, shift_count, pulse_count;
    size_t capacity, spacing_capacity, shift_capacity, pulse_capacity;
} mc_iso20062_measured_track;

/* From its first transition to its last, both included. */
static inline uint32_t mc_iso20062_cells_of(const mc_iso20062_measured_track *track)
{
    return track->cells[track->count - 1] + 1;
}

/* A tone ends with a ZERO, which is not seen, and may be two cells short. */
static inline bool mc_iso20062_has_full_length(const mc_iso20062_measured_track *track)
{
    return mc_iso20062_cells_of(track) + 3 >= MC_ISO20062_TRACK_CELLS;
}

typedef struct mc_iso20062_signal_observer {
    void *state;
    mc_iso20062_capture *capture; /* the reader keeps it up to date */
    unsigned short_term_cells;    /* over which a short-term average is taken */

    /* Called before the track's runs are given. `read` tells where its cells are damaged. */
    void (*track)(void *state, const mc_iso20062_measured_track *measured,
                  const mc_iso20062_track *read);
} mc_iso20062_signal_observer;

#endif
