/* What a laboratory must know of ISO 4057 beyond its rules. */
#include "validator/traits.h"

extern const struct mc_scope mc_iso4057_scope;

const mc_traits mc_iso4057_traits = {
    .edition = "ISO 4057:1986", .scope = &mc_iso4057_scope, .blank_medium = {4, 6}};
