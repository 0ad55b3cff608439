/* The recording method that a drive's density code stands for. */
#ifndef MC_CONTAINERS_TAPE_DRIVE_DENSITY_H
#define MC_CONTAINERS_TAPE_DRIVE_DENSITY_H

#include <stdint.h>

typedef enum mc_density_method {
    MC_DENSITY_UNKNOWN, /* the drive's default, or a code that we do not know */
    MC_DENSITY_OTHER,   /* known to be none of the following */
    MC_DENSITY_9_TRACK_GCR,
    MC_DENSITY_QUARTER_INCH_PE,
    MC_DENSITY_36_TRACK,
    MC_DENSITY_VXA_1
} mc_density_method;

typedef struct mc_density {
    uint8_t code;
    mc_density_method method;
    const char *words; /* such as "9-track, 1600 cpi phase encoding" */
} mc_density;

/* Makers have given some codes more than one meaning, so the drive's name counts too. */
mc_density mc_density_of(uint8_t code, const char *drive_name);

#endif
