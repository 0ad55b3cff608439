/* Applying the ECC to a block: in bulk where frames are alike, else one by one. */
#include "reference/iso14251/mending.h"

enum { BATCH = 512 };

typedef struct mender {
    const mc_rs *code;
    const mc_iso14251_reading *reading;
    mc_iso14251_approach approach;
    mc_iso14251_mending *mending;
    uint8_t track_of[MC_ISO14251_TRACKS]; /* for each place in the code word */
} mender;

static bool places_of(const mender *self, uint32_t tracks, mc_rs_places *places)
{
    *places = (mc_rs_places){0};
    if (mc_iso14251_track_count(tracks) > MC_ISO14251_ECC_BYTES) {
        return false;
    }
    for (uint8_t place = 0; tracks && place < MC_ISO14251_TRACKS; place++) {
        if (tracks & mc_iso14251_track_bit(self->track_of[place])) {
            places->place[places->count++] = place;
        }
    }
    return true;
}

static mc_iso14251_outcome outcome_of(unsigned checks_used)
{
    /* One spare check lets one wrong frame in 256 through, which is no confirmation. */
    return checks_used + 2 <= MC_ISO14251_ECC_BYTES ? MC_ISO14251_FRAME_MENDED
                                                    : MC_ISO14251_FRAME_UNCHECKED;
}

/* Mends a frame with `erased` tracks taken as erasures, if the ECC and the approach allow. */
static bool try_erasures(const mender *self, uint32_t erased, mc_iso14251_repair *repair)
{
    const mc_iso14251_flags flags = self->reading->flags[repair->frame];
    uint8_t read[MC_ISO14251_TRACKS];
    uint8_t word[MC_ISO14251_TRACKS];
    for (size_t place = 0; place < MC_ISO14251_TRACKS; place++) {
        read[place] = word[place] =
            self->reading->frames.track[self->track_of[place]][repair->frame];
    }
    mc_rs_places erasures;
    mc_rs_places errors;
    if (!places_of(self, erased, &erasures) ||
        !mc_rs_correct(self->code, word, &erasures, &errors)) {
        return false;
    }
    uint32_t changed = flags.erased;
    for (size_t place = 0; place < MC_ISO14251_TRACKS; place++) {
        changed |= word[place] != read[place] ? mc_iso14251_track_bit(self->track_of[place]) : 0;
    }
    if (self->approach == MC_ISO14251_TRUSTING &&
        changed & ~flags.erased & MC_ISO14251_DATA_TRACKS) {
        return false;
    }
    for (size_t place = 0; place < MC_ISO14251_TRACKS; place++) {
        self->mending->frames.track[self->track_of[place]][repair->frame] = word[place];
    }
    repair->changed = changed;
    repair->unwarned = changed & ~(flags.erased | flags.doubtful);
    /* A doubtful symbol that proves right has been a check after all. */
    repair->outcome = outcome_of(mc_iso14251_track_count(changed) + errors.count);
    return true;
}

/* Every track that the block gives any reason to distrust in this frame. */
static uint32_t suspects_in(const mc_iso14251_reading *reading, size_t frame)
{
    const mc_iso14251_framing *const framing = &reading->framing;
    return mc_iso14251_damaged_near(reading, frame) | framing->bdm.strays.tracks |
           framing->resyncs.strays.tracks | framing->edm.strays.tracks;
}

static mc_iso14251_repair mend_frame(const mender *self, size_t frame)
{
    const mc_iso14251_flags flags = self->reading->flags[frame];
    mc_iso14251_repair repair = {.frame = (uint32_t)frame, .changed = flags.erased};
    const bool sweeping = self->approach == MC_ISO14251_SWEEPING;
    const bool wary = sweeping || self->approach == MC_ISO14251_WARY;
    if ((sweeping && try_erasures(self, suspects_in(self->reading, frame), &repair)) ||
        (wary && flags.doubtful & ~flags.erased &&
         try_erasures(self, flags.erased | flags.doubtful, &repair)) ||
        try_erasures(self, flags.erased, &repair)) {
        return repair;
    }
    for (size_t track = 0; track < MC_ISO14251_TRACKS; track++) {
        self->mending->frames.track[track][frame] = self->reading->frames.track[track][frame];
    }
    repair.outcome =
        flags.erased & MC_ISO14251_DATA_TRACKS ? MC_ISO14251_FRAME_LOST : MC_ISO14251_FRAME_AT_ODDS;
    return repair;
}

/* Mends `count` frames from `first`, which all have the same erasures. */
static void mend_batch(const mender *self, size_t first, size_t count)
{
    enum { WORTH_BULK = 16 };
    mc_iso14251_mending *const mending = self->mending;
    const uint32_t erased = self->reading->flags[first].erased;
    uint8_t *rows[MC_ISO14251_TRACKS];
    uint8_t wrong[BATCH];
    mc_rs_places erasures;
    mc_iso14251_frames_rows(&mending->frames, mending->order, first, rows);
    if (!erased) {
        if (mc_rs_check_rows(self->code, (const uint8_t *const *)rows, count, wrong) == 0) {
            return;
        }
    } else if (count >= WORTH_BULK && places_of(self, erased, &erasures)) {
        (void)mc_rs_fill_rows(self->code, rows, count, &erasures, wrong);
    } else {
        memset(wrong, 1, count);
    }
    const mc_iso14251_outcome filled = outcome_of(mc_iso14251_track_count(erased));
    for (size_t i = 0; i < count; i++) {
        if (wrong[i]) {
            mending->repairs[mending->repair_count++] = mend_frame(self, first + i);
        } else if (erased) {
            mending->repairs[mending->repair_count++] =
                (mc_iso14251_repair){(uint32_t)(first + i), erased, 0, filled};
        }
    }
}

bool mc_iso14251_mend(const mc_iso14251_codes *codes, const mc_iso14251_reading *reading,
                      mc_iso14251_order order, mc_iso14251_approach approach,
                      mc_iso14251_mending *mending, mc_error *error)
{
    const size_t count = reading->frames.count;
    mc_iso14251_repair *const repairs =
        mc_grow(mending->repairs, &mending->repair_capacity, count + 1, sizeof *repairs, error);
    if (!repairs) {
        return false;
    }
    mending->repairs = repairs;
    mending->repair_count = 0;
    mending->order = order;
    if (!mc_iso14251_frames_resize(&mending->frames, count, error)) {
        return false;
    }
    mender self = {&codes->ecc, reading, approach, mending, {0}};
    for (unsigned i = 0; i < MC_ISO14251_TRACKS; i++) {
        self.track_of[i] = (uint8_t)mc_iso14251_track_of_place(order, i);
        memcpy(mending->frames.track[i], reading->frames.track[i], count);
    }
    for (size_t first = 0; first < count;) {
        const size_t last = mc_min_size(first + BATCH, count);
        size_t end = first + 1;
        while (end < last && reading->flags[end].erased == reading->flags[first].erased) {
            end++;
        }
        mend_batch(&self, first, end - first);
        first = end;
    }
    return true;
}

void mc_iso14251_mending_free(mc_iso14251_mending *mending)
{
    mc_iso14251_frames_free(&mending->frames);
    free(mending->repairs);
}
