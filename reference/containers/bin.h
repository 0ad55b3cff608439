/* How a file of plain bytes is cut into records. */
#ifndef MC_CONTAINERS_BIN_H
#define MC_CONTAINERS_BIN_H

#include "reference/containers/container.h"

enum { MC_BIN_USUAL_RECORD = 2048 };

extern const mc_container mc_bin_container;

/* For an input of this container. The setting `record-size` overrides both sizes. */
void mc_bin_cut(mc_input *input, size_t record_size, size_t min_size);

#endif
