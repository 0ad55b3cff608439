/* ISO 5652, 9 to 11: the rows of a storage block to its groups. */
#include "reference/iso5652/format/plain_decoder.h"

#include "reference/departure.h"

enum { ROWS = MC_ISO5652_SUBGROUP_ROWS };

typedef struct block_decoder {
    const mc_burst *burst;
    size_t start[MC_ISO5652_TRACKS]; /* of TERM 1; 5.5 lets it differ from track to track */
    size_t row;                      /* of the next sub-group, from each track's start */
} block_decoder;

static unsigned next_cells(const block_decoder *self, unsigned lane)
{
    return (unsigned)mc_burst_cells(self->burst, lane, (int64_t)(self->start[lane] + self->row),
                                    ROWS);
}

/* 10: the same five cells in every track. Those in `free` may have either value. */
static bool take_pattern(block_decoder *self, unsigned pattern, unsigned free, const char *name,
                         const char *clause, mc_error *error)
{
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        if ((next_cells(self, lane) & ~free) != pattern) {
            return MC_DEPARTURE(error, "%s", "track %u has no %s at row %zu", clause, lane + 1,
                                name, self->row + 1);
        }
    }
    self->row += ROWS;
    return true;
}

static bool take_control(block_decoder *self, unsigned pattern, const char *name,
                         const char *clause, mc_error *error)
{
    return take_pattern(self, pattern, 0, name, clause, error);
}

static bool take_syncs(block_decoder *self, unsigned count, const char *clause, mc_error *error)
{
    for (unsigned i = 0; i < count; i++) {
        if (!take_control(self, MC_ISO5652_SYNC, "SYNC", clause, error)) {
            return false;
        }
    }
    return true;
}

/* 9: five rows give the next four bits of each track. */
static bool translate(block_decoder *self, mc_iso5652_lines *lines, mc_error *error)
{
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        const unsigned value = mc_iso5652_value_of[next_cells(self, lane)];
        if (value == MC_ISO5652_NO_CODE) {
            return MC_DEPARTURE(error, "9", "track %u has no code at row %zu", lane + 1,
                                self->row + 1);
        }
        lines->track[lane] = (uint8_t)((unsigned)lines->track[lane] << 4 | value);
    }
    self->row += ROWS;
    return true;
}

/* `index` counts all the groups of the block, from 0. */
static bool take_group(block_decoder *self, size_t index, mc_iso5652_group *group, mc_error *error)
{
    mc_iso5652_lines lines = {{0}};
    bool ok = true;
    for (unsigned half = 0; ok && half < 2; half++) {
        ok = translate(self, &lines, error);
    }
    *group = mc_iso5652_group_of(&lines);
    if (ok && mc_iso5652_check_group(group, error)) {
        return true;
    }
    mc_error_prefix(error, MC_TEXT("group %zu", index + 1));
    return false;
}

/* 11.2.1, 11.2.2 */
static bool take_preamble(block_decoder *self, mc_error *error)
{
    return take_control(self, MC_ISO5652_TERM_1, "TERM 1", "11.2.1", error) &&
           take_control(self, MC_ISO5652_SEC_1, "SEC 1", "11.2.1", error) &&
           take_syncs(self, MC_ISO5652_AMBLE_SYNCS, "11.2.1", error) &&
           take_control(self, MC_ISO5652_MARK_1, "MARK 1", "11.2.2", error);
}

/* 11.2.3, where 11.2.4 calls for it. */
static bool take_resync(block_decoder *self, mc_error *error)
{
    return take_control(self, MC_ISO5652_MARK_2, "MARK 2", "11.2.4", error) &&
           take_syncs(self, 2, "11.2.3", error) &&
           take_control(self, MC_ISO5652_MARK_1, "MARK 1", "11.2.3", error);
}

/* No field gives the number of data groups. They end at the END MARK, which is no code of 9. */
static bool at_end_mark(const block_decoder *self)
{
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        if (next_cells(self, lane) != MC_ISO5652_END_MARK) {
            return false;
        }
    }
    return true;
}

/* 11.2.4, 11.2.5 */
static bool take_groups(block_decoder *self, mc_buffer *data, mc_error *error)
{
    size_t count = 0;
    for (; !at_end_mark(self); count++) {
        mc_iso5652_group group;
        const bool resync = count > 0 && count % MC_ISO5652_RESYNC_GROUPS == 0;
        if ((resync && !take_resync(self, error)) || !take_group(self, count, &group, error) ||
            !mc_iso5652_decode_data_group(&group, data, error)) {
            return false;
        }
    }
    self->row += ROWS;
    mc_iso5652_group residual;
    mc_iso5652_group crc;
    return take_group(self, count, &residual, error) && take_group(self, count + 1, &crc, error) &&
           mc_iso5652_decode_last_groups(&residual, &crc, data, error);
}

/* 11.2.6, 11.2.7. The last cell of TERM 2 is X. */
static bool take_postamble(block_decoder *self, mc_error *error)
{
    return take_control(self, MC_ISO5652_MARK_2, "MARK 2", "11.2.6", error) &&
           take_syncs(self, MC_ISO5652_AMBLE_SYNCS, "11.2.7", error) &&
           take_control(self, MC_ISO5652_SEC_2, "SEC 2", "11.2.7", error) &&
           take_pattern(self, MC_ISO5652_TERM_2, 1, "TERM 2", "11.2.7", error);
}

/* A gap follows. 10.1: X has returned each track to the polarity with which it started. */
static bool check_erase_state(const block_decoder *self, mc_error *error)
{
    const mc_burst *const burst = self->burst;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        if (mc_bits_past_last_one(burst->lane[lane], 0, burst->windows) >
            self->start[lane] + self->row) {
            return MC_DEPARTURE(error, "11.3", "no erased gap follows in track %u", lane + 1);
        }
        if (mc_bits_count_ones(burst->lane[lane], 0, burst->windows) % 2 != 0) {
            return MC_DEPARTURE(error, "10.1", "X does not return track %u to the erase state",
                                lane + 1);
        }
    }
    return true;
}

bool mc_iso5652_decode_block(const mc_burst *burst, mc_buffer *data, mc_error *error)
{
    block_decoder self = {.burst = burst};
    /* TERM 1 starts with a ONE, so each track is aligned on its first transition. */
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        self.start[lane] = mc_bits_next_one(burst->lane[lane], 0, burst->windows);
    }
    data->size = 0;
    return take_preamble(&self, error) && take_groups(&self, data, error) &&
           take_postamble(&self, error) && check_erase_state(&self, error);
}
