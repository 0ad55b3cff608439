/* Typed values out of the tree of yaml.h. */
#include "reference/base/yaml.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void mc_yaml_store_error(const mc_yaml *node, mc_error *error, const char *format, ...)
{
    char cause[MC_ERROR_SIZE];
    va_list values;
    va_start(values, format);
    vsnprintf(cause, sizeof cause, format, values);
    va_end(values);
    if (node) {
        mc_error_store(error, MC_ERROR_USAGE, "line %" PRIu32 ", column %" PRIu32 ": %s",
                       node->line, node->column, cause);
    } else {
        mc_error_store(error, MC_ERROR_USAGE, "%s", cause);
    }
}

static const char *describe(const mc_yaml *node, char *text, size_t size)
{
    if (node->kind == MC_YAML_SCALAR) {
        return mc_format(text, size, "'%.80s'", node->text);
    }
    return node->kind == MC_YAML_LIST ? "a list" : "a map";
}

static void expected(const mc_yaml *node, const char *what, mc_error *error)
{
    char found[MC_TEXT_SIZE];
    mc_yaml_store_error(node, error, "expected %s, found %s", what,
                        describe(node, found, sizeof found));
}

/* Names the nearest of `words` if one is near, else all of them. */
static void unknown_word(const mc_yaml *node, const char *kind, const char *words, mc_error *error)
{
    char copy[2 * MC_ERROR_SIZE];
    mc_nearest nearest = {.typed = node->text};
    char *rest = NULL;
    mc_format(copy, sizeof copy, "%s", words);
    for (char *word = strtok_r(copy, " ", &rest); word; word = strtok_r(NULL, " ", &rest)) {
        mc_nearest_offer(&nearest, word);
    }
    const char *const hint = MC_HINT(&nearest);
    mc_yaml_store_error(node, error, "unknown %s '%.80s'%s%s", kind, node->text,
                        *hint ? hint : "; known here: ", *hint ? "" : words);
}

const mc_yaml *mc_yaml_get(const mc_yaml *map, const char *key)
{
    for (size_t i = 0; map && map->kind == MC_YAML_MAP && i < map->count; i++) {
        if (strcmp(map->keys[i]->text, key) == 0) {
            return map->items[i]->absent ? NULL : map->items[i];
        }
    }
    return NULL;
}

const mc_yaml *mc_yaml_require(const mc_yaml *map, const char *key, mc_error *error)
{
    const mc_yaml *const node = mc_yaml_get(map, key);
    if (!node) {
        mc_yaml_store_error(map, error, "'%s' is missing", key);
    }
    return node;
}

bool mc_yaml_keys(const mc_yaml *map, const char *allowed, mc_error *error)
{
    if (map && map->kind != MC_YAML_MAP) {
        expected(map, "a map of keys and values", error);
        return false;
    }
    for (size_t i = 0; map && i < map->count; i++) {
        if (mc_word_index(allowed, ' ', map->keys[i]->text) < 0) {
            unknown_word(map->keys[i], "key", allowed, error);
            return false;
        }
    }
    return true;
}

const mc_yaml *mc_yaml_list(const mc_yaml *map, const char *key, mc_error *error)
{
    static const mc_yaml empty = {.kind = MC_YAML_LIST, .text = ""};
    const mc_yaml *const node = mc_yaml_get(map, key);
    if (node && node->kind != MC_YAML_LIST) {
        expected(node, MC_TEXT("a list for '%s'", key), error);
        return &empty;
    }
    return node ? node : &empty;
}

const char *mc_yaml_as_text(const mc_yaml *node, const char *otherwise, mc_error *error)
{
    if (node && node->kind != MC_YAML_SCALAR) {
        expected(node, "a single value", error);
        return otherwise;
    }
    return node ? node->text : otherwise;
}

int64_t mc_yaml_as_integer(const mc_yaml *node, int64_t otherwise, int64_t least, int64_t most,
                           mc_error *error)
{
    int64_t value = otherwise;
    if (node && (!mc_parse_integer(node->text, &value) || value < least || value > most)) {
        expected(node, MC_TEXT("a whole number from %" PRId64 " to %" PRId64, least, most), error);
        return otherwise;
    }
    return value;
}

double mc_yaml_as_number(const mc_yaml *node, double otherwise, double least, double most,
                         mc_error *error)
{
    double value = otherwise;
    if (node && (!mc_parse_number(node->text, &value) || value < least || value > most)) {
        expected(node, MC_TEXT("a number from %.10g to %.10g", least, most), error);
        return otherwise;
    }
    return value;
}

int mc_yaml_as_choice(const mc_yaml *node, int otherwise, const char *choices, mc_error *error)
{
    if (!mc_yaml_as_text(node, NULL, error)) {
        return otherwise;
    }
    const int index = mc_word_index(choices, ' ', node->text);
    if (index < 0) {
        unknown_word(node, "value", choices, error);
        return otherwise;
    }
    return index;
}

const char *mc_yaml_text(const mc_yaml *map, const char *key, const char *otherwise,
                         mc_error *error)
{
    return mc_yaml_as_text(mc_yaml_get(map, key), otherwise, error);
}

bool mc_yaml_bool(const mc_yaml *map, const char *key, bool otherwise, mc_error *error)
{
    const mc_yaml *const node = mc_yaml_get(map, key);
    bool value = otherwise;
    if (node && !mc_parse_bool(node->text, &value)) {
        expected(node, "true or false", error);
    }
    return value;
}

int64_t mc_yaml_integer(const mc_yaml *map, const char *key, int64_t otherwise, int64_t least,
                        int64_t most, mc_error *error)
{
    return mc_yaml_as_integer(mc_yaml_get(map, key), otherwise, least, most, error);
}

double mc_yaml_number(const mc_yaml *map, const char *key, double otherwise, double least,
                      double most, mc_error *error)
{
    return mc_yaml_as_number(mc_yaml_get(map, key), otherwise, least, most, error);
}

int mc_yaml_choice(const mc_yaml *map, const char *key, int otherwise, const char *choices,
                   mc_error *error)
{
    return mc_yaml_as_choice(mc_yaml_get(map, key), otherwise, choices, error);
}
