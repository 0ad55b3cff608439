/* Reading a Recorded Data Block (12.5): its ambles, its control frames, and the symbols between. */
#ifndef MC_ISO14251_READ_BLOCK_READER_H
#define MC_ISO14251_READ_BLOCK_READER_H

#include "reference/iso14251/read/amble_reader.h"
#include "reference/iso14251/read/symbol_reader.h"

enum { MC_ISO14251_DAMAGE_REACH = 8 }; /* frames in which errors may give no sign; by trial */

/* A BDM or an EDM. */
typedef struct mc_iso14251_data_mark {
    unsigned sync_frames;
    unsigned other_frames; /* of another pattern, where sync frames are due */
    bool obscured;         /* damage hides part of it */
    mc_iso14251_strays strays;
} mc_iso14251_data_mark;

typedef enum mc_iso14251_resync_fault {
    MC_ISO14251_RESYNC_RIGHT,
    MC_ISO14251_RESYNC_MISSING,  /* a cluster is complete, and a frame of data follows */
    MC_ISO14251_RESYNC_MISPLACED /* one follows a cluster that is not complete */
} mc_iso14251_resync_fault;

typedef struct mc_iso14251_resyncs {
    size_t count;
    size_t first_after;             /* the frames before the first resync */
    mc_iso14251_resync_fault fault; /* the first fault */
    size_t fault_after;             /* so many frames, counting from the Prefix */
    mc_iso14251_strays strays;
    size_t strays_after; /* the frames before the first resync that has any */
    bool due_at_end;     /* the last cluster is complete */
} mc_iso14251_resyncs;

typedef struct mc_iso14251_framing {
    int64_t start, end; /* windows, with the ambles */
    int64_t start_nm, end_nm;
    int64_t offsets[MC_ISO14251_TRACKS];   /* of the BDM from the middle track's, in windows */
    uint32_t offset_tracks;                /* those whose offset is certain */
    uint64_t openings[MC_ISO14251_TRACKS]; /* on the others, the windows where the BDM is due */
    mc_iso14251_amble preamble, postamble;
    mc_iso14251_data_mark bdm, edm;
    mc_iso14251_resyncs resyncs;
    int64_t ends[MC_ISO14251_TRACKS]; /* of the Postamble on each track */
    bool ended;                       /* its last frames were seen */
    bool too_long;                    /* for us to hold; frames were dropped */
} mc_iso14251_framing;

/* Which symbols of a frame cannot be trusted, as masks of tracks. */
typedef struct mc_iso14251_flags {
    uint32_t erased;   /* no byte was read */
    uint32_t doubtful; /* next to such a symbol, or on a track that was out of step or noisy */
} mc_iso14251_flags;

/* A block as read, without its control frames. Starts as {0}. */
typedef struct mc_iso14251_raw_block {
    mc_iso14251_framing framing;
    mc_iso14251_frames frames;
    mc_iso14251_flags *flags;     /* for each frame */
    uint32_t erased_tracks;       /* in any frame */
    uint32_t broken_tracks;       /* lost transitions, or fell out of step */
    mc_iso14251_symbols *symbols; /* as they were read, with the resyncs */
} mc_iso14251_raw_block;

/* Reads the Preamble and the BDM of the block that mc_iso14251_find_block() found, and moves
 * `alignment` past them. */
void mc_iso14251_begin_block(mc_iso14251_view *view, const mc_iso14251_codes *codes,
                             mc_iso14251_alignment *alignment, uint32_t exact,
                             mc_iso14251_raw_block *raw);

/* Reads the rest, advancing the view. */
bool mc_iso14251_read_block(mc_iso14251_view *view, const mc_iso14251_codes *codes,
                            const mc_iso14251_alignment *alignment, mc_iso14251_raw_block *raw,
                            mc_error *error);
void mc_iso14251_raw_block_free(mc_iso14251_raw_block *raw);

/* The tracks that are doubtful in a frame, or erased within MC_ISO14251_DAMAGE_REACH of it. */
uint32_t mc_iso14251_damaged_near(const mc_iso14251_raw_block *raw, size_t frame);

#endif
