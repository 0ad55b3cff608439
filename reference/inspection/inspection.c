#include "reference/inspection/inspection.h"

#include <stdarg.h>
#include <stdio.h>

bool mc_is_chosen(const mc_inspection *self, mc_choice choice)
{
    return choice.kind != MC_CHOICE_NONE && choice.kind == self->choice.kind &&
           choice.number == self->choice.number && choice.side == self->choice.side;
}

bool mc_list_entry(mc_inspection *self, const mc_entry *entry)
{
    const bool chosen = mc_is_chosen(self, entry->choice);
    if (entry->choice.kind == self->choice.kind) {
        self->first = self->first.kind == MC_CHOICE_NONE ? entry->choice : self->first;
        self->last = entry->choice;
    }
    self->found |= chosen;
    for (size_t i = 0; i < self->writer_count; i++) {
        if (chosen || self->choice.kind == MC_CHOICE_NONE) {
            self->writers[i].entry(self->writers[i].state, entry);
        }
    }
    return chosen;
}

void mc_note_record(mc_inspection *self, mc_choice start)
{
    if (++self->records == self->choice.number && self->choice.kind == MC_CHOICE_RECORD) {
        self->record_start = start;
        self->found = true;
    }
}

void mc_show_stage(mc_inspection *self, const char *name, const char *clause)
{
    for (size_t i = 0; i < self->writer_count; i++) {
        self->writers[i].stage(self->writers[i].state, name, clause);
    }
}

static void show_row(const mc_inspection *self, mc_row row)
{
    for (size_t i = 0; i < self->writer_count; i++) {
        self->writers[i].row(self->writers[i].state, &row);
    }
}

void mc_show_value(mc_inspection *self, const char *name, const char *clause, const char *format,
                   ...)
{
    char text[MC_TEXT_SIZE];
    va_list values;
    va_start(values, format);
    (void)vsnprintf(text, sizeof text, format, values);
    va_end(values);
    show_row(self, (mc_row){MC_ROW_VALUE, name, clause, text});
}

void mc_show_check(mc_inspection *self, const char *name, const char *clause, const char *found,
                   const char *computed)
{
    show_row(self, (mc_row){MC_ROW_CHECK, name, clause, found, computed});
}

void mc_show_correction(mc_inspection *self, const char *name, const char *clause,
                        const char *found, const char *corrected)
{
    show_row(self, (mc_row){MC_ROW_CORRECTION, name, clause, found, corrected});
}

void mc_show_bits(mc_inspection *self, const char *name, const char *clause, const uint8_t *data,
                  size_t from, size_t count, unsigned group)
{
    show_row(self, (mc_row){MC_ROW_BITS, name, clause, .data = data, .from = from, .count = count,
                            .group = group});
}

void mc_show_bytes(mc_inspection *self, const char *name, const char *clause, const uint8_t *data,
                   size_t size)
{
    show_row(self, (mc_row){MC_ROW_BYTES, name, clause, .data = data, .count = size});
}

const char *mc_hex_text(const uint8_t *data, size_t size, char text[MC_TEXT_SIZE])
{
    text[0] = '\0';
    for (size_t i = 0; i < size; i++) {
        mc_append(text, MC_TEXT_SIZE, "%s%02X", i > 0 ? " " : "", data[i]);
    }
    return text;
}

const char *mc_entry_state_name(mc_entry_state state)
{
    static const char *const names[] = {NULL, "good", "corrected", "bad"};
    return names[state];
}
