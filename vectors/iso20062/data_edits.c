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

static bool edit_stored(const mc_iso20062_editor *editor, const mc_edit *edit, mc_iso20062_lbs *lbs,
                        mc_error *error)
{
    mc_buffer *const stored = lbs->stored;
    const int history = mc_iso20062_choice(editor, edit, "history", 0, "512 1024 2048");
    if (history != 0 && lbs->compressed) {
        stored->size = 0;
        if (!mc_aldc_compress(lbs->plain->data, lbs->plain->size,
                              MC_ALDC_ADDRESS_BITS + (unsigned)history, stored, error)) {
            return false;
        }
    }
    const int64_t last = (int64_t)stored->size - 1;
    stored->data[mc_iso20062_number(editor, edit, "byte", 0, 0, last)] ^= mask_of(editor, edit);
    stored->size -= (size_t)mc_iso20062_number(editor, edit, "cut", 0, 0, last);
    const size_t pad = (size_t)mc_iso20062_number(editor, edit, "pad", 0, 0, UINT16_MAX);
    if (lbs->system) {
        lbs->block_size = (uint32_t)(stored->size + pad);
    }
    return mc_buffer_fill(stored, 0, pad, error);
}

bool mc_iso20062_edit_lbs(void *state, mc_iso20062_lbs *lbs, mc_error *error)
{
    mc_iso20062_editor *const editor = state;
    const int of = !lbs->system ? OF_USER : editor->directory ? OF_TDR : OF_THR;
    const unsigned number = lbs->system ? ++editor->system_copy : ++editor->sets;
    MC_ISO20062_EACH_EDIT(edit, editor, MC_ISO20062_EDIT_SET)
    {
        if (mc_iso20062_choice(editor, edit, "of", OF_USER, "thr tdr user") != of ||
            !mc_iso20062_names(editor, edit, "set", number) ||
            (lbs->system &&
             !mc_iso20062_names(editor, edit, "nth", editor->system_areas[editor->directory]))) {
            continue;
        }
        edit->hit = true;
        lbs->flush = mc_iso20062_flag(editor, edit, "flush", lbs->flush);
        lbs->lba += change_of(editor, edit, "lba");
        lbs->blocks = (uint16_t)mc_iso20062_number(editor, edit, "blocks", lbs->blocks, 0,
                                                   MC_ISO20062_MAX_LBS_BLOCKS);
        if (!edit_stored(editor, edit, lbs, error)) {
            return false;
        }
    }
    return !mc_failed(error);
}

/* --- Segments --- */

/* The bytes after each LBS in its last packet, and a skipped packet. */
static void fill_spare_bytes(mc_iso20062_segment_plan *plan, uint8_t value)
{
    const mc_iso20062_overhead *const overhead = &plan->overhead;
    for (unsigned i = 0; i < overhead->boundary_count; i++) {
        const mc_iso20062_boundary *const field = &overhead->boundaries[i];
        const size_t from = field->end + 1U;
        const size_t packets = mc_iso20062_packets_for(from) + (field->skip && !field->flush);
        if (field->valid_end) {
            memset(plan->segment.bytes + from, value, packets * MC_ISO20062_PACKET_BYTES - from);
        }
    }
}

/* Moves the last LBS up against the one before it. */
static bool unalign(mc_iso20062_segment_plan *plan)
{
    const unsigned count = plan->overhead.boundary_count;
    if (count < 2 || !plan->overhead.boundaries[count - 1].valid_end) {
        return false;
    }
    mc_iso20062_boundary *const last = &plan->overhead.boundaries[count - 1];
    const size_t to = last[-1].end + 1U;
    const size_t from = (size_t)mc_iso20062_packets_for(to) * MC_ISO20062_PACKET_BYTES;
    const size_t size = last->end + 1U - from;
    memmove(plan->segment.bytes + to, plan->segment.bytes + from, size);
    memset(plan->segment.bytes + to + size, 0, from - to);
    last->end = (uint16_t)(to + size - 1);
    plan->data_packets = mc_iso20062_packets_for(to + size);
    return from != to;
}

static void edit_filled(const mc_iso20062_editor *editor, mc_edit *edit,
                        mc_iso20062_segment_plan *plan)
{
    plan->gsa += (uint32_t)mc_iso20062_number(editor, edit, "gsa", 0, 0, UINT16_MAX);
    plan->power =
        mc_iso20062_flag(editor, edit, "eighth", false) ? MC_ISO20062_TIMES_X8 : plan->power;
    if (mc_yaml_get(edit->node, "fill")) {
        fill_spare_bytes(plan, (uint8_t)mc_iso20062_number(editor, edit, "fill", 0, 0, UINT8_MAX));
    }
    if (mc_yaml_get(edit->node, "unused")) {
        const size_t packets =
            mc_iso20062_overhead_position(plan->overhead.boundary_count) - plan->data_packets;
        memset(MC_ISO20062_PACKET(&plan->segment, plan->data_packets),
               (int)mc_iso20062_number(editor, edit, "unused", 0, 0, UINT8_MAX),
               packets * MC_ISO20062_PACKET_BYTES);
    }
    edit->hit |= !mc_iso20062_flag(editor, edit, "unalign", false) || unalign(plan);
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
        field[size - 1] =
            mc_iso20062_field_crc(&editor->track_encoder->codes, field + size - 1 - covered,
                                  covered, crc == CRC_MIRRORED);
    }
    edit->hit = true;
}

static void edit_packed(const mc_iso20062_editor *editor, mc_edit *edit,
                        mc_iso20062_segment_plan *plan)
{
    enum { ALL, BOUNDARY, ATTRIBUTES, SEGMENT_CRC, KEY };
    const int field =
        mc_iso20062_choice(editor, edit, "field", ALL, "all boundary attributes segment-crc key");
    uint8_t *const bytes = plan->segment.bytes;
    for (unsigned i = 0; field <= BOUNDARY && i < plan->overhead.boundary_count; i++) {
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

static unsigned position_of(const mc_iso20062_editor *editor, const mc_edit *edit, const char *key,
                            unsigned otherwise)
{
    return (unsigned)mc_iso20062_number(editor, edit, key, otherwise, 0,
                                        MC_ISO20062_SEGMENT_PACKETS - 1);
}

static void edit_position(const mc_iso20062_editor *editor, mc_edit *edit,
                          mc_iso20062_segment_plan *plan)
{
    const unsigned position = position_of(editor, edit, "place", 0);
    uint8_t *const packet = MC_ISO20062_PACKET(&plan->segment, position);
    uint8_t *const other =
        MC_ISO20062_PACKET(&plan->segment, position_of(editor, edit, "exchange", position));
    for (size_t i = 0; i < MC_ISO20062_PACKET_BYTES; i++) {
        const uint8_t byte = packet[i];
        packet[i] = other[i];
        other[i] = byte;
    }
    packet[position % MC_ISO20062_PACKET_BYTES] ^= mask_of(editor, edit);
    edit->hit = true;
}

static unsigned turn_in(const mc_iso20062_segment_plan *plan, unsigned position)
{
    unsigned turn = 0;
    while (turn < plan->order_count && plan->order[turn] != position) {
        turn++;
    }
    return turn;
}

static bool omit_position(mc_iso20062_segment_plan *plan, unsigned position)
{
    const unsigned turn = turn_in(plan, position);
    if (turn == plan->order_count) {
        return false;
    }
    plan->order_count--;
    memmove(&plan->order[turn], &plan->order[turn + 1],
            (plan->order_count - turn) * sizeof plan->order[0]);
    return true;
}

static bool add_position(mc_iso20062_segment_plan *plan, unsigned position)
{
    if (position >= MC_ISO20062_SEGMENT_PACKETS || plan->order_count == MC_COUNT(plan->order)) {
        return false;
    }
    unsigned turn = plan->order_count++;
    for (; turn > 0 &&
           mc_iso20062_writing_rank(plan->order[turn - 1]) > mc_iso20062_writing_rank(position);
         turn--) {
        plan->order[turn] = plan->order[turn - 1];
    }
    plan->order[turn] = (uint16_t)position;
    return true;
}

static bool swap_positions(mc_iso20062_segment_plan *plan, unsigned a, unsigned b)
{
    const unsigned turn_a = turn_in(plan, a);
    const unsigned turn_b = turn_in(plan, b);
    if (turn_a == plan->order_count || turn_b == plan->order_count) {
        return false;
    }
    plan->order[turn_a] = (uint16_t)b;
    plan->order[turn_b] = (uint16_t)a;
    return true;
}

static void edit_order(const mc_iso20062_editor *editor, mc_edit *edit,
                       mc_iso20062_segment_plan *plan)
{
    enum { OMIT, ADD, SWAP };
    const int action = mc_iso20062_choice(editor, edit, "do", OMIT, "omit add swap");
    const unsigned first = position_of(editor, edit, "place", 0);
    const unsigned with = position_of(editor, edit, "with", first);
    const unsigned count = position_of(editor, edit, "places", 1);
    for (unsigned i = 0; i < count; i++) {
        edit->hit |= action == OMIT  ? omit_position(plan, first + i)
                     : action == ADD ? add_position(plan, first + i)
                                     : swap_positions(plan, first + i, with + i);
    }
}

void mc_iso20062_edit_segment(void *state, mc_iso20062_step step, mc_iso20062_segment_plan *plan)
{
    static const struct {
        mc_iso20062_step step;
        mc_iso20062_edit_kind kind;
        void (*apply)(const mc_iso20062_editor *editor, mc_edit *edit,
                      mc_iso20062_segment_plan *plan);
    } steps[] = {{MC_ISO20062_FILLED, MC_ISO20062_EDIT_SEGMENT, edit_filled},
                 {MC_ISO20062_PACKED, MC_ISO20062_EDIT_OVERHEAD, edit_packed},
                 {MC_ISO20062_ECC_ADDED, MC_ISO20062_EDIT_POSITION, edit_position},
                 {MC_ISO20062_ECC_ADDED, MC_ISO20062_EDIT_ORDER, edit_order}};
    mc_iso20062_editor *const editor = state;
    editor->segments += step == MC_ISO20062_FILLED;
    for (size_t i = 0; i < MC_COUNT(steps); i++) {
        MC_ISO20062_EACH_EDIT(edit, editor, steps[i].kind)
        {
            if (steps[i].step == step &&
                mc_iso20062_names(editor, edit, "segment", editor->segments)) {
                steps[i].apply(editor, edit, plan);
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
