#include "reference/iso4057/read/block_reader.h"

#include "reference/iso4057/read/framer.h"

/* All of these were chosen by trial on generated recordings. */
enum {
    READ_WORK = 256,        /* steps of work_limit.h for any block, beside those for its length */
    MAX_EDGE_PULSES = 3,    /* at each end of a block */
    EDGE_NEIGHBOURS = 8,    /* pulses further in, with whose mean an edge pulse is compared */
    FREE_VIOLATIONS = 4,    /* phase encoding may have these, counting displaced transitions ... */
    BITS_PER_VIOLATION = 50 /* ... and one more in so many bits */
};
static const float max_edge_share = 0.3F;

/* A head gives a faint pulse of the other sign at each end of a block: the residual edge signal of
 * 8.10.1. `inward` is +1 at the start and -1 at the end. */
static bool is_edge_signal(const mc_transition *transition, ptrdiff_t inward)
{
    float sum = 0;
    for (ptrdiff_t i = MAX_EDGE_PULSES; i < MAX_EDGE_PULSES + EDGE_NEIGHBOURS; i++) {
        sum += transition[i * inward].amplitude;
    }
    return transition->amplitude < max_edge_share * sum / EDGE_NEIGHBOURS;
}

static void trim_edge_signals(mc_iso4057_burst *burst)
{
    if (burst->count < MC_ISO4057_MIN_BLOCK_TRANSITIONS || burst->overlong) {
        return;
    }
    for (int i = 0; i < MAX_EDGE_PULSES; i++) {
        if (is_edge_signal(burst->transitions, 1)) {
            burst->transitions++;
            burst->count--;
        }
        burst->count -= is_edge_signal(burst->transitions + burst->count - 1, -1);
    }
    burst->end = burst->transitions[burst->count - 1].time;
}

mc_iso4057_block mc_iso4057_block_of(const mc_iso4057_block_reader *self,
                                     const mc_iso4057_burst *burst)
{
    mc_iso4057_block block = {.burst = *burst, .bits = &self->bits};
    trim_edge_signals(&block.burst);
    block.start = block.burst.transitions[0].time;
    return block;
}

bool mc_iso4057_read_block(mc_iso4057_block_reader *self, mc_iso4057_demodulation demodulation,
                           mc_iso4057_block *block, mc_error *error)
{
    const mc_iso4057_burst *const burst = &block->burst;
    mc_iso4057_bits *const bits = &self->bits;
    if (!mc_iso4057_demodulate(burst->transitions, burst->count, demodulation, bits, error) ||
        !mc_iso4057_find_frame(&self->body, bits, burst->open_start || burst->open_end,
                               &block->frame, error)) {
        return false;
    }
    self->work += READ_WORK + burst->count + 2 * bits->count;
    block->body = self->body.bytes.data;
    block->body_size = self->body.bytes.size;
    block->restores_polarity = burst->count % 2 == 0; /* 7.1.1 */
    block->phase_encoded =
        bits->count > 1 &&
        bits->violations + bits->displaced <= FREE_VIOLATIONS + bits->count / BITS_PER_VIOLATION;
    block->spacing = bits->count > 1
                         ? (bits->items[bits->count - 1].position - bits->items[0].position) /
                               (double)(bits->count - 1)
                         : 0;
    return true;
}

void mc_iso4057_block_reader_free(mc_iso4057_block_reader *self)
{
    free(self->bits.items);
    mc_buffer_free(&self->body.bytes);
}
