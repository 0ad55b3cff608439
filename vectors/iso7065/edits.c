/* Finds each edit of a spec in the tables, and applies it where it is aimed. */
#include "vectors/iso7065/making.h"

static const mc_iso7065_edit *find_edit(const mc_yaml *edit, mc_error *error)
{
    const mc_iso7065_edit *const tables[] = {mc_iso7065_layout_edits, mc_iso7065_timing_edits};
    const mc_yaml *const node = mc_yaml_require(edit, "edit", error);
    mc_nearest nearest = {.typed = mc_yaml_as_text(node, "", error)};
    for (size_t i = 0; i < MC_COUNT(tables) && !mc_failed(error); i++) {
        for (const mc_iso7065_edit *kind = tables[i]; kind->name != NULL; kind++) {
            if (strcmp(kind->name, nearest.typed) == 0) {
                return kind;
            }
        }
    }
    for (size_t i = 0; i < MC_COUNT(tables) && !mc_failed(error); i++) {
        for (const mc_iso7065_edit *kind = tables[i]; kind->name != NULL; kind++) {
            mc_nearest_offer(&nearest, kind->name);
        }
    }
    if (!mc_failed(error)) {
        mc_yaml_store_error(node, error, "there is no edit '%s'%s", nearest.typed,
                            MC_HINT(&nearest));
    }
    return NULL;
}

bool mc_iso7065_needs(mc_iso7065_making *making, const mc_yaml *node, mc_iso7065_depth depth)
{
    static const char *const containers[] = {[MC_ISO7065_DEPTH_SECTORS] = "imd, dmk, hfe or scp",
                                             [MC_ISO7065_DEPTH_BYTES] = "dmk, hfe or scp",
                                             [MC_ISO7065_DEPTH_WINDOWS] = "hfe or scp",
                                             [MC_ISO7065_DEPTH_TIMES] = "scp or vcd"};
    return making->depth >= depth ||
           MC_ERROR(making->error, MC_ERROR_UNSUPPORTED,
                    "line %u, column %u: the container cannot show this; %s can", node->line,
                    node->column, containers[depth]);
}

bool mc_iso7065_check_edits(mc_iso7065_making *making)
{
    const mc_yaml *const edits = making->spec->edits;
    for (size_t i = 0; i < edits->count; i++) {
        const mc_iso7065_edit *const kind = find_edit(edits->items[i], making->error);
        if (kind == NULL ||
            !mc_yaml_keys(edits->items[i], MC_TEXT("edit cylinder side %s", kind->keys),
                          making->error) ||
            !mc_iso7065_needs(making, edits->items[i], kind->depth)) {
            return false;
        }
    }
    return true;
}

/* A selector is a number or a list of numbers. Without one, the edit is aimed at all. */
static bool selects(const mc_yaml *edit, const char *key, int64_t value, int64_t least,
                    int64_t most, mc_error *error)
{
    const mc_yaml *const node = mc_yaml_get(edit, key);
    if (node == NULL || node->kind != MC_YAML_LIST) {
        return mc_yaml_as_integer(node, value, least, most, error) == value;
    }
    bool found = false;
    for (size_t i = 0; i < node->count; i++) {
        found |= mc_yaml_as_integer(node->items[i], -1, least, most, error) == value;
    }
    return found;
}

static const mc_iso7065_edit *aimed_here(mc_iso7065_making *making, const mc_yaml *edit,
                                         mc_iso7065_stage stage)
{
    const mc_iso7065_plan *const plan = &making->recorder->plan;
    const mc_iso7065_edit *const kind = find_edit(edit, making->error);
    return kind != NULL && kind->stage == stage &&
                   selects(edit, "cylinder", plan->cylinder, 0, MC_MOST_CYLINDERS - 1,
                           making->error) &&
                   selects(edit, "side", plan->side, 0, 1, making->error)
               ? kind
               : NULL;
}

bool mc_iso7065_has_edits(mc_iso7065_making *making, mc_iso7065_stage stage)
{
    const mc_yaml *const edits = making->spec->edits;
    for (size_t i = 0; i < edits->count; i++) {
        if (aimed_here(making, edits->items[i], stage) != NULL) {
            return true;
        }
    }
    return false;
}

bool mc_iso7065_apply_edits(mc_iso7065_making *making, mc_iso7065_stage stage)
{
    const mc_yaml *const edits = making->spec->edits;
    mc_error *const error = making->error;
    for (size_t i = 0; i < edits->count && !mc_failed(error); i++) {
        const mc_yaml *const edit = edits->items[i];
        const mc_iso7065_edit *const kind = aimed_here(making, edit, stage);
        if (kind == NULL || !selects(edit, "turn", making->turn, 1, MC_FLUX_MOST_TURNS, error)) {
            continue;
        }
        const char *const of = mc_yaml_text(edit, "of", "", error);
        const bool each = mc_starts_with(kind->keys, "sector ") && strstr(of, "index") == NULL &&
                          strcmp(of, "track") != 0;
        const size_t count = each ? making->recorder->plan.sector_count : 1;
        for (size_t sector = 0; sector < count && !mc_failed(error); sector++) {
            if (selects(edit, "sector", (int64_t)sector + 1, 1, MC_ISO7065_MOST_PLANNED, error)) {
                making->hits[i] = true;
                kind->apply(making, edit, sector);
            }
        }
    }
    return !mc_failed(error);
}

mc_iso7065_extent mc_iso7065_extent_of(mc_iso7065_making *making, const mc_yaml *edit,
                                       size_t sector)
{
    const mc_iso7065_bytes *const bytes = &making->recorder->bytes;
    const mc_iso7065_extent extents[] = {bytes->index_mark, bytes->identifiers[sector],
                                         bytes->blocks[sector]};
    return extents[mc_yaml_choice(edit, "of", 2, "index identifier data", making->error)];
}

size_t mc_iso7065_byte_of(mc_iso7065_making *making, const mc_yaml *edit, size_t sector)
{
    const int64_t first = (int64_t)mc_iso7065_extent_of(making, edit, sector).mark + 1;
    const int64_t last = (int64_t)making->recorder->bytes.size - 1;
    return (size_t)(first + mc_yaml_integer(edit, "at", 0, -first, last - first, making->error));
}
