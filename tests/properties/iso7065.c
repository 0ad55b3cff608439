#include "tests/properties/subject.h"

static const char *const files[] = {
    "container: hfe, excerpt: true, layout: {cylinders: [0, 1, 2]}",
    "container: scp, excerpt: true, layout: {cylinders: [0, 1]}",
    "container: scp, excerpt: true, layout: {cylinders: [1], turns: 2}",
    "container: dmk, excerpt: true, layout: {cylinders: [0, 1, 2]}",
    "container: imd",
    "sample: iso7065/tool-made/samdisk-256.d88",
    "sample: iso7065/pc360-lzw.td0",
    "sample: iso7065/tool-made/gw-1024-01.0.raw",
    "container: img",
    NULL,
};

const mc_subject mc_iso7065_subject = {
    .standard = "iso7065",
    .files = files,
};
