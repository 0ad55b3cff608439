/* Cutting a recording into elements, a slice at a time.
 *
 * While slices match the current pattern, it goes on. At one that does not, we look for the start
 * of a block, and then for a pattern that has settled beyond the merge and the skew. Tape that
 * gives neither is noise.
 *
 * For example, at the end of a gap zones A and F change to tone. No BDM lies within BLOCK_REACH,
 * but SETTLING windows later three slices agree on tone in A, C and F. So the gap is closed at the
 * boundary between the two, and a new pattern begins. */
#include "reference/iso14251/read/segmenter.h"

enum {
    SLICE = MC_ISO14251_SLICE,
    /* A merge of 72 windows, and room for four times the skew that 9.7 allows. */
    SETTLING = 5 * SLICE,
    /* From the first slice of a Preamble to the BDM: twice the longest Preamble of 12.5.1. */
    BLOCK_REACH = 10 * SLICE,
    /* The shortest block, an End of Data Block, has 28 frames or 504 windows. */
    MIN_UNREADABLE = 10 * SLICE,

    EXAMINED_AT_ONCE = 64 * SLICE, /* well within the reach of the view */

    /* By trial. */
    SETTLED_SLICES = 3,    /* that must agree after SETTLING */
    MIN_MARK = 14 * SLICE, /* a shorter unknown pattern is put down to skew */
    BLOCK_DUE = 20 * SLICE /* how long after a pattern a damaged BDM is accepted */
};

typedef struct segmenter {
    mc_iso14251_view *view;
    const mc_iso14251_codes *codes;
    mc_iso14251_block *block;
    mc_iso14251_listener listener;
    bool first;          /* nothing of this Half-Wrap has been handed on */
    bool after_silence;  /* nor of this burst */
    int64_t at;          /* the current slice */
    int64_t searched_to; /* for the start of a block */

    /* The current pattern. */
    bool in_pattern;
    mc_iso14251_element pattern;
    int64_t examined_to[MC_ISO14251_TRACKS]; /* for blemishes */
    uint64_t slices[MC_ISO14251_SLICE_KINDS][MC_ISO14251_TRACKS];

    /* The end of what has been accounted for, and what has been passed over since. */
    int64_t known_to, known_to_nm;
    uint64_t noisy_slices;
    uint64_t sparse_slices; /* among them, those with more empty tracks than the ECC corrects */
    uint64_t unclocked_slices;
} segmenter;

static int64_t position_of(const segmenter *self, int64_t at)
{
    return mc_iso14251_view_position(self->view, at);
}

static void account_to(segmenter *self, int64_t at)
{
    self->known_to = at;
    self->known_to_nm = position_of(self, at);
    self->noisy_slices = self->sparse_slices = self->unclocked_slices = 0;
}

static bool emit(segmenter *self, mc_iso14251_element *element, mc_error *error)
{
    element->pass = self->view->pass;
    element->first = self->first;
    element->cut_start |= self->after_silence;
    self->first = self->after_silence = false;
    return self->listener.element(self->listener.state, element, error);
}

/* Settles each track of the current pattern by the majority of its slices. */
static void settle_tracks(segmenter *self)
{
    mc_iso14251_element *const pattern = &self->pattern;
    uint32_t stuck = 0;
    pattern->tone = pattern->ones = 0;
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        const uint32_t bit = mc_iso14251_track_bit(track);
        const uint64_t ones = self->slices[MC_ISO14251_SLICE_ONES][track];
        const uint64_t unusual = self->slices[MC_ISO14251_SLICE_UNUSUAL_TONE][track];
        const uint64_t zeros = self->slices[MC_ISO14251_SLICE_ZEROS][track];
        const uint64_t foreign = self->slices[MC_ISO14251_SLICE_FOREIGN_TONE][track] + zeros;
        const uint64_t tone = self->slices[MC_ISO14251_SLICE_TONE][track] + unusual + foreign;
        /* A track that is mostly dead shows only the merges, or what noise happens to give. */
        const uint64_t unread = self->slices[MC_ISO14251_SLICE_OTHER][track] +
                                self->slices[MC_ISO14251_SLICE_EMPTY][track];
        if (ones > tone && ones > unread) {
            pattern->ones |= bit;
        } else if (tone > ones && tone > unread) {
            pattern->tone |= bit;
            pattern->unusual_tone |= 2 * unusual > tone ? bit : 0;
            pattern->foreign_tone |= 2 * foreign > tone ? bit : 0;
            stuck |= 2 * zeros > tone ? bit : 0;
        }
    }
    /* Nothing but ZEROs, on no more tracks than the ECC corrects, is damage like any other. */
    if (!mc_iso14251_exceeds_ecc(stuck)) {
        pattern->tone &= ~stuck;
        pattern->foreign_tone &= ~stuck;
    }
}

/* Looks for blemishes in the current pattern up to window `to`, moved by each track's offset. */
static void examine(segmenter *self, int64_t to, const int64_t *offsets)
{
    for (unsigned track = 0; self->in_pattern && track < MC_ISO14251_TRACKS; track++) {
        mc_iso14251_find_blemishes(self->view, track, &self->examined_to[track],
                                   to + (offsets ? offsets[track] : 0), &self->pattern.blemishes);
    }
}

static bool end_pattern(segmenter *self, int64_t end_nm, mc_error *error)
{
    self->in_pattern = false;
    self->pattern.end_nm = end_nm;
    settle_tracks(self);
    return emit(self, &self->pattern, error);
}

/* Whether the current pattern is no more than the ONEs of a long amble. */
static bool is_amble(const segmenter *self)
{
    return self->in_pattern && !self->pattern.tone &&
           self->known_to - self->pattern.start <=
               MC_ISO14251_MAX_AMBLE * MC_ISO14251_FRAME_WINDOWS;
}

/* Hands on all that lies before window `at`, which is at `at_nm`. */
static bool close_before(segmenter *self, int64_t at, int64_t at_nm, bool last, mc_error *error)
{
    const bool interrupted = at - self->known_to >= MIN_UNREADABLE;
    if (self->in_pattern) {
        self->pattern.end = interrupted ? self->known_to : at;
        examine(self, self->pattern.end, NULL);
        self->pattern.cut_end |= interrupted;
        self->pattern.last = last && !interrupted;
        if (!end_pattern(self, interrupted ? self->known_to_nm : at_nm, error)) {
            return false;
        }
    }
    mc_iso14251_element unreadable = {
        .kind = self->noisy_slices > SETTLED_SLICES ? MC_ISO14251_NOISE : MC_ISO14251_BLANK,
        .start_nm = self->known_to_nm,
        .end_nm = at_nm,
        .last = last};
    if (unreadable.kind == MC_ISO14251_NOISE) {
        unreadable.dead_tracks = 2 * self->sparse_slices > self->noisy_slices;
        unreadable.unclocked = 2 * self->unclocked_slices > self->noisy_slices;
    }
    return !interrupted || emit(self, &unreadable, error);
}

static bool take_block(segmenter *self, const mc_iso14251_alignment *alignment, uint32_t exact,
                       mc_error *error)
{
    const mc_iso14251_framing *const framing = &self->block->raw.framing;
    mc_iso14251_alignment after_bdm = *alignment;
    mc_iso14251_begin_block(self->view, self->codes, &after_bdm, exact, &self->block->raw);
    examine(self, framing->start, framing->offsets);
    for (size_t track = 0; track < MC_ISO14251_TRACKS; track++) {
        self->examined_to[track] = INT64_MAX; /* the view moves on */
    }
    if (!mc_iso14251_read_block(self->view, self->codes, &after_bdm, &self->block->raw, error) ||
        !mc_iso14251_block_decode(self->block, self->codes, error)) {
        return false;
    }
    if (is_amble(self)) {
        self->in_pattern = false;
        self->after_silence |= self->pattern.cut_start;
    }
    const bool at_end = mc_iso14251_view_is_past(self->view, framing->end + MIN_UNREADABLE);
    mc_iso14251_element element = {.kind = MC_ISO14251_BLOCK,
                                   .start_nm = framing->start_nm,
                                   .end_nm = framing->end_nm,
                                   .last = at_end && self->view->ends_pass,
                                   .cut_end = at_end,
                                   .block = self->block};
    if (!close_before(self, framing->start, framing->start_nm, false, error) ||
        !emit(self, &element, error)) {
        return false;
    }
    memcpy(self->examined_to, framing->ends, sizeof self->examined_to);
    /* Always move forward, and past the BDM. With gross skew a block can seem to end before the
     * slice at which it was found, and it would then be found again for ever. */
    const int64_t bdm = mc_lanes_median(alignment->at, exact, 0);
    const int64_t min = (bdm > self->at ? bdm : self->at) + SLICE;
    self->at = self->searched_to = framing->end > min ? framing->end : min;
    account_to(self, self->at);
    return true;
}

static uint32_t contradictions(const segmenter *self, const mc_iso14251_slice *slice)
{
    return (slice->tone & self->pattern.ones) | (slice->ones & self->pattern.tone);
}

/* Whether a slice has left the current pattern: on more tracks than may stray, or on just those
 * of one zone, which lie too far apart for damage to choose them. */
static bool departs(const segmenter *self, const mc_iso14251_slice *slice)
{
    const uint32_t tracks = contradictions(self, slice);
    const uint32_t lowest = tracks & ~(tracks - 1);
    return mc_iso14251_track_count(tracks) > MC_ISO14251_STRAY_TRACKS ||
           (tracks && tracks == lowest * MC_ISO14251_ZONE_A &&
            mc_iso14251_is_near(&self->pattern, MC_ISO14251_GAP_TONE) &&
            !(tracks & slice->tracks[MC_ISO14251_SLICE_ZEROS]));
}

static bool continues_pattern(const segmenter *self, const mc_iso14251_slice *slice)
{
    return self->in_pattern && mc_iso14251_is_majority(slice->tone | slice->ones) &&
           !mc_iso14251_exceeds_ecc(slice->tracks[MC_ISO14251_SLICE_OTHER]) &&
           !departs(self, slice);
}

static void extend_pattern(segmenter *self, const mc_iso14251_slice *slice)
{
    for (size_t kind = 0; kind < MC_ISO14251_SLICE_KINDS; kind++) {
        for (uint32_t tracks = slice->tracks[kind]; tracks; tracks &= tracks - 1) {
            self->slices[kind][__builtin_ctz(tracks)]++;
        }
    }
    for (uint32_t rest = slice->tracks[MC_ISO14251_SLICE_UNUSUAL_TONE]; rest; rest &= rest - 1) {
        const unsigned track = (unsigned)__builtin_ctz(rest);
        self->pattern.unusual_bits[track] = mc_iso14251_tone_bits_at(self->view, track, self->at);
    }
    if (!contradictions(self, slice)) {
        self->pattern.tone |= slice->tone;
        self->pattern.ones |= slice->ones;
    }
    self->at += SLICE;
    account_to(self, self->at);
    if (self->at - self->examined_to[0] > EXAMINED_AT_ONCE) {
        examine(self, self->at - BLOCK_REACH, NULL);
    }
}

/* The tracks that are steady from `at` on, if they are enough to be a pattern. */
static bool find_settled(const segmenter *self, int64_t at, mc_iso14251_slice *settled)
{
    *settled = (mc_iso14251_slice){.tone = MC_ISO14251_ALL_TRACKS, .ones = MC_ISO14251_ALL_TRACKS};
    uint32_t other = MC_ISO14251_ALL_TRACKS;
    for (int i = 0; i < SETTLED_SLICES; i++) {
        const mc_iso14251_slice slice = mc_iso14251_slice_at(self->view, at + i * SLICE);
        settled->tone &= slice.tone;
        settled->ones &= slice.ones;
        other &= slice.tracks[MC_ISO14251_SLICE_OTHER];
        if (!mc_iso14251_is_majority(settled->tone | settled->ones) ||
            mc_iso14251_exceeds_ecc(slice.tracks[MC_ISO14251_SLICE_OTHER])) {
            return false;
        }
    }
    /* Within a block whose start was lost, bytes (FF) look like ONEs, but their ECC does not. */
    const bool like_data =
        self->noisy_slices > SETTLED_SLICES ||
        mc_iso14251_track_count(other & MC_ISO14251_ECC_TRACKS) > MC_ISO14251_ECC_BYTES / 2;
    return settled->tone || !like_data;
}

/* A mark goes on through any damage, but between two gaps there may have been a block. */
static bool continues_through_damage(const segmenter *self)
{
    const mc_iso14251_element *const pattern = &self->pattern;
    return mc_iso14251_is_near(pattern, MC_ISO14251_TAPE_MARK_TONE) ||
           mc_iso14251_is_near(pattern, MC_ISO14251_ERASE_TONE) ||
           mc_iso14251_is_near(pattern, self->codes->parameters.wrap_tone) ||
           mc_iso14251_is_near(pattern, self->codes->parameters.density_tone);
}

/* Whether the current pattern is only what gross skew makes of a change between two others. */
static bool is_transient(const segmenter *self)
{
    return self->in_pattern && self->pattern.front.tracks &&
           self->known_to - self->pattern.start < MIN_MARK &&
           mc_iso14251_contradictions(&self->pattern, MC_ISO14251_GAP_TONE) &&
           mc_iso14251_contradictions(&self->pattern, MC_ISO14251_TAPE_MARK_TONE);
}

static bool begin_pattern(segmenter *self, const mc_iso14251_slice *settled, mc_error *error)
{
    const int64_t sampled = self->at + SETTLING;
    const bool interrupted = self->at - self->known_to >= MIN_UNREADABLE;
    mc_iso14251_element next = {.kind = MC_ISO14251_GAP,
                                .tone = settled->tone,
                                .ones = settled->ones,
                                .cut_start = interrupted};
    int64_t start = interrupted ? sampled : self->known_to;
    if (self->in_pattern && !interrupted) {
        start = mc_iso14251_find_boundary(self->view, sampled, self->pattern.ones & next.tone,
                                          self->pattern.tone & next.ones, self->at, &next.front);
        self->pattern.back = next.front;
    }
    next.start_nm = position_of(self, start);
    if (is_transient(self) && !interrupted) {
        next.start_nm = self->pattern.start_nm;
        next.front.tracks = 0;
    } else if (!close_before(self, start, next.start_nm, false, error)) {
        return false;
    }
    self->in_pattern = true;
    self->pattern = next;
    self->pattern.start = start;
    for (size_t track = 0; interrupted && track < MC_ISO14251_TRACKS; track++) {
        self->examined_to[track] = start;
    }
    memset(self->slices, 0, sizeof self->slices);
    return true;
}

static bool take_pattern(segmenter *self, const mc_iso14251_slice *settled, mc_error *error)
{
    const bool same = self->in_pattern && !departs(self, settled) &&
                      (self->at - self->known_to < SETTLING || continues_through_damage(self));
    if (!same && !begin_pattern(self, settled, error)) {
        return false;
    }
    self->pattern.bridged |= same;
    self->at += SETTLING;
    const mc_iso14251_slice slice = mc_iso14251_slice_at(self->view, self->at);
    extend_pattern(self, &slice);
    return true;
}

static bool step(segmenter *self, mc_error *error)
{
    const mc_iso14251_slice slice = mc_iso14251_slice_at(self->view, self->at);
    if (self->at == self->known_to && continues_pattern(self, &slice)) {
        extend_pattern(self, &slice);
        return true;
    }
    const int64_t from =
        self->searched_to > self->at - SLICE ? self->searched_to : self->at - SLICE;
    const bool block_due =
        self->in_pattern && self->pattern.tone && self->at - self->known_to < BLOCK_DUE;
    mc_iso14251_alignment alignment;
    uint32_t exact;
    self->searched_to = self->at + BLOCK_REACH;
    if (mc_iso14251_find_block(self->view, from, self->searched_to, block_due, &alignment,
                               &exact)) {
        return take_block(self, &alignment, exact, error);
    }
    mc_iso14251_slice settled;
    if (find_settled(self, self->at + SETTLING, &settled)) {
        return take_pattern(self, &settled, error);
    }
    const uint32_t other = slice.tracks[MC_ISO14251_SLICE_OTHER];
    const bool sparse = other && mc_iso14251_exceeds_ecc(slice.tracks[MC_ISO14251_SLICE_EMPTY]);
    self->noisy_slices += sparse || mc_iso14251_exceeds_ecc(other);
    self->sparse_slices += sparse;
    self->unclocked_slices += mc_iso14251_lacks_clock(self->view, self->at);
    self->at += SLICE;
    return true;
}

static bool segment_burst(segmenter *self, mc_error *error)
{
    mc_iso14251_view *const view = self->view;
    self->after_silence = true;
    self->at = self->searched_to = 0;
    memset(self->examined_to, 0, sizeof self->examined_to);
    account_to(self, 0);
    for (;;) {
        mc_iso14251_view_advance(view, self->at);
        if (mc_iso14251_view_is_past(view, self->at)) {
            break;
        }
        if (!step(self, error)) {
            return false;
        }
    }
    self->pattern.cut_end = true;
    return close_before(self, mc_iso14251_view_end(view),
                        position_of(self, mc_iso14251_view_end(view)), view->ends_pass, error);
}

bool mc_iso14251_segment(mc_iso14251_view *view, const mc_iso14251_codes *codes,
                         mc_iso14251_block *block, mc_iso14251_listener listener, mc_error *error)
{
    segmenter self = {.view = view, .codes = codes, .block = block, .listener = listener};
    uint32_t pass = 0;
    while (mc_iso14251_view_next(view)) {
        self.first |= view->pass != pass;
        pass = view->pass;
        mc_iso14251_element silence = {.kind = MC_ISO14251_BLANK,
                                       .start_nm = self.known_to_nm,
                                       .end_nm = position_of(&self, 0)};
        if ((!self.first && !emit(&self, &silence, error)) || !segment_burst(&self, error)) {
            return false;
        }
    }
    return true;
}
