/* The stream of records and marks: what a host writes to a medium and reads back. */
#ifndef MC_CONTAINERS_RECORDS_H
#define MC_CONTAINERS_RECORDS_H

#include "reference/base/context.h"

enum { MC_RECORD_MAX_BYTES = 1 << 24 };

typedef enum mc_record_kind {
    MC_RECORD_DATA,
    MC_RECORD_MARK,    /* a tape mark or file mark */
    MC_RECORD_SET_MARK /* written as a tape mark by a format that has only one kind */
} mc_record_kind;

typedef struct mc_record {
    mc_record_kind kind;
    const uint8_t *data; /* lasts until the stream's next call */
    size_t size;
    bool bad;                 /* the data, if there is any, cannot be trusted */
    bool corrected;           /* the medium's own code repaired damage */
    uint32_t corrected_lanes; /* bit n - 1 for track n, where that is known */
    uint64_t offset;          /* in the file, for a record from an image */
} mc_record;

typedef struct mc_record_reader {
    void *state;
    bool (*next)(void *state, mc_record *record, mc_error *error);
} mc_record_reader;

typedef struct mc_record_writer {
    void *state;
    bool (*put)(void *state, const mc_record *record, mc_error *error);
} mc_record_writer;

static inline bool mc_record_next(const mc_record_reader *reader, mc_record *record,
                                  mc_error *error)
{
    *record = (mc_record){0};
    return reader->next(reader->state, record, error);
}

static inline bool mc_record_put(const mc_record_writer *writer, const mc_record *record,
                                 mc_error *error)
{
    return writer->put(writer->state, record, error);
}

/* Counts a record or mark in the context's account, and no more. For a disk, whose decoder itself
 * names the sectors that are lost and gives the data in order. */
void mc_account_count(const mc_context *context, const mc_record *record);

/* Enters a tape's next record or mark: its count, its data, and its loss if it is bad. */
void mc_account_record(const mc_context *context, const mc_record *record);

bool mc_records_copy(const mc_record_reader *reader, const mc_record_writer *writer,
                     mc_error *error);

#endif
