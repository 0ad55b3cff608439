/* A stream of input bytes with look-ahead: a file, standard input, memory, or a decompressor. */
#ifndef MC_BASE_IO_SOURCE_H
#define MC_BASE_IO_SOURCE_H

#include "reference/base/context.h"
#include "reference/base/io/byte_ranges.h"
#include "reference/base/memory.h"

enum {
    MC_SOURCE_LOOK_AHEAD = 1 << 24, /* the most that one peek or take can ask for */
    MC_SOURCE_MAX_COPIED = 1 << 30  /* to a scratch file, for random access */
};

typedef struct mc_source mc_source;

/* "-" is standard input. A file is only ever opened for reading. */
mc_source *mc_source_open(const char *path, mc_error *error);

/* Borrows `data`. */
mc_source *mc_source_of_memory(const void *data, size_t size, mc_error *error);

/* Reads from the start of a plain file. Takes over `descriptor`, even on failure. */
mc_source *mc_source_of_descriptor(int descriptor, mc_error *error);

/* Bytes that a function makes. `read` returns how many it gave; 0 is the end, or an error. */
typedef struct mc_producer {
    void *state;
    size_t (*read)(void *state, uint8_t *data, size_t size, mc_error *error);
    void (*close)(void *state);
    mc_source
        *packed; /* that it unpacks, if any: its bytes count against that file's expansion limit */
} mc_producer;

/* Takes over the producer, even on failure. */
mc_source *mc_source_of_producer(mc_producer producer, mc_error *error);

/* Counts bytes that the caller has unpacked from the source; see expansion_limit.h. */
bool mc_source_count_unpacked(mc_source *source, uint64_t size, mc_error *error);

/* The size of the outermost file that the source comes from; of a pipe, what has been read. */
uint64_t mc_source_stored_size(const mc_source *source);

/* Reports to `progress` how far the file has been read. */
void mc_source_watch(mc_source *source, mc_progress progress);

/* Accepts NULL, as every close and free function here does. */
void mc_source_close(mc_source *source);

/* Points `*data` at the next bytes without using them up, and returns how many there are: at
 * least `wanted` unless the stream ends first, and perhaps more. They last until the next call. */
size_t mc_source_peek(mc_source *source, size_t wanted, const uint8_t **data);

/* Uses up exactly `size` bytes and returns them, valid until the next call. Where fewer are left
 * it uses up none and returns NULL with an MC_ERROR_CUT that names the offset and `what`. */
const uint8_t *mc_source_take(mc_source *source, size_t size, const char *what, mc_error *error);

/* Each returns how many bytes it could copy or pass over. */
size_t mc_source_read(mc_source *source, void *data, size_t size);
uint64_t mc_source_skip(mc_source *source, uint64_t size);

/* Appends all that is left to `buffer`; more than `limit` bytes is an MC_ERROR_LIMIT. */
bool mc_source_read_all(mc_source *source, size_t limit, mc_buffer *buffer, mc_error *error);

bool mc_source_at_end(mc_source *source);
uint64_t mc_source_offset(const mc_source *source);

/* The stream's length, where that is known without reading it all. */
bool mc_source_known_size(const mc_source *source, uint64_t *size);

/* Allows mc_source_seek() to any place from the present one on, and gives the stream's length.
 * This is free for a plain file; anything else is first copied to a scratch file. */
bool mc_source_random_access(mc_source *source, uint64_t *size, mc_error *error);

/* The same, where a copy of more than `limit` bytes is an MC_ERROR_LIMIT.  */
bool mc_source_random_access_within(mc_source *source, uint64_t limit, uint64_t *size,
                                    mc_error *error);

/* Uses up the next `size` bytes, or all that are left, and gives them as a source that allows
 * random access under the same offsets. It copies them to a scratch file. */
mc_source *mc_source_detach(mc_source *source, uint64_t size, mc_error *error);

/* A place past the end is an MC_ERROR_CUT. Small reads after a seek are cheap. */
bool mc_source_seek(mc_source *source, uint64_t offset, mc_error *error);

/* Bytes that are used up count as claimed, and those that a seek passes over do not. This forgets
 * all claims, such as those of the probes. */
void mc_source_reset_claims(mc_source *source);

/* Claims bytes that the reader has a reason not to read. */
void mc_source_claim(mc_source *source, uint64_t offset, uint64_t size);

/* The first unclaimed range from `from` on. The last one ends at UINT64_MAX. */
mc_byte_range mc_source_next_unclaimed(mc_source *source, uint64_t from);

/* A stream that breaks (a read error, a cut or corrupt compressed file) seems to end there.
 * This returns false, with the cause, once such a break has been met. Whoever opened an mc_input
 * asks at the end, so a container's reader need not. */
bool mc_source_sound(const mc_source *source, mc_error *error);

#endif
