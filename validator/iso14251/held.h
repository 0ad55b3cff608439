/* Findings that count only if the rest of the recording shows that we read it rightly. */
#ifndef MC_VALIDATOR_ISO14251_HELD_H
#define MC_VALIDATOR_ISO14251_HELD_H

#include "validator/engine/judge.h"

enum { MC_ISO14251_HELD_RULES = 8, MC_ISO14251_HELD_TEXT = 160 };

typedef struct mc_iso14251_held_rule {
    mc_check *check;
    uint64_t count;
    struct {
        char where[MC_ISO14251_HELD_TEXT];
        char found[MC_ISO14251_HELD_TEXT];
        char required[MC_ISO14251_HELD_TEXT];
    } first[MC_FINDINGS_KEPT];
} mc_iso14251_held_rule;

/* Starts as {0}. */
typedef struct mc_iso14251_held {
    size_t count;
    mc_iso14251_held_rule rules[MC_ISO14251_HELD_RULES];
} mc_iso14251_held;

void mc_iso14251_hold(mc_iso14251_held *held, mc_check *check, const char *where, const char *found,
                      const char *required);

/* Hands each finding to `verdict`, which is mc_fail or mc_warn. */
void mc_iso14251_release(const mc_iso14251_held *held,
                         void (*verdict)(mc_check *, const char *, const char *, const char *));

/* Says of each rule with a finding that it was not assessed. */
void mc_iso14251_dismiss(const mc_iso14251_held *held, const char *reason);

#endif
