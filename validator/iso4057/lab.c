/* What a laboratory must know of ISO 4057 beyond its rules. */
#include "validator/traits.h"

const mc_traits mc_iso4057_traits = {.edition = "ISO 4057:1986", .blank_medium = {4, 6}};
