/* DMK: each track's bytes from the index, after a table that points at its identifiers.
 * It has no signature. */
#include "reference/containers/disk/dmk_sectors.h"
#include "reference/containers/disk/leftovers.h"
#include "reference/containers/state.h"

enum {
    HEADER_SIZE = 16,
    CYLINDERS_AT = 1,
    RECORD_SIZE_AT = 2,
    FLAGS_AT = 4,
    QUIRKS_AT = 5,
    RESERVED_AT = 6,
    ONE_SIDE = 0x10,
    RX02 = 0x20,
    FM_STORED_ONCE = 0x40,
    DENSITY_IGNORED = 0x80,
    QUIRKS_OF_EDC = 0x23, /* it leaves out the syncs, or takes in four more bytes */
    POINTERS = MC_DMK_POINTERS,
    TABLE_SIZE = 2 * POINTERS,
    POINTER_MFM = 0x8000,
    POINTER_OFFSET = 0x3FFF,
    IDENTIFIER_MARK = 0xFE,
    SHORTEST_RECORD = 1024,
    LONGEST_RECORD = 0x4E80,
    WRITTEN_RECORD = TABLE_SIZE + 10416 /* a turn of an 8-inch disk */
};

typedef struct reader {
    const mc_context *context;
    mc_source *source;
    size_t record_size;
    unsigned sides, tracks, next;
    bool fm_doubled, rx02;
    mc_crc edc;
} reader;

static const mc_crc_model edc_model = {.width = 16, .polynomial = 0x1021, .start = 0xFFFF};

static bool is_header(const uint8_t *header)
{
    static const uint8_t zeros[HEADER_SIZE - RESERVED_AT] = {0};
    const unsigned record_size = mc_le16(header + RECORD_SIZE_AT);
    return (header[0] == 0 || header[0] == 0xFF) && header[CYLINDERS_AT] > 0 &&
           record_size >= SHORTEST_RECORD && record_size <= LONGEST_RECORD &&
           (header[FLAGS_AT] & ~(ONE_SIDE | RX02 | FM_STORED_ONCE | DENSITY_IGNORED)) == 0 &&
           memcmp(header + RESERVED_AT, zeros, sizeof zeros) == 0;
}

/* The number of pointers, from the first, that rise and point at an identifier's mark. */
static size_t count_pointers(const uint8_t *record, size_t size)
{
    size_t least = TABLE_SIZE;
    size_t count = 0;
    for (; count < POINTERS; count++) {
        const size_t at = mc_le16(record + 2 * count) & POINTER_OFFSET;
        if (at < least || at >= size || record[at] != IDENTIFIER_MARK) {
            break;
        }
        least = at + 1;
    }
    return count;
}

static int probe(mc_source *source, const char *name)
{
    (void)name;
    const uint8_t *data = NULL;
    const size_t size = mc_source_peek(source, HEADER_SIZE + LONGEST_RECORD, &data);
    if (size < HEADER_SIZE + TABLE_SIZE || !is_header(data)) {
        return MC_BID_NONE;
    }
    const size_t record_size = mc_min_size(size - HEADER_SIZE, mc_le16(data + RECORD_SIZE_AT));
    return count_pointers(data + HEADER_SIZE, record_size) > 0 ? MC_BID_STRUCTURE + 10
                                                               : MC_BID_WEAK;
}

/* For a disk whose first track is empty. */
static int probe_whole(mc_source *source, uint64_t size, const char *name)
{
    (void)name;
    const uint8_t *data = NULL;
    if (mc_source_peek(source, HEADER_SIZE, &data) < HEADER_SIZE || !is_header(data)) {
        return MC_BID_NONE;
    }
    const uint64_t tracks = data[CYLINDERS_AT] * ((data[FLAGS_AT] & ONE_SIDE) != 0 ? 1U : 2U);
    return size == HEADER_SIZE + tracks * mc_le16(data + RECORD_SIZE_AT) ? MC_BID_STRUCTURE
                                                                         : MC_BID_NONE;
}

static mc_dmk_track parse_record(const reader *self, const uint8_t *record)
{
    mc_dmk_track stored = {.bytes = record + TABLE_SIZE,
                           .size = self->record_size - TABLE_SIZE,
                           .fm_step = self->fm_doubled ? 2 : 1,
                           .rx02 = self->rx02,
                           .count = count_pointers(record, self->record_size)};
    for (size_t i = 0; i < stored.count; i++) {
        const unsigned pointer = mc_le16(record + 2 * i);
        stored.identifiers[i] = (mc_dmk_identifier){(pointer & POINTER_OFFSET) - TABLE_SIZE,
                                                    (pointer & POINTER_MFM) != 0 ? MC_MFM : MC_FM};
    }
    return stored;
}

/* Doubled bytes may start at an odd offset, and change step before any identifier. Either copy of
 * a byte will do, so only the identifiers need be met exactly. */
static void copy_bytes(const mc_dmk_track *stored, mc_track *track)
{
    const size_t step = track->modulation == MC_FM ? stored->fm_step : 1;
    size_t at = stored->count > 0 ? stored->identifiers[0].at % step : 0;
    for (size_t i = 0; i <= stored->count; i++) {
        const size_t end = i < stored->count ? stored->identifiers[i].at : stored->size;
        for (; at < end; at += step) {
            track->bytes.data[track->bytes.size++] = stored->bytes[at];
        }
        at = end;
        if (i < stored->count) {
            track->identifiers[track->identifier_count++] = (uint32_t)track->bytes.size;
        }
    }
}

/* A turn holds 6250 bytes of MFM at 250 kbit/s, and 10416 or more at 500. */
static unsigned rate_of(const mc_dmk_track *stored, bool all_fm)
{
    enum { BETWEEN = 8300 };
    const bool halved = all_fm && stored->fm_step == 1 && !stored->rx02;
    return stored->size * (halved ? 2 : 1) > BETWEEN ? 500 : 250;
}

/* A track in one code keeps its gaps. Any other becomes a list of sectors. */
static bool read_record(const reader *self, const uint8_t *record, mc_track *track, mc_error *error)
{
    const mc_dmk_track stored = parse_record(self, record);
    size_t fm = 0;
    for (size_t i = 0; i < stored.count; i++) {
        fm += stored.identifiers[i].modulation == MC_FM;
    }
    if (fm > 0 && !mc_dmk_list_sectors(&stored, &self->edc, track, error)) {
        return false;
    }
    bool listed = fm > 0 && fm < stored.count;
    for (size_t i = 0; i < track->sector_count; i++) {
        listed |= track->sectors[i].rx02;
    }
    if (listed) {
        track->listing = MC_LISTING_FULL;
        track->rate = rate_of(&stored, fm == stored.count);
        return true;
    }
    mc_track_begin(track, MC_TRACK_BYTES, track->cylinder, track->side);
    track->modulation = fm > 0 ? MC_FM : MC_MFM;
    /* A record of nothing but zeros only keeps a place. */
    if (record[0] == 0 && memcmp(record, record + 1, self->record_size - 1) == 0) {
        return true;
    }
    if (!mc_buffer_reserve(&track->bytes, self->record_size, error)) {
        return false;
    }
    copy_bytes(&stored, track);
    return true;
}

/* An identifier's mark in MFM or in FM. */
static bool shows_track(const uint8_t *data, const void *state)
{
    (void)state;
    return memcmp(data, "\0\0\xA1\xA1\xA1\xFE", 6) == 0 || memcmp(data, "\0\0\0\0\0\xFE", 6) == 0;
}

static bool next_track(void *state, mc_track *track, mc_error *error)
{
    reader *const self = state;
    if (self->next == self->tracks) {
        mc_name_leftovers(self->context, self->source, UINT64_MAX,
                          &(mc_leftovers){.shows_track = shows_track, .harmless = SHORTEST_RECORD});
        return false;
    }
    mc_track_begin(track, MC_TRACK_SECTORS, self->next / self->sides, self->next % self->sides);
    self->next++;
    const uint8_t *const record = mc_source_take(self->source, self->record_size, "a track", error);
    return record && read_record(self, record, track, error);
}

static bool open_dmk(mc_input *input, mc_error *error)
{
    reader *const self = mc_input_state(input, sizeof *self, error);
    const uint8_t *const header = mc_source_take(input->source, HEADER_SIZE, "the header", error);
    if (!self || !header) {
        return false;
    }
    if (!is_header(header)) {
        return MC_ERROR_AT(error, MC_ERROR_CORRUPT, 0, "this is not the header of a DMK image");
    }
    self->context = input->context;
    self->source = input->source;
    self->record_size = mc_le16(header + RECORD_SIZE_AT);
    self->sides = (header[FLAGS_AT] & ONE_SIDE) != 0 ? 1 : MC_SIDES;
    self->tracks = header[CYLINDERS_AT] * self->sides;
    self->fm_doubled = (header[FLAGS_AT] & (FM_STORED_ONCE | DENSITY_IGNORED)) == 0;
    self->rx02 = (header[FLAGS_AT] & RX02) != 0;
    mc_crc_init(&self->edc, &edc_model);
    if (header[QUIRKS_AT] != 0) {
        mc_notice(input->context, MC_NOTICE_REMARK, MC_TEXT("offset %d", QUIRKS_AT),
                  "The quirks byte is %02X: the disk was read as one that departs from IBM's "
                  "format.%s",
                  header[QUIRKS_AT],
                  (header[QUIRKS_AT] & QUIRKS_OF_EDC) != 0
                      ? " Its own kind of EDC is not checked, and counts as wrong."
                      : "");
    }
    input->tracks = (mc_track_reader){self, next_track};
    return true;
}

typedef struct writer {
    mc_sink *sink;
    unsigned tracks;
} writer;

static bool pad_to(writer *self, unsigned tracks, mc_error *error)
{
    const uint64_t missing = tracks - self->tracks;
    self->tracks = tracks;
    return mc_sink_fill(self->sink, 0, missing * WRITTEN_RECORD, error);
}

static bool put_track(void *state, const mc_track *track, mc_error *error)
{
    writer *const self = state;
    const size_t step = track->modulation == MC_FM ? 2 : 1;
    if (track->identifier_count > POINTERS || track->cylinder >= UINT8_MAX ||
        track->bytes.size * step > WRITTEN_RECORD - TABLE_SIZE) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED, "%s does not fit a DMK image",
                        MC_TRACK_PLACE(track->cylinder, track->side));
    }
    uint8_t record[WRITTEN_RECORD] = {0};
    for (size_t i = 0; i < track->identifier_count; i++) {
        const size_t at = TABLE_SIZE + track->identifiers[i] * step;
        mc_put_le(record + 2 * i, 2, at | (track->modulation == MC_MFM ? POINTER_MFM : 0));
    }
    for (size_t i = 0; i < track->bytes.size * step; i++) {
        record[TABLE_SIZE + i] = track->bytes.data[i / step];
    }
    pad_to(self, track->cylinder * MC_SIDES + track->side, error);
    self->tracks++;
    return mc_sink_write(self->sink, record, sizeof record, error);
}

static bool finish(void *state, mc_error *error)
{
    writer *const self = state;
    const unsigned cylinders = (self->tracks + 1) / MC_SIDES;
    uint8_t header[FLAGS_AT] = {[CYLINDERS_AT] = (uint8_t)cylinders};
    mc_put_le(header + RECORD_SIZE_AT, 2, WRITTEN_RECORD);
    return pad_to(self, cylinders * MC_SIDES, error) &&
           mc_sink_patch(self->sink, 0, header, sizeof header, error);
}

static bool create_dmk(mc_output *output, mc_error *error)
{
    writer *const self = mc_output_state(output, sizeof *self, error);
    if (!self) {
        return false;
    }
    self->sink = output->sink;
    output->finish = finish;
    output->tracks = (mc_track_writer){.form = MC_TRACK_BYTES, .state = self, .put = put_track};
    return mc_sink_fill(self->sink, 0, HEADER_SIZE, error);
}

const mc_container mc_dmk_container = {
    .id = "dmk",
    .title = "DMK image",
    .extensions = "dmk",
    .stream = MC_STREAM_TRACKS,
    .evidence = MC_EVIDENCE_CELLS,
    .probe = probe,
    .probe_whole = probe_whole,
    .open = open_dmk,
    .create = create_dmk,
};
