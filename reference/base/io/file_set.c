#include "reference/base/io/file_set.h"

#include "reference/base/io/archive/listing.h"
#include "reference/base/io/compression.h"

#include <locale.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

typedef struct packing {
    const char *name;
    bool (*list)(mc_archive_listing *listing, mc_error *error);
    mc_unpack_module by_directory, by_header; /* how a member is reached; either may be NULL */
} packing;

static const packing tar = {"tar", mc_list_tar, NULL, archive_read_support_format_tar};
static const packing zip = {"zip", mc_list_zip, archive_read_support_format_zip,
                            archive_read_support_format_zip_streamable};
static const packing seven_zip = {"7z", mc_list_7z, archive_read_support_format_7zip, NULL};

struct mc_file_set {
    mc_archive_listing listing; /* of a folder or a selection, only the names */
    mc_file_set *whole;         /* of a selection, with the index there of each member */
    size_t *indexes;
    char *folder; /* NULL for an archive */
    const packing *format;
    size_t next;   /* the member that the unpacker would meet next */
    locale_t utf8; /* libarchive gives no name that the thread's locale cannot spell */
};

mc_file_set *mc_file_set_of_folder(const char *path, mc_error *error)
{
    mc_file_set *const file_set = mc_allocate(1, sizeof *file_set, error);
    if (!file_set) {
        return NULL;
    }
    mc_names all = {0};
    file_set->folder = mc_duplicate(path, error);
    bool listed = file_set->folder && mc_list_folder(path, &all, error);
    for (size_t i = 0; listed && i < all.count; i++) {
        char *const member = mc_path_join(path, all.items[i], error);
        struct stat status;
        listed = member != NULL;
        if (listed && stat(member, &status) == 0 && S_ISREG(status.st_mode)) {
            listed = mc_names_add(&file_set->listing.names, all.items[i], error);
            file_set->listing.size += (uint64_t)status.st_size;
        }
        free(member);
    }
    mc_names_free(&all);
    if (!listed) {
        mc_file_set_close(file_set);
        return NULL;
    }
    return file_set;
}

static bool is_named(const char *name, const char *extension)
{
    const size_t length = strlen(extension);
    size_t stem;
    mc_compression_of_name(name, &stem);
    return stem >= length && strncasecmp(name + stem - length, extension, length) == 0;
}

static const packing *format_of(mc_source *source, const char *name)
{
    if (mc_is_tar(source, false)) {
        return &tar;
    }
    if (mc_is_7z(source, is_named(name, ".7z"))) {
        return &seven_zip;
    }
    if (mc_is_zip(source, is_named(name, ".zip") || is_named(name, ".sr"))) {
        return &zip;
    }
    return mc_is_tar(source, is_named(name, ".tar") || is_named(name, ".tgz")) ? &tar : NULL;
}

bool mc_file_set_is_archive(mc_source *source, const char *name)
{
    return format_of(source, name) != NULL;
}

static bool list_archive(mc_file_set *file_set, mc_error *error)
{
    mc_archive_listing *const listing = &file_set->listing;
    if (!mc_source_random_access_within(listing->unpacker.packed, UINT64_MAX, &listing->size,
                                        error)) {
        return false;
    }
    const locale_t before = uselocale(file_set->utf8);
    const bool listed = file_set->format->list(listing, error);
    uselocale(before);
    file_set->next = SIZE_MAX;
    /* A break in the bytes under the archive is the root of any other damage. */
    mc_error root = {0};
    if (!mc_source_sound(listing->unpacker.packed, &root)) {
        listing->damage = root;
    }
    return listed && (listing->names.count > 0 || mc_file_set_sound(file_set, error));
}

mc_file_set *mc_file_set_of_archive(mc_source *source, const char *name, mc_error *error)
{
    mc_file_set *const file_set = mc_allocate(1, sizeof *file_set, error);
    if (!file_set) {
        mc_source_close(source);
        return NULL;
    }
    mc_unpacker *const unpacker = &file_set->listing.unpacker;
    const packing *const format = format_of(source, name);
    file_set->format = format ? format : &tar;
    file_set->utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    unpacker->packed = source;
    mc_format(unpacker->what, sizeof unpacker->what, "%s archive", file_set->format->name);
    if (!list_archive(file_set, error)) {
        mc_file_set_close(file_set);
        return NULL;
    }
    return file_set;
}

mc_file_set *mc_file_set_select(mc_file_set *whole,
                                bool (*keep)(const void *state, const char *name),
                                const void *state, mc_error *error)
{
    mc_file_set *const file_set = mc_allocate(1, sizeof *file_set, error);
    if (!file_set) {
        return NULL;
    }
    file_set->whole = whole;
    file_set->indexes = mc_allocate(whole->listing.names.count, sizeof *file_set->indexes, error);
    bool selected = file_set->indexes != NULL;
    for (size_t i = 0; selected && i < whole->listing.names.count; i++) {
        if (keep(state, whole->listing.names.items[i])) {
            file_set->indexes[file_set->listing.names.count] = i;
            selected = mc_names_add(&file_set->listing.names, whole->listing.names.items[i], error);
        }
    }
    if (!selected) {
        mc_file_set_close(file_set);
        return NULL;
    }
    return file_set;
}

void mc_file_set_close(mc_file_set *file_set)
{
    if (!file_set) {
        return;
    }
    mc_unpacker_stop(&file_set->listing.unpacker);
    mc_source_close(file_set->listing.unpacker.packed);
    if (file_set->utf8) {
        freelocale(file_set->utf8);
    }
    mc_names_free(&file_set->listing.names);
    free(file_set->listing.offsets);
    free(file_set->indexes);
    free(file_set->folder);
    free(file_set);
}

uint64_t mc_file_set_stored_size(const mc_file_set *file_set)
{
    while (file_set->whole) {
        file_set = file_set->whole;
    }
    return file_set->folder ? file_set->listing.size
                            : mc_source_stored_size(file_set->listing.unpacker.packed);
}

size_t mc_file_set_count(const mc_file_set *file_set)
{
    return file_set->listing.names.count;
}

const char *mc_file_set_name(const mc_file_set *file_set, size_t index)
{
    return file_set->listing.names.items[index];
}

bool mc_file_set_find(const mc_file_set *file_set, const char *name, size_t *index)
{
    for (*index = 0; *index < file_set->listing.names.count; ++*index) {
        if (strcmp(file_set->listing.names.items[*index], name) == 0) {
            return true;
        }
    }
    return false;
}

static void leave_member(void *state)
{
    (void)state;
}

/* Moves to the next plain file. */
static bool next_member(mc_file_set *file_set, mc_error *error)
{
    const locale_t before = uselocale(file_set->utf8);
    bool found = false;
    struct archive_entry *entry;
    while (!found && mc_unpacker_next(&file_set->listing.unpacker, &entry, error)) {
        found = mc_listing_file_name(entry) != NULL;
    }
    uselocale(before);
    return found || MC_ERROR(error, MC_ERROR_CORRUPT, "its header in the archive is spoilt");
}

static bool go_to_member(mc_file_set *file_set, size_t index, mc_error *error)
{
    mc_archive_listing *const listing = &file_set->listing;
    const uint64_t offset = listing->offsets[index];
    if (offset == MC_MEMBER_LOST) {
        return MC_ERROR(error, MC_ERROR_CORRUPT,
                        "the archive's directory names it, but its header is spoilt or gone");
    }
    if (offset != MC_MEMBER_IN_DIRECTORY) {
        return mc_listing_unpack_from(listing, file_set->format->by_header, offset, error) &&
               next_member(file_set, error);
    }
    /* After a member that broke, libarchive refuses all else. */
    bool there = true;
    if (index < file_set->next || archive_errno(listing->unpacker.archive) != 0) {
        there = mc_listing_unpack_from(listing, file_set->format->by_directory, 0, error);
        file_set->next = 0;
    }
    for (; there && file_set->next <= index; file_set->next++) {
        there = next_member(file_set, error);
    }
    return there;
}

mc_source *mc_file_set_member(mc_file_set *file_set, size_t index, mc_error *error)
{
    if (file_set->whole) {
        return mc_file_set_member(file_set->whole, file_set->indexes[index], error);
    }
    if (file_set->folder) {
        char *const path =
            mc_path_join(file_set->folder, file_set->listing.names.items[index], error);
        mc_source *const source = path ? mc_source_open(path, error) : NULL;
        free(path);
        return source;
    }
    if (!go_to_member(file_set, index, error)) {
        file_set->next = SIZE_MAX;
        return NULL;
    }
    mc_unpacker *const unpacker = &file_set->listing.unpacker;
    return mc_source_of_producer(
        (mc_producer){unpacker, mc_unpacker_read, leave_member, unpacker->packed}, error);
}

bool mc_file_set_sound(const mc_file_set *file_set, mc_error *error)
{
    mc_error_copy(error, &file_set->listing.damage);
    return !mc_failed(&file_set->listing.damage);
}
