/* Sorting the frames of a Recorded Data Block into control frames and the rest. */
#include "reference/iso14251/read/block_reader.h"

#include "reference/iso14251/read/tone_detector.h"

/* The four thresholds are by trial. */
enum {
    FRAME = MC_ISO14251_FRAME_WINDOWS,
    MAX_MARK = 16,   /* sync frames that are counted in a BDM or an EDM */
    MAX_TAIL = 200,  /* frames searched back from a gap for the last that holds data */
    SKEWED_END = 4,  /* frames over which skew spreads the end of a recording */
    NOISY_BURSTS = 4 /* of erasures in a cluster, after which the whole track is in doubt */
};

/* A block being read. */
typedef struct reader {
    mc_iso14251_view *view;
    const mc_iso14251_codes *codes;
    mc_iso14251_alignment alignment;
    mc_iso14251_raw_block *raw;
} reader;

static mc_iso14251_frame_symbols symbols_at(const reader *self, int64_t frame)
{
    return mc_iso14251_frame_symbols_at(self->view, self->codes, &self->alignment, frame);
}

/* Counts a frame toward a BDM or an EDM, if it can be part of one. */
static bool add_to_mark(reader *self, mc_iso14251_data_mark *mark, int64_t frame)
{
    const mc_iso14251_frame_symbols seen = symbols_at(self, frame);
    const unsigned frames = mark->sync_frames + mark->other_frames;
    if (mc_iso14251_exceeds_ecc(seen.sync) && frames < MAX_MARK) {
        mark->sync_frames++;
        mc_iso14251_add_strays(&mark->strays, &seen, seen.sync);
        self->raw->broken_tracks |= seen.broken;
        return true;
    }
    if (frames >= MC_ISO14251_MARK_FRAMES || mc_iso14251_exceeds_ecc(seen.ones) ||
        !mc_iso14251_holds_no_data(&seen)) {
        return false;
    }
    mark->other_frames++;
    mc_iso14251_add_strays(&mark->strays, &seen, seen.sync);
    mark->obscured |= mc_iso14251_is_majority(seen.broken);
    return true;
}

static int64_t middle_of(const reader *self, int64_t frame)
{
    return mc_lanes_median(self->alignment.at, self->alignment.aligned, 0) + frame * FRAME;
}

/* Reads the Preamble and the BDM, and leaves the alignment on the frame after them. */
static void read_start(reader *self, uint32_t exact)
{
    mc_iso14251_framing *const framing = &self->raw->framing;
    int64_t after = 0;
    int64_t before = -1;
    while (mc_iso14251_exceeds_ecc(symbols_at(self, after).sync) &&
           add_to_mark(self, &framing->bdm, after)) {
        after++;
    }
    while (add_to_mark(self, &framing->bdm, before)) {
        before--;
    }
    while (add_to_mark(self, &framing->bdm, after)) {
        after++;
    }
    /* ONEs that follow a lone sync frame are not the Preamble's, but a wrong second frame. */
    if (after == 1 && before == -1 && mc_iso14251_is_majority(symbols_at(self, after).ones)) {
        framing->bdm.other_frames++;
        after++;
    }
    framing->preamble =
        mc_iso14251_measure_amble(self->view, self->codes, &self->alignment, before, -1);
    framing->start = middle_of(self, before + 1 - framing->preamble.frames);
    framing->start_nm = mc_iso14251_view_position(self->view, framing->start);
    framing->offset_tracks = exact;
    const int64_t middle = middle_of(self, 0);
    for (size_t track = 0; track < MC_ISO14251_TRACKS; track++) {
        framing->offsets[track] = self->alignment.at[track] - middle;
        framing->openings[track] = mc_iso14251_view_windows(
            self->view, (unsigned)track, self->alignment.at[track] - FRAME, 3 * FRAME);
        self->alignment.at[track] += after * FRAME;
    }
}

static bool is_pad_frame(const mc_iso14251_symbols *symbols, size_t frame)
{
    const mc_iso14251_frame_symbols seen = mc_iso14251_symbols_of_frame(symbols, frame);
    return seen.uniform && seen.pad;
}

/* Whether `frame` is Pad bytes in place of the second frame of an EDM. */
static bool ends_faulty_edm(const mc_iso14251_symbols *symbols, size_t frame)
{
    return frame > MC_ISO14251_PAD_FRAMES && symbols->role[frame - 1] == MC_ISO14251_ROLE_SYNC &&
           is_pad_frame(symbols, frame) && is_pad_frame(symbols, frame - 2) &&
           is_pad_frame(symbols, frame - 3);
}

/* Whether `frame` is Pad bytes in a Postamble: only such frames lie between it and an EDM. */
static bool pads_postamble(const mc_iso14251_symbols *symbols, size_t frame)
{
    size_t pads = 0;
    while (pads < MAX_MARK && pads + MC_ISO14251_MARK_FRAMES < frame &&
           is_pad_frame(symbols, frame - pads)) {
        pads++;
    }
    return pads > 0 && symbols->role[frame - pads] == MC_ISO14251_ROLE_SYNC &&
           symbols->role[frame - pads - 1] == MC_ISO14251_ROLE_SYNC;
}

/* How many of the frames that were followed lie after the Suffix. */
static size_t tail_length(const mc_iso14251_symbols *symbols)
{
    const size_t max = mc_min_size(symbols->count, MAX_TAIL);
    size_t syncs = 0;
    for (size_t tail = 0; tail < max; tail++) {
        const size_t frame = symbols->count - 1 - tail;
        if (symbols->role[frame] == MC_ISO14251_ROLE_SYNC) {
            syncs++;
            continue;
        }
        const mc_iso14251_frame_symbols seen = mc_iso14251_symbols_of_frame(symbols, frame);
        const bool like_gap = mc_iso14251_exceeds_ecc(seen.illegal) && seen.ones;
        if (syncs >= MC_ISO14251_MARK_FRAMES ||
            !(like_gap || mc_iso14251_is_majority(seen.ones) || mc_iso14251_holds_no_data(&seen) ||
              (syncs == 0 &&
               (ends_faulty_edm(symbols, frame) || pads_postamble(symbols, frame))))) {
            return tail;
        }
    }
    return max;
}

/* Reads the EDM and the Postamble, and drops them from the symbols. Returns the tracks that are
 * broken just after the Suffix. */
static uint32_t read_tail(reader *self)
{
    mc_iso14251_symbols *const symbols = self->raw->symbols;
    mc_iso14251_framing *const framing = &self->raw->framing;
    const size_t tail = tail_length(symbols);
    int64_t frame = 0;
    uint32_t broken = 0;
    if (tail < MAX_TAIL) {
        symbols->count -= tail;
        frame = -(int64_t)tail;
        broken = symbols_at(self, frame).broken;
        while (add_to_mark(self, &framing->edm, frame)) {
            frame++;
        }
        framing->postamble =
            mc_iso14251_measure_amble(self->view, self->codes, &self->alignment, frame, 1);
        /* One sync frame, where the recording stops, may as well be a resync. */
        const bool stops =
            mc_iso14251_view_is_past(self->view, middle_of(self, frame + SKEWED_END));
        framing->ended = framing->edm.sync_frames >= (stops ? MC_ISO14251_MARK_FRAMES : 1U) ||
                         framing->postamble.end == MC_ISO14251_AMBLE_AT_TONE;
    }
    framing->end = middle_of(self, frame + framing->postamble.frames);
    for (size_t track = 0; track < MC_ISO14251_TRACKS; track++) {
        framing->ends[track] =
            self->alignment.at[track] + (frame + framing->postamble.frames) * FRAME;
    }
    framing->end_nm = mc_iso14251_view_position(self->view, framing->end);
    return broken;
}

static void note_resync_fault(mc_iso14251_resyncs *resyncs, mc_iso14251_resync_fault fault,
                              size_t after)
{
    if (resyncs->fault == MC_ISO14251_RESYNC_RIGHT) {
        resyncs->fault = fault;
        resyncs->fault_after = after;
    }
}

/* Notes the control frame at `frame`, and returns the tracks that are broken in it. */
static uint32_t note_resync(mc_iso14251_raw_block *raw, size_t frame, size_t cluster)
{
    mc_iso14251_resyncs *const resyncs = &raw->framing.resyncs;
    const mc_iso14251_frame_symbols seen = mc_iso14251_symbols_of_frame(raw->symbols, frame);
    if (resyncs->count++ == 0) {
        resyncs->first_after = raw->frames.count;
    }
    if (!resyncs->strays.tracks) {
        resyncs->strays_after = raw->frames.count;
    }
    mc_iso14251_add_strays(&resyncs->strays, &seen, seen.sync);
    raw->broken_tracks |= seen.broken;
    if (cluster != MC_ISO14251_CLUSTER) {
        note_resync_fault(resyncs, MC_ISO14251_RESYNC_MISPLACED, raw->frames.count);
    }
    return seen.broken;
}

/* The tracks with many separate bursts of erasures, which may hold wrong bytes between them. */
static uint32_t noisy_tracks(const uint32_t *unread, size_t count)
{
    uint32_t at_least[NOISY_BURSTS] = {0};
    uint32_t previous = 0;
    for (size_t i = 0; i < count; previous = unread[i++]) {
        const uint32_t starting = unread[i] & ~previous;
        for (size_t k = NOISY_BURSTS - 1; starting && k > 0; k--) {
            at_least[k] |= at_least[k - 1] & starting;
        }
        at_least[0] |= starting;
    }
    return at_least[NOISY_BURSTS - 1];
}

/* Appends `count` frames of data from frame `first` of the symbols. `lead` has the tracks that
 * were broken just before them, and `noisy` those that are in doubt throughout. */
static void keep_frames(mc_iso14251_raw_block *raw, size_t first, size_t count, uint32_t lead,
                        uint32_t noisy)
{
    const mc_iso14251_symbols *const symbols = raw->symbols;
    const uint32_t *const unread = symbols->unread + first;
    mc_iso14251_flags *const flags = raw->flags + raw->frames.count;
    uint32_t erased = 0;
    for (size_t i = 0; i < count; lead = unread[i++]) {
        flags[i].erased = unread[i];
        flags[i].doubtful =
            noisy | lead | symbols->slipped[first + i] | (i + 1 < count ? unread[i + 1] : 0);
        erased |= unread[i];
        raw->broken_tracks |= symbols->slipped[first + i];
    }
    raw->erased_tracks |= erased;
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        const uint16_t *restrict const from = symbols->track[track] + first;
        uint8_t *restrict const to = raw->frames.track[track] + raw->frames.count;
        uint16_t seen = 0;
#pragma omp simd reduction(| : seen)
        for (size_t i = 0; i < count; i++) {
            to[i] = (uint8_t)from[i];
            seen |= from[i];
        }
        raw->broken_tracks |= seen & MC_ISO14251_BROKEN ? mc_iso14251_track_bit(track) : 0;
    }
    raw->frames.count += count;
}

/* The first from `first` on, or else the number of frames. */
static size_t next_control_frame(const mc_iso14251_symbols *symbols, size_t first)
{
    _Static_assert(MC_ISO14251_ROLE_DATA == 0, "a word of zeros is eight frames of data");
    size_t frame = first;
    while (frame + 8 <= symbols->count && mc_be64(symbols->role + frame) == 0) {
        frame += 8;
    }
    while (frame < symbols->count && symbols->role[frame] == MC_ISO14251_ROLE_DATA) {
        frame++;
    }
    return frame;
}

static void sort_frames(mc_iso14251_raw_block *raw, uint32_t broken_after)
{
    const mc_iso14251_symbols *const symbols = raw->symbols;
    mc_iso14251_resyncs *const resyncs = &raw->framing.resyncs;
    uint32_t beside = raw->broken_tracks;
    uint32_t noisy = 0;
    for (size_t first = 0; first < symbols->count;) {
        const size_t end = next_control_frame(symbols, first);
        const size_t cluster = end - first;
        if (cluster > MC_ISO14251_CLUSTER) {
            note_resync_fault(resyncs, MC_ISO14251_RESYNC_MISSING,
                              raw->frames.count + MC_ISO14251_CLUSTER);
        }
        /* The last cluster may be too short to show that a noisy track is noisy still. */
        noisy = noisy_tracks(symbols->unread + first, cluster) |
                (cluster < MC_ISO14251_CLUSTER ? noisy : 0);
        keep_frames(raw, first, cluster, beside, noisy);
        resyncs->due_at_end = cluster == MC_ISO14251_CLUSTER;
        beside = end < symbols->count ? note_resync(raw, end, cluster) : broken_after;
        if (cluster > 0) {
            raw->flags[raw->frames.count - 1].doubtful |= beside;
        }
        first = end + 1;
    }
}

void mc_iso14251_begin_block(mc_iso14251_view *view, const mc_iso14251_codes *codes,
                             mc_iso14251_alignment *alignment, uint32_t exact,
                             mc_iso14251_raw_block *raw)
{
    raw->framing = (mc_iso14251_framing){0};
    raw->erased_tracks = raw->broken_tracks = 0;
    reader self = {view, codes, *alignment, raw};
    read_start(&self, exact);
    *alignment = self.alignment;
}

bool mc_iso14251_read_block(mc_iso14251_view *view, const mc_iso14251_codes *codes,
                            const mc_iso14251_alignment *alignment, mc_iso14251_raw_block *raw,
                            mc_error *error)
{
    if (!raw->symbols) {
        raw->symbols = mc_allocate(1, sizeof *raw->symbols, error);
        raw->flags = mc_allocate(MC_ISO14251_SYMBOL_ROOM, sizeof *raw->flags, error);
    }
    if (!raw->symbols || !raw->flags) {
        return false;
    }
    reader self = {view, codes, *alignment, raw};
    mc_iso14251_follow_block(view, codes, &self.alignment, raw->symbols);
    raw->framing.too_long = raw->symbols->too_long;
    const uint32_t broken_after = read_tail(&self);
    if (!mc_iso14251_frames_resize(&raw->frames, raw->symbols->count, error)) {
        return false;
    }
    raw->frames.count = 0;
    sort_frames(raw, broken_after);
    return true;
}

uint32_t mc_iso14251_damaged_near(const mc_iso14251_raw_block *raw, size_t frame)
{
    const size_t end = mc_min_size(frame + MC_ISO14251_DAMAGE_REACH + 1, raw->frames.count);
    uint32_t tracks = raw->flags[frame].doubtful;
    for (size_t i = frame - mc_min_size(frame, MC_ISO14251_DAMAGE_REACH); i < end; i++) {
        tracks |= raw->flags[i].erased;
    }
    return tracks;
}

void mc_iso14251_raw_block_free(mc_iso14251_raw_block *raw)
{
    mc_iso14251_frames_free(&raw->frames);
    free(raw->flags);
    free(raw->symbols);
}
