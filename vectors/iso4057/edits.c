/* What each edit does. Bits, windows and transitions count from 1 at a block's start, or from -1
 * at its end. */
#include "vectors/iso4057/edits.h"

#include "reference/iso4057/diagnose/crc_conventions.h"

#include <math.h>

enum { MAX_COUNT = 1 << 24 };

static const double max_mm = 1e6;

/* The index, from 0, that `key` gives among `count` things. */
static size_t index_of(const mc_yaml *edit, const char *key, size_t count, mc_error *error)
{
    const mc_yaml *const node = mc_yaml_require(edit, key, error);
    const int64_t number = mc_yaml_as_integer(node, 1, -(int64_t)count, (int64_t)count, error);
    if (node && (number == 0 || count == 0)) {
        mc_yaml_store_error(node, error, "there is no %s 0; they count from 1, or from -1", key);
    }
    return mc_failed(error) ? 0 : (size_t)(number > 0 ? number - 1 : (int64_t)count + number);
}

static size_t count_of(const mc_yaml *edit, size_t otherwise, size_t max, mc_error *error)
{
    return (size_t)mc_yaml_integer(edit, "count", (int64_t)otherwise, 1, (int64_t)max, error);
}

static double number_of(const mc_yaml *edit, const char *key, double min, double max,
                        mc_error *error)
{
    return mc_yaml_as_number(mc_yaml_require(edit, key, error), min, min, max, error);
}

static void toggle(mc_bits *bits, size_t at)
{
    mc_bit_put(bits->data, at, !mc_bit(bits->data, at));
}

unsigned mc_iso4057_convention_of(const mc_yaml *map, unsigned otherwise, mc_error *error)
{
    char names[MC_TEXT_SIZE] = "";
    for (unsigned i = 0; i < MC_ISO4057_CONVENTIONS; i++) {
        mc_append(names, sizeof names, "%s%s", i > 0 ? " " : "", mc_iso4057_convention_name(i));
    }
    return (unsigned)mc_yaml_choice(map, "crc", (int)otherwise, names, error);
}

static void edit_track(const mc_yaml *edit, mc_iso4057_edited_block *block, mc_error *error)
{
    block->run.track =
        (unsigned)mc_yaml_as_integer(mc_yaml_require(edit, "track", error), 1, 0, UINT8_MAX, error);
    block->new_track = true;
}

static void edit_gap(const mc_yaml *edit, mc_iso4057_edited_block *block, mc_error *error)
{
    block->gap_mm = number_of(edit, "mm", -max_mm, max_mm, error);
}

static void edit_density(const mc_yaml *edit, mc_iso4057_edited_block *block, mc_error *error)
{
    block->run.window_pm =
        (uint32_t)lrint(MC_ISO4057_WINDOW_PM * number_of(edit, "spacing", 10, 1000, error) / 100);
}

static void edit_convention(const mc_yaml *edit, mc_iso4057_edited_block *block, mc_error *error)
{
    mc_yaml_require(edit, "crc", error);
    block->convention = mc_iso4057_convention_of(edit, 0, error);
}

static mc_bits *part_of(const mc_yaml *edit, mc_iso4057_edited_block *block, mc_error *error)
{
    return &block->parts.bits[mc_yaml_as_choice(mc_yaml_require(edit, "part", error), 0,
                                                "preamble data crc postamble", error)];
}

static void append_digits(const mc_yaml *edit, mc_bits *bits, mc_error *error)
{
    const mc_yaml *const node = mc_yaml_require(edit, "bits", error);
    for (const char *digit = mc_yaml_as_text(node, "", error); *digit; digit++) {
        if (*digit == '0' || *digit == '1') {
            mc_bits_append(bits, *digit == '1', 1, error);
        } else if (*digit != ' ' && *digit != '-') {
            mc_yaml_store_error(node, error, "bits are 0 and 1, or - for none");
        }
    }
}

static void edit_replace(const mc_yaml *edit, mc_iso4057_edited_block *block, mc_error *error)
{
    mc_bits *const bits = part_of(edit, block, error);
    mc_bits_truncate(bits, 0);
    append_digits(edit, bits, error);
}

static void edit_append(const mc_yaml *edit, mc_iso4057_edited_block *block, mc_error *error)
{
    append_digits(edit, part_of(edit, block, error), error);
}

static void edit_flip(const mc_yaml *edit, mc_iso4057_edited_block *block, mc_error *error)
{
    mc_bits *const bits = part_of(edit, block, error);
    const size_t first = index_of(edit, "bit", bits->count, error);
    const size_t count = count_of(edit, 1, bits->count - first, error);
    for (size_t i = 0; i < count && !mc_failed(error); i++) {
        toggle(bits, first + i);
    }
}

static void edit_invert(const mc_yaml *edit, mc_iso4057_edited_block *block, mc_error *error)
{
    (void)edit;
    (void)error;
    for (mc_bits *bits = block->parts.bits; bits < block->parts.bits + MC_ISO4057_PARTS; bits++) {
        for (size_t i = 0; i < bits->count; i++) {
            toggle(bits, i);
        }
    }
}

static void edit_reverse(const mc_yaml *edit, mc_iso4057_edited_block *block, mc_error *error)
{
    (void)edit;
    (void)error;
    mc_bits *const windows = &block->run.windows;
    for (size_t i = 0, j = windows->count; i < j--; i++) {
        if (mc_bit(windows->data, i) != mc_bit(windows->data, j)) {
            toggle(windows, i);
            toggle(windows, j);
        }
    }
}

static void edit_windows(const mc_yaml *edit, mc_iso4057_edited_block *block, mc_error *error)
{
    enum { TOGGLE, ERASE };
    mc_bits *const windows = &block->run.windows;
    const size_t first = index_of(edit, "window", windows->count, error);
    const size_t count = count_of(edit, 1, windows->count - first, error);
    const int action = mc_yaml_choice(edit, "edit", TOGGLE, "toggle erase", error);
    for (size_t i = first; i < first + count && !mc_failed(error); i++) {
        mc_bit_put(windows->data, i, action == TOGGLE && !mc_bit(windows->data, i));
    }
}

static void edit_closing(const mc_yaml *edit, mc_iso4057_edited_block *block, mc_error *error)
{
    mc_bits *const windows = &block->run.windows;
    const size_t late = (size_t)number_of(edit, "late", 1, MAX_COUNT, error);
    if (windows->count > 0) {
        mc_bits_truncate(windows, windows->count - 1);
        mc_bits_append_zeros(windows, late, error);
        mc_bits_append(windows, 1, 1, error);
    }
}

static double bit_mm(const mc_iso4057_edited_block *block)
{
    return 2e-9 * block->run.window_pm;
}

static void edit_shift(const mc_yaml *edit, mc_iso4057_edited_block *block, mc_error *error)
{
    const mc_bits *const windows = &block->run.windows;
    const size_t window = index_of(edit, "window", windows->count, error);
    const double percent = number_of(edit, "percent", -49, 49, error);
    if (!mc_failed(error) && !mc_bit(windows->data, window)) {
        mc_yaml_store_error(edit, error, "window %zu has no transition", window + 1);
    }
    if (!mc_failed(error)) {
        block->transitions[mc_bits_count_ones(windows->data, 0, window)].mm +=
            percent / 100 * bit_mm(block);
    }
}

/* Two transitions, `percent` of a bit apart, midway between `window` and the next. */
static void edit_spike(const mc_yaml *edit, mc_iso4057_edited_block *block, mc_error *error)
{
    const mc_bits *const windows = &block->run.windows;
    const size_t window = index_of(edit, "window", windows->count, error);
    const double width = number_of(edit, "percent", 0.01, 20, error) / 100 * bit_mm(block);
    mc_iso4057_flux_transition *const all =
        mc_grow(block->transitions, &block->capacity, block->count + 2, sizeof *all, error);
    block->transitions = all ? all : block->transitions;
    if (!all || mc_failed(error)) {
        return;
    }
    const double mm = block->run.start_mm + ((double)window + 0.5) * bit_mm(block) / 2;
    size_t at = block->count;
    for (; at > 0 && all[at - 1].mm > mm; at--) {
        all[at + 1] = all[at - 1];
    }
    all[at] = (mc_iso4057_flux_transition){mm - width / 2, 1};
    all[at + 1] = (mc_iso4057_flux_transition){mm + width / 2, 1};
    block->count += 2;
}

/* Lengthens `count` spacings from that which ends at `bit`; the first and last `ramp` of them
 * by less, so that the change is gradual. */
static void edit_stretch(const mc_yaml *edit, mc_iso4057_edited_block *block, mc_error *error)
{
    const size_t bits = block->run.windows.count / 2;
    const size_t first = index_of(edit, "bit", bits, error);
    const size_t count = count_of(edit, 1, bits - first, error);
    const double ramp = (double)mc_yaml_integer(edit, "ramp", 0, 0, MAX_COUNT, error) + 1;
    const double extra = number_of(edit, "percent", -49, 49, error) / 100 * bit_mm(block) / 2;
    double moved = 0;
    size_t transition = 0;
    for (size_t window = 0; window < block->run.windows.count && !mc_failed(error); window++) {
        const size_t bit = (window + 1) / 2;
        if (window > 0 && bit >= first && bit < first + count) {
            const size_t inward = mc_min_size(bit - first + 1, first + count - bit);
            moved += extra * fmin(1, (double)inward / ramp);
        }
        if (mc_bit(block->run.windows.data, window)) {
            block->transitions[transition++].mm += moved;
        }
    }
}

static void edit_gain(const mc_yaml *edit, mc_iso4057_edited_block *block, mc_error *error)
{
    const size_t first =
        mc_yaml_get(edit, "transition") ? index_of(edit, "transition", block->count, error) : 0;
    const size_t count = count_of(edit, block->count - first, block->count - first, error);
    const double gain = number_of(edit, "gain", -100, 100, error);
    for (size_t i = first; i < first + count && !mc_failed(error); i++) {
        block->transitions[i].gain *= gain;
    }
}

static double block_end(const mc_iso4057_edited_block *block)
{
    return block->stream == MC_STREAM_RUNS ? mc_iso4057_run_end(&block->run)
                                           : block->transitions[block->count - 1].mm;
}

static void put_spurious(const mc_yaml *edit, mc_iso4057_edited_block *block, bool before,
                         mc_error *error)
{
    const size_t count = count_of(edit, 1, UINT16_MAX, error);
    const size_t step = (size_t)mc_yaml_integer(edit, "windows-apart", 2, 1, UINT16_MAX, error);
    const double gain = mc_yaml_number(edit, "gain", 1, 0, 100, error);
    const double mm = number_of(edit, "mm", 0, max_mm, error);
    if (gain != 1 && block->stream != MC_STREAM_SAMPLES) {
        mc_error_store(error, MC_ERROR_UNSUPPORTED, "only a signal can show a gain");
    }
    mc_iso4057_run spurious = {block->run.track, 0, MC_ISO4057_WINDOW_PM, {0}};
    for (size_t i = 0; i < count && (count - 1) * step < MAX_COUNT; i++) {
        mc_bits_append_zeros(&spurious.windows, i > 0 ? step - 1 : 0, error);
        mc_bits_append(&spurious.windows, 1, 1, error);
    }
    if (spurious.windows.count == 0) {
        mc_yaml_store_error(edit, error, "the burst is longer than %d windows", MAX_COUNT);
    }
    spurious.start_mm =
        before ? block->run.start_mm - mm - mc_iso4057_run_end(&spurious) : block_end(block) + mm;
    mc_iso4057_flux_transition *const transitions = mc_allocate(count, sizeof *transitions, error);
    if (!mc_failed(error) && block->stream == MC_STREAM_RUNS) {
        mc_iso4057_write_cells(block->cells, &spurious, error);
    } else if (transitions && !mc_failed(error)) {
        for (size_t i = mc_iso4057_transitions_of(&spurious, transitions); i-- > 0;) {
            transitions[i].gain = gain;
        }
        mc_iso4057_playback_put_transitions(block->playback, spurious.track, transitions, count,
                                            error);
    }
    free(transitions);
    mc_bits_free(&spurious.windows);
}

static void edit_strays_before(const mc_yaml *edit, mc_iso4057_edited_block *block, mc_error *error)
{
    put_spurious(edit, block, true, error);
}

static void edit_strays_after(const mc_yaml *edit, mc_iso4057_edited_block *block, mc_error *error)
{
    put_spurious(edit, block, false, error);
}

static void edit_hole(const mc_yaml *edit, mc_iso4057_edited_block *block, mc_error *error)
{
    const double from = block->run.start_mm + number_of(edit, "from-mm", -max_mm, max_mm, error);
    mc_iso4057_playback_add_hole(block->playback, from,
                                 from + number_of(edit, "mm", 1e-6, max_mm, error));
}

enum {
    IN_EDGES = 1U << MC_STREAM_EDGES,
    IN_SAMPLES = 1U << MC_STREAM_SAMPLES,
    IN_CAPTURES = IN_EDGES | IN_SAMPLES,
    IN_ALL = IN_CAPTURES | 1U << MC_STREAM_RUNS
};

static const struct kind {
    const char *name, *keys;
    mc_iso4057_stage stage;
    unsigned streams;
    void (*apply)(const mc_yaml *edit, mc_iso4057_edited_block *block, mc_error *error);
} kinds[] = {
    {"track", "track", MC_ISO4057_STAGE_POSITION, IN_ALL, edit_track},
    {"gap", "mm", MC_ISO4057_STAGE_POSITION, IN_ALL, edit_gap},
    {"density", "spacing", MC_ISO4057_STAGE_POSITION, IN_ALL, edit_density},
    {"convention", "crc", MC_ISO4057_STAGE_POSITION, IN_ALL, edit_convention},
    {"replace", "part bits", MC_ISO4057_STAGE_PARTS, IN_ALL, edit_replace},
    {"append", "part bits", MC_ISO4057_STAGE_PARTS, IN_ALL, edit_append},
    {"flip", "part bit count", MC_ISO4057_STAGE_PARTS, IN_ALL, edit_flip},
    {"invert", "", MC_ISO4057_STAGE_PARTS, IN_ALL, edit_invert},
    {"reverse", "", MC_ISO4057_STAGE_WINDOWS, IN_ALL, edit_reverse},
    {"toggle", "window count", MC_ISO4057_STAGE_WINDOWS, IN_ALL, edit_windows},
    {"erase", "window count", MC_ISO4057_STAGE_WINDOWS, IN_ALL, edit_windows},
    {"closing", "late", MC_ISO4057_STAGE_WINDOWS, IN_ALL, edit_closing},
    {"shift", "window percent", MC_ISO4057_STAGE_TRANSITIONS, IN_CAPTURES, edit_shift},
    {"stretch", "bit count ramp percent", MC_ISO4057_STAGE_TRANSITIONS, IN_CAPTURES, edit_stretch},
    {"spike", "window percent", MC_ISO4057_STAGE_SPIKES, IN_EDGES, edit_spike},
    {"gain", "transition count gain", MC_ISO4057_STAGE_TRANSITIONS, IN_SAMPLES, edit_gain},
    {"hole", "from-mm mm", MC_ISO4057_STAGE_BEFORE, IN_EDGES, edit_hole},
    {"strays-before", "mm count windows-apart gain", MC_ISO4057_STAGE_BEFORE, IN_ALL,
     edit_strays_before},
    {"strays-after", "mm count windows-apart gain", MC_ISO4057_STAGE_AFTER, IN_ALL,
     edit_strays_after},
    {0}};

bool mc_iso4057_read_edits(mc_edits *edits, const mc_yaml *list, mc_stream stream, mc_error *error)
{
    mc_edits_read(edits, list, &MC_EDIT_TABLE(kinds, "block"), 1, error);
    for (size_t i = 0; i < edits->count; i++) {
        const struct kind *const kind = edits->items[i].form;
        if (!(kind->streams >> stream & 1)) {
            mc_error_store(error, MC_ERROR_UNSUPPORTED, "this format cannot show the edit '%s'",
                           kind->name);
        }
    }
    return !mc_failed(error);
}

bool mc_iso4057_apply_edits(mc_edits *edits, mc_iso4057_stage stage, mc_iso4057_edited_block *block,
                            mc_error *error)
{
    for (size_t i = 0; i < edits->count && !mc_failed(error); i++) {
        const mc_yaml *const edit = edits->items[i].node;
        const struct kind *const kind = edits->items[i].form;
        const int64_t number = mc_yaml_integer(edit, "block", 0, 1, MAX_COUNT, error);
        if (kind->stage == stage && (number == 0 || (uint64_t)number == block->number)) {
            edits->items[i].hit = true;
            kind->apply(edit, block, error);
        }
    }
    return !mc_failed(error);
}
