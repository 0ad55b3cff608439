/* The items of a KryoFlux stream. The first byte of each tells its kind. */
#include "reference/containers/disk/kryoflux_stream.h"

#include "reference/base/bytes.h"

#include <inttypes.h>

enum {
    LAST_TWO_BYTE = 0x07,
    PADDING_1 = 0x08,
    PADDING_3 = 0x0A,
    OVERFLOW = 0x0B,
    THREE_BYTE = 0x0C,
    SIDE_BLOCK = 0x0D,
    BLOCK_HEAD_SIZE = 4,
    MAX_BYTES = 1 << 24,
    MAX_TRAILING = 1 << 13, /* bytes after the end block; a turn takes more */
    LOOK_AHEAD = 1 << 16
};

typedef enum block_type {
    BLOCK_POSITION = 1,
    BLOCK_INDEX = 2,
    BLOCK_STREAM_END = 3,
    BLOCK_TEXT = 4,
    BLOCK_FILE_END = 0x0D
} block_type;

static const double usual_sample_clock = 24027428.5714;

/* An index pulse came `ticks` into the first interval at or after a stream position. */
typedef struct pulse {
    uint32_t position, ticks;
} pulse;

typedef struct stream {
    const uint8_t *data;
    size_t size; /* up to the end block, or the first fault */
    pulse pulses[MC_FLUX_MAX_TURNS + 1];
    size_t pulse_count, blocks;
    double sample_clock;
    mc_date date;
    bool ended;
} stream;

/* The size of the item at `at`, which may reach past `size`. */
static size_t item_size(const uint8_t *data, size_t at, size_t size)
{
    const unsigned kind = data[at];
    if (kind > SIDE_BLOCK || kind == OVERFLOW) {
        return 1;
    }
    if (kind == SIDE_BLOCK) {
        return BLOCK_HEAD_SIZE + (size - at >= BLOCK_HEAD_SIZE ? mc_le16(data + at + 2) : 0U);
    }
    if (kind >= PADDING_1 && kind <= PADDING_3) {
        return kind - PADDING_1 + 1;
    }
    return kind == THREE_BYTE ? 3 : 2;
}

/* Reads the three numbers after `key`, as in "host_date=2016.11.29". */
static void read_numbers(const char *text, const char *key, unsigned *const numbers[3])
{
    const char *at = strstr(text, key);
    at = at ? at + strlen(key) : "";
    for (size_t i = 0; i < 3 && *at != '\0'; i++) {
        char *end = NULL;
        *numbers[i] = (unsigned)mc_min_size(strtoul(at, &end, 10), UINT16_MAX);
        at = end + (*end != '\0');
    }
}

static void read_text(stream *self, const uint8_t *body, size_t size)
{
    char text[MC_TEXT_SIZE] = {0};
    memcpy(text, body, mc_min_size(size, sizeof text - 1));
    mc_date *const date = &self->date;
    read_numbers(text, "host_date=", (unsigned *[]){&date->year, &date->month, &date->day});
    read_numbers(text, "host_time=", (unsigned *[]){&date->hour, &date->minute, &date->second});
    char *const value = strstr(text, "sck=");
    double clock = 0;
    if (value) {
        value[strcspn(value, ", ")] = '\0';
        if (mc_parse_number(value + 4, &clock) && clock >= 1e6 && clock <= 1e9) {
            self->sample_clock = clock;
        }
    }
}

static bool read_block(stream *self, size_t at, uint32_t position, mc_error *error)
{
    const unsigned type = self->data[at + 1];
    const size_t size = mc_le16(self->data + at + 2);
    const uint8_t *const body = self->data + at + BLOCK_HEAD_SIZE;
    if (type < BLOCK_POSITION || type > BLOCK_TEXT || (type != BLOCK_TEXT && size < 8)) {
        return MC_ERROR_AT(error, MC_ERROR_CORRUPT, at, "no side block has type %u and %zu bytes",
                           type, size);
    }
    if (type == BLOCK_TEXT) {
        read_text(self, body, size);
    } else if (type == BLOCK_INDEX) {
        if (self->pulse_count < MC_COUNT(self->pulses)) {
            self->pulses[self->pulse_count++] = (pulse){mc_le32(body), mc_le32(body + 4)};
        }
    } else if (mc_le32(body) != position) {
        return MC_ERROR_AT(error, MC_ERROR_CORRUPT, at,
                           "the stream is at position %" PRIu32 " but claims %" PRIu32, position,
                           mc_le32(body));
    } else if (type == BLOCK_STREAM_END && mc_le32(body + 4) != 0) {
        return MC_ERROR_AT(error, MC_ERROR_CORRUPT, at, "the capture ended with error %" PRIu32,
                           mc_le32(body + 4));
    }
    self->blocks++;
    return true;
}

/* Reads the side blocks, since an index block need not stand where it applies. */
static void survey(stream *self, mc_error *error)
{
    size_t at = 0;
    uint32_t position = 0;
    while (at < self->size) {
        const bool block = self->data[at] == SIDE_BLOCK;
        const size_t size = item_size(self->data, at, self->size);
        self->ended = block && at + 1 < self->size && self->data[at + 1] == BLOCK_FILE_END;
        if (self->ended || size > self->size - at ||
            (block && !read_block(self, at, position, error))) {
            break;
        }
        position += block ? 0 : (uint32_t)size;
        at += size;
    }
    self->size = at;
}

bool mc_kryoflux_recognise(mc_source *source)
{
    stream self = {0};
    mc_error error = {0};
    self.size = mc_min_size(mc_source_peek(source, LOOK_AHEAD, &self.data), LOOK_AHEAD);
    if (self.size < 2) {
        return false;
    }
    const bool opens_with_block = self.data[0] == SIDE_BLOCK;
    survey(&self, &error);
    return self.blocks > 0 && (opens_with_block || (self.blocks > 1 && !mc_failed(&error)));
}

static void play(const stream *self, mc_flux *flux)
{
    uint64_t time = 0;
    uint32_t position = 0;
    size_t pulses = 0;
    for (size_t at = 0; at < self->size && flux->count < MC_FLUX_MAX_TRANSITIONS;) {
        const uint8_t *const item = self->data + at;
        const size_t size = item_size(self->data, at, self->size);
        at += size;
        time += item[0] == OVERFLOW ? 65536 : 0;
        if (item[0] > LAST_TWO_BYTE && item[0] < THREE_BYTE) {
            position += (uint32_t)size;
        } else if (item[0] != SIDE_BLOCK) {
            time += size == 1 ? item[0] : mc_be16(item + size - 2);
            if (time > INT32_MAX) {
                break;
            }
            for (; pulses < self->pulse_count && self->pulses[pulses].position <= position;
                 pulses++) {
                const size_t ticks = mc_min_size(self->pulses[pulses].ticks, time - flux->end);
                mc_flux_add_index(flux, flux->end + (uint32_t)ticks);
            }
            flux->end = (uint32_t)time;
            flux->times[flux->count++] = flux->end;
            position += (uint32_t)size;
        }
    }
    /* The last pulse may come after the last transition. */
    if (pulses < self->pulse_count && self->pulses[pulses].position <= position &&
        self->pulses[pulses].ticks <= INT32_MAX) {
        flux->end += self->pulses[pulses].ticks;
        mc_flux_add_index(flux, flux->end);
    }
}

bool mc_kryoflux_read(mc_source *source, mc_flux *flux, mc_caption *caption, mc_error *error)
{
    mc_buffer file = {0};
    if (mc_source_read_all(source, MAX_BYTES, &file, error) &&
        mc_flux_reserve(flux, mc_min_size(file.size, MC_FLUX_MAX_TRANSITIONS), error)) {
        stream self = {.data = file.data, .size = file.size, .sample_clock = usual_sample_clock};
        survey(&self, error);
        play(&self, flux);
        if (caption->date.year == 0) {
            mc_caption_set_date(caption, self.date);
        }
        flux->tick = 1 / self.sample_clock;
        flux->timing = MC_TIMING_MEASURED;
        if (mc_source_sound(source, error) && !self.ended) {
            mc_error_store_at(error, MC_ERROR_CUT, file.size, "the stream lacks its end block");
        } else if (self.ended && file.size - self.size > MAX_TRAILING) {
            mc_error_store_at(error, MC_ERROR_CORRUPT, self.size,
                              "%zu bytes after the end block were not read", file.size - self.size);
        }
    }
    mc_buffer_free(&file);
    return !mc_failed(error);
}
