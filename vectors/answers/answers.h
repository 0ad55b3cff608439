/* Known answers: inputs and outputs of each stage of an encoder, made by the standard's format/. */
#ifndef MC_VECTORS_ANSWERS_ANSWERS_H
#define MC_VECTORS_ANSWERS_ANSWERS_H

#include "reference/base/bits.h"
#include "reference/base/memory.h"

/* Packed as in an mc_bits. What fills the last byte does not matter. */
typedef struct mc_answer_bits {
    const uint8_t *data;
    size_t count;
} mc_answer_bits;

#define MC_ANSWER_BYTES(data, size) ((mc_answer_bits){data, 8 * (size_t)(size)})
#define MC_ANSWER_BITS(bits) ((mc_answer_bits){(bits).data, (bits).count})

typedef struct mc_answer_number {
    const char *name; /* NULL ends a list */
    int64_t value;
} mc_answer_number;

typedef struct mc_answer {
    const char *name;
    mc_answer_bits input, output;
    const mc_answer_number *parameters; /* that the stage needs beside its input; or NULL */
    const mc_answer_number *state;      /* that it carries on to its next input; or NULL */
} mc_answer;

typedef struct mc_answer_writer {
    void *state;
    void (*put)(void *state, const mc_answer *answer, mc_error *error);
} mc_answer_writer;

/* Does nothing after an error. */
void mc_answer_put(const mc_answer_writer *writer, const mc_answer *answer, mc_error *error);

typedef struct mc_answer_stage {
    const char *name; /* part of a file's name; NULL ends a list */
    const char *clause;
    const char *basis;      /* as of a rule: text, derived, sibling or assumed */
    const char *about;      /* all that a reader needs to use the cases, beside the clause */
    const char *assumption; /* what they rest on beyond the text; or NULL */
    void (*make)(const mc_answer_writer *writer, mc_error *error); /* ten cases or more */
} mc_answer_stage;

/* Inputs that suit most stages: ZEROs, ONEs, single bits, a count, and random bytes of the least
 * size, the greatest, and some between. Start with the two sizes, the least of which is 1 or more.
 */
typedef struct mc_answer_inputs {
    size_t min_size, max_size;

    const char *name;
    const uint8_t *data; /* with MC_BITS_SLACK bytes after it */
    size_t size;

    size_t index;
    mc_buffer bytes;
} mc_answer_inputs;

/* False after the last, or after an error; all is then freed. */
bool mc_answer_next_input(mc_answer_inputs *self, mc_error *error);

#endif
