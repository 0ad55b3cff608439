#include "tests/properties/subject.h"

#define EXCERPT "excerpt: true, payload: [80, 40, mark, 300, 40, mark]"

static const char *const files[] = {
    "container: cells, " EXCERPT,
    NULL,
};

const mc_subject mc_iso20062_subject = {
    .standard = "iso20062",
    .files = files,
};
