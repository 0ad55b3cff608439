/* Short texts: formatting, cleaning, and finding the word that a user meant. */
#ifndef MC_BASE_TEXT_H
#define MC_BASE_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define MC_PRINTF(format_at, first_at) __attribute__((format(printf, format_at, first_at)))
#define MC_COUNT(array) (sizeof(array) / sizeof((array)[0]))

enum { MC_TEXT_SIZE = 400 };

/* Formats into `text`, cutting what does not fit, and returns `text`. */
const char *mc_format(char *text, size_t size, const char *format, ...) MC_PRINTF(3, 4);

/* A formatted text that lives until the end of the enclosing block. */
#define MC_TEXT(...) mc_format((char[MC_TEXT_SIZE]){0}, MC_TEXT_SIZE, __VA_ARGS__)

/* Adds to the end of the string in `text`, cutting what does not fit. */
void mc_append(char *text, size_t size, const char *format, ...) MC_PRINTF(3, 4);

/* A new string of valid UTF-8 that is safe in XML and on a terminal: control characters and
 * bytes that are not UTF-8 become \xNN. Returns NULL when memory runs out. */
char *mc_text_clean(const char *text, size_t size, bool keep_line_ends);

bool mc_starts_with(const char *text, const char *start);

/* Letter case is ignored. */
bool mc_ends_with(const char *text, const char *end);

/* "" for one, else "s". */
const char *mc_plural(uint64_t count);

/* The place, from 0, of `word` among `words`, which `separator` parts; or -1. */
int mc_word_index(const char *words, char separator, const char *word);

/* A whole number, decimal or 0x hexadecimal, and nothing else. */
bool mc_parse_integer(const char *text, int64_t *value);

/* A finite number with a decimal point and perhaps an exponent, and nothing else. */
bool mc_parse_number(const char *text, double *value);

/* true, yes, on, 1 and their opposites, in any letter case. */
bool mc_parse_bool(const char *text, bool *value);

/* Finds the nearest of some words: set `typed`, zero the rest, and offer each candidate. */
typedef struct mc_nearest {
    const char *typed;
    const char *best;
    size_t distance;
} mc_nearest;

void mc_nearest_offer(mc_nearest *nearest, const char *candidate);

/* Writes "; did you mean 'best'?" into `text`, or "" if nothing was near, and returns `text`. */
const char *mc_nearest_hint(const mc_nearest *nearest, char *text, size_t size);
#define MC_HINT(nearest) mc_nearest_hint(nearest, (char[MC_TEXT_SIZE]){0}, MC_TEXT_SIZE)

#endif
