/* Feeds rows in memory to the ISO 5652 decoder. */
#include "tests/support/nine_track_tape.h"

#include "tests/support/test.h"

#include <inttypes.h>

typedef struct player {
    const mc_iso5652_rows *rows;
    size_t row, run_rows;
} player;

static bool next_run(void *state, mc_run *run, mc_error *error)
{
    (void)error;
    player *const p = state;
    const size_t count = mc_min_size(p->run_rows, p->rows->lane[0].count - p->row);
    *run = (mc_run){.pass = 1, .window_pm = MC_ISO5652_ROW_PM, .windows = (uint32_t)count};
    run->position_nm = mc_run_position(run, (uint32_t)p->row);
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        run->lane[lane] = p->rows->lane[lane].data + p->row / 8;
    }
    p->row += count;
    return count > 0;
}

static bool keep_area(void *state, const mc_iso5652_area *area, mc_error *error)
{
    mc_test_scan *const scan = state;
    mc_record record;
    if (scan->count < MC_TEST_MAX_AREAS) {
        scan->area[scan->count] = *area;
        scan->area[scan->count].block = NULL;
        scan->block[scan->count] = area->block ? *area->block : (mc_iso5652_block){0};
        scan->block[scan->count].data = scan->block[scan->count].as_read = NULL;
        scan->block[scan->count].intervals = NULL;
    }
    scan->count++;
    if (!area->block || !mc_iso5652_record_of(area, false, &record)) {
        return true;
    }
    scan->blocks++;
    scan->good_blocks += !record.bad;
    for (size_t i = 0; i < area->block->interval_count; i++) {
        const mc_iso5652_interval *const s = &area->block->intervals[i];
        mc_buffer_print(&scan->intervals, error, "%zu %d %x %x %u %" PRIx64 ";", s->groups,
                        s->half_group, s->error_tracks, s->resync_errors, s->resync_rows,
                        s->resync_cells);
    }
    return mc_buffer_append(&scan->data, record.data, record.size, error);
}

void mc_test_scan_rows(const mc_iso5652_rows *rows, size_t run_rows, bool no_fast_path,
                       mc_test_scan *scan)
{
    player state = {rows, 0, run_rows};
    const mc_iso5652_source source = {
        .context = &(mc_context){0},
        .runs = {{"iso5652", MC_ISO5652_TRACKS, true, false}, &state, next_run},
        .no_fast_path = no_fast_path};
    scan->count = scan->blocks = scan->good_blocks = scan->data.size = scan->intervals.size = 0;
    scan->error.kind = MC_OK;
    mc_iso5652_decode(&source, &(mc_iso5652_area_observer){scan, keep_area}, &scan->error);
}

void mc_test_scan_free(mc_test_scan *scan)
{
    mc_buffer_free(&scan->data);
    mc_buffer_free(&scan->intervals);
}

void mc_test_append_rows(mc_iso5652_rows *tape, const mc_iso5652_rows *rows, size_t blank)
{
    mc_error error = {0};
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        const mc_bits *const from = &rows->lane[lane];
        mc_bits_append_range(&tape->lane[lane], from->data, 0, from->count, &error);
        mc_bits_append_zeros(&tape->lane[lane], blank, &error);
    }
    REQUIRE_OK(&error);
}
