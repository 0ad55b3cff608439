#include "reference/iso4057/diagnose/structure_departures.h"

#include "reference/iso4057/format/constants.h"

#include <math.h>

/* Each structure's windows, with the first in bit 0: from an amble's ONE outward, or from the first
 * ZERO of a control block's bytes onward, with the empty window on either side. */
static const uint64_t wanted_windows[MC_ISO4057_STRUCTURES] = {0x7FFFFFFD, 0xFFFFFFFE, 0xFFFFFFFD};
enum {
    OWN_WINDOWS = 32,
    AMBLE_WINDOWS = 64, /* with as many of the gap */
    CONTROL_WINDOWS = 33,
    LAST_BIT_WINDOWS = 3 /* of a postamble's last ZERO, with the closing transition */
};

typedef struct seen_windows {
    uint64_t windows;
    bool crowded; /* a window has two transitions */
    bool apart;   /* a transition lies out in the gap, beyond a silence */
} seen_windows;

/* `origin` is the position of the first window, and `step` leads to the next. */
static seen_windows windows_from(const mc_iso4057_burst *burst, double origin, double step,
                                 unsigned count)
{
    seen_windows seen = {0};
    for (size_t i = 0; i < burst->count; i++) {
        const double window = round((burst->transitions[i].time - origin) / step);
        const size_t inner = step > 0 ? i - 1 : i + 1;
        if (count == AMBLE_WINDOWS && window > OWN_WINDOWS && inner < burst->count &&
            (burst->transitions[i].time - burst->transitions[inner].time) / step >
                2 * MC_ISO4057_SILENCE_BITS) {
            seen.apart = true;
        }
        if (window >= 0 && window < count) {
            const uint64_t bit = (uint64_t)1 << (unsigned)window;
            seen.crowded = seen.crowded || (seen.windows & bit);
            seen.windows |= bit;
        }
    }
    return seen;
}

static seen_windows windows_of(const mc_iso4057_block *block, mc_iso4057_structure structure)
{
    const double first = block->bits->items[block->frame.start].position;
    const double last = block->bits->items[block->frame.end - 1].position;
    const double half = block->spacing / 2;
    switch (structure) {
    case MC_ISO4057_STRUCTURE_PREAMBLE:
        return windows_from(&block->burst, first - 2 * half, -half, AMBLE_WINDOWS);
    case MC_ISO4057_STRUCTURE_CONTROL_BYTES:
        return windows_from(&block->burst, first - half, half, CONTROL_WINDOWS);
    default:
        return windows_from(&block->burst, last + 2 * half, half, AMBLE_WINDOWS);
    }
}

static bool has_violation(const mc_iso4057_block *block, mc_iso4057_structure structure)
{
    const mc_iso4057_bits *const bits = block->bits;
    const size_t bounds[] = {0, block->frame.start, block->frame.end, bits->count};
    const size_t first = bounds[structure];
    const size_t end = bounds[structure + 1];
    /* The interval between an amble and the body counts with the amble. */
    const size_t edge = structure == MC_ISO4057_STRUCTURE_PREAMBLE ? end : first;
    return !mc_iso4057_is_clean(bits, first, end) ||
           (structure != MC_ISO4057_STRUCTURE_CONTROL_BYTES && edge < bits->count &&
            bits->items[edge].extra_transitions);
}

static bool is_even(uint64_t windows)
{
    return __builtin_popcountll(windows) % 2 == 0;
}

/* Of windows that are still phase encoding. One wrong bit, or a further one, is a writer's doing.
 * A writer may also make a shorter amble or several wrong bits, but so may a dropout or noise by
 * chance. These are therefore held to the evidence that one stray transition needs. */
static mc_cause cause_of_bits(uint64_t wanted, uint64_t found, bool even_block)
{
    const uint64_t wrong = wanted ^ found;
    const mc_cause cause = mc_cause_of_cells(wanted, found);
    const bool one_bit = wrong >> __builtin_ctzll(wrong) == 5;
    const bool even = even_block || is_even(wrong);
    if (cause == MC_CAUSE_NONE && even && (one_bit || found >> OWN_WINDOWS != 0)) {
        return MC_CAUSE_NONE;
    }
    if (even || __builtin_popcountll(wrong) <= LAST_BIT_WINDOWS) {
        return MC_CAUSE_STRAY;
    }
    return cause == MC_CAUSE_NONE ? MC_CAUSE_BURST : cause;
}

static mc_cause cause_of(uint64_t wanted, seen_windows seen, bool violation, bool even_block)
{
    if (seen.apart) {
        return MC_CAUSE_NONE; /* one event does not both reach that far and leave the silence */
    }
    if (seen.crowded || seen.windows == wanted) {
        return MC_CAUSE_STRAY;
    }
    if (!violation) {
        return cause_of_bits(wanted, seen.windows, even_block);
    }
    const mc_cause cause = mc_cause_of_cells(wanted, seen.windows);
    return cause == MC_CAUSE_NONE ? MC_CAUSE_BURST : cause;
}

mc_iso4057_flaw mc_iso4057_examine(const mc_iso4057_block *block, mc_iso4057_structure structure,
                                   mc_departure *departure)
{
    const mc_iso4057_frame *const frame = &block->frame;
    const bool violation = has_violation(block, structure);
    const bool exact[] = {frame->preamble, frame->preamble && frame->postamble, frame->postamble};
    if (exact[structure] && !violation) {
        return MC_ISO4057_FLAW_NONE;
    }
    *departure = (mc_departure){.position = structure, .occasion = block->number};
    if (block->backward || frame->end == frame->start) {
        return exact[structure] || structure == MC_ISO4057_STRUCTURE_CONTROL_BYTES
                   ? MC_ISO4057_FLAW_NONE
                   : MC_ISO4057_FLAW_BITS;
    }
    const uint64_t wanted = wanted_windows[structure];
    const seen_windows seen = windows_of(block, structure);
    const uint64_t wrong = wanted ^ seen.windows;
    /* Damage within a control block may invert an amble whose own windows are right. */
    if (wrong == 0 && !violation && mc_iso4057_is_control(block)) {
        return MC_ISO4057_FLAW_NONE;
    }
    departure->found = wrong;
    const bool even_block = block->burst.count % 2 == 0;
    departure->cause = cause_of(wanted, seen, violation, even_block);
    if (structure == MC_ISO4057_STRUCTURE_CONTROL_BYTES && departure->cause == MC_CAUSE_NONE) {
        departure->cause = MC_CAUSE_BURST; /* mark_search found damage in this block */
    }
    const bool one_phase = !even_block && (wrong & (wrong - 1)) == 0 && wrong < wanted / 2;
    return violation ? MC_ISO4057_FLAW_VIOLATION
           : one_phase || structure == MC_ISO4057_STRUCTURE_CONTROL_BYTES ? MC_ISO4057_FLAW_PHASE
                                                                          : MC_ISO4057_FLAW_BITS;
}
