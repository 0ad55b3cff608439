/* 9, 12.5 and 12.4: the windows of a Recorded Data Block to its frames. */
#include "reference/iso14251/format/plain_decoder.h"

#include "reference/departure.h"

enum {
    CELL = 2,      /* windows */
    ONE = 2,       /* its two windows, 10 */
    MIN_AMBLE = 9, /* frames: 12.5.1 and 12.5.5 */
    MAX_AMBLE = 13,

    /* 12.1 and 12.2: the longest Data Part with its Residual Frames, the Prefix and the Suffix. */
    MAX_FRAMES =
        (MC_ISO14251_MAX_PACKET_BYTES + MC_ISO14251_CLOSING_SIZE) / MC_ISO14251_FRAME_BYTES + 2 +
        2 * MC_ISO14251_PAD_FRAMES
};

typedef struct block_decoder {
    mc_iso14251_view *view;
    int64_t at[MC_ISO14251_TRACKS];       /* where the next frame starts on each track */
    uint16_t pattern[MC_ISO14251_TRACKS]; /* of the frame that was read last */
} block_decoder;

/* 9: a bit cell starts with a transition, and a ZERO has another at its centre. */
static bool read_pattern(block_decoder *self, unsigned track, mc_error *error)
{
    unsigned bits = 0;
    for (unsigned cell = 0; cell < MC_ISO14251_FRAME_CELLS; cell++, self->at[track] += CELL) {
        const uint64_t windows = mc_iso14251_view_windows(self->view, track, self->at[track], CELL);
        if (!(windows & ONE)) {
            return MC_DEPARTURE(error, "9", "a bit cell on track %u starts without a transition",
                                track + 1);
        }
        bits = bits << 1 | (windows == ONE);
    }
    self->pattern[track] = (uint16_t)bits;
    return true;
}

static bool read_frame(block_decoder *self, mc_error *error)
{
    mc_iso14251_view_advance(self->view, self->at[0]);
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        if (!read_pattern(self, track, error)) {
            return false;
        }
    }
    return true;
}

static bool all_tracks_hold(const block_decoder *self, uint16_t pattern)
{
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        if (self->pattern[track] != pattern) {
            return false;
        }
    }
    return true;
}

static int64_t latest_track(const block_decoder *self)
{
    int64_t latest = self->at[0];
    for (unsigned track = 1; track < MC_ISO14251_TRACKS; track++) {
        latest = self->at[track] > latest ? self->at[track] : latest;
    }
    return latest;
}

/* 12.5.1: each track follows its ONEs to the first ZERO, which is the second bit of the BDM. That
 * removes the skew. */
static bool read_preamble(block_decoder *self, int64_t start, mc_error *error)
{
    /* The tone of the gap may end in ONEs, and the BDM starts with one. */
    const int64_t limit =
        start + (MAX_AMBLE + 1) * MC_ISO14251_FRAME_WINDOWS + MC_ISO14251_MAX_SKEW;
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        int64_t at =
            mc_iso14251_view_windows(self->view, track, start, CELL) == ONE ? start : start + 1;
        for (; mc_iso14251_view_windows(self->view, track, at, CELL) == ONE; at += CELL) {
            if (at > limit) {
                return MC_DEPARTURE(error, "12.5.1", "track %u has no BDM after %d frames of ONEs",
                                    track + 1, MAX_AMBLE);
            }
        }
        self->at[track] = at - CELL;
    }
    const int64_t latest = latest_track(self);
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        if (latest - self->at[track] > MC_ISO14251_MAX_SKEW) {
            return MC_DEPARTURE(error, "9.7",
                                "the ONEs of track %u end %g bit cells before another's", track + 1,
                                (double)(latest - self->at[track]) / CELL);
        }
    }
    return true;
}

/* 12.5.2. */
static bool read_bdm(block_decoder *self, mc_error *error)
{
    for (unsigned frame = 1; frame <= MC_ISO14251_MARK_FRAMES; frame++) {
        if (!read_frame(self, error)) {
            return false;
        }
        if (!all_tracks_hold(self, MC_ISO14251_PATTERN_SYNC)) {
            return MC_DEPARTURE(error, "12.5.2",
                                "frame %u of the BDM is not 100010001 on every track", frame);
        }
    }
    return true;
}

/* 12.4: each 9-bit pattern stands for a byte, by annex C. */
static bool append_frame(const block_decoder *self, const mc_iso14251_codes *codes,
                         mc_iso14251_frames *frames, mc_error *error)
{
    if (frames->count == MAX_FRAMES) {
        return MC_DEPARTURE(error, "12.1", "the block has more than %d frames", MAX_FRAMES);
    }
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        const uint16_t symbol = codes->symbol_of[self->pattern[track]];
        if (symbol & MC_ISO14251_ILLEGAL) {
            return MC_DEPARTURE(error, "12.4",
                                "frame %zu has a pattern on track %u that annex C lacks",
                                frames->count + 1, track + 1);
        }
        frames->track[track][frames->count] = (uint8_t)symbol;
    }
    frames->count++;
    return true;
}

/* 12.5.3, where clusters are of Data Frames alone. Only the Residual byte shows where those end. */
static bool check_data_clusters(const mc_iso14251_frames *frames, size_t resyncs, mc_error *error)
{
    enum { ROOM = MC_ISO14251_FRAME_BYTES - MC_ISO14251_RESIDUAL_TAIL };
    if (frames->count < 2 * MC_ISO14251_PAD_FRAMES + 2) {
        return true;
    }
    const size_t residual = frames->count - MC_ISO14251_PAD_FRAMES - 1;
    const unsigned pads =
        frames->track[mc_iso14251_track_of_byte(ROOM)][residual] & MC_ISO14251_RESIDUAL_COUNT;
    const size_t due = (residual - (pads > ROOM)) / MC_ISO14251_CLUSTER;
    return resyncs == due ||
           MC_DEPARTURE(error, "12.5.3", "%s Resync Control Frame follows frame %zu",
                        resyncs > due ? "a" : "no",
                        (mc_min_size(resyncs, due) + 1) * MC_ISO14251_CLUSTER);
}

/* 12.5.3 and 12.5.4: one sync frame follows each full cluster, and two end the block. */
static bool read_clusters(block_decoder *self, const mc_iso14251_codes *codes,
                          mc_iso14251_frames *frames, mc_error *error)
{
    const bool of_data = codes->parameters.clusters_of_data;
    for (size_t cluster = 0, resyncs = 0; read_frame(self, error); cluster++) {
        const bool after_sync = all_tracks_hold(self, MC_ISO14251_PATTERN_SYNC);
        if (after_sync && !read_frame(self, error)) {
            return false;
        }
        if (after_sync && all_tracks_hold(self, MC_ISO14251_PATTERN_SYNC)) {
            return !of_data || check_data_clusters(frames, resyncs, error);
        }
        if (after_sync != (cluster == MC_ISO14251_CLUSTER) && (after_sync || !of_data)) {
            return MC_DEPARTURE(error, "12.5.3", "%s Resync Control Frame follows frame %zu",
                                after_sync ? "a" : "no", frames->count);
        }
        if (!append_frame(self, codes, frames, error)) {
            return false;
        }
        cluster = after_sync ? 0 : cluster;
        resyncs += after_sync;
    }
    return false;
}

/* 12.5.5: the frames that every Postamble has. The rest are ONEs before the gap. */
static bool read_postamble(block_decoder *self, mc_error *error)
{
    for (unsigned frame = 1; frame <= MIN_AMBLE; frame++) {
        if (!read_frame(self, error)) {
            return false;
        }
        if (!all_tracks_hold(self, MC_ISO14251_PATTERN_ONES)) {
            return MC_DEPARTURE(error, "12.5.5",
                                "frame %u of the Postamble is not ONEs on every track", frame);
        }
    }
    return true;
}

bool mc_iso14251_decode_recorded_block(mc_iso14251_view *view, const mc_iso14251_codes *codes,
                                       int64_t *at, mc_iso14251_frames *frames, mc_error *error)
{
    block_decoder self = {.view = view};
    if (!mc_iso14251_frames_resize(frames, MAX_FRAMES, error)) {
        return false;
    }
    frames->count = 0;
    const bool framed = read_preamble(&self, *at, error) && read_bdm(&self, error) &&
                        read_clusters(&self, codes, frames, error);
    *at = latest_track(&self);
    return framed && read_postamble(&self, error);
}
