/* ISO 5652: decodes a flawless block by table, and gives up at the first thing out of order. */
#include "reference/iso5652/flawless.h"

#include "reference/iso5652/tail.h"

/* The fields of mc_iso5652_share.checks. Each of the eighteen codes has its own bit for "invalid",
 * so that two such cannot cancel. */
enum { AUXILIARY_AT = 0, CRC_AT = 16, PARITY_AT = 25, ECC_AT = 33, INVALID_AT = 41 };

enum {
    ROWS = MC_ISO5652_SUBGROUP_ROWS,
    FRAME_ROWS = MC_ISO5652_AMBLE_ROWS + ROWS, /* either amble with its MARK */
    BATCH = 5,                                 /* groups whose cells one load brings */
    REGISTER_MASK = MC_ISO5652_REGISTER_VALUES - 1
};

static mc_iso5652_share share_of(unsigned lane, unsigned line)
{
    mc_iso5652_lines lines = {{0}};
    lines.track[lane] = (uint8_t)line;
    const mc_iso5652_group group = mc_iso5652_group_of(&lines);
    mc_iso5652_registers registers = {0};
    mc_iso5652_run_group(&registers, &group);
    mc_iso5652_share share = {0, registers.auxiliary << AUXILIARY_AT | registers.crc << CRC_AT};
    share.checks |= (uint64_t)line << PARITY_AT | (uint64_t)mc_iso5652_syndrome_of(&lines).ecc
                                                      << ECC_AT;
    for (unsigned i = 0; i < MC_ISO5652_GROUP_SIZE; i++) {
        share.bytes |= (uint64_t)(uint8_t)group.at[i] << (8 * i);
    }
    return share;
}

void mc_iso5652_tables_init(mc_iso5652_tables *tables)
{
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        for (unsigned half = 0; half < 2; half++) {
            const mc_iso5652_share invalid = {0, (uint64_t)1 << (INVALID_AT + 2 * lane + half)};
            for (unsigned code = 0; code < MC_COUNT(mc_iso5652_value_of); code++) {
                const unsigned value = mc_iso5652_value_of[code];
                tables->share[lane][half][code] = value == MC_ISO5652_NO_CODE
                                                      ? invalid
                                                      : share_of(lane, half ? value : value << 4);
            }
        }
    }
    const mc_iso5652_group zeros = {{0}};
    for (unsigned value = 0; value < MC_ISO5652_REGISTER_VALUES; value++) {
        mc_iso5652_registers registers = {value, value};
        mc_iso5652_run_group(&registers, &zeros);
        tables->auxiliary[value] = (uint16_t)registers.auxiliary;
        tables->crc[value] = (uint16_t)registers.crc;
    }
}

typedef struct reader {
    const mc_iso5652_tables *tables;
    const mc_burst *view;
    size_t start[MC_ISO5652_TRACKS];
    size_t row; /* from each track's start */
    uint8_t *out;
    mc_iso5652_registers registers;
    uint64_t faults;                   /* stays 0 */
    uint64_t cells[MC_ISO5652_TRACKS]; /* the sum of all that were read, for the count's parity */
} reader;

/* Reads `count` groups, at most BATCH. Writes a byte past their data. */
static inline void read_batch(reader *r, unsigned count)
{
    mc_iso5652_share sums[BATCH] = {{0}};
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        uint64_t cells =
            mc_bits_at(r->view->lane[lane], r->start[lane] + r->row, count * MC_ISO5652_GROUP_ROWS);
        r->cells[lane] ^= cells;
#pragma GCC unroll 5
        for (unsigned i = count; i-- > 0; cells >>= MC_ISO5652_GROUP_ROWS) {
            const mc_iso5652_share *const first = &r->tables->share[lane][0][cells >> ROWS & 0x1F];
            const mc_iso5652_share *const second = &r->tables->share[lane][1][cells & 0x1F];
            sums[i].bytes ^= first->bytes ^ second->bytes;
            sums[i].checks ^= first->checks ^ second->checks;
        }
    }
    mc_iso5652_registers registers = r->registers;
    uint64_t faults = 0;
    uint8_t *const out = r->out;
#pragma GCC unroll 5
    for (unsigned i = 0; i < count; i++) {
        const uint64_t checks = sums[i].checks;
        mc_put_le(out + i * MC_ISO5652_GROUP_DATA, 8, sums[i].bytes);
        faults |= checks >> PARITY_AT ^ 0xFF;
        registers.auxiliary = r->tables->auxiliary[registers.auxiliary] ^
                              ((unsigned)(checks >> AUXILIARY_AT) & REGISTER_MASK);
        registers.crc =
            r->tables->crc[registers.crc] ^ ((unsigned)(checks >> CRC_AT) & REGISTER_MASK);
    }
    r->registers = registers;
    r->faults |= faults;
    r->out += count * MC_ISO5652_GROUP_DATA;
    r->row += count * MC_ISO5652_GROUP_ROWS;
}

static void read_groups(reader *r, size_t count)
{
    for (; count >= BATCH; count -= BATCH) {
        read_batch(r, BATCH);
    }
    for (; count > 0; count--) {
        read_batch(r, 1);
    }
}

/* Passes `count` rows that are `pattern` in every track, except in the rows of `free`. */
static void expect(reader *r, uint64_t pattern, unsigned count, uint64_t free)
{
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        const uint64_t cells = mc_bits_at(r->view->lane[lane], r->start[lane] + r->row, count);
        r->cells[lane] ^= cells;
        r->faults |= (cells & ~free) ^ pattern;
    }
    r->row += count;
}

/* The N for which a block has `rows` rows, or two more. */
static bool data_groups_in(size_t rows, size_t *groups)
{
    const size_t least = mc_iso5652_block_rows(0);
    const size_t period = MC_ISO5652_RESYNC_GROUPS + MC_ISO5652_RESYNC_ROWS / MC_ISO5652_GROUP_ROWS;
    if (rows + 2 < least) {
        return false;
    }
    const size_t slots = (rows + 2 - least) / MC_ISO5652_GROUP_ROWS;
    *groups = slots - slots / period * (period - MC_ISO5652_RESYNC_GROUPS);
    return true;
}

/* Finds each track's start, and the N that makes every track end with its TERM 2. */
static bool measure(reader *r, size_t *groups)
{
    const mc_burst *const view = r->view;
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
        r->start[lane] = start;
    }
    return rows > 0;
}

static bool read_stretches(reader *r, mc_iso5652_framing *framing, size_t groups, mc_error *error)
{
    framing->stretch_count = 0;
    while (r->faults == 0) {
        mc_iso5652_stretch *const stretch = mc_iso5652_add_stretch(framing, error);
        if (!stretch) {
            return false;
        }
        stretch->groups = mc_min_size(groups, MC_ISO5652_RESYNC_GROUPS);
        read_groups(r, stretch->groups);
        groups -= stretch->groups;
        if (groups == 0) {
            stretch->groups += 2;
            return true;
        }
        expect(r, MC_ISO5652_RESYNC, MC_ISO5652_RESYNC_ROWS, 0);
        stretch->resync_rows = MC_ISO5652_RESYNC_ROWS;
        stretch->resync_cells = MC_ISO5652_RESYNC;
    }
    return false;
}

static mc_iso5652_tail read_tail(reader *r, size_t groups)
{
    const mc_iso5652_registers registers = r->registers;
    const uint8_t *const bytes = r->out;
    expect(r, MC_ISO5652_END_MARK, ROWS, 0);
    read_groups(r, 2);
    mc_iso5652_group last[2] = {0};
    for (unsigned i = 0; i < 2 * MC_ISO5652_GROUP_DATA; i++) {
        last[i / MC_ISO5652_GROUP_DATA].at[i % MC_ISO5652_GROUP_DATA] =
            mc_iso5652_with_parity(bytes[i]);
    }
    return mc_iso5652_read_tail(registers, groups, last);
}

static mc_iso5652_amble amble_of(uint8_t mark, uint8_t second, uint8_t terminator)
{
    mc_iso5652_amble amble = {.rows = FRAME_ROWS, .subgroup = {mark}};
    memset(amble.subgroup + 1, MC_ISO5652_SYNC, MC_ISO5652_AMBLE_SYNCS);
    amble.subgroup[1 + MC_ISO5652_AMBLE_SYNCS] = second;
    amble.subgroup[2 + MC_ISO5652_AMBLE_SYNCS] = terminator;
    return amble;
}

static void describe(const reader *r, size_t groups, const mc_iso5652_tail *tail,
                     mc_iso5652_decoder *decoder)
{
    mc_iso5652_framing *const framing = &decoder->framing;
    mc_iso5652_places starts;
    size_t latest = 0;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        starts.row[lane] = (int64_t)r->start[lane];
        latest = mc_max_size(latest, r->start[lane]);
    }
    framing->start = mc_iso5652_median(&starts);
    framing->end = framing->start + (int64_t)r->row;
    framing->past = (int64_t)(latest + r->row);
    decoder->block = (mc_iso5652_block){
        .reading = MC_ISO5652_READ,
        .trusted = true,
        .data = decoder->data.data,
        .as_read = decoder->data.data,
        .size = groups * MC_ISO5652_GROUP_DATA + tail->bytes,
        .opening = amble_of(MC_ISO5652_MARK_1, MC_ISO5652_SEC_1, MC_ISO5652_TERM_1),
        .closing = amble_of(MC_ISO5652_MARK_2, MC_ISO5652_SEC_2, MC_ISO5652_TERM_2),
        .stretches = framing->stretches,
        .stretch_count = framing->stretch_count,
        .groups = groups + 2,
        .has_end_mark = true,
        .end_mark = MC_ISO5652_END_MARK,
        .groups_after_end_mark = 2,
        .tail = *tail,
        .skew_rows = (unsigned)latest, /* a burst starts with its earliest track */
    };
}

bool mc_iso5652_decode_flawless(const mc_iso5652_tables *tables, mc_iso5652_decoder *decoder,
                                const mc_burst *view, mc_error *error)
{
    enum { HALF_SYNCS = MC_ISO5652_AMBLE_SYNCS / 2 * ROWS };
    const uint64_t syncs = mc_iso5652_ones(HALF_SYNCS);
    reader r = {.tables = tables, .view = view};
    size_t groups = 0;
    decoder->data.size = 0;
    if (!measure(&r, &groups) ||
        !mc_buffer_reserve(&decoder->data, (groups + 3) * MC_ISO5652_GROUP_DATA, error)) {
        return false;
    }
    r.out = decoder->data.data;
    expect(&r, (uint64_t)(MC_ISO5652_TERM_1 << ROWS | MC_ISO5652_SEC_1) << HALF_SYNCS | syncs,
           2 * ROWS + HALF_SYNCS, 0);
    expect(&r, syncs << ROWS | MC_ISO5652_MARK_1, HALF_SYNCS + ROWS, 0);
    if (!read_stretches(&r, &decoder->framing, groups, error)) {
        return false;
    }
    const mc_iso5652_tail tail = read_tail(&r, groups);
    expect(&r, (uint64_t)MC_ISO5652_MARK_2 << HALF_SYNCS | syncs, ROWS + HALF_SYNCS, 0);
    expect(&r, syncs << 2 * ROWS | MC_ISO5652_SEC_2 << ROWS | MC_ISO5652_TERM_2,
           HALF_SYNCS + 2 * ROWS, 1);
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        r.faults |= (uint64_t)__builtin_parityll(r.cells[lane]);
    }
    if (r.faults != 0 || !mc_iso5652_tail_agrees(&tail)) {
        return false;
    }
    describe(&r, groups, &tail, decoder);
    return true;
}
