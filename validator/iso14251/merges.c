/* ISO/IEC 14251, 13.9: how far tone reaches into ONEs at each end of a mark.
 *
 * Take the merge away from the place where a track changes, and the mark's own edge is left. Skew
 * moves both ends of a track alike, so the mark must then have one length on every track. Where it
 * has not, the skew of the latest block shows which end is at fault.
 *
 * One end can also be judged alone, and to the bit, where that skew explains every track of tone,
 * and every track of ONEs, but not the step between the two. They lie interleaved across the tape,
 * so no change of skew could make such a step. */
#include "validator/iso14251/checks.h"

#include <math.h>

enum {
    SLACK = 2, /* windows: a capture may gain or lose one at each end */
    TRACKS_IN_A_ZONE = 3
};

/* Where the edge that several tracks share may lie. `latest` falls below `earliest` by as much as
 * they disagree. */
typedef struct range {
    int64_t earliest, latest;
} range;

static void narrow(range *common, int64_t earliest, int64_t latest)
{
    common->earliest = earliest > common->earliest ? earliest : common->earliest;
    common->latest = latest < common->latest ? latest : common->latest;
}

static int64_t disagreement(range common)
{
    return common.earliest > common.latest ? common.earliest - common.latest : 0;
}

/* One end of a mark. */
typedef struct side {
    mc_check *check;
    const mc_iso14251_boundary *boundary;
    uint32_t tracks; /* that could be measured */
    int64_t inward;  /* windows from the change on a track of tone to the mark's edge */
    int64_t misfit;
} side;

static bool has_both_kinds(const mc_iso14251_element *mark, uint32_t tracks)
{
    return tracks & mark->tone && tracks & mark->ones;
}

static int64_t shift_of(const mc_iso14251_element *mark, const side *end, unsigned track)
{
    return mark->tone & mc_iso14251_track_bit(track) ? end->inward : -end->inward;
}

/* Where some tracks put the mark's edge, once each is moved back by its offset. */
static range edge_of(const mc_iso14251_element *mark, const side *end, uint32_t tracks,
                     const int64_t offsets[MC_ISO14251_TRACKS])
{
    range common = {INT64_MIN, INT64_MAX};
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        if (tracks & mc_iso14251_track_bit(track)) {
            const int64_t shift = shift_of(mark, end, track) - offsets[track];
            narrow(&common, end->boundary->earliest[track] + shift,
                   end->boundary->latest[track] + shift);
        }
    }
    return common;
}

/* What is known of the skew. */
typedef struct skew {
    const int64_t *offsets;
    uint32_t tracks;
} skew;

static const int64_t no_offsets[MC_ISO14251_TRACKS];

/* Whether enough of `tracks` have a known skew, and all those change at the very same place. */
static bool change_together(const mc_iso14251_element *mark, const side *end, uint32_t tracks,
                            skew known)
{
    tracks &= end->tracks & known.tracks;
    const range common = edge_of(mark, end, tracks, known.offsets);
    for (uint32_t rest = tracks; rest; rest &= rest - 1) {
        const range own = edge_of(mark, end, rest & ~(rest - 1), known.offsets);
        if (own.earliest != common.earliest || own.latest != common.latest) {
            return false;
        }
    }
    return mc_iso14251_track_count(tracks) >= TRACKS_IN_A_ZONE;
}

/* Whether an end's misfit is a clean step between the tracks of tone and those of ONEs. */
static bool is_stepped(const mc_iso14251_checks *checks, const side *end, const side *other)
{
    const mc_iso14251_element *const mark = &checks->previous;
    skew known = {checks->offsets, checks->offset_tracks};
    /* Before any block, the other end can show that there is no skew. */
    if (!known.tracks && has_both_kinds(mark, other->tracks) && !other->misfit) {
        known = (skew){no_offsets, other->tracks};
    }
    return end->misfit &&
           disagreement(edge_of(mark, end, end->tracks & known.tracks, known.offsets)) &&
           change_together(mark, end, mark->tone, known) &&
           change_together(mark, end, mark->ones, known);
}

static double mean_edge(const mc_iso14251_element *mark, const side *end, uint32_t tracks)
{
    double sum = 0;
    tracks &= end->tracks;
    for (uint32_t rest = tracks; rest; rest &= rest - 1) {
        const range own = edge_of(mark, end, rest & ~(rest - 1), no_offsets);
        sum += (double)(own.earliest + own.latest) / 2;
    }
    return sum / mc_iso14251_track_count(tracks);
}

/* How much of a wrong length lies at this end. Skew that no block has shown is left out by taking
 * means, since the two kinds of track have much the same middle. */
static double blame_of(const mc_iso14251_checks *checks, const side *end)
{
    const mc_iso14251_element *const mark = &checks->previous;
    return checks->offset_tracks
               ? (double)end->misfit
               : fabs(mean_edge(mark, end, mark->tone) - mean_edge(mark, end, mark->ones));
}

static side side_of(const mc_iso14251_checks *checks, const char *rule,
                    const mc_iso14251_element *gap, bool at_front)
{
    const mc_iso14251_element *const mark = &checks->previous;
    side end = {.check = mc_check_of(checks->judge, rule),
                .boundary = at_front ? &mark->front : &mark->back};
    end.inward = (at_front ? 2 : -2) * mc_limit_integer(end.check, "cells");
    if (!gap || gap->kind != MC_ISO14251_GAP ||
        mc_iso14251_contradictions(gap, MC_ISO14251_GAP_TONE)) {
        return end;
    }
    end.tracks = end.boundary->tracks & ((mark->tone & gap->ones) | (mark->ones & gap->tone));
    /* Tracks that fit as they lie are right, whatever skew the block had. */
    const int64_t as_they_lie = disagreement(edge_of(mark, &end, end.tracks, no_offsets));
    const int64_t deskewed = disagreement(edge_of(mark, &end, end.tracks, checks->offsets));
    end.misfit = deskewed < as_they_lie ? deskewed : as_they_lie;
    return end;
}

static int64_t length_misfit(const mc_iso14251_element *mark, const side *front, const side *back)
{
    range common = {INT64_MIN, INT64_MAX};
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        if (front->tracks & back->tracks & mc_iso14251_track_bit(track)) {
            const int64_t shift = shift_of(mark, back, track) - shift_of(mark, front, track);
            narrow(&common, mark->back.earliest[track] - mark->front.latest[track] + shift,
                   mark->back.latest[track] - mark->front.earliest[track] + shift);
        }
    }
    return disagreement(common);
}

/* `misfit` is that of the mark's length, or negative where one end could not be measured. */
static void judge_side(mc_iso14251_checks *checks, const side *end, const side *other,
                       int64_t misfit)
{
    const mc_iso14251_element *const mark = &checks->previous;
    if (!has_both_kinds(mark, end->tracks)) {
        return;
    }
    const char *const required = "tone in place of the nearest 18 ONEs on each track that changes";
    const bool stepped = is_stepped(checks, end, other);
    if (stepped || (misfit > SLACK && 2 * blame_of(checks, end) >= blame_of(checks, other))) {
        const int64_t windows = stepped || end->misfit > SLACK ? end->misfit : misfit;
        mc_fail(end->check, WHERE_OF(checks, mark),
                MC_TEXT("tracks out of step with each other by %g or more bit cells",
                        (double)windows / 2),
                required);
    } else if (mc_iso14251_track_count(end->boundary->restarted & end->tracks) >=
               TRACKS_IN_A_ZONE) {
        mc_warn(end->check, WHERE_OF(checks, mark),
                "19 bits of tone, unless the first is a ONE and the rest have another phase",
                required);
    } else if (misfit >= 0 || end->misfit <= SLACK) {
        mc_pass(end->check);
    } else {
        mc_not_assessed(end->check, "with one end of a mark alone, skew hides its merge");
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
    const side front = side_of(checks, forms[mark->kind].front, &checks->before_previous, true);
    const side back = side_of(checks, forms[mark->kind].back, checks->element, false);
    const int64_t misfit =
        has_both_kinds(mark, front.tracks & back.tracks) ? length_misfit(mark, &front, &back) : -1;
    judge_side(checks, &front, &back, misfit);
    judge_side(checks, &back, &front, misfit);
}
