/* Judging a sheet that a test gives as text. */
#include "tests/support/sheets.h"

#include <string.h>

mc_result *mc_test_sheet(const char *text)
{
    mc_error error = {0};
    const mc_validation validation = {.catalogue = mc_test_catalogue()};
    mc_result *result = mc_validate_memory(&validation, "sheet", text, strlen(text), &error);
    REQUIRE(result);
    return result;
}

const char *mc_test_sheet_outcome(const char *text, const char *id, char *outcome, size_t size)
{
    mc_result *result = mc_test_sheet(text);
    const mc_rule_result *said = mc_result_rule(result, id);
    if (result->error && result->error_kind != MC_ERROR_UNSUPPORTED) {
        mc_format(outcome, size, "error: %s", result->error);
    } else {
        mc_format(outcome, size, "%s", said ? mc_status_name(said->status) : "absent");
    }
    mc_result_free(result);
    return outcome;
}
