/* The edits that move transitions: cell lengths, single spacings, rewriting and noise. */
#include "vectors/iso7065/making.h"

#include <math.h>

enum { BYTE = MC_FLOPPY_BYTE };

/* The first transition that was written for `window` or a later one; or else the last. */
static size_t find(const mc_floppy_timeline *timeline, size_t window)
{
    size_t at = 0;
    while (at + 1 < timeline->count && timeline->items[at].window < window) {
        at++;
    }
    return at;
}

static double start_of(const mc_floppy_timeline *timeline, size_t window)
{
    const mc_floppy_transition *const found = &timeline->items[find(timeline, window)];
    return found->at - 0.5 - ((double)found->window - (double)window);
}

/* Lengthens what lies from `from` to `end`. All that follows moves along. */
static void scale_cells(mc_floppy_timeline *timeline, double from, double end, double factor)
{
    for (size_t i = timeline->count; i-- > 0 && timeline->items[i].at > from;) {
        timeline->items[i].at += (fmin(timeline->items[i].at, end) - from) * (factor - 1);
    }
}

/* Puts the spare transitions in place of those from `from` to `end`. */
static void overwrite(mc_iso7065_making *making, double from, double end)
{
    mc_floppy_timeline *const timeline = &making->timeline;
    const mc_floppy_timeline *const spare = &making->spare;
    size_t first = 0;
    while (first < timeline->count && timeline->items[first].at < from) {
        first++;
    }
    size_t rest = first;
    while (rest < timeline->count && timeline->items[rest].at < end) {
        rest++;
    }
    if (mc_floppy_timeline_reserve(timeline, timeline->count + spare->count, making->error)) {
        mc_floppy_transition *const items = timeline->items;
        memmove(items + first + spare->count, items + rest,
                (timeline->count - rest) * sizeof *items);
        memcpy(items + first, spare->items, spare->count * sizeof *items);
        timeline->count += spare->count - (rest - first);
    }
}

static double factor_of(const mc_iso7065_making *making, const mc_yaml *edit)
{
    return 1 + mc_yaml_number(edit, "percent", 0, -25, 25, making->error) / 100;
}

static void set_density(mc_iso7065_making *making, const mc_yaml *edit, size_t sector)
{
    (void)sector;
    scale_cells(&making->timeline, 0, INFINITY, factor_of(making, edit));
}

static void set_cells(mc_iso7065_making *making, const mc_yaml *edit, size_t sector)
{
    const mc_floppy_extent field = mc_iso7065_extent_of(making, edit, sector);
    size_t first = field.start;
    size_t end = field.end;
    if (mc_yaml_get(edit, "at")) {
        first = mc_iso7065_byte_of(making, edit, sector);
        end = first + (size_t)mc_yaml_integer(edit, "count", 1, 1, 4096, making->error);
    }
    scale_cells(&making->timeline, start_of(&making->timeline, first * BYTE),
                start_of(&making->timeline, end * BYTE), factor_of(making, edit));
}

static void set_spacing(mc_iso7065_making *making, const mc_yaml *edit, size_t sector)
{
    mc_error *const error = making->error;
    mc_floppy_timeline *const timeline = &making->timeline;
    const size_t windows =
        (size_t)mc_yaml_as_integer(mc_yaml_require(edit, "windows", error), 1, 1, 4, error);
    const double length =
        mc_yaml_as_number(mc_yaml_require(edit, "percent", error), 0, 10, 300, error) / 50;
    const size_t count = (size_t)mc_yaml_integer(edit, "count", 1, 1, 2, error);
    const size_t end = mc_iso7065_extent_of(making, edit, sector).end * BYTE;
    size_t at = find(timeline, mc_iso7065_byte_of(making, edit, sector) * BYTE);
    for (; at + count < timeline->count && timeline->items[at + count].window < end; at++) {
        const mc_floppy_transition *const items = timeline->items + at;
        if (items[1].window - items[0].window == windows &&
            items[count].window - items[0].window == count * windows) {
            const double present = (items[count].at - items[0].at) / (double)count;
            scale_cells(timeline, items[0].at, items[count].at, length / present);
            return;
        }
    }
    mc_yaml_store_error(edit, error, "the rest of the field has no such spacing");
}

/* Writes the block again, from its zeros to a byte after its EDC, as another drive would. */
static void rewrite(mc_iso7065_making *making, const mc_yaml *edit, size_t sector)
{
    const mc_floppy_timeline *const timeline = &making->timeline;
    const mc_floppy_extent block = making->recorder->bytes.blocks[sector];
    const double factor = factor_of(making, edit);
    const double shift = mc_yaml_number(edit, "shift", 0, -128, 128, making->error);
    const size_t first = find(timeline, block.start * BYTE);
    const size_t end = find(timeline, (block.end + 1) * BYTE);
    if (((factor != 1 || shift != floor(shift)) &&
         !mc_iso7065_needs(making, edit, MC_ISO7065_DEPTH_TIMES)) ||
        end <= first || !mc_floppy_timeline_reserve(&making->spare, end - first, making->error)) {
        return;
    }
    const double from = timeline->items[first].at;
    making->spare.count = end - first;
    for (size_t i = 0; i < end - first; i++) {
        const mc_floppy_transition old = timeline->items[first + i];
        making->spare.items[i] =
            (mc_floppy_transition){from + shift + (old.at - from) * factor, old.window};
    }
    overwrite(making, from + shift - 0.9, making->spare.items[end - first - 1].at + 0.9);
}

/* Puts in empty windows, as a clock that miscounts a splice would. All that follows moves along. */
static void slip(mc_iso7065_making *making, const mc_yaml *edit, size_t sector)
{
    mc_floppy_timeline *const timeline = &making->timeline;
    const int64_t windows = mc_yaml_integer(edit, "windows", 1, 1, 1024, making->error);
    const size_t first = find(timeline, mc_iso7065_byte_of(making, edit, sector) * BYTE);
    for (size_t i = first; i < timeline->count; i++) {
        timeline->items[i].at += (double)windows;
    }
}

static void add_noise(mc_iso7065_making *making, const mc_yaml *edit, size_t sector)
{
    const size_t window = mc_iso7065_byte_of(making, edit, sector) * BYTE;
    const size_t length = BYTE * (size_t)mc_yaml_integer(edit, "count", 1, 1, 12000, making->error);
    const bool silent = mc_yaml_bool(edit, "silent", false, making->error);
    const double from = start_of(&making->timeline, window);
    mc_floppy_timeline *const spare = &making->spare;
    spare->count = 0;
    if (!mc_floppy_timeline_reserve(spare, length, making->error)) {
        return;
    }
    /* In thousandths of a window. What is on the disk is the same in every turn. */
    mc_random random = {making->spec->seed + window};
    for (size_t at = 1500; at + 1000 < 1000 * length && !silent;
         at += 1000 + mc_random_below(&random, 4000)) {
        spare->items[spare->count++] = (mc_floppy_transition){from + (double)at / 1000, 0};
    }
    overwrite(making, from, from + (double)length);
}

const mc_iso7065_edit mc_iso7065_timing_edits[] = {
    {"density", "percent", MC_ISO7065_STAGE_TIMELINE, MC_ISO7065_DEPTH_TIMES, set_density},
    {"cells", "sector of at count percent turn", MC_ISO7065_STAGE_TIMELINE, MC_ISO7065_DEPTH_TIMES,
     set_cells},
    {"spacing", "sector of at windows count percent turn", MC_ISO7065_STAGE_TIMELINE,
     MC_ISO7065_DEPTH_TIMES, set_spacing},
    {"rewrite", "sector shift percent", MC_ISO7065_STAGE_TIMELINE, MC_ISO7065_DEPTH_WINDOWS,
     rewrite},
    {"slip", "sector of at windows", MC_ISO7065_STAGE_TIMELINE, MC_ISO7065_DEPTH_WINDOWS, slip},
    {"noise", "sector of at count silent turn", MC_ISO7065_STAGE_TIMELINE, MC_ISO7065_DEPTH_WINDOWS,
     add_noise},
    {0}};
