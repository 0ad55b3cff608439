/* Sound files as analog captures, through libsndfile: WAV (also RF64 and Wave64) and FLAC are
 * read, and 16-bit WAV is written. Full scale counts as 1 V. */
#include "reference/base/bytes.h"
#include "reference/containers/capture/capture.h"

#include <inttypes.h>
#include <math.h>
#include <sndfile.h>
#include <stdio.h>

enum { HEAD_BYTES = 28, CHUNK_HEAD_BYTES = 8, BATCH_VALUES = 4096 };

#define MAX_WAV_BYTES 0xFFFFFF00U

/* The file as libsndfile sees it: a source or a sink. */
typedef struct sound {
    mc_source *source;
    mc_sink *sink;
    uint64_t size, position;
    mc_error fault;
    SNDFILE *file;
    SF_INFO info;
    sf_count_t frames_read;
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
        (mc_source_offset(s->source) != s->position &&
         !mc_source_seek(s->source, s->position, &s->fault))) {
        return 0;
    }
    const size_t done = mc_source_read(s->source, data, (size_t)size);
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

static bool open_file(sound *s, int mode, mc_error *error)
{
    SF_VIRTUAL_IO io = {file_length, file_seek, file_read, file_write, file_tell};
    s->file = sf_open_virtual(&io, mode, &s->info, s);
    if (s->file) {
        return true;
    }
    mc_error_copy(error, &s->fault);
    return MC_ERROR(error, mode == SFM_READ ? MC_ERROR_CORRUPT : MC_ERROR_UNSUPPORTED,
                    "the sound file's header: %s", sf_strerror(NULL));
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

static size_t read_samples(void *state, float *frames, size_t capacity, mc_error *error)
{
    sound *const s = state;
    const sf_count_t count = sf_readf_float(s->file, frames, (sf_count_t)capacity);
    if (sf_error(s->file) != SF_ERR_NO_ERROR) {
        mc_error_store_at(&s->fault, MC_ERROR_CORRUPT, s->position, "%s", sf_strerror(s->file));
    }
    if (count > 0) {
        s->frames_read += count;
        return (size_t)count;
    }
    mc_error_copy(error, &s->fault);
    if (s->frames_read < s->info.frames && s->info.frames != SF_COUNT_MAX) {
        mc_error_store_at(error, MC_ERROR_CUT, s->size,
                          "the file ends after %" PRId64 " of its %" PRId64 " samples",
                          (int64_t)s->frames_read, (int64_t)s->info.frames);
    }
    return 0;
}

/* libsndfile passes over a cut in a WAV file in silence. Returns 0 where the header gives no
 * length, as when it was written to a pipe. */
static uint64_t stated_size(mc_source *source)
{
    const uint8_t *head;
    if (mc_source_peek(source, HEAD_BYTES, &head) < HEAD_BYTES) {
        return 0;
    }
    if (memcmp(head, "RF64", 4) == 0) {
        return mc_le64(head + 20) + CHUNK_HEAD_BYTES;
    }
    if (memcmp(head, "riff", 4) == 0) {
        return mc_le64(head + 16);
    }
    const uint32_t size = head[3] == 'X' ? mc_be32(head + 4) : mc_le32(head + 4);
    const bool placeholder = (size & 0x7FFFF000) == 0x7FFFF000 || size >> 12 == 0x80000;
    return head[0] == 'R' && !placeholder ? (uint64_t)size + CHUNK_HEAD_BYTES : 0;
}

static bool open_sound(mc_input *input, mc_error *error)
{
    sound *const s = mc_allocate(1, sizeof *s, error);
    input->state = s;
    input->release = release;
    if (!s) {
        return false;
    }
    s->source = input->source;
    const uint64_t stated = stated_size(s->source);
    if (!mc_source_random_access(s->source, &s->size, error)) {
        return false;
    }
    /* Some writers leave out the byte that pads an odd chunk. */
    if (stated > s->size + s->size % 2) {
        mc_error_store_at(&s->fault, MC_ERROR_CUT, s->size,
                          "the file ends here, but its header gives it %" PRIu64 " bytes", stated);
    }
    double rate;
    if (!open_file(s, SFM_READ, error) ||
        !mc_capture_rate(input->context, s->info.samplerate, "the file states no sample rate",
                         &rate, error)) {
        return false;
    }
    if (s->info.channels > MC_MAX_SAMPLE_CHANNELS) {
        return MC_ERROR(error, MC_ERROR_LIMIT, "%d channels; at most %d can be read",
                        s->info.channels, MC_MAX_SAMPLE_CHANNELS);
    }
    const int coding = s->info.format & SF_FORMAT_SUBMASK;
    const double full_scale = coding == SF_FORMAT_FLOAT || coding == SF_FORMAT_DOUBLE ? 0 : 1;
    input->samples = (mc_sample_reader){
        {(unsigned)s->info.channels, NULL, 1 / rate, full_scale, 0}, s, read_samples};
    return true;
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
    const uint8_t *head;
    if (mc_source_peek(source, HEAD_BYTES, &head) < 12) {
        return MC_BID_NONE;
    }
    const bool riff = memcmp(head, "RIFF", 4) == 0 || memcmp(head, "RIFX", 4) == 0 ||
                      memcmp(head, "RF64", 4) == 0;
    const bool wave64 = memcmp(head, "riff\x2E\x91\xCF\x11", 8) == 0;
    return wave64 || (riff && memcmp(head + 8, "WAVE", 4) == 0) ? MC_BID_SIGNATURE : MC_BID_NONE;
}

static int probe_flac(mc_source *source, const char *name)
{
    (void)name;
    const uint8_t *head;
    return mc_source_peek(source, 4, &head) >= 4 && memcmp(head, "fLaC", 4) == 0 ? MC_BID_SIGNATURE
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
    .open = open_sound,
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
    .open = open_sound,
};
