/* ISO/IEC 14251, 13.9: how far tone reaches into ONEs at each end of a mark. */
#include "reference/iso14251/diagnose/merge_fit.h"
#include "validator/iso14251/checks.h"

static void check_merge(mc_iso14251_checks *checks, mc_check *check, mc_iso14251_merge merge)
{
    const mc_iso14251_element *const mark = &checks->previous;
    const int64_t cells = mc_limit_integer(check, "cells");
    const char *const required =
        MC_TEXT("tone in place of the nearest %" PRId64 " ONEs on each track that changes", cells);
    switch (merge.state) {
    case MC_ISO14251_MERGE_UNSEEN:
        break;
    case MC_ISO14251_MERGE_FITS:
        mc_pass(check);
        break;
    case MC_ISO14251_MERGE_MISFIT:
        mc_fail(check, WHERE_OF(checks, mark),
                MC_TEXT("tracks out of step with each other by %g or more bit cells",
                        (double)merge.misfit / 2),
                required);
        break;
    case MC_ISO14251_MERGE_ONE_BIT_OFF: {
        const mc_departure departure = {.cause = MC_CAUSE_STRAY,
                                        .occasion = OCCASION(checks),
                                        .odds = mc_iso14251_odds_of(0, true, true)};
        MC_DEPART(check, &departure, MC_LONE_WARNS, WHERE_OF(checks, mark),
                  "tracks out of step with each other by one bit cell", required);
        break;
    }
    case MC_ISO14251_MERGE_RESTARTED:
        mc_warn(check, WHERE_OF(checks, mark),
                MC_TEXT("%" PRId64
                        " bits of tone, unless the first is a ONE and the rest have another phase",
                        cells + 1),
                required);
        break;
    case MC_ISO14251_MERGE_HIDDEN:
        mc_not_assessed(check,
                        "only one end of a mark is in the file, and skew could explain its merge");
        break;
    }
}

void mc_iso14251_check_merges(mc_iso14251_checks *checks)
{
    static const struct {
        const char *front, *back;
        uint32_t tone; /* or 0, where it is only assumed */
    } forms[MC_ISO14251_NOISE + 1] = {
        [MC_ISO14251_TAPE_MARK] = {"iso14251:13.9.1:merge", "iso14251:13.9.2:merge",
                                   MC_ISO14251_TAPE_MARK_TONE},
        [MC_ISO14251_ERASE_GAP] = {"iso14251:13.9.3:merge", "iso14251:13.9.4:merge",
                                   MC_ISO14251_ERASE_TONE},
        [MC_ISO14251_WRAP_MARK] = {"iso14251:13.9.5:merge", "iso14251:13.9.6:merge", 0},
        [MC_ISO14251_VOLID] = {"iso14251:13.9.7:merge", "iso14251:13.9.8:merge",
                               MC_ISO14251_ERASE_TONE}};
    const mc_iso14251_element *const mark = &checks->previous;
    const uint32_t tone = forms[mark->kind].tone;
    if (!forms[mark->kind].front || (tone && mc_iso14251_contradictions(mark, tone))) {
        return;
    }
    mc_check *const front = mc_check_of(checks->judge, forms[mark->kind].front);
    mc_check *const back = mc_check_of(checks->judge, forms[mark->kind].back);
    const mc_iso14251_merges merges = mc_iso14251_fit_merges(
        &(mc_iso14251_merge_site){.before = &checks->before_previous,
                                  .mark = mark,
                                  .after = checks->element,
                                  .front_cells = mc_limit_integer(front, "cells"),
                                  .back_cells = mc_limit_integer(back, "cells"),
                                  .offsets = checks->offsets,
                                  .offset_tracks = checks->offset_tracks});
    check_merge(checks, front, merges.front);
    check_merge(checks, back, merges.back);
}
