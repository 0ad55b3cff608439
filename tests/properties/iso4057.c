#include "tests/properties/subject.h"

#define TAPE "payload: [80, 18, 600, mark, {size: 40, count: 6}, mark, 2000, 80, mark, mark]"
#define EXCERPT "excerpt: true, payload: [80, 40, mark, 300, 40, mark]"

static const char *const files[] = {
    "container: cells, " TAPE,
    "container: cells, " EXCERPT,
    "container: wav, set: {speed-ips: 30}, " EXCERPT,
    "container: vcd, set: {speed-ips: 30}, " EXCERPT,
    NULL,
};

const mc_subject mc_iso4057_subject = {
    .standard = "iso4057",
    .files = files,
    .uncounted_blocks = true,
    .unseen_transitions = 3,
};
