#include "validator/traits.h"

#include "validator/checker.h"

const mc_traits *mc_traits_of(const char *standard)
{
    static const mc_traits none = {0};
    const mc_checker *checker = mc_checker_named(standard);
    return checker && checker->traits ? checker->traits : &none;
}

/* A rule with no unit counts things, and a count is not a measured value. */
bool mc_rule_rounds(const mc_rule *rule)
{
    return mc_traits_of(rule->standard)->rounds && rule->unit[0] != '\0';
}

bool mc_rule_binds_blank_medium(const mc_rule *rule)
{
    const mc_traits *traits = mc_traits_of(rule->standard);
    const long clause = strtol(rule->clause, NULL, 10);
    return mc_rule_is_measured(rule) && clause >= traits->blank_medium.first &&
           clause <= traits->blank_medium.last;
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
