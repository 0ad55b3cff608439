/* The marks in a string of windows, with the fields after them and the gaps before them. */
#ifndef MC_ISO7065_FIELDS_H
#define MC_ISO7065_FIELDS_H

#include "reference/base/bits.h"
#include "reference/iso7065/format.h"

typedef enum mc_iso7065_field_kind {
    MC_ISO7065_FIELD_INDEX,
    MC_ISO7065_FIELD_IDENTIFIER,
    MC_ISO7065_FIELD_BLOCK,
    MC_ISO7065_FIELD_STRAY /* a data mark with no identifier before it */
} mc_iso7065_field_kind;

/* From the end of the field before to the first of a mark's zeros. */
typedef struct mc_iso7065_gap {
    size_t windows;
    size_t filled; /* the gap bytes that it ends with */
    bool even;     /* whole bytes, all alike and rightly clocked: it has no write splice */
} mc_iso7065_gap;

/* Places are in windows. */
typedef struct mc_iso7065_field {
    mc_iso7065_field_kind kind;
    mc_iso7065_gap gap;
    size_t start; /* after the zeros */
    size_t mark;  /* of the mark's last byte */
    size_t end;   /* after the EDC */
    unsigned zeros, syncs;
    unsigned starred; /* of the syncs, those that lack the right transition */
    bool misclocked;  /* nothing in the mark is starred, so only the EDC shows that it is one */
    uint8_t byte;
    uint32_t offset, size; /* of the content, among the bytes of all fields */
    uint16_t edc, right_edc;
    unsigned violations; /* clocks that are there or missing against the code */
    bool cut;            /* by the end of the windows; it has no content */
} mc_iso7065_field;

/* Starts as {0}, and may be used again. */
typedef struct mc_iso7065_fields {
    mc_iso7065_field *items;
    size_t count, capacity;
    mc_buffer bytes;
} mc_iso7065_fields;

/* What fields are read from. */
typedef struct mc_iso7065_windows {
    const mc_bits *bits;
    mc_modulation modulation;
    const mc_crc *crc;
} mc_iso7065_windows;

/* The farthest, in bytes, that a data mark is looked for after an identifier. */
enum { MC_ISO7065_REACH = 120 };

bool mc_iso7065_find_fields(const mc_iso7065_windows *windows, mc_iso7065_fields *fields,
                            mc_error *error);
void mc_iso7065_fields_free(mc_iso7065_fields *fields);

static inline bool mc_iso7065_field_good(const mc_iso7065_field *field)
{
    return field->size > 0 && field->edc == field->right_edc;
}

static inline bool mc_iso7065_gap_intact(const mc_iso7065_gap *gap)
{
    return gap->even && gap->filled * MC_ISO7065_BYTE == gap->windows;
}

mc_address mc_iso7065_address_of(const mc_iso7065_fields *fields, const mc_iso7065_field *field);

/* Reads `size` bytes from window `at` on, and returns the number of violations among them. */
unsigned mc_iso7065_read_bytes(const mc_iso7065_windows *windows, size_t at, uint8_t *data,
                               size_t size);

/* The windows from `from` up to `end` that belong to no gap byte, in whatever phase. */
size_t mc_iso7065_unfilled(const mc_iso7065_windows *windows, size_t from, size_t end);

#endif
