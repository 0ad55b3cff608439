/* Units of measurement, as people write them, and exact conversion between them. */
#ifndef MC_VALIDATOR_SHEETS_NUMBERS_UNITS_H
#define MC_VALIDATOR_SHEETS_NUMBERS_UNITS_H

#include "validator/sheets/numbers/decimal.h"

typedef enum mc_dimension {
    MC_DIMENSION_OTHER, /* a count, a ratio, or any unit that converts only to itself */
    MC_DIMENSION_LENGTH,
    MC_DIMENSION_FORCE,
    MC_DIMENSION_TEMPERATURE,
    MC_DIMENSION_ANGLE,
    MC_DIMENSION_SHARE,
    MC_DIMENSION_LEVEL,
    MC_DIMENSION_RESISTANCE,
    MC_DIMENSION_TIME,
    MC_DIMENSION_MASS,
    MC_DIMENSION_FREQUENCY,
    MC_DIMENSION_FIELD,
    MC_DIMENSION_DENSITY,
    MC_DIMENSION_INERTIA,
    MC_DIMENSION_WORK,
    MC_DIMENSION_COMPLIANCE,
    MC_DIMENSION_RIGIDITY,
    MC_DIMENSION_COUNT
} mc_dimension;

/* A value in the dimension's base unit is `factor` times the value, plus `offset`. Each base is
 * chosen so that both are exact decimals. */
typedef struct mc_unit {
    mc_dimension dimension;
    mc_decimal factor, offset;
    bool imperial;
} mc_unit;

/* The unit that the catalogue names. */
mc_unit mc_unit_named(const char *name);

/* Whether the whole text is the name of a unit in our table. */
bool mc_unit_is_known(const char *text);

/* The unit that a person typed for a quantity whose own unit is `expected`; "" stands for that
 * one. False if it is unknown, or measures something else. */
bool mc_unit_typed(const char *typed, const char *expected, mc_unit *unit);

mc_decimal mc_unit_to_base(const mc_unit *unit, mc_decimal value);

/* The same for a difference between two values, such as an uncertainty. */
mc_decimal mc_unit_difference_to_base(const mc_unit *unit, mc_decimal difference);
double mc_unit_from_base(const mc_unit *unit, mc_decimal base);

#endif
