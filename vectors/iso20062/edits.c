/* Reads the edits of an ISO/IEC 20062 spec, and tells what each of them applies to. */
#include "vectors/iso20062/edits.h"

#define TRACKS "in nth track tracks "
#define SLOTS TRACKS "slot slots step "

static const mc_edit_form forms[] = {
    [MC_ISO20062_EDIT_SYSTEM] = {"system", "of nth copies lba low-first"},
    [MC_ISO20062_EDIT_SET] = {"set", "of nth set byte xor cut pad history flush lba blocks"},
    [MC_ISO20062_EDIT_SEGMENT] = {"segment", "segment gsa eighth fill unused unalign"},
    [MC_ISO20062_EDIT_OVERHEAD] = {"overhead", "segment field index byte xor add crc"},
    [MC_ISO20062_EDIT_POSITION] = {"place", "segment place xor exchange"},
    [MC_ISO20062_EDIT_ORDER] = {"order", "segment do place places with"},
    [MC_ISO20062_EDIT_GAP] = {"gap", "in nth length type vpa speed lba flush spm system"},
    [MC_ISO20062_EDIT_CONTROL] = {"control", SLOTS "byte xor add"},
    [MC_ISO20062_EDIT_SLOT] = {"slot", SLOTS "do type with"},
    [MC_ISO20062_EDIT_COUNT] = {"count", TRACKS "add"},
    [MC_ISO20062_EDIT_PACKET] = {"packet", SLOTS "byte xor after eighth"},
    [MC_ISO20062_EDIT_WORD] = {"word", SLOTS "word"},
    [MC_ISO20062_EDIT_SYNC] = {"sync", SLOTS "form cells"},
    [MC_ISO20062_EDIT_TONE] = {"tone", TRACKS "lead trail level dsv"},
    [MC_ISO20062_EDIT_PATTERN] = {"pattern", SLOTS "value cells"},
    [MC_ISO20062_EDIT_DROPOUT] = {"dropout", SLOTS "cell cells noise"},
    [MC_ISO20062_EDIT_FLIP] = {"flip", SLOTS "cell cells"},
    [MC_ISO20062_EDIT_CELL] = {"cell", TRACKS "cell pm"},
    {0}};

bool mc_iso20062_read_edits(mc_iso20062_editor *editor, const mc_yaml *list)
{
    return mc_edits_read(&editor->edits, list, &MC_EDIT_TABLE(forms, ""), 1, editor->error);
}

mc_edit *mc_iso20062_next_edit(const mc_iso20062_editor *editor, mc_iso20062_edit_kind kind,
                               mc_edit *edit)
{
    const mc_edit *const end = editor->edits.items + editor->edits.count;
    for (edit = edit ? edit + 1 : editor->edits.items; edit < end; edit++) {
        if (edit->row == kind) {
            return edit;
        }
    }
    return NULL;
}

int64_t mc_iso20062_number(const mc_iso20062_editor *editor, const mc_edit *edit, const char *key,
                           int64_t otherwise, int64_t min, int64_t max)
{
    return mc_yaml_integer(edit->node, key, otherwise, min, max, editor->error);
}

bool mc_iso20062_flag(const mc_iso20062_editor *editor, const mc_edit *edit, const char *key,
                      bool otherwise)
{
    return mc_yaml_bool(edit->node, key, otherwise, editor->error);
}

int mc_iso20062_choice(const mc_iso20062_editor *editor, const mc_edit *edit, const char *key,
                       int otherwise, const char *choices)
{
    return mc_yaml_choice(edit->node, key, otherwise, choices, editor->error);
}

bool mc_iso20062_names(const mc_iso20062_editor *editor, const mc_edit *edit, const char *key,
                       unsigned number)
{
    return mc_iso20062_number(editor, edit, key, number, 1, UINT32_MAX) == number;
}

bool mc_iso20062_names_track(const mc_iso20062_editor *editor, const mc_edit *edit)
{
    const int kind = mc_iso20062_choice(editor, edit, "in", -1, MC_ISO20062_KIND_NAMES);
    const int64_t track = kind < 0 ? editor->track : editor->area_track;
    const int64_t first = mc_iso20062_number(editor, edit, "track", -1, 0, INT32_MAX);
    const int64_t count = mc_iso20062_number(editor, edit, "tracks", 1, 1, INT32_MAX);
    return (kind < 0 || kind == (int)editor->area_kind) &&
           mc_iso20062_names(editor, edit, "nth", editor->areas[editor->area_kind]) &&
           (first < 0 || (track >= first && track < first + count));
}

mc_iso20062_slots mc_iso20062_slots_of(const mc_iso20062_editor *editor, const mc_edit *edit,
                                       unsigned count)
{
    if (!mc_iso20062_names_track(editor, edit)) {
        return (mc_iso20062_slots){0, 0, 1};
    }
    const bool all = !mc_yaml_get(edit->node, "slot");
    const unsigned first =
        (unsigned)mc_iso20062_number(editor, edit, "slot", 0, 0, MC_ISO20062_PLAN_ROOM);
    const unsigned slots = (unsigned)mc_iso20062_number(editor, edit, "slots", all ? count : 1, 1,
                                                        MC_ISO20062_PLAN_ROOM);
    const unsigned step =
        (unsigned)mc_iso20062_number(editor, edit, "step", 1, 1, MC_ISO20062_PLAN_ROOM);
    return (mc_iso20062_slots){first, (unsigned)mc_min_size(first + slots * step, count), step};
}
