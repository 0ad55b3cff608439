/* Following 18 tracks through a block. */
#include "reference/iso14251/read/symbol_reader.h"

#include "reference/iso14251/read/tone_detector.h"

enum {
    FRAME = MC_ISO14251_FRAME_WINDOWS,
    MAX_SYNCS = 3,                /* matched in a row: a resync and the EDM */
    SLIP_REACH = 80,              /* twice the skew that 9.7 allows */
    COMMON_SLIP_REACH = FRAME - 2 /* any further, and it is the resync that is misplaced */
};

typedef struct symbol_reader {
    mc_iso14251_view *view;
    const mc_iso14251_codes *codes;
    mc_iso14251_alignment *alignment; /* on frame `symbols->count` */
    mc_iso14251_symbols *symbols;
    size_t cluster; /* frames since the last control frame */
} symbol_reader;

typedef enum frame_class { CLASS_DATA, CLASS_SYNC, CLASS_FAULTY_RESYNC, CLASS_END } frame_class;

mc_iso14251_frame_symbols mc_iso14251_symbols_of_frame(const mc_iso14251_symbols *symbols,
                                                       size_t frame)
{
    uint16_t column[MC_ISO14251_TRACKS];
    for (size_t track = 0; track < MC_ISO14251_TRACKS; track++) {
        column[track] = symbols->track[track][frame];
    }
    return mc_iso14251_frame_symbols_of(column);
}

static void read_track(symbol_reader *self, unsigned track, int64_t at, size_t first, size_t count)
{
    uint16_t *const row = self->symbols->track[track] + first;
    const uint32_t bit = mc_iso14251_track_bit(track);
    uint32_t *const unread = self->symbols->unread + first;
    if (self->alignment->aligned & bit) {
        mc_iso14251_read_track(self->view, self->codes, track, at, count, row, unread);
        return;
    }
#pragma omp simd
    for (size_t i = 0; i < count; i++) {
        row[i] = MC_ISO14251_BROKEN;
        unread[i] |= bit;
    }
}

/* Reads the next `count` frames without taking them. */
static void read_ahead(symbol_reader *self, size_t count)
{
    mc_iso14251_symbols *const symbols = self->symbols;
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        read_track(self, track, self->alignment->at[track], symbols->count, count);
    }
    memset(symbols->slipped + symbols->count, 0, count * sizeof *symbols->slipped);
}

static void take(symbol_reader *self, size_t count, mc_iso14251_role role)
{
    memset(self->symbols->role + self->symbols->count, (int)role, count);
    self->symbols->count += count;
    self->cluster = role == MC_ISO14251_ROLE_DATA ? self->cluster + count : 0;
    for (size_t track = 0; track < MC_ISO14251_TRACKS; track++) {
        self->alignment->at[track] += (int64_t)count * FRAME;
    }
}

/* Puts a track on the sync frame at `at`. If it was not aligned before, its cluster is read now. */
static void realign(symbol_reader *self, unsigned track, int64_t at)
{
    mc_iso14251_symbols *const symbols = self->symbols;
    const uint32_t bit = mc_iso14251_track_bit(track);
    const size_t frames = mc_min_size(self->cluster, MC_ISO14251_CLUSTER);
    const size_t first = symbols->count - frames;
    if (!(self->alignment->aligned & bit)) {
        self->alignment->aligned |= bit;
        read_track(self, track, at - (int64_t)frames * FRAME, first, frames);
    } else if (at != self->alignment->at[track]) {
        for (size_t frame = first; frame < symbols->count; frame++) {
            symbols->slipped[frame] |= bit;
        }
    }
    self->alignment->at[track] = at;
}

/* Realigns the tracks that have `frames` sync frames within `reach`, if `least` of them do. */
static bool resynchronise(symbol_reader *self, unsigned frames, int64_t reach, unsigned min)
{
    int64_t at[MC_ISO14251_TRACKS];
    uint32_t found = 0;
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        at[track] = self->alignment->at[track];
        if (mc_iso14251_find_sync(self->view, track, frames, reach, &at[track])) {
            found |= mc_iso14251_track_bit(track);
        }
    }
    if (mc_iso14251_track_count(found) < min) {
        return false;
    }
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        if (found & mc_iso14251_track_bit(track)) {
            realign(self, track, at[track]);
        }
    }
    return true;
}

static bool is_at_gap(const symbol_reader *self)
{
    uint32_t tone = 0;
    uint32_t ones = 0;
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        const mc_iso14251_slice_kind kind =
            mc_iso14251_slice_kind_at(self->view, track, self->alignment->at[track]);
        tone |= mc_iso14251_is_tone(kind) ? mc_iso14251_track_bit(track) : 0;
        ones |= kind == MC_ISO14251_SLICE_ONES ? mc_iso14251_track_bit(track) : 0;
    }
    return mc_iso14251_exceeds_ecc(tone) && mc_iso14251_exceeds_ecc(ones);
}

static bool is_pad_frame(const symbol_reader *self, int64_t frame)
{
    const mc_iso14251_frame_symbols seen =
        mc_iso14251_frame_symbols_at(self->view, self->codes, self->alignment, frame);
    return seen.uniform && seen.pad;
}

/* What the next frame is, which has been read ahead. */
static frame_class examine(symbol_reader *self, bool resync_due)
{
    const mc_iso14251_frame_symbols seen =
        mc_iso14251_symbols_of_frame(self->symbols, self->symbols->count);
    if (mc_iso14251_exceeds_ecc(seen.sync)) {
        return CLASS_SYNC;
    }
    if (mc_iso14251_view_is_past(self->view, self->alignment->at[0]) || is_at_gap(self)) {
        return CLASS_END;
    }
    if (!resync_due) {
        return CLASS_DATA;
    }
    if (resynchronise(self, 1, COMMON_SLIP_REACH, MC_ISO14251_BEYOND_ECC)) {
        return CLASS_SYNC;
    }
    const bool lone_pad =
        is_pad_frame(self, 0) && !is_pad_frame(self, -1) && !is_pad_frame(self, 1);
    return lone_pad || mc_iso14251_holds_no_data(&seen) ? CLASS_FAULTY_RESYNC : CLASS_DATA;
}

/* Takes the sync frames that stand here. Returns false if they are the EDM. */
static bool take_syncs(symbol_reader *self)
{
    unsigned frames = 1;
    mc_iso14251_frame_symbols after =
        mc_iso14251_frame_symbols_at(self->view, self->codes, self->alignment, 1);
    while (frames < MC_ISO14251_CLUSTER && mc_iso14251_exceeds_ecc(after.sync)) {
        after = mc_iso14251_frame_symbols_at(self->view, self->codes, self->alignment, ++frames);
    }
    if (frames <= MAX_SYNCS) {
        (void)resynchronise(self, frames, SLIP_REACH, 0);
    }
    read_ahead(self, frames);
    take(self, frames, MC_ISO14251_ROLE_SYNC);
    return frames < MC_ISO14251_MARK_FRAMES || !mc_iso14251_is_majority(after.ones);
}

/* Takes frames up to and with the next control frame, or to where one is due. Returns
 * false at the block's end. */
static bool take_cluster(symbol_reader *self)
{
    mc_iso14251_symbols *const symbols = self->symbols;
    const size_t before_resync = MC_ISO14251_CLUSTER - self->cluster % MC_ISO14251_CLUSTER;
    const size_t due = symbols->count + before_resync;
    read_ahead(self, before_resync + 1);
    while (symbols->count <= due) {
        size_t readable = symbols->count;
        while (readable < due && (!symbols->unread[readable] ||
                                  !mc_iso14251_exceeds_ecc(symbols->unread[readable]))) {
            readable++;
        }
        take(self, readable - symbols->count, MC_ISO14251_ROLE_DATA);
        switch (examine(self, readable == due)) {
        case CLASS_SYNC:
            return take_syncs(self);
        case CLASS_FAULTY_RESYNC:
            take(self, 1, MC_ISO14251_ROLE_FAULTY_RESYNC);
            break;
        case CLASS_DATA:
            take(self, 1, MC_ISO14251_ROLE_DATA);
            break;
        case CLASS_END:
            return false;
        }
    }
    return true;
}

void mc_iso14251_follow_block(mc_iso14251_view *view, const mc_iso14251_codes *codes,
                              mc_iso14251_alignment *alignment, mc_iso14251_symbols *symbols)
{
    symbol_reader self = {view, codes, alignment, symbols, 0};
    symbols->count = 0;
    symbols->too_long = false;
    do {
        if (symbols->count > MC_ISO14251_MAX_FRAMES) {
            symbols->count = MC_ISO14251_MAX_FRAMES / 2;
            symbols->too_long = true;
        }
        mc_iso14251_view_advance(view, alignment->at[0]);
    } while (take_cluster(&self));
}
