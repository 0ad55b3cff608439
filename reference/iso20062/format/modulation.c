/* ISO/IEC 20062, annex G: choosing each word, and writing words, syncs and tones. */
#include "reference/iso20062/format/modulation.h"

enum { TOP = MC_ISO20062_WORD_CELLS - 1, MAX_DSV = 2, WORDS_A_PUSH = 4 };

static unsigned cells_of(unsigned levels, unsigned level_before)
{
    return (levels ^ (levels >> 1 | level_before << TOP)) & MC_ISO20062_WORD_MASK;
}

static bool is_legal_run(unsigned run)
{
    return run >= MC_ISO20062_SHORTEST_RUN && run <= MC_ISO20062_LONGEST_RUN;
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

unsigned mc_iso20062_words_for(mc_iso20062_state state, uint8_t byte, mc_iso20062_word words[4])
{
    unsigned count = 0;
    int best = 0;
    for (unsigned i = 0; i < 4 && mc_iso20062_table_g1[byte][i / 2] != 0; i++) {
        const unsigned levels =
            mc_iso20062_table_g1[byte][i / 2] ^ (i % 2 ? MC_ISO20062_WORD_MASK : 0U);
        const unsigned cells = cells_of(levels, mc_iso20062_level(state));
        const int cds = 2 * __builtin_popcount(levels) - MC_ISO20062_WORD_CELLS;
        const int dsv = mc_iso20062_dsv(state) + cds;
        if (dsv < -MAX_DSV || dsv > MAX_DSV || !joins(mc_iso20062_run(state), cells)) {
            continue;
        }
        const unsigned last_run = (unsigned)__builtin_ctz(cells) + 1;
        const mc_iso20062_word word = {(uint16_t)cells,
                                       mc_iso20062_state_of(dsv, levels & 1, last_run)};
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

void mc_iso20062_modulation_init(mc_iso20062_modulation *modulation)
{
    for (size_t i = 0; i < MC_COUNT(modulation->byte); i++) {
        modulation->byte[i] = MC_ISO20062_NO_BYTE;
    }
    for (unsigned byte = 0; byte < 256; byte++) {
        for (unsigned i = 0; i < 2 && mc_iso20062_table_g1[byte][i] != 0; i++) {
            modulation->byte[cells_of(mc_iso20062_table_g1[byte][i], 0)] = (uint16_t)byte;
        }
        for (unsigned state = 0; state < MC_ISO20062_STATES; state++) {
            mc_iso20062_word words[4] = {{0}};
            mc_iso20062_words_for((mc_iso20062_state)state, (uint8_t)byte, words);
            modulation->cells[state][byte] = words[0].cells;
            modulation->next[state][byte] = words[0].next;
        }
    }
}

mc_iso20062_modulator mc_iso20062_modulator_of(const mc_iso20062_modulation *modulation,
                                               mc_bits *cells)
{
    return (mc_iso20062_modulator){modulation, cells,
                                   mc_iso20062_state_of(0, 0, MC_ISO20062_SHORTEST_RUN)};
}

unsigned mc_iso20062_first_cell(const mc_iso20062_modulator *modulator)
{
    return mc_iso20062_run(modulator->state) >= MC_ISO20062_SHORTEST_RUN;
}

void mc_iso20062_put_tone(mc_iso20062_modulator *modulator, size_t count)
{
    if (count == 0) {
        return;
    }
    const unsigned first = mc_iso20062_first_cell(modulator);
    const uint64_t tone = first ? 0xAAAAAAAAAAAAAAAAU : 0x5555555555555555U;
    for (size_t left = count; left > 0;) {
        const unsigned part = (unsigned)mc_min_size(left, MC_BITS_WORD);
        mc_bits_push(modulator->cells, tone >> (64 - part), part);
        left -= part;
    }
    modulator->state = mc_iso20062_state_of(0, 0, count % 2 == first ? 1 : 2);
}

void mc_iso20062_put_sync(mc_iso20062_modulator *modulator, unsigned x)
{
    mc_bits_push(modulator->cells, x << (MC_ISO20062_SYNC_CELLS - 1) | MC_ISO20062_SYNC_TAIL,
                 MC_ISO20062_SYNC_CELLS);
    modulator->state = mc_iso20062_after_sync(modulator->state, x);
}

void mc_iso20062_put_bytes(mc_iso20062_modulator *modulator, const uint8_t *bytes, size_t count)
{
    const mc_iso20062_modulation *const modulation = modulator->modulation;
    mc_iso20062_state state = modulator->state;
    mc_bits bits = *modulator->cells;
    for (size_t at = 0; at < count;) {
        const size_t words = mc_min_size(count - at, WORDS_A_PUSH);
        uint64_t cells = 0;
        for (const size_t end = at + words; at < end; at++) {
            cells = cells << MC_ISO20062_WORD_CELLS | modulation->cells[state][bytes[at]];
            state = modulation->next[state][bytes[at]];
        }
        mc_bits_push(&bits, cells, (unsigned)words * MC_ISO20062_WORD_CELLS);
    }
    *modulator->cells = bits;
    modulator->state = state;
}
