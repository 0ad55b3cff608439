/* The DSK of the Amstrad CPC, plain and extended: for each track a list of identifiers with the
 * status that a uPD765 controller gave for them, and then the sectors' data. In the plain kind all
 * tracks have one size, and so have the sectors of a track. */
#include "reference/containers/disk/leftovers.h"
#include "reference/containers/state.h"

enum { BLOCK = 256, SIGNATURE_SIZE = 8, ENTRY_SIZE = 8, LONGEST_CODE = 6, LONGEST_SIZE = 0x1800 };

/* Offsets in the header. */
enum { CYLINDERS_AT = 0x30, SIDES_AT = 0x31, TRACK_SIZE_AT = 0x32, SIZES_AT = 0x34 };

/* Offsets in a track's head. */
enum { RATE_AT = 0x12, MODE_AT = 0x13, CODE_AT = 0x14, COUNT_AT = 0x15, LIST_AT = 0x18 };

/* Offsets in an entry of its list, which starts with the address. */
enum { STATUS_1_AT = 4, STATUS_2_AT = 5, STORED_AT = 6 };

enum { MODE_FM = 1, MODE_MFM = 2 };

/* Bits of the controller's status registers. */
enum { ST1_NO_MARK = 0x01, ST1_NOT_FOUND = 0x04, ST1_OVERRUN = 0x10, ST1_WRONG_EDC = 0x20 };
enum { ST2_NO_DATA_MARK = 0x01, ST2_WRONG_DATA_EDC = 0x20, ST2_DELETED = 0x40 };

static const char track_signature[] = "Track-Info";

typedef struct reader {
    mc_input *input;
    uint64_t size;
    uint64_t offset; /* of the next track */
    bool extended;
    bool assumed_fm;
    unsigned sides, entries, next;
    uint8_t header[BLOCK];
} reader;

static int probe(mc_source *source, const char *name)
{
    (void)name;
    static const char extended[] = "EXTENDED CPC DSK";
    const uint8_t *data = NULL;
    const bool signed_so = mc_source_peek(source, sizeof extended, &data) >= sizeof extended &&
                           (memcmp(data, "MV - CPC", SIGNATURE_SIZE) == 0 ||
                            memcmp(data, extended, sizeof extended - 1) == 0);
    return signed_so ? MC_BID_SIGNATURE : MC_BID_NONE;
}

static bool shows_track(const uint8_t *data, const void *state)
{
    (void)state;
    return memcmp(data, track_signature, sizeof track_signature - 1) == 0;
}

/* Early writers leave the mode out. Their controller has sectors of 128 bytes in FM alone. */
static mc_modulation modulation_of(reader *self, const uint8_t *head, const uint8_t *entry)
{
    if (head[MODE_AT] == MODE_FM || head[MODE_AT] == MODE_MFM) {
        return head[MODE_AT] == MODE_FM ? MC_FM : MC_MFM;
    }
    const bool fm = head[CODE_AT] == 0 && entry[3] == 0;
    self->assumed_fm |= fm;
    return fm ? MC_FM : MC_MFM;
}

static size_t stored_size(const reader *self, const uint8_t *head, const uint8_t *entry)
{
    if (self->extended) {
        return mc_le16(entry + STORED_AT);
    }
    return head[CODE_AT] >= LONGEST_CODE ? LONGEST_SIZE : mc_size_of_code(head[CODE_AT]);
}

/* More may be stored than the identifier gives: the gap that follows, or several readings. */
static mc_sector sector_of(const uint8_t *entry, const uint8_t *data, size_t stored, bool extended)
{
    const unsigned first = entry[STATUS_1_AT];
    const unsigned second = entry[STATUS_2_AT];
    const size_t nominal = mc_size_of_code(entry[3]);
    const size_t size = nominal > 0 ? mc_min_size(nominal, stored) : stored;
    mc_sector sector = {.address = {entry[0], entry[1], entry[2], entry[3]},
                        .bad_identifier = (first & ST1_WRONG_EDC) && !(second & ST2_WRONG_DATA_EDC),
                        .deleted = (second & ST2_DELETED) != 0,
                        .size = (uint32_t)size};
    if (size == 0 || sector.bad_identifier || (second & ST2_NO_DATA_MARK)) {
        sector.data = sector.bad_identifier ? MC_DATA_UNSEEN : MC_DATA_ABSENT;
        sector.size = 0;
    } else if ((first & (ST1_NO_MARK | ST1_NOT_FOUND | ST1_OVERRUN)) ||
               (second & ST2_WRONG_DATA_EDC)) {
        sector.data = MC_DATA_BAD;
    } else if (extended && stored % size == 0) {
        sector.unsteady = memcmp(data, data + size, stored - size) != 0;
    }
    return sector;
}

static bool read_track(reader *self, size_t size, mc_track *track, mc_error *error)
{
    static const unsigned rates[] = {0, 250, 500, 1000};
    mc_source *const source = self->input->source;
    const uint64_t offset = self->offset;
    const uint8_t *head = NULL;
    if (!mc_source_seek(source, offset, error)) {
        return false;
    }
    /* The last track may lack its padding. */
    const size_t there = mc_min_size(mc_source_peek(source, size, &head), size);
    if (there < BLOCK && there < size) {
        return mc_source_take(source, BLOCK, "a track's head", error) != NULL;
    }
    if (size < BLOCK || !shows_track(head, NULL)) {
        return MC_ERROR_AT(error, MC_ERROR_CORRUPT, offset, "the head of %s is not here",
                           MC_TRACK_PLACE(track->cylinder, track->side));
    }
    track->rate = head[RATE_AT] < MC_COUNT(rates) ? rates[head[RATE_AT]] : 0;
    size_t at = (LIST_AT + ENTRY_SIZE * (size_t)head[COUNT_AT] + BLOCK - 1) / BLOCK * BLOCK;
    for (size_t i = 0; i < head[COUNT_AT]; i++) {
        const uint8_t *const entry = head + LIST_AT + ENTRY_SIZE * i;
        const size_t stored = at <= there ? stored_size(self, head, entry) : 0;
        if (at + stored > size) {
            return MC_ERROR_AT(error, MC_ERROR_CORRUPT, offset + COUNT_AT,
                               "%u sectors do not fit the %zu bytes of their track", head[COUNT_AT],
                               size);
        }
        if (at + stored > there) {
            return mc_source_take(source, size, "a track", error) != NULL;
        }
        mc_sector sector = sector_of(entry, head + at, stored, self->extended);
        sector.modulation = modulation_of(self, head, entry);
        uint8_t *const room = mc_track_add(track, &sector, error);
        if (!room) {
            return false;
        }
        memcpy(room, head + at, sector.size);
        at += stored;
    }
    mc_source_skip(source, self->extended ? mc_min_size(at + BLOCK - 1, there) : there);
    return true;
}

static void end_file(const reader *self)
{
    static const char offsets[] = "Offset-Info\r\n"; /* where SAMdisk found each identifier */
    mc_source *const source = self->input->source;
    const uint8_t *data = NULL;
    if (self->assumed_fm) {
        mc_notice(
            self->input->context, MC_NOTICE_REMARK, NULL,
            "The file does not tell FM from MFM. Tracks of 128-byte sectors are taken as FM.");
    }
    const bool listed = mc_source_peek(source, sizeof offsets, &data) >= sizeof offsets &&
                        memcmp(data, offsets, sizeof offsets - 1) == 0;
    mc_name_all_leftovers(self->input, self->size,
                          &(mc_leftovers){shows_track, NULL, listed ? UINT64_MAX : 0});
}

static bool next_track(void *state, mc_track *track, mc_error *error)
{
    reader *const self = state;
    while (self->next < self->entries) {
        const unsigned entry = self->next++;
        const size_t size = self->extended ? (size_t)BLOCK * self->header[SIZES_AT + entry]
                                           : mc_le16(self->header + TRACK_SIZE_AT);
        if (size > 0) {
            mc_track_begin(track, MC_TRACK_SECTORS, entry / self->sides, entry % self->sides);
            const bool read = read_track(self, size, track, error);
            self->offset += size;
            return read;
        }
    }
    end_file(self);
    return false;
}

static bool open_dsk(mc_input *input, mc_error *error)
{
    reader *const self = mc_input_state(input, sizeof *self, error);
    const uint8_t *const header = self ? mc_input_header(input, BLOCK, &self->size, error) : NULL;
    if (!header) {
        return false;
    }
    memcpy(self->header, header, BLOCK);
    self->input = input;
    self->offset = BLOCK;
    self->extended = header[0] == 'E';
    self->sides = header[SIDES_AT];
    self->entries = header[CYLINDERS_AT] * self->sides;
    if (self->sides < 1 || self->sides > MC_SIDES ||
        (self->extended && self->entries > BLOCK - SIZES_AT)) {
        return MC_ERROR_AT(error, MC_ERROR_CORRUPT, CYLINDERS_AT,
                           "a DSK image cannot have %u cylinders and %u sides",
                           header[CYLINDERS_AT], self->sides);
    }
    input->tracks = (mc_track_reader){self, next_track};
    return true;
}

const mc_container mc_dsk_container = {
    .id = "edsk",
    .title = "CPC DSK image, plain or extended",
    .stream = MC_STREAM_TRACKS,
    .evidence = MC_EVIDENCE_RECORDS,
    .probe = probe,
    .open = open_dsk,
};
