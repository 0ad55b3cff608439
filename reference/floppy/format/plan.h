/* The plan of a track: its fields in order from the index, before they become bytes. */
#ifndef MC_FLOPPY_FORMAT_PLAN_H
#define MC_FLOPPY_FORMAT_PLAN_H

#include "reference/floppy/format/codes.h"

enum { MC_FLOPPY_MAX_PLANNED = 64 };

typedef struct mc_floppy_planned_gap {
    size_t bytes;
    uint8_t fill;
} mc_floppy_planned_gap;

typedef struct mc_floppy_planned_mark {
    unsigned zeros;  /* (00) bytes */
    unsigned syncs;  /* in MFM, starred bytes: (C2)* in an index mark, else (A1)* */
    uint8_t byte;    /* the last one, which in FM is the starred one */
    uint8_t missing; /* the clocks that its starred bytes lack */
    bool blank;      /* gap bytes take the place of the mark and its field */
} mc_floppy_planned_mark;

typedef struct mc_floppy_planned_sector {
    mc_floppy_planned_mark identifier_mark;
    mc_address address;
    uint16_t identifier_edc;
    mc_floppy_planned_gap identifier_gap;
    mc_floppy_planned_mark data_mark;
    const uint8_t *data; /* borrowed */
    uint32_t size;
    uint16_t data_edc;
    mc_floppy_planned_gap data_gap;
} mc_floppy_planned_sector;

typedef struct mc_floppy_plan {
    unsigned cylinder, side;
    mc_modulation modulation;
    uint8_t blank_fill; /* what is recorded for a blank mark and its field */
    mc_floppy_planned_gap before_index_mark;
    mc_floppy_planned_mark index_mark;
    mc_floppy_planned_gap after_index_mark;
    mc_floppy_planned_sector sectors[MC_FLOPPY_MAX_PLANNED];
    size_t sector_count;
    uint8_t track_gap_fill;
    size_t turn; /* bytes; the track gap reaches this far */
} mc_floppy_plan;

#endif
