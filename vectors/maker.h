/* A standard's part of the generator. */
#ifndef MC_VECTORS_MAKER_H
#define MC_VECTORS_MAKER_H

#include "reference/containers/container.h"
#include "vectors/spec.h"

typedef struct mc_maker {
    const char *standard;

    /* Runs the reference encoder's stages, applies the spec's edits between them, and writes
     * the recording to `output`. It puts the data that was recorded, which is what a decoder
     * must give, to `payload`. The same spec gives the same bytes on every machine: take chance
     * from the spec's seed, and from libm use only what IEEE 754 makes exact (sqrt, floor, rint).
     * A mistake in the spec, an edit that hits nothing among them, is an MC_YAML_ERROR; a fault
     * that the output's container cannot express is an MC_ERROR_UNSUPPORTED. */
    bool (*make)(const mc_spec *spec, mc_output *output, const mc_record_writer *payload,
                 mc_error *error);
} mc_maker;

/* NULL for an unknown standard. */
const mc_maker *mc_maker_named(const char *standard);

/* Makes one vector in memory or on disk; neither finishes nor commits the output.
 * An error names the spec's file and the vector. */
bool mc_make_vector(const mc_spec *spec, mc_output *output, const mc_record_writer *payload,
                    mc_error *error);

#endif
