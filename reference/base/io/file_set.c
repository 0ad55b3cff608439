#include "reference/base/io/file_set.h"

#include "reference/base/io/files.h"
#include "reference/base/io/libarchive_reader.h"

#include <archive_entry.h>
#include <locale.h>
#include <string.h>
#include <sys/stat.h>

enum { TAR_SIGNATURE_AT = 257 };

struct mc_bundle {
    mc_names names;
    mc_bundle *whole; /* of a selection, with the index there of each member */
    size_t *indexes;
    char *folder; /* NULL for an archive */
    mc_unpacker unpacker;
    bool zip;
    size_t next;   /* the member that the unpacker would meet next */
    locale_t utf8; /* libarchive gives no name that the thread's locale cannot spell */
    mc_error damage;
};

mc_bundle *mc_bundle_of_folder(const char *path, mc_error *error)
{
    mc_bundle *const bundle = mc_allocate(1, sizeof *bundle, error);
    if (!bundle) {
        return NULL;
    }
    mc_names all = {0};
    bundle->folder = mc_duplicate(path, error);
    bool listed = bundle->folder && mc_list_folder(path, &all, error);
    for (size_t i = 0; listed && i < all.count; i++) {
        char *const member = mc_path_join(path, all.items[i], error);
        struct stat status;
        listed = member && (stat(member, &status) != 0 || !S_ISREG(status.st_mode) ||
                            mc_names_add(&bundle->names, all.items[i], error));
        free(member);
    }
    mc_names_free(&all);
    if (!listed) {
        mc_bundle_close(bundle);
        return NULL;
    }
    return bundle;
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

bool mc_bundle_is_archive(mc_source *source)
{
    return is_zip(source) || is_tar(source);
}

static bool restart(mc_bundle *bundle, mc_error *error)
{
    const mc_unpack_module modules[] = {
        bundle->zip ? archive_read_support_format_zip : archive_read_support_format_tar, NULL};
    mc_unpacker_stop(&bundle->unpacker);
    bundle->next = 0;
    return mc_source_seek(bundle->unpacker.packed, 0, error) &&
           mc_unpacker_start(&bundle->unpacker, modules, true, error);
}

/* Moves to the next plain file and returns its name, or NULL. */
static const char *next_member(mc_bundle *bundle, mc_error *error)
{
    const locale_t before = uselocale(bundle->utf8);
    const char *name = NULL;
    struct archive_entry *entry;
    while (!name && mc_unpacker_next(&bundle->unpacker, &entry, error)) {
        if (archive_entry_filetype(entry) == AE_IFREG) {
            name = archive_entry_pathname(entry);
            name = name ? name : "(unreadable name)";
            bundle->next++;
        }
    }
    uselocale(before);
    return name;
}

/* A zip file that has lost its directory can end exactly after a member, and seem whole. */
static void demand_zip_end(mc_bundle *bundle, uint64_t size)
{
    enum { END_RECORD = 22, LONGEST_COMMENT = 65535 };
    mc_source *const packed = bundle->unpacker.packed;
    const size_t tail =
        size < END_RECORD + LONGEST_COMMENT ? (size_t)size : END_RECORD + LONGEST_COMMENT;
    const uint8_t *const data = mc_source_seek(packed, size - tail, &bundle->damage)
                                    ? mc_source_take(packed, tail, "the end", &bundle->damage)
                                    : NULL;
    if (data && (tail < END_RECORD || !memmem(data, tail - END_RECORD + 4, "PK\5\6", 4))) {
        mc_unpack_failed(packed, bundle->unpacker.what, true, NULL, &bundle->damage);
    }
}

static bool list_archive(mc_bundle *bundle, mc_error *error)
{
    uint64_t size;
    if (!mc_source_random_access_within(bundle->unpacker.packed, UINT64_MAX, &size, error) ||
        !restart(bundle, error)) {
        return false;
    }
    for (const char *name; (name = next_member(bundle, &bundle->damage));) {
        if (bundle->names.count == MC_BUNDLE_MOST_MEMBERS) {
            return MC_ERROR(error, MC_ERROR_LIMIT, "the archive has more than %d files, the limit",
                            MC_BUNDLE_MOST_MEMBERS);
        }
        if (!mc_names_add(&bundle->names, name, error)) {
            return false;
        }
    }
    bundle->next = SIZE_MAX;
    if (bundle->zip) {
        demand_zip_end(bundle, size);
    }
    mc_source_sound(bundle->unpacker.packed, &bundle->damage);
    return bundle->names.count > 0 || mc_bundle_sound(bundle, error);
}

mc_bundle *mc_bundle_of_archive(mc_source *source, mc_error *error)
{
    mc_bundle *const bundle = mc_allocate(1, sizeof *bundle, error);
    if (!bundle) {
        mc_source_close(source);
        return NULL;
    }
    bundle->zip = is_zip(source);
    bundle->utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    bundle->unpacker.packed = source;
    mc_format(bundle->unpacker.what, sizeof bundle->unpacker.what, "%s archive",
              bundle->zip ? "zip" : "tar");
    if (!list_archive(bundle, error)) {
        mc_bundle_close(bundle);
        return NULL;
    }
    return bundle;
}

mc_bundle *mc_bundle_select(mc_bundle *whole, bool (*keep)(const void *state, const char *name),
                            const void *state, mc_error *error)
{
    mc_bundle *const bundle = mc_allocate(1, sizeof *bundle, error);
    if (!bundle) {
        return NULL;
    }
    bundle->whole = whole;
    bundle->indexes = mc_allocate(whole->names.count, sizeof *bundle->indexes, error);
    bool selected = bundle->indexes != NULL;
    for (size_t i = 0; selected && i < whole->names.count; i++) {
        if (keep(state, whole->names.items[i])) {
            bundle->indexes[bundle->names.count] = i;
            selected = mc_names_add(&bundle->names, whole->names.items[i], error);
        }
    }
    if (!selected) {
        mc_bundle_close(bundle);
        return NULL;
    }
    return bundle;
}

void mc_bundle_close(mc_bundle *bundle)
{
    if (!bundle) {
        return;
    }
    mc_unpacker_stop(&bundle->unpacker);
    mc_source_close(bundle->unpacker.packed);
    if (bundle->utf8) {
        freelocale(bundle->utf8);
    }
    mc_names_free(&bundle->names);
    free(bundle->indexes);
    free(bundle->folder);
    free(bundle);
}

size_t mc_bundle_count(const mc_bundle *bundle)
{
    return bundle->names.count;
}

const char *mc_bundle_name(const mc_bundle *bundle, size_t index)
{
    return bundle->names.items[index];
}

bool mc_bundle_find(const mc_bundle *bundle, const char *name, size_t *index)
{
    for (*index = 0; *index < bundle->names.count; ++*index) {
        if (strcmp(bundle->names.items[*index], name) == 0) {
            return true;
        }
    }
    return false;
}

static void leave_member(void *state)
{
    (void)state;
}

mc_source *mc_bundle_member(mc_bundle *bundle, size_t index, mc_error *error)
{
    if (bundle->whole) {
        return mc_bundle_member(bundle->whole, bundle->indexes[index], error);
    }
    if (bundle->folder) {
        char *const path = mc_path_join(bundle->folder, bundle->names.items[index], error);
        mc_source *const source = path ? mc_source_open(path, error) : NULL;
        free(path);
        return source;
    }
    /* After a member that broke, libarchive refuses all else. */
    const bool astray = index < bundle->next || archive_errno(bundle->unpacker.archive) != 0;
    bool there = !astray || restart(bundle, error);
    while (there && bundle->next <= index) {
        there = next_member(bundle, error) ||
                MC_ERROR(error, MC_ERROR_CORRUPT, "the archive changed while it was read");
    }
    if (!there) {
        bundle->next = SIZE_MAX;
        return NULL;
    }
    mc_unpacker *const unpacker = &bundle->unpacker;
    return mc_source_of_producer(
        (mc_producer){unpacker, mc_unpacker_read, leave_member, unpacker->packed}, error);
}

bool mc_bundle_sound(const mc_bundle *bundle, mc_error *error)
{
    mc_error_copy(error, &bundle->damage);
    return !mc_failed(&bundle->damage);
}
