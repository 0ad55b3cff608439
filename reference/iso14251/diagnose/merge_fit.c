/* Measuring the merges at both ends of a mark. */
#include "reference/iso14251/diagnose/merge_fit.h"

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

/* Whether enough of `tracks` have a known skew, and all those change at the very same position. */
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
static bool is_stepped(const mc_iso14251_merge_site *site, const side *end, const side *other)
{
    const mc_iso14251_element *const mark = site->mark;
    skew known = {site->offsets, site->offset_tracks};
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
static double share_of(const mc_iso14251_merge_site *site, const side *end)
{
    const mc_iso14251_element *const mark = site->mark;
    return site->offset_tracks
               ? (double)end->misfit
               : fabs(mean_edge(mark, end, mark->tone) - mean_edge(mark, end, mark->ones));
}

/* The tracks whose damage lies so near one end of an element that it may have moved the edge. */
static uint32_t blemished_at(const mc_iso14251_element *element, bool at_front)
{
    enum { REACH = 10 * MC_ISO14251_SLICE };
    uint32_t tracks = 0;
    for (uint32_t rest = element->blemishes.tracks; rest; rest &= rest - 1) {
        const int track = __builtin_ctz(rest);
        const int64_t away = at_front ? element->blemishes.first[track] - element->start
                                      : element->end - element->blemishes.last[track];
        tracks |= away < REACH ? rest & ~(rest - 1) : 0;
    }
    return tracks;
}

static side side_of(const mc_iso14251_merge_site *site, bool at_front)
{
    const mc_iso14251_element *const mark = site->mark;
    const mc_iso14251_element *const gap = at_front ? site->before : site->after;
    side end = {.boundary = at_front ? &mark->front : &mark->back,
                .inward = at_front ? 2 * site->front_cells : -2 * site->back_cells};
    if (!gap || gap->kind != MC_ISO14251_GAP ||
        mc_iso14251_contradictions(gap, MC_ISO14251_GAP_TONE)) {
        return end;
    }
    end.tracks = end.boundary->tracks & ((mark->tone & gap->ones) | (mark->ones & gap->tone)) &
                 ~blemished_at(mark, at_front) & ~blemished_at(gap, !at_front);
    /* Tracks that fit as they lie are right, whatever skew the block had. */
    const int64_t as_they_lie = disagreement(edge_of(mark, &end, end.tracks, no_offsets));
    const int64_t deskewed = disagreement(edge_of(mark, &end, end.tracks, site->offsets));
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
static mc_iso14251_merge fit_side(const mc_iso14251_merge_site *site, const side *end,
                                  const side *other, int64_t misfit)
{
    if (!has_both_kinds(site->mark, end->tracks)) {
        return (mc_iso14251_merge){.state = MC_ISO14251_MERGE_UNSEEN};
    }
    const bool stepped = is_stepped(site, end, other);
    if (stepped || (misfit > SLACK && 2 * share_of(site, end) >= share_of(site, other))) {
        return (mc_iso14251_merge){MC_ISO14251_MERGE_MISFIT,
                                   stepped || end->misfit > SLACK ? end->misfit : misfit};
    }
    if (mc_iso14251_track_count(end->boundary->restarted & end->tracks) >= TRACKS_IN_A_ZONE) {
        return (mc_iso14251_merge){.state = MC_ISO14251_MERGE_RESTARTED};
    }
    if (misfit == SLACK && 2 * share_of(site, end) >= share_of(site, other)) {
        return (mc_iso14251_merge){MC_ISO14251_MERGE_ONE_BIT_OFF, misfit};
    }
    return (mc_iso14251_merge){.state = misfit >= 0 || end->misfit <= SLACK
                                            ? MC_ISO14251_MERGE_FITS
                                            : MC_ISO14251_MERGE_HIDDEN};
}

mc_iso14251_merges mc_iso14251_fit_merges(const mc_iso14251_merge_site *site)
{
    const side front = side_of(site, true);
    const side back = side_of(site, false);
    const int64_t misfit = has_both_kinds(site->mark, front.tracks & back.tracks)
                               ? length_misfit(site->mark, &front, &back)
                               : -1;
    return (mc_iso14251_merges){fit_side(site, &front, &back, misfit),
                                fit_side(site, &back, &front, misfit)};
}
