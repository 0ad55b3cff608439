/* libFuzzer's entry. The variable FUZZ_TARGET chooses a target; without it they are listed. */
#include "tests/fuzz/targets.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerInitialize(int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* libFuzzer gives its callback no argument of ours. */
static mc_fuzz_target chosen;

void mc_demand_outside_cause(mc_error_kind kind, const char *message)
{
    if (kind == MC_ERROR_INTERNAL) {
        fprintf(stderr, "internal error: %s\n", message);
        abort();
    }
}

static const mc_fuzz_target targets[] = {
    {"detect", mc_fuzz_recording, NULL, NULL},
    {"7z", mc_fuzz_recording, NULL, "iso5652"},
    {"imd", mc_fuzz_recording, "imd", NULL},
    {"td0", mc_fuzz_recording, "td0", NULL},
    {"d88", mc_fuzz_recording, "d88", NULL},
    {"dmk", mc_fuzz_recording, "dmk", NULL},
    {"hfe", mc_fuzz_recording, "hfe", NULL},
    {"scp", mc_fuzz_recording, "scp", NULL},
    {"kryoflux", mc_fuzz_recording, "kryoflux", NULL},
    {"mfi", mc_fuzz_recording, "mfi", NULL},
    {"mfm", mc_fuzz_recording, "mfm", NULL},
    {"edsk", mc_fuzz_recording, "edsk", NULL},
    {"a2r", mc_fuzz_recording, "a2r", NULL},
    {"fluxengine", mc_fuzz_recording, "fluxengine", NULL},
    {"fluxengine-db", mc_fuzz_recording, "fluxengine-db", NULL},
    {"simh", mc_fuzz_recording, "simh", "iso5652"},
    {"tpc", mc_fuzz_recording, "tpc", "iso14251"},
    {"aws", mc_fuzz_recording, "aws", "iso4057"},
    {"iso4057", mc_fuzz_recording, "cells", "iso4057"},
    {"iso5652", mc_fuzz_recording, "cells", "iso5652"},
    {"iso14251", mc_fuzz_recording, "cells", "iso14251"},
    {"iso20062", mc_fuzz_recording, "cells", "iso20062"},
    {"iso14251-vcd", mc_fuzz_recording, "vcd", "iso14251"},
    {"iso14251-wav", mc_fuzz_recording, "wav", "iso14251"},
    {"iso20062-vcd", mc_fuzz_recording, "vcd", "iso20062"},
    {"iso20062-wav", mc_fuzz_recording, "wav", "iso20062"},
    {"aldc", mc_fuzz_aldc, NULL, NULL},
    {"tbin", mc_fuzz_recording, "tbin", "iso5652"},
    {"csv", mc_fuzz_recording, NULL, "*"},
    {"vcd", mc_fuzz_recording, "vcd", "*"},
    {"wav", mc_fuzz_recording, "wav", "*"},
    {"saleae", mc_fuzz_recording, "saleae", "*"},
    {"sigrok", mc_fuzz_zipped, NULL, "*"},
    {"sheet", mc_fuzz_recording, "sheet", NULL},
    {"xlsx", mc_fuzz_zipped, NULL, NULL},
    {"spec", mc_fuzz_spec, NULL, NULL},
    {"paperwork", mc_fuzz_paperwork, NULL, NULL},
    {"report", mc_fuzz_report, NULL, NULL},
    {"journal", mc_fuzz_journal, NULL, NULL},
};

int LLVMFuzzerInitialize(int *argc, char ***argv) /* NOLINT: libFuzzer fixes the types */
{
    (void)argc;
    (void)argv;
    const char *const name = getenv("FUZZ_TARGET");
    for (size_t i = 0; i < MC_COUNT(targets); i++) {
        if (!name) {
            puts(targets[i].name);
        } else if (strcmp(name, targets[i].name) == 0) {
            chosen = targets[i];
        }
    }
    chosen.catalogue = chosen.run ? &mc_built_in_catalogue : NULL;
    if (!chosen.catalogue) {
        exit(name ? EXIT_FAILURE : EXIT_SUCCESS);
    }
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    chosen.run(&chosen, data, size);
    return 0;
}
