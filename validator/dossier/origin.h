/* What kind of evidence a file is, and how much a pass in it proves. */
#ifndef MC_DOSSIER_ORIGIN_H
#define MC_DOSSIER_ORIGIN_H

#include "validator/dossier/claim/scope.h"
#include "validator/dossier/dossier.h"

/* How much a pass in a file of evidence proves, from least to most. A miss counts from any file. */
typedef enum mc_weight {
    MC_WEIGHT_UNSOUND,  /* it has an error, or misses a rule of `image`: it proves nothing */
    MC_WEIGHT_EMPTY,    /* it has no records, so it says nothing of how they are recorded */
    MC_WEIGHT_EXCERPT,  /* it says nothing of the rest of the recording */
    MC_WEIGHT_SPECIMEN, /* an excerpt that proves what a measurement could */
    MC_WEIGHT_WHOLE,
    MC_WEIGHT_SHEET
} mc_weight;

/* The file from which a result comes. */
typedef struct mc_origin {
    const char *name;
    mc_weight weight;
    mc_evidence evidence;
    bool some_tracks; /* it is a capture, and lacks a track that the claim covers */
} mc_origin;

/* A whole recording, and not an image of its records, which keeps nothing of how they were written.
 */
bool mc_origin_is_whole_recording(mc_origin origin);

bool mc_origin_is_capture(mc_origin origin);

/* Refuses a `track` for what is no capture of one track, and an `uncertainty` for a sheet. */
bool mc_origin_of(mc_origin *origin, const mc_claim *claim, const mc_evidence_file *file,
                  const mc_result *result, mc_error *error);

/* The first rule of `image` that the file misses, or its error; or NULL if it is sound. */
const char *mc_flaw_of(const mc_result *result);

#endif
