/* What the edits share, and the edit of a mark or a gap. */
#include "vectors/iso14251/edits.h"

#include <math.h>

unsigned mc_iso14251_yaml_bits(const mc_yaml *map, const char *key, unsigned min, unsigned max,
                               uint16_t *bits, mc_error *error)
{
    uint8_t digits[8 * sizeof *bits];
    const size_t count = mc_edit_bits(map, key, min, max, digits, error);
    for (size_t i = 0; i < count; i++) {
        *bits = (uint16_t)((i > 0 ? *bits << 1 : 0) | digits[i]);
    }
    return (unsigned)count;
}

bool mc_iso14251_splice(mc_buffer *buffer, size_t at, size_t removed, size_t added, mc_error *error)
{
    if (!mc_buffer_reserve(buffer, added, error)) {
        return false;
    }
    memmove(buffer->data + at + added, buffer->data + at + removed, buffer->size - at - removed);
    memset(buffer->data + at, 0, added);
    buffer->size = buffer->size - removed + added;
    return true;
}

static uint32_t zones_of(const mc_yaml *node, uint32_t otherwise, mc_error *error)
{
    const char *const zones = mc_yaml_text(node, "zones", NULL, error);
    uint32_t tracks = otherwise;
    if (zones && !mc_iso14251_parse_zones(zones, &tracks)) {
        return MC_YAML_ERROR(mc_yaml_get(node, "zones"), error,
                             "'zones' takes letters from A to F, or none");
    }
    return tracks;
}

static bool edit_mark(const mc_iso14251_edit *edit, mc_error *error)
{
    enum { MAX_MM = 20000, MAX_MERGE = 200 };
    const mc_yaml *const node = edit->node;
    mc_iso14251_mark *const mark = edit->mark;
    if (mc_yaml_get(node, "mm")) {
        mark->cells = (uint32_t)rint(mc_yaml_number(node, "mm", 0, 0, MAX_MM, error) *
                                     MC_ISO14251_CELLS_PER_MM);
    }
    mark->tone = zones_of(node, mark->tone, error) ^
                 mc_edit_tracks(node, "flip", 0, MC_ISO14251_TRACKS, error);
    const unsigned cells = mc_iso14251_yaml_bits(node, "tone", 1, 16, &mark->tone_bits, error);
    mark->tone_cells = cells > 0 ? cells : mark->tone_cells;
    mark->merge_before =
        (unsigned)mc_yaml_integer(node, "merge-before", mark->merge_before, 0, MAX_MERGE, error);
    mark->merge_after =
        (unsigned)mc_yaml_integer(node, "merge-after", mark->merge_after, 0, MAX_MERGE, error);
    mark->tone_restarts = mc_yaml_bool(node, "restart", mark->tone_restarts, error);
    mark->merged_tracks =
        mc_edit_tracks(node, "merged", mark->merged_tracks, MC_ISO14251_TRACKS, error);
    return true;
}

const mc_iso14251_edit_form mc_iso14251_mark_edits[] = {
    {"mark", "mm zones flip tone merge-before merge-after merged restart", edit_mark}, {0}};
