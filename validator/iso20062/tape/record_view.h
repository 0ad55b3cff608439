/* What the checks of the THR and of the TDR share. */
#ifndef MC_VALIDATOR_ISO20062_TAPE_RECORD_VIEW_H
#define MC_VALIDATOR_ISO20062_TAPE_RECORD_VIEW_H

#include "validator/iso20062/checks.h"

/* One record that is being judged. */
typedef struct view {
    mc_iso20062_checks *checks;
    mc_check *check;
    const char *where;
    unsigned faults;
} view;

static inline void miss(view *self, const char *found, const char *required)
{
    self->faults++;
    mc_fail(self->check, self->where, found, required);
}

static inline void expect_value(view *self, const char *name, uint32_t value, int64_t wanted)
{
    if (value != wanted) {
        miss(self, MC_TEXT("%s %" PRIu32, name, value), MC_TEXT("%" PRId64, wanted));
    }
}

static inline void expect_order(view *self, const char *name, unsigned count,
                                const char *later_name, unsigned later)
{
    if (count > later) {
        miss(self, MC_TEXT("Tape count %u for %s", count, name),
             MC_TEXT("at most %u, that for %s", later, later_name));
    }
}

static inline void conclude(const view *self)
{
    mc_pass_many(self->check, self->faults == 0);
}

#endif
