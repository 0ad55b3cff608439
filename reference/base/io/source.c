#include "reference/base/io/source.h"

#include "reference/base/bytes.h"
#include "reference/base/io/expansion_limit.h"
#include "reference/base/io/files.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    MIN_READ = 512,       /* after a seek; each further read is four times the one before */
    MAX_READ = 128 << 10, /* stays in the processor's cache */
    MAX_HELD = 4 << 20    /* a stream that ends within this needs no scratch file */
};

struct mc_source {
    const uint8_t *window; /* `held` bytes of the stream from offset `first` */
    uint64_t first;
    size_t held;
    size_t used;
    mc_buffer room; /* behind the window, unless that is borrowed */
    size_t next_read;
    bool ended; /* the window reaches the end of the stream */

    int descriptor; /* or -1 */
    bool seekable;  /* `descriptor` is a plain file that holds the stream from `origin` on */
    uint64_t origin;
    uint64_t size; /* of a seekable stream */
    mc_producer producer;
    mc_expansion_limit *expansion;
    bool derived; /* from another source, so that reading it does not raise the expansion limit */
    mc_error damage;

    mc_byte_ranges claims;
    uint64_t claimed_from; /* up to the present place, and not yet in `claims` */

    mc_progress progress;
    uint64_t reported;
};

static mc_source *create(const mc_source *parent, mc_error *error)
{
    mc_source *const source = mc_allocate(1, sizeof *source, error);
    if (!source) {
        return NULL;
    }
    source->window = (const uint8_t *)"";
    source->descriptor = -1;
    source->next_read = MAX_READ / 16;
    source->derived = parent != NULL;
    source->expansion = mc_expansion_limit_hold(parent ? parent->expansion : NULL, error);
    if (!source->expansion) {
        free(source);
        return NULL;
    }
    return source;
}

mc_source *mc_source_of_descriptor(int descriptor, mc_error *error)
{
    mc_source *const source = create(NULL, error);
    struct stat status;
    if (!source) {
        close(descriptor);
        return NULL;
    }
    source->descriptor = descriptor;
    if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode)) {
        source->seekable = true;
        source->size = (uint64_t)status.st_size;
        mc_expansion_limit_reach(source->expansion, source->size);
    }
    return source;
}

mc_source *mc_source_open(const char *path, mc_error *error)
{
    const bool standard = strcmp(path, "-") == 0;
    if (!standard && mc_is_tape_device(path)) {
        /* As a file it would seem to end at its first tape mark. */
        mc_error_store(error, MC_ERROR_UNSUPPORTED,
                       "a tape drive cannot stand for a file here; decode it to an image first");
        return NULL;
    }
    const int descriptor =
        standard ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0) : open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        mc_error_store_errno(error, errno, "cannot open");
        return NULL;
    }
    mc_source *const source = mc_source_of_descriptor(descriptor, error);
    if (source && standard && lseek(descriptor, 0, SEEK_CUR) != 0) {
        source->seekable = false; /* another program has read the start */
    }
    return source;
}

mc_source *mc_source_of_memory(const void *data, size_t size, mc_error *error)
{
    mc_source *const source = create(NULL, error);
    if (source) {
        mc_expansion_limit_earn(source->expansion, size);
        mc_expansion_limit_reach(source->expansion, size);
        source->window = size > 0 ? data : source->window;
        source->held = size;
        source->ended = true;
    }
    return source;
}

mc_source *mc_source_of_producer(mc_producer producer, mc_error *error)
{
    mc_source *const source = create(producer.packed, error);
    if (!source) {
        producer.close(producer.state);
        return NULL;
    }
    source->producer = producer;
    return source;
}

bool mc_source_count_unpacked(mc_source *source, uint64_t size, mc_error *error)
{
    return mc_expansion_limit_spend(source->expansion, size, error);
}

uint64_t mc_source_stored_size(const mc_source *source)
{
    return mc_expansion_limit_file_size(source->expansion);
}

void mc_source_watch(mc_source *source, mc_progress progress)
{
    source->progress = progress;
}

static void close_origin(mc_source *source)
{
    if (source->descriptor >= 0) {
        close(source->descriptor);
    }
    if (source->producer.close) {
        source->producer.close(source->producer.state);
    }
    source->descriptor = -1;
    source->producer = (mc_producer){0};
}

void mc_source_close(mc_source *source)
{
    if (source) {
        close_origin(source);
        mc_expansion_limit_release(source->expansion);
        mc_byte_ranges_free(&source->claims);
        mc_buffer_free(&source->room);
        free(source);
    }
}

/* Reads what follows the window. 0 is the end. */
static size_t read_more(mc_source *source, uint8_t *data, size_t size)
{
    if (source->producer.read) {
        const size_t made =
            source->producer.read(source->producer.state, data, size, &source->damage);
        return !source->derived || mc_source_count_unpacked(source, made, &source->damage) ? made
                                                                                           : 0;
    }
    const uint64_t offset = source->first + source->held;
    ssize_t count;
    do {
        count = source->seekable
                    ? pread(source->descriptor, data, size, (off_t)(offset - source->origin))
                    : read(source->descriptor, data, size);
    } while (count < 0 && errno == EINTR);
    if (count < 0) {
        mc_error_store_errno(&source->damage, errno,
                             MC_TEXT("offset %" PRIu64 ": cannot read", offset));
        return 0;
    }
    const uint64_t reached = offset + (uint64_t)count;
    if (source->progress.advance && reached > source->reported) {
        source->progress.advance(source->progress.state, reached - source->reported);
        source->reported = reached;
    }
    return (size_t)count;
}

/* Room grows with the bytes that arrive, never with the number that is wanted. */
static void fill(mc_source *source, size_t wanted)
{
    if (source->used > 0) {
        source->held -= source->used;
        memmove(source->room.data, source->room.data + source->used, source->held);
        source->first += source->used;
        source->used = 0;
    }
    while (source->held < wanted && !source->ended) {
        const size_t size =
            mc_max_size(source->next_read, mc_min_size(wanted - source->held, MAX_READ));
        size_t count = 0;
        source->room.size = source->held;
        if (mc_buffer_reserve(&source->room, size, &source->damage)) {
            source->window = source->room.data;
            count = read_more(source, source->room.data + source->held, size);
        }
        mc_expansion_limit_earn(source->expansion, source->derived ? 0 : count);
        source->held += count;
        mc_expansion_limit_reach(source->expansion,
                                 source->derived ? 0 : source->first + source->held);
        source->ended = count == 0;
        source->next_read = mc_min_size(4 * source->next_read, MAX_READ);
    }
}

size_t mc_source_peek(mc_source *source, size_t wanted, const uint8_t **data)
{
    if (source->held - source->used < wanted && !source->ended) {
        fill(source, mc_min_size(wanted, MC_SOURCE_LOOK_AHEAD));
    }
    *data = source->window + source->used;
    return source->held - source->used;
}

const uint8_t *mc_source_take(mc_source *source, size_t size, const char *what, mc_error *error)
{
    const uint8_t *data;
    const size_t there = mc_source_peek(source, size, &data);
    if (there >= size) {
        source->used += size;
        return data;
    }
    if (!source->ended) {
        mc_error_store_at(error, MC_ERROR_LIMIT, mc_source_offset(source),
                          "%s claims %zu bytes, and the limit is %d", what, size,
                          MC_SOURCE_LOOK_AHEAD);
    } else {
        mc_error_store_at(error, MC_ERROR_CUT, mc_source_offset(source),
                          "the file is cut short: %s needs %zu byte%s and has %zu", what, size,
                          mc_plural(size), there);
    }
    return NULL;
}

size_t mc_source_read(mc_source *source, void *data, size_t size)
{
    size_t done = 0;
    while (done < size) {
        const uint8_t *part;
        const size_t there = mc_source_peek(source, mc_min_size(size - done, MAX_READ), &part);
        const size_t count = mc_min_size(there, size - done);
        if (count == 0) {
            break;
        }
        memcpy((uint8_t *)data + done, part, count);
        source->used += count;
        done += count;
    }
    return done;
}

static bool in_window(const mc_source *source, uint64_t offset)
{
    return offset >= source->first && offset - source->first <= source->held;
}

static void move_to(mc_source *source, uint64_t offset)
{
    if (in_window(source, offset)) {
        source->used = (size_t)(offset - source->first);
        return;
    }
    source->first = offset;
    source->held = source->used = 0;
    source->ended = false;
    source->next_read = MIN_READ;
}

uint64_t mc_source_skip(mc_source *source, uint64_t size)
{
    const uint64_t start = mc_source_offset(source);
    if (source->seekable && start <= source->size && size <= source->size - start) {
        move_to(source, start + size);
        return size;
    }
    uint64_t left = size;
    const uint8_t *data;
    for (size_t there; left > 0 && (there = mc_source_peek(source, 1, &data)) > 0;) {
        const size_t count = left < there ? (size_t)left : there;
        source->used += count;
        left -= count;
    }
    return size - left;
}

bool mc_source_read_all(mc_source *source, size_t limit, mc_buffer *buffer, mc_error *error)
{
    const uint8_t *data;
    size_t left = limit;
    for (size_t there; (there = mc_source_peek(source, 1, &data)) > 0; left -= there) {
        if (there > left) {
            return MC_ERROR(error, MC_ERROR_LIMIT, "the file has more than %zu bytes, the limit",
                            limit);
        }
        if (!mc_buffer_append(buffer, data, there, error)) {
            return false;
        }
        source->used += there;
    }
    return true;
}

bool mc_source_at_end(mc_source *source)
{
    const uint8_t *data;
    return mc_source_peek(source, 1, &data) == 0;
}

uint64_t mc_source_offset(const mc_source *source)
{
    return source->first + source->used;
}

bool mc_source_known_size(const mc_source *source, uint64_t *size)
{
    *size = source->seekable ? source->size : source->first + source->held;
    return source->seekable || source->ended;
}

static void refuse_copy(uint64_t limit, mc_error *error)
{
    mc_error_store(error, MC_ERROR_LIMIT,
                   "the stream unpacks to more than %" PRIu64
                   " MiB, the limit for this kind of file; unpack it first",
                   limit >> 20);
}

/* Moves up to `size` bytes into a new scratch file, and returns its descriptor or -1. */
static int copy_out(mc_source *source, uint64_t size, mc_error *error)
{
    const int scratch = mc_scratch_file(error);
    const uint8_t *data;
    for (size_t there;
         scratch >= 0 && size > 0 && (there = mc_source_peek(source, 1, &data)) > 0;) {
        const size_t count = size < there ? (size_t)size : there;
        if (!mc_write_all(scratch, data, count, error)) {
            close(scratch);
            return -1;
        }
        source->used += count;
        size -= count;
    }
    return scratch;
}

static void read_from_scratch(mc_source *source, int scratch, uint64_t start, uint64_t end)
{
    close_origin(source);
    source->progress = (mc_progress){0};
    source->descriptor = scratch;
    source->seekable = true;
    source->origin = start;
    source->size = end;
    move_to(source, start);
}

static bool copy_to_scratch(mc_source *source, uint64_t limit, mc_error *error)
{
    const uint64_t start = mc_source_offset(source);
    const int scratch = copy_out(source, limit, error);
    if (scratch < 0) {
        return false;
    }
    if (!mc_source_at_end(source) || source->damage.kind == MC_ERROR_LIMIT) {
        mc_error_copy(error, &source->damage);
        refuse_copy(limit, error);
        close(scratch);
        return false;
    }
    read_from_scratch(source, scratch, start, mc_source_offset(source));
    return true;
}

mc_source *mc_source_detach(mc_source *source, uint64_t size, mc_error *error)
{
    if (size > MC_SOURCE_MAX_COPIED) {
        refuse_copy(MC_SOURCE_MAX_COPIED, error);
        return NULL;
    }
    const uint64_t start = mc_source_offset(source);
    mc_source *const part = create(source, error);
    const int scratch = part ? copy_out(source, size, error) : -1;
    if (scratch < 0) {
        mc_source_close(part);
        return NULL;
    }
    part->claimed_from = start;
    read_from_scratch(part, scratch, start, mc_source_offset(source));
    return part;
}

bool mc_source_random_access_within(mc_source *source, uint64_t limit, uint64_t *size,
                                    mc_error *error)
{
    const uint8_t *data;
    if (!source->seekable) {
        mc_source_peek(source, MAX_HELD, &data);
    }
    return mc_source_known_size(source, size) ||
           (copy_to_scratch(source, limit, error) && mc_source_known_size(source, size));
}

bool mc_source_random_access(mc_source *source, uint64_t *size, mc_error *error)
{
    return mc_source_random_access_within(source, MC_SOURCE_MAX_COPIED, size, error);
}

void mc_source_reset_claims(mc_source *source)
{
    source->claims.count = 0;
    source->claimed_from = mc_source_offset(source);
}

void mc_source_claim(mc_source *source, uint64_t offset, uint64_t size)
{
    const uint64_t end = size < UINT64_MAX - offset ? offset + size : UINT64_MAX;
    mc_byte_ranges_add(&source->claims, (mc_byte_range){offset, end}, &source->damage);
}

static void claim_what_was_used(mc_source *source)
{
    mc_source_claim(source, source->claimed_from, mc_source_offset(source) - source->claimed_from);
}

mc_byte_range mc_source_next_unclaimed(mc_source *source, uint64_t from)
{
    claim_what_was_used(source);
    return mc_byte_ranges_next_gap(&source->claims, from);
}

bool mc_source_seek(mc_source *source, uint64_t offset, mc_error *error)
{
    uint64_t size;
    if (mc_source_known_size(source, &size) && offset > size) {
        return MC_ERROR_AT(error, MC_ERROR_CUT, offset,
                           "the file is cut short: it ends before this place, at %" PRIu64, size);
    }
    if (!in_window(source, offset) && !(source->seekable && offset >= source->origin)) {
        return MC_ERROR_AT(error, MC_ERROR_INTERNAL, offset, "cannot seek there in a stream");
    }
    claim_what_was_used(source);
    move_to(source, offset);
    source->claimed_from = offset;
    return true;
}

bool mc_source_sound(const mc_source *source, mc_error *error)
{
    mc_error_copy(error, &source->damage);
    return !mc_failed(&source->damage);
}
