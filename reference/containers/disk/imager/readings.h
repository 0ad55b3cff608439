/* One track's flux from several readings of it, between which the capture was stopped.
 *
 * Readings are joined only at the index. Anywhere else the identifier of one sector could come to
 * stand before the data of another, and both would verify. So of two readings of 1.25 turns from
 * the index, the track gets the first turn of one and all of the other. Where no reading has a
 * whole turn, the last is used that is about as long as any, since an imager stops once it has
 * read the track well. */
#ifndef MC_CONTAINERS_DISK_IMAGER_READINGS_H
#define MC_CONTAINERS_DISK_IMAGER_READINGS_H

#include "reference/containers/container.h"

/* Starts as {0}. */
typedef struct mc_readings {
    mc_flux reading; /* in hand */
    bool full;       /* it has reached a limit of mc_flux */
    bool left_out;   /* some flux of the file is in no track */
} mc_readings;

/* Starts a reading of at most `transitions`. */
bool mc_readings_begin(mc_readings *self, double tick, size_t transitions, mc_error *error);

/* Lets time pass in the reading, after which there may be a transition. */
static inline void mc_readings_advance(mc_readings *self, uint32_t ticks, bool transition)
{
    mc_flux *const flux = &self->reading;
    self->full |= flux->count == MC_FLUX_MAX_TRANSITIONS || flux->end > INT32_MAX - ticks;
    if (!self->full) {
        flux->end += ticks;
        flux->times[flux->count] = flux->end;
        flux->count += transition;
    }
}

/* Notes an index pulse at the present end of the reading. */
void mc_readings_index(mc_readings *self);

/* Adds the reading to `track`, which starts empty. */
bool mc_readings_join(mc_readings *self, mc_flux *track, mc_error *error);

/* Sends a remark if any flux was left out. */
void mc_readings_remark(const mc_readings *self, const mc_context *context);

void mc_readings_free(mc_readings *self);

#endif
