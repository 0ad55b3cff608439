/* The encoder's stages: a plan of a track's fields, then its bytes, its windows, and its flux. */
#ifndef MC_ISO7065_PLAN_H
#define MC_ISO7065_PLAN_H

#include "reference/base/bits.h"
#include "reference/iso7065/format.h"

enum { MC_ISO7065_MAX_PLANNED = 64, MC_ISO7065_MAX_BYTES = 1 << 15 };

typedef struct mc_iso7065_planned_gap {
    size_t bytes;
    uint8_t fill;
} mc_iso7065_planned_gap;

typedef struct mc_iso7065_planned_mark {
    unsigned zeros, syncs;
    uint8_t byte;
    uint8_t missing; /* the clocks that its starred bytes lack */
    bool blank;      /* gap bytes take the place of the mark and its field, as in 7.5.1 */
} mc_iso7065_planned_mark;

typedef struct mc_iso7065_planned_sector {
    mc_iso7065_planned_mark identifier_mark;
    mc_address address;
    uint16_t identifier_edc;
    mc_iso7065_planned_gap identifier_gap;
    mc_iso7065_planned_mark data_mark;
    const uint8_t *data; /* borrowed */
    uint32_t size;
    uint16_t data_edc;
    mc_iso7065_planned_gap data_gap;
} mc_iso7065_planned_sector;

typedef struct mc_iso7065_plan {
    unsigned cylinder, side;
    mc_modulation modulation;
    mc_iso7065_planned_gap before_index_mark;
    mc_iso7065_planned_mark index_mark;
    mc_iso7065_planned_gap after_index_mark;
    mc_iso7065_planned_sector sectors[MC_ISO7065_MAX_PLANNED];
    size_t sector_count;
    uint8_t track_gap_fill;
    size_t turn; /* bytes; the track gap reaches this far */
} mc_iso7065_plan;

/* Clauses 5 and 6: a track with the address `address`, as yet without data or EDCs. */
void mc_iso7065_plan_good(mc_iso7065_plan *plan, unsigned cylinder, unsigned side,
                          const mc_iso7065_shape *shape, unsigned address);

/* 7.5: a track of a bad cylinder, as yet without EDCs. */
void mc_iso7065_plan_bad(mc_iso7065_plan *plan, unsigned cylinder, unsigned side,
                         const mc_iso7065_shape *shape);

/* Works out every EDC. */
void mc_iso7065_plan_seal(mc_iso7065_plan *plan, const mc_crc *crc);

/* The plan as a list of sectors, which is all that some containers keep. */
bool mc_iso7065_plan_list(const mc_iso7065_plan *plan, const mc_crc *crc, mc_track *track,
                          mc_error *error);

/* Where a field lies: the start of its zeros, its mark's last byte, and the end of its EDC. */
typedef struct mc_iso7065_extent {
    size_t start, mark, end;
} mc_iso7065_extent;

typedef struct mc_iso7065_bytes {
    mc_modulation modulation;
    size_t size;
    uint8_t data[MC_ISO7065_MAX_BYTES];
    uint8_t missing[MC_ISO7065_MAX_BYTES]; /* the clocks that each byte lacks */
    mc_iso7065_extent index_mark;
    mc_iso7065_extent identifiers[MC_ISO7065_MAX_PLANNED], blocks[MC_ISO7065_MAX_PLANNED];
} mc_iso7065_bytes;

/* The bytes run past the turn if the plan does. */
bool mc_iso7065_lay_bytes(const mc_iso7065_plan *plan, mc_iso7065_bytes *bytes, mc_error *error);

/* The bytes as a track, which is all that a DMK image keeps. */
bool mc_iso7065_bytes_track(const mc_iso7065_plan *plan, const mc_iso7065_bytes *bytes,
                            mc_track *track, mc_error *error);

/* Replaces the content of `windows`. */
bool mc_iso7065_lay_windows(const mc_iso7065_bytes *bytes, mc_bits *windows, mc_error *error);

/* Fills in an empty `flux`: one turn at the nominal rate, with every transition in its place. */
bool mc_iso7065_lay_flux(const mc_bits *windows, mc_modulation modulation, mc_flux *flux,
                         mc_error *error);

#endif
