/* Describing the wrong symbols of a block as departures. */
#include "reference/iso14251/diagnose/symbol_faults.h"

#include "reference/iso14251/diagnose/order_fit.h"

enum {
    TRACKS = MC_ISO14251_TRACKS,
    RUN_GAP = 3,          /* frames; wrong symbols of a track that lie closer are one departure */
    OCCASION_FRAMES = 16, /* that one event of damage is taken to cover */
    TABLE_ODDS = 1024,    /* a flipped bit gives one of 9 patterns, for one of 256 bytes */

    /* Noise gives so many patterns of annex C in a row once in 512 times. Each other pattern on
     * the track must be outweighed by several more. */
    BEYOND_NOISE = 9,
    NOISE_WEIGHT = 4,

    /* Frames. Noise gives two tracks each other's bytes once in 65 536 frames that it spoils. */
    MIN_EXCHANGES = 2
};

/* One frame that is not as it should be. */
typedef struct wrong_frame {
    size_t frame;
    mc_iso14251_frame_symbols seen;
    uint32_t tracks;
    bool in_body;
    bool code_word; /* as it was read */
    bool located;   /* the ECC says which tracks are wrong, and what they should hold */
    bool if_order;  /* it could be right in another order */
    uint32_t slipped;
} wrong_frame;

typedef struct search {
    mc_iso14251_symbol_finder *finder;
    const mc_iso14251_block *block;
    uint64_t number;
    uint32_t spoilt;
    bool silent_damage; /* the block has errors that gave no sign, or may have */
    size_t wrong_bytes[TRACKS], unread[TRACKS]; /* in the body */
    size_t exchanges[TRACKS];                   /* frames */
    uint32_t beyond_noise, told;
    size_t quiet_from[TRACKS]; /* the frame from which a wrong symbol starts another departure */
} search;

static uint8_t right_byte(const search *self, const wrong_frame *wrong, unsigned track)
{
    return wrong->in_body ? self->block->correction.frames.track[track][wrong->frame] : 0;
}

static unsigned first_track(uint32_t tracks)
{
    return (unsigned)__builtin_ctz(tracks);
}

/* Whether all that is wrong is that two tracks have each other's bytes. */
static bool is_exchange(const search *self, const wrong_frame *wrong)
{
    if (!wrong->in_body || !wrong->located || mc_iso14251_track_count(wrong->tracks) != 2) {
        return false;
    }
    const unsigned first = first_track(wrong->tracks);
    const unsigned second = first_track(wrong->tracks & (wrong->tracks - 1));
    return wrong->seen.symbols[first] == right_byte(self, wrong, second) &&
           wrong->seen.symbols[second] == right_byte(self, wrong, first);
}

/* Whether the bytes that a frame was left with are the writer's. `bad` is NULL for a code word. */
static bool is_confirmed(const mc_iso14251_block *block, const mc_iso14251_bad_frame *bad)
{
    return !bad || bad->outcome == MC_ISO14251_FRAME_CORRECTED ||
           block->readability == MC_ISO14251_READABLE;
}

/* `bad` is the frame's entry in the correction, or NULL; `index` is its place among the symbols. */
static wrong_frame wrong_frame_at(const search *self, size_t frame, size_t index,
                                  const mc_iso14251_bad_frame *bad)
{
    const mc_iso14251_block *const block = self->block;
    wrong_frame wrong = {.frame = frame,
                         .seen = mc_iso14251_symbols_of_frame(block->raw.symbols, index),
                         .in_body = mc_iso14251_is_body_frame(block, frame),
                         .code_word = !bad,
                         .located = true,
                         .slipped = block->raw.symbols->slipped[index]};
    const uint32_t erased = block->raw.flags[frame].erased;
    if (!wrong.in_body) {
        wrong.tracks = MC_ISO14251_ALL_TRACKS & ~wrong.seen.pad;
    } else if (bad) {
        wrong.located = bad->outcome < MC_ISO14251_FRAME_ECC_MISMATCH;
        wrong.tracks = wrong.located || erased ? bad->changed : MC_ISO14251_ECC_TRACKS;
        if (!block->order_shown && erased) {
            wrong.tracks = erased;
        }
        wrong.if_order = !block->order_shown && !erased && !is_exchange(self, &wrong) &&
                         !(wrong.tracks & MC_ISO14251_DATA_TRACKS) &&
                         mc_iso14251_frame_sum(&block->raw.frames, frame) == 0;
    }
    const bool in_doubt = block->readability == MC_ISO14251_UNREADABLE &&
                          !(wrong.in_body && is_confirmed(block, bad));
    wrong.tracks &= in_doubt ? 0 : ~self->spoilt;
    return wrong;
}

static void for_each_wrong_frame(search *self, void (*take)(search *, const wrong_frame *))
{
    const mc_iso14251_block *const block = self->block;
    const mc_iso14251_bad_frame *next = block->correction.bad_frames;
    const mc_iso14251_bad_frame *const end = next + block->correction.bad_frame_count;
    for (size_t index = 0, frame = 0; index < block->raw.symbols->count; index++) {
        if (block->raw.symbols->role[index] != MC_ISO14251_ROLE_DATA) {
            continue;
        }
        const mc_iso14251_bad_frame *const bad = next < end && next->frame == frame ? next++ : NULL;
        const bool only_spoilt =
            bad && bad->outcome < MC_ISO14251_FRAME_ECC_MISMATCH && !(bad->changed & ~self->spoilt);
        if ((bad && !only_spoilt) || !mc_iso14251_is_body_frame(block, frame)) {
            const wrong_frame wrong = wrong_frame_at(self, frame, index, bad);
            if (wrong.tracks) {
                take(self, &wrong);
            }
        }
        frame++;
    }
}

static void note_bytes_read_right(const search *self)
{
    const mc_iso14251_block *const block = self->block;
    const mc_iso14251_bad_frame *next = block->correction.bad_frames;
    const mc_iso14251_bad_frame *const end = next + block->correction.bad_frame_count;
    for (size_t frame = 0; frame < block->raw.frames.count; frame++) {
        const mc_iso14251_bad_frame *const bad = next < end && next->frame == frame ? next++ : NULL;
        const uint32_t wrong = self->spoilt | (bad ? bad->changed : 0);
        for (unsigned track = 0; track < TRACKS && is_confirmed(block, bad); track++) {
            self->finder->read_right[block->raw.frames.track[track][frame]] |=
                !(wrong >> track & 1);
        }
    }
}

/* The tracks whose byte has never been read right, and whose bit cells are whole. */
static uint32_t never_right(const search *self, const wrong_frame *wrong)
{
    uint32_t tracks = 0;
    uint32_t rest = wrong->located && !wrong->if_order ? wrong->tracks & ~wrong->seen.broken : 0;
    for (; rest; rest &= rest - 1) {
        tracks |= self->finder->read_right[right_byte(self, wrong, first_track(rest))]
                      ? 0
                      : mc_iso14251_track_bit(first_track(rest));
    }
    return tracks & ~wrong->slipped;
}

static void count_misreadings(search *self, const wrong_frame *wrong)
{
    mc_iso14251_symbol_finder *const finder = self->finder;
    for (uint32_t rest = never_right(self, wrong); rest; rest &= rest - 1) {
        const uint8_t right = right_byte(self, wrong, first_track(rest));
        const uint16_t symbol = wrong->seen.symbols[first_track(rest)];
        finder->misreadings[right] =
            finder->misread_as[right] == symbol ? finder->misreadings[right] + 1 : 1;
        finder->misread_as[right] = symbol;
    }
}

/* Those of never_right() whose byte has had this same symbol more than once. */
static uint32_t of_table(const search *self, const wrong_frame *wrong)
{
    uint32_t tracks = 0;
    for (uint32_t rest = never_right(self, wrong); rest; rest &= rest - 1) {
        const unsigned track = first_track(rest);
        const uint8_t right = right_byte(self, wrong, track);
        if (self->finder->misreadings[right] > 1 &&
            self->finder->misread_as[right] == wrong->seen.symbols[track]) {
            tracks |= mc_iso14251_track_bit(track);
        }
    }
    return tracks;
}

static void count_by_track(search *self, const wrong_frame *wrong)
{
    const uint32_t unread = self->block->raw.flags[wrong->frame].erased | wrong->slipped;
    uint32_t rest = wrong->in_body && !wrong->if_order ? wrong->tracks & ~of_table(self, wrong) : 0;
    const bool exchange = is_exchange(self, wrong);
    for (; rest; rest &= rest - 1) {
        const unsigned track = first_track(rest);
        self->exchanges[track] += exchange;
        (unread & mc_iso14251_track_bit(track) ? self->unread : self->wrong_bytes)[track]++;
    }
}

static mc_iso14251_symbol_kind kind_of(const search *self, const wrong_frame *wrong, unsigned track)
{
    const uint32_t bit = mc_iso14251_track_bit(track);
    if (wrong->seen.broken & bit) {
        return MC_ISO14251_UNCLOCKED;
    }
    if (wrong->if_order) {
        return MC_ISO14251_WRONG_IF_ORDER;
    }
    if (wrong->seen.symbols[track] & MC_ISO14251_ILLEGAL) {
        return MC_ISO14251_WRONG_PATTERN;
    }
    /* What is wrong with an ECC track in the body may be wrong in the Pad frames too. */
    if (wrong->in_body || (bit & MC_ISO14251_ECC_TRACKS && self->wrong_bytes[track] > 0)) {
        return MC_ISO14251_WRONG_BYTE;
    }
    return wrong->frame < self->block->content.prefix ? MC_ISO14251_WRONG_PREFIX
                                                      : MC_ISO14251_WRONG_SUFFIX;
}

static uint32_t tracks_alike(const wrong_frame *wrong, unsigned track)
{
    uint32_t tracks = 0;
    for (unsigned other = 0; other < TRACKS; other++) {
        tracks |= wrong->seen.symbols[other] == wrong->seen.symbols[track]
                      ? mc_iso14251_track_bit(other)
                      : 0;
    }
    return tracks & wrong->tracks;
}

static mc_cause cause_of(const search *self, const wrong_frame *wrong,
                         const mc_iso14251_symbol_fault *fault)
{
    const mc_iso14251_block *const block = self->block;
    const unsigned track = first_track(fault->tracks);
    const uint32_t alike = tracks_alike(wrong, track);
    if (fault->kind == MC_ISO14251_UNCLOCKED) {
        return MC_CAUSE_DROPOUT;
    }
    if (wrong->code_word || (mc_iso14251_exceeds_ecc(alike) && !wrong->seen.broken)) {
        return MC_CAUSE_NONE;
    }
    if (fault->kind == MC_ISO14251_WRONG_PATTERN) {
        const bool burst = self->silent_damage || fault->tracks & block->raw.broken_tracks ||
                           !mc_iso14251_stands_alone(block, wrong->frame, track) ||
                           mc_iso14251_is_irregular(block, wrong->frame, alike);
        return burst ? MC_CAUSE_BURST : MC_CAUSE_STRAY;
    }
    /* No writer computes the ECC and then records another Data byte, unless it does so again. */
    const bool burst = self->silent_damage ||
                       (wrong->in_body && fault->tracks & MC_ISO14251_DATA_TRACKS) ||
                       fault->tracks & mc_iso14251_damaged_near(&block->raw, wrong->frame) ||
                       mc_iso14251_is_irregular(block, wrong->frame, fault->tracks);
    return burst ? MC_CAUSE_BURST : MC_CAUSE_STRAY;
}

static mc_iso14251_symbol_fault fault_of(const search *self, const wrong_frame *wrong,
                                         mc_iso14251_symbol_kind kind, uint32_t tracks)
{
    const unsigned track = first_track(tracks);
    const uint16_t symbol = wrong->seen.symbols[track];
    const uint64_t occasion =
        self->number * MC_ISO14251_SYMBOL_ROOM + wrong->frame / OCCASION_FRAMES;
    return (mc_iso14251_symbol_fault){.kind = kind,
                                      .departure = {.cause = MC_CAUSE_BURST, .occasion = occasion},
                                      .frame = wrong->frame,
                                      .tracks = tracks,
                                      .pattern = symbol > UINT8_MAX
                                                     ? symbol & MC_ISO14251_PATTERN_ONES
                                                     : mc_iso14251_pattern_of((uint8_t)symbol),
                                      .right = right_byte(self, wrong, track)};
}

static void tell_by_byte(const search *self, const wrong_frame *wrong, uint32_t tracks)
{
    for (; tracks; tracks &= tracks - 1) {
        mc_iso14251_symbol_fault fault =
            fault_of(self, wrong, MC_ISO14251_WRONG_PATTERN, tracks & ~(tracks - 1));
        fault.departure.found = 1U << 24 | (uint32_t)fault.right << 16 | fault.pattern;
        fault.departure.odds = TABLE_ODDS;
        self->finder->fault(self->finder->state, &fault);
    }
}

static void tell_by_place(const search *self, const wrong_frame *wrong,
                          mc_iso14251_symbol_kind kind, uint32_t tracks)
{
    const mc_iso14251_raw_block *const raw = &self->block->raw;
    const size_t frame = wrong->frame;
    const size_t to_end = raw->frames.count - frame;
    const unsigned track = first_track(tracks);
    mc_iso14251_symbol_fault fault = fault_of(self, wrong, kind, tracks);
    const bool repeated = to_end > 1 && raw->flags[frame + 1].erased & tracks;
    fault.one_bit =
        kind == MC_ISO14251_WRONG_PATTERN && !repeated && tracks == mc_iso14251_track_bit(track) &&
        mc_iso14251_track_count(fault.pattern ^ mc_iso14251_pattern_of(fault.right)) == 1;
    fault.departure.cause = cause_of(self, wrong, &fault);
    fault.departure.position = (uint32_t)(frame < to_end ? frame : 0 - to_end);
    fault.departure.odds = mc_iso14251_odds_of(tracks, kind == MC_ISO14251_UNCLOCKED, frame == 0);
    /* Which of its tracks a fault alters may depend on the data, so each has its own signature. */
    const bool by_track = fault.departure.cause != MC_CAUSE_NONE &&
                          !(kind == MC_ISO14251_UNCLOCKED && mc_iso14251_is_majority(tracks));
    for (uint32_t rest = tracks; rest; rest &= ~fault.departure.lanes) {
        fault.departure.lanes = by_track ? rest & ~(rest - 1) : rest;
        const mc_iso14251_symbol_fault own = fault_of(self, wrong, kind, fault.departure.lanes);
        fault.tracks = own.tracks;
        fault.pattern = own.pattern;
        fault.right = own.right;
        self->finder->fault(self->finder->state, &fault);
    }
}

static void tell_frame(search *self, const wrong_frame *wrong)
{
    const uint32_t table = of_table(self, wrong);
    uint32_t by_kind[MC_ISO14251_SYMBOL_KINDS] = {0};
    uint32_t starting = 0;
    tell_by_byte(self, wrong, table);
    if (self->block->readability == MC_ISO14251_UNREADABLE) {
        return;
    }
    for (uint32_t rest = wrong->tracks & ~table; rest; rest &= rest - 1) {
        const unsigned track = first_track(rest);
        const uint32_t bit = mc_iso14251_track_bit(track);
        by_kind[kind_of(self, wrong, track)] |= bit;
        starting |= wrong->frame >= self->quiet_from[track] || wrong->code_word ? bit : 0;
        self->quiet_from[track] = wrong->frame + RUN_GAP;
    }
    if (by_kind[MC_ISO14251_WRONG_BYTE] & self->beyond_noise && !self->told) {
        mc_iso14251_symbol_fault fault =
            fault_of(self, wrong, MC_ISO14251_WRONG_BYTE, self->beyond_noise);
        fault.departure.cause = MC_CAUSE_NONE;
        self->finder->fault(self->finder->state, &fault);
        self->told = self->beyond_noise;
    }
    by_kind[MC_ISO14251_WRONG_BYTE] &= ~self->beyond_noise;
    for (size_t kind = 0; kind < MC_ISO14251_SYMBOL_KINDS; kind++) {
        if (by_kind[kind] & starting) {
            tell_by_place(self, wrong, (mc_iso14251_symbol_kind)kind, by_kind[kind] & starting);
        }
    }
}

static bool has_only_pad_bytes(const mc_iso14251_block *block, size_t first, size_t count)
{
    uint8_t any = 0;
    for (size_t frame = first; frame < first + count; frame++) {
        for (size_t track = 0; track < TRACKS; track++) {
            any |= block->raw.frames.track[track][frame];
        }
    }
    return !any;
}

void mc_iso14251_find_symbol_faults(mc_iso14251_symbol_finder *finder,
                                    const mc_iso14251_block *block, uint64_t number,
                                    uint32_t spoilt)
{
    const mc_iso14251_content *const content = &block->content;
    if (block->correction.bad_frame_count == 0 && has_only_pad_bytes(block, 0, content->prefix) &&
        has_only_pad_bytes(block, block->raw.frames.count - content->suffix, content->suffix)) {
        return;
    }
    search self = {finder, block, number, spoilt,
                   block->readability != MC_ISO14251_READABLE ||
                       mc_iso14251_has_silent_damage(block)};
    if (memchr(finder->read_right, false, sizeof finder->read_right)) {
        note_bytes_read_right(&self);
        for_each_wrong_frame(&self, count_misreadings);
    }
    for_each_wrong_frame(&self, count_by_track);
    for (unsigned track = 0; track < TRACKS; track++) {
        if (self.wrong_bytes[track] >= BEYOND_NOISE + NOISE_WEIGHT * self.unread[track] ||
            self.exchanges[track] >= MIN_EXCHANGES) {
            self.beyond_noise |= mc_iso14251_track_bit(track);
        }
    }
    for_each_wrong_frame(&self, tell_frame);
}
