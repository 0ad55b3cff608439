/* The table of units. */
#include "validator/sheets/numbers/units.h"

#include <ctype.h>
#include <string.h>

enum { NAME_SIZE = 64 };

typedef struct unit_form {
    const char *names; /* as normalise() gives them, each between spaces */
    mc_dimension dimension;
    const char *factor;
    bool imperial;
    const char *offset;
} unit_form;

static const unit_form forms[] = {
    {" mm mm. millimetre millimetres millimeter millimeters ", MC_DIMENSION_LENGTH, "1"},
    {" um micron microns micrometre micrometres micrometer micrometers ", MC_DIMENSION_LENGTH,
     "1e-3"},
    {" nm ", MC_DIMENSION_LENGTH, "1e-6"},
    {" cm ", MC_DIMENSION_LENGTH, "10"},
    {" m metre metres meter meters ", MC_DIMENSION_LENGTH, "1000"},
    {" in in. inch inches \" ", MC_DIMENSION_LENGTH, "25.4", true},
    {" mil mils thou ", MC_DIMENSION_LENGTH, "25.4e-3", true},
    {" uin uinch microinch microinches ", MC_DIMENSION_LENGTH, "25.4e-6", true},
    {" ft foot feet ", MC_DIMENSION_LENGTH, "304.8", true},
    {" n newton newtons ", MC_DIMENSION_FORCE, "1"},
    {" mn ", MC_DIMENSION_FORCE, "1e-3"},
    {" cn ", MC_DIMENSION_FORCE, "1e-2"},
    {" dan ", MC_DIMENSION_FORCE, "10"},
    {" kn ", MC_DIMENSION_FORCE, "1e3"},
    {" gf ", MC_DIMENSION_FORCE, "9.80665e-3"},
    {" kgf ", MC_DIMENSION_FORCE, "9.80665"},
    {" ozf oz ", MC_DIMENSION_FORCE, "0.27801385095378125", true},
    {" lbf lb lbs ", MC_DIMENSION_FORCE, "4.4482216152605", true},
    {" degc c celsius ", MC_DIMENSION_TEMPERATURE, "1.8", false, "32"},
    {" degf f fahrenheit ", MC_DIMENSION_TEMPERATURE, "1", true},
    {" k kelvin ", MC_DIMENSION_TEMPERATURE, "1.8", false, "-459.67"},
    {" deg degree degrees ", MC_DIMENSION_ANGLE, "3600"},
    {" arcmin ' min minute minutes minofarc minutesofarc ", MC_DIMENSION_ANGLE, "60"},
    {" arcsec \" ", MC_DIMENSION_ANGLE, "1"},
    {" % percent %rh %r.h. ", MC_DIMENSION_SHARE, "1"},
    {" ppm ", MC_DIMENSION_SHARE, "1e-4"},
    {" db ", MC_DIMENSION_LEVEL, "1"},
    {" ohm ohms ohm/sq ohms/sq ohm/square ohms/square ", MC_DIMENSION_RESISTANCE, "1"},
    {" milliohm ", MC_DIMENSION_RESISTANCE, "1e-3"},
    {" kohm kohm/sq ", MC_DIMENSION_RESISTANCE, "1e3"},
    {" mohm megohm mohm/sq ", MC_DIMENSION_RESISTANCE, "1e6"},
    {" gohm gohm/sq ", MC_DIMENSION_RESISTANCE, "1e9"},
    {" h hr hrs hour hours ", MC_DIMENSION_TIME, "3600"},
    {" d day days ", MC_DIMENSION_TIME, "86400"},
    {" min minute minutes ", MC_DIMENSION_TIME, "60"},
    {" s sec second seconds ", MC_DIMENSION_TIME, "1"},
    {" ms ", MC_DIMENSION_TIME, "1e-3"},
    {" us ", MC_DIMENSION_TIME, "1e-6"},
    {" ns ", MC_DIMENSION_TIME, "1e-9"},
    {" kg ", MC_DIMENSION_MASS, "25400"},
    {" g ", MC_DIMENSION_MASS, "25.4"},
    {" ozf.s2/in ozfs2/in oz.s2/in ozf.sec2/in ", MC_DIMENSION_MASS, "278013.85095378125", true},
    {" hz ", MC_DIMENSION_FREQUENCY, "1"},
    {" khz ", MC_DIMENSION_FREQUENCY, "1e3"},
    {" a/m ", MC_DIMENSION_FIELD, "1"},
    {" ka/m ", MC_DIMENSION_FIELD, "1e3"},
    {" oe oersted ", MC_DIMENSION_FIELD, "79.577471545947668"}, /* 250 / pi, so not exact */
    {" ftpmm ", MC_DIMENSION_DENSITY, "25.4"},
    {" ftpi frpi fci ", MC_DIMENSION_DENSITY, "1", true},
    {" kg.mm2 kgmm2 ", MC_DIMENSION_INERTIA, "1"},
    {" kg.m2 kgm2 ", MC_DIMENSION_INERTIA, "1e6"},
    {" g.cm2 gcm2 ", MC_DIMENSION_INERTIA, "0.1"},
    {" n.mm nmm mj ", MC_DIMENSION_WORK, "1"},
    {" n.m j ", MC_DIMENSION_WORK, "1000"},
    {" mm/n ", MC_DIMENSION_COMPLIANCE, "1"},
    {" um/n ", MC_DIMENSION_COMPLIANCE, "1e-3"},
    {" n.mm2 nmm2 ", MC_DIMENSION_RIGIDITY, "1"},
    {" mn.mm2 ", MC_DIMENSION_RIGIDITY, "1e-3"},
    {" n.m2 ", MC_DIMENSION_RIGIDITY, "1e6"},
};

static const struct {
    const char *typed, *normal;
} signs[] = {
    {"m\u03A9", "milliohm"}, /* letter case counts only here, where M is mega */
    {"m\u2126", "milliohm"},
    {"mOhm", "milliohm"},
    {"\u00B5", "u"},    /* micro */
    {"\u03BC", "u"},    /* Greek mu */
    {"\u039C", "u"},    /* micro, put into capitals */
    {"\u00E6", "u"},    /* micro in a DOS code page, read as Windows-1252 */
    {"\u00B0", "deg"},  /* degree */
    {"\u00BA", "deg"},  /* the ordinal sign, which looks like it */
    {"\u00F8", "deg"},  /* degree in a DOS code page */
    {"\u00A1", "deg"},  /* degree in Mac Roman */
    {"\u2103", "degc"}, /* Celsius as one sign */
    {"\u2109", "degf"}, /* Fahrenheit as one sign */
    {"\u03A9", "ohm"},  /* Greek omega */
    {"\u2126", "ohm"},  /* ohm */
    {"\u25A1", "sq"},   /* a square */
    {"\u00B2", "2"},    /* squared */
    {"\u00B7", "."},    /* middle dot */
    {"\u22C5", "."},    /* dot operator */
    {"\u2019", "'"},    /* what a word processor makes of ' */
    {"\u201D", "\""},   /* and of " */
    {"\u2032", "'"},    /* prime */
    {"\u2033", "\""},   /* double prime */
    {"\u00C2", ""},     /* what Excel shows before a micro or degree sign in UTF-8 */
    {"\u00A0", ""},     /* no-break space */
    {"*", "."},
    {"-", "."},
    {"^", ""},
    {"(", ""},
    {")", ""},
    {"[", ""},
    {"]", ""},
    {" ", ""},
};

/* Writes a unit in lower-case ASCII, between spaces. */
static const char *normalise(const char *name, char normal[NAME_SIZE])
{
    mc_format(normal, NAME_SIZE, " ");
    while (*name) {
        size_t i = 0;
        while (i < MC_COUNT(signs) && !mc_starts_with(name, signs[i].typed)) {
            i++;
        }
        if (i < MC_COUNT(signs)) {
            mc_append(normal, NAME_SIZE, "%s", signs[i].normal);
            name += strlen(signs[i].typed);
        } else {
            mc_append(normal, NAME_SIZE, "%c", tolower((unsigned char)*name++));
        }
    }
    mc_append(normal, NAME_SIZE, " ");
    return normal;
}

static mc_unit unit_of(const unit_form *form)
{
    mc_unit unit = {.dimension = form->dimension, .imperial = form->imperial};
    mc_decimal_parse(form->factor, &unit.factor, NULL);
    mc_decimal_parse(form->offset ? form->offset : "0", &unit.offset, NULL);
    return unit;
}

mc_unit mc_unit_named(const char *name)
{
    char normal[NAME_SIZE];
    normalise(name[0] == '%' ? "%" : name, normal);
    for (size_t i = 0; i < MC_COUNT(forms); i++) {
        if (strstr(forms[i].names, normal)) {
            return unit_of(&forms[i]);
        }
    }
    return unit_of(&(unit_form){.dimension = MC_DIMENSION_OTHER, .factor = "1"});
}

bool mc_unit_is_known(const char *text)
{
    const bool plain = text[0] != '%' || mc_unit_typed(text, "%", &(mc_unit){0});
    return text[0] && plain && mc_unit_named(text).dimension != MC_DIMENSION_OTHER;
}

bool mc_unit_typed(const char *typed, const char *expected, mc_unit *unit)
{
    char normal[NAME_SIZE], normal_expected[NAME_SIZE];
    *unit = mc_unit_named(expected);
    if (!typed[0] || strcmp(normalise(typed, normal), normalise(expected, normal_expected)) == 0) {
        return true;
    }
    for (size_t i = 0; i < MC_COUNT(forms); i++) {
        if (forms[i].dimension == unit->dimension && strstr(forms[i].names, normal)) {
            *unit = unit_of(&forms[i]);
            return true;
        }
    }
    return !expected[0] && (strcmp(typed, "-") == 0 || strstr(" 1 count counts ", normal));
}

mc_decimal mc_unit_difference_to_base(const mc_unit *unit, mc_decimal difference)
{
    return mc_decimal_multiply(difference, unit->factor);
}

mc_decimal mc_unit_to_base(const mc_unit *unit, mc_decimal value)
{
    return mc_decimal_add(mc_unit_difference_to_base(unit, value), unit->offset);
}

double mc_unit_from_base(const mc_unit *unit, mc_decimal base)
{
    return mc_decimal_to_double(mc_decimal_subtract(base, unit->offset)) /
           mc_decimal_to_double(unit->factor);
}
