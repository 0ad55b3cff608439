/* What the first blocks of a capture tell. */
#include "reference/iso14251/capture/first_blocks.h"

#include "reference/iso14251/read/element_queue.h"
#include "reference/iso14251/read/segmenter.h"

enum { VOTING_BLOCKS = 3, MAX_BLOCKS = 9 };

static const double min_density_id_mm = 25; /* beyond the longest Wrap Mark */

typedef struct first_look {
    mc_iso14251_first_blocks *found;
    uint32_t wrap_tone;
    unsigned voters;
    int votes; /* for Half-Wrap 2, less those for 1 */
    bool has_long_mark, has_lead_in;
    bool opens_with_wrap_mark, has_data;
    mc_iso14251_codes codes;
    mc_iso14251_view view;
    mc_iso14251_block block;
} first_look;

static int vote_of(bool second)
{
    return second ? 1 : -1;
}

/* A field that contradicts itself has no vote. */
static int votes_of(const mc_iso14251_content *content)
{
    if (content->is_eod) {
        return content->body_size > MC_ISO14251_EOD_REPEAT_AT
                   ? (vote_of(content->body[1] & MC_ISO14251_SECOND_WRAP) +
                      vote_of(content->body[MC_ISO14251_EOD_REPEAT_AT] & MC_ISO14251_SECOND_WRAP)) /
                         2
                   : 0;
    }
    const uint8_t *const id = content->packet_count > 0 ? content->packets[0].id : NULL;
    return (id ? (vote_of(id[0] & 1U) +
                  vote_of(id[MC_ISO14251_ID_POSITION_AT] & MC_ISO14251_SECOND_WRAP)) /
                     2
               : 0) +
           (content->block_id ? vote_of(content->block_id[0] & MC_ISO14251_SECOND_WRAP) : 0);
}

static void see_pattern(first_look *self, const mc_iso14251_element *element)
{
    const mc_iso14251_kind kind = mc_iso14251_kind_of_pattern(element);
    const double length = mc_iso14251_length_mm(element);
    if (!self->has_data) {
        self->has_lead_in |= self->has_long_mark && !element->tone && !element->cut_start;
        self->has_long_mark |= kind == MC_ISO14251_NOISE && length > min_density_id_mm;
        self->opens_with_wrap_mark |= length > MC_ISO14251_MAX_TAPE_MARK_MM &&
                                      kind == MC_ISO14251_NOISE &&
                                      mc_iso14251_is_near(element, self->wrap_tone);
    }
    self->has_data |= kind == MC_ISO14251_TAPE_MARK;
}

/* Stops the segmenter, without an error, once it has seen enough. */
static bool see_element(void *state, const mc_iso14251_element *element, mc_error *error)
{
    (void)error;
    first_look *const self = state;
    mc_iso14251_first_blocks *const found = self->found;
    if (element->kind == MC_ISO14251_GAP) {
        see_pattern(self, element);
    } else if (element->block) {
        const bool readable = element->block->readability != MC_ISO14251_UNREADABLE;
        self->has_data = true;
        self->votes += readable ? votes_of(&element->block->content) : 0;
        self->voters += readable;
        found->count++;
        found->confirmed += element->block->readability == MC_ISO14251_READABLE;
    }
    return self->voters < VOTING_BLOCKS && found->count < MAX_BLOCKS;
}

bool mc_iso14251_read_first_blocks(const mc_run_reader *runs, const mc_context *context,
                                   bool follows_tape, mc_iso14251_first_blocks *found,
                                   mc_error *error)
{
    *found = (mc_iso14251_first_blocks){0};
    first_look *const self = mc_allocate(1, sizeof *self, error);
    if (!self) {
        return false;
    }
    self->found = found;
    const mc_iso14251_parameters parameters = mc_iso14251_parameters_of(context);
    self->wrap_tone = parameters.wrap_tone;
    mc_iso14251_codes_init(&self->codes, &parameters);
    if (mc_iso14251_view_open(&self->view, runs, (mc_iso14251_piece_listener){0}, error)) {
        (void)mc_iso14251_segment(&self->view, &self->codes, &self->block,
                                  (mc_iso14251_listener){self, see_element}, error);
    }
    mc_error_copy(error, &self->view.shared.error);
    found->by_blocks = !self->has_lead_in && self->votes != 0;
    if (self->has_lead_in || self->votes < 0) {
        found->pass = 1;
    } else if (self->votes > 0 ||
               (self->opens_with_wrap_mark && (self->has_data || follows_tape))) {
        found->pass = 2;
    }
    mc_iso14251_view_close(&self->view);
    mc_iso14251_block_free(&self->block);
    free(self);
    return !mc_failed(error);
}
