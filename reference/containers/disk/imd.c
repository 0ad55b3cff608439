/* ImageDisk (IMD): a comment, then for each track a list of sectors with their flags and data. */
#include "reference/containers/disk/leftovers.h"
#include "reference/containers/state.h"

#include <ctype.h>

enum {
    SIGNATURE_SIZE = 4,
    END_OF_COMMENT = 0x1A,
    MAX_COMMENT = 1 << 20,
    HEAD_SIZE = 5,
    MODES = 6,
    FIRST_MFM_MODE = 3,
    HAS_CYLINDER_MAP = 0x80,
    HAS_SIDE_MAP = 0x40,
    MAX_SIZE_CODE = 6,
    HAS_SIZE_TABLE = 0xFF,
    MAX_SECTORS = 255,
    /* A sector's type is 0 without data, and otherwise 1 more than these flags. */
    TYPE_FILLED = 1,
    TYPE_DELETED = 2,
    TYPE_BAD = 4,
    MAX_TYPE = 8
};

static const unsigned rates[FIRST_MFM_MODE] = {500, 300, 250};

/* Other readers expect a date. Where there is none to keep, this one stands for none. */
static const mc_date no_date = {1985, 3, 15, 0, 0, 0};
static const char no_comment[] = "magcheck\r\n";

typedef struct reader {
    mc_input *input;
    bool begun;
    unsigned cylinder; /* of the last track */
} reader;

static int probe(mc_source *source, const char *name)
{
    (void)name;
    const uint8_t *data = NULL;
    /* Real files start in both ways. */
    const size_t size = mc_source_peek(source, 6, &data);
    const bool signed_so = (size >= 4 && memcmp(data, "IMD ", 4) == 0) ||
                           (size >= 6 && memcmp(data, "IMDU\r\n", 6) == 0);
    return signed_so ? MC_BID_SIGNATURE : MC_BID_NONE;
}

/* Reads the tables after a track's head into `sectors`. */
static bool read_tables(mc_source *source, const uint8_t head[HEAD_SIZE], mc_sector *sectors,
                        mc_error *error)
{
    const size_t count = head[3];
    const bool cylinders = (head[2] & HAS_CYLINDER_MAP) != 0;
    const bool sides = (head[2] & HAS_SIDE_MAP) != 0;
    const bool sizes = head[4] == HAS_SIZE_TABLE;
    const size_t columns = 1U + cylinders + sides + 2U * sizes;
    const uint8_t *const numbers = mc_source_take(source, count * columns, "a sector map", error);
    if (!numbers) {
        return false;
    }
    const uint8_t *const cylinder_map = numbers + count;
    const uint8_t *const side_map = cylinder_map + count * cylinders;
    const uint8_t *const size_table = side_map + count * sides;
    for (size_t i = 0; i < count; i++) {
        const uint32_t size = sizes ? mc_le16(size_table + 2 * i) : mc_size_of_code(head[4]);
        sectors[i] = (mc_sector){.address = {cylinders ? cylinder_map[i] : head[1],
                                             sides ? side_map[i] : (uint8_t)(head[2] & 1),
                                             numbers[i], mc_code_of_size(size)},
                                 .modulation = head[0] < FIRST_MFM_MODE ? MC_FM : MC_MFM,
                                 .size = size};
    }
    return true;
}

static bool read_sector(mc_source *source, mc_sector sector, mc_track *track, mc_error *error)
{
    const uint8_t *const type = mc_source_take(source, 1, "a sector's type", error);
    if (!type) {
        return false;
    }
    if (*type > MAX_TYPE) {
        return MC_ERROR_AT(error, MC_ERROR_CORRUPT, mc_source_offset(source) - 1,
                           "%u is not a type of sector record", *type);
    }
    if (*type == 0) {
        sector.data = MC_DATA_ABSENT;
        sector.size = 0;
        return mc_track_add(track, &sector, error) != NULL;
    }
    const unsigned flags = *type - 1U;
    const bool filled = (flags & TYPE_FILLED) != 0;
    sector.deleted = (flags & TYPE_DELETED) != 0;
    sector.data = (flags & TYPE_BAD) != 0 ? MC_DATA_BAD : MC_DATA_GOOD;
    const uint8_t *const data =
        mc_source_take(source, filled ? 1 : sector.size, "a sector's data", error);
    uint8_t *const room = data ? mc_track_add(track, &sector, error) : NULL;
    if (!room) {
        return false;
    }
    if (filled) {
        memset(room, *data, sector.size);
    } else {
        memcpy(room, data, sector.size);
    }
    return true;
}

static bool is_head(const uint8_t *head)
{
    return head[0] < MODES && (head[2] & ~(HAS_CYLINDER_MAP | HAS_SIDE_MAP)) < MC_SIDES &&
           (head[3] == 0 || head[4] <= MAX_SIZE_CODE || head[4] == HAS_SIZE_TABLE);
}

static bool shows_track(const uint8_t *data, const void *state)
{
    const reader *const self = state;
    return is_head(data) && data[3] > 1 && data[1] - self->cylinder <= 2 && data[5] != data[6];
}

/* The format has no end mark. What follows is padding or junk if it does not start like a track,
 * which a repeat of track 00, side 0 with no sectors does not. */
static bool ends_here(const reader *self)
{
    static const uint8_t zeros[HEAD_SIZE] = {0};
    const uint8_t *data = NULL;
    const size_t size = mc_source_peek(self->input->source, HEAD_SIZE, &data);
    if (size == 0 || !self->begun) {
        return size == 0;
    }
    return size < HEAD_SIZE ? data[0] >= MODES || (size > 1 && memcmp(data, zeros, size) == 0)
                            : !is_head(data) || memcmp(data, zeros, HEAD_SIZE) == 0;
}

static bool next_track(void *state, mc_track *track, mc_error *error)
{
    reader *const self = state;
    mc_source *const source = self->input->source;
    if (ends_here(self)) {
        /* Any junk is suspect, since bytes put into the last track would leave some. */
        mc_name_leftovers(self->input->context, source, UINT64_MAX,
                          &(mc_leftovers){shows_track, self, 0});
        return false;
    }
    const uint64_t offset = mc_source_offset(source);
    const uint8_t *const taken = mc_source_take(source, HEAD_SIZE, "a track's head", error);
    if (!taken) {
        return false;
    }
    uint8_t head[HEAD_SIZE];
    memcpy(head, taken, sizeof head);
    if (!is_head(head)) {
        return MC_ERROR_AT(error, MC_ERROR_CORRUPT, offset,
                           "mode %u, side byte %02X and size code %u are not a track's head",
                           head[0], head[2], head[4]);
    }
    mc_track_begin(track, MC_TRACK_SECTORS, head[1], head[2] & 1U);
    self->begun = true;
    self->cylinder = head[1];
    track->rate = rates[head[0] % FIRST_MFM_MODE];
    mc_sector sectors[MAX_SECTORS];
    bool read = head[3] == 0 || read_tables(source, head, sectors, error);
    for (size_t i = 0; read && i < head[3]; i++) {
        read = read_sector(source, sectors[i], track, error);
    }
    return read;
}

/* Finds "day/month/year hour:minute:second", or the same with hyphens, and returns where it ends;
 * or 0. */
static size_t read_date(const char *line, mc_date *date)
{
    const char *const between = strchr(line, '/') ? "/" : "-";
    const char *const marks[] = {between, between, " ", ":", ":", ""};
    unsigned *const parts[] = {&date->day,  &date->month,  &date->year,
                               &date->hour, &date->minute, &date->second};
    const char *at = line + strcspn(line, between);
    while (at > line && isdigit((unsigned char)at[-1])) {
        at--;
    }
    for (size_t i = 0; i < MC_COUNT(parts); i++) {
        char *end = NULL;
        const unsigned long value = strtoul(at, &end, 10);
        if (end == at || value > UINT16_MAX || !mc_starts_with(end, marks[i])) {
            return 0;
        }
        *parts[i] = (unsigned)value;
        at = end + strlen(marks[i]);
    }
    return (size_t)(at - line);
}

/* The first line is the writer's name and a date. Anything else there is part of the comment. */
static bool read_caption(const char *text, size_t size, mc_caption *caption, mc_error *error)
{
    char line[MC_TEXT_SIZE];
    mc_format(line, sizeof line, "%.*s", (int)strcspn(text, "\r\n"), text);
    mc_date date = {0};
    size_t start = read_date(line, &date);
    if (start > 0 && memcmp(&date, &no_date, sizeof date) == 0) {
        size = strcmp(text + start + strspn(text + start, "\r\n"), no_comment) == 0 ? start : size;
    } else if (start == 0 || !mc_caption_set_date(caption, date)) {
        start = mc_min_size(SIGNATURE_SIZE, size);
        const size_t version = strspn(text + start, "0123456789.");
        start += version > 0 && text[start + version] == ':' ? version + 1 : 0;
    }
    return mc_caption_add(caption, text + start, size - start, error);
}

static bool open_imd(mc_input *input, mc_error *error)
{
    reader *const self = mc_input_state(input, sizeof *self, error);
    if (!self) {
        return false;
    }
    self->input = input;
    input->tracks = (mc_track_reader){self, next_track};
    mc_buffer text = {0};
    const uint8_t *byte = NULL;
    while ((byte = mc_source_take(input->source, 1, "the comment", error)) &&
           *byte != END_OF_COMMENT && mc_buffer_append(&text, byte, 1, error)) {
        if (text.size == MAX_COMMENT) {
            mc_error_store_at(error, MC_ERROR_LIMIT, MAX_COMMENT, "the comment has no end");
            break;
        }
    }
    const bool read = !mc_failed(error) && mc_buffer_fill(&text, '\0', 1, error) &&
                      read_caption(mc_buffer_text(&text), text.size - 1, &input->caption, error);
    mc_buffer_free(&text);
    return read;
}

/* A sector without data is listed with the size that its address gives, if it gives one. */
static uint32_t listed_size(const mc_sector *sector)
{
    if (sector->size > 0) {
        return sector->size;
    }
    const unsigned code = sector->address.size_code;
    return mc_size_of_code(code <= MAX_SIZE_CODE ? code : 1);
}

static void write_tables(mc_sink *sink, const mc_track *track, size_t count, mc_error *error)
{
    const mc_sector *const sectors = track->sectors;
    uint8_t numbers[MAX_SECTORS], cylinders[MAX_SECTORS], sides[MAX_SECTORS];
    uint8_t sizes[2 * MAX_SECTORS];
    uint8_t head[HEAD_SIZE] = {0, (uint8_t)track->cylinder, (uint8_t)track->side, (uint8_t)count,
                               count > 0 ? mc_code_of_size(listed_size(&sectors[0])) : 0};
    for (size_t rate = 0; rate < MC_COUNT(rates); rate++) {
        head[0] = track->rate == rates[rate] ? (uint8_t)rate : head[0];
    }
    if (count == 0 || sectors[0].modulation == MC_MFM) {
        head[0] += FIRST_MFM_MODE;
    }
    for (size_t i = 0; i < count; i++) {
        numbers[i] = sectors[i].address.number;
        cylinders[i] = sectors[i].address.cylinder;
        sides[i] = sectors[i].address.side;
        mc_put_le(sizes + 2 * i, 2, listed_size(&sectors[i]));
        head[2] |= cylinders[i] != track->cylinder ? HAS_CYLINDER_MAP : 0;
        head[2] |= sides[i] != track->side ? HAS_SIDE_MAP : 0;
        if (head[4] > MAX_SIZE_CODE || listed_size(&sectors[i]) != mc_size_of_code(head[4])) {
            head[4] = HAS_SIZE_TABLE;
        }
    }
    mc_sink_write(sink, head, sizeof head, error);
    mc_sink_write(sink, numbers, count, error);
    mc_sink_write(sink, cylinders, (head[2] & HAS_CYLINDER_MAP) != 0 ? count : 0, error);
    mc_sink_write(sink, sides, (head[2] & HAS_SIDE_MAP) != 0 ? count : 0, error);
    mc_sink_write(sink, sizes, head[4] == HAS_SIZE_TABLE ? 2 * count : 0, error);
}

/* Waits for the first track, since the caption is not known before the input has been read. */
static bool begin_file(void *state, mc_error *error)
{
    const mc_output *const output = state;
    mc_sink *const sink = output->sink;
    if (mc_sink_size(sink) > 0) {
        return true;
    }
    const mc_caption caption = output->caption ? *output->caption : (mc_caption){0};
    const mc_date date = caption.date.year > 0 ? caption.date : no_date;
    mc_sink_print(sink, error, "IMD 1.18: %02u/%02u/%04u %02u:%02u:%02u\r\n%s", date.day,
                  date.month, date.year, date.hour, date.minute, date.second,
                  caption.date.year == 0 && caption.comment.size == 0 ? no_comment : "");
    for (size_t i = 0; i < caption.comment.size; i++) {
        const uint8_t byte = caption.comment.data[i];
        mc_sink_fill(sink, byte == END_OF_COMMENT ? '?' : byte, 1, error);
    }
    return mc_sink_fill(sink, END_OF_COMMENT, 1, error);
}

static bool put_track(void *state, const mc_track *track, mc_error *error)
{
    mc_sink *const sink = ((const mc_output *)state)->sink;
    begin_file(state, error);
    const size_t count = mc_min_size(track->sector_count, MAX_SECTORS);
    write_tables(sink, track, count, error);
    for (size_t i = 0; i < count; i++) {
        const mc_sector *const sector = &track->sectors[i];
        const uint8_t *const data = track->bytes.data + sector->offset;
        if (sector->size == 0) {
            mc_sink_fill(sink, 0, 1, error);
            continue;
        }
        /* The format has no flag for a bad identifier; the one for bad data is the nearest. */
        const bool bad = sector->data == MC_DATA_BAD || sector->bad_identifier;
        const bool filled = memcmp(data, data + 1, sector->size - 1) == 0;
        const int flags = (filled ? TYPE_FILLED : 0) | (sector->deleted ? TYPE_DELETED : 0) |
                          (bad ? TYPE_BAD : 0);
        mc_sink_fill(sink, (uint8_t)(1 + flags), 1, error);
        mc_sink_write(sink, data, filled ? 1 : sector->size, error);
    }
    return !mc_failed(error);
}

static bool create_imd(mc_output *output, mc_error *error)
{
    (void)error;
    output->state = output;
    output->finish = begin_file;
    output->tracks = (mc_track_writer){.form = MC_TRACK_SECTORS, .state = output, .put = put_track};
    return true;
}

const mc_container mc_imd_container = {
    .id = "imd",
    .title = "ImageDisk image",
    .extensions = "imd",
    .stream = MC_STREAM_TRACKS,
    .evidence = MC_EVIDENCE_RECORDS,
    .probe = probe,
    .open = open_imd,
    .create = create_imd,
};
