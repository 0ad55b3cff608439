/* All in which one IBM-style disk differs from another. A standard supplies one profile, and the
 * rest of reference/floppy works from that. */
#ifndef MC_FLOPPY_FORMAT_PROFILE_H
#define MC_FLOPPY_FORMAT_PROFILE_H

#include "reference/floppy/format/plan.h"

/* The gaps and marks of a newly formatted track in one mode of recording, in their order. */
typedef struct mc_floppy_track_format {
    mc_floppy_planned_gap before_index_mark;
    mc_floppy_planned_mark index_mark;
    mc_floppy_planned_gap after_index_mark;
    mc_floppy_planned_mark identifier_mark;
    mc_floppy_planned_gap identifier_gap;
    mc_floppy_planned_mark data_mark;
    uint8_t fill;  /* of the data block gaps and the track gap */
    unsigned turn; /* bytes, at the nominal density */
} mc_floppy_track_format;

/* How a track is divided into sectors. */
typedef struct mc_floppy_layout {
    mc_modulation modulation;
    uint8_t size_code;
    unsigned sectors;
    unsigned data_gap; /* bytes */
} mc_floppy_layout;

typedef struct mc_floppy_profile {
    unsigned rpm;
    unsigned rate; /* kbit/s in MFM at that speed; FM has half */
    unsigned cylinders;
    unsigned last_address; /* good cylinders after the one with this address are spares */
    const mc_floppy_track_format *formats[MC_MFM + 1]; /* by modulation */

    const mc_floppy_layout *layouts;          /* by size code, from 0 to `max_size_code` */
    unsigned min_size_code, max_size_code;    /* outside cylinder 00; at least 1 */
    unsigned cylinder_0_size_codes[MC_SIDES]; /* by side */

    uint8_t defective_letter; /* the first byte of a deleted block that has a defective area */

    /* Changes the plan of a good track into that of a track of a bad cylinder. */
    void (*make_bad)(mc_floppy_plan *plan);
} mc_floppy_profile;

/* The nominal length of a window, which is half a bit cell. */
static inline double mc_floppy_window_seconds(const mc_floppy_profile *profile,
                                              mc_modulation modulation)
{
    const double bits_per_second = 1000.0 * profile->rate / (modulation == MC_FM ? 2 : 1);
    return 0.5 / bits_per_second;
}

/* NULL if the profile has none for this size code. */
static inline const mc_floppy_layout *mc_floppy_layout_of(const mc_floppy_profile *profile,
                                                          unsigned size_code)
{
    return size_code <= profile->max_size_code ? &profile->layouts[size_code] : NULL;
}

/* The layout of a track on a disk whose sectors have `size_code` outside cylinder 00. */
static inline const mc_floppy_layout *mc_floppy_layout_at(const mc_floppy_profile *profile,
                                                          unsigned cylinder, unsigned side,
                                                          unsigned size_code)
{
    return mc_floppy_layout_of(profile,
                               cylinder == 0 ? profile->cylinder_0_size_codes[side] : size_code);
}

#endif
