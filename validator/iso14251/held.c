/* Findings that are held back until the recording has been read. */
#include "validator/iso14251/held.h"

void mc_iso14251_hold(mc_iso14251_held *held, mc_check *check, const char *where, const char *found,
                      const char *required)
{
    size_t index = 0;
    while (index < held->count && held->rules[index].check != check) {
        index++;
    }
    if (index == MC_ISO14251_HELD_RULES) {
        mc_warn(check, where, found, required);
        return;
    }
    held->count += index == held->count;
    mc_iso14251_held_rule *const rule = &held->rules[index];
    rule->check = check;
    if (rule->count < MC_FINDINGS_KEPT) {
        mc_format(rule->first[rule->count].where, MC_ISO14251_HELD_TEXT, "%s", where);
        mc_format(rule->first[rule->count].found, MC_ISO14251_HELD_TEXT, "%s", found);
        mc_format(rule->first[rule->count].required, MC_ISO14251_HELD_TEXT, "%s", required);
    }
    rule->count++;
}

void mc_iso14251_release(const mc_iso14251_held *held,
                         void (*verdict)(mc_check *, const char *, const char *, const char *))
{
    for (size_t index = 0; index < held->count; index++) {
        const mc_iso14251_held_rule *const rule = &held->rules[index];
        uint64_t told = 0;
        for (; told < rule->count && told < MC_FINDINGS_KEPT; told++) {
            verdict(rule->check, rule->first[told].where, rule->first[told].found,
                    rule->first[told].required);
        }
        mc_more_misses(rule->check, rule->count - told);
    }
}

void mc_iso14251_dismiss(const mc_iso14251_held *held, const char *reason)
{
    for (size_t index = 0; index < held->count; index++) {
        mc_not_assessed(held->rules[index].check, reason);
    }
}
