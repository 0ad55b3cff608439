/* One of the things that follow each other along a Half-Wrap: a block, a mark, a gap or neither. */
#ifndef MC_ISO14251_READ_ELEMENT_H
#define MC_ISO14251_READ_ELEMENT_H

#include "reference/iso14251/diagnose/blemish_finder.h"
#include "reference/iso14251/read/block.h"
#include "reference/iso14251/read/tone_detector.h"

/* So many tracks may contradict a pattern: half the six tracks in which the nearest two differ. */
enum { MC_ISO14251_STRAY_TRACKS = 3 };

typedef struct mc_iso14251_element {
    mc_iso14251_kind kind;
    uint32_t pass;
    int64_t start_nm, end_nm;
    bool first, last;        /* in its Half-Wrap */
    bool cut_start, cut_end; /* it borders on silence or noise, so there may have been more */

    bool noisy;       /* blank, in that its noise hides nothing: the counts run on across it */
    bool dead_tracks; /* noise, for want of more tracks than the ECC corrects; or of all of them,
                       * where the count skips */
    bool unclocked;   /* noise, most of which is not even bit cells */

    bool residue; /* it lies after the End of Data Block, and is left from an older recording */
    bool bridged; /* a mark or gap, part of which cannot be read */

    /* Of a mark or a gap: the tracks by what most of their length holds. */
    uint32_t tone, ones;
    uint32_t unusual_tone, foreign_tone;      /* among `tone` */
    uint8_t unusual_bits[MC_ISO14251_TRACKS]; /* see mc_iso14251_tone_bits() */
    mc_iso14251_boundary front, back;
    int64_t start, end; /* windows of its burst */
    mc_iso14251_blemishes blemishes;

    const mc_iso14251_block *block; /* of a block; it lasts until the listener returns */
    bool skips;                     /* its count is higher than was due */
} mc_iso14251_element;

typedef struct mc_iso14251_listener {
    void *state;
    bool (*element)(void *state, const mc_iso14251_element *element, mc_error *error);
} mc_iso14251_listener;

static inline const char *mc_iso14251_kind_name(mc_iso14251_kind kind)
{
    static const char *const names[] = {
        [MC_ISO14251_DENSITY_ID] = "Density ID",  [MC_ISO14251_VOLID] = "VOLID bit",
        [MC_ISO14251_SEPARATOR] = "ID Separator", [MC_ISO14251_GAP] = "gap",
        [MC_ISO14251_ERASE_GAP] = "Erase Gap",    [MC_ISO14251_TAPE_MARK] = "Tape Mark",
        [MC_ISO14251_WRAP_MARK] = "Wrap Mark",    [MC_ISO14251_BLOCK] = "block",
        [MC_ISO14251_BLANK] = "blank tape",       [MC_ISO14251_NOISE] = "unreadable tape"};
    return names[kind];
}

#define MC_ISO14251_PLACE(pass, nm) MC_TEXT("Half-Wrap %u at %.4f m", pass, (double)(nm) / 1e9)

static inline double mc_iso14251_length_mm(const mc_iso14251_element *element)
{
    const int64_t length = element->end_nm - element->start_nm;
    return (double)(element->pass == 2 ? -length : length) / 1e6;
}

/* The tracks of a mark or a gap that contradict a pattern with tone on tracks `tone`. */
static inline uint32_t mc_iso14251_contradictions(const mc_iso14251_element *element, uint32_t tone)
{
    return (element->tone & ~tone) | (element->ones & tone);
}

/* One period of the tone on a track whose tone is not foreign, as mc_iso14251_tone_bits_at(). */
static inline unsigned mc_iso14251_tone_bits(const mc_iso14251_element *element, unsigned track)
{
    return element->unusual_tone >> track & 1 ? element->unusual_bits[track]
                                              : MC_ISO14251_TONE_BITS;
}

static inline bool mc_iso14251_is_near(const mc_iso14251_element *element, uint32_t tone)
{
    return mc_iso14251_track_count(mc_iso14251_contradictions(element, tone)) <=
           MC_ISO14251_STRAY_TRACKS;
}

/* Whether an element of this kind takes a count (11.2). */
static inline bool mc_iso14251_is_data(mc_iso14251_kind kind)
{
    return kind == MC_ISO14251_BLOCK || kind == MC_ISO14251_TAPE_MARK;
}

/* Whether the tape there holds neither a block nor a pattern. */
static inline bool mc_iso14251_is_unreadable(mc_iso14251_kind kind)
{
    return kind == MC_ISO14251_BLANK || kind == MC_ISO14251_NOISE;
}

#endif
