/* What a laboratory must know of a standard beyond its rules. */
#ifndef MC_SHEETS_PRACTICE_H
#define MC_SHEETS_PRACTICE_H

#include "validator/catalogue.h"

/* Whether a recording may be compressed, which a claim then has to say. */
bool mc_standard_compresses(const char *standard);

/* Whether a measured value is rounded to the last digit of the rule's limit before it is judged. */
bool mc_rule_rounds(const mc_rule *rule);

/* Whether the rule binds the blank medium, and so is no concern of a drive. */
bool mc_rule_binds_blank_medium(const mc_rule *rule);

/* Whether a measurement sheet can decide the rule. */
bool mc_rule_is_measured(const mc_rule *rule);

/* Whether the sheet takes a number for it, and not a yes or no. */
bool mc_rule_takes_number(const mc_rule *rule);

/* How many limits a laboratory must enter from its own copy, at least. */
size_t mc_rule_lost_sides(const mc_rule *rule);

#endif
