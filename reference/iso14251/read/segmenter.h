/* Cutting a recording into elements. */
#ifndef MC_ISO14251_READ_SEGMENTER_H
#define MC_ISO14251_READ_SEGMENTER_H

#include "reference/iso14251/read/element.h"

/* Reads every burst of `view`, decoding each block into `block`. A steady pattern is handed on as
 * an MC_ISO14251_GAP, whichever it is: mark_classifier.h tells them apart. An error of the file is
 * left in the view. */
bool mc_iso14251_segment(mc_iso14251_view *view, const mc_iso14251_codes *codes,
                         mc_iso14251_block *block, mc_iso14251_listener listener, mc_error *error);

#endif
