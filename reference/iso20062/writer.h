/* ISO/IEC 20062, 12.3 and 15: lays out a tape as a drive would, from what a host asks of it. */
#ifndef MC_ISO20062_WRITER_H
#define MC_ISO20062_WRITER_H

#include "reference/containers/records.h"
#include "reference/iso20062/layout.h"
#include "reference/iso20062/stages.h"

typedef struct mc_vxa_writer mc_vxa_writer;

/* `codes` and `stages` must outlive the writer. */
mc_vxa_writer *mc_vxa_writer_open(const mc_vxa_codes *codes, const mc_vxa_layout *layout,
                                  const mc_vxa_stages *stages, mc_error *error);
void mc_vxa_writer_close(mc_vxa_writer *writer);

/* A block that the format cannot hold is an MC_ERROR_UNSUPPORTED. */
bool mc_vxa_write_record(mc_vxa_writer *writer, const mc_record *record, mc_error *error);

/* Each of these takes effect before the next record. */
void mc_vxa_use_compression(mc_vxa_writer *writer, bool compress);
bool mc_vxa_write_splice(mc_vxa_writer *writer, mc_error *error); /* the session goes on */
bool mc_vxa_write_append(mc_vxa_writer *writer, mc_error *error); /* a new session starts */
bool mc_vxa_write_joint(mc_vxa_writer *writer, uint8_t speed, mc_error *error);
bool mc_vxa_write_erased(mc_vxa_writer *writer, mc_vxa_type type, uint32_t tracks, mc_error *error);
bool mc_vxa_next_partition(mc_vxa_writer *writer, mc_error *error);

/* Ends the partition in hand, and writes an empty one after it if the layout has two. */
bool mc_vxa_writer_finish(mc_vxa_writer *writer, mc_error *error);

#endif
