#include "tests/properties/subject.h"

#define EXCERPT "container: cells, excerpt: true, "

static const char *const files[] = {
    EXCERPT "payload: [80, 40, 300], layout: {tracks: 4}",
    EXCERPT "payload: [{size: 1000, count: 66}, 40], layout: {tracks: 6}",
    EXCERPT "payload: [{size: 9000, count: 9}, 40], layout: {tracks: 6, compression: true}",
    EXCERPT "payload: [80, mark, mark], layout: {from: {in: trailer}, tracks: 8}",
    NULL,
};

const mc_subject mc_iso20062_subject = {
    .standard = "iso20062",
    .files = files,
};
