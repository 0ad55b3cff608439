#include "reference/containers/unread/bytes.h"

#include "reference/base/io/padding.h"

#include <inttypes.h>

typedef struct inspection {
    uint64_t size;
    bool padding;
} inspection;

/* Passes over `range`, as far as the file has it. */
static inspection inspect(mc_source *source, mc_byte_range range)
{
    const uint64_t wanted = range.end - range.start;
    if (mc_source_offset(source) != range.start &&
        !mc_source_seek(source, range.start, &(mc_error){0})) {
        return (inspection){range.end == UINT64_MAX ? 0 : wanted, false};
    }
    const uint64_t padding = mc_skip_padding(source, wanted);
    const uint64_t rest = mc_source_skip(source, wanted - padding);
    return (inspection){padding + rest, rest == 0};
}

void mc_report_unread(const mc_input *input)
{
    mc_byte_range range = {0, 0};
    while (range.end != UINT64_MAX) {
        range = mc_source_next_unclaimed(input->source, range.end);
        const inspection seen = inspect(input->source, range);
        const char *const where = MC_TEXT("offset %" PRIu64, range.start);
        if (seen.size > 0 && !seen.padding) {
            mc_notice(input->context, MC_NOTICE_CORRUPT, where,
                      "%" PRIu64 " byte%s that the %s format does not account for %s not read",
                      seen.size, mc_plural(seen.size), input->format,
                      seen.size == 1 ? "was" : "were");
        } else if (seen.size > 0 && range.end == UINT64_MAX) {
            mc_notice(input->context, MC_NOTICE_REMARK, where,
                      "the file ends with %" PRIu64 " byte%s of padding", seen.size,
                      mc_plural(seen.size));
        }
    }
}
