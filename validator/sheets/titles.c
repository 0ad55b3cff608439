/* Keeps what a sheet says of itself, since "preliminary" or another lot's number concerns whoever
 * signs, and finds the units that it declares. */
#include "validator/sheets/titles.h"

#include "validator/sheets/answer.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>
#include <time.h>

/* For each kind in each worksheet, some of which hold long tables of other things. Chosen. */
enum { MAX_ROWS_KEPT = 24 };

static const char word_breaks[] = " \t\r\n()[],;:=";

static void declare(mc_titles *titles, const char *name, const mc_table_row *row, size_t column)
{
    if (mc_unit_is_known(name)) {
        mc_declared_unit *declared = &titles->units[mc_unit_named(name).dimension];
        mc_format(declared->name, sizeof declared->name, "%s", name);
        mc_table_place(row, column, declared->where, sizeof declared->where);
        const char *const text = mc_table_field(row, column).text;
        declared->of_all = mc_has_word(text, "|all|") && !mc_has_word(text, "|unless|except|");
    }
}

void mc_titles_declare(mc_titles *titles, const mc_table_row *row, size_t column)
{
    const char *text = mc_table_field(row, column).text;
    text += strspn(text, "([");
    declare(titles, MC_TEXT("%.*s", (int)strcspn(text, ")]"), text), row, column);
}

/* A unit is declared where it follows "in" or "unit", or stands alone in brackets. A single letter
 * and "min" are too often something else. In "Tape length (ft): 550" it serves that number alone.
 */
static void find_units(mc_titles *titles, const mc_table_row *row)
{
    bool announced = false;
    for (size_t column = 0; column < row->count; column++) {
        const char *text = row->fields[column].text;
        for (const char *at = text + strspn(text, word_breaks); *at;) {
            const size_t length = strcspn(at, word_breaks);
            const bool bracketed =
                at > text && strchr("([", at[-1]) && at[length] && strchr(")]", at[length]);
            const size_t letters = length - (length > 1 && at[length - 1] == '.');
            const char *word = MC_TEXT("%.*s", (int)letters, at);
            at += length + strspn(at + length, word_breaks);
            const bool preposition = mc_is_among(word, "|in|") && isalpha((unsigned char)*at);
            const bool has_number = mc_looks_like_number(*at ? (mc_field){at, MC_FIELD_TEXT}
                                                             : mc_table_field(row, column + 1));
            if ((announced || (bracketed && !has_number)) && letters > 1 && !preposition &&
                !mc_is_among(word, "|min|")) {
                declare(titles, word, row, column);
            }
            announced = mc_is_among(word, "|in|unit|units|uom|einheit|");
        }
    }
}

/* Spreadsheets count days from 1899-12-30, which is 25569 days before 1970. */
static const char *date_text(const char *days, char *text, size_t size)
{
    double number;
    struct tm date;
    if (!mc_parse_number(days, &number) || number < 1 || number > 1e6) {
        return days;
    }
    const time_t seconds = ((time_t)number - 25569) * 86400;
    return gmtime_r(&seconds, &date) && strftime(text, size, "%Y-%m-%d", &date) ? text : days;
}

static void join_cells(const mc_table_row *row, char *text, size_t size)
{
    text[0] = '\0';
    for (size_t i = 0; i < row->count; i++) {
        const mc_field field = row->fields[i];
        char date[MC_TEXT_SIZE];
        if (field.text[0]) {
            mc_append(text, size, "%s%s",
                      !text[0]                  ? ""
                      : mc_ends_with(text, ":") ? " "
                                                : ", ",
                      field.kind == MC_FIELD_DATE ? date_text(field.text, date, sizeof date)
                                                  : field.text);
        }
    }
    for (char *at = text; (at = strpbrk(at, "\t\r\n"));) {
        *at = ' ';
    }
}

void mc_titles_take(mc_titles *titles, const mc_table_row *row, mc_title_kind kind)
{
    static const char *const fact_names[MC_TITLE_KIND_COUNT] = {"title", "note"};
    find_units(titles, row);
    if (!titles->judge) {
        return;
    }
    char text[MC_TEXT_SIZE];
    join_cells(row, text, sizeof text);
    const char *words = text + strspn(text, "# ");
    /* "sep=;" tells a spreadsheet the delimiter. */
    if (!words[0] || (row->number == 1 && mc_starts_with(words, "sep="))) {
        return;
    }
    if (titles->page != row->page_index) {
        titles->page = row->page_index;
        memset(titles->kept, 0, sizeof titles->kept);
    }
    if (titles->kept[kind] < MAX_ROWS_KEPT) {
        titles->kept[kind]++;
        mc_note_fact(titles->judge, fact_names[kind], "%s", words);
    } else {
        titles->left_out++;
    }
}

void mc_titles_end(mc_titles *titles)
{
    if (titles->left_out > 0) {
        mc_remark(titles->judge, "the sheet has %" PRIu64 " more row%s of titles or notes",
                  titles->left_out, mc_plural(titles->left_out));
    }
}
