/* The stages of a track's encoder: the plan of its fields, then its bytes, windows and flux. */
#ifndef MC_FLOPPY_FORMAT_TRACK_ENCODER_H
#define MC_FLOPPY_FORMAT_TRACK_ENCODER_H

#include "reference/base/bits.h"
#include "reference/floppy/format/profile.h"

enum { MC_FLOPPY_MAX_BYTES = 1 << 15 };

/* A newly formatted track with the cylinder address `address`, as yet without data or EDCs. */
void mc_floppy_plan_track(mc_floppy_plan *plan, const mc_floppy_profile *profile, unsigned cylinder,
                          unsigned side, const mc_floppy_layout *layout, unsigned address);

/* Works out every EDC. */
void mc_floppy_compute_edcs(mc_floppy_plan *plan, const mc_crc *crc);

/* The plan as a list of sectors, which is all that some containers keep. */
bool mc_floppy_encode_sector_list(const mc_floppy_plan *plan, const mc_crc *crc, unsigned rate,
                                  mc_track *track, mc_error *error);

/* Where a field lies: the start of its zeros, its mark's last byte, and the end of its EDC. */
typedef struct mc_floppy_extent {
    size_t start, mark, end;
} mc_floppy_extent;

typedef struct mc_floppy_bytes {
    mc_modulation modulation;
    uint8_t blank_fill;
    size_t size;
    uint8_t data[MC_FLOPPY_MAX_BYTES];
    uint8_t missing[MC_FLOPPY_MAX_BYTES]; /* the clocks that each byte lacks */
    mc_floppy_extent index_mark;
    mc_floppy_extent identifiers[MC_FLOPPY_MAX_PLANNED], blocks[MC_FLOPPY_MAX_PLANNED];
} mc_floppy_bytes;

/* The bytes run past the turn if the plan does. */
bool mc_floppy_encode_bytes(const mc_floppy_plan *plan, mc_floppy_bytes *bytes, mc_error *error);

/* The bytes as a track, which is all that a DMK image keeps. */
bool mc_floppy_store_bytes(const mc_floppy_plan *plan, const mc_floppy_bytes *bytes,
                           mc_track *track, mc_error *error);

/* Replaces the content of `windows`. */
bool mc_floppy_encode_windows(const mc_floppy_bytes *bytes, mc_bits *windows, mc_error *error);

/* Fills in an empty `flux`: one turn at the nominal rate, with every transition in the middle of
 * its window. */
bool mc_floppy_encode_flux(const mc_floppy_profile *profile, const mc_bits *windows,
                           mc_modulation modulation, mc_flux *flux, mc_error *error);

#endif
