#include "reference/containers/capture/csv/units.h"

#include "reference/base/bytes.h"
#include "reference/base/text.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

static const double least_volts = 1e-6; /* "PV" is a name */
static const mc_csv_unit unstated = {MC_CSV_UNSTATED, 1};

bool mc_csv_is_one_of(const char *words, const char *word)
{
    const size_t size = strlen(word);
    while (*words) {
        const size_t length = strcspn(words, "|");
        if (length == size && strncasecmp(words, word, size) == 0) {
            return true;
        }
        words += length + (words[length] == '|');
    }
    return false;
}

mc_csv_unit mc_csv_unit_named(const char *text)
{
    /* The micro sign comes in UTF-8, as a Greek letter, and in Latin-1. */
    static const struct {
        const char *text;
        double scale;
    } prefixes[] = {{"", 1},      {"m", 1e-3},     {"milli", 1e-3}, {"u", 1e-6},     {"µ", 1e-6},
                    {"μ", 1e-6},  {"\xB5", 1e-6},  {"micro", 1e-6}, {"n", 1e-9},     {"nano", 1e-9},
                    {"p", 1e-12}, {"pico", 1e-12}, {"f", 1e-15},    {"femto", 1e-15}};
    for (size_t i = 0; i < MC_COUNT(prefixes); i++) {
        const size_t size = strlen(prefixes[i].text);
        if (strncasecmp(text, prefixes[i].text, size) != 0) {
            continue;
        }
        if (mc_csv_is_one_of("s|sec|secs|second|seconds", text + size)) {
            return (mc_csv_unit){MC_CSV_SECONDS, prefixes[i].scale};
        }
        if (prefixes[i].scale >= least_volts &&
            mc_csv_is_one_of("V|volt|volts|V DC|V AC", text + size)) {
            return (mc_csv_unit){MC_CSV_VOLTS, prefixes[i].scale};
        }
    }
    if (mc_csv_is_one_of("sample|samples|sample number|sample index|sample #|sample no|sample no.|"
                         "sample_number|sample_index|sequence|index|point|points|nr|no|no.|#",
                         text)) {
        return (mc_csv_unit){MC_CSV_SAMPLES, 1};
    }
    return strcmp(text, "logic") == 0 ? (mc_csv_unit){MC_CSV_LEVELS, 1} : unstated;
}

static void cut_at(char *label, size_t size)
{
    while (size > 0 && strchr(" _/,-", label[size - 1])) {
        size--;
    }
    const bool in = size >= 2 && strncasecmp(label + size - 2, "in", 2) == 0 &&
                    (size == 2 || label[size - 3] == ' ') && label[size] == ' ' &&
                    isalpha((unsigned char)label[size + 1]);
    label[in ? size - mc_min_size(size, 3) : size] = '\0';
}

static bool suits(mc_csv_unit unit, bool timed)
{
    return unit.quantity == MC_CSV_VOLTS || unit.quantity == MC_CSV_LEVELS ||
           (timed && unit.quantity != MC_CSV_UNSTATED);
}

static mc_csv_unit split_brackets(char *label, size_t open, bool timed)
{
    const char *inside = label + open + 1;
    inside += strspn(inside, " ");
    inside += mc_starts_with(inside, "in ") ? strlen("in ") : 0;
    int size = (int)strcspn(inside, "])>}");
    while (size > 0 && inside[size - 1] == ' ') {
        size--;
    }
    const mc_csv_unit unit = mc_csv_unit_named(MC_TEXT("%.*s", size, inside));
    if (!suits(unit, timed)) {
        return (mc_csv_unit){MC_CSV_FOREIGN, 1};
    }
    cut_at(label, open);
    return unit;
}

/* Whether a unit may start at `at`: as in "t_ms", "TimeMs" or "CH1V". */
static bool starts_word(const char *label, size_t at)
{
    const unsigned char before = (unsigned char)label[at - 1];
    const bool capital = isupper((unsigned char)label[at]);
    return strchr(" _/,-", before) || (islower(before) && capital) ||
           (isdigit(before) && strncasecmp(label, "CH", 2) == 0);
}

mc_csv_unit mc_csv_split_label(char *label, bool timed)
{
    mc_csv_unit unit = mc_csv_unit_named(label);
    if (suits(unit, timed)) {
        label[0] = '\0';
        return unit;
    }
    const size_t size = strlen(label);
    for (size_t at = size; at-- > 0;) {
        if (strchr("[(<{", label[at])) {
            return split_brackets(label, at, timed);
        }
    }
    for (size_t at = 1; at < size; at++) {
        unit = starts_word(label, at) ? mc_csv_unit_named(label + at) : unstated;
        if (suits(unit, timed) && unit.quantity != MC_CSV_LEVELS) {
            cut_at(label, at);
            return unit;
        }
    }
    return unstated;
}
