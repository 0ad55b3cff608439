/* Known answers of ISO/IEC 20062: the fields of the overhead and of control packets. */
#include "vectors/iso20062/known_answers.h"

#include "reference/iso20062/format/encoder/segment_encoder.h"

enum { BYTES = MC_ISO20062_PACKET_BYTES, SIDE = MC_ISO20062_SIDE };

static void put_fields(const mc_answer_writer *writer, const char *name,
                       const mc_answer_number *fields, const uint8_t *bytes, size_t size,
                       mc_error *error)
{
    mc_answer_put(
        writer, &(mc_answer){name, MC_ANSWER_BYTES(bytes, 0), MC_ANSWER_BYTES(bytes, size), fields},
        error);
}

/* --- One field at a time, so that each shows where its bits lie --- */

typedef struct field {
    const char *name;
    unsigned bits;
} field;

enum { MAX_FIELDS = 20 };

typedef struct bench {
    mc_iso20062_codes codes;
    mc_iso20062_overhead overhead;
    mc_iso20062_segment segment;
} bench;

/* Packs the values, and returns where. */
typedef const uint8_t *packer(bench *self, const uint32_t *values);

/* The cases are all ZEROs, all ONEs, and each field by itself with a value whose bytes differ. */
static void put_each_field(const mc_answer_writer *writer, const field *fields, size_t count,
                           packer *pack, size_t size, mc_error *error)
{
    bench *const self = mc_allocate(1, sizeof *self, error);
    if (self) {
        mc_iso20062_codes_init(&self->codes);
    }
    for (size_t turn = 0; self && turn < count + 2; turn++) {
        uint32_t values[MAX_FIELDS];
        mc_answer_number parameters[MAX_FIELDS + 1] = {{0}};
        for (size_t i = 0; i < count; i++) {
            const uint32_t all = UINT32_MAX >> (32 - fields[i].bits);
            values[i] = turn == count + 1 ? all
                        : turn == i + 1   ? (0x04030201 & all) | (all / 2 + 1)
                                          : 0;
            parameters[i] = (mc_answer_number){fields[i].name, values[i]};
        }
        put_fields(writer,
                   turn == 0      ? "zeros"
                   : turn > count ? "ones"
                                  : MC_TEXT("only-%s", fields[turn - 1].name),
                   parameters, pack(self, values), size, error);
    }
    free(self);
}

static const uint8_t *pack_boundary(bench *self, const uint32_t *values)
{
    self->overhead.boundary_count = 1;
    self->overhead.boundaries[0] =
        (mc_iso20062_boundary){values[0],
                               (uint16_t)values[1],
                               (uint16_t)((values[2] * SIDE + values[3]) * BYTES + values[4]),
                               values[5],
                               values[6],
                               values[7],
                               values[8]};
    mc_iso20062_pack_overhead(&self->codes, &self->overhead, &self->segment);
    return self->segment.bytes + mc_iso20062_boundary_at(0);
}

void mc_iso20062_answer_boundary(const mc_answer_writer *writer, mc_error *error)
{
    static const field fields[] = {{"lsz", 18}, {"nlb", 13},  {"erow", 5},
                                   {"ecol", 5}, {"ebyte", 6}, {"lbsc", 1},
                                   {"skip", 1}, {"flush", 1}, {"valid_end", 1}};
    put_each_field(writer, fields, MC_COUNT(fields), pack_boundary, MC_ISO20062_FIELD_BYTES, error);
}

static const uint8_t *pack_key(bench *self, const uint32_t *values)
{
    self->overhead.attributes =
        (mc_iso20062_attributes){values[0], (uint16_t)values[1], (uint8_t)values[2]};
    self->overhead.segment_crc = values[3];
    self->overhead.key = (mc_iso20062_main_key){values[4],
                                                values[5],
                                                values[6],
                                                values[7],
                                                values[8],
                                                values[9],
                                                (uint8_t)(values[10] * 8 + values[11])};
    mc_iso20062_pack_overhead(&self->codes, &self->overhead, &self->segment);
    return self->segment.bytes + MC_ISO20062_AT_ATTRIBUTES;
}

void mc_iso20062_answer_key(const mc_answer_writer *writer, mc_error *error)
{
    static const field fields[] = {{"lba", 32},         {"init", 16},     {"part", 1},
                                   {"segment_crc", 32}, {"skip", 1},      {"sys_data", 1},
                                   {"lbs_end", 1},      {"lbs_start", 1}, {"first_valid", 1},
                                   {"flush", 1},        {"col", 5},       {"ipk", 3}};
    put_each_field(writer, fields, MC_COUNT(fields), pack_key, (size_t)2 * MC_ISO20062_FIELD_BYTES,
                   error);
}

static const uint8_t *pack_control(bench *self, const uint32_t *values)
{
    const mc_iso20062_control control = {.gsa = values[0],
                                         .partition = (uint8_t)values[1],
                                         .lba = values[2],
                                         .track = (uint16_t)values[3],
                                         .packet_number = (uint16_t)values[4],
                                         .gap = values[5],
                                         .speed = (uint8_t)values[6],
                                         .flush_point = {(uint16_t)(values[7] * SIDE + values[8]),
                                                         (uint8_t)values[9], (uint8_t)values[10]},
                                         .flush = values[11],
                                         .spm = values[12],
                                         .system = values[13],
                                         .type = (uint8_t)values[14],
                                         .vpa = (uint16_t)values[15],
                                         .tape_count = (uint16_t)values[16],
                                         .init_count = (uint16_t)values[17],
                                         .marks = {(uint16_t)values[18], (uint16_t)values[19]}};
    mc_iso20062_pack_control(&control, self->segment.bytes);
    return self->segment.bytes;
}

void mc_iso20062_answer_control(const mc_answer_writer *writer, mc_error *error)
{
    static const field fields[MAX_FIELDS] = {{"gsa", 24},
                                             {"partition", 1},
                                             {"lba", 32},
                                             {"track", 16},
                                             {"packet_number", 10},
                                             {"ipg", 1},
                                             {"speed", 3},
                                             {"flush_row", 5},
                                             {"flush_column", 5},
                                             {"overhead_column", 5},
                                             {"flush_segment", 3},
                                             {"flush", 1},
                                             {"spm", 1},
                                             {"system", 1},
                                             {"type", 5},
                                             {"vpa", 16},
                                             {"tape_count", 16},
                                             {"init_count", 16},
                                             {"file_marks", 16},
                                             {"set_marks", 16}};
    put_each_field(writer, fields, MC_COUNT(fields), pack_control, BYTES / 2, error);
}

/* --- The overhead that LBSs give rise to --- */

static const struct writing {
    const char *name;
    uint32_t first_bytes, sets;
    uint16_t blocks;
    uint32_t block_bytes;
} writings[] = {
    {"one-byte", 1},
    {"one-packet", 64},
    {"two-sets", 80, 1, 3, 10},
    {"six-fields", 0, 6, 1, 9},
    {"seven-fields", 0, 7, 1, 9},
    {"fifteen-fields", 0, 15, 2, 33},
    {"more-than-247-fields", 0, 248, 1, 9},
    {"most-blocks", 0, 1, MC_ISO20062_MAX_LBS_BLOCKS, 1},
    {"one-packet-unused", 65408},
    {"exactly-full", 65472},
    {"one-byte-over", 65473, 1, 1, 80},
    {"packet-skipped", 65088, 6, 1, 9},
    {"longest-block", MC_ISO20062_MAX_BLOCK_BYTES},
};

typedef struct drive {
    mc_iso20062_codes codes;
    mc_iso20062_interleaver interleaver;
    mc_iso20062_segment_encoder encoder;
    mc_buffer data, overhead;
    mc_error *error;
} drive;

static void keep_overhead(void *state, mc_iso20062_step step, mc_iso20062_segment_plan *plan)
{
    drive *const self = state;
    const unsigned position = mc_iso20062_overhead_position(plan->overhead.boundary_count);
    if (step == MC_ISO20062_PACKED) {
        mc_buffer_append(&self->overhead, MC_ISO20062_PACKET(&plan->segment, position),
                         (size_t)(MC_ISO20062_DATA_AREA_PACKETS - position) * BYTES, self->error);
    }
}

static bool wants_no_track(void *state, const mc_iso20062_track_plan *plan)
{
    (void)state;
    (void)plan;
    return false;
}

static const uint8_t pattern[] = {'1', '2', '3', '4', '5', '6', '7', '8', '9'};

static void write_lbs(drive *self, uint32_t lba, uint16_t blocks, uint32_t block_bytes)
{
    const size_t size = (size_t)blocks * block_bytes;
    self->data.size = 0;
    while (self->data.size < size &&
           mc_buffer_append(&self->data, pattern,
                            mc_min_size(sizeof pattern, size - self->data.size), self->error)) {
    }
    if (size > 0 && !mc_failed(self->error)) {
        mc_iso20062_pack_lbs(&self->encoder,
                             &(mc_iso20062_lbs){lba, block_bytes, blocks, .stored = &self->data},
                             self->error);
    }
}

void mc_iso20062_answer_overhead(const mc_answer_writer *writer, mc_error *error)
{
    drive *const self = mc_allocate(1, sizeof *self, error);
    const mc_iso20062_stages stages = {self, .segment = keep_overhead, .wants = wants_no_track};
    if (!self) {
        return;
    }
    mc_iso20062_codes_init(&self->codes);
    self->error = error;
    self->interleaver.stages = &stages;
    self->interleaver.control.init_count = 1;
    self->encoder.codes = &self->codes;
    self->encoder.interleaver = &self->interleaver;
    self->encoder.max_boundaries = MC_ISO20062_MAX_BOUNDARIES;
    for (const struct writing *item = writings; item < writings + MC_COUNT(writings); item++) {
        self->overhead.size = 0;
        write_lbs(self, 1, 1, item->first_bytes);
        for (uint32_t i = 0; i < item->sets; i++) {
            write_lbs(self, 1U + (item->first_bytes > 0) + i * item->blocks, item->blocks,
                      item->block_bytes);
        }
        mc_iso20062_flush(&self->encoder, error);
        const mc_answer_number parameters[] = {{"first_bytes", item->first_bytes},
                                               {"sets", item->sets},
                                               {"blocks", item->blocks},
                                               {"block_bytes", item->block_bytes},
                                               {0}};
        mc_answer_put(writer,
                      &(mc_answer){item->name, MC_ANSWER_BYTES(pattern, sizeof pattern),
                                   MC_ANSWER_BYTES(self->overhead.data, self->overhead.size),
                                   parameters},
                      error);
    }
    mc_buffer_free(&self->data);
    mc_buffer_free(&self->overhead);
    free(self);
}
