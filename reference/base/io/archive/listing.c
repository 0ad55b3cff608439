#include "reference/base/io/archive/listing.h"

#include "reference/base/io/file_set.h"

#include <archive_entry.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

bool mc_listing_add(mc_archive_listing *listing, const char *name, uint64_t offset, mc_error *error)
{
    const size_t count = listing->names.count;
    if (count == MC_FILE_SET_MAX_MEMBERS) {
        return MC_ERROR(error, MC_ERROR_LIMIT, "the archive has more than %d files, the limit",
                        MC_FILE_SET_MAX_MEMBERS);
    }
    uint64_t *const offsets =
        mc_grow(listing->offsets, &listing->capacity, count + 1, sizeof *offsets, error);
    if (!offsets) {
        return false;
    }
    listing->offsets = offsets;
    offsets[count] = offset;
    return mc_names_add(&listing->names, name, error);
}

void mc_listing_damage(mc_archive_listing *listing, mc_error_kind kind, uint64_t offset,
                       const char *format, ...)
{
    char what[MC_ERROR_SIZE];
    va_list values;
    va_start(values, format);
    vsnprintf(what, sizeof what, format, values);
    va_end(values);
    mc_error *const damage = &listing->damage;
    if (mc_failed(damage)) {
        mc_append(damage->message, sizeof damage->message, "; offset %" PRIu64 ": %s", offset,
                  what);
    } else {
        mc_error_store_at(damage, kind, offset, "%s", what);
    }
}

const uint8_t *mc_listing_peek(mc_archive_listing *listing, uint64_t offset, size_t size)
{
    mc_source *const packed = listing->unpacker.packed;
    const uint8_t *data;
    return mc_source_seek(packed, offset, &(mc_error){0}) &&
                   mc_source_peek(packed, size, &data) >= size
               ? data
               : NULL;
}

uint64_t mc_listing_search(mc_archive_listing *listing, uint64_t from, const char *text)
{
    const size_t length = strlen(text);
    while (mc_listing_peek(listing, from, length)) {
        const uint8_t *data;
        const size_t there = mc_source_peek(listing->unpacker.packed, length, &data);
        const uint8_t *const found = memmem(data, there, text, length);
        if (found) {
            return from + (uint64_t)(found - data);
        }
        from += there - length + 1;
    }
    return listing->size;
}

bool mc_listing_unpack_from(mc_archive_listing *listing, mc_unpack_module format, uint64_t offset,
                            mc_error *error)
{
    mc_unpacker_stop(&listing->unpacker);
    return mc_source_seek(listing->unpacker.packed, offset, error) &&
           mc_unpacker_start(&listing->unpacker, format, error);
}

void mc_listing_read_directory(mc_archive_listing *listing, mc_unpack_module format,
                               mc_error *error)
{
    struct archive_entry *next;
    bool going = mc_listing_unpack_from(listing, format, 0, &listing->damage);
    while (going && mc_unpacker_next(&listing->unpacker, &next, &listing->damage)) {
        const char *const name = mc_listing_file_name(next);
        going = !name || mc_listing_add(listing, name, MC_MEMBER_IN_DIRECTORY, error);
    }
}

const char *mc_listing_file_name(struct archive_entry *entry)
{
    const unsigned type = archive_entry_filetype(entry);
    if (type != AE_IFREG && (type == AE_IFLNK || archive_entry_size(entry) <= 0)) {
        return NULL;
    }
    const char *const name = archive_entry_pathname(entry);
    return name ? name : "(unreadable name)";
}
