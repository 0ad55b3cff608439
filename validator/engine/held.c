#include "validator/engine/held.h"

#include "reference/base/arena.h"
#include "validator/engine/state.h"

enum { FIRST_CAPACITY = 4 };

static bool make_room(mc_held *held, mc_judge *judge)
{
    if (held->count < held->capacity) {
        return true;
    }
    const size_t capacity = mc_max_size(2 * held->capacity, FIRST_CAPACITY);
    mc_held_finding *const findings =
        mc_arena_allocate(judge->result->arena, capacity, sizeof *findings, &judge->fault);
    if (!findings) {
        return false;
    }
    for (size_t i = 0; i < held->count; i++) {
        findings[i] = held->findings[i];
    }
    held->findings = findings;
    held->capacity = capacity;
    return true;
}

void mc_hold(mc_held *held, mc_check *check, uint32_t tag, const char *where, const char *found,
             const char *required)
{
    size_t alike = 0;
    for (size_t i = 0; i < held->count; i++) {
        mc_held_finding *const finding = &held->findings[i];
        if (finding->check == check && finding->tag == tag && ++alike == MC_FINDINGS_KEPT) {
            finding->count++;
            return;
        }
    }
    if (make_room(held, check->judge)) {
        mc_held_finding *const finding = &held->findings[held->count++];
        *finding = (mc_held_finding){.check = check, .tag = tag, .count = 1};
        mc_format(finding->where, sizeof finding->where, "%s", where);
        mc_format(finding->found, sizeof finding->found, "%s", found);
        mc_format(finding->required, sizeof finding->required, "%s", required);
    }
}

void mc_hold_more(mc_held *held, uint64_t count)
{
    if (held->count > 0) {
        held->findings[held->count - 1].count += count;
    }
}

void mc_release_finding(const mc_held_finding *finding, bool certain)
{
    mc_miss(finding->check, certain, finding->where, finding->found, finding->required);
    mc_more_misses(finding->check, finding->count - 1);
}

void mc_release(mc_held *held, bool certain)
{
    for (size_t i = 0; i < held->count; i++) {
        mc_release_finding(&held->findings[i], certain);
    }
    held->count = 0;
}

void mc_dismiss(mc_held *held, const char *reason)
{
    for (size_t i = 0; i < held->count; i++) {
        mc_unverified(held->findings[i].check, reason);
    }
    held->count = 0;
}
