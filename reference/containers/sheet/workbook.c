/* Reads a workbook's list of worksheets, its shared strings and its number formats. */
#include "reference/containers/sheet/workbook.h"

#include "reference/base/bytes.h"
#include "reference/containers/sheet/number_format.h"
#include "reference/containers/sheet/relationships.h"
#include "reference/containers/sheet/table.h"

#include <ctype.h>
#include <libxml/parserInternals.h>

enum { MAX_STRING_BYTES = 12 << 20, MAX_STYLES = 1 << 16, MAX_FORMATS = 4096 };

static const char usual_workbook_part[] = "xl/workbook.xml";

enum { ESCAPE_SIZE = 7 };

static bool is_escape(const uint8_t *at)
{
    return at[0] == '_' && at[1] == 'x' && isxdigit(at[2]) && isxdigit(at[3]) && isxdigit(at[4]) &&
           isxdigit(at[5]) && at[6] == '_';
}

/* A character that XML cannot hold is stored as _x000D_ or the like, and an underscore that would
 * start such an escape as _x005F_. Those of a NUL and of surrogates are left as they are. */
static void decode_escapes(mc_buffer *text, size_t from)
{
    uint8_t *const data = text->data;
    size_t to = from;
    while (from < text->size) {
        const unsigned long code = text->size - from >= ESCAPE_SIZE && is_escape(data + from)
                                       ? strtoul((const char *)data + from + 2, NULL, 16)
                                       : 0;
        if (code == 0 || (code >= 0xD800 && code <= 0xDFFF)) {
            data[to++] = data[from++];
        } else {
            to += (size_t)xmlCopyCharMultiByte(data + to, (int)code);
            from += ESCAPE_SIZE;
        }
    }
    text->size = to;
}

bool mc_workbook_shown_text(mc_xml_part *part, mc_buffer *text, bool *computed, mc_error *error)
{
    const int depth = mc_xml_depth(part);
    const size_t start = text->size;
    const size_t end = start + MC_TABLE_MAX_TEXT;
    bool shown = false, phonetic = false;
    *computed = false;
    while (mc_xml_next_within(part, depth, error)) {
        const int type = xmlTextReaderNodeType(part->reader);
        if (type == XML_READER_TYPE_ELEMENT || type == XML_READER_TYPE_END_ELEMENT) {
            const bool opens =
                type == XML_READER_TYPE_ELEMENT && xmlTextReaderIsEmptyElement(part->reader) != 1;
            *computed |= mc_xml_is_named(part, "f");
            phonetic = mc_xml_is_named(part, "rPh") ? opens : phonetic;
            shown =
                opens && !phonetic && (mc_xml_is_named(part, "t") || mc_xml_is_named(part, "v"));
        } else if (shown && type != XML_READER_TYPE_COMMENT) {
            const char *piece = mc_xml_text(part);
            mc_buffer_append(text, piece, strnlen(piece, end - text->size), error);
        }
    }
    decode_escapes(text, start);
    return !mc_failed(error) && mc_buffer_fill(text, 0, 1, error);
}

/* --- The parts --- */

static const char *keep(mc_workbook *workbook, const char *text, mc_error *error)
{
    return mc_arena_text(workbook->arena, text, strlen(text), error);
}

static void read_sheet_list(mc_workbook *workbook, mc_xml_part *part, mc_error *error)
{
    while (mc_xml_next(part, error)) {
        if (mc_xml_starts(part, "calcPr")) {
            mc_parse_bool(MC_ATTRIBUTE(part, "fullCalcOnLoad"), &workbook->uncalculated);
        }
        if (!mc_xml_starts(part, "sheet")) {
            continue;
        }
        if (workbook->sheet_count == MC_WORKBOOK_MAX_SHEETS) {
            mc_error_store(error, MC_ERROR_LIMIT, "the workbook has over %d worksheets",
                           MC_WORKBOOK_MAX_SHEETS);
            return;
        }
        mc_worksheet *sheet = &workbook->sheets[workbook->sheet_count++];
        sheet->name = keep(workbook, MC_ATTRIBUTE(part, "name"), error);
        sheet->relation = keep(workbook, MC_ATTRIBUTE(part, "id"), error);
    }
}

static void take_relationship(void *state, const mc_relationship *relationship)
{
    mc_workbook *const workbook = state;
    if (strcmp(relationship->type, "sharedStrings") == 0) {
        workbook->strings_part = relationship->part;
    } else if (strcmp(relationship->type, "styles") == 0) {
        workbook->styles_part = relationship->part;
        workbook->lacks_styles = !relationship->part;
    }
    for (size_t i = 0; i < workbook->sheet_count; i++) {
        mc_worksheet *const sheet = &workbook->sheets[i];
        if (!sheet->part && strcmp(sheet->relation, relationship->id) == 0) {
            sheet->part = relationship->part;
        }
    }
}

static void read_strings(mc_workbook *workbook, mc_xml_part *part, mc_error *error)
{
    while (mc_xml_next(part, error)) {
        if (!mc_xml_starts(part, "si")) {
            continue;
        }
        if (workbook->strings.size + workbook->string_starts.size > MAX_STRING_BYTES) {
            mc_error_store(error, MC_ERROR_LIMIT,
                           "the workbook has over 12 MiB of text; save the sheet as CSV");
            return;
        }
        uint8_t start[4];
        mc_put_le(start, sizeof start, workbook->strings.size);
        mc_buffer_append(&workbook->string_starts, start, sizeof start, error);
        mc_workbook_shown_text(part, &workbook->strings, &(bool){false}, error);
    }
}

static int64_t format_id(mc_xml_part *part)
{
    int64_t id;
    return mc_parse_integer(MC_ATTRIBUTE(part, "numFmtId"), &id) ? id : 0;
}

/* The formats that the workbook defines, under ids of its own choice. */
typedef struct format_list {
    struct {
        int64_t id;
        const char *code;
    } items[MAX_FORMATS];
    size_t count;
} format_list;

static const char *code_of_id(const format_list *formats, int64_t id)
{
    for (size_t i = formats->count; i > 0; i--) {
        if (formats->items[i - 1].id == id) {
            return formats->items[i - 1].code;
        }
    }
    return mc_number_format_built_in(id);
}

static void read_formats(mc_workbook *workbook, format_list *formats, mc_xml_part *part,
                         mc_error *error)
{
    const int depth = mc_xml_depth(part);
    while (mc_xml_next_within(part, depth, error)) {
        if (mc_xml_starts(part, "numFmt") && formats->count == MAX_FORMATS) {
            mc_error_store(error, MC_ERROR_LIMIT, "the workbook has over %d number formats",
                           MAX_FORMATS);
        } else if (mc_xml_starts(part, "numFmt")) {
            formats->items[formats->count].id = format_id(part);
            formats->items[formats->count++].code =
                keep(workbook, MC_ATTRIBUTE(part, "formatCode"), error);
        }
    }
}

static void read_styles(mc_workbook *workbook, mc_xml_part *part, mc_error *error)
{
    format_list *const formats = mc_allocate(1, sizeof *formats, error);
    while (formats && mc_xml_next(part, error)) {
        if (mc_xml_starts(part, "numFmts")) {
            read_formats(workbook, formats, part, error);
        } else if (mc_xml_starts(part, "cellXfs")) {
            const int depth = mc_xml_depth(part);
            while (mc_xml_next_within(part, depth, error)) {
                if (mc_xml_starts(part, "xf") &&
                    workbook->styles.size < MAX_STYLES * sizeof(char *)) {
                    const char *const code = code_of_id(formats, format_id(part));
                    mc_buffer_append(&workbook->styles, &code, sizeof code, error);
                }
            }
        }
    }
    free(formats);
}

static void take_main_part(void *name, const mc_relationship *relationship)
{
    if (strcmp(relationship->type, "officeDocument") == 0) {
        *(const char **)name = relationship->part;
    }
}

static bool is_workbook_part(mc_file_set *file_set, const char *name)
{
    mc_error error = {0};
    mc_xml_part part = {0};
    bool more = mc_xml_open(&part, file_set, name, &error);
    do {
        more = more && mc_xml_next(&part, &error);
    } while (more && xmlTextReaderNodeType(part.reader) != XML_READER_TYPE_ELEMENT);
    const bool workbook = more && mc_xml_starts(&part, "workbook");
    mc_xml_close(&part);
    return workbook;
}

/* The usual name serves where the package is too damaged to tell. NULL for any other archive. */
static const char *workbook_part_of(mc_file_set *file_set)
{
    const char *name = NULL;
    size_t index;
    mc_visit_relationships(file_set, "", take_main_part, &name, &(mc_error){0});
    if (name && is_workbook_part(file_set, name)) {
        return name;
    }
    return mc_file_set_find(file_set, usual_workbook_part, &index) ? usual_workbook_part : NULL;
}

bool mc_workbook_is_in(mc_file_set *file_set)
{
    return workbook_part_of(file_set) != NULL;
}

typedef void (*part_reader)(mc_workbook *workbook, mc_xml_part *part, mc_error *error);

static void read_part(mc_workbook *workbook, mc_file_set *file_set, const char *name,
                      part_reader read, mc_error *error)
{
    mc_xml_part part = {0};
    if (name && !mc_failed(error) && mc_xml_open(&part, file_set, name, error)) {
        read(workbook, &part, error);
    }
    mc_xml_close(&part);
}

static const char *if_present(const mc_file_set *file_set, const char *name)
{
    size_t index;
    return mc_file_set_find(file_set, name, &index) ? name : NULL;
}

bool mc_workbook_load(mc_workbook *workbook, mc_file_set *file_set, mc_error *error)
{
    const char *const found = workbook_part_of(file_set);
    const char *const main_part = found ? found : usual_workbook_part;
    workbook->arena = mc_arena_create(error);
    workbook->strings_part = if_present(file_set, "xl/sharedStrings.xml");
    workbook->styles_part = if_present(file_set, "xl/styles.xml");
    read_part(workbook, file_set, main_part, read_sheet_list, error);
    if (mc_failed(error) ||
        !mc_visit_relationships(file_set, main_part, take_relationship, workbook, error)) {
        return false;
    }
    if (workbook->lacks_styles) { /* without which 5 % would read as 0.05 */
        return mc_file_set_sound(file_set, error) &&
               MC_ERROR(error, MC_ERROR_CORRUPT, "the workbook lacks its part of styles");
    }
    read_part(workbook, file_set, workbook->strings_part, read_strings, error);
    read_part(workbook, file_set, workbook->styles_part, read_styles, error);
    for (size_t i = 0; i < workbook->sheet_count && !mc_failed(error); i++) {
        if (!workbook->sheets[i].part) {
            return mc_file_set_sound(file_set, error) &&
                   MC_ERROR(error, MC_ERROR_CORRUPT, "the workbook lacks its worksheet '%s'",
                            workbook->sheets[i].name);
        }
    }
    return !mc_failed(error);
}

void mc_workbook_free(mc_workbook *workbook)
{
    mc_buffer_free(&workbook->strings);
    mc_buffer_free(&workbook->string_starts);
    mc_buffer_free(&workbook->styles);
    mc_arena_free(workbook->arena);
}

const char *mc_workbook_string(const mc_workbook *workbook, int64_t index)
{
    if (index < 0 || (uint64_t)index >= workbook->string_starts.size / 4) {
        return NULL;
    }
    return (const char *)workbook->strings.data + mc_le32(workbook->string_starts.data + 4 * index);
}

const char *mc_workbook_format(const mc_workbook *workbook, int64_t index)
{
    const char *code = mc_number_format_built_in(0);
    if (index >= 0 && (uint64_t)index < workbook->styles.size / sizeof code) {
        memcpy(&code, workbook->styles.data + (size_t)index * sizeof code, sizeof code);
    }
    return code;
}
