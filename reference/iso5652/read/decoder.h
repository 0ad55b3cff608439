/* The tolerant ISO 5652 decoder. It goes along a recording, accounts for every transition, and
 * describes each recorded area (area.h). Read format/plain_decoder.h first.
 *
 *     ../capture/         voltages or logic edges to cells, if the input is a capture
 *     burst_view          cells to bursts, which long silences part
 *     burst_splitter      a burst to pieces, and the outline of each
 *     block/              a piece that is a block:
 *       fast_path           all at once, if nothing is wrong with it; otherwise
 *       deskew              where each track's groups start
 *       framer              the groups apart from the control sub-groups
 *       corrector           each group by its own parity and ECC (syndrome, line_tables)
 *       ../../diagnose/     what one group cannot settle:
 *         writer_faults       a wrong code table or parity; exchanged tracks (track_order)
 *         erasure_search      which two tracks are in error, by the CRCs (pair_trials, digest)
 *         length_search       the length, where the last two groups disagree
 *         block_status        whether the data can be trusted
 *         damage              which tracks are damaged
 *     survey              any other piece: its transitions, by track
 *     area_classifier     pieces to areas: lead-in, block, tape mark, noise
 *     losses              what of all that is a lost record, or a sign of one
 *
 * No threshold here has met a recording from a real drive. */
#ifndef MC_ISO5652_READ_DECODER_H
#define MC_ISO5652_READ_DECODER_H

#include "reference/iso5652/capture/signal_reader.h"
#include "reference/iso5652/read/area_classifier.h"
#include "reference/iso5652/read/block/state.h"

enum { MC_ISO5652_MAX_BLOCK_BYTES = 1 << 20 }; /* bytes that we encode, and are sure to decode */

/* Is shown each block while its cells are still in view, and before its area is reported. */
typedef struct mc_iso5652_block_observer {
    void *state;
    bool (*block)(void *state, const mc_burst *view, const mc_iso5652_block_reader *reader,
                  mc_error *error);
} mc_iso5652_block_observer;

typedef struct mc_iso5652_source {
    mc_run_reader runs;
    bool excerpt;
    const mc_input *input;             /* whose size limits the work; NULL for no limit */
    const mc_context *context;         /* that is told of losses */
    const mc_iso5652_capture *capture; /* NULL for a file of cells */
    mc_iso5652_signal *signal;
    mc_iso5652_block_observer blocks; /* or {0} */
    bool no_fast_path; /* so that the groups are kept; it may change from block to block */
} mc_iso5652_source;

/* Takes cells as they are, and samples or edges through the signal path, which `observer` may
 * hear. Close `source` whether or not this succeeds. */
bool mc_iso5652_source_open(mc_iso5652_source *source, mc_input *input,
                            const mc_iso5652_observer *observer, mc_error *error);
void mc_iso5652_source_close(mc_iso5652_source *source);

/* Where the input breaks off, all before the break is handed on before the error is given. */
bool mc_iso5652_decode(const mc_iso5652_source *source, const mc_iso5652_area_observer *observer,
                       mc_error *error);

/* The record that a block or a tape mark stands for; false for any other area. With
 * `uncorrected` the data is as it was read, and is bad if correction would have changed it. */
bool mc_iso5652_record_of(const mc_iso5652_area *area, bool uncorrected, mc_record *record);

#endif
