/* Sorting the frames of a Recorded Data Block into control frames and the rest. */
#include "reference/iso14251/framing.h"

#include "reference/iso14251/symbols.h"
#include "reference/iso14251/texture.h"

enum {
    FRAME = MC_ISO14251_FRAME_WINDOWS,
    LONGEST_MARK = 16,  /* sync frames that are counted in a BDM or an EDM */
    LONGEST_TAIL = 200, /* frames searched back from a gap for the last that holds data */
    RAGGED_END = 4,     /* frames over which skew spreads the end of a recording */
    NOISY_BURSTS = 4    /* of erasures in a cluster, after which the whole track is in doubt */
};

/* A block being read. */
typedef struct reader {
    mc_iso14251_strip *strip;
    const mc_iso14251_codes *codes;
    mc_iso14251_alignment alignment;
    mc_iso14251_reading *reading;
} reader;

static mc_iso14251_census census_at(const reader *self, int64_t frame)
{
    return mc_iso14251_census_at(self->strip, self->codes, &self->alignment, frame);
}

/* Counts a frame toward a BDM or an EDM, if it can be part of one. */
static bool add_to_mark(reader *self, mc_iso14251_data_mark *mark, int64_t frame)
{
    const mc_iso14251_census census = census_at(self, frame);
    const unsigned frames = mark->sync_frames + mark->other_frames;
    if (mc_iso14251_is_quorum(census.sync) && frames < LONGEST_MARK) {
        mark->sync_frames++;
        mc_iso14251_add_strays(&mark->strays, &census, census.sync);
        self->reading->broken_tracks |= census.broken;
        return true;
    }
    if (frames >= MC_ISO14251_MARK_FRAMES || mc_iso14251_is_quorum(census.ones) ||
        !mc_iso14251_holds_no_data(&census)) {
        return false;
    }
    mark->other_frames++;
    mark->obscured |= mc_iso14251_is_majority(census.broken);
    return true;
}

static int64_t middle_of(const reader *self, int64_t frame)
{
    return mc_lanes_median(self->alignment.at, self->alignment.aligned, 0) + frame * FRAME;
}

/* Reads the Preamble and the BDM, and leaves the alignment on the frame after them. */
static void read_head(reader *self, uint32_t exact)
{
    mc_iso14251_framing *const framing = &self->reading->framing;
    int64_t after = 0;
    int64_t before = -1;
    while (mc_iso14251_is_quorum(census_at(self, after).sync) &&
           add_to_mark(self, &framing->bdm, after)) {
        after++;
    }
    while (add_to_mark(self, &framing->bdm, before)) {
        before--;
    }
    while (add_to_mark(self, &framing->bdm, after)) {
        after++;
    }
    /* On this side of a lone sync frame, ONEs cannot be the amble's. */
    if (after == 1 && before == -1 && mc_iso14251_is_majority(census_at(self, after).ones)) {
        framing->bdm.other_frames++;
        after++;
    }
    framing->preamble =
        mc_iso14251_measure_amble(self->strip, self->codes, &self->alignment, before, -1);
    framing->start = middle_of(self, before + 1 - framing->preamble.frames);
    framing->start_nm = mc_iso14251_strip_position(self->strip, framing->start);
    framing->offset_tracks = exact;
    const int64_t middle = middle_of(self, 0);
    for (size_t track = 0; track < MC_ISO14251_TRACKS; track++) {
        framing->offsets[track] = self->alignment.at[track] - middle;
        self->alignment.at[track] += after * FRAME;
    }
}

static bool is_pad_frame(const mc_iso14251_symbols *symbols, size_t frame)
{
    const mc_iso14251_census census = mc_iso14251_symbols_census(symbols, frame);
    return census.uniform && census.pad;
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
    while (pads < LONGEST_MARK && pads + MC_ISO14251_MARK_FRAMES < frame &&
           is_pad_frame(symbols, frame - pads)) {
        pads++;
    }
    return pads > 0 && symbols->role[frame - pads] == MC_ISO14251_ROLE_SYNC &&
           symbols->role[frame - pads - 1] == MC_ISO14251_ROLE_SYNC;
}

/* How many of the frames that were followed lie after the Suffix. */
static size_t tail_length(const mc_iso14251_symbols *symbols)
{
    const size_t most = mc_min_size(symbols->count, LONGEST_TAIL);
    size_t syncs = 0;
    for (size_t tail = 0; tail < most; tail++) {
        const size_t frame = symbols->count - 1 - tail;
        if (symbols->role[frame] == MC_ISO14251_ROLE_SYNC) {
            syncs++;
            continue;
        }
        const mc_iso14251_census census = mc_iso14251_symbols_census(symbols, frame);
        const bool like_gap = mc_iso14251_is_quorum(census.illegal) && census.ones;
        if (syncs >= MC_ISO14251_MARK_FRAMES ||
            !(like_gap || mc_iso14251_is_majority(census.ones) ||
              mc_iso14251_holds_no_data(&census) ||
              (syncs == 0 &&
               (ends_faulty_edm(symbols, frame) || pads_postamble(symbols, frame))))) {
            return tail;
        }
    }
    return most;
}

/* Reads the EDM and the Postamble, and drops them from the symbols. Returns the tracks that are
 * broken just after the Suffix. */
static uint32_t read_tail(reader *self)
{
    mc_iso14251_symbols *const symbols = self->reading->symbols;
    mc_iso14251_framing *const framing = &self->reading->framing;
    const size_t tail = tail_length(symbols);
    int64_t frame = 0;
    uint32_t broken = 0;
    if (tail < LONGEST_TAIL) {
        symbols->count -= tail;
        frame = -(int64_t)tail;
        broken = census_at(self, frame).broken;
        while (add_to_mark(self, &framing->edm, frame)) {
            frame++;
        }
        framing->postamble =
            mc_iso14251_measure_amble(self->strip, self->codes, &self->alignment, frame, 1);
        /* One sync frame, where the recording stops, may as well be a resync. */
        const bool stops =
            mc_iso14251_strip_is_past(self->strip, middle_of(self, frame + RAGGED_END));
        framing->ended = framing->edm.sync_frames >= (stops ? MC_ISO14251_MARK_FRAMES : 1U) ||
                         framing->postamble.end == MC_ISO14251_AMBLE_AT_TONE;
    }
    framing->end = middle_of(self, frame + framing->postamble.frames);
    framing->end_nm = mc_iso14251_strip_position(self->strip, framing->end);
    return broken;
}

static void note_resync_fault(mc_iso14251_resyncs *resyncs, mc_iso14251_resync_fault fault,
                              size_t after)
{
    if (resyncs->fault == MC_ISO14251_RESYNC_IN_PLACE) {
        resyncs->fault = fault;
        resyncs->fault_after = after;
    }
}

/* Notes the control frame at `frame`, and returns the tracks that are broken in it. */
static uint32_t note_resync(mc_iso14251_reading *reading, size_t frame, size_t cluster)
{
    mc_iso14251_resyncs *const resyncs = &reading->framing.resyncs;
    const mc_iso14251_census census = mc_iso14251_symbols_census(reading->symbols, frame);
    resyncs->count++;
    if (!resyncs->strays.tracks) {
        resyncs->strays_after = reading->frames.count;
    }
    mc_iso14251_add_strays(&resyncs->strays, &census, census.sync);
    reading->broken_tracks |= census.broken;
    if (cluster != MC_ISO14251_CLUSTER) {
        note_resync_fault(resyncs, MC_ISO14251_RESYNC_MISPLACED, reading->frames.count);
    }
    return census.broken;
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
static void keep_frames(mc_iso14251_reading *reading, size_t first, size_t count, uint32_t lead,
                        uint32_t noisy)
{
    const mc_iso14251_symbols *const symbols = reading->symbols;
    const uint32_t *const unread = symbols->unread + first;
    mc_iso14251_flags *const flags = reading->flags + reading->frames.count;
    uint32_t erased = 0;
    for (size_t i = 0; i < count; lead = unread[i++]) {
        flags[i].erased = unread[i];
        flags[i].doubtful =
            noisy | lead | symbols->slipped[first + i] | (i + 1 < count ? unread[i + 1] : 0);
        erased |= unread[i];
        reading->broken_tracks |= symbols->slipped[first + i];
    }
    reading->erased_tracks |= erased;
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        const uint16_t *restrict const from = symbols->track[track] + first;
        uint8_t *restrict const to = reading->frames.track[track] + reading->frames.count;
        unsigned seen = 0;
        for (size_t i = 0; i < count; i++) {
            to[i] = (uint8_t)from[i];
            seen |= from[i];
        }
        reading->broken_tracks |= seen & MC_ISO14251_BROKEN ? mc_iso14251_track_bit(track) : 0;
    }
    reading->frames.count += count;
}

static void list_illegals(mc_iso14251_reading *reading)
{
    const mc_iso14251_symbols *const symbols = reading->symbols;
    const uint32_t tracks = reading->erased_tracks & ~reading->broken_tracks;
    for (size_t i = 0, frame = 0; tracks && i < symbols->count; i++) {
        if (symbols->role[i] != MC_ISO14251_ROLE_DATA) {
            continue;
        }
        for (unsigned track = 0; symbols->unread[i] && track < MC_ISO14251_TRACKS; track++) {
            if (symbols->unread[i] & tracks & mc_iso14251_track_bit(track) &&
                reading->illegal_count < MC_ISO14251_ILLEGALS_KEPT) {
                reading->illegals[reading->illegal_count++] = (mc_iso14251_illegal){
                    frame, track, symbols->track[track][i] & MC_ISO14251_PATTERN_ONES};
            }
        }
        frame++;
    }
}

static void sort_frames(mc_iso14251_reading *reading, uint32_t broken_after)
{
    const mc_iso14251_symbols *const symbols = reading->symbols;
    mc_iso14251_resyncs *const resyncs = &reading->framing.resyncs;
    uint32_t beside = reading->broken_tracks;
    uint32_t noisy = 0;
    for (size_t first = 0; first < symbols->count;) {
        size_t end = first;
        while (end < symbols->count && symbols->role[end] == MC_ISO14251_ROLE_DATA) {
            end++;
        }
        const size_t cluster = end - first;
        if (cluster > MC_ISO14251_CLUSTER) {
            note_resync_fault(resyncs, MC_ISO14251_RESYNC_MISSING,
                              reading->frames.count + MC_ISO14251_CLUSTER);
        }
        /* The last cluster may be too short to show that a noisy track is noisy still. */
        noisy = noisy_tracks(symbols->unread + first, cluster) |
                (cluster < MC_ISO14251_CLUSTER ? noisy : 0);
        keep_frames(reading, first, cluster, beside, noisy);
        resyncs->due_at_end = cluster == MC_ISO14251_CLUSTER;
        beside = end < symbols->count ? note_resync(reading, end, cluster) : broken_after;
        if (cluster > 0) {
            reading->flags[reading->frames.count - 1].doubtful |= beside;
        }
        first = end + 1;
    }
}

bool mc_iso14251_read_block(mc_iso14251_strip *strip, const mc_iso14251_codes *codes,
                            const mc_iso14251_alignment *alignment, uint32_t exact,
                            mc_iso14251_reading *reading, mc_error *error)
{
    if (!reading->symbols) {
        reading->symbols = mc_allocate(1, sizeof *reading->symbols, error);
        reading->flags = mc_allocate(MC_ISO14251_SYMBOL_ROOM, sizeof *reading->flags, error);
    }
    if (!reading->symbols || !reading->flags) {
        return false;
    }
    reading->framing = (mc_iso14251_framing){0};
    reading->erased_tracks = reading->broken_tracks = 0;
    reading->illegal_count = 0;

    reader self = {strip, codes, *alignment, reading};
    read_head(&self, exact);
    mc_iso14251_follow_block(strip, codes, &self.alignment, reading->symbols);
    reading->framing.too_long = reading->symbols->too_long;
    const uint32_t broken_after = read_tail(&self);
    if (!mc_iso14251_frames_resize(&reading->frames, reading->symbols->count, error)) {
        return false;
    }
    reading->frames.count = 0;
    sort_frames(reading, broken_after);
    list_illegals(reading);
    return true;
}

uint32_t mc_iso14251_damaged_near(const mc_iso14251_reading *reading, size_t frame)
{
    const size_t end = mc_min_size(frame + MC_ISO14251_DAMAGE_REACH + 1, reading->frames.count);
    uint32_t tracks = reading->flags[frame].doubtful;
    for (size_t i = frame - mc_min_size(frame, MC_ISO14251_DAMAGE_REACH); i < end; i++) {
        tracks |= reading->flags[i].erased;
    }
    return tracks;
}

void mc_iso14251_reading_free(mc_iso14251_reading *reading)
{
    mc_iso14251_frames_free(&reading->frames);
    free(reading->flags);
    free(reading->symbols);
}
