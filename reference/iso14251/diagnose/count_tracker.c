/* Explaining a count that is not the one due. */
#include "reference/iso14251/diagnose/count_tracker.h"

static const double max_block_mm = 335; /* by 12.1, with the longest cell of 9.3.2 */

void mc_iso14251_follow_count(mc_iso14251_count_tracker *self, mc_iso14251_element *element)
{
    if (self->eod_pass > element->pass) {
        self->eod_pass = 0; /* the file has its Half-Wraps out of order */
        self->in_residue = false;
    }
    const bool is_gap =
        element->kind == MC_ISO14251_GAP && mc_iso14251_is_near(element, MC_ISO14251_GAP_TONE);
    self->in_residue |= self->eod_pass && (self->eod_has_gap || !is_gap);
    self->eod_has_gap = true;
    element->residue = self->in_residue;
    if (element->residue || element->kind == MC_ISO14251_NOISE) {
        self->known = false;
    } else if (element->kind == MC_ISO14251_TAPE_MARK) {
        self->next++;
    } else if (element->block) {
        const mc_iso14251_content *const content = &element->block->content;
        uint32_t count = 0;
        const bool has_count = mc_iso14251_block_count(element->block, &count);
        element->skips = has_count && self->known && count > self->next;
        self->known = has_count;
        self->eod_pass = mc_iso14251_is_eod(element->block) ? element->pass : 0;
        self->eod_has_gap = false;
        self->max_packets = mc_max_size(self->max_packets, content->packet_count);
        self->next = count + (uint32_t)(content->is_eod ? 1 : content->packet_count);
    }
}

/* Whether the blank at `index` is where records were, of which `missing` are missing. An excerpt
 * may leave out part of the tape, so there the blank must be one block between two gaps. */
static bool hides_records(const mc_iso14251_count_tracker *self, const mc_iso14251_queue *queue,
                          size_t index, int64_t missing)
{
    if (missing <= 0) {
        return false;
    }
    return self->whole ||
           (missing <= (int64_t)self->max_packets && index > 0 &&
            mc_iso14251_queue_has(queue, index - 1, MC_ISO14251_GAP) &&
            mc_iso14251_queue_has(queue, index + 1, MC_ISO14251_GAP) &&
            mc_iso14251_length_mm(mc_iso14251_queue_at(queue, index)) <= max_block_mm);
}

/* Classifies the element at `index` if it explains why a block's count is `missing` above the one
 * that is due. Returns the part of that which is still to be explained. */
static int64_t classify_by_count(const mc_iso14251_count_tracker *self, mc_iso14251_queue *queue,
                                 bool has_data, size_t index, int64_t missing)
{
    mc_iso14251_element *const element = mc_iso14251_queue_edit(queue, index);
    const bool is_long = mc_iso14251_length_mm(element) > MC_ISO14251_MAX_TAPE_MARK_MM;
    const bool is_uncut = has_data && !element->cut_start && !element->cut_end;
    if (element->kind == MC_ISO14251_BLANK && hides_records(self, queue, index, missing)) {
        element->kind = MC_ISO14251_NOISE;
        element->dead_tracks = true;
        return 0;
    }
    if (missing > 0 && is_uncut && !is_long &&
        mc_iso14251_queue_has(queue, index, MC_ISO14251_ERASE_GAP)) {
        element->kind = MC_ISO14251_TAPE_MARK;
        return missing - 1;
    }
    if (missing < 0 && is_uncut && is_long &&
        mc_iso14251_queue_has(queue, index, MC_ISO14251_TAPE_MARK)) {
        element->kind = MC_ISO14251_ERASE_GAP;
        return missing + 1;
    }
    return missing;
}

void mc_iso14251_explain_count(mc_iso14251_count_tracker *self, mc_iso14251_queue *queue,
                               bool has_data, const mc_iso14251_block *block)
{
    uint32_t count;
    if (!self->known || !mc_iso14251_block_count(block, &count)) {
        return;
    }
    int64_t missing = (int64_t)count - self->next;
    bool spliced = false;
    for (size_t i = 0; i < queue->count; i++) {
        const mc_iso14251_element *const element = mc_iso14251_queue_at(queue, i);
        missing -= mc_iso14251_queue_has(queue, i, MC_ISO14251_TAPE_MARK);
        spliced |= mc_iso14251_is_unreadable(element->kind) || element->bridged;
    }
    if (self->eod_pass) {
        /* A writer that goes on may or may not have counted its End of Data Block. */
        self->eod_pass = !spliced && (missing == 0 || missing == -1) ? 0 : self->eod_pass;
        return;
    }
    const bool runs_on = missing == 0;
    for (size_t i = 0; i < queue->count; i++) {
        mc_iso14251_element *const element = mc_iso14251_queue_edit(queue, i);
        if (runs_on && element->kind == MC_ISO14251_NOISE) {
            element->kind = MC_ISO14251_BLANK;
            element->noisy = true;
        }
        missing = classify_by_count(self, queue, has_data, i, missing);
    }
}
