/* What the signal path measures on its way, and what it knows of a capture as a whole.
 *
 * A row of the read chain is a window, which is half a bit cell. */
#ifndef MC_ISO14251_CAPTURE_MEASUREMENTS_H
#define MC_ISO14251_CAPTURE_MEASUREMENTS_H

#include "reference/iso14251/format/constants.h"
#include "reference/signal/multitrack/read_chain.h"

/* The speed at which 7.21 tests a tape, 2 m/s. */
#define MC_ISO14251_TEST_SPEED_IPS (2 / 0.0254)

static inline double mc_iso14251_row_seconds(double speed_ips)
{
    return MC_ISO14251_WINDOW_PM / (speed_ips * 25.4e9);
}

/* What the read chain must know of this standard. Without `true_heights`, only runs of ONEs have
 * heights, and those of zero crossings are too low.
 */
mc_chain_profile mc_iso14251_chain_profile(bool true_heights);

typedef enum mc_iso14251_waveform {
    MC_ISO14251_HEAD_SIGNAL,
    MC_ISO14251_DIFFERENTIATED,
    MC_ISO14251_LOGIC /* no amplitudes, though silence shows */
} mc_iso14251_waveform;

/* What holds for the capture, as far as it has been read. */
typedef struct mc_iso14251_capture {
    bool speed_stated;
    bool lengths_known; /* by that speed. Otherwise positions count windows of the nominal length */
    bool has_signal;
    bool half_wrap_inferred; /* from the blocks' own bits */
    mc_iso14251_waveform waveform;
    double speed_spread; /* the share by which the bit cell has varied, from one run to another */
    double cell_seconds; /* near the start */
    double resolution;   /* windows by which the sampling may misplace a transition */
} mc_iso14251_capture;

typedef enum mc_iso14251_quantity {
    /* Per cent by which 16 bit cells differ from nominal or, with no speed, from the mean. */
    MC_ISO14251_SHORT_TERM,
    MC_ISO14251_RATE_OF_CHANGE, /* per cent, from 64 bit cells to the next 64 */
    MC_ISO14251_PEAK_POSITION,  /* per cent of a bit cell */
    MC_ISO14251_BIT_SHIFT,      /* the same */
    MC_ISO14251_AMPLITUDE,      /* volts from peak to peak, over 4 000 transitions */
    MC_ISO14251_MISSING_PULSES, /* seconds for which two tracks of a group lack pulses */
    MC_ISO14251_QUANTITIES
} mc_iso14251_quantity;

/* The worst value of some dozens or hundreds that lie next to each other. */
typedef struct mc_iso14251_measurement {
    mc_iso14251_quantity quantity;
    uint32_t tracks;
    double value, uncertainty;
    double seconds;
} mc_iso14251_measurement;

/* The numbers of bit cells and of transitions over which the clauses measure. */
typedef struct mc_iso14251_meter_plan {
    unsigned short_term_cells, rate_cells; /* each even, and at most 64 */
    unsigned amplitude_transitions;        /* 0 where no amplitude is wanted */
} mc_iso14251_meter_plan;

/* It is told of a measurement before the decoder comes to that place. */
typedef struct mc_iso14251_signal_observer {
    mc_iso14251_meter_plan plan;
    void *state;
    void (*measurement)(void *state, const mc_iso14251_measurement *measurement);
} mc_iso14251_signal_observer;

/* What the capture shows at one position, beyond its windows. */
typedef struct mc_iso14251_moment {
    double seconds;
    float phases[MC_ISO14251_TRACKS]; /* windows by which each track lies later than its cells */
} mc_iso14251_moment;

#endif
