/* HxC's .mfm: one turn of each track as bits on a grid, the first in the top of a byte and a ONE
 * for a transition. Despite the name it holds FM too. 86Box has a variant whose table gives each
 * track a rate of its own, and a length in bits. */
#include "reference/containers/disk/emulator/held_tracks.h"
#include "reference/containers/disk/spoilt.h"
#include "reference/containers/state.h"

#include <inttypes.h>
#include <math.h>

enum {
    HEADER_SIZE = 19,
    SIGNATURE_SIZE = 6,
    ENTRY_SIZE = 11,
    LONG_ENTRY_SIZE = 15,
    INTERFACE_LONG_ENTRIES = 0x80,
    MAX_TRACK_BYTES = MC_FLUX_MAX_TRANSITIONS / 8,
    BIT_TICKS = 36,
    MIN_RATE = 100, /* kbit/s, of which each takes two stored bits */
    MAX_RATE = 4000,
    WRITTEN_RATE = 500,
    WRITTEN_RPM = 360
};

/* Offsets in the header. */
enum {
    CYLINDERS_AT = 7,
    SIDES_AT = 9,
    RPM_AT = 10,
    RATE_AT = 12,
    INTERFACE_AT = 14,
    TABLE_AT = 15
};

/* Offsets in an entry, which starts with the cylinder and ends with the track's offset. */
enum { ENTRY_SIDE_AT = 2, ENTRY_LENGTH_AT = 3, LONG_RATE_AT = 5, LONG_LENGTH_AT = 7 };

static const char signature[] = "HXCMFM";

typedef struct reader {
    mc_input *input;
    uint64_t table_offset;
    unsigned rate, sides, entry_size, entries, next;
    uint8_t table[MC_MAX_CYLINDERS * MC_SIDES * LONG_ENTRY_SIZE];
} reader;

static int probe(mc_source *source, const char *name)
{
    (void)name;
    const uint8_t *data = NULL;
    const bool signed_so = mc_source_peek(source, SIGNATURE_SIZE, &data) >= SIGNATURE_SIZE &&
                           memcmp(data, signature, SIGNATURE_SIZE) == 0;
    return signed_so ? MC_BID_SIGNATURE : MC_BID_NONE;
}

static bool is_rate(unsigned rate)
{
    return rate >= MIN_RATE && rate <= MAX_RATE;
}

static uint64_t bits_of(const reader *self, const uint8_t *entry)
{
    return self->entry_size == LONG_ENTRY_SIZE ? mc_le32(entry + LONG_LENGTH_AT)
                                               : 8 * (uint64_t)mc_le32(entry + ENTRY_LENGTH_AT);
}

static bool read_track(const reader *self, const uint8_t *entry, mc_flux *flux, mc_error *error)
{
    mc_source *const source = self->input->source;
    const uint64_t bits = bits_of(self, entry);
    if (bits > 8 * MAX_TRACK_BYTES) {
        return MC_ERROR_AT(error, MC_ERROR_CORRUPT,
                           self->table_offset + (uint64_t)(entry - self->table),
                           "a track cannot have %" PRIu64 " bits", bits);
    }
    const uint8_t *const data =
        mc_source_seek(source, mc_le32(entry + self->entry_size - 4), error)
            ? mc_source_take(source, (size_t)(bits + 7) / 8, "a track", error)
            : NULL;
    if (!data || !mc_flux_reserve(flux, (size_t)bits, error)) {
        return false;
    }
    for (uint32_t at = 0; at < bits; at++) {
        flux->times[flux->count] = at * BIT_TICKS + BIT_TICKS / 2;
        flux->count += data[at / 8] >> (7 - at % 8) & 1;
    }
    const unsigned own = self->entry_size == LONG_ENTRY_SIZE ? mc_le16(entry + LONG_RATE_AT) : 0;
    flux->tick = 1 / (2000.0 * (is_rate(own) ? own : self->rate) * BIT_TICKS);
    flux->resolution = BIT_TICKS;
    flux->end = (uint32_t)bits * BIT_TICKS;
    flux->ring = true;
    mc_flux_add_index(flux, 0);
    mc_flux_add_index(flux, flux->end);
    return true;
}

static bool next_track(void *state, mc_track *track, mc_error *error)
{
    reader *const self = state;
    while (self->next < self->entries) {
        const unsigned number = self->next++;
        const size_t at = (size_t)self->entry_size * number;
        const uint8_t *const entry = self->table + at;
        if (bits_of(self, entry) == 0) {
            continue;
        }
        if (mc_le16(entry) >= MC_MAX_CYLINDERS || entry[ENTRY_SIDE_AT] >= MC_SIDES) {
            return MC_ERROR_AT(error, MC_ERROR_CORRUPT, self->table_offset + at, "a disk has no %s",
                               MC_TRACK_PLACE(mc_le16(entry), entry[ENTRY_SIDE_AT]));
        }
        mc_error fault = {0};
        mc_track_begin(track, MC_TRACK_FLUX, mc_le16(entry), entry[ENTRY_SIDE_AT]);
        /* HxC goes by an entry's numbers, and MAME by its place in the table. */
        if (track->cylinder != number / self->sides || track->side != number % self->sides) {
            mc_notice(self->input->context, MC_NOTICE_SUSPECT,
                      MC_TEXT("offset %" PRIu64, self->table_offset + at),
                      "the entry for %s stands in the place of another",
                      MC_TRACK_PLACE(track->cylinder, track->side));
        }
        return read_track(self, entry, &track->flux, &fault) ||
               mc_pass_spoilt_track(self->input, track, &fault, error);
    }
    return false;
}

/* HxC too has interface codes with the top bit set. But a long entry has its speed and rate where
 * a short one has its length, and no track is as long as they make it. */
static bool read_table(reader *self, bool flagged, mc_error *error)
{
    mc_source *const source = self->input->source;
    if (!mc_source_seek(source, self->table_offset, error)) {
        return false;
    }
    const uint8_t *first = NULL;
    const bool long_entries = flagged && mc_source_peek(source, ENTRY_SIZE, &first) >= ENTRY_SIZE &&
                              mc_le32(first + ENTRY_LENGTH_AT) > MAX_TRACK_BYTES;
    self->entry_size = long_entries ? LONG_ENTRY_SIZE : ENTRY_SIZE;
    const size_t size = (size_t)self->entry_size * self->entries;
    const uint8_t *const table = mc_source_take(source, size, "the track table", error);
    if (table) {
        memcpy(self->table, table, size);
    }
    return table != NULL;
}

static bool open_mfm(mc_input *input, mc_error *error)
{
    uint64_t size = 0;
    reader *const self = mc_input_state(input, sizeof *self, error);
    const uint8_t *const header = self ? mc_input_header(input, HEADER_SIZE, &size, error) : NULL;
    if (!header) {
        return false;
    }
    const unsigned cylinders = mc_le16(header + CYLINDERS_AT);
    const unsigned rate = mc_le16(header + RATE_AT);
    const bool flagged = (header[INTERFACE_AT] & INTERFACE_LONG_ENTRIES) != 0;
    if (cylinders > MC_MAX_CYLINDERS || header[SIDES_AT] > MC_SIDES) {
        return MC_ERROR_AT(error, MC_ERROR_CORRUPT, CYLINDERS_AT,
                           "a disk cannot have %u cylinders and %u sides", cylinders,
                           header[SIDES_AT]);
    }
    self->input = input;
    self->sides = header[SIDES_AT];
    self->entries = cylinders * header[SIDES_AT];
    self->table_offset = mc_le32(header + TABLE_AT);
    self->rate = is_rate(rate) ? rate : WRITTEN_RATE;
    input->tracks = (mc_track_reader){self, next_track};
    if (!read_table(self, flagged, error)) {
        return false;
    }
    if (!is_rate(rate) && self->entry_size == ENTRY_SIZE) {
        mc_notice(input->context, MC_NOTICE_REMARK, MC_TEXT("offset %d", RATE_AT),
                  "the header's rate of %u kbit/s is taken as %d", rate, WRITTEN_RATE);
    }
    return true;
}

static bool put_track(void *state, const mc_track *track, mc_error *error)
{
    mc_held_tracks *const self = state;
    const mc_flux *const flux = &track->flux;
    const double bits_per_tick = flux->tick * 2000 * WRITTEN_RATE;
    const size_t size = (size_t)rint(flux->end * bits_per_tick / 8);
    const size_t start = self->stored.size;
    if (size > MAX_TRACK_BYTES) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED, "%s does not fit an HxC MFM image",
                        MC_TRACK_PLACE(track->cylinder, track->side));
    }
    if (!mc_buffer_fill(&self->stored, 0, size, error)) {
        return false;
    }
    for (size_t i = 0; i < flux->count; i++) {
        const size_t bit = (size_t)(flux->times[i] * bits_per_tick + 0.25);
        if (bit / 8 < size) {
            self->stored.data[start + bit / 8] |= (uint8_t)(0x80U >> bit % 8);
        }
    }
    mc_held_tracks_note(self, track, size);
    return true;
}

static bool finish(void *state, mc_error *error)
{
    enum { SHUGART = 7 };
    const mc_held_tracks *const self = state;
    const size_t entries = (size_t)self->cylinders * MC_SIDES;
    uint8_t header[HEADER_SIZE] = {[SIDES_AT] = MC_SIDES, [INTERFACE_AT] = SHUGART};
    memcpy(header, signature, sizeof signature);
    mc_put_le(header + CYLINDERS_AT, 2, self->cylinders);
    mc_put_le(header + RPM_AT, 2, WRITTEN_RPM);
    mc_put_le(header + RATE_AT, 2, WRITTEN_RATE);
    mc_put_le(header + TABLE_AT, 4, HEADER_SIZE);
    mc_sink_write(self->sink, header, sizeof header, error);
    for (size_t i = 0; i < entries; i++) {
        uint8_t entry[ENTRY_SIZE] = {[ENTRY_SIDE_AT] = (uint8_t)(i % MC_SIDES)};
        mc_put_le(entry, 2, i / MC_SIDES);
        mc_put_le(entry + ENTRY_LENGTH_AT, 4, self->tracks[i].size);
        mc_put_le(entry + ENTRY_SIZE - 4, 4,
                  HEADER_SIZE + ENTRY_SIZE * entries + self->tracks[i].offset);
        mc_sink_write(self->sink, entry, sizeof entry, error);
    }
    return mc_sink_write(self->sink, self->stored.data, self->stored.size, error) &&
           !mc_failed(error);
}

static bool create_mfm(mc_output *output, mc_error *error)
{
    return mc_held_tracks_create(output, put_track, finish, error);
}

const mc_container mc_hxc_mfm_container = {
    .id = "mfm",
    .title = "HxC MFM image",
    .extensions = "mfm",
    .stream = MC_STREAM_TRACKS,
    .evidence = MC_EVIDENCE_CELLS,
    .probe = probe,
    .open = open_mfm,
    .create = create_mfm,
};
