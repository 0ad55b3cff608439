/* Sound files as analog captures, through libsndfile: WAV (also RF64 and Wave64) and FLAC are
 * read, and 16-bit WAV is written. Full scale counts as 1 V. */
#include "reference/base/bytes.h"
#include "reference/base/io/padding.h"
#include "reference/containers/capture/capture.h"
#include "reference/containers/capture/wav_chunks.h"

#include <inttypes.h>
#include <math.h>
#include <pthread.h>
#include <sndfile.h>
#include <stdio.h>

enum { BATCH_VALUES = 4096 };
enum { WAV_PCM = 1, WAV_FLOAT = 3, WAV_A_LAW = 6, WAV_MU_LAW = 7 };

/* A FLAC file counts its samples in the last 36 bits of these bytes. */
enum { FLAC_COUNT_AT = 21, FLAC_COUNT_END = 26, FLAC_MIN_PADDING = 16, ID3V1_BYTES = 128 };

enum { ID3V2_HEADER = 10, ID3V2_FLAGS_AT = 5, ID3V2_SIZE_AT = 6, ID3V2_HAS_FOOTER = 0x10 };

#define MAX_WAV_BYTES 0xFFFFFF00U

/* The file as libsndfile sees it: a source or a sink. */
typedef struct sound {
    mc_source *source;
    mc_sink *sink;
    uint64_t size, position;
    mc_error fault;
    SNDFILE *file;
    SF_INFO info;
    uint64_t origin; /* where libsndfile's file starts in the source */
    uint64_t frames_read;
    uint64_t frames_stated; /* 0 where the header does not say */
    mc_wav wav;
    bool flac;
    bool padded; /* a FLAC file ends in padding or a tag */
    double full_scale;
} sound;

static sf_count_t file_length(void *state)
{
    return (sf_count_t)((const sound *)state)->size;
}

static sf_count_t file_tell(void *state)
{
    return (sf_count_t)((const sound *)state)->position;
}

static sf_count_t file_seek(sf_count_t offset, int whence, void *state)
{
    sound *const s = state;
    const uint64_t from = whence == SEEK_SET ? 0 : whence == SEEK_CUR ? s->position : s->size;
    const uint64_t position = from + (uint64_t)offset;
    if (position > INT64_MAX) {
        return -1;
    }
    s->position = position;
    return (sf_count_t)position;
}

static sf_count_t file_read(void *data, sf_count_t size, void *state)
{
    sound *const s = state;
    if (!s->source || s->position >= s->size ||
        (mc_source_offset(s->source) != s->origin + s->position &&
         !mc_source_seek(s->source, s->origin + s->position, &s->fault))) {
        return 0;
    }
    const size_t done = mc_source_read(s->source, data, (size_t)size);
    /* libsndfile would stop at a FLAC file's count, so it is told that there is none. */
    for (uint64_t at = FLAC_COUNT_AT; s->flac && at < FLAC_COUNT_END; at++) {
        if (at >= s->position && at - s->position < done) {
            ((uint8_t *)data)[at - s->position] &= at == FLAC_COUNT_AT ? 0xF0 : 0;
        }
    }
    s->position += done;
    return (sf_count_t)done;
}

static sf_count_t file_write(const void *data, sf_count_t size, void *state)
{
    sound *const s = state;
    if (!s->sink) {
        return 0;
    }
    const size_t old =
        s->position < s->size ? mc_min_size((size_t)size, (size_t)(s->size - s->position)) : 0;
    if ((old > 0 && !mc_sink_patch(s->sink, s->position, data, old, &s->fault)) ||
        !mc_sink_write(s->sink, (const uint8_t *)data + old, (size_t)size - old, &s->fault)) {
        return 0;
    }
    s->position += (uint64_t)size;
    s->size = mc_sink_size(s->sink);
    return size;
}

/* libsndfile keeps the cause of a failed open in one variable for all threads, which every open
 * overwrites. */
static bool open_file(sound *s, int mode, mc_error *error)
{
    static pthread_mutex_t opening = PTHREAD_MUTEX_INITIALIZER;
    SF_VIRTUAL_IO io = {file_length, file_seek, file_read, file_write, file_tell};
    pthread_mutex_lock(&opening);
    s->file = sf_open_virtual(&io, mode, &s->info, s);
    if (!s->file) {
        mc_error_copy(error, &s->fault);
        mc_error_store(error, mode == SFM_READ ? MC_ERROR_CORRUPT : MC_ERROR_UNSUPPORTED,
                       "the sound file's header: %s", sf_strerror(NULL));
    }
    pthread_mutex_unlock(&opening);
    return s->file != NULL;
}

static void release(void *state)
{
    sound *const s = state;
    if (s && s->file) {
        s->sink = NULL;
        sf_close(s->file);
    }
    free(s);
}

/* For FLAC, and the codings of WAV that come in blocks. */
static size_t read_coded(void *state, float *frames, size_t capacity, mc_error *error)
{
    sound *const s = state;
    const sf_count_t count = sf_readf_float(s->file, frames, (sf_count_t)capacity);
    s->frames_read += count > 0 ? (uint64_t)count : 0;
    if (sf_error(s->file) != SF_ERR_NO_ERROR &&
        !(s->padded && s->frames_read == s->frames_stated)) {
        mc_error_store_at(&s->fault, MC_ERROR_CORRUPT, s->origin + s->position, "%s",
                          sf_strerror(s->file));
    }
    if (count > 0) {
        return (size_t)count;
    }
    mc_error_copy(error, &s->fault);
    if (s->frames_stated > 0 && s->frames_read != s->frames_stated) {
        mc_error_store_at(error,
                          s->frames_read < s->frames_stated ? MC_ERROR_CUT : MC_ERROR_CORRUPT,
                          s->origin + s->size,
                          "the file ends after %" PRIu64 " samples, and its header counts %" PRIu64,
                          s->frames_read, s->frames_stated);
    }
    return 0;
}

static size_t read_plain(void *state, float *frames, size_t capacity, mc_error *error)
{
    sound *const s = state;
    const size_t wanted = mc_min_size(capacity, mc_wav_frames_ready(&s->wav, error));
    const sf_count_t count = wanted > 0 ? sf_readf_float(s->file, frames, (sf_count_t)wanted) : 0;
    return count > 0 ? (size_t)count : 0;
}

static bool offer_samples(mc_input *input, size_t (*read)(void *, float *, size_t, mc_error *),
                          mc_error *error)
{
    sound *const s = input->state;
    double rate;
    if (!open_file(s, SFM_READ, error) ||
        !mc_capture_rate(input->context, s->flac ? (double)s->info.samplerate : s->wav.rate,
                         "the file states no sample rate", &rate, error)) {
        return false;
    }
    if (s->info.channels > MC_MAX_SAMPLE_CHANNELS) {
        return MC_ERROR(error, MC_ERROR_LIMIT, "%d channels; at most %d can be read",
                        s->info.channels, MC_MAX_SAMPLE_CHANNELS);
    }
    const int coding = s->info.format & SF_FORMAT_SUBMASK;
    const double full_scale = coding == SF_FORMAT_FLOAT || coding == SF_FORMAT_DOUBLE ? 0 : 1;
    input->samples =
        (mc_sample_reader){{(unsigned)s->info.channels, NULL, 1 / rate, full_scale, 0}, s, read};
    return true;
}

static sound *start_reading(mc_input *input, mc_error *error)
{
    sound *const s = mc_allocate(1, sizeof *s, error);
    input->state = s;
    input->release = release;
    if (s) {
        s->source = input->source;
    }
    return s;
}

/* libsndfile's name for a coding in which each sample stands alone; else 0. */
static int plain_coding(const mc_wav *wav)
{
    static const struct {
        unsigned tag, bytes;
        int coding;
    } codings[] = {{WAV_PCM, 1, SF_FORMAT_PCM_U8},  {WAV_PCM, 2, SF_FORMAT_PCM_16},
                   {WAV_PCM, 3, SF_FORMAT_PCM_24},  {WAV_PCM, 4, SF_FORMAT_PCM_32},
                   {WAV_FLOAT, 4, SF_FORMAT_FLOAT}, {WAV_FLOAT, 8, SF_FORMAT_DOUBLE},
                   {WAV_A_LAW, 1, SF_FORMAT_ALAW},  {WAV_MU_LAW, 1, SF_FORMAT_ULAW}};
    for (size_t i = 0; i < MC_COUNT(codings); i++) {
        if (wav->coding == codings[i].tag && wav->frame_size == wav->channels * codings[i].bytes) {
            return codings[i].coding;
        }
    }
    return 0;
}

static bool open_wav(mc_input *input, mc_error *error)
{
    sound *const s = start_reading(input, error);
    if (!s || !mc_wav_read_header(&s->wav, input, error)) {
        return false;
    }
    const int coding = plain_coding(&s->wav);
    if (coding != 0) {
        s->origin = mc_source_skip(s->source, s->wav.data_at);
        s->size = (uint64_t)1 << 60;
        s->info = (SF_INFO){.samplerate = 1,
                            .channels = (int)s->wav.channels,
                            .format = SF_FORMAT_RAW | coding |
                                      (s->wav.big_endian ? SF_ENDIAN_BIG : SF_ENDIAN_LITTLE)};
        return offer_samples(input, read_plain, error);
    }
    if (!mc_source_random_access(s->source, &s->size, error)) {
        return false;
    }
    mc_source_claim(s->source, 0, s->wav.data_at);
    if (s->wav.file_size > s->size + s->size % 2) {
        mc_error_store_at(&s->fault, MC_ERROR_CUT, s->size,
                          "the file ends here, but its header gives it %" PRIu64 " bytes",
                          s->wav.file_size);
    }
    return offer_samples(input, read_coded, error);
}

/* The bytes of the ID3v2 tags that some programs put before a FLAC stream. A tag's size has seven
 * bits to the byte, and leaves out its header and footer. */
static size_t leading_tags(mc_source *source)
{
    size_t at = 0;
    const uint8_t *data;
    while (at + ID3V2_HEADER <= MC_SOURCE_LOOK_AHEAD &&
           mc_source_peek(source, at + ID3V2_HEADER, &data) >= at + ID3V2_HEADER &&
           memcmp(data + at, "ID3", 3) == 0) {
        size_t size = 0;
        for (size_t i = ID3V2_SIZE_AT; i < ID3V2_HEADER; i++) {
            size = size << 7 | (data[at + i] & 0x7FU);
        }
        at +=
            size + (data[at + ID3V2_FLAGS_AT] & ID3V2_HAS_FOOTER ? 2 * ID3V2_HEADER : ID3V2_HEADER);
    }
    return at;
}

static bool open_flac(mc_input *input, mc_error *error)
{
    sound *const s = start_reading(input, error);
    if (!s || !mc_source_random_access_within(s->source, UINT64_MAX, &s->size, error)) {
        return false;
    }
    const uint8_t *data;
    s->flac = true;
    s->origin = mc_source_skip(s->source, leading_tags(s->source));
    if (mc_source_peek(s->source, FLAC_COUNT_END, &data) >= FLAC_COUNT_END) {
        s->frames_stated =
            (uint64_t)(data[FLAC_COUNT_AT] & 0xF) << 32 | mc_be32(data + FLAC_COUNT_AT + 1);
    }
    if (s->size > ID3V1_BYTES && mc_source_seek(s->source, s->size - ID3V1_BYTES, error) &&
        mc_source_peek(s->source, ID3V1_BYTES, &data) >= ID3V1_BYTES) {
        s->padded = memcmp(data, "TAG", 3) == 0 ||
                    mc_is_padding(data + ID3V1_BYTES - FLAC_MIN_PADDING, FLAC_MIN_PADDING);
    }
    s->size -= s->origin;
    return !mc_failed(error) && offer_samples(input, read_coded, error);
}

static bool begin(void *state, const mc_samples_info *info, mc_error *error)
{
    sound *const s = state;
    const double rate = rint(1 / info->period);
    if (!(rate >= 1 && rate <= 1e9) || info->channels > MC_MAX_SAMPLE_CHANNELS) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED, "WAV cannot hold %u channels at %g Hz",
                        info->channels, rate);
    }
    s->full_scale = info->full_scale > 0 ? info->full_scale : 1;
    s->info = (SF_INFO){.samplerate = (int)rate,
                        .channels = (int)info->channels,
                        .format = SF_FORMAT_WAV | SF_FORMAT_PCM_16};
    return open_file(s, SFM_WRITE, error);
}

/* Rounding is done here, so that the bytes do not depend on libsndfile's version. */
static bool put(void *state, const float *frames, size_t count, mc_error *error)
{
    sound *const s = state;
    const size_t channels = (size_t)s->info.channels;
    const double scale = -INT16_MIN / s->full_scale;
    for (size_t left = count * channels; left > 0;) {
        short values[BATCH_VALUES];
        const size_t batch = mc_min_size(left, BATCH_VALUES / channels * channels);
        for (size_t i = 0; i < batch; i++) {
            const double value = *frames++ * scale;
            if (isnan(value)) {
                return MC_ERROR(error, MC_ERROR_UNSUPPORTED, "WAV cannot show a hole in a capture");
            }
            values[i] = (short)(value > INT16_MAX   ? INT16_MAX
                                : value < INT16_MIN ? INT16_MIN
                                                    : lrint(value));
        }
        if (s->size + sizeof values > MAX_WAV_BYTES) {
            return MC_ERROR(error, MC_ERROR_LIMIT, "a WAV file holds at most 4 GiB");
        }
        if (sf_write_short(s->file, values, (sf_count_t)batch) != (sf_count_t)batch) {
            mc_error_copy(error, &s->fault);
            return MC_ERROR(error, MC_ERROR_IO, "%s", sf_strerror(s->file));
        }
        left -= batch;
    }
    return true;
}

static bool finish(void *state, mc_error *error)
{
    sound *const s = state;
    if (s->file) {
        sf_close(s->file);
        s->file = NULL;
    }
    mc_error_copy(error, &s->fault);
    return !mc_failed(error);
}

static bool create_wav(mc_output *output, mc_error *error)
{
    sound *const s = mc_allocate(1, sizeof *s, error);
    output->state = s;
    output->release = release;
    if (!s) {
        return false;
    }
    s->sink = output->sink;
    output->finish = finish;
    output->samples = (mc_sample_writer){s, begin, put};
    return true;
}

static int probe_wav(mc_source *source, const char *name)
{
    (void)name;
    return mc_wav_has_signature(source) ? MC_BID_SIGNATURE : MC_BID_NONE;
}

static int probe_flac(mc_source *source, const char *name)
{
    (void)name;
    const uint8_t *head;
    const size_t end = leading_tags(source) + 4;
    return end <= MC_SOURCE_LOOK_AHEAD && mc_source_peek(source, end, &head) >= end &&
                   memcmp(head + end - 4, "fLaC", 4) == 0
               ? MC_BID_SIGNATURE
               : MC_BID_NONE;
}

const mc_container mc_wav_container = {
    .id = "wav",
    .title = "WAV sound file",
    .extensions = "wav",
    .stream = MC_STREAM_SAMPLES,
    .evidence = MC_EVIDENCE_SIGNAL,
    .settings = mc_capture_settings,
    .probe = probe_wav,
    .open = open_wav,
    .create = create_wav,
};

const mc_container mc_flac_container = {
    .id = "flac",
    .title = "FLAC sound file",
    .extensions = "flac",
    .stream = MC_STREAM_SAMPLES,
    .evidence = MC_EVIDENCE_SIGNAL,
    .settings = mc_capture_settings,
    .probe = probe_flac,
    .open = open_flac,
};
