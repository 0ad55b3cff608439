/* Writes JSON values, and the frame of a report around its inputs. */
#include "reports/json.h"

#include "reports/audit/audit.h"
#include "reports/json_build.h"

enum { DIGITS = 12 };

static int write_piece(const char *text, size_t size, void *sink)
{
    return mc_sink_write(sink, text, size, &(mc_error){0}) ? 0 : -1;
}

static bool dump(json_t *value, size_t flags, mc_sink *sink, mc_error *error)
{
    const bool dumped = value && json_dump_callback(value, write_piece, sink,
                                                    flags | JSON_REAL_PRECISION(DIGITS)) == 0;
    json_decref(value);
    return mc_sink_write(sink, "", 0, error) &&
           (dumped || MC_ERROR(error, MC_ERROR_MEMORY, "a value could not be put into JSON"));
}

bool mc_json_write(json_t *value, mc_sink *sink, mc_error *error)
{
    return dump(value, JSON_INDENT(2), sink, error) && mc_sink_print(sink, error, "\n");
}

typedef struct listing {
    mc_sink *sink;
    const char *joint;
} listing;

static bool write_input(void *state, const mc_result *result, mc_error *error)
{
    listing *const list = state;
    mc_sink_print(list->sink, error, "%s", list->joint);
    list->joint = ",\n";
    return dump(mc_result_to_json(result), 0, list->sink, error);
}

static bool write_duplicate(void *state, const mc_result *result, size_t index, mc_error *error)
{
    (void)index;
    listing *const list = state;
    mc_sink_print(list->sink, error, "%s", result->duplicate_of ? ", " : list->joint);
    list->joint = "],\n[";
    return dump(json_string(result->path), JSON_ENCODE_ANY, list->sink, error);
}

static bool write_duplicates(mc_results *results, mc_sink *sink, mc_error *error)
{
    listing list = {sink, "\n["};
    return mc_sink_print(sink, error, "\n], \"duplicates\": [") &&
           mc_audit_each(results, MC_LIST_DUPLICATES, SIZE_MAX,
                         (mc_audit_visitor){&list, write_duplicate}, error) &&
           mc_sink_print(sink, error, "%s", *list.joint == ']' ? "]" : "");
}

/* An input to a line, so that neither the writer nor a reader needs them all at once. */
bool mc_report_json(mc_results *results, mc_sink *sink, mc_error *error)
{
    const mc_shard shard = mc_results_shard(results);
    mc_sink_print(sink, error, "{\"format\": %d, \"tool\": \"magcheck %s\", ", MC_REPORT_FORMAT,
                  MAGCHECK_VERSION);
    const mc_purpose purpose = mc_results_purpose(results);
    if (purpose != MC_PURPOSE_CONFORMANCE) {
        mc_sink_print(sink, error, "\"audit\": {\"strict\": %s}, ",
                      purpose == MC_PURPOSE_STRICT_AUDIT ? "true" : "false");
    }
    if (shard.count > 0) {
        mc_sink_print(sink, error, "\"shard\": {\"index\": %u, \"count\": %u}, ",
                      (unsigned)shard.index, (unsigned)shard.count);
        mc_sink_print(sink, error, "\"batch\": {\"list\": \"%s\", \"options\": \"%s\"}, ",
                      shard.list.text, shard.options.text);
    }
    return mc_sink_print(sink, error, "\"inputs\": [") &&
           mc_results_each(results, false, write_input, &(listing){sink, "\n"}, error) &&
           mc_sink_print(sink, error, "\n], \"skipped\": [") &&
           mc_results_each(results, true, write_input, &(listing){sink, "\n"}, error) &&
           (purpose == MC_PURPOSE_CONFORMANCE || write_duplicates(results, sink, error)) &&
           mc_sink_print(sink, error, "\n]}\n");
}

bool mc_json_save(json_t *value, const char *path, mc_error *error)
{
    mc_sink *const sink = mc_sink_create(path, error);
    if (!sink) {
        json_decref(value);
    }
    const bool saved = sink && mc_json_write(value, sink, error) && mc_sink_commit(sink, error);
    mc_sink_close(sink);
    mc_error_prefix(error, path);
    return saved;
}

json_t *mc_json_hex(const uint8_t *data, size_t size)
{
    static const char digits[] = "0123456789ABCDEF";
    char *const text = malloc(2 * size + 1);
    for (size_t i = 0; text && i < size; i++) {
        text[2 * i] = digits[data[i] >> 4];
        text[2 * i + 1] = digits[data[i] & 15];
    }
    json_t *const string = json_stringn(text, 2 * size);
    free(text);
    return string;
}
