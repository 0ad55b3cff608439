/* Finds the chain of a TPC image again.
 *
 * A wrong length shows only in that the walk misses the end of the file, perhaps far behind it.
 * What tells records from data is that tapes repeat their lengths. So the chain goes on at the
 * first run of equal lengths from which a walk does end with the file, and the records before
 * that are trusted up to the last one that repeats a length. For example, in 512 512 513 ? ? 512
 * 512 512 * *, all from the third record up to the run of three becomes one bad record. */
#include "reference/containers/tape/tpc_break.h"

#include "reference/base/bytes.h"

enum { RUN = 3, MIN_RUN_BYTES = 12 /* smaller numbers are common in data */ };

/* 0 for a mark, and where the file has no length word. */
static size_t size_at(const mc_tape_window *file, size_t at)
{
    return at + MC_TPC_LENGTH_BYTES <= file->size ? mc_le16(file->data + at) : 0;
}

static size_t next_after(const mc_tape_window *file, size_t at)
{
    const size_t size = size_at(file, at);
    return at + MC_TPC_LENGTH_BYTES + size + (size & 1);
}

/* An array of equal integers walks as a run too, and proves nothing. */
static bool starts_run(const mc_tape_window *file, size_t at)
{
    const size_t size = size_at(file, at);
    for (unsigned i = 0; i < RUN; i++, at = next_after(file, at)) {
        if (size < MIN_RUN_BYTES || size_at(file, at) != size ||
            size_at(file, at + MC_TPC_LENGTH_BYTES) == size) {
            return false;
        }
    }
    return true;
}

static size_t trusted_end(const mc_tape_window *file, size_t limit)
{
    size_t end = 0;
    size_t last_size = 0;
    for (size_t at = 0; next_after(file, at) < limit; at = next_after(file, at)) {
        const size_t size = size_at(file, at);
        end = size > 0 && size == last_size ? next_after(file, at) : end;
        last_size = size > 0 ? size : last_size;
    }
    return end;
}

bool mc_tpc_find_break(const mc_tape_window *file, mc_byte_range *broken, mc_error *error)
{
    const size_t last = file->size - mc_min_size(file->size, MC_TPC_LENGTH_BYTES);
    const size_t end = size_at(file, last) == MC_TPC_END_OF_MEDIUM ? last : file->size;
    size_t at = 0;
    while (at < end) {
        at = next_after(file, at);
    }
    if (at == end || at == file->size) {
        return true;
    }
    bool *const closes = mc_allocate(end, sizeof *closes, error); /* with a mark, from there */
    if (!closes) {
        return false;
    }
    size_t first = 0;
    for (at = end - 1; at > 0; at--) {
        const size_t next = next_after(file, at);
        closes[at] = next < end ? closes[next] : next == end && size_at(file, at) == 0;
        first = closes[at] && starts_run(file, at) ? at : first;
    }
    free(closes);
    *broken = (mc_byte_range){trusted_end(file, first), first};
    return true;
}
