/* Gathers the rows of raw values into series, and hands each series to its computation. */
#ifndef MC_SHEETS_SERIES_H
#define MC_SHEETS_SERIES_H

#include "validator/sheets/computation.h"
#include "validator/sheets/quantity.h"

/* Whether the row belongs to the open series. */
bool mc_series_continues(const mc_series *series, const mc_rule *rule, const mc_entry *entry);

/* Takes the row's raw value, and opens a series if none is open. */
bool mc_series_take(mc_series *series, const mc_rule *rule, const mc_entry *entry, mc_error *error);

/* Judges the open series, if there is one, and releases it. */
bool mc_series_end(mc_series *series, mc_error *error);

/* The kinds of raw value that a rule takes, such as "pitch or joint"; or "". Returns `text`. */
const char *mc_series_kind_names(const mc_rule *rule, char *text, size_t size);

#endif
