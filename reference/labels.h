/* The labels of an ISO 1001 or IBM tape volume: where their fields lie, and how to read them. */
#ifndef MC_LABELS_H
#define MC_LABELS_H

#include "reference/containers/records.h"

enum { MC_LABEL_SIZE = 80 };

typedef enum mc_label_scheme {
    MC_LABELS_ISO, /* ISO 1001, ECMA-13 and ANSI X3.27, in ASCII */
    MC_LABELS_IBM  /* in EBCDIC */
} mc_label_scheme;

/* In ASCII, whichever the scheme. */
typedef struct mc_label {
    char text[MC_LABEL_SIZE + 1];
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

/* The first 80 bytes of a record. False for a mark or a shorter record. */
bool mc_label_read(mc_label *label, mc_label_scheme scheme, const mc_record *record);

/* Writes a field without its trailing spaces into `text`, and returns `text`. */
const char *mc_label_text(const mc_label *label, mc_label_field field, char *text);
#define MC_LABEL_TEXT(label, field) mc_label_text(label, field, (char[MC_LABEL_SIZE + 1]){0})

/* False unless the field is all digits. */
bool mc_label_number(const mc_label *label, mc_label_field field, uint64_t *value);
bool mc_labels_agree(const mc_label *one, const mc_label *other, mc_label_field field);

#endif
