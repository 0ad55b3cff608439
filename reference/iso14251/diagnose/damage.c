/* Telling errors that keep the clock from the faults of a writer. */
#include "reference/iso14251/diagnose/damage.h"

enum { NEAR = 3 }; /* frames over which skew (9.7) can spread one defect of the tape */

bool mc_iso14251_has_silent_damage(const mc_iso14251_block *block)
{
    for (size_t i = 0; i < block->correction.bad_frame_count; i++) {
        const mc_iso14251_bad_frame *const bad = &block->correction.bad_frames[i];
        const uint32_t tracks = bad->unflagged & MC_ISO14251_DATA_TRACKS;
        if (tracks && mc_iso14251_is_body_frame(block, bad->frame) &&
            tracks & ~mc_iso14251_damaged_near(&block->raw, bad->frame)) {
            return true;
        }
    }
    return false;
}

/* The bits of a byte that the ECC changed. */
static unsigned error_in(const mc_iso14251_block *block, size_t frame, unsigned track)
{
    return block->raw.frames.track[track][frame] ^ block->correction.frames.track[track][frame];
}

/* The tracks that are wrong near a frame, but for those that are dead all along there. */
static uint32_t wrong_near(const mc_iso14251_block *block, size_t frame)
{
    const mc_iso14251_raw_block *const raw = &block->raw;
    const size_t end = mc_min_size(frame + NEAR + 1, raw->frames.count);
    uint32_t wrong = 0;
    uint32_t dead = MC_ISO14251_ALL_TRACKS;
    for (size_t i = frame - mc_min_size(frame, NEAR); i < end; i++) {
        for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
            wrong |= error_in(block, i, track) ? mc_iso14251_track_bit(track) : 0;
        }
        wrong |= raw->flags[i].erased;
        dead &= raw->flags[i].erased;
    }
    return wrong & ~dead;
}

bool mc_iso14251_is_disturbed(const mc_iso14251_block *block, size_t frame)
{
    return wrong_near(block, frame) != 0;
}

/* Whether a frame is near a control frame that has `strays`, and lies `after` so many frames. */
static bool is_beside(size_t frame, const mc_iso14251_strays *strays, size_t after)
{
    return mc_iso14251_strays_are_few(strays) && frame + NEAR >= after && frame < after + NEAR;
}

/* Whether a track has different errors in a few frames in a row, around this one. */
static bool is_in_short_run(const mc_iso14251_block *block, size_t frame, unsigned track)
{
    const size_t count = block->raw.frames.count;
    const unsigned error = error_in(block, frame, track);
    if (!error) {
        return false;
    }
    size_t first = frame;
    while (first > 0 && frame - first < MC_ISO14251_DAMAGE_REACH &&
           error_in(block, first - 1, track)) {
        first--;
    }
    bool varied = false;
    size_t end = first;
    for (; end < count && end - first <= MC_ISO14251_DAMAGE_REACH && error_in(block, end, track);
         end++) {
        varied |= error_in(block, end, track) != error;
    }
    /* A fault in every frame makes only a short run in a short block. */
    const bool fills_block = first <= block->content.prefix && end + block->content.suffix >= count;
    return varied && end - first <= MC_ISO14251_DAMAGE_REACH && !fills_block;
}

bool mc_iso14251_is_irregular(const mc_iso14251_block *block, size_t frame, uint32_t tracks)
{
    const mc_iso14251_framing *const framing = &block->raw.framing;
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        if (tracks & mc_iso14251_track_bit(track) && is_in_short_run(block, frame, track)) {
            return true;
        }
    }
    return wrong_near(block, frame) & ~tracks || is_beside(frame, &framing->bdm.strays, 0) ||
           is_beside(frame, &framing->resyncs.strays, framing->resyncs.strays_after) ||
           is_beside(frame, &framing->edm.strays, block->raw.frames.count);
}

bool mc_iso14251_strays_differ(const mc_iso14251_strays *strays, uint32_t tracks)
{
    const uint16_t *first = NULL;
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        if (tracks & mc_iso14251_track_bit(track)) {
            first = first ? first : &strays->symbols[track];
            if (strays->symbols[track] != *first) {
                return true;
            }
        }
    }
    return strays->varied & tracks;
}

bool mc_iso14251_may_be_only_cut(const mc_iso14251_block *block)
{
    enum { SKEWED_FRAMES = 32 }; /* over which gross skew spreads a cut; by trial */
    return !block->raw.framing.ended &&
           (block->lost_frames == 0 ||
            block->first_lost + SKEWED_FRAMES >= block->raw.frames.count);
}
