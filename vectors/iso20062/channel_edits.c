/* Edits of the cells of an ISO/IEC 20062 track: its words, syncs and tones, damage to the medium,
 * and the length of its cells. */
#include "vectors/iso20062/edits.h"

enum { MAX_TONE_CHANGE = 8192 };

typedef enum sync_form {
    SYNC_PLAIN,
    SYNC_NONE,
    SYNC_LONG,
    SYNC_OTHER_X,
    SYNC_ZERO_X,
    SYNC_CELLS
} sync_form;

/* How a track is to be modulated. Sync i stands before packet i. */
typedef struct score {
    bool edited;
    int64_t lead, trail;
    unsigned level;
    int dsv;
    struct {
        sync_form form;
        uint16_t cells;
    } syncs[MC_ISO20062_PLAN_ROOM + 1];
    struct {
        mc_edit *edit;
        unsigned from; /* the first word from here on that has a second choice takes it */
    } words[MC_ISO20062_PLAN_ROOM];
} score;

static void read_tones(const mc_iso20062_editor *editor, score *track)
{
    MC_ISO20062_EACH_EDIT(edit, editor, MC_ISO20062_EDIT_TONE)
    {
        if (mc_iso20062_names_track(editor, edit)) {
            track->lead +=
                mc_iso20062_number(editor, edit, "lead", 0, -track->lead, MAX_TONE_CHANGE);
            track->trail +=
                mc_iso20062_number(editor, edit, "trail", 0, -track->trail, MAX_TONE_CHANGE);
            track->level = (unsigned)mc_iso20062_number(editor, edit, "level", 0, 0, 1);
            track->dsv = 2 * mc_iso20062_choice(editor, edit, "dsv", 1, "-2 0 2") - 2;
            track->edited = edit->hit = true;
        }
    }
}

static void read_score(const mc_iso20062_editor *editor, const mc_iso20062_track_plan *plan,
                       score *track)
{
    *track = (score){.lead = mc_iso20062_lead_cells(plan->pass % 2),
                     .trail = mc_iso20062_trail_cells(plan->pass % 2)};
    read_tones(editor, track);
    MC_ISO20062_EACH_EDIT(edit, editor, MC_ISO20062_EDIT_SYNC)
    {
        const mc_iso20062_slots slots = mc_iso20062_slots_of(editor, edit, plan->count + 1);
        const int form =
            mc_iso20062_choice(editor, edit, "form", SYNC_CELLS, "plain none long other-x zero-x");
        const int64_t cells = mc_iso20062_number(editor, edit, "cells", 0, 0, UINT16_MAX);
        for (unsigned slot = slots.first; slot < slots.end; slot += slots.step) {
            track->syncs[slot].form = (sync_form)form;
            track->syncs[slot].cells = (uint16_t)cells;
            track->edited = edit->hit = true;
        }
    }
    MC_ISO20062_EACH_EDIT(edit, editor, MC_ISO20062_EDIT_WORD)
    {
        const mc_iso20062_slots slots = mc_iso20062_slots_of(editor, edit, plan->count);
        for (unsigned slot = slots.first; slot < slots.end; slot += slots.step) {
            track->words[slot].edit = edit;
            track->words[slot].from = (unsigned)mc_iso20062_number(editor, edit, "word", 0, 0,
                                                                   MC_ISO20062_PACKET_WORDS - 1);
            track->edited = true;
        }
    }
}

static void put_sync(mc_iso20062_modulator *modulator, sync_form form, uint16_t cells)
{
    const bool may_be_zero =
        mc_iso20062_run(modulator->state) + MC_ISO20062_SYNC_RUN <= MC_ISO20062_LONGEST_RUN;
    const unsigned x = form == SYNC_ZERO_X
                           ? !may_be_zero
                           : mc_iso20062_first_cell(modulator) ^ (form == SYNC_OTHER_X);
    if (form == SYNC_LONG) {
        mc_bits_push(modulator->cells, x << MC_ISO20062_SYNC_CELLS | MC_ISO20062_LONG_SYNC_TAIL,
                     MC_ISO20062_SYNC_CELLS + 1);
    } else if (form == SYNC_CELLS) {
        mc_bits_push(modulator->cells, cells, MC_ISO20062_SYNC_CELLS);
    } else {
        if (form != SYNC_NONE) {
            mc_iso20062_put_sync(modulator, x);
        }
        return;
    }
    modulator->state = mc_iso20062_after_sync(modulator->state, x);
}

static void put_packet(mc_iso20062_modulator *modulator, const uint8_t *bytes, mc_edit *edit,
                       unsigned from)
{
    unsigned word = edit ? from : 0;
    mc_iso20062_put_bytes(modulator, bytes, word);
    for (; edit && word < MC_ISO20062_PACKET_WORDS; word++) {
        mc_iso20062_word words[4] = {{0}};
        const bool second = mc_iso20062_words_for(modulator->state, bytes[word], words) > 1;
        mc_bits_push(modulator->cells, words[second].cells, MC_ISO20062_WORD_CELLS);
        modulator->state = words[second].next;
        edit->hit |= second;
        edit = second ? NULL : edit;
    }
    mc_iso20062_put_bytes(modulator, bytes + word, MC_ISO20062_PACKET_WORDS - word);
}

static bool modulate(const mc_iso20062_editor *editor, const mc_iso20062_track_plan *plan,
                     const score *track)
{
    mc_bits *const cells = &editor->track_encoder->cells;
    mc_bits_truncate(cells, 0);
    if (!mc_bits_reserve(cells,
                         (size_t)(track->lead + track->trail) +
                             (plan->count + 1) * (MC_ISO20062_PITCH_CELLS + 1),
                         editor->error)) {
        return false;
    }
    mc_iso20062_modulator modulator =
        mc_iso20062_modulator_of(&editor->track_encoder->modulation, cells);
    mc_iso20062_put_tone(&modulator, (size_t)track->lead);
    modulator.state =
        mc_iso20062_state_of(track->dsv, track->level, mc_iso20062_run(modulator.state));
    for (unsigned i = 0; i <= plan->count; i++) {
        put_sync(&modulator, track->syncs[i].form, track->syncs[i].cells);
        if (i < plan->count) {
            put_packet(&modulator, plan->packets[i].bytes + MC_ISO20062_AT_LPA,
                       track->words[i].edit, track->words[i].from);
        }
    }
    mc_iso20062_put_tone(&modulator, (size_t)track->trail);
    return true;
}

/* --- Changes to the finished cells --- */

static int64_t start_of_slot(int64_t lead, unsigned slot)
{
    return lead + MC_ISO20062_SYNC_CELLS + (int64_t)slot * MC_ISO20062_PITCH_CELLS;
}

static void put_word(mc_bits *cells, size_t at, unsigned word)
{
    for (unsigned i = 0; i < MC_ISO20062_WORD_CELLS && at + i < cells->count; i++) {
        mc_bit_put(cells->data, at + i, word >> (MC_ISO20062_WORD_CELLS - 1 - i) & 1);
    }
}

static void wrong_pattern(const mc_iso20062_editor *editor, const mc_iso20062_track_plan *plan,
                          int64_t lead)
{
    MC_ISO20062_EACH_EDIT(edit, editor, MC_ISO20062_EDIT_PATTERN)
    {
        const mc_iso20062_slots slots = mc_iso20062_slots_of(editor, edit, plan->count);
        const int64_t value = mc_iso20062_number(editor, edit, "value", 0, 0, UINT8_MAX);
        const unsigned word =
            (unsigned)mc_iso20062_number(editor, edit, "cells", 0, 0, MC_ISO20062_WORD_MASK);
        for (unsigned slot = slots.first; slot < slots.end; slot += slots.step) {
            for (size_t i = 0; i < MC_ISO20062_AT_ECC - MC_ISO20062_AT_LPA; i++) {
                if (plan->packets[slot].bytes[MC_ISO20062_AT_LPA + i] == value) {
                    put_word(&editor->track_encoder->cells,
                             (size_t)start_of_slot(lead, slot) + i * MC_ISO20062_WORD_CELLS, word);
                    edit->hit = true;
                }
            }
        }
    }
}

static void damage_cells(mc_iso20062_editor *editor, mc_edit *edit, int64_t from, int64_t count)
{
    mc_bits *const cells = &editor->track_encoder->cells;
    const bool noise =
        edit->row == MC_ISO20062_EDIT_DROPOUT && mc_iso20062_flag(editor, edit, "noise", false);
    for (int64_t at = from < 0 ? 0 : from; at < from + count && at < (int64_t)cells->count; at++) {
        const unsigned cell = edit->row == MC_ISO20062_EDIT_FLIP
                                  ? !mc_bit(cells->data, (size_t)at)
                                  : noise && mc_random_below(&editor->random, 3) == 0;
        mc_bit_put(cells->data, (size_t)at, cell);
        edit->hit = true;
    }
}

/* `cell` counts from the start of each named packet, or with no `slot` from that of the track. */
static void damage(mc_iso20062_editor *editor, mc_iso20062_edit_kind kind,
                   const mc_iso20062_track_plan *plan, int64_t lead)
{
    MC_ISO20062_EACH_EDIT(edit, editor, kind)
    {
        const mc_iso20062_slots slots = mc_iso20062_slots_of(editor, edit, plan->count);
        const bool by_slot = mc_yaml_get(edit->node, "slot") != NULL;
        const int64_t cell = mc_iso20062_number(editor, edit, "cell", 0, -INT32_MAX, INT32_MAX);
        const int64_t whole = by_slot ? MC_ISO20062_PITCH_CELLS : INT32_MAX;
        const int64_t count = mc_iso20062_number(
            editor, edit, "cells", kind == MC_ISO20062_EDIT_FLIP ? 1 : whole, 1, INT32_MAX);
        for (unsigned slot = slots.first; by_slot && slot < slots.end; slot += slots.step) {
            damage_cells(editor, edit, start_of_slot(lead, slot) + cell, count);
        }
        if (!by_slot && slots.end > 0) {
            damage_cells(editor, edit, cell, count);
        }
    }
}

/* --- The length of a cell. Each edit starts a run of its own. --- */

static bool put_run(const mc_iso20062_editor *editor, mc_run *run, size_t *from, size_t to)
{
    const mc_iso20062_track_encoder *const track_encoder = editor->track_encoder;
    run->windows = (uint32_t)(to - *from);
    run->lane[0] = track_encoder->cells.data + *from / 8;
    const bool done = run->windows == 0 ||
                      track_encoder->runs->put(track_encoder->runs->state, run, editor->error);
    run->position_nm = mc_run_position(run, run->windows);
    *from = to;
    return done;
}

static bool put_runs(const mc_iso20062_editor *editor, uint32_t pass)
{
    const size_t count = editor->track_encoder->cells.count;
    mc_run run = {.pass = pass, .window_pm = MC_ISO20062_CELL_PM};
    size_t from = 0;
    MC_ISO20062_EACH_EDIT(edit, editor, MC_ISO20062_EDIT_CELL)
    {
        if (!mc_iso20062_names_track(editor, edit)) {
            continue;
        }
        const size_t cell = (size_t)mc_iso20062_number(editor, edit, "cell", (int64_t)from,
                                                       (int64_t)from, (int64_t)count);
        if (!put_run(editor, &run, &from, cell / 8 * 8)) {
            return false;
        }
        run.window_pm =
            (uint32_t)mc_iso20062_number(editor, edit, "pm", MC_ISO20062_CELL_PM, 1, INT32_MAX);
        edit->hit = true;
    }
    return put_run(editor, &run, &from, count);
}

bool mc_iso20062_edit_channel(mc_iso20062_editor *editor, const mc_iso20062_track_plan *plan)
{
    score track;
    read_score(editor, plan, &track);
    if (!(track.edited ? modulate(editor, plan, &track)
                       : mc_iso20062_modulate_track(editor->track_encoder, plan, editor->error))) {
        return false;
    }
    wrong_pattern(editor, plan, track.lead);
    damage(editor, MC_ISO20062_EDIT_DROPOUT, plan, track.lead);
    damage(editor, MC_ISO20062_EDIT_FLIP, plan, track.lead);
    return put_runs(editor, editor->track) && !mc_failed(editor->error);
}
