/* ISO/IEC 20062, 12.1: joins the bursts of one lane into tracks.
 *
 * A dropout is as quiet as the time between two tracks, and may be longer. So a burst goes on with
 * the track before it unless that track has its full length, would grow too long, or has packets
 * while the burst opens with a track sync area. */
#ifndef MC_ISO20062_CAPTURE_TRACK_BUILDER_H
#define MC_ISO20062_CAPTURE_TRACK_BUILDER_H

#include "reference/iso20062/capture/meters.h"

/* Starts as {0}. A track is open while it has transitions. */
typedef struct mc_iso20062_track_builder {
    mc_iso20062_measured_track track;
    mc_iso20062_lane_levels levels;
    size_t uneven; /* runs that are not of two cells */
    double cell;   /* seconds, at the track's end */
} mc_iso20062_track_builder;

/* Whether `burst` is the next part of the open track. */
bool mc_iso20062_continues_track(const mc_iso20062_track_builder *self,
                                 const mc_iso20062_burst *burst);

/* Adds `burst` to the open track, or opens one with it. Without an observer, only what the runs
 * need is measured. */
bool mc_iso20062_add_burst(mc_iso20062_track_builder *self, const mc_iso20062_burst *burst,
                           const mc_iso20062_signal_observer *observer, mc_error *error);

bool mc_iso20062_is_all_tone(const mc_iso20062_track_builder *self);

/* Completes the track's description, after its last burst. */
void mc_iso20062_finish_track(mc_iso20062_track_builder *self, const mc_iso20062_capture *capture);
void mc_iso20062_forget_track(mc_iso20062_track_builder *self);
void mc_iso20062_track_builder_free(mc_iso20062_track_builder *self);

#endif
