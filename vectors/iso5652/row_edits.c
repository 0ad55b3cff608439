/* ISO 5652: edits to the rows of any burst, and to the tape after it. */
#include "vectors/iso5652/edits.h"

enum { MAX_ROWS = 1 << 22, MAX_SLIP = 10000 };

/* Rows `first` to `first + count` of some tracks, again after each `every` rows. */
typedef struct region {
    unsigned tracks;
    size_t first, count, every;
} region;

static size_t rows_of(const mc_iso5652_edited_tape *tape)
{
    return tape->encoder.rows.lane[0].count;
}

/* Where a group starts in a block that is framed as it should be. */
static size_t row_of_group(size_t index, size_t data_groups)
{
    const size_t before = mc_min_size(index, data_groups > 0 ? data_groups - 1 : 0);
    return MC_ISO5652_AMBLE_ROWS + (index < data_groups ? 1U : 2U) * MC_ISO5652_SUBGROUP_ROWS +
           index * MC_ISO5652_GROUP_ROWS +
           before / MC_ISO5652_RESYNC_GROUPS * MC_ISO5652_RESYNC_ROWS;
}

/* `row` counts from 1 at the start of the burst or of `group`, or from -1 at the burst's end. */
static bool read_region(const mc_iso5652_edited_tape *tape, const mc_yaml *edit, region *where,
                        mc_error *error)
{
    const int64_t rows = (int64_t)rows_of(tape);
    const int64_t row = mc_yaml_integer(edit, "row", 1, -rows, rows, error);
    int64_t first = row < 0 ? rows + row : row - 1;
    if (mc_yaml_get(edit, "group")) {
        if (!tape->is_block) {
            return MC_YAML_ERROR(edit, error, "only a block has groups");
        }
        first += (int64_t)row_of_group(mc_iso5652_edit_group(tape, edit, error),
                                       tape->encoder.data_groups);
    }
    if (first < 0 || first >= rows) {
        return MC_YAML_ERROR(edit, error, "the burst has no such row");
    }
    where->tracks = mc_edit_tracks(edit, "tracks", MC_ISO5652_ALL_TRACKS, MC_ISO5652_TRACKS, error);
    where->first = (size_t)first;
    where->count = strcmp(mc_yaml_text(edit, "rows", "", error), "rest") == 0
                       ? (size_t)(rows - first)
                       : (size_t)mc_yaml_integer(edit, "rows", 1, 1, rows - first, error);
    where->every = (size_t)mc_yaml_integer(edit, "every", rows, (int64_t)where->count, rows, error);
    return !mc_failed(error);
}

/* Writes `cells` over and over, or flips where there are none, or writes by chance. */
static void paint(mc_iso5652_rows *rows, const region *where, const uint8_t *cells,
                  size_t cell_count, mc_random *random)
{
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        mc_bits *const bits = &rows->lane[lane];
        for (size_t row = where->first; mc_iso5652_has(where->tracks, lane) && row < bits->count;
             row++) {
            const size_t offset = (row - where->first) % where->every;
            if (offset < where->count) {
                mc_bit_put(bits->data, row,
                           random           ? mc_random_below(random, 2)
                           : cell_count > 0 ? cells[offset % cell_count]
                                            : !mc_bit(bits->data, row));
            }
        }
    }
}

static bool paint_edit(mc_iso5652_edited_tape *tape, const mc_yaml *edit, const uint8_t *cells,
                       size_t cell_count, mc_random *random, mc_error *error)
{
    region where;
    if (!read_region(tape, edit, &where, error)) {
        return false;
    }
    paint(&tape->encoder.rows, &where, cells, cell_count, random);
    return true;
}

static bool edit_flip(mc_iso5652_edited_tape *tape, const mc_yaml *edit, mc_error *error)
{
    return paint_edit(tape, edit, NULL, 0, NULL, error);
}

static bool edit_drop(mc_iso5652_edited_tape *tape, const mc_yaml *edit, mc_error *error)
{
    return paint_edit(tape, edit, (const uint8_t[]){0}, 1, NULL, error);
}

static bool edit_scramble(mc_iso5652_edited_tape *tape, const mc_yaml *edit, mc_error *error)
{
    return paint_edit(tape, edit, NULL, 0, &tape->random, error);
}

static bool edit_write(mc_iso5652_edited_tape *tape, const mc_yaml *edit, mc_error *error)
{
    uint8_t cells[MC_ISO5652_MAX_EDIT_CELLS];
    const size_t count = mc_edit_bits(edit, "cells", 0, MC_ISO5652_MAX_EDIT_CELLS, cells, error);
    return count > 0 ? paint_edit(tape, edit, cells, count, NULL, error)
                     : MC_YAML_ERROR(edit, error, "'cells' is missing");
}

bool mc_iso5652_shift_rows(mc_iso5652_rows *rows, size_t first, const int64_t by[MC_ISO5652_TRACKS],
                           mc_error *error)
{
    size_t longest = 0;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS && !mc_failed(error); lane++) {
        mc_bits *const old = &rows->lane[lane];
        const size_t from = mc_min_size(old->count, first + (size_t)(by[lane] < 0 ? -by[lane] : 0));
        mc_bits moved = {0};
        if (mc_bits_append_range(&moved, old->data, 0, first, error) &&
            mc_bits_append_zeros(&moved, (size_t)(by[lane] > 0 ? by[lane] : 0), error)) {
            mc_bits_append_range(&moved, old->data, from, old->count - from, error);
        }
        mc_bits_free(old);
        *old = moved;
        longest = mc_max_size(longest, moved.count);
    }
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS && !mc_failed(error); lane++) {
        mc_bits_append_zeros(&rows->lane[lane], longest - rows->lane[lane].count, error);
    }
    return !mc_failed(error);
}

static bool edit_slip(mc_iso5652_edited_tape *tape, const mc_yaml *edit, mc_error *error)
{
    const int64_t rows = mc_yaml_integer(edit, "by", 1, -MAX_ROWS, MAX_SLIP, error);
    region where;
    if (!read_region(tape, edit, &where, error)) {
        return false;
    }
    int64_t by[MC_ISO5652_TRACKS];
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        by[lane] = mc_iso5652_has(where.tracks, lane) ? rows : 0;
    }
    return mc_iso5652_shift_rows(&tape->encoder.rows, where.first, by, error);
}

static bool edit_exchange(mc_iso5652_edited_tape *tape, const mc_yaml *edit, mc_error *error)
{
    const unsigned tracks = mc_edit_tracks(edit, "tracks", 0, MC_ISO5652_TRACKS, error);
    if (mc_failed(error) || mc_iso5652_count(tracks) != 2) {
        return MC_YAML_ERROR(edit, error, "'tracks' must name two tracks");
    }
    mc_bits *const first = &tape->encoder.rows.lane[__builtin_ctz(tracks)];
    mc_bits *const second = &tape->encoder.rows.lane[__builtin_ctz(tracks & (tracks - 1))];
    const mc_bits kept = *first;
    *first = *second;
    *second = kept;
    return true;
}

static bool edit_ones(mc_iso5652_edited_tape *tape, const mc_yaml *edit, mc_error *error)
{
    const int64_t rows = mc_yaml_integer(edit, "rows", (int64_t)rows_of(tape), 1, MAX_ROWS, error);
    const unsigned tracks =
        mc_edit_tracks(edit, "tracks", MC_ISO5652_MARK_TRACKS, MC_ISO5652_TRACKS, error);
    return !mc_failed(error) &&
           mc_iso5652_encode_burst(&tape->encoder.rows, tracks, 1, (size_t)rows, error);
}

static bool edit_stretch(mc_iso5652_edited_tape *tape, const mc_yaml *edit, mc_error *error)
{
    const double before = tape->recorder.row_pm;
    tape->recorder.row_pm = mc_iso5652_edit_row_pm(edit, error);
    /* A burst of the lead-in does not grow into the next. */
    if (mc_yaml_get(edit, "burst") && tape->recorder.row_pm > before) {
        const size_t rows = (size_t)((double)rows_of(tape) * before / tape->recorder.row_pm);
        for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
            mc_bits_truncate(&tape->encoder.rows.lane[lane], rows);
        }
    }
    return !mc_failed(error);
}

static bool edit_gap(mc_iso5652_edited_tape *tape, const mc_yaml *edit, mc_error *error)
{
    tape->next_nm = tape->end_nm + mc_iso5652_edit_length(edit, "mm", MC_ISO5652_GAP_NM, 0, error);
    return !mc_failed(error);
}

/* Records a burst of its own: `cells` over and over, or cells by chance. */
static bool edit_noise(mc_iso5652_edited_tape *tape, const mc_yaml *edit, mc_error *error)
{
    uint8_t cells[MC_ISO5652_MAX_EDIT_CELLS];
    const size_t cell_count =
        mc_edit_bits(edit, "cells", 0, MC_ISO5652_MAX_EDIT_CELLS, cells, error);
    const size_t rows = (size_t)mc_yaml_integer(edit, "rows", 1, 1, MAX_ROWS, error);
    const region all = {
        mc_edit_tracks(edit, "tracks", MC_ISO5652_ALL_TRACKS, MC_ISO5652_TRACKS, error), 0, rows,
        rows};
    const int64_t start =
        tape->end_nm + mc_iso5652_edit_length(edit, "after-mm", 3000000, 0, error);
    if (start < tape->recorder.position_nm) {
        return MC_YAML_ERROR(edit, error, "this noise lies before the end of what is recorded");
    }
    tape->recorder.position_nm = start;
    if (mc_failed(error) || !mc_iso5652_encode_burst(&tape->encoder.rows, 0, 1, rows, error)) {
        return false;
    }
    paint(&tape->encoder.rows, &all, cells, cell_count, cell_count > 0 ? NULL : &tape->random);
    return mc_iso5652_record_rows(&tape->recorder, &tape->encoder.rows, error);
}

/* A block of 1600 cpi phase encoding or of 800 cpi NRZ1, as the windows of this tape see it. */
static bool lay_foreign_block(mc_iso5652_edited_tape *tape, bool phase_encoded, mc_error *error)
{
    enum { CHARACTERS = 160, AMBLE = 40, ROWS_PER_INCH = 9042 };
    const size_t halves_per_inch = phase_encoded ? 3200 : 1600;
    mc_iso5652_rows *const rows = &tape->encoder.rows;
    if (!mc_iso5652_encode_burst(rows, 0, 1, 2 * CHARACTERS * ROWS_PER_INCH / halves_per_inch,
                                 error)) {
        return false;
    }
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        unsigned before = 0;
        for (size_t i = 0; i < CHARACTERS; i++) {
            const bool in_amble = phase_encoded && (i < AMBLE || i >= CHARACTERS - AMBLE);
            const unsigned bit = in_amble ? 0 : mc_random_below(&tape->random, 2);
            uint8_t *const data = rows->lane[lane].data;
            mc_bit_put(data, 2 * i * ROWS_PER_INCH / halves_per_inch,
                       phase_encoded && bit == before);
            mc_bit_put(data, (2 * i + 1) * ROWS_PER_INCH / halves_per_inch, phase_encoded || bit);
            before = bit;
        }
    }
    return true;
}

static bool edit_foreign(mc_iso5652_edited_tape *tape, const mc_yaml *edit, mc_error *error)
{
    const bool phase_encoded = mc_yaml_choice(edit, "method", 0, "pe nrz1", error) == 0;
    const int64_t count = mc_yaml_integer(edit, "count", 3, 1, 1000, error);
    for (int64_t i = 0; i < count && !mc_failed(error); i++) {
        tape->recorder.position_nm = tape->next_nm;
        if (lay_foreign_block(tape, phase_encoded, error)) {
            mc_iso5652_record_rows(&tape->recorder, &tape->encoder.rows, error);
        }
        tape->next_nm = tape->recorder.position_nm + 2 * (int64_t)MC_ISO5652_GAP_NM;
    }
    return !mc_failed(error);
}

const mc_iso5652_edit mc_iso5652_row_edits[] = {
    {"flip", "tracks group row rows every", MC_ISO5652_ROWS_ENCODED, edit_flip},
    {"drop", "tracks group row rows every", MC_ISO5652_ROWS_ENCODED, edit_drop},
    {"scramble", "tracks group row rows every", MC_ISO5652_ROWS_ENCODED, edit_scramble},
    {"write", "tracks group row rows every cells", MC_ISO5652_ROWS_ENCODED, edit_write},
    {"slip", "tracks group row by", MC_ISO5652_ROWS_ENCODED, edit_slip},
    {"exchange", "tracks", MC_ISO5652_ROWS_ENCODED, edit_exchange},
    {"ones", "tracks rows", MC_ISO5652_ROWS_ENCODED, edit_ones},
    {"stretch", "row-percent", MC_ISO5652_ROWS_ENCODED, edit_stretch},
    {"gap", "mm", MC_ISO5652_RECORDED, edit_gap},
    {"noise", "after-mm tracks rows cells", MC_ISO5652_RECORDED, edit_noise},
    {"foreign", "method count", MC_ISO5652_RECORDED, edit_foreign},
    {0}};
