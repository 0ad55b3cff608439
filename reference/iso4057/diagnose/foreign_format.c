#include "reference/iso4057/diagnose/foreign_format.h"

#include <stddef.h>

const char *mc_iso4057_why_foreign(const mc_iso4057_totals *totals)
{
    if (totals->marginal > totals->whole) {
        return "The capture is too coarse or too noisy to read; over four samples a bit are "
               "needed.";
    }
    if (totals->whole > 0 || (totals->parts > 0 && totals->foreign == 0)) {
        return NULL;
    }
    if (totals->foreign == 0) {
        return totals->spurious > 0 ? "This is not an ISO 4057 recording: no burst of its "
                                      "transitions is long enough to be a block."
                                    : "No flux transition was found, so there is no block to read.";
    }
    return totals->foreign_phase_encoded
               ? "This is not an ISO 4057 recording: it is phase or frequency encoded, but no "
                 "block has this standard's preamble, postamble or CRC."
               : "This is not an ISO 4057 recording: it is not phase encoded, and may be one of "
                 "the MFM or group-coded formats that use the same cartridge.";
}
