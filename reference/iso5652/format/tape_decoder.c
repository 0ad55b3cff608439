/* ISO 5652, 11.3 and 12: a tape to its lead-in, blocks and tape marks. */
#include "reference/iso5652/format/plain_decoder.h"

#include "reference/departure.h"

#include <inttypes.h>

enum {
    /* So many empty rows part two bursts. The shortest gap of 11.3 has 2 430 of the longest rows
       that 5.3.1 allows. */
    GAP_ROWS = 2048,
    MAX_ROWS = 1 << 21, /* of a burst: a block of more than 1 MiB */
    SKEW_ROWS = 7,      /* 5.5 allows six, and a transition may lie anywhere in its window */
    MIN_MARK_TRANSITIONS = 250, /* 12.5 */
    MAX_MARK_TRANSITIONS = 400
};

/* What has been passed. */
typedef enum tape_part { NOTHING, ID_BURST, LEAD_IN } tape_part;

typedef struct tape_decoder {
    bool excerpt;
    tape_part passed;
    uint64_t blocks;
    mc_buffer data;
} tape_decoder;

static size_t first_row(const mc_burst *burst, unsigned lane)
{
    return mc_bits_next_one(burst->lane[lane], 0, burst->windows);
}

static size_t end_row(const mc_burst *burst, unsigned lane)
{
    return mc_bits_past_last_one(burst->lane[lane], 0, burst->windows);
}

static unsigned recorded_tracks(const mc_burst *burst)
{
    unsigned tracks = 0;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        tracks |= (unsigned)(first_row(burst, lane) < burst->windows) << lane;
    }
    return tracks;
}

static bool all_ones(const mc_burst *burst, unsigned lane, size_t from, size_t to)
{
    return from < to && mc_bits_count_ones(burst->lane[lane], from, to) == to - from;
}

/* 12.3. Track 1 is erased before and after the level burst, and so shows where that lies. G1 has no
 * least length, so the end of the ID burst may come first. The ARA ID burst may have errors; of
 * those, only missing pulses are let pass, since anything else might be a block. */
static bool take_ara_area(const mc_burst *burst, mc_error *error)
{
    const size_t start = first_row(burst, 0);
    const size_t end = end_row(burst, 0);
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        if (!mc_iso5652_has(MC_ISO5652_ID_TRACKS, lane) &&
            first_row(burst, lane) + SKEW_ROWS < start) {
            return MC_DEPARTURE(error, "12.2", "track %u is not erased before the ARA area",
                                lane + 1);
        }
        if (end < SKEW_ROWS || !all_ones(burst, lane, start + SKEW_ROWS, end - SKEW_ROWS)) {
            return MC_DEPARTURE(error, "12.3.1", "track %u is not all ONEs", lane + 1);
        }
        const bool goes_on = end_row(burst, lane) > end + SKEW_ROWS;
        if (goes_on != mc_iso5652_has(MC_ISO5652_ARA_ID_TRACKS, lane)) {
            return MC_DEPARTURE(error, "12.3.2", "track %u is %s after the ARA level burst",
                                lane + 1, goes_on ? "not erased" : "erased");
        }
    }
    return true;
}

/* 12.5 */
static bool take_tape_mark(const mc_burst *burst, mc_error *error)
{
    if (recorded_tracks(burst) != MC_ISO5652_MARK_TRACKS) {
        return MC_DEPARTURE(error, "12.5", "a tape mark leaves just tracks 3, 6 and 9 erased");
    }
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        if (mc_iso5652_has(MC_ISO5652_MARK_ERASED, lane)) {
            continue;
        }
        const size_t start = first_row(burst, lane);
        const size_t end = end_row(burst, lane);
        if (!all_ones(burst, lane, start, end)) {
            return MC_DEPARTURE(error, "12.5", "track %u is not all ONEs", lane + 1);
        }
        if (end - start < MIN_MARK_TRANSITIONS || end - start > MAX_MARK_TRANSITIONS) {
            return MC_DEPARTURE(error, "12.5", "track %u has %zu transitions", lane + 1,
                                end - start);
        }
    }
    return true;
}

/* A block starts with 10101 in track 1; the ARA area and a tape mark start with ONEs. */
static bool starts_with_ones(const mc_burst *burst)
{
    return mc_burst_cells(burst, 0, (int64_t)first_row(burst, 0), MC_ISO5652_SUBGROUP_ROWS) ==
           MC_ISO5652_SYNC;
}

/* 12.1 to 12.4. Returns false at the first block or tape mark, or at a departure. */
static bool take_lead_in(tape_decoder *self, const mc_burst *burst, mc_error *error)
{
    const unsigned tracks = recorded_tracks(burst);
    if (tracks == MC_ISO5652_ID_TRACKS) {
        self->passed = ID_BURST;
        return true;
    }
    const bool has_id_burst =
        self->passed == ID_BURST ||
        first_row(burst, (unsigned)__builtin_ctz(MC_ISO5652_ID_TRACKS)) + SKEW_ROWS <
            first_row(burst, 0);
    const bool required = self->passed == ID_BURST || !self->excerpt;
    self->passed = LEAD_IN;
    if (!has_id_burst && !self->excerpt) {
        return MC_DEPARTURE(error, "12.1", "the tape does not start with an ID burst");
    }
    if (tracks == MC_ISO5652_ALL_TRACKS && starts_with_ones(burst)) {
        return take_ara_area(burst, error);
    }
    return required && MC_DEPARTURE(error, "12.3", "no ARA level burst follows the ID burst");
}

static bool take_burst(tape_decoder *self, const mc_burst *burst, const mc_record_writer *records,
                       mc_error *error)
{
    if (burst->continues) {
        /* If it is shorter, the file has broken off, and the next read says so. */
        return burst->windows < MAX_ROWS ||
               MC_ERROR(error, MC_ERROR_LIMIT, "no gap follows within %d rows", MAX_ROWS);
    }
    if (self->passed != LEAD_IN && (take_lead_in(self, burst, error) || mc_failed(error))) {
        return !mc_failed(error);
    }
    if (burst->windows < MC_ISO5652_AMBLE_ROWS) {
        return MC_DEPARTURE(error, "11.3", "the gap is not erased");
    }
    if (starts_with_ones(burst)) {
        return take_tape_mark(burst, error) &&
               mc_record_put(records, &(mc_record){.kind = MC_RECORD_MARK}, error);
    }
    self->blocks++;
    if (!mc_iso5652_decode_block(burst, &self->data, error)) {
        mc_error_prefix(error, MC_TEXT("block %" PRIu64, self->blocks));
        return false;
    }
    return mc_record_put(records, &(mc_record){.data = self->data.data, .size = self->data.size},
                         error);
}

bool mc_iso5652_decode_tape(const mc_run_reader *runs, bool excerpt,
                            const mc_record_writer *records, mc_error *error)
{
    tape_decoder self = {.excerpt = excerpt};
    mc_bursts *const bursts = mc_bursts_open(runs, GAP_ROWS, MAX_ROWS, error);
    mc_burst burst;
    while (!mc_failed(error) && mc_bursts_next(bursts, &burst, error)) {
        if (!take_burst(&self, &burst, records, error)) {
            mc_error_prefix(error,
                            MC_TEXT("at %.1f mm", (double)mc_burst_position(&burst, 0) / 1e6));
        }
    }
    mc_bursts_close(bursts);
    mc_buffer_free(&self.data);
    return !mc_failed(error) && (excerpt || self.passed == LEAD_IN ||
                                 MC_DEPARTURE(error, "12.3", "the tape ends before its ARA area"));
}
