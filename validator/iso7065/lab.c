/* What a laboratory must know of ISO 7065/2 beyond its rules. */
#include "validator/traits.h"

extern const struct mc_scope mc_iso7065_scope;

const mc_traits mc_iso7065_traits = {
    .edition = "ISO 7065/2:1985",
    .scope = &mc_iso7065_scope,
    .blank_medium = {2, 2}, /* clause 2 calls on part 1 for the blank disk */
    .claimed_setting = "sector-size",
};
