#include "reference/base/text.h"

#include "reference/base/bytes.h"

#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

const char *mc_format(char *text, size_t size, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    vsnprintf(text, size, format, values);
    va_end(values);
    return text;
}

void mc_append(char *text, size_t size, const char *format, ...)
{
    const size_t used = strlen(text);
    va_list values;
    va_start(values, format);
    vsnprintf(text + used, size - used, format, values);
    va_end(values);
}

/* Controls, the characters that XML forbids, and those that reorder or break a line. */
static bool is_unsafe(uint32_t code)
{
    return code < 0x20 || (code >= 0x7F && code < 0xA0) || (code >= 0x2028 && code <= 0x202E) ||
           (code >= 0x2066 && code <= 0x2069) || (code >= 0xD800 && code <= 0xDFFF) ||
           code == 0xFFFE || code == 0xFFFF || code > 0x10FFFF;
}

/* The length of the safe UTF-8 character at `text`, or 0. */
static size_t safe_length(const uint8_t *text, size_t left)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    if (text[0] < 0x80) {
        return is_unsafe(text[0]) ? 0 : 1;
    }
    const size_t length = text[0] >= 0xF0 ? 4 : text[0] >= 0xE0 ? 3 : 2;
    if (text[0] < 0xC0 || text[0] >= 0xF8 || length > left) {
        return 0;
    }
    uint32_t code = text[0] & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((text[i] & 0xC0) != 0x80) {
            return 0;
        }
        code = code << 6 | (text[i] & 0x3FU);
    }
    return code < least[length] || is_unsafe(code) ? 0 : length;
}

char *mc_text_clean(const char *text, size_t size, bool keep_line_ends)
{
    char *const clean = malloc(4 * size + 1);
    if (!clean) {
        return NULL;
    }
    const uint8_t *const bytes = (const uint8_t *)text;
    size_t used = 0;
    for (size_t at = 0; at < size;) {
        const size_t length =
            keep_line_ends && bytes[at] == '\n' ? 1 : safe_length(bytes + at, size - at);
        if (length == 0) {
            used += (size_t)snprintf(clean + used, 5, "\\x%02X", bytes[at++]);
        }
        for (size_t i = 0; i < length; i++) {
            clean[used++] = text[at++];
        }
    }
    clean[used] = '\0';
    return clean;
}

bool mc_starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

bool mc_ends_with(const char *text, const char *end)
{
    const size_t length = strlen(text);
    const size_t end_length = strlen(end);
    return length >= end_length && strcasecmp(text + length - end_length, end) == 0;
}

const char *mc_plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

int mc_word_index(const char *words, char separator, const char *word)
{
    const size_t length = strlen(word);
    for (int index = 0; *words != '\0'; index++) {
        const char *const end = strchrnul(words, separator);
        if ((size_t)(end - words) == length && memcmp(words, word, length) == 0) {
            return index;
        }
        words = *end != '\0' ? end + 1 : end;
    }
    return -1;
}

bool mc_parse_integer(const char *text, int64_t *value)
{
    const char *const digits = text + (*text == '-' || *text == '+');
    if (!isdigit((unsigned char)digits[0])) {
        return false;
    }
    char *end;
    errno = 0;
    *value = strtoll(text, &end, strncasecmp(digits, "0x", 2) == 0 ? 16 : 10);
    return errno == 0 && *end == '\0';
}

bool mc_parse_number(const char *text, double *value)
{
    if (*text == '\0' || text[strspn(text, "0123456789+-.eE")] != '\0') {
        return false;
    }
    char *end;
    *value = strtod(text, &end);
    return *end == '\0' && isfinite(*value);
}

bool mc_parse_bool(const char *text, bool *value)
{
    static const char *const words[] = {"false", "true", "no", "yes", "off", "on", "0", "1"};
    for (size_t i = 0; i < MC_COUNT(words); i++) {
        if (strcasecmp(text, words[i]) == 0) {
            *value = i % 2 == 1;
            return true;
        }
    }
    return false;
}

enum { LONGEST_WORD = 96 };

static bool same_letter(char a, char b)
{
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* Insertions, deletions, changes and swaps of neighbours, without regard to letter case. */
static size_t edit_distance(const char *a, const char *b)
{
    const size_t a_length = strnlen(a, LONGEST_WORD);
    const size_t b_length = strnlen(b, LONGEST_WORD);
    size_t rows[3][LONGEST_WORD + 1] = {{0}};
    for (size_t j = 0; j <= b_length; j++) {
        rows[0][j] = j;
    }
    for (size_t i = 1; i <= a_length; i++) {
        size_t *const row = rows[i % 3];
        const size_t *const above = rows[(i - 1) % 3];
        row[0] = i;
        for (size_t j = 1; j <= b_length; j++) {
            row[j] = mc_min_size(mc_min_size(above[j], row[j - 1]) + 1,
                                 above[j - 1] + !same_letter(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1])) {
                row[j] = mc_min_size(row[j], rows[(i - 2) % 3][j - 2] + 1);
            }
        }
    }
    return rows[a_length % 3][b_length];
}

void mc_nearest_offer(mc_nearest *nearest, const char *candidate)
{
    size_t distance = edit_distance(nearest->typed, candidate);
    if (distance > 2 && strlen(nearest->typed) >= 3 && strcasestr(candidate, nearest->typed)) {
        distance = 2;
    }
    if (!nearest->best || distance < nearest->distance) {
        nearest->best = candidate;
        nearest->distance = distance;
    }
}

const char *mc_nearest_hint(const mc_nearest *nearest, char *text, size_t size)
{
    text[0] = '\0';
    if (nearest->best && nearest->distance <= (strlen(nearest->typed) + 1) / 2) {
        mc_format(text, size, "; did you mean '%s'?", nearest->best);
    }
    return text;
}
