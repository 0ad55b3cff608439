/* The text of a capture in CSV, however it was saved: it is given in UTF-8, with LF after a line.
 */
#ifndef MC_CONTAINERS_CAPTURE_CSV_CAPTURE_TEXT_H
#define MC_CONTAINERS_CAPTURE_CSV_CAPTURE_TEXT_H

#include "reference/base/io/source.h"

typedef struct mc_capture_text {
    mc_source *source; /* to be read: the file itself where nothing need change */
    mc_source *recoded, *relined;
} mc_capture_text;

/* Borrows `file`. Close `text` whether or not this succeeds. */
bool mc_capture_text_open(mc_capture_text *text, mc_source *file, mc_error *error);
void mc_capture_text_close(mc_capture_text *text);

/* What `bid` offers for the text of the first `bytes` of `file`, of which none is used up. */
int mc_capture_text_probe(mc_source *file, size_t bytes, int (*bid)(mc_source *text));

#endif
