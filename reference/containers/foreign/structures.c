#include "reference/containers/foreign/structures.h"

#include "reference/base/bytes.h"

#include <string.h>
#include <strings.h>

enum {
    HEAD_SIZE = 4096,
    P7B_PROBED = 1 << 16,
    P7B_RECORD_START = 0x80,
    P7B_MIN_FRAMES = 48,
    P7B_MIN_CHARACTERS = 8, /* different ones */
    P7B_FRAMES_AN_ERROR = 32,
    MAX_POINTER_SIZE = 1024,
    MAX_LINE = 1 << 15,
    SECTOR_SIZE = 128
};

/* The first `wanted` bytes, or all that there are. */
static size_t head_of(mc_source *source, size_t wanted, const uint8_t **data)
{
    return mc_min_size(mc_source_peek(source, wanted, data), wanted);
}

/* A byte is one frame of a 7-track tape: six bits, their parity, and a top bit that opens a
 * record. All frames of a record have one parity, which no other data keeps up. Records of one
 * frame and frames of zero are no evidence, since any filler gives those. */
bool mc_is_p7b(mc_source *source)
{
    const uint8_t *data;
    const size_t size = head_of(source, P7B_PROBED, &data);
    if (size == 0 || !(data[0] & P7B_RECORD_START)) {
        return false;
    }
    size_t agreeing = 0;
    size_t straying = 0;
    uint64_t characters = 0;
    for (size_t at = 0; at < size;) {
        size_t by_parity[2] = {0};
        do {
            const unsigned frame = data[at] & 0x7FU;
            by_parity[__builtin_parity(frame)] += frame != 0;
            characters |= (uint64_t)1 << (frame & 0x3F);
        } while (++at < size && !(data[at] & P7B_RECORD_START));
        const size_t fewer = mc_min_size(by_parity[0], by_parity[1]);
        const size_t more = by_parity[0] + by_parity[1] - fewer;
        agreeing += more > 0 ? more - 1 : 0;
        straying += fewer;
    }
    return agreeing >= P7B_MIN_FRAMES && agreeing >= size / 4 &&
           straying <= agreeing / P7B_FRAMES_AN_ERROR &&
           __builtin_popcountll(characters) >= P7B_MIN_CHARACTERS;
}

/* Eight words: 0, a type, the sizes of header and data, and the four factors of the latter. */
bool mc_is_anex86(mc_source *source)
{
    const uint8_t *data;
    if (head_of(source, 32, &data) < 32 || mc_le32(data) != 0 || mc_le32(data + 8) != 4096) {
        return false;
    }
    uint64_t product = 1;
    for (size_t at = 16; at < 32 && product <= UINT32_MAX; at += 4) {
        product *= mc_le32(data + at);
    }
    return product > 0 && product == mc_le32(data + 12);
}

/* A name of at most 63 characters, and the size of the data of one of four kinds of disk. */
bool mc_is_disk_copy(mc_source *source)
{
    const uint8_t *data;
    if (head_of(source, 84, &data) < 84 || data[0] > 63 || mc_be16(data + 82) != 0x0100) {
        return false;
    }
    const uint32_t size = mc_be32(data + 64);
    return size == 400 << 10 || size == 720 << 10 || size == 800 << 10 || size == 1440 << 10;
}

/* Behind the signature: sectors a track, the last side, and the first and last track. */
bool mc_is_msa(mc_source *source)
{
    const uint8_t *data;
    return head_of(source, 10, &data) == 10 && mc_be16(data + 2) >= 8 && mc_be16(data + 2) <= 44 &&
           mc_be16(data + 4) <= 1 && mc_be16(data + 6) <= mc_be16(data + 8) &&
           mc_be16(data + 8) < 90;
}

/* Behind the signature: the size in units of 16 bytes, and that of a sector. */
bool mc_is_atr(mc_source *source)
{
    const uint8_t *data;
    return head_of(source, 6, &data) == 6 && mc_le16(data + 2) % 8 == 0 &&
           (mc_le16(data + 4) == 128 || mc_le16(data + 4) == 256 || mc_le16(data + 4) == 512);
}

/* An entry of the directory takes 128 bytes, and opens with the stream's name in UTF-16. */
static bool has_stream(mc_source *source, const char *name)
{
    enum { ENTRY_SIZE = 128 };
    uint8_t wide[ENTRY_SIZE] = {0};
    const size_t length = strlen(name);
    for (size_t i = 0; i < length; i++) {
        wide[2 * i] = (uint8_t)name[i];
    }
    const uint8_t *data;
    const size_t size = head_of(source, MC_SOURCE_LOOK_AHEAD, &data);
    for (size_t at = 0; at + ENTRY_SIZE <= size; at += ENTRY_SIZE) {
        if (memcmp(data + at, wide, 2 * length + 2) == 0) {
            return true;
        }
    }
    return false;
}

bool mc_has_workbook_stream(mc_source *source)
{
    return has_stream(source, "Workbook") || has_stream(source, "Book");
}

bool mc_has_encrypted_package(mc_source *source)
{
    return has_stream(source, "EncryptedPackage");
}

static bool holds(const uint8_t *data, size_t size, const char *text)
{
    const size_t length = strlen(text);
    for (size_t at = 0; at + length <= size; at++) {
        if (strncasecmp((const char *)data + at, text, length) == 0) {
            return true;
        }
    }
    return false;
}

/* One line: a pointer file, or the target of a link where the system has no links. */
bool mc_is_annex_pointer(mc_source *source)
{
    const uint8_t *data;
    const size_t size = head_of(source, MAX_POINTER_SIZE, &data);
    return size > 0 && size < MAX_POINTER_SIZE && (data[0] == '/' || data[0] == '.') &&
           !memchr(data, '\n', size - 1) && holds(data, size, "/annex/objects/");
}

/* Whether the file opens with a tag, and has this one near its start. */
static bool has_tag(mc_source *source, const char *tag)
{
    const uint8_t *data;
    const size_t size = head_of(source, HEAD_SIZE, &data);
    size_t at = size >= 3 && memcmp(data, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    while (at < size && data[at] != 0 && strchr(" \t\r\n", data[at])) {
        at++;
    }
    return at < size && data[at] == '<' && holds(data, size, tag);
}

bool mc_is_web_page(mc_source *source)
{
    return has_tag(source, "<!doctype html") || has_tag(source, "<html") ||
           (has_tag(source, "<head>") && has_tag(source, "<title>"));
}

/* As object stores give it. */
bool mc_is_server_error(mc_source *source)
{
    return has_tag(source, "<Error>") && has_tag(source, "<Code>");
}

/* No control characters but those of layout. A disk that is filled with spaces or with E5 has none
 * either, so text must have lines of a bounded length, or else be mostly ASCII and never fill a
 * sector with one character. A unit is one byte, or two in UTF-16. */
static bool reads_as_text(const uint8_t *data, size_t size)
{
    const uint16_t mark = size >= 2 ? mc_be16(data) : 0;
    const size_t unit = mark == 0xFFFE || mark == 0xFEFF ? 2 : 1;
    size_t line = 0;
    size_t longest_line = 0;
    size_t repeats = 0;
    size_t beyond_ascii = 0;
    bool filled = false;
    for (size_t at = 0; at + unit <= size; at += unit) {
        const unsigned code = unit == 1        ? data[at]
                              : mark == 0xFEFF ? mc_be16(data + at)
                                               : mc_le16(data + at);
        if (code < ' ' && (code == 0 || !strchr("\b\t\n\v\f\r\x1A\x1B", (int)code))) {
            return false;
        }
        line = code == '\n' || code == '\r' ? 0 : line + unit;
        longest_line = line > longest_line ? line : longest_line;
        repeats = at > 0 && data[at] == data[at - 1] ? repeats + 1 : 1;
        filled |= repeats >= SECTOR_SIZE;
        beyond_ascii += code > 0x7F;
    }
    return longest_line < mc_min_size(size, MAX_LINE) || (!filled && beyond_ascii <= size / 4);
}

bool mc_is_plain_text(mc_source *source)
{
    const uint8_t *data;
    size_t size = head_of(source, MAX_LINE, &data);
    if (size == MAX_LINE && reads_as_text(data, size)) {
        size = head_of(source, MC_SOURCE_LOOK_AHEAD, &data);
    }
    return reads_as_text(data, size);
}
