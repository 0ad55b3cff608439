/* Recognises a SIMH or E11 tape image. */
#ifndef MC_CONTAINERS_TAPE_SIMH_PROBE_H
#define MC_CONTAINERS_TAPE_SIMH_PROBE_H

#include "reference/containers/container.h"

/* The `probe`, `probe_whole` and `near_miss` of its mc_container. */
int mc_simh_probe(mc_source *source, const char *name);
int mc_simh_probe_behind(mc_source *source, uint64_t size, const char *name);
bool mc_simh_near_miss(mc_source *source, uint64_t size, char *text, size_t text_size);

bool mc_simh_is_big_endian(mc_source *source);

#endif
