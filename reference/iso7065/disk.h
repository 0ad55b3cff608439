/* The sectors of a whole disk, and the pass over an input that finds them. */
#ifndef MC_ISO7065_DISK_H
#define MC_ISO7065_DISK_H

#include "reference/base/arena.h"
#include "reference/containers/container.h"
#include "reference/iso7065/reading.h"

enum { MC_ISO7065_MAX_DISK_BYTES = 16 << 20, MC_ISO7065_MAX_THREADS = 8 };

typedef struct mc_iso7065_track {
    bool present;       /* the input has it */
    bool whole;         /* what is not listed is not there */
    bool recorded;      /* the input shows transitions or bytes on it */
    bool unplaced;      /* its place was taken from its identifiers */
    bool ordered;       /* the list starts where the track does */
    bool marked_bad;    /* it has an identifier of a bad cylinder that verifies */
    mc_track_form form; /* in the input */
    mc_listing listing;
    unsigned rate;
    const mc_sector *sectors;
    size_t sector_count;
    const uint8_t *bytes;
} mc_iso7065_track;

typedef struct mc_iso7065_disk {
    mc_iso7065_track tracks[MC_MAX_CYLINDERS][MC_SIDES];
    unsigned cylinders, sides; /* that reach to the last track with an identifier */
    size_t size;
    mc_arena *arena;
} mc_iso7065_disk;

mc_iso7065_disk *mc_iso7065_disk_create(mc_error *error);
void mc_iso7065_disk_free(mc_iso7065_disk *disk);

/* Sees each track's reading. `prepare` runs for several tracks at once, each with `room_size`
 * bytes that start as zeros and are used again. `take` follows with the same room, for
 * one track at a time and in the input's order. */
typedef struct mc_iso7065_observer {
    void *state;
    size_t room_size;
    void (*prepare)(const void *state, void *room, const mc_iso7065_reading *reading);
    void (*take)(void *state, const void *room, const mc_iso7065_reading *reading);
} mc_iso7065_observer;

/* Reads an input of tracks or logic edges into `disk`, which after an error holds all that came
 * before it. `observer` may be NULL. */
bool mc_iso7065_scan(mc_input *input, const mc_iso7065_observer *observer, mc_iso7065_disk *disk,
                     mc_error *error);

/* Keeps a copy of a track's sectors. */
bool mc_iso7065_disk_add(mc_iso7065_disk *disk, const mc_iso7065_reading *reading, mc_error *error);

/* 7.2: whether both tracks are marked bad. One is enough where the input lacks the other. */
bool mc_iso7065_is_bad(const mc_iso7065_disk *disk, unsigned cylinder);

/* Whether the identifiers after this cylinder show that it has no address (7.4.2.2.1). */
bool mc_iso7065_is_passed_over(const mc_iso7065_disk *disk, unsigned cylinder);

/* The size code, from 1 to 3, that most sectors outside cylinder 00 have; 0 if none has one. */
unsigned mc_iso7065_size_code(const mc_iso7065_disk *disk);

/* The commonest cylinder address on a cylinder, or -1. */
int mc_iso7065_address_at(const mc_iso7065_disk *disk, unsigned cylinder);

/* The best sector with this number, or NULL. */
const mc_sector *mc_iso7065_sector(const mc_iso7065_track *track, unsigned number);

static inline bool mc_iso7065_sector_marks_bad(const mc_sector *sector, mc_listing listing)
{
    return mc_iso7065_marks_bad(sector->address, listing == MC_LISTING_FULL);
}

#endif
