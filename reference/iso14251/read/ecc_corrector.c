/* Applying the ECC to a block: in bulk where frames are alike, else one by one. */
#include "reference/iso14251/read/ecc_corrector.h"

enum { BATCH = 512 }; /* frames checked at once; it affects only speed, as does WORTH_BULK */

typedef struct corrector {
    const mc_rs *code;
    const mc_iso14251_raw_block *raw;
    mc_iso14251_erasure_policy policy;
    mc_iso14251_correction *correction;
    uint8_t track_of[MC_ISO14251_TRACKS]; /* for each symbol of the code word */
} corrector;

static bool erasures_of(const corrector *self, uint32_t tracks, mc_rs_positions *places)
{
    *places = (mc_rs_positions){0};
    if (mc_iso14251_track_count(tracks) > MC_ISO14251_ECC_BYTES) {
        return false;
    }
    for (uint8_t symbol = 0; tracks && symbol < MC_ISO14251_TRACKS; symbol++) {
        if (tracks & mc_iso14251_track_bit(self->track_of[symbol])) {
            places->position[places->count++] = symbol;
        }
    }
    return true;
}

static mc_iso14251_outcome outcome_of(unsigned checks_used)
{
    /* One spare check lets one wrong frame in 256 through, which is no confirmation. */
    return checks_used + 2 <= MC_ISO14251_ECC_BYTES ? MC_ISO14251_FRAME_CORRECTED
                                                    : MC_ISO14251_FRAME_UNCHECKED;
}

/* Corrects a frame with `erased` tracks taken as erasures, if the ECC and the policy allow. */
static bool try_erasures(const corrector *self, uint32_t erased, mc_iso14251_bad_frame *bad)
{
    const mc_iso14251_flags flags = self->raw->flags[bad->frame];
    uint8_t read[MC_ISO14251_TRACKS];
    uint8_t word[MC_ISO14251_TRACKS];
    for (size_t symbol = 0; symbol < MC_ISO14251_TRACKS; symbol++) {
        read[symbol] = word[symbol] = self->raw->frames.track[self->track_of[symbol]][bad->frame];
    }
    mc_rs_positions erasures;
    mc_rs_positions errors;
    if (!erasures_of(self, erased, &erasures) ||
        !mc_rs_correct(self->code, word, &erasures, &errors)) {
        return false;
    }
    uint32_t changed = flags.erased;
    for (size_t symbol = 0; symbol < MC_ISO14251_TRACKS; symbol++) {
        changed |= word[symbol] != read[symbol] ? mc_iso14251_track_bit(self->track_of[symbol]) : 0;
    }
    if (self->policy == MC_ISO14251_ERASURES_ONLY &&
        changed & ~flags.erased & MC_ISO14251_DATA_TRACKS) {
        return false;
    }
    for (size_t symbol = 0; symbol < MC_ISO14251_TRACKS; symbol++) {
        self->correction->frames.track[self->track_of[symbol]][bad->frame] = word[symbol];
    }
    bad->changed = changed;
    bad->unflagged = changed & ~(flags.erased | flags.doubtful);
    /* An erasure whose symbol proves right has not used up a check. An error has used two. */
    bad->outcome = outcome_of(mc_iso14251_track_count(changed) + errors.count);
    return true;
}

/* Every track that the block gives any reason to distrust in this frame. */
static uint32_t doubtful_tracks(const mc_iso14251_raw_block *raw, size_t frame)
{
    const mc_iso14251_framing *const framing = &raw->framing;
    return mc_iso14251_damaged_near(raw, frame) | framing->bdm.strays.tracks |
           framing->resyncs.strays.tracks | framing->edm.strays.tracks;
}

static mc_iso14251_bad_frame correct_frame(const corrector *self, size_t frame)
{
    const mc_iso14251_flags flags = self->raw->flags[frame];
    mc_iso14251_bad_frame bad = {.frame = (uint32_t)frame, .changed = flags.erased};
    const bool erases_nearby = self->policy == MC_ISO14251_ERASURES_NEARBY;
    const bool erases_doubtful = erases_nearby || self->policy == MC_ISO14251_ERASURES_DOUBTFUL;
    if ((erases_nearby && try_erasures(self, doubtful_tracks(self->raw, frame), &bad)) ||
        (erases_doubtful && flags.doubtful & ~flags.erased &&
         try_erasures(self, flags.erased | flags.doubtful, &bad)) ||
        try_erasures(self, flags.erased, &bad)) {
        return bad;
    }
    for (size_t track = 0; track < MC_ISO14251_TRACKS; track++) {
        self->correction->frames.track[track][frame] = self->raw->frames.track[track][frame];
    }
    bad.outcome = flags.erased & MC_ISO14251_DATA_TRACKS ? MC_ISO14251_FRAME_LOST
                                                         : MC_ISO14251_FRAME_ECC_MISMATCH;
    return bad;
}

/* Corrects `count` frames from `first`, which all have the same erasures. */
static void correct_batch(const corrector *self, size_t first, size_t count)
{
    enum { WORTH_BULK = 16 };
    mc_iso14251_correction *const correction = self->correction;
    const uint32_t erased = self->raw->flags[first].erased;
    uint8_t *rows[MC_ISO14251_TRACKS];
    uint8_t wrong[BATCH];
    mc_rs_positions erasures;
    mc_iso14251_frames_rows(&correction->frames, correction->order, first, rows);
    if (!erased) {
        if (mc_rs_check_rows(self->code, (const uint8_t *const *)rows, count, wrong) == 0) {
            return;
        }
    } else if (count >= WORTH_BULK && erasures_of(self, erased, &erasures)) {
        (void)mc_rs_fill_rows(self->code, rows, count, &erasures, wrong);
    } else {
        memset(wrong, 1, count);
    }
    const mc_iso14251_outcome filled = outcome_of(mc_iso14251_track_count(erased));
    for (size_t i = 0; i < count; i++) {
        if (wrong[i]) {
            correction->bad_frames[correction->bad_frame_count++] = correct_frame(self, first + i);
        } else if (erased) {
            correction->bad_frames[correction->bad_frame_count++] =
                (mc_iso14251_bad_frame){(uint32_t)(first + i), erased, 0, filled};
        }
    }
}

bool mc_iso14251_correct(const mc_iso14251_codes *codes, const mc_iso14251_raw_block *raw,
                         mc_iso14251_order order, mc_iso14251_erasure_policy policy,
                         mc_iso14251_correction *correction, mc_error *error)
{
    const size_t count = raw->frames.count;
    mc_iso14251_bad_frame *const bad_frames =
        mc_grow(correction->bad_frames, &correction->bad_frame_capacity, count + 1,
                sizeof *bad_frames, error);
    if (!bad_frames) {
        return false;
    }
    correction->bad_frames = bad_frames;
    correction->bad_frame_count = 0;
    correction->order = order;
    if (!mc_iso14251_frames_resize(&correction->frames, count, error)) {
        return false;
    }
    corrector self = {&codes->ecc, raw, policy, correction, {0}};
    for (unsigned i = 0; i < MC_ISO14251_TRACKS; i++) {
        self.track_of[i] = (uint8_t)mc_iso14251_track_of_symbol(order, i);
        memcpy(correction->frames.track[i], raw->frames.track[i], count);
    }
    for (size_t first = 0; first < count;) {
        const size_t last = mc_min_size(first + BATCH, count);
        size_t end = first + 1;
        while (end < last && raw->flags[end].erased == raw->flags[first].erased) {
            end++;
        }
        correct_batch(&self, first, end - first);
        first = end;
    }
    return true;
}

void mc_iso14251_correction_free(mc_iso14251_correction *correction)
{
    mc_iso14251_frames_free(&correction->frames);
    free(correction->bad_frames);
}
