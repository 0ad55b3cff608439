/* The best of each record. The reads are lined up with the result so far, one after another, and
 * the last result is accounted for as any other tape. */
#include "reference/reads/media.h"

#include "reference/reads/alignment.h"
#include "reference/volume_account.h"

#include <inttypes.h>

/* A bad record that stands for several holds their length words or heads too. */
enum { MAX_FRAMING = 16 };

/* An image can have a wrong record that passes for good, but only a few among many. */
enum { EVIDENCE_FOR_A_DISPUTE = 32, FEW_DISPUTES = 2 };

/* What one tape has between two items on which both agree. */
typedef struct stretch {
    uint64_t replaced_bytes; /* of its bad records and breaks */
    bool misfit;             /* one of those was not of the size of what replaced it */
    uint64_t room;           /* that its good items would take in a bad record */
    uint32_t smallest;       /* of its good records */
    uint8_t read;
} stretch;

typedef struct merger {
    uint8_t read; /* the second tape; the first is the result so far */
    mc_store result;
    unsigned marks; /* at its end */
    stretch stretches[2];
    bool still_bad; /* the stretch keeps a bad record */

    /* Whether they are one tape. Labels and repeated filler are no evidence. */
    uint64_t evidence, agreed, disputed, unexplained;
    mc_item last_evidence;
    bool other_volume;
} merger;

static bool put(merger *self, const mc_item *item, mc_error *error)
{
    self->marks = mc_item_is_mark(item) ? self->marks + 1 : 0;
    self->still_bad |= item->bad;
    return mc_item_append(&self->result, item, error);
}

/* Bad records have given way to good ones, but may have stood for more than those. If each read
 * has a bad one, as in "1 ? 3" and "1 2 ?", a record between 2 and 3 could be lost in both. */
static bool end_stretch(merger *self, mc_error *error)
{
    const stretch *const both = self->stretches;
    const bool joined = both[0].misfit && both[1].misfit;
    mc_item doubt = {.kind = MC_ITEM_JOIN, .bad = joined, .read = self->read};
    for (unsigned tape = 0; tape < 2; tape++) {
        if (both[tape].replaced_bytes > both[1 - tape].room + both[1 - tape].smallest / 2) {
            doubt = (mc_item){.kind = joined ? MC_ITEM_OVERLAP : MC_ITEM_EXCESS,
                              .bad = true,
                              .read = both[tape].read};
        }
    }
    const bool done = !doubt.bad || self->still_bad || put(self, &doubt, error);
    self->stretches[0] = self->stretches[1] = (stretch){0};
    self->still_bad = false;
    return done;
}

static void note_good(stretch *own, const mc_item *item)
{
    own->room += item->size + MAX_FRAMING;
    if (item->size > 0 && (own->smallest == 0 || item->size < own->smallest)) {
        own->smallest = item->size;
    }
}

static bool take_agreed(merger *self, mc_item item, const mc_item *other, mc_error *error)
{
    if (item.kind == MC_ITEM_DATA) {
        self->agreed++;
        if (!item.label && !mc_items_agree(&item, &self->last_evidence)) {
            self->evidence += !item.uniform || self->last_evidence.size > 0;
            self->last_evidence = item;
        }
    }
    item.kind = other->kind == MC_ITEM_SET_MARK ? other->kind : item.kind;
    item.shared = true;
    return end_stretch(self, error) && put(self, &item, error);
}

static bool take_pair(merger *self, mc_item items[2], mc_error *error)
{
    if (mc_items_agree(&items[0], &items[1])) {
        return take_agreed(self, items[0], &items[1], error);
    }
    if (items[0].bad && items[1].bad) {
        const bool second = mc_item_is_break(&items[0]) ? items[1].kind < items[0].kind
                                                        : items[0].size == 0 && items[1].size > 0;
        return put(self, &items[second], error);
    }
    const unsigned chosen = items[0].bad;
    mc_item *const item = &items[chosen];
    const mc_item *const other = &items[1 - chosen];
    stretch *const others = &self->stretches[1 - chosen];
    note_good(&self->stretches[chosen], item);
    if (other->bad) {
        others->replaced_bytes += other->size;
        others->misfit |= other->size != item->size || other->size == 0;
        others->read = other->read;
        item->corrected = true;
    } else {
        self->disputed++;
        self->other_volume |= item->label && other->label && other->number == 1;
        item->disputed = true;
        item->rival = other->read;
    }
    return put(self, item, error);
}

/* A bad record stays, since a read that lacks it may have skipped it. */
static bool take_alone(merger *self, mc_item *item, unsigned tape, const mc_step *step,
                       mc_error *error)
{
    const bool unbroken = !step->covered && !step->outside;
    if (unbroken && (item->kind == MC_ITEM_CORRUPTION || item->kind == MC_ITEM_JOIN)) {
        return true;
    }
    if (item->kind == MC_ITEM_CORRUPTION && !step->covered && self->marks >= 2) {
        item->kind = MC_ITEM_LEFTOVER;
    }
    if (!item->bad) {
        note_good(&self->stretches[tape], item);
        item->unexplained |= unbroken;
        self->unexplained += unbroken && item->kind == MC_ITEM_DATA;
    }
    return put(self, item, error);
}

static bool take_step(void *state, const mc_step *step, mc_error *error)
{
    merger *const self = state;
    mc_item items[2] = {step->items[0] ? *step->items[0] : (mc_item){0},
                        step->items[1] ? *step->items[1] : (mc_item){0}};
    items[1].read = self->read;
    const unsigned tape = !step->items[0];
    return step->items[0] && step->items[1] ? take_pair(self, items, error)
                                            : take_alone(self, &items[tape], tape, step, error);
}

static bool are_one_tape(const mc_best *best, const merger *self, mc_error *refusal)
{
    const char *const first = best->reads[0]->name;
    const char *const name = best->reads[self->read]->name;
    const uint64_t allowed = self->evidence / EVIDENCE_FOR_A_DISPUTE + FEW_DISPUTES;
    if (best->vouched ? self->disputed > self->agreed
                      : self->disputed > allowed || 2 * self->disputed > self->evidence) {
        return MC_ERROR(refusal, MC_ERROR_USAGE,
                        MC_NOT_ONE_MEDIUM "%" PRIu64 " of the %" PRIu64
                                          " records that are good in both differ",
                        first, name, self->disputed, self->disputed + self->agreed);
    }
    if (best->vouched && self->agreed > 0) {
        return true;
    }
    if (self->agreed == 0) {
        return MC_ERROR(refusal, MC_ERROR_USAGE,
                        "%s and %s cannot be lined up: they have no good record in common", first,
                        name);
    }
    if (self->other_volume) {
        return MC_ERROR(refusal, MC_ERROR_USAGE, MC_NOT_ONE_MEDIUM "their volume labels differ",
                        first, name);
    }
    return (self->evidence > 0 && self->unexplained <= self->evidence) ||
           MC_ERROR(refusal, MC_ERROR_USAGE, MC_NOT_SHOWN_ONE, first, name,
                    self->evidence > 0
                        ? "one lacks more records than they share, and shows no loss there"
                        : "they have only labels and filler in common");
}

/* --- Writing the result. --- */

typedef struct writer {
    mc_best *best;
    mc_volume_account volume;
    uint64_t records;
    mc_item run; /* the first of the good items in hand, which have one source */
    uint64_t run_records, run_marks;
} writer;

static void end_run(writer *self)
{
    const uint64_t first = self->records - self->run_records + 1;
    const char *const where =
        self->run_records > 1 ? MC_TEXT("records %" PRIu64 " to %" PRIu64, first, self->records)
        : self->run_records == 1
            ? MC_TEXT("record %" PRIu64, first)
            : MC_TEXT("%" PRIu64 " mark%s after record %" PRIu64, self->run_marks,
                      mc_plural(self->run_marks), self->records);
    if (self->run_records + self->run_marks > 0) {
        mc_notice(self->best->context, self->run.unexplained ? MC_NOTICE_SUSPECT : MC_NOTICE_REMARK,
                  where, "from %s%s", self->best->reads[self->run.read]->name,
                  self->run.unexplained ? "; another read has nothing there, and shows no loss"
                                        : "");
    }
    self->run_records = self->run_marks = 0;
}

static void tell_break(const writer *self, const mc_item *item)
{
    const mc_read *const read = self->best->reads[item->read];
    const bool lost = item->kind == MC_ITEM_LOSS || item->kind == MC_ITEM_CORRUPTION ||
                      item->kind == MC_ITEM_OVERLAP;
    char text[MC_ERROR_SIZE];
    mc_notice(self->best->context, lost ? MC_NOTICE_LOST : MC_NOTICE_SUSPECT,
              MC_TEXT("after record %" PRIu64, self->records), "%s: %s", read->name,
              item->kind == MC_ITEM_JOIN
                  ? "its damage touches that of another read, so records may be missing in both"
              : item->kind > MC_ITEM_JOIN
                  ? "a bad record holds more bytes than the records that take its place"
                  : mc_read_break_text(read, item, text, sizeof text));
}

static bool write_item(writer *self, const mc_item *item, mc_output *output, mc_error *error)
{
    mc_best *const best = self->best;
    mc_read *const read = best->reads[item->read];
    const bool good = !item->bad && !item->disputed;
    if (!good || item->read != self->run.read || item->unexplained != self->run.unexplained) {
        end_run(self);
        self->run = *item;
    }
    if (mc_item_is_break(item)) {
        tell_break(self, item);
        return true;
    }
    const bool data = item->kind == MC_ITEM_DATA;
    self->records += data;
    self->run_records += good && data;
    self->run_marks += good && !data;
    best->given[item->read] += good && data;
    best->needed[item->read] |= !item->shared;
    if (item->disputed) {
        mc_notice(best->context, MC_NOTICE_REMARK, MC_TEXT("record %" PRIu64, self->records),
                  "%s and %s disagree, though it is good in both; that of the first is written, "
                  "flagged as bad",
                  read->name, best->reads[item->rival]->name);
    }
    const mc_record record = {.kind = data                         ? MC_RECORD_DATA
                                      : item->kind == MC_ITEM_MARK ? MC_RECORD_MARK
                                                                   : MC_RECORD_SET_MARK,
                              .data = mc_store_at(&read->data, item->offset, item->size, error),
                              .size = item->size,
                              .bad = !good,
                              .corrected = item->corrected};
    if (!record.data) {
        return false;
    }
    mc_account_record(best->context, &record);
    mc_volume_account_take(&self->volume, best->context, &record);
    return mc_record_put(&output->records, &record, error);
}

static void write_tape(mc_best *best, mc_store *items, mc_output *output, mc_error *error)
{
    writer self = {.best = best};
    bool whole = false;
    for (size_t i = 0; i < best->count; i++) {
        whole |= !best->reads[i]->excerpt;
    }
    for (uint64_t i = 0; i < mc_item_count(items); i++) {
        const mc_item item = mc_item_at(items, i, error);
        if (mc_failed(error) || !write_item(&self, &item, output, error)) {
            return;
        }
    }
    end_run(&self);
    mc_volume_account_end(&self.volume, best->context, whole);
}

/* A read that does not line up is tried again once another has been added, which may link them. */
bool mc_best_of_tapes(mc_best *best, mc_output *output, mc_error *error)
{
    mc_store result = {0};
    mc_store *so_far = &best->reads[0]->items;
    bool added[MC_MAX_READS] = {true};
    mc_error refusal = {0};
    for (size_t i = 1; i < best->count && !mc_failed(error); i++) {
        merger self = {.read = (uint8_t)i};
        if (!added[i] && mc_align(so_far, &best->reads[i]->items, take_step, &self, error) &&
            end_stretch(&self, error) && are_one_tape(best, &self, &refusal)) {
            mc_store_free(&result);
            result = self.result;
            so_far = &result;
            added[i] = true;
            refusal = (mc_error){0};
            i = 0;
        } else {
            mc_store_free(&self.result);
        }
    }
    mc_error_copy(error, &refusal);
    if (!mc_failed(error)) {
        write_tape(best, so_far, output, error);
    }
    mc_store_free(&result);
    return !mc_failed(error);
}
