/* The table of what is peculiar to each standard in the laboratory. */
#include "validator/sheets/practice.h"

#include <string.h>

typedef struct practice {
    const char *standard;
    long first_recording_clause;
    bool rounds;
} practice;

/* ISO 7065/2 and ISO 5652 leave the blank medium to other standards. ISO/IEC 20062 rounds by 5.1.
 */
static const practice practices[] = {
    {"iso4057", 7, false},
    {"iso14251", 9, false},
    {"iso20062", 11, true},
};

static practice practice_of(const mc_rule *rule)
{
    for (size_t i = 0; i < MC_COUNT(practices); i++) {
        if (strcmp(practices[i].standard, rule->standard) == 0) {
            return practices[i];
        }
    }
    return (practice){0};
}

/* A rule with no unit counts things, and a count is not a measured value. */
bool mc_rule_rounds(const mc_rule *rule)
{
    return practice_of(rule).rounds && rule->unit[0] != '\0';
}

bool mc_rule_binds_blank_medium(const mc_rule *rule)
{
    return mc_rule_is_measured(rule) &&
           strtol(rule->clause, NULL, 10) < practice_of(rule).first_recording_clause;
}

bool mc_rule_is_measured(const mc_rule *rule)
{
    return (rule->evidence & 1U << MC_EVIDENCE_MEASUREMENTS) != 0;
}

bool mc_rule_takes_number(const mc_rule *rule)
{
    return mc_rule_limit_text(rule, "min") || mc_rule_limit_text(rule, "max") ||
           mc_rule_limit_text(rule, "above") || mc_rule_limit_text(rule, "below") ||
           (rule->limit_lost && rule->unit[0] != '\0');
}
