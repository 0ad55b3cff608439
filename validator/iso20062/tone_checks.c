/* ISO/IEC 20062, 12.1: the track sync area, the Border zone and the clean-up byte. */
#include "validator/iso20062/checks.h"

#include "reference/iso20062/read/track_cells.h"
#include "validator/engine/attribution.h"

static const char tone_pattern[] = "ONEs and ZEROs in turn";

typedef struct tone_view {
    mc_iso20062_checks *checks;
    const mc_iso20062_track *track;
    const mc_iso20062_tone *tone;
    size_t from; /* its first cell in the burst */
    uint32_t nominal;
    uint32_t border;  /* of those cells, the Border zone before a track sync area */
    bool located;     /* it is known where its outer end should be */
    uint32_t blank;   /* cells from there to its outermost transition */
    bool cut;         /* the capture starts or ends there */
    mc_check *length; /* the rule on its length */
    mc_check *pattern;
} tone_view;

/* The rule of a field that has no tone in it at all, while the field beside it is whole; or NULL.
 */
static mc_check *unwritten_field(const tone_view *self)
{
    const mc_burst *const burst = self->track->burst;
    const mc_iso20062_tone *const tone = self->tone;
    const size_t to = self->from + tone->cells;
    const size_t joint = to - mc_min_size(tone->cells, self->nominal - self->border);
    const mc_iso20062_packet *const beside =
        &self->track->packets[tone == &self->track->lead ? 0 : self->track->count - 1];
    const bool sync_cut = tone->sync.kind == MC_ISO20062_SYNC_UNSEEN &&
                          (self->blank || (tone->cells && tone->cells < MC_ISO20062_SYNC_CELLS));
    if (tone->sync.kind != MC_ISO20062_SYNC_WRONG && !sync_cut &&
        mc_iso20062_is_undamaged(beside) &&
        !mc_iso20062_holds_tone(self->track, self->border ? joint : self->from, to)) {
        return self->pattern;
    }
    const bool joint_whole = tone->cells + 1 >= self->nominal - self->border &&
                             mc_iso20062_is_tone(burst, joint, MC_ISO20062_TONE_SAMPLE);
    return self->border && joint_whole && !mc_iso20062_holds_tone(self->track, self->from, joint)
               ? self->length
               : NULL;
}

/* Where a sync is left out, tone may stand in its place. */
static int64_t spare_cells(const mc_iso20062_tone *tone)
{
    return tone->sync.kind == MC_ISO20062_SYNC_UNSEEN ? MC_ISO20062_SYNC_CELLS : 0;
}

static bool has_length(const tone_view *self, int64_t cells)
{
    const int64_t slack = mc_limit_integer(self->length, "slack");
    const int64_t excess = cells - self->nominal;
    return llabs(excess) <= slack || llabs(excess - spare_cells(self->tone)) <= slack;
}

static void check_pattern(const tone_view *self, const char *where)
{
    const mc_iso20062_tone *const tone = self->tone;
    mc_pass_many(self->pattern, tone->flaw_count == 0);
    for (const mc_iso20062_tone_flaw *flaw = tone->flaws; flaw < tone->flaws + tone->flaw_count;
         flaw++) {
        mc_departure departure = mc_iso20062_tone_departure(self->track, tone, flaw);
        if (flaw->to - flaw->from < 2 * MC_ISO20062_TONE_SAMPLE) {
            mc_iso20062_excuse_misreading(self->checks->signal, self->track->pass,
                                          self->from + flaw->from, flaw->to - flaw->from,
                                          &departure);
        }
        MC_DEPART(self->pattern, &departure,
                  mc_iso20062_is_weak_transition(flaw) ? MC_LONE_WARNS : MC_LONE_FAILS, where,
                  MC_TEXT("%" PRIu32 " interval%s of other than two cells, from cell %" PRIu32
                          " of the tone",
                          flaw->intervals, mc_plural(flaw->intervals), flaw->from),
                  tone_pattern);
    }
}

static const mc_departure hidden = {.cause = MC_CAUSE_DROPOUT};

/* Returns the departure in the tone's length. Where it has none, its cause is MC_CAUSE_NONE. */
static mc_departure check_tone(const tone_view *self)
{
    const mc_iso20062_tone *const tone = self->tone;
    const char *const where = MC_ISO20062_AT_TRACK(self->track->pass);
    const bool right_length = has_length(self, tone->cells);
    if (self->cut && !right_length && tone->cells < self->nominal) {
        mc_not_assessed(self->length, "the capture cuts a tone");
        return hidden;
    }
    const mc_departure departure =
        right_length
            ? (mc_departure){0}
            : mc_iso20062_length_departure(self->track, tone, self->nominal, self->located,
                                           has_length(self, (int64_t)tone->cells + self->blank));
    mc_check *const unwritten = unwritten_field(self);
    if (unwritten) {
        const mc_departure whole_field = mc_iso20062_field_departure(self->track);
        MC_DEPART(unwritten, &whole_field, MC_LONE_FAILS, where, "no tone", tone_pattern);
        return departure;
    }
    if (!right_length) {
        MC_DEPART(self->length, &departure, MC_LONE_FAILS, where,
                  MC_TEXT("a tone of %" PRIu32 " cells", tone->cells),
                  MC_TEXT("%" PRIu32 " cells", self->nominal));
    } else if (self->length != self->pattern) {
        mc_pass(self->length);
    }
    check_pattern(self, where);
    return departure;
}

static mc_departure check_lead(mc_iso20062_checks *checks, const mc_iso20062_track *track)
{
    if (!track->lead.seen || !mc_iso20062_is_usable(track->packets)) {
        return hidden;
    }
    const bool negative = track->pass % 2;
    mc_check *const track_sync = mc_check_of(checks->judge, "iso20062:12.1:track-sync");
    mc_check *const border = mc_check_of(checks->judge, "iso20062:12.1:border");
    const mc_span *const span = track->burst->spans;
    const bool late = checks->from_datum && span->position_nm > 0 && span->position_nm < INT32_MAX;
    const int64_t border_words = negative ? mc_limit_integer(border, "negative-bytes") : 0;
    const int64_t words = mc_limit_integer(track_sync, "bytes") + border_words;
    return check_tone(
        &(tone_view){.checks = checks,
                     .track = track,
                     .tone = &track->lead,
                     .nominal = (uint32_t)words * MC_ISO20062_WORD_CELLS,
                     .border = (uint32_t)border_words * MC_ISO20062_WORD_CELLS,
                     .located = checks->from_datum,
                     .blank = late ? (uint32_t)(span->position_nm * 1000 / span->window_pm) : 0,
                     .cut = mc_iso20062_cuts_of(checks->signal, track->pass).start,
                     .length = negative ? border : track_sync,
                     .pattern = track_sync});
}

static mc_departure check_trail(mc_iso20062_checks *checks, const mc_iso20062_track *track)
{
    const mc_iso20062_tone *const trail = &track->trail;
    if (!trail->seen || !mc_iso20062_is_usable(&track->packets[track->count - 1])) {
        return hidden;
    }
    mc_check *const border = mc_check_of(checks->judge, "iso20062:12.1:border");
    if (track->pass % 2 == 0) {
        return check_tone(
            &(tone_view){.checks = checks,
                         .track = track,
                         .tone = trail,
                         .from = track->burst->windows - trail->cells,
                         .nominal = (uint32_t)mc_limit_integer(border, "positive-bytes") *
                                    MC_ISO20062_WORD_CELLS,
                         .cut = mc_iso20062_cuts_of(checks->signal, track->pass).end,
                         .length = border,
                         .pattern = border});
    }
    MC_EXPECT(border,
              trail->cells <=
                  MC_ISO20062_WORD_CELLS + mc_limit_integer(border, "slack") + spare_cells(trail),
              MC_ISO20062_AT_TRACK(track->pass),
              MC_TEXT("%" PRIu32 " cells after the last packet", trail->cells),
              "only the clean-up byte in a track of negative azimuth");
    return (mc_departure){0};
}

mc_departure mc_iso20062_check_tones(mc_iso20062_checks *checks, const mc_iso20062_track *track)
{
    const mc_departure lead = check_lead(checks, track);
    const mc_departure trail = check_trail(checks, track);
    return lead.cause > trail.cause ? lead : trail;
}
