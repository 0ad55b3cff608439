/* A standard's checks, as the engine sees them. */
#ifndef MC_VALIDATOR_CHECKER_H
#define MC_VALIDATOR_CHECKER_H

#include "validator/engine/judge.h"
#include "validator/traits.h"

/* Checks that see one record or mark after another. `state` is `state_size` zeroed bytes.
 * `end` is told whether the stream was read to its end without an error; it may be NULL. */
typedef struct mc_record_checks {
    size_t state_size;
    void (*record)(mc_judge *judge, void *state, const mc_record *record);
    void (*end)(mc_judge *judge, void *state, bool complete);
} mc_record_checks;

typedef struct mc_checker {
    const char *standard;

    /* Decodes and judges any input that is not a stream of records or a table. It puts each
     * record and mark to `records`, which counts them and judges their labels. It judges what it
     * could read before it returns an error. The stream is one that the codec `reads`. */
    bool (*recording)(mc_judge *judge, mc_input *input, const mc_record_writer *records,
                      mc_error *error);

    /* The rules that an image of records can decide; NULL if no such image holds the standard. */
    const mc_record_checks *image;

    const mc_traits *traits; /* for sheets and dossiers; may be NULL */
} mc_checker;

/* NULL for an unknown standard. */
const mc_checker *mc_checker_named(const char *standard);

#endif
