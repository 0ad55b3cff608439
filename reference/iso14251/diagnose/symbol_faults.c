/* Which wrong symbols of a block may be the writer's. */
#include "reference/iso14251/diagnose/symbol_faults.h"

/* The ECC tracks that were read well in a frame, and whose bytes do not belong to its data. Where
 * the code cannot say which they are, all that were read. */
static uint32_t wrong_check_bytes(const mc_iso14251_block *block, const mc_iso14251_bad_frame *bad)
{
    const bool mismatch = bad->outcome == MC_ISO14251_FRAME_ECC_MISMATCH;
    const uint32_t tracks = MC_ISO14251_ECC_TRACKS & (mismatch ? ~bad->changed : bad->unflagged);
    if (!tracks || !mc_iso14251_is_body_frame(block, bad->frame)) {
        return 0;
    }
    const uint32_t damaged = tracks & mc_iso14251_damaged_near(&block->raw, bad->frame);
    return mismatch && damaged ? 0 : tracks & ~damaged;
}

mc_iso14251_wrong_ecc mc_iso14251_find_wrong_ecc(const mc_iso14251_block *block)
{
    mc_iso14251_wrong_ecc wrong = {.irregular = true};
    for (size_t i = 0; i < block->correction.bad_frame_count; i++) {
        const mc_iso14251_bad_frame *const bad = &block->correction.bad_frames[i];
        const uint32_t tracks = wrong_check_bytes(block, bad);
        if (!tracks) {
            continue;
        }
        if (wrong.irregular) {
            wrong.irregular = mc_iso14251_is_irregular(block, bad->frame, tracks);
            if (!wrong.irregular || !wrong.count) {
                wrong.frame = bad->frame;
                wrong.tracks = tracks;
            }
        }
        wrong.count++;
        wrong.located |= tracks & bad->unflagged;
    }
    return wrong;
}

/* Whether the symbols near an illegal pattern on its track were right, as noise would not leave
 * them. */
static bool stands_alone(const mc_iso14251_block *block, const mc_iso14251_illegal *illegal)
{
    enum { REACH = 2 }; /* frames; chosen by trial on generated recordings */
    const mc_iso14251_raw_block *const raw = &block->raw;
    const uint32_t bit = mc_iso14251_track_bit(illegal->track);
    const uint8_t *const read = raw->frames.track[illegal->track];
    const uint8_t *const corrected = block->correction.frames.track[illegal->track];
    const size_t end = mc_min_size(illegal->frame + REACH + 1, raw->frames.count);
    for (size_t i = illegal->frame - mc_min_size(illegal->frame, REACH); i < end; i++) {
        /* A writer gives the same byte the same pattern, but a run of ZEROs is a stuck track. */
        const bool same_again = (illegal->pattern || i == illegal->frame) &&
                                read[i] == read[illegal->frame] && raw->flags[i].erased & bit &&
                                corrected[i] == corrected[illegal->frame];
        if (!same_again && (raw->flags[i].erased & bit || read[i] != corrected[i])) {
            return false;
        }
    }
    return true;
}

static uint32_t tracks_with_pattern(const mc_iso14251_raw_block *raw, uint16_t pattern)
{
    uint32_t tracks = 0;
    for (size_t i = 0; i < raw->illegal_count; i++) {
        const mc_iso14251_illegal *const illegal = &raw->illegals[i];
        tracks |= illegal->pattern == pattern ? mc_iso14251_track_bit(illegal->track) : 0;
    }
    return tracks;
}

mc_iso14251_illegal_cause mc_iso14251_cause_of_illegals(const mc_iso14251_block *block,
                                                        bool silent_damage)
{
    const mc_iso14251_raw_block *const raw = &block->raw;
    const mc_iso14251_illegal *const first = &raw->illegals[0];
    bool all_alone = true;
    bool all_alike = true;
    bool all_irregular = true;
    for (const mc_iso14251_illegal *one = first; one < first + raw->illegal_count; one++) {
        all_alone &= stands_alone(block, one);
        all_alike &= one->pattern == first->pattern;
        all_irregular =
            all_irregular &&
            mc_iso14251_is_irregular(block, one->frame, tracks_with_pattern(raw, one->pattern));
    }
    if (raw->illegal_count == 0 || !all_alone) {
        return MC_ISO14251_ILLEGALS_DAMAGE;
    }
    const uint16_t right =
        mc_iso14251_pattern_of(block->correction.frames.track[first->track][first->frame]);
    const bool recurs = all_alike && raw->illegal_count > 1;
    const bool one_bit_off = mc_iso14251_track_count(first->pattern ^ right) == 1;
    return silent_damage || all_irregular || (one_bit_off && !recurs)
               ? MC_ISO14251_ILLEGALS_UNCERTAIN
               : MC_ISO14251_ILLEGALS_FAULT;
}

uint32_t mc_iso14251_wrong_pad_tracks(const mc_iso14251_block *block, size_t frame,
                                      mc_iso14251_known_errors known)
{
    uint32_t as_read = 0;
    uint32_t as_corrected = 0;
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        as_read |= block->raw.frames.track[track][frame] ? mc_iso14251_track_bit(track) : 0;
        as_corrected |=
            block->correction.frames.track[track][frame] ? mc_iso14251_track_bit(track) : 0;
    }
    const uint32_t tracks =
        (known.silent_damage ? as_read & as_corrected : as_read) & ~known.wrong_ecc_tracks;
    return tracks ? tracks & ~mc_iso14251_damaged_near(&block->raw, frame) : 0;
}
