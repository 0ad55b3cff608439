/* What the readers of tape images share. */
#include "reference/containers/tape/tape_image.h"

#include <inttypes.h>

void mc_tape_leave_rest(const mc_input *input, const char *what)
{
    const uint64_t offset = mc_source_offset(input->source);
    const uint64_t count = mc_source_skip(input->source, UINT64_MAX - offset);
    if (count > 0) {
        mc_notice(input->context, MC_NOTICE_REMARK, MC_TEXT("offset %" PRIu64, offset),
                  "%" PRIu64 " stale byte%s after %s, not read as tape", count, mc_plural(count),
                  what);
    }
}
