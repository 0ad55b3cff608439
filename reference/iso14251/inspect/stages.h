/* The stages of one block, as the tolerant decoder left them. */
#ifndef MC_ISO14251_INSPECT_STAGES_H
#define MC_ISO14251_INSPECT_STAGES_H

#include "reference/inspection/inspection.h"
#include "reference/iso14251/read/block.h"

/* From the bit cells to the corrected frames: 9, 12.5, 12.4, 12.2 and 12.3. */
void mc_iso14251_show_frames(mc_inspection *inspection, const mc_iso14251_block *block,
                             const mc_iso14251_codes *codes);

/* What those frames hold: 12.2, 11, 12.1 and 13.10. */
void mc_iso14251_show_fields(mc_inspection *inspection, const mc_iso14251_block *block,
                             const mc_iso14251_codes *codes);

#endif
