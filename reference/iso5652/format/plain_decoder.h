/* The plain ISO 5652 decoder: the stages of encoder.h, reversed. It guesses at nothing, corrects
 * nothing, and stops with an MC_ERROR_DEPARTURE at the first thing that the standard does not
 * provide for. Densities, skew and lengths along the tape are left to the validator.
 *
 *     tape_decoder    a tape to its lead-in, blocks and tape marks     11.3, 12
 *     block_decoder   the rows of a block to its groups                9, 10, 11.2
 *     group_decoder   groups to a record, by their check characters    7.2, 8, 11.1 */
#ifndef MC_ISO5652_FORMAT_PLAIN_DECODER_H
#define MC_ISO5652_FORMAT_PLAIN_DECODER_H

#include "reference/base/memory.h"
#include "reference/containers/records.h"
#include "reference/iso5652/format/constants.h"
#include "reference/signal/cells/bursts.h"

/* An `excerpt` starts and ends in a gap, and need not have the lead-in. */
bool mc_iso5652_decode_tape(const mc_run_reader *runs, bool excerpt,
                            const mc_record_writer *records, mc_error *error);

/* `burst` holds one block, at any skew. Replaces `data`. */
bool mc_iso5652_decode_block(const mc_burst *burst, mc_buffer *data, mc_error *error);

/* Checks the parity and the ECC of a group of any kind. */
bool mc_iso5652_check_group(const mc_iso5652_group *group, mc_error *error);

/* Each of the next two takes groups that have been so checked, and adds their bytes to `data`. The
 * second takes the residual group and the CRC group, once `data` holds all the data groups. */
bool mc_iso5652_decode_data_group(const mc_iso5652_group *group, mc_buffer *data, mc_error *error);
bool mc_iso5652_decode_last_groups(const mc_iso5652_group *residual, const mc_iso5652_group *crc,
                                   mc_buffer *data, mc_error *error);

#endif
