/* Cutting a recording into elements. */
#ifndef MC_ISO14251_SCANNER_H
#define MC_ISO14251_SCANNER_H

#include "reference/iso14251/element.h"

/* Reads every stretch of `strip`, decoding each block into `block`. A steady pattern is handed on
 * as an MC_ISO14251_GAP, whichever it is: naming.h tells them apart. An error of the file is left
 * in the strip. */
bool mc_iso14251_scan(mc_iso14251_strip *strip, const mc_iso14251_codes *codes,
                      mc_iso14251_block *block, mc_iso14251_listener listener, mc_error *error);

#endif
