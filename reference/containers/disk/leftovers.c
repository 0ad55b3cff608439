#include "reference/containers/disk/leftovers.h"

#include <inttypes.h>

enum { SIGN = MC_LEFTOVERS_SIGN_SIZE, PIECE = 4096, CPM_END_OF_FILE = 0x1A };

void mc_name_leftovers(const mc_context *context, mc_source *source, uint64_t size,
                       const mc_leftovers *format)
{
    const char *const where = MC_TEXT("offset %" PRIu64, mc_source_offset(source));
    uint64_t seen = 0;
    bool padding = true;
    bool track = false;
    const uint8_t *data = NULL;
    for (size_t there; seen < size && (there = mc_source_peek(source, PIECE + SIGN, &data)) > 0;) {
        uint8_t piece[PIECE + SIGN] = {0};
        there = size - seen < there ? (size_t)(size - seen) : there;
        memcpy(piece, data, mc_min_size(there, sizeof piece));
        const size_t count = mc_min_size(there, PIECE);
        for (size_t at = 0; at < count && !track; at++) {
            padding &= piece[at] == 0 || piece[at] == UINT8_MAX || piece[at] == CPM_END_OF_FILE;
            track = format->shows_track(piece + at, format->state);
        }
        seen += mc_source_skip(source, count);
    }
    if (track) {
        mc_notice(context, MC_NOTICE_CORRUPT, where,
                  "%" PRIu64 " bytes that were not read hold a track that nothing leads to", seen);
    } else if (!padding) {
        mc_notice(context, seen > format->harmless ? MC_NOTICE_SUSPECT : MC_NOTICE_REMARK, where,
                  "%" PRIu64 " byte%s that hold%s no track %s not read", seen, mc_plural(seen),
                  seen == 1 ? "s" : "", seen == 1 ? "was" : "were");
    }
}

void mc_name_all_leftovers(const mc_input *input, uint64_t file_size, const mc_leftovers *format)
{
    mc_byte_range range = mc_source_next_unclaimed(input->source, 0);
    while (range.start < file_size && mc_source_seek(input->source, range.start, &(mc_error){0})) {
        mc_name_leftovers(input->context, input->source, range.end - range.start, format);
        if (range.end >= file_size) {
            break;
        }
        range = mc_source_next_unclaimed(input->source, range.end);
    }
}
