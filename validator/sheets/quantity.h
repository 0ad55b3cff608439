/* The quantities in a row of a sheet: a value with its unit and uncertainty, or a limit. */
#ifndef MC_SHEETS_QUANTITY_H
#define MC_SHEETS_QUANTITY_H

#include "validator/sheets/bounds.h"
#include "validator/sheets/entry.h"

/* The value and its uncertainty, for a quantity whose own unit is `unit`. */
bool mc_entry_measured(const mc_entry *entry, const char *unit, mc_measured *measured,
                       mc_error *error);

/* The value as it was typed, with its unit and uncertainty. Returns `text`. */
const char *mc_entry_found(const mc_entry *entry, const char *unit, char *text, size_t size);

/* The limit in the column `min` or `max`; not present where the cell is empty. */
bool mc_entry_bound(const mc_entry *entry, mc_side side, const char *unit, mc_exact_bound *bound,
                    mc_error *error);

#endif
