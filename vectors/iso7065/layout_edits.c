/* The edits of a track's plan, bytes and windows. */
#include "vectors/iso7065/making.h"

static uint8_t byte_value(const mc_iso7065_making *making, const mc_yaml *edit, const char *key,
                          uint8_t otherwise)
{
    return (uint8_t)mc_yaml_integer(edit, key, otherwise, 0, UINT8_MAX, making->error);
}

static uint32_t size_value(const mc_iso7065_making *making, const mc_yaml *edit, uint32_t otherwise)
{
    return mc_size_of_code((unsigned)mc_yaml_choice(edit, "size", mc_code_of_size(otherwise),
                                                    "128 256 512 1024", making->error));
}

static void remove_track(mc_iso7065_making *making, const mc_yaml *edit, size_t sector)
{
    (void)edit, (void)sector;
    making->removed = true;
}

static void erase_track(mc_iso7065_making *making, const mc_yaml *edit, size_t sector)
{
    (void)edit, (void)sector;
    making->recorder->plan.sector_count = 0;
    making->recorder->plan.index_mark.blank = true;
}

static void format_track(mc_iso7065_making *making, const mc_yaml *edit, size_t sector)
{
    (void)sector;
    mc_floppy_plan *const plan = &making->recorder->plan;
    mc_error *const error = making->error;
    mc_floppy_layout layout = *mc_floppy_layout_of(
        &mc_iso7065_profile, mc_code_of_size(size_value(making, edit, plan->sectors[0].size)));
    layout.modulation =
        (mc_modulation)mc_yaml_choice(edit, "mode", (int)layout.modulation, "fm mfm", error);
    layout.sectors =
        (unsigned)mc_yaml_integer(edit, "sectors", layout.sectors, 1, MC_FLOPPY_MAX_PLANNED, error);
    mc_floppy_plan_track(plan, &mc_iso7065_profile, plan->cylinder, plan->side, &layout,
                         making->address);
    if (mc_yaml_bool(edit, "bad", false, error)) {
        mc_iso7065_make_track_bad(plan);
    }
}

static void number_sectors(mc_iso7065_making *making, const mc_yaml *edit, size_t sector)
{
    (void)sector;
    mc_floppy_plan *const plan = &making->recorder->plan;
    const size_t count = plan->sector_count;
    const size_t step = (size_t)mc_yaml_integer(edit, "interleave", 1, 1, 63, making->error);
    size_t at = (size_t)mc_yaml_integer(edit, "skew", 0, 0, 63, making->error);
    if (at > 0) {
        mc_iso7065_needs(making, edit, MC_ISO7065_DEPTH_BYTES);
    }
    bool taken[MC_FLOPPY_MAX_PLANNED] = {false};
    for (size_t number = 1; number <= count; number++, at += step) {
        while (taken[at % count]) {
            at++;
        }
        taken[at % count] = true;
        plan->sectors[at % count].address.number = (uint8_t)number;
    }
}

static void set_turn(mc_iso7065_making *making, const mc_yaml *edit, size_t sector)
{
    (void)sector;
    making->recorder->plan.turn = (size_t)mc_yaml_as_integer(
        mc_yaml_require(edit, "bytes", making->error), 0, 1000, 16000, making->error);
}

static void set_rate(mc_iso7065_making *making, const mc_yaml *edit, size_t sector)
{
    (void)sector;
    static const unsigned rates[] = {250, 300, 500};
    making->rate = rates[mc_yaml_as_choice(mc_yaml_require(edit, "kbit-s", making->error), 0,
                                           "250 300 500", making->error)];
    if (making->depth != MC_ISO7065_DEPTH_SECTORS) {
        mc_error_store(making->error, MC_ERROR_UNSUPPORTED,
                       "line %u, column %u: the container cannot show this; imd can", edit->line,
                       edit->column);
    }
}

static void set_address(mc_iso7065_making *making, const mc_yaml *edit, size_t sector)
{
    mc_address *const address = &making->recorder->plan.sectors[sector].address;
    address->cylinder = byte_value(making, edit, "c", address->cylinder);
    address->side = byte_value(making, edit, "h", address->side);
    address->number = byte_value(making, edit, "s", address->number);
    address->size_code = byte_value(making, edit, "sl", address->size_code);
    if (mc_yaml_get(edit, "sl")) {
        mc_iso7065_needs(making, edit, MC_ISO7065_DEPTH_BYTES);
    }
}

static void remove_field(mc_iso7065_making *making, const mc_yaml *edit, size_t sector)
{
    enum { INDEX, IDENTIFIER, DATA, SECTOR };
    mc_floppy_plan *const plan = &making->recorder->plan;
    const int of =
        mc_yaml_choice(edit, "of", SECTOR, "index identifier data sector", making->error);
    plan->index_mark.blank |= of == INDEX && mc_iso7065_needs(making, edit, MC_ISO7065_DEPTH_BYTES);
    plan->sectors[sector].identifier_mark.blank |= of == IDENTIFIER || of == SECTOR;
    plan->sectors[sector].data_mark.blank |= of == DATA || of == SECTOR;
}

static void set_data(mc_iso7065_making *making, const mc_yaml *edit, size_t sector)
{
    mc_floppy_planned_sector *const planned = &making->recorder->plan.sectors[sector];
    if (mc_yaml_get(edit, "size") && mc_iso7065_needs(making, edit, MC_ISO7065_DEPTH_BYTES)) {
        planned->size = (uint32_t)mc_yaml_integer(edit, "size", planned->size, 1,
                                                  MC_ISO7065_MAX_DATA, making->error);
    }
    if (mc_yaml_get(edit, "fill")) {
        memset(making->data[sector], byte_value(making, edit, "fill", 0), MC_ISO7065_MAX_DATA);
    }
}

static void delete_block(mc_iso7065_making *making, const mc_yaml *edit, size_t sector)
{
    making->recorder->plan.sectors[sector].data_mark.byte = MC_FLOPPY_DELETED_MARK;
    making->data[sector][0] = byte_value(making, edit, "letter", MC_ISO7065_LETTER_D);
}

static void set_mark(mc_iso7065_making *making, const mc_yaml *edit, size_t sector)
{
    mc_floppy_plan *const plan = &making->recorder->plan;
    mc_floppy_planned_mark *const marks[] = {&plan->index_mark,
                                             &plan->sectors[sector].identifier_mark,
                                             &plan->sectors[sector].data_mark};
    mc_floppy_planned_mark *const mark =
        marks[mc_yaml_choice(edit, "of", 2, "index identifier data", making->error)];
    const mc_floppy_planned_mark before = *mark;
    mark->blank = false;
    mark->zeros = byte_value(making, edit, "zeros", (uint8_t)mark->zeros);
    mark->syncs = byte_value(making, edit, "syncs", (uint8_t)mark->syncs);
    mark->byte = byte_value(making, edit, "byte", mark->byte);
    mark->missing = byte_value(making, edit, "missing", mark->missing);
    if (mark->byte != before.byte || mark->missing != before.missing) {
        mc_iso7065_needs(making, edit, MC_ISO7065_DEPTH_WINDOWS);
    }
}

static void set_gap(mc_iso7065_making *making, const mc_yaml *edit, size_t sector)
{
    mc_floppy_plan *const plan = &making->recorder->plan;
    mc_floppy_planned_gap track = {0, plan->track_gap_fill};
    mc_floppy_planned_gap *const gaps[] = {&plan->before_index_mark, &plan->after_index_mark,
                                           &plan->sectors[sector].identifier_gap,
                                           &plan->sectors[sector].data_gap, &track};
    mc_floppy_planned_gap *const gap = gaps[mc_yaml_as_choice(
        mc_yaml_require(edit, "of", making->error), 0,
        "before-index-mark after-index-mark identifier data track", making->error)];
    gap->bytes =
        (size_t)mc_yaml_integer(edit, "bytes", (int64_t)gap->bytes, 0, 4096, making->error);
    gap->fill = byte_value(making, edit, "fill", gap->fill);
    plan->track_gap_fill = track.fill;
    if (track.bytes > 0) {
        mc_yaml_store_error(edit, making->error, "the track gap takes what is left of the turn");
    }
}

static void spoil_edc(mc_iso7065_making *making, const mc_yaml *edit, size_t sector)
{
    mc_floppy_planned_sector *const planned = &making->recorder->plan.sectors[sector];
    const uint16_t change = (uint16_t)mc_yaml_integer(edit, "xor", 1, 1, UINT16_MAX, making->error);
    if (mc_yaml_choice(edit, "of", 1, "identifier data", making->error) == 1) {
        planned->data_edc ^= change;
    } else if (mc_iso7065_needs(making, edit, MC_ISO7065_DEPTH_BYTES)) {
        planned->identifier_edc ^= change;
    }
}

static void overwrite_bytes(mc_iso7065_making *making, const mc_yaml *edit, size_t sector)
{
    mc_floppy_bytes *const bytes = &making->recorder->bytes;
    const size_t first = mc_iso7065_byte_of(making, edit, sector);
    const size_t count =
        (size_t)mc_yaml_integer(edit, "count", 1, 1, (int64_t)(bytes->size - first), making->error);
    for (size_t at = first; at < first + count && !mc_failed(making->error); at++) {
        /* Chance gives no byte that could open a mark, nor a zero or a gap byte. */
        const uint8_t random = (uint8_t)(0x50 + mc_random_below(&making->random, 0x50));
        bytes->data[at] = byte_value(making, edit, "value", random);
        bytes->missing[at] = 0;
    }
}

static void flip_window(mc_iso7065_making *making, const mc_yaml *edit, size_t sector)
{
    mc_bits *const windows = &making->recorder->windows;
    const size_t at =
        mc_iso7065_byte_of(making, edit, sector) * MC_FLOPPY_BYTE +
        (size_t)mc_yaml_integer(edit, "window", 0, 0, MC_FLOPPY_BYTE - 1, making->error);
    if (at < windows->count) {
        mc_bit_put(windows->data, at, !mc_bit(windows->data, at));
    }
}

const mc_iso7065_edit mc_iso7065_layout_edits[] = {
    {"remove-track", "", MC_ISO7065_STAGE_TRACK, MC_ISO7065_DEPTH_SECTORS, remove_track},
    {"erase-track", "", MC_ISO7065_STAGE_TRACK, MC_ISO7065_DEPTH_SECTORS, erase_track},
    {"format", "size mode sectors bad", MC_ISO7065_STAGE_TRACK, MC_ISO7065_DEPTH_SECTORS,
     format_track},
    {"order", "interleave skew", MC_ISO7065_STAGE_TRACK, MC_ISO7065_DEPTH_SECTORS, number_sectors},
    {"turn", "bytes", MC_ISO7065_STAGE_TRACK, MC_ISO7065_DEPTH_WINDOWS, set_turn},
    {"rate", "kbit-s", MC_ISO7065_STAGE_TRACK, MC_ISO7065_DEPTH_SECTORS, set_rate},
    {"address", "sector c h s sl", MC_ISO7065_STAGE_PLAN, MC_ISO7065_DEPTH_SECTORS, set_address},
    {"remove", "sector of", MC_ISO7065_STAGE_PLAN, MC_ISO7065_DEPTH_SECTORS, remove_field},
    {"data", "sector size fill", MC_ISO7065_STAGE_PLAN, MC_ISO7065_DEPTH_DATA, set_data},
    {"delete", "sector letter", MC_ISO7065_STAGE_PLAN, MC_ISO7065_DEPTH_SECTORS, delete_block},
    {"mark", "sector of zeros syncs byte missing", MC_ISO7065_STAGE_PLAN, MC_ISO7065_DEPTH_BYTES,
     set_mark},
    {"gap", "sector of bytes fill", MC_ISO7065_STAGE_PLAN, MC_ISO7065_DEPTH_BYTES, set_gap},
    {"edc", "sector of xor", MC_ISO7065_STAGE_EDCS, MC_ISO7065_DEPTH_SECTORS, spoil_edc},
    {"bytes", "sector of at count value", MC_ISO7065_STAGE_BYTES, MC_ISO7065_DEPTH_BYTES,
     overwrite_bytes},
    {"flip", "sector of at window", MC_ISO7065_STAGE_WINDOWS, MC_ISO7065_DEPTH_WINDOWS,
     flip_window},
    {0}};
