/* A YAML document as a read-only tree whose nodes know their line and column.
 *
 * Anchors, aliases and the merge key `<<` are resolved. A key given twice is an error. The
 * getters accept a NULL map, give `otherwise` for an absent key or on an error, and keep the
 * first error, so a whole map can be read before testing mc_failed(). */
#ifndef MC_BASE_YAML_H
#define MC_BASE_YAML_H

#include "reference/base/error.h"

enum {
    MC_YAML_MAX_BYTES = 16 << 20,
    MC_YAML_MAX_DEPTH = 64,
    MC_YAML_MAX_NODES = 500000 /* counting each alias as all that it stands for */
};

typedef enum mc_yaml_kind { MC_YAML_SCALAR, MC_YAML_LIST, MC_YAML_MAP } mc_yaml_kind;

typedef struct mc_yaml {
    mc_yaml_kind kind;
    uint32_t line, column;              /* from 1 */
    bool absent;                        /* a null, or nothing at all */
    const char *text;                   /* of a scalar, else "" */
    size_t count;                       /* of a list or map, else 0 */
    const struct mc_yaml *const *items; /* of a list, or the values of a map */
    const struct mc_yaml *const *keys;  /* of a map; scalars */
} mc_yaml;

typedef struct mc_yaml_document mc_yaml_document;

mc_yaml_document *mc_yaml_parse(const void *text, size_t size, mc_error *error);
mc_yaml_document *mc_yaml_load(const char *path, mc_error *error);
const mc_yaml *mc_yaml_root(const mc_yaml_document *document);
void mc_yaml_free(mc_yaml_document *document);

void mc_yaml_store_error(const mc_yaml *node, mc_error *error, const char *format, ...)
    MC_PRINTF(3, 4);

/* Sets an MC_ERROR_USAGE that starts "line L, column C: ", and yields false. */
#define MC_YAML_ERROR(node, error, ...) (mc_yaml_store_error(node, error, __VA_ARGS__), mc_false())

/* The value of `key`, or NULL. A key with nothing after it counts as absent. */
const mc_yaml *mc_yaml_get(const mc_yaml *map, const char *key);

/* As mc_yaml_get(), but an absent key is an error. */
const mc_yaml *mc_yaml_require(const mc_yaml *map, const char *key, mc_error *error);

/* Demands a map (or NULL) with no keys but those in `allowed`, which are parted by spaces.
 * Call it for every map that a user writes, so that a mistyped key is never ignored. */
bool mc_yaml_keys(const mc_yaml *map, const char *allowed, mc_error *error);

/* The list under `key`; an empty list where it is absent or is no list. */
const mc_yaml *mc_yaml_list(const mc_yaml *map, const char *key, mc_error *error);

const char *mc_yaml_text(const mc_yaml *map, const char *key, const char *otherwise,
                         mc_error *error);
bool mc_yaml_bool(const mc_yaml *map, const char *key, bool otherwise, mc_error *error);
int64_t mc_yaml_integer(const mc_yaml *map, const char *key, int64_t otherwise, int64_t least,
                        int64_t most, mc_error *error);
double mc_yaml_number(const mc_yaml *map, const char *key, double otherwise, double least,
                      double most, mc_error *error);

/* The value's place, from 0, among `choices`, which are parted by spaces. */
int mc_yaml_choice(const mc_yaml *map, const char *key, int otherwise, const char *choices,
                   mc_error *error);

/* The same for a node in hand, such as an item of a list. NULL gives `otherwise`. */
const char *mc_yaml_as_text(const mc_yaml *node, const char *otherwise, mc_error *error);
int64_t mc_yaml_as_integer(const mc_yaml *node, int64_t otherwise, int64_t least, int64_t most,
                           mc_error *error);
double mc_yaml_as_number(const mc_yaml *node, double otherwise, double least, double most,
                         mc_error *error);
int mc_yaml_as_choice(const mc_yaml *node, int otherwise, const char *choices, mc_error *error);

#endif
