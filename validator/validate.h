/* Judging one input from start to end. */
#ifndef MC_VALIDATOR_VALIDATE_H
#define MC_VALIDATOR_VALIDATE_H

#include "validator/result.h"

typedef struct mc_validation {
    const mc_catalogue *catalogue;
    const char *standard; /* or NULL, to go by the file */
    bool strict;
    mc_context context; /* its listener is not used: notices go into the result */
    bool hash_data;     /* gives the result its `data_sha256` */
} mc_validation;

/* Opens an input with the context that it is given. */
typedef struct mc_opener {
    void *state;
    mc_input *(*open)(void *state, const mc_context *context, mc_error *error);
} mc_opener;

/* Whatever is wrong with the input is in the result. NULL means that memory ran out. */
mc_result *mc_validate(const mc_validation *validation, const char *name, mc_opener opener,
                       mc_error *error);
mc_result *mc_validate_path(const mc_validation *validation, const char *path, mc_error *error);
mc_result *mc_validate_memory(const mc_validation *validation, const char *name, const void *data,
                              size_t size, mc_error *error);

#endif
