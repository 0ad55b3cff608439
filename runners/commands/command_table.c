#include "runners/command.h"

/* clang-format off */
#define TABLE(ENTRY) \
    ENTRY(mc_validate_command) \
    ENTRY(mc_audit_command) \
    ENTRY(mc_generate_command) \
    ENTRY(mc_encode_command) \
    ENTRY(mc_decode_command) \
    ENTRY(mc_compare_command) \
    ENTRY(mc_inspect_command) \
    ENTRY(mc_write_command) \
    ENTRY(mc_run_command) \
    ENTRY(mc_plan_command) \
    ENTRY(mc_certify_command) \
    ENTRY(mc_sheet_command) \
    ENTRY(mc_merge_command) \
    ENTRY(mc_clauses_command) \
    ENTRY(mc_explain_command) \
    ENTRY(mc_settings_command)
/* clang-format on */

#define DECLARE(name) extern const mc_command name;
#define ADDRESS(name) &(name),
TABLE(DECLARE)
static const mc_command *const commands[] = {TABLE(ADDRESS)};

const mc_command *mc_command_at(size_t index)
{
    return index < MC_COUNT(commands) ? commands[index] : NULL;
}
