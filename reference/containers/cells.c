/* The .cells file, version 1; docs/formats.md has the layout. */
#include "reference/containers/container.h"

#include "reference/base/bytes.h"

#include <inttypes.h>

enum {
    HEADER_SIZE = 32,
    HEAD_SIZE = 24,
    VERSION = 1,
    FLAG_WHOLE = 1,
    FLAG_FROM_DATUM = 2,
    MAX_AT_ONCE = 4 << 20, /* bytes; a longer run is given in pieces, by seeking */
    PIECE_BYTES = 64 << 10
};

/* Keeps all arithmetic on positions far from overflow: a million kilometres. */
static const int64_t farthest_nm = 1000000000000000000;

static const char signature[8] = {'M', 'A', 'G', 'C', 'E', 'L', 'L', 'S'};

typedef struct cells_reader {
    mc_input *input;
    bool ended;

    /* The order of the runs, by their transitions, since blank windows mean nothing. */
    uint64_t offset; /* of the run in hand */
    bool begun;
    uint32_t pass;
    uint64_t passes_seen; /* a bit for each of the first 64 */
    int64_t reached_nm;   /* the middle of the last transition's window */

    /* A run that is being given in pieces. */
    mc_run long_run;
    uint64_t long_offset;
    uint32_t given;
    uint8_t *pieces;
    mc_source *copy; /* of that run, where the input cannot seek */
} cells_reader;

static size_t lane_bytes(uint32_t windows)
{
    return ((size_t)windows + 7) / 8;
}

static bool next_piece(cells_reader *reader, mc_run *run, mc_error *error)
{
    mc_source *const source = reader->copy ? reader->copy : reader->input->source;
    const mc_run *const whole = &reader->long_run;
    *run = *whole;
    run->position_nm = mc_run_position(whole, reader->given);
    run->windows = (uint32_t)mc_min_size(whole->windows - reader->given, (size_t)8 * PIECE_BYTES);
    for (unsigned lane = 0; lane < reader->input->runs.info.lanes; lane++) {
        const uint64_t offset =
            reader->long_offset + (uint64_t)lane * lane_bytes(whole->windows) + reader->given / 8;
        const uint8_t *const data =
            mc_source_seek(source, offset, error)
                ? mc_source_take(source, lane_bytes(run->windows), "a run", error)
                : NULL;
        if (!data) {
            return false;
        }
        run->lane[lane] =
            memcpy(reader->pieces + (size_t)lane * PIECE_BYTES, data, lane_bytes(run->windows));
    }
    reader->given += run->windows;
    return true;
}

static bool read_lanes(cells_reader *reader, mc_run *run, mc_error *error)
{
    mc_source *const source = reader->input->source;
    const unsigned lanes = reader->input->runs.info.lanes;
    const size_t bytes = lane_bytes(run->windows);
    if ((uint64_t)bytes * lanes <= MAX_AT_ONCE) {
        const uint8_t *const data = mc_source_take(source, bytes * lanes, "a run", error);
        for (unsigned lane = 0; data && lane < lanes; lane++) {
            run->lane[lane] = data + lane * bytes;
        }
        return data != NULL;
    }
    uint64_t size;
    reader->long_run = *run;
    reader->long_offset = mc_source_offset(source);
    reader->given = 0;
    reader->pieces = reader->pieces ? reader->pieces : mc_allocate(lanes, PIECE_BYTES, error);
    mc_source_close(reader->copy);
    reader->copy = NULL;
    /* One lane is read in order, so only several need to seek. */
    if (lanes > 1 && !mc_source_known_size(source, &size)) {
        reader->copy = mc_source_detach(source, (uint64_t)bytes * lanes, error);
    }
    return !mc_failed(error) && next_piece(reader, run, error);
}

static bool read_end(cells_reader *reader, const uint8_t *head, uint64_t offset, mc_error *error)
{
    static const uint8_t zeros[HEAD_SIZE - 4] = {0};
    reader->ended = true;
    if (memcmp(head + 4, zeros, sizeof zeros) != 0) {
        return MC_ERROR_AT(error, MC_ERROR_CORRUPT, offset, "the fields of END are not all 0");
    }
    return false;
}

static bool read_run(cells_reader *reader, mc_run *run, mc_error *error)
{
    mc_source *const source = reader->input->source;
    if (reader->given < reader->long_run.windows) {
        return next_piece(reader, run, error);
    }
    while (!reader->ended) {
        const uint64_t offset = mc_source_offset(source);
        const uint8_t *const head = mc_source_take(source, HEAD_SIZE, "a RUN or END head", error);
        if (!head) {
            return false;
        }
        if (memcmp(head, "END ", 4) == 0) {
            return read_end(reader, head, offset, error);
        }
        if (memcmp(head, "RUN ", 4) != 0) {
            return MC_ERROR_AT(error, MC_ERROR_CORRUPT, offset, "a record is neither RUN nor END");
        }
        *run = (mc_run){.pass = mc_le32(head + 4),
                        .position_nm = (int64_t)mc_le64(head + 8),
                        .window_pm = mc_le32(head + 16),
                        .windows = mc_le32(head + 20)};
        reader->offset = offset;
        run->backward = reader->input->runs.info.serpentine && run->pass == 2;
        if (run->position_nm > farthest_nm || run->position_nm < -farthest_nm) {
            return MC_ERROR_AT(error, MC_ERROR_CORRUPT, offset,
                               "a run lies at %" PRId64 " nm, which no medium has",
                               run->position_nm);
        }
        if (run->windows > 0) {
            return run->window_pm > 0 ? read_lanes(reader, run, error)
                                      : MC_ERROR_AT(error, MC_ERROR_CORRUPT, offset,
                                                    "a run has windows of length 0");
        }
    }
    return false;
}

/* The windows of byte `at` that have a transition on any lane. */
static unsigned transitions_at(const mc_run *run, unsigned lanes, size_t at)
{
    unsigned bits = 0;
    for (unsigned lane = 0; lane < lanes; lane++) {
        bits |= run->lane[lane][at];
    }
    return at + 1 < lane_bytes(run->windows) ? bits : bits & 0xFF80U >> (run->windows - 1) % 8;
}

/* False for a blank run. */
static bool find_transitions(const mc_run *run, unsigned lanes, uint32_t *first, uint32_t *last)
{
    size_t low = 0;
    size_t high = lane_bytes(run->windows) - 1;
    while (low <= high && transitions_at(run, lanes, low) == 0) {
        low++;
    }
    if (low > high) {
        return false;
    }
    while (transitions_at(run, lanes, high) == 0) {
        high--;
    }
    *first = (uint32_t)(8 * low) + (uint32_t)__builtin_clz(transitions_at(run, lanes, low) << 24);
    *last = (uint32_t)(8 * high) + 7 - (uint32_t)__builtin_ctz(transitions_at(run, lanes, high));
    return true;
}

/* Half-Wraps that were written in the wrong order are the recording's fault, not the file's. */
static void check_pass(const cells_reader *reader, uint32_t pass)
{
    const bool again = pass < 64 ? reader->passes_seen >> pass & 1 : pass < reader->pass;
    if (again || (pass < reader->pass && !reader->input->runs.info.serpentine)) {
        mc_notice(reader->input->context, again ? MC_NOTICE_CORRUPT : MC_NOTICE_SUSPECT,
                  MC_TEXT("offset %" PRIu64, reader->offset),
                  "the runs go back from pass %" PRIu32 " to pass %" PRIu32, reader->pass, pass);
    }
}

static void check_order(cells_reader *reader, const mc_run *run)
{
    uint32_t first;
    uint32_t last;
    if (!find_transitions(run, reader->input->runs.info.lanes, &first, &last)) {
        return;
    }
    const int64_t start = mc_run_position(run, first);
    const int64_t behind = run->backward ? start - reader->reached_nm : reader->reached_nm - start;
    if (reader->begun && run->pass != reader->pass) {
        check_pass(reader, run->pass);
    } else if (reader->begun && behind > 1) {
        mc_notice(reader->input->context, MC_NOTICE_CORRUPT,
                  MC_TEXT("offset %" PRIu64, reader->offset),
                  "the runs go backward: this one starts %.4f mm before the one ahead of it ends",
                  (double)behind * 1e-6);
    }
    reader->begun = true;
    reader->pass = run->pass;
    reader->passes_seen |= run->pass < 64 ? (uint64_t)1 << run->pass : 0;
    reader->reached_nm = (mc_run_position(run, last) + mc_run_position(run, last + 1)) / 2;
}

static bool next_run(void *state, mc_run *run, mc_error *error)
{
    if (!read_run(state, run, error)) {
        return false;
    }
    check_order(state, run);
    return true;
}

static int probe_cells(mc_source *source, const char *name)
{
    (void)name;
    const uint8_t *data;
    return mc_source_peek(source, sizeof signature, &data) >= sizeof signature &&
                   memcmp(data, signature, sizeof signature) == 0
               ? MC_BID_SIGNATURE
               : MC_BID_NONE;
}

static void release_reader(void *state)
{
    cells_reader *const reader = state;
    mc_source_close(reader->copy);
    free(reader->pieces);
    free(reader);
}

static bool read_header(mc_source *source, mc_runs_info *info, mc_error *error)
{
    const uint8_t *const header = mc_source_take(source, HEADER_SIZE, "the header", error);
    if (!header) {
        return false;
    }
    if (memcmp(header, signature, sizeof signature) != 0) {
        return MC_ERROR_AT(error, MC_ERROR_CORRUPT, 0, "the file does not start with MAGCELLS");
    }
    if (mc_le16(header + 8) != VERSION) {
        return MC_ERROR_AT(error, MC_ERROR_UNSUPPORTED, 8,
                           "this is version %u of .cells; we read version %d", mc_le16(header + 8),
                           VERSION);
    }
    const uint32_t flags = mc_le32(header + 12);
    info->lanes = mc_le16(header + 10);
    info->whole = flags & FLAG_WHOLE;
    info->from_datum = flags & FLAG_FROM_DATUM;
    memcpy(info->standard, header + 16, MC_STANDARD_ID_SIZE - 1);
    if (info->lanes == 0 || info->lanes > MC_MAX_LANES) {
        return MC_ERROR_AT(error, MC_ERROR_CORRUPT, 10, "the header gives %u lanes", info->lanes);
    }
    if (flags & ~(uint32_t)(FLAG_WHOLE | FLAG_FROM_DATUM)) {
        return MC_ERROR_AT(error, MC_ERROR_CORRUPT, 12, "the flags %08" PRIX32 " have unknown bits",
                           flags);
    }
    return true;
}

static bool open_cells(mc_input *input, mc_error *error)
{
    cells_reader *const reader = mc_allocate(1, sizeof *reader, error);
    if (!reader) {
        return false;
    }
    input->state = reader;
    input->release = release_reader;
    input->runs = (mc_run_reader){.state = reader, .next = next_run};
    if (!read_header(input->source, &input->runs.info, error)) {
        return false;
    }
    input->excerpt = input->excerpt || !input->runs.info.whole;
    reader->input = input;
    return true;
}

typedef struct cells_writer {
    mc_sink *sink;
    unsigned lanes;
} cells_writer;

static bool begin_cells(void *state, const mc_runs_info *info, mc_error *error)
{
    cells_writer *const writer = state;
    uint8_t header[HEADER_SIZE] = {0};
    memcpy(header, signature, sizeof signature);
    mc_put_le(header + 8, 2, VERSION);
    mc_put_le(header + 10, 2, info->lanes);
    mc_put_le(header + 12, 4,
              (info->whole ? FLAG_WHOLE : 0U) | (info->from_datum ? FLAG_FROM_DATUM : 0U));
    memcpy(header + 16, info->standard, strnlen(info->standard, MC_STANDARD_ID_SIZE - 1));
    writer->lanes = info->lanes;
    return mc_sink_write(writer->sink, header, sizeof header, error);
}

static bool put_run(void *state, const mc_run *run, mc_error *error)
{
    const cells_writer *const writer = state;
    if (run->windows == 0) {
        return true;
    }
    uint8_t head[HEAD_SIZE] = {'R', 'U', 'N', ' '};
    mc_put_le(head + 4, 4, run->pass);
    mc_put_le(head + 8, 8, (uint64_t)run->position_nm);
    mc_put_le(head + 16, 4, run->window_pm);
    mc_put_le(head + 20, 4, run->windows);
    bool written = mc_sink_write(writer->sink, head, sizeof head, error);
    const size_t last = lane_bytes(run->windows) - 1;
    for (unsigned lane = 0; written && lane < writer->lanes; lane++) {
        const uint8_t tail = (uint8_t)(run->lane[lane][last] & 0xFF80U >> (run->windows - 1) % 8);
        written = mc_sink_write(writer->sink, run->lane[lane], last, error) &&
                  mc_sink_write(writer->sink, &tail, 1, error);
    }
    return written;
}

static bool finish_cells(void *state, mc_error *error)
{
    static const uint8_t end[HEAD_SIZE] = {'E', 'N', 'D', ' '};
    const cells_writer *const writer = state;
    return mc_sink_write(writer->sink, end, sizeof end, error);
}

static bool create_cells(mc_output *output, mc_error *error)
{
    cells_writer *const writer = mc_allocate(1, sizeof *writer, error);
    if (!writer) {
        return false;
    }
    writer->sink = output->sink;
    output->state = writer;
    output->release = free;
    output->finish = finish_cells;
    output->runs = (mc_run_writer){writer, begin_cells, put_run};
    return true;
}

const mc_container mc_cells_container = {
    .id = "cells",
    .title = "flux-transition windows of a tape",
    .extensions = "cells",
    .stream = MC_STREAM_RUNS,
    .evidence = MC_EVIDENCE_CELLS,
    .probe = probe_cells,
    .open = open_cells,
    .create = create_cells,
};
