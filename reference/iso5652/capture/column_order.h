/* Which of a capture's columns shows which track. */
#ifndef MC_ISO5652_CAPTURE_COLUMN_ORDER_H
#define MC_ISO5652_CAPTURE_COLUMN_ORDER_H

#include "reference/base/context.h"
#include "reference/iso5652/format/constants.h"

/* The tracks by the weight of their bits, the heaviest first and parity last (7.2). */
extern const uint8_t mc_iso5652_usual_columns[MC_ISO5652_TRACKS];

/* Fills in the column of each track: by the setting `order`, else by names such as "track 1" to
 * "track 9", else in the usual order. `names` may be NULL. */
bool mc_iso5652_columns(const mc_context *context, unsigned channels, const char *const *names,
                        unsigned column[MC_ISO5652_TRACKS], mc_error *error);

/* The same from a value of that setting. */
bool mc_iso5652_parse_order(const char *order, unsigned channels,
                            unsigned column[MC_ISO5652_TRACKS]);

#endif
