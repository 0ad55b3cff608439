/* Recognises and writes compressed files; decompression.c reads them. */
#include "reference/base/io/compression.h"

#include "reference/base/bytes.h"
#include "reference/base/io/files.h"

#include <archive.h>
#include <archive_entry.h>
#include <zstd.h>

static const struct {
    const char *name;
    const char *extension;
    const char *signature;
    size_t signature_size;
    int (*add_writer)(struct archive *);
} methods[] = {
    [MC_COMPRESSION_NONE] = {"none", "", "", 0, archive_write_add_filter_none},
    [MC_COMPRESSION_GZIP] = {"gzip", ".gz", "\x1F\x8B\x08", 3, archive_write_add_filter_gzip},
    [MC_COMPRESSION_BZIP2] = {"bzip2", ".bz2", "BZh", 3, archive_write_add_filter_bzip2},
    [MC_COMPRESSION_XZ] = {"xz", ".xz", "\3757zXZ", 6, archive_write_add_filter_xz},
    [MC_COMPRESSION_ZSTD] = {"zstd", ".zst", "\x28\xB5\x2F\xFD", 4, NULL},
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

/* libarchive would leave out the checksum. */
static bool pack_zstd(mc_source *source, int descriptor, mc_error *error)
{
    ZSTD_CCtx *const packer = ZSTD_createCCtx();
    uint8_t packed[1 << 14];
    size_t status = packer ? ZSTD_CCtx_setParameter(packer, ZSTD_c_checksumFlag, 1) : 0;
    bool going = packer || MC_ERROR(error, MC_ERROR_MEMORY, "out of memory");
    for (bool ended = false; going && !ended;) {
        const uint8_t *data;
        const size_t size = mc_source_peek(source, 1, &data);
        ZSTD_inBuffer in = {data, size, 0};
        ZSTD_outBuffer out = {packed, sizeof packed, 0};
        if (!ZSTD_isError(status)) {
            status = ZSTD_compressStream2(packer, &out, &in, size ? ZSTD_e_continue : ZSTD_e_end);
        }
        mc_source_skip(source, in.pos);
        ended = size == 0 && status == 0;
        going = ZSTD_isError(status)
                    ? MC_ERROR(error, MC_ERROR_IO, "cannot write: %s", ZSTD_getErrorName(status))
                    : mc_write_all(descriptor, packed, out.pos, error);
    }
    ZSTD_freeCCtx(packer);
    return going;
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
    if (compression == MC_COMPRESSION_ZSTD) {
        return pack_zstd(source, descriptor, error) && mc_source_sound(source, error);
    }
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
