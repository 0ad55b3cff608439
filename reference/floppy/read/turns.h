/* How a capture divides into turns, so that its times can be read as angles. */
#ifndef MC_FLOPPY_READ_TURNS_H
#define MC_FLOPPY_READ_TURNS_H

#include "reference/containers/tracks.h"

/* Times are in ticks. */
typedef struct mc_floppy_turns {
    double starts[MC_FLUX_MAX_TURNS + 1];
    double lengths[MC_FLUX_MAX_TURNS + 1];
    size_t count;  /* of starts; 0 where the length of a turn is not known */
    size_t whole;  /* turns that were captured from start to end */
    double length; /* of a usual turn, or 0 */
    bool cued;     /* the starts are index pulses */
} mc_floppy_turns;

/* Goes by the index pulses that bound a believable turn. `rpm` is the nominal speed. */
mc_floppy_turns mc_floppy_turns_of_index(const mc_flux *flux, unsigned rpm);

/* For a capture without a usable index. */
mc_floppy_turns mc_floppy_turns_of_length(const mc_flux *flux, double length);

/* The length of the turn that holds `time`, or 0. */
double mc_floppy_turn_at(const mc_floppy_turns *turns, double time);

/* From 0 up to 1. There must be a start. */
double mc_floppy_angle_at(const mc_floppy_turns *turns, double time);

/* Whether the capture has whole turns, and `time` lies in none of them. */
bool mc_floppy_in_fragment(const mc_floppy_turns *turns, double time);

#endif
