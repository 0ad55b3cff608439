/* Known answers of ISO/IEC 20062: ALDC, and the codes of annexes B to F. */
#include "vectors/iso20062/known_answers.h"

#include "reference/base/random.h"
#include "reference/codes/aldc.h"
#include "reference/iso20062/format/segment_overhead.h"
#include "reference/iso20062/format/track_packet.h"

enum { BYTES = MC_ISO20062_PACKET_BYTES, SIDE = MC_ISO20062_SIDE };

/* --- ALDC --- */

static void put_stream(const mc_answer_writer *writer, const char *name, const uint8_t *data,
                       size_t size, mc_error *error)
{
    mc_buffer stream = {0};
    if (mc_aldc_compress(data, size, MC_ALDC_ADDRESS_BITS, &stream, error)) {
        mc_answer_put(writer,
                      &(mc_answer){name, MC_ANSWER_BYTES(data, size),
                                   MC_ANSWER_BYTES(stream.data, stream.size)},
                      error);
    }
    mc_buffer_free(&stream);
}

void mc_iso20062_answer_aldc(const mc_answer_writer *writer, mc_error *error)
{
    enum { HISTORY = 1 << MC_ALDC_ADDRESS_BITS, MATCH = 40 };
    static const unsigned lengths[] = {2, 3, 4, 7, 8, 15, 16, 31, 32, 270, 271, 272, 273};
    static const char *const texts[] = {"ABABABABC", "RINTINTIN", "ABxAByABz", "ABxABCyABC"};
    uint8_t data[2 * HISTORY + MATCH] = {0};
    for (mc_answer_inputs in = {1, sizeof data}; mc_answer_next_input(&in, error);) {
        put_stream(writer, in.name, in.data, in.size, error);
    }
    for (size_t i = 0; i < MC_COUNT(texts); i++) {
        put_stream(writer, MC_TEXT("text-%s", texts[i]), (const uint8_t *)texts[i],
                   strlen(texts[i]), error);
    }
    for (size_t i = 0; i < MC_COUNT(lengths); i++) {
        put_stream(writer, MC_TEXT("repeated-%u-times", lengths[i]), data, 1 + lengths[i], error);
    }
    /* The copy starts just before the addresses come round to 0. */
    for (size_t back = HISTORY - 2; back <= HISTORY; back++) {
        const size_t from = HISTORY - MATCH / 2;
        mc_random_fill(&(mc_random){back}, data, sizeof data);
        memcpy(data + from + back, data + from, MATCH);
        put_stream(writer, MC_TEXT("match-%zu-back", back), data, from + back + MATCH, error);
    }
}

/* --- Codes that map bytes to bytes --- */

typedef struct bench {
    mc_iso20062_codes codes;
    mc_iso20062_segment segment;
    uint8_t output[2 * BYTES];
} bench;

/* Fills in `output`, and returns its size. */
typedef size_t coder(bench *self, const uint8_t *data, size_t size);

static bench *open_bench(mc_error *error)
{
    bench *const self = mc_allocate(1, sizeof *self, error);
    if (self) {
        mc_iso20062_codes_init(&self->codes);
    }
    return self;
}

static void put_coded(const mc_answer_writer *writer, coder *code, size_t min_size, size_t max_size,
                      mc_error *error)
{
    bench *const self = open_bench(error);
    for (mc_answer_inputs in = {min_size, max_size}; self && mc_answer_next_input(&in, error);) {
        const size_t size = code(self, in.data, in.size);
        mc_answer_put(writer,
                      &(mc_answer){in.name, MC_ANSWER_BYTES(in.data, in.size),
                                   MC_ANSWER_BYTES(self->output, size)},
                      error);
    }
    free(self);
}

static size_t put_number(bench *self, size_t size, uint32_t number)
{
    mc_put_be(self->output, size, number);
    return size;
}

static size_t code_field(bench *self, const uint8_t *data, size_t size)
{
    return put_number(self, 1, mc_iso20062_field_crc(&self->codes, data, size, false));
}

/* From the size of the main key field to that of the "123456789" of the CRC catalogues. */
void mc_iso20062_answer_overhead_crc(const mc_answer_writer *writer, mc_error *error)
{
    put_coded(writer, code_field, MC_ISO20062_MAIN_KEY_BYTES - 1, MC_ISO20062_FIELD_BYTES + 1,
              error);
}

static size_t code_segment_crc(bench *self, const uint8_t *data, size_t size)
{
    memcpy(self->segment.bytes, data, size);
    return put_number(
        self, 4, mc_iso20062_segment_crc(&self->codes, &self->segment, (unsigned)size / BYTES));
}

void mc_iso20062_answer_segment_crc(const mc_answer_writer *writer, mc_error *error)
{
    put_coded(writer, code_segment_crc, BYTES, (size_t)MC_ISO20062_KEY_POSITION * BYTES, error);
}

static size_t code_packet_crc(bench *self, const uint8_t *data, size_t size)
{
    mc_iso20062_track_packet packet = {{0}};
    memcpy(packet.bytes, data, size);
    return put_number(self, 4, mc_iso20062_packet_crc(&self->codes, &packet));
}

void mc_iso20062_answer_packet_crc(const mc_answer_writer *writer, mc_error *error)
{
    put_coded(writer, code_packet_crc, MC_ISO20062_AT_CRC, MC_ISO20062_AT_CRC, error);
}

static size_t code_packet_ecc(bench *self, const uint8_t *data, size_t size)
{
    mc_iso20062_track_packet packet = {{0}};
    memcpy(packet.bytes, data, size);
    return put_number(self, 2, mc_iso20062_packet_ecc(&self->codes, MC_ISO20062_TIMES_X2, &packet));
}

void mc_iso20062_answer_packet_ecc(const mc_answer_writer *writer, mc_error *error)
{
    put_coded(writer, code_packet_ecc, MC_ISO20062_AT_ECC, MC_ISO20062_AT_ECC, error);
}

static size_t code_line(bench *self, const uint8_t *data, size_t size)
{
    const mc_iso20062_line row = mc_iso20062_line_at(0);
    memcpy(self->segment.bytes, data, size);
    mc_iso20062_line_ecc(&self->codes, MC_ISO20062_TIMES_X2, &self->segment, &row, self->output,
                         self->output + BYTES);
    return sizeof self->output;
}

void mc_iso20062_answer_line_ecc(const mc_answer_writer *writer, mc_error *error)
{
    put_coded(writer, code_line, (size_t)SIDE * BYTES, (size_t)SIDE * BYTES, error);
}

/* --- The ECC of a whole segment --- */

/* A single byte shows through which row, column and diagonal its packet enters. */
static const struct {
    const char *name;
    unsigned data_packets, overhead_packets;
    bool single; /* all is zeros but the first byte of the last data packet */
} segments[] = {
    {"byte-in-row-0-column-0", 1, 1, true},
    {"byte-in-row-0-column-1", 2, 1, true},
    {"byte-in-row-0-column-31", SIDE, 1, true},
    {"byte-in-row-1-column-0", SIDE + 1, 1, true},
    {"byte-in-row-2-column-5", 2 * SIDE + 6, 1, true},
    {"one-packet", 1, 1},
    {"one-row", SIDE, 1},
    {"two-overhead-packets", 7, 2},
    {"overhead-fills-row-31", 3, SIDE},
    {"full", MC_ISO20062_KEY_POSITION, 1},
};

void mc_iso20062_answer_segment_ecc(const mc_answer_writer *writer, mc_error *error)
{
    bench *const self = open_bench(error);
    uint8_t *const input = mc_allocate(MC_ISO20062_DATA_AREA_PACKETS, BYTES, error);
    for (size_t i = 0; self && input && i < MC_COUNT(segments); i++) {
        const size_t data = (size_t)segments[i].data_packets * BYTES;
        const size_t overhead = (size_t)segments[i].overhead_packets * BYTES;
        uint8_t *const ecc = MC_ISO20062_PACKET(&self->segment, MC_ISO20062_ROW_ECC);
        mc_random_fill(&(mc_random){i}, input, data + overhead);
        if (segments[i].single) {
            memset(input, 0, data + overhead);
            input[data - BYTES] = 1;
        }
        memset(&self->segment, 0, sizeof self->segment);
        memcpy(self->segment.bytes, input, data);
        memcpy(ecc - overhead, input + data, overhead);
        mc_iso20062_add_segment_ecc(&self->codes, MC_ISO20062_TIMES_X2, &self->segment);
        const mc_answer_number parameters[] = {{"overhead_packets", segments[i].overhead_packets},
                                               {0}};
        mc_answer_put(writer,
                      &(mc_answer){segments[i].name, MC_ANSWER_BYTES(input, data + overhead),
                                   MC_ANSWER_BYTES(ecc, MC_ISO20062_ECC_PACKETS * BYTES),
                                   parameters},
                      error);
    }
    free(input);
    free(self);
}
