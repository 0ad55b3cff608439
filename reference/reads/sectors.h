/* The sectors that several reads have of one track of a disk. */
#ifndef MC_READS_SECTORS_H
#define MC_READS_SECTORS_H

#include "reference/reads/read.h"

/* In rising order of worth. */
typedef enum mc_sector_worth {
    MC_WORTH_NONE,   /* the read neither has it nor misses it */
    MC_WORTH_LOST,   /* not found, or without data */
    MC_WORTH_FILLER, /* a converter's text in place of the data */
    MC_WORTH_BAD,
    MC_WORTH_DECLARED, /* the disk itself declares it defective */
    MC_WORTH_GOOD
} mc_sector_worth;

typedef struct mc_read_sector {
    mc_sector_worth worth;
    const mc_sector *sector; /* or NULL */
    const uint8_t *data;
} mc_read_sector;

typedef struct mc_read_track {
    const mc_floppy_track *track; /* NULL where the read has no such track of the disk */
    const mc_floppy_surveyed_track *layout;
    mc_read_sector sectors[MC_FLOPPY_NUMBERS]; /* by number */
} mc_read_track;

/* Fills in a track for each read. `cylinder` is the disk's, whatever the steps of the drive. A raw
 * image has no numbers of its own, and takes those of a read with as many sectors on the track. */
void mc_read_tracks(mc_read *const *reads, size_t count, unsigned cylinder, unsigned side,
                    mc_read_track *tracks);

/* Whether the read is of a raw image. */
bool mc_read_is_raw(const mc_read *read);

/* Both have data, and it is the same. */
bool mc_same_sector_data(const mc_read_sector *a, const mc_read_sector *b);

#endif
