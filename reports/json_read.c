/* Walks the outer object and the lists of a JSON report, and lets jansson parse one value at a
 * time, so that a report of any length is read in little memory. */
#include "reports/json.h"

#include <string.h>

typedef struct parser {
    mc_source *source;
    mc_result_visitor visitor;
    bool has_format, has_inputs;
    mc_error *error;
} parser;

/* The next byte that is no white space, left unread; or -1. */
static int next_byte(const parser *self)
{
    const uint8_t *data;
    while (mc_source_peek(self->source, 1, &data) > 0) {
        if (*data != ' ' && *data != '\n' && *data != '\r' && *data != '\t') {
            return *data;
        }
        mc_source_skip(self->source, 1);
    }
    return -1;
}

static bool accept(const parser *self, char byte)
{
    return next_byte(self) == byte && mc_source_skip(self->source, 1) == 1;
}

static bool expect(const parser *self, char byte)
{
    const bool cut = next_byte(self) < 0;
    return accept(self, byte) ||
           MC_ERROR_AT(self->error, cut ? MC_ERROR_CUT : MC_ERROR_CORRUPT,
                       mc_source_offset(self->source), "%s: expected '%c'",
                       cut ? "the report is cut short" : "not a JSON report", byte);
}

/* A value's length is unknown until it is parsed. So jansson is given the next 64 KiB, and four
 * times as much whenever it fails near their end, where the cause may be a value cut in two. */
static json_t *next_value(const parser *self)
{
    for (size_t wanted = 1 << 16;; wanted *= 4) {
        const uint8_t *data;
        const size_t available = mc_source_peek(self->source, wanted, &data);
        json_error_t problem;
        json_t *const value =
            json_loadb((const char *)data, available,
                       JSON_DECODE_ANY | JSON_DISABLE_EOF_CHECK | JSON_REJECT_DUPLICATES, &problem);
        if (value) {
            mc_source_skip(self->source, (uint64_t)problem.position);
            return value;
        }
        if (problem.text[0] == '\0') { /* jansson gives no text when memory runs out */
            mc_error_store_at(self->error, MC_ERROR_MEMORY, mc_source_offset(self->source),
                              "one value needs more memory than there is");
            return NULL;
        }
        const bool near_end = (size_t)problem.position + 8 >= available;
        if (!near_end || available < wanted || wanted >= MC_SOURCE_LOOK_AHEAD) {
            mc_error_store_at(self->error, near_end ? MC_ERROR_CUT : MC_ERROR_CORRUPT,
                              mc_source_offset(self->source) + (uint64_t)problem.position, "%s",
                              near_end && available >= wanted
                                  ? "one value is over 16 MiB, the limit"
                                  : problem.text);
            return NULL;
        }
    }
}

static bool read_list(const parser *self, bool skipped)
{
    if (!expect(self, '[') || accept(self, ']')) {
        return !mc_failed(self->error);
    }
    do {
        next_byte(self);
        const uint64_t offset = mc_source_offset(self->source);
        json_t *const input = next_value(self);
        if (!input) {
            return false;
        }
        mc_error cause = {0};
        mc_result *const result = mc_result_from_json(input, skipped, &cause);
        json_decref(input);
        if (!result) {
            return MC_ERROR_AT(self->error, cause.kind, offset, "%s", cause.message);
        }
        if (!self->visitor.visit(self->visitor.state, result, self->error)) {
            return false;
        }
    } while (accept(self, ','));
    return expect(self, ']');
}

static bool read_shard(const parser *self, const json_t *value)
{
    const json_int_t index = json_integer_value(json_object_get(value, "index"));
    const json_int_t count = json_integer_value(json_object_get(value, "count"));
    if (index < 1 || index > count || count > MC_MAX_SHARDS) {
        return MC_ERROR(self->error, MC_ERROR_CORRUPT, "'shard' must have an index and a count");
    }
    if (self->visitor.shard) {
        self->visitor.shard->index = (uint32_t)index;
        self->visitor.shard->count = (uint32_t)count;
    }
    return true;
}

static void read_digest(const json_t *object, const char *key, mc_digest *digest)
{
    const char *const text = json_string_value(json_object_get(object, key));
    mc_format(digest->text, sizeof digest->text, "%s", text ? text : "");
}

static bool read_member(parser *self, const char *key)
{
    if (strcmp(key, "inputs") == 0 || strcmp(key, "skipped") == 0) {
        self->has_inputs = self->has_inputs || *key == 'i';
        return read_list(self, *key == 's');
    }
    json_t *const value = next_value(self);
    bool read = value != NULL;
    if (read && strcmp(key, "format") == 0) {
        self->has_format = true;
        read = json_integer_value(value) == MC_REPORT_FORMAT ||
               MC_ERROR(self->error, MC_ERROR_UNSUPPORTED, "the report is not of format %d",
                        MC_REPORT_FORMAT);
    } else if (read && strcmp(key, "shard") == 0) {
        read = read_shard(self, value);
    } else if (read && strcmp(key, "audit") == 0 && self->visitor.purpose) {
        *self->visitor.purpose = json_is_true(json_object_get(value, "strict"))
                                     ? MC_PURPOSE_STRICT_AUDIT
                                     : MC_PURPOSE_AUDIT;
    } else if (read && strcmp(key, "batch") == 0 && self->visitor.shard) {
        read_digest(value, "list", &self->visitor.shard->list);
        read_digest(value, "options", &self->visitor.shard->options);
    }
    json_decref(value);
    return read;
}

bool mc_report_json_read(mc_source *source, mc_result_visitor visitor, mc_error *error)
{
    parser self = {.source = source, .visitor = visitor, .error = error};
    const uint8_t *data;
    if (mc_source_peek(source, 3, &data) >= 3 && memcmp(data, "\xEF\xBB\xBF", 3) == 0) {
        mc_source_skip(source, 3);
    }
    bool more = expect(&self, '{');
    while (more) {
        json_t *const key =
            next_byte(&self) == '"' || expect(&self, '"') ? next_value(&self) : NULL;
        more = key && expect(&self, ':') && read_member(&self, json_string_value(key)) &&
               accept(&self, ',');
        json_decref(key);
    }
    if (mc_failed(error) || !expect(&self, '}')) {
        return false;
    }
    if (next_byte(&self) >= 0) {
        return MC_ERROR_AT(error, MC_ERROR_CORRUPT, mc_source_offset(source),
                           "text follows the report");
    }
    return mc_source_sound(source, error) &&
           ((self.has_format && self.has_inputs) ||
            MC_ERROR(error, MC_ERROR_CORRUPT, "not a report: it lacks 'format' or 'inputs'"));
}
