/* What a run is to do, and what became of each of its cases. */
#ifndef MC_RUN_PLAN_H
#define MC_RUN_PLAN_H

#include "reference/codec.h"
#include "runners/run/process/template.h"
#include "validator/catalogue.h"
#include "vectors/spec.h"

typedef enum mc_role { MC_ROLE_DECODER, MC_ROLE_ENCODER, MC_ROLE_VALIDATOR, MC_ROLE_COUNT } mc_role;

enum { MC_EXTENSION_SIZE = 16 };

typedef struct mc_file_format {
    const mc_container *container; /* NULL for each vector's own */
    char extension[MC_EXTENSION_SIZE];
} mc_file_format;

/* Only read while the cases run, so threads share it. */
typedef struct mc_plan {
    mc_role role;
    const mc_codec *codec;
    const mc_catalogue *catalogue;
    mc_template command;
    mc_file_format from, to;
    mc_names specs;     /* the user's spec files, which take the place of the built-in suite */
    mc_context context; /* the user's: what the command reads or writes without being told */
    mc_context judging; /* of an encoder's recordings: that, over the codec's `readings` */
    mc_setting *judging_settings;
    double seconds;   /* for one case */
    const char *keep; /* the folder for the files of failing cases, or NULL */
} mc_plan;

typedef enum mc_outcome {
    MC_OUTCOME_RIGHT,
    MC_OUTCOME_REFUSED,
    MC_OUTCOME_WRONG,
    MC_OUTCOME_NO_OUTPUT,
    MC_OUTCOME_CRASH,
    MC_OUTCOME_TIME_OUT,
    MC_OUTCOME_NOT_EXPRESSIBLE,
    MC_OUTCOME_COUNT
} mc_outcome;

enum { MC_PLACE_SIZE = 40 };

typedef struct mc_case {
    const mc_spec *spec;
    mc_tier tier; /* for the plan's role */
    bool selected;

    /* Of a selected case, once it has run. */
    mc_outcome outcome;
    bool failed;    /* a refusal may pass or fail */
    double seconds; /* that the command took */
    char where[MC_TEXT_SIZE], found[MC_TEXT_SIZE], required[MC_TEXT_SIZE];
    char log_tail[MC_TEXT_SIZE]; /* the end of what the command printed, not cleaned */
    char *kept;                  /* the folder with its files, or NULL */

    /* For the commands that show a failure. */
    mc_context told;           /* in which its recording is judged */
    char place[MC_PLACE_SIZE]; /* of the first difference, as options of `inspect`; or "" */
    bool has_records, has_output;
} mc_case;

static inline bool mc_case_was_tried(const mc_case *item)
{
    return item->selected && item->outcome != MC_OUTCOME_NOT_EXPRESSIBLE;
}

typedef struct mc_cases {
    mc_suite suite;
    mc_case *items;
    size_t count;
} mc_cases;

void mc_plan_free(mc_plan *plan);
const char *mc_role_name(mc_role role);
const char *mc_outcome_name(mc_outcome outcome);

/* As standard:role:name. Returns `text`. */
const char *mc_case_id(const mc_plan *plan, const mc_case *item, char *text, size_t size);
#define MC_CASE_ID(plan, item) mc_case_id(plan, item, (char[MC_TEXT_SIZE]){0}, MC_TEXT_SIZE)

/* Every case of the plan's standard and role, none selected. Free `cases` either way. */
bool mc_cases_load(mc_cases *cases, const mc_plan *plan, mc_error *error);
void mc_cases_free(mc_cases *cases);

/* By id or by name. NULL where there is none. */
mc_case *mc_cases_find(const mc_cases *cases, const mc_plan *plan, const char *name);

/* A pattern has *, ? or [ ], as in a shell. One with a colon is for ids, and any other for names.
 */
bool mc_is_pattern(const char *text);
bool mc_case_matches(const mc_plan *plan, const mc_case *item, const char *pattern);

#endif
