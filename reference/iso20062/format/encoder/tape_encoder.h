/* ISO/IEC 20062, 12.3 and 15: lays out a tape as a drive would, from what a host asks of it. */
#ifndef MC_ISO20062_FORMAT_ENCODER_TAPE_ENCODER_H
#define MC_ISO20062_FORMAT_ENCODER_TAPE_ENCODER_H

#include "reference/containers/records.h"
#include "reference/iso20062/format/encoder.h"
#include "reference/iso20062/format/tape_layout.h"

typedef struct mc_iso20062_tape_encoder mc_iso20062_tape_encoder;

/* `codes` and `stages` must outlive the encoder. */
mc_iso20062_tape_encoder *mc_iso20062_tape_encoder_open(const mc_iso20062_codes *codes,
                                                        const mc_iso20062_layout *layout,
                                                        const mc_iso20062_stages *stages,
                                                        mc_error *error);
void mc_iso20062_tape_encoder_close(mc_iso20062_tape_encoder *encoder);

/* A block that the format cannot hold is an MC_ERROR_UNSUPPORTED. */
bool mc_iso20062_write_record(mc_iso20062_tape_encoder *encoder, const mc_record *record,
                              mc_error *error);

/* Each of these takes effect before the next record. */
void mc_iso20062_use_compression(mc_iso20062_tape_encoder *encoder, bool compress);
bool mc_iso20062_write_splice(mc_iso20062_tape_encoder *encoder,
                              mc_error *error); /* the session goes on */
bool mc_iso20062_write_append(mc_iso20062_tape_encoder *encoder,
                              mc_error *error); /* a new session starts */
bool mc_iso20062_write_joint(mc_iso20062_tape_encoder *encoder, uint8_t speed, mc_error *error);
bool mc_iso20062_write_erased(mc_iso20062_tape_encoder *encoder, mc_iso20062_type type,
                              uint32_t tracks, mc_error *error);
bool mc_iso20062_next_partition(mc_iso20062_tape_encoder *encoder, mc_error *error);

/* Ends the partition in hand, and writes an empty one after it if the layout has two. */
bool mc_iso20062_tape_encoder_finish(mc_iso20062_tape_encoder *encoder, mc_error *error);

#endif
