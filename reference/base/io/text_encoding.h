/* Text in the encodings that spreadsheets save, turned into UTF-8. */
#ifndef MC_BASE_IO_TEXT_ENCODING_H
#define MC_BASE_IO_TEXT_ENCODING_H

#include "reference/base/io/source.h"

/* The rest of `source`, which is borrowed. UTF-16 and UTF-32 are known by their byte-order mark or
 * their zero bytes, and recoded. Anything else is handed on as it is. The mark is left out. */
mc_source *mc_recode_wide(mc_source *source, mc_error *error);

/* Recodes short texts that may be in a code page. */
typedef struct mc_recoder mc_recoder;

/* `code_page` is a name that iconv knows; any other is an MC_ERROR_USAGE. */
mc_recoder *mc_recoder_create(const char *code_page, mc_error *error);
void mc_recoder_free(mc_recoder *recoder);

/* Leaves valid UTF-8 alone. Otherwise it points `*text` at a recoded copy, which lasts until the
 * next call, and in which a byte that the code page lacks is a question mark. */
bool mc_recode(mc_recoder *recoder, char **text, size_t *size, mc_error *error);

#endif
