/* The marks in a string of windows, with the fields after them and the gaps before them. */
#ifndef MC_FLOPPY_READ_FIELD_H
#define MC_FLOPPY_READ_FIELD_H

#include "reference/base/bits.h"
#include "reference/floppy/format/profile.h"

typedef enum mc_floppy_field_kind {
    MC_FLOPPY_FIELD_INDEX,
    MC_FLOPPY_FIELD_IDENTIFIER,
    MC_FLOPPY_FIELD_BLOCK,
    MC_FLOPPY_FIELD_STRAY /* a data mark with no identifier before it */
} mc_floppy_field_kind;

/* From the end of the field before to the first of a mark's zeros. */
typedef struct mc_floppy_gap {
    size_t windows;
    size_t filled; /* the gap bytes that it ends with */
    bool even;     /* whole bytes, all alike and rightly clocked: it has no write splice */
} mc_floppy_gap;

/* Positions are in windows. */
typedef struct mc_floppy_field {
    mc_floppy_field_kind kind;
    mc_floppy_gap gap;
    size_t start; /* after the zeros */
    size_t mark;  /* of the mark's last byte */
    size_t end;   /* after the EDC */
    unsigned zeros, syncs;
    unsigned starred; /* of the syncs, those that lack the right transition */
    bool unclocked;   /* the input does not show the clocks of its mark */
    bool spoilt;      /* some of the syncs are other bytes */
    bool misclocked;  /* nothing in the mark is starred, so only the EDC shows that it is one */
    bool rx02;        /* a block of double density on an FM track; see rx02.h */
    uint8_t byte;
    uint32_t offset, size; /* of the content, among the bytes of all fields */
    uint16_t edc, right_edc;
    unsigned violations; /* clocks that are there or missing against the code */
    bool cut;            /* by the end of the windows; it has no content */
} mc_floppy_field;

/* Starts as {0}, and may be used again. */
typedef struct mc_floppy_fields {
    mc_floppy_field *items;
    size_t count, capacity;
    mc_buffer bytes;
    uint64_t work; /* that it took to find and read them; see work_limit.h */
} mc_floppy_fields;

/* What fields are read from. */
typedef struct mc_floppy_windows {
    const mc_bits *bits;
    mc_modulation modulation;
    const mc_crc *crc;
    const mc_floppy_profile *profile;
} mc_floppy_windows;

static inline const mc_floppy_track_format *mc_floppy_format_of(const mc_floppy_windows *windows)
{
    return windows->profile->formats[windows->modulation];
}

/* The data bits of up to four bytes' windows: the fast twin of mc_floppy_demodulate_plain(). */
static inline uint32_t mc_floppy_demodulate(uint64_t windows)
{
    windows &= 0x5555555555555555U;
    windows = (windows | windows >> 1) & 0x3333333333333333U;
    windows = (windows | windows >> 2) & 0x0F0F0F0F0F0F0F0FU;
    windows = (windows | windows >> 4) & 0x00FF00FF00FF00FFU;
    windows = (windows | windows >> 8) & 0x0000FFFF0000FFFFU;
    return (uint32_t)(windows | windows >> 16);
}

void mc_floppy_fields_free(mc_floppy_fields *fields);

static inline bool mc_floppy_field_good(const mc_floppy_field *field)
{
    return field->size > 0 && field->edc == field->right_edc;
}

static inline bool mc_floppy_gap_intact(const mc_floppy_gap *gap)
{
    return gap->even && gap->filled * MC_FLOPPY_BYTE == gap->windows;
}

mc_address mc_floppy_address_of(const mc_floppy_fields *fields, const mc_floppy_field *field);

/* Reads `size` bytes from window `at` on, and returns the number of violations among them. */
unsigned mc_floppy_read_bytes(const mc_floppy_windows *windows, size_t at, uint8_t *data,
                              size_t size);

/* Reads `size` bytes and an EDC after the field's mark. They go after the content of `bytes`, which
 * must have the room, and whose size is not changed. */
void mc_floppy_read_content(const mc_floppy_windows *windows, const mc_buffer *bytes, uint32_t size,
                            mc_floppy_field *field);

/* The windows from `from` up to `end` that belong to no gap byte, in whatever phase. */
size_t mc_floppy_unfilled(const mc_floppy_windows *windows, size_t from, size_t end);

#endif
