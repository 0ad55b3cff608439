/* Cutting a recording into elements, a slice at a time.
 *
 * While slices match the pattern in hand, it goes on. At one that does not, we look for the start
 * of a block, and then for a pattern that has settled beyond the merge and the skew. Tape that
 * gives neither is noise. */
#include "reference/iso14251/scanner.h"

enum {
    SLICE = MC_ISO14251_SLICE,
    SETTLING = 5 * SLICE,     /* a merge, and three times the skew that 9.7 allows */
    SETTLED_SLICES = 3,       /* that must agree after that */
    BLOCK_REACH = 10 * SLICE, /* for a BDM, from the first slice of a Preamble */
    MIN_MURK = 10 * SLICE,    /* a shorter disturbance cannot hide a block */
    SHORTEST_MARK = 14 * SLICE,
    BLOCK_DUE = 20 * SLICE /* how long after a pattern a damaged BDM is accepted */
};

typedef struct scanner {
    mc_iso14251_strip *strip;
    const mc_iso14251_codes *codes;
    mc_iso14251_block *block;
    mc_iso14251_listener listener;
    bool first;          /* nothing of this Half-Wrap has been handed on */
    bool after_silence;  /* nor of this stretch */
    int64_t at;          /* the slice under the head */
    int64_t searched_to; /* for the start of a block */

    /* The pattern in hand. */
    bool in_pattern;
    mc_iso14251_element pattern;
    int64_t pattern_start;
    uint64_t slices[MC_ISO14251_TEXTURE_COUNT][MC_ISO14251_TRACKS];

    /* The end of what has been accounted for, and what has been passed over since. */
    int64_t known_to, known_to_nm;
    uint64_t noisy_slices;
    uint64_t sparse_slices; /* among them, those with more empty tracks than the ECC mends */
    uint64_t unclocked_slices;
} scanner;

static int64_t position_of(const scanner *self, int64_t at)
{
    return mc_iso14251_strip_position(self->strip, at);
}

static void account_to(scanner *self, int64_t at)
{
    self->known_to = at;
    self->known_to_nm = position_of(self, at);
    self->noisy_slices = self->sparse_slices = self->unclocked_slices = 0;
}

static bool hand_on(scanner *self, mc_iso14251_element *element, mc_error *error)
{
    element->pass = self->strip->pass;
    element->first = self->first;
    element->cut_start |= self->after_silence;
    self->first = self->after_silence = false;
    return self->listener.element(self->listener.state, element, error);
}

/* Settles each track of the pattern in hand by the majority of its slices. */
static void settle_tracks(scanner *self)
{
    mc_iso14251_element *const pattern = &self->pattern;
    uint32_t stuck = 0;
    pattern->tone = pattern->ones = 0;
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        const uint32_t bit = mc_iso14251_track_bit(track);
        const uint64_t ones = self->slices[MC_ISO14251_TEXTURE_ONES][track];
        const uint64_t unusual = self->slices[MC_ISO14251_TEXTURE_UNUSUAL_TONE][track];
        const uint64_t zeros = self->slices[MC_ISO14251_TEXTURE_ZEROS][track];
        const uint64_t foreign = self->slices[MC_ISO14251_TEXTURE_FOREIGN_TONE][track] + zeros;
        const uint64_t tone = self->slices[MC_ISO14251_TEXTURE_TONE][track] + unusual + foreign;
        /* A track that is mostly dead shows only the merges, or what noise happens to give. */
        const uint64_t unread = self->slices[MC_ISO14251_TEXTURE_OTHER][track] +
                                self->slices[MC_ISO14251_TEXTURE_EMPTY][track];
        if (ones > tone && ones > unread) {
            pattern->ones |= bit;
        } else if (tone > ones && tone > unread) {
            pattern->tone |= bit;
            pattern->unusual_tone |= 2 * unusual > tone ? bit : 0;
            pattern->foreign_tone |= 2 * foreign > tone ? bit : 0;
            stuck |= 2 * zeros > tone ? bit : 0;
        }
    }
    /* Nothing but ZEROs, on no more tracks than the ECC mends, is damage like any other. */
    if (!mc_iso14251_is_quorum(stuck)) {
        pattern->tone &= ~stuck;
        pattern->foreign_tone &= ~stuck;
    }
}

static bool end_pattern(scanner *self, int64_t end_nm, mc_error *error)
{
    self->in_pattern = false;
    self->pattern.end_nm = end_nm;
    settle_tracks(self);
    return hand_on(self, &self->pattern, error);
}

/* Whether the pattern in hand is no more than the ONEs of a long amble. */
static bool is_amble(const scanner *self)
{
    return self->in_pattern && !self->pattern.tone &&
           self->known_to - self->pattern_start <=
               MC_ISO14251_LONGEST_AMBLE * MC_ISO14251_FRAME_WINDOWS;
}

/* Hands on all that lies before window `at`, which is at `at_nm`. */
static bool close_before(scanner *self, int64_t at, int64_t at_nm, bool last, mc_error *error)
{
    const bool murky = at - self->known_to >= MIN_MURK;
    if (self->in_pattern) {
        self->pattern.cut_end |= murky;
        self->pattern.last = last && !murky;
        if (!end_pattern(self, murky ? self->known_to_nm : at_nm, error)) {
            return false;
        }
    }
    mc_iso14251_element murk = {.kind = self->noisy_slices > SETTLED_SLICES ? MC_ISO14251_NOISE
                                                                            : MC_ISO14251_BLANK,
                                .start_nm = self->known_to_nm,
                                .end_nm = at_nm,
                                .last = last};
    if (murk.kind == MC_ISO14251_NOISE) {
        murk.dead_tracks = 2 * self->sparse_slices > self->noisy_slices;
        murk.unclocked = 2 * self->unclocked_slices > self->noisy_slices;
    }
    return !murky || hand_on(self, &murk, error);
}

static bool take_block(scanner *self, const mc_iso14251_alignment *alignment, uint32_t exact,
                       mc_error *error)
{
    const mc_iso14251_framing *const framing = &self->block->reading.framing;
    if (!mc_iso14251_read_block(self->strip, self->codes, alignment, exact, &self->block->reading,
                                error) ||
        !mc_iso14251_block_decode(self->block, self->codes, error)) {
        return false;
    }
    if (is_amble(self)) {
        self->in_pattern = false;
        self->after_silence |= self->pattern.cut_start;
    }
    const bool at_end = mc_iso14251_strip_is_past(self->strip, framing->end + MIN_MURK);
    mc_iso14251_element element = {.kind = MC_ISO14251_BLOCK,
                                   .start_nm = framing->start_nm,
                                   .end_nm = framing->end_nm,
                                   .last = at_end && self->strip->ends_pass,
                                   .cut_end = at_end,
                                   .block = self->block};
    if (!close_before(self, framing->start, framing->start_nm, false, error) ||
        !hand_on(self, &element, error)) {
        return false;
    }
    /* However the block ended, the head moves on, and past the BDM. Skewed tracks can put that
     * behind the head, where the same block would be found for ever. */
    const int64_t bdm = mc_lanes_median(alignment->at, exact, 0);
    const int64_t least = (bdm > self->at ? bdm : self->at) + SLICE;
    self->at = self->searched_to = framing->end > least ? framing->end : least;
    account_to(self, self->at);
    return true;
}

static uint32_t contradictions(const scanner *self, const mc_iso14251_look *look)
{
    return (look->tone & self->pattern.ones) | (look->ones & self->pattern.tone);
}

/* Whether a slice has left the pattern in hand: on more tracks than may stray, or on just those
 * of one zone, which lie too far apart for damage to choose them. */
static bool departs(const scanner *self, const mc_iso14251_look *look)
{
    const uint32_t tracks = contradictions(self, look);
    const uint32_t lowest = tracks & ~(tracks - 1);
    return mc_iso14251_track_count(tracks) > MC_ISO14251_STRAY_TRACKS ||
           (tracks && tracks == lowest * MC_ISO14251_ZONE_A &&
            mc_iso14251_is_near(&self->pattern, MC_ISO14251_GAP_TONE) &&
            !(tracks & look->tracks[MC_ISO14251_TEXTURE_ZEROS]));
}

static bool continues_pattern(const scanner *self, const mc_iso14251_look *look)
{
    return self->in_pattern && mc_iso14251_is_majority(look->tone | look->ones) &&
           !mc_iso14251_is_quorum(look->tracks[MC_ISO14251_TEXTURE_OTHER]) && !departs(self, look);
}

static void extend_pattern(scanner *self, const mc_iso14251_look *look)
{
    for (size_t texture = 0; texture < MC_ISO14251_TEXTURE_COUNT; texture++) {
        for (uint32_t tracks = look->tracks[texture]; tracks; tracks &= tracks - 1) {
            self->slices[texture][__builtin_ctz(tracks)]++;
        }
    }
    if (!contradictions(self, look)) {
        self->pattern.tone |= look->tone;
        self->pattern.ones |= look->ones;
    }
    self->at += SLICE;
    account_to(self, self->at);
}

/* The tracks that are steady from `at` on, if they are enough to be a pattern. */
static bool find_settled(const scanner *self, int64_t at, mc_iso14251_look *settled)
{
    *settled = (mc_iso14251_look){.tone = MC_ISO14251_ALL_TRACKS, .ones = MC_ISO14251_ALL_TRACKS};
    uint32_t other = MC_ISO14251_ALL_TRACKS;
    for (int slice = 0; slice < SETTLED_SLICES; slice++) {
        const mc_iso14251_look look = mc_iso14251_look_at(self->strip, at + slice * SLICE);
        settled->tone &= look.tone;
        settled->ones &= look.ones;
        other &= look.tracks[MC_ISO14251_TEXTURE_OTHER];
        if (!mc_iso14251_is_majority(settled->tone | settled->ones) ||
            mc_iso14251_is_quorum(look.tracks[MC_ISO14251_TEXTURE_OTHER])) {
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
static bool outlasts_damage(const scanner *self)
{
    const mc_iso14251_element *const pattern = &self->pattern;
    return mc_iso14251_is_near(pattern, MC_ISO14251_TAPE_MARK_TONE) ||
           mc_iso14251_is_near(pattern, MC_ISO14251_ERASE_TONE) ||
           mc_iso14251_is_near(pattern, MC_ISO14251_WRAP_TONE) ||
           mc_iso14251_is_near(pattern, MC_ISO14251_DENSITY_TONE);
}

/* Whether the pattern in hand is only what gross skew makes of a change between two others. */
static bool is_transient(const scanner *self)
{
    return self->in_pattern && self->pattern.front.tracks &&
           self->known_to - self->pattern_start < SHORTEST_MARK &&
           mc_iso14251_contradictions(&self->pattern, MC_ISO14251_GAP_TONE) &&
           mc_iso14251_contradictions(&self->pattern, MC_ISO14251_TAPE_MARK_TONE);
}

static bool begin_pattern(scanner *self, const mc_iso14251_look *settled, mc_error *error)
{
    const int64_t sampled = self->at + SETTLING;
    const bool murky = self->at - self->known_to >= MIN_MURK;
    mc_iso14251_element next = {
        .kind = MC_ISO14251_GAP, .tone = settled->tone, .ones = settled->ones, .cut_start = murky};
    int64_t start = murky ? sampled : self->known_to;
    if (self->in_pattern && !murky) {
        start = mc_iso14251_find_boundary(self->strip, sampled, self->pattern.ones & next.tone,
                                          self->pattern.tone & next.ones, self->at, &next.front);
        self->pattern.back = next.front;
    }
    next.start_nm = position_of(self, start);
    if (is_transient(self) && !murky) {
        next.start_nm = self->pattern.start_nm;
        next.front.tracks = 0;
    } else if (!close_before(self, start, next.start_nm, false, error)) {
        return false;
    }
    self->in_pattern = true;
    self->pattern = next;
    self->pattern_start = start;
    memset(self->slices, 0, sizeof self->slices);
    return true;
}

static bool take_pattern(scanner *self, const mc_iso14251_look *settled, mc_error *error)
{
    const bool same = self->in_pattern && !departs(self, settled) &&
                      (self->at - self->known_to < SETTLING || outlasts_damage(self));
    if (!same && !begin_pattern(self, settled, error)) {
        return false;
    }
    self->at += SETTLING;
    const mc_iso14251_look look = mc_iso14251_look_at(self->strip, self->at);
    extend_pattern(self, &look);
    return true;
}

static bool step(scanner *self, mc_error *error)
{
    const mc_iso14251_look look = mc_iso14251_look_at(self->strip, self->at);
    if (self->at == self->known_to && continues_pattern(self, &look)) {
        extend_pattern(self, &look);
        return true;
    }
    const int64_t from =
        self->searched_to > self->at - SLICE ? self->searched_to : self->at - SLICE;
    const bool block_due =
        self->in_pattern && self->pattern.tone && self->at - self->known_to < BLOCK_DUE;
    mc_iso14251_alignment alignment;
    uint32_t exact;
    self->searched_to = self->at + BLOCK_REACH;
    if (mc_iso14251_find_block(self->strip, from, self->searched_to, block_due, &alignment,
                               &exact)) {
        return take_block(self, &alignment, exact, error);
    }
    mc_iso14251_look settled;
    if (find_settled(self, self->at + SETTLING, &settled)) {
        return take_pattern(self, &settled, error);
    }
    const uint32_t other = look.tracks[MC_ISO14251_TEXTURE_OTHER];
    const bool sparse = other && mc_iso14251_is_quorum(look.tracks[MC_ISO14251_TEXTURE_EMPTY]);
    self->noisy_slices += sparse || mc_iso14251_is_quorum(other);
    self->sparse_slices += sparse;
    self->unclocked_slices += mc_iso14251_lacks_clock(self->strip, self->at);
    self->at += SLICE;
    return true;
}

static bool scan_stretch(scanner *self, mc_error *error)
{
    mc_iso14251_strip *const strip = self->strip;
    self->after_silence = true;
    self->at = self->searched_to = 0;
    account_to(self, 0);
    for (;;) {
        mc_iso14251_strip_advance(strip, self->at);
        if (mc_iso14251_strip_is_past(strip, self->at)) {
            break;
        }
        if (!step(self, error)) {
            return false;
        }
    }
    self->pattern.cut_end = true;
    return close_before(self, mc_iso14251_strip_end(strip),
                        position_of(self, mc_iso14251_strip_end(strip)), strip->ends_pass, error);
}

bool mc_iso14251_scan(mc_iso14251_strip *strip, const mc_iso14251_codes *codes,
                      mc_iso14251_block *block, mc_iso14251_listener listener, mc_error *error)
{
    scanner self = {.strip = strip, .codes = codes, .block = block, .listener = listener};
    uint32_t pass = 0;
    while (mc_iso14251_strip_next(strip)) {
        self.first |= strip->pass != pass;
        pass = strip->pass;
        mc_iso14251_element silence = {.kind = MC_ISO14251_BLANK,
                                       .start_nm = self.known_to_nm,
                                       .end_nm = position_of(&self, 0)};
        if ((!self.first && !hand_on(&self, &silence, error)) || !scan_stretch(&self, error)) {
            return false;
        }
    }
    return true;
}
