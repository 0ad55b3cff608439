/* Waivers: failures that the user excuses by name, each with a reason. */
#ifndef MC_VALIDATOR_WAIVERS_H
#define MC_VALIDATOR_WAIVERS_H

#include "validator/result.h"

typedef struct mc_waiver {
    const mc_rule *rule;
    const char *input; /* a shell pattern, or NULL for every input */
    const char *reason;
    const char *approver, *date; /* each may be NULL */
    uint32_t line;
    uint64_t uses;
} mc_waiver;

typedef struct mc_waivers {
    mc_waiver *items;
    size_t count;
    mc_yaml_document *document;
} mc_waivers;

/* Free `waivers` whether or not this succeeds. An error names line and column. */
bool mc_waivers_load(mc_waivers *waivers, const char *path, const mc_catalogue *catalogue,
                     mc_error *error);
void mc_waivers_free(mc_waivers *waivers);

/* Turns the excused failures into `waived`, counts the uses, and settles the verdict anew. */
bool mc_waivers_apply(mc_waivers *waivers, mc_result *result, mc_error *error);

#endif
