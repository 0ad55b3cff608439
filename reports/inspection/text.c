/* A list is a table with a line for each entry. A stage is a heading with its rows under it. */
#include "reports/inspection/views.h"

#include "reference/base/bits.h"

#include <inttypes.h>

enum { BYTES_ON_A_LINE = 16, BITS_ON_A_LINE = 80, MAX_BITS_BESIDE_NAME = 64, NAME_WIDTH = 34 };

static void print_line(mc_inspection_view *self, const char *text)
{
    size_t length = strlen(text);
    while (length > 0 && text[length - 1] == ' ') {
        length--;
    }
    char *const clean = mc_text_clean(text, length, false);
    if (!clean) {
        mc_error_store(&self->error, MC_ERROR_MEMORY, "out of memory");
    } else if (!mc_failed(&self->error)) {
        mc_sink_print(self->sink, &self->error, "%s\n", clean);
    }
    free(clean);
}

enum { LINE_SIZE = 4 * MC_TEXT_SIZE };
#define PRINT_LINE(self, ...)                                                                      \
    print_line(self, mc_format((char[LINE_SIZE]){0}, LINE_SIZE, __VA_ARGS__))

static const char *amount_text(double amount, const char *unit, char text[MC_TEXT_SIZE])
{
    const bool counted = mc_word_index("bytes windows tracks", ' ', unit) >= 0;
    return mc_format(text, MC_TEXT_SIZE, "%.*f %s", counted ? 0 : 3, amount, unit);
}
#define AMOUNT(amount, unit) amount_text(amount, unit, (char[MC_TEXT_SIZE]){0})

static void print_entry(void *state, const mc_entry *entry)
{
#define COLUMNS "%-18s %-30s %14s %12s %7s  %-9s %s"
    mc_inspection_view *const self = state;
    const char *const condition = mc_entry_state_name(entry->state);
    if (self->entries++ == 0) {
        PRINT_LINE(self, COLUMNS, "what", "where", "position", "length", "bytes", "state", "");
    }
    if (!entry->unit && entry->bytes == 0 && !condition && entry->note) {
        PRINT_LINE(self, "%-18s %-30s %s", entry->kind, entry->where, entry->note);
        return;
    }
    PRINT_LINE(self, COLUMNS, entry->kind, entry->where,
               entry->unit ? AMOUNT(entry->position, entry->unit) : "",
               entry->unit && entry->length > 0 ? AMOUNT(entry->length, entry->unit) : "",
               entry->bytes > 0 ? MC_TEXT("%" PRIu64, entry->bytes) : "",
               condition ? condition : "", entry->note ? entry->note : "");
#undef COLUMNS
}

static void print_stage(void *state, const char *name, const char *clause)
{
    print_line(state, "");
    PRINT_LINE(state, "%s%s", name, clause ? MC_TEXT(" (%s)", clause) : "");
}

static const char *bits_text(const mc_row *row, size_t first, size_t end, char text[MC_TEXT_SIZE])
{
    size_t length = 0;
    for (size_t i = first; i < end; i++) {
        if (i > first && row->group > 0 && i % row->group == 0) {
            text[length++] = ' ';
        }
        text[length++] = (char)('0' + mc_bit(row->data, row->from + i));
    }
    text[length] = '\0';
    return text;
}
#define BITS(row, first, end) bits_text(row, first, end, (char[MC_TEXT_SIZE]){0})

/* Each line has whole groups, and starts with the place of its first bit. */
static void print_bits(mc_inspection_view *self, const mc_row *row)
{
    const size_t group = row->group > 0 && row->group <= BITS_ON_A_LINE ? row->group : 1;
    const size_t step = BITS_ON_A_LINE / group * group;
    for (size_t at = 0; at < row->count; at += step) {
        PRINT_LINE(self, "    %6zu  %s", at, BITS(row, at, mc_min_size(at + step, row->count)));
    }
}

/* Lines that repeat the one before give way to one "*". */
static void print_bytes(mc_inspection_view *self, const mc_row *row)
{
    bool repeating = false;
    for (size_t at = 0; at < row->count; at += BYTES_ON_A_LINE) {
        const uint8_t *const data = row->data + at;
        const size_t size = mc_min_size(BYTES_ON_A_LINE, row->count - at);
        const bool repeats =
            at > 0 && at + size < row->count && memcmp(data, data - BYTES_ON_A_LINE, size) == 0;
        char letters[BYTES_ON_A_LINE + 1] = "";
        for (size_t i = 0; i < size; i++) {
            letters[i] = (char)(data[i] >= ' ' && data[i] <= '~' ? data[i] : '.');
        }
        if (!repeats) {
            PRINT_LINE(self, "    %6zu  %-*s |%s|", at, 3 * BYTES_ON_A_LINE, MC_HEX(data, size),
                       letters);
        } else if (!repeating) {
            PRINT_LINE(self, "    %6s", "*");
        }
        repeating = repeats;
    }
}

static void print_row(void *state, const mc_row *row)
{
    mc_inspection_view *const self = state;
    const char *const name =
        MC_TEXT("  %-*s ", NAME_WIDTH,
                row->clause ? MC_TEXT("%s (%s)", row->name, row->clause) : row->name);
    switch (row->kind) {
    case MC_ROW_VALUE:
        PRINT_LINE(self, "%s%s", name, row->found);
        break;
    case MC_ROW_CHECK:
        PRINT_LINE(self, "%sfound %s, computed %s%s", name, row->found, row->other,
                   strcmp(row->found, row->other) == 0 ? "" : "  DIFFERS");
        break;
    case MC_ROW_CORRECTION:
        PRINT_LINE(self, "%sread %s, corrected to %s", name, row->found, row->other);
        break;
    case MC_ROW_BITS:
        if (row->count <= MAX_BITS_BESIDE_NAME) {
            PRINT_LINE(self, "%s%s", name, BITS(row, 0, row->count));
        } else {
            PRINT_LINE(self, "%s%zu in all", name, row->count);
            print_bits(self, row);
        }
        break;
    case MC_ROW_BYTES:
        if (row->count > 0 && row->count <= BYTES_ON_A_LINE) {
            PRINT_LINE(self, "%s%s", name, MC_HEX(row->data, row->count));
        } else {
            PRINT_LINE(self, "%s%zu bytes", name, row->count);
            print_bytes(self, row);
        }
        break;
    }
}

mc_inspection_writer mc_inspection_as_text(mc_inspection_view *view, const mc_inspected_file *file)
{
    PRINT_LINE(view, "%s: %s, from %s (%s)", file->path,
               file->standard ? file->standard : "a tape image", file->container, file->evidence);
    return (mc_inspection_writer){view, print_entry, print_stage, print_row};
}
