/* Splits a Value Change Dump into tokens. Lines mean nothing in the format. */
#include "reference/containers/capture/vcd.h"

#include <string.h>

enum { WINDOW_BYTES = 1 << 16, MAX_TOKEN_BYTES = 1 << 20 };

static bool is_space(uint8_t character)
{
    return character <= ' ';
}

/* Moves the window on to the first unused byte. False where that brings nothing new. */
static bool slide(mc_vcd_scanner *scanner)
{
    const size_t kept = scanner->size - scanner->used;
    mc_source_skip(scanner->source, scanner->used);
    scanner->offset = mc_source_offset(scanner->source);
    scanner->size = mc_source_peek(scanner->source, kept + WINDOW_BYTES, &scanner->window);
    scanner->used = 0;
    const uint8_t *const zero = memchr(scanner->window + kept, 0, scanner->size - kept);
    if (zero && !scanner->has_zeros) {
        scanner->has_zeros = true;
        scanner->zeros_at = scanner->offset + (uint64_t)(zero - scanner->window);
    }
    return scanner->size > kept;
}

bool mc_vcd_next(mc_vcd_scanner *scanner, mc_vcd_token *token, mc_error *error)
{
    for (bool more = true;; more = slide(scanner)) {
        size_t start = scanner->used;
        while (start < scanner->size && is_space(scanner->window[start])) {
            start++;
        }
        size_t end = start;
        while (end < scanner->size && !is_space(scanner->window[end])) {
            end++;
        }
        scanner->used = start;
        if (end - start > MAX_TOKEN_BYTES) {
            return MC_ERROR_AT(error, MC_ERROR_LIMIT, scanner->offset + start,
                               "a word of more than %d characters", MAX_TOKEN_BYTES);
        }
        if (!more && end == start) {
            return false;
        }
        if (end < scanner->size || !more) {
            *token = (mc_vcd_token){(const char *)scanner->window + start, end - start,
                                    scanner->offset + start, end == scanner->size};
            scanner->used = end;
            return true;
        }
    }
}

bool mc_vcd_token_is(const mc_vcd_token *token, const char *word)
{
    return token->size == strlen(word) && memcmp(token->text, word, token->size) == 0;
}

bool mc_vcd_section(mc_vcd_scanner *scanner, char *text, size_t size, mc_error *error)
{
    const uint64_t offset = scanner->offset + scanner->used;
    size_t length = 0;
    text[0] = '\0';
    mc_vcd_token token;
    while (mc_vcd_next(scanner, &token, error)) {
        if (mc_vcd_token_is(&token, "$end")) {
            return true;
        }
        if (length + token.size + 2 <= size) {
            if (length > 0) {
                text[length++] = ' ';
            }
            memcpy(text + length, token.text, token.size);
            length += token.size;
            text[length] = '\0';
        }
    }
    return MC_ERROR_AT(error, MC_ERROR_CUT, offset, "the file ends inside a section, before $end");
}
