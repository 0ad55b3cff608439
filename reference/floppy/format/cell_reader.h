/* The stages of track_encoder.h, reversed, for a plain decoder: a track of cells to windows, and
 * windows to marks and bytes. Which marks must come, and in which order, is for a standard
 * to say. */
#ifndef MC_FLOPPY_FORMAT_CELL_READER_H
#define MC_FLOPPY_FORMAT_CELL_READER_H

#include "reference/floppy/format/track_encoder.h"

/* Starts as {0}, and may be used again. */
typedef struct mc_floppy_cell_reader {
    const mc_floppy_track_format *format;
    mc_modulation modulation;
    mc_bits windows; /* one turn, from the index */
    size_t at;       /* the next window */
    mc_floppy_bytes workspace;
} mc_floppy_cell_reader;

/* Starts at the index of a track that is stored on a grid or as bytes, taking it to be recorded in
 * `modulation`. A track of bytes that says it is not has no windows. */
bool mc_floppy_load_cells(mc_floppy_cell_reader *self, const mc_floppy_profile *profile,
                          const mc_track *track, mc_modulation modulation, mc_error *error);
void mc_floppy_cell_reader_free(mc_floppy_cell_reader *self);

/* Goes on to the end of the next identifier mark, data mark or deleted mark, and returns its last
 * byte; or 0 at the end of the track. The phase of bytes is taken afresh, since a write splice in
 * the gap may have changed it. The splice may also have spoilt all but two of the mark's zeros. */
uint8_t mc_floppy_next_mark(mc_floppy_cell_reader *self);

/* The same for the index mark. */
bool mc_floppy_next_index_mark(mc_floppy_cell_reader *self);

typedef enum mc_floppy_byte_status {
    MC_FLOPPY_BYTES_SOUND,
    MC_FLOPPY_BYTES_MISCLOCKED, /* some clock is there or missing against the code */
    MC_FLOPPY_BYTES_CUT         /* the track ends first, and nothing was read */
} mc_floppy_byte_status;

mc_floppy_byte_status mc_floppy_next_bytes(mc_floppy_cell_reader *self, uint8_t *bytes,
                                           size_t size);

#endif
