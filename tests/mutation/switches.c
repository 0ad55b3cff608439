#include "tests/mutation/switches.h"

#include <stdlib.h>

enum { MAX_NESTED = 16 };

/* The checks carry no argument in which this could travel. */
static struct {
    unsigned on;
    mc_mutant_set reached;
    unsigned drops[MAX_NESTED];
    size_t depth;
    bool last_dropped;
} switches;

void mc_switch_on(unsigned mutant)
{
    switches.on = mutant;
}

mc_mutant_set mc_take_reached(void)
{
    const mc_mutant_set reached = switches.reached;
    switches.reached = (mc_mutant_set){{0}};
    return reached;
}

static bool reach(unsigned mutant)
{
    switches.reached.bits[mutant / 8] |= (uint8_t)(1U << mutant % 8);
    return mutant != MC_NO_MUTANT && mutant == switches.on;
}

bool mc_compared(unsigned turn, unsigned shift, bool value, bool shifted)
{
    const bool turned = reach(turn);
    return turned || (value != shifted && reach(shift)) ? !value : value;
}

void mc_enter_drop(unsigned mutant)
{
    if (switches.depth == MAX_NESTED) {
        abort();
    }
    switches.drops[switches.depth++] = mutant;
}

void mc_leave_drop(void)
{
    switches.depth--;
}

/* Passes the check, and returns true, if a miss is to be dropped now. */
static bool is_dropped(mc_check *check)
{
    switches.last_dropped = false;
    for (size_t i = 0; i < switches.depth; i++) {
        switches.last_dropped |= reach(switches.drops[i]);
    }
    mc_pass_many(check, switches.last_dropped);
    return switches.last_dropped;
}

void mutated_mc_fail(mc_check *check, const char *where, const char *found, const char *required)
{
    if (!is_dropped(check)) {
        mc_fail(check, where, found, required);
    }
}

void mutated_mc_warn(mc_check *check, const char *where, const char *found, const char *required)
{
    if (!is_dropped(check)) {
        mc_warn(check, where, found, required);
    }
}

void mutated_mc_miss(mc_check *check, bool certain, const char *where, const char *found,
                     const char *required)
{
    if (!is_dropped(check)) {
        mc_miss(check, certain, where, found, required);
    }
}

void mutated_mc_hold(mc_held *held, mc_check *check, uint32_t tag, const char *where,
                     const char *found, const char *required)
{
    if (!is_dropped(check)) {
        mc_hold(held, check, tag, where, found, required);
    }
}

bool mutated_mc_count_departure(mc_check *check, const mc_departure *departure, mc_lone lone)
{
    return !is_dropped(check) && mc_count_departure(check, departure, lone);
}

void mutated_mc_measure_missed(mc_check *check, double value, double uncertainty, const char *where)
{
    if (!is_dropped(check)) {
        mc_measure_missed(check, value, uncertainty, where);
    }
}

void mutated_mc_more_misses(mc_check *check, uint64_t count)
{
    if (!switches.last_dropped) {
        mc_more_misses(check, count);
    }
}
