#include "reference/base/io/file_set.h"

#include "reference/base/io/files.h"
#include "reference/base/io/libarchive_reader.h"

#include <archive_entry.h>
#include <locale.h>
#include <string.h>
#include <sys/stat.h>

enum { TAR_SIGNATURE_AT = 257 };

struct mc_file_set {
    mc_names names;
    mc_file_set *whole; /* of a selection, with the index there of each member */
    size_t *indexes;
    char *folder; /* NULL for an archive */
    mc_unpacker unpacker;
    bool zip;
    size_t next;   /* the member that the unpacker would meet next */
    locale_t utf8; /* libarchive gives no name that the thread's locale cannot spell */
    mc_error damage;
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
        listed = member && (stat(member, &status) != 0 || !S_ISREG(status.st_mode) ||
                            mc_names_add(&file_set->names, all.items[i], error));
        free(member);
    }
    mc_names_free(&all);
    if (!listed) {
        mc_file_set_close(file_set);
        return NULL;
    }
    return file_set;
}

static bool is_zip(mc_source *source)
{
    const uint8_t *data;
    return mc_source_peek(source, 4, &data) >= 4 &&
           (memcmp(data, "PK\3\4", 4) == 0 || memcmp(data, "PK\5\6", 4) == 0);
}

/* The header's checksum matters: a tape image or disk may hold a tar archive a few bytes in. */
static bool is_tar(mc_source *source)
{
    enum { HEADER = 512, SUM_AT = 148, SUM_SIZE = 8 };
    const uint8_t *data;
    if (mc_source_peek(source, HEADER, &data) < HEADER ||
        memcmp(data + TAR_SIGNATURE_AT, "ustar", 5) != 0) {
        return false;
    }
    char stated[SUM_SIZE + 1] = {0};
    unsigned long sum = 0;
    memcpy(stated, data + SUM_AT, SUM_SIZE);
    for (size_t i = 0; i < HEADER; i++) {
        sum += i >= SUM_AT && i < SUM_AT + SUM_SIZE ? ' ' : data[i];
    }
    return sum == strtoul(stated, NULL, 8);
}

bool mc_file_set_is_archive(mc_source *source)
{
    return is_zip(source) || is_tar(source);
}

static bool restart(mc_file_set *file_set, mc_error *error)
{
    const mc_unpack_module modules[] = {
        file_set->zip ? archive_read_support_format_zip : archive_read_support_format_tar, NULL};
    mc_unpacker_stop(&file_set->unpacker);
    file_set->next = 0;
    return mc_source_seek(file_set->unpacker.packed, 0, error) &&
           mc_unpacker_start(&file_set->unpacker, modules, true, error);
}

/* Moves to the next plain file and returns its name, or NULL. */
static const char *next_member(mc_file_set *file_set, mc_error *error)
{
    const locale_t before = uselocale(file_set->utf8);
    const char *name = NULL;
    struct archive_entry *entry;
    while (!name && mc_unpacker_next(&file_set->unpacker, &entry, error)) {
        if (archive_entry_filetype(entry) == AE_IFREG) {
            name = archive_entry_pathname(entry);
            name = name ? name : "(unreadable name)";
            file_set->next++;
        }
    }
    uselocale(before);
    return name;
}

/* A zip file that has lost its directory can end exactly after a member, and seem whole. */
static void demand_zip_end(mc_file_set *file_set, uint64_t size)
{
    enum { END_RECORD = 22, LONGEST_COMMENT = 65535 };
    mc_source *const packed = file_set->unpacker.packed;
    const size_t tail =
        size < END_RECORD + LONGEST_COMMENT ? (size_t)size : END_RECORD + LONGEST_COMMENT;
    const uint8_t *const data = mc_source_seek(packed, size - tail, &file_set->damage)
                                    ? mc_source_take(packed, tail, "the end", &file_set->damage)
                                    : NULL;
    if (data && (tail < END_RECORD || !memmem(data, tail - END_RECORD + 4, "PK\5\6", 4))) {
        mc_unpack_failed(packed, file_set->unpacker.what, true, NULL, &file_set->damage);
    }
}

static bool list_archive(mc_file_set *file_set, mc_error *error)
{
    uint64_t size;
    if (!mc_source_random_access_within(file_set->unpacker.packed, UINT64_MAX, &size, error) ||
        !restart(file_set, error)) {
        return false;
    }
    for (const char *name; (name = next_member(file_set, &file_set->damage));) {
        if (file_set->names.count == MC_FILE_SET_MAX_MEMBERS) {
            return MC_ERROR(error, MC_ERROR_LIMIT, "the archive has more than %d files, the limit",
                            MC_FILE_SET_MAX_MEMBERS);
        }
        if (!mc_names_add(&file_set->names, name, error)) {
            return false;
        }
    }
    file_set->next = SIZE_MAX;
    if (file_set->zip) {
        demand_zip_end(file_set, size);
    }
    mc_source_sound(file_set->unpacker.packed, &file_set->damage);
    return file_set->names.count > 0 || mc_file_set_sound(file_set, error);
}

mc_file_set *mc_file_set_of_archive(mc_source *source, mc_error *error)
{
    mc_file_set *const file_set = mc_allocate(1, sizeof *file_set, error);
    if (!file_set) {
        mc_source_close(source);
        return NULL;
    }
    file_set->zip = is_zip(source);
    file_set->utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    file_set->unpacker.packed = source;
    mc_format(file_set->unpacker.what, sizeof file_set->unpacker.what, "%s archive",
              file_set->zip ? "zip" : "tar");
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
    file_set->indexes = mc_allocate(whole->names.count, sizeof *file_set->indexes, error);
    bool selected = file_set->indexes != NULL;
    for (size_t i = 0; selected && i < whole->names.count; i++) {
        if (keep(state, whole->names.items[i])) {
            file_set->indexes[file_set->names.count] = i;
            selected = mc_names_add(&file_set->names, whole->names.items[i], error);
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
    mc_unpacker_stop(&file_set->unpacker);
    mc_source_close(file_set->unpacker.packed);
    if (file_set->utf8) {
        freelocale(file_set->utf8);
    }
    mc_names_free(&file_set->names);
    free(file_set->indexes);
    free(file_set->folder);
    free(file_set);
}

size_t mc_file_set_count(const mc_file_set *file_set)
{
    return file_set->names.count;
}

const char *mc_file_set_name(const mc_file_set *file_set, size_t index)
{
    return file_set->names.items[index];
}

bool mc_file_set_find(const mc_file_set *file_set, const char *name, size_t *index)
{
    for (*index = 0; *index < file_set->names.count; ++*index) {
        if (strcmp(file_set->names.items[*index], name) == 0) {
            return true;
        }
    }
    return false;
}

static void leave_member(void *state)
{
    (void)state;
}

mc_source *mc_file_set_member(mc_file_set *file_set, size_t index, mc_error *error)
{
    if (file_set->whole) {
        return mc_file_set_member(file_set->whole, file_set->indexes[index], error);
    }
    if (file_set->folder) {
        char *const path = mc_path_join(file_set->folder, file_set->names.items[index], error);
        mc_source *const source = path ? mc_source_open(path, error) : NULL;
        free(path);
        return source;
    }
    /* After a member that broke, libarchive refuses all else. */
    const bool astray = index < file_set->next || archive_errno(file_set->unpacker.archive) != 0;
    bool there = !astray || restart(file_set, error);
    while (there && file_set->next <= index) {
        there = next_member(file_set, error) ||
                MC_ERROR(error, MC_ERROR_CORRUPT, "the archive changed while it was read");
    }
    if (!there) {
        file_set->next = SIZE_MAX;
        return NULL;
    }
    mc_unpacker *const unpacker = &file_set->unpacker;
    return mc_source_of_producer(
        (mc_producer){unpacker, mc_unpacker_read, leave_member, unpacker->packed}, error);
}

bool mc_file_set_sound(const mc_file_set *file_set, mc_error *error)
{
    mc_error_copy(error, &file_set->damage);
    return !mc_failed(&file_set->damage);
}
