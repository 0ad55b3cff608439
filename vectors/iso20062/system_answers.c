/* Known answers of ISO/IEC 20062: the THR and the TDR. */
#include "vectors/iso20062/known_answers.h"

#include "reference/base/text.h"
#include "reference/iso20062/format/tape_layout.h"

typedef struct positions {
    size_t count;
    mc_answer_number fields[48];
    char names[48][16];
} positions;

/* Fields that follow each other from `position`, each but the last of `size` bytes. */
static void add_fields(positions *self, unsigned position, unsigned size, const uint32_t *values,
                       size_t count)
{
    for (size_t i = 0; i < count; i++, self->count++) {
        char *const name = self->names[self->count];
        self->fields[self->count] = (mc_answer_number){
            mc_format(name, sizeof *self->names, "position_%zu", position + i * size), values[i]};
    }
}
#define ADD_FIELDS(self, position, size, ...)                                                      \
    add_fields(self, position, size, (const uint32_t[]){__VA_ARGS__},                              \
               MC_COUNT(((const uint32_t[]){__VA_ARGS__})))

static void add_thr(positions *self, unsigned base, const mc_iso20062_thr *thr)
{
    ADD_FIELDS(self, base + 1, 1, thr->type, thr->revision, thr->partition, thr->oldest_revision,
               thr->init_count);
    ADD_FIELDS(self, base + 7, 1, thr->format, thr->partitions);
    ADD_FIELDS(self, base + 9, 2, thr->start[0], thr->megabytes[0]);
    ADD_FIELDS(self, base + 15, 2, thr->start[1], thr->megabytes[1]);
    ADD_FIELDS(self, base + 21, 2, thr->system_start, thr->system_megabytes);
}

static void add_tdr(positions *self, const mc_iso20062_tdr *tdr)
{
    ADD_FIELDS(self, 1, 1, tdr->type, tdr->revision);
    add_thr(self, MC_ISO20062_AT_THR_COPY, &tdr->thr);
    for (unsigned i = 0; i < MC_ISO20062_MAX_PARTITIONS; i++) {
        const mc_iso20062_entry *const entry = &tdr->entries[i];
        ADD_FIELDS(self, 93 + 22 * i, 2, entry->last_vpa, entry->thr_start, entry->data_start,
                   entry->tdr_start, entry->eod_end, entry->limits.early_warning,
                   entry->limits.eop_start, entry->limits.eop_end, entry->last_lba);
        ADD_FIELDS(self, 113 + 22 * i, 2, entry->last_lba_count);
    }
    ADD_FIELDS(self, 137, 2, tdr->system_vpa);
    ADD_FIELDS(self, 147, 2, tdr->system_limits.early_warning, tdr->system_limits.eop_start,
               tdr->system_limits.eop_end);
}

static void put_system_record(const mc_answer_writer *writer, const char *name,
                              const mc_iso20062_layout *layout, unsigned partition, bool directory,
                              mc_error *error)
{
    mc_iso20062_entry entries[MC_ISO20062_MAX_PARTITIONS] = {{0}};
    for (unsigned i = 0; i < layout->partitions; i++) {
        const uint16_t start = layout->user[i].start;
        entries[i] = (mc_iso20062_entry){(uint16_t)(0x0102 + i),  (uint16_t)(start + 51),
                                         (uint16_t)(start + 53),  (uint16_t)(start + 900),
                                         (uint16_t)(start + 952), layout->user[i].limits,
                                         0x01020304 + i,          (uint16_t)(start + 898)};
    }
    const mc_iso20062_tdr tdr = mc_iso20062_directory_of(layout, partition, entries);
    uint8_t bytes[MC_ISO20062_TDR_BYTES];
    positions fields = {0};
    if (directory) {
        mc_iso20062_pack_tdr(&tdr, false, bytes);
        add_tdr(&fields, &tdr);
    } else {
        mc_iso20062_pack_thr(&tdr.thr, false, bytes);
        add_thr(&fields, 0, &tdr.thr);
    }
    const size_t size = directory ? MC_ISO20062_TDR_BYTES : MC_ISO20062_THR_BYTES;
    mc_answer_put(
        writer,
        &(mc_answer){name, MC_ANSWER_BYTES(bytes, 0), MC_ANSWER_BYTES(bytes, size), fields.fields},
        error);
}

static void put_system_records(const mc_answer_writer *writer, bool directory, mc_error *error)
{
    for (mc_iso20062_tape_type type = MC_ISO20062_TYPE_A; type <= MC_ISO20062_TYPE_C; type++) {
        for (unsigned count = 1; count <= MC_ISO20062_MAX_PARTITIONS; count++) {
            const mc_iso20062_layout layout = mc_iso20062_layout_of(type, count);
            for (unsigned i = 0; i < count; i++) {
                put_system_record(writer,
                                  MC_TEXT("type-%c-partition-%u-of-%u", "abc"[type], i, count),
                                  &layout, i, directory, error);
            }
        }
    }
    mc_iso20062_layout worn = mc_iso20062_layout_of(MC_ISO20062_TYPE_A, 1);
    worn.init_count = 0x0102;
    put_system_record(writer, "initialised-258-times", &worn, 0, directory, error);
}

void mc_iso20062_answer_thr(const mc_answer_writer *writer, mc_error *error)
{
    put_system_records(writer, false, error);
}

void mc_iso20062_answer_tdr(const mc_answer_writer *writer, mc_error *error)
{
    put_system_records(writer, true, error);
}
