#include "reference/containers/capture/wav_chunks.h"

#include "reference/base/bytes.h"
#include "reference/base/io/padding.h"

#include <inttypes.h>

enum {
    RIFF_HEAD = 8,
    WAVE64_HEAD = 24,
    FORMAT_BYTES = 16,
    EXTENSIBLE = 0xFFFE,
    EXTENSIBLE_BYTES = 26,
    DS64_BYTES = 16,
    TAIL_BYTES = 1 << 20, /* looked at to tell a chunk, a tag or padding from samples */
    READY_BYTES = 1 << 16,
    ID3V1_BYTES = 128,
    MAX_PREFACE = 256
};

static const char wave64_signature[8] = {'r', 'i', 'f', 'f', 0x2E, (char)0x91, (char)0xCF, 0x11};

/* sigrok-cli may print lines such as "META samplerate: 1000" ahead of the file. */
static size_t preface_size(mc_source *source)
{
    const uint8_t *data;
    const size_t there = mc_min_size(mc_source_peek(source, MAX_PREFACE, &data), MAX_PREFACE);
    size_t size = 0;
    for (const uint8_t *end; size + 5 <= there && memcmp(data + size, "META ", 5) == 0 &&
                             (end = memchr(data + size, '\n', there - size));) {
        size = (size_t)(end - data) + 1;
    }
    return size;
}

bool mc_wav_has_signature(mc_source *source)
{
    const size_t start = preface_size(source);
    const uint8_t *data;
    if (mc_source_peek(source, start + 12, &data) < start + 12) {
        return false;
    }
    const uint8_t *const head = data + start;
    const bool riff = memcmp(head, "RIFF", 4) == 0 || memcmp(head, "RIFX", 4) == 0 ||
                      memcmp(head, "RF64", 4) == 0;
    return memcmp(head, wave64_signature, sizeof wave64_signature) == 0 ||
           (riff && memcmp(head + 8, "WAVE", 4) == 0);
}

static size_t head_size(const mc_wav *self)
{
    return self->wave64 ? WAVE64_HEAD : RIFF_HEAD;
}

static unsigned get16(const mc_wav *self, const uint8_t *at)
{
    return self->big_endian ? mc_be16(at) : mc_le16(at);
}

static uint32_t get32(const mc_wav *self, const uint8_t *at)
{
    return self->big_endian ? mc_be32(at) : mc_le32(at);
}

/* Wave64 counts a chunk's head in its size. */
static uint64_t body_size(const mc_wav *self, const uint8_t *head)
{
    if (!self->wave64) {
        return get32(self, head + 4);
    }
    return mc_le64(head + 16) < WAVE64_HEAD ? 0 : mc_le64(head + 16) - WAVE64_HEAD;
}

static size_t padding_after(const mc_wav *self, uint64_t size)
{
    return (size_t)((0 - size) % (self->wave64 ? 8 : 2));
}

/* Writers to a pipe leave 0, or about the most that a signed or an unsigned field can hold: sox
 * 7FFFF000 rounded to whole frames, arecord 80000000, ffmpeg and sigrok-cli FFFFFFFF. */
static bool is_placeholder(uint64_t size, bool wide)
{
    const uint64_t near = 1 << 13;
    const uint64_t half = (uint64_t)1 << 31;
    return size == 0 || (size + near > half && size < half + near) ||
           (size + near > 2 * half && size < 2 * half + near) || (wide && size >> 62 != 0);
}

static void read_format(mc_wav *self, const uint8_t *body, uint64_t size)
{
    self->coding = get16(self, body);
    self->channels = get16(self, body + 2);
    self->rate = get32(self, body + 4);
    self->frame_size = get16(self, body + 12);
    if (self->coding == EXTENSIBLE && size >= EXTENSIBLE_BYTES) {
        self->coding = get16(self, body + 24);
    }
    /* A frame cannot be smaller than its samples, whatever the header says. */
    const unsigned bits = get16(self, body + 14);
    if (bits > 0 && bits % 8 == 0 && self->frame_size < self->channels * (bits / 8)) {
        self->frame_size = self->channels * (bits / 8);
    }
}

/* To a pipe, sox writes the header of Wave64 twice before the samples and once behind them. */
static void pass_second_header(mc_wav *self)
{
    const size_t size = (size_t)self->data_at;
    const uint8_t *data;
    if (self->wave64 && mc_source_peek(self->input->source, 2 * size, &data) >= 2 * size &&
        memcmp(data + size, wave64_signature, sizeof wave64_signature) == 0 &&
        size < READY_BYTES / 2) {
        self->trailer = size;
        self->data_at += size;
        self->data_size = UINT64_MAX;
    }
}

bool mc_wav_read_header(mc_wav *wav, mc_input *input, mc_error *error)
{
    const size_t start = preface_size(input->source);
    const uint8_t *data;
    size_t there = mc_source_peek(input->source, start + WAVE64_HEAD, &data);
    *wav = (mc_wav){.input = input,
                    .big_endian = there >= start + 4 && data[start + 3] == 'X',
                    .wave64 = there >= start + 4 && data[start] == 'r'};
    const size_t head = head_size(wav);
    uint64_t file_size = there >= start + head ? body_size(wav, data + start) : 0;
    uint64_t data_size = 0;
    bool has_ds64 = false;
    for (size_t at = start + (wav->wave64 ? 40 : 12);
         (there = mc_source_peek(input->source, at + head + EXTENSIBLE_BYTES, &data)) >=
         at + head;) {
        const uint8_t *const body = data + at + head;
        const uint64_t size = body_size(wav, data + at);
        const uint64_t held = there - at - head < size ? there - at - head : size;
        if (memcmp(data + at, "data", 4) == 0) {
            const bool wide = has_ds64 || wav->wave64;
            data_size = has_ds64 ? data_size : size;
            wav->data_at = at + head;
            wav->data_size = is_placeholder(data_size, wide) ? UINT64_MAX : data_size;
            wav->file_size = is_placeholder(file_size, wide) ? 0 : start + head + file_size;
            pass_second_header(wav);
            return (wav->channels > 0 && wav->frame_size > 0) ||
                   MC_ERROR_AT(error, MC_ERROR_CORRUPT, at,
                               "the sound file's header gives no format for these samples");
        }
        if (memcmp(data + at, "fmt ", 4) == 0 && held >= FORMAT_BYTES) {
            read_format(wav, body, held);
        } else if (memcmp(data + at, "ds64", 4) == 0 && held >= DS64_BYTES) {
            has_ds64 = true;
            file_size = mc_le64(body);
            data_size = mc_le64(body + 8);
        }
        if (size > MC_SOURCE_LOOK_AHEAD) {
            return MC_ERROR_AT(error, MC_ERROR_CORRUPT, at,
                               "a chunk of the sound file's header claims %" PRIu64 " bytes", size);
        }
        at += head + (size_t)size + padding_after(wav, size);
    }
    return MC_ERROR_AT(error, MC_ERROR_CUT, there, "the sound file's header leads to no samples");
}

/* Whether a chunk starts `skip` bytes on: a name, and a size that fits the file. */
static bool chunk_follows(const mc_wav *self, size_t skip)
{
    const uint8_t *data;
    const size_t there = mc_source_peek(self->input->source, TAIL_BYTES, &data);
    const size_t body_at = skip + head_size(self);
    if (there < body_at) {
        return false;
    }
    for (size_t i = skip; i < skip + 4; i++) {
        if (data[i] < ' ' || data[i] > '~') {
            return false;
        }
    }
    const uint64_t size = body_size(self, data + skip);
    const uint64_t offset = mc_source_offset(self->input->source) + body_at;
    return size <= mc_min_size(there, TAIL_BYTES) - body_at ||
           (offset <= self->file_size && size <= self->file_size - offset);
}

static bool is_id3_tag(const uint8_t *data, size_t size)
{
    return (size == ID3V1_BYTES && memcmp(data, "TAG", 3) == 0) ||
           (size >= 10 && memcmp(data, "ID3", 3) == 0 &&
            size == 10 + ((size_t)data[7] << 14 | (size_t)data[8] << 7 | data[9]));
}

/* `left` is the part of a frame that the stated size still holds. */
static bool samples_go_on(const mc_wav *self, size_t left)
{
    const uint8_t *data;
    const size_t there = mc_source_peek(self->input->source, TAIL_BYTES, &data);
    const size_t pad = left + padding_after(self, self->data_size);
    const bool rest_is_known =
        there <= pad ||
        (there < TAIL_BYTES && (mc_is_padding(data, there) || is_id3_tag(data + pad, there - pad)));
    return !rest_is_known && !chunk_follows(self, pad) && !chunk_follows(self, left);
}

/* Some writers leave out the bytes that pad a chunk. */
static void pass_last_chunks(const mc_wav *self, mc_error *error)
{
    mc_source *const source = self->input->source;
    const uint8_t *data;
    size_t pad = padding_after(self, self->data_size);
    while (chunk_follows(self, pad) || (pad > 0 && chunk_follows(self, 0))) {
        mc_source_skip(source, chunk_follows(self, pad) ? pad : 0);
        const uint64_t offset = mc_source_offset(source);
        mc_source_peek(source, head_size(self), &data);
        const uint64_t size = body_size(self, data);
        if (memcmp(data, "data", 4) == 0 || memcmp(data, "RIFF", 4) == 0) {
            return; /* more samples, which stay unread */
        }
        if (mc_source_skip(source, head_size(self) + size) < head_size(self) + size) {
            mc_error_store_at(error, MC_ERROR_CUT, offset, "the file ends within this chunk");
        }
        pad = padding_after(self, size);
    }
    const uint64_t end = mc_source_offset(source) + pad;
    mc_source_skip(source, pad);
    const size_t there = mc_source_peek(source, TAIL_BYTES, &data);
    if (there < TAIL_BYTES && end + there < self->file_size) {
        mc_error_store_at(error, MC_ERROR_CUT, mc_source_offset(source) + there,
                          "the file ends here, but its header gives it %" PRIu64 " bytes",
                          self->file_size);
    } else if (is_id3_tag(data, there)) {
        mc_source_skip(source, there);
    }
}

/* The file has ended, and `size` bytes of it were samples. */
static void judge_size(const mc_wav *self, uint64_t size, mc_error *error)
{
    const mc_context *const context = self->input->context;
    if (self->data_size == UINT64_MAX) {
        mc_notice(context, MC_NOTICE_REMARK, NULL,
                  "the header gives no length, so the samples were read to the end of the file");
    } else if (size < self->data_size) {
        mc_error_store_at(error, MC_ERROR_CUT, self->data_at + size,
                          "the file ends here, but its header gives it %" PRIu64 " bytes",
                          self->data_at + self->data_size);
    } else {
        mc_notice(context, MC_NOTICE_CORRUPT,
                  MC_TEXT("offset %" PRIu64, self->data_at + self->data_size),
                  "the header's count of samples ends here, but %" PRIu64
                  " more bytes follow; they were read as samples",
                  size - self->data_size);
    }
}

size_t mc_wav_frames_ready(mc_wav *wav, mc_error *error)
{
    mc_source *const source = wav->input->source;
    const uint64_t done = mc_source_offset(source) - wav->data_at;
    /* The size may have wrapped round, so the samples may end at each 4 GiB behind it. */
    const uint64_t wrap = (uint64_t)1 << 32;
    uint64_t left = done <= wav->data_size ? wav->data_size - done : (wav->data_size - done) % wrap;
    if (!wav->ended && left < wav->frame_size) {
        if (!samples_go_on(wav, (size_t)left)) {
            mc_source_skip(source, left);
            pass_last_chunks(wav, error);
            wav->ended = true;
        }
        left += wrap;
    }
    if (wav->ended) {
        return 0;
    }
    const uint8_t *data;
    size_t there = mc_source_peek(source, READY_BYTES, &data);
    const bool trailed =
        wav->trailer > 0 && there >= wav->trailer &&
        (there >= READY_BYTES ||
         memcmp(data + there - wav->trailer, wave64_signature, sizeof wave64_signature) == 0);
    there -= trailed ? wav->trailer : 0;
    const size_t frames = (size_t)(there < left ? there : left) / wav->frame_size;
    if (frames == 0) {
        judge_size(wav, done + there, error);
        mc_source_skip(source, trailed ? there + wav->trailer : 0);
        wav->ended = true;
    }
    return frames;
}
