/* Telling which mark or gap a steady pattern is. */
#include "reference/iso14251/naming.h"

static const double longest_tape_mark_mm = 3.5; /* between a gap and the shortest Wrap Mark */
static const double longest_erase_gap_mm = 8.6; /* between a normal one and Wrap Mark 1 */
static const double longest_other_mm = 25;      /* beyond a Wrap Mark: a Density ID is longer */
static const double longest_block_mm = 335;     /* by 12.1, with the longest cell of 9.3.2 */

/* By the pattern alone; MC_ISO14251_NOISE for one that the text does not give. */
static mc_iso14251_kind kind_of_pattern(const mc_iso14251_element *element)
{
    if (mc_iso14251_is_near(element, MC_ISO14251_GAP_TONE)) {
        return MC_ISO14251_GAP;
    }
    if (mc_iso14251_is_near(element, MC_ISO14251_TAPE_MARK_TONE)) {
        return MC_ISO14251_TAPE_MARK;
    }
    return mc_iso14251_is_near(element, MC_ISO14251_ERASE_TONE) ? MC_ISO14251_ERASE_GAP
                                                                : MC_ISO14251_NOISE;
}

static size_t place_of(const mc_iso14251_namer *namer, size_t index)
{
    return (namer->oldest + index) % MC_ISO14251_NAMING_DEPTH;
}

static const mc_iso14251_element *waiting_at(const mc_iso14251_namer *namer, size_t index)
{
    return &namer->waiting[place_of(namer, index)];
}

/* Whether an element waits at `index`, is yet to be named, and has the pattern of `kind`. */
static bool is_pattern_of(const mc_iso14251_namer *namer, size_t index, mc_iso14251_kind kind)
{
    const mc_iso14251_element *const element = waiting_at(namer, index);
    return index < namer->count && element->kind == MC_ISO14251_GAP &&
           kind_of_pattern(element) == kind;
}

/* Whether the Half-Wrap ends soon after the oldest element, with no block or Tape Mark. */
static bool nears_end(const mc_iso14251_namer *namer, bool block_follows)
{
    for (size_t i = 1; i < namer->count; i++) {
        if (is_pattern_of(namer, i, MC_ISO14251_TAPE_MARK)) {
            return false;
        }
    }
    return !block_follows && namer->count < MC_ISO14251_NAMING_DEPTH;
}

static bool is_density_id(const mc_iso14251_namer *namer, const mc_iso14251_element *element)
{
    const bool known = kind_of_pattern(element) != MC_ISO14251_NOISE;
    const bool is_long = mc_iso14251_length_mm(element) > longest_other_mm;
    const mc_iso14251_element *const next = namer->count > 1 ? waiting_at(namer, 1) : NULL;
    const bool separator_follows = next && next->kind == MC_ISO14251_GAP && !next->tone;
    if (namer->whole) {
        return is_long || separator_follows || (!known && element->tone);
    }
    return !known && (is_long || separator_follows);
}

/* Before the data. MC_ISO14251_NOISE means that the data has begun. */
static mc_iso14251_kind kind_in_lead_in(const mc_iso14251_namer *namer,
                                        const mc_iso14251_element *element)
{
    const mc_iso14251_kind kind = kind_of_pattern(element);
    const bool resumes = mc_iso14251_is_void(namer->previous);
    if (element->first ? is_density_id(namer, element)
                       : resumes && kind == MC_ISO14251_NOISE && element->tone) {
        return MC_ISO14251_DENSITY_ID;
    }
    if (element->first && !namer->whole) {
        return element->tone || element->cut_end ? MC_ISO14251_NOISE : MC_ISO14251_SEPARATOR;
    }
    switch (kind) {
    case MC_ISO14251_GAP:
        return MC_ISO14251_GAP;
    case MC_ISO14251_ERASE_GAP:
        return MC_ISO14251_VOLID;
    case MC_ISO14251_TAPE_MARK:
        return MC_ISO14251_NOISE;
    default:
        return MC_ISO14251_SEPARATOR;
    }
}

/* Whether another pattern nearby is, or could be, a Wrap Mark. */
static bool has_company(const mc_iso14251_namer *namer)
{
    for (size_t i = 1; i < namer->count; i++) {
        if (is_pattern_of(namer, i, MC_ISO14251_NOISE) &&
            mc_iso14251_length_mm(waiting_at(namer, i)) > longest_tape_mark_mm) {
            return true;
        }
    }
    return namer->has_wrap_mark;
}

/* A pattern that the text does not give is a Wrap Mark, or else a faulty mark or gap. */
static mc_iso14251_kind kind_by_place(const mc_iso14251_namer *namer,
                                      const mc_iso14251_element *element, bool block_follows)
{
    const double length = mc_iso14251_length_mm(element);
    const bool is_long = length > longest_tape_mark_mm;
    const bool is_cut = element->cut_start || element->cut_end;
    const bool after_gap = namer->previous == MC_ISO14251_GAP;
    const bool as_assumed = mc_iso14251_is_near(element, MC_ISO14251_WRAP_TONE);
    const bool at_turn = element->pass == 2 ? !namer->has_data : nears_end(namer, block_follows);
    if (!element->tone && is_cut) {
        return MC_ISO14251_NOISE;
    }
    const bool in_group = at_turn && has_company(namer) && (is_long || after_gap || as_assumed);
    const bool by_length = length > longest_erase_gap_mm && (at_turn || as_assumed);
    const bool cut_short = at_turn && is_cut && (as_assumed || after_gap);
    if (in_group || by_length || cut_short) {
        return MC_ISO14251_WRAP_MARK;
    }
    if (!after_gap) {
        return MC_ISO14251_GAP;
    }
    return is_long ? MC_ISO14251_ERASE_GAP : MC_ISO14251_TAPE_MARK;
}

static mc_iso14251_kind kind_of(mc_iso14251_namer *namer, const mc_iso14251_element *element,
                                bool block_follows)
{
    if (namer->in_lead_in) {
        const mc_iso14251_kind kind = kind_in_lead_in(namer, element);
        namer->in_lead_in = kind != MC_ISO14251_NOISE && kind != MC_ISO14251_SEPARATOR;
        if (kind != MC_ISO14251_NOISE) {
            return kind;
        }
    }
    const mc_iso14251_kind kind = kind_of_pattern(element);
    /* What is nearly a gap, between two gaps, is a faulty mark. */
    const bool out_of_place = kind == MC_ISO14251_GAP && namer->previous == MC_ISO14251_GAP &&
                              mc_iso14251_contradictions(element, MC_ISO14251_GAP_TONE) &&
                              is_pattern_of(namer, 1, MC_ISO14251_GAP);
    return kind == MC_ISO14251_NOISE || out_of_place ? kind_by_place(namer, element, block_follows)
                                                     : kind;
}

static void follow_count(mc_iso14251_namer *namer, mc_iso14251_element *element)
{
    if (element->kind == MC_ISO14251_TAPE_MARK) {
        namer->next_count++;
    } else if (element->kind == MC_ISO14251_NOISE) {
        namer->counting = false;
    } else if (element->block) {
        const mc_iso14251_content *const content = &element->block->content;
        uint32_t count = 0;
        const bool has_count = mc_iso14251_block_count(element->block, &count);
        element->skips = has_count && namer->counting && count > namer->next_count;
        namer->counting = has_count;
        namer->after_eod = content->is_eod;
        namer->max_packets = mc_max_size(namer->max_packets, content->packet_count);
        namer->next_count = count + (uint32_t)(content->is_eod ? 1 : content->packet_count);
    }
}

/* Whether the blank at `index` is where records were, of which `missing` are missing. An excerpt
 * may leave out a stretch of tape, so there it must be just the place of one block. */
static bool hides_records(const mc_iso14251_namer *namer, size_t index, int64_t missing)
{
    if (missing <= 0 || namer->after_eod) {
        return false;
    }
    return namer->whole || (missing <= (int64_t)namer->max_packets && index > 0 &&
                            is_pattern_of(namer, index - 1, MC_ISO14251_GAP) &&
                            is_pattern_of(namer, index + 1, MC_ISO14251_GAP) &&
                            mc_iso14251_length_mm(waiting_at(namer, index)) <= longest_block_mm);
}

/* Names the element at `index` if it explains why a block's count is `missing` above the one that
 * is due. Returns the part of that which is still to be explained. */
static int64_t name_by_count(mc_iso14251_namer *namer, size_t index, int64_t missing)
{
    mc_iso14251_element *const element = &namer->waiting[place_of(namer, index)];
    const bool is_long = mc_iso14251_length_mm(element) > longest_tape_mark_mm;
    const bool is_uncut = namer->has_data && !element->cut_start && !element->cut_end;
    if (element->kind == MC_ISO14251_BLANK && hides_records(namer, index, missing)) {
        element->kind = MC_ISO14251_NOISE;
        element->dead_tracks = true;
        return 0;
    }
    if (missing > 0 && is_uncut && !is_long && is_pattern_of(namer, index, MC_ISO14251_ERASE_GAP)) {
        element->kind = MC_ISO14251_TAPE_MARK;
        return missing - 1;
    }
    if (missing < 0 && is_uncut && is_long && is_pattern_of(namer, index, MC_ISO14251_TAPE_MARK)) {
        element->kind = MC_ISO14251_ERASE_GAP;
        return missing + 1;
    }
    return missing;
}

/* Holds what waits before a block against that block's count. */
static void consult_count(mc_iso14251_namer *namer, const mc_iso14251_block *block)
{
    uint32_t count;
    if (!namer->counting || !mc_iso14251_block_count(block, &count)) {
        return;
    }
    int64_t missing = (int64_t)count - namer->next_count;
    for (size_t i = 0; i < namer->count; i++) {
        missing -= is_pattern_of(namer, i, MC_ISO14251_TAPE_MARK);
    }
    const bool runs_on = missing == 0;
    for (size_t i = 0; i < namer->count; i++) {
        mc_iso14251_element *const element = &namer->waiting[place_of(namer, i)];
        if (runs_on && element->kind == MC_ISO14251_NOISE) {
            element->kind = MC_ISO14251_BLANK;
            element->noisy = true;
        }
        missing = name_by_count(namer, i, missing);
    }
}

static bool name_oldest(mc_iso14251_namer *namer, bool block_follows, mc_error *error)
{
    mc_iso14251_element *const element = &namer->waiting[namer->oldest];
    if (element->first) {
        namer->in_lead_in = namer->pass == 0 && element->pass == 1 &&
                            (namer->whole || element->kind == MC_ISO14251_GAP);
        namer->pass = element->pass;
        namer->has_data = namer->has_wrap_mark = false;
        namer->previous = MC_ISO14251_BLANK;
    }
    if (element->kind == MC_ISO14251_GAP) {
        element->kind = kind_of(namer, element, block_follows);
    }
    namer->has_wrap_mark |= element->kind == MC_ISO14251_WRAP_MARK;
    if (mc_iso14251_is_data(element->kind)) {
        namer->has_data = true;
        namer->in_lead_in = namer->has_wrap_mark = false;
    }
    follow_count(namer, element);
    namer->previous = element->kind;
    namer->oldest = place_of(namer, 1);
    namer->count--;
    return namer->listener.element(namer->listener.state, element, error);
}

static bool name_all(mc_iso14251_namer *namer, bool block_follows, mc_error *error)
{
    while (namer->count > 0) {
        if (!name_oldest(namer, block_follows, error)) {
            return false;
        }
    }
    return true;
}

bool mc_iso14251_namer_flush(mc_iso14251_namer *namer, mc_error *error)
{
    return name_all(namer, false, error);
}

static bool take(void *state, const mc_iso14251_element *element, mc_error *error)
{
    mc_iso14251_namer *const namer = state;
    if (element->first && !name_all(namer, false, error)) {
        return false;
    }
    namer->waiting[place_of(namer, namer->count++)] = *element;
    if (element->kind == MC_ISO14251_BLOCK) {
        consult_count(namer, element->block);
        return name_all(namer, true, error);
    }
    return namer->count < MC_ISO14251_NAMING_DEPTH || name_oldest(namer, false, error);
}

mc_iso14251_listener mc_iso14251_namer_listener(mc_iso14251_namer *namer)
{
    namer->counting = namer->whole;
    return (mc_iso14251_listener){namer, take};
}
