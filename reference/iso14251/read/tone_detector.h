/* Telling ONEs from tone (13.1), in slices of 48 windows.
 *
 * A slice keeps the clock if every second window has a transition. It is ONEs if it has no others.
 * It is tone if it repeats after six bit cells that hold an odd number of transitions, for only
 * then has the signal one sixth of the frequency of ONEs (7.20.4.2). The phase does not matter.
 *
 * For example, 100000 is the windows 10 11 11 11 11 11: eleven transitions, so tone. 110000 has
 * ten, so its signal repeats after six cells instead of twelve, and it is foreign tone. */
#ifndef MC_ISO14251_READ_TONE_DETECTOR_H
#define MC_ISO14251_READ_TONE_DETECTOR_H

#include "reference/iso14251/format/cell_view.h"
#include "reference/signal/cells/lanes.h"

enum { MC_ISO14251_SLICE = 48 }; /* windows: four periods of tone */

typedef enum mc_iso14251_slice_kind {
    MC_ISO14251_SLICE_OTHER,
    MC_ISO14251_SLICE_EMPTY,
    MC_ISO14251_SLICE_ONES,
    MC_ISO14251_SLICE_TONE,         /* the bits that we assume */
    MC_ISO14251_SLICE_UNUSUAL_TONE, /* other bits of the right frequency */
    MC_ISO14251_SLICE_FOREIGN_TONE, /* bits that repeat at another frequency */
    MC_ISO14251_SLICE_ZEROS,        /* foreign tone too, or else a track that is stuck */
    MC_ISO14251_SLICE_KINDS
} mc_iso14251_slice_kind;

mc_iso14251_slice_kind mc_iso14251_slice_kind_at(const mc_iso14251_view *view, unsigned track,
                                                 int64_t at);

/* One period of a slice of tone, in the phase that gives the greatest number, such as 111000. */
uint8_t mc_iso14251_tone_bits_at(const mc_iso14251_view *view, unsigned track, int64_t at);

static inline bool mc_iso14251_is_tone(mc_iso14251_slice_kind kind)
{
    return kind >= MC_ISO14251_SLICE_TONE;
}

/* One slice across the tape: the tracks of each kind. */
typedef struct mc_iso14251_slice {
    uint32_t tracks[MC_ISO14251_SLICE_KINDS];
    uint32_t tone; /* of any kind */
    uint32_t ones;
} mc_iso14251_slice;

mc_iso14251_slice mc_iso14251_slice_at(const mc_iso14251_view *view, int64_t at);

/* Whether more tracks than the ECC corrects have transitions in a slice, but not one at the start
 * of every bit cell. */
bool mc_iso14251_lacks_clock(const mc_iso14251_view *view, int64_t at);

/* Where each track changes between ONEs and tone. A ONE beside the change may belong to either,
 * so the change lies from `earliest` to `latest`. */
typedef struct mc_iso14251_boundary {
    uint32_t tracks;    /* those on which it could be measured */
    uint32_t restarted; /* go over to tone, which starts anew a bit cell after a merge would end */
    int64_t earliest[MC_ISO14251_TRACKS];
    int64_t latest[MC_ISO14251_TRACKS];
} mc_iso14251_boundary;

/* Looks back from the slice at `after` for the positions where tracks `to_tone` and `to_ones`
 * changed. Returns the position midway between the two groups, or else `otherwise`. */
int64_t mc_iso14251_find_boundary(const mc_iso14251_view *view, int64_t after, uint32_t to_tone,
                                  uint32_t to_ones, int64_t otherwise,
                                  mc_iso14251_boundary *boundary);

#endif
