/* ISO 5652: corrects the groups of one interval with a pair of tracks as erasures, and says what
 * that pair costs. erasure_search.c chooses the pairs. */
#ifndef MC_ISO5652_DIAGNOSE_PAIR_TRIALS_H
#define MC_ISO5652_DIAGNOSE_PAIR_TRIALS_H

#include "reference/iso5652/read/block/corrector.h"

#include <limits.h>

#define MC_ISO5652_IMPOSSIBLE UINT_MAX

/* The groups of one interval. */
typedef struct mc_iso5652_interval_groups {
    mc_iso5652_corrector *corrector;
    mc_iso5652_read_group *groups;
    size_t count;
    unsigned erasures; /* the tracks that have an invalid code somewhere in it */
    unsigned certain;  /* those, and the tracks with errors in its END MARK */
    unsigned likely;   /* those, and the tracks with errors in the RESYNC burst after it */
    bool ambiguous;    /* it has an ambiguous group */
} mc_iso5652_interval_groups;

/* All groups of the block, as if they were one interval. */
mc_iso5652_interval_groups mc_iso5652_whole_block(mc_iso5652_corrector *corrector);

/* The interval at `index`; `before` is the one before it, if there is one. */
mc_iso5652_interval_groups mc_iso5652_next_interval(mc_iso5652_corrector *corrector,
                                                    const mc_iso5652_framer *framer,
                                                    const mc_iso5652_interval_groups *before,
                                                    size_t index);

/* Corrects its ambiguous groups with the two tracks of `pair` as erasures, or with none. */
void mc_iso5652_correct_with(const mc_iso5652_interval_groups *interval, unsigned pair);

/* The same, but false where that leaves a group unsolved or the pair makes no difference. The
 * interval then has to be corrected again. */
bool mc_iso5652_try_pair(const mc_iso5652_interval_groups *interval, unsigned pair);

/* Tries `pair`, and returns its cost or MC_ISO5652_IMPOSSIBLE. */
unsigned mc_iso5652_cost_of(const mc_iso5652_interval_groups *interval, unsigned pair);

/* The ambiguous groups that now have `correction`. */
size_t mc_iso5652_count_ambiguous(const mc_iso5652_interval_groups *interval,
                                  mc_iso5652_correction correction);

#endif
