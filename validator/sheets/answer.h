/* What a person may write under `value` other than a number. */
#ifndef MC_SHEETS_ANSWER_H
#define MC_SHEETS_ANSWER_H

#include "reference/containers/sheet/table.h"

/* Whether the text is one of `words`, which each stand between bars. Letter case is ignored. */
bool mc_is_among(const char *text, const char *words);

enum { MC_WORD_SIZE = 48 };

/* Copies the first word of the text, or "", and returns what follows it. Words are parted by
 * spaces, brackets, underscores and any of ",;:=". */
const char *mc_next_word(const char *text, char word[MC_WORD_SIZE]);

/* Whether any word of the text is among `words`. */
bool mc_has_word(const char *text, const char *words);

/* Nothing, or a dash. */
bool mc_answer_is_blank(const char *text);
bool mc_answer_is_not_applicable(const char *text);

/* Whether the text is one of the words for yes or no; `yes` tells which. */
bool mc_attestation_read(const char *text, bool *yes);

/* Digits alone, perhaps after a minus. */
bool mc_is_whole_number(const char *text);

/* Whether the field starts as a number does, and is no date or time of day. */
bool mc_looks_like_number(mc_field field);

/* That, or a yes or no. */
bool mc_looks_like_result(mc_field field);

#endif
