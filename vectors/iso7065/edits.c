/* Finds each edit of a spec in the tables, and applies it where it is aimed. */
#include "vectors/iso7065/making.h"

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

bool mc_iso7065_read_edits(mc_iso7065_making *making)
{
    const mc_edit_table tables[] = {MC_EDIT_TABLE(mc_iso7065_layout_edits, "cylinder side"),
                                    MC_EDIT_TABLE(mc_iso7065_timing_edits, "cylinder side")};
    mc_edits_read(&making->edits, making->spec->edits, tables, MC_COUNT(tables), making->error);
    for (size_t i = 0; i < making->edits.count; i++) {
        const mc_iso7065_edit *const kind = making->edits.items[i].form;
        mc_iso7065_needs(making, making->edits.items[i].node, kind->depth);
    }
    return !mc_failed(making->error);
}

/* A selector is a number or a list of numbers. Without one, the edit is aimed at all. */
static bool selects(const mc_yaml *edit, const char *key, int64_t value, int64_t least,
                    int64_t most, mc_error *error)
{
    const mc_yaml *const node = mc_yaml_get(edit, key);
    if (!node || node->kind != MC_YAML_LIST) {
        return mc_yaml_as_integer(node, value, least, most, error) == value;
    }
    bool found = false;
    for (size_t i = 0; i < node->count; i++) {
        found |= mc_yaml_as_integer(node->items[i], -1, least, most, error) == value;
    }
    return found;
}

static bool is_aimed_here(mc_iso7065_making *making, const mc_edit *edit, mc_iso7065_stage stage)
{
    const mc_floppy_plan *const plan = &making->recorder->plan;
    const mc_iso7065_edit *const kind = edit->form;
    return kind->stage == stage &&
           selects(edit->node, "cylinder", plan->cylinder, 0, MC_MAX_CYLINDERS - 1,
                   making->error) &&
           selects(edit->node, "side", plan->side, 0, 1, making->error);
}

bool mc_iso7065_has_edits(mc_iso7065_making *making, mc_iso7065_stage stage)
{
    for (size_t i = 0; i < making->edits.count; i++) {
        if (is_aimed_here(making, &making->edits.items[i], stage)) {
            return true;
        }
    }
    return false;
}

bool mc_iso7065_apply_edits(mc_iso7065_making *making, mc_iso7065_stage stage)
{
    mc_error *const error = making->error;
    for (size_t i = 0; i < making->edits.count && !mc_failed(error); i++) {
        const mc_yaml *const edit = making->edits.items[i].node;
        const mc_iso7065_edit *const kind = making->edits.items[i].form;
        if (!is_aimed_here(making, &making->edits.items[i], stage) ||
            !selects(edit, "turn", making->turn, 1, MC_FLUX_MAX_TURNS, error)) {
            continue;
        }
        const char *const of = mc_yaml_text(edit, "of", "", error);
        const bool each = mc_starts_with(kind->keys, "sector ") && !strstr(of, "index") &&
                          strcmp(of, "track") != 0;
        const size_t count = each ? making->recorder->plan.sector_count : 1;
        for (size_t sector = 0; sector < count && !mc_failed(error); sector++) {
            if (selects(edit, "sector", (int64_t)sector + 1, 1, MC_FLOPPY_MAX_PLANNED, error)) {
                making->edits.items[i].hit = true;
                kind->apply(making, edit, sector);
            }
        }
    }
    return !mc_failed(error);
}

mc_floppy_extent mc_iso7065_extent_of(mc_iso7065_making *making, const mc_yaml *edit, size_t sector)
{
    const mc_floppy_bytes *const bytes = &making->recorder->bytes;
    const mc_floppy_extent extents[] = {bytes->index_mark, bytes->identifiers[sector],
                                        bytes->blocks[sector]};
    return extents[mc_yaml_choice(edit, "of", 2, "index identifier data", making->error)];
}

size_t mc_iso7065_byte_of(mc_iso7065_making *making, const mc_yaml *edit, size_t sector)
{
    const int64_t first = (int64_t)mc_iso7065_extent_of(making, edit, sector).mark + 1;
    const int64_t last = (int64_t)making->recorder->bytes.size - 1;
    return (size_t)(first + mc_yaml_integer(edit, "at", 0, -first, last - first, making->error));
}
