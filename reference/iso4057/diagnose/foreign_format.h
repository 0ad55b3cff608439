/* Says why an input gave hardly any block, from the counts of what it gave instead.
 *
 * Example: no whole block, and long bursts that are not phase encoded. That is another format on
 * the same cartridge, such as MFM. */
#ifndef MC_ISO4057_DIAGNOSE_FOREIGN_FORMAT_H
#define MC_ISO4057_DIAGNOSE_FOREIGN_FORMAT_H

#include <stdbool.h>
#include <stdint.h>

typedef struct mc_iso4057_totals {
    uint64_t whole, parts, foreign; /* blocks, by their form */
    uint64_t marginal;              /* of the parts: those that are marginal */
    uint64_t spurious, spikes;
    bool foreign_phase_encoded; /* the last foreign burst was phase encoding at least */
} mc_iso4057_totals;

/* One sentence on an input that gives hardly any block of this standard, else NULL. */
const char *mc_iso4057_why_foreign(const mc_iso4057_totals *totals);

#endif
