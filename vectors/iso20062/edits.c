/* Reads the edits of an ISO/IEC 20062 spec, and tells what each of them applies to. */
#include "vectors/iso20062/edits.h"

#define TRACKS "in nth track tracks "
#define SLOTS TRACKS "slot slots step "

static const mc_edit_form forms[] = {
    [MC_VXA_EDIT_SYSTEM] = {"system", "of nth copies lba low-first"},
    [MC_VXA_EDIT_SET] = {"set", "of nth set byte xor cut pad history flush lba blocks"},
    [MC_VXA_EDIT_SEGMENT] = {"segment", "segment gsa eighth fill unalign"},
    [MC_VXA_EDIT_OVERHEAD] = {"overhead", "segment field index byte xor add crc"},
    [MC_VXA_EDIT_PLACE] = {"place", "segment place xor exchange"},
    [MC_VXA_EDIT_ORDER] = {"order", "segment do place places with"},
    [MC_VXA_EDIT_GAP] = {"gap", "in nth length type vpa speed lba flush spm system"},
    [MC_VXA_EDIT_CONTROL] = {"control", SLOTS "byte xor add"},
    [MC_VXA_EDIT_SLOT] = {"slot", SLOTS "do type with"},
    [MC_VXA_EDIT_COUNT] = {"count", TRACKS "add"},
    [MC_VXA_EDIT_PACKET] = {"packet", SLOTS "byte xor after eighth"},
    [MC_VXA_EDIT_WORD] = {"word", SLOTS "word"},
    [MC_VXA_EDIT_SYNC] = {"sync", SLOTS "form cells"},
    [MC_VXA_EDIT_TONE] = {"tone", TRACKS "lead trail level dsv"},
    [MC_VXA_EDIT_PATTERN] = {"pattern", SLOTS "value cells"},
    [MC_VXA_EDIT_DROPOUT] = {"dropout", SLOTS "cell cells noise"},
    [MC_VXA_EDIT_FLIP] = {"flip", SLOTS "cell cells"},
    [MC_VXA_EDIT_CELL] = {"cell", TRACKS "cell pm"},
    {0}};

bool mc_vxa_read_edits(mc_vxa_editor *editor, const mc_yaml *list)
{
    return mc_edits_read(&editor->edits, list, &MC_EDIT_TABLE(forms, ""), 1, editor->error);
}

mc_edit *mc_vxa_next_edit(const mc_vxa_editor *editor, mc_vxa_edit_kind kind, mc_edit *edit)
{
    const mc_edit *const end = editor->edits.items + editor->edits.count;
    for (edit = edit ? edit + 1 : editor->edits.items; edit < end; edit++) {
        if (edit->row == kind) {
            return edit;
        }
    }
    return NULL;
}

int64_t mc_vxa_number(const mc_vxa_editor *editor, const mc_edit *edit, const char *key,
                      int64_t otherwise, int64_t least, int64_t most)
{
    return mc_yaml_integer(edit->node, key, otherwise, least, most, editor->error);
}

bool mc_vxa_flag(const mc_vxa_editor *editor, const mc_edit *edit, const char *key, bool otherwise)
{
    return mc_yaml_bool(edit->node, key, otherwise, editor->error);
}

int mc_vxa_choice(const mc_vxa_editor *editor, const mc_edit *edit, const char *key, int otherwise,
                  const char *choices)
{
    return mc_yaml_choice(edit->node, key, otherwise, choices, editor->error);
}

bool mc_vxa_names(const mc_vxa_editor *editor, const mc_edit *edit, const char *key,
                  unsigned number)
{
    return mc_vxa_number(editor, edit, key, number, 1, UINT32_MAX) == number;
}

bool mc_vxa_names_track(const mc_vxa_editor *editor, const mc_edit *edit)
{
    const int kind = mc_vxa_choice(editor, edit, "in", -1, MC_VXA_KIND_NAMES);
    const int64_t track = kind < 0 ? editor->track : editor->area_track;
    const int64_t first = mc_vxa_number(editor, edit, "track", -1, 0, INT32_MAX);
    const int64_t count = mc_vxa_number(editor, edit, "tracks", 1, 1, INT32_MAX);
    return (kind < 0 || kind == (int)editor->area_kind) &&
           mc_vxa_names(editor, edit, "nth", editor->areas[editor->area_kind]) &&
           (first < 0 || (track >= first && track < first + count));
}

mc_vxa_slots mc_vxa_slots_of(const mc_vxa_editor *editor, const mc_edit *edit, unsigned count)
{
    if (!mc_vxa_names_track(editor, edit)) {
        return (mc_vxa_slots){0, 0, 1};
    }
    const bool all = mc_yaml_get(edit->node, "slot") == NULL;
    const unsigned first = (unsigned)mc_vxa_number(editor, edit, "slot", 0, 0, MC_VXA_PLAN_ROOM);
    const unsigned slots =
        (unsigned)mc_vxa_number(editor, edit, "slots", all ? count : 1, 1, MC_VXA_PLAN_ROOM);
    const unsigned step = (unsigned)mc_vxa_number(editor, edit, "step", 1, 1, MC_VXA_PLAN_ROOM);
    return (mc_vxa_slots){first, (unsigned)mc_min_size(first + slots * step, count), step};
}
