/* The edits of an ISO 4057 spec, each applied between two stages of the encoder. */
#ifndef MC_VECTORS_ISO4057_EDITS_H
#define MC_VECTORS_ISO4057_EDITS_H

#include "reference/iso4057/capture/playback.h"
#include "reference/iso4057/format/encoder.h"
#include "vectors/edits.h"
#include "vectors/spec.h"

typedef enum mc_iso4057_stage {
    MC_ISO4057_STAGE_POSITION,    /* before anything: the block's track, gap, density and CRC */
    MC_ISO4057_STAGE_PARTS,       /* its bits */
    MC_ISO4057_STAGE_WINDOWS,     /* its windows */
    MC_ISO4057_STAGE_TRANSITIONS, /* their positions and amplitudes; captures only */
    MC_ISO4057_STAGE_SPIKES,      /* those that a probe adds, which belong to no window */
    MC_ISO4057_STAGE_BEFORE,      /* what is recorded in the gap before it */
    MC_ISO4057_STAGE_AFTER
} mc_iso4057_stage;

/* One block on its way through the encoder. */
typedef struct mc_iso4057_edited_block {
    mc_stream stream;              /* of the output */
    const mc_run_writer *cells;    /* where the output is cells; else NULL */
    mc_iso4057_playback *playback; /* where it is a capture; else NULL */
    uint64_t number;               /* from 1, counting control blocks too */
    unsigned convention;
    double gap_mm;  /* before it; from the LP marker for a track's first */
    bool new_track; /* `run.track` starts with it */
    mc_iso4057_parts parts;
    mc_iso4057_run run;
    mc_iso4057_flux_transition *transitions;
    size_t count, capacity;
} mc_iso4057_edited_block;

/* Checks the names and keys of all edits, and that the output can express them. */
bool mc_iso4057_read_edits(mc_edits *edits, const mc_yaml *list, mc_stream stream, mc_error *error);

/* Applies the edits of this stage and of this block. */
bool mc_iso4057_apply_edits(mc_edits *edits, mc_iso4057_stage stage, mc_iso4057_edited_block *block,
                            mc_error *error);

/* The key `crc` of a map: a convention's name. */
unsigned mc_iso4057_convention_of(const mc_yaml *map, unsigned otherwise, mc_error *error);

#endif
