/* The results of one command, in order. They wait in a scratch file, so that memory does not
 * grow with their number. A result's rules need not be the catalogue's: each is stored whole. */
#ifndef MC_REPORTS_RESULTS_H
#define MC_REPORTS_RESULTS_H

#include "validator/result.h"

typedef struct mc_results mc_results;

mc_results *mc_results_create(mc_error *error);
void mc_results_free(mc_results *results);

/* Copies `result`. */
bool mc_results_add(mc_results *results, const mc_result *result, mc_error *error);

/* What is known of each result without reading it back. */
typedef struct mc_outline {
    mc_verdict verdict;
    uint32_t tally[MC_STATUS_COUNT];
} mc_outline;

size_t mc_results_count(const mc_results *results);
const mc_outline *mc_results_outline(const mc_results *results, size_t index);

/* A copy for mc_result_free(). */
mc_result *mc_results_get(mc_results *results, size_t index, mc_error *error);

#endif
