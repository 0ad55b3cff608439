/* ISO/IEC 14251, 9.3 and 9.4: the length of the bit cell, from the lengths of a file's windows. */
#ifndef MC_VALIDATOR_ISO14251_TIMING_H
#define MC_VALIDATOR_ISO14251_TIMING_H

#include "reference/iso14251/capture/measurements.h"
#include "reference/signal/cells/bursts.h"
#include "validator/engine/judge.h"

typedef struct mc_iso14251_timing mc_iso14251_timing;

/* `capture` is NULL for a file of cells. Of a capture, only 9.3.1 is judged here. */
mc_iso14251_timing *mc_iso14251_timing_open(mc_judge *judge, const mc_iso14251_capture *capture,
                                            mc_error *error);
void mc_iso14251_timing_add(mc_iso14251_timing *timing, const mc_burst *piece);
void mc_iso14251_timing_end(mc_iso14251_timing *timing);
void mc_iso14251_timing_close(mc_iso14251_timing *timing);

#endif
