/* The tolerant decoder: a recording's windows to its elements, and to its records and marks.
 *
 *     capture/signal_reader        gives the windows of a capture; see its header
 *     format/cell_view             keeps the windows near the decoder's position in view
 *     tone_detector                tells ONEs from tone, in slices of each track           13.1
 *     segmenter                    cuts the tape into blocks, steady patterns and noise
 *       diagnose/blemish_finder    examines each window of a steady pattern
 *       deskew                     finds a block's BDM on each track                       12.5.2
 *       frame_symbols              turns the windows of a frame into symbols               12.4
 *       block_reader               sorts its frames into control frames and the rest       12.5
 *         amble_reader             measures the Preamble and the Postamble
 *         symbol_reader            follows the tracks from one resync to the next          12.4
 *       block                      decides whether the block's bytes can be believed
 *         diagnose/correction_search   tries erasure policies and symbol orders, with:
 *           ecc_corrector          corrects each frame                                     12.3
 *           block_parser           finds the Data Part and its packets                     11, 12.1
 *     mark_classifier              tells which mark or gap each steady pattern is          13
 *       diagnose/count_tracker     holds the result against the counts of the blocks       11.2
 *     decoder                      gives records, Tape Marks and notices of loss
 *       diagnose/numbering         makes their number agree with the counts                11.2
 *       diagnose/crc_fit           solves for the CRC, if the assumed one never verifies
 *
 * No recording from a drive has been read. A threshold that is said to be "by trial" was chosen on
 * generated recordings. */
#ifndef MC_ISO14251_READ_DECODER_H
#define MC_ISO14251_READ_DECODER_H

#include "reference/iso14251/capture/signal_reader.h"
#include "reference/iso14251/read/element.h"

/* Whoever wants to know how the records were recorded. Any function may be NULL. */
typedef struct mc_iso14251_observer {
    void *state;
    void (*piece)(void *state, const mc_burst *piece); /* runs ahead of the elements */

    /* `cut_off` says that it is cut by the edge of an excerpt, or by a fault in the file. */
    void (*element)(void *state, const mc_iso14251_element *element, bool cut_off);

    /* Before each data record is handed on: the number of its block, or 0 for unreadable tape. */
    void (*record)(void *state, uint64_t block);
    void (*hole)(void *state); /* in a capture. The elements beside it are `last` and `first` */

    mc_iso14251_signal *signal; /* the capture, where the observer has opened it to measure it */
} mc_iso14251_observer;

/* What the recording says of the values that we assume. */
typedef struct mc_iso14251_parameter_fit {
    mc_iso14251_parameters parameters;
    mc_iso14251_crc_counts crcs;
    bool no_start_fits; /* with our polynomial */
    bool has_crc_fit;   /* no CRC verifies with ours, and these fit: */
    mc_iso14251_crc_fit crc_fit;
    uint64_t blocks_in_other_order;
} mc_iso14251_parameter_fit;

/* Reads `input` to its end, or as far as it can. `observer` may be NULL. Processed records and
 * parameters other than ours are told as notices. */
bool mc_iso14251_decode(mc_input *input, const mc_record_writer *records,
                        const mc_iso14251_observer *observer, mc_iso14251_parameter_fit *fit,
                        mc_error *error);

#endif
