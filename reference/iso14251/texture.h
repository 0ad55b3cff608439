/* What short slices of the tracks look like: ONEs, tone, nothing, or anything else (13.1). */
#ifndef MC_ISO14251_TEXTURE_H
#define MC_ISO14251_TEXTURE_H

#include "reference/iso14251/strip.h"
#include "reference/signal/cells/lanes.h"

enum { MC_ISO14251_SLICE = 48 }; /* windows: four periods of tone */

typedef enum mc_iso14251_texture {
    MC_ISO14251_TEXTURE_OTHER,
    MC_ISO14251_TEXTURE_EMPTY,
    MC_ISO14251_TEXTURE_ONES,
    MC_ISO14251_TEXTURE_TONE,         /* the bits that we assume */
    MC_ISO14251_TEXTURE_UNUSUAL_TONE, /* other bits of the right frequency */
    MC_ISO14251_TEXTURE_FOREIGN_TONE, /* bits that repeat at another frequency */
    MC_ISO14251_TEXTURE_ZEROS,        /* foreign tone too, or else a track that is stuck */
    MC_ISO14251_TEXTURE_COUNT
} mc_iso14251_texture;

mc_iso14251_texture mc_iso14251_texture_at(const mc_iso14251_strip *strip, unsigned track,
                                           int64_t at);

static inline bool mc_iso14251_is_tone(mc_iso14251_texture texture)
{
    return texture >= MC_ISO14251_TEXTURE_TONE;
}

/* One slice across the tape: the tracks of each texture. */
typedef struct mc_iso14251_look {
    uint32_t tracks[MC_ISO14251_TEXTURE_COUNT];
    uint32_t tone; /* of any kind */
    uint32_t ones;
} mc_iso14251_look;

mc_iso14251_look mc_iso14251_look_at(const mc_iso14251_strip *strip, int64_t at);

/* Whether most tracks have transitions in a slice, but not one at the start of every bit cell. */
bool mc_iso14251_lacks_clock(const mc_iso14251_strip *strip, int64_t at);

/* Where each track changes between ONEs and tone. A ONE beside the change may belong to either,
 * so the change lies from `earliest` to `latest`. */
typedef struct mc_iso14251_boundary {
    uint32_t tracks;    /* those on which it could be measured */
    uint32_t restarted; /* go over to tone, which starts anew a bit cell after a merge would end */
    int64_t earliest[MC_ISO14251_TRACKS];
    int64_t latest[MC_ISO14251_TRACKS];
} mc_iso14251_boundary;

/* Looks back from the slice at `after` for the places where tracks `to_tone` and `to_ones` took
 * on that texture. Returns the place midway between the two groups, or else `otherwise`. */
int64_t mc_iso14251_find_boundary(const mc_iso14251_strip *strip, int64_t after, uint32_t to_tone,
                                  uint32_t to_ones, int64_t otherwise,
                                  mc_iso14251_boundary *boundary);

#endif
