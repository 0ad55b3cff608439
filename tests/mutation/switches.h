/* The switches that instrument.py plants in a copy of the checks. Each mutant has a number, and
 * at most one is switched on. A switch also notes that its mutant would have made a difference. */
#ifndef MC_TESTS_SWITCHES_H
#define MC_TESTS_SWITCHES_H

#include "validator/engine/attribution.h"
#include "validator/engine/held.h"

enum { MC_MAX_MUTANTS = 8192, MC_NO_MUTANT = 0 };

typedef struct mc_mutant_set {
    uint8_t bits[MC_MAX_MUTANTS / 8];
} mc_mutant_set;

void mc_switch_on(unsigned mutant);

/* The mutants that would have made a difference since the last call. */
mc_mutant_set mc_take_reached(void);

/* One comparison: `turn` gives its opposite, and `shift` its value with the bound moved. */
bool mc_compared(unsigned turn, unsigned shift, bool value, bool shifted);

/* Between these two, the mutant makes a pass of every miss. */
void mc_enter_drop(unsigned mutant);
void mc_leave_drop(void);

/* The copy of the checks calls these in place of their namesakes. */
void mutated_mc_fail(mc_check *check, const char *where, const char *found, const char *required);
void mutated_mc_warn(mc_check *check, const char *where, const char *found, const char *required);
void mutated_mc_miss(mc_check *check, bool certain, const char *where, const char *found,
                     const char *required);
void mutated_mc_hold(mc_held *held, mc_check *check, uint32_t tag, const char *where,
                     const char *found, const char *required);
bool mutated_mc_count_departure(mc_check *check, const mc_departure *departure, mc_lone lone);
void mutated_mc_measure_missed(mc_check *check, double value, double uncertainty,
                               const char *where);
void mutated_mc_more_misses(mc_check *check, uint64_t count);

#endif
