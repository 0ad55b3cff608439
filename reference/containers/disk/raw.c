/* Raw disk images: sector data alone, by cylinder, side and number.
 *
 * The layout can only be inferred from the size. We know those of the usual 8-inch disks. The first
 * three have two sides and mixed density, and may also be stored in part. Other layouts are read
 * only where the format is named, since too many files have their sizes. */
#include "reference/containers/disk/raw.h"

#include "reference/base/bytes.h"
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

/* Disks with one kind of track. Of those with one size, the first is the guess. */
typedef struct plain_layout {
    const char *name;
    unsigned cylinders, sides;
    shape track;
} plain_layout;

static const plain_layout plain_layouts[] = {
    {"PC 160 KB", 40, 1, {MC_MFM, 8, 2}},
    {"PC 180 KB", 40, 1, {MC_MFM, 9, 2}},
    {"PC 320 KB", 40, 2, {MC_MFM, 8, 2}},
    {"PC 360 KB", 40, 2, {MC_MFM, 9, 2}},
    {"PC 720 KB", 80, 2, {MC_MFM, 9, 2}},
    {"PC 1.2 MB", 80, 2, {MC_MFM, 15, 2}},
    {"PC 1.44 MB", 80, 2, {MC_MFM, 18, 2}},
    {"PC DMF", 80, 2, {MC_MFM, 21, 2}},
    {"PC 2.88 MB", 80, 2, {MC_MFM, 36, 2}},
    {"Atari ST", 80, 1, {MC_MFM, 9, 2}},
    {"DEC RX50", 80, 1, {MC_MFM, 10, 2}},
    {"Kaypro 4", 40, 2, {MC_MFM, 10, 2}},
    {"Kaypro II", 40, 1, {MC_MFM, 10, 2}},
    {"Acorn DFS", 80, 1, {MC_FM, 10, 1}},
    {"Acorn DFS", 40, 1, {MC_FM, 10, 1}},
    {"Atari ST", 80, 2, {MC_MFM, 10, 2}},
    {"Acorn ADFS", 80, 2, {MC_MFM, 5, 3}},
    {"Acorn ADFS", 80, 2, {MC_MFM, 16, 1}},
    {"Acorn ADFS", 80, 1, {MC_MFM, 16, 1}},
    {"Acorn ADFS", 40, 1, {MC_MFM, 16, 1}},
    {"PC 640 KB", 80, 2, {MC_MFM, 8, 2}},
    {"NEC PC-88", 40, 2, {MC_MFM, 16, 1}},
    {"Tandy CoCo", 35, 1, {MC_MFM, 18, 1}},
    {"TRS-80", 40, 1, {MC_MFM, 18, 1}},
    {"TRS-80", 35, 1, {MC_FM, 10, 1}},
    {"DEC RX02", 77, 1, MFM_256},
    {"8-inch", 77, 1, MFM_512},
    {"8-inch", 77, 2, MFM_512},
    {"8-inch", 77, 1, MFM_1024},
};

/* Media that have no IBM-style sectors. */
static const struct {
    const char *name;
    uint64_t size;
} foreign_sizes[] = {
    {"Apple II", 143360},
    {"Apple II", 116480},
    {"Macintosh 400 KB", 409600},
    {"Macintosh 800 KB", 819200},
    {"Commodore 1541", 174848},
    {"Commodore 1571", 349696},
    {"Amiga", 901120},
    {"Amiga", 1802240},
    {"North Star", 89600},
    {"North Star", 179200},
    {"Victor 9000", 626688},
    {"Victor 9000", 1224192},
    {"Altair 8-inch", 337568},
    {"Micropolis", 315392},
    {"DEC TU58", 262144},
    {"DECtape", 295936},
    {"DEC RK05", 2494464},
    {"DEC RK05", 2457600},
};

/* A file of whole sectors that is larger is of a hard disk. */
static const uint64_t max_floppy_bytes = 3 << 20;

/* Some tools give the first track as much room as the others. */
typedef enum padding { PADDING_NONE, PADDING_AFTER_TRACK, PADDING_AFTER_SECTORS } padding;

typedef struct reader {
    mc_source *source;
    const layout *layout;
    layout plain;
    padding padding;
    unsigned rate; /* 0 for that of 8-inch disks */
    unsigned next;
    unsigned owed; /* tracks that its boot sector states, where the file has fewer */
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

static uint64_t size_of(const plain_layout *disk)
{
    return (uint64_t)disk->cylinders * disk->sides * disk->track.sectors *
           mc_size_of_code(disk->track.size_code);
}

static bool has_low_rate(const plain_layout *disk)
{
    enum { MAX_TRACK_BYTES = 5120 }; /* at 250 kbit/s and 300 r/min */
    return size_of(disk) <= (uint64_t)disk->cylinders * disk->sides * MAX_TRACK_BYTES;
}

static const plain_layout *plain_layout_of(uint64_t size)
{
    for (size_t i = 0; i < MC_COUNT(plain_layouts); i++) {
        if (size_of(&plain_layouts[i]) == size) {
            return &plain_layouts[i];
        }
    }
    return NULL;
}

const char *mc_raw_rivals(uint64_t size, char *text, size_t text_size)
{
    const layout *const usual = whole_layout(size);
    const plain_layout *const guess = usual ? NULL : plain_layout_of(size);
    text[0] = '\0';
    for (size_t i = 0; i < MC_COUNT(plain_layouts); i++) {
        const plain_layout *const disk = &plain_layouts[i];
        if (disk != guess && size_of(disk) == size) {
            mc_append(text, text_size, "%s%s (%u cylinders, %s, %u x %u bytes)", *text ? ", " : "",
                      disk->name, disk->cylinders, disk->sides > 1 ? "two sides" : "one side",
                      disk->track.sectors, mc_size_of_code(disk->track.size_code));
        }
    }
    for (size_t i = 0; i < MC_COUNT(foreign_sizes); i++) {
        if (foreign_sizes[i].size == size) {
            mc_append(text, text_size, "%s%s", *text ? ", " : "", foreign_sizes[i].name);
        }
    }
    if (size == PADDED_SIZE) {
        mc_append(text, text_size, "%san 8-inch disk whose FM track 00 is filled up",
                  *text ? ", " : "");
    }
    return text;
}

/* The size that the boot sector of a FAT floppy disk states, or 0. */
static uint64_t stated_size(mc_source *source)
{
    enum { SECTOR_SIZE = 11, SECTORS = 19, MEDIUM = 21, PER_TRACK = 24, END = 26 };
    const uint8_t *boot = NULL;
    if (mc_source_peek(source, END, &boot) < END || (boot[0] != 0xEB && boot[0] != 0xE9) ||
        mc_le16(boot + SECTOR_SIZE) != 512 || boot[MEDIUM] < 0xF0) {
        return 0;
    }
    const uint64_t size = (uint64_t)512 * mc_le16(boot + SECTORS);
    const plain_layout *const disk = plain_layout_of(size);
    return disk && disk->track.sectors == mc_le16(boot + PER_TRACK) ? size : 0;
}

/* The error's `file_kind` tells what the size suggests. */
static void refuse_size(uint64_t size, mc_error *error)
{
    char media[MC_TEXT_SIZE];
    if (*mc_raw_rivals(size, media, sizeof media) || (size > max_floppy_bytes && size % 256 == 0)) {
        mc_error_store(error, MC_ERROR_UNSUPPORTED,
                       "to judge by its size this is a raw image of another medium (%s), which we "
                       "do not read",
                       *media ? media : "a hard disk");
        error->file_kind = MC_FILE_OTHER_IMAGE;
        return;
    }
    mc_error_store_at(error, MC_ERROR_CUT, size,
                      "a raw image of this size is no whole number of tracks");
    for (size_t i = 0; i < MC_COUNT(plain_layouts) && error->file_kind != MC_FILE_NEAR_MISS; i++) {
        const uint64_t whole = size_of(&plain_layouts[i]);
        if (size < whole && whole - size <= whole / 64) {
            mc_append(error->message, sizeof error->message, "; %s has %" PRIu64 " bytes more",
                      plain_layouts[i].name, whole - size);
            error->file_kind = MC_FILE_NEAR_MISS;
        }
    }
}

/* For a size that no usual 8-inch disk has. */
static const layout *other_layout(reader *self, uint64_t size, int64_t sector_size, mc_error *error)
{
    const uint64_t stated = stated_size(self->source);
    const plain_layout *const disk = plain_layout_of(stated > size ? stated : size);
    if (disk) {
        self->plain = (layout){disk->sides, disk->track, disk->track, disk->track};
        self->rate = has_low_rate(disk) ? 250 : 0;
        self->owed = stated > size ? disk->cylinders * disk->sides : 0;
        return &self->plain;
    }
    const layout *const part = partial_layout(size, sector_size);
    if (!part) {
        refuse_size(size, error);
    }
    return part;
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
    if (mc_source_at_end(self->source) && self->next >= self->owed) {
        return false;
    }
    const shape wanted = shape_of(self->layout, self->next);
    const padding padded = self->next == 0 ? self->padding : PADDING_NONE;
    const unsigned sides = self->layout->sides == 1 ? 1 : MC_SIDES;
    mc_track_begin(track, MC_TRACK_SECTORS, self->next / sides, self->next % sides);
    track->listing = MC_LISTING_INFERRED;
    track->rate = self->rate;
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
        self->layout = other_layout(self, size, sector_size, error);
    }
    if (!self->layout) {
        return false;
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
