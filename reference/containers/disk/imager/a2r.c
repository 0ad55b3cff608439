/* Applesauce's A2R, versions 2 and 3: chunks, of which some list captures of tracks. A capture
 * starts at the index and has a byte for the ticks up to each transition, where 255 carries over
 * to the next byte. A track's captures may lie anywhere, so all are listed before any is read. */
#include "reference/containers/disk/imager/readings.h"
#include "reference/containers/disk/spoilt.h"
#include "reference/containers/state.h"

#include <inttypes.h>
#include <strings.h>
#include <time.h>

enum {
    SIGNATURE_SIZE = 8,
    CHUNK_HEAD_SIZE = 8,
    LIST_HEAD_SIZE = 16,
    STREAM_HEAD_SIZE = 10,
    VERSION_2_PICOSECONDS = 125000,
    MIN_PICOSECONDS = 1000,
    MAX_PICOSECONDS = 1000000,
    CARRY = 255,
    END_OF_STREAM = 255,
    DRIVE_QUARTER_STEPS = 1, /* one side, and four places for each cylinder */
    TRACKS = MC_MAX_CYLINDERS * MC_SIDES,
    MAX_METADATA = 1 << 20,
    MAX_CAPTURES = 1 << 16
};

/* Offsets in the INFO chunk. */
enum { CREATOR_AT = 1, DRIVE_AT = 33, MIN_INFO_SIZE = 36, HARD_SECTORS_AT = 36 };

/* The file's own codes, and one for a turn that Applesauce has made from its captures. */
typedef enum capture_type { TIMING = 1, BITS = 2, LONG_TIMING = 3, SOLVED = 256 } capture_type;

typedef struct capture {
    capture_type type;
    unsigned track; /* twice the cylinder, and the side */
    uint32_t picoseconds;
    uint64_t index_offset, offset;
    uint32_t index_count, size;
} capture;

typedef struct reader {
    mc_input *input;
    mc_source *source;
    uint64_t size;
    bool described, quarter_steps, hard_sectors;
    bool between; /* there are captures between cylinders */
    capture *captures;
    size_t count, capacity;
    unsigned next;
    mc_readings readings;
    mc_error fault; /* that ended the listing; the captures before it are still read */
} reader;

static int probe(mc_source *source, const char *name)
{
    (void)name;
    const uint8_t *data = NULL;
    const bool signed_so = mc_source_peek(source, SIGNATURE_SIZE, &data) >= SIGNATURE_SIZE &&
                           memcmp(data, "A2R", 3) == 0 && data[4] == 0xFF;
    return signed_so ? MC_BID_SIGNATURE : MC_BID_NONE;
}

/* Takes bytes of a chunk that ends at `end`. */
static const uint8_t *take(const reader *self, uint64_t end, size_t size, const char *what,
                           mc_error *error)
{
    const uint64_t offset = mc_source_offset(self->source);
    if (offset + size > end) {
        mc_error_store_at(error, MC_ERROR_CORRUPT, offset, "%s does not fit its chunk", what);
        return NULL;
    }
    return mc_source_take(self->source, size, what, error);
}

/* Lists a capture whose data comes next, and passes over that. */
static bool list_capture(reader *self, capture found, unsigned location, uint64_t end,
                         mc_error *error)
{
    found.offset = mc_source_offset(self->source);
    found.track = self->quarter_steps ? location / 4 * MC_SIDES : location;
    if (found.offset + found.size > end || found.track >= TRACKS) {
        return MC_ERROR_AT(error, MC_ERROR_CORRUPT, found.offset,
                           "a capture of %" PRIu32 " bytes at location %u does not fit its %s",
                           found.size, location, found.track >= TRACKS ? "disk" : "chunk");
    }
    if (self->count == MAX_CAPTURES) {
        return MC_ERROR_AT(error, MC_ERROR_LIMIT, found.offset, "a file may have %d captures",
                           MAX_CAPTURES);
    }
    if (!mc_source_seek(self->source, found.offset + found.size, error)) {
        return false;
    }
    capture *const captures =
        mc_grow(self->captures, &self->capacity, self->count + 1, sizeof *captures, error);
    if (!captures) {
        return false;
    }
    self->captures = captures;
    if (self->quarter_steps && location % 4 != 0) {
        self->between = true;
    } else {
        captures[self->count++] = found;
    }
    mc_source_claim(self->source, found.offset, found.size);
    return true;
}

/* Version 2 gives a capture one index time: an estimate of where its first turn ends. */
static bool list_stream(reader *self, uint64_t end, mc_error *error)
{
    for (const uint8_t *byte; (byte = take(self, end, 1, "a capture", error));) {
        const unsigned location = *byte;
        if (location == END_OF_STREAM) {
            return true;
        }
        const uint8_t *const head = take(self, end, STREAM_HEAD_SIZE - 1, "a capture", error);
        if (!head) {
            return false;
        }
        const capture found = {.type = head[0],
                               .picoseconds = VERSION_2_PICOSECONDS,
                               .index_offset = mc_source_offset(self->source) - 4,
                               .index_count = mc_le32(head + 5) > 0,
                               .size = mc_le32(head + 1)};
        if (!list_capture(self, found, location, end, error)) {
            return false;
        }
    }
    return false;
}

/* The two lists of version 3 differ in an entry's mark and head. */
static bool list_entries(reader *self, uint64_t end, bool solved, mc_error *error)
{
    const size_t head_size = solved ? 11 : 4;
    const uint8_t *data = take(self, end, LIST_HEAD_SIZE, "a list of captures", error);
    if (!data) {
        return false;
    }
    const uint32_t picoseconds = mc_le32(data + 1);
    if (picoseconds < MIN_PICOSECONDS || picoseconds > MAX_PICOSECONDS) {
        return MC_ERROR_AT(error, MC_ERROR_CORRUPT,
                           mc_source_offset(self->source) - LIST_HEAD_SIZE + 1,
                           "a tick cannot last %" PRIu32 " ps", picoseconds);
    }
    while ((data = take(self, end, 1, "a capture", error)) && *data != 'X') {
        if (*data != (solved ? 'T' : 'C')) {
            return MC_ERROR_AT(error, MC_ERROR_CORRUPT, mc_source_offset(self->source) - 1,
                               "%02X is not the mark of a capture", *data);
        }
        const uint8_t *const head = take(self, end, head_size, "a capture", error);
        if (!head) {
            return false;
        }
        const unsigned location = mc_le16(solved ? head : head + 1);
        capture found = {.type = solved ? SOLVED : head[0],
                         .picoseconds = picoseconds,
                         .index_offset = mc_source_offset(self->source),
                         .index_count = head[head_size - 1]};
        const uint8_t *const times = take(self, end, 4 * found.index_count + 4, "a capture", error);
        found.size = times ? mc_le32(times + 4 * found.index_count) : 0;
        if (!times || !list_capture(self, found, location, end, error)) {
            return false;
        }
    }
    return data != NULL;
}

static bool read_info(reader *self, uint64_t end, mc_error *error)
{
    static const char fluxengine[] = "fluxengine";
    const uint64_t offset = mc_source_offset(self->source);
    const size_t size = end - offset > MIN_INFO_SIZE ? MIN_INFO_SIZE + 1 : MIN_INFO_SIZE;
    const uint8_t *const info = take(self, end, size, "the disk's description", error);
    if (!info) {
        return false;
    }
    self->described = true;
    self->quarter_steps = info[DRIVE_AT] == DRIVE_QUARTER_STEPS;
    self->hard_sectors = size > HARD_SECTORS_AT && info[HARD_SECTORS_AT] > 0;
    if (self->quarter_steps &&
        strncasecmp((const char *)info + CREATOR_AT, fluxengine, sizeof fluxengine - 1) == 0) {
        return MC_ERROR_AT(error, MC_ERROR_UNSUPPORTED, offset + DRIVE_AT,
                           "FluxEngine does not number the tracks of one side as A2R does; have it "
                           "write .flux or SCP");
    }
    mc_source_claim(self->source, offset, end - offset);
    return true;
}

/* Such as 2018-01-07T05:00:02.511Z. */
static bool read_date(mc_caption *caption, const char *text)
{
    struct tm time = {0};
    return strptime(text, "%Y-%m-%dT%H:%M:%S", &time) &&
           mc_caption_set_date(caption,
                               (mc_date){(unsigned)(time.tm_year + 1900), (unsigned)time.tm_mon + 1,
                                         (unsigned)time.tm_mday, (unsigned)time.tm_hour,
                                         (unsigned)time.tm_min, (unsigned)time.tm_sec});
}

/* Each line is a key, a tab and a value, which may be empty. */
static bool read_metadata(const reader *self, uint64_t end, mc_error *error)
{
    const size_t size = mc_min_size(end - mc_source_offset(self->source), MAX_METADATA);
    const uint8_t *const data = mc_source_take(self->source, size, "the metadata", error);
    mc_caption *const caption = &self->input->caption;
    mc_buffer text = {0};
    if (data && mc_buffer_append(&text, data, size, error) && mc_buffer_fill(&text, 0, 1, error)) {
        char *rest = (char *)text.data;
        for (char *value; !mc_failed(error) && (value = strsep(&rest, "\n"));) {
            const char *const key = strsep(&value, "\t");
            if (value && *value && !(strcmp(key, "image_date") == 0 && read_date(caption, value))) {
                mc_buffer line = {0};
                if (mc_buffer_print(&line, error, "%s: %s", key, value)) {
                    mc_caption_add(caption, line.data, line.size, error);
                }
                mc_buffer_free(&line);
            }
        }
    }
    mc_buffer_free(&text);
    return !mc_failed(error);
}

static bool read_chunk(reader *self, mc_error *error)
{
    const uint64_t offset = mc_source_offset(self->source);
    const uint8_t *const head = mc_source_take(self->source, CHUNK_HEAD_SIZE, "a chunk", error);
    if (!head) {
        return false;
    }
    char id[5] = "";
    memcpy(id, head, 4);
    const uint64_t end = offset + CHUNK_HEAD_SIZE + mc_le32(head + 4);
    bool read = true;
    if (strcmp(id, "INFO") == 0) {
        read = read_info(self, end, error);
    } else if (!self->described) {
        return MC_ERROR_AT(error, MC_ERROR_CORRUPT, offset, "the first chunk is not INFO");
    } else if (strcmp(id, "STRM") == 0) {
        read = list_stream(self, end, error);
    } else if (strcmp(id, "RWCP") == 0 || strcmp(id, "SLVD") == 0) {
        read = list_entries(self, end, id[0] == 'S', error);
    } else if (strcmp(id, "META") == 0) {
        read = read_metadata(self, end, error);
    } else {
        mc_source_claim(self->source, offset, end - offset);
        if (end > offset + CHUNK_HEAD_SIZE) {
            mc_notice(self->input->context, MC_NOTICE_SUSPECT, MC_TEXT("offset %" PRIu64, offset),
                      "a chunk of an unknown kind was not read");
        }
    }
    return read && mc_source_seek(self->source, end, error);
}

/* A solved turn is a loop that may start anywhere. This makes it start at the index. */
static void play_loop(mc_readings *readings, const uint8_t *data, size_t size, uint32_t index)
{
    size_t first = 0;
    uint32_t time = 0;
    for (; first < size && time + data[first] <= index; first++) {
        time += data[first];
    }
    const bool cued = first < size;
    const uint32_t early = cued ? index - time : 0;
    mc_readings_index(readings);
    for (size_t i = 0; i < size; i++) {
        const uint8_t ticks = data[(first + i) % size];
        mc_readings_advance(readings, ticks - (i == 0 ? early : 0), ticks != CARRY);
    }
    mc_readings_advance(readings, early, false);
    mc_readings_index(readings);
    readings->reading.ring = true;
    readings->reading.uncued = !cued;
}

static bool read_capture(reader *self, const capture *found, mc_flux *track, mc_error *error)
{
    mc_readings *const readings = &self->readings;
    mc_flux *const flux = &readings->reading;
    uint32_t index[MC_FLUX_MAX_TURNS] = {0};
    const size_t count = self->hard_sectors ? 0 : mc_min_size(found->index_count, MC_COUNT(index));
    const size_t size = mc_min_size(found->size, MC_SOURCE_LOOK_AHEAD);
    const uint8_t *data = mc_source_seek(self->source, found->index_offset, error)
                              ? mc_source_take(self->source, 4 * count, "a capture", error)
                              : NULL;
    for (size_t i = 0; data && i < count; i++) {
        index[i] = mc_le32(data + 4 * i);
    }
    data = data && mc_source_seek(self->source, found->offset, error)
               ? mc_source_take(self->source, size, "a capture", error)
               : NULL;
    if (!data || !mc_readings_begin(readings, found->picoseconds * 1e-12, size, error)) {
        return false;
    }
    readings->left_out |= size < found->size;
    if (found->type == SOLVED) {
        play_loop(readings, data, size, count > 0 ? index[0] : UINT32_MAX);
        return mc_readings_join(readings, track, error);
    }
    for (size_t i = 0; i < size; i++) {
        mc_readings_advance(readings, data[i], data[i] != CARRY);
    }
    for (size_t i = 0; i < count && index[i] <= flux->end; i++) {
        mc_flux_add_index(flux, 0);
        mc_flux_add_index(flux, index[i]);
    }
    return mc_readings_join(readings, track, error);
}

/* A solved turn counts only where the track has no timed capture. */
static bool read_track(reader *self, const capture *first, mc_flux *flux, mc_error *error)
{
    const capture *solved = NULL;
    bool timed = false;
    for (const capture *each = first; each < self->captures + self->count; each++) {
        if (each->track != first->track) {
            continue;
        }
        solved = each->type == SOLVED ? each : solved;
        if (each->type == TIMING || each->type == LONG_TIMING) {
            timed = true;
            if (!read_capture(self, each, flux, error)) {
                return false;
            }
        }
    }
    if (!timed && !solved) {
        return MC_ERROR_AT(error, MC_ERROR_CORRUPT, first->offset,
                           "the track has no capture with timing, and one of type %u is not read",
                           (unsigned)first->type);
    }
    return timed || read_capture(self, solved, flux, error);
}

static bool next_track(void *state, mc_track *track, mc_error *error)
{
    reader *const self = state;
    while (self->next < TRACKS) {
        const unsigned wanted = self->next++;
        for (size_t i = 0; i < self->count; i++) {
            if (self->captures[i].track == wanted) {
                mc_error fault = {0};
                mc_track_begin(track, MC_TRACK_FLUX, wanted / MC_SIDES, wanted % MC_SIDES);
                return read_track(self, &self->captures[i], &track->flux, &fault) ||
                       mc_pass_spoilt_track(self->input, track, &fault, error);
            }
        }
    }
    if (self->between) {
        mc_notice(self->input->context, MC_NOTICE_REMARK, NULL,
                  "The captures between cylinders were not read.");
    }
    mc_readings_remark(&self->readings, self->input->context);
    mc_error_copy(error, &self->fault);
    return false;
}

static void release(void *state)
{
    reader *const self = state;
    if (self) {
        mc_readings_free(&self->readings);
        free(self->captures);
    }
    free(self);
}

static bool open_a2r(mc_input *input, mc_error *error)
{
    reader *const self = mc_input_state(input, sizeof *self, error);
    input->release = release;
    const uint8_t *const header =
        self ? mc_input_header(input, SIGNATURE_SIZE, &self->size, error) : NULL;
    if (!header) {
        return false;
    }
    if (header[3] != '2' && header[3] != '3') {
        return MC_ERROR_AT(error, MC_ERROR_UNSUPPORTED, 3, "only A2R 2 and 3 are read");
    }
    if (memcmp(header + 5, "\n\r\n", 3) != 0) {
        return MC_ERROR_AT(error, MC_ERROR_CORRUPT, 5,
                           "the file's line ends were changed, as by a transfer in text mode");
    }
    self->input = input;
    self->source = input->source;
    input->tracks = (mc_track_reader){self, next_track};
    while (mc_source_offset(self->source) < self->size && read_chunk(self, &self->fault)) {
    }
    if (self->count == 0) {
        mc_error_copy(error, &self->fault);
    }
    return !mc_failed(error);
}

const mc_container mc_a2r_container = {
    .id = "a2r",
    .title = "Applesauce flux image",
    .stream = MC_STREAM_TRACKS,
    .evidence = MC_EVIDENCE_FLUX,
    .probe = probe,
    .open = open_a2r,
};
