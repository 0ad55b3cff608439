/* What an image says of itself: a comment, which is often the medium's label, and when it was
 * made. A reader fills in its input's caption at any time before its stream ends. */
#ifndef MC_CONTAINERS_CAPTION_H
#define MC_CONTAINERS_CAPTION_H

#include "reference/base/memory.h"

/* By the clock of the machine that made the image. The year is 0 where there is no date. */
typedef struct mc_date {
    unsigned year, month, day, hour, minute, second;
} mc_date;

/* Starts as {0}. */
typedef struct mc_caption {
    mc_buffer comment;     /* in the file's own bytes, with CR LF after each line */
    const char *code_page; /* of a comment that is not UTF-8, as iconv names it; NULL is CP437 */
    mc_date date;
} mc_caption;

/* Appends lines that end with CR LF, CR, LF or NUL. Blank ones at either end are left out. */
bool mc_caption_add(mc_caption *caption, const void *text, size_t size, mc_error *error);

/* Returns false, and changes nothing, for a date that no calendar has. */
bool mc_caption_set_date(mc_caption *caption, mc_date date);

/* The same from the seconds since 1970, as UTC. 0 is no date. */
bool mc_caption_set_time(mc_caption *caption, uint64_t seconds);

/* Writes the comment as one line of UTF-8 without control characters, and returns `text`. Lines
 * are parted by " / ", and a comment that does not fit ends with "...". `size` is at least 8. */
const char *mc_caption_comment(const mc_caption *caption, char *text, size_t size);

/* Writes "1985-03-15 17:05:00", or "" without a date, and returns `text`. */
const char *mc_caption_date(const mc_caption *caption, char *text, size_t size);

#endif
