/* What damage could explain a departure. */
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

bool mc_iso14251_stands_alone(const mc_iso14251_block *block, size_t frame, unsigned track)
{
    enum { REACH = 2 }; /* frames; by trial */
    const mc_iso14251_raw_block *const raw = &block->raw;
    const uint32_t bit = mc_iso14251_track_bit(track);
    const uint8_t *const read = raw->frames.track[track];
    const uint8_t *const corrected = block->correction.frames.track[track];
    const size_t end = mc_min_size(frame + REACH + 1, raw->frames.count);
    for (size_t i = frame - mc_min_size(frame, REACH); i < end; i++) {
        /* A writer gives the same byte the same pattern, but a run of ZEROs is a stuck track. */
        const bool same_again = (read[frame] || i == frame) && read[i] == read[frame] &&
                                raw->flags[i].erased & bit && corrected[i] == corrected[frame];
        if (!same_again && (raw->flags[i].erased & bit || read[i] != corrected[i])) {
            return false;
        }
    }
    return true;
}

uint32_t mc_iso14251_spoilt_tracks(const mc_iso14251_block *block)
{
    const mc_iso14251_raw_block *const raw = &block->raw;
    uint32_t spoilt = 0;
    /* A track whose BDM is whole has at most a long dropout. */
    uint32_t rest = raw->erased_tracks & ~raw->framing.offset_tracks;
    for (; rest; rest &= rest - 1) {
        const uint32_t bit = rest & ~(rest - 1);
        size_t erased = 0;
        for (size_t frame = 0; frame < raw->frames.count; frame++) {
            erased += (raw->flags[frame].erased & bit) != 0;
        }
        /* Noise that keeps the clock gives a pattern of annex C every second time. */
        spoilt |= 3 * erased > raw->frames.count ? bit : 0;
    }
    return spoilt;
}

mc_departure mc_iso14251_spoilt_departure(const mc_iso14251_framing *framing,
                                          const mc_iso14251_element *before, unsigned track,
                                          uint64_t occasion)
{
    const uint64_t windows = framing->openings[track];
    const bool stuck = windows == (UINT64_C(1) << 3 * MC_ISO14251_FRAME_WINDOWS) - 1;
    /* Stray transitions on a silent track are few. */
    const bool silent = __builtin_popcountll(windows) < MC_ISO14251_FRAME_CELLS;
    const uint32_t bit = mc_iso14251_track_bit(track);
    mc_departure departure = {MC_CAUSE_BURST, bit, .found = windows, .occasion = occasion};
    if (silent || stuck) {
        const bool starts_here = (before->tone | before->ones) & bit;
        departure.cause = starts_here ? MC_CAUSE_DROPOUT : MC_CAUSE_TRACK;
        departure.odds = mc_iso14251_odds_of(bit, true, true);
    }
    return departure;
}

uint32_t mc_iso14251_odds_of(uint32_t tracks, bool dropout, bool passing)
{
    /* Chosen for the shortest blocks, with all their damage on one track or across the tape. */
    enum { PASSING = 4, ACROSS = 8, DROPOUT = 16, OTHER = 32 };
    if (!dropout) {
        return OTHER;
    }
    return passing ? PASSING : mc_iso14251_is_majority(tracks) ? ACROSS : DROPOUT;
}

/* The most of `tracks` that have one stray pattern. */
static unsigned most_alike(const mc_iso14251_strays *strays, uint32_t tracks)
{
    unsigned most = 0;
    for (uint32_t rest = tracks; rest; rest &= rest - 1) {
        unsigned alike = 0;
        for (uint32_t others = rest; others; others &= others - 1) {
            alike += strays->symbols[__builtin_ctz(others)] == strays->symbols[__builtin_ctz(rest)];
        }
        most = alike > most ? alike : most;
    }
    return most;
}

mc_departure mc_iso14251_strays_departure(const mc_iso14251_block *block,
                                          const mc_iso14251_strays *strays, uint32_t spoilt,
                                          bool disturbed)
{
    const uint32_t broken = strays->broken & ~spoilt;
    const uint32_t clocked = strays->tracks & ~strays->broken & ~spoilt;
    mc_departure departure = {.cause = MC_CAUSE_STRAY, .lanes = broken | clocked};
    for (uint32_t rest = departure.lanes; rest; rest &= rest - 1) {
        departure.found = departure.found * 0x100000001B3U + strays->first[__builtin_ctz(rest)];
    }
    const unsigned alike = most_alike(strays, clocked);
    if (alike >= MC_ISO14251_BEYOND_ECC && !mc_iso14251_exceeds_ecc(broken)) {
        departure.cause = MC_CAUSE_NONE;
    } else if (broken) {
        departure.cause = MC_CAUSE_DROPOUT;
        departure.odds = mc_iso14251_odds_of(broken, true, broken & strays->all_broken);
    } else if (disturbed || alike < mc_iso14251_track_count(clocked) || strays->varied & clocked ||
               clocked & (block->corrected_tracks | block->raw.broken_tracks)) {
        departure.cause = MC_CAUSE_BURST;
    }
    return departure;
}

mc_departure mc_iso14251_blemish_departure(const mc_iso14251_element *element)
{
    enum { EDGE = 2 * MC_ISO14251_SLICE };
    /* A track that shows neither ONEs nor our tone is silent, noisy, or a matter for 13.1. */
    const uint32_t tracks =
        element->blemishes.tracks & (element->tone | element->ones) & ~element->foreign_tone;
    mc_departure departure = {.cause = MC_CAUSE_BURST, .lanes = tracks};
    if (tracks) {
        const int64_t at = element->blemishes.first[__builtin_ctz(tracks)];
        const int64_t from_start = at - element->start;
        const int64_t to_end = element->end - at;
        departure.position = (uint32_t)(from_start < to_end ? from_start : -to_end);
        departure.odds = from_start < EDGE ? mc_iso14251_odds_of(tracks, true, true) : 0;
    }
    return departure;
}

bool mc_iso14251_may_be_only_cut(const mc_iso14251_block *block)
{
    enum { SKEWED_FRAMES = 32 }; /* over which gross skew spreads a cut; by trial */
    return !block->raw.framing.ended &&
           (block->lost_frames == 0 ||
            block->first_lost + SKEWED_FRAMES >= block->raw.frames.count);
}
