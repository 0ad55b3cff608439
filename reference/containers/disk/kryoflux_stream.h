/* One KryoFlux stream: the transitions and index pulses of one track. */
#ifndef MC_CONTAINERS_DISK_KRYOFLUX_STREAM_H
#define MC_CONTAINERS_DISK_KRYOFLUX_STREAM_H

#include "reference/base/io/source.h"
#include "reference/containers/caption.h"
#include "reference/containers/tracks.h"

/* Whether the first bytes hold together as a stream with at least one side block. */
bool mc_kryoflux_recognise(mc_source *source);

/* Fills in an empty `flux`, and the caption's date if it has none. After an error `flux` holds what
 * came before the fault. */
bool mc_kryoflux_read(mc_source *source, mc_flux *flux, mc_caption *caption, mc_error *error);

#endif
