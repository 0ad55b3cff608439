/* 12.4, 12.5 and 9: the frames of a block to its Recorded Data Block, and that to windows. */
#include "reference/iso14251/format/block_encoder.h"

static mc_iso14251_column *repeat(mc_iso14251_column *column, uint16_t pattern, size_t count)
{
    for (; count > 0; count--, column++) {
        for (size_t track = 0; track < MC_ISO14251_TRACKS; track++) {
            column->pattern[track] = pattern;
        }
    }
    return column;
}

bool mc_iso14251_encode_patterns(mc_iso14251_block_stages *block, const mc_iso14251_codes *codes,
                                 mc_error *error)
{
    const mc_iso14251_frames *const frames = &block->frames;
    /* 12.5.3: the last frame that a resync may follow. None comes just before the EDM. */
    const size_t last = codes->parameters.clusters_of_data
                            ? block->prefix + block->data_size / MC_ISO14251_FRAME_BYTES
                            : frames->count;
    const size_t resyncs = mc_min_size(last, frames->count - 1) / MC_ISO14251_CLUSTER;
    const size_t count =
        block->preamble + 2 * MC_ISO14251_MARK_FRAMES + frames->count + resyncs + block->postamble;
    block->columns.size = 0;
    if (!mc_buffer_fill(&block->columns, 0, count * sizeof(mc_iso14251_column), error)) {
        return false;
    }
    mc_iso14251_column *column = mc_iso14251_columns(block);
    /* 12.5.1 and 12.5.2: the Preamble and the BDM. */
    column = repeat(column, MC_ISO14251_PATTERN_ONES, block->preamble);
    column = repeat(column, MC_ISO14251_PATTERN_SYNC, MC_ISO14251_MARK_FRAMES);
    for (size_t frame = 0; frame < frames->count; frame++, column++) {
        if (frame > 0 && frame <= last && frame % MC_ISO14251_CLUSTER == 0) {
            column = repeat(column, MC_ISO14251_PATTERN_SYNC, 1);
        }
        for (size_t track = 0; track < MC_ISO14251_TRACKS; track++) {
            column->pattern[track] = mc_iso14251_pattern_of(frames->track[track][frame]);
        }
    }
    /* 12.5.4 and 12.5.5: the EDM and the Postamble. */
    column = repeat(column, MC_ISO14251_PATTERN_SYNC, MC_ISO14251_MARK_FRAMES);
    repeat(column, MC_ISO14251_PATTERN_ONES, block->postamble);
    return true;
}

bool mc_iso14251_encode_windows(mc_iso14251_block_stages *block, mc_error *error)
{
    const mc_iso14251_column *const columns = mc_iso14251_columns(block);
    const size_t count = mc_iso14251_column_count(block);
    for (size_t track = 0; track < MC_ISO14251_TRACKS; track++) {
        mc_bits *const windows = &block->windows[track];
        mc_bits_truncate(windows, 0);
        if (!mc_bits_reserve(windows, count * MC_ISO14251_FRAME_WINDOWS, error)) {
            return false;
        }
        for (size_t i = 0; i < count; i++) {
            mc_bits_push(windows,
                         mc_iso14251_windows_of(columns[i].pattern[track], MC_ISO14251_FRAME_CELLS),
                         MC_ISO14251_FRAME_WINDOWS);
        }
    }
    return true;
}
