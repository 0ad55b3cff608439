/* The tolerant decoder of ISO/IEC 20062: from cells to records, through any damage. To learn the
 * format, read format/plain_decoder.h first. A capture becomes cells in capture/signal_reader.h.
 * The stages, with those of diagnose/ marked *:
 *
 *     decoder               tracks to areas, marks and partitions             12.3, 15
 *       track_reader        a burst to its packets, slots and kind            12.1
 *         packet_framing    finds the packets, and demodulates them           11.5
 *         vpa_vote *        the track's VPA; residue; correction of a packet  11.3
 *         sync_trace *      the syncs and tones, and where they are wrong     11.5, 12.1
 *         modulation_trace *  the same for the choice of each word            annex G
 *       tape_account        damage and signs of loss that no record shows
 *       segment_assembly    sorts packets and rewrites into segments          11.3.2, 12.2
 *       segment_queue       decides when a segment will get no more packets
 *         segment_reader    follows LBSs and LBAs from segment to segment     11.2
 *           correction_search *   which packets are unused, and which lost    11.2.7
 *             segment_correction  rebuilds lost packets, line by line         11.2.6
 *             overhead_search *   the number of boundary fields               11.2.4
 *               segment_contents  where each LBS lies                         11.2.4
 *             ecc_comparison *    the recorded ECC against the right one      annex C
 *           lbs_reader      an LBS to its blocks                              11.2.1, 11.2.2
 *             aldc_history *      the size of the compression history
 *             system_records *    THR or TDR, and in which byte order         15.3, 15.5
 *
 * It has met no recording from a drive. Each threshold says whether it is derived from the
 * standard or was chosen by trial on generated recordings. */
#ifndef MC_ISO20062_READ_DECODER_H
#define MC_ISO20062_READ_DECODER_H

#include "reference/containers/container.h"
#include "reference/iso20062/read/observer.h"

/* Puts every block and mark to `records`, a lost block as a bad record, and enters all other loss
 * in the input's account. Where the file breaks off, all that came before has been told and put. */
bool mc_iso20062_decode(mc_input *input, const mc_iso20062_observer *observer,
                        const mc_record_writer *records, mc_error *error);

#endif
