#include "runners/fixity/syntax.h"

#include "reference/base/bytes.h"
#include "reference/base/io/files.h"
#include "reference/base/io/text_encoding.h"

#include <ctype.h>
#include <limits.h>
#include <string.h>

enum { MIN_SPOILT_DIGITS = 15, MAX_TAG_LENGTH = 16, MAX_TITLE_LINES = 3 };

static const char hex_digits[] = "0123456789abcdefABCDEF";
static const char blanks[] = " \t";

bool mc_lines_next(mc_lines *lines)
{
    size_t length = 0;
    const uint8_t *data;
    if (mc_source_at_end(lines->source)) {
        return false;
    }
    lines->number++;
    lines->garbled = false;
    for (size_t size; (size = mc_source_peek(lines->source, 1, &data)) > 0;) {
        size_t at = 0;
        for (; at < size && data[at] != '\n' && data[at] != '\r'; at++) {
            if (data[at] == '\0' || length == MC_MAX_LIST_LINE) {
                lines->garbled = true;
            } else {
                lines->text[length++] = (char)data[at];
            }
        }
        const bool carriage_return = at < size && data[at] == '\r';
        mc_source_skip(lines->source, mc_min_size(at + 1, size));
        if (carriage_return && mc_source_peek(lines->source, 1, &data) > 0 && *data == '\n') {
            mc_source_skip(lines->source, 1);
        }
        if (at < size) {
            break;
        }
    }
    lines->text[length] = '\0';
    return true;
}

static bool take_digits(mc_list_entry *entry, const char *digits, size_t count)
{
    entry->algorithm = mc_algorithm_of_digits(count);
    if (entry->algorithm == MC_ALGORITHM_COUNT) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        entry->digits[i] = (char)tolower((unsigned char)digits[i]);
    }
    entry->digits[count] = '\0';
    return true;
}

static bool take_name(mc_list_entry *entry, const char *name, const char *end, bool escaped)
{
    static const char letters[] = "\\nr";
    char *out = entry->name;
    for (; name < end; name++) {
        if (escaped && *name == '\\') {
            const char *const letter = ++name < end ? strchr(letters, *name) : NULL;
            if (!letter) {
                return false;
            }
            *out++ = "\\\n\r"[letter - letters];
        } else {
            *out++ = *name;
        }
    }
    *out = '\0';
    return true;
}

/* "DIGITS  NAME" or "DIGITS *NAME"; other programs put any blanks between the two. */
static bool parse_gnu(const char *text, bool escaped, mc_list_entry *entry)
{
    const size_t count = strspn(text, hex_digits);
    const char *name = text + count;
    const size_t gap = strspn(name, blanks);
    entry->exact = name[0] == ' ' && (name[1] == ' ' || name[1] == '*') && name[2] != '\0';
    const bool parted = gap > 0 || *name == '\0';
    name += entry->exact ? 2 : gap + (name[gap] == '*');
    return parted && take_digits(entry, text, count) &&
           take_name(entry, name, name + strlen(name), escaped);
}

/* "TAG (NAME) = DIGITS"; OpenSSL leaves out the first two spaces. */
static mc_line_kind parse_bsd(const char *text, bool escaped, mc_list_entry *entry)
{
    const size_t tag = strcspn(text, " (");
    const char *const open = text + tag + strspn(text + tag, blanks);
    const char *const close = strrchr(text, ')');
    if (tag == 0 || tag > MAX_TAG_LENGTH || *open != '(' || !close || close <= open + 1) {
        return MC_LINE_PROSE;
    }
    const char *const sign = close + 1 + strspn(close + 1, blanks);
    if (*sign != '=') {
        return MC_LINE_PROSE;
    }
    const char *const digits = sign + 1 + strspn(sign + 1, blanks);
    const size_t count = strspn(digits, hex_digits);
    const mc_algorithm algorithm = mc_algorithm_of_name(text, tag);
    const bool ends = count > 0 && digits[count + strspn(digits + count, blanks)] == '\0';
    if (algorithm == MC_ALGORITHM_COUNT) {
        return ends ? MC_LINE_OTHER_HASH : MC_LINE_PROSE;
    }
    entry->exact = true;
    return ends && take_digits(entry, digits, count) && entry->algorithm == algorithm &&
                   take_name(entry, open + 1, close, escaped)
               ? MC_LINE_ENTRY
               : MC_LINE_SPOILT;
}

static bool holds_digits(const char *text, size_t length)
{
    size_t run = 0;
    for (size_t i = 0; i < length && run < MIN_SPOILT_DIGITS; i++) {
        run = isxdigit((unsigned char)text[i]) ? run + 1 : 0;
    }
    return run == MIN_SPOILT_DIGITS;
}

mc_line_kind mc_parse_list_line(const mc_lines *lines, mc_list_entry *entry)
{
    /* Lists that were joined have byte-order marks within, and DOS ends a text with 1A. */
    const char *text = lines->text + (mc_starts_with(lines->text, "\xEF\xBB\xBF") ? 3 : 0);
    text += strspn(text, " \t\x1A");
    if (lines->garbled) {
        return MC_LINE_SPOILT;
    }
    if (*text == '\0' || *text == '#' || *text == ';') {
        return MC_LINE_COMMENT;
    }
    const bool escaped = *text == '\\';
    if (parse_gnu(text + escaped, escaped, entry)) {
        return MC_LINE_ENTRY;
    }
    const mc_line_kind kind = parse_bsd(text + escaped, escaped, entry);
    if (kind != MC_LINE_PROSE || !holds_digits(text, strlen(text))) {
        return kind;
    }
    return holds_digits(text, strcspn(text, " \t:,;=/")) ? MC_LINE_SPOILT : MC_LINE_OTHER_FORM;
}

/* `word` is in lower case, and loses an ending "sum" or "sums". */
static mc_list_name kind_of_word(char *word)
{
    const size_t ending = mc_ends_with(word, "sums") ? 4 : mc_ends_with(word, "sum") ? 3 : 0;
    const size_t length = strlen(word) - ending;
    word[length] = '\0';
    if (mc_algorithm_of_name(word, length) != MC_ALGORITHM_COUNT ||
        (ending > 0 && strcmp(word, "sha") == 0)) {
        return MC_NAME_OF_LIST;
    }
    if (mc_word_index("blake2 blake2b blake2s blake3 sha3 sha3-224 sha3-256 sha3-384 sha3-512 "
                      "sha512-256 sm3 rmd160 ripemd160 whirlpool xxh128 md4 sfv",
                      ' ', word) >= 0 ||
        (ending > 0 && mc_word_index("b2 b3", ' ', word) >= 0)) {
        return MC_NAME_OF_OTHER_LIST;
    }
    return ending > 0 && strcmp(word, "check") == 0 ? MC_NAME_OF_SOME_LIST : MC_NAME_OF_NO_LIST;
}

mc_list_name mc_list_name_of(const char *path)
{
    char name[NAME_MAX + 1];
    mc_format(name, sizeof name, "%s", mc_base_name(path));
    for (char *at = name; *at != '\0'; at++) {
        *at = (char)tolower((unsigned char)*at);
    }
    if (mc_starts_with(name, "._")) { /* macOS keeps another file's attributes there */
        return MC_NAME_OF_NO_LIST;
    }
    const bool text = mc_ends_with(name, ".txt");
    name[strlen(name) - (text ? 4 : 0)] = '\0';
    char *const dot = strrchr(name, '.');
    char *word = dot ? dot + 1 : name;
    word += mc_starts_with(word, "manifest-") ? 9 : mc_starts_with(word, "tagmanifest-") ? 12 : 0;
    const bool plural = mc_ends_with(word, "sums"); /* md5sum may be the program */
    const mc_list_name kind = kind_of_word(word);
    return kind == MC_NAME_OF_LIST && word == name && !plural ? MC_NAME_OF_SOME_LIST : kind;
}

/* Cards and listings of decimal machines have long numbers too. An MD5 checksum has fewer than
 * three letters once in 15 000, and then the list's next line tells. */
static bool has_letters(const char *digits)
{
    enum { MIN_LETTERS = 3 };
    size_t letters = 0;
    for (; *digits != '\0'; digits++) {
        letters += *digits >= 'a';
    }
    return letters >= MIN_LETTERS;
}

bool mc_starts_as_list(const uint8_t *head, size_t size, bool named)
{
    mc_error ignored = {0};
    mc_source *const bytes = mc_source_of_memory(head, size, &ignored);
    mc_lines lines = {.source = bytes ? mc_recode_wide(bytes, &ignored) : NULL};
    mc_list_entry entry;
    bool list = false;
    for (unsigned others = 0; lines.source && !lines.garbled && mc_lines_next(&lines);) {
        if (!list && others <= MAX_TITLE_LINES) {
            const mc_line_kind kind = mc_parse_list_line(&lines, &entry);
            list = named || (kind == MC_LINE_ENTRY && entry.exact && has_letters(entry.digits));
            others += kind != MC_LINE_COMMENT;
        }
    }
    mc_source_close(lines.source);
    mc_source_close(bytes);
    return list && !lines.garbled; /* an image's comment may quote a checksum */
}
