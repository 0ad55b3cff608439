/* Edits of what the ISO/IEC 20062 encoder makes before it deals packets to tracks: system records,
 * LBSs, segments and gaps. */
#include "vectors/iso20062/edits.h"

#include "reference/codes/aldc.h"

enum { OF_THR, OF_TDR, OF_USER };

static uint8_t mask_of(const mc_iso20062_editor *editor, const mc_edit *edit)
{
    return (uint8_t)mc_iso20062_number(editor, edit, "xor", 0, 0, UINT8_MAX);
}

static uint32_t change_of(const mc_iso20062_editor *editor, const mc_edit *edit, const char *key)
{
    return (uint32_t)mc_iso20062_number(editor, edit, key, 0, INT32_MIN, INT32_MAX);
}

/* --- System records and LBSs --- */

void mc_iso20062_edit_system(void *state, mc_iso20062_system_area *area)
{
    mc_iso20062_editor *const editor = state;
    const unsigned nth = ++editor->system_areas[area->directory];
    editor->directory = area->directory;
    editor->system_copy = 0;
    MC_ISO20062_EACH_EDIT(edit, editor, MC_ISO20062_EDIT_SYSTEM)
    {
        if (mc_iso20062_choice(editor, edit, "of", area->directory, "thr tdr") == area->directory &&
            mc_iso20062_names(editor, edit, "nth", nth)) {
            edit->hit = true;
            area->copies =
                (unsigned)mc_iso20062_number(editor, edit, "copies", area->copies, 0, 64);
            area->lba += change_of(editor, edit, "lba");
            area->low_first = mc_iso20062_flag(editor, edit, "low-first", area->low_first);
        }
    }
}

static bool edit_stored(const mc_iso20062_editor *editor, const mc_edit *edit, mc_iso20062_set *set,
                        mc_error *error)
{
    mc_buffer *const stored = set->stored;
    const int history = mc_iso20062_choice(editor, edit, "history", 0, "512 1024 2048");
    if (history != 0 && set->compressed) {
        stored->size = 0;
        if (!mc_aldc_compress(set->plain->data, set->plain->size,
                              MC_ALDC_ADDRESS_BITS + (unsigned)history, stored, error)) {
            return false;
        }
    }
    const int64_t last = (int64_t)stored->size - 1;
    stored->data[mc_iso20062_number(editor, edit, "byte", 0, 0, last)] ^= mask_of(editor, edit);
    stored->size -= (size_t)mc_iso20062_number(editor, edit, "cut", 0, 0, last);
    const size_t pad = (size_t)mc_iso20062_number(editor, edit, "pad", 0, 0, UINT16_MAX);
    if (set->system) {
        set->block_size = (uint32_t)(stored->size + pad);
    }
    return mc_buffer_fill(stored, 0, pad, error);
}

bool mc_iso20062_edit_set(void *state, mc_iso20062_set *set, mc_error *error)
{
    mc_iso20062_editor *const editor = state;
    const int of = !set->system ? OF_USER : editor->directory ? OF_TDR : OF_THR;
    const unsigned number = set->system ? ++editor->system_copy : ++editor->sets;
    MC_ISO20062_EACH_EDIT(edit, editor, MC_ISO20062_EDIT_SET)
    {
        if (mc_iso20062_choice(editor, edit, "of", OF_USER, "thr tdr user") != of ||
            !mc_iso20062_names(editor, edit, "set", number) ||
            (set->system &&
             !mc_iso20062_names(editor, edit, "nth", editor->system_areas[editor->directory]))) {
            continue;
        }
        edit->hit = true;
        set->flush = mc_iso20062_flag(editor, edit, "flush", set->flush);
        set->lba += change_of(editor, edit, "lba");
        set->blocks = (uint16_t)mc_iso20062_number(editor, edit, "blocks", set->blocks, 0,
                                                   MC_ISO20062_MAX_SET_BLOCKS);
        if (!edit_stored(editor, edit, set, error)) {
            return false;
        }
    }
    return !mc_failed(error);
}

/* --- Segments --- */

/* The bytes after each LBS in its last packet, and a skipped packet. */
static void fill_spare_bytes(mc_iso20062_draft *draft, uint8_t value)
{
    const mc_iso20062_overhead *const overhead = &draft->overhead;
    for (unsigned i = 0; i < overhead->boundary_count; i++) {
        const mc_iso20062_boundary *const field = &overhead->boundaries[i];
        const size_t from = field->end + 1U;
        const size_t packets = mc_iso20062_packets_for(from) + (field->skip && !field->flush);
        if (field->valid_end) {
            memset(draft->segment.bytes + from, value, packets * MC_ISO20062_PACKET_BYTES - from);
        }
    }
}

/* Moves the last LBS up against the one before it. */
static bool unalign(mc_iso20062_draft *draft)
{
    const unsigned count = draft->overhead.boundary_count;
    if (count < 2 || !draft->overhead.boundaries[count - 1].valid_end) {
        return false;
    }
    mc_iso20062_boundary *const last = &draft->overhead.boundaries[count - 1];
    const size_t to = last[-1].end + 1U;
    const size_t from = (size_t)mc_iso20062_packets_for(to) * MC_ISO20062_PACKET_BYTES;
    const size_t size = last->end + 1U - from;
    memmove(draft->segment.bytes + to, draft->segment.bytes + from, size);
    memset(draft->segment.bytes + to + size, 0, from - to);
    last->end = (uint16_t)(to + size - 1);
    draft->data_packets = mc_iso20062_packets_for(to + size);
    return from != to;
}

static void edit_filled(const mc_iso20062_editor *editor, mc_edit *edit, mc_iso20062_draft *draft)
{
    draft->gsa += (uint32_t)mc_iso20062_number(editor, edit, "gsa", 0, 0, UINT16_MAX);
    draft->power =
        mc_iso20062_flag(editor, edit, "eighth", false) ? MC_ISO20062_EIGHTH : draft->power;
    if (mc_yaml_get(edit->node, "fill")) {
        fill_spare_bytes(draft, (uint8_t)mc_iso20062_number(editor, edit, "fill", 0, 0, UINT8_MAX));
    }
    edit->hit |= !mc_iso20062_flag(editor, edit, "unalign", false) || unalign(draft);
}

enum { CRC_RIGHT, CRC_KEPT, CRC_MIRRORED, CRC_WIDE };

static void edit_field(const mc_iso20062_editor *editor, mc_edit *edit, uint8_t *field, size_t size,
                       bool has_crc)
{
    const size_t byte = (size_t)mc_iso20062_number(editor, edit, "byte", 0, 0, (int64_t)size - 1);
    const int crc = mc_iso20062_choice(editor, edit, "crc", CRC_RIGHT, "right kept mirrored wide");
    const size_t covered = crc == CRC_WIDE ? MC_ISO20062_FIELD_BYTES - 1 : size - 1;
    field[byte] = (uint8_t)((field[byte] ^ mask_of(editor, edit)) + change_of(editor, edit, "add"));
    if (has_crc && crc != CRC_KEPT) {
        field[size - 1] = mc_iso20062_field_crc(
            &editor->recorder->codes, field + size - 1 - covered, covered, crc == CRC_MIRRORED);
    }
    edit->hit = true;
}

static void edit_packed(const mc_iso20062_editor *editor, mc_edit *edit, mc_iso20062_draft *draft)
{
    enum { ALL, BOUNDARY, ATTRIBUTES, SEGMENT_CRC, KEY };
    const int field =
        mc_iso20062_choice(editor, edit, "field", ALL, "all boundary attributes segment-crc key");
    uint8_t *const bytes = draft->segment.bytes;
    for (unsigned i = 0; field <= BOUNDARY && i < draft->overhead.boundary_count; i++) {
        if (mc_iso20062_names(editor, edit, "index", i + 1)) {
            edit_field(editor, edit, bytes + mc_iso20062_boundary_at(i), MC_ISO20062_FIELD_BYTES,
                       true);
        }
    }
    if (field == ALL || field == ATTRIBUTES) {
        edit_field(editor, edit, bytes + MC_ISO20062_AT_ATTRIBUTES, MC_ISO20062_FIELD_BYTES, true);
    }
    if (field == SEGMENT_CRC) {
        edit_field(editor, edit, bytes + MC_ISO20062_AT_SEGMENT_CRC,
                   MC_ISO20062_AT_MAIN_KEY - MC_ISO20062_AT_SEGMENT_CRC, false);
    }
    if (field == ALL || field == KEY) {
        edit_field(editor, edit, bytes + MC_ISO20062_AT_MAIN_KEY, MC_ISO20062_MAIN_KEY_BYTES, true);
    }
}

static unsigned place_of(const mc_iso20062_editor *editor, const mc_edit *edit, const char *key,
                         unsigned otherwise)
{
    return (unsigned)mc_iso20062_number(editor, edit, key, otherwise, 0, MC_ISO20062_PLACES - 1);
}

static void edit_place(const mc_iso20062_editor *editor, mc_edit *edit, mc_iso20062_draft *draft)
{
    const unsigned place = place_of(editor, edit, "place", 0);
    uint8_t *const packet = MC_ISO20062_PACKET(&draft->segment, place);
    uint8_t *const other =
        MC_ISO20062_PACKET(&draft->segment, place_of(editor, edit, "exchange", place));
    for (size_t i = 0; i < MC_ISO20062_PACKET_BYTES; i++) {
        const uint8_t byte = packet[i];
        packet[i] = other[i];
        other[i] = byte;
    }
    packet[place % MC_ISO20062_PACKET_BYTES] ^= mask_of(editor, edit);
    edit->hit = true;
}

static unsigned turn_in(const mc_iso20062_draft *draft, unsigned place)
{
    unsigned turn = 0;
    while (turn < draft->order_count && draft->order[turn] != place) {
        turn++;
    }
    return turn;
}

static bool omit_place(mc_iso20062_draft *draft, unsigned place)
{
    const unsigned turn = turn_in(draft, place);
    if (turn == draft->order_count) {
        return false;
    }
    draft->order_count--;
    memmove(&draft->order[turn], &draft->order[turn + 1],
            (draft->order_count - turn) * sizeof draft->order[0]);
    return true;
}

static bool add_place(mc_iso20062_draft *draft, unsigned place)
{
    if (place >= MC_ISO20062_PLACES || draft->order_count == MC_COUNT(draft->order)) {
        return false;
    }
    unsigned turn = draft->order_count++;
    for (; turn > 0 && mc_iso20062_turn_of(draft->order[turn - 1]) > mc_iso20062_turn_of(place);
         turn--) {
        draft->order[turn] = draft->order[turn - 1];
    }
    draft->order[turn] = (uint16_t)place;
    return true;
}

static bool swap_places(mc_iso20062_draft *draft, unsigned a, unsigned b)
{
    const unsigned turn_a = turn_in(draft, a);
    const unsigned turn_b = turn_in(draft, b);
    if (turn_a == draft->order_count || turn_b == draft->order_count) {
        return false;
    }
    draft->order[turn_a] = (uint16_t)b;
    draft->order[turn_b] = (uint16_t)a;
    return true;
}

static void edit_order(const mc_iso20062_editor *editor, mc_edit *edit, mc_iso20062_draft *draft)
{
    enum { OMIT, ADD, SWAP };
    const int action = mc_iso20062_choice(editor, edit, "do", OMIT, "omit add swap");
    const unsigned first = place_of(editor, edit, "place", 0);
    const unsigned with = place_of(editor, edit, "with", first);
    const unsigned count = place_of(editor, edit, "places", 1);
    for (unsigned i = 0; i < count; i++) {
        edit->hit |= action == OMIT  ? omit_place(draft, first + i)
                     : action == ADD ? add_place(draft, first + i)
                                     : swap_places(draft, first + i, with + i);
    }
}

void mc_iso20062_edit_segment(void *state, mc_iso20062_step step, mc_iso20062_draft *draft)
{
    static const struct {
        mc_iso20062_step step;
        mc_iso20062_edit_kind kind;
        void (*apply)(const mc_iso20062_editor *editor, mc_edit *edit, mc_iso20062_draft *draft);
    } steps[] = {{MC_ISO20062_FILLED, MC_ISO20062_EDIT_SEGMENT, edit_filled},
                 {MC_ISO20062_PACKED, MC_ISO20062_EDIT_OVERHEAD, edit_packed},
                 {MC_ISO20062_SEALED, MC_ISO20062_EDIT_PLACE, edit_place},
                 {MC_ISO20062_SEALED, MC_ISO20062_EDIT_ORDER, edit_order}};
    mc_iso20062_editor *const editor = state;
    editor->segments += step == MC_ISO20062_FILLED;
    for (size_t i = 0; i < MC_COUNT(steps); i++) {
        MC_ISO20062_EACH_EDIT(edit, editor, steps[i].kind)
        {
            if (steps[i].step == step &&
                mc_iso20062_names(editor, edit, "segment", editor->segments)) {
                steps[i].apply(editor, edit, draft);
            }
        }
    }
}

/* --- Gaps --- */

void mc_iso20062_edit_gap(void *state, mc_iso20062_gap *gap)
{
    mc_iso20062_editor *const editor = state;
    const int kind = (int)gap->type;
    const unsigned nth = ++editor->gaps[kind];
    MC_ISO20062_EACH_EDIT(edit, editor, MC_ISO20062_EDIT_GAP)
    {
        if (mc_iso20062_choice(editor, edit, "in", kind, MC_ISO20062_KIND_NAMES) != kind ||
            !mc_iso20062_names(editor, edit, "nth", nth)) {
            continue;
        }
        edit->hit = true;
        gap->tracks =
            (uint32_t)mc_iso20062_number(editor, edit, "length", gap->tracks, 0, UINT16_MAX);
        gap->type = (mc_iso20062_type)mc_iso20062_choice(editor, edit, "type", (int)gap->type,
                                                         MC_ISO20062_TYPE_NAMES);
        gap->vpa = (uint16_t)(gap->vpa + change_of(editor, edit, "vpa"));
        gap->speed = (uint8_t)mc_iso20062_number(editor, edit, "speed", gap->speed, 0, 7);
        gap->lba += change_of(editor, edit, "lba");
        gap->flush = mc_iso20062_flag(editor, edit, "flush", gap->flush);
        gap->spm = mc_iso20062_flag(editor, edit, "spm", gap->spm);
        gap->system = mc_iso20062_flag(editor, edit, "system", gap->system);
    }
}
