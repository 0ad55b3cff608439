/* D88: a table of tracks, each a row of sectors with a controller's status. It has no signature.
 * A file may hold several disks, one after the other, of which one is read. */
#include "reference/containers/disk/leftovers.h"
#include "reference/containers/state.h"

#include <inttypes.h>

enum {
    NAME_SIZE = 17,
    MEDIA_AT = 27,
    SIZE_AT = 28,
    TABLE_AT = 32,
    MAX_ENTRIES = 164,
    MIN_ENTRIES = 160,
    MEDIA_HIGH_DENSITY = 0x20,
    MEDIA_ONE_SIDE = 0x30, /* and those above it */
    MAX_MEDIA = 0x40,
    MAX_DISKS = 999,
    SECTOR_HEAD_SIZE = 16,
    DENSITY_FM = 0x40
};

/* The high half of a sector's status byte. */
typedef enum status {
    STATUS_GOOD = 0x0,
    STATUS_DELETED = 0x1,
    STATUS_BAD_IDENTIFIER = 0xA,
    STATUS_NO_IDENTIFIER = 0xE,
    STATUS_NO_DATA = 0xF
} status;

static const mc_setting_form settings[] = {
    {"disk", MC_SETTING_INTEGER, 1, MAX_DISKS, NULL, "which disk to read of a file with several"},
    {0}};

typedef struct reader {
    mc_input *input;
    mc_source *source;
    uint64_t file_size;
    uint64_t start; /* of the disk; its size and offsets count from here */
    uint32_t disk_size;
    uint32_t offsets[MAX_ENTRIES];
    unsigned sides; /* entries for each cylinder */
    unsigned rate, next;
} reader;

/* The first track stands right after the table, which has one of two lengths. */
static int probe(mc_source *source, const char *name)
{
    (void)name;
    const uint8_t *data = NULL;
    const size_t size = mc_source_peek(source, TABLE_AT + 4 * MIN_ENTRIES, &data);
    if (size < TABLE_AT + 4 || data[MEDIA_AT] % 16 != 0 || data[MEDIA_AT] > MAX_MEDIA) {
        return MC_BID_NONE;
    }
    uint32_t lowest = UINT32_MAX;
    for (size_t at = TABLE_AT; at + 4 <= size && at < TABLE_AT + 4 * MIN_ENTRIES; at += 4) {
        const uint32_t offset = mc_le32(data + at);
        lowest = offset != 0 && offset < lowest ? offset : lowest;
    }
    const bool follows =
        lowest == TABLE_AT + 4 * MAX_ENTRIES || lowest == TABLE_AT + 4 * MIN_ENTRIES;
    return follows && mc_le32(data + SIZE_AT) >= lowest ? MC_BID_STRUCTURE + 10 : MC_BID_NONE;
}

static mc_sector sector_of(const uint8_t *head)
{
    const unsigned state = head[8] >> 4U;
    mc_sector sector = {.address = {head[0], head[1], head[2], head[3]},
                        .modulation = (head[6] & DENSITY_FM) != 0 ? MC_FM : MC_MFM,
                        .bad_identifier = state == STATUS_BAD_IDENTIFIER,
                        .deleted = head[7] != 0 || state == STATUS_DELETED,
                        .size = mc_le16(head + 14)};
    if (state == STATUS_NO_DATA || sector.size == 0) {
        sector.data = sector.bad_identifier ? MC_DATA_UNSEEN : MC_DATA_ABSENT;
        sector.size = 0;
    } else if (state != STATUS_GOOD && state != STATUS_DELETED && !sector.bad_identifier) {
        sector.data = MC_DATA_BAD;
    }
    return sector;
}

/* A track ends where the next in the file starts, or else with the disk. */
static uint64_t end_of_track(const reader *self, uint32_t start)
{
    uint32_t end = self->disk_size;
    for (size_t i = 0; i < MAX_ENTRIES; i++) {
        end = self->offsets[i] > start && self->offsets[i] < end ? self->offsets[i] : end;
    }
    return self->start + end;
}

static bool read_sectors(reader *self, uint64_t end, mc_track *track, mc_error *error)
{
    size_t count = 1;
    for (size_t i = 0; i < count; i++) {
        const uint64_t offset = mc_source_offset(self->source);
        const uint8_t *const head =
            mc_source_take(self->source, SECTOR_HEAD_SIZE, "a sector's head", error);
        if (!head) {
            return false;
        }
        count = i == 0 ? mc_le16(head + 4) : count;
        const size_t stored = mc_le16(head + 14);
        const bool found = head[8] >> 4U != STATUS_NO_IDENTIFIER;
        const mc_sector sector = sector_of(head);
        if (count == 0) {
            return true;
        }
        if (count > MC_TRACK_MAX_SECTORS || offset + SECTOR_HEAD_SIZE + stored > end) {
            return MC_ERROR_AT(error, MC_ERROR_CORRUPT, offset,
                               "%zu sectors, this one of %zu bytes, do not fit the track", count,
                               stored);
        }
        const uint8_t *const data = mc_source_take(self->source, stored, "a sector's data", error);
        uint8_t *const room = data && found ? mc_track_add(track, &sector, error) : NULL;
        if (room) {
            memcpy(room, data, sector.size);
        } else if (mc_failed(error)) {
            return false;
        }
    }
    return true;
}

/* The head of a sector whose data has the size that its address gives. */
static bool shows_track(const uint8_t *head, const void *state)
{
    (void)state;
    return head[1] < MC_SIDES && head[3] <= MC_MAX_SIZE_CODE && head[4] > 0 && head[5] == 0 &&
           (head[6] & ~DENSITY_FM) == 0 && mc_le16(head + 14) == mc_size_of_code(head[3]);
}

static bool next_track(void *state, mc_track *track, mc_error *error)
{
    enum { HARMLESS = 1024 };
    reader *const self = state;
    while (self->next < MAX_ENTRIES) {
        const unsigned entry = self->next++;
        if (self->offsets[entry] != 0 && self->offsets[entry] < self->disk_size) {
            mc_track_begin(track, MC_TRACK_SECTORS, entry / self->sides, entry % self->sides);
            track->listing = MC_LISTING_FULL;
            track->rate = self->rate;
            return mc_source_seek(self->source, self->start + self->offsets[entry], error) &&
                   read_sectors(self, end_of_track(self, self->offsets[entry]), track, error);
        }
    }
    if (self->file_size < self->start + self->disk_size) {
        return MC_ERROR_AT(error, MC_ERROR_CUT, self->file_size,
                           "the file ends before the %" PRIu32 " bytes that its header claims",
                           self->disk_size);
    }
    mc_name_all_leftovers(self->input, self->file_size,
                          &(mc_leftovers){.shows_track = shows_track, .harmless = HARMLESS});
    return false;
}

/* The size of the disk at `at`, or 0. One that is not formatted is only a header and a table. */
static uint32_t size_of_disk(const reader *self, uint64_t at, mc_error *error)
{
    const uint8_t *header = NULL;
    if (at >= self->file_size || !mc_source_seek(self->source, at, error) ||
        mc_source_peek(self->source, TABLE_AT, &header) < TABLE_AT) {
        return 0;
    }
    const uint32_t size = mc_le32(header + SIZE_AT);
    const bool bare = size == TABLE_AT + 4 * MAX_ENTRIES || size == TABLE_AT + 4 * MIN_ENTRIES;
    return bare || at == 0 || probe(self->source, NULL) != MC_BID_NONE ? size : 0;
}

/* Finds the start of the disk to be read, and accounts for the others. */
static bool choose_disk(reader *self, mc_error *error)
{
    const mc_context *const context = self->input->context;
    const unsigned stated = (unsigned)mc_setting_integer(context, "disk", 0);
    const unsigned chosen = stated > 0 ? stated : 1;
    unsigned count = 0;
    uint64_t at = 0;
    uint32_t second = 0;
    for (uint32_t size = 0; count < MAX_DISKS && (size = size_of_disk(self, at, error)) > 0;
         at += size) {
        second = at == 0 ? size : second;
        if (++count == chosen) {
            self->start = at;
        } else {
            mc_source_claim(self->source, at, size);
        }
    }
    if (chosen > 1 && chosen > count) {
        return MC_ERROR(error, MC_ERROR_USAGE, "--set disk=%u, but the file holds %u disk%s",
                        chosen, count, mc_plural(count));
    }
    const char *const cut = at > self->file_size ? ", the last of them cut short" : "";
    if (count > 1 && stated == 0) {
        mc_notice(context, MC_NOTICE_SUSPECT, MC_TEXT("offset %" PRIu32, second),
                  "the file holds %u disks%s, and only the first was read; --set disk=2 reads the "
                  "one that starts here",
                  count, cut);
    } else if (count > 1) {
        mc_notice(context, MC_NOTICE_REMARK, NULL, "This is disk %u of the file's %u%s.", chosen,
                  count, cut);
    }
    return !mc_failed(error) && mc_source_seek(self->source, self->start, error);
}

/* A disk of one side has one entry for each cylinder, or two of which the odd is unused. Where odd
 * entries are used, the first one's address tells whether they are a second side after all. */
static unsigned count_sides(const reader *self, unsigned media, mc_error *error)
{
    for (unsigned entry = 1; entry < MAX_ENTRIES && media >= MEDIA_ONE_SIDE; entry += 2) {
        const uint64_t at = self->start + self->offsets[entry];
        const uint8_t *head = NULL;
        if (self->offsets[entry] == 0 || self->offsets[entry] >= self->disk_size ||
            at >= self->file_size || !mc_source_seek(self->source, at, error) ||
            mc_source_peek(self->source, SECTOR_HEAD_SIZE, &head) < SECTOR_HEAD_SIZE ||
            mc_le16(head + 4) == 0) {
            continue;
        }
        if (head[0] != entry / MC_SIDES) {
            return 1;
        }
        mc_notice(self->input->context, MC_NOTICE_REMARK,
                  MC_TEXT("offset %" PRIu64, self->start + MEDIA_AT),
                  "The media code %02X gives one side, but the table has two, and both were read.",
                  media);
        break;
    }
    return MC_SIDES;
}

static bool open_d88(mc_input *input, mc_error *error)
{
    reader *const self = mc_input_state(input, sizeof *self, error);
    if (!self || !mc_input_header(input, TABLE_AT, &self->file_size, error)) {
        return false;
    }
    self->input = input;
    self->source = input->source;
    const uint8_t *const header = choose_disk(self, error)
                                      ? mc_source_take(self->source, TABLE_AT, "the header", error)
                                      : NULL;
    if (!header ||
        !mc_caption_add(&input->caption, header, strnlen((const char *)header, NAME_SIZE), error)) {
        return false;
    }
    input->caption.code_page = "CP932";
    const unsigned media = header[MEDIA_AT];
    self->rate = media == MEDIA_HIGH_DENSITY ? 500 : 250;
    self->disk_size = mc_le32(header + SIZE_AT);
    uint32_t lowest = UINT32_MAX;
    for (unsigned i = 0; i < MAX_ENTRIES && TABLE_AT + 4 * i < lowest; i++) {
        const uint8_t *const entry = mc_source_take(self->source, 4, "the track table", error);
        if (!entry) {
            return false;
        }
        self->offsets[i] = mc_le32(entry);
        lowest = self->offsets[i] != 0 && self->offsets[i] < lowest ? self->offsets[i] : lowest;
    }
    self->sides = count_sides(self, media, error);
    input->tracks = (mc_track_reader){self, next_track};
    return !mc_failed(error);
}

const mc_container mc_d88_container = {
    .id = "d88",
    .title = "D88 image",
    .extensions = "d88 d77 d98",
    .stream = MC_STREAM_TRACKS,
    .evidence = MC_EVIDENCE_RECORDS,
    .settings = settings,
    .probe = probe,
    .open = open_d88,
};
