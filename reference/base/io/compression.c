/* gzip is read with zlib, because libarchive does not verify its CRC; the rest with libarchive. */
#include "reference/base/io/compression.h"

#include "reference/base/bytes.h"
#include "reference/base/io/libarchive_reader.h"

#include <archive_entry.h>
#define ZLIB_CONST
#include <zlib.h>

static const struct {
    const char *name;
    const char *extension;
    const char *signature;
    size_t signature_size;
    int (*add_reader)(struct archive *);
    int (*add_writer)(struct archive *);
} methods[] = {
    [MC_COMPRESSION_NONE] = {"none", "", "", 0, NULL, archive_write_add_filter_none},
    [MC_COMPRESSION_GZIP] = {"gzip", ".gz", "\x1F\x8B\x08", 3, NULL, archive_write_add_filter_gzip},
    [MC_COMPRESSION_BZIP2] = {"bzip2", ".bz2", "BZh", 3, archive_read_support_filter_bzip2,
                              archive_write_add_filter_bzip2},
    [MC_COMPRESSION_XZ] = {"xz", ".xz", "\3757zXZ", 6, archive_read_support_filter_xz,
                           archive_write_add_filter_xz},
    [MC_COMPRESSION_ZSTD] = {"zstd", ".zst", "\x28\xB5\x2F\xFD", 4,
                             archive_read_support_filter_zstd, archive_write_add_filter_zstd},
};

mc_compression mc_compression_of_source(mc_source *source)
{
    const uint8_t *data;
    const size_t size = mc_source_peek(source, 10, &data);
    if (size >= 8 && (mc_le32(data) & ~0xFU) == 0x184D2A50) {
        return MC_COMPRESSION_ZSTD; /* a skippable frame, with which pzstd starts */
    }
    for (size_t i = MC_COMPRESSION_GZIP; i < MC_COUNT(methods); i++) {
        if (size >= methods[i].signature_size &&
            memcmp(data, methods[i].signature, methods[i].signature_size) == 0) {
            /* Three letters are too few: a disk's name or first sector may start so. */
            const bool doubtful = i == MC_COMPRESSION_BZIP2 && size >= 10 &&
                                  memcmp(data + 4, "1AY&SY", 6) != 0 && data[4] != 0x17;
            return doubtful ? MC_COMPRESSION_NONE : (mc_compression)i;
        }
    }
    return MC_COMPRESSION_NONE;
}

mc_compression mc_compression_of_name(const char *name, size_t *stem)
{
    *stem = strlen(name);
    for (size_t i = MC_COMPRESSION_GZIP; i < MC_COUNT(methods); i++) {
        if (mc_ends_with(name, methods[i].extension)) {
            *stem -= strlen(methods[i].extension);
            return (mc_compression)i;
        }
    }
    return MC_COMPRESSION_NONE;
}

typedef struct inflater {
    mc_source *packed;
    z_stream stream;
    bool ended;
} inflater;

/* A gzip file may have several members, and zeros after the last. */
static void end_member(inflater *gzip, mc_error *error)
{
    if (mc_compression_of_source(gzip->packed) == MC_COMPRESSION_GZIP) {
        inflateReset(&gzip->stream);
    } else {
        gzip->ended = true;
        mc_source_sound(gzip->packed, error);
    }
}

static size_t read_gzip(void *state, uint8_t *data, size_t size, mc_error *error)
{
    inflater *const gzip = state;
    gzip->stream.next_out = data;
    gzip->stream.avail_out = (uInt)size;
    while (gzip->stream.avail_out == size && !gzip->ended) {
        const size_t there = mc_source_peek(gzip->packed, 1, &gzip->stream.next_in);
        const uInt offered = (uInt)mc_min_size(there, 1 << 30);
        gzip->stream.avail_in = offered;
        const int status = inflate(&gzip->stream, Z_NO_FLUSH);
        mc_source_skip(gzip->packed, offered - gzip->stream.avail_in);
        if (status == Z_STREAM_END) {
            end_member(gzip, error);
        } else if (status != Z_OK) {
            gzip->ended = true;
            mc_unpack_failed(gzip->packed, "gzip stream", status == Z_BUF_ERROR, gzip->stream.msg,
                             error);
        }
    }
    return size - gzip->stream.avail_out;
}

static void close_gzip(void *state)
{
    inflater *const gzip = state;
    inflateEnd(&gzip->stream);
    mc_source_close(gzip->packed);
    free(gzip);
}

static mc_source *open_gzip(mc_source *source, mc_error *error)
{
    inflater *const gzip = mc_allocate(1, sizeof *gzip, error);
    if (!gzip || inflateInit2(&gzip->stream, 16 + MAX_WBITS) != Z_OK) {
        mc_error_store(error, MC_ERROR_MEMORY, "out of memory");
        mc_source_close(source);
        free(gzip);
        return NULL;
    }
    gzip->packed = source;
    return mc_source_of_producer((mc_producer){gzip, read_gzip, close_gzip, source}, error);
}

static void close_filter(void *state)
{
    mc_unpacker *const unpacker = state;
    mc_unpacker_stop(unpacker);
    mc_source_close(unpacker->packed);
    free(unpacker);
}

mc_source *mc_decompress(mc_source *source, mc_compression compression, mc_error *error)
{
    if (compression == MC_COMPRESSION_NONE) {
        return source;
    }
    if (compression == MC_COMPRESSION_GZIP) {
        return open_gzip(source, error);
    }
    mc_unpacker *const unpacker = mc_allocate(1, sizeof *unpacker, error);
    if (!unpacker) {
        mc_source_close(source);
        return NULL;
    }
    const mc_unpack_module modules[] = {methods[compression].add_reader,
                                        archive_read_support_format_raw,
                                        archive_read_support_format_empty, NULL};
    struct archive_entry *entry;
    unpacker->packed = source;
    mc_format(unpacker->what, sizeof unpacker->what, "%s stream", methods[compression].name);
    if (!mc_unpacker_start(unpacker, modules, false, error) ||
        !mc_unpacker_next(unpacker, &entry, error)) {
        mc_error_store(error, MC_ERROR_UNKNOWN, "the %s is empty", unpacker->what);
    } else if (archive_filter_count(unpacker->archive) < 2) {
        mc_unpack_failed(source, unpacker->what, mc_source_at_end(source), "bad header", error);
    } else {
        return mc_source_of_producer(
            (mc_producer){unpacker, mc_unpacker_read, close_filter, source}, error);
    }
    close_filter(unpacker);
    return NULL;
}

static bool pack(struct archive *archive, struct archive_entry *entry, mc_source *source,
                 int descriptor)
{
    archive_entry_set_filetype(entry, AE_IFREG);
    if (archive_write_set_format_raw(archive) != ARCHIVE_OK ||
        archive_write_set_bytes_in_last_block(archive, 1) != ARCHIVE_OK ||
        archive_write_open_fd(archive, descriptor) != ARCHIVE_OK ||
        archive_write_header(archive, entry) != ARCHIVE_OK) {
        return false;
    }
    const uint8_t *data;
    for (size_t size; (size = mc_source_peek(source, 1, &data)) > 0;) {
        if (archive_write_data(archive, data, size) != (la_ssize_t)size) {
            return false;
        }
        mc_source_skip(source, size);
    }
    return archive_write_close(archive) == ARCHIVE_OK;
}

bool mc_compress(mc_source *source, mc_compression compression, int descriptor, mc_error *error)
{
    struct archive *const archive = archive_write_new();
    struct archive_entry *const entry = archive_entry_new();
    bool done = archive && entry && methods[compression].add_writer(archive) == ARCHIVE_OK;
    if (!done) {
        mc_error_store(error, MC_ERROR_UNSUPPORTED, "%s is not available",
                       methods[compression].name);
    } else {
        if (compression == MC_COMPRESSION_GZIP) {
            archive_write_set_filter_option(archive, "gzip", "timestamp", NULL);
        }
        done = pack(archive, entry, source, descriptor) ||
               MC_ERROR_ERRNO(error, archive_errno(archive), "cannot write");
    }
    archive_entry_free(entry);
    archive_write_free(archive);
    return done && mc_source_sound(source, error);
}
