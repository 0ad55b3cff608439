/* ISO/IEC 20062, 11.5 and 12.1: turns a track's cells into its Track Packets. */
#ifndef MC_ISO20062_FORMAT_PLAIN_DECODER_TRACK_DECODER_H
#define MC_ISO20062_FORMAT_PLAIN_DECODER_TRACK_DECODER_H

#include "reference/iso20062/format/modulation.h"
#include "reference/iso20062/format/track_packet.h"
#include "reference/signal/cells/bursts.h"

typedef struct mc_iso20062_slot {
    bool good; /* else it could not be read, and the other members mean nothing */
    mc_iso20062_track_packet packet;
    mc_iso20062_lpa lpa;
} mc_iso20062_slot;

/* The tables are only read once they have been initialised. */
typedef struct mc_iso20062_track_decoder {
    mc_iso20062_codes codes;
    mc_iso20062_modulation modulation;

    /* The last track. */
    mc_iso20062_slot slots[MC_ISO20062_SLOTS];
    uint16_t vpa;    /* the highest among its good packets */
    mc_error unread; /* the departure of its first slot that is not good, if there is one */
} mc_iso20062_track_decoder;

/* Single packets that cannot be read are no error here, since a rewrite may follow. */
bool mc_iso20062_decode_track(mc_iso20062_track_decoder *self, const mc_burst *track,
                              mc_error *error);

#endif
