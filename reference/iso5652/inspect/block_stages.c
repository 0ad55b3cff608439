#include "reference/iso5652/inspect/block_stages.h"

#include "reference/iso5652/inspect/group_stages.h"
#include "reference/iso5652/read/texts.h"

#include <inttypes.h>

enum { ROWS = MC_ISO5652_SUBGROUP_ROWS, SUBGROUPS = MC_ISO5652_AMBLE_SUBGROUPS };

bool mc_iso5652_keep_cells(mc_iso5652_block_cells *cells, const mc_burst *view,
                           const mc_iso5652_block_reader *reader, mc_error *error)
{
    const mc_iso5652_framer *const framer = &reader->framer;
    const bool aligned = reader->block.interval_count > 0;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        mc_bits *const bits = &cells->rows.lane[lane];
        const int64_t start = aligned ? framer->starts.row[lane] : framer->start;
        const int64_t end = aligned ? framer->ends.row[lane] : framer->end;
        cells->starts.row[lane] = start;
        mc_bits_truncate(bits, 0);
        for (int64_t row = start; row < end; row += MC_BITS_WORD) {
            const unsigned count = (unsigned)mc_iso5652_earlier(MC_BITS_WORD, end - row);
            mc_bits_append(bits, mc_burst_cells(view, lane, row, count), count, error);
        }
    }
    return !mc_failed(error);
}

static void show_cells(mc_inspection *inspection, const mc_iso5652_block_cells *cells, bool aligned)
{
    mc_show_stage(inspection,
                  aligned ? "Storage rows, with each track aligned on its MARK 1"
                          : "Storage rows, in which the tracks cannot be aligned",
                  "9");
    if (aligned) {
        int64_t earliest = INT64_MAX;
        char skew[MC_TEXT_SIZE] = "";
        for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
            earliest = mc_iso5652_earlier(earliest, cells->starts.row[lane]);
        }
        for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
            mc_append(skew, sizeof skew, "%s%" PRId64, lane > 0 ? " " : "",
                      cells->starts.row[lane] - earliest);
        }
        mc_show_value(inspection, "rows late, tracks 1 to 9", "5.5", "%s", skew);
    }
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        const mc_bits *const bits = &cells->rows.lane[lane];
        mc_show_bits(inspection, MC_TEXT("track %u", lane + 1), NULL, bits->data, 0, bits->count,
                     ROWS);
    }
}

/* In the order of the tape, such as "10101 01111 14 x 11111 00111". */
static const char *amble_text(const mc_iso5652_amble *amble, bool leads, char text[MC_TEXT_SIZE])
{
    const size_t count = mc_min_size((amble->rows + ROWS - 1) / ROWS, SUBGROUPS);
    text[0] = '\0';
    for (size_t i = 0, run = 1; i < count; i++, run++) {
        const size_t at = leads ? count - 1 - i : i;
        if (i + 1 < count && amble->subgroup[leads ? at - 1 : at + 1] == amble->subgroup[at]) {
            continue;
        }
        mc_append(text, MC_TEXT_SIZE, "%s%s%s", text[0] ? ", " : "",
                  run > 1 ? MC_TEXT("%zu x ", run) : "",
                  MC_ISO5652_CELLS_TEXT(amble->subgroup[at], ROWS));
        run = 0;
    }
    if (amble->rows != SUBGROUPS * ROWS) {
        mc_append(text, MC_TEXT_SIZE, "%s(%zu rows in all)", text[0] ? " " : "", amble->rows);
    } else if (!leads) {
        text[strlen(text) - 1] = 'X';
    }
    return text;
}
#define AMBLE_TEXT(amble, leads) amble_text(amble, leads, (char[MC_TEXT_SIZE]){0})

static void show_intervals(mc_inspection *inspection, const mc_iso5652_block *block)
{
    for (size_t i = 0, groups = 0; i < block->interval_count; i++) {
        const mc_iso5652_interval *const interval = &block->intervals[i];
        const unsigned rows = (unsigned)mc_min_size(interval->resync_rows, MC_BITS_WORD);
        mc_show_value(inspection, MC_TEXT("interval %zu", i + 1), "13.1",
                      "%zu group%s from group %zu%s; %s", interval->groups,
                      mc_plural(interval->groups), groups + 1,
                      interval->half_group ? ", the last of them a half" : "",
                      interval->error_tracks != 0
                          ? MC_TEXT("errors in %s", MC_ISO5652_TRACKS_TEXT(interval->error_tracks))
                      : block->status == MC_ISO5652_READ ? "no errors"
                                                         : "no error that is certain");
        groups += interval->groups;
        if (rows > 0) {
            mc_show_check(inspection, "RESYNC burst", "11.2.3",
                          MC_ISO5652_CELLS_TEXT(interval->resync_cells, rows),
                          MC_ISO5652_CELLS_TEXT(MC_ISO5652_RESYNC, MC_ISO5652_RESYNC_ROWS));
            mc_show_check(inspection, "groups before it", "11.2.4",
                          MC_TEXT("%zu", interval->groups),
                          MC_TEXT("%d", MC_ISO5652_RESYNC_GROUPS));
        }
    }
    if (mc_iso5652_has_last_groups(block)) {
        mc_show_check(inspection, "RESYNC bursts", "11.2.4",
                      MC_TEXT("%zu", block->interval_count - 1),
                      MC_TEXT("%zu", mc_iso5652_resyncs(block->groups - 2)));
    }
}

static void show_x(mc_inspection *inspection, const mc_iso5652_block *block)
{
    char found[MC_ISO5652_TRACKS + 1] = "";
    char computed[MC_ISO5652_TRACKS + 1] = "";
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        const bool x = mc_iso5652_code_in(block->postamble.codes[SUBGROUPS - 1], lane) & 1U;
        found[lane] = x ? '1' : '0';
        computed[lane] = x != mc_iso5652_has(block->odd_tracks, lane) ? '1' : '0';
    }
    mc_show_check(inspection, "X, tracks 1 to 9", "10.1", found, computed);
}

static void show_controls(mc_inspection *inspection, const mc_iso5652_block *block)
{
    const mc_iso5652_amble preamble = mc_iso5652_right_preamble();
    const mc_iso5652_amble postamble = mc_iso5652_right_postamble();
    mc_show_stage(inspection, "Control sub-groups, as most tracks have them", "11.2");
    mc_show_check(inspection, "preamble and MARK 1", "11.2.1", AMBLE_TEXT(&block->preamble, true),
                  AMBLE_TEXT(&preamble, true));
    show_intervals(inspection, block);
    mc_show_check(inspection, "END MARK", "11.2.4",
                  block->has_end_mark ? MC_TEXT("%s%s", block->end_mark_repeats ? "2 x " : "",
                                                MC_ISO5652_CELLS_TEXT(block->end_mark, ROWS))
                                      : "none",
                  MC_ISO5652_CELLS_TEXT(MC_ISO5652_END_MARK, ROWS));
    if (block->has_end_mark) {
        mc_show_check(inspection, "groups after it", "11.2.5",
                      MC_TEXT("%zu", block->groups_after_end_mark), "2");
    }
    mc_show_check(inspection, "MARK 2 and postamble", "11.2.7",
                  AMBLE_TEXT(&block->postamble, false), AMBLE_TEXT(&postamble, false));
    if (block->postamble.rows == postamble.rows) {
        show_x(inspection, block);
    }
    if (block->control_error_tracks != 0) {
        mc_show_value(inspection, "unlike the rest", "10", "%s",
                      MC_ISO5652_TRACKS_TEXT(block->control_error_tracks));
    }
}

static const char *result_of(const mc_iso5652_block *block)
{
    return block->size == 0                          ? "bad: it has no data"
           : block->trusted                          ? "good"
           : block->status == MC_ISO5652_UNCONFIRMED ? "bad: the CRCs may agree by chance"
           : block->status == MC_ISO5652_UNREADABLE  ? "bad: any correction above is only a guess"
           : block->last_groups.length_in_doubt      ? "bad: its length is in doubt"
                                                     : "bad: the CRCs do not confirm it";
}

static void show_data(mc_inspection *inspection, const mc_iso5652_block *block)
{
    mc_show_stage(inspection, "Data", "11.1");
    mc_show_value(inspection, "record", NULL, "%s", result_of(block));
    if (block->trials > 1) {
        mc_show_value(inspection, "corrections tried", NULL, "%zu", block->trials);
    }
    mc_show_bytes(inspection, "data", NULL, block->data, block->size);
}

void mc_iso5652_show_block(mc_inspection *inspection, const mc_iso5652_block_cells *cells,
                           const mc_iso5652_block_reader *reader)
{
    const bool aligned = reader->block.interval_count > 0;
    show_cells(inspection, cells, aligned);
    if (aligned) {
        show_controls(inspection, &reader->block);
        mc_iso5652_show_groups(inspection, reader);
        mc_iso5652_show_last_groups(inspection, reader);
        show_data(inspection, &reader->block);
    }
}
