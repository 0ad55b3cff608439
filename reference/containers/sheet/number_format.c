/* A format code has up to three sections for numbers: positive, negative and zero, or as chosen by
 * conditions such as [<1]. In a section, all that is no placeholder is shown as it stands. */
#include "reference/containers/sheet/number_format.h"

#include <string.h>
#include <strings.h>

enum { LITERAL_SIZE = 64, MAX_SECTIONS = 3 };

typedef struct section {
    bool date, digits;
    double scale;
    char relation[3]; /* of its condition, or "" */
    double threshold;
    char before[LITERAL_SIZE], after[LITERAL_SIZE]; /* the literal text round the digits */
} section;

/* ECMA-376 part 1, 18.8.30. */
const char *mc_number_format_built_in(int64_t id)
{
    const bool date = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) ||
                      (id >= 50 && id <= 58);
    return date ? "d" : id == 9 || id == 10 ? "0%" : "0";
}

static void add_literal(section *self, const char *text, size_t size)
{
    mc_append(self->digits ? self->after : self->before, LITERAL_SIZE, "%.*s", (int)size, text);
}

/* A condition, a currency's name as in [$mm-409], elapsed time, or a colour. */
static void take_bracket(section *self, const char *text, size_t size)
{
    const size_t signs = strspn(text, "<>=");
    if (signs > 0 && signs < size) {
        mc_format(self->relation, sizeof self->relation, "%.*s", (int)signs, text);
        mc_parse_number(MC_TEXT("%.*s", (int)(size - signs), text + signs), &self->threshold);
    } else if (text[0] == '$') {
        add_literal(self, text + 1, strcspn(text + 1, "-]"));
    } else {
        self->date |= size > 0 && strspn(text, "hHmMsS") == size;
    }
}

/* Returns the length of what it took. */
static size_t take_token(section *self, const char *at)
{
    if (*at == '"' || *at == '[') {
        const size_t size = strcspn(at + 1, *at == '"' ? "\"" : "]");
        (*at == '"' ? add_literal : take_bracket)(self, at + 1, size);
        return size + 1 + (at[size + 1] != '\0');
    }
    if (strchr("\\_*", *at) && at[1]) { /* the next character, its width, or a fill of it */
        size_t size = 1;
        while (((uint8_t)at[1 + size] & 0xC0) == 0x80) {
            size++;
        }
        add_literal(self, at + 1, *at == '\\' ? size : 0);
        return 1 + size;
    }
    if (strncasecmp(at, "General", strlen("General")) == 0) {
        self->digits = true;
        return strlen("General");
    }
    if (strchr("eE", *at) && (at[1] == '+' || at[1] == '-')) {
        return 2;
    }
    if (*at == ',') { /* one that no digit follows shows thousands */
        const char next = at[strspn(at, ",")];
        self->scale /= self->digits && !(next && strchr("0#?", next)) ? 1000 : 1;
    } else if (strchr("0123456789#?.@", *at) ||
               (*at == '/' && at[1] && strchr("123456789#?", at[1]))) {
        self->digits = true;
    } else {
        self->date |= strchr("dDmMyYhHsS", *at) != NULL;
        self->scale *= *at == '%' ? 100 : 1;
        add_literal(self, at, 1);
    }
    return 1;
}

static bool meets_condition(const section *self, double number)
{
    return strchr(self->relation, number < self->threshold   ? '<'
                                  : number > self->threshold ? '>'
                                                             : '=');
}

static section section_for(const char *code, double number)
{
    section sections[MAX_SECTIONS];
    size_t count = 0;
    do {
        section *next = &sections[count++];
        *next = (section){.scale = 1};
        while (*code && *code != ';') {
            code += take_token(next, code);
        }
    } while (count < MAX_SECTIONS && *code++ == ';' && *code != '@');
    size_t chosen = number < 0 && count > 1 ? 1 : number == 0 && count > 2 ? 2 : 0;
    if (sections[0].relation[0]) {
        chosen = 0;
        while (chosen + 1 < count && sections[chosen].relation[0] &&
               !meets_condition(&sections[chosen], number)) {
            chosen++;
        }
    }
    /* One with no digits shows a dash for zero, or nothing. */
    return sections[sections[chosen].digits || sections[chosen].date ? chosen : 0];
}

/* Leaves out the signs of a negative number, and those that drawings put before a dimension. */
static void strip(char *literal, const char *const *signs, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        for (char *at; (at = strstr(literal, signs[i]));) {
            memmove(at, at + strlen(signs[i]), strlen(at + strlen(signs[i])) + 1);
        }
    }
}

mc_field mc_number_format_apply(const char *code, double number, char *text, size_t size)
{
    static const char *const signs[] = {"+/-",    "\u00B1", "+", "-",      "\u2212",
                                        "(",      ")",      " ", "\u00D8", "\u00F8",
                                        "\u2300", "R",      "~", "\u2248"};
    section shown = section_for(code, number);
    if (shown.date) {
        return (mc_field){mc_format(text, size, "%.15g", number), MC_FIELD_DATE};
    }
    strip(shown.before, signs, MC_COUNT(signs));
    const bool relation = strpbrk(shown.before, "<>") || strstr(shown.before, "\u2264") ||
                          strstr(shown.before, "\u2265");
    char *unit = shown.after + strspn(shown.after, " ");
    size_t length = strlen(unit);
    while (length > 0 &&
           (unit[length - 1] == ' ' || (unit[length - 1] == ')' && !strchr(unit, '(')))) {
        unit[--length] = '\0';
    }
    const char *first = relation ? "" : shown.before;
    mc_format(text, size, "%s%.15g%s%s%s", relation ? shown.before : "", number * shown.scale,
              first[0] || unit[0] ? " " : "", first, unit);
    return (mc_field){text, MC_FIELD_NUMBER};
}

const char *mc_number_format_text(const char *code, const char *stored, char *text, size_t size)
{
    section shown = {.digits = true};
    bool after_text = false;
    while (*code) {
        const bool is_text = *code == '@';
        code += take_token(after_text ? &shown : &(section){0}, code);
        after_text |= is_text;
    }
    const char *suffix = shown.after + strspn(shown.after, " ");
    return stored[0] && suffix[0] ? mc_format(text, size, "%s %s", stored, suffix) : stored;
}
