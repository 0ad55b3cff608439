#include "validator/labels/unlabelled.h"

#include "reference/base/bytes.h"

#include <inttypes.h>

void mc_unlabelled_take(mc_unlabelled_files *self, const mc_record *record)
{
    const bool block = record->kind == MC_RECORD_DATA;
    self->marks += !block;
    self->count += block && !self->in_file;
    self->in_file = block;
    if (!block || self->count > MC_MAX_UNLABELLED_FILES) {
        return;
    }
    struct mc_unlabelled_file *const file = &self->listed[self->count - 1];
    if (!record->bad) {
        const bool first = file->blocks == file->bad;
        file->shortest = first ? record->size : mc_min_size(file->shortest, record->size);
        file->longest = mc_max_size(file->longest, record->size);
    }
    file->number = self->marks + 1;
    file->blocks++;
    file->bad += record->bad;
    file->bytes += record->size;
}

void mc_unlabelled_list(const mc_unlabelled_files *self, mc_judge *judge)
{
    mc_note_fact(judge, "files", "%" PRIu64, self->count);
    for (size_t i = 0; i < self->count && i < MC_MAX_UNLABELLED_FILES; i++) {
        const struct mc_unlabelled_file *const file = &self->listed[i];
        const char *const sizes =
            file->blocks == file->bad ? ""
            : file->shortest < file->longest
                ? MC_TEXT(" of %zu to %zu bytes", file->shortest, file->longest)
                : MC_TEXT(" of %zu byte%s", file->longest, mc_plural(file->longest));
        mc_note_fact(judge, "file", "%" PRIu64 ", %" PRIu64 " block%s%s%s%s", file->number,
                     file->blocks, mc_plural(file->blocks), sizes,
                     file->bad > 0 ? MC_TEXT(", %" PRIu64 " bad", file->bad) : "",
                     file->blocks > 1 ? MC_TEXT(", %" PRIu64 " bytes in all", file->bytes) : "");
    }
}
