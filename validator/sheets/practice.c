/* The table of what is peculiar to each standard in the laboratory. */
#include "validator/sheets/practice.h"

#include <string.h>

typedef struct practice {
    const char *standard;
    long first_clause, last_clause; /* of those on the blank medium */
    bool rounds;
    bool compresses;
} practice;

/* Clause 2 of ISO 7065/2 calls on part 1 for the blank disk. ISO/IEC 20062 rounds by 5.1. */
static const practice practices[] = {
    {"iso7065", 2, 2},
    {"iso4057", 4, 6},
    {"iso14251", 6, 8, .compresses = true},
    {"iso20062", 7, 10, .rounds = true, .compresses = true},
};

static practice practice_of(const char *standard)
{
    for (size_t i = 0; i < MC_COUNT(practices); i++) {
        if (strcmp(practices[i].standard, standard) == 0) {
            return practices[i];
        }
    }
    return (practice){0};
}

bool mc_standard_compresses(const char *standard)
{
    return practice_of(standard).compresses;
}

/* A rule with no unit counts things, and a count is not a measured value. */
bool mc_rule_rounds(const mc_rule *rule)
{
    return practice_of(rule->standard).rounds && rule->unit[0] != '\0';
}

bool mc_rule_binds_blank_medium(const mc_rule *rule)
{
    const practice own = practice_of(rule->standard);
    const long clause = strtol(rule->clause, NULL, 10);
    return mc_rule_is_measured(rule) && clause >= own.first_clause && clause <= own.last_clause;
}

bool mc_rule_is_measured(const mc_rule *rule)
{
    return (rule->evidence & 1U << MC_EVIDENCE_MEASUREMENTS) != 0;
}

size_t mc_rule_lost_sides(const mc_rule *rule)
{
    return mc_rule_limit_text(rule, "both-lost") ? 2 : rule->limit_lost;
}

bool mc_rule_takes_number(const mc_rule *rule)
{
    return rule->lower.text || rule->upper.text || (rule->limit_lost && rule->unit[0] != '\0');
}
