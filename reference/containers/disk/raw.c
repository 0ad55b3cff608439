/* Raw disk images: sector data alone, by cylinder, side and number.
 *
 * The layout can only be inferred from the size. We know those of the usual 8-inch disks. The first
 * three have two sides and mixed density, and may also be stored in part. */
#include "reference/containers/state.h"

#include <inttypes.h>

enum { CYLINDERS = 77, MIN_CYLINDERS = 75, PADDED_SIZE = 1025024, FIRST_TRACK_BYTES = 3328 };

typedef struct shape {
    mc_modulation modulation;
    uint8_t sectors, size_code;
} shape;

typedef struct layout {
    unsigned sides;
    shape first, second, rest; /* cylinder 00 side 0, cylinder 00 side 1, and the others */
} layout;

// clang-format off
#define FM_128 {MC_FM, 26, 0}
#define MFM_256 {MC_MFM, 26, 1}
#define MFM_512 {MC_MFM, 15, 2}
#define MFM_1024 {MC_MFM, 8, 3}
// clang-format on

enum { PARTIAL_LAYOUTS = 3 };
static const layout layouts[] = {
    {2, FM_128, MFM_256, MFM_256},     {2, FM_128, MFM_256, MFM_512},
    {2, FM_128, MFM_256, MFM_1024},    {1, FM_128, FM_128, FM_128},
    {2, FM_128, FM_128, FM_128},       {1, FM_128, FM_128, MFM_256},
    {1, FM_128, FM_128, MFM_512},      {1, FM_128, FM_128, MFM_1024},
    {2, FM_128, FM_128, MFM_256},      {2, FM_128, MFM_1024, MFM_1024},
    {2, MFM_1024, MFM_1024, MFM_1024}, {2, MFM_256, MFM_256, MFM_256},
};

/* Some tools give the first track as much room as the others. */
typedef enum padding { PADDING_NONE, PADDING_AFTER_TRACK, PADDING_AFTER_SECTORS } padding;

typedef struct reader {
    mc_source *source;
    const layout *layout;
    padding padding;
    unsigned next;
} reader;

static shape shape_of(const layout *disk, unsigned track)
{
    if (track >= disk->sides) {
        return disk->rest;
    }
    return track == 0 ? disk->first : disk->second;
}

/* The number of tracks that take exactly `size` bytes, or 0. */
static unsigned tracks_in(const layout *disk, uint64_t size)
{
    uint64_t sum = 0;
    unsigned tracks = 0;
    while (sum < size && tracks < CYLINDERS * disk->sides) {
        const shape track = shape_of(disk, tracks++);
        sum += track.sectors * mc_size_of_code(track.size_code);
    }
    return sum == size ? tracks : 0;
}

static const layout *whole_layout(uint64_t size)
{
    for (size_t i = 0; i < MC_COUNT(layouts); i++) {
        const unsigned fewest = i < PARTIAL_LAYOUTS ? MIN_CYLINDERS : CYLINDERS;
        const unsigned tracks = tracks_in(&layouts[i], size);
        if (tracks >= fewest * layouts[i].sides &&
            (layouts[i].sides == 1 || tracks % MC_SIDES == 0)) {
            return &layouts[i];
        }
    }
    return NULL;
}

/* A `sector_size` of 0 stands for any. */
static const layout *partial_layout(uint64_t size, int64_t sector_size)
{
    for (size_t i = 0; i < PARTIAL_LAYOUTS; i++) {
        if ((sector_size == 0 || sector_size == mc_size_of_code(layouts[i].rest.size_code)) &&
            tracks_in(&layouts[i], size) > 0) {
            return &layouts[i];
        }
    }
    return NULL;
}

static int probe_whole(mc_source *source, uint64_t size, const char *name)
{
    (void)source;
    if (whole_layout(size)) {
        return MC_BID_WEAK + 1;
    }
    const bool named = name && mc_ends_with(name, ".img");
    return named && partial_layout(size, 0) ? MC_BID_WEAK : MC_BID_NONE;
}

static bool near_miss(mc_source *source, uint64_t size, char *text, size_t text_size)
{
    (void)source;
    static const uint64_t sizes[] = {1021696, 1177344, 1255168};
    for (size_t i = 0; i < MC_COUNT(sizes); i++) {
        const uint64_t apart = size < sizes[i] ? sizes[i] - size : size - sizes[i];
        if (apart <= sizes[i] / 32) {
            mc_format(text, text_size,
                      "its %" PRIu64 " bytes are %" PRIu64
                      " %s than a raw two-sided 8-inch image with "
                      "%u-byte sectors has",
                      size, apart, size < sizes[i] ? "fewer" : "more",
                      mc_size_of_code(layouts[i].rest.size_code));
            return true;
        }
    }
    return false;
}

static bool is_uniform(const uint8_t *data, size_t size)
{
    return memcmp(data, data + 1, size - 1) == 0;
}

static padding find_padding(mc_source *source)
{
    const uint8_t *data = NULL;
    if (mc_source_peek(source, 2 * FIRST_TRACK_BYTES, &data) < 2 * FIRST_TRACK_BYTES) {
        return PADDING_NONE;
    }
    if (is_uniform(data + FIRST_TRACK_BYTES, FIRST_TRACK_BYTES)) {
        return PADDING_AFTER_TRACK;
    }
    for (size_t at = 128; at < 2 * FIRST_TRACK_BYTES; at += 256) {
        if (data[at] != data[128] || !is_uniform(data + at, 128)) {
            return PADDING_NONE;
        }
    }
    return PADDING_AFTER_SECTORS;
}

static bool next_track(void *state, mc_track *track, mc_error *error)
{
    reader *const self = state;
    if (mc_source_at_end(self->source)) {
        return false;
    }
    const shape wanted = shape_of(self->layout, self->next);
    const padding padded = self->next == 0 ? self->padding : PADDING_NONE;
    const unsigned sides = self->layout->sides == 1 ? 1 : MC_SIDES;
    mc_track_begin(track, MC_TRACK_SECTORS, self->next / sides, self->next % sides);
    track->listing = MC_LISTING_INFERRED;
    self->next++;
    for (unsigned number = 1; number <= wanted.sectors; number++) {
        const mc_sector sector = {.address = {(uint8_t)track->cylinder, (uint8_t)track->side,
                                              (uint8_t)number, wanted.size_code},
                                  .modulation = wanted.modulation,
                                  .size = mc_size_of_code(wanted.size_code)};
        const uint8_t *const data = mc_source_take(self->source, sector.size, "a sector", error);
        uint8_t *const room = data ? mc_track_add(track, &sector, error) : NULL;
        if (!room) {
            return false;
        }
        memcpy(room, data, sector.size);
        mc_source_skip(self->source, padded == PADDING_AFTER_SECTORS ? sector.size : 0);
    }
    mc_source_skip(self->source, padded == PADDING_AFTER_TRACK ? FIRST_TRACK_BYTES : 0);
    return true;
}

static bool open_raw(mc_input *input, mc_error *error)
{
    reader *const self = mc_input_state(input, sizeof *self, error);
    uint64_t size = 0;
    if (!self || !mc_source_random_access(input->source, &size, error)) {
        return false;
    }
    const int64_t sector_size = mc_setting_integer(input->context, "sector-size", 0);
    self->source = input->source;
    self->layout = whole_layout(size);
    if (!self->layout) {
        self->layout = partial_layout(size, sector_size);
    }
    if (!self->layout) {
        return MC_ERROR_AT(error, MC_ERROR_CUT, size,
                           "a raw image of this size is no whole number of tracks");
    }
    self->padding = size == PADDED_SIZE ? find_padding(self->source) : PADDING_NONE;
    if (self->padding != PADDING_NONE) {
        self->layout = &layouts[0];
        mc_notice(input->context, MC_NOTICE_REMARK, NULL,
                  "Half of the first track is filler, so it is read as 26 sectors of 128 bytes.");
    }
    input->tracks = (mc_track_reader){self, next_track};
    return true;
}

static bool put_track(void *state, const mc_track *track, mc_error *error)
{
    for (size_t i = 0; i < track->sector_count; i++) {
        const mc_sector *const sector = &track->sectors[i];
        mc_sink_write(state, track->bytes.data + sector->offset, sector->size, error);
    }
    return !mc_failed(error);
}

static bool create_raw(mc_output *output, mc_error *error)
{
    (void)error;
    output->tracks = (mc_track_writer){
        .form = MC_TRACK_SECTORS, .data_only = true, .state = output->sink, .put = put_track};
    return true;
}

const mc_container mc_raw_container = {
    .id = "raw",
    .title = "raw disk image",
    .extensions = "img",
    .stream = MC_STREAM_TRACKS,
    .evidence = MC_EVIDENCE_RECORDS,
    .probe_whole = probe_whole,
    .near_miss = near_miss,
    .open = open_raw,
    .create = create_raw,
};
