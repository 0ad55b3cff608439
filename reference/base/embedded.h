/* Files of the source tree that cmake/Embed.cmake builds into the program. */
#ifndef MC_BASE_EMBEDDED_H
#define MC_BASE_EMBEDDED_H

#include <stddef.h>

/* An array of these ends with {0}. `text` is followed by a NUL. */
typedef struct mc_embedded {
    const char *name;
    const char *text;
    size_t size;
} mc_embedded;

#endif
