/* The encoder's last stage: recorded pieces of tape to cells, or to what a drive's electronics
 * would show of them, as logic edges or as a read head's voltage. */
#ifndef MC_ISO4057_CAPTURE_PLAYBACK_H
#define MC_ISO4057_CAPTURE_PLAYBACK_H

#include "reference/iso4057/format/encoder.h"
#include "reference/signal/channel/transitions.h"

typedef struct mc_iso4057_reversal {
    double mm;
    double gain; /* of its pulse, 1 being `volts`; negative for the opposite polarity */
} mc_iso4057_reversal;

/* Stores a reversal for each transition of `piece`, and returns their number. */
size_t mc_iso4057_reversals_of(const mc_iso4057_piece *piece, mc_iso4057_reversal *reversals);

typedef struct mc_iso4057_playback {
    unsigned tracks;
    bool from_datum; /* of cells */
    double speed_ips;
    mc_waveform waveform;
    bool inverted;
    double samples_per_bit; /* 0 for edges that are timed to the nanosecond */
    double volts;           /* from base to peak */
    double pulse_bits;      /* the width of a pulse at its foot */
    double noise, offset;   /* as shares of `volts` */
    double jitter;          /* the standard deviation of a transition's place, in bits */
    double drift;           /* the greatest share by which the speed swings ... */
    double drift_mm;        /* ... and the length of its cycle */
    uint64_t seed;
} mc_iso4057_playback;

/* A flawless drive for this output, as the settings `speed-ips`, `tracks` and `sample-rate` say. */
mc_iso4057_playback mc_iso4057_playback_default(const mc_output *output);

typedef struct mc_iso4057_drive mc_iso4057_drive;

mc_iso4057_drive *mc_iso4057_drive_open(const mc_iso4057_playback *playback, mc_output *output,
                                        mc_error *error);

/* Pieces come in recording order. A capture holds its tracks one after the other, each from a
 * little before its first transition to a little after its last. */
bool mc_iso4057_drive_put(mc_iso4057_drive *drive, const mc_iso4057_piece *piece, mc_error *error);

/* For a capture only: the same with free places and amplitudes. */
bool mc_iso4057_drive_play(mc_iso4057_drive *drive, unsigned track,
                           const mc_iso4057_reversal *reversals, size_t count, mc_error *error);

/* For edges only: the capture will have no data between these places, which are still to come. */
void mc_iso4057_drive_pause(mc_iso4057_drive *drive, double from_mm, double to_mm);

bool mc_iso4057_drive_finish(mc_iso4057_drive *drive, mc_error *error);
void mc_iso4057_drive_close(mc_iso4057_drive *drive);

#endif
