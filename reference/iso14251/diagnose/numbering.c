/* Making the records that are handed on agree with the counts on the tape. */
#include "reference/iso14251/diagnose/numbering.h"

#include <inttypes.h>
#include <math.h>

/* Bounds on memory, and on what one false count can add to the output. */
enum { MAX_WAITING = 1 << 14, MAX_WAITING_BYTES = 1 << 22, MAX_MISSING = 1 << 16 };

static const double min_packet_mm = 0.02; /* 32 bytes at the density of 12.6 */

typedef struct entry {
    mc_record record; /* its data lies at `record.offset` of the numbering's `data` */
    int64_t times;    /* that it is handed on */
    uint64_t block;
    bool is_hole, told;
    uint32_t pass;
    int64_t start_nm;
    double length_mm;
} entry;

static entry *first_entry(const mc_iso14251_numbering *self)
{
    return (void *)self->waiting.data;
}

static size_t entry_count(const mc_iso14251_numbering *self)
{
    return self->waiting.size / sizeof(entry);
}

static bool put(const mc_iso14251_numbering *self, const mc_record *record, uint64_t block,
                mc_error *error)
{
    if (self->see_record && record->kind == MC_RECORD_DATA) {
        self->see_record(self->observer, block);
    }
    return mc_record_put(self->records, record, error);
}

bool mc_iso14251_numbering_put(const mc_iso14251_numbering *self, const mc_record *record,
                               mc_error *error)
{
    return put(self, record, self->block, error);
}

/* `counted` says that a count has shown what the holes hide. */
static bool hand_on(mc_iso14251_numbering *self, bool counted, mc_error *error)
{
    for (size_t i = 0; i < entry_count(self); i++) {
        const entry *const one = first_entry(self) + i;
        mc_record record = one->record;
        record.data = record.size > 0 ? self->data.data + record.offset : NULL;
        record.offset = 0;
        if (one->is_hole && one->times == 0 && isfinite(one->length_mm) &&
            (counted || !one->told)) {
            mc_notice(self->context, counted ? MC_NOTICE_CORRECTED : MC_NOTICE_SUSPECT,
                      MC_ISO14251_PLACE(one->pass, one->start_nm), "%.2f mm cannot all be read%s",
                      one->length_mm,
                      counted ? "" : ", and no count shows whether a block or mark was there");
        }
        for (int64_t time = 0; time < one->times; time++, self->next++) {
            if (!put(self, &record, one->block, error)) {
                return false;
            }
        }
    }
    self->waiting.size = self->data.size = 0;
    return true;
}

bool mc_iso14251_numbering_flush(mc_iso14251_numbering *self, mc_error *error)
{
    return hand_on(self, false, error);
}

static bool add(mc_iso14251_numbering *self, entry one, mc_error *error)
{
    if ((entry_count(self) >= MAX_WAITING || self->data.size >= MAX_WAITING_BYTES) &&
        !hand_on(self, false, error)) {
        return false;
    }
    one.record.offset = self->data.size;
    one.block = self->block;
    return (one.record.size == 0 ||
            mc_buffer_append(&self->data, one.record.data, one.record.size, error)) &&
           mc_buffer_append(&self->waiting, &one, sizeof one, error);
}

bool mc_iso14251_number_record(mc_iso14251_numbering *self, const mc_record *record,
                               mc_error *error)
{
    return add(self, (entry){.record = *record, .times = 1}, error);
}

bool mc_iso14251_number_hole(mc_iso14251_numbering *self, const mc_iso14251_element *element,
                             bool told, mc_error *error)
{
    self->damaged_mm += mc_iso14251_length_mm(element);
    return add(self,
               (entry){.record.bad = true,
                       .is_hole = true,
                       .told = told,
                       .pass = element->pass,
                       .start_nm = element->start_nm,
                       .length_mm = mc_iso14251_length_mm(element)},
               error);
}

bool mc_iso14251_number_capture_hole(mc_iso14251_numbering *self, mc_error *error)
{
    self->damaged_mm = INFINITY;
    return add(self,
               (entry){.record.bad = true, .is_hole = true, .told = true, .length_mm = INFINITY},
               error);
}

/* Drops bad records, the empty ones first. Returns what is left of `surplus`. */
static int64_t drop_surplus(const mc_iso14251_numbering *self, int64_t surplus)
{
    for (int with_data = 0; with_data <= 1; with_data++) {
        for (size_t i = entry_count(self); surplus > 0 && i-- > 0;) {
            entry *const one = first_entry(self) + i;
            if (one->record.bad && one->times > 0 && (with_data || one->record.size == 0)) {
                one->times = 0;
                surplus--;
            }
        }
    }
    return surplus;
}

/* Puts all that is missing in the longest hole. Which of several holds what cannot be told. */
static bool fill_hole(const mc_iso14251_numbering *self, int64_t missing)
{
    entry *longest = NULL;
    for (size_t i = 0; i < entry_count(self); i++) {
        entry *const one = first_entry(self) + i;
        longest = one->is_hole && (!longest || one->length_mm > longest->length_mm) ? one : longest;
    }
    if (!longest || missing > MAX_MISSING ||
        (double)(missing - 1) * min_packet_mm > self->damaged_mm) {
        return false;
    }
    longest->times = missing;
    return true;
}

/* By how much `count` is above the one that is due. An End of Data Block has only 22 bits. */
static int64_t excess_of(const mc_iso14251_numbering *self, uint32_t count, bool is_eod)
{
    const int64_t range = INT64_C(1) << (is_eod ? MC_ISO14251_COUNT_BITS : 32);
    int64_t due = self->next;
    for (size_t i = 0; i < entry_count(self); i++) {
        due += first_entry(self)[i].times;
    }
    const int64_t excess = ((count - due) % range + range) % range;
    return excess < range / 2 ? excess : excess - range;
}

bool mc_iso14251_number_block(mc_iso14251_numbering *self, const mc_iso14251_element *element,
                              uint32_t count, mc_error *error)
{
    const mc_iso14251_content *const content = &element->block->content;
    const int64_t excess = excess_of(self, count, content->is_eod);
    /* An excerpt whose first count leaves no room for more starts with the tape's first record. */
    bool counted = self->known || excess == 0;
    if (self->known && excess > 0 && !fill_hole(self, excess)) {
        counted = false;
        mc_notice(self->context, MC_NOTICE_LOST,
                  MC_ISO14251_PLACE(element->pass, element->start_nm),
                  "the count skips %" PRId64 ", so records or marks may be missing", excess);
    } else if (self->known && excess < 0 && drop_surplus(self, -excess) > 0) {
        mc_notice(self->context, MC_NOTICE_SUSPECT,
                  MC_ISO14251_PLACE(element->pass, element->start_nm),
                  "the count goes back, so records or marks may be there twice");
    }
    if (!hand_on(self, counted, error)) {
        return false;
    }
    self->known = true;
    self->next = count + (uint32_t)(content->is_eod ? 1 : content->packet_count);
    self->damaged_mm = 0;
    return true;
}

void mc_iso14251_numbering_free(mc_iso14251_numbering *self)
{
    mc_buffer_free(&self->waiting);
    mc_buffer_free(&self->data);
}
