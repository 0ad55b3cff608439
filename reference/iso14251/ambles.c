/* Measuring a Preamble or a Postamble. */
#include "reference/iso14251/ambles.h"

#include "reference/iso14251/texture.h"

enum {
    FRAME = MC_ISO14251_FRAME_WINDOWS,
    TONE_TRACKS = 3,    /* that must show the gap */
    STRANGE_FRAMES = 3, /* in a row, after which these are no longer the amble's */
    STUB_FRAMES = 4,    /* that a cut can leave of a gap, and yet too little to know its tone by */
    SHORTEST_AMBLE = 9  /* what is taken as the amble where its end cannot be seen */
};

/* Of the slice of a track that starts with this frame, and reaches outward. */
static mc_iso14251_texture texture_from(const mc_iso14251_strip *strip,
                                        const mc_iso14251_alignment *alignment, unsigned track,
                                        int64_t frame, int64_t step)
{
    const int64_t offset = frame * FRAME + (step > 0 ? 0 : FRAME - MC_ISO14251_SLICE);
    return mc_iso14251_texture_at(strip, track, alignment->at[track] + offset);
}

/* Those of `tracks` that carry tone from this frame outward. */
static uint32_t tone_from(const mc_iso14251_strip *strip, const mc_iso14251_alignment *alignment,
                          uint32_t tracks, int64_t frame, int64_t step)
{
    uint32_t tone = 0;
    uint32_t zeros = 0;
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        const uint32_t bit = mc_iso14251_track_bit(track);
        /* One frame further too, for an amble that is no whole number of frames. */
        for (int64_t further = 0; further <= 1 && tracks & ~tone & bit; further++) {
            const mc_iso14251_texture texture =
                texture_from(strip, alignment, track, frame + further * step, step);
            tone |= mc_iso14251_is_tone(texture) ? bit : 0;
            zeros |= texture == MC_ISO14251_TEXTURE_ZEROS ? bit : 0;
        }
    }
    /* Nothing but ZEROs, on no more tracks than the ECC mends, is damage. */
    return mc_iso14251_is_quorum(zeros) ? tone : tone & ~zeros;
}

/* Those of `tracks` on which the gap that starts at this frame is neither ONEs nor tone. */
static uint32_t spoilt_from(const mc_iso14251_strip *strip, const mc_iso14251_alignment *alignment,
                            uint32_t tracks, int64_t frame, int64_t step)
{
    uint32_t spoilt = 0;
    for (unsigned track = 0; tracks >> track; track++) {
        const mc_iso14251_texture texture = texture_from(strip, alignment, track, frame, step);
        if (texture == MC_ISO14251_TEXTURE_OTHER || texture == MC_ISO14251_TEXTURE_ZEROS) {
            spoilt |= mc_iso14251_track_bit(track);
        }
    }
    return spoilt & tracks;
}

static mc_iso14251_amble amble_of(mc_iso14251_amble_end end, unsigned frames,
                                  const mc_iso14251_strays *strays, uint32_t broken)
{
    mc_iso14251_amble amble = {end, frames, *strays};
    amble.strays.tracks &= ~broken;
    return amble;
}

mc_iso14251_amble mc_iso14251_measure_amble(const mc_iso14251_strip *strip,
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
    for (; frames <= MC_ISO14251_LONGEST_AMBLE && strange < STRANGE_FRAMES; frames++) {
        const int64_t frame = first + step * frames;
        const mc_iso14251_census census = mc_iso14251_census_at(strip, codes, alignment, frame);
        const uint32_t others = MC_ISO14251_ALL_TRACKS & ~(census.ones | census.broken);
        const int64_t further = middle + (frame + step * 2 * STRANGE_FRAMES) * FRAME;
        const uint32_t tone = tone_from(strip, alignment, others, frame, step);
        /* A gap has ONEs where it has no tone, so a frame that has neither is still the amble's. */
        const bool spoilt =
            mc_iso14251_is_majority(others) && mc_iso14251_is_quorum(others & ~tone);
        if (mc_iso14251_track_count(tone) >= TONE_TRACKS && !spoilt) {
            /* On a track that comes out of damage here, the tone may have begun sooner. */
            const bool seen = mc_iso14251_track_count(tone & ~just_damaged) >= TONE_TRACKS;
            strays.varied |= spoilt_from(strip, alignment, strays.tracks, frame, step);
            return amble_of(seen ? MC_ISO14251_AMBLE_AT_TONE : MC_ISO14251_AMBLE_UNSEEN, frames,
                            &strays, broken);
        }
        if (census.broken == MC_ISO14251_ALL_TRACKS &&
            (further < 0 || mc_iso14251_strip_is_past(strip, further))) {
            if (frames > STUB_FRAMES && steady < STUB_FRAMES) {
                break;
            }
            return amble_of(MC_ISO14251_AMBLE_AT_SILENCE, frames, &strays, broken);
        }
        steady = others || census.broken & ~broken ? 0 : steady + 1;
        mc_iso14251_add_strays(&strays, &census, census.ones);
        broken |= census.broken;
        just_damaged = census.broken | (others & broken);
        /* One wrong pattern on every track is neither damage nor the edge of another block. */
        const bool miswritten = strange == 0 && census.uniform && !census.sync;
        strange = mc_iso14251_is_majority(others) && !miswritten ? strange + 1 : 0;
    }
    return (mc_iso14251_amble){.end = MC_ISO14251_AMBLE_UNSEEN,
                               .frames = (unsigned)mc_min_size(frames - strange, SHORTEST_AMBLE)};
}
