/* HFE, versions 1 and 3: one turn of each track as bits on a grid, a ONE for a transition.
 * The header's hints at the encoding are ignored, since writers disagree on them. */
#include "reference/containers/disk/leftovers.h"
#include "reference/containers/state.h"

#include <math.h>

enum {
    BLOCK = 512,
    HALF = BLOCK / 2, /* each block has a half for either side */
    HEADER_SIZE = 26,
    TABLE_BLOCKS = 2,
    MAX_SIDE_BYTES = 32767,
    BIT_TICKS = 36, /* of a stored bit at the header's rate */
    WRITTEN_RATE = 500,
    WRITTEN_RPM = 360
};

/* Offsets in the header. */
enum {
    REVISION_AT = 8,
    CYLINDERS_AT = 9,
    SIDES_AT = 10,
    ENCODING_AT = 11,
    RATE_AT = 12,
    RPM_AT = 14,
    INTERFACE_AT = 16,
    TABLE_BLOCK_AT = 18,
    OPTIONS_AT = 20
};

/* The instructions of version 3, with the first bit in time as the most significant. */
typedef enum opcode {
    OPCODE_NOTHING = 0xF0,
    OPCODE_INDEX = 0xF1,
    OPCODE_RATE = 0xF2,
    OPCODE_SKIP = 0xF3,
    OPCODE_WEAK = 0xF4
} opcode;

typedef struct reader {
    mc_input *input;
    mc_source *source;
    uint64_t size;
    bool version_3;
    bool second_side; /* a file of one side has sectors on the other */
    unsigned cylinders, sides, rate, table_block, next;
    uint8_t table[4 * MC_MAX_CYLINDERS];
    uint8_t stream[MAX_SIDE_BYTES + HALF];
} reader;

static int probe(mc_source *source, const char *name)
{
    (void)name;
    const uint8_t *data = NULL;
    const bool signed_so = mc_source_peek(source, 8, &data) >= 8 &&
                           (memcmp(data, "HXCPICFE", 8) == 0 || memcmp(data, "HXCHFEV3", 8) == 0);
    return signed_so ? MC_BID_SIGNATURE : MC_BID_NONE;
}

static unsigned reversed(unsigned byte)
{
    byte = (byte & 0x0FU) << 4 | byte >> 4;
    byte = (byte & 0x33U) << 2 | (byte >> 2 & 0x33U);
    return (byte & 0x55U) << 1 | (byte >> 1 & 0x55U);
}

/* Plays `count` bits, the least significant first. */
static void play(mc_flux *flux, unsigned bits, unsigned count, unsigned ticks)
{
    for (unsigned i = 0; i < count; i++, bits >>= 1) {
        flux->times[flux->count] = flux->end + i * ticks + ticks / 2;
        flux->count += bits & 1U;
    }
    flux->end += count * ticks;
}

/* Returns the time of the index. One tick is 1/36 microsecond. */
static uint32_t play_version_3(mc_flux *flux, const uint8_t *stream, size_t size, unsigned ticks)
{
    uint32_t index = 0;
    unsigned skipped = 0;
    for (size_t at = 0; at < size; at++) {
        const unsigned code = reversed(stream[at]);
        if (code < OPCODE_NOTHING || code == OPCODE_WEAK || skipped > 0) {
            play(flux, code == OPCODE_WEAK ? 0 : (unsigned)stream[at] >> skipped, 8 - skipped,
                 ticks);
            skipped = 0;
        } else if (code == OPCODE_INDEX) {
            index = flux->end;
        } else if (code == OPCODE_SKIP && ++at < size) {
            skipped = reversed(stream[at]) % 8;
        } else if (code == OPCODE_RATE && ++at < size && stream[at] != 0) {
            if (flux->count > 0 && reversed(stream[at]) != ticks) {
                flux->timing = MC_TIMING_RATES;
            }
            ticks = reversed(stream[at]);
        }
    }
    flux->resolution = ticks;
    /* HxC starts its pulse a little before the end, and its tracks where the pulse ends. */
    return flux->end - index <= flux->end / 32 ? 0 : index;
}

static void reverse_times(uint32_t *times, size_t count)
{
    for (size_t i = 0; i < count / 2; i++) {
        const uint32_t kept = times[i];
        times[i] = times[count - 1 - i];
        times[count - 1 - i] = kept;
    }
}

/* Turns the ring so that it starts at `index`. */
static void start_at(mc_flux *flux, uint32_t index)
{
    const size_t before = mc_flux_before(flux, index);
    for (size_t i = 0; i < flux->count; i++) {
        flux->times[i] += (i < before ? flux->end : 0) - index;
    }
    reverse_times(flux->times, before);
    reverse_times(flux->times + before, flux->count - before);
    reverse_times(flux->times, flux->count);
}

/* A ZERO and the mark of an identifier or a data block that starts within the byte at `data`: in
 * MFM, or in FM with one or two stored bits for a window. */
static bool shows_track(const uint8_t *data, const void *state)
{
    (void)state;
    static const uint64_t marks[] = {0x912291225555, 0x7EAF55555555, 0x2AA888AA2222};
    const uint64_t bits = mc_le32(data) | (uint64_t)mc_le32(data + 4) << 32;
    for (unsigned i = 0; i < 8 * MC_COUNT(marks); i++) {
        if ((bits >> i % 8 & 0xFFFFFFFFFFFF) == marks[i / 8]) {
            return true;
        }
    }
    return false;
}

/* A file of one side has room for the other, which writers fill with a pattern or a copy. */
static bool has_second_side(const uint8_t *blocks, size_t length)
{
    for (size_t at = 0; at + BLOCK <= length; at += BLOCK) {
        const bool copy = memcmp(blocks + at, blocks + at + HALF, HALF) == 0;
        const bool pattern = memcmp(blocks + at + HALF, blocks + at + HALF + 4, HALF - 4) == 0;
        for (size_t i = HALF; i + sizeof(uint64_t) <= BLOCK && !copy && !pattern; i++) {
            if (shows_track(blocks + at + i, NULL)) {
                return true;
            }
        }
    }
    return false;
}

static void end_file(const reader *self)
{
    if (self->second_side) {
        mc_notice(self->input->context, MC_NOTICE_SUSPECT, MC_TEXT("offset %d", SIDES_AT),
                  "the header gives one side, but the other has marks of sectors and was not read");
    }
    /* The header and the table each fill whole blocks. */
    mc_source_claim(self->source, 0, BLOCK);
    mc_source_claim(self->source, (uint64_t)self->table_block * BLOCK,
                    (4 * self->cylinders + BLOCK - 1) / BLOCK * BLOCK);
    mc_name_all_leftovers(self->input, self->size,
                          &(mc_leftovers){.shows_track = shows_track, .harmless = 4 * BLOCK});
}

static bool read_stream(reader *self, const mc_track *track, size_t *size, mc_error *error)
{
    const uint64_t first = (uint64_t)mc_le16(self->table + 4 * track->cylinder) * BLOCK;
    size_t length = (*size + HALF - 1) / HALF * BLOCK;
    /* Some writers end the file with the last cylinder's length, and not with its last block. */
    if (self->size < first + length) {
        length = self->size == first + MC_SIDES * *size ? MC_SIDES * *size
                                                        : length - (HALF - 1 - (*size - 1) % HALF);
    }
    const uint8_t *const blocks = mc_source_seek(self->source, first, error)
                                      ? mc_source_take(self->source, length, "a cylinder", error)
                                      : NULL;
    if (!blocks) {
        return false;
    }
    self->second_side = self->second_side || (self->sides == 1 && has_second_side(blocks, length));
    size_t done = 0;
    for (size_t at = track->side * HALF; at < length && done < *size; at += BLOCK) {
        const size_t count = mc_min_size(mc_min_size(HALF, length - at), *size - done);
        memcpy(self->stream + done, blocks + at, count);
        done += count;
    }
    *size = done;
    return true;
}

static bool next_track(void *state, mc_track *track, mc_error *error)
{
    reader *const self = state;
    size_t size = 0;
    for (; size == 0; self->next++) {
        if (self->next == self->cylinders * self->sides) {
            end_file(self);
            return false;
        }
        mc_track_begin(track, MC_TRACK_FLUX, self->next / self->sides, self->next % self->sides);
        size = mc_le16(self->table + 4 * track->cylinder + 2) / MC_SIDES;
    }
    const unsigned block = mc_le16(self->table + 4 * track->cylinder);
    if (block == 0 || block == self->table_block) {
        return MC_ERROR_AT(error, MC_ERROR_CORRUPT, self->table_block * BLOCK + 4 * track->cylinder,
                           "cylinder %02u is said to lie in the %s", track->cylinder,
                           block == 0 ? "header" : "track table");
    }
    mc_flux *const flux = &track->flux;
    if (!read_stream(self, track, &size, error) || !mc_flux_reserve(flux, 8 * size, error)) {
        return false;
    }
    if (self->version_3) {
        const size_t ticks = mc_max_size(BIT_TICKS * WRITTEN_RATE / self->rate, 1);
        flux->tick = 1e-6 / BIT_TICKS;
        start_at(flux, play_version_3(flux, self->stream, size, (unsigned)ticks));
    } else {
        flux->tick = 1e-6 / BIT_TICKS * WRITTEN_RATE / self->rate;
        flux->resolution = BIT_TICKS;
        for (size_t at = 0; at < size; at++) {
            play(flux, self->stream[at], 8, BIT_TICKS);
        }
    }
    flux->ring = true;
    mc_flux_add_index(flux, 0);
    mc_flux_add_index(flux, flux->end);
    return true;
}

static bool open_hfe(mc_input *input, mc_error *error)
{
    reader *const self = mc_input_state(input, sizeof *self, error);
    const uint8_t *const header =
        self ? mc_input_header(input, HEADER_SIZE, &self->size, error) : NULL;
    if (!header) {
        return false;
    }
    self->input = input;
    self->source = input->source;
    self->version_3 = header[3] == 'H';
    self->cylinders = header[CYLINDERS_AT];
    self->sides = header[SIDES_AT];
    self->rate = mc_le16(header + RATE_AT) != 0 ? mc_le16(header + RATE_AT) : WRITTEN_RATE;
    /* Revision 1 differs only in what fills a block after its track. */
    if (header[REVISION_AT] > 1 && !self->version_3) {
        return MC_ERROR_AT(error, MC_ERROR_UNSUPPORTED, REVISION_AT, "HFE revision %u is not read",
                           header[REVISION_AT]);
    }
    if (self->sides < 1 || self->sides > MC_SIDES) {
        return MC_ERROR_AT(error, MC_ERROR_CORRUPT, SIDES_AT, "a disk cannot have %u sides",
                           self->sides);
    }
    self->table_block = mc_le16(header + TABLE_BLOCK_AT);
    if (!mc_source_seek(self->source, (uint64_t)self->table_block * BLOCK, error)) {
        return false;
    }
    const uint8_t *const table =
        mc_source_take(self->source, 4 * self->cylinders, "the track table", error);
    if (!table) {
        return false;
    }
    memcpy(self->table, table, 4 * self->cylinders);
    input->tracks = (mc_track_reader){self, next_track};
    return true;
}

typedef struct writer {
    mc_sink *sink;
    uint8_t table[TABLE_BLOCKS * BLOCK];
    unsigned cylinders; /* the last of them is in hand */
    size_t side_bytes;  /* of the longer side in hand */
    uint8_t blocks[MC_SIDES * (MAX_SIDE_BYTES + 1)];
} writer;

static bool flush_cylinder(writer *self, mc_error *error)
{
    if (self->side_bytes == 0) {
        return true;
    }
    uint8_t *const entry = self->table + 4 * (self->cylinders - 1);
    const size_t size = (self->side_bytes + HALF - 1) / HALF * BLOCK;
    mc_put_le(entry, 2, mc_sink_size(self->sink) / BLOCK);
    mc_put_le(entry + 2, 2, MC_SIDES * self->side_bytes);
    mc_sink_write(self->sink, self->blocks, size, error);
    memset(self->blocks, 0, size);
    self->side_bytes = 0;
    return !mc_failed(error);
}

static bool put_track(void *state, const mc_track *track, mc_error *error)
{
    writer *const self = state;
    const mc_flux *const flux = &track->flux;
    const double bits_per_tick = flux->tick * 2000 * WRITTEN_RATE;
    const size_t size = (size_t)rint(flux->end * bits_per_tick / 8);
    if (size > MAX_SIDE_BYTES || track->cylinder >= UINT8_MAX) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED, "%s does not fit an HFE image",
                        MC_TRACK_PLACE(track->cylinder, track->side));
    }
    if (track->cylinder >= self->cylinders && !flush_cylinder(self, error)) {
        return false;
    }
    self->cylinders = track->cylinder + 1;
    self->side_bytes = mc_max_size(self->side_bytes, size);
    for (size_t i = 0; i < flux->count; i++) {
        const size_t bit = (size_t)(flux->times[i] * bits_per_tick + 0.25);
        const size_t byte = bit / 8;
        if (byte < size) {
            self->blocks[byte / HALF * BLOCK + track->side * HALF + byte % HALF] |=
                (uint8_t)(1U << bit % 8);
        }
    }
    return true;
}

static bool finish(void *state, mc_error *error)
{
    enum { IBM_MFM = 0, IBM_FM = 2, SHUGART = 7, UNSET = 0xFF };
    writer *const self = state;
    uint8_t header[HEADER_SIZE] = "HXCPICFE";
    header[CYLINDERS_AT] = (uint8_t)self->cylinders;
    header[SIDES_AT] = MC_SIDES;
    header[ENCODING_AT] = IBM_MFM;
    mc_put_le(header + RATE_AT, 2, WRITTEN_RATE);
    mc_put_le(header + RPM_AT, 2, WRITTEN_RPM);
    header[INTERFACE_AT] = SHUGART;
    mc_put_le(header + TABLE_BLOCK_AT, 2, 1);
    /* Writable, single step, FM on cylinder 00 side 0, and nothing special on side 1. */
    memcpy(header + OPTIONS_AT, (const uint8_t[]){UNSET, UNSET, 0, IBM_FM, UNSET, UNSET}, 6);
    return flush_cylinder(self, error) &&
           mc_sink_patch(self->sink, 0, header, sizeof header, error) &&
           mc_sink_patch(self->sink, BLOCK, self->table, 4 * self->cylinders, error);
}

static bool create_hfe(mc_output *output, mc_error *error)
{
    writer *const self = mc_output_state(output, sizeof *self, error);
    if (!self) {
        return false;
    }
    self->sink = output->sink;
    output->finish = finish;
    output->tracks =
        (mc_track_writer){.form = MC_TRACK_FLUX, .one_turn = true, .state = self, .put = put_track};
    return mc_sink_fill(self->sink, 0xFF, (1 + TABLE_BLOCKS) * BLOCK, error);
}

const mc_container mc_hfe_container = {
    .id = "hfe",
    .title = "HFE image",
    .extensions = "hfe",
    .stream = MC_STREAM_TRACKS,
    .evidence = MC_EVIDENCE_CELLS,
    .probe = probe,
    .open = open_hfe,
    .create = create_hfe,
};
