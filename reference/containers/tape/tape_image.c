/* What the readers of tape images share. */
#include "reference/containers/tape/tape_image.h"

#include "reference/base/bytes.h"

#include <inttypes.h>

mc_tape_window mc_tape_look(mc_source *source, size_t wanted)
{
    mc_tape_window window = {0};
    window.size = mc_min_size(mc_source_peek(source, wanted, &window.data), wanted);
    window.ends_file = window.size < wanted;
    return window;
}

bool mc_tape_is_padding(const mc_tape_window *window)
{
    const uint8_t first = window->size > 0 ? window->data[0] : 0;
    return (first == 0x00 || first == 0x1A || first == 0xFF) &&
           (window->size == 0 || memcmp(window->data, window->data + 1, window->size - 1) == 0);
}

bool mc_tape_count(mc_tape_tally *tally, const mc_record *record, bool found)
{
    if (found && record->kind != MC_RECORD_DATA) {
        tally->first_mark = tally->marks_in_a_row++ == 0 ? record->offset : tally->first_mark;
        return true;
    }
    if (tally->marks_in_a_row > MC_TAPE_MAX_MARKS_IN_A_ROW) {
        mc_notice(tally->input->context, MC_NOTICE_SUSPECT,
                  MC_TEXT("offset %" PRIu64, tally->first_mark),
                  "%" PRIu64 " tape marks in a row, which may stand where records were",
                  tally->marks_in_a_row);
    }
    tally->marks_in_a_row = 0;
    tally->records += found;
    return found;
}

void mc_tape_pass_stale(const mc_tape_tally *tally, mc_notice_kind kind, size_t size,
                        const char *end, bool read_on)
{
    const mc_input *const input = tally->input;
    const char *const where = MC_TEXT("offset %" PRIu64, mc_source_offset(input->source));
    const char *const bytes = MC_TEXT("%zu stale byte%s", size, mc_plural(size));
    mc_source_skip(input->source, size);
    if (read_on) {
        mc_notice(input->context, kind, where,
                  "%s%swhole records follow %s; they are read from record %" PRIu64
                  " on, and may be older than the rest",
                  size > 0 ? bytes : "", size > 0 ? " and then " : "", end, tally->records + 1);
    } else if (size > 0) {
        mc_notice(input->context, kind, where, "%s after %s, not read as tape%s", bytes, end,
                  kind == MC_NOTICE_SUSPECT ? "; damage could have left the same" : "");
    }
}

void mc_tape_report_break(const mc_tape_tally *tally, uint64_t offset, const char *cause)
{
    mc_notice(tally->input->context, MC_NOTICE_CORRUPT, MC_TEXT("offset %" PRIu64, offset),
              "%s; a bad record stands for all up to offset %" PRIu64, cause,
              mc_source_offset(tally->input->source));
}
