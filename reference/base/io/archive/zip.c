/* Lists a zip archive. Its directory must account for every byte, and then libarchive reads it.
 * Otherwise the members are searched for, each by its own header. */
#include "reference/base/io/archive/listing.h"

#include "reference/base/bytes.h"
#include "reference/base/io/padding.h"

#include <inttypes.h>
#include <string.h>

enum {
    LOCAL_SIZE = 30, /* the fixed parts of the records */
    ENTRY_SIZE = 46,
    END_SIZE = 22,
    LOCATOR_SIZE = 20,
    END64_SIZE = 56,
    MAX_TAIL = 1 << 20, /* the end record, its comment and padding */
    IS_ENCRYPTED = 1,   /* flags */
    HAS_DESCRIPTOR = 8,
    ZIP64_FIELD = 1,
    MAX_METHOD = 99,
    MAX_NAME = 1024, /* of a member that is searched for */
    MAX_LOST = 1000
};

static const char local_tag[] = "PK\3\4";
static const char entry_tag[] = "PK\1\2";
static const char end_tag[] = "PK\5\6";

bool mc_is_zip(mc_source *source, bool spoilt)
{
    const uint8_t *data;
    if (mc_source_peek(source, 4, &data) >= 4 &&
        (memcmp(data, local_tag, 4) == 0 || memcmp(data, end_tag, 4) == 0)) {
        return true;
    }
    const size_t there = spoilt ? mc_source_peek(source, MC_SOURCE_LOOK_AHEAD, &data) : 0;
    return memmem(data, there, local_tag, 4) || memmem(data, there, entry_tag, 4);
}

static const uint8_t *record_at(mc_archive_listing *listing, uint64_t offset, const char *tag,
                                size_t size)
{
    const uint8_t *const data = mc_listing_peek(listing, offset, size);
    return data && memcmp(data, tag, strlen(tag)) == 0 ? data : NULL;
}

/* --- The audit of the directory --- */

typedef struct directory {
    uint64_t start, entries;
    uint64_t end_records, end; /* where those start, and where the last one ends */
} directory;

static bool find_directory(mc_archive_listing *listing, directory *found)
{
    uint64_t last = listing->size;
    for (uint64_t at = listing->size > MAX_TAIL ? listing->size - MAX_TAIL : 0;
         (at = mc_listing_search(listing, at, end_tag)) + END_SIZE <= listing->size; at++) {
        last = at;
    }
    const uint8_t *data = record_at(listing, last, end_tag, END_SIZE);
    if (!data) {
        return false;
    }
    *found = (directory){mc_le32(data + 16), mc_le16(data + 10), last,
                         last + END_SIZE + mc_le16(data + 20)};
    data = last >= LOCATOR_SIZE ? record_at(listing, last - LOCATOR_SIZE, "PK\6\7", 16) : NULL;
    const uint64_t end64 = data ? mc_le64(data + 8) : listing->size;
    data = record_at(listing, end64, "PK\6\6", END64_SIZE);
    if (data) {
        *found = (directory){mc_le64(data + 48), mc_le64(data + 32), end64, found->end};
    }
    return found->end <= listing->size;
}

typedef struct entry {
    uint64_t size, packed_size, offset;
    uint32_t crc;
    size_t length; /* of the entry itself */
    uint32_t name_sum;
    uint16_t flags, method;
} entry;

/* Writers may spell a name in two ways, but only its slashes and its bytes beyond ASCII. */
static uint32_t sum_of_name(const uint8_t *name, size_t length)
{
    uint32_t sum = 0;
    for (size_t i = 0; name && i < length; i++) {
        if (name[i] < 0x80 && name[i] != '/' && name[i] != '\\') {
            sum = sum * 31 + name[i] + 1;
        }
    }
    return sum;
}

static bool read_entry(mc_archive_listing *listing, uint64_t at, entry *read)
{
    const uint8_t *data = record_at(listing, at, entry_tag, ENTRY_SIZE);
    if (!data) {
        return false;
    }
    const size_t extra = ENTRY_SIZE + (size_t)mc_le16(data + 28);
    const size_t end = extra + mc_le16(data + 30);
    *read = (entry){mc_le32(data + 24), mc_le32(data + 20), mc_le32(data + 42), mc_le32(data + 16),
                    end + mc_le16(data + 32)};
    read->flags = mc_le16(data + 8);
    read->method = mc_le16(data + 10);
    data = mc_listing_peek(listing, at, end);
    read->name_sum = data ? sum_of_name(data + ENTRY_SIZE, extra - ENTRY_SIZE) : 0;
    for (size_t field = extra; data && field + 4 <= end; field += 4U + mc_le16(data + field + 2)) {
        uint64_t *const values[] = {&read->size, &read->packed_size, &read->offset};
        size_t next = field + 4;
        for (size_t i = 0; mc_le16(data + field) == ZIP64_FIELD && i < MC_COUNT(values); i++) {
            if (*values[i] == UINT32_MAX && next + 8 <= end) {
                *values[i] = mc_le64(data + next);
                next += 8;
            }
        }
    }
    return data != NULL;
}

/* Where a member ends, with its descriptor; 0 if it is not where the directory has it. */
static uint64_t member_end(mc_archive_listing *listing, const entry *member)
{
    const uint8_t *const local = record_at(listing, member->offset, local_tag, LOCAL_SIZE);
    if (!local || member->packed_size > listing->size || mc_le16(local + 8) != member->method ||
        ((mc_le16(local + 6) ^ member->flags) & IS_ENCRYPTED)) {
        return 0;
    }
    uint64_t end = member->offset + LOCAL_SIZE + mc_le16(local + 26) + mc_le16(local + 28) +
                   member->packed_size;
    const bool described = mc_le16(local + 6) & HAS_DESCRIPTOR;
    const bool same_crc = mc_le32(local + 14) == member->crc;
    const size_t length = mc_le16(local + 26);
    if (sum_of_name(mc_listing_peek(listing, member->offset + LOCAL_SIZE, length), length) !=
        member->name_sum) {
        return 0;
    }
    if (!described) {
        return same_crc ? end : 0;
    }
    end += record_at(listing, end, "PK\7\10", 4) ? 4 : 0;
    const uint8_t *const descriptor = mc_listing_peek(listing, end, 20);
    const bool wide = descriptor && mc_le64(descriptor + 4) == member->packed_size &&
                      mc_le64(descriptor + 12) == member->size;
    return end + (wide ? 20 : 12);
}

static void audit_gaps(mc_archive_listing *listing, const mc_byte_ranges *taken)
{
    mc_byte_range gap = {0, 0};
    while (gap.end != UINT64_MAX) {
        gap = mc_byte_ranges_next_gap(taken, gap.end);
        const uint64_t size = (gap.end < listing->size ? gap.end : listing->size) - gap.start;
        if (mc_listing_peek(listing, gap.start, 1) &&
            mc_skip_padding(listing->unpacker.packed, size) < size) {
            mc_listing_damage(listing, MC_ERROR_CORRUPT, gap.start,
                              "%" PRIu64 " byte%s of the zip archive belong%s to no member in its "
                              "directory",
                              size, mc_plural(size), size == 1 ? "s" : "");
        }
    }
}

static void audit(mc_archive_listing *listing, mc_error *error)
{
    directory index;
    if (!find_directory(listing, &index)) {
        mc_listing_damage(listing, MC_ERROR_CUT, listing->size,
                          "the zip archive is cut short, or its end is spoilt");
        return;
    }
    mc_byte_ranges taken = {0};
    uint64_t at = index.start;
    uint64_t count = 0;
    for (entry member; !mc_failed(error) && read_entry(listing, at, &member); count++) {
        const uint64_t end = member_end(listing, &member);
        if (end == 0 || end > index.start) {
            mc_listing_damage(listing, MC_ERROR_CORRUPT, member.offset,
                              "a member's header does not agree with the zip archive's directory");
        } else {
            mc_byte_ranges_add(&taken, (mc_byte_range){member.offset, end}, error);
        }
        at += member.length;
    }
    /* Writers without the 64-bit records let the count wrap round. */
    if ((uint16_t)count != (uint16_t)index.entries || at > index.end_records) {
        mc_listing_damage(listing, MC_ERROR_CORRUPT, at < listing->size ? at : index.end_records,
                          "the zip archive's directory is spoilt, or not where its end puts it");
    }
    if (!mc_failed(&listing->damage) &&
        mc_byte_ranges_add(&taken, (mc_byte_range){index.start, at}, error) &&
        mc_byte_ranges_add(&taken, (mc_byte_range){index.end_records, index.end}, error)) {
        audit_gaps(listing, &taken);
    }
    mc_byte_ranges_free(&taken);
}

/* --- The search of a damaged archive --- */

/* Copies the name that follows a record of `size` bytes. False if it is not a file's. */
static bool read_name(mc_archive_listing *listing, uint64_t at, size_t size, size_t length,
                      char name[MAX_NAME + 1])
{
    const uint8_t *const data =
        length > 0 && length <= MAX_NAME ? mc_listing_peek(listing, at + size, length) : NULL;
    if (!data) {
        return false;
    }
    memcpy(name, data, length);
    name[length] = '\0';
    return name[0] != '\0' && name[length - 1] != '/';
}

static void search_members(mc_archive_listing *listing, mc_error *error)
{
    const uint8_t *local;
    for (uint64_t at = 0; !mc_failed(error) && (at = mc_listing_search(listing, at, local_tag),
                                               local = mc_listing_peek(listing, at, LOCAL_SIZE));) {
        const size_t length = mc_le16(local + 26);
        const uint64_t end = at + LOCAL_SIZE + length + mc_le16(local + 28) + mc_le32(local + 18);
        char name[MAX_NAME + 1];
        const bool found = mc_le16(local + 8) <= MAX_METHOD &&
                           read_name(listing, at, LOCAL_SIZE, length, name) &&
                           mc_listing_add(listing, name, at, error);
        at = found && record_at(listing, end, "PK", 2) ? end : at + 1;
    }
}

/* Adds the members that only the directory still knows. Both are mostly in one order. */
static void add_lost_members(mc_archive_listing *listing, mc_error *error)
{
    const size_t found = listing->names.count;
    size_t next = 0;
    size_t strays = 0;
    const uint8_t *data;
    for (uint64_t at = found > 0 ? listing->offsets[found - 1] : 0;
         !mc_failed(error) && strays < MAX_LOST &&
         (at = mc_listing_search(listing, at, entry_tag),
         data = mc_listing_peek(listing, at, ENTRY_SIZE));
         at++) {
        char name[MAX_NAME + 1];
        if (!read_name(listing, at, ENTRY_SIZE, mc_le16(data + 28), name)) {
            continue;
        }
        size_t tried = 0;
        while (tried < found && strcmp(listing->names.items[(next + tried) % found], name) != 0) {
            tried++;
        }
        strays += tried > 0 || found == 0;
        if (tried < found) {
            next += tried + 1;
        } else {
            mc_listing_add(listing, name, MC_MEMBER_LOST, error);
        }
    }
}

bool mc_list_zip(mc_archive_listing *listing, mc_error *error)
{
    audit(listing, error);
    if (!mc_failed(&listing->damage) && !mc_failed(error)) {
        mc_listing_read_directory(listing, archive_read_support_format_zip, error);
    }
    if (mc_failed(&listing->damage)) {
        mc_names_free(&listing->names);
        listing->names = (mc_names){0};
        search_members(listing, error);
        add_lost_members(listing, error);
    }
    return !mc_failed(error);
}
