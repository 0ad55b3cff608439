/* A burst read as a block, and all that was seen of it. */
#ifndef MC_ISO4057_READ_BLOCK_READER_H
#define MC_ISO4057_READ_BLOCK_READER_H

#include "reference/iso4057/read/burst_splitter.h"
#include "reference/iso4057/read/framer.h"

typedef enum mc_iso4057_form {
    MC_ISO4057_FORM_WHOLE,   /* a block from end to end, with or without faults */
    MC_ISO4057_FORM_PART,    /* a block of which the input lacks too much to read it */
    MC_ISO4057_FORM_FOREIGN, /* too long for noise, and no block of this standard */
    MC_ISO4057_FORM_STRAY    /* a few transitions in a gap */
} mc_iso4057_form;

/* What it points to lasts until the next block is read. */
typedef struct mc_iso4057_block {
    uint32_t track;
    uint64_t number; /* from 1, over all tracks */
    mc_iso4057_form form;
    mc_iso4057_burst burst; /* without the faint echoes at its edges */
    double start;           /* the place of its first transition */
    double spacing;         /* of its bits, on average */

    const mc_iso4057_bits *bits;
    mc_iso4057_frame frame;
    const uint8_t *body;
    size_t body_size; /* whole bytes */

    bool encoded;     /* nearly all of it is phase encoding */
    bool starts_away; /* from the wrong polarity, which the last block left */
    bool inverted;    /* its ZEROs go toward the gap's polarity */
    bool backward;    /* it was recorded toward the beginning of the tape */
    bool blurred;     /* the capture may be to blame for its flaws; for the caller to set */
    bool restored;    /* it leaves the polarity that it found */
} mc_iso4057_block;

/* Starts as {0} but for the framer's CRC. */
typedef struct mc_iso4057_block_reader {
    mc_iso4057_framer framer;
    mc_iso4057_bits bits;
    bool backward; /* was the last block */
    bool unclosed; /* the last block left the wrong polarity; for the caller to clear */
    bool excerpt;  /* the input may start inside a block; for the caller to set */
    bool coarse;   /* the capture has few samples to a bit; for the caller to set */
} mc_iso4057_block_reader;

/* Fills in all but the track and number. The first and last burst of an excerpt may be cut
 * although no hole shows it, which `cut_start` and `cut_end` say. */
bool mc_iso4057_read_block(mc_iso4057_block_reader *reader, const mc_iso4057_burst *burst,
                           bool cut_start, bool cut_end, mc_iso4057_block *block, mc_error *error);
void mc_iso4057_block_reader_free(mc_iso4057_block_reader *reader);

/* Whether it is taken for a control block, which is told by its length alone (8.9). */
bool mc_iso4057_is_control(const mc_iso4057_block *block);

/* Whether its bits are certain and its body is whole bytes, so that its CRC means something. */
bool mc_iso4057_is_legible(const mc_iso4057_block *block);

/* Whether it has nothing of a block: no preamble, no postamble and no CRC. */
bool mc_iso4057_is_formless(const mc_iso4057_block *block);

/* Whether it borders on a hole, and is no longer than a block may be. */
bool mc_iso4057_may_be_part(const mc_iso4057_block *block);

/* Whether a hole may have taken some of its start, or of its end. */
bool mc_iso4057_lacks_start(const mc_iso4057_block *block);
bool mc_iso4057_lacks_end(const mc_iso4057_block *block);

#endif
