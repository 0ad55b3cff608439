#include "vectors/payload.h"

#include "reference/base/io/ebcdic.h"
#include "reference/base/memory.h"
#include "reference/base/random.h"

#include <ctype.h>
#include <string.h>

enum { MAX_REPEATS = 100000000, FILL_RANDOM = -1, FILL_COUNT = -2 };

/* One item of the list. */
typedef struct item {
    mc_record_kind kind;
    size_t size;
    uint64_t count;
    int fill; /* a byte's value, or one of the FILL_ constants */
    const mc_yaml *text;
    const mc_yaml *hex;
    bool ebcdic;
} item;

static bool append_hex(const mc_yaml *node, mc_buffer *data, mc_error *error)
{
    for (const char *at = node->text; *(at += strspn(at, " \n")) != '\0'; at += 2) {
        if (!isxdigit((unsigned char)at[0]) || !isxdigit((unsigned char)at[1])) {
            return MC_YAML_ERROR(node, error, "'hex' must be pairs of hexadecimal digits");
        }
        const char pair[3] = {at[0], at[1]};
        if (!mc_buffer_fill(data, (uint8_t)strtoul(pair, NULL, 16), 1, error)) {
            return false;
        }
    }
    return data->size > 0 || MC_YAML_ERROR(node, error, "'hex' holds no byte");
}

static bool to_ebcdic(const mc_yaml *node, mc_buffer *data, mc_error *error)
{
    for (size_t i = 0; i < data->size; i++) {
        if (data->data[i] < ' ' || data->data[i] > '~') {
            return MC_YAML_ERROR(node, error, "only printable ASCII can be turned into EBCDIC");
        }
        data->data[i] = mc_ebcdic_from_ascii((char)data->data[i]);
    }
    return true;
}

/* The bytes of an item that gives them as text or in hexadecimal. */
static bool spell_out(const item *given, mc_buffer *data, mc_error *error)
{
    const mc_yaml *const node = given->text ? given->text : given->hex;
    data->size = 0;
    if (!(given->text ? mc_buffer_append(data, node->text, strlen(node->text), error)
                      : append_hex(node, data, error))) {
        return false;
    }
    const size_t period = data->size;
    const size_t size = given->size > 0 ? given->size : period;
    if (size < period || size == 0) {
        return MC_YAML_ERROR(node, error, "%zu bytes do not make a record of %zu", period, size);
    }
    if (!mc_buffer_fill(data, ' ', size - period, error)) {
        return false;
    }
    for (size_t i = period; given->hex && i < size; i++) {
        data->data[i] = data->data[i - period];
    }
    return !given->ebcdic || to_ebcdic(node, data, error);
}

static int read_fill(const mc_yaml *node, mc_error *error)
{
    if (!node) {
        return FILL_RANDOM;
    }
    if (isdigit((unsigned char)node->text[0])) {
        return (int)mc_yaml_as_integer(node, 0, 0, UINT8_MAX, error);
    }
    return mc_yaml_as_choice(node, 0, "random count", error) == 0 ? FILL_RANDOM : FILL_COUNT;
}

static item read_map(const mc_yaml *node, mc_error *error)
{
    item read = {.count = (uint64_t)mc_yaml_integer(node, "count", 1, 0, MAX_REPEATS, error)};
    if (mc_yaml_get(node, "mark")) {
        mc_yaml_keys(node, "mark count", error);
        read.kind = mc_yaml_choice(node, "mark", 0, "file set", error) == 0 ? MC_RECORD_MARK
                                                                            : MC_RECORD_SET_MARK;
        return read;
    }
    mc_yaml_keys(node, "size count fill text ebcdic hex mark", error);
    read.size = (size_t)mc_yaml_integer(node, "size", 0, 1, MC_RECORD_MAX_BYTES, error);
    read.fill = read_fill(mc_yaml_get(node, "fill"), error);
    read.text = mc_yaml_get(node, "text");
    read.hex = mc_yaml_get(node, "hex");
    read.ebcdic = mc_yaml_bool(node, "ebcdic", false, error);
    mc_yaml_as_text(read.text ? read.text : read.hex, "", error);
    if (!!read.text + !!read.hex + !!mc_yaml_get(node, "fill") > 1 || (read.ebcdic && !read.text)) {
        mc_yaml_store_error(node, error, "give one of fill, text and hex; ebcdic goes with text");
    } else if (!read.text && !read.hex) {
        mc_yaml_require(node, "size", error);
    }
    return read;
}

static item read_item(const mc_yaml *node, mc_error *error)
{
    item read = {.count = 1, .fill = FILL_RANDOM};
    if (node->kind == MC_YAML_MAP) {
        return read_map(node, error);
    }
    if (isalpha((unsigned char)node->text[0])) {
        read.kind = mc_yaml_as_choice(node, 0, "mark set-mark", error) == 0 ? MC_RECORD_MARK
                                                                            : MC_RECORD_SET_MARK;
    } else {
        read.size = (size_t)mc_yaml_as_integer(node, 0, 1, MC_RECORD_MAX_BYTES, error);
    }
    return read;
}

/* `place` is the record's in the payload, from 1. */
static bool make_data(const item *present, uint64_t place, mc_buffer *data, mc_error *error)
{
    if (present->text || present->hex) {
        return spell_out(present, data, error);
    }
    data->size = 0;
    if (!mc_buffer_fill(data, (uint8_t)present->fill, present->size, error)) {
        return false;
    }
    if (present->fill == FILL_RANDOM) {
        mc_random seeder = {place};
        mc_random_fill(&(mc_random){mc_random_next(&seeder)}, data->data, data->size);
    }
    for (size_t i = 0; present->fill == FILL_COUNT && i < data->size; i++) {
        data->data[i] = (uint8_t)i;
    }
    return true;
}

static bool check_list(const mc_yaml *list, mc_error *error)
{
    if (list && list->kind != MC_YAML_LIST) {
        return MC_YAML_ERROR(list, error, "a tape's payload is a list of records and marks");
    }
    mc_buffer data = {0};
    for (size_t i = 0; list && i < list->count && !mc_failed(error); i++) {
        const item read = read_item(list->items[i], error);
        if (!mc_failed(error) && (read.text || read.hex)) {
            spell_out(&read, &data, error);
        }
    }
    mc_buffer_free(&data);
    return !mc_failed(error);
}

bool mc_payload_play(const mc_yaml *list, const mc_record_writer *writer, mc_error *error)
{
    mc_buffer data = {0};
    uint64_t place = 0;
    bool played = check_list(list, error);
    for (size_t i = 0; played && list && i < list->count; i++) {
        const item present = read_item(list->items[i], error);
        for (uint64_t left = present.count; played && left > 0; left--) {
            mc_record record = {.kind = present.kind};
            place++;
            if (record.kind == MC_RECORD_DATA) {
                played = make_data(&present, place, &data, error);
                record.data = data.data;
                record.size = data.size;
            }
            played = played && mc_record_put(writer, &record, error);
        }
    }
    mc_buffer_free(&data);
    return played && !mc_failed(error);
}
