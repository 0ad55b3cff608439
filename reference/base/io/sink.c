#include "reference/base/io/sink.h"

#include "reference/base/bytes.h"
#include "reference/base/io/compression.h"
#include "reference/base/io/files.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_PENDING = 256 << 10, NAME_TRIES = 100 };

struct mc_sink {
    mc_buffer *memory; /* the caller's buffer, or NULL */
    size_t memory_start;

    char *path;  /* with links followed */
    bool device; /* standard output, a pipe or the like: written to, not replaced */
    mc_compression compression;
    int stage; /* holds the first `staged` bytes */
    uint64_t staged;
    mc_buffer pending;
    mc_error damage;
};

static char *folder_of(const char *path, mc_error *error)
{
    mc_buffer folder = {0};
    const int length = (int)(mc_base_name(path) - path);
    mc_buffer_print(&folder, error, "%.*s.", length, path);
    return (char *)folder.data;
}

/* A file without a name beside `path`, which a kill cannot leave behind; or -1 and errno. */
static int open_unnamed(const char *path, mc_error *error)
{
    char *const folder = folder_of(path, error);
    const int descriptor = folder ? open(folder, O_TMPFILE | O_RDWR | O_CLOEXEC, 0666) : -1;
    const int cause = errno;
    free(folder);
    errno = cause;
    return descriptor;
}

static bool open_stage(mc_sink *sink, const char *path, mc_error *error)
{
    struct stat status;
    const bool standard = strcmp(path, "-") == 0;
    const bool exists = !standard && stat(path, &status) == 0;
    if (*path == '\0' || mc_ends_with(path, "/") || (exists && S_ISDIR(status.st_mode))) {
        return MC_ERROR_ERRNO(error, *path ? EISDIR : ENOENT, "cannot write");
    }
    if (exists && mc_is_tape_device(path)) {
        return MC_ERROR(error, MC_ERROR_USAGE,
                        "this is a tape drive, to which only 'magcheck write' writes");
    }
    if (exists && access(path, W_OK) != 0) {
        return MC_ERROR_ERRNO(error, errno, "cannot write");
    }
    sink->device = standard || (exists && !S_ISREG(status.st_mode));
    sink->path = exists && !sink->device ? realpath(path, NULL) : NULL;
    sink->path = sink->path ? sink->path : mc_duplicate(path, error);
    if (!sink->path) {
        return false;
    }
    if (!sink->device) {
        sink->stage = open_unnamed(sink->path, error);
        if (sink->stage < 0 && errno != EOPNOTSUPP && errno != EISDIR) {
            return MC_ERROR_ERRNO(error, errno, "cannot write");
        }
    }
    sink->stage = sink->stage >= 0 ? sink->stage : mc_scratch_file(error);
    return sink->stage >= 0;
}

mc_sink *mc_sink_of_buffer(mc_buffer *buffer, mc_error *error)
{
    mc_sink *const sink = mc_allocate(1, sizeof *sink, error);
    if (sink) {
        sink->memory = buffer;
        sink->memory_start = buffer ? buffer->size : 0;
        sink->stage = -1;
    }
    return sink;
}

mc_sink *mc_sink_create(const char *path, mc_error *error)
{
    mc_sink *const sink = mc_sink_of_buffer(NULL, error);
    size_t stem;
    if (!sink || !open_stage(sink, path, error)) {
        mc_sink_close(sink);
        return NULL;
    }
    sink->compression = mc_compression_of_name(path, &stem);
    return sink;
}

static bool sound(const mc_sink *sink, mc_error *error)
{
    if (mc_failed(&sink->damage)) {
        mc_error_copy(error, &sink->damage);
        return false;
    }
    return true;
}

static void stage(mc_sink *sink, const void *data, size_t size)
{
    if (!mc_failed(&sink->damage)) {
        mc_write_all_at(sink->stage, sink->staged, data, size, &sink->damage);
    }
    sink->staged += size;
}

static void flush(mc_sink *sink)
{
    stage(sink, sink->pending.data, sink->pending.size);
    sink->pending.size = 0;
}

bool mc_sink_write(mc_sink *sink, const void *data, size_t size, mc_error *error)
{
    if (!sink->memory && sink->pending.size + size > MAX_PENDING) {
        flush(sink);
    }
    if (!sink->memory && size > MAX_PENDING) {
        stage(sink, data, size);
    } else {
        mc_buffer_append(sink->memory ? sink->memory : &sink->pending, data, size, &sink->damage);
    }
    return sound(sink, error);
}

bool mc_sink_fill(mc_sink *sink, uint8_t value, uint64_t count, mc_error *error)
{
    uint8_t block[4096];
    memset(block, value, count < sizeof block ? (size_t)count : sizeof block);
    for (; count > sizeof block; count -= sizeof block) {
        if (!mc_sink_write(sink, block, sizeof block, error)) {
            return false;
        }
    }
    return mc_sink_write(sink, block, (size_t)count, error);
}

bool mc_sink_print(mc_sink *sink, mc_error *error, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    mc_buffer_vprint(sink->memory ? sink->memory : &sink->pending, &sink->damage, format, values);
    va_end(values);
    return mc_sink_write(sink, "", 0, error);
}

uint64_t mc_sink_size(const mc_sink *sink)
{
    return sink->memory ? sink->memory->size - sink->memory_start
                        : sink->staged + sink->pending.size;
}

bool mc_sink_patch(mc_sink *sink, uint64_t offset, const void *data, size_t size, mc_error *error)
{
    if (offset > mc_sink_size(sink) || size > mc_sink_size(sink) - offset) {
        mc_error_store(&sink->damage, MC_ERROR_INTERNAL, "a patch lies outside the output");
    } else if (sink->memory) {
        memcpy(sink->memory->data + sink->memory_start + offset, data, size);
    } else {
        flush(sink);
        mc_write_all_at(sink->stage, offset, data, size, &sink->damage);
    }
    return sound(sink, error);
}

static mc_source *read_back(mc_sink *sink, mc_error *error)
{
    if (sink->memory) {
        const size_t size = (size_t)mc_sink_size(sink);
        return mc_source_of_memory(size > 0 ? sink->memory->data + sink->memory_start : NULL, size,
                                   error);
    }
    flush(sink);
    if (!sound(sink, error)) {
        return NULL;
    }
    const int copy = fcntl(sink->stage, F_DUPFD_CLOEXEC, 0);
    if (copy < 0) {
        mc_error_store_errno(error, errno, "cannot read back");
        return NULL;
    }
    return mc_source_of_descriptor(copy, error);
}

bool mc_sink_digest(mc_sink *sink, mc_digest *digest, mc_error *error)
{
    mc_source *const source = read_back(sink, error);
    const bool done = source && mc_sha256_source(source, digest, error);
    mc_source_close(source);
    return done;
}

static bool pour(mc_sink *sink, int descriptor, mc_error *error)
{
    mc_source *const source = read_back(sink, error);
    bool done = source != NULL;
    if (done && sink->compression != MC_COMPRESSION_NONE) {
        done = mc_compress(source, sink->compression, descriptor, error);
    }
    const uint8_t *data;
    for (size_t size; done && (size = mc_source_peek(source, 1, &data)) > 0;) {
        done = mc_write_all(descriptor, data, size, error);
        mc_source_skip(source, size);
    }
    done = done && mc_source_sound(source, error);
    mc_source_close(source);
    return done;
}

static bool pour_into_device(mc_sink *sink, mc_error *error)
{
    if (strcmp(sink->path, "-") == 0) {
        return pour(sink, STDOUT_FILENO, error);
    }
    const int device = open(sink->path, O_WRONLY | O_CLOEXEC);
    if (device < 0) {
        return MC_ERROR_ERRNO(error, errno, "cannot write");
    }
    const bool done = pour(sink, device, error);
    close(device);
    return done;
}

/* Replaces the stage by a compressed one, where that too can be without a name. */
static bool compress_stage(mc_sink *sink, mc_error *error)
{
    const int packed = open_unnamed(sink->path, error);
    if (packed < 0) {
        return true;
    }
    const bool done = pour(sink, packed, error);
    close(sink->stage);
    sink->stage = packed;
    sink->compression = MC_COMPRESSION_NONE;
    return done;
}

/* Gives the content the new name `name`: by a link if the system allows, else as a copy. */
static bool give_name(mc_sink *sink, const char *name, mc_error *error)
{
    if (sink->compression == MC_COMPRESSION_NONE &&
        linkat(AT_FDCWD, MC_TEXT("/proc/self/fd/%d", sink->stage), AT_FDCWD, name,
               AT_SYMLINK_FOLLOW) == 0) {
        return true;
    }
    const int copy = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (copy < 0) {
        return errno != EEXIST && MC_ERROR_ERRNO(error, errno, "cannot write");
    }
    bool done = pour(sink, copy, error);
    done = (close(copy) == 0 || MC_ERROR_ERRNO(error, errno, "cannot write")) && done;
    if (!done) {
        unlink(name);
    }
    return done;
}

static bool replace_file(mc_sink *sink, mc_error *error)
{
    char *const folder = folder_of(sink->path, error);
    mc_buffer name = {0};
    bool named = false;
    for (int i = 0; folder && !named && i < NAME_TRIES && !mc_failed(error); i++) {
        name.size = 0;
        named = mc_buffer_print(&name, error, "%smagcheck-%ld-%d-%d", folder, (long)getpid(),
                                sink->stage, i) &&
                give_name(sink, mc_buffer_text(&name), error);
    }
    struct stat old;
    if (named && stat(sink->path, &old) == 0) {
        chmod(mc_buffer_text(&name), old.st_mode & 0777);
    }
    bool done = named || MC_ERROR_ERRNO(error, EEXIST, "cannot write");
    if (named && rename(mc_buffer_text(&name), sink->path) != 0) {
        done = MC_ERROR_ERRNO(error, errno, "cannot write");
        unlink(mc_buffer_text(&name));
    }
    mc_buffer_free(&name);
    free(folder);
    return done;
}

bool mc_sink_commit(mc_sink *sink, mc_error *error)
{
    if (sink->memory) {
        return sound(sink, error);
    }
    flush(sink);
    mc_error *const damage = &sink->damage;
    if (!mc_failed(damage) && sink->device) {
        pour_into_device(sink, damage);
    } else if (!mc_failed(damage) &&
               (sink->compression == MC_COMPRESSION_NONE || compress_stage(sink, damage))) {
        replace_file(sink, damage);
    }
    return sound(sink, error);
}

bool mc_sink_failed(const mc_sink *sink)
{
    return mc_failed(&sink->damage);
}

void mc_sink_close(mc_sink *sink)
{
    if (sink) {
        if (sink->stage >= 0) {
            close(sink->stage);
        }
        mc_buffer_free(&sink->pending);
        free(sink->path);
        free(sink);
    }
}

bool mc_sink_rename(mc_sink *sink, const char *name, mc_error *error)
{
    mc_buffer path = {0};
    if (!mc_buffer_print(&path, error, "%.*s%s", (int)(mc_base_name(sink->path) - sink->path),
                         sink->path, name)) {
        return false;
    }
    free(sink->path);
    sink->path = (char *)path.data;
    return true;
}
