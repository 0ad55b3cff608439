/* ISO/IEC 14251, 13.11: the Recording Area, whose limits depend on the type of cartridge. */
#include "validator/iso14251/checks.h"

#include <math.h>
#include <strings.h>

enum { TYPES = 2 };

static const char *const type_names[TYPES] = {"CST", "ECCST"};
static const char *const rules[TYPES][MC_ISO14251_DISTANCES] = {
    {"iso14251:13.11:bot-cst", "iso14251:13.11:data-start-cst", "iso14251:13.11:data-end-cst"},
    {"iso14251:13.11:bot-eccst", "iso14251:13.11:data-start-eccst",
     "iso14251:13.11:data-end-eccst"}};

/* To 0,1 mm, since skew spreads an edge over a fifth of that. */
static void note(mc_iso14251_checks *checks, mc_iso14251_distance distance, int64_t position_nm)
{
    checks->has_distance[distance] = true;
    checks->distance_m[distance] = rint((double)position_nm / 1e5) / 1e4;
}

void mc_iso14251_follow_area(mc_iso14251_checks *checks)
{
    const mc_iso14251_element *const element = checks->element;
    if (element->pass == 2) {
        note(checks, MC_ISO14251_TO_END, element->end_nm);
        checks->last_gap_m =
            element->kind == MC_ISO14251_GAP ? mc_iso14251_length_mm(element) / 1000 : 0;
        return;
    }
    if (element->first && checks->whole && !checks->has_distance[MC_ISO14251_TO_BOT]) {
        note(checks, MC_ISO14251_TO_BOT, element->start_nm);
    }
    if (mc_iso14251_is_data(element->kind) && !checks->has_distance[MC_ISO14251_TO_DATA]) {
        note(checks, MC_ISO14251_TO_DATA, element->start_nm);
    }
}

/* That the gap after the last block is recorded at all is assumed. */
static double uncertainty_of(const mc_iso14251_checks *checks, size_t distance)
{
    return distance == MC_ISO14251_TO_END ? checks->last_gap_m : 0;
}

/* By how many metres, in all, the recording misses the limits of a type. */
static double miss_of(mc_iso14251_checks *checks, size_t type)
{
    double miss = 0;
    for (size_t i = 0; i < MC_ISO14251_DISTANCES; i++) {
        mc_check *const check = mc_check_of(checks->judge, rules[type][i]);
        const double value = checks->distance_m[i];
        if (checks->has_distance[i] &&
            mc_fit_of(check, value, uncertainty_of(checks, i)) == MC_FIT_OUTSIDE) {
            miss += fabs(value - mc_limit(check, i == MC_ISO14251_TO_BOT ? "max" : "min"));
        }
    }
    return miss;
}

static void check_type(mc_iso14251_checks *checks, size_t type, bool complete)
{
    static const char *const locations[MC_ISO14251_DISTANCES] = {"BOT", "first data of Half-Wrap 1",
                                                                 "end of Half-Wrap 2"};
    for (size_t i = 0; i < MC_ISO14251_DISTANCES; i++) {
        mc_check *const check = mc_check_of(checks->judge, rules[type][i]);
        if (!checks->from_datum) {
            mc_not_assessed(check, "the file's positions do not count from the leader block");
        } else if (!checks->has_distance[i]) {
            if (checks->whole && complete) {
                mc_not_applicable(check, "nothing is recorded there");
            }
        } else if (checks->whole || mc_fit_of(check, checks->distance_m[i], 0) != MC_FIT_INSIDE) {
            /* An excerpt can break a limit, but what it leaves out may lie nearer still. */
            MC_MEASURE(check, checks->distance_m[i], uncertainty_of(checks, i), locations[i]);
        }
    }
}

void mc_iso14251_check_area(mc_iso14251_checks *checks, bool complete)
{
    const char *const given = mc_setting_text(mc_judge_context(checks->judge), "type", "");
    const double misses[TYPES] = {miss_of(checks, 0), miss_of(checks, 1)};
    size_t type = checks->from_datum && misses[1] < misses[0];
    bool certain = checks->from_datum && checks->whole;
    for (size_t i = 0; i < TYPES; i++) {
        if (strcasecmp(given, type_names[i]) == 0) {
            type = i;
            certain = true;
        }
    }
    check_type(checks, type, complete);
    for (size_t i = 0; certain && i < MC_ISO14251_DISTANCES; i++) {
        mc_not_applicable(mc_check_of(checks->judge, rules[1 - type][i]),
                          MC_TEXT("the cartridge is taken to be %s", type_names[type]));
    }
    if (!certain) {
        mc_rest_not_assessed(
            checks->judge, "iso14251:13.11:",
            "it needs a whole recording whose positions count from the leader block");
    } else if (checks->from_datum && misses[type] == 0 && misses[1 - type] > 0) {
        mc_note_fact(checks->judge, "type", "%s", type_names[type]);
    }
}
