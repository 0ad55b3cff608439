/* MAME's floppy image (MFI): one turn of each track, as a zlib stream of 32-bit values. Each has a
 * kind in its top 4 bits, and below them an angle in 200 000 000ths of a turn.
 *
 * Under the signature MAMEFLOPPYIMAGE a value is an event and its distance from the one before.
 * Under the older MESSFLOPPYIMAGE it is a zone and its length, and a transition lies between zones
 * of opposite polarity. */
#include "reference/containers/disk/emulator/held_tracks.h"
#include "reference/containers/disk/inflate.h"
#include "reference/containers/disk/spoilt.h"
#include "reference/containers/state.h"

#include <inttypes.h>
#include <libdeflate.h>

enum {
    HEADER_SIZE = 32,
    SIGNATURE_SIZE = 16,
    ENTRY_SIZE = 16,
    TURN = 200000000,
    KIND_SHIFT = 28,
    ANGLE_MASK = (1 << KIND_SHIFT) - 1,
    STEP_SHIFT = 30, /* the top bits of the cylinder count: whole, half or quarter steps */
    MAX_STEP_CODE = 2,
    MAX_WRITTEN_CYLINDERS = 84, /* MAME refuses more */
    MAX_TRACK_BYTES = 4 * MC_FLUX_MAX_TRANSITIONS,
    ZLIB_LEVEL = 3
};

/* Offsets in the header. */
enum { CYLINDERS_AT = 16, SIDES_AT = 20, FORM_AT = 24, VARIANT_AT = 28 };

/* The kinds that are not named here bound or fill a zone without transitions. */
enum { EVENT_TRANSITION = 0, LAST_POLARISED_ZONE = 1, MAX_KIND = 3 };

static const char signature[SIGNATURE_SIZE] = "MAMEFLOPPYIMAGE";
static const char old_signature[SIGNATURE_SIZE] = "MESSFLOPPYIMAGE";

typedef struct reader {
    mc_input *input;
    uint64_t size;
    uint64_t end; /* of the table and all tracks so far */
    bool zones;
    unsigned sides, steps, entries, next;
    unsigned between; /* tracks that lie between cylinders */
    double tick;
    mc_buffer values;
    uint8_t table[(MC_MAX_CYLINDERS << MAX_STEP_CODE) * MC_SIDES * ENTRY_SIZE];
} reader;

static int probe(mc_source *source, const char *name)
{
    (void)name;
    const uint8_t *data = NULL;
    const bool signed_so = mc_source_peek(source, SIGNATURE_SIZE, &data) >= SIGNATURE_SIZE &&
                           (memcmp(data, signature, SIGNATURE_SIZE) == 0 ||
                            memcmp(data, old_signature, SIGNATURE_SIZE) == 0);
    return signed_so ? MC_BID_SIGNATURE : MC_BID_NONE;
}

static int compare_intervals(const void *a, const void *b)
{
    const uint32_t first = *(const uint32_t *)a;
    const uint32_t second = *(const uint32_t *)b;
    return (first > second) - (first < second);
}

/* The file does not say whether a track was timed or was made from cells. It was made if all its
 * intervals but those at a few write splices are multiples of half the shortest common one. For
 * example, 2400, 3600 and 4801 lie on a grid of 1200, and 2430, 3570 and 4860 lie on none.
 * Returns the grid's pitch, or 0. */
static double pitch_of_grid(const mc_flux *flux)
{
    enum { SAMPLES = 256, RARE = 4, MIN_PITCH = 100, ROUNDING = 4, MIN_PERCENT = 99 };
    if (flux->count <= SAMPLES) {
        return 0;
    }
    uint32_t samples[SAMPLES];
    for (size_t i = 0; i < SAMPLES; i++) {
        const size_t at = i * (flux->count - 1) / SAMPLES;
        samples[i] = flux->times[at + 1] - flux->times[at];
    }
    qsort(samples, SAMPLES, sizeof *samples, compare_intervals);
    const uint32_t shortest = samples[RARE];
    if (shortest < 2 * MIN_PITCH) {
        return 0;
    }
    uint64_t fitting = 0, length = 0, cells = 0;
    for (size_t i = 1; i < flux->count; i++) {
        const uint32_t interval = flux->times[i] - flux->times[i - 1];
        const uint32_t count = (2 * interval + shortest / 2) / shortest;
        if (abs((int)interval - (int)(count * shortest / 2)) <= ROUNDING) {
            fitting++;
            length += interval;
            cells += count;
        }
    }
    return 100 * fitting >= MIN_PERCENT * flux->count ? (double)length / (double)cells : 0;
}

static bool play(const reader *self, mc_flux *flux, mc_error *error)
{
    const size_t count = self->values.size / 4;
    if (!mc_flux_reserve(flux, count, error)) {
        return false;
    }
    uint32_t angle = 0;
    uint32_t previous = MAX_KIND;
    for (size_t i = 0; i < count; i++) {
        const uint32_t value = mc_le32(self->values.data + 4 * i);
        const uint32_t kind = value >> KIND_SHIFT;
        const uint32_t end = angle + (value & ANGLE_MASK);
        if (kind > MAX_KIND || end > TURN) {
            return MC_ERROR(error, MC_ERROR_CORRUPT, "value %zu of the track, %08" PRIX32 ", %s", i,
                            value, kind > MAX_KIND ? "is of no kind" : "goes past the turn's end");
        }
        flux->times[flux->count] = self->zones ? angle : end;
        flux->count += self->zones ? kind <= LAST_POLARISED_ZONE &&
                                         previous <= LAST_POLARISED_ZONE && kind != previous
                                   : kind == EVENT_TRANSITION;
        angle = end;
        previous = kind;
    }
    const double pitch = pitch_of_grid(flux);
    flux->timing = pitch > 0 || flux->count == 0 ? MC_TIMING_NONE : MC_TIMING_MEASURED;
    flux->resolution = pitch > 0 ? pitch : 1;
    flux->tick = self->tick;
    flux->end = TURN;
    flux->ring = true;
    mc_flux_add_index(flux, 0);
    mc_flux_add_index(flux, TURN);
    return true;
}

static bool read_track(reader *self, const uint8_t *entry, mc_flux *flux, mc_error *error)
{
    mc_source *const source = self->input->source;
    const uint32_t offset = mc_le32(entry);
    const uint32_t size = mc_le32(entry + 4);
    const uint32_t plain_size = mc_le32(entry + 8);
    if (size > MAX_TRACK_BYTES || plain_size > MAX_TRACK_BYTES || plain_size % 4 != 0) {
        return MC_ERROR_AT(error, MC_ERROR_CORRUPT, HEADER_SIZE + (uint64_t)(entry - self->table),
                           "a track cannot have %" PRIu32 " bytes, packed into %" PRIu32,
                           plain_size, size);
    }
    const uint8_t *const packed = mc_source_seek(source, offset, error)
                                      ? mc_source_take(source, size, "a track", error)
                                      : NULL;
    if (!packed) {
        return false;
    }
    const bool read =
        mc_inflate_track(self->input, packed, size, plain_size, &self->values, error) &&
        (self->values.size == plain_size ||
         MC_ERROR(error, MC_ERROR_CORRUPT, "the track has %zu bytes, not %" PRIu32,
                  self->values.size, plain_size)) &&
        play(self, flux, error);
    if (!read) {
        mc_error_prefix(error, MC_TEXT("offset %" PRIu32, offset));
    }
    return read;
}

/* MAME saves over a file without shortening it, so the end of an earlier state may follow. */
static void end_file(const reader *self, mc_error *error)
{
    enum { ZLIB_FIRST = 0x78, ZLIB_CHECK = 31 };
    mc_source *const source = self->input->source;
    if (self->between > 0) {
        mc_notice(self->input->context, MC_NOTICE_SUSPECT, NULL,
                  "What lies between cylinders was not read: %u track%s.", self->between,
                  mc_plural(self->between));
    }
    if (self->end < self->size && mc_source_seek(source, self->end, error)) {
        const uint8_t *data = NULL;
        const bool track = mc_source_peek(source, 2, &data) >= 2 && data[0] == ZLIB_FIRST &&
                           mc_be16(data) % ZLIB_CHECK == 0;
        mc_source_claim(source, self->end, self->size - self->end);
        mc_notice(self->input->context, track ? MC_NOTICE_SUSPECT : MC_NOTICE_REMARK,
                  MC_TEXT("offset %" PRIu64, self->end),
                  "what follows the last track was not read: %" PRIu64 " byte%s%s",
                  self->size - self->end, mc_plural(self->size - self->end),
                  track ? " that start like another" : "");
    }
}

static bool next_track(void *state, mc_track *track, mc_error *error)
{
    reader *const self = state;
    while (self->next < self->entries) {
        const uint8_t *const entry = self->table + ENTRY_SIZE * self->next;
        const unsigned step = self->next / self->sides;
        const unsigned side = self->next++ % self->sides;
        const uint64_t end = (uint64_t)mc_le32(entry) + mc_le32(entry + 4);
        if (mc_le32(entry + 4) == 0 && mc_le32(entry + 8) == 0) {
            continue;
        }
        self->end = end > self->end ? end : self->end;
        if (step % self->steps != 0) {
            self->between++;
            mc_source_claim(self->input->source, mc_le32(entry), mc_le32(entry + 4));
            continue;
        }
        mc_error fault = {0};
        mc_track_begin(track, MC_TRACK_FLUX, step / self->steps, side);
        return read_track(self, entry, &track->flux, &fault) ||
               mc_pass_spoilt_track(self->input, track, &fault, error);
    }
    end_file(self, error);
    return false;
}

static void release_reader(void *state)
{
    reader *const self = state;
    if (self) {
        mc_buffer_free(&self->values);
    }
    free(self);
}

/* The image is flux if its first track was timed. */
static bool settle_evidence(reader *self, mc_error *error)
{
    mc_flux flux = {0};
    if (self->entries > 0 && read_track(self, self->table, &flux, &(mc_error){0}) &&
        flux.timing == MC_TIMING_MEASURED) {
        self->input->evidence = MC_EVIDENCE_FLUX;
    }
    free(flux.times);
    self->input->checksums = 0;
    return mc_source_seek(self->input->source, self->end, error);
}

/* The file holds angles alone, so the speed is that of the usual drive for its kind of disk. */
static unsigned rpm_of(const uint8_t *header)
{
    const bool fast =
        memcmp(header + FORM_AT, "8   ", 4) == 0 || memcmp(header + FORM_AT, "525 DSHD", 8) == 0;
    return fast ? 360 : 300;
}

static bool open_mfi(mc_input *input, mc_error *error)
{
    reader *const self = mc_input_state(input, sizeof *self, error);
    input->release = release_reader;
    const uint8_t *const header =
        self ? mc_input_header(input, HEADER_SIZE, &self->size, error) : NULL;
    if (!header) {
        return false;
    }
    const uint32_t step_code = mc_le32(header + CYLINDERS_AT) >> STEP_SHIFT;
    const uint32_t cylinders = mc_le32(header + CYLINDERS_AT) & ((1U << STEP_SHIFT) - 1);
    self->input = input;
    self->zones = memcmp(header, old_signature, SIGNATURE_SIZE) == 0;
    self->sides = mc_le32(header + SIDES_AT);
    self->steps = 1U << step_code;
    self->tick = 60.0 / rpm_of(header) / TURN;
    if (step_code > MAX_STEP_CODE || cylinders > MC_MAX_CYLINDERS || self->sides > MC_SIDES) {
        return MC_ERROR_AT(error, MC_ERROR_CORRUPT, CYLINDERS_AT,
                           "a disk cannot have %" PRIu32 " cylinders of %u steps and %u sides",
                           cylinders, self->steps, self->sides);
    }
    self->entries = cylinders * self->steps * self->sides;
    const size_t size = (size_t)ENTRY_SIZE * self->entries;
    const uint8_t *const table = mc_source_take(input->source, size, "the track table", error);
    if (!table) {
        return false;
    }
    memcpy(self->table, table, size);
    self->end = HEADER_SIZE + size;
    input->tracks = (mc_track_reader){self, next_track};
    return settle_evidence(self, error);
}

static bool put_track(void *state, const mc_track *track, mc_error *error)
{
    mc_held_tracks *const self = state;
    const mc_flux *const flux = &track->flux;
    const size_t count = mc_flux_before(flux, flux->end);
    if (track->cylinder >= MAX_WRITTEN_CYLINDERS) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED, "%s does not fit an MFI image",
                        MC_TRACK_PLACE(track->cylinder, track->side));
    }
    const size_t room = libdeflate_zlib_compress_bound(NULL, 4 * count + 4);
    if (!mc_buffer_reserve(&self->scratch, 4 * count + 8, error) ||
        !mc_buffer_reserve(&self->stored, room, error)) {
        return false;
    }
    uint64_t last = 0;
    for (size_t i = 0; i < count; i++) {
        const uint64_t angle = (uint64_t)flux->times[i] * TURN / flux->end;
        mc_put_le(self->scratch.data + 4 * i, 4, angle - last);
        last = angle;
    }
    if (count == 0) { /* a blank track, unlike one that is left out, has a zone's end */
        mc_put_le(self->scratch.data, 4, (uint32_t)MAX_KIND << KIND_SHIFT | (TURN - 1));
    }
    const size_t plain_size = 4 * mc_max_size(count, 1);
    struct libdeflate_compressor *const deflater = libdeflate_alloc_compressor(ZLIB_LEVEL);
    if (!deflater) {
        return MC_ERROR(error, MC_ERROR_MEMORY, "out of memory");
    }
    const size_t size = libdeflate_zlib_compress(deflater, self->scratch.data, plain_size,
                                                 self->stored.data + self->stored.size, room);
    libdeflate_free_compressor(deflater);
    self->stored.size += size;
    mc_held_tracks_note(self, track, size)->plain_size = plain_size;
    return true;
}

static bool finish(void *state, mc_error *error)
{
    const mc_held_tracks *const self = state;
    const size_t entries = (size_t)self->cylinders * MC_SIDES;
    uint8_t header[HEADER_SIZE] = {
        [FORM_AT] = '8', ' ', ' ', ' ', [VARIANT_AT] = 'D', 'S', 'D', 'D'};
    memcpy(header, signature, SIGNATURE_SIZE);
    mc_put_le(header + CYLINDERS_AT, 4, self->cylinders);
    mc_put_le(header + SIDES_AT, 4, MC_SIDES);
    mc_sink_write(self->sink, header, sizeof header, error);
    for (size_t i = 0; i < entries; i++) {
        const mc_held_track *const held = &self->tracks[i];
        uint8_t entry[ENTRY_SIZE] = {0};
        mc_put_le(entry, 4, held->size > 0 ? HEADER_SIZE + ENTRY_SIZE * entries + held->offset : 0);
        mc_put_le(entry + 4, 4, held->size);
        mc_put_le(entry + 8, 4, held->plain_size);
        mc_sink_write(self->sink, entry, sizeof entry, error);
    }
    return mc_sink_write(self->sink, self->stored.data, self->stored.size, error) &&
           !mc_failed(error);
}

static bool create_mfi(mc_output *output, mc_error *error)
{
    return mc_held_tracks_create(output, put_track, finish, error);
}

const mc_container mc_mfi_container = {
    .id = "mfi",
    .title = "MAME floppy image",
    .extensions = "mfi",
    .stream = MC_STREAM_TRACKS,
    .evidence = MC_EVIDENCE_CELLS,
    .probe = probe,
    .open = open_mfi,
    .create = create_mfi,
};
