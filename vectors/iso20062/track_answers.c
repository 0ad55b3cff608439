/* Known answers of ISO/IEC 20062: from the packets of a segment to the cells of a track. */
#include "vectors/iso20062/known_answers.h"

#include "reference/iso20062/format/encoder/track_encoder.h"

enum { BYTES = MC_ISO20062_PACKET_BYTES, WORDS = MC_ISO20062_PACKET_WORDS };

/* --- Addresses --- */

static const struct {
    const char *name;
    mc_iso20062_lpa lpa;
} addresses[] = {
    {"first-data", {MC_ISO20062_LPA_DATA}},
    {"data", {MC_ISO20062_LPA_DATA, 1, 1, .row = 2, .column = 3}},
    {"last-key-rewritten",
     {MC_ISO20062_LPA_DATA, 3, 5, .row = 31, .column = 31, .rewritten = true}},
    {"first-row-p", {MC_ISO20062_LPA_ROW_ECC}},
    {"row-q", {MC_ISO20062_LPA_ROW_ECC, 2, 4, .row = 19, .q = 1}},
    {"column-p-rewritten", {MC_ISO20062_LPA_COLUMN_ECC, 1, 3, .column = 6, .rewritten = true}},
    {"last-column-q", {MC_ISO20062_LPA_COLUMN_ECC, 3, 5, .column = 31, .q = 1}},
    {"diagonal-p", {MC_ISO20062_LPA_DIAGONAL_ECC, 0, 1, .diagonal = 1}},
    {"last-diagonal-q", {MC_ISO20062_LPA_DIAGONAL_ECC, 3, 5, .diagonal = 31, .q = 1}},
    {"special-0-q", {MC_ISO20062_LPA_SPECIAL_ECC, .q = 1}},
    {"special-1-p", {MC_ISO20062_LPA_SPECIAL_ECC, 2, 5, .s = 1}},
    {"normal-control", {MC_ISO20062_LPA_CONTROL, .type = MC_ISO20062_NORMAL}},
    {"pre-data-dummy", {MC_ISO20062_LPA_CONTROL, 3, .type = MC_ISO20062_PRE_DUMMY}},
};

void mc_iso20062_answer_lpa(const mc_answer_writer *writer, mc_error *error)
{
    for (size_t i = 0; i < MC_COUNT(addresses); i++) {
        const mc_iso20062_lpa *const lpa = &addresses[i].lpa;
        const mc_answer_number parameters[] = {{"kind", lpa->kind},
                                               {"buffer", lpa->buffer},
                                               {"segment", lpa->segment},
                                               {"row", lpa->row},
                                               {"column", lpa->column},
                                               {"diagonal", lpa->diagonal},
                                               {"s", lpa->s},
                                               {"q", lpa->q},
                                               {"type", lpa->type},
                                               {"r", lpa->rewritten},
                                               {0}};
        uint8_t bytes[2];
        mc_put_be(bytes, sizeof bytes, mc_iso20062_pack_lpa(lpa));
        mc_answer_put(writer,
                      &(mc_answer){addresses[i].name, MC_ANSWER_BYTES(bytes, 0),
                                   MC_ANSWER_BYTES(bytes, sizeof bytes), parameters},
                      error);
    }
}

void mc_iso20062_answer_order(const mc_answer_writer *writer, mc_error *error)
{
    static const struct {
        unsigned gsa, data, overhead;
    } segments[] = {{0, 1, 1},    {1, 31, 1},   {5, 32, 1},    {6, 33, 2},          {7, 247, 32},
                    {23, 992, 1}, {24, 993, 3}, {25, 1022, 1}, {0xFFFFFF, 1023, 1}, {2, 992, 32}};
    for (size_t i = 0; i < MC_COUNT(segments); i++) {
        uint16_t order[MC_ISO20062_SEGMENT_PACKETS];
        uint8_t lpas[MC_ISO20062_SEGMENT_PACKETS][2];
        const unsigned count = mc_iso20062_writing_order(
            segments[i].data, MC_ISO20062_DATA_AREA_PACKETS - segments[i].overhead, order);
        for (unsigned turn = 0; turn < count; turn++) {
            const mc_iso20062_lpa lpa = mc_iso20062_lpa_for(&(mc_iso20062_address){
                .position = order[turn],
                .sequence = (uint8_t)(segments[i].gsa % MC_ISO20062_SEQUENCE_NUMBERS)});
            mc_put_be(lpas[turn], 2, mc_iso20062_pack_lpa(&lpa));
        }
        const mc_answer_number parameters[] = {{"gsa", segments[i].gsa},
                                               {"data_packets", segments[i].data},
                                               {"overhead_packets", segments[i].overhead},
                                               {0}};
        mc_answer_put(
            writer,
            &(mc_answer){MC_TEXT("data-%u-overhead-%u", segments[i].data, segments[i].overhead),
                         MC_ANSWER_BYTES(*lpas, 0), MC_ANSWER_BYTES(*lpas, 2 * count), parameters},
            error);
    }
}

/* --- Track Packets --- */

typedef struct bench {
    mc_iso20062_track_encoder encoder;
    mc_iso20062_track_plan plan;
} bench;

static bench *open_bench(mc_error *error)
{
    bench *const self = mc_allocate(1, sizeof *self, error);
    if (self) {
        mc_iso20062_codes_init(&self->encoder.codes);
        mc_iso20062_modulation_init(&self->encoder.modulation);
    }
    return self;
}

static void close_bench(bench *self)
{
    if (self) {
        mc_bits_free(&self->encoder.cells);
        free(self);
    }
}

/* The `turn` gives it a VPA and an LPA. */
static void make_packet(const bench *self, size_t turn, const uint8_t *data,
                        mc_iso20062_track_packet *packet)
{
    static const uint16_t vpas[] = {1, 2, 0x00FF, 0x0100, 0x1234, 0xFFFF};
    mc_iso20062_start_packet(packet, vpas[turn % MC_COUNT(vpas)],
                             &addresses[turn % MC_COUNT(addresses)].lpa, data);
    mc_iso20062_add_crc(&self->encoder.codes, packet);
    mc_iso20062_add_ecc(&self->encoder.codes, MC_ISO20062_TIMES_X2, packet);
}

void mc_iso20062_answer_track_packet(const mc_answer_writer *writer, mc_error *error)
{
    bench *const self = open_bench(error);
    size_t turn = 0;
    for (mc_answer_inputs in = {BYTES, BYTES}; mc_answer_next_input(&in, error); turn++) {
        mc_iso20062_track_packet packet;
        make_packet(self, turn, in.data, &packet);
        const uint8_t *const recorded = packet.bytes + MC_ISO20062_AT_LPA;
        const mc_answer_number parameters[] = {
            {"vpa", mc_be16(packet.bytes)}, {"lpa", mc_be16(recorded)}, {0}};
        mc_answer_put(writer,
                      &(mc_answer){in.name, MC_ANSWER_BYTES(in.data, in.size),
                                   MC_ANSWER_BYTES(recorded, WORDS), parameters},
                      error);
    }
    close_bench(self);
}

void mc_iso20062_answer_vpa(const mc_answer_writer *writer, mc_error *error)
{
    bench *const self = open_bench(error);
    size_t turn = 0;
    for (mc_answer_inputs in = {BYTES, BYTES}; mc_answer_next_input(&in, error); turn++) {
        mc_iso20062_track_packet packet;
        uint8_t vpa[2];
        make_packet(self, turn, in.data, &packet);
        memset(packet.bytes + MC_ISO20062_AT_VPA, 0, sizeof vpa);
        mc_put_be(vpa, sizeof vpa, mc_iso20062_solve_vpa(&self->encoder.codes, &packet));
        mc_answer_put(writer,
                      &(mc_answer){in.name,
                                   MC_ANSWER_BYTES(packet.bytes + MC_ISO20062_AT_LPA, WORDS),
                                   MC_ANSWER_BYTES(vpa, sizeof vpa)},
                      error);
    }
    close_bench(self);
}

/* --- Cells --- */

#define STATE(state)                                                                               \
    ((const mc_answer_number[]){{"dsv", mc_iso20062_dsv(state)},                                   \
                                {"level", mc_iso20062_level(state)},                               \
                                {"run", mc_iso20062_run(state)},                                   \
                                {0}})

/* Those after a sync, and all to which words lead from them. Returns how many. */
static size_t find_states(const mc_iso20062_modulation *modulation,
                          mc_iso20062_state states[MC_ISO20062_STATES])
{
    size_t count = 0;
    for (unsigned i = 0; i < 6; i++) {
        states[count++] = mc_iso20062_state_of((int)(i / 2 * 2) - 2, i % 2, MC_ISO20062_SYNC_RUN);
    }
    for (size_t i = 0; i < count; i++) {
        for (unsigned byte = 0; byte <= UINT8_MAX; byte++) {
            const mc_iso20062_state next = modulation->next[states[i]][byte];
            if (!memchr(states, next, count)) {
                states[count++] = next;
            }
        }
    }
    return count;
}

/* Appends their cells, and returns the state after them. */
static mc_iso20062_state modulate(bench *self, mc_iso20062_state state, const uint8_t *bytes,
                                  size_t count, mc_error *error)
{
    mc_iso20062_modulator modulator = {&self->encoder.modulation, &self->encoder.cells, state};
    if (mc_bits_reserve(modulator.cells, count * MC_ISO20062_WORD_CELLS, error)) {
        mc_iso20062_put_bytes(&modulator, bytes, count);
    }
    return modulator.state;
}

void mc_iso20062_answer_code_words(const mc_answer_writer *writer, mc_error *error)
{
    bench *const self = open_bench(error);
    mc_iso20062_state states[MC_ISO20062_STATES];
    const size_t count = self ? find_states(&self->encoder.modulation, states) : 0;
    for (size_t i = 0; i < count; i++) {
        uint8_t bytes[UINT8_MAX + 1];
        mc_bits_truncate(&self->encoder.cells, 0);
        for (size_t byte = 0; byte < sizeof bytes; byte++) {
            bytes[byte] = (uint8_t)byte;
            modulate(self, states[i], &bytes[byte], 1, error);
        }
        const int dsv = mc_iso20062_dsv(states[i]);
        const char *const name =
            MC_TEXT("dsv-%s%d-level-%u-run-%u", dsv < 0 ? "minus-" : "", abs(dsv),
                    mc_iso20062_level(states[i]), mc_iso20062_run(states[i]));
        mc_answer_put(writer,
                      &(mc_answer){name, MC_ANSWER_BYTES(bytes, sizeof bytes),
                                   MC_ANSWER_BITS(self->encoder.cells), STATE(states[i])},
                      error);
    }
    close_bench(self);
}

void mc_iso20062_answer_modulation(const mc_answer_writer *writer, mc_error *error)
{
    bench *const self = open_bench(error);
    mc_iso20062_state states[MC_ISO20062_STATES] = {0};
    size_t turn = 0;
    if (!self) {
        return;
    }
    const size_t count = find_states(&self->encoder.modulation, states);
    for (mc_answer_inputs in = {1, UINT8_MAX + 1}; mc_answer_next_input(&in, error); turn++) {
        const mc_iso20062_state before = states[turn % count];
        mc_bits_truncate(&self->encoder.cells, 0);
        const mc_iso20062_state after = modulate(self, before, in.data, in.size, error);
        mc_answer_put(writer,
                      &(mc_answer){in.name, MC_ANSWER_BYTES(in.data, in.size),
                                   MC_ANSWER_BITS(self->encoder.cells), STATE(before),
                                   STATE(after)},
                      error);
    }
    close_bench(self);
}

void mc_iso20062_answer_track(const mc_answer_writer *writer, mc_error *error)
{
    enum { MAX_PACKETS = 3 };
    bench *const self = open_bench(error);
    uint32_t turn = 0;
    for (mc_answer_inputs in = {BYTES, BYTES}; mc_answer_next_input(&in, error); turn++) {
        mc_iso20062_track_plan *const plan = &self->plan;
        uint8_t recorded[MAX_PACKETS][WORDS];
        plan->pass = turn % 2;
        plan->count = 1 + turn % MAX_PACKETS;
        for (unsigned i = 0; i < plan->count; i++) {
            make_packet(self, turn + i, in.data, &plan->packets[i]);
            memcpy(recorded[i], plan->packets[i].bytes + MC_ISO20062_AT_LPA, WORDS);
        }
        mc_iso20062_modulate_track(&self->encoder, plan, error);
        const mc_answer_number parameters[] = {{"negative", plan->pass}, {0}};
        mc_answer_put(writer,
                      &(mc_answer){in.name, MC_ANSWER_BYTES(*recorded, plan->count * WORDS),
                                   MC_ANSWER_BITS(self->encoder.cells), parameters},
                      error);
    }
    close_bench(self);
}
