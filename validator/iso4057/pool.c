/* Averages over several blocks. */
#include "validator/iso4057/checks.h"

#include <inttypes.h>

void mc_qic_pool_add(mc_qic_pool *pool, const mc_qic_block *block, double sum, double count)
{
    const mc_qic_pool added = {sum, count, block->track, block->number, block->number};
    *pool = mc_qic_pool_join(pool, &added);
}

mc_qic_pool mc_qic_pool_join(const mc_qic_pool *earlier, const mc_qic_pool *later)
{
    if (earlier->count == 0 || later->count == 0) {
        return earlier->count == 0 ? *later : *earlier;
    }
    return (mc_qic_pool){earlier->sum + later->sum, earlier->count + later->count, earlier->track,
                         earlier->first_block, later->last_block};
}

const char *mc_qic_pool_where(const mc_qic_pool *pool, char *text, size_t size)
{
    mc_qic_where(pool->track, pool->first_block, text, size);
    if (pool->last_block != pool->first_block) {
        mc_append(text, size, " to block %" PRIu64, pool->last_block);
    }
    return text;
}
