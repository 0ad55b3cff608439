/* The known answers of the stages from a record to the 9-bit patterns of its block. */
#ifndef MC_VECTORS_ISO14251_BLOCK_ANSWERS_H
#define MC_VECTORS_ISO14251_BLOCK_ANSWERS_H

#include "vectors/answers/answers.h"

void mc_iso14251_answer_packets(const mc_answer_writer *writer, mc_error *error);
void mc_iso14251_answer_data_parts(const mc_answer_writer *writer, mc_error *error);
void mc_iso14251_answer_eods(const mc_answer_writer *writer, mc_error *error);
void mc_iso14251_answer_residuals(const mc_answer_writer *writer, mc_error *error);
void mc_iso14251_answer_frames(const mc_answer_writer *writer, mc_error *error);
void mc_iso14251_answer_recorded_blocks(const mc_answer_writer *writer, mc_error *error);

#endif
