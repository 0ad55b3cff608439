/* The two compressions of a Teledisk image's body. */
#ifndef MC_CONTAINERS_DISK_TD0_EXPAND_H
#define MC_CONTAINERS_DISK_TD0_EXPAND_H

#include "reference/base/io/source.h"

/* Each expands all that is left of `packed`, which it borrows. Neither format marks its end. */
mc_source *mc_td0_expand_lzss(mc_source *packed, mc_error *error);
mc_source *mc_td0_expand_lzw(mc_source *packed, mc_error *error);

#endif
