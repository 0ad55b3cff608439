/* Walks the outer object and the lists of a JSON report, and lets jansson parse one value at a
 * time, so that a report of any length is read in little memory. */
#include "reports/json.h"

#include <string.h>

typedef struct walker {
    mc_source *source;
    mc_result_visitor visitor;
    bool has_format, has_inputs;
    mc_error *error;
} walker;

/* The next byte that is no white space, left unread; or -1. */
static int next_byte(const walker *walk)
{
    const uint8_t *data;
    while (mc_source_peek(walk->source, 1, &data) > 0) {
        if (*data != ' ' && *data != '\n' && *data != '\r' && *data != '\t') {
            return *data;
        }
        mc_source_skip(walk->source, 1);
    }
    return -1;
}

static bool accept(const walker *walk, char byte)
{
    return next_byte(walk) == byte && mc_source_skip(walk->source, 1) == 1;
}

static bool expect(const walker *walk, char byte)
{
    const bool cut = next_byte(walk) < 0;
    return accept(walk, byte) ||
           MC_ERROR_AT(walk->error, cut ? MC_ERROR_CUT : MC_ERROR_CORRUPT,
                       mc_source_offset(walk->source), "%s: expected '%c'",
                       cut ? "the report is cut short" : "not a JSON report", byte);
}

static json_t *next_value(const walker *walk)
{
    for (size_t wanted = 1 << 16;; wanted *= 4) {
        const uint8_t *data;
        const size_t there = mc_source_peek(walk->source, wanted, &data);
        json_error_t problem;
        json_t *const value =
            json_loadb((const char *)data, there,
                       JSON_DECODE_ANY | JSON_DISABLE_EOF_CHECK | JSON_REJECT_DUPLICATES, &problem);
        if (value) {
            mc_source_skip(walk->source, (uint64_t)problem.position);
            return value;
        }
        if (problem.text[0] == '\0') { /* jansson gives no text when memory runs out */
            mc_error_store_at(walk->error, MC_ERROR_MEMORY, mc_source_offset(walk->source),
                              "one value needs more memory than there is");
            return NULL;
        }
        const bool at_edge = (size_t)problem.position + 8 >= there;
        if (!at_edge || there < wanted || wanted >= MC_SOURCE_LOOK_AHEAD) {
            mc_error_store_at(walk->error, at_edge ? MC_ERROR_CUT : MC_ERROR_CORRUPT,
                              mc_source_offset(walk->source) + (uint64_t)problem.position, "%s",
                              at_edge && there >= wanted ? "one value is over 16 MiB, the limit"
                                                         : problem.text);
            return NULL;
        }
    }
}

static bool read_list(const walker *walk, bool skipped)
{
    if (!expect(walk, '[') || accept(walk, ']')) {
        return !mc_failed(walk->error);
    }
    do {
        next_byte(walk);
        const uint64_t offset = mc_source_offset(walk->source);
        json_t *const input = next_value(walk);
        if (!input) {
            return false;
        }
        mc_error refusal = {0};
        mc_result *const result = mc_result_from_json(input, skipped, &refusal);
        json_decref(input);
        if (!result) {
            return MC_ERROR_AT(walk->error, refusal.kind, offset, "%s", refusal.message);
        }
        if (!walk->visitor.visit(walk->visitor.state, result, walk->error)) {
            return false;
        }
    } while (accept(walk, ','));
    return expect(walk, ']');
}

static bool read_shard(const walker *walk, const json_t *value)
{
    const json_int_t index = json_integer_value(json_object_get(value, "index"));
    const json_int_t count = json_integer_value(json_object_get(value, "count"));
    if (index < 1 || index > count || count > MC_MAX_SHARDS) {
        return MC_ERROR(walk->error, MC_ERROR_CORRUPT, "'shard' must have an index and a count");
    }
    if (walk->visitor.shard) {
        *walk->visitor.shard = (mc_shard){(uint32_t)index, (uint32_t)count};
    }
    return true;
}

static bool read_member(walker *walk, const char *key)
{
    if (strcmp(key, "inputs") == 0 || strcmp(key, "skipped") == 0) {
        walk->has_inputs = walk->has_inputs || *key == 'i';
        return read_list(walk, *key == 's');
    }
    json_t *const value = next_value(walk);
    bool read = value != NULL;
    if (read && strcmp(key, "format") == 0) {
        walk->has_format = true;
        read = json_integer_value(value) == MC_REPORT_FORMAT ||
               MC_ERROR(walk->error, MC_ERROR_UNSUPPORTED, "the report is not of format %d",
                        MC_REPORT_FORMAT);
    } else if (read && strcmp(key, "shard") == 0) {
        read = read_shard(walk, value);
    }
    json_decref(value);
    return read;
}

bool mc_report_json_read(mc_source *source, mc_result_visitor visitor, mc_error *error)
{
    walker walk = {.source = source, .visitor = visitor, .error = error};
    const uint8_t *data;
    if (mc_source_peek(source, 3, &data) >= 3 && memcmp(data, "\xEF\xBB\xBF", 3) == 0) {
        mc_source_skip(source, 3);
    }
    bool going = expect(&walk, '{');
    while (going) {
        json_t *const key =
            next_byte(&walk) == '"' || expect(&walk, '"') ? next_value(&walk) : NULL;
        going = key && expect(&walk, ':') && read_member(&walk, json_string_value(key)) &&
                accept(&walk, ',');
        json_decref(key);
    }
    if (mc_failed(error) || !expect(&walk, '}')) {
        return false;
    }
    if (next_byte(&walk) >= 0) {
        return MC_ERROR_AT(error, MC_ERROR_CORRUPT, mc_source_offset(source),
                           "text follows the report");
    }
    return mc_source_sound(source, error) &&
           ((walk.has_format && walk.has_inputs) ||
            MC_ERROR(error, MC_ERROR_CORRUPT, "not a report: it lacks 'format' or 'inputs'"));
}
