/* A disk's layout in words, and its common name. */
#ifndef MC_VALIDATOR_ISO7065_LAYOUT_H
#define MC_VALIDATOR_ISO7065_LAYOUT_H

#include "reference/floppy/diagnose/survey.h"

typedef struct mc_iso7065_disk_layout {
    size_t tracks; /* that belong to the disk and have sectors, on any cylinder */
    unsigned sides;
    /* The track of the kind that has the most sectors; both are NULL if there is none. */
    const mc_floppy_track *track;
    const mc_floppy_surveyed_track *usual;
} mc_iso7065_disk_layout;

mc_iso7065_disk_layout mc_iso7065_find_disk_layout(const mc_floppy_survey *survey);

/* Such as "PC 1.44 MB". NULL for part of a disk, for a disk with a track of another kind, and for a
 * layout that has no name or several. */
const char *mc_iso7065_layout_name(const mc_floppy_survey *survey,
                                   const mc_iso7065_disk_layout *layout);

#endif
