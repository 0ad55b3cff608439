/* The members of an archive, and its damage: what file_set.c asks of each format. */
#ifndef MC_BASE_IO_ARCHIVE_LISTING_H
#define MC_BASE_IO_ARCHIVE_LISTING_H

#include "reference/base/io/archive/libarchive_reader.h"
#include "reference/base/io/files.h"

/* In place of a header's offset. */
#define MC_MEMBER_IN_DIRECTORY UINT64_MAX /* libarchive finds it through the directory */
#define MC_MEMBER_LOST (UINT64_MAX - 1)   /* only its name is left */

/* Set `unpacker.packed`, which must allow random access, `unpacker.what` and `size`. */
typedef struct mc_archive_listing {
    mc_unpacker unpacker;
    uint64_t size;
    mc_names names;
    uint64_t *offsets; /* of each member's header */
    size_t capacity;
    mc_error damage;
} mc_archive_listing;

bool mc_listing_add(mc_archive_listing *listing, const char *name, uint64_t offset,
                    mc_error *error);

/* Adds one more place to the archive's damage, as far as the message has room. */
void mc_listing_damage(mc_archive_listing *listing, mc_error_kind kind, uint64_t offset,
                       const char *format, ...) MC_PRINTF(4, 5);

/* Moves to `offset`, and returns the `size` bytes there without using them up, or NULL. */
const uint8_t *mc_listing_peek(mc_archive_listing *listing, uint64_t offset, size_t size);

/* The first place from `from` on that holds the text, or else the archive's size. */
uint64_t mc_listing_search(mc_archive_listing *listing, uint64_t from, const char *text);

/* Starts the unpacker anew, with the archive's first byte at `offset`. */
bool mc_listing_unpack_from(mc_archive_listing *listing, mc_unpack_module format, uint64_t offset,
                            mc_error *error);

/* Lists the members through libarchive. What stops it becomes the damage. */
void mc_listing_read_directory(mc_archive_listing *listing, mc_unpack_module format,
                               mc_error *error);

/* The name of an entry that holds a file's data; NULL for a folder, a link or the like. */
const char *mc_listing_file_name(struct archive_entry *entry);

/* With `spoilt`, these also look for a member behind a start that is no header. */
bool mc_is_tar(mc_source *source, bool spoilt);
bool mc_is_zip(mc_source *source, bool spoilt);
bool mc_is_7z(mc_source *source, bool spoilt);

/* These go on behind damage, and fail only at a limit or for want of memory. */
bool mc_list_tar(mc_archive_listing *listing, mc_error *error);
bool mc_list_zip(mc_archive_listing *listing, mc_error *error);
bool mc_list_7z(mc_archive_listing *listing, mc_error *error);

#endif
