/* A number as a person types it in a cell: "12,5", "1 250.5 mm", "< 0.1", "5 x 10^8", "11°15'". */
#ifndef MC_VALIDATOR_SHEETS_NUMBERS_TYPED_NUMBER_H
#define MC_VALIDATOR_SHEETS_NUMBERS_TYPED_NUMBER_H

#include "reference/containers/sheet/table.h"
#include "validator/sheets/numbers/decimal.h"

/* The decimal signs that a sheet's numbers show beyond doubt. They settle what "1,250" means. */
typedef struct mc_notation {
    bool points, commas;
    bool semicolons; /* separate the fields, as they do where the comma is the decimal sign */
} mc_notation;

void mc_notation_learn(mc_notation *notation, mc_field field);

typedef enum mc_relation {
    MC_EXACTLY,
    MC_LESS_THAN,
    MC_AT_MOST,
    MC_MORE_THAN,
    MC_AT_LEAST,
    MC_BETWEEN /* of a range, which is two typed numbers */
} mc_relation;

typedef struct mc_typed_number {
    mc_relation relation;
    mc_decimal value;
    const char *unit; /* all that follows the number in the field's text */
} mc_typed_number;

/* The error gives the cause, but not the cell. */
bool mc_number_read(mc_field field, const mc_notation *notation, mc_typed_number *number,
                    mc_error *error);

/* What follows a plus-or-minus sign, or NULL. `before` is set to the length of what precedes it. */
const char *mc_after_plus_minus(const char *text, size_t *before);

/* The same for the sign between the two ends of a range, as in "22-24" or "-2 to 3 dB". */
const char *mc_after_range_sign(const char *text, size_t *before);

/* What follows the figures, where they come first after any sign or relation; else NULL. */
const char *mc_after_number(const char *text);

#endif
