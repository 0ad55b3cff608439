/* ISO/IEC 20062, annex G: choosing each word, and writing words, syncs and tones. */
#include "reference/iso20062/modulation.h"

enum { TOP = MC_VXA_WORD_CELLS - 1, MOST_DSV = 2, WORDS_A_PUSH = 4 };

static unsigned cells_of(unsigned levels, unsigned level_before)
{
    return (levels ^ (levels >> 1 | level_before << TOP)) & MC_VXA_WORD_MASK;
}

static bool is_legal_run(unsigned run)
{
    return run >= MC_VXA_SHORTEST_RUN && run <= MC_VXA_LONGEST_RUN;
}

/* Step 1 B. Every run that the junction ends or prolongs must be legal. */
static bool joins(unsigned run_before, unsigned cells)
{
    unsigned first_run = 1;
    while (!(cells >> (TOP - first_run) & 1)) {
        first_run++;
    }
    return cells >> TOP ? is_legal_run(run_before) && is_legal_run(first_run)
                        : is_legal_run(run_before + first_run);
}

/* Steps 2 to 4, as a number that is greatest for the word to choose. */
static int merit_of(unsigned levels, unsigned cells, int cds, int end_dsv)
{
    return __builtin_popcount(cells) * 1000 + (end_dsv == 0) * 100 + (int)(levels >> TOP) * 30 -
           cds;
}

unsigned mc_vxa_words_for(mc_vxa_state state, uint8_t byte, mc_vxa_word words[4])
{
    unsigned count = 0;
    int best = 0;
    for (unsigned i = 0; i < 4 && mc_vxa_table_g1[byte][i / 2] != 0; i++) {
        const unsigned levels = mc_vxa_table_g1[byte][i / 2] ^ (i % 2 ? MC_VXA_WORD_MASK : 0U);
        const unsigned cells = cells_of(levels, mc_vxa_level(state));
        const int cds = 2 * __builtin_popcount(levels) - MC_VXA_WORD_CELLS;
        const int dsv = mc_vxa_dsv(state) + cds;
        if (dsv < -MOST_DSV || dsv > MOST_DSV || !joins(mc_vxa_run(state), cells)) {
            continue;
        }
        const unsigned last_run = (unsigned)__builtin_ctz(cells) + 1;
        const mc_vxa_word word = {(uint16_t)cells, mc_vxa_state_of(dsv, levels & 1, last_run)};
        const int merit = merit_of(levels, cells, cds, dsv);
        words[count] = word;
        if (merit > best) {
            best = merit;
            words[count] = words[0];
            words[0] = word;
        }
        count++;
    }
    return count;
}

void mc_vxa_modulation_init(mc_vxa_modulation *modulation)
{
    for (size_t i = 0; i < MC_COUNT(modulation->byte); i++) {
        modulation->byte[i] = MC_VXA_NO_BYTE;
    }
    for (unsigned byte = 0; byte < 256; byte++) {
        for (unsigned i = 0; i < 2 && mc_vxa_table_g1[byte][i] != 0; i++) {
            modulation->byte[cells_of(mc_vxa_table_g1[byte][i], 0)] = (uint16_t)byte;
        }
        for (unsigned state = 0; state < MC_VXA_STATES; state++) {
            mc_vxa_word words[4] = {{0}};
            mc_vxa_words_for((mc_vxa_state)state, (uint8_t)byte, words);
            modulation->cells[state][byte] = words[0].cells;
            modulation->next[state][byte] = words[0].next;
        }
    }
}

mc_vxa_modulator mc_vxa_modulator_of(const mc_vxa_modulation *modulation, mc_bits *cells)
{
    return (mc_vxa_modulator){modulation, cells, mc_vxa_state_of(0, 0, MC_VXA_SHORTEST_RUN)};
}

unsigned mc_vxa_first_cell(const mc_vxa_modulator *modulator)
{
    return mc_vxa_run(modulator->state) >= MC_VXA_SHORTEST_RUN;
}

void mc_vxa_put_tone(mc_vxa_modulator *modulator, size_t count)
{
    if (count == 0) {
        return;
    }
    const unsigned first = mc_vxa_first_cell(modulator);
    const uint64_t tone = first ? 0xAAAAAAAAAAAAAAAAU : 0x5555555555555555U;
    for (size_t left = count; left > 0;) {
        const unsigned part = (unsigned)mc_min_size(left, MC_BITS_WORD);
        mc_bits_push(modulator->cells, tone >> (64 - part), part);
        left -= part;
    }
    modulator->state = mc_vxa_state_of(0, 0, count % 2 == first ? 1 : 2);
}

void mc_vxa_put_sync(mc_vxa_modulator *modulator, unsigned x)
{
    mc_bits_push(modulator->cells, x << (MC_VXA_SYNC_CELLS - 1) | MC_VXA_SYNC_TAIL,
                 MC_VXA_SYNC_CELLS);
    modulator->state = mc_vxa_after_sync(modulator->state, x);
}

void mc_vxa_put_bytes(mc_vxa_modulator *modulator, const uint8_t *bytes, size_t count)
{
    const mc_vxa_modulation *const modulation = modulator->modulation;
    mc_vxa_state state = modulator->state;
    mc_bits bits = *modulator->cells;
    for (size_t at = 0; at < count;) {
        const size_t words = mc_min_size(count - at, WORDS_A_PUSH);
        uint64_t cells = 0;
        for (const size_t end = at + words; at < end; at++) {
            cells = cells << MC_VXA_WORD_CELLS | modulation->cells[state][bytes[at]];
            state = modulation->next[state][bytes[at]];
        }
        mc_bits_push(&bits, cells, (unsigned)words * MC_VXA_WORD_CELLS);
    }
    *modulator->cells = bits;
    modulator->state = state;
}
