/* Handing on records and Tape Marks so that each keeps its number (11.2), whatever is lost.
 *
 * From the first damage on, everything waits for the next block that can be read. Its count says
 * how many records and marks lie between, and bad records are added or dropped to make that number.
 *
 * For example, the block with count 7 is followed by what is left of another, then by a Tape Mark,
 * and then by count 12. Three bad records are handed on before the mark. */
#ifndef MC_ISO14251_DIAGNOSE_NUMBERING_H
#define MC_ISO14251_DIAGNOSE_NUMBERING_H

#include "reference/containers/records.h"
#include "reference/iso14251/read/element.h"

/* Set the first three members, and zero the rest. */
typedef struct mc_iso14251_numbering {
    const mc_context *context;
    const mc_record_writer *records;
    bool known; /* `next` is the count of the first thing that waits */
    uint32_t next;
    uint64_t block; /* the caller's: the number of the block that it is taking, or 0 */
    void *observer; /* with the next, as in an mc_iso14251_observer; they may be NULL */
    void (*see_record)(void *observer, uint64_t block);
    mc_buffer waiting, data;
    double damaged_mm; /* since the latest count */
} mc_iso14251_numbering;

/* A Tape Mark, or a bad record that stands for damaged tape. */
bool mc_iso14251_number_record(mc_iso14251_numbering *self, const mc_record *record,
                               mc_error *error);

/* Tape that may hide records. Where no count settles that, it is told as a sign of loss, unless
 * a bad record has been given for it: then it is `told`. */
bool mc_iso14251_number_hole(mc_iso14251_numbering *self, const mc_iso14251_element *element,
                             bool told, mc_error *error);

/* A time for which a capture has no data. It may hide any number of records, and has been told. */
bool mc_iso14251_number_capture_hole(mc_iso14251_numbering *self, mc_error *error);

/* Hands on all that waits before a block with this `count`. */
bool mc_iso14251_number_block(mc_iso14251_numbering *self, const mc_iso14251_element *element,
                              uint32_t count, mc_error *error);

/* Hands on one record of that block. */
bool mc_iso14251_numbering_put(const mc_iso14251_numbering *self, const mc_record *record,
                               mc_error *error);

/* Hands on all that waits, where no count will come for it. */
bool mc_iso14251_numbering_flush(mc_iso14251_numbering *self, mc_error *error);
void mc_iso14251_numbering_free(mc_iso14251_numbering *self);

#endif
