/* Unpacks a compressed file member by member. Each method's own library is used, because
 * libarchive neither verifies gzip's CRC nor tells what it left behind the last member. */
#include "reference/base/io/compression.h"

#include "reference/base/bytes.h"
#include "reference/base/io/archive/libarchive_reader.h"
#include "reference/base/io/padding.h"

#include <bzlib.h>
#include <inttypes.h>
#include <lzma.h>
#define ZLIB_CONST
#include <zlib.h>
#include <zstd.h>

enum { MAX_AT_ONCE = 1 << 30, XZ_PADDING_UNIT = 4 };

typedef union engine {
    z_stream gzip;
    bz_stream bzip2;
    lzma_stream xz;
    ZSTD_DStream *zstd;
} engine;

/* One call of a library. It lowers both sizes by what it used. */
typedef struct step {
    const uint8_t *in;
    size_t in_left;
    uint8_t *out;
    size_t out_left;
    bool member_ended;
    const char *fault;
} step;

static bool start_gzip(engine *self)
{
    return inflateInit2(&self->gzip, 16 + MAX_WBITS) == Z_OK;
}

static void step_gzip(engine *self, step *work)
{
    z_stream *const stream = &self->gzip;
    stream->next_in = work->in;
    stream->avail_in = (uInt)work->in_left;
    stream->next_out = work->out;
    stream->avail_out = (uInt)work->out_left;
    const int status = inflate(stream, Z_NO_FLUSH);
    work->in_left = stream->avail_in;
    work->out_left = stream->avail_out;
    work->member_ended = status == Z_STREAM_END;
    if (status != Z_OK && status != Z_STREAM_END && status != Z_BUF_ERROR) {
        work->fault = stream->msg ? stream->msg : zError(status);
    }
}

static void stop_gzip(engine *self)
{
    inflateEnd(&self->gzip);
}

static bool start_bzip2(engine *self)
{
    return BZ2_bzDecompressInit(&self->bzip2, 0, 0) == BZ_OK;
}

static void step_bzip2(engine *self, step *work)
{
    bz_stream *const stream = &self->bzip2;
    /* libbz2 only reads its input, but does not declare it const. */
    memcpy((void *)&stream->next_in, (const void *)&work->in, sizeof stream->next_in);
    stream->avail_in = (unsigned)work->in_left;
    stream->next_out = (char *)work->out;
    stream->avail_out = (unsigned)work->out_left;
    const int status = BZ2_bzDecompress(stream);
    work->in_left = stream->avail_in;
    work->out_left = stream->avail_out;
    work->member_ended = status == BZ_STREAM_END;
    if (status < 0) {
        work->fault = status == BZ_MEM_ERROR ? "out of memory" : "bad data or CRC";
    }
}

static void stop_bzip2(engine *self)
{
    BZ2_bzDecompressEnd(&self->bzip2);
}

static bool start_xz(engine *self)
{
    return lzma_stream_decoder(&self->xz, UINT64_MAX, 0) == LZMA_OK;
}

static void step_xz(engine *self, step *work)
{
    lzma_stream *const stream = &self->xz;
    stream->next_in = work->in;
    stream->avail_in = work->in_left;
    stream->next_out = work->out;
    stream->avail_out = work->out_left;
    const lzma_ret status = lzma_code(stream, LZMA_RUN);
    work->in_left = stream->avail_in;
    work->out_left = stream->avail_out;
    work->member_ended = status == LZMA_STREAM_END;
    if (status != LZMA_OK && status != LZMA_STREAM_END && status != LZMA_BUF_ERROR) {
        work->fault = status == LZMA_MEM_ERROR ? "it needs more memory than there is"
                                               : "bad data or checksum";
    }
}

static void stop_xz(engine *self)
{
    lzma_end(&self->xz);
}

static bool start_zstd(engine *self)
{
    self->zstd = ZSTD_createDStream();
    return self->zstd != NULL;
}

static void step_zstd(engine *self, step *work)
{
    ZSTD_inBuffer in = {work->in, work->in_left, 0};
    ZSTD_outBuffer out = {work->out, work->out_left, 0};
    const size_t status = ZSTD_decompressStream(self->zstd, &out, &in);
    work->in_left -= in.pos;
    work->out_left -= out.pos;
    work->member_ended = status == 0;
    work->fault = ZSTD_isError(status) ? ZSTD_getErrorName(status) : NULL;
}

static void stop_zstd(engine *self)
{
    ZSTD_freeDStream(self->zstd);
}

static const struct {
    const char *what;
    bool (*start)(engine *self);
    void (*step)(engine *self, step *work);
    void (*stop)(engine *self);
} methods[] = {
    [MC_COMPRESSION_GZIP] = {"gzip stream", start_gzip, step_gzip, stop_gzip},
    [MC_COMPRESSION_BZIP2] = {"bzip2 stream", start_bzip2, step_bzip2, stop_bzip2},
    [MC_COMPRESSION_XZ] = {"xz stream", start_xz, step_xz, stop_xz},
    [MC_COMPRESSION_ZSTD] = {"zstd stream", start_zstd, step_zstd, stop_zstd},
};

typedef struct decompressor {
    mc_source *packed;
    mc_compression method;
    engine engine;
    bool in_member;
} decompressor;

static bool start_member(decompressor *self, mc_error *error)
{
    memset(&self->engine, 0, sizeof self->engine);
    self->in_member = methods[self->method].start(&self->engine);
    return self->in_member || MC_ERROR(error, MC_ERROR_MEMORY, "out of memory");
}

static void stop_member(decompressor *self)
{
    if (self->in_member) {
        methods[self->method].stop(&self->engine);
    }
    self->in_member = false;
}

/* Padding may end the file. Between members only xz has it; elsewhere it stands in a member's
 * place, and the members behind it are still read. */
static void go_to_next_member(decompressor *self, mc_error *error)
{
    const char *const what = methods[self->method].what;
    const uint64_t offset = mc_source_offset(self->packed);
    const uint64_t padding = mc_skip_padding(self->packed, UINT64_MAX);
    if (mc_source_at_end(self->packed)) {
        mc_source_sound(self->packed, error);
    } else if (mc_compression_of_source(self->packed) != self->method) {
        const uint64_t size = padding + mc_source_skip(self->packed, UINT64_MAX);
        mc_error_store_at(error, MC_ERROR_CORRUPT, offset,
                          "%" PRIu64 " byte%s behind the %s could not be read: a spoilt member, or "
                          "other data",
                          size, mc_plural(size), what);
    } else if (start_member(self, error) && padding > 0 &&
               (self->method != MC_COMPRESSION_XZ || padding % XZ_PADDING_UNIT != 0)) {
        mc_error_store_at(error, MC_ERROR_CORRUPT, offset,
                          "the %s has %" PRIu64 " blank byte%s between two members", what, padding,
                          mc_plural(padding));
    }
}

static size_t produce(void *state, uint8_t *data, size_t size, mc_error *error)
{
    decompressor *const self = state;
    const size_t room = mc_min_size(size, MAX_AT_ONCE);
    size_t made = 0;
    while (made == 0 && self->in_member) {
        step work = {.out_left = room};
        const size_t offered = mc_min_size(mc_source_peek(self->packed, 1, &work.in), MAX_AT_ONCE);
        work.in_left = offered;
        work.out = data;
        methods[self->method].step(&self->engine, &work);
        mc_source_skip(self->packed, offered - work.in_left);
        made = room - work.out_left;
        if (work.member_ended) {
            stop_member(self);
            go_to_next_member(self, error);
        } else if (work.fault || (made == 0 && offered == 0)) {
            mc_unpack_failed(self->packed, methods[self->method].what, !work.fault, work.fault,
                             error);
            stop_member(self);
        }
    }
    return made;
}

static void close_decompressor(void *state)
{
    decompressor *const self = state;
    stop_member(self);
    mc_source_close(self->packed);
    free(self);
}

mc_source *mc_decompress(mc_source *source, mc_compression compression, mc_error *error)
{
    if (compression == MC_COMPRESSION_NONE) {
        return source;
    }
    decompressor *const self = mc_allocate(1, sizeof *self, error);
    if (!self) {
        mc_source_close(source);
        return NULL;
    }
    self->packed = source;
    self->method = compression;
    if (!start_member(self, error)) {
        close_decompressor(self);
        return NULL;
    }
    return mc_source_of_producer((mc_producer){self, produce, close_decompressor, source}, error);
}
