/* The chunks of a WAV file (RIFF, RIFX, RF64 or Wave64), read as a stream. libsndfile trusts the
 * sizes in the header, which a program that writes to a pipe cannot know, and which overflow at
 * 4 GiB. So the samples are found here, and libsndfile only converts them. */
#ifndef MC_CONTAINERS_CAPTURE_WAV_CHUNKS_H
#define MC_CONTAINERS_CAPTURE_WAV_CHUNKS_H

#include "reference/containers/container.h"

typedef struct mc_wav {
    mc_input *input;
    bool big_endian, wave64;
    unsigned coding; /* the format tag, such as 1 for PCM */
    unsigned channels, frame_size;
    uint32_t rate;
    uint64_t file_size; /* as stated; 0 for a placeholder */
    uint64_t data_at;
    uint64_t data_size; /* as stated; UINT64_MAX for a placeholder */
    size_t trailer;     /* the size of a copy of the header that may end the file */
    bool ended;
} mc_wav;

bool mc_wav_has_signature(mc_source *source);

/* Reads the chunks before the samples, and uses up nothing. */
bool mc_wav_read_header(mc_wav *wav, mc_input *input, mc_error *error);

/* How many whole frames lie ready in the source. At 0 the rest of the file has been accounted for.
 */
size_t mc_wav_frames_ready(mc_wav *wav, mc_error *error);

#endif
