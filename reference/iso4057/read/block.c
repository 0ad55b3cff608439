#include "reference/iso4057/read/block.h"

#include "reference/iso4057/format/constants.h"

bool mc_iso4057_is_well_formed(const mc_iso4057_block *block)
{
    return block->frame.preamble && block->frame.postamble && block->bits->violations == 0;
}

bool mc_iso4057_shows_start(const mc_iso4057_block *block)
{
    return !block->lost || block->frame.preamble;
}

bool mc_iso4057_shows_end(const mc_iso4057_block *block)
{
    return !block->lost || block->frame.postamble || block->frame.postamble_inverted;
}

bool mc_iso4057_is_control(const mc_iso4057_block *block)
{
    return !block->lost && block->body_size <= MC_ISO4057_CONTROL_BYTES;
}

bool mc_iso4057_is_unframed(const mc_iso4057_block *block)
{
    const mc_iso4057_frame *const frame = &block->frame;
    return block->form == MC_ISO4057_FORM_FOREIGN && !frame->preamble && !frame->postamble &&
           !frame->postamble_inverted;
}

bool mc_iso4057_may_be_part(const mc_iso4057_block *block)
{
    const mc_iso4057_burst *const burst = &block->burst;
    return (burst->open_start || burst->open_end || burst->has_hole) &&
           block->bits->count <= MC_ISO4057_MAX_BLOCK_BITS;
}
