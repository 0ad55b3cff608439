/* Lists a 7z archive. Its first 32 bytes give the place and the CRC of its directory, which ends
 * it. Members have no headers of their own, so without that directory none can be found. */
#include "reference/base/io/archive/listing.h"

#include "reference/base/bytes.h"
#include "reference/base/io/padding.h"

#include <inttypes.h>
#include <string.h>
#include <zlib.h>

enum { START_SIZE = 32, START_CRC_AT = 8, OFFSET_AT = 12, SIZE_AT = 20, DIRECTORY_CRC_AT = 28 };

static const char signature[6] = "7z\xBC\xAF\x27\x1C";

static bool start_crc_holds(const uint8_t *start)
{
    return crc32(0, start + OFFSET_AT, START_SIZE - OFFSET_AT) == mc_le32(start + START_CRC_AT);
}

bool mc_is_7z(mc_source *source, bool spoilt)
{
    const uint8_t *data;
    const size_t size = mc_source_peek(source, START_SIZE, &data);
    return (size >= sizeof signature && memcmp(data, signature, sizeof signature) == 0) ||
           (spoilt && size >= START_SIZE && start_crc_holds(data));
}

static uint32_t crc_of(mc_archive_listing *listing, uint64_t offset, uint64_t end)
{
    unsigned long crc = 0;
    const uint8_t *data;
    for (size_t size; offset < end && (size = end - offset < 1 << 16 ? end - offset : 1 << 16,
                                      data = mc_listing_peek(listing, offset, size));
         offset += size) {
        crc = crc32(crc, data, (unsigned)size);
    }
    return (uint32_t)crc;
}

/* Where a whole directory ends; else 0, with the damage noted. */
static uint64_t find_end(mc_archive_listing *listing)
{
    const uint8_t *const start = mc_listing_peek(listing, 0, START_SIZE);
    if (start && (!start_crc_holds(start) || memcmp(start, signature, sizeof signature) != 0)) {
        mc_listing_damage(listing, MC_ERROR_CORRUPT, 0,
                          "the 7z archive's start is spoilt or was never finished, so no member "
                          "can be found");
        return 0;
    }
    const uint64_t offset = start ? mc_le64(start + OFFSET_AT) : 0;
    const uint64_t size = start ? mc_le64(start + SIZE_AT) : 0;
    if (!start || offset > listing->size - START_SIZE ||
        size > listing->size - START_SIZE - offset) {
        mc_listing_damage(listing, MC_ERROR_CUT, listing->size,
                          "the 7z archive is cut short and lacks its directory, so no member can "
                          "be found; if it is the first of several volumes, join them");
        return 0;
    }
    const uint32_t stated = mc_le32(start + DIRECTORY_CRC_AT);
    const uint64_t end = START_SIZE + offset + size;
    if (crc_of(listing, end - size, end) != stated) {
        mc_listing_damage(listing, MC_ERROR_CORRUPT, end - size,
                          "the 7z archive's directory is spoilt, so no member can be found");
        return 0;
    }
    return end;
}

bool mc_list_7z(mc_archive_listing *listing, mc_error *error)
{
    const uint64_t end = find_end(listing);
    if (end == 0) {
        return true;
    }
    mc_listing_read_directory(listing, archive_read_support_format_7zip, error);
    const uint64_t rest = listing->size - end;
    if (mc_listing_peek(listing, end, 1) &&
        mc_skip_padding(listing->unpacker.packed, rest) < rest) {
        mc_listing_damage(listing, MC_ERROR_CORRUPT, end,
                          "%" PRIu64 " byte%s behind the 7z archive's end %s not read", rest,
                          mc_plural(rest), rest == 1 ? "was" : "were");
    }
    return !mc_failed(error);
}
