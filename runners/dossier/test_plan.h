/* What a laboratory must record and measure for a claim. It follows from the standard's scope. */
#ifndef MC_RUNNERS_DOSSIER_TEST_PLAN_H
#define MC_RUNNERS_DOSSIER_TEST_PLAN_H

#include "reference/codec.h"
#include "runners/dossier/drive_cases.h"
#include "validator/dossier/structures.h"

enum { MC_MAX_PLANNED = MC_MAX_STRUCTURES, MC_PLANNED_NAME_SIZE = 64 };

/* The files of a plan, within its folder. */
#define MC_PLAN_TEXT "plan.txt"
#define MC_PLAN_SHEET "sheet.csv"
#define MC_PLAN_DOSSIER "dossier.yaml"
#define MC_PLAN_REHEARSAL "rehearsal.yaml"
#define MC_PLAN_CASES "cases.txt"
#define MC_PLAN_RUN "run.json"
#define MC_PLAN_DATA "data"
#define MC_PLAN_CAPTURES "captures"

/* One whole recording. */
typedef struct mc_planned {
    char name[MC_PLANNED_NAME_SIZE];
    char capture[2 * MC_PLANNED_NAME_SIZE];       /* paths within the folder */
    char data[2 * MC_PLANNED_NAME_SIZE];          /* "" where the drive is given none */
    bool repeated;                                /* the data is written again and again */
    const mc_structure *variant;                  /* or NULL */
    const mc_structure *parts[MC_MAX_STRUCTURES]; /* what it is to have, the variant first */
    size_t part_count;
} mc_planned;

/* Starts as {0}. */
typedef struct mc_test_plan {
    const mc_dossier *dossier;
    const mc_claim *claim;
    const mc_catalogue *catalogue;
    const mc_codec *codec;
    mc_scope scope;
    mc_planned recordings[MC_MAX_PLANNED];
    size_t recording_count;
    size_t sheet_rows;
    mc_drive_cases cases;
} mc_test_plan;

/* Refuses a claim that no evidence could show, since it lacks a key that it must state. */
bool mc_test_plan_make(mc_test_plan *plan, const mc_dossier *dossier, const mc_catalogue *catalogue,
                       mc_error *error);
void mc_test_plan_free(mc_test_plan *plan);

/* Whether the rule binds the claim, and is not decided by the planned recordings. */
bool mc_test_plan_measures(const mc_test_plan *plan, const mc_rule *rule);

/* Each prints a spec: of the test data, and of what a faultless drive would make of it. */
bool mc_test_plan_print_data(const mc_test_plan *plan, mc_buffer *text, mc_error *error);
bool mc_test_plan_print_rehearsal(const mc_test_plan *plan, mc_buffer *text, mc_error *error);

/* About how much tape a drive's recording takes, or 0 where that cannot be told. */
double mc_planned_metres(const mc_test_plan *plan, const mc_planned *recording);

/* The instructions, and the dossier with the evidence that they lead to. */
bool mc_test_plan_print_text(const mc_test_plan *plan, mc_buffer *text, mc_error *error);
bool mc_test_plan_print_dossier(const mc_test_plan *plan, mc_buffer *text, mc_error *error);

#endif
