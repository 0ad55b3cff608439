/* Where the chain of a SIMH image breaks: damage, or only what an earlier use left behind?
 *
 * Emulators write over an image without shortening it, so a sound tape may be followed by the
 * middle of an old record. Taking a cut or damaged file for that would lose data in silence,
 * so every doubt is settled against the file. */
#ifndef MC_CONTAINERS_TAPE_SIMH_TAIL_H
#define MC_CONTAINERS_TAPE_SIMH_TAIL_H

#include "reference/containers/tape/simh_objects.h"

/* The bytes from the first thing that is not a whole object. */
typedef struct mc_simh_tail {
    mc_simh_dialect dialect;
    const uint8_t *data;
    size_t size;
    bool ends_file;        /* nothing follows these bytes */
    uint64_t offset;       /* of `data` in the file */
    uint64_t marks_before; /* tape marks since the last record */
} mc_simh_tail;

bool mc_simh_tail_is_stale(const mc_simh_tail *tail);

#endif
