/* What `inspect` shows of a recording: a list of all that it holds, or one block or track at each
 * stage of its decoding.
 *
 * A standard's inspector runs its tolerant decoder, and lists an entry for each thing that it
 * meets. Where that entry is the one that was asked for, the inspector goes on to show its stages,
 * from the medium toward the data, each as a few rows. It describes, and judges nothing. */
#ifndef MC_INSPECTION_INSPECTION_H
#define MC_INSPECTION_INSPECTION_H

#include "reference/base/error.h"

typedef enum mc_choice_kind {
    MC_CHOICE_NONE,   /* the list of everything */
    MC_CHOICE_BLOCK,  /* by the number that the list and the findings give it */
    MC_CHOICE_TRACK,  /* a disk's cylinder and side, or a helical track */
    MC_CHOICE_RECORD, /* a tape's data records, from 1: this run only finds its block */
} mc_choice_kind;

typedef struct mc_choice {
    mc_choice_kind kind;
    uint64_t number;
    uint32_t side;
} mc_choice;

#define MC_BLOCK_CHOICE(number) ((mc_choice){MC_CHOICE_BLOCK, number})
#define MC_TRACK_CHOICE(number, side) ((mc_choice){MC_CHOICE_TRACK, number, side})

typedef enum mc_entry_state {
    MC_ENTRY_NO_STATE, /* of a gap, or of anything else that holds no data */
    MC_ENTRY_GOOD,
    MC_ENTRY_CORRECTED,
    MC_ENTRY_BAD
} mc_entry_state;

typedef struct mc_entry {
    const char *kind;  /* in the standard's words, such as "data block" or "gap" */
    const char *where; /* as a finding names it */
    mc_choice choice;  /* that shows its stages; {0} where it has none */
    const char *unit;  /* of the next two, such as "mm"; NULL where they are not known */
    double position, length;
    uint64_t bytes; /* of user data */
    mc_entry_state state;
    const char *note; /* or NULL */
} mc_entry;

typedef enum mc_row_kind {
    MC_ROW_VALUE,      /* `found` */
    MC_ROW_CHECK,      /* `found` as recorded, and `other` as computed */
    MC_ROW_CORRECTION, /* `found` as read, and `other` as corrected */
    MC_ROW_BITS,       /* `count` bits of `data` from `from`, to be read in groups of `group` */
    MC_ROW_BYTES       /* `count` bytes of `data` */
} mc_row_kind;

typedef struct mc_row {
    mc_row_kind kind;
    const char *name;
    const char *clause; /* NULL for that of the stage */
    const char *found, *other;
    const uint8_t *data;
    size_t from, count;
    unsigned group;
} mc_row;

/* A stage belongs to the last entry, and a row to the last stage. A writer keeps its own error. */
typedef struct mc_inspection_writer {
    void *state;
    void (*entry)(void *state, const mc_entry *entry);
    void (*stage)(void *state, const char *name, const char *clause);
    void (*row)(void *state, const mc_row *row);
} mc_inspection_writer;

/* Starts as {0} but for the first three. */
typedef struct mc_inspection {
    mc_choice choice;
    const mc_inspection_writer *writers;
    size_t writer_count;

    bool found;             /* the choice has been met */
    mc_choice first, last;  /* that were met of the kind that is chosen */
    uint64_t records;       /* so far */
    mc_choice record_start; /* where the chosen record begins */
} mc_inspection;

/* Lists the entry. Returns whether it is the chosen one, whose stages are then to be shown. */
bool mc_list_entry(mc_inspection *self, const mc_entry *entry);

/* For an inspector that must know this before it can list the entry, or after. */
bool mc_is_chosen(const mc_inspection *self, mc_choice choice);

/* Call for each data record that `decode` would give, good or bad, with the place where it begins.
 */
void mc_note_record(mc_inspection *self, mc_choice start);

/* --- The stages of the chosen entry. The clause of a row may be NULL. --- */

void mc_show_stage(mc_inspection *self, const char *name, const char *clause);
void mc_show_value(mc_inspection *self, const char *name, const char *clause, const char *format,
                   ...) MC_PRINTF(4, 5);

/* Equal texts agree. */
void mc_show_check(mc_inspection *self, const char *name, const char *clause, const char *found,
                   const char *computed);
void mc_show_correction(mc_inspection *self, const char *name, const char *clause,
                        const char *found, const char *corrected);

/* The bits are packed as in an mc_bits. */
void mc_show_bits(mc_inspection *self, const char *name, const char *clause, const uint8_t *data,
                  size_t from, size_t count, unsigned group);
void mc_show_bytes(mc_inspection *self, const char *name, const char *clause, const uint8_t *data,
                   size_t size);

/* A few bytes as text, such as "0A 1B". Returns `text`. */
const char *mc_hex_text(const uint8_t *data, size_t size, char text[MC_TEXT_SIZE]);
#define MC_HEX(data, size) mc_hex_text(data, size, (char[MC_TEXT_SIZE]){0})

/* NULL for MC_ENTRY_NO_STATE. */
const char *mc_entry_state_name(mc_entry_state state);

#endif
