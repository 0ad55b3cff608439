/* The rule catalogue: the YAML files of validator/catalogue, which packaging/catalogue turns into
 * constants when the program is built. */
#ifndef MC_VALIDATOR_CATALOGUE_H
#define MC_VALIDATOR_CATALOGUE_H

#include "reference/base/yaml.h"
#include "reference/containers/container.h"

typedef enum mc_rule_level { MC_SHALL, MC_SHOULD } mc_rule_level;

typedef enum mc_basis {
    MC_BASIS_TEXT,
    MC_BASIS_DERIVED,
    MC_BASIS_SIBLING,
    MC_BASIS_ASSUMED
} mc_basis;

/* Which values a measured quantity can have at all, where its unit and limits do not tell. */
typedef enum mc_value_kind {
    MC_VALUE_ANY,
    MC_VALUE_SIZE,  /* never negative */
    MC_VALUE_SHARE, /* 0 to 100 % */
    MC_VALUE_COUNT  /* whole, and never negative */
} mc_value_kind;

/* One end of a rule's range. */
typedef struct mc_bound {
    const char *text; /* as written; NULL where the range is open */
    double value;
    bool exclusive;
} mc_bound;

typedef struct mc_rule {
    const char *id; /* standard:clause:name */
    const char *standard;
    const char *clause;
    const char *summary;
    const char *note; /* the reading that we take, or NULL */
    mc_rule_level level;
    mc_basis basis;
    unsigned evidence; /* a bit for each mc_evidence that can decide it */

    /* Named numbers as written, or NULL. `min` and `max` include their value, `above` and
     * `below` do not; other names are for the rule's own check. */
    const mc_yaml *limits;
    mc_bound lower, upper; /* from those four */
    const char *unit;      /* of the limits, or "" */
    const char *symbol;    /* the standard's own, such as "l1"; or "" */
    const char *quantity;  /* what a lab measures or attests; the summary if none is given */
    mc_value_kind value;   /* for a sheet, which refuses what cannot be */
    bool limit_lost;       /* our copy of the standard lacks the limit */
    bool costs_data;       /* a miss can lose data, so that a waiver of the rule accepts the loss */

    /* The claims that it binds, or NULL for all: a map from a key of a claim, such as `type`,
     * to a value or a list of values. */
    const mc_yaml *applies;
} mc_rule;

enum { MC_CATALOGUE_SLOTS = 4096 }; /* at least twice the number of rules */

typedef struct mc_catalogue {
    const mc_rule *rules;
    size_t count;
    const uint16_t *slots; /* a hash table by id, of each rule's index + 1 */
    const char *digest;    /* changes whenever any rule's text does */
} mc_catalogue;

extern const mc_catalogue mc_built_in_catalogue;

/* Rules stand by standard, and within one in the order of their clauses. */
size_t mc_catalogue_count(const mc_catalogue *catalogue);
const mc_rule *mc_catalogue_at(const mc_catalogue *catalogue, size_t index);
size_t mc_catalogue_index(const mc_catalogue *catalogue, const mc_rule *rule);

/* NULL where there is no such rule. */
const mc_rule *mc_catalogue_find(const mc_catalogue *catalogue, const char *id);

/* Sets an MC_ERROR_USAGE that names the nearest id, and gives NULL, where there is none. */
const mc_rule *mc_catalogue_require(const mc_catalogue *catalogue, const char *id, mc_error *error);

/* The id nearest to a mistyped one. */
mc_nearest mc_catalogue_nearest(const mc_catalogue *catalogue, const char *typed);

const char *mc_rule_level_name(mc_rule_level level);
const char *mc_basis_name(mc_basis basis);

/* A limit is a decimal number, or a whole one in hexadecimal. */
bool mc_limit_parse(const char *text, double *value);

/* A limit as written, or NULL. */
const char *mc_rule_limit_text(const mc_rule *rule, const char *name);

/* Such as "80 to 120 %" or "at least 74"; "" for a rule with no bounds. Returns `text`. */
const char *mc_rule_range_text(const mc_rule *rule, char *text, size_t size);

/* Such as "flux or signal". Returns `text`. */
const char *mc_rule_evidence_text(const mc_rule *rule, char *text, size_t size);

#endif
