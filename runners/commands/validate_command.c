/* `validate`. */
#include "runners/batch/batch_command.h"

static mc_exit run_validate(const mc_arguments *arguments)
{
    return mc_batch_command_run(arguments, MC_PURPOSE_CONFORMANCE);
}

static const mc_option options[] = {MC_OPTIONS_BATCH("let warnings fail"), {0}};

const mc_command mc_validate_command = {
    .name = "validate",
    .summary = "judge images, captures and sheets, clause by clause",
    .usage = "[OPTION...] FILE|FOLDER...",
    .description =
        "Tells which rules each input meets, which it breaks, and which its evidence\n"
        "cannot show. A format is found by content, also inside gzip, bzip2, xz, zstd,\n"
        "zip, 7z and tar. Folders are searched to any depth. -s is needed only where the\n"
        "file cannot tell its standard. A tape drive, such as /dev/nst0, is rewound and\n"
        "read to the end of its data.\n",
    .examples = "magcheck validate disk.imd\n"
                "magcheck validate -s iso5652 --set max-block=16384 tape.tap\n"
                "magcheck validate archive/ --junit report.xml --html report.html\n",
    .options = options,
    .max_operands = SIZE_MAX,
    .run = run_validate,
};
