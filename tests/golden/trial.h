/* One golden vector held against its spec. */
#ifndef MC_TESTS_TRIAL_H
#define MC_TESTS_TRIAL_H

#include "validator/catalogue.h"
#include "vectors/generate.h"

typedef struct mc_trial {
    mc_digest digest;     /* of the vector, uncompressed */
    mc_buffer complaints; /* text; empty if all is as the spec says */

    /* As the validator finds them. */
    mc_condition condition;
    mc_content content;
    mc_digest data;
} mc_trial;

/* Makes, validates and decodes the vector, all in memory. */
void mc_try_vector(const mc_catalogue *catalogue, const mc_spec *spec, mc_trial *trial);

/* The validation alone. */
void mc_judge_vector(const mc_catalogue *catalogue, const mc_spec *spec, const mc_buffer *file,
                     mc_trial *trial);

#endif
