/* The labels of an ISO 1001 or IBM tape volume: where their fields lie, and how to read them. */
#ifndef MC_LABELS_H
#define MC_LABELS_H

#include "reference/containers/records.h"

enum { MC_LABEL_SIZE = 80, MC_LABEL_NAME_SIZE = 4 };

/* The block count has six digits, and then starts again. */
enum { MC_LABEL_BLOCK_COUNT_WRAP = 1000000 };

typedef enum mc_label_scheme {
    MC_LABELS_ISO, /* ISO 1001, ECMA-13 and ANSI X3.27, in ASCII */
    MC_LABELS_IBM  /* in EBCDIC */
} mc_label_scheme;

/* By the first three letters. The last three are the user's labels. */
typedef enum mc_label_kind {
    MC_NO_LABEL,
    MC_LABEL_VOL,
    MC_LABEL_HDR,
    MC_LABEL_EOF,
    MC_LABEL_EOV,
    MC_LABEL_UVL,
    MC_LABEL_UHL,
    MC_LABEL_UTL
} mc_label_kind;

typedef struct mc_label {
    mc_label_kind kind;
    unsigned number;              /* 1 to 9; 0 for a user's label, which needs none */
    char text[MC_LABEL_SIZE + 1]; /* in ASCII, whichever the scheme */
    uint8_t raw[MC_LABEL_SIZE];
} mc_label;

typedef enum mc_label_field {
    MC_LABEL_NAME,
    /* VOL1 */
    MC_LABEL_VOLUME_ID,
    MC_LABEL_ISO_OWNER,
    MC_LABEL_IBM_OWNER,
    MC_LABEL_VERSION,
    /* HDR1, EOF1 and EOV1 */
    MC_LABEL_FILE_ID,
    MC_LABEL_SET_ID,
    MC_LABEL_SECTION,
    MC_LABEL_SEQUENCE,
    MC_LABEL_GENERATION,
    MC_LABEL_CREATED,
    MC_LABEL_EXPIRES,
    MC_LABEL_ACCESS,
    MC_LABEL_BLOCK_COUNT,
    MC_LABEL_SYSTEM,
    MC_LABEL_IBM_MILLIONS,
    /* HDR2, EOF2 and EOV2 */
    MC_LABEL_FORMAT,
    MC_LABEL_BLOCK_LENGTH,
    MC_LABEL_RECORD_LENGTH,
    MC_LABEL_ISO_OFFSET,
    MC_LABEL_IBM_LARGE_BLOCK
} mc_label_field;

typedef struct mc_label_span {
    size_t first, last; /* positions count from 1 */
    const char *title;
} mc_label_span;

const mc_label_span *mc_label_span_of(mc_label_field field);

/* The first 80 bytes of a record. A mark, a bad record and a shorter one are MC_NO_LABEL. */
mc_label mc_label_read(mc_label_scheme scheme, const mc_record *record);

bool mc_label_is(const mc_label *label, mc_label_kind kind, unsigned number);

/* Whether a block that starts with VOL1 is that label, whatever follows it. Data can start so too,
 * so a longer block must have the label's form, and must not go on with another label, as the
 * blocked copy of a labelled tape does. */
bool mc_is_surely_vol1(mc_label_scheme scheme, const mc_record *record);

/* EOF or EOV, of any number. */
bool mc_label_is_trailer(const mc_label *label);

/* Writes a field without its trailing spaces into `text`, and returns `text`. */
const char *mc_label_text(const mc_label *label, mc_label_field field, char *text);
#define MC_LABEL_TEXT(label, field) mc_label_text(label, field, (char[MC_LABEL_SIZE + 1]){0})

/* False unless the field is all digits. */
bool mc_label_number(const mc_label *label, mc_label_field field, uint64_t *value);

/* Reads a trailer's block count, and cuts `blocks` to as many digits as the label has for it.
 * False unless the count is a number. */
bool mc_label_block_count(const mc_label *trailer, mc_label_scheme scheme, uint64_t *stated,
                          uint64_t *blocks);

/* As the HDR1 of a scratch volume is, after its name. */
bool mc_label_is_all_zeros(const mc_label *label);
bool mc_labels_agree(const mc_label *one, const mc_label *other, mc_label_field field);

/* Whether the record has the label's bytes where that field would be. It is quick. */
bool mc_record_repeats_field(const mc_record *record, const mc_label *label, mc_label_field field);

#endif
