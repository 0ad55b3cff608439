/* Makes labelled volumes. The layout names every label and mark in order, and the labels are
 * filled in to suit it, so a spec can leave one out or move it and all else stays right. */
#include "vectors/maker.h"

#include "reference/base/io/ebcdic.h"
#include "reference/base/random.h"
#include "reference/labels.h"

#include <inttypes.h>
#include <string.h>

enum { MAX_BLOCK_BYTES = 4096, MAX_EDITS = 16, MAX_BLOCKS = 2000000, WORD_SIZE = 16 };

typedef struct volume {
    const mc_spec *spec;
    const mc_record_writer *recording, *payload;
    mc_label_scheme scheme;
    size_t block_size;
    mc_random random;
    uint64_t records, files, blocks; /* `blocks` are those of the present file */
    bool in_header;
    bool edit_used[MAX_EDITS];
} volume;

static void put_field(char *label, mc_label_field field, const char *text)
{
    const mc_label_span *const span = mc_label_span_of(field);
    memcpy(label + span->first - 1, text, strnlen(text, span->last - span->first + 1));
}

static void fill_file_label(const volume *tape, char *label, uint64_t blocks)
{
    put_field(label, MC_LABEL_FILE_ID, MC_TEXT("FILE.%" PRIu64, tape->files));
    put_field(label, MC_LABEL_SET_ID, "VECTOR");
    put_field(label, MC_LABEL_SECTION, "0001");
    put_field(label, MC_LABEL_SEQUENCE, MC_TEXT("%04" PRIu64, tape->files));
    put_field(label, MC_LABEL_GENERATION, "000100");
    put_field(label, MC_LABEL_CREATED, " 86196");
    put_field(label, MC_LABEL_EXPIRES, " 00000");
    put_field(label, MC_LABEL_ACCESS, tape->scheme == MC_LABELS_IBM ? "0" : " ");
    put_field(label, MC_LABEL_BLOCK_COUNT,
              MC_TEXT("%06" PRIu64, blocks % MC_LABEL_BLOCK_COUNT_WRAP));
    put_field(label, MC_LABEL_SYSTEM, "MAGCHECK");
}

static void fill_label(volume *tape, const char *name, char *label)
{
    const bool header = mc_starts_with(name, "HDR");
    const bool of_file = header || mc_starts_with(name, "EO");
    const bool iso = tape->scheme == MC_LABELS_ISO;
    if (header && !tape->in_header) {
        tape->files++;
        tape->blocks = 0;
    }
    tape->in_header = header || mc_starts_with(name, "UHL");
    memset(label, ' ', MC_LABEL_SIZE);
    put_field(label, MC_LABEL_NAME, name);
    if (strcmp(name, "VOL1") == 0) {
        put_field(label, MC_LABEL_VOLUME_ID, "VECTOR");
        put_field(label, MC_LABEL_VERSION, iso ? "3" : " ");
    } else if (of_file && name[3] == '1') {
        fill_file_label(tape, label, header ? 0 : tape->blocks);
    } else if (of_file && name[3] == '2') {
        put_field(label, MC_LABEL_FORMAT, "F");
        put_field(label, MC_LABEL_BLOCK_LENGTH, MC_TEXT("%05zu", tape->block_size));
        put_field(label, MC_LABEL_RECORD_LENGTH, MC_TEXT("%05zu", tape->block_size));
        put_field(label, MC_LABEL_ISO_OFFSET, iso ? "00" : "");
    }
}

static bool apply_edit(const mc_yaml *edit, char *bytes, mc_record *record, mc_error *error)
{
    record->size =
        (size_t)mc_yaml_integer(edit, "size", (int64_t)record->size, 1, MAX_BLOCK_BYTES, error);
    record->bad = mc_yaml_bool(edit, "bad", record->bad, error);
    const size_t at = (size_t)mc_yaml_integer(edit, "at", 1, 1, (int64_t)record->size, error) - 1;
    const char *const text = mc_yaml_text(edit, "text", "", error);
    const size_t length = strlen(text);
    if (length > record->size - at) {
        return MC_YAML_ERROR(edit, error, "the text runs past the end of the record");
    }
    for (size_t i = 0; i < length; i++) {
        bytes[at + i] = text[i];
    }
    return !mc_failed(error);
}

static bool put(const volume *tape, const mc_record *record, mc_error *error)
{
    return mc_record_put(tape->recording, record, error) &&
           mc_record_put(tape->payload, record, error);
}

/* A label of that name, or with NULL a data block. */
static bool put_block(volume *tape, const char *name, mc_error *error)
{
    char bytes[MAX_BLOCK_BYTES];
    mc_record record = {.data = (const uint8_t *)bytes, .size = MC_LABEL_SIZE};
    memset(bytes, ' ', sizeof bytes);
    if (name) {
        fill_label(tape, name, bytes);
    } else {
        record.size = tape->block_size;
        for (size_t i = 0; i < record.size; i++) {
            bytes[i] = (char)('a' + mc_random_below(&tape->random, 'z' - 'a' + 1));
        }
        tape->blocks++;
    }
    tape->records++;
    for (size_t i = 0; i < tape->spec->edits->count; i++) {
        const mc_yaml *const edit = tape->spec->edits->items[i];
        if ((uint64_t)mc_yaml_integer(edit, "record", 0, 1, INT64_MAX, error) == tape->records) {
            tape->edit_used[i] = apply_edit(edit, bytes, &record, error);
        }
    }
    for (size_t i = 0; tape->scheme == MC_LABELS_IBM && i < record.size; i++) {
        bytes[i] = (char)mc_ebcdic_from_ascii(bytes[i]);
    }
    return !mc_failed(error) && put(tape, &record, error);
}

static bool put_word(volume *tape, const mc_yaml *node, const char *word, mc_error *error)
{
    int64_t count = 0;
    if (strcmp(word, "*") == 0) {
        tape->in_header = false;
        return put(tape, &(mc_record){.kind = MC_RECORD_MARK}, error);
    }
    if (mc_parse_integer(word, &count) && count > 0 && count <= MAX_BLOCKS) {
        while (count > 0 && put_block(tape, NULL, error)) {
            count--;
        }
        return count == 0;
    }
    if (strlen(word) != MC_LABEL_NAME_SIZE || word[0] < 'A' || word[0] > 'Z') {
        return MC_YAML_ERROR(node, error,
                             "'%s' is not a label's name, * or a number of blocks up to %d", word,
                             MAX_BLOCKS);
    }
    return put_block(tape, word, error);
}

static bool check_keys(const mc_spec *spec, mc_error *error)
{
    if (spec->payload) {
        return MC_YAML_ERROR(spec->payload, error, "a volume's data is given in its layout");
    }
    if (!spec->layout) {
        return MC_YAML_ERROR(spec->node, error, "a labelled volume needs a layout");
    }
    if (spec->edits->count > MAX_EDITS) {
        return MC_YAML_ERROR(spec->edits, error, "more than %d edits", MAX_EDITS);
    }
    for (size_t i = 0; i < spec->edits->count; i++) {
        mc_yaml_keys(spec->edits->items[i], "record at text size bad", error);
        mc_yaml_require(spec->edits->items[i], "record", error);
    }
    return mc_yaml_keys(spec->layout, "scheme tape block-size", error) && !mc_failed(error);
}

static bool make(const mc_spec *spec, mc_output *output, const mc_record_writer *payload,
                 mc_error *error)
{
    if (output->container->stream != MC_STREAM_RECORDS) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED, "labels are written only as a tape image");
    }
    if (!check_keys(spec, error)) {
        return false;
    }
    volume tape = {
        .spec = spec,
        .recording = &output->records,
        .payload = payload,
        .scheme = (mc_label_scheme)mc_yaml_choice(spec->layout, "scheme", 0, "iso ibm", error),
        .block_size = (size_t)mc_yaml_integer(spec->layout, "block-size", MC_LABEL_SIZE, 1,
                                              MAX_BLOCK_BYTES, error),
        .random = {spec->seed},
    };
    const mc_yaml *const node = mc_yaml_require(spec->layout, "tape", error);
    const char *words = mc_yaml_as_text(node, "", error);
    for (words += strspn(words, " "); *words != '\0' && !mc_failed(error);
         words += strspn(words, " ")) {
        char word[WORD_SIZE];
        const size_t length = strcspn(words, " ");
        put_word(&tape, node, mc_format(word, sizeof word, "%.*s", (int)length, words), error);
        words += length;
    }
    for (size_t i = 0; i < spec->edits->count && !mc_failed(error); i++) {
        if (!tape.edit_used[i]) {
            return MC_YAML_ERROR(spec->edits->items[i], error, "the tape has no such record");
        }
    }
    return !mc_failed(error);
}

const mc_maker mc_labels_maker = {"labels", make};
