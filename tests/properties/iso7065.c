#include "tests/properties/subject.h"

static const char *const files[] = {
    "container: hfe, excerpt: true, layout: {cylinders: [0, 1, 2]}",
    "container: scp, excerpt: true, layout: {cylinders: [0, 1]}",
    "container: imd",
    "container: img",
    NULL,
};

const mc_subject mc_iso7065_subject = {
    .standard = "iso7065",
    .files = files,
};
