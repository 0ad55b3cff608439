/* What the parts of the sigrok session container share. */
#ifndef MC_CONTAINERS_CAPTURE_SIGROK_H
#define MC_CONTAINERS_CAPTURE_SIGROK_H

#include "reference/containers/capture/capture.h"

enum { MC_SIGROK_MAX_CHANNELS = 64, MC_SIGROK_NAME_SIZE = 96 };

typedef struct mc_sigrok_channel {
    unsigned number; /* from 1 */
    char name[MC_SIGROK_NAME_SIZE];
} mc_sigrok_channel;

typedef struct mc_sigrok_channels {
    mc_sigrok_channel items[MC_SIGROK_MAX_CHANNELS];
    unsigned count;
} mc_sigrok_channels;

/* The first device of the member `metadata`. */
typedef struct mc_sigrok_metadata {
    double rate; /* 0 where none is given */
    unsigned unit_size;
    char capture_file[MC_SIGROK_NAME_SIZE];
    mc_sigrok_channels logic, analog;
} mc_sigrok_metadata;

bool mc_sigrok_read_metadata(mc_file_set *file_set, mc_sigrok_metadata *metadata, mc_error *error);

/* The member `stem`, or else the members `stem-1`, `stem-2` and so on, joined. It holds a member
 * of the file set open until it is closed. */
mc_source *mc_sigrok_chunks(mc_file_set *file_set, const char *stem, mc_error *error);

#endif
