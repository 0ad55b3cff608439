/* A rule's limits and evidence, as numbers and in words. */
#include "validator/catalogue.h"

#include <string.h>

const char *mc_rule_level_name(mc_rule_level level)
{
    return level == MC_SHALL ? "shall" : "should";
}

const char *mc_basis_name(mc_basis basis)
{
    static const char *const names[] = {"text", "derived", "sibling", "assumed"};
    return names[basis];
}

bool mc_limit_parse(const char *text, double *value)
{
    int64_t integer;
    if (mc_parse_integer(text, &integer)) {
        *value = (double)integer;
        return true;
    }
    return mc_parse_number(text, value);
}

const char *mc_rule_limit_text(const mc_rule *rule, const char *name)
{
    const mc_yaml *const limit = mc_yaml_get(rule->limits, name);
    return limit ? limit->text : NULL;
}

const char *mc_rule_range_text(const mc_rule *rule, char *text, size_t size)
{
    const mc_bound *const lower = &rule->lower;
    const mc_bound *const upper = &rule->upper;
    text[0] = '\0';
    if (lower->text && upper->text && !lower->exclusive && !upper->exclusive) {
        mc_format(text, size, "%s", lower->text);
        if (strcmp(lower->text, upper->text) != 0) {
            mc_append(text, size, " to %s", upper->text);
        }
    } else {
        if (lower->text) {
            mc_format(text, size, "%s %s%s", lower->exclusive ? "more than" : "at least",
                      lower->text, upper->text ? " and " : "");
        }
        if (upper->text) {
            mc_append(text, size, "%s %s", upper->exclusive ? "less than" : "at most", upper->text);
        }
    }
    if (*text != '\0' && *rule->unit != '\0') {
        mc_append(text, size, " %s", rule->unit);
    }
    return text;
}

const char *mc_rule_evidence_text(const mc_rule *rule, char *text, size_t size)
{
    text[0] = '\0';
    for (unsigned kind = 0; kind < MC_EVIDENCE_COUNT; kind++) {
        if (rule->evidence >> kind & 1) {
            const bool last = rule->evidence >> kind == 1;
            mc_append(text, size, "%s%s",
                      *text == '\0' ? ""
                      : last        ? " or "
                                    : ", ",
                      mc_evidence_name((mc_evidence)kind));
        }
    }
    return text;
}
