/* A file format, and a file of that format opened for reading or writing. */
#ifndef MC_CONTAINERS_CONTAINER_H
#define MC_CONTAINERS_CONTAINER_H

#include "reference/base/context.h"
#include "reference/base/io/file_set.h"
#include "reference/base/io/sink.h"
#include "reference/containers/caption.h"
#include "reference/containers/edges.h"
#include "reference/containers/records.h"
#include "reference/containers/runs.h"
#include "reference/containers/samples.h"
#include "reference/containers/tracks.h"

/* How near to the medium a file is. */
typedef enum mc_evidence {
    MC_EVIDENCE_RECORDS,
    MC_EVIDENCE_CELLS,
    MC_EVIDENCE_FLUX,
    MC_EVIDENCE_SIGNAL,
    MC_EVIDENCE_MEASUREMENTS,
    MC_EVIDENCE_COUNT
} mc_evidence;

const char *mc_evidence_name(mc_evidence evidence);

/* Which of an input's readers, or of an output's writers, is in use. */
typedef enum mc_stream {
    MC_STREAM_RECORDS,
    MC_STREAM_TRACKS,
    MC_STREAM_RUNS,
    MC_STREAM_EDGES,
    MC_STREAM_SAMPLES,
    MC_STREAM_TABLE /* rows of text; `state` is the mc_table of table.h */
} mc_stream;

/* How sure a container is that a file is its own. The highest bid wins, and a tie at the top is
 * an error. Use the steps between the named values to rank rivals. */
enum {
    MC_BID_NONE = 0,
    MC_BID_WEAK = 10,      /* only the size fits, or a structure that chance often gives */
    MC_BID_STRUCTURE = 50, /* no signature, but the structure holds */
    MC_BID_SIGNATURE = 100 /* ends the search */
};

typedef struct mc_input mc_input;
typedef struct mc_output mc_output;

typedef struct mc_container {
    const char *id;
    const char *title;      /* such as "ImageDisk image" */
    const char *extensions; /* for writing; parted by spaces, without dots */
    mc_stream stream;
    mc_evidence evidence;
    const mc_setting_form *settings;

    /* Bids from the first bytes, by peeking alone. `name` may only break a tie. May be NULL. */
    int (*probe)(mc_source *source, const char *name);
    /* The same for a format that must see the length or the whole file. It is asked only where
     * no `probe` reached MC_BID_STRUCTURE, and may seek and read freely. May be NULL. */
    int (*probe_whole)(mc_source *source, uint64_t size, const char *name);
    /* For a format of several files: whether a file of this name is one of its parts. */
    bool (*is_part)(const char *name);
    /* How many characters at the start of a part's name all the parts of its input share. With
     * NULL, all the parts in a folder belong together. */
    size_t (*part_stem)(const char *name);
    /* For such a format: whether this folder or archive holds one input of it. */
    bool (*claims)(mc_file_set *file_set);
    /* Where no container bids: fills `text` if the file looks like a near miss. May be NULL. */
    bool (*near_miss)(mc_source *source, uint64_t size, char *text, size_t text_size);

    /* Each fills in its stream. Set `state` and `release` first: `release` is called whether or
     * not the function succeeds. `create` is NULL for a format that we only read. */
    bool (*open)(mc_input *input, mc_error *error);
    bool (*create)(mc_output *output, mc_error *error);
} mc_container;

struct mc_input {
    /* Given to `open`. */
    const mc_container *container;
    const mc_context *context;
    const char *path;      /* of the file or folder on disk; NULL for anything else */
    const char *name;      /* of the file or archive member that is read */
    mc_source *source;     /* at offset 0 and decompressed; NULL for a claimed file set */
    mc_file_set *file_set; /* the folder or archive, where there is one */

    /* Preset from the container and the context; `open` may correct them. */
    const char *format; /* as reported, such as "e11" from the SIMH reader */
    mc_stream stream;
    mc_evidence evidence;
    bool excerpt;

    /* Filled in by `open`. */
    mc_record_reader records;
    mc_track_reader tracks;
    mc_run_reader runs;
    mc_edge_reader edges;
    mc_sample_reader samples;
    void *state;
    void (*release)(void *state);

    /* Set by a caller that reads only so many bytes at the start of each record, so that a
     * reader may pass over the rest. 0 is all of them. */
    size_t head_bytes;

    /* The user has said which standard the medium follows. */
    bool standard_named;

    /* The file's own checksums that the reader compared; it sends a notice for a wrong one. */
    uint64_t checksums;

    mc_caption caption;
};

struct mc_output {
    /* Given to `create`. */
    const mc_container *container;
    const mc_context *context;
    mc_sink *sink;

    /* Of the input, where it is to be kept; or NULL. It is set before the first track is put. */
    const mc_caption *caption;

    /* Filled in by `create`. */
    mc_record_writer records;
    mc_track_writer tracks;
    mc_run_writer runs;
    mc_edge_writer edges;
    mc_sample_writer samples;
    void *state;
    bool (*finish)(void *state, mc_error *error); /* writes what is left; may be NULL */
    void (*release)(void *state);
};

/* Of disks or tapes, as against captures and sheets. */
static inline bool mc_container_holds_images(const mc_container *container)
{
    return container->stream == MC_STREAM_TRACKS || container->stream == MC_STREAM_RECORDS;
}

/* The table of containers. Returns NULL past its end. */
const mc_container *mc_container_at(size_t index);

/* By id or extension, in any letter case; or NULL. */
const mc_container *mc_container_named(const char *name);

#endif
