/* Measuring a Preamble or a Postamble. */
#include "reference/iso14251/read/amble_reader.h"

#include "reference/iso14251/read/tone_detector.h"

enum {
    FRAME = MC_ISO14251_FRAME_WINDOWS,
    TONE_TRACKS = 3,    /* that must show the gap: one zone */
    STRANGE_FRAMES = 3, /* in a row, after which these are no longer the amble's; by trial */
    STUB_FRAMES = 4,    /* of a gap that is cut, too few to show its tone; by trial */
    MIN_AMBLE = 9       /* by 12.5.1; taken as the length where the end cannot be seen */
};

/* Of the slice of a track that starts with this frame, and reaches outward. */
static mc_iso14251_slice_kind slice_kind_from(const mc_iso14251_view *view,
                                              const mc_iso14251_alignment *alignment,
                                              unsigned track, int64_t frame, int64_t step)
{
    const int64_t offset = frame * FRAME + (step > 0 ? 0 : FRAME - MC_ISO14251_SLICE);
    return mc_iso14251_slice_kind_at(view, track, alignment->at[track] + offset);
}

/* Those of `tracks` that carry tone from this frame outward. */
static uint32_t tone_from(const mc_iso14251_view *view, const mc_iso14251_alignment *alignment,
                          uint32_t tracks, int64_t frame, int64_t step)
{
    uint32_t tone = 0;
    uint32_t zeros = 0;
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        const uint32_t bit = mc_iso14251_track_bit(track);
        /* One frame further too, for an amble that is no whole number of frames. */
        for (int64_t further = 0; further <= 1 && tracks & ~tone & bit; further++) {
            const mc_iso14251_slice_kind kind =
                slice_kind_from(view, alignment, track, frame + further * step, step);
            tone |= mc_iso14251_is_tone(kind) ? bit : 0;
            zeros |= kind == MC_ISO14251_SLICE_ZEROS ? bit : 0;
        }
    }
    /* Nothing but ZEROs, on no more tracks than the ECC corrects, is damage. */
    return mc_iso14251_exceeds_ecc(zeros) ? tone : tone & ~zeros;
}

/* Those of `tracks` on which the gap that starts at this frame is neither ONEs nor tone. */
static uint32_t damaged_from(const mc_iso14251_view *view, const mc_iso14251_alignment *alignment,
                             uint32_t tracks, int64_t frame, int64_t step)
{
    uint32_t damaged = 0;
    for (unsigned track = 0; tracks >> track; track++) {
        const mc_iso14251_slice_kind kind = slice_kind_from(view, alignment, track, frame, step);
        if (kind == MC_ISO14251_SLICE_OTHER || kind == MC_ISO14251_SLICE_ZEROS) {
            damaged |= mc_iso14251_track_bit(track);
        }
    }
    return damaged & tracks;
}

/* Follows the `tracks` that still have ONEs at `frame`, where the tone has begun on others. */
static void measure_longer(const mc_iso14251_view *view, const mc_iso14251_codes *codes,
                           const mc_iso14251_alignment *alignment, uint32_t tracks, int64_t frame,
                           int64_t step, mc_iso14251_amble *amble)
{
    for (unsigned frames = amble->frames + 1; tracks && frames <= MC_ISO14251_MAX_AMBLE / 2;
         frames++) {
        frame += step;
        const uint32_t ones = mc_iso14251_frame_symbols_at(view, codes, alignment, frame).ones;
        const uint32_t ended = tone_from(view, alignment, tracks & ~ones, frame, step);
        amble->longer_tracks |= ended;
        amble->longest = ended ? frames : amble->longest;
        tracks &= ones;
    }
}

mc_iso14251_amble mc_iso14251_measure_amble(const mc_iso14251_view *view,
                                            const mc_iso14251_codes *codes,
                                            const mc_iso14251_alignment *alignment, int64_t first,
                                            int64_t step)
{
    const int64_t middle = mc_lanes_median(alignment->at, alignment->aligned, 0);
    mc_iso14251_strays strays = {0};
    uint32_t broken = 0;
    uint32_t just_damaged = 0;
    unsigned strange = 0;
    unsigned steady = 0; /* frames in a row with ONEs on the same tracks, and nothing else */
    unsigned frames = 0;
    for (; frames <= MC_ISO14251_MAX_AMBLE && strange < STRANGE_FRAMES; frames++) {
        const int64_t frame = first + step * frames;
        const mc_iso14251_frame_symbols seen =
            mc_iso14251_frame_symbols_at(view, codes, alignment, frame);
        const uint32_t others = MC_ISO14251_ALL_TRACKS & ~(seen.ones | seen.broken);
        const int64_t further = middle + (frame + step * 2 * STRANGE_FRAMES) * FRAME;
        const uint32_t tone = tone_from(view, alignment, others, frame, step);
        /* A gap has ONEs where it has no tone, so a frame that has neither is still the amble's. */
        const bool damaged =
            mc_iso14251_is_majority(others) && mc_iso14251_exceeds_ecc(others & ~tone);
        if (mc_iso14251_track_count(tone) >= TONE_TRACKS && !damaged) {
            /* On a track that comes out of damage here, the tone may have begun sooner. */
            const bool end_seen = mc_iso14251_track_count(tone & ~just_damaged) >= TONE_TRACKS &&
                                  !mc_iso14251_may_be_gap(&strays);
            strays.varied |= damaged_from(view, alignment, strays.tracks, frame, step);
            mc_iso14251_amble amble = {
                end_seen ? MC_ISO14251_AMBLE_AT_TONE : MC_ISO14251_AMBLE_UNSEEN, frames, strays};
            measure_longer(view, codes, alignment, seen.ones & MC_ISO14251_GAP_TONE, frame, step,
                           &amble);
            return amble;
        }
        if (seen.broken == MC_ISO14251_ALL_TRACKS &&
            (further < 0 || mc_iso14251_view_is_past(view, further))) {
            if (frames > STUB_FRAMES && steady < STUB_FRAMES) {
                break;
            }
            return (mc_iso14251_amble){MC_ISO14251_AMBLE_AT_SILENCE, frames, strays};
        }
        steady = others || seen.broken & ~broken ? 0 : steady + 1;
        mc_iso14251_add_strays(&strays, &seen, seen.ones);
        broken |= seen.broken;
        just_damaged = seen.broken | (others & broken);
        /* One wrong pattern on every track is neither damage nor the edge of another block. */
        const bool miswritten = strange == 0 && seen.uniform && !seen.sync;
        strange = mc_iso14251_is_majority(others) && !miswritten ? strange + 1 : 0;
    }
    return (mc_iso14251_amble){.end = MC_ISO14251_AMBLE_UNSEEN,
                               .frames = (unsigned)mc_min_size(frames - strange, MIN_AMBLE),
                               .strays = strays};
}
