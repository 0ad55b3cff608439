/* What FluxEngine's two kinds of .flux file share: the byte code of a track. */
#ifndef MC_CONTAINERS_DISK_IMAGER_FLUXENGINE_H
#define MC_CONTAINERS_DISK_IMAGER_FLUXENGINE_H

#include "reference/containers/disk/imager/readings.h"

typedef enum mc_fluxengine_code {
    /* 80 is a transition, 81 an index pulse, and any other byte a number of ticks. */
    MC_FLUXENGINE_EVENTS,
    /* Six bits of ticks, then 80 for a transition and 40 for an index pulse. 00 parts readings. */
    MC_FLUXENGINE_FLAGS
} mc_fluxengine_code;

/* Joins the readings in `data` to `track`. */
bool mc_fluxengine_play(mc_readings *readings, mc_fluxengine_code code, const uint8_t *data,
                        size_t size, mc_flux *track, mc_error *error);

#endif
