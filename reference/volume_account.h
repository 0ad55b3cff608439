/* What the labels of a tape show to be missing from it.
 *
 * `validate` and `decode` both hand it every record and mark, of an image or of a recording, so
 * they agree. It only enters losses and signs in the account; validator/labels judges the rules. */
#ifndef MC_VOLUME_ACCOUNT_H
#define MC_VOLUME_ACCOUNT_H

#include "reference/labels.h"

/* What the next record or mark should belong to. */
typedef enum mc_volume_part {
    MC_PART_START,
    MC_PART_AFTER_LONG_VOL1, /* that lacks a label's form: a label only if another follows */
    MC_PART_UNLABELLED,
    MC_PART_VOLUME_LABELS,
    MC_PART_NO_FILE, /* a mark has followed the volume labels */
    MC_PART_HEADER,
    MC_PART_DATA,
    MC_PART_TRAILER_DUE,
    MC_PART_TRAILER,
    MC_PART_BETWEEN_FILES,
    MC_PART_PAST_END,
    MC_PART_UNKNOWN /* up to the next HDR1 */
} mc_volume_part;

/* Starts as {0}. */
typedef struct mc_volume_account {
    mc_volume_part part;
    mc_label_scheme scheme;
    mc_label hdr1;
    uint64_t records, records_past_end;
    struct mc_volume_account_file {
        uint64_t blocks;
        bool scratch; /* its HDR1 opens no file */
        bool has_bad_block;
        bool trailer_in_data; /* no tape mark came before it */
        bool extra_mark;      /* after the data */
        bool continued;       /* its trailer labels are EOV */
        bool hdr2, second_trailer;
        uint64_t record_length, buffer_offset; /* the length is 0 unless it is fixed */
        uint64_t misfits;                      /* blocks that hold part of a record */
        uint64_t first_misfit, misfit_size;
    } file;
} mc_volume_account;

void mc_volume_account_take(mc_volume_account *self, const mc_context *context,
                            const mc_record *record);

/* Whether the next block is needed to its end. Of any other, a label's length is enough. */
bool mc_volume_account_reads_all(const mc_volume_account *self);

/* `whole` is false for an excerpt, and where the reading broke off. */
void mc_volume_account_end(const mc_volume_account *self, const mc_context *context, bool whole);

#endif
