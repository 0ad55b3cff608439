/* Vector specs: YAML files that each describe some recordings and what is wrong with them. */
#ifndef MC_VECTORS_SPEC_H
#define MC_VECTORS_SPEC_H

#include "reference/base/context.h"
#include "reference/base/yaml.h"

enum { MC_SPEC_MAX_SETTINGS = 16 };

/* What a decoder owes a vector. */
typedef enum mc_tier {
    MC_TIER_REQUIRED,    /* it conforms, or has damage that the code is there to correct */
    MC_TIER_RECOMMENDED, /* it is outside the standard, but real drives write such things */
    MC_TIER_ALTERNATIVE, /* it follows another reading of a hole in the text */
    MC_TIER_MAY_REFUSE,  /* it is faulty, or beyond repair */
    MC_TIER_COUNT
} mc_tier;

/* Their names, in order. */
#define MC_TIER_NAMES "required recommended alternative may-refuse"
const char *mc_tier_name(mc_tier tier);

typedef struct mc_spec {
    const char *origin;  /* the spec file's name */
    const mc_yaml *node; /* the vector's own map, for errors */
    const char *standard;
    const char *name;
    const char *about;
    const char *container; /* the file's extension, such as "hfe" or "cells.zst" */
    bool excerpt;
    mc_setting settings[MC_SPEC_MAX_SETTINGS]; /* `set`: for the maker and for `validate` */
    size_t setting_count;
    uint64_t seed; /* `seed`, or else a hash of the name */

    /* For the standard's maker to read. `payload` and `layout` may be NULL; `edits` is a list. */
    const mc_yaml *payload;
    const mc_yaml *layout;
    const mc_yaml *edits;

    /* Lists of rule ids. Exactly `fails` fail and exactly `warns` warn; all of `passes` pass. */
    const mc_yaml *fails;
    const mc_yaml *warns;
    const mc_yaml *passes;

    /* It fails no rule, yet a decoder need not give the payload: `data: lost`. */
    bool data_lost;

    mc_condition condition; /* that it has; MC_CONDITION_NONE where the spec does not say */

    /* It misses no rule, but is damaged or cut, so that a plain decoder stops: `plain: stops`. */
    bool plain_stops;

    mc_tier tier;
    bool quick; /* `run --quick` tries it, beside the first cases of its file */
} mc_spec;

/* Starts as {0}. */
typedef struct mc_suite {
    mc_spec *specs;
    size_t count, capacity;
    struct mc_suite_file *files;
} mc_suite;

/* Each adds the vectors of `standard`, or with NULL of all. An error names file, line and column.
 */
bool mc_suite_add_built_in(mc_suite *suite, const char *standard, mc_error *error);
bool mc_suite_add_file(mc_suite *suite, const char *path, const char *standard, mc_error *error);
bool mc_suite_add_text(mc_suite *suite, const char *origin, const void *text, size_t size,
                       const char *standard, mc_error *error);
void mc_suite_free(mc_suite *suite);

/* Whether one of a spec's lists of rule ids has this one. */
bool mc_list_has(const mc_yaml *list, const char *text);

/* The context in which the vector is made and judged. It points into `spec`. */
mc_context mc_spec_context(const mc_spec *spec);

#endif
