/* Which records a tape's encoder takes, and the words in which it refuses the others. */
#ifndef MC_RECORD_LIMITS_H
#define MC_RECORD_LIMITS_H

#include "reference/containers/records.h"

typedef struct mc_record_limits {
    const char *clause; /* that limits the size, such as "ISO 5652, 11.1" */
    size_t least, most; /* bytes */
    const char *remedy; /* for a record that is too long, or NULL */
    uint64_t records;   /* so far, without marks, as `decode` counts them. Starts as 0 */
} mc_record_limits;

/* Marks are taken. A record of another size is an MC_ERROR_UNSUPPORTED, and so is a bad one, which
 * right check characters would pass off as good. */
bool mc_record_limits_admit(mc_record_limits *limits, const mc_record *record, mc_error *error);

#endif
