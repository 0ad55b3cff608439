/* 13.1 and 13.9: windows to marks and gaps.
 *
 * The tracks are looked at in slices of two periods of tone. Where one pattern gives way to the
 * next, the merge and the skew make each track change at a window of its own, so a few slices show
 * a mixture of the two. No such mixture is the pattern of a third mark. */
#include "reference/iso14251/format/plain_decoder.h"

#include "reference/departure.h"

enum {
    PERIOD = 2 * MC_ISO14251_TONE_CELLS,
    SLICE = 2 * PERIOD,
    ONES = 0xAAAAAA, /* the windows of a slice that starts with a bit cell */

    /* A merge on both sides of the boundary, the skew, and a slice that overlaps each end. */
    MAX_CHANGE = 2 * 2 * MC_ISO14251_MERGE_CELLS + MC_ISO14251_MAX_SKEW + 2 * SLICE
};

/* One slice across the tape, as sets of tracks. */
typedef struct slice {
    uint32_t clocked, ones, tone;
} slice;

static slice slice_at(const mc_iso14251_view *view, int64_t at)
{
    slice found = {0};
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        const uint32_t bit = mc_iso14251_track_bit(track);
        const uint32_t windows = (uint32_t)mc_iso14251_view_windows(view, track, at, SLICE);
        /* 9: every bit cell starts with a transition. The slice may start at either window. */
        if ((windows & ONES) != ONES && (windows & ONES >> 1) != ONES >> 1) {
            continue;
        }
        found.clocked |= bit;
        /* 7.20.4.2: six bits with an odd number of transitions, repeated, give the frequency of
         * tone. 13.1, which would say which six, is not in our copy. */
        const uint32_t period = windows >> PERIOD;
        const bool repeats_sooner = period >> 4 == (period & 0xFF); /* after two bits */
        if (windows == ONES || windows == ONES >> 1) {
            found.ones |= bit;
        } else if (windows == (period << PERIOD | period) && __builtin_parity(period) &&
                   !repeats_sooner) {
            found.tone |= bit;
        }
    }
    return found;
}

static bool is_steady(slice found)
{
    return (found.ones | found.tone) == MC_ISO14251_ALL_TRACKS;
}

/* Skew lets some tracks end before the burst does. */
static bool reaches(mc_iso14251_view *view, int64_t at)
{
    mc_iso14251_view_advance(view, at);
    return !mc_iso14251_view_is_past(view, at + SLICE + MC_ISO14251_MAX_SKEW);
}

bool mc_iso14251_pattern_at(const mc_iso14251_view *view, int64_t at, uint32_t *tone)
{
    const slice found = slice_at(view, at);
    *tone = found.tone;
    return is_steady(found);
}

uint32_t mc_iso14251_skip_density_id(mc_iso14251_view *view, int64_t *at)
{
    const uint32_t ones = slice_at(view, *at).ones;
    for (; reaches(view, *at); *at += SLICE) {
        const slice found = slice_at(view, *at);
        if (found.ones != ones || found.clocked != MC_ISO14251_ALL_TRACKS) {
            break;
        }
    }
    return MC_ISO14251_ALL_TRACKS & ~ones;
}

static bool is_known(const mc_iso14251_parameters *parameters, uint32_t tone)
{
    return tone == 0 || tone == MC_ISO14251_GAP_TONE || tone == MC_ISO14251_TAPE_MARK_TONE ||
           tone == MC_ISO14251_ERASE_TONE || tone == parameters->wrap_tone ||
           tone == parameters->separator_tone;
}

bool mc_iso14251_next_pattern(mc_iso14251_view *view, const mc_iso14251_parameters *parameters,
                              int64_t *at, uint32_t *tone, mc_error *error)
{
    int64_t change = 0; /* windows since the last slice of the old pattern */
    for (; reaches(view, *at); *at += SLICE) {
        const slice found = slice_at(view, *at);
        if (found.clocked != MC_ISO14251_ALL_TRACKS) {
            return MC_DEPARTURE(error, "9", "a bit cell on track %d starts without a transition",
                                __builtin_ctz(~found.clocked) + 1);
        }
        if (is_steady(found) && found.tone == *tone) {
            if (change > 0) {
                return MC_DEPARTURE(error, "13.1", "other bits interrupt a mark or gap");
            }
        } else if (is_steady(found) && is_known(parameters, found.tone)) {
            *tone = found.tone;
            return true;
        } else if ((change += SLICE) > MAX_CHANGE) {
            return MC_DEPARTURE(error, "13.1", "the tracks hold the pattern of no mark or gap");
        }
    }
    return change > 0 && MC_DEPARTURE(error, "13.9", "the recording stops between two patterns");
}
