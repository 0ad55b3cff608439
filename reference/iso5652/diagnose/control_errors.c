/* ISO 5652: what could have made a track's control sub-groups wrong.
 *
 * A dropout takes transitions and adds none, so it may leave any number of tracks alike. Noise may
 * leave anything, but not the same in three tracks. For example, a TERM 1 of 00001 in all tracks
 * is a dropout, 11111 in two may be noise, and 11111 in four was written so. */
#include "reference/iso5652/diagnose/control_errors.h"

#include "reference/iso5652/read/block/subgroups.h"

enum {
    ROWS = MC_ISO5652_SUBGROUP_ROWS,
    /* Chosen. Damage has 85 rows of an amble to start at, but a track that has slipped, or has lost
     * the whole structure, always looks much the same. */
    EXACT_ODDS = 256,
    VAGUE_ODDS = 4
};

/* One track against the pattern. */
typedef struct difference {
    uint64_t hash;      /* of the wrong cells; 0 if there are none */
    size_t first, last; /* rows */
    unsigned added, lost;
    unsigned left;      /* sub-groups that have a transition */
    bool has_right_one; /* between the first wrong cell and the last */
} difference;

static difference difference_of(const mc_iso5652_codes *found, const uint8_t *wanted, size_t count,
                                unsigned lane)
{
    difference self = {0};
    bool right_one = false;
    for (size_t i = 0; i < count; i++) {
        const unsigned x = wanted[i] == MC_ISO5652_TERM_2;
        const unsigned cells = mc_iso5652_code_in(found[i], lane) & ~x;
        self.left += cells != 0;
        if (cells == wanted[i]) {
            right_one = self.hash != 0;
            continue;
        }
        for (unsigned k = 0; k < ROWS; k++) {
            const unsigned cell = cells >> (ROWS - 1 - k) & 1U;
            if (cell == (wanted[i] >> (ROWS - 1 - k) & 1U)) {
                right_one |= cell && self.hash != 0;
                continue;
            }
            self.last = i * ROWS + k;
            self.first = self.hash == 0 ? self.last : self.first;
            self.hash = (self.hash * 0x100000001B3U + 2 * self.last) | 1U;
            self.added += cell;
            self.lost += !cell;
            self.has_right_one |= right_one;
        }
    }
    return self;
}

static mc_cause cause_in_one_track(const difference *self)
{
    if (self->added + self->lost == 1 ||
        (self->added == 1 && self->lost == 1 && self->last == self->first + 1)) {
        return MC_CAUSE_STRAY;
    }
    return self->added == 0 && !self->has_right_one ? MC_CAUSE_DROPOUT : MC_CAUSE_BURST;
}

/* Whether a dropout takes whole sub-groups from the block's start or end, and nothing else. */
static bool is_whole_subgroups(const difference *self, const mc_iso5652_codes *found,
                               const uint8_t *wanted, size_t count, unsigned lane)
{
    const size_t first = self->first / ROWS;
    const size_t last = self->last / ROWS;
    const bool outer = (first == 0 && wanted[0] == MC_ISO5652_TERM_1) ||
                       (last == count - 1 && wanted[last] == MC_ISO5652_TERM_2);
    return outer && mc_iso5652_code_in(found[first], lane) == 0 &&
           mc_iso5652_code_in(found[last], lane) == 0;
}

/* For `tracks` that are alike, among the `wrong` ones of those that are `recorded`.
 * The wrong ones have so many `patterns`. */
static mc_cause cause_in_tracks(const difference *self, unsigned tracks, unsigned wrong,
                                unsigned recorded, unsigned patterns)
{
    const mc_cause cause = cause_in_one_track(self);
    if (mc_iso5652_count(tracks) < MC_ISO5652_QUORUM || cause == MC_CAUSE_DROPOUT) {
        return cause;
    }
    /* Over a few rows, noise leaves some tracks alike by chance. */
    const size_t rows = self->last - self->first + 1;
    const bool by_chance =
        patterns > MC_ISO5652_QUORUM
            ? rows <= ROWS
            : rows <= 3 && wrong != recorded && (wrong != tracks || cause == MC_CAUSE_STRAY);
    return by_chance ? MC_CAUSE_BURST : MC_CAUSE_NONE;
}

static unsigned like_first(const difference differences[MC_ISO5652_TRACKS], unsigned tracks)
{
    const uint64_t hash = differences[__builtin_ctz(tracks)].hash;
    unsigned alike = 0;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        alike |= (unsigned)(differences[lane].hash == hash) << lane;
    }
    return alike & tracks;
}

mc_iso5652_control_errors mc_iso5652_compare_controls(const mc_iso5652_block *block,
                                                      const mc_iso5652_codes *found,
                                                      const uint8_t *wanted, size_t count)
{
    const unsigned recorded = MC_ISO5652_ALL_TRACKS & ~block->silent_tracks;
    mc_iso5652_control_errors errors = {.count = 0};
    difference differences[MC_ISO5652_TRACKS];
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        differences[lane] = difference_of(found, wanted, count, lane);
        errors.tracks |= (unsigned)(differences[lane].hash != 0) << lane & recorded;
    }
    unsigned patterns = 0;
    for (unsigned left = errors.tracks; left != 0; left &= ~like_first(differences, left)) {
        patterns++;
    }
    unsigned unexplained = 0;
    for (unsigned left = errors.tracks; left != 0;) {
        const unsigned lane = (unsigned)__builtin_ctz(left);
        const difference *const self = &differences[lane];
        const unsigned tracks = like_first(differences, left);
        left &= ~tracks;
        const bool most = mc_iso5652_is_majority(mc_iso5652_count(tracks), recorded);
        mc_cause cause = cause_in_tracks(self, tracks, errors.tracks, recorded, patterns);
        const bool lacks_one = cause == MC_CAUSE_NONE && self->added == 0 && self->lost == 1;
        cause = lacks_one ? MC_CAUSE_STRAY : cause;
        unexplained |= cause == MC_CAUSE_NONE ? tracks : 0;
        const bool lacks = most && cause == MC_CAUSE_DROPOUT &&
                           is_whole_subgroups(self, found, wanted, count, lane);
        /* A writer may forget a TERM, a TERM and a SEC, or all, but not stop among the SYNCs. */
        const size_t lacking = count - self->left;
        const bool as_if_left_out = lacks && (lacking <= 2 || self->left <= 1);
        /* Damage to a track that goes on for some groups takes the control sub-groups with it. */
        const bool long_damage = block->track_errors[lane].groups > MC_ISO5652_BRIEF_GROUPS;
        if (long_damage && !most) {
            cause = self->left == 0 ? MC_CAUSE_TRACK : MC_CAUSE_BURST;
        }
        const size_t at = self->first / ROWS;
        errors.items[errors.count++] = (mc_iso5652_control_error){
            .departure = {as_if_left_out ? MC_CAUSE_STRAY : cause, tracks, (uint32_t)at, self->hash,
                          .odds = long_damage || self->left == 0 ? VAGUE_ODDS : EXACT_ODDS},
            .found = mc_iso5652_code_in(found[at], lane),
            .lacks_subgroups = lacks,
            .may_be_written = as_if_left_out || lacks_one};
    }
    errors.miswritten = mc_iso5652_is_majority(mc_iso5652_count(unexplained), recorded);
    return errors;
}
