/* A tape drive as an input, and what it tells beside its records. */
#ifndef MC_CONTAINERS_TAPE_DRIVE_DRIVE_INPUT_H
#define MC_CONTAINERS_TAPE_DRIVE_DRIVE_INPUT_H

#include "reference/containers/container.h"
#include "reference/containers/tape/drive/density.h"
#include "reference/containers/tape/drive/drive.h"

/* Its `open` takes over the mc_drive that it finds as the input's `state`. */
extern const mc_container mc_drive_container;

/* The names under which a result has these facts. The values of the last two start with a number.
 */
#define MC_FACT_DRIVE "drive"
#define MC_FACT_DENSITY "density code"
#define MC_FACT_RECOVERED "recovered errors"

typedef struct mc_drive_facts {
    const char *name;
    mc_density density; /* as the drive gives it, whatever the setting `density` says */
    uint64_t recovered; /* so far */
} mc_drive_facts;

/* False for any other input. */
bool mc_drive_facts_of(const mc_input *input, mc_drive_facts *facts);

/* By the setting `density`, or else by the drive; MC_DENSITY_UNKNOWN for any other input. */
mc_density mc_input_density(const mc_input *input);

#endif
