/* Units of time and voltage, as the headings and values of a capture in CSV spell them. */
#ifndef MC_CONTAINERS_CAPTURE_CSV_UNITS_H
#define MC_CONTAINERS_CAPTURE_CSV_UNITS_H

#include <stdbool.h>

typedef enum mc_csv_quantity {
    MC_CSV_UNSTATED,
    MC_CSV_SECONDS,
    MC_CSV_SAMPLES, /* the numbers of samples stand for times */
    MC_CSV_VOLTS,
    MC_CSV_LEVELS,
    MC_CSV_FOREIGN /* something in brackets that is no unit of ours */
} mc_csv_quantity;

typedef struct mc_csv_unit {
    mc_csv_quantity quantity;
    double scale; /* in seconds or volts; 1 for the other quantities */
} mc_csv_unit;

/* Whether `word` is among `words`, which '|' parts. Letter case is ignored. */
bool mc_csv_is_one_of(const char *words, const char *word);

/* The unit that the whole of `text` is, such as "ms", "Volt" or "nanoseconds". */
mc_csv_unit mc_csv_unit_named(const char *text);

/* The unit in a cell of a heading, such as "Time/ms", "CH1 [mV]", "(us)" or "C1 in V". It is cut
 * off `label`, which keeps the name. A unit of time is cut off only if `timed`. */
mc_csv_unit mc_csv_split_label(char *label, bool timed);

#endif
