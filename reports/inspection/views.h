/* An inspection as text, and as JSON. Each is written as it comes, so memory holds one entry. */
#ifndef MC_REPORTS_INSPECTION_VIEWS_H
#define MC_REPORTS_INSPECTION_VIEWS_H

#include "reference/base/io/sink.h"
#include "reference/inspection/inspection.h"

#include <jansson.h>

typedef struct mc_inspected_file {
    const char *path, *container, *evidence;
    const char *standard; /* or NULL */
} mc_inspected_file;

/* Starts as {0} but for the sink, which stays the caller's. */
typedef struct mc_inspection_view {
    mc_sink *sink;
    mc_error error;
    uint64_t entries;
    json_t *entry, *rows; /* of the JSON view: the last entry, and the rows of its last stage */
} mc_inspection_view;

mc_inspection_writer mc_inspection_as_text(mc_inspection_view *view, const mc_inspected_file *file);
mc_inspection_writer mc_inspection_as_json(mc_inspection_view *view, const mc_inspected_file *file);

/* `failure` says why the file could not be read to its end, or is NULL. */
void mc_inspection_end_json(mc_inspection_view *view, const char *failure);

#endif
