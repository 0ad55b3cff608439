/* Reads a workbook's list of worksheets, its shared strings and its number formats. */
#include "reference/containers/sheet/workbook.h"

#include "reference/base/bytes.h"
#include "reference/containers/sheet/table.h"

enum { MAX_STRING_BYTES = 12 << 20, MAX_STYLES = 1 << 16, MAX_FORMATS = 4096 };

static const char workbook_part[] = "xl/workbook.xml";

bool mc_workbook_shown_text(mc_xml_part *part, mc_buffer *text, bool *computed, mc_error *error)
{
    const int depth = mc_xml_depth(part);
    const size_t end = text->size + MC_TABLE_MAX_TEXT;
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

static void read_relations(mc_workbook *workbook, mc_xml_part *part, mc_error *error)
{
    while (mc_xml_next(part, error)) {
        if (!mc_xml_starts(part, "Relationship")) {
            continue;
        }
        const char *id = MC_ATTRIBUTE(part, "Id");
        const char *target = MC_ATTRIBUTE(part, "Target");
        const char *path = target[0] == '/' ? target + 1 : MC_TEXT("xl/%s", target);
        for (size_t i = 0; i < workbook->sheet_count; i++) {
            if (!workbook->sheets[i].part && strcmp(workbook->sheets[i].relation, id) == 0) {
                workbook->sheets[i].part = keep(workbook, path, error);
            }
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

/* Quoted, escaped and bracketed parts of a format code do not change the number. */
static mc_number_style style_of_code(const char *code)
{
    for (const char *at = code; *at; at++) {
        if (*at == '"' || *at == '[') {
            const char *end = strchr(at + 1, *at == '"' ? '"' : ']');
            at = end ? end : at;
        } else if (strchr("\\_*", *at) && at[1]) {
            at++;
        } else if (*at == '%') {
            return MC_STYLE_PERCENT;
        } else if (strchr("dDmMyYhHsS", *at)) {
            return MC_STYLE_DATE;
        }
    }
    return MC_STYLE_PLAIN;
}

/* The formats that a workbook need not define: ECMA-376 part 1, 18.8.30. */
static mc_number_style built_in_style(size_t id)
{
    if (id == 9 || id == 10) {
        return MC_STYLE_PERCENT;
    }
    const bool date = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) ||
                      (id >= 50 && id <= 58);
    return date ? MC_STYLE_DATE : MC_STYLE_PLAIN;
}

static size_t format_id(mc_xml_part *part)
{
    int64_t id;
    const bool known = mc_parse_integer(MC_ATTRIBUTE(part, "numFmtId"), &id);
    return known && id >= 0 && id < MAX_FORMATS ? (size_t)id : 0;
}

static void read_styles(mc_workbook *workbook, mc_xml_part *part, mc_error *error)
{
    uint8_t formats[MAX_FORMATS];
    for (size_t id = 0; id < MAX_FORMATS; id++) {
        formats[id] = (uint8_t)built_in_style(id);
    }
    while (mc_xml_next(part, error)) {
        if (mc_xml_starts(part, "numFmt")) {
            formats[format_id(part)] = (uint8_t)style_of_code(MC_ATTRIBUTE(part, "formatCode"));
        } else if (mc_xml_starts(part, "cellXfs")) {
            const int depth = mc_xml_depth(part);
            while (mc_xml_next_within(part, depth, error)) {
                if (mc_xml_starts(part, "xf") && workbook->styles.size < MAX_STYLES) {
                    mc_buffer_fill(&workbook->styles, formats[format_id(part)], 1, error);
                }
            }
        }
    }
}

bool mc_workbook_is_in(mc_file_set *file_set)
{
    size_t index;
    return mc_file_set_find(file_set, workbook_part, &index);
}

bool mc_workbook_load(mc_workbook *workbook, mc_file_set *file_set, mc_error *error)
{
    static const struct {
        const char *name;
        bool needed;
        void (*read)(mc_workbook *workbook, mc_xml_part *part, mc_error *error);
    } parts[] = {{workbook_part, true, read_sheet_list},
                 {"xl/_rels/workbook.xml.rels", true, read_relations},
                 {"xl/sharedStrings.xml", false, read_strings},
                 {"xl/styles.xml", false, read_styles}};
    workbook->arena = mc_arena_create(error);
    for (size_t i = 0; i < MC_COUNT(parts) && !mc_failed(error); i++) {
        size_t index;
        mc_xml_part part = {0};
        if ((parts[i].needed || mc_file_set_find(file_set, parts[i].name, &index)) &&
            mc_xml_open(&part, file_set, parts[i].name, error)) {
            parts[i].read(workbook, &part, error);
        }
        mc_xml_close(&part);
    }
    for (size_t i = 0; i < workbook->sheet_count && !mc_failed(error); i++) {
        if (!workbook->sheets[i].part) {
            return MC_ERROR(error, MC_ERROR_CORRUPT, "the workbook lacks its worksheet '%s'",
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

mc_number_style mc_workbook_style(const mc_workbook *workbook, int64_t index)
{
    const bool known = index >= 0 && (uint64_t)index < workbook->styles.size;
    return known ? (mc_number_style)workbook->styles.data[index] : MC_STYLE_PLAIN;
}
