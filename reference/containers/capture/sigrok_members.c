/* The members of a sigrok session: its version, its metadata, and samples cut into chunks. */
#include "reference/containers/capture/sigrok.h"

#include <string.h>

enum { MAX_TEXT_BYTES = 1 << 20, MAX_UNIT_SIZE = 8, MAX_CHANNEL_NUMBER = 100000 };

static bool read_text(mc_file_set *file_set, const char *name, mc_buffer *text, mc_error *error)
{
    size_t index;
    if (!mc_file_set_find(file_set, name, &index)) {
        return mc_file_set_sound(file_set, error) &&
               MC_ERROR(error, MC_ERROR_CORRUPT, "the session has no member '%s'", name);
    }
    mc_source *const source = mc_file_set_member(file_set, index, error);
    const bool read = source && mc_source_read_all(source, MAX_TEXT_BYTES, text, error) &&
                      mc_source_sound(source, error) && mc_buffer_fill(text, 0, 1, error);
    mc_source_close(source);
    return read;
}

static char *trim(char *text)
{
    text += strspn(text, " \t\r\n");
    size_t size = strlen(text);
    while (size > 0 && strchr(" \t\r\n", text[size - 1])) {
        text[--size] = '\0';
    }
    return text;
}

/* Takes a key such as "probe3". */
static bool add_channel(mc_sigrok_channels *channels, const char *prefix, const char *key,
                        const char *name, mc_error *error)
{
    int64_t number;
    if (!mc_starts_with(key, prefix) || !mc_parse_integer(key + strlen(prefix), &number)) {
        return true;
    }
    if (number < 1 || number > MAX_CHANNEL_NUMBER) {
        return MC_ERROR(error, MC_ERROR_CORRUPT, "metadata: '%.40s' is no channel's number", key);
    }
    if (channels->count == MC_SIGROK_MAX_CHANNELS) {
        return MC_ERROR(error, MC_ERROR_LIMIT, "metadata: more than %d channels",
                        MC_SIGROK_MAX_CHANNELS);
    }
    mc_sigrok_channel *const channel = &channels->items[channels->count++];
    channel->number = (unsigned)number;
    mc_format(channel->name, sizeof channel->name, "%s", name);
    return true;
}

static bool take_entry(mc_sigrok_metadata *metadata, const char *key, const char *value,
                       mc_error *error)
{
    if (strcmp(key, "samplerate") == 0) {
        metadata->rate = mc_parse_rate(value);
    } else if (strcmp(key, "capturefile") == 0) {
        mc_format(metadata->capture_file, sizeof metadata->capture_file, "%s", value);
    } else if (strcmp(key, "unitsize") == 0) {
        int64_t size;
        if (!mc_parse_integer(value, &size) || size < 1 || size > MAX_UNIT_SIZE) {
            return MC_ERROR(error, MC_ERROR_CORRUPT,
                            "metadata: the unitsize '%.40s' is not 1 to %d bytes", value,
                            MAX_UNIT_SIZE);
        }
        metadata->unit_size = (unsigned)size;
    }
    return add_channel(&metadata->logic, "probe", key, value, error) &&
           add_channel(&metadata->analog, "analog", key, value, error);
}

static bool parse_metadata(char *text, mc_sigrok_metadata *metadata, mc_error *error)
{
    bool in_device = false;
    char *rest;
    for (char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        line = trim(line);
        char *const equals = strchr(line, '=');
        if (line[0] == '[') {
            in_device = strcmp(line, "[device 1]") == 0;
        } else if (in_device && equals) {
            *equals = '\0';
            if (!take_entry(metadata, trim(line), trim(equals + 1), error)) {
                return false;
            }
        }
    }
    return true;
}

static bool check_version(const char *version, mc_error *error)
{
    return strcmp(version, "1") == 0 || strcmp(version, "2") == 0 ||
           MC_ERROR(error, MC_ERROR_UNSUPPORTED,
                    "a sigrok session of version '%.20s'; versions 1 and 2 can be read", version);
}

bool mc_sigrok_read_metadata(mc_file_set *file_set, mc_sigrok_metadata *metadata, mc_error *error)
{
    mc_buffer version = {0};
    mc_buffer text = {0};
    const bool read = read_text(file_set, "version", &version, error) &&
                      check_version(trim((char *)version.data), error) &&
                      read_text(file_set, "metadata", &text, error) &&
                      parse_metadata((char *)text.data, metadata, error);
    mc_buffer_free(&version);
    mc_buffer_free(&text);
    return read;
}

typedef struct chunk {
    int64_t number; /* 0 for the member that has none */
    size_t member;
} chunk;

typedef struct chain {
    mc_file_set *file_set;
    chunk *chunks;
    size_t count, next;
    mc_source *open;
} chain;

static size_t read_chain(void *state, uint8_t *data, size_t size, mc_error *error)
{
    chain *const c = state;
    for (;;) {
        if (c->open) {
            const size_t done = mc_source_read(c->open, data, size);
            if (done > 0 || !mc_source_sound(c->open, error)) {
                return done;
            }
            mc_source_close(c->open);
            c->open = NULL;
        }
        if (c->next == c->count) {
            mc_file_set_sound(c->file_set, error);
            return 0;
        }
        const chunk *const next = &c->chunks[c->next];
        if (next->number > (int64_t)c->next + 1) {
            mc_error_store(error, MC_ERROR_CORRUPT, "the chunk before member '%s' is missing",
                           mc_file_set_name(c->file_set, next->member));
            return 0;
        }
        if (c->next > 0 && next->number == next[-1].number) {
            mc_error_store(error, MC_ERROR_CORRUPT, "the session has member '%s' twice",
                           mc_file_set_name(c->file_set, next->member));
            return 0;
        }
        c->next++;
        c->open = mc_file_set_member(c->file_set, next->member, error);
        if (!c->open) {
            return 0;
        }
    }
}

static void close_chain(void *state)
{
    chain *const c = state;
    mc_source_close(c->open);
    free(c->chunks);
    free(c);
}

static int by_number(const void *left, const void *right)
{
    const int64_t a = ((const chunk *)left)->number;
    const int64_t b = ((const chunk *)right)->number;
    return (a > b) - (a < b);
}

static bool list_chunks(chain *c, const char *stem, mc_error *error)
{
    const size_t members = mc_file_set_count(c->file_set);
    c->chunks = mc_allocate(members + 1, sizeof *c->chunks, error);
    if (!c->chunks) {
        return false;
    }
    for (size_t i = 0; i < members; i++) {
        const char *const name = mc_file_set_name(c->file_set, i);
        if (!mc_starts_with(name, stem)) {
            continue;
        }
        const char *const tail = name + strlen(stem);
        int64_t number = 0;
        if (!*tail || (*tail == '-' && mc_parse_integer(tail + 1, &number))) {
            c->chunks[c->count++] = (chunk){number, i};
        }
    }
    qsort(c->chunks, c->count, sizeof *c->chunks, by_number);
    return c->count > 0 ||
           (mc_file_set_sound(c->file_set, error) &&
            MC_ERROR(error, MC_ERROR_CORRUPT, "the session has no samples under '%s'", stem));
}

mc_source *mc_sigrok_chunks(mc_file_set *file_set, const char *stem, mc_error *error)
{
    chain *const c = mc_allocate(1, sizeof *c, error);
    if (!c) {
        return NULL;
    }
    c->file_set = file_set;
    if (!list_chunks(c, stem, error)) {
        close_chain(c);
        return NULL;
    }
    return mc_source_of_producer((mc_producer){c, read_chain, close_chain}, error);
}
