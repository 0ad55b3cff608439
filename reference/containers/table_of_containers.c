#include "reference/containers/container.h"

#define MC_ENTRY(name) extern const mc_container name;
#include "container.inc"
#undef MC_ENTRY
#define MC_ENTRY(name) &(name),
static const mc_container *const containers[] = {
#include "container.inc"
};

const mc_container *mc_container_at(size_t index)
{
    return index < MC_COUNT(containers) ? containers[index] : NULL;
}
