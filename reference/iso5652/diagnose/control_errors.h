/* ISO 5652, 10: holds control sub-groups against their patterns, track by track, and says what
 * could explain each difference. */
#ifndef MC_ISO5652_DIAGNOSE_CONTROL_ERRORS_H
#define MC_ISO5652_DIAGNOSE_CONTROL_ERRORS_H

#include "reference/departure.h"
#include "reference/iso5652/read/area.h"

/* What some tracks have alike, in place of the pattern. */
typedef struct mc_iso5652_control_error {
    mc_departure departure; /* its position is the first wrong sub-group; it has no occasion */
    unsigned found;         /* the cells of that sub-group */
    bool lacks_subgroups;   /* most tracks lack just the outer ones */
    bool may_be_written;    /* a dropout can do this, but a writer's mistake is as likely */
} mc_iso5652_control_error;

typedef struct mc_iso5652_control_errors {
    mc_iso5652_control_error items[MC_ISO5652_TRACKS];
    size_t count;
    unsigned tracks; /* of all of them */
    bool miswritten; /* no damage explains what most tracks have */
} mc_iso5652_control_errors;

/* `found` and `wanted` have `count` sub-groups, in the order of the tape. The X of TERM 2 and the
 * block's silent tracks are passed over. */
mc_iso5652_control_errors mc_iso5652_compare_controls(const mc_iso5652_block *block,
                                                      const mc_iso5652_codes *found,
                                                      const uint8_t *wanted, size_t count);

#endif
