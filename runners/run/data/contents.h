/* The user data of a file, held in memory so that two files can be compared. */
#ifndef MC_RUNNERS_RUN_DATA_CONTENTS_H
#define MC_RUNNERS_RUN_DATA_CONTENTS_H

#include "reference/codec.h"

/* A record, a mark or a sector. */
typedef struct mc_data_item {
    size_t offset, size; /* among the bytes */
    bool mark;
    bool bad; /* flagged as not to be trusted */
    bool deleted;
    uint8_t cylinder, side, number;
} mc_data_item;

/* Starts as {0}. */
typedef struct mc_contents {
    mc_buffer bytes;
    mc_data_item *items;
    size_t count, capacity;
    bool sectors;    /* the items are sectors */
    uint64_t losses; /* that our decoder told of */
} mc_contents;

void mc_contents_free(mc_contents *contents);

/* Appends the records that are put to it. */
mc_record_writer mc_contents_writer(mc_contents *contents);

/* Writes them as the records and marks of a tape, in the format of the extension. */
bool mc_contents_write(const mc_contents *contents, const char *path, mc_error *error);

/* Whether files of this format hold nothing but the bytes of the data. */
bool mc_is_flat_format(const mc_container *format);

/* What our decoder gets from a recording or an image. */
bool mc_contents_decode(mc_contents *contents, const mc_codec *codec, const char *path,
                        const mc_context *context, mc_error *error);

/* The same, but a flat file gives its bytes as they are, with no items. */
bool mc_contents_read(mc_contents *contents, const mc_codec *codec, const char *path,
                      const mc_container *format, const mc_context *context, mc_error *error);

/* Decodes the file `from` to the new file `to`. `seen` gets the losses, and a disk's sectors. */
bool mc_decode_file(const mc_codec *codec, const char *from, const char *to,
                    const mc_context *context, mc_contents *seen, mc_error *error);

#endif
