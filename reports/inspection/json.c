/* docs/schemas/inspection.schema.json describes it. */
#include "reports/inspection/views.h"

#include "reference/base/bits.h"
#include "reports/json.h"

#include <math.h>

enum { INSPECTION_FORMAT = 1 };

static void note_failure(mc_inspection_view *self, bool failed)
{
    if (failed) {
        mc_error_store(&self->error, MC_ERROR_MEMORY, "out of memory");
    }
}

/* Leaves the key out for a NULL text. */
static void set_text(mc_inspection_view *self, json_t *object, const char *key, const char *text)
{
    char *const clean = text ? mc_text_clean(text, strlen(text), false) : NULL;
    note_failure(self, text && json_object_set_new(object, key, json_string(clean)) != 0);
    free(clean);
}

static void set_number(mc_inspection_view *self, json_t *object, const char *key, double number)
{
    if (isfinite(number)) {
        const bool whole = number == floor(number) && fabs(number) < 0x1p53;
        note_failure(self, json_object_set_new(object, key,
                                               whole ? json_integer((json_int_t)number)
                                                     : json_real(number)) != 0);
    }
}

/* Writes the value, and releases it. */
static void write_value(mc_inspection_view *self, json_t *value, size_t flags)
{
    char *const text = json_dumps(value, flags | JSON_ENCODE_ANY | JSON_REAL_PRECISION(12));
    note_failure(self, !text);
    if (text && !mc_failed(&self->error)) {
        mc_sink_write(self->sink, text, strlen(text), &self->error);
    }
    free(text);
    json_decref(value);
}

static void write_last_entry(mc_inspection_view *self)
{
    if (self->entry) {
        mc_sink_print(self->sink, &self->error, "%s\n", self->entries++ > 0 ? "," : "");
        write_value(self, self->entry, self->rows ? JSON_INDENT(1) : 0);
    }
    self->entry = self->rows = NULL;
}

static void add_entry(void *state, const mc_entry *entry)
{
    mc_inspection_view *const self = state;
    write_last_entry(self);
    json_t *const object = self->entry = json_object();
    set_text(self, object, "kind", entry->kind);
    set_text(self, object, "where", entry->where);
    if (entry->choice.kind != MC_CHOICE_NONE) {
        set_number(self, object, entry->choice.kind == MC_CHOICE_TRACK ? "track" : "block",
                   (double)entry->choice.number);
    }
    if (entry->choice.kind == MC_CHOICE_TRACK) {
        set_number(self, object, "side", entry->choice.side);
    }
    if (entry->unit) {
        set_number(self, object, "position", entry->position);
        set_number(self, object, "length", entry->length > 0 ? entry->length : NAN);
        set_text(self, object, "unit", entry->unit);
    }
    set_number(self, object, "bytes", (double)entry->bytes);
    set_text(self, object, "state", mc_entry_state_name(entry->state));
    set_text(self, object, "note", entry->note);
}

static void add_stage(void *state, const char *name, const char *clause)
{
    mc_inspection_view *const self = state;
    if (!json_object_get(self->entry, "stages")) {
        json_object_set_new(self->entry, "stages", json_array());
    }
    json_t *const stage = json_object();
    set_text(self, stage, "name", name);
    set_text(self, stage, "clause", clause);
    json_object_set_new(stage, "rows", json_array());
    const bool added = json_array_append_new(json_object_get(self->entry, "stages"), stage) == 0;
    note_failure(self, !added);
    self->rows = added ? json_object_get(stage, "rows") : NULL;
}

static json_t *bits_of(const mc_row *row)
{
    char *const digits = malloc(row->count + 1);
    for (size_t i = 0; digits && i < row->count; i++) {
        digits[i] = (char)('0' + mc_bit(row->data, row->from + i));
    }
    json_t *const text = json_stringn(digits, row->count);
    free(digits);
    return text;
}

static void add_row(void *state, const mc_row *row)
{
    mc_inspection_view *const self = state;
    json_t *const object = json_object();
    set_text(self, object, "name", row->name);
    set_text(self, object, "clause", row->clause);
    set_text(self, object, row->kind == MC_ROW_VALUE ? "value" : "found", row->found);
    set_text(self, object, row->kind == MC_ROW_CHECK ? "computed" : "corrected", row->other);
    int failure = 0;
    if (row->kind == MC_ROW_CHECK) {
        failure = json_object_set_new(object, "agrees",
                                      json_boolean(strcmp(row->found, row->other) == 0));
    } else if (row->kind == MC_ROW_BITS) {
        failure = json_object_set_new(object, "bits", bits_of(row));
    } else if (row->kind == MC_ROW_BYTES) {
        failure = json_object_set_new(object, "bytes", mc_json_hex(row->data, row->count));
    }
    note_failure(self, json_array_append_new(self->rows, object) != 0 || failure != 0);
}

static void write_member(mc_inspection_view *self, const char *key, const char *text)
{
    char *const clean = text ? mc_text_clean(text, strlen(text), false) : NULL;
    mc_sink_print(self->sink, &self->error, ", \"%s\": ", key);
    write_value(self, text ? json_string(clean) : json_null(), 0);
    free(clean);
}

mc_inspection_writer mc_inspection_as_json(mc_inspection_view *view, const mc_inspected_file *file)
{
    mc_sink_print(view->sink, &view->error, "{\"format\": %d", INSPECTION_FORMAT);
    write_member(view, "tool", "magcheck " MAGCHECK_VERSION);
    write_member(view, "path", file->path);
    write_member(view, "container", file->container);
    write_member(view, "standard", file->standard);
    write_member(view, "evidence", file->evidence);
    mc_sink_print(view->sink, &view->error, ", \"entries\": [");
    return (mc_inspection_writer){view, add_entry, add_stage, add_row};
}

void mc_inspection_end_json(mc_inspection_view *view, const char *failure)
{
    write_last_entry(view);
    mc_sink_print(view->sink, &view->error, "\n]");
    write_member(view, "error", failure);
    mc_sink_print(view->sink, &view->error, "}\n");
}
