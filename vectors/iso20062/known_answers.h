/* What makes the cases of each stage of ISO/IEC 20062. known_answers.c says what they hold. */
#ifndef MC_VECTORS_ISO20062_KNOWN_ANSWERS_H
#define MC_VECTORS_ISO20062_KNOWN_ANSWERS_H

#include "vectors/answers/answers.h"

typedef void mc_iso20062_answers(const mc_answer_writer *writer, mc_error *error);

/* code_answers.c */
mc_iso20062_answers mc_iso20062_answer_aldc, mc_iso20062_answer_overhead_crc,
    mc_iso20062_answer_segment_crc, mc_iso20062_answer_line_ecc, mc_iso20062_answer_segment_ecc,
    mc_iso20062_answer_packet_crc, mc_iso20062_answer_packet_ecc;

/* field_answers.c */
mc_iso20062_answers mc_iso20062_answer_boundary, mc_iso20062_answer_key,
    mc_iso20062_answer_overhead, mc_iso20062_answer_control;

/* system_answers.c */
mc_iso20062_answers mc_iso20062_answer_thr, mc_iso20062_answer_tdr;

/* track_answers.c */
mc_iso20062_answers mc_iso20062_answer_order, mc_iso20062_answer_lpa,
    mc_iso20062_answer_track_packet, mc_iso20062_answer_vpa, mc_iso20062_answer_code_words,
    mc_iso20062_answer_modulation, mc_iso20062_answer_track;

#endif
