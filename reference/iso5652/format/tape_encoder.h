/* ISO 5652: puts rows on the tape, with the lead-in and the gaps of clauses 11.3 and 12. */
#ifndef MC_ISO5652_FORMAT_TAPE_ENCODER_H
#define MC_ISO5652_FORMAT_TAPE_ENCODER_H

#include "reference/containers/records.h"
#include "reference/containers/runs.h"
#include "reference/iso5652/format/encoder.h"

/* What we record, each well within its limits. Positions count from the BOT marker's leading
 * edge; lengths are in nanometres too. */
enum {
    MC_ISO5652_ID_START_NM = -40000000,
    MC_ISO5652_ID_END_NM = 50000000,
    MC_ISO5652_ID_SPACING = 3, /* rows */
    MC_ISO5652_LEVEL_START_NM = 73000000,
    MC_ISO5652_LEVEL_END_NM = 267000000,
    MC_ISO5652_ARA_ID_NM = 50000000,
    MC_ISO5652_GAP_NM = 7600000,
    MC_ISO5652_MARK_TRANSITIONS = 324
};

typedef struct mc_iso5652_recorder {
    mc_run_writer writer;
    int64_t position_nm; /* where the next row goes */
    uint32_t row_pm;
} mc_iso5652_recorder;

/* Begins `writer`. */
bool mc_iso5652_recorder_begin(mc_iso5652_recorder *recorder, const mc_run_writer *writer,
                               bool whole, bool from_datum, mc_error *error);

/* Records `rows` at the present position and moves past them. The lanes are equally long. */
bool mc_iso5652_record_rows(mc_iso5652_recorder *recorder, const mc_iso5652_rows *rows,
                            mc_error *error);

/* Sets `rows` to a burst of clause 12: `count` rows, with a ONE in `tracks` every `spacing`. */
bool mc_iso5652_encode_burst(mc_iso5652_rows *rows, unsigned tracks, size_t spacing, size_t count,
                             mc_error *error);

/* The number of rows nearest to a length. */
size_t mc_iso5652_rows_in(const mc_iso5652_recorder *recorder, int64_t length_nm);

/* A whole recording of `records`, or an excerpt, which has no lead-in. A record that is bad,
 * shorter than 11.1 allows or longer than `max_bytes` is refused. */
bool mc_iso5652_record_tape(const mc_record_reader *records, const mc_run_writer *writer,
                            bool excerpt, size_t max_bytes, mc_error *error);

#endif
