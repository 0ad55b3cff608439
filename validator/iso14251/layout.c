/* ISO/IEC 14251, 13.1 to 13.7: the marks and gaps, and their order along a Half-Wrap. */
#include "validator/iso14251/checks.h"

/* A miss counts only in a recording of which something could be read. */
static void expect_if_recognised(mc_iso14251_checks *checks, mc_check *check, bool met,
                                 const char *found, const char *required)
{
    if (met) {
        mc_pass(check);
    } else {
        mc_hold(&checks->if_recognised, check, 0, WHERE(checks), found, required);
    }
}

/* The check of a rule whose value is assumed, unless the user has set `key`. */
static mc_check *check_by_setting(const mc_iso14251_checks *checks, const char *id, const char *key)
{
    mc_check *const check = mc_check_of(checks->judge, id);
    if (mc_setting_text(mc_judge_context(checks->judge), key, NULL)) {
        mc_bind(check);
    }
    return check;
}

static void check_tone_bits(mc_iso14251_checks *checks)
{
    const mc_iso14251_element *const mark = checks->element;
    const unsigned due = checks->codes.parameters.tone_bits;
    unsigned found = due;
    uint32_t tracks = 0;
    for (uint32_t rest = mark->tone & ~mark->foreign_tone; rest; rest &= rest - 1) {
        const unsigned bits = mc_iso14251_tone_bits(mark, (unsigned)__builtin_ctz(rest));
        found = found == due ? bits : found;
        tracks |= bits != due && bits == found ? rest & ~(rest - 1) : 0;
    }
    MC_EXPECT(check_by_setting(checks, "iso14251:13.1:tone-bits", "tone"), !tracks, WHERE(checks),
              MC_TEXT("%s on %s", MC_ISO14251_BITS(found, MC_ISO14251_TONE_CELLS), TRACKS(tracks)),
              MC_ISO14251_BITS(due, MC_ISO14251_TONE_CELLS));
}

static void check_blemishes(mc_iso14251_checks *checks, mc_check *check)
{
    const mc_iso14251_element *const mark = checks->element;
    mc_departure departure = mc_iso14251_blemish_departure(mark);
    departure.occasion = OCCASION(checks);
    if (departure.lanes) {
        MC_DEPART(check, &departure, MC_LONE_IS_DAMAGE, WHERE(checks),
                  MC_TEXT("bit cells of neither ONEs nor tone on %s", TRACKS(departure.lanes)),
                  "a steady pattern");
    }
    const uint32_t unread = MC_ISO14251_ALL_TRACKS & ~(mark->tone | mark->ones);
    if (unread) {
        /* A track that is read in the blocks beside it may be one that the writer leaves out. */
        const bool alone = checks->seen[MC_ISO14251_BLOCK] > 0 && unread & ~checks->spoilt;
        departure = (mc_departure){.cause = alone ? MC_CAUSE_DROPOUT : MC_CAUSE_TRACK,
                                   .lanes = unread & ~checks->spoilt,
                                   .found = 1,
                                   .occasion = departure.occasion,
                                   .odds = mc_iso14251_odds_of(unread, true, true)};
        MC_DEPART(check, &departure, MC_LONE_IS_DAMAGE, WHERE(checks),
                  MC_TEXT("neither ONEs nor tone on %s", TRACKS(unread)), "a steady pattern");
    }
}

static void check_pattern(mc_iso14251_checks *checks, mc_check *check, uint32_t tone)
{
    const mc_iso14251_element *const mark = checks->element;
    const uint32_t wrong = mc_iso14251_contradictions(mark, tone);
    if (wrong) {
        expect_if_recognised(checks, check, false, MC_TEXT("tone on %s", TRACKS(mark->tone)),
                             MC_TEXT("tone on %s", TRACKS(tone)));
    } else if (mark->tone | mark->ones) {
        mc_pass(check);
        checks->recognised |= tone != 0;
    }
    check_blemishes(checks, check);
    if (!mark->tone) {
        return;
    }
    const bool foreign =
        2 * mc_iso14251_track_count(mark->foreign_tone) > mc_iso14251_track_count(mark->tone);
    expect_if_recognised(checks, mc_check_of(checks->judge, "iso14251:13.1:tone"), !foreign,
                         "bits that repeat at another frequency",
                         "six bits with an odd number of transitions, repeated");
    if (!foreign && checks->recognised) {
        check_tone_bits(checks);
    }
}

/* Returns false for a length that is outside the limits. */
static bool check_length(mc_iso14251_checks *checks, mc_check *check,
                         const mc_iso14251_element *mark)
{
    const double length = mc_iso14251_rounded_mm(mark);
    if (mark->cut_start || mark->cut_end) {
        return true;
    }
    CHECK_LENGTH(checks, check, length, 0, WHERE_OF(checks, mark));
    return mc_fit_of(check, length, 0) == MC_FIT_INSIDE;
}

static void check_erase_gap(mc_iso14251_checks *checks)
{
    mc_check *const normal = mc_check_of(checks->judge, "iso14251:13.6.1:length");
    const bool extended = mc_iso14251_rounded_mm(checks->element) > mc_limit(normal, "max");
    ++*(extended ? &checks->extended_erase_gaps : &checks->normal_erase_gaps);
    check_pattern(checks, mc_check_of(checks->judge, "iso14251:13.6:pattern"),
                  MC_ISO14251_ERASE_TONE);
    (void)check_length(checks,
                       extended ? mc_check_of(checks->judge, "iso14251:13.6.2:length") : normal,
                       checks->element);
}

static void check_tape_mark(mc_iso14251_checks *checks)
{
    const mc_iso14251_element *const mark = checks->element;
    check_pattern(checks, mc_check_of(checks->judge, "iso14251:13.7:pattern"),
                  MC_ISO14251_TAPE_MARK_TONE);
    const bool fits =
        check_length(checks, mc_check_of(checks->judge, "iso14251:13.7:length"), mark);
    /* Damage may have joined two marks, or parted one. */
    checks->counter.known &=
        (fits || !mark->bridged) && !mark->cut_start &&
        !mc_iso14251_exceeds_ecc(mc_iso14251_contradictions(mark, MC_ISO14251_TAPE_MARK_TONE));
    checks->counter.next++;
    checks->counter.alternative++;
}

static bool needs_gaps(mc_iso14251_kind kind)
{
    return mc_iso14251_is_data(kind) || kind == MC_ISO14251_ERASE_GAP ||
           kind == MC_ISO14251_WRAP_MARK;
}

/* 13.5, for what lies between the element and the one before it. */
static void check_neighbours(mc_iso14251_checks *checks)
{
    const mc_iso14251_element *const element = checks->element;
    const mc_iso14251_element *const previous = &checks->previous;
    if (element->first || !needs_gaps(element->kind)) {
        return;
    }
    mc_check *const check = mc_check_of(checks->judge, "iso14251:13.5:gap");
    if (previous->kind == MC_ISO14251_GAP) {
        mc_pass(check);
        if (!mc_iso14251_is_outer_gap(checks) && checks->before_previous.kind != MC_ISO14251_GAP) {
            (void)check_length(checks, mc_check_of(checks->judge, "iso14251:13.5:length"),
                               previous);
        }
    } else if (previous->kind == MC_ISO14251_BLANK) {
        /* An excerpt may leave a gap out, and damage may take a part of one. */
        if ((checks->whole || previous->noisy) && mc_iso14251_is_data(element->kind) &&
            mc_iso14251_is_data(checks->before_previous.kind) && !checks->in_damage) {
            mc_fail(check, WHERE(checks), "tape without the pattern of a gap before it",
                    "an Interblock Gap");
        }
    } else if (previous->kind == MC_ISO14251_SEPARATOR ||
               (needs_gaps(previous->kind) && !checks->in_damage &&
                !mc_iso14251_is_outer_gap(checks))) {
        expect_if_recognised(checks, check, false, "no gap before it", "an Interblock Gap");
    }
}

static void check_zones(mc_iso14251_checks *checks, mc_check *check, uint32_t tone)
{
    const mc_iso14251_element *const mark = checks->element;
    MC_EXPECT(check, !mc_iso14251_contradictions(mark, tone), WHERE(checks),
              MC_TEXT("tone on %s", TRACKS(mark->tone)),
              tone ? MC_TEXT("tone on %s", TRACKS(tone)) : "ONEs on every track");
}

static void check_lead_in(mc_iso14251_checks *checks)
{
    const mc_iso14251_element *const element = checks->element;
    const bool from_bot = checks->whole && element->pass == 1;
    const mc_iso14251_parameters *const parameters = &checks->codes.parameters;
    if (element->kind == MC_ISO14251_DENSITY_ID) {
        const bool stated =
            mc_setting_text(mc_judge_context(checks->judge), "density-id-zones", NULL);
        check_zones(checks,
                    check_by_setting(checks, "iso14251:13.2:density-id", "density-id-zones"),
                    stated ? parameters->density_tone : element->tone);
        checks->separator_hidden |= mc_iso14251_is_near(element, parameters->separator_tone);
    } else if (element->first && from_bot && !checks->data_begun &&
               element->kind != MC_ISO14251_NOISE) {
        mc_fail(check_by_setting(checks, "iso14251:13.2:density-id", "density-id-zones"),
                WHERE(checks), "this as the first thing after BOT", "a Density ID Mark");
    }
    if (element->kind == MC_ISO14251_SEPARATOR) {
        mc_pass(mc_check_of(checks->judge, "iso14251:13.4:separator"));
        check_zones(checks, check_by_setting(checks, "iso14251:13.4:pattern", "separator-zones"),
                    parameters->separator_tone);
        checks->counter.known |= checks->seen[MC_ISO14251_DENSITY_ID] > 0;
    }
    checks->separator_hidden |= mc_iso14251_is_unreadable(element->kind);
    const bool is_data = mc_iso14251_is_data(element->kind);
    if (is_data && !checks->data_begun && !checks->seen[MC_ISO14251_SEPARATOR] &&
        (from_bot || checks->seen[MC_ISO14251_DENSITY_ID]) && !checks->separator_hidden) {
        mc_fail(mc_check_of(checks->judge, "iso14251:13.4:separator"), WHERE(checks),
                "no ID Separator Mark before it", "one, after the Density ID Mark");
    }
    checks->data_begun |= is_data;
}

void mc_iso14251_check_layout(mc_iso14251_checks *checks)
{
    const mc_iso14251_element *const element = checks->element;
    check_lead_in(checks);
    check_neighbours(checks);
    switch (element->kind) {
    case MC_ISO14251_GAP:
        check_pattern(checks, mc_check_of(checks->judge, "iso14251:13.5:pattern"),
                      MC_ISO14251_GAP_TONE);
        break;
    case MC_ISO14251_ERASE_GAP:
        check_erase_gap(checks);
        break;
    case MC_ISO14251_TAPE_MARK:
        check_tape_mark(checks);
        break;
    case MC_ISO14251_WRAP_MARK:
        check_pattern(checks, check_by_setting(checks, "iso14251:13.8:pattern", "wrap-mark-zones"),
                      checks->codes.parameters.wrap_tone);
        break;
    case MC_ISO14251_DENSITY_ID:
        check_blemishes(checks, mc_check_of(checks->judge, "iso14251:13.2:density-id"));
        break;
    case MC_ISO14251_VOLID:
        check_blemishes(checks, mc_check_of(checks->judge, "iso14251:9:method"));
        break;
    case MC_ISO14251_SEPARATOR:
        check_blemishes(checks, mc_check_of(checks->judge, "iso14251:13.4:pattern"));
        break;
    case MC_ISO14251_BLANK:
        /* An excerpt may leave out any part of the tape. */
        checks->counter.known &= checks->whole || element->noisy;
        if (checks->whole || element->noisy) {
            mc_warn(mc_check_of(checks->judge, "iso14251:13.5:no-blank"), WHERE(checks),
                    MC_TEXT("%.2f mm %s", mc_iso14251_length_mm(element),
                            element->noisy ? "of noise" : "without transitions"),
                    "a gap or an Erase Gap");
        }
        break;
    default:
        break;
    }
}
