/* Writes a vector, and the data that it holds, into a folder. */
#ifndef MC_VECTORS_GENERATE_H
#define MC_VECTORS_GENERATE_H

#include "reference/base/io/sha256.h"
#include "reference/containers/records.h"
#include "vectors/spec.h"

enum { MC_GENERATED_PATH_SIZE = 320 };

/* Paths are relative to the folder, and "" where there is no such file. */
typedef struct mc_generated {
    char file[MC_GENERATED_PATH_SIZE];
    char payload[MC_GENERATED_PATH_SIZE]; /* the user data alone */
    char records[MC_GENERATED_PATH_SIZE]; /* a tape's records and marks, as a SIMH image */
    char sectors[MC_GENERATED_PATH_SIZE]; /* a disk's, as we read them, as an IMD image */
    bool data_lost;                       /* the vector does not yield its whole payload */
    bool loss_shows;                      /* a decoder can tell that from the file */
    mc_digest digest;                     /* of the vector before any compression */
} mc_generated;

/* Payloads are named by their content, so that vectors share them. Threads may share a folder. */
bool mc_generate(const mc_spec *spec, const char *folder, mc_generated *generated, mc_error *error);

/* Appends the vector's file to `file`, before any compression. `payload` may be NULL. */
bool mc_generate_in_memory(const mc_spec *spec, mc_buffer *file, const mc_record_writer *payload,
                           mc_error *error);

#endif
