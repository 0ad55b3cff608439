/* What the parts of the Value Change Dump container share. */
#ifndef MC_CONTAINERS_CAPTURE_VCD_H
#define MC_CONTAINERS_CAPTURE_VCD_H

#include "reference/base/arena.h"
#include "reference/containers/capture/capture.h"

/* A run of characters between white space. It lasts until the next one is read. */
typedef struct mc_vcd_token {
    const char *text;
    size_t size;
    uint64_t offset;
    bool last; /* nothing follows it, so it may have been cut */
} mc_vcd_token;

/* Starts as {source}. */
typedef struct mc_vcd_scanner {
    mc_source *source;
    const uint8_t *window;
    size_t size, used;
    uint64_t offset; /* of the window */
    bool has_zeros;  /* which part words as spaces do, but stand where text is lost */
    uint64_t zeros_at;
} mc_vcd_scanner;

/* False at the end of the file, or on an error. */
bool mc_vcd_next(mc_vcd_scanner *scanner, mc_vcd_token *token, mc_error *error);
bool mc_vcd_token_is(const mc_vcd_token *token, const char *word);

/* Reads up to `$end`, and joins with spaces as many of the tokens as fit. */
bool mc_vcd_section(mc_vcd_scanner *scanner, char *text, size_t size, mc_error *error);

/* Each bit of a variable is a channel, the most significant first. */
typedef struct mc_vcd_variable {
    const char *id; /* NULL in a free slot */
    uint32_t id_size;
    uint32_t first_channel;
    uint32_t bits; /* 0 for one that is not read: a real, an integer, a wide bus */
    bool event;
} mc_vcd_variable;

/* Starts as {0}. */
typedef struct mc_vcd_header {
    double tick; /* seconds; 0 where the file has no $timescale */
    double rate; /* that sigrok's comment states, or 0 */
    const char *names[MC_CAPTURE_MAX_CHANNELS];
    unsigned channels;
    mc_vcd_variable *slots; /* a hash table by id */
    size_t slot_count, variable_count;
    mc_arena *arena;
} mc_vcd_header;

/* Free `header` whether or not this succeeds. */
bool mc_vcd_read_header(mc_vcd_scanner *scanner, const mc_context *context, mc_vcd_header *header,
                        mc_error *error);
void mc_vcd_header_free(mc_vcd_header *header);

/* NULL for an id that was not declared. */
const mc_vcd_variable *mc_vcd_find(const mc_vcd_header *header, const char *id, size_t size);

bool mc_vcd_create(mc_output *output, mc_error *error);

#endif
