#include "vectors/iso14251/block_answers.h"

#include "reference/base/random.h"
#include "reference/iso14251/format/block_encoder.h"

#include <inttypes.h>

/* A block that is taken through some stages of the encoder. */
typedef struct bench {
    mc_iso14251_codes codes;
    mc_iso14251_block_stages block;
    mc_random random;
    mc_buffer input, output;
} bench;

/* The edges of each field. */
static const mc_iso14251_address addresses[] = {
    {false, 1, 0},       {false, 1, 1},        {false, 2, 0xFF},     {false, 63, 0x100},
    {false, 64, 0xFFFF}, {false, 95, 0x10000}, {true, 95, 0x123456}, {true, 1, 0},
    {true, 2, 0x200000}, {true, 1, 0x3FFFE0}};

#define ADDRESS(address)                                                                           \
    {"half_wrap", 1 + (address)->second_wrap}, {"position", (address)->position},                  \
    {                                                                                              \
        "count", (address)->count                                                                  \
    }

static void run_stages(bench *self, mc_iso14251_stage first, mc_iso14251_stage last,
                       mc_error *error)
{
    for (mc_iso14251_stage stage = first; stage <= last && !mc_failed(error); stage++) {
        mc_iso14251_encode_stage(&self->block, stage, &self->codes, error);
    }
}

/* Makes the input so many random bytes. */
static bool draw_input(bench *self, size_t size, mc_error *error)
{
    self->input.size = 0;
    const bool made = mc_buffer_fill(&self->input, 0, size, error);
    for (size_t i = 0; made && i < size; i++) {
        self->input.data[i] = (uint8_t)mc_random_below(&self->random, 256);
    }
    return made;
}

static bool load_input(bench *self, size_t size, mc_error *error)
{
    mc_iso14251_block_stages_begin(&self->block, addresses);
    return draw_input(self, size, error) &&
           mc_buffer_append(&self->block.bytes, self->input.data, size, error);
}

/* Each frame as its bytes on tracks 1 to 18. */
static void copy_frames(const mc_iso14251_frames *frames, mc_buffer *bytes, mc_error *error)
{
    bytes->size = 0;
    for (size_t i = 0; i < frames->count * MC_ISO14251_TRACKS && !mc_failed(error); i++) {
        mc_buffer_fill(bytes, frames->track[i % MC_ISO14251_TRACKS][i / MC_ISO14251_TRACKS], 1,
                       error);
    }
}

static void put_bytes(const mc_answer_writer *writer, const char *name, const mc_buffer *input,
                      const mc_buffer *output, const mc_answer_number *parameters, mc_error *error)
{
    mc_answer_put(writer,
                  &(mc_answer){name, MC_ANSWER_BYTES(input->data, input->size),
                               MC_ANSWER_BYTES(output->data, output->size), parameters},
                  error);
}

typedef void case_maker(bench *self, size_t index, const mc_answer_writer *writer, mc_error *error);

static void make_cases(case_maker *make, size_t count, const mc_answer_writer *writer,
                       mc_error *error)
{
    bench *const self = mc_allocate(1, sizeof *self, error);
    if (!self) {
        return;
    }
    const mc_iso14251_parameters parameters = mc_iso14251_parameters_of(&(mc_context){0});
    mc_iso14251_codes_init(&self->codes, &parameters);
    for (size_t i = 0; i < count && !mc_failed(error); i++) {
        self->random = (mc_random){i + 1};
        make(self, i, writer, error);
    }
    mc_iso14251_block_stages_free(&self->block);
    mc_buffer_free(&self->input);
    mc_buffer_free(&self->output);
    free(self);
}

/* Each form of trailer has its least and its greatest size. */
static const struct {
    size_t size;
    bool processed;
} records[] = {{1},  {29},  {30},  {31},      {32},       {62},       {63},
               {80}, {224}, {225}, {1, true}, {22, true}, {23, true}, {300, true}};

static void make_packet(bench *self, size_t index, const mc_answer_writer *writer, mc_error *error)
{
    const mc_iso14251_address *const address = &addresses[index % MC_COUNT(addresses)];
    const bool processed = records[index].processed;
    const bool last = index % 3 != 1;
    if (!draw_input(self, records[index].size, error)) {
        return;
    }
    mc_iso14251_udr udr = {self->input.data, self->input.size, processed};
    if (processed) {
        udr.algorithm = index % 2 ? UINT8_MAX : 3;
        udr.original_size = index % 2 ? MC_ISO14251_MAX_RECORD_BYTES : 100;
        udr.original_crc = (uint16_t)mc_random_below(&self->random, UINT16_MAX);
    }
    mc_iso14251_block_stages_begin(&self->block, address);
    mc_iso14251_encode_packet(&self->block, &udr, error);
    run_stages(self, last ? MC_ISO14251_STAGE_PACKETS : MC_ISO14251_STAGE_PACKET_CRCS,
               MC_ISO14251_STAGE_PACKET_CRCS, error);
    const mc_answer_number parameters[] = {ADDRESS(address),
                                           {"last", last},
                                           {"processed", processed},
                                           {processed ? "algorithm" : NULL, udr.algorithm},
                                           {"ldr_size", udr.original_size},
                                           {"ldr_crc", udr.original_crc},
                                           {0}};
    put_bytes(writer, MC_TEXT("%s-%zu", processed ? "processed" : "unprocessed", udr.size),
              &self->input, &self->block.bytes, parameters, error);
}

/* A sub-total grows at 33 bytes, and the number of packets needs its second byte at 256. */
static const struct {
    size_t packets, size, ldr_size; /* the last is 0 unless they are processed */
} parts[] = {{1, 1}, {1, 31}, {1, 32},  {1, 33},     {1, 64},
             {2, 1}, {3, 33}, {256, 1}, {1, 20, 65}, {8, 20, MC_ISO14251_MAX_RECORD_BYTES}};

static void make_data_part(bench *self, size_t index, const mc_answer_writer *writer,
                           mc_error *error)
{
    const mc_iso14251_address *const address = &addresses[index % MC_COUNT(addresses)];
    const size_t ldr_size = parts[index].ldr_size;
    mc_iso14251_block_stages_begin(&self->block, address);
    for (size_t i = 0; i < parts[index].packets && draw_input(self, parts[index].size, error);
         i++) {
        const mc_iso14251_udr udr = {self->input.data, self->input.size, ldr_size > 0, 3,
                                     (uint32_t)ldr_size};
        mc_iso14251_encode_packet(&self->block, &udr, error);
    }
    run_stages(self, MC_ISO14251_STAGE_PACKETS, MC_ISO14251_STAGE_PACKET_CRCS, error);
    self->input.size = 0;
    mc_buffer_append(&self->input, self->block.bytes.data, self->block.bytes.size, error);
    run_stages(self, MC_ISO14251_STAGE_DATA_PART, MC_ISO14251_STAGE_DATA_PART, error);
    put_bytes(writer,
              MC_TEXT("%zu-%sof-%zu", parts[index].packets, ldr_size > 0 ? "processed-" : "",
                      parts[index].size),
              &self->input, &self->block.bytes, (mc_answer_number[]){ADDRESS(address), {0}}, error);
}

static void make_eod(bench *self, size_t index, const mc_answer_writer *writer, mc_error *error)
{
    const mc_iso14251_address *const address = &addresses[index];
    mc_iso14251_block_stages_begin(&self->block, address);
    mc_iso14251_encode_eod_bytes(&self->block, error);
    run_stages(self, MC_ISO14251_STAGE_PACKETS, MC_ISO14251_STAGE_BLOCK_CRC, error);
    put_bytes(writer,
              MC_TEXT("half-wrap-%d-count-%06" PRIx32, 1 + address->second_wrap, address->count),
              &self->input, &self->block.bytes, (mc_answer_number[]){ADDRESS(address), {0}}, error);
}

static void make_residual(bench *self, size_t index, const mc_answer_writer *writer,
                          mc_error *error)
{
    load_input(self, MC_ISO14251_FRAME_BYTES + index, error);
    run_stages(self, MC_ISO14251_STAGE_RESIDUAL, MC_ISO14251_STAGE_BLOCK_CRC, error);
    put_bytes(writer, MC_TEXT("%zu-remaining", index), &self->input, &self->block.bytes, NULL,
              error);
}

/* First a single byte that is not 0 in each place of a frame, and then several random frames. */
static void make_frames(bench *self, size_t index, const mc_answer_writer *writer, mc_error *error)
{
    enum { FRAME = MC_ISO14251_FRAME_BYTES };
    const bool single = index < FRAME;
    const size_t frames = single ? 1 : 2 + index - FRAME;
    const bool loaded = load_input(self, frames * FRAME, error);
    for (size_t i = 0; loaded && single && i < FRAME; i++) {
        self->input.data[i] = self->block.bytes.data[i] = i == index;
    }
    run_stages(self, MC_ISO14251_STAGE_FRAMES, MC_ISO14251_STAGE_ECC, error);
    copy_frames(&self->block.frames, &self->output, error);
    put_bytes(writer,
              single ? MC_TEXT("01-in-byte-%zu", index + 1) : MC_TEXT("random-%zu-frames", frames),
              &self->input, &self->output, NULL, error);
}

/* With the Prefix and the Suffix. A cluster ends on each of the last five frames of some block. */
static const size_t frame_counts[] = {6, 10, 70, 71, 72, 73, 74, 75, 142, 143};

static void make_recorded_block(bench *self, size_t index, const mc_answer_writer *writer,
                                mc_error *error)
{
    enum { MIN_AMBLE = 9, AMBLE_LENGTHS = 5 };
    mc_iso14251_block_stages *const block = &self->block;
    const size_t filled = frame_counts[index] - 2 * MC_ISO14251_PAD_FRAMES;
    load_input(self, filled * MC_ISO14251_FRAME_BYTES, error);
    block->preamble = MIN_AMBLE + (unsigned)(index % AMBLE_LENGTHS);
    block->postamble = MIN_AMBLE + (unsigned)(index / 2 % AMBLE_LENGTHS);
    run_stages(self, MC_ISO14251_STAGE_FRAMES, MC_ISO14251_STAGE_PATTERNS, error);
    copy_frames(&block->frames, &self->input, error);
    mc_bits bits = {0};
    for (size_t i = 0;
         i < mc_iso14251_column_count(block) * MC_ISO14251_TRACKS && !mc_failed(error); i++) {
        mc_bits_append(
            &bits,
            mc_iso14251_columns(block)[i / MC_ISO14251_TRACKS].pattern[i % MC_ISO14251_TRACKS],
            MC_ISO14251_FRAME_CELLS, error);
    }
    const mc_answer_number parameters[] = {
        {"preamble", block->preamble}, {"postamble", block->postamble}, {0}};
    mc_answer_put(writer,
                  &(mc_answer){MC_TEXT("%zu-frames", frame_counts[index]),
                               MC_ANSWER_BYTES(self->input.data, self->input.size),
                               MC_ANSWER_BITS(bits), parameters},
                  error);
    mc_bits_free(&bits);
}

void mc_iso14251_answer_packets(const mc_answer_writer *writer, mc_error *error)
{
    make_cases(make_packet, MC_COUNT(records), writer, error);
}

void mc_iso14251_answer_data_parts(const mc_answer_writer *writer, mc_error *error)
{
    make_cases(make_data_part, MC_COUNT(parts), writer, error);
}

void mc_iso14251_answer_eods(const mc_answer_writer *writer, mc_error *error)
{
    make_cases(make_eod, MC_COUNT(addresses), writer, error);
}

void mc_iso14251_answer_residuals(const mc_answer_writer *writer, mc_error *error)
{
    make_cases(make_residual, MC_ISO14251_FRAME_BYTES, writer, error);
}

void mc_iso14251_answer_frames(const mc_answer_writer *writer, mc_error *error)
{
    make_cases(make_frames, MC_ISO14251_FRAME_BYTES + 2, writer, error);
}

void mc_iso14251_answer_recorded_blocks(const mc_answer_writer *writer, mc_error *error)
{
    make_cases(make_recorded_block, MC_COUNT(frame_counts), writer, error);
}
