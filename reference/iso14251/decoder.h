/* The reference decoder: a recording's windows to its elements, and to its records and marks. */
#ifndef MC_ISO14251_DECODER_H
#define MC_ISO14251_DECODER_H

#include "reference/containers/container.h"
#include "reference/iso14251/element.h"

/* Whoever wants to know how the records were recorded. Any function may be NULL. */
typedef struct mc_iso14251_observer {
    void *state;
    void (*piece)(void *state, const mc_burst *piece); /* runs ahead of the elements */

    /* `cut_off` says that it is cut by the edge of an excerpt, or by a fault in the file. */
    void (*element)(void *state, const mc_iso14251_element *element, bool cut_off);
} mc_iso14251_observer;

/* What the recording says of the values that we assume. */
typedef struct mc_iso14251_testimony {
    mc_iso14251_parameters parameters;
    mc_iso14251_tally crcs;
    bool has_crc_fit; /* no CRC vouches for ours, and these fit: */
    mc_iso14251_crc_fit crc_fit;
    uint64_t blocks_in_other_order;
} mc_iso14251_testimony;

/* Reads `input` to its end, or as far as it can. `observer` may be NULL. Processed records and
 * parameters other than ours are told as notices. */
bool mc_iso14251_decode(mc_input *input, const mc_record_writer *records,
                        const mc_iso14251_observer *observer, mc_iso14251_testimony *testimony,
                        mc_error *error);

#endif
