/* Averages over several blocks. */
#include "validator/iso4057/checks.h"

#include <inttypes.h>

void mc_iso4057_pool_add(mc_iso4057_pool *pool, const mc_iso4057_block *block, double sum,
                         double count)
{
    const mc_iso4057_pool added = {sum, count, block->track, block->number, block->number};
    *pool = mc_iso4057_pool_join(pool, &added);
}

mc_iso4057_pool mc_iso4057_pool_join(const mc_iso4057_pool *earlier, const mc_iso4057_pool *later)
{
    if (earlier->count == 0 || later->count == 0) {
        return earlier->count == 0 ? *later : *earlier;
    }
    return (mc_iso4057_pool){earlier->sum + later->sum, earlier->count + later->count,
                             earlier->track, earlier->first_block, later->last_block};
}

const char *mc_iso4057_pool_where(const mc_iso4057_pool *pool, char *text, size_t size)
{
    mc_iso4057_where(pool->track, pool->first_block, text, size);
    if (pool->last_block != pool->first_block) {
        mc_append(text, size, " to block %" PRIu64, pool->last_block);
    }
    return text;
}
