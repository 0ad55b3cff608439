#include "reference/inspection/inspect.h"

#include "reference/containers/input.h"

#include <inttypes.h>

typedef struct image_inspector {
    mc_inspection *inspection;
    uint64_t blocks;
} image_inspector;

/* An image of a tape holds the last stage alone. */
static bool list_record(void *state, const mc_record *record, mc_error *error)
{
    (void)error;
    static const char *const kinds[] = {"block", "tape mark", "set mark"};
    image_inspector *const self = state;
    const bool data = record->kind == MC_RECORD_DATA;
    self->blocks += data;
    const mc_entry entry = {
        .kind = kinds[record->kind],
        .where = data               ? MC_TEXT("block %" PRIu64, self->blocks)
                 : self->blocks > 0 ? MC_TEXT("after block %" PRIu64, self->blocks)
                                    : "the start",
        .choice = data ? MC_BLOCK_CHOICE(self->blocks) : (mc_choice){0},
        .unit = "bytes",
        .position = (double)record->offset,
        .bytes = record->size,
        .state = record->bad ? MC_ENTRY_BAD : MC_ENTRY_GOOD,
    };
    if (data) {
        mc_note_record(self->inspection, entry.choice);
    }
    if (mc_list_entry(self->inspection, &entry)) {
        mc_show_stage(self->inspection, "Record", NULL);
        mc_show_bytes(self->inspection, "data", NULL, record->data, record->size);
    }
    return true;
}

bool mc_inspect(const mc_codec *codec, mc_input *input, mc_inspection *inspection, mc_error *error)
{
    if (input->stream == MC_STREAM_TABLE) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED, "a sheet holds no recording");
    }
    if (input->stream == MC_STREAM_RECORDS) {
        image_inspector self = {inspection};
        mc_records_copy(&input->records, &(mc_record_writer){&self, list_record}, error);
    } else {
        codec->inspect(input, inspection, error);
    }
    return mc_input_finish(input, error);
}
