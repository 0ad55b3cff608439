#include "reference/base/io/archive/libarchive_reader.h"

#include "reference/base/bytes.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

void mc_unpack_failed(const mc_source *packed, const char *what, bool cut, const char *cause,
                      mc_error *error)
{
    if (!mc_source_sound(packed, error)) {
        return;
    }
    if (cut) {
        mc_error_store_at(error, MC_ERROR_CUT, mc_source_offset(packed), "the %s is cut short",
                          what);
    } else {
        mc_error_store_at(error, MC_ERROR_CORRUPT, mc_source_offset(packed),
                          "the %s is corrupt at or before this place (%s)", what,
                          cause ? cause : "no cause given");
    }
}

/* libarchive has one error number for damage and for what it lacks; only its words differ. */
static void name_what_is_lacking(const mc_unpacker *unpacker, const char *cause, mc_error *error)
{
    if (strcasestr(cause, "encrypted") || strcasestr(cause, "passphrase") ||
        strstr(cause, "crypto library")) {
        mc_error_store(error, MC_ERROR_UNSUPPORTED,
                       "the %s is encrypted; unpack it with its password, and give us the files",
                       unpacker->what);
    } else if (strstr(cause, "compression method") || strstr(cause, "codec") ||
               strstr(cause, "many filters")) {
        mc_error_store(error, MC_ERROR_UNSUPPORTED,
                       "the %s uses a method that we lack (%s); unpack it with 7-Zip, and give us "
                       "the files",
                       unpacker->what, cause);
    }
}

static bool fail(const mc_unpacker *unpacker, mc_error *error)
{
    if (archive_errno(unpacker->archive) == ENOMEM) {
        return MC_ERROR(error, MC_ERROR_MEMORY, "the %s needs more memory than there is",
                        unpacker->what);
    }
    const char *const cause = archive_error_string(unpacker->archive);
    if (cause && mc_source_sound(unpacker->packed, error)) {
        name_what_is_lacking(unpacker, cause, error);
    }
    mc_unpack_failed(unpacker->packed, unpacker->what, unpacker->drained, cause, error);
    return false;
}

static la_ssize_t on_read(struct archive *archive, void *state, const void **block)
{
    (void)archive;
    mc_unpacker *const unpacker = state;
    const uint8_t *data;
    const size_t size = mc_min_size(mc_source_peek(unpacker->packed, 1, &data), 1 << 16);
    mc_source_skip(unpacker->packed, size);
    unpacker->drained = size == 0;
    *block = data;
    return (la_ssize_t)size;
}

static la_int64_t on_skip(struct archive *archive, void *state, la_int64_t size)
{
    (void)archive;
    const mc_unpacker *const unpacker = state;
    return (la_int64_t)mc_source_skip(unpacker->packed, (uint64_t)size);
}

static la_int64_t on_seek(struct archive *archive, void *state, la_int64_t offset, int whence)
{
    (void)archive;
    mc_unpacker *const unpacker = state;
    uint64_t from = whence == SEEK_CUR ? mc_source_offset(unpacker->packed) : 0;
    if (whence == SEEK_END) {
        mc_source_known_size(unpacker->packed, &from);
    }
    const uint64_t target = from + (uint64_t)offset;
    mc_error ignored = {0};
    unpacker->drained = false;
    return mc_source_seek(unpacker->packed, target, &ignored) ? (la_int64_t)target : ARCHIVE_FATAL;
}

bool mc_unpacker_start(mc_unpacker *unpacker, mc_unpack_module format, mc_error *error)
{
    unpacker->archive = archive_read_new();
    if (!unpacker->archive) {
        return MC_ERROR(error, MC_ERROR_MEMORY, "out of memory");
    }
    if (format(unpacker->archive) != ARCHIVE_OK) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED, "this libarchive cannot read a %s",
                        unpacker->what);
    }
    archive_read_set_callback_data(unpacker->archive, unpacker);
    archive_read_set_read_callback(unpacker->archive, on_read);
    archive_read_set_skip_callback(unpacker->archive, on_skip);
    archive_read_set_seek_callback(unpacker->archive, on_seek);
    return archive_read_open1(unpacker->archive) == ARCHIVE_OK || fail(unpacker, error);
}

bool mc_unpacker_next(mc_unpacker *unpacker, struct archive_entry **entry, mc_error *error)
{
    const int status = archive_read_next_header(unpacker->archive, entry);
    if (status == ARCHIVE_EOF) {
        return false;
    }
    /* A warning is about a name's character set or the like; the content is whole. */
    return status == ARCHIVE_OK || status == ARCHIVE_WARN || fail(unpacker, error);
}

size_t mc_unpacker_read(void *state, uint8_t *data, size_t size, mc_error *error)
{
    mc_unpacker *const unpacker = state;
    const la_ssize_t count = archive_read_data(unpacker->archive, data, size);
    if (count < 0) {
        fail(unpacker, error);
        return 0;
    }
    return (size_t)count;
}

void mc_unpacker_stop(mc_unpacker *unpacker)
{
    archive_read_free(unpacker->archive);
    unpacker->archive = NULL;
    unpacker->drained = false;
}
