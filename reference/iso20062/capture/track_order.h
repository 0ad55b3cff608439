/* ISO/IEC 20062, 12.2 and 14.1: gives each track of a capture its ordinal, whose lowest bit is the
 * azimuth.
 *
 * With two channels the channel tells the azimuth. With one, the first track's tones and number
 * tell it, and the tracks then take turns. A track that is wholly silent leaves only time. So
 * tracks are taken to be missing where the numbers in the control packets leap, and there was time
 * enough for them. A leap without that time is left for the checks of 11.4 to find. */
#ifndef MC_ISO20062_CAPTURE_TRACK_ORDER_H
#define MC_ISO20062_CAPTURE_TRACK_ORDER_H

#include "reference/iso20062/capture/measurements.h"

/* Starts as {0}. */
typedef struct mc_iso20062_track_order {
    bool two_channels; /* both have shown a track; the owner sets it */
    uint64_t tracks[MC_ISO20062_AZIMUTHS];
    uint32_t pass; /* of the last track, as are its times */
    double start, end;
    double period; /* the least time from one track, or pair, to the next; or 0 */
    bool numbered;
    uint16_t offset; /* a track's number less its ordinal */
} mc_iso20062_track_order;

typedef enum mc_iso20062_azimuth {
    MC_ISO20062_POSITIVE,
    MC_ISO20062_NEGATIVE,
    MC_ISO20062_UNCLEAR
} mc_iso20062_azimuth;

/* The azimuth on which both tones of a track and its number agree. */
mc_iso20062_azimuth mc_iso20062_plain_azimuth(const mc_iso20062_track *read);

/* Sets the track's `pass`. Returns the number of tracks that are missing before it. */
uint32_t mc_iso20062_place_track(mc_iso20062_track_order *self, mc_iso20062_measured_track *track,
                                 const mc_iso20062_track *read);

#endif
