/* Which sectors a track ought to have, on a disk of this format or another. */
#ifndef MC_FLOPPY_DIAGNOSE_EXPECTED_SECTORS_H
#define MC_FLOPPY_DIAGNOSE_EXPECTED_SECTORS_H

#include "reference/floppy/read/disk.h"

/* Sectors `first` to `first + count - 1`, each of `size` bytes. */
typedef struct mc_floppy_expected_sectors {
    unsigned first, count;
    uint32_t size;
} mc_floppy_expected_sectors;

/* Goes by the profile where the track's kind of sector fits it, and by the disk's other tracks
 * of that kind. A track without sectors is taken to be like its neighbours. */
mc_floppy_expected_sectors mc_floppy_expected_sectors_of(const mc_floppy_disk *disk,
                                                         unsigned cylinder, unsigned side);

/* The first sector with the track's commonest size code; NULL if it has no ordinary sector. */
const mc_sector *mc_floppy_typical_sector(const mc_floppy_track *track);

/* The size code of most of the track's blocks, which the length byte may misstate. Where no code
 * stands for any of them, it is that of the typical sector. */
unsigned mc_floppy_usual_code(const mc_floppy_track *track, const mc_sector *typical);

#endif
