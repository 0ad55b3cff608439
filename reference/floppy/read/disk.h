/* The sectors of a whole disk. */
#ifndef MC_FLOPPY_READ_DISK_H
#define MC_FLOPPY_READ_DISK_H

#include "reference/base/arena.h"
#include "reference/floppy/read/decoded_track.h"

enum { MC_FLOPPY_MAX_DISK_BYTES = 16 << 20 };

typedef struct mc_floppy_track {
    bool present;       /* the input has it */
    bool whole;         /* what is not listed is not there */
    bool recorded;      /* the input shows transitions or bytes on it */
    bool captured;      /* it is flux from a drive, so that an empty one is no converter's filler */
    bool unplaced;      /* its cylinder and side were taken from its identifiers */
    bool ordered;       /* the list starts where the track does */
    bool marked_bad;    /* it has an identifier of a bad cylinder that verifies */
    mc_track_form form; /* in the input */
    mc_listing listing;
    unsigned rate;
    const mc_sector *sectors;
    size_t sector_count;
    const uint8_t *bytes;
} mc_floppy_track;

typedef struct mc_floppy_disk {
    const mc_floppy_profile *profile;
    mc_floppy_track tracks[MC_MAX_CYLINDERS][MC_SIDES];
    unsigned cylinders, sides; /* that reach to the last track with an identifier */
    size_t size;
    bool rx02; /* some sector is of DEC RX02, and verifies */
    mc_arena *arena;
} mc_floppy_disk;

mc_floppy_disk *mc_floppy_disk_create(const mc_floppy_profile *profile, mc_error *error);
void mc_floppy_disk_free(mc_floppy_disk *disk);

/* Keeps a copy of a track's sectors. */
bool mc_floppy_disk_add(mc_floppy_disk *disk, const mc_floppy_decoded_track *decoded,
                        mc_error *error);

/* The same for a whole list of sectors. */
bool mc_floppy_disk_add_list(mc_floppy_disk *disk, const mc_track *sectors, mc_error *error);

/* Whether both tracks are marked bad. One is enough where the input lacks the other. */
bool mc_floppy_is_bad(const mc_floppy_disk *disk, unsigned cylinder);

/* Whether the identifiers after this cylinder show that it has no address. */
bool mc_floppy_is_passed_over(const mc_floppy_disk *disk, unsigned cylinder);

/* The profile's size code that most sectors outside cylinder 00 have; 0 if none has one. */
unsigned mc_floppy_size_code(const mc_floppy_disk *disk);

/* The commonest cylinder address on a cylinder, or -1. */
int mc_floppy_address_at(const mc_floppy_disk *disk, unsigned cylinder);

/* The best sector with this number, or NULL. */
const mc_sector *mc_floppy_sector(const mc_floppy_track *track, unsigned number);

/* Whether the sector's data, if it has any, cannot be trusted. */
static inline bool mc_floppy_sector_is_bad(const mc_sector *sector)
{
    return sector->data == MC_DATA_BAD || sector->bad_identifier;
}

static inline bool mc_floppy_sector_marks_bad(const mc_sector *sector, mc_listing listing)
{
    return mc_floppy_marks_bad(sector->address, listing == MC_LISTING_FULL);
}

#endif
