/* Makes a measurement sheet from a spec.
 *
 * `layout.sheet` lists the rows. A row is a list of cells, or {repeat: N, rows: [...]} for N copies
 * of some rows. `layout.columns` names the columns; they are rule and value unless it is given. */
#include "vectors/maker.h"

#include "reference/containers/sheet/table.h"

enum { MAX_COLUMNS = 16, MAX_REPEATS = 1000000 };

static bool write_cells(const mc_yaml *row, size_t width, mc_sink *sink, mc_error *error)
{
    if (row->kind != MC_YAML_LIST || row->count > width || width > MAX_COLUMNS) {
        return MC_YAML_ERROR(row, error, "a row must be a list with no more cells than columns");
    }
    const char *texts[MAX_COLUMNS];
    for (size_t i = 0; i < width; i++) {
        const bool given = i < row->count && !row->items[i]->absent;
        texts[i] = given ? mc_yaml_as_text(row->items[i], "", error) : "";
    }
    return mc_table_write_row(sink, texts, width, error);
}

static bool write_repeated(const mc_yaml *group, size_t width, mc_sink *sink, mc_error *error)
{
    mc_yaml_keys(group, "repeat rows", error);
    const int64_t repeats = mc_yaml_integer(group, "repeat", 1, 1, MAX_REPEATS, error);
    const mc_yaml *rows = mc_yaml_list(group, "rows", error);
    for (size_t i = 0; i < (size_t)repeats * rows->count && !mc_failed(error); i++) {
        write_cells(rows->items[i % rows->count], width, sink, error);
    }
    return !mc_failed(error);
}

static bool make_sheet(const mc_spec *spec, mc_output *output, const mc_record_writer *payload,
                       mc_error *error)
{
    static const char *const plain_header[] = {"rule", "value"};
    (void)payload;
    mc_yaml_keys(spec->layout, "sheet columns", error);
    if (spec->edits->count > 0) {
        return MC_YAML_ERROR(spec->edits, error, "a sheet takes no edits");
    }
    const mc_yaml *columns = mc_yaml_list(spec->layout, "columns", error);
    const mc_yaml *rows = mc_yaml_list(spec->layout, "sheet", error);
    const size_t width = columns->count > 0 ? columns->count : MC_COUNT(plain_header);
    if (columns->count > 0) {
        write_cells(columns, width, output->sink, error);
    } else {
        mc_table_write_row(output->sink, plain_header, width, error);
    }
    for (size_t i = 0; i < rows->count && !mc_failed(error); i++) {
        if (rows->items[i]->kind == MC_YAML_MAP) {
            write_repeated(rows->items[i], width, output->sink, error);
        } else {
            write_cells(rows->items[i], width, output->sink, error);
        }
    }
    return !mc_failed(error);
}

const mc_maker mc_sheet_maker = {.standard = "sheet", .make = make_sheet};
