/* A simulated drive that reads a track: its speed, its index sensor and its read channel. */
#ifndef MC_FLOPPY_CAPTURE_PLAYBACK_H
#define MC_FLOPPY_CAPTURE_PLAYBACK_H

#include "reference/base/bits.h"
#include "reference/base/random.h"
#include "reference/floppy/format/profile.h"

/* A transition: where it lies, in nominal windows from the index, and the window that it was
 * written for. */
typedef struct mc_floppy_transition {
    double at;
    size_t window;
} mc_floppy_transition;

typedef struct mc_floppy_timeline {
    mc_floppy_transition *items;
    size_t count, capacity;
} mc_floppy_timeline;

/* Makes room for `count` transitions in all. */
bool mc_floppy_timeline_reserve(mc_floppy_timeline *timeline, size_t count, mc_error *error);

/* Replaces the timeline with a transition in the middle of each window that has one. */
bool mc_floppy_timeline_of_windows(mc_floppy_timeline *timeline, const mc_bits *windows,
                                   mc_error *error);

typedef struct mc_floppy_drive {
    int64_t turns; /* that are captured */
    double rpm;
    double start; /* the share of the first turn that is missed */
    double index_early_us;
    double wow_percent, wow_cycles; /* of the speed; in a turn */
    double jitter_ns, peak_shift_ns;
    bool cued; /* the capture says that its pulses are the index */
} mc_floppy_drive;

/* One capture of one track. Positions are in nominal windows. */
typedef struct mc_floppy_playback {
    int64_t turns;
    int64_t first_turn,
        last_turn; /* to be played: those on either side may reach into the capture */
    double turn;
    double window;     /* ticks */
    double start, end; /* of the capture */
    double index;      /* by which the pulse comes early */
    double wow, wow_period;
    double jitter, peak_shift; /* ticks */
    bool cued;
} mc_floppy_playback;

mc_floppy_playback mc_floppy_playback_of(const mc_floppy_profile *profile,
                                         const mc_floppy_drive *drive, mc_modulation modulation,
                                         size_t turn_bytes);

/* Appends a turn to `flux`; the capture's first is turn 1. The formatter wrote fields up to the
 * window `written`. If that lies past the end of the turn, they overwrite its start. */
bool mc_floppy_play_turn(const mc_floppy_playback *self, int64_t turn,
                         const mc_floppy_timeline *timeline, size_t written, mc_random *random,
                         mc_flux *flux, mc_error *error);

/* Adds the index pulses, and ends the capture at the last. */
void mc_floppy_finish_playback(const mc_floppy_playback *self, mc_flux *flux);

#endif
