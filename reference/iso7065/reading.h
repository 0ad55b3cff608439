/* All that the decoder saw on one track. */
#ifndef MC_ISO7065_READING_H
#define MC_ISO7065_READING_H

#include "reference/base/context.h"
#include "reference/iso7065/fields.h"
#include "reference/iso7065/turns.h"
#include "reference/signal/cells/pll.h"

enum { MC_ISO7065_MAX_SIGHTINGS = MC_FLUX_MAX_TURNS + 2 };

/* One pass of a sector under the head. */
typedef struct mc_iso7065_sighting {
    const mc_iso7065_field *index_mark; /* just before the identifier, or NULL */
    const mc_iso7065_field *identifier;
    const mc_iso7065_field *block; /* or NULL */
    const mc_iso7065_field *next;  /* the identifier that follows with no mark between, or NULL */
    double time;                   /* of the last byte of the identifier's mark */
} mc_iso7065_sighting;

typedef struct mc_iso7065_sightings {
    mc_iso7065_sighting items[MC_ISO7065_MAX_SIGHTINGS];
    size_t count;
    double angle; /* in turns */
} mc_iso7065_sightings;

/* Starts as {0}, and may be used again. */
typedef struct mc_iso7065_reading {
    const mc_track *source;
    const mc_track *listed; /* the best reading of each sector, in the order of the track */
    bool whole;             /* at least a turn was seen, so what is not listed is not there */

    /* The rest is for a source of bytes or flux. */
    const mc_flux *flux;
    mc_iso7065_turns turns;
    double seam; /* the time at which the two ends of a single turn were joined, or 0 */
    mc_iso7065_windows windows;
    double window;        /* ticks, on average; a guess if there are no fields, and 0 without one */
    bool from_index_mark; /* the list of sectors starts at an index mark */
    mc_clocked clocked;
    mc_iso7065_fields fields;
    mc_iso7065_sightings sightings[MC_TRACK_MAX_SECTORS]; /* of each listed sector */

    /* Working room. */
    mc_track found, rebuilt, unrolled;
    mc_clocked other_clocked;
    mc_iso7065_fields other_fields;
    mc_bits bits;
    struct mc_iso7065_bytes *bytes;
} mc_iso7065_reading;

/* `track` and `crc` must outlive the use of the reading. Of `context`, only settings are read. */
bool mc_iso7065_read(mc_iso7065_reading *reading, const mc_track *track, const mc_crc *crc,
                     const mc_context *context, mc_error *error);
void mc_iso7065_reading_free(mc_iso7065_reading *reading);

/* The density, as a share of the nominal one: by angle, and by the clock at the nominal speed.
 * Each is 0 where it is not known. */
double mc_iso7065_density(const mc_iso7065_reading *reading);
double mc_iso7065_rate(const mc_iso7065_reading *reading);

/* --- The steps of mc_iso7065_read() --- */

/* Gives the bytes of `source` their clocks again, and fills in `rebuilt` with their flux. */
bool mc_iso7065_restore_clocks(mc_iso7065_reading *reading, mc_error *error);

/* From `flux`: finds the modulation and rate, and fills in `clocked`, `fields` and `window`. */
bool mc_iso7065_recover(mc_iso7065_reading *reading, mc_error *error);

/* Changes `clocked.steps` where that makes a field verify. True if it did, and false on an error.
 */
bool mc_iso7065_settle_doubts(mc_iso7065_reading *reading, mc_error *error);

/* From `fields` and `turns`: fills in `sightings` and `found`. Only identifiers from `from` up to
 * `end` count. */
bool mc_iso7065_gather(mc_iso7065_reading *reading, double from, double end, mc_error *error);

#endif
