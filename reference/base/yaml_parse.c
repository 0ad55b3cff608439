/* Builds the tree of yaml.h from libyaml's events. */
#include "reference/base/yaml.h"

#include "reference/base/arena.h"
#include "reference/base/io/source.h"

#include <string.h>
#include <yaml.h>

enum { MAX_KEYS = 2048, MAX_ANCHORS = 4096 }; /* both are searched one by one */

struct mc_yaml_document {
    mc_arena *arena;
    const mc_yaml *root;
};

typedef struct anchor {
    const char *name;
    const mc_yaml *node;
    size_t weight; /* nodes that it stands for */
} anchor;

typedef struct builder {
    yaml_parser_t parser;
    const uint8_t *text;
    size_t size;
    mc_arena *arena;
    const mc_yaml **stack; /* the children of every open list and map */
    size_t stack_count, stack_capacity;
    anchor *anchors;
    size_t anchor_count, anchor_capacity;
    size_t nodes;
    mc_error *error;
} builder;

/* Two mistakes that cannot be seen, and that libyaml's own words do not name. It stumbles on
 * their line or the next. */
static const char *unseen_cause(const builder *build, uint32_t line)
{
    for (size_t i = 0; i < build->size && line > 0; i++) {
        if (line <= 2 && build->text[i] == '\t') {
            return "; there is a tab here, where YAML wants spaces";
        }
        if (line <= 2 && i > 0 && build->text[i - 1] == 0xC2 && build->text[i] == 0xA0) {
            return "; there is a no-break space here, where YAML wants a plain one";
        }
        line -= build->text[i] == '\n';
    }
    return "";
}

static bool next_event(builder *build, yaml_event_t *event)
{
    const yaml_parser_t *const parser = &build->parser;
    if (yaml_parser_parse(&build->parser, event)) {
        return true;
    }
    mc_yaml place = {.line = (uint32_t)parser->problem_mark.line + 1,
                     .column = (uint32_t)parser->problem_mark.column + 1};
    const bool undecodable = parser->error == YAML_READER_ERROR;
    for (size_t i = 0; undecodable && i < parser->problem_offset; i++) {
        place.line += build->text[i] == '\n';
        place.column = build->text[i] == '\n' ? 1 : place.column + 1;
    }
    const char *const cause =
        undecodable ? "; save the file as UTF-8 text" : unseen_cause(build, place.line);
    return MC_YAML_ERROR(&place, build->error, "%s%s%s%s",
                         parser->problem ? parser->problem : "out of memory",
                         parser->context ? " " : "", parser->context ? parser->context : "", cause);
}

static bool push(builder *build, const mc_yaml *node)
{
    const mc_yaml **const stack = mc_grow(build->stack, &build->stack_capacity,
                                          build->stack_count + 1, sizeof(void *), build->error);
    if (!stack) {
        return false;
    }
    build->stack = stack;
    stack[build->stack_count++] = node;
    return true;
}

static bool add_anchor(builder *build, const yaml_char_t *name, const mc_yaml *node, size_t weight)
{
    if (build->anchor_count == MAX_ANCHORS) {
        return MC_YAML_ERROR(node, build->error, "more than %d anchors, the limit", MAX_ANCHORS);
    }
    anchor *const anchors = mc_grow(build->anchors, &build->anchor_capacity,
                                    build->anchor_count + 1, sizeof *anchors, build->error);
    if (!anchors) {
        return false;
    }
    build->anchors = anchors;
    const char *const text = (const char *)name;
    const char *const copy = mc_arena_text(build->arena, text, strlen(text), build->error);
    anchors[build->anchor_count++] = (anchor){copy, node, weight};
    return copy != NULL;
}

static const mc_yaml *resolve_alias(builder *build, const mc_yaml *place, const char *name)
{
    for (size_t i = build->anchor_count; i > 0; i--) {
        if (strcmp(build->anchors[i - 1].name, name) == 0) {
            build->nodes += build->anchors[i - 1].weight;
            return build->anchors[i - 1].node;
        }
    }
    mc_yaml_store_error(place, build->error, "no anchor '%s' ends before this alias", name);
    return NULL;
}

/* Whether the pairs on the stack, from `first` up to `end`, have this key. */
static bool has_key(const builder *build, size_t first, size_t end, const char *key)
{
    for (size_t i = first; i < end; i += 2) {
        if (strcmp(build->stack[i]->text, key) == 0) {
            return true;
        }
    }
    return false;
}

static bool push_pair(builder *build, size_t first, const mc_yaml *key, const mc_yaml *value)
{
    if (build->stack_count - first >= (size_t)2 * MAX_KEYS) {
        return MC_YAML_ERROR(key, build->error, "more than %d keys, the limit", MAX_KEYS);
    }
    return push(build, key) && push(build, value);
}

static bool merge(builder *build, size_t first, const mc_yaml *map)
{
    if (map->kind != MC_YAML_MAP) {
        return MC_YAML_ERROR(map, build->error, "only a map can be merged with <<");
    }
    for (size_t i = 0; i < map->count; i++) {
        if (!has_key(build, first, build->stack_count, map->keys[i]->text) &&
            !push_pair(build, first, map->keys[i], map->items[i])) {
            return false;
        }
    }
    return true;
}

/* Pushes the map's pairs again, checked and with merges resolved. */
static bool settle_pairs(builder *build, size_t first)
{
    const size_t end = build->stack_count;
    const mc_yaml *merged = NULL;
    for (size_t i = first; i + 1 < end; i += 2) {
        const mc_yaml *const key = build->stack[i];
        if (key->kind != MC_YAML_SCALAR) {
            return MC_YAML_ERROR(key, build->error, "a key must be plain text");
        }
        if (has_key(build, first, i, key->text)) {
            return MC_YAML_ERROR(key, build->error, "the key '%s' is given twice", key->text);
        }
        if (strcmp(key->text, "<<") == 0) {
            merged = build->stack[i + 1];
        } else if (!push_pair(build, end, key, build->stack[i + 1])) {
            return false;
        }
    }
    if (merged && merged->kind == MC_YAML_LIST) {
        for (size_t i = 0; i < merged->count; i++) {
            if (!merge(build, end, merged->items[i])) {
                return false;
            }
        }
        return true;
    }
    return !merged || merge(build, end, merged);
}

/* Moves the children from the stack into `node`. */
static bool adopt(builder *build, mc_yaml *node, size_t first)
{
    const bool map = node->kind == MC_YAML_MAP;
    const size_t from = map ? build->stack_count : first;
    if (map && !settle_pairs(build, first)) {
        return false;
    }
    const size_t total = build->stack_count - from;
    const mc_yaml **const children =
        mc_arena_allocate(build->arena, total, sizeof(void *), build->error);
    if (!children) {
        return false;
    }
    node->count = map ? total / 2 : total;
    for (size_t i = 0; i < total; i++) {
        children[map ? i / 2 + (i % 2 == 0 ? node->count : 0) : i] = build->stack[from + i];
    }
    node->items = children;
    node->keys = map ? children + node->count : NULL;
    build->stack_count = first;
    return true;
}

static const mc_yaml *build_node(builder *build, const yaml_event_t *event, unsigned depth);

static bool build_children(builder *build, mc_yaml *node, unsigned depth)
{
    const size_t first = build->stack_count;
    if (depth >= MC_YAML_MAX_DEPTH) {
        return MC_YAML_ERROR(node, build->error, "nested more than %d deep, the limit",
                             MC_YAML_MAX_DEPTH);
    }
    for (yaml_event_t event; next_event(build, &event);) {
        if (event.type == YAML_SEQUENCE_END_EVENT || event.type == YAML_MAPPING_END_EVENT) {
            return adopt(build, node, first);
        }
        const mc_yaml *const child = build_node(build, &event, depth + 1);
        yaml_event_delete(&event);
        if (!child || !push(build, child)) {
            break;
        }
    }
    return false;
}

static bool build_scalar(builder *build, mc_yaml *node, const yaml_event_t *event)
{
    const char *const text = (const char *)event->data.scalar.value;
    if (strlen(text) != event->data.scalar.length) {
        return MC_YAML_ERROR(node, build->error, "a text may not hold the character NUL");
    }
    if (event->data.scalar.style != YAML_PLAIN_SCALAR_STYLE ||
        mc_word_index("~ null Null NULL", ' ', text) < 0) {
        node->text = mc_arena_text(build->arena, text, event->data.scalar.length, build->error);
    }
    node->absent =
        event->data.scalar.style == YAML_PLAIN_SCALAR_STYLE && node->text && node->text[0] == '\0';
    return node->text != NULL;
}

static const mc_yaml *build_node(builder *build, const yaml_event_t *event, unsigned depth)
{
    mc_yaml *const node = mc_arena_allocate(build->arena, 1, sizeof *node, build->error);
    if (!node) {
        return NULL;
    }
    *node = (mc_yaml){.line = (uint32_t)event->start_mark.line + 1,
                      .column = (uint32_t)event->start_mark.column + 1,
                      .text = ""};
    const size_t before = build->nodes++;
    const mc_yaml *result;
    const yaml_char_t *name = NULL;
    if (event->type == YAML_ALIAS_EVENT) {
        result = resolve_alias(build, node, (const char *)event->data.alias.anchor);
    } else if (event->type == YAML_SCALAR_EVENT) {
        name = event->data.scalar.anchor;
        result = build_scalar(build, node, event) ? node : NULL;
    } else {
        const bool map = event->type == YAML_MAPPING_START_EVENT;
        name = map ? event->data.mapping_start.anchor : event->data.sequence_start.anchor;
        node->kind = map ? MC_YAML_MAP : MC_YAML_LIST;
        result = build_children(build, node, depth) ? node : NULL;
    }
    if (result && build->nodes > MC_YAML_MAX_NODES) {
        mc_yaml_store_error(node, build->error,
                            "more than %d values, the limit, with aliases counted in full",
                            MC_YAML_MAX_NODES);
        return NULL;
    }
    return result && (!name || add_anchor(build, name, node, build->nodes - before)) ? result
                                                                                     : NULL;
}

static const mc_yaml *build_document(builder *build)
{
    const mc_yaml *root = NULL;
    for (yaml_event_t event; next_event(build, &event);) {
        const yaml_event_type_t type = event.type;
        const bool starts_node = type == YAML_ALIAS_EVENT || type == YAML_SCALAR_EVENT ||
                                 type == YAML_SEQUENCE_START_EVENT ||
                                 type == YAML_MAPPING_START_EVENT;
        const mc_yaml *const node = starts_node ? build_node(build, &event, 0) : NULL;
        yaml_event_delete(&event);
        if (starts_node && !node) {
            return NULL;
        }
        if (node && root && !node->absent) {
            mc_yaml_store_error(node, build->error, "a file may hold only one document");
            return NULL;
        }
        root = root ? root : node;
        if (type == YAML_STREAM_END_EVENT) {
            if (!root) {
                mc_yaml_store_error(&(mc_yaml){.line = 1, .column = 1}, build->error,
                                    "the file is empty");
            }
            return root;
        }
    }
    return NULL;
}

mc_yaml_document *mc_yaml_parse(const void *text, size_t size, mc_error *error)
{
    mc_yaml_document *const document = mc_allocate(1, sizeof *document, error);
    builder build = {.text = size > 0 ? text : "", .size = size, .error = error};
    if (!document) {
        return NULL;
    }
    build.arena = document->arena = mc_arena_create(error);
    if (build.arena && yaml_parser_initialize(&build.parser)) {
        yaml_parser_set_input_string(&build.parser, build.text, size);
        document->root = build_document(&build);
        yaml_parser_delete(&build.parser);
    }
    free(build.stack);
    free(build.anchors);
    if (!document->root) {
        mc_error_store(error, MC_ERROR_MEMORY, "out of memory");
        mc_yaml_free(document);
        return NULL;
    }
    return document;
}

mc_yaml_document *mc_yaml_load(const char *path, mc_error *error)
{
    mc_source *const source = mc_source_open(path, error);
    mc_buffer text = {0};
    mc_yaml_document *document = NULL;
    if (source && mc_source_read_all(source, MC_YAML_MAX_BYTES, &text, error) &&
        mc_source_sound(source, error)) {
        document = mc_yaml_parse(text.data, text.size, error);
    }
    mc_buffer_free(&text);
    mc_source_close(source);
    return document;
}

const mc_yaml *mc_yaml_root(const mc_yaml_document *document)
{
    return document->root;
}

void mc_yaml_free(mc_yaml_document *document)
{
    if (document) {
        mc_arena_free(document->arena);
        free(document);
    }
}
