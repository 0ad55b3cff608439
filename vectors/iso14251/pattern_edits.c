/* Edits of a block's 9-bit patterns, and damage to its windows. */
#include "vectors/iso14251/edits.h"

enum { FRAME = MC_ISO14251_FRAME_WINDOWS };

typedef enum part { PREAMBLE, BDM, FRAMES, RESYNC, EDM, POSTAMBLE } part;

/* The recorded frame that `part` and `index` name, as the encoder laid them out. */
static bool find_column(const mc_iso14251_edit *edit, size_t *column, mc_error *error)
{
    const mc_iso14251_block_stages *const block = edit->block;
    const part which = (part)mc_yaml_choice(edit->node, "part", FRAMES,
                                            "preamble bdm frames resync edm postamble", error);
    const size_t index = (size_t)mc_yaml_integer(edit->node, "index", 1, 1, INT32_MAX, error) - 1;
    const size_t resyncs = (block->frames.count - 1) / MC_ISO14251_CLUSTER;
    const size_t body = block->preamble + MC_ISO14251_MARK_FRAMES;
    const size_t edm = body + block->frames.count + resyncs;
    const struct {
        size_t column, count;
    } parts[] = {[PREAMBLE] = {index, block->preamble},
                 [BDM] = {block->preamble + index, MC_ISO14251_MARK_FRAMES},
                 [FRAMES] = {body + index + index / MC_ISO14251_CLUSTER, block->frames.count},
                 [RESYNC] = {body + (index + 1) * MC_ISO14251_CLUSTER + index, resyncs},
                 [EDM] = {edm + index, MC_ISO14251_MARK_FRAMES},
                 [POSTAMBLE] = {edm + MC_ISO14251_MARK_FRAMES + index, block->postamble}};
    *column = parts[which].column;
    return index < parts[which].count && *column < mc_iso14251_column_count(block);
}

/* How many recorded frames the edit covers from `column` on. */
static size_t frames_from(const mc_iso14251_edit *edit, size_t column, mc_error *error)
{
    return mc_min_size((size_t)mc_yaml_integer(edit->node, "frames", 1, 1, INT32_MAX, error),
                       mc_iso14251_column_count(edit->block) - column);
}

static uint32_t tracks_of(const mc_iso14251_edit *edit, mc_error *error)
{
    return mc_edit_tracks(edit->node, "tracks", MC_ISO14251_ALL_TRACKS, MC_ISO14251_TRACKS, error);
}

/* Gives the frames from `column` on the edit's `bits`, or a sync pattern; or flips its `xor`. */
static bool fill_columns(const mc_iso14251_edit *edit, size_t column, size_t count, mc_error *error)
{
    uint16_t bits = MC_ISO14251_PATTERN_SYNC;
    uint16_t flipped = 0;
    (void)mc_iso14251_yaml_bits(edit->node, "bits", MC_ISO14251_FRAME_CELLS,
                                MC_ISO14251_FRAME_CELLS, &bits, error);
    const bool flips = mc_iso14251_yaml_bits(edit->node, "xor", MC_ISO14251_FRAME_CELLS,
                                             MC_ISO14251_FRAME_CELLS, &flipped, error);
    const uint32_t tracks = tracks_of(edit, error);
    for (size_t i = column; i < column + count; i++) {
        uint16_t *const patterns = mc_iso14251_columns(edit->block)[i].pattern;
        for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
            if (tracks & mc_iso14251_track_bit(track)) {
                patterns[track] = flips ? patterns[track] ^ flipped : bits;
            }
        }
    }
    return true;
}

static bool edit_pattern(const mc_iso14251_edit *edit, mc_error *error)
{
    size_t column;
    return edit->stage == MC_ISO14251_STAGE_PATTERNS && find_column(edit, &column, error) &&
           fill_columns(edit, column, frames_from(edit, column, error), error);
}

/* Gives `byte` the pattern of the byte `as`, or exchanges their rows of annex C. */
static bool edit_table(const mc_iso14251_edit *edit, mc_error *error)
{
    if (edit->stage != MC_ISO14251_STAGE_PATTERNS) {
        return false;
    }
    const uint16_t own = mc_iso14251_pattern_of((uint8_t)mc_yaml_as_integer(
        mc_yaml_require(edit->node, "byte", error), 0, 0, UINT8_MAX, error));
    const uint16_t other = mc_iso14251_pattern_of((uint8_t)mc_yaml_as_integer(
        mc_yaml_require(edit->node, "as", error), 0, 0, UINT8_MAX, error));
    const uint16_t back = mc_yaml_bool(edit->node, "exchange", false, error) ? own : other;
    for (size_t i = 0; i < mc_iso14251_column_count(edit->block); i++) {
        uint16_t *const patterns = mc_iso14251_columns(edit->block)[i].pattern;
        for (size_t track = 0; track < MC_ISO14251_TRACKS; track++) {
            if (patterns[track] == own || patterns[track] == other) {
                patterns[track] = patterns[track] == own ? other : back;
            }
        }
    }
    return true;
}

static bool insert_frame(const mc_iso14251_edit *edit, mc_error *error)
{
    size_t column;
    return edit->stage == MC_ISO14251_STAGE_PATTERNS && find_column(edit, &column, error) &&
           mc_iso14251_splice(&edit->block->columns, column * sizeof(mc_iso14251_column), 0,
                              sizeof(mc_iso14251_column), error) &&
           fill_columns(edit, column, 1, error);
}

static bool remove_frames(const mc_iso14251_edit *edit, mc_error *error)
{
    size_t column;
    return edit->stage == MC_ISO14251_STAGE_PATTERNS && find_column(edit, &column, error) &&
           mc_iso14251_splice(&edit->block->columns, column * sizeof(mc_iso14251_column),
                              frames_from(edit, column, error) * sizeof(mc_iso14251_column), 0,
                              error);
}

typedef enum damage { DROPOUT, NOISE, GARBLE } damage;

static bool add_damage(const mc_iso14251_edit *edit, mc_error *error)
{
    size_t column;
    if (edit->stage != MC_ISO14251_STAGE_WINDOWS || !find_column(edit, &column, error)) {
        return false;
    }
    const damage kind =
        (damage)mc_yaml_choice(edit->node, "kind", DROPOUT, "dropout noise garble", error);
    const uint32_t tracks = tracks_of(edit, error);
    const size_t from =
        column * FRAME + (size_t)mc_yaml_integer(edit->node, "offset", 0, 0, FRAME - 1, error);
    const size_t to =
        mc_min_size(from + frames_from(edit, column, error) * FRAME, edit->block->windows[0].count);
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        for (size_t at = from; tracks & mc_iso14251_track_bit(track) && at < to; at++) {
            const bool kept_clock = kind == GARBLE && at % 2 == 0;
            mc_bit_put(edit->block->windows[track].data, at,
                       kind != DROPOUT && (kept_clock || mc_random_below(edit->random, 2)));
        }
    }
    return true;
}

/* The rest of the track comes `windows` late, or early. Its Postamble makes up the length. */
static bool add_slip(const mc_iso14251_edit *edit, mc_error *error)
{
    size_t column;
    if (edit->stage != MC_ISO14251_STAGE_WINDOWS || !find_column(edit, &column, error)) {
        return false;
    }
    const int64_t late = mc_yaml_as_integer(mc_yaml_require(edit->node, "windows", error), 0,
                                            -2 * FRAME, 2 * FRAME, error);
    const uint32_t tracks = tracks_of(edit, error);
    const int64_t from = (int64_t)column * FRAME;
    const int64_t count = (int64_t)edit->block->windows[0].count;
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        uint8_t *const data = edit->block->windows[track].data;
        for (int64_t i = from; tracks & mc_iso14251_track_bit(track) && i < count; i++) {
            const int64_t at = late > 0 ? count - 1 - (i - from) : i;
            const int64_t source = at - late;
            const bool inside = source >= from && source < count;
            mc_bit_put(data, (size_t)at, inside ? mc_bit(data, (size_t)source) : at % 2 == 0);
        }
    }
    return true;
}

const mc_iso14251_edit_form mc_iso14251_pattern_edits[] = {
    {"pattern", "part index frames tracks bits xor", edit_pattern},
    {"table", "byte as exchange", edit_table},
    {"insert", "part index bits", insert_frame},
    {"remove", "part index frames", remove_frames},
    {"damage", "part index frames tracks kind offset", add_damage},
    {"slip", "part index tracks windows", add_slip},
    {0}};
