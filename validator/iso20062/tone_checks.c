/* ISO/IEC 20062, 12.1: the track sync area, the Border zone and the clean-up byte. */
#include "validator/iso20062/checks.h"

#include "reference/iso20062/read/track_cells.h"

/* Cells. Derived: random cells alternate for so long once in 2^31 tries. */
enum { TONE_SAMPLE = 32 };

static const char tone_pattern[] = "ONEs and ZEROs in turn";

typedef struct tone_view {
    mc_iso20062_checks *checks;
    const mc_iso20062_track *track;
    const mc_iso20062_tone *tone;
    mc_iso20062_unprotected end; /* of the track, at which it stands */
    size_t from;                 /* its first cell in the burst */
    uint32_t nominal;
    uint32_t border;  /* of those cells, the Border zone before a track sync area */
    bool located;     /* it is known where its outer end should be */
    uint32_t blank;   /* cells from there to its outermost transition */
    mc_check *length; /* the rule on its length */
    mc_check *pattern;
} tone_view;

static bool holds_tone(const mc_burst *burst, size_t from, size_t to)
{
    for (size_t at = from; at + TONE_SAMPLE <= to; at += TONE_SAMPLE) {
        if (mc_iso20062_is_tone(burst, at, TONE_SAMPLE)) {
            return true;
        }
    }
    return false;
}

/* Damage does not keep to the bounds of a field. So one that has no tone in it at all, while the
 * field beside it is whole, was never written. Returns its rule, or NULL. */
static mc_check *unwritten_field(const tone_view *self)
{
    const mc_burst *const burst = self->track->burst;
    const mc_iso20062_tone *const tone = self->tone;
    const size_t to = self->from + tone->cells;
    const size_t joint = to - mc_min_size(tone->cells, self->nominal - self->border);
    const bool sync_cut = tone->sync == MC_ISO20062_SYNC_UNSEEN &&
                          (self->blank || (tone->cells && tone->cells < MC_ISO20062_SYNC_CELLS));
    if (!mc_iso20062_is_wrong_sync(tone->sync) && !sync_cut &&
        !holds_tone(burst, self->border ? joint : self->from, to)) {
        return self->pattern;
    }
    const bool joint_whole = tone->cells + 1 >= self->nominal - self->border &&
                             mc_iso20062_is_tone(burst, joint, TONE_SAMPLE);
    return self->border && joint_whole && !holds_tone(burst, self->from, joint) ? self->length
                                                                                : NULL;
}

/* Where a sync is left out, tone may stand in its place. */
static int64_t spare_cells(const mc_iso20062_tone *tone)
{
    return tone->sync == MC_ISO20062_SYNC_UNSEEN ? MC_ISO20062_SYNC_CELLS : 0;
}

static bool has_length(const tone_view *self, int64_t cells)
{
    const int64_t slack = mc_limit_integer(self->length, "slack");
    const int64_t excess = cells - self->nominal;
    return llabs(excess) <= slack || llabs(excess - spare_cells(self->tone)) <= slack;
}

/* Whether a dropout may have taken the outer end of a tone that is short. A writer counts in
 * Channel bytes, and the outermost cell of a tone may be a ZERO, which is not seen. */
static bool is_truncated(const tone_view *self)
{
    const mc_iso20062_tone *const tone = self->tone;
    if (tone->cells > self->nominal || has_length(self, tone->cells)) {
        return false;
    }
    if (mc_iso20062_is_damaged(tone)) {
        return true;
    }
    if (self->located) {
        return has_length(self, (int64_t)tone->cells + self->blank);
    }
    const bool in_whole_bytes = (self->nominal - tone->cells) % MC_ISO20062_WORD_CELLS <= 1;
    return !in_whole_bytes &&
           mc_iso20062_may_be_isolated_damage(&self->checks->track.departures, self->track,
                                              self->end, tone->cells);
}

/* The intervals of other than two cells that damage does not account for. */
static unsigned count_misses(const tone_view *self)
{
    enum { ODD_LENGTHS = 0x2AA };
    const mc_iso20062_tone *const tone = self->tone;
    if (mc_iso20062_has_noise(tone) || tone->cells < MC_ISO20062_SYNC_CELLS) {
        return 0;
    }
    /* A dropout leaves the tone in its phase. */
    const bool isolated =
        tone->irregular && !(tone->lengths & ODD_LENGTHS) &&
        mc_iso20062_may_be_isolated_damage(&self->checks->track.departures, self->track, self->end,
                                           tone->irregular_at);
    return tone->irregular - isolated;
}

/* Returns false where the tone's outer end has no transitions, and so gives no length. */
static bool check_tone(const tone_view *self)
{
    const mc_iso20062_tone *const tone = self->tone;
    const char *const where = MC_ISO20062_AT_TRACK(self->track->pass);
    const bool truncated = is_truncated(self);
    mc_check *const unwritten = unwritten_field(self);
    if (unwritten) {
        mc_fail(unwritten, where, "no tone", tone_pattern);
        return !truncated;
    }
    if (!truncated) {
        MC_EXPECT(self->length, has_length(self, tone->cells), where,
                  MC_TEXT("a tone of %" PRIu32 " cells", tone->cells),
                  MC_TEXT("%" PRIu32 " cells", self->nominal));
    }
    if (tone->irregular || tone->holes || truncated) {
        mc_miss(self->pattern, mc_iso20062_exceeds_damage(self->track, count_misses(self)), where,
                tone->irregular ? MC_TEXT("%" PRIu32 " interval%s of other than two cells",
                                          tone->irregular, mc_plural(tone->irregular))
                                : "an interval with no transitions",
                tone_pattern);
    } else {
        mc_pass(self->pattern);
    }
    return !truncated;
}

static bool check_lead(mc_iso20062_checks *checks, const mc_iso20062_track *track)
{
    if (!track->lead.seen || !mc_iso20062_is_undamaged(track->packets)) {
        return false;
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
                     .end = MC_ISO20062_IN_LEAD,
                     .nominal = (uint32_t)words * MC_ISO20062_WORD_CELLS,
                     .border = (uint32_t)border_words * MC_ISO20062_WORD_CELLS,
                     .located = checks->from_datum,
                     .blank = late ? (uint32_t)(span->position_nm * 1000 / span->window_pm) : 0,
                     .length = negative ? border : track_sync,
                     .pattern = track_sync});
}

static bool check_trail(mc_iso20062_checks *checks, const mc_iso20062_track *track)
{
    const mc_iso20062_tone *const trail = &track->trail;
    if (!trail->seen || !mc_iso20062_is_undamaged(&track->packets[track->count - 1])) {
        return false;
    }
    mc_check *const border = mc_check_of(checks->judge, "iso20062:12.1:border");
    if (track->pass % 2 == 0) {
        return check_tone(
            &(tone_view){.checks = checks,
                         .track = track,
                         .tone = trail,
                         .end = MC_ISO20062_IN_TRAIL,
                         .from = track->burst->windows - trail->cells,
                         .nominal = (uint32_t)mc_limit_integer(border, "positive-bytes") *
                                    MC_ISO20062_WORD_CELLS,
                         .length = border,
                         .pattern = border});
    }
    MC_EXPECT(border,
              trail->cells <=
                  MC_ISO20062_WORD_CELLS + mc_limit_integer(border, "slack") + spare_cells(trail),
              MC_ISO20062_AT_TRACK(track->pass),
              MC_TEXT("%" PRIu32 " cells after the last packet", trail->cells),
              "only the clean-up byte in a track of negative azimuth");
    return true;
}

bool mc_iso20062_check_tones(mc_iso20062_checks *checks, const mc_iso20062_track *track)
{
    const bool lead_sound = check_lead(checks, track);
    return check_trail(checks, track) && lead_sound;
}
