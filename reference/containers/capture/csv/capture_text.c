/* A capture is large, so its text passes through a filter only if it has to. */
#include "reference/containers/capture/csv/capture_text.h"

#include "reference/base/bytes.h"
#include "reference/base/io/text_encoding.h"
#include "reference/containers/container.h"

enum { WIDE_BYTES = 8, LINE_END_BYTES = 4096 };

/* In UTF-16 and UTF-32, the first characters of a heading or a number have zero bytes. */
static bool is_wide(mc_source *source)
{
    const uint8_t *data;
    return mc_source_peek(source, WIDE_BYTES, &data) >= WIDE_BYTES && memchr(data, 0, WIDE_BYTES);
}

static bool has_only_carriage_returns(mc_source *source)
{
    const uint8_t *data;
    const size_t size = mc_min_size(mc_source_peek(source, LINE_END_BYTES, &data), LINE_END_BYTES);
    return size > 1 && !memchr(data, '\n', size) && memchr(data, '\r', size - 1);
}

static size_t read_relined(void *state, uint8_t *data, size_t size, mc_error *error)
{
    const size_t count = mc_source_read(state, data, size);
    for (size_t i = 0; i < count; i++) {
        data[i] = data[i] == '\r' ? '\n' : data[i];
    }
    if (count == 0) {
        mc_source_sound(state, error);
    }
    return count;
}

static void leave_open(void *state)
{
    (void)state;
}

bool mc_capture_text_open(mc_capture_text *text, mc_source *file, mc_error *error)
{
    *text = (mc_capture_text){.source = file};
    if (is_wide(file)) {
        text->source = text->recoded = mc_recode_wide(file, error);
    }
    if (text->source && has_only_carriage_returns(text->source)) {
        text->source = text->relined =
            mc_source_of_producer((mc_producer){text->source, read_relined, leave_open}, error);
    }
    return text->source != NULL;
}

void mc_capture_text_close(mc_capture_text *text)
{
    mc_source_close(text->relined);
    mc_source_close(text->recoded);
}

/* Rows of numbers are all ASCII, and of random bytes under 40 % are. This spares the search for a
 * layout, which takes longer than reading a small image. */
static int bid_if_text(mc_source *text, size_t bytes, int (*bid)(mc_source *text))
{
    enum { STRIDE = 17 };
    const uint8_t *data;
    const size_t size = mc_min_size(mc_source_peek(text, bytes, &data), bytes);
    size_t printable = 0;
    for (size_t i = 0; i < size; i += STRIDE) {
        printable += data[i] <= '~' && (data[i] >= ' ' || data[i] == '\t' || data[i] == '\n');
    }
    return size >= LINE_END_BYTES && 2 * printable * STRIDE < size ? MC_BID_NONE : bid(text);
}

int mc_capture_text_probe(mc_source *file, size_t bytes, int (*bid)(mc_source *text))
{
    if (!is_wide(file) && !has_only_carriage_returns(file)) {
        return bid_if_text(file, bytes, bid);
    }
    mc_error ignored = {0};
    const uint8_t *data;
    const size_t size = mc_min_size(mc_source_peek(file, bytes, &data), bytes);
    mc_source *const head = mc_source_of_memory(data, size, &ignored);
    mc_capture_text text = {0};
    const int offer = head && mc_capture_text_open(&text, head, &ignored)
                          ? bid_if_text(text.source, bytes, bid)
                          : MC_BID_NONE;
    mc_capture_text_close(&text);
    mc_source_close(head);
    return offer;
}
