/* Applying the ECC to a block: in bulk where frames are alike, else one by one. */
#include "reference/iso14251/read/ecc_corrector.h"

enum { BATCH = 512 }; /* frames checked at once; it affects only speed, as does WORTH_BULK */

/* Damage tends to stay on its tracks, and to locate it anew in each frame is slow. So once a few
 * frames have been corrected one by one, the next are filled in bulk as if the tracks that were
 * wrong in those were erased. Where that gives a code word which is within the ECC's reach of the
 * frame as read, no other code word can be, and it is the very one that mc_rs_correct() would find.
 *
 * For example, tracks 3 and 7 hold wrong bytes and nothing shows it. Frames 0 to 3 are corrected
 * singly. Frames 4 to 259 are then filled on those two tracks, and need only be compared. */
enum { FORECAST_AFTER = 4, FORECAST_FRAMES = 256 }; /* both affect only speed */

typedef struct forecast {
    size_t first, count; /* frames */
    uint32_t tracks;
    uint8_t filled[MC_ISO14251_TRACKS][FORECAST_FRAMES]; /* on those tracks */
    uint8_t wrong[FORECAST_FRAMES];                      /* not 0 where that is no code word */
    unsigned misses;   /* frames that have been corrected singly since it was made */
    uint32_t suspects; /* the tracks that were erased or wrong in the latest of those */
} forecast;

typedef struct corrector {
    const mc_rs *code;
    const mc_iso14251_raw_block *raw;
    mc_iso14251_erasure_policy policy;
    mc_iso14251_correction *correction;
    uint8_t track_of[MC_ISO14251_TRACKS]; /* for each symbol of the code word */
    forecast *forecast;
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

static void make_forecast(const corrector *self, size_t first)
{
    forecast *const ahead = self->forecast;
    ahead->first = first;
    ahead->count = mc_min_size(self->raw->frames.count - first, FORECAST_FRAMES);
    ahead->tracks = ahead->suspects;
    ahead->misses = 0;
    uint8_t *rows[MC_ISO14251_TRACKS];
    for (size_t symbol = 0; symbol < MC_ISO14251_TRACKS; symbol++) {
        const unsigned track = self->track_of[symbol];
        rows[symbol] = self->raw->frames.track[track] + first;
        if (ahead->tracks & mc_iso14251_track_bit(track)) {
            rows[symbol] = memcpy(ahead->filled[track], rows[symbol], ahead->count);
        }
    }
    mc_rs_positions erasures;
    (void)erasures_of(self, ahead->tracks, &erasures);
    (void)mc_rs_fill_rows(self->code, rows, ahead->count, &erasures, ahead->wrong);
}

/* The code word that the ECC finds for a frame, as its differences from the frame as read. */
typedef struct solution {
    uint32_t differing;                /* tracks */
    uint8_t bytes[MC_ISO14251_TRACKS]; /* of those tracks */
} solution;

static bool solve_by_forecast(const corrector *self, size_t frame, uint32_t erased, solution *found)
{
    const forecast *const ahead = self->forecast;
    const size_t place = frame - ahead->first;
    if (place >= ahead->count || ahead->wrong[place]) {
        return false;
    }
    found->differing = 0;
    for (uint32_t rest = ahead->tracks; rest; rest &= rest - 1) {
        const int track = __builtin_ctz(rest);
        found->bytes[track] = ahead->filled[track][place];
        found->differing |= (uint32_t)(found->bytes[track] != self->raw->frames.track[track][frame])
                            << track;
    }
    return mc_iso14251_track_count(erased) +
               2 * mc_iso14251_track_count(found->differing & ~erased) <=
           MC_ISO14251_ECC_BYTES;
}

static bool solve_singly(const corrector *self, size_t frame, uint32_t erased, solution *found)
{
    mc_rs_positions erasures;
    if (!erasures_of(self, erased, &erasures)) {
        return false;
    }
    uint8_t word[MC_ISO14251_TRACKS];
    for (size_t symbol = 0; symbol < MC_ISO14251_TRACKS; symbol++) {
        word[symbol] = self->raw->frames.track[self->track_of[symbol]][frame];
    }
    if (!mc_rs_correct(self->code, word, &erasures, NULL)) {
        return false;
    }
    found->differing = 0;
    for (size_t symbol = 0; symbol < MC_ISO14251_TRACKS; symbol++) {
        const unsigned track = self->track_of[symbol];
        found->bytes[track] = word[symbol];
        found->differing |= (uint32_t)(word[symbol] != self->raw->frames.track[track][frame])
                            << track;
    }
    forecast *const ahead = self->forecast;
    const uint32_t tracks = erased | found->differing;
    const bool stays = !mc_iso14251_exceeds_ecc(ahead->suspects | tracks);
    ahead->suspects = tracks | (stays ? ahead->suspects : 0);
    ahead->misses = stays ? ahead->misses + 1 : 1;
    if (ahead->misses >= FORECAST_AFTER && ahead->suspects && !self->correction->singly) {
        make_forecast(self, frame);
    }
    return true;
}

/* Makes the corrected frame what was read, but for the differences that were `found`. Only its
 * erased tracks can have been written before. */
static void write_frame(const corrector *self, size_t frame, const solution *found)
{
    for (uint32_t rest = self->raw->flags[frame].erased | found->differing; rest;
         rest &= rest - 1) {
        const int track = __builtin_ctz(rest);
        self->correction->frames.track[track][frame] = found->differing >> track & 1
                                                           ? found->bytes[track]
                                                           : self->raw->frames.track[track][frame];
    }
}

/* Corrects a frame with `erased` tracks taken as erasures, if the ECC and the policy allow. */
static bool try_erasures(const corrector *self, uint32_t erased, mc_iso14251_bad_frame *bad)
{
    const mc_iso14251_flags flags = self->raw->flags[bad->frame];
    solution found;
    if (mc_iso14251_exceeds_ecc(erased) || !(solve_by_forecast(self, bad->frame, erased, &found) ||
                                             solve_singly(self, bad->frame, erased, &found))) {
        return false;
    }
    const uint32_t changed = flags.erased | found.differing;
    if (self->policy == MC_ISO14251_ERASURES_ONLY &&
        changed & ~flags.erased & MC_ISO14251_DATA_TRACKS) {
        return false;
    }
    write_frame(self, bad->frame, &found);
    bad->changed = changed;
    bad->unflagged = changed & ~(flags.erased | flags.doubtful);
    /* An erasure whose symbol proves right has not used up a check. An error has used two. */
    bad->outcome = outcome_of(mc_iso14251_track_count(changed) +
                              mc_iso14251_track_count(found.differing & ~erased));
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
    write_frame(self, frame, &(solution){0});
    bad.outcome = flags.erased & MC_ISO14251_DATA_TRACKS ? MC_ISO14251_FRAME_LOST
                                                         : MC_ISO14251_FRAME_ECC_MISMATCH;
    return bad;
}

/* Tells which frames without erasures are no code words, if the forecast solves them all. */
static bool check_by_forecast(const corrector *self, size_t first, size_t count, uint8_t *wrong)
{
    for (size_t i = 0; i < count; i++) {
        solution found;
        if (!solve_by_forecast(self, first + i, 0, &found)) {
            return false;
        }
        wrong[i] = found.differing != 0;
    }
    return true;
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
    if (erased && (count < WORTH_BULK || !erasures_of(self, erased, &erasures))) {
        memset(wrong, 1, count);
    } else if (erased) {
        mc_iso14251_frames_rows(&correction->frames, correction->order, first, rows);
        (void)mc_rs_fill_rows(self->code, rows, count, &erasures, wrong);
    } else if (count >= WORTH_BULK || !check_by_forecast(self, first, count, wrong)) {
        mc_iso14251_frames_rows(&correction->frames, correction->order, first, rows);
        if (mc_rs_check_rows(self->code, (const uint8_t *const *)rows, count, wrong) == 0) {
            return;
        }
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
    forecast ahead = {0};
    corrector self = {&codes->ecc, raw, policy, correction, {0}, &ahead};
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
