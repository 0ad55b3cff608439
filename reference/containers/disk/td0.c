/* Teledisk (TD0), plain or compressed: for each track a list of sectors with flags and data.
 * Sets of several volumes are not joined. */
#include "reference/codes/crc.h"
#include "reference/containers/disk/leftovers.h"
#include "reference/containers/disk/td0_expand.h"

enum {
    HEADER_SIZE = 12,
    FIRST_LZSS_VERSION = 20,
    ALL_FM = 0x80,
    HAS_COMMENT = 0x80,
    COMMENT_HEAD_SIZE = 10,
    TRACK_HEAD_SIZE = 4,
    TRACK_FM = 0x80,
    END_OF_IMAGE = 0xFF,
    SECTOR_HEAD_SIZE = 6,
    FLAG_BAD = 0x02,
    FLAG_DELETED = 0x04,
    FLAG_SKIPPED = 0x10,
    FLAG_NO_DATA = 0x20,
    FLAG_NO_IDENTIFIER = 0x40
};

typedef enum method { METHOD_PLAIN, METHOD_PATTERN, METHOD_PIECES } method;

static const mc_crc_model crc_model = {.width = 16, .polynomial = 0xA097};

typedef struct reader {
    mc_input *input;
    mc_source *expanded; /* NULL for a plain file */
    mc_source *body;
    mc_crc crc;
    unsigned rate;
    bool all_fm;
} reader;

static int probe(mc_source *source, const char *name)
{
    (void)name;
    const uint8_t *data = NULL;
    if (mc_source_peek(source, HEADER_SIZE, &data) < HEADER_SIZE ||
        (memcmp(data, "TD", 2) != 0 && memcmp(data, "td", 2) != 0)) {
        return MC_BID_NONE;
    }
    if (mc_crc_plain(&crc_model, data, HEADER_SIZE - 2) == mc_le16(data + HEADER_SIZE - 2)) {
        return MC_BID_SIGNATURE;
    }
    return data[2] == 0 && data[4] >= 10 && data[4] <= 21 ? MC_BID_WEAK : MC_BID_NONE;
}

/* Appends `times` copies of a pattern, if they fit. */
static bool repeat(uint8_t *data, size_t size, size_t *made, const uint8_t *pattern, size_t length,
                   size_t times)
{
    if (length * times > size - *made) {
        return false;
    }
    for (size_t i = 0; i < times; i++, *made += length) {
        memcpy(data + *made, pattern, length);
    }
    return true;
}

/* A piece that opens with n > 0 repeats 2n bytes for some programs, and 2^n for others. */
static size_t pattern_size(unsigned code, bool powers)
{
    enum { MAX_POWER = 16 }; /* more than any sector */
    return powers ? (size_t)1 << mc_min_size(code, MAX_POWER) : 2U * code;
}

/* Whether `packed` gives exactly `size` bytes. */
static bool unpack(const uint8_t *packed, size_t length, bool powers, uint8_t *data, size_t size)
{
    size_t made = 0;
    size_t at = 1;
    if (packed[0] == METHOD_PLAIN) {
        return repeat(data, size, &made, packed + 1, length - 1, 1) && made == size;
    }
    while (packed[0] == METHOD_PATTERN && length - at >= 4 &&
           repeat(data, size, &made, packed + at + 2, 2, mc_le16(packed + at))) {
        at += 4;
    }
    while (packed[0] == METHOD_PIECES && length - at >= 2) {
        const bool literal = packed[at] == 0;
        const size_t pattern = literal ? packed[at + 1] : pattern_size(packed[at], powers);
        if (pattern > length - at - 2 ||
            !repeat(data, size, &made, packed + at + 2, pattern, literal ? 1 : packed[at + 1])) {
            return false;
        }
        at += 2 + pattern;
    }
    return at == length && made == size;
}

/* Where the data unpacks in two ways, its check byte decides. */
static bool read_data(reader *self, uint8_t *data, size_t size, uint8_t check, mc_error *error)
{
    const uint64_t offset = mc_source_offset(self->body);
    const uint8_t *packed = mc_source_take(self->body, 2, "a sector's length", error);
    if (!packed) {
        return false;
    }
    const size_t length = mc_le16(packed);
    packed = mc_source_take(self->body, length, "a sector's data", error);
    if (!packed) {
        return false;
    }
    const bool unpacked = length > 0 && unpack(packed, length, false, data, size);
    if (unpacked && (uint8_t)mc_crc_of(&self->crc, data, size) == check) {
        return true;
    }
    return (length > 0 && unpack(packed, length, true, data, size)) ||
           (unpacked && unpack(packed, length, false, data, size)) ||
           MC_ERROR_AT(error, MC_ERROR_CORRUPT, offset,
                       "a sector's data does not unpack to %zu bytes", size);
}

static bool read_sector(reader *self, mc_modulation modulation, mc_track *track, mc_error *error)
{
    const uint64_t offset = mc_source_offset(self->body);
    const uint8_t *const head =
        mc_source_take(self->body, SECTOR_HEAD_SIZE, "a sector's head", error);
    if (!head) {
        return false;
    }
    const unsigned flags = head[4];
    const uint8_t check = head[5];
    mc_sector sector = {.address = {head[0], head[1], head[2], head[3]},
                        .modulation = modulation,
                        .deleted = (flags & FLAG_DELETED) != 0,
                        .data = (flags & FLAG_BAD) != 0 ? MC_DATA_BAD : MC_DATA_GOOD,
                        .size = mc_size_of_code(head[3])};
    if ((flags & (FLAG_SKIPPED | FLAG_NO_DATA)) != 0 || sector.size == 0) {
        sector.data = (flags & FLAG_NO_DATA) != 0 ? MC_DATA_ABSENT : MC_DATA_UNSEEN;
        sector.size = 0;
    }
    uint8_t *const data = mc_track_add(track, &sector, error);
    if (!data || (sector.size > 0 && !read_data(self, data, sector.size, check, error))) {
        return false;
    }
    if (sector.size > 0) {
        self->input->checksums++;
        if ((uint8_t)mc_crc_of(&self->crc, data, sector.size) != check) {
            return MC_ERROR_AT(
                error, MC_ERROR_CORRUPT, offset, "the file's check byte for %s is wrong",
                MC_SECTOR_PLACE(track->cylinder, track->side, sector.address.number));
        }
    }
    if ((flags & FLAG_NO_IDENTIFIER) != 0) {
        track->sector_count--; /* Teledisk made its address up */
    }
    return true;
}

static mc_sector fold(const mc_track *track, const mc_sector *first, const mc_sector *second)
{
    mc_sector best = mc_sector_better(second, first) ? *second : *first;
    if (first->data != second->data) {
        best.retried = best.data == MC_DATA_GOOD;
    } else if (best.data == MC_DATA_GOOD) {
        best.unsteady |= memcmp(track->bytes.data + first->offset,
                                track->bytes.data + second->offset, best.size) != 0;
    }
    return best;
}

/* After missing an identifier, Teledisk lists more than a turn. The better of two readings stays,
 * and a sector that only the second turn has goes after the one that it followed there. */
static void fold_repeats(mc_track *track)
{
    mc_sector *const sectors = track->sectors;
    size_t kept = 0;
    size_t place = 0;
    for (size_t i = 0; i < track->sector_count; i++) {
        const mc_sector sector = sectors[i];
        size_t twin = 0;
        while (twin < kept && !mc_same_address(sectors[twin].address, sector.address)) {
            twin++;
        }
        if (twin == kept) {
            memmove(sectors + place + 1, sectors + place, (kept++ - place) * sizeof *sectors);
            sectors[place++] = sector;
            continue;
        }
        sectors[twin] = fold(track, &sectors[twin], &sector);
        place = twin + 1;
    }
    track->sector_count = kept;
}

/* A head with a right check byte, and a first sector of that cylinder. */
static bool shows_track(const uint8_t *data, const void *state)
{
    const reader *const self = state;
    const uint8_t *const sector = data + TRACK_HEAD_SIZE;
    return data[0] > 0 && data[0] != END_OF_IMAGE && (data[2] & ~TRACK_FM) < MC_SIDES &&
           sector[0] == data[1] && sector[1] < MC_SIDES && sector[3] <= MC_MAX_SIZE_CODE &&
           mc_le16(sector + SECTOR_HEAD_SIZE) > 0 &&
           (uint8_t)mc_crc_of(&self->crc, data, TRACK_HEAD_SIZE - 1) == data[TRACK_HEAD_SIZE - 1];
}

/* The end mark is the first byte of a whole head. A compressed stream has no end of its own, so its
 * last bits and any padding expand to stray bytes. */
static void end_image(const reader *self)
{
    enum { MAX_STRAY = 1 << 15, MAX_JUNK = 128, MAX_EXPANDED = 1 << 22 };
    const mc_context *const context = self->input->context;
    const uint8_t *data = NULL;
    mc_source_skip(self->body, TRACK_HEAD_SIZE);
    const size_t size = self->expanded ? mc_source_peek(self->body, MAX_STRAY, &data) : MAX_STRAY;
    bool stray = size < MAX_STRAY;
    for (size_t at = 0; stray && at + MC_LEFTOVERS_SIGN_SIZE <= size; at++) {
        stray = !shows_track(data + at, self);
    }
    if (!stray) {
        mc_name_leftovers(context, self->body, MAX_EXPANDED,
                          &(mc_leftovers){shows_track, self, MAX_JUNK});
    }
    if (self->expanded) {
        mc_source_skip(self->input->source, UINT64_MAX);
    }
}

static bool read_track(reader *self, mc_track *track, mc_error *error)
{
    const uint64_t offset = mc_source_offset(self->body);
    const uint8_t *head = NULL;
    if (mc_source_peek(self->body, 1, &head) > 0 && head[0] == END_OF_IMAGE) {
        end_image(self);
        return false;
    }
    head = mc_source_take(self->body, TRACK_HEAD_SIZE, "a track's head", error);
    if (!head) {
        return false;
    }
    self->input->checksums++;
    if ((uint8_t)mc_crc_of(&self->crc, head, TRACK_HEAD_SIZE - 1) != head[TRACK_HEAD_SIZE - 1]) {
        return MC_ERROR_AT(error, MC_ERROR_CORRUPT, offset,
                           "the check byte of a track's head is wrong");
    }
    const size_t count = head[0];
    const mc_modulation modulation = self->all_fm || (head[2] & TRACK_FM) != 0 ? MC_FM : MC_MFM;
    mc_track_begin(track, MC_TRACK_SECTORS, head[1], head[2] & 1U);
    track->rate = self->rate;
    for (size_t i = 0; i < count; i++) {
        if (!read_sector(self, modulation, track, error)) {
            return false;
        }
    }
    fold_repeats(track);
    return true;
}

/* Says what an offset counts, and prefers the expander's own complaint. */
static bool explain(const reader *self, mc_error *error)
{
    if (mc_failed(error) && self->expanded) {
        mc_error cause = {0};
        if (error->kind == MC_ERROR_CUT && !mc_source_sound(self->expanded, &cause)) {
            *error = cause;
        } else {
            mc_error_prefix(error, "in the expanded data");
        }
    }
    return false;
}

static bool next_track(void *state, mc_track *track, mc_error *error)
{
    return read_track(state, track, error) || explain(state, error);
}

static bool read_comment(reader *self, mc_error *error)
{
    const uint8_t *block = NULL;
    const size_t length = mc_source_peek(self->body, 4, &block) >= 4 ? mc_le16(block + 2) : 0;
    block = mc_source_take(self->body, COMMENT_HEAD_SIZE + length, "the comment", error);
    if (!block) {
        return false;
    }
    self->input->checksums++;
    if (mc_crc_of(&self->crc, block + 2, COMMENT_HEAD_SIZE - 2 + length) != mc_le16(block)) {
        mc_notice(self->input->context, MC_NOTICE_CHECKSUM, "the comment", "a wrong CRC");
    }
    mc_caption *const caption = &self->input->caption;
    mc_caption_set_date(caption, (mc_date){1900U + block[4], 1U + block[5], block[6], block[7],
                                           block[8], block[9]});
    return mc_caption_add(caption, block + COMMENT_HEAD_SIZE, length, error);
}

static void release(void *state)
{
    reader *const self = state;
    if (self) {
        mc_source_close(self->expanded);
    }
    free(self);
}

static bool open_td0(mc_input *input, mc_error *error)
{
    static const unsigned rates[] = {250, 300, 500, 0};
    reader *const self = mc_allocate(1, sizeof *self, error);
    input->state = self;
    input->release = release;
    const uint8_t *const header = mc_source_take(input->source, HEADER_SIZE, "the header", error);
    if (!self || !header) {
        return false;
    }
    mc_crc_init(&self->crc, &crc_model);
    input->checksums++;
    if (mc_crc_of(&self->crc, header, HEADER_SIZE - 2) != mc_le16(header + HEADER_SIZE - 2)) {
        return MC_ERROR_AT(error, MC_ERROR_CORRUPT, HEADER_SIZE - 2, "the header's CRC is wrong");
    }
    const bool commented = (header[7] & HAS_COMMENT) != 0;
    self->input = input;
    self->rate = rates[header[5] & 3];
    self->all_fm = (header[5] & ALL_FM) != 0;
    self->body = input->source;
    if (header[0] == 't') {
        self->expanded = header[4] >= FIRST_LZSS_VERSION ? mc_td0_expand_lzss(input->source, error)
                                                         : mc_td0_expand_lzw(input->source, error);
        self->body = self->expanded;
    }
    input->tracks = (mc_track_reader){self, next_track};
    return self->body && (!commented || read_comment(self, error) || explain(self, error));
}

const mc_container mc_td0_container = {
    .id = "td0",
    .title = "Teledisk image",
    .extensions = "td0",
    .stream = MC_STREAM_TRACKS,
    .evidence = MC_EVIDENCE_RECORDS,
    .probe = probe,
    .open = open_td0,
};
