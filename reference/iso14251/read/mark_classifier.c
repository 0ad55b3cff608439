/* Telling which mark or gap a steady pattern is. */
#include "reference/iso14251/read/mark_classifier.h"

/* Each lies between the lengths that 13.8 gives, or that we assume, for two kinds of mark. */
static const double max_erase_gap_mm = 8.6; /* between a normal one and Wrap Mark 1 */
static const double max_parted_mm = 2.5;    /* between one Tape Mark, and two with their gap */
static const double min_gap_mm = 1.6;       /* as we assume it */
static const double max_other_mm = 25;      /* beyond a Wrap Mark: a Density ID is longer */

/* Whether the Half-Wrap ends soon after the oldest element, with no block or Tape Mark. */
static bool nears_end(const mc_iso14251_classifier *self, bool block_follows)
{
    for (size_t i = 1; i < self->queue.count; i++) {
        if (mc_iso14251_queue_has(&self->queue, i, MC_ISO14251_TAPE_MARK)) {
            return false;
        }
    }
    return !block_follows && self->queue.count < MC_ISO14251_QUEUE_DEPTH;
}

static bool is_density_id(const mc_iso14251_classifier *self, const mc_iso14251_element *element)
{
    const bool known = mc_iso14251_kind_of_pattern(element) != MC_ISO14251_NOISE;
    const bool is_long = mc_iso14251_length_mm(element) > max_other_mm;
    const mc_iso14251_element *const next =
        self->queue.count > 1 ? mc_iso14251_queue_at(&self->queue, 1) : NULL;
    const bool separator_follows = next && next->kind == MC_ISO14251_GAP && !next->tone;
    if (self->whole) {
        return is_long || separator_follows || (!known && element->tone);
    }
    return !known && (is_long || separator_follows);
}

/* Before the data. MC_ISO14251_NOISE means that the data has begun. */
static mc_iso14251_kind kind_in_lead_in(const mc_iso14251_classifier *self,
                                        const mc_iso14251_element *element)
{
    const mc_iso14251_kind kind = mc_iso14251_kind_of_pattern(element);
    const bool resumes = mc_iso14251_is_unreadable(self->previous);
    if (element->first ? is_density_id(self, element)
                       : resumes && kind == MC_ISO14251_NOISE && element->tone) {
        return MC_ISO14251_DENSITY_ID;
    }
    if (element->first && !self->whole) {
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
static bool has_wrap_mark_nearby(const mc_iso14251_classifier *self)
{
    for (size_t i = 1; i < self->queue.count; i++) {
        if (mc_iso14251_queue_has(&self->queue, i, MC_ISO14251_NOISE) &&
            mc_iso14251_length_mm(mc_iso14251_queue_at(&self->queue, i)) >
                MC_ISO14251_MAX_TAPE_MARK_MM) {
            return true;
        }
    }
    return self->has_wrap_mark;
}

/* A pattern that the text does not give is a Wrap Mark, or else a faulty mark or gap. */
static mc_iso14251_kind kind_by_position(const mc_iso14251_classifier *self,
                                         const mc_iso14251_element *element, bool block_follows)
{
    const double length = mc_iso14251_length_mm(element);
    const bool is_long = length > MC_ISO14251_MAX_TAPE_MARK_MM;
    const bool is_cut = element->cut_start || element->cut_end;
    const bool after_gap = self->previous == MC_ISO14251_GAP;
    const bool as_assumed = mc_iso14251_is_near(element, self->wrap_tone);
    const bool at_turn = element->pass == 2 ? !self->has_data : nears_end(self, block_follows);
    /* What a dropout leaves of a block may be only the ONEs of its ambles. */
    if (!element->tone && (is_cut || mc_iso14251_exceeds_ecc(element->blemishes.tracks))) {
        return MC_ISO14251_NOISE;
    }
    const bool in_group =
        at_turn && has_wrap_mark_nearby(self) && (is_long || after_gap || as_assumed);
    const bool by_length = length > max_erase_gap_mm && (at_turn || as_assumed);
    const bool cut_short = at_turn && is_cut && (as_assumed || after_gap);
    if (in_group || by_length || cut_short) {
        return MC_ISO14251_WRAP_MARK;
    }
    if (!after_gap) {
        return MC_ISO14251_GAP;
    }
    return is_long ? MC_ISO14251_ERASE_GAP : MC_ISO14251_TAPE_MARK;
}

static mc_iso14251_kind kind_of(mc_iso14251_classifier *self, const mc_iso14251_element *element,
                                bool block_follows)
{
    if (self->in_lead_in) {
        const mc_iso14251_kind kind = kind_in_lead_in(self, element);
        self->in_lead_in = kind != MC_ISO14251_NOISE && kind != MC_ISO14251_SEPARATOR;
        if (kind != MC_ISO14251_NOISE) {
            return kind;
        }
    }
    const mc_iso14251_kind kind = mc_iso14251_kind_of_pattern(element);
    /* What is nearly a gap, between two gaps, is a faulty mark. */
    const bool between_gaps = kind == MC_ISO14251_GAP && self->previous == MC_ISO14251_GAP &&
                              mc_iso14251_contradictions(element, MC_ISO14251_GAP_TONE) &&
                              mc_iso14251_queue_has(&self->queue, 1, MC_ISO14251_GAP);
    return kind == MC_ISO14251_NOISE || between_gaps
               ? kind_by_position(self, element, block_follows)
               : kind;
}

/* Whether the oldest element lies among the Wrap Marks that end Half-Wrap 1, or so near to the
 * first that a block and its gap have no room. The next count comes too late to tell. */
static bool is_among_wrap_marks(const mc_iso14251_classifier *self,
                                const mc_iso14251_element *element, bool block_follows)
{
    if (!self->turns || !nears_end(self, block_follows)) {
        return false;
    }
    return self->has_wrap_mark ||
           (mc_iso14251_length_mm(element) < min_gap_mm && self->previous == MC_ISO14251_GAP &&
            mc_iso14251_queue_has(&self->queue, 1, MC_ISO14251_NOISE) &&
            mc_iso14251_length_mm(mc_iso14251_queue_at(&self->queue, 1)) > max_erase_gap_mm);
}

static bool classify_oldest(mc_iso14251_classifier *self, bool block_follows, mc_error *error)
{
    mc_iso14251_element *const element = mc_iso14251_queue_edit(&self->queue, 0);
    if (element->first) {
        self->in_lead_in = self->pass == 0 && element->pass == 1 &&
                           (self->whole || element->kind == MC_ISO14251_GAP);
        self->pass = element->pass;
        self->has_data = self->has_wrap_mark = false;
        self->previous = MC_ISO14251_BLANK;
    }
    if (element->kind == MC_ISO14251_GAP) {
        element->kind = kind_of(self, element, block_follows);
    } else if (element->kind == MC_ISO14251_NOISE &&
               is_among_wrap_marks(self, element, block_follows)) {
        element->kind = MC_ISO14251_BLANK;
        element->noisy = true;
    }
    self->has_wrap_mark |= element->kind == MC_ISO14251_WRAP_MARK;
    if (mc_iso14251_is_data(element->kind)) {
        self->has_data = true;
        self->in_lead_in = self->has_wrap_mark = false;
    }
    mc_iso14251_follow_count(&self->counts, element);
    self->previous = element->kind;
    mc_iso14251_queue_pop(&self->queue);
    return self->listener.element(self->listener.state, element, error);
}

static bool classify_all(mc_iso14251_classifier *self, bool block_follows, mc_error *error)
{
    while (self->queue.count > 0) {
        if (!classify_oldest(self, block_follows, error)) {
            return false;
        }
    }
    return true;
}

bool mc_iso14251_classifier_flush(mc_iso14251_classifier *classifier, mc_error *error)
{
    return classify_all(classifier, false, error);
}

/* Joins a pattern to the one before it, if the two are the ends of one Tape Mark. */
static bool join_parts(mc_iso14251_classifier *self, const mc_iso14251_element *element)
{
    mc_iso14251_queue *const queue = &self->queue;
    size_t index = queue->count;
    while (index > 0 && mc_iso14251_is_unreadable(mc_iso14251_queue_at(queue, index - 1)->kind)) {
        index--;
    }
    if (index == 0 || element->kind != MC_ISO14251_GAP ||
        mc_iso14251_kind_of_pattern(element) != MC_ISO14251_TAPE_MARK ||
        !mc_iso14251_queue_has(queue, index - 1, MC_ISO14251_TAPE_MARK)) {
        return false;
    }
    mc_iso14251_element joined = *mc_iso14251_queue_at(queue, index - 1);
    joined.end_nm = element->end_nm;
    joined.back = element->back;
    joined.cut_end = element->cut_end;
    joined.last = element->last;
    joined.bridged = true;
    joined.blemishes.tracks = MC_ISO14251_ALL_TRACKS;
    for (size_t track = 0; track < MC_ISO14251_TRACKS; track++) {
        joined.blemishes.first[track] = joined.blemishes.last[track] = joined.end;
    }
    if (mc_iso14251_length_mm(&joined) > max_parted_mm) {
        return false;
    }
    *mc_iso14251_queue_edit(queue, index - 1) = joined;
    queue->count = index;
    return true;
}

static bool take(void *state, const mc_iso14251_element *element, mc_error *error)
{
    mc_iso14251_classifier *const self = state;
    self->turns = element->first && element->pass == 2;
    if (element->first && !classify_all(self, false, error)) {
        return false;
    }
    self->turns = false;
    if (join_parts(self, element)) {
        return true;
    }
    *mc_iso14251_queue_edit(&self->queue, self->queue.count++) = *element;
    if (element->kind == MC_ISO14251_BLOCK) {
        mc_iso14251_explain_count(&self->counts, &self->queue, self->has_data, element->block);
        return classify_all(self, true, error);
    }
    return self->queue.count < MC_ISO14251_QUEUE_DEPTH || classify_oldest(self, false, error);
}

mc_iso14251_listener mc_iso14251_classifier_listener(mc_iso14251_classifier *classifier)
{
    classifier->counts.whole = classifier->counts.known = classifier->whole;
    return (mc_iso14251_listener){classifier, take};
}
