/* All that the decoder saw on one track. */
#ifndef MC_FLOPPY_READ_DECODED_TRACK_H
#define MC_FLOPPY_READ_DECODED_TRACK_H

#include "reference/floppy/read/field.h"
#include "reference/floppy/read/turns.h"
#include "reference/signal/cells/pll.h"

enum { MC_FLOPPY_MAX_READS = MC_FLUX_MAX_TURNS + 2 };

/* One read of a sector: what passed under the head in one turn. */
typedef struct mc_floppy_sector_read {
    const mc_floppy_field *index_mark; /* just before the identifier, or NULL */
    const mc_floppy_field *identifier;
    const mc_floppy_field *block; /* or NULL */
    const mc_floppy_field *next;  /* the identifier that follows with no mark between, or NULL */
    double time;                  /* of the last byte of the identifier's mark */
} mc_floppy_sector_read;

typedef struct mc_floppy_sector_reads {
    mc_floppy_sector_read items[MC_FLOPPY_MAX_READS];
    size_t count;
    double angle; /* in turns */
} mc_floppy_sector_reads;

/* Starts as {0}, and may be used again. */
typedef struct mc_floppy_decoded_track {
    const mc_track *source;
    const mc_track *listed; /* the best read of each sector, in the order of the track */
    bool whole;             /* at least a turn was seen, so what is not listed is not there */
    uint64_t work;          /* that the track took; see work_limit.h */

    /* The rest is for a source of bytes or flux. */
    const mc_flux *flux;
    mc_floppy_turns turns;
    double seam; /* the time at which the two ends of a single turn were joined, or 0 */
    mc_floppy_windows windows;
    double window;        /* ticks, on average; a guess if there are no fields, and 0 without one */
    bool from_index_mark; /* the list of sectors starts at an index mark */
    mc_pll_output clocked;
    mc_floppy_fields fields;
    mc_floppy_sector_reads reads[MC_TRACK_MAX_SECTORS]; /* of each listed sector */

    /* Workspace. */
    mc_track found, rebuilt, unrolled;
    mc_pll_output other_clocked;
    mc_floppy_fields other_fields;
    mc_bits bits;
    struct mc_floppy_bytes *bytes;
} mc_floppy_decoded_track;

/* The density as a share of the nominal one, at which a turn holds `turn_bytes`; 0 if unknown. */
double mc_floppy_density(const mc_floppy_decoded_track *decoded, unsigned turn_bytes);

/* The data rate as a share of the profile's; 0 if unknown. */
double mc_floppy_rate(const mc_floppy_decoded_track *decoded);

static inline bool mc_floppy_is_timed(const mc_floppy_decoded_track *decoded)
{
    return decoded->flux && decoded->flux->timing != MC_TIMING_NONE;
}

/* Whether the field verifies, is in the track's own code, and is no deleted block that says it has
 * a defective area. Only such a field says anything of its writer's clocks and timing. */
bool mc_floppy_is_sound(const mc_floppy_decoded_track *decoded, const mc_floppy_field *field);

void mc_floppy_decoded_track_free(mc_floppy_decoded_track *decoded);

#endif
