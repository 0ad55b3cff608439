/* The results of one command, in order. They wait in a scratch file, so that memory does not
 * grow with their number. A result's rules need not be the catalogue's: each is stored whole. */
#ifndef MC_REPORTS_RESULTS_H
#define MC_REPORTS_RESULTS_H

#include "validator/result.h"

typedef struct mc_results mc_results;

mc_results *mc_results_create(mc_error *error);

/* Rules of this catalogue, which must outlive `results`, take far less room. Call it first. */
void mc_results_use(mc_results *results, const mc_catalogue *catalogue);
void mc_results_free(mc_results *results);

/* Copies `result`. */
bool mc_results_add(mc_results *results, const mc_result *result, mc_error *error);

/* Puts a copy of `result` in the place of another. */
bool mc_results_replace(mc_results *results, size_t index, const mc_result *result,
                        mc_error *error);

/* What is known of each result without reading it back. */
typedef struct mc_outline {
    uint64_t sequence;
    bool skipped;
    mc_verdict verdict;
    uint32_t tally[MC_STATUS_COUNT];
    mc_kind kind;
    mc_condition condition;
    uint32_t group;
    uint64_t lost;
} mc_outline;

mc_outline mc_outline_of(const mc_result *result);

/* Orders them by `sequence`; equal ones stay in the order in which they were added. */
void mc_results_sort(mc_results *results);

enum { MC_MAX_SHARDS = 1000000 };

/* Which part of an audit they are, from 1; {0} for the whole. */
typedef struct mc_shard {
    uint32_t index, count;
    /* Digests of what all the shards of one audit share; "" in a report of the first release. */
    mc_digest list;    /* the names of all the files, in order */
    mc_digest options; /* the version, the rules, the options and the waivers */
} mc_shard;

void mc_results_set_shard(mc_results *results, mc_shard shard);
mc_shard mc_results_shard(const mc_results *results);

/* Which question the results answer. */
typedef enum mc_purpose {
    MC_PURPOSE_CONFORMANCE,
    MC_PURPOSE_AUDIT,
    MC_PURPOSE_STRICT_AUDIT /* a suspect image fails too */
} mc_purpose;

void mc_results_set_purpose(mc_results *results, mc_purpose purpose);
mc_purpose mc_results_purpose(const mc_results *results);

size_t mc_results_count(const mc_results *results);
const mc_outline *mc_results_outline(const mc_results *results, size_t index);

/* A copy for mc_result_free(). */
mc_result *mc_results_get(mc_results *results, size_t index, mc_error *error);

/* Visits, in order, either the files that were skipped or the inputs. */
bool mc_results_each(mc_results *results, bool skipped,
                     bool (*visit)(void *state, const mc_result *result, mc_error *error),
                     void *state, mc_error *error);

#endif
