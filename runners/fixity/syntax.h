/* The lines of a checksum list, and how a list is told from other files. */
#ifndef MC_RUNNERS_FIXITY_SYNTAX_H
#define MC_RUNNERS_FIXITY_SYNTAX_H

#include "runners/fixity/hashes.h"

enum { MC_MAX_LIST_LINE = 9000, MC_LIST_HEAD_SIZE = 4096 };

/* Set `source`, which gives UTF-8 or a code page, and zero the rest. */
typedef struct mc_lines {
    mc_source *source;
    uint64_t number;
    bool garbled; /* the line holds a NUL or is too long, and `text` is only a part of it */
    char text[MC_MAX_LIST_LINE + 1];
} mc_lines;

/* A line ends with LF, CR LF or CR. */
bool mc_lines_next(mc_lines *lines);

typedef enum mc_line_kind {
    MC_LINE_COMMENT, /* or blank */
    MC_LINE_ENTRY,
    MC_LINE_OTHER_HASH, /* an entry in BSD form, of a hash function that we lack */
    MC_LINE_SPOILT,     /* no entry, yet it starts as one does */
    MC_LINE_OTHER_FORM, /* text with what may be a checksum in it */
    MC_LINE_PROSE
} mc_line_kind;

typedef struct mc_list_entry {
    mc_algorithm algorithm;
    char digits[MC_MAX_HASH_DIGITS + 1]; /* in lower case */
    char name[MC_MAX_LIST_LINE + 1];     /* "" after a checksum that stands alone */
    bool exact;                          /* in the very form that the GNU or BSD tools write */
} mc_list_entry;

mc_line_kind mc_parse_list_line(const mc_lines *lines, mc_list_entry *entry);

typedef enum mc_list_name {
    MC_NAME_OF_NO_LIST,
    MC_NAME_OF_SOME_LIST, /* such as checksums.txt, which may hold anything */
    MC_NAME_OF_LIST,      /* such as SHA256SUMS */
    MC_NAME_OF_OTHER_LIST /* such as B2SUMS, whose lines look like those of SHA-512 */
} mc_list_name;

mc_list_name mc_list_name_of(const char *path);

/* Whether the first bytes of a file are those of a list. Any text will do if it is `named` as one.
 */
bool mc_starts_as_list(const uint8_t *head, size_t size, bool named);

#endif
