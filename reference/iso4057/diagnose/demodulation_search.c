#include "reference/iso4057/diagnose/demodulation_search.h"

#include "reference/base/words.h"

typedef enum hypothesis {
    STANDARD,
    PHASE_FIRST, /* the first transition only sets the polarity for a ONE */
    INVERTED,    /* the same for a ZERO; or the first transition is lost */
    BACKWARD,
    SLOW_PLL, /* these three are for a coarse capture */
    SLOW_PLL_LATE,
    SLOW_PLL_EARLY,
    FROM_END, /* the preamble is damaged, so the postamble gives the clock and the polarity */
    HYPOTHESES
} hypothesis;

static const mc_iso4057_demodulation demodulations[HYPOTHESES] = {
    [PHASE_FIRST] = {.first = 1},
    [INVERTED] = {.first = 1, .zero_parity = 1},
    [SLOW_PLL] = {.slow = true},
    [SLOW_PLL_LATE] = {.slow = true, .bias = 1},
    [SLOW_PLL_EARLY] = {.slow = true, .bias = -1},
    [FROM_END] = {.first = 1, .zero_parity = 1, .mirrored = true}};

static void mirror(const mc_iso4057_burst *burst)
{
    for (size_t i = 0, j = burst->count; i < j--; i++) {
        const mc_transition first = burst->transitions[i];
        const mc_transition last = burst->transitions[j];
        burst->transitions[i] = last;
        burst->transitions[j] = first;
        burst->transitions[i].time = -last.time;
        burst->transitions[j].time = -first.time;
    }
}

static bool read_under(mc_iso4057_block_reader *reader, hypothesis tried, mc_iso4057_block *block,
                       mc_error *error)
{
    const bool mirrored = tried == BACKWARD || tried == FROM_END;
    if (mirrored) {
        mirror(&block->burst);
    }
    const bool read = mc_iso4057_read_block(reader, demodulations[tried], block, error);
    if (mirrored) {
        mirror(&block->burst);
    }
    return read;
}

/* A CRC that holds counts most, then bits without a violation, then each amble. A tie between
 * the two directions goes to that of the last block. */
static int score_of(const mc_iso4057_block *block, hypothesis tried, mc_iso4057_last_block last)
{
    const mc_iso4057_frame *const frame = &block->frame;
    const bool clean = block->bits->violations == 0;
    const int ambles = frame->preamble + (frame->postamble || frame->postamble_inverted);
    /* ZEROs hold in either direction, so they prove nothing by themselves. */
    const bool proven =
        frame->verified && (tried != BACKWARD || mc_first_byte_with(block->body, block->body_size,
                                                                    0xFF) < block->body_size);
    const bool credible = tried == FROM_END
                              ? frame->verified && frame->postamble && !frame->length_unknown
                              : clean && (proven || (ambles == 2 && !frame->postamble_inverted));
    if (tried != STANDARD && !credible) {
        return -1;
    }
    return 8 * (frame->verified && !frame->length_unknown) + 4 * clean + 2 * ambles +
           (tried == BACKWARD && last.backward);
}

/* The first transition goes toward the polarity of the block's ONEs. That has three causes: the
 * transition before it is lost, the gap had the wrong polarity, or the block is inverted. */
static void explain_inversion(mc_iso4057_last_block last, mc_iso4057_block *block)
{
    const bool even = block->burst.count % 2 == 0;
    const bool first_lost = !block->frame.preamble || block->burst.open_start;
    block->after_wrong_gap = last.left_wrong_polarity;
    block->inverted = even && !first_lost && !block->after_wrong_gap;
    block->restores_polarity = even != (first_lost || block->after_wrong_gap);
}

bool mc_iso4057_search_demodulation(mc_iso4057_block_reader *reader, mc_iso4057_last_block last,
                                    bool coarse, mc_iso4057_block *block, mc_error *error)
{
    hypothesis best = STANDARD;
    int best_score = score_of(block, STANDARD, last);
    for (hypothesis tried = STANDARD + 1; tried < HYPOTHESES; tried++) {
        if (demodulations[tried].slow && !coarse) {
            continue;
        }
        if (!read_under(reader, tried, block, error)) {
            return false;
        }
        const int score = score_of(block, tried, last);
        if (score > best_score) {
            best = tried;
            best_score = score;
        }
    }
    if (best != HYPOTHESES - 1 && !read_under(reader, best, block, error)) {
        return false;
    }
    block->backward = best == BACKWARD;
    if (best == INVERTED) {
        explain_inversion(last, block);
    }
    return true;
}
