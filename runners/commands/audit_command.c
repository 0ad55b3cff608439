/* `audit`. */
#include "runners/batch/batch_command.h"

static mc_exit run_audit(const mc_arguments *arguments)
{
    return mc_batch_command_run(
        arguments, mc_argument(arguments, "strict") ? MC_PURPOSE_STRICT_AUDIT : MC_PURPOSE_AUDIT);
}

static const mc_option options[] = {MC_OPTIONS_BATCH("let suspect images fail"), {0}};

const mc_command mc_audit_command = {
    .name = "audit",
    .summary = "tell which images are damaged, whatever their standard",
    .usage = "[OPTION...] FILE|FOLDER...",
    .description =
        "Gives the condition of every disk and tape image, and ends with what to do. Every\n"
        "other file is listed with its size and SHA-256. Images with the same data are\n"
        "grouped. Checksum lists and BagIt bags among the files are checked. The exit\n"
        "status is 1 for a damaged image or a failed list, and 3 for an unreadable image;\n"
        "failing a standard does not change it.\n",
    .examples = "magcheck audit archive/ --html audit.html --csv audit.csv\n"
                "magcheck audit --strict --resume audit.journal archive/\n",
    .options = options,
    .max_operands = SIZE_MAX,
    .run = run_audit,
};
