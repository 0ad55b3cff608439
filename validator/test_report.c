#include "validator/test_report.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

const mc_particular_form mc_particular_forms[MC_PARTICULAR_COUNT] = {
    {"number", "report number", true},
    {"replaces", "replaces report"},
    {"laboratory", "laboratory", true},
    {"place", "place of test", true},
    {"customer", "customer", true},
    {"edition", "edition of the standard"},
    {"received", "date of receipt", true},
    {"tested", "dates of test", true},
    {"issued", "date of issue", true},
    {"sampling", "sampling"},
    {"conditions", "test conditions", true},
    {"deviations", "deviations from the method"},
    {"uncertainty", "uncertainty", true},
    {"decision_rule", "decision rule"},
    {"scope", "scope"},
    {"authorised_by", "authorised by", true},
};

const mc_register_form mc_register_forms[MC_REGISTER_COUNT] = {
    {"items",
     "Items tested",
     {{"id", "Item", true},
      {"description", "Description"},
      {"condition", "Condition on receipt", true}}},
    {"instruments",
     "Instruments",
     {{"name", "Instrument", true},
      {"serial", "Serial number"},
      {"calibrated", "Calibrated", true},
      {"due", "Next due"},
      {"certificate", "Certificate"}}},
};

mc_limit_counts mc_limit_counts_of(const mc_result *result)
{
    mc_limit_counts counts = {0};
    for (size_t i = 0; i < result->rule_count; i++) {
        const mc_rule_result *const outcome = &result->rules[i];
        counts.assumed += mc_outcome_is_assumed(outcome);
        counts.entered += mc_outcome_is_entered(outcome);
        if (mc_outcome_is_measurement(outcome)) {
            counts.measured++;
            counts.uncertain += outcome->lab && outcome->lab->uncertain > 0 &&
                                outcome->lab->uncertain >= outcome->looked;
        }
    }
    return counts;
}

bool mc_is_date(const char *text)
{
    static const char shape[] = "0000-00-00";
    static const long days[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    for (size_t i = 0; i < sizeof shape; i++) {
        if (shape[i] == '0' ? !isdigit((unsigned char)text[i]) : text[i] != shape[i]) {
            return false;
        }
    }
    const long year = strtol(text, NULL, 10), month = strtol(text + 5, NULL, 10);
    const long day = strtol(text + 8, NULL, 10);
    const bool leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    return month >= 1 && month <= 12 && day >= 1 && day <= days[month - 1] + (month == 2 && leap);
}

const char *mc_yaml_as_date(const mc_yaml *node, mc_error *error)
{
    const char *const text = mc_yaml_as_text(node, NULL, error);
    if (text && !mc_is_date(text)) {
        mc_yaml_store_error(node, error, "'%.60s' is no date of the form 2026-01-31", text);
        return NULL;
    }
    return text;
}

const char *mc_result_keep_line(mc_result *result, const char *text, const char *joint,
                                mc_error *error)
{
    static const char blanks[] = " \t\r\n";
    mc_buffer line = {0};
    for (const char *at = text ? text + strspn(text, blanks) : ""; *at;) {
        const size_t word = strcspn(at, blanks), gap = strspn(at + word, blanks);
        const bool broken = memchr(at + word, '\n', gap) && !strchr(".,;:", at[word - 1]);
        mc_buffer_print(&line, error, "%.*s%s", (int)word, at,
                        !at[word + gap] ? ""
                        : broken        ? joint
                                        : " ");
        at += word + gap;
    }
    const char *const kept =
        line.size > 0 ? mc_result_keep(result, mc_buffer_text(&line), error) : NULL;
    mc_buffer_free(&line);
    return kept;
}
