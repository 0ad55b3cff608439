/* TBIN, readtape's format for analog captures: a header, then sections of 16-bit frames. */
#include "reference/base/bytes.h"
#include "reference/base/cpu.h"
#include "reference/containers/capture/capture.h"
#include "reference/containers/capture/holes.h"

#include <math.h>

#if MC_HAVE_AVX2
#include <immintrin.h>
#endif

enum {
    HEADER_SIZE = 240,
    MAX_HEADER_SIZE = 1 << 16,
    ORDER_SIZE = 28,
    SECTION_SIZE = 16,
    /* Offsets in the header. */
    AT_DESCRIPTION = 8,
    AT_HEADER_SIZE = 88,
    AT_VERSION = 92,
    AT_FLAGS = 204,
    AT_TRACKS = 208,
    AT_PERIOD = 212,
    AT_VOLTS = 216,
    AT_ENCODING = 228,
    AT_DENSITY = 232,
    AT_SPEED = 236,

    FLAG_AS_WIRED = 1,
    FLAG_ORDER_FOLLOWS = 2,
    FLAG_BACKWARD = 8,
    ENCODING_PE = 1,
    ENCODING_NRZI = 2,
    ENCODING_GCR = 4,
    USUAL_TRACKS = 9,
    GREATEST = 32767,
    END_MARK = 0x8000, /* in the first column */
    BATCH_VALUES = 1 << 14
};

static const char signature[8] = "TBINHDR";
static const char section_tag[4] = "DAT";

/* --- Reading --- */

typedef struct tbin_reader {
    mc_input *input;
    size_t channels;
    double period_ns; /* in which the starts of sections are stated */
    float volts_per_step;
    double next_ns; /* when the frame after the last one read is due */
    mc_holes holes;
    bool ended;
} tbin_reader;

static int probe_tbin(mc_source *source, const char *name)
{
    (void)name;
    const uint8_t *data;
    const bool signed_so = mc_source_peek(source, sizeof signature, &data) >= sizeof signature &&
                           memcmp(data, signature, sizeof signature) == 0;
    return signed_so ? MC_BID_SIGNATURE : MC_BID_NONE;
}

/* Returns whether any of the values is an end mark. */
static bool convert_plain(const uint8_t *data, size_t count, float scale, float *values)
{
    bool marked = false;
    for (size_t i = 0; i < count; i++) {
        const uint16_t word = mc_le16(data + 2 * i);
        marked |= word == END_MARK;
        values[i] = (float)(int16_t)word * scale;
    }
    return marked;
}

#if MC_HAVE_AVX2
MC_TARGET_AVX2 static bool convert_avx2(const uint8_t *data, size_t count, float scale,
                                        float *values)
{
    const __m256 factor = _mm256_set1_ps(scale);
    const __m128i mark = _mm_set1_epi16(INT16_MIN);
    __m128i marked = _mm_setzero_si128();
    size_t i = 0;
    for (; i + 8 <= count; i += 8) {
        const __m128i words = _mm_loadu_si128((const void *)(data + 2 * i));
        marked = _mm_or_si128(marked, _mm_cmpeq_epi16(words, mark));
        _mm256_storeu_ps(values + i,
                         _mm256_mul_ps(_mm256_cvtepi32_ps(_mm256_cvtepi16_epi32(words)), factor));
    }
    const bool any = _mm_movemask_epi8(marked) != 0;
    return convert_plain(data + 2 * i, count - i, scale, values + i) || any;
}
#endif

static bool convert(const uint8_t *data, size_t count, float scale, float *values)
{
#if MC_HAVE_AVX2
    if (mc_cpu_has_avx2()) {
        return convert_avx2(data, count, scale, values);
    }
#endif
    return convert_plain(data, count, scale, values);
}

static bool read_section_head(mc_source *source, double *start_ns, mc_error *error)
{
    const uint64_t offset = mc_source_offset(source);
    const uint8_t *head = mc_source_take(source, SECTION_SIZE, "the head of the samples", error);
    if (!head) {
        return false;
    }
    if (memcmp(head, section_tag, sizeof section_tag) != 0) {
        return MC_ERROR_AT(error, MC_ERROR_CORRUPT, offset, "the tag DAT is missing");
    }
    if (head[4] != 0 || head[5] != 16) {
        return MC_ERROR_AT(error, MC_ERROR_UNSUPPORTED, offset + 4,
                           "samples of %u bits with options %u; only plain 16-bit ones are read",
                           head[5], head[4]);
    }
    *start_ns = (double)mc_le64(head + 8);
    return true;
}

/* After an end mark. The time up to a further section is a hole in the capture. */
static bool go_to_next_section(tbin_reader *reader, mc_error *error)
{
    mc_source *const source = reader->input->source;
    const uint64_t offset = mc_source_offset(source);
    const uint8_t *data;
    const size_t size = mc_min_size(mc_source_peek(source, sizeof section_tag, &data), 4);
    if (size == 0 || memcmp(data, section_tag, size) != 0) {
        reader->ended = true;
        return true;
    }
    double start_ns = 0;
    if (!read_section_head(source, &start_ns, error)) {
        return false;
    }
    const double missing = rint((start_ns - reader->next_ns) / reader->period_ns);
    reader->next_ns = start_ns;
    return mc_holes_add(&reader->holes, missing, MC_TEXT("offset %llu", (unsigned long long)offset),
                        error);
}

/* Reads up to the section's end. Returns 0 at that end and on an error. */
static size_t read_section(tbin_reader *reader, float *frames, size_t capacity, mc_error *error)
{
    mc_source *const source = reader->input->source;
    const size_t frame_size = 2 * reader->channels;
    const uint8_t *data;
    const size_t size = mc_source_peek(source, frame_size, &data);
    if (size >= 2 && mc_le16(data) == END_MARK) {
        mc_source_skip(source, 2);
        reader->ended = !go_to_next_section(reader, error) || reader->ended;
        return 0;
    }
    if (size < frame_size) {
        mc_error_store_at(error, MC_ERROR_CUT, mc_source_offset(source) + size,
                          "the file ends before the mark that ends its samples");
        reader->ended = true;
        return 0;
    }
    size_t count = mc_min_size(capacity, size / frame_size);
    if (convert(data, count * reader->channels, reader->volts_per_step, frames)) {
        size_t before = 0;
        while (before < count && mc_le16(data + before * frame_size) != END_MARK) {
            before++;
        }
        count = before;
    }
    mc_source_skip(source, count * frame_size);
    reader->next_ns += (double)count * reader->period_ns;
    reader->holes.frames_read += count;
    return count;
}

static size_t read_frames(void *state, float *frames, size_t capacity, mc_error *error)
{
    tbin_reader *const reader = state;
    size_t count = 0;
    while (count == 0 && capacity > 0 && !reader->ended) {
        count = mc_holes_give(&reader->holes, frames, capacity, reader->channels);
        if (count == 0) {
            count = read_section(reader, frames, capacity, error);
        }
    }
    return count;
}

static bool read_header(tbin_reader *reader, const uint8_t *header, mc_error *error)
{
    const uint32_t tracks = mc_le32(header + AT_TRACKS);
    const float volts = mc_le_f32(header + AT_VOLTS);
    const float speed = mc_le_f32(header + AT_SPEED);
    if (mc_le32(header + AT_VERSION) != 1) {
        return MC_ERROR_AT(error, MC_ERROR_UNSUPPORTED, AT_VERSION,
                           "TBIN version %u; only version 1 is read", mc_le32(header + AT_VERSION));
    }
    if (tracks > MC_MAX_SAMPLE_CHANNELS) {
        return MC_ERROR_AT(error, MC_ERROR_LIMIT, AT_TRACKS, "%u tracks; the limit is %d", tracks,
                           MC_MAX_SAMPLE_CHANNELS);
    }
    const double rate_set = mc_setting_number(reader->input->context, "sample-rate", 0);
    const uint32_t stated_ns = mc_le32(header + AT_PERIOD);
    if (stated_ns == 0 && rate_set == 0) {
        return MC_ERROR_AT(error, MC_ERROR_CORRUPT, AT_PERIOD,
                           "the time between samples is 0; give the sample rate with --set "
                           "sample-rate=HERTZ");
    }
    reader->period_ns = stated_ns > 0 ? stated_ns : 1e9 / rate_set;
    if (!(volts >= 0 && volts <= 1e9F)) {
        return MC_ERROR_AT(error, MC_ERROR_CORRUPT, AT_VOLTS, "the full scale is not a voltage");
    }
    const float full_scale = volts > 1e-9F ? volts : 1;
    reader->channels = tracks > 0 ? tracks : USUAL_TRACKS;
    reader->volts_per_step = full_scale / GREATEST;
    reader->input->samples = (mc_sample_reader){
        .info = {.channels = (unsigned)reader->channels,
                 .period = rate_set > 0 ? 1 / rate_set : reader->period_ns * 1e-9,
                 .full_scale = full_scale,
                 .speed_ips = speed >= 0.1F && speed <= 1000 ? speed : 0},
        .state = reader,
        .read = read_frames};
    const uint32_t encoding = mc_le32(header + AT_ENCODING);
    if (encoding == ENCODING_PE || encoding == ENCODING_NRZI) {
        reader->input->samples.info.method =
            encoding == ENCODING_PE ? MC_METHOD_PE : MC_METHOD_NRZI;
    }
    return true;
}

static void remark_on_flags(const mc_context *context, uint32_t flags)
{
    if ((flags & FLAG_AS_WIRED) && !mc_setting_text(context, "order", NULL)) {
        mc_notice(context, MC_NOTICE_REMARK, NULL,
                  "the columns are as they were wired; if the blocks do not decode, give their "
                  "order, as in --set order=76543210p");
    }
    if (flags & FLAG_BACKWARD) {
        mc_notice(context, MC_NOTICE_REMARK, NULL,
                  "the tape may have run backwards; the capture is read forwards");
    }
}

static bool open_tbin(mc_input *input, mc_error *error)
{
    tbin_reader *const reader = mc_allocate(1, sizeof *reader, error);
    input->state = reader;
    input->release = free;
    if (!reader) {
        return false;
    }
    reader->input = input;
    const uint8_t *header = mc_source_take(input->source, HEADER_SIZE, "the TBIN header", error);
    if (!header) {
        return false;
    }
    if (memcmp(header, signature, sizeof signature) != 0) {
        return MC_ERROR_AT(error, MC_ERROR_CORRUPT, 0, "the signature TBINHDR is missing");
    }
    const uint32_t size = mc_le32(header + AT_HEADER_SIZE);
    const uint32_t flags = mc_le32(header + AT_FLAGS);
    if (size < HEADER_SIZE || size > MAX_HEADER_SIZE) {
        return MC_ERROR_AT(error, MC_ERROR_CORRUPT, AT_HEADER_SIZE,
                           "a header of %u bytes; it should have %d", size, HEADER_SIZE);
    }
    if (!read_header(reader, header, error)) {
        return false;
    }
    remark_on_flags(input->context, flags);
    const size_t rest = size - HEADER_SIZE + ((flags & FLAG_ORDER_FOLLOWS) ? ORDER_SIZE : 0U);
    if (rest > 0 && !mc_source_take(input->source, rest, "the TBIN header", error)) {
        return false;
    }
    return read_section_head(input->source, &reader->next_ns, error);
}

/* --- Writing --- */

typedef struct tbin_writer {
    mc_sink *sink;
    size_t channels; /* 0 until the header is written */
    float steps_per_volt;
    uint8_t batch[2 * BATCH_VALUES];
} tbin_writer;

static void put_float(uint8_t *at, double value)
{
    const float single = (float)value;
    uint32_t bits;
    memcpy(&bits, &single, sizeof bits);
    mc_put_le(at, sizeof bits, bits);
}

static bool begin_frames(void *state, const mc_samples_info *info, mc_error *error)
{
    static const char description[] = "Made by magcheck";
    tbin_writer *const writer = state;
    const double period_ns = rint(info->period * 1e9);
    if (!(period_ns >= 1 && period_ns <= UINT32_MAX) ||
        fabs(info->period * 1e9 - period_ns) > period_ns * 1e-6) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED,
                        "TBIN needs a whole number of nanoseconds between samples, not %g",
                        info->period * 1e9);
    }
    if (!(info->full_scale > 0)) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED, "TBIN needs a full scale in volts");
    }
    uint8_t header[HEADER_SIZE + SECTION_SIZE] = {0};
    memcpy(header, signature, sizeof signature);
    memcpy(header + AT_DESCRIPTION, description, sizeof description);
    mc_put_le(header + AT_HEADER_SIZE, 4, HEADER_SIZE);
    mc_put_le(header + AT_VERSION, 4, 1);
    mc_put_le(header + AT_TRACKS, 4, info->channels);
    mc_put_le(header + AT_PERIOD, 4, (uint32_t)period_ns);
    put_float(header + AT_VOLTS, info->full_scale);
    if (info->channels == USUAL_TRACKS) {
        mc_put_le(header + AT_ENCODING, 4, ENCODING_GCR);
        put_float(header + AT_DENSITY, 9042);
    }
    put_float(header + AT_SPEED, info->speed_ips);
    memcpy(header + HEADER_SIZE, section_tag, sizeof section_tag);
    header[HEADER_SIZE + 5] = 16;
    writer->channels = info->channels;
    writer->steps_per_volt = (float)(GREATEST / info->full_scale);
    return mc_sink_write(writer->sink, header, sizeof header, error);
}

static uint16_t quantise(float steps)
{
    if (!(fabsf(steps) < GREATEST)) {
        return (uint16_t)(isnan(steps) ? 0 : steps < 0 ? -GREATEST : GREATEST);
    }
    return (uint16_t)(int)(steps + copysignf(0.5F, steps));
}

static bool put_frames(void *state, const float *frames, size_t count, mc_error *error)
{
    tbin_writer *const writer = state;
    const size_t values = count * writer->channels;
    for (size_t done = 0; done < values; done += BATCH_VALUES) {
        const size_t batch = mc_min_size(BATCH_VALUES, values - done);
        for (size_t i = 0; i < batch; i++) {
            mc_put_le(writer->batch + 2 * i, 2,
                      quantise(frames[done + i] * writer->steps_per_volt));
        }
        if (!mc_sink_write(writer->sink, writer->batch, 2 * batch, error)) {
            return false;
        }
    }
    return true;
}

static bool finish_tbin(void *state, mc_error *error)
{
    const tbin_writer *const writer = state;
    if (writer->channels == 0) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED, "there is no signal to write as TBIN");
    }
    uint8_t mark[2];
    mc_put_le(mark, sizeof mark, END_MARK);
    return mc_sink_write(writer->sink, mark, sizeof mark, error);
}

static bool create_tbin(mc_output *output, mc_error *error)
{
    tbin_writer *const writer = mc_allocate(1, sizeof *writer, error);
    output->state = writer;
    output->release = free;
    if (!writer) {
        return false;
    }
    writer->sink = output->sink;
    output->finish = finish_tbin;
    output->samples = (mc_sample_writer){writer, begin_frames, put_frames};
    return true;
}

const mc_container mc_tbin_container = {
    .id = "tbin",
    .title = "readtape analog capture",
    .extensions = "tbin",
    .stream = MC_STREAM_SAMPLES,
    .evidence = MC_EVIDENCE_SIGNAL,
    .settings = mc_capture_settings,
    .probe = probe_tbin,
    .open = open_tbin,
    .create = create_tbin,
};
