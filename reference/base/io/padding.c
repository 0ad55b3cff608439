#include "reference/base/io/padding.h"

#include <string.h>

enum { CPM_END_OF_FILE = 0x1A };

bool mc_is_padding(const uint8_t *data, size_t size)
{
    return size > 0 && (data[0] == 0 || data[0] == UINT8_MAX || data[0] == CPM_END_OF_FILE) &&
           memcmp(data, data + 1, size - 1) == 0;
}

uint64_t mc_skip_padding(mc_source *source, uint64_t limit)
{
    const uint8_t *data;
    if (mc_source_peek(source, 1, &data) == 0 || !mc_is_padding(data, 1)) {
        return 0;
    }
    const uint8_t filler = data[0];
    uint64_t size = 0;
    for (size_t count = 1; count > 0; size += mc_source_skip(source, count)) {
        const size_t there = mc_source_peek(source, 1, &data);
        count = 0;
        while (count < there && size + count < limit && data[count] == filler) {
            count++;
        }
    }
    return size;
}
