/* How a plain decoder stops: at the first thing that its standard does not provide for. */
#ifndef MC_DEPARTURE_H
#define MC_DEPARTURE_H

#include "reference/base/error.h"

/* Sets an error such as "clause 8.12: the CRC is ..." and yields false. `clause` and the format
 * are literals. The stage that knows the place puts it in front, with mc_error_prefix(). */
#define MC_DEPARTURE(error, clause, ...)                                                           \
    MC_ERROR(error, MC_ERROR_DEPARTURE, "clause " clause ": " __VA_ARGS__)

#endif
