/* One file of Saleae Logic 2's binary export, versions 0 and 1: a digital or an analog channel. */
#ifndef MC_CONTAINERS_CAPTURE_SALEAE_CHANNEL_H
#define MC_CONTAINERS_CAPTURE_SALEAE_CHANNEL_H

#include "reference/containers/container.h"

/* What to tell the owner of a file in Logic 2's own format. */
extern const char mc_saleae_advice[];

/* A file is in pieces (one in version 0), between which there is no data. */
typedef struct mc_saleae_channel {
    mc_source *source;
    uint32_t version;
    bool analog;
    uint64_t pieces_left; /* after the one in hand */

    /* The piece in hand. Times are seconds, and may be negative. */
    double begin, end;
    double period; /* of the samples; 0 where the file does not say */
    uint64_t left; /* transitions or samples not yet read */
    mc_level level;
    bool begun;
    uint64_t hole; /* samples that are missing before it */
    double last;   /* the time of the last change given */
    bool ended;
} mc_saleae_channel;

bool mc_saleae_has_signature(mc_source *source);

/* Reads the header and the head of the first piece. Borrows `source`. */
bool mc_saleae_start(mc_saleae_channel *channel, mc_source *source, mc_error *error);

/* Moves a digital channel on to its next change, which is then in `last` and `level`. The final
 * one repeats the level at the end of the capture. */
bool mc_saleae_next_change(mc_saleae_channel *channel, mc_error *error);

/* Stores up to `count` samples of an analog channel `stride` apart, and returns how many. */
size_t mc_saleae_read_volts(mc_saleae_channel *channel, float *volts, size_t stride, size_t count,
                            mc_error *error);

#endif
