/* The plain ISO/IEC 20062 decoder: the stages of encoder.h, reversed. They lie in
 * plain_decoder/. It guesses at nothing, corrects nothing, and stops with an MC_ERROR_DEPARTURE
 * at the first thing that the standard does not provide for. A packet that cannot be read is a
 * departure unless a rewrite follows (12.2.2).
 *
 *     track_decoder        a track's cells to its Track Packets   11.3, 11.5, 12.1
 *     track_deinterleaver  packets and rewrites to segments       11.3.2, 12.2
 *     segment_decoder      a segment to the parts of its LBSs     11.2.3 to 11.2.7
 *     lbs_decoder          an LBS to its blocks                   11.2.1, 11.2.2
 *     tape_decoder         sessions, gaps, marks and partitions   11.3.1, 11.4, 12.3, 15
 *
 * It leaves to the validator what the data does not depend on: the lengths and the order of
 * gaps, tolerances, the order of packets, which of a byte's words annex G chooses, and the
 * fields of control packets, THRs and TDRs. It follows none of the rival readings. */
#ifndef MC_ISO20062_FORMAT_PLAIN_DECODER_H
#define MC_ISO20062_FORMAT_PLAIN_DECODER_H

#include "reference/containers/records.h"
#include "reference/containers/runs.h"

/* Puts the blocks and marks of each user partition in turn. An `excerpt` may start and end wherever
 * it cuts no segment and no LBS, as it does in a gap. */
bool mc_iso20062_decode_tape(const mc_run_reader *runs, bool excerpt,
                             const mc_record_writer *records, mc_error *error);

#endif
