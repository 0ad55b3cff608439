/* Recoding to UTF-8 with iconv. */
#include "reference/base/io/text_encoding.h"

#include "reference/base/bytes.h"

#include <errno.h>
#include <iconv.h>

enum { CHUNK = 4096, MAX_GROWTH = 4 /* bytes of UTF-8 from one byte of any encoding */ };

static bool open_converter(iconv_t *converter, const char *encoding, mc_error *error)
{
    *converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)*converter == -1) {
        *converter = NULL;
        return MC_ERROR(error, MC_ERROR_USAGE,
                        "the encoding '%s' is unknown; 'iconv -l' lists those that are known",
                        encoding);
    }
    return true;
}

static void close_converter(iconv_t converter)
{
    if (converter) {
        iconv_close(converter);
    }
}

/* --- A stream of UTF-16 or UTF-32 --- */

typedef struct wide_stream {
    mc_source *source;
    const char *encoding; /* NULL to copy */
    iconv_t converter;
    char recoded[CHUNK * MAX_GROWTH];
    size_t size, given;
} wide_stream;

/* Passes over a byte-order mark. */
static const char *detect_encoding(mc_source *source)
{
    static const struct {
        const char *mark;
        size_t size;
        const char *encoding;
    } marks[] = {{"\xFF\xFE\0\0", 4, "UTF-32LE"},
                 {"\0\0\xFE\xFF", 4, "UTF-32BE"},
                 {"\xFF\xFE", 2, "UTF-16LE"},
                 {"\xFE\xFF", 2, "UTF-16BE"},
                 {"\xEF\xBB\xBF", 3, NULL}};
    const uint8_t *head;
    const size_t size = mc_source_peek(source, 4, &head);
    for (size_t i = 0; i < MC_COUNT(marks); i++) {
        if (size >= marks[i].size && memcmp(head, marks[i].mark, marks[i].size) == 0) {
            mc_source_skip(source, marks[i].size);
            return marks[i].encoding;
        }
    }
    if (size >= 4 && head[0] && !head[1] && head[2] && !head[3]) {
        return "UTF-16LE";
    }
    return size >= 4 && !head[0] && head[1] && !head[2] && head[3] ? "UTF-16BE" : NULL;
}

static void refill(wide_stream *stream, mc_error *error)
{
    const uint8_t *data;
    char chunk[CHUNK];
    const size_t size = mc_min_size(mc_source_peek(stream->source, CHUNK, &data), CHUNK);
    stream->size = stream->given = 0;
    if (size == 0) {
        return;
    }
    memcpy(chunk, data, size);
    char *in = chunk, *out = stream->recoded;
    size_t in_left = size, out_left = sizeof stream->recoded;
    iconv(stream->converter, &in, &in_left, &out, &out_left);
    if (in_left == size) {
        mc_error_store_at(error, errno == EINVAL ? MC_ERROR_CUT : MC_ERROR_CORRUPT,
                          mc_source_offset(stream->source), "this is no whole character of %s",
                          stream->encoding);
    }
    mc_source_skip(stream->source, size - in_left);
    stream->size = sizeof stream->recoded - out_left;
}

static size_t read_wide(void *state, uint8_t *data, size_t size, mc_error *error)
{
    wide_stream *stream = state;
    if (!stream->encoding) {
        return mc_source_read(stream->source, data, size);
    }
    if (stream->given == stream->size) {
        refill(stream, error);
    }
    size = mc_min_size(size, stream->size - stream->given);
    memcpy(data, stream->recoded + stream->given, size);
    stream->given += size;
    return size;
}

static void close_wide(void *state)
{
    wide_stream *stream = state;
    close_converter(stream->converter);
    free(stream);
}

mc_source *mc_recode_wide(mc_source *source, mc_error *error)
{
    wide_stream *stream = mc_allocate(1, sizeof *stream, error);
    if (!stream) {
        return NULL;
    }
    stream->source = source;
    stream->encoding = detect_encoding(source);
    if (stream->encoding && !open_converter(&stream->converter, stream->encoding, error)) {
        close_wide(stream);
        return NULL;
    }
    return mc_source_of_producer((mc_producer){stream, read_wide, close_wide}, error);
}

/* --- Short texts in a code page --- */

struct mc_recoder {
    iconv_t from_utf8; /* only to see whether a text is valid */
    iconv_t from_code_page;
    mc_buffer recoded;
};

mc_recoder *mc_recoder_create(const char *code_page, mc_error *error)
{
    mc_recoder *recoder = mc_allocate(1, sizeof *recoder, error);
    if (recoder && (!open_converter(&recoder->from_utf8, "UTF-8", error) ||
                    !open_converter(&recoder->from_code_page, code_page, error))) {
        mc_recoder_free(recoder);
        return NULL;
    }
    return recoder;
}

void mc_recoder_free(mc_recoder *recoder)
{
    if (recoder) {
        close_converter(recoder->from_utf8);
        close_converter(recoder->from_code_page);
        mc_buffer_free(&recoder->recoded);
        free(recoder);
    }
}

/* Returns whether every byte could be converted. `recoded` has room for the result. */
static bool convert(iconv_t converter, char *text, size_t size, mc_buffer *recoded)
{
    char *out = (char *)recoded->data;
    size_t out_left = recoded->capacity;
    bool whole = true;
    while (iconv(converter, &text, &size, &out, &out_left) == (size_t)-1 && out_left > 0) {
        whole = false;
        *out++ = '?';
        out_left--;
        text++;
        size--;
    }
    iconv(converter, NULL, NULL, &out, &out_left);
    recoded->size = recoded->capacity - out_left;
    return whole;
}

bool mc_recode(mc_recoder *recoder, char **text, size_t *size, mc_error *error)
{
    size_t plain = 0;
    while (plain < *size && (uint8_t)(*text)[plain] < 0x80) {
        plain++;
    }
    if (plain == *size) {
        return true;
    }
    recoder->recoded.size = 0;
    if (!mc_buffer_reserve(&recoder->recoded, *size * MAX_GROWTH, error)) {
        return false;
    }
    if (!convert(recoder->from_utf8, *text, *size, &recoder->recoded)) {
        convert(recoder->from_code_page, *text, *size, &recoder->recoded);
        *text = (char *)recoder->recoded.data;
        *size = recoder->recoded.size;
    }
    return true;
}
