/* Which sectors a track ought to have, on a disk of this format or another. */
#ifndef MC_ISO7065_PLACES_H
#define MC_ISO7065_PLACES_H

#include "reference/iso7065/disk.h"

/* Sectors `first` to `first + count - 1`, each of `size` bytes. */
typedef struct mc_iso7065_places {
    unsigned first, count;
    uint32_t size;
} mc_iso7065_places;

/* Goes by the standard where the track's kind of sector fits it, and by the disk's other tracks
 * of that kind. A track without sectors is taken to be like its neighbours. */
mc_iso7065_places mc_iso7065_places_of(const mc_iso7065_disk *disk, unsigned cylinder,
                                       unsigned side);

/* The first sector with the track's commonest size code; NULL if it has no ordinary sector. */
const mc_sector *mc_iso7065_typical_sector(const mc_iso7065_track *track);

/* The size code of most of the track's blocks, which the length byte may misstate. Where no code
 * stands for any of them, it is that of the typical sector. */
unsigned mc_iso7065_usual_code(const mc_iso7065_track *track, const mc_sector *typical);

#endif
