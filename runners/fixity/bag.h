/* BagIt bags, of RFC 8493 and of the drafts before it. */
#ifndef MC_RUNNERS_FIXITY_BAG_H
#define MC_RUNNERS_FIXITY_BAG_H

#include "runners/fixity/list.h"

/* `list` is that of a bag's declaration, bagit.txt. Fails only where the audit cannot go on. */
bool mc_bag_read(mc_ledger *ledger, mc_list *list, mc_error *error);

#endif
