/* The subject of the tape images, which belong to no standard.
 *
 * What cannot be seen is decided by a strict reading of the spoilt bytes that shares nothing with
 * the product's: they must be a flawless image, of a tape that may well exist. */
#include "tests/properties/bench.h"

#include "reference/base/bytes.h"

#include <string.h>

enum { MAX_MARKS_IN_A_ROW = 8, WORD = 4, HEAD = 6, LABEL = 80 };

#define TAPE                                                                                       \
    "payload: [80, 18, 601, mark, {size: 40, count: 6}, mark, mark, 2000, 81, 80, mark, mark]"
#define LONG "payload: [{size: 504, count: 30}, mark, {size: 506, count: 30}, mark, mark]"
#define LABELS "layout: {tape: 'VOL1 HDR1 HDR2 * 9 * EOF1 EOF2 * HDR1 HDR2 * 5 * EOF1 EOF2 * *'}"

/* Beside the usual keys: "labels: " for a vector of that kind, and "e11: " or "tpc: " for one
 * that is rewritten from SIMH. */
static const char *const files[] = {
    "container: tap, " TAPE,
    "container: tap, " LONG,
    "container: aws, " TAPE,
    "container: aws, " LONG,
    "container: het, " TAPE,
    "e11: container: tap, " TAPE,
    "tpc: container: tap, " TAPE,
    "tpc: container: tap, " LONG,
    "labels: container: tap, " LABELS,
    "labels: container: het, " LABELS,
    "sample: tape-images/dos11.tap",
    "sample: tape-images/gcr-16k-blocks.tap",
    "sample: tape-images/xmilib.aws",
    "sample: tape-images/xmilib.het",
    "sample: tape-images/indfile-chunked.het",
    "sample: tape-images/made/three-chunked.aws",
    NULL,
};

static void rewrite(mc_original *original, bool tpc)
{
    mc_error error = {0};
    mc_buffer file = {0};
    for (size_t at = 0; at < original->file.size;) {
        const uint8_t *const word = original->file.data + at;
        const size_t size = mc_le32(word);
        mc_buffer_append(&file, word, tpc ? 2 : WORD, &error);
        if (size > 0) {
            mc_buffer_append(&file, word + WORD, tpc ? size + size % 2 : size, &error);
        }
        if (size > 0 && !tpc) {
            mc_buffer_append(&file, word, WORD, &error);
        }
        at += WORD + (size > 0 ? size + size % 2 + WORD : 0);
    }
    mc_must(&error);
    mc_buffer_free(&original->file);
    original->file = file;
    mc_format(original->name, sizeof original->name, "%s", tpc ? "tape.tpc" : "e11.tap");
}

static bool make(mc_original *original, const char *keys)
{
    const bool tpc = mc_starts_with(keys, "tpc: ");
    const bool rewritten = tpc || mc_starts_with(keys, "e11: ");
    const bool labels = mc_starts_with(keys, "labels: ");
    const bool made = mc_original_make(original, labels ? "labels" : "iso5652",
                                       rewritten || labels ? strchr(keys, ' ') + 1 : keys);
    original->standard = NULL;
    if (rewritten) {
        rewrite(original, tpc);
    }
    return made;
}

typedef struct outline {
    bool flawless;
    size_t records, marks, marks_in_a_row;
    const uint8_t *first; /* the first record's stored bytes */
    size_t first_size;
} outline;

static void add(outline *self, const uint8_t *data, size_t size)
{
    if (size > 0 && self->records + self->marks == 0) {
        self->first = data;
        self->first_size = size;
    }
    self->records += size > 0;
    self->marks += size == 0;
    self->marks_in_a_row = size > 0 ? 0 : self->marks_in_a_row + 1;
    self->flawless = self->flawless && self->marks_in_a_row <= MAX_MARKS_IN_A_ROW;
}

static outline outline_of_simh(const mc_buffer *file, bool padded)
{
    outline self = {.flawless = true};
    size_t at = 0;
    while (self.flawless && at + WORD <= file->size) {
        const uint32_t word = mc_le32(file->data + at);
        if (word == UINT32_MAX && at + WORD == file->size) {
            return self;
        }
        const size_t last = word == 0 ? at : at + WORD + word + (padded ? word % 2 : 0);
        self.flawless = last + WORD <= file->size && mc_le32(file->data + last) == word;
        add(&self, file->data + at + WORD, word);
        at = last + WORD;
    }
    const bool stray_half_mark =
        at + 2 == file->size && self.marks_in_a_row >= 2 && mc_le16(file->data + at) == 0;
    self.flawless = self.flawless && (at == file->size || stray_half_mark);
    return self;
}

static outline outline_of_tpc(const mc_buffer *file)
{
    outline self = {.flawless = true};
    size_t at = 0;
    while (at + 2 <= file->size) {
        const size_t size = mc_le16(file->data + at);
        add(&self, file->data + at + 2, size);
        at += 2 + size + size % 2;
    }
    self.flawless = self.flawless && at == file->size && self.marks_in_a_row > 0;
    return self;
}

static bool holds(const mc_buffer *file, const uint8_t *bytes, size_t size)
{
    for (size_t at = 0; at + size <= file->size; at++) {
        if (memcmp(file->data + at, bytes, size) == 0) {
            return true;
        }
    }
    return false;
}

/* A compressed block has a checksum, so its chunks must be those of `sound`. */
static outline outline_of_aws(const mc_buffer *file, const mc_buffer *sound)
{
    enum { FIRST = 0x80, MARK = 0x40, LAST = 0x20, METHOD = 0x03 };
    outline self = {.flawless = true};
    size_t at = 0;
    size_t previous = 0;
    bool open = false;
    while (self.flawless && at + HEAD <= file->size) {
        const uint8_t *const head = file->data + at;
        const size_t size = mc_le16(head);
        const unsigned kind = head[4] & ~(unsigned)(METHOD | LAST);
        at += HEAD + size;
        self.flawless = at <= file->size && mc_le16(head + 2) == previous && head[5] == 0 &&
                        kind == (open       ? 0U
                                 : size > 0 ? FIRST
                                            : MARK) &&
                        ((head[4] & METHOD) == 0 || holds(sound, head + HEAD, size));
        if (!open) {
            add(&self, head + HEAD, size);
        }
        open = (head[4] & (MARK | LAST)) == 0;
        previous = size;
    }
    self.flawless = self.flawless && at == file->size && !open;
    return self;
}

static outline outline_of(const mc_original *original, const mc_buffer *file)
{
    if (mc_ends_with(original->name, ".tpc")) {
        return outline_of_tpc(file);
    }
    if (!mc_ends_with(original->name, ".tap")) {
        return outline_of_aws(file, &original->file);
    }
    const outline padded = outline_of_simh(file, true);
    return padded.flawless ? padded : outline_of_simh(file, false);
}

/* A first block that is compressed is VOL1 in all our files that are labelled. */
static bool is_labelled(const mc_original *original, const outline *tape)
{
    return tape->first &&
           (tape->first_size == LABEL
                ? memcmp(tape->first, "VOL1", 4) == 0 ||
                      memcmp(tape->first, "\xE5\xD6\xD3\xF1", 4) == 0
                : mc_ends_with(original->name, ".het") && !mc_starts_with(original->name, "iso"));
}

/* Labels count what lies between them, so under them only data bytes can change unseen, and
 * the number of marks past the two that close the volume. */
static bool cannot_be_seen(const mc_original *original, const mc_buffer *file)
{
    const outline sound = outline_of(original, &original->file);
    const outline spoilt = outline_of(original, file);
    const bool same_volume =
        spoilt.records == sound.records && spoilt.marks_in_a_row >= 2 &&
        spoilt.marks - spoilt.marks_in_a_row == sound.marks - sound.marks_in_a_row;
    return spoilt.flawless && (same_volume || !is_labelled(original, &spoilt));
}

const mc_subject mc_tape_images_subject = {
    .standard = "tape-images",
    .files = files,
    .make = make,
    .cannot_be_seen = cannot_be_seen,
};
