/* Which of a capture's columns shows which track. */
#ifndef MC_ISO5652_SIGNAL_COLUMNS_H
#define MC_ISO5652_SIGNAL_COLUMNS_H

#include "reference/base/context.h"
#include "reference/containers/runs.h"
#include "reference/signal/head.h"

/* The tracks by the weight of their bits, the heaviest first and parity last (7.2). */
extern const uint8_t mc_gcr_usual_columns[MC_HEAD_TRACKS];

/* Fills in the column of each track: by the setting `order`, else by names such as "track 1" to
 * "track 9", else in the usual order. `names` may be NULL. */
bool mc_gcr_columns(const mc_context *context, unsigned channels, const char *const *names,
                    unsigned column[MC_HEAD_TRACKS], mc_error *error);

/* Tries the ECC of the first groups in `block`, which was read with `column`. Returns false where
 * they cannot be read. Else sets `*order` to a common value of the setting that alone makes them
 * right, or to NULL. */
bool mc_gcr_likelier_order(const mc_run *block, const unsigned column[MC_HEAD_TRACKS],
                           const char **order);

#endif
