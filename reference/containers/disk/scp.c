/* SuperCard Pro (SCP): for each track some turns of 16-bit times between transitions.
 * The header's disk type, track range and speed are unreliable, so only the table counts. */
#include "reference/containers/disk/leftovers.h"
#include "reference/containers/state.h"

#include <inttypes.h>
#include <math.h>

enum {
    HEADER_SIZE = 16,
    SUM_AT = 12,
    ENTRIES = 168,
    FLAG_CUED = 0x01,
    FLAG_360_RPM = 0x04,
    FLAG_FOOTER = 0x20,
    FLAG_EXTENDED = 0x40,
    FLAG_OTHER_MAKER = 0x80,
    EXTENDED_TABLE_AT = 0x80,
    TRACK_HEAD_SIZE = 4,
    TURN_HEAD_SIZE = 12,
    OVERFLOW = 65536,
    MAX_REUSE = 4 * MC_FLUX_MAX_TURNS, /* turns may share their values, but not without end */
    PIECE = 1 << 16                    /* bytes taken at once, so that they stay in the cache */
};

static const double base_tick = 25e-9;

static const mc_setting_form settings[] = {
    {"scp-entries", MC_SETTING_CHOICE, 0, 0, "cylinders|tracks",
     "what the table counts, where the header gives one side but odd and even entries are used"},
    {0}};

typedef struct reader {
    mc_input *input;
    mc_source *source;
    uint64_t size;
    uint32_t offsets[ENTRIES];
    unsigned turns, next;
    unsigned only_side; /* 1 more than the side, where entries count cylinders; else 0 */
    bool cued, has_footer, shortened;
    bool turned; /* the track in hand has a turn, if only an empty one */
    double tick;
    uint32_t stated_sum, sum;
    uint64_t summed;     /* the bytes before this offset are in `sum` */
    uint64_t flux_bytes; /* of all turns so far */
    mc_error cut;        /* the first track that reaches past the end; those after it may not */
} reader;

static int probe(mc_source *source, const char *name)
{
    (void)name;
    const uint8_t *data = NULL;
    const size_t size = mc_source_peek(source, HEADER_SIZE, &data);
    if (size < 3 || memcmp(data, "SCP", 3) != 0) {
        return MC_BID_NONE;
    }
    /* Text may start with the same three letters. */
    return size > 10 && data[10] <= MC_SIDES ? MC_BID_SIGNATURE : MC_BID_WEAK;
}

static uint32_t sum_of(const uint8_t *data, size_t size)
{
    enum { BATCH = 256 }; /* whose sum fits 16 bits, of which a vector holds more than of 32 */
    uint32_t sum = 0;
    for (; size >= BATCH; size -= BATCH, data += BATCH) {
        uint16_t part = 0;
        for (size_t i = 0; i < BATCH; i++) {
            part = (uint16_t)(part + data[i]);
        }
        sum += part;
    }
    for (size_t i = 0; i < size; i++) {
        sum += data[i];
    }
    return sum;
}

/* Takes bytes, and adds them to the sum if they are the next that it lacks. */
static const uint8_t *take(reader *self, size_t size, const char *what, mc_error *error)
{
    const bool next = mc_source_offset(self->source) == self->summed;
    const uint8_t *const data = mc_source_take(self->source, size, what, error);
    if (data && next && self->stated_sum != 0) {
        self->sum += sum_of(data, size);
        self->summed += size;
    }
    return data;
}

/* Seeks, by way of any bytes that the sum would otherwise miss. Those stay unclaimed. */
static bool go_to(reader *self, uint64_t offset, const char *what, mc_error *error)
{
    if (offset > self->size) {
        return MC_ERROR_AT(error, MC_ERROR_CUT, self->size,
                           "the file ends before %s at offset %" PRIu64, what, offset);
    }
    while (self->stated_sum != 0 && self->summed < offset) {
        const size_t size = mc_min_size(PIECE, offset - self->summed);
        const uint8_t *data = NULL;
        if (!mc_source_seek(self->source, self->summed, error)) {
            return false;
        }
        if (mc_source_peek(self->source, size, &data) < size) {
            return mc_source_take(self->source, size, what, error) != NULL;
        }
        self->sum += sum_of(data, size);
        self->summed += size;
    }
    return mc_source_seek(self->source, offset, error);
}

static uint64_t add_values(mc_flux *flux, uint64_t time, const uint8_t *values, size_t count)
{
    uint32_t *times = flux->times + flux->count;
#pragma GCC unroll 8
    for (size_t i = 0; i < count; i++) {
        const unsigned value = mc_be16(values + 2 * i);
        if (__builtin_expect(value == 0, 0)) {
            time += OVERFLOW;
        } else {
            time += value;
            *times++ = (uint32_t)time;
        }
    }
    flux->count = (size_t)(times - flux->times);
    return time;
}

static bool read_turn(reader *self, uint64_t track_offset, const uint8_t *head, mc_flux *flux,
                      mc_error *error)
{
    const uint64_t offset = track_offset + mc_le32(head + 8);
    const uint32_t duration = mc_le32(head);
    size_t left = 2 * (size_t)mc_le32(head + 4);
    uint64_t time = flux->end;
    self->flux_bytes += left;
    if (self->flux_bytes > MAX_REUSE * self->size) {
        return MC_ERROR_AT(error, MC_ERROR_LIMIT, offset,
                           "the turns use the file's bytes more than %d times over, the limit",
                           MAX_REUSE);
    }
    if (!go_to(self, offset, "a turn", error) || !mc_flux_reserve(flux, left / 2, error)) {
        return false;
    }
    while (left > 0) {
        const size_t size = mc_min_size(left, PIECE);
        const uint8_t *const values = take(self, size, "a turn", error);
        if (!values) {
            return false;
        }
        time = add_values(flux, time, values, size / 2);
        left -= size;
    }
    /* The values end at a transition, or early; a believable duration tells where the turn ends. */
    const uint64_t stored = time - flux->end;
    const uint32_t play = self->turns > 1 ? duration / 1000 : 0; /* the next value takes it up */
    const bool early = duration * self->tick < 1 && stored < duration - play;
    flux->partial = flux->partial && early && stored < duration - duration / 10;
    time = early ? (uint64_t)flux->end + duration : time;
    if (time > INT32_MAX) {
        return MC_ERROR_AT(error, MC_ERROR_CORRUPT, offset, "a track's turns last %.0f seconds",
                           (double)time * self->tick);
    }
    flux->end = (uint32_t)time;
    mc_flux_add_index(flux, flux->end);
    return true;
}

/* A file that does not claim to start at the index starts with a fragment. If that is as long as
 * the next turn, or there is no next, nothing shows that the turns were cut at the index. */
static void settle_index(const reader *self, mc_flux *flux)
{
    const uint32_t *const index = flux->index;
    if (!self->cued && flux->index_count >= 2) {
        const uint32_t second = flux->index_count > 2 ? index[2] - index[1] : index[1];
        flux->uncued = fabs((double)index[1] - second) < 0.005 * second;
        if (!flux->uncued) {
            memmove(flux->index, index + 1, --flux->index_count * sizeof *index);
        }
    }
}

static bool read_track(reader *self, unsigned entry, mc_flux *flux, mc_error *error)
{
    const uint64_t offset = self->offsets[entry];
    const size_t size = TRACK_HEAD_SIZE + TURN_HEAD_SIZE * (size_t)self->turns;
    uint8_t heads[TRACK_HEAD_SIZE + TURN_HEAD_SIZE * UINT8_MAX];
    const uint8_t *const taken =
        go_to(self, offset, "a track", error) ? take(self, size, "a track's head", error) : NULL;
    if (!taken) {
        return false;
    }
    memcpy(heads, taken, size);
    if (memcmp(heads, "TRK", 3) != 0 || heads[3] != entry) {
        return MC_ERROR_AT(error, MC_ERROR_CORRUPT, offset,
                           "the head of track entry %u is not here", entry);
    }
    flux->tick = self->tick;
    flux->timing = MC_TIMING_MEASURED;
    flux->partial = true;
    self->turned = false;
    mc_flux_add_index(flux, 0);
    for (size_t at = TRACK_HEAD_SIZE; at < size; at += TURN_HEAD_SIZE) {
        const uint64_t values = mc_le32(heads + at + 4);
        if (values > 0 && offset + mc_le32(heads + at + 8) + 2 * values > self->size) {
            return MC_ERROR_AT(error, MC_ERROR_CUT, self->size,
                               "the file ends before a turn of track entry %u does", entry);
        }
        if (values > MC_FLUX_MAX_TRANSITIONS) {
            return MC_ERROR_AT(error, MC_ERROR_LIMIT, offset + at, "a turn may have %d transitions",
                               MC_FLUX_MAX_TRANSITIONS);
        }
        if (flux->index_count > MC_FLUX_MAX_TURNS ||
            flux->count + values > MC_FLUX_MAX_TRANSITIONS) {
            self->shortened = true;
            mc_source_claim(self->source, offset + mc_le32(heads + at + 8), 2 * values);
        } else if (values > 0 && !read_turn(self, offset, heads + at, flux, error)) {
            return false;
        }
        self->turned |= values > 0 || mc_le32(heads + at) > 0;
    }
    flux->partial = flux->partial && flux->end > 0;
    settle_index(self, flux);
    return true;
}

/* A text of the footer is its length in 16 bits, and UTF-8. One outside the file is passed over. */
static void read_comment(reader *self, uint64_t offset, mc_error *error)
{
    const uint8_t *text = NULL;
    if (offset == 0 || offset + 2 > self->size || !mc_source_seek(self->source, offset, error) ||
        mc_source_peek(self->source, 2, &text) < 2) {
        return;
    }
    const size_t length = mc_le16(text);
    if (mc_source_peek(self->source, 2 + length, &text) >= 2 + length) {
        mc_caption_add(&self->input->caption, text + 2, length, error);
    }
}

/* Returns whether the file ends with a footer. */
static bool read_footer(reader *self, mc_error *error)
{
    enum { COMMENT_AT = 20, CREATED_AT = 24, SIGNATURE_AT = 44, FOOTER_SIZE = 48 };
    const uint8_t *footer = NULL;
    if (self->size < FOOTER_SIZE ||
        !mc_source_seek(self->source, self->size - FOOTER_SIZE, error) ||
        mc_source_peek(self->source, FOOTER_SIZE, &footer) < FOOTER_SIZE ||
        memcmp(footer + SIGNATURE_AT, "FPCS", 4) != 0) {
        return false;
    }
    mc_caption_set_time(&self->input->caption,
                        mc_le32(footer + CREATED_AT) | (uint64_t)mc_le32(footer + CREATED_AT + 4)
                                                           << 32);
    read_comment(self, mc_le32(footer + COMMENT_AT), error);
    return true;
}

/* The head of a track that has flux, and that was not tried. */
static bool shows_track(const uint8_t *data, const void *state)
{
    const reader *const self = state;
    return memcmp(data, "TRK", 3) == 0 && data[3] < ENTRIES && self->offsets[data[3]] == 0 &&
           mc_le32(data + TRACK_HEAD_SIZE + 4) > 0;
}

static void end_file(reader *self, mc_error *error)
{
    const mc_context *const context = self->input->context;
    if (self->shortened) {
        mc_notice(context, MC_NOTICE_REMARK, NULL,
                  "No more than %d turns and %d transitions of a track were read.",
                  MC_FLUX_MAX_TURNS, MC_FLUX_MAX_TRANSITIONS);
    }
    const bool summed = self->stated_sum != 0 && go_to(self, self->size, "its end", error);
    const bool lacks_footer = self->has_footer && !read_footer(self, error);
    if (summed) {
        self->input->checksums++;
        if (self->sum != self->stated_sum && lacks_footer) {
            mc_error_store_at(error, MC_ERROR_CUT, self->size,
                              "the file ends before its footer does");
        } else if (self->sum != self->stated_sum) {
            mc_notice(context, MC_NOTICE_CHECKSUM, "offset 12",
                      "the header's sum is %08" PRIX32 ", but the bytes give %08" PRIX32,
                      self->stated_sum, self->sum);
        }
    }
    /* Footers, dates, extension blocks and the values of dropped turns are all ordinary. */
    mc_name_all_leftovers(self->input, self->size, &(mc_leftovers){shows_track, self, UINT64_MAX});
}

static bool next_track(void *state, mc_track *track, mc_error *error)
{
    reader *const self = state;
    while (self->next < ENTRIES) {
        const unsigned entry = self->next++;
        if (self->offsets[entry] == 0) {
            continue;
        }
        mc_track_begin(track, MC_TRACK_FLUX, self->only_side > 0 ? entry : entry / MC_SIDES,
                       self->only_side > 0 ? self->only_side - 1 : entry % MC_SIDES);
        mc_error fault = {0};
        if (read_track(self, entry, &track->flux, &fault)) {
            if (self->turned) {
                return true;
            }
        } else if (fault.kind == MC_ERROR_CORRUPT) {
            mc_notice(self->input->context, MC_NOTICE_CORRUPT, NULL, "%s", fault.message);
            mc_track_begin(track, MC_TRACK_FLUX, track->cylinder, track->side);
            track->flux.partial = true;
            return true;
        } else if (fault.kind != MC_ERROR_CUT) {
            mc_error_copy(error, &fault);
            return false;
        } else if (!mc_failed(&self->cut)) {
            mc_error_copy(&self->cut, &fault);
        }
    }
    if (mc_failed(&self->cut)) {
        mc_error_copy(error, &self->cut);
        return false;
    }
    end_file(self, error);
    return false;
}

/* Old files of one side have an entry for each cylinder. Others have two, and may have the wrong
 * side byte. The table tells them apart only where it is longer than any drive has cylinders. */
static unsigned settle_sides(const reader *self, unsigned heads, unsigned last)
{
    enum { MAX_CYLINDERS = 86 };
    const mc_context *const context = self->input->context;
    const char *const stated = mc_setting_text(context, "scp-entries", NULL);
    const bool tracks = stated ? strcmp(stated, "tracks") == 0 : last >= MAX_CYLINDERS;
    if (!stated) {
        mc_notice(context, MC_NOTICE_REMARK, "offset 10", "The side byte %u gives one side, %s.",
                  heads,
                  tracks ? "but the table has two, and both were read"
                         : "so each entry of the table was read as a cylinder; for a disk of two "
                           "sides, use --set scp-entries=tracks");
    }
    return tracks ? 0 : heads;
}

/* The table ends where the first track starts. */
static bool read_table(reader *self, unsigned heads, mc_error *error)
{
    uint64_t lowest = UINT64_MAX;
    bool used[2] = {false, false};
    unsigned last = 0;
    for (unsigned i = 0; i < ENTRIES && mc_source_offset(self->source) + 4 <= lowest; i++) {
        const uint8_t *const entry = take(self, 4, "the track table", error);
        if (!entry) {
            return false;
        }
        if (memcmp(entry, "EXTS", 4) == 0) {
            break;
        }
        self->offsets[i] = mc_le32(entry);
        if (self->offsets[i] != 0) {
            lowest = self->offsets[i] < lowest ? self->offsets[i] : lowest;
            used[i % 2] = true;
            last = i;
        }
    }
    if (heads > 0 && heads <= MC_SIDES && used[0] && used[1]) {
        self->only_side = settle_sides(self, heads, last);
    }
    return true;
}

static bool open_scp(mc_input *input, mc_error *error)
{
    reader *const self = mc_input_state(input, sizeof *self, error);
    const uint8_t *const header =
        self ? mc_input_header(input, HEADER_SIZE, &self->size, error) : NULL;
    if (!header) {
        return false;
    }
    if (header[9] != 0 && header[9] != 16) {
        return MC_ERROR_AT(error, MC_ERROR_UNSUPPORTED, 9,
                           "flux values of %u bits are not read, only of 16", header[9]);
    }
    const unsigned heads = header[10];
    const uint64_t table = (header[8] & FLAG_EXTENDED) != 0 ? EXTENDED_TABLE_AT : HEADER_SIZE;
    self->input = input;
    self->source = input->source;
    self->turns = header[5];
    self->cued = (header[8] & FLAG_CUED) != 0;
    self->has_footer = (header[8] & FLAG_FOOTER) != 0;
    self->tick = base_tick * (header[11] + 1);
    self->stated_sum = mc_le32(header + SUM_AT);
    self->summed = HEADER_SIZE;
    input->tracks = (mc_track_reader){self, next_track};
    return go_to(self, table, "the track table", error) && read_table(self, heads, error);
}

typedef struct writer {
    mc_sink *sink;
    uint8_t head[HEADER_SIZE + 4 * ENTRIES];
    uint32_t sum;
    mc_buffer track;
} writer;

/* Appends the transitions from `first` up to `end`. `*written` is the time of the one before. */
static void write_values(writer *self, const mc_flux *flux, size_t first, size_t end,
                         uint64_t *written)
{
    const double scale = flux->tick / base_tick;
    for (size_t i = first; i < end; i++) {
        const uint64_t time = (uint64_t)(flux->times[i] * scale + 0.5);
        uint64_t value = time > *written ? time - *written : 0;
        value += value % OVERFLOW == 0; /* a value of 0 would be no transition */
        *written += value;
        for (; value > OVERFLOW; value -= OVERFLOW, self->track.size += 2) {
            mc_put_be(self->track.data + self->track.size, 2, 0);
        }
        mc_put_be(self->track.data + self->track.size, 2, value);
        self->track.size += 2;
    }
}

/* A stored turn ends at each index. What follows the last is left out. */
static bool put_track(void *state, const mc_track *track, mc_error *error)
{
    writer *const self = state;
    const mc_flux *const flux = &track->flux;
    const unsigned entry = track->cylinder * MC_SIDES + track->side;
    const size_t from_index = flux->index_count > 0 && flux->index[0] == 0;
    const size_t turns = flux->index_count - from_index;
    const double scale = flux->tick / base_tick;
    if (entry >= ENTRIES || turns == 0 || (self->head[5] != 0 && self->head[5] != turns)) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED, "%s does not fit an SCP image",
                        MC_TRACK_PLACE(track->cylinder, track->side));
    }
    self->track.size = 0;
    const size_t values = flux->count + (size_t)(flux->end * scale / OVERFLOW) + 1;
    if (!mc_buffer_fill(&self->track, 0, TRACK_HEAD_SIZE + TURN_HEAD_SIZE * turns, error) ||
        !mc_buffer_reserve(&self->track, 2 * values, error)) {
        return false;
    }
    memcpy(self->track.data, (const uint8_t[]){'T', 'R', 'K', (uint8_t)entry}, TRACK_HEAD_SIZE);
    uint64_t written = 0;
    uint32_t start = 0;
    for (size_t turn = 0; turn < turns; turn++) {
        uint8_t *const head = self->track.data + TRACK_HEAD_SIZE + TURN_HEAD_SIZE * turn;
        const uint32_t end = flux->index[from_index + turn];
        const size_t offset = self->track.size;
        write_values(self, flux, mc_flux_before(flux, start), mc_flux_before(flux, end), &written);
        mc_put_le(head, 4, (uint64_t)((end - start) * scale + 0.5));
        mc_put_le(head + 4, 4, (self->track.size - offset) / 2);
        mc_put_le(head + 8, 4, offset);
        start = end;
    }
    self->head[6] = self->head[5] == 0 ? (uint8_t)entry : self->head[6];
    self->head[5] = (uint8_t)turns;
    self->head[7] = (uint8_t)entry;
    self->head[8] = FLAG_OTHER_MAKER | FLAG_360_RPM | (from_index && !flux->uncued ? FLAG_CUED : 0);
    mc_put_le(self->head + HEADER_SIZE + 4 * entry, 4, mc_sink_size(self->sink));
    self->sum += sum_of(self->track.data, self->track.size);
    return mc_sink_write(self->sink, self->track.data, self->track.size, error);
}

static bool finish(void *state, mc_error *error)
{
    enum { OTHER_DISK = 0x80 };
    writer *const self = state;
    memcpy(self->head, (const uint8_t[]){'S', 'C', 'P', 0, OTHER_DISK}, 5);
    mc_put_le(self->head + SUM_AT, 4, self->sum + sum_of(self->head + HEADER_SIZE, 4 * ENTRIES));
    return mc_sink_patch(self->sink, 0, self->head, sizeof self->head, error);
}

static void release_writer(void *state)
{
    writer *const self = state;
    if (self) {
        mc_buffer_free(&self->track);
    }
    free(self);
}

static bool create_scp(mc_output *output, mc_error *error)
{
    writer *const self = mc_allocate(1, sizeof *self, error);
    output->state = self;
    output->release = release_writer;
    if (!self) {
        return false;
    }
    self->sink = output->sink;
    output->finish = finish;
    output->tracks = (mc_track_writer){.form = MC_TRACK_FLUX, .state = self, .put = put_track};
    return mc_sink_fill(self->sink, 0, sizeof self->head, error);
}

const mc_container mc_scp_container = {
    .id = "scp",
    .title = "SuperCard Pro flux image",
    .extensions = "scp",
    .stream = MC_STREAM_TRACKS,
    .evidence = MC_EVIDENCE_FLUX,
    .settings = settings,
    .probe = probe,
    .open = open_scp,
    .create = create_scp,
};
