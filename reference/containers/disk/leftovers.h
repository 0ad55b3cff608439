/* The bytes of a disk image that no table points at, or that follow its last track. Writers leave
 * footers and stale buffers there, so they cost data only if a track is among them. */
#ifndef MC_CONTAINERS_DISK_LEFTOVERS_H
#define MC_CONTAINERS_DISK_LEFTOVERS_H

#include "reference/containers/container.h"

enum { MC_LEFTOVERS_SIGN_SIZE = 32 };

/* How a format's tracks are known. */
typedef struct mc_leftovers {
    /* Whether the sign of a track starts at `data`, which has MC_LEFTOVERS_SIGN_SIZE bytes. */
    bool (*shows_track)(const uint8_t *data, const void *state);
    const void *state;
    uint64_t harmless; /* more bytes than this are suspect even without a track */
} mc_leftovers;

/* Uses up `size` bytes of `source`, or all that it has, and sends a notice unless they are
 * padding. */
void mc_name_leftovers(const mc_context *context, mc_source *source, uint64_t size,
                       const mc_leftovers *format);

/* The same for every unclaimed range of an input with random access. */
void mc_name_all_leftovers(const mc_input *input, uint64_t file_size, const mc_leftovers *format);

#endif
