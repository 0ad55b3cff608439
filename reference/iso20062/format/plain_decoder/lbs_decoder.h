/* ISO/IEC 20062, 11.2.1 and 11.2.2: turns the stored bytes of a Logical Block Set into its
 * blocks. */
#ifndef MC_ISO20062_FORMAT_PLAIN_DECODER_LBS_DECODER_H
#define MC_ISO20062_FORMAT_PLAIN_DECODER_LBS_DECODER_H

#include "reference/codes/aldc.h"
#include "reference/containers/records.h"
#include "reference/iso20062/format/segment_overhead.h"

/* Starts as zeros but for `records`. */
typedef struct mc_iso20062_lbs_decoder {
    const mc_record_writer *records;
    bool open;   /* an LBS has started and not yet ended */
    bool system; /* its blocks are not the user's, and are not put */
    mc_iso20062_boundary field;
    unsigned blocks; /* that are complete */
    size_t filled;   /* bytes of the next */
    bool stream_ended;
    mc_aldc_expander expander;
    uint8_t block[MC_ISO20062_MAX_BLOCK_BYTES];
} mc_iso20062_lbs_decoder;

/* `field` is from the segment in which the LBS starts. */
bool mc_iso20062_start_lbs(mc_iso20062_lbs_decoder *self, const mc_iso20062_boundary *field,
                           bool system, mc_error *error);

/* Takes the next stored bytes, which are the last if the LBS `ends`. */
bool mc_iso20062_decode_lbs(mc_iso20062_lbs_decoder *self, const uint8_t *bytes, size_t size,
                            bool ends, mc_error *error);

#endif
