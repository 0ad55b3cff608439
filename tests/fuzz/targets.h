/* What libFuzzer's inputs are given to. */
#ifndef MC_TESTS_FUZZ_TARGETS_H
#define MC_TESTS_FUZZ_TARGETS_H

#include "validator/catalogue.h"

typedef struct mc_fuzz_target mc_fuzz_target;
typedef void mc_fuzz_function(const mc_fuzz_target *self, const uint8_t *data, size_t size);

struct mc_fuzz_target {
    const char *name;
    mc_fuzz_function *run;
    const char *format;   /* NULL to go by content */
    const char *standard; /* "*" for one that the input's length chooses */
    const mc_catalogue *catalogue;
};

mc_fuzz_function mc_fuzz_recording, mc_fuzz_zipped, mc_fuzz_aldc;
mc_fuzz_function mc_fuzz_spec, mc_fuzz_paperwork, mc_fuzz_report, mc_fuzz_journal;

/* An error of our own making is a fault as much as a crash is. */
void mc_demand_outside_cause(mc_error_kind kind, const char *message);

#endif
