/* ISO 5652: decodes a block by table, and gives up at the first departure.
 *
 * The length of the burst gives the number of groups, and so the row of every sub-group. Each
 * code is looked up in a table of what it adds to the group's bytes, parity, ECC syndrome and
 * both CRC registers, so a group costs eighteen look-ups. The tables are computed from format/. */
#include "reference/iso5652/read/block/fast_path.h"

#include "reference/iso5652/diagnose/length_search.h"
#include "reference/iso5652/read/block/syndrome.h"

/* The fields of mc_iso5652_contribution.checks. Each of the eighteen codes has its own bit for
 * "invalid", so that two such cannot cancel. */
enum { AUXILIARY_AT = 0, CRC_AT = 16, PARITY_AT = 25, ECC_AT = 33, INVALID_AT = 41 };

enum {
    ROWS = MC_ISO5652_SUBGROUP_ROWS,
    FRAME_ROWS = MC_ISO5652_AMBLE_ROWS + ROWS, /* either amble with its MARK */
    BATCH = 5,                                 /* groups whose cells one load brings */
    REGISTER_MASK = MC_ISO5652_REGISTER_VALUES - 1
};

static mc_iso5652_contribution contribution_of(unsigned lane, unsigned line)
{
    mc_iso5652_lines lines = {{0}};
    lines.track[lane] = (uint8_t)line;
    const mc_iso5652_group group = mc_iso5652_group_of_fast(&lines);
    mc_iso5652_registers registers = {0};
    mc_iso5652_shift_group(&registers, &group);
    mc_iso5652_contribution contribution = {0, registers.auxiliary << AUXILIARY_AT | registers.crc
                                                                                         << CRC_AT};
    contribution.checks |=
        (uint64_t)line << PARITY_AT | (uint64_t)mc_iso5652_syndrome_of(&lines).ecc << ECC_AT;
    for (unsigned i = 0; i < MC_ISO5652_GROUP_SIZE; i++) {
        contribution.bytes |= (uint64_t)(uint8_t)group.at[i] << (8 * i);
    }
    return contribution;
}

void mc_iso5652_fast_tables_init(mc_iso5652_fast_tables *tables)
{
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        for (unsigned half = 0; half < 2; half++) {
            const mc_iso5652_contribution invalid = {0,
                                                     (uint64_t)1 << (INVALID_AT + 2 * lane + half)};
            for (unsigned code = 0; code < MC_COUNT(mc_iso5652_value_of); code++) {
                const unsigned value = mc_iso5652_value_of[code];
                tables->contribution[lane][half][code] =
                    value == MC_ISO5652_NO_CODE ? invalid
                                                : contribution_of(lane, half ? value : value << 4);
            }
        }
    }
    const mc_iso5652_group zeros = {{0}};
    for (unsigned value = 0; value < MC_ISO5652_REGISTER_VALUES; value++) {
        mc_iso5652_registers registers = {value, value};
        mc_iso5652_shift_group(&registers, &zeros);
        tables->auxiliary[value] = (uint16_t)registers.auxiliary;
        tables->crc[value] = (uint16_t)registers.crc;
    }
}

typedef struct fast_reader {
    const mc_iso5652_fast_tables *tables;
    const mc_burst *view;
    size_t start[MC_ISO5652_TRACKS];
    size_t row; /* from each track's start */
    uint8_t *out;
    mc_iso5652_registers registers;
    uint64_t mismatches;               /* stays 0 */
    uint64_t cells[MC_ISO5652_TRACKS]; /* the sum of all that were read, for the count's parity */
} fast_reader;

/* Reads `count` groups, at most BATCH. Writes a byte past their data. */
static inline void read_batch(fast_reader *self, unsigned count)
{
    mc_iso5652_contribution sums[BATCH] = {{0}};
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        uint64_t cells = mc_bits_at(self->view->lane[lane], self->start[lane] + self->row,
                                    count * MC_ISO5652_GROUP_ROWS);
        self->cells[lane] ^= cells;
#pragma GCC unroll 5
        for (unsigned i = count; i-- > 0; cells >>= MC_ISO5652_GROUP_ROWS) {
            const mc_iso5652_contribution *const first =
                &self->tables->contribution[lane][0][cells >> ROWS & 0x1F];
            const mc_iso5652_contribution *const second =
                &self->tables->contribution[lane][1][cells & 0x1F];
            sums[i].bytes ^= first->bytes ^ second->bytes;
            sums[i].checks ^= first->checks ^ second->checks;
        }
    }
    mc_iso5652_registers registers = self->registers;
    uint64_t mismatches = 0;
    uint8_t *const out = self->out;
#pragma GCC unroll 5
    for (unsigned i = 0; i < count; i++) {
        const uint64_t checks = sums[i].checks;
        mc_put_le(out + i * MC_ISO5652_GROUP_DATA, 8, sums[i].bytes);
        mismatches |= checks >> PARITY_AT ^ 0xFF;
        registers.auxiliary = self->tables->auxiliary[registers.auxiliary] ^
                              ((unsigned)(checks >> AUXILIARY_AT) & REGISTER_MASK);
        registers.crc =
            self->tables->crc[registers.crc] ^ ((unsigned)(checks >> CRC_AT) & REGISTER_MASK);
    }
    self->registers = registers;
    self->mismatches |= mismatches;
    self->out += count * MC_ISO5652_GROUP_DATA;
    self->row += count * MC_ISO5652_GROUP_ROWS;
}

static void read_groups(fast_reader *self, size_t count)
{
    for (; count >= BATCH; count -= BATCH) {
        read_batch(self, BATCH);
    }
    for (; count > 0; count--) {
        read_batch(self, 1);
    }
}

/* Passes `count` rows that are `pattern` in every track, except in the rows of `free`. */
static void expect(fast_reader *self, uint64_t pattern, unsigned count, uint64_t free)
{
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        const uint64_t cells =
            mc_bits_at(self->view->lane[lane], self->start[lane] + self->row, count);
        self->cells[lane] ^= cells;
        self->mismatches |= (cells & ~free) ^ pattern;
    }
    self->row += count;
}

/* The N for which a block has `rows` rows, or two more. */
static bool data_groups_in(size_t rows, size_t *groups)
{
    const size_t shortest = mc_iso5652_block_rows(0);
    const size_t period = MC_ISO5652_RESYNC_GROUPS + MC_ISO5652_RESYNC_ROWS / MC_ISO5652_GROUP_ROWS;
    if (rows + 2 < shortest) {
        return false;
    }
    const size_t slots = (rows + 2 - shortest) / MC_ISO5652_GROUP_ROWS;
    *groups = slots - slots / period * (period - MC_ISO5652_RESYNC_GROUPS);
    return true;
}

/* Finds each track's start, and the N that makes every track end with its TERM 2. */
static bool measure(fast_reader *self, size_t *groups)
{
    const mc_burst *const view = self->view;
    size_t rows = 0;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        const size_t start = mc_bits_next_one(view->lane[lane], 0, view->windows);
        const size_t length = mc_bits_past_last_one(view->lane[lane], start, view->windows) - start;
        if (lane == 0 && data_groups_in(length, groups)) {
            rows = mc_iso5652_block_rows(*groups);
        }
        if (start > MC_ISO5652_MAX_SKEW || (length != rows && length + 2 != rows)) {
            return false;
        }
        self->start[lane] = start;
    }
    return rows > 0;
}

static bool read_intervals(fast_reader *self, mc_iso5652_framer *framer, size_t groups,
                           mc_error *error)
{
    framer->interval_count = 0;
    while (self->mismatches == 0) {
        mc_iso5652_interval *const interval = mc_iso5652_add_interval(framer, error);
        if (!interval) {
            return false;
        }
        interval->groups = mc_min_size(groups, MC_ISO5652_RESYNC_GROUPS);
        read_groups(self, interval->groups);
        groups -= interval->groups;
        if (groups == 0) {
            interval->groups += 2;
            return true;
        }
        expect(self, MC_ISO5652_RESYNC, MC_ISO5652_RESYNC_ROWS, 0);
        interval->resync_rows = MC_ISO5652_RESYNC_ROWS;
        interval->resync_cells = MC_ISO5652_RESYNC;
    }
    return false;
}

static mc_iso5652_last_groups read_last_groups(fast_reader *self, size_t groups)
{
    const mc_iso5652_registers registers = self->registers;
    const uint8_t *const bytes = self->out;
    expect(self, MC_ISO5652_END_MARK, ROWS, 0);
    read_groups(self, 2);
    mc_iso5652_group last[2] = {0};
    for (unsigned i = 0; i < 2 * MC_ISO5652_GROUP_DATA; i++) {
        last[i / MC_ISO5652_GROUP_DATA].at[i % MC_ISO5652_GROUP_DATA] =
            mc_iso5652_with_parity(bytes[i]);
    }
    return mc_iso5652_compare_last_groups(registers, groups, last);
}

static void describe(const fast_reader *self, size_t groups,
                     const mc_iso5652_last_groups *last_groups, mc_iso5652_block_reader *reader)
{
    mc_iso5652_framer *const framer = &reader->framer;
    mc_iso5652_track_rows starts;
    size_t latest = 0;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        starts.row[lane] = (int64_t)self->start[lane];
        latest = mc_max_size(latest, self->start[lane]);
    }
    framer->start = mc_iso5652_median_row(&starts);
    framer->end = framer->start + (int64_t)self->row;
    framer->past = (int64_t)(latest + self->row);
    reader->block = (mc_iso5652_block){
        .status = MC_ISO5652_READ,
        .trusted = true,
        .flawless = true,
        .data = reader->data.data,
        .as_read = reader->data.data,
        .size = groups * MC_ISO5652_GROUP_DATA + last_groups->bytes,
        .preamble = mc_iso5652_right_preamble(),
        .postamble = mc_iso5652_right_postamble(),
        .intervals = framer->intervals,
        .interval_count = framer->interval_count,
        .groups = groups + 2,
        .has_end_mark = true,
        .end_mark = MC_ISO5652_END_MARK,
        .groups_after_end_mark = 2,
        .last_groups = *last_groups,
        .skew_rows = (unsigned)latest, /* a burst starts with its earliest track */
    };
}

bool mc_iso5652_read_block_fast(const mc_iso5652_fast_tables *tables,
                                mc_iso5652_block_reader *reader, const mc_burst *view,
                                mc_error *error)
{
    enum { HALF_SYNCS = MC_ISO5652_AMBLE_SYNCS / 2 * ROWS };
    const uint64_t syncs = mc_iso5652_ones(HALF_SYNCS);
    fast_reader self = {.tables = tables, .view = view};
    size_t groups = 0;
    reader->data.size = 0;
    if (!measure(&self, &groups) ||
        !mc_buffer_reserve(&reader->data, (groups + 3) * MC_ISO5652_GROUP_DATA, error)) {
        return false;
    }
    self.out = reader->data.data;
    expect(&self, (uint64_t)(MC_ISO5652_TERM_1 << ROWS | MC_ISO5652_SEC_1) << HALF_SYNCS | syncs,
           2 * ROWS + HALF_SYNCS, 0);
    expect(&self, syncs << ROWS | MC_ISO5652_MARK_1, HALF_SYNCS + ROWS, 0);
    if (!read_intervals(&self, &reader->framer, groups, error)) {
        return false;
    }
    const mc_iso5652_last_groups last_groups = read_last_groups(&self, groups);
    expect(&self, (uint64_t)MC_ISO5652_MARK_2 << HALF_SYNCS | syncs, ROWS + HALF_SYNCS, 0);
    expect(&self, syncs << 2 * ROWS | MC_ISO5652_SEC_2 << ROWS | MC_ISO5652_TERM_2,
           HALF_SYNCS + 2 * ROWS, 1);
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        self.mismatches |= (uint64_t)__builtin_parityll(self.cells[lane]);
    }
    if (self.mismatches != 0 || !mc_iso5652_last_groups_agree(&last_groups)) {
        return false;
    }
    reader->corrector.fruitless = 0;
    describe(&self, groups, &last_groups, reader);
    return true;
}
