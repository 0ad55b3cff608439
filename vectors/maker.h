/* A standard's part of the generator. */
#ifndef MC_VECTORS_MAKER_H
#define MC_VECTORS_MAKER_H

#include "reference/containers/container.h"
#include "vectors/answers/answers.h"
#include "vectors/spec.h"

/* A conforming recording whose data `magcheck run` gives to an encoder. */
typedef struct mc_encoder_case {
    const char *name;
    const char *about;
    const char *keys; /* the rest of its spec, as YAML, such as "payload: [80, mark]" */
} mc_encoder_case;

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

    /* Those that reach this standard's own edges, up to one with no name; may be NULL. Every tape
     * is also given the cases of runners/run/encoder_cases.c. */
    const mc_encoder_case *encoder_cases;

    const mc_answer_stage *known_answers; /* may be NULL */
} mc_maker;

/* The maker's own, or NULL. */
const mc_encoder_case *mc_encoder_cases_of(const char *standard);
const mc_answer_stage *mc_known_answers_of(const char *standard);

/* Whether vectors of this standard can be made. If not, the error names the nearest. */
bool mc_spec_check_standard(const char *standard, mc_error *error);

/* A sheet of measurements, which holds no recording and has no payload. */
bool mc_spec_is_sheet(const mc_spec *spec);

/* The container in which the vector is written. */
const mc_container *mc_spec_container(const mc_spec *spec, mc_error *error);

/* The standard that `validate` is told for this vector, or NULL for none. */
const char *mc_spec_judged_as(const mc_spec *spec);

/* Makes one vector in memory or on disk; neither finishes nor commits the output.
 * An error names the spec's file and the vector. */
bool mc_make_vector(const mc_spec *spec, mc_output *output, const mc_record_writer *payload,
                    mc_error *error);

/* For a tape's maker whose output is an image of records, which holds the payload as it is. Edits,
 * and the keys of `layout` that are among `recorded`, are an MC_ERROR_UNSUPPORTED. */
bool mc_make_image(const mc_spec *spec, const char *recorded, mc_output *output,
                   const mc_record_writer *payload, mc_error *error);

#endif
