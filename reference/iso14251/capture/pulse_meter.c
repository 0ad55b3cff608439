/* 9.6 and 9.9: single transitions that are displaced, weak or missing. */
#include "reference/iso14251/capture/meters.h"

#include "reference/base/bytes.h"

#include <math.h>

enum {
    TRACKS = MC_ISO14251_TRACKS,
    GROUP = 512,        /* transitions that give one measurement of bit shift */
    SOUND_REACH = 8,    /* tuned: transitions on each side that show whether one lies in damage */
    ZONE_ROWS = 2 * 64, /* 7.21.2: after its last missing pulse a zone lasts 64 transitions */
    MAX_ZONE_ROWS = 2 * 50 * MC_ISO14251_CELLS_PER_MM, /* 7.21.3; a longer one is a silent track */
    USUAL_TRANSITIONS = 25 * MC_ISO14251_CELLS_PER_MM, /* 7.21.1: about those of 25,4 mm */
    MAX_ZONES = 128                                    /* of a track in a piece; more are joined */
};

typedef struct zone_list {
    mc_iso14251_zone items[MAX_ZONES];
    size_t count;
} zone_list;

static inline bool is_missing(const mc_iso14251_track_clock *track, size_t at, float least)
{
    return (track->rows[at] - track->rows[(ptrdiff_t)at - 1] > 3) | (track->strengths[at] <= least);
}

static bool lies_in_damage(const mc_iso14251_track_clock *track, size_t at, float least)
{
    const size_t end = mc_min_size(track->count, at + SOUND_REACH);
    for (size_t i = at - mc_min_size(at, SOUND_REACH); i < end; i++) {
        const int32_t spacing = track->rows[i] - track->rows[(ptrdiff_t)i - 1];
        if (spacing < 1 || spacing > 2 || track->strengths[i] <= least) {
            return true;
        }
    }
    return false;
}

/* In rows, with the peak shift that the clock took off; 0 unless the transition starts a ONE. */
static inline float shift_of(const mc_iso14251_track_clock *track, size_t at)
{
    const float late =
        track->positions[at] - (float)track->rows[at] + track->peak_shift * track->weights[at];
    return (float)(track->rows[at + 1] - track->rows[at] == 2) * fabsf(late);
}

static void measure_shifts(mc_iso14251_meters *self, const mc_iso14251_track_clock *source,
                           unsigned number, float least)
{
    const mc_iso14251_track_clock track = *source;
    for (size_t first = 0; first + 1 < track.count; first += GROUP) {
        const size_t count = mc_min_size(GROUP, track.count - 1 - first);
        float shifts[GROUP];
#pragma omp simd
        for (size_t i = 0; i < count; i++) {
            shifts[i] = shift_of(&track, first + i);
        }
        float worst = 0;
        size_t at = 0;
        for (size_t i = 0; i < count; i++) {
            if (shifts[i] > worst && !lies_in_damage(&track, first + i, least)) {
                worst = shifts[i];
                at = first + i;
            }
        }
        if (!lies_in_damage(&track, at > 0 ? at : first, least)) {
            mc_iso14251_meters_put(self, (mc_iso14251_measurement){
                                             MC_ISO14251_BIT_SHIFT, mc_iso14251_track_bit(number),
                                             50 * worst, 0,
                                             track.items[at > 0 ? at : first].time * self->tick});
        }
    }
}

static void add_zone(zone_list *zones, double from, double to)
{
    mc_iso14251_zone *const last = zones->count > 0 ? &zones->items[zones->count - 1] : NULL;
    if (last && (from <= last->to || zones->count == MAX_ZONES)) {
        last->to = to;
    } else {
        zones->items[zones->count++] = (mc_iso14251_zone){from, to};
    }
}

static void find_zones(const mc_iso14251_track_clock *source, double row, float least,
                       zone_list *zones)
{
    const mc_iso14251_track_clock track = *source;
    unsigned missing = 0;
#pragma omp simd reduction(+ : missing)
    for (size_t i = 0; i < track.count; i++) {
        missing += is_missing(&track, i, least);
    }
    for (size_t i = 0; missing > 0 && i < track.count; i++) {
        const int32_t spacing = track.rows[i] - track.rows[(ptrdiff_t)i - 1];
        if (is_missing(&track, i, least) && spacing < MAX_ZONE_ROWS) {
            const double time = track.items[i].time;
            add_zone(zones, time - spacing * row, time + ZONE_ROWS * row);
        }
    }
}

/* 7.21.3: in either Half-Wrap, the odd tracks are one group and the even tracks another. The first
 * `old` zones of each list were held against each other with the last piece. */
static void find_coincidences(mc_iso14251_meters *self, const zone_list zones[TRACKS],
                              const size_t old[TRACKS])
{
    for (unsigned a = 0; a < TRACKS; a++) {
        for (unsigned b = a + 2; b < TRACKS; b += 2) {
            for (size_t i = 0, k = 0; i < zones[a].count && k < zones[b].count;) {
                const mc_iso14251_zone *const one = &zones[a].items[i];
                const mc_iso14251_zone *const other = &zones[b].items[k];
                const double from = fmax(one->from, other->from);
                const double length = fmin(one->to, other->to) - from;
                if (length > 0 && (i >= old[a] || k >= old[b])) {
                    mc_iso14251_meters_put(self,
                                           (mc_iso14251_measurement){
                                               MC_ISO14251_MISSING_PULSES,
                                               mc_iso14251_track_bit(a) | mc_iso14251_track_bit(b),
                                               length * self->tick, 0, from * self->tick});
                }
                ++*(one->to < other->to ? &i : &k);
            }
        }
    }
}

static void follow_strength(const mc_iso14251_track_clock *track, float *usual)
{
    const float *const strengths = track->strengths;
    float sum = 0;
#pragma omp simd reduction(+ : sum)
    for (size_t i = 0; i < track->count; i++) {
        sum += strengths[i];
    }
    const float weight = *usual > 0 ? USUAL_TRANSITIONS : 0;
    *usual = track->count > 0 ? (*usual * weight + sum) / (weight + (float)track->count) : *usual;
}

void mc_iso14251_measure_pulses(mc_iso14251_meters *self, const mc_iso14251_clock *clock)
{
    zone_list zones[TRACKS];
    size_t old[TRACKS];
    for (unsigned i = 0; i < TRACKS; i++) {
        const mc_iso14251_track_clock *const track = &clock->tracks[i];
        follow_strength(track, &self->usual_strength[i]);
        const float least = MC_ISO14251_MISSING_SHARE * self->usual_strength[i];
        measure_shifts(self, track, i, least);
        zones[i].items[0] = self->zones[i];
        zones[i].count = old[i] = self->zones[i].to > 0;
        if (!self->is_logic) {
            find_zones(track, clock->unit / clock->usual_rate, least, &zones[i]);
        }
        old[i] &= zones[i].items[0].to == self->zones[i].to;
        self->zones[i] = zones[i].items[zones[i].count - (zones[i].count > 0)];
    }
    find_coincidences(self, zones, old);
}
