/* Following 18 tracks through a block. */
#include "reference/iso14251/symbols.h"

#include "reference/iso14251/texture.h"

enum {
    FRAME = MC_ISO14251_FRAME_WINDOWS,
    MAX_SYNCS = 3,                /* matched in a row: a resync and the EDM */
    SLIP_REACH = 80,              /* twice the skew that 9.7 allows */
    COMMON_SLIP_REACH = FRAME - 2 /* any further, and it is the resync that is misplaced */
};

typedef struct follower {
    mc_iso14251_strip *strip;
    const mc_iso14251_codes *codes;
    mc_iso14251_alignment *alignment; /* on frame `symbols->count` */
    mc_iso14251_symbols *symbols;
    size_t cluster; /* frames since the last control frame */
} follower;

typedef enum sight { SIGHT_DATA, SIGHT_SYNC, SIGHT_STAND_IN, SIGHT_END } sight;

mc_iso14251_census mc_iso14251_symbols_census(const mc_iso14251_symbols *symbols, size_t frame)
{
    uint16_t column[MC_ISO14251_TRACKS];
    for (size_t track = 0; track < MC_ISO14251_TRACKS; track++) {
        column[track] = symbols->track[track][frame];
    }
    return mc_iso14251_census_of(column);
}

static void read_track(follower *self, unsigned track, int64_t at, size_t first, size_t count)
{
    uint16_t *const row = self->symbols->track[track] + first;
    const uint32_t bit = mc_iso14251_track_bit(track);
    if (self->alignment->aligned & bit) {
        mc_iso14251_read_symbols(self->strip, self->codes, track, at, count, row);
    } else {
        for (size_t i = 0; i < count; i++) {
            row[i] = MC_ISO14251_BROKEN;
        }
    }
    uint32_t *const unread = self->symbols->unread + first;
    for (size_t i = 0; i < count; i++) {
        unread[i] = (unread[i] & ~bit) | (row[i] > UINT8_MAX ? bit : 0);
    }
}

/* Reads the next `count` frames without taking them. */
static void read_ahead(follower *self, size_t count)
{
    mc_iso14251_symbols *const symbols = self->symbols;
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        read_track(self, track, self->alignment->at[track], symbols->count, count);
    }
    memset(symbols->slipped + symbols->count, 0, count * sizeof *symbols->slipped);
}

static void take(follower *self, size_t count, mc_iso14251_role role)
{
    memset(self->symbols->role + self->symbols->count, (int)role, count);
    self->symbols->count += count;
    self->cluster = role == MC_ISO14251_ROLE_DATA ? self->cluster + count : 0;
    for (size_t track = 0; track < MC_ISO14251_TRACKS; track++) {
        self->alignment->at[track] += (int64_t)count * FRAME;
    }
}

/* Puts a track on the sync frame at `at`. If it had no place before, its cluster is read now. */
static void realign(follower *self, unsigned track, int64_t at)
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
static bool regain_step(follower *self, unsigned frames, int64_t reach, unsigned least)
{
    int64_t at[MC_ISO14251_TRACKS];
    uint32_t found = 0;
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        at[track] = self->alignment->at[track];
        if (mc_iso14251_find_sync(self->strip, track, frames, reach, &at[track])) {
            found |= mc_iso14251_track_bit(track);
        }
    }
    if (mc_iso14251_track_count(found) < least) {
        return false;
    }
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        if (found & mc_iso14251_track_bit(track)) {
            realign(self, track, at[track]);
        }
    }
    return true;
}

static bool is_at_gap(const follower *self)
{
    uint32_t tone = 0;
    uint32_t ones = 0;
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        const mc_iso14251_texture texture =
            mc_iso14251_texture_at(self->strip, track, self->alignment->at[track]);
        tone |= mc_iso14251_is_tone(texture) ? mc_iso14251_track_bit(track) : 0;
        ones |= texture == MC_ISO14251_TEXTURE_ONES ? mc_iso14251_track_bit(track) : 0;
    }
    return mc_iso14251_is_quorum(tone) && mc_iso14251_is_quorum(ones);
}

static bool is_pad_frame(const follower *self, int64_t frame)
{
    const mc_iso14251_census census =
        mc_iso14251_census_at(self->strip, self->codes, self->alignment, frame);
    return census.uniform && census.pad;
}

/* What the next frame is, which has been read ahead. */
static sight examine(follower *self, bool resync_due)
{
    const mc_iso14251_census census =
        mc_iso14251_symbols_census(self->symbols, self->symbols->count);
    if (mc_iso14251_is_quorum(census.sync)) {
        return SIGHT_SYNC;
    }
    if (mc_iso14251_strip_is_past(self->strip, self->alignment->at[0]) || is_at_gap(self)) {
        return SIGHT_END;
    }
    if (!resync_due) {
        return SIGHT_DATA;
    }
    if (regain_step(self, 1, COMMON_SLIP_REACH, MC_ISO14251_QUORUM)) {
        return SIGHT_SYNC;
    }
    const bool lone_pad =
        is_pad_frame(self, 0) && !is_pad_frame(self, -1) && !is_pad_frame(self, 1);
    return lone_pad || mc_iso14251_holds_no_data(&census) ? SIGHT_STAND_IN : SIGHT_DATA;
}

/* Takes the sync frames that stand here. Returns false if they are the EDM. */
static bool take_syncs(follower *self)
{
    unsigned frames = 1;
    mc_iso14251_census after = mc_iso14251_census_at(self->strip, self->codes, self->alignment, 1);
    while (frames < MC_ISO14251_CLUSTER && mc_iso14251_is_quorum(after.sync)) {
        after = mc_iso14251_census_at(self->strip, self->codes, self->alignment, ++frames);
    }
    if (frames <= MAX_SYNCS) {
        (void)regain_step(self, frames, SLIP_REACH, 0);
    }
    read_ahead(self, frames);
    take(self, frames, MC_ISO14251_ROLE_SYNC);
    return frames < MC_ISO14251_MARK_FRAMES || !mc_iso14251_is_majority(after.ones);
}

/* Takes frames up to and with the next control frame, or the place where one is due. Returns
 * false at the block's end. */
static bool take_cluster(follower *self)
{
    mc_iso14251_symbols *const symbols = self->symbols;
    const size_t before_resync = MC_ISO14251_CLUSTER - self->cluster % MC_ISO14251_CLUSTER;
    const size_t due = symbols->count + before_resync;
    read_ahead(self, before_resync + 1);
    while (symbols->count <= due) {
        size_t plain = symbols->count;
        while (plain < due &&
               (!symbols->unread[plain] || !mc_iso14251_is_quorum(symbols->unread[plain]))) {
            plain++;
        }
        take(self, plain - symbols->count, MC_ISO14251_ROLE_DATA);
        switch (examine(self, plain == due)) {
        case SIGHT_SYNC:
            return take_syncs(self);
        case SIGHT_STAND_IN:
            take(self, 1, MC_ISO14251_ROLE_STAND_IN);
            break;
        case SIGHT_DATA:
            take(self, 1, MC_ISO14251_ROLE_DATA);
            break;
        case SIGHT_END:
            return false;
        }
    }
    return true;
}

void mc_iso14251_follow_block(mc_iso14251_strip *strip, const mc_iso14251_codes *codes,
                              mc_iso14251_alignment *alignment, mc_iso14251_symbols *symbols)
{
    follower self = {strip, codes, alignment, symbols, 0};
    symbols->count = 0;
    symbols->too_long = false;
    do {
        if (symbols->count > MC_ISO14251_MAX_FRAMES) {
            symbols->count = MC_ISO14251_MAX_FRAMES / 2;
            symbols->too_long = true;
        }
        mc_iso14251_strip_advance(strip, alignment->at[0]);
    } while (take_cluster(&self));
}
