/* Lists a tar archive. libarchive reads each unbroken chain of headers; it takes a zeroed header
 * for the end and a missing end for a whole archive, so what follows a chain is looked at here. */
#include "reference/base/io/archive/listing.h"

#include "reference/base/io/padding.h"

#include <archive_entry.h>
#include <inttypes.h>
#include <string.h>

enum { BLOCK = 512, NAME_SIZE = 100, SUM_AT = 148, SUM_SIZE = 8, SIGNATURE_AT = 257 };

static const char signature[] = "ustar";

static bool is_header(const uint8_t *data)
{
    if (!data || memcmp(data + SIGNATURE_AT, signature, sizeof signature - 1) != 0) {
        return false;
    }
    char stated[SUM_SIZE + 1] = {0};
    unsigned long sum = 0;
    memcpy(stated, data + SUM_AT, SUM_SIZE);
    for (size_t i = 0; i < BLOCK; i++) {
        sum += i >= SUM_AT && i < SUM_AT + SUM_SIZE ? ' ' : data[i];
    }
    return sum == strtoul(stated, NULL, 8);
}

/* Headers lie a whole number of blocks from the start of the file or, behind bytes that were
 * dropped or repeated, from its end. Any other belongs to a tar archive on a member's tape. */
static bool is_aligned(uint64_t offset, uint64_t size)
{
    return offset % BLOCK == 0 || (size - offset) % BLOCK == 0;
}

bool mc_is_tar(mc_source *source, bool spoilt)
{
    const uint8_t *data;
    if (mc_source_peek(source, BLOCK, &data) >= BLOCK && is_header(data)) {
        return true;
    }
    const size_t there = spoilt ? mc_source_peek(source, MC_SOURCE_LOOK_AHEAD, &data) : 0;
    uint64_t size;
    mc_source_known_size(source, &size);
    for (size_t at = 0; at + BLOCK <= there; at++) {
        if (is_aligned(at, size) && is_header(data + at)) {
            return true;
        }
    }
    return false;
}

static uint64_t find_header(mc_archive_listing *listing, uint64_t from)
{
    for (uint64_t at = from + SIGNATURE_AT;
         (at = mc_listing_search(listing, at, signature)) < listing->size; at++) {
        if (is_aligned(at - SIGNATURE_AT, listing->size) &&
            is_header(mc_listing_peek(listing, at - SIGNATURE_AT, BLOCK))) {
            return at - SIGNATURE_AT;
        }
    }
    return listing->size;
}

typedef struct chain {
    uint64_t last_data; /* where the data of its last entry starts */
    uint64_t end;       /* where the next header is due; past the file's end if that is cut */
} chain;

static chain list_chain(mc_archive_listing *listing, uint64_t start, mc_error *error)
{
    mc_unpacker *const unpacker = &listing->unpacker;
    mc_error stop = {0};
    chain found = {start + 1, start};
    struct archive_entry *entry;
    bool going = mc_listing_unpack_from(listing, archive_read_support_format_tar, start, &stop);
    while (going && mc_unpacker_next(unpacker, &entry, &stop)) {
        const char *const name = mc_listing_file_name(entry);
        found.last_data = start + (uint64_t)archive_filter_bytes(unpacker->archive, 0);
        going = (!name || mc_listing_add(listing, name, found.end, error)) &&
                archive_read_data_skip(unpacker->archive) == ARCHIVE_OK;
        found.end = going ? start + (uint64_t)archive_filter_bytes(unpacker->archive, 0)
                          : listing->size + 1;
    }
    return found;
}

/* What is left of the name in a spoilt header, as words for a message. */
static const char *name_at(mc_archive_listing *listing, uint64_t offset, char *text, size_t size)
{
    const uint8_t *const data = mc_listing_peek(listing, offset, BLOCK);
    const bool was_header = data && data[0] > ' ' && data[NAME_SIZE - 1] == 0;
    text[0] = '\0';
    return was_header ? mc_format(text, size, " (perhaps '%s')", (const char *)data) : text;
}

/* Notes what is wrong behind a chain, and returns where the next one starts. */
static uint64_t pass_break(mc_archive_listing *listing, chain last)
{
    const uint64_t size = listing->size;
    const uint8_t *const due = mc_listing_peek(listing, last.end, BLOCK);
    const bool blank = due && due[0] == 0 && mc_is_padding(due, BLOCK);
    if (blank) {
        /* The end's zeros, and then perhaps padding of another kind. */
        mc_skip_padding(listing->unpacker.packed, UINT64_MAX);
        mc_skip_padding(listing->unpacker.packed, UINT64_MAX);
        if (mc_source_at_end(listing->unpacker.packed)) {
            return size;
        }
    }
    /* Where bytes were dropped from the last member, the next header lies within it. */
    const bool nested = is_header(mc_listing_peek(listing, last.last_data, BLOCK));
    const uint64_t next =
        find_header(listing, nested && last.end > last.last_data ? last.end : last.last_data);
    char name[2 * NAME_SIZE];
    if (next < size && next < last.end) {
        mc_listing_damage(listing, MC_ERROR_CORRUPT, next,
                          "the tar archive has lost bytes of the member before this place; the "
                          "members behind it were read");
    } else if (last.end + BLOCK > size) {
        mc_listing_damage(listing, MC_ERROR_CUT, size,
                          "the tar archive is cut short: it lacks its end, and perhaps members");
    } else {
        mc_listing_damage(listing, MC_ERROR_CORRUPT, last.end,
                          "the tar archive has %s, and %" PRIu64 " bytes%s were not read%s",
                          blank ? "a zeroed header or data behind its end" : "a spoilt header",
                          next - last.end, name_at(listing, last.end, name, sizeof name),
                          next < size ? "; the members behind them were" : "");
    }
    return next;
}

bool mc_list_tar(mc_archive_listing *listing, mc_error *error)
{
    for (uint64_t at = 0; at < listing->size && !mc_failed(error);) {
        at = pass_break(listing, list_chain(listing, at, error));
    }
    return !mc_failed(error);
}
