/* The layout of a disk, of the profile's format or another, as the disk itself shows it: which
 * tracks belong to it, and which sectors each ought to have. */
#ifndef MC_FLOPPY_DIAGNOSE_SURVEY_H
#define MC_FLOPPY_DIAGNOSE_SURVEY_H

#include "reference/containers/container.h"
#include "reference/floppy/diagnose/sector_numbers.h"
#include "reference/floppy/read/disk.h"

typedef enum mc_floppy_role {
    MC_FLOPPY_ROLE_OUTSIDE, /* past the last cylinder, on an unused side, or outside an excerpt */
    MC_FLOPPY_ROLE_DATA,
    MC_FLOPPY_ROLE_BAD,  /* of a cylinder that the disk declares bad */
    MC_FLOPPY_ROLE_ECHO, /* the head read another cylinder again: between two, or at its stop */
} mc_floppy_role;

typedef struct mc_floppy_surveyed_track {
    mc_floppy_role role;

    /* What it has. */
    const mc_sector *typical; /* as mc_floppy_typical_sector() */
    mc_floppy_numbers found;  /* of the identifiers that verify */

    /* What it ought to have, if it holds data. */
    mc_floppy_numbers expected;
    uint32_t size;
    bool certain; /* other tracks or the profile bear `expected` out */
} mc_floppy_surveyed_track;

typedef struct mc_floppy_survey {
    const mc_floppy_disk *disk;
    mc_floppy_surveyed_track tracks[MC_MAX_CYLINDERS][MC_SIDES];
    unsigned cylinders, sides; /* that reach to the last track with data or an identifier */
    unsigned step;             /* 2 where the drive has two cylinders for each of the disk's */
    unsigned formatted;        /* the disk's cylinders, up to the last that is formatted or bad */
    unsigned usual;            /* how many its layout usually has */
    unsigned held;             /* tracks in the input */
    bool whole;                /* the input is meant as all of a disk, and was read to its end */
    bool few;                  /* it has fewer tracks than any disk */
    bool overstepped;          /* the addresses rise by two from cylinder to cylinder */
} mc_floppy_survey;

/* `broken` says that decoding ended with an error, which explains the tracks that the disk lacks.
 * Release the result with free(). */
mc_floppy_survey *mc_floppy_survey_disk(const mc_floppy_disk *disk, const mc_input *input,
                                        bool broken, mc_error *error);

#endif
