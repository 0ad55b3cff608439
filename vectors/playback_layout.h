/* The map `signal` in the layout of a spec, for a tape with tracks side by side. */
#ifndef MC_VECTORS_PLAYBACK_LAYOUT_H
#define MC_VECTORS_PLAYBACK_LAYOUT_H

#include "reference/signal/playback/playback.h"
#include "vectors/spec.h"

/* Changes `playback` as `layout.signal` says, which may be absent. The map may also have
 * `other_keys`, which are the caller's. */
bool mc_read_playback(const mc_spec *spec, const char *other_keys, mc_playback *playback,
                      mc_error *error);

#endif
