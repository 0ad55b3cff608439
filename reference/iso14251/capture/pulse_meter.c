/* 9.6 and 9.9: single transitions that are displaced, weak or missing. */
#include "reference/iso14251/capture/meters.h"

#include "reference/base/bytes.h"

#include <math.h>

enum {
    TRACKS = MC_ISO14251_TRACKS,
    SOUND_REACH = 8,      /* tuned: transitions on each side that show whether one lies in damage */
    FADE_TRANSITIONS = 4, /* tuned: fewer weak ones in a row may be the small lobes of a ZERO */
    ZONE_ROWS = 2 * 64,   /* 7.21.2: after its last missing pulse a zone lasts 64 transitions */
    MAX_ZONE_ROWS = 2 * 50 * MC_ISO14251_CELLS_PER_MM, /* 7.21.3; a longer one is a silent track */
    USUAL_TRANSITIONS = 25 * MC_ISO14251_CELLS_PER_MM, /* 7.21.1: about those of 25,4 mm */
    MAX_ZONES = 128                                    /* of a track in a piece; more are joined */
};

typedef struct zone_list {
    mc_iso14251_zone items[MAX_ZONES];
    size_t count;
} zone_list;

static bool lies_in_damage(const mc_iso14251_track_clock *track, size_t at, float least)
{
    const size_t end = mc_min_size(track->count, at + SOUND_REACH);
    for (size_t i = at - mc_min_size(at, SOUND_REACH); i < end; i++) {
        const int32_t spacing = track->rows[i] - track->rows[(ptrdiff_t)i - 1];
        if (spacing < 1 || spacing > 2 || track->items[i].strength <= least) {
            return true;
        }
    }
    return false;
}

/* Of four transitions, in rows, with the peak shift that the clock took off. It is 0 for one that
 * starts no ONE, or lies past `end`. */
static inline mc_floats shifts_at(const mc_iso14251_track_clock *track, float peak_shift, size_t at,
                                  size_t end)
{
    const mc_ints rows = mc_ints_at(track->rows + at);
    const mc_floats late = mc_floats_at(track->positions + at) -
                           __builtin_convertvector(rows, mc_floats) +
                           peak_shift * mc_floats_at(track->weights + at);
    return mc_floats_where(mc_first_of_quad(end - at) &
                               (mc_ints_at(track->rows + at + 1) == rows + 2),
                           mc_floats_abs(late));
}

/* Gives the greatest shift in the piece that lies in no damage. */
MC_ALSO_FOR_AVX2 static void measure_shifts(mc_iso14251_meters *self,
                                            const mc_iso14251_clock *clock, unsigned number,
                                            float least)
{
    const mc_iso14251_track_clock *const track = &clock->tracks[number];
    mc_floats worst = mc_floats_of(-1);
    size_t place = 0;
    for (size_t slice = 0, first = 0; slice < clock->slice_count && first + 1 < track->count;
         slice++) {
        const float peak_shift = clock->slices[slice].peak_shifts[number];
        const size_t end = mc_min_size(clock->slices[slice].ends[number], track->count - 1);
        for (size_t at = first; at < end; at += MC_QUAD) {
            const mc_floats shifts = shifts_at(track, peak_shift, at, end);
            for (size_t i = 0; mc_any_true(shifts > worst) && i < mc_min_size(MC_QUAD, end - at);
                 i++) {
                if (shifts[i] > worst[0] && !lies_in_damage(track, at + i, least)) {
                    worst = mc_floats_of(shifts[i]);
                    place = at + i;
                }
            }
        }
        first = end;
    }
    if (worst[0] >= 0) {
        mc_iso14251_meters_put(self, (mc_iso14251_measurement){
                                         MC_ISO14251_BIT_SHIFT, mc_iso14251_track_bit(number),
                                         50 * worst[0], 0, track->items[place].time * self->tick});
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

static void find_zones(const mc_iso14251_track_clock *track, double row, float least,
                       zone_list *zones)
{
    const bool has_missing = track->violations > 0 || track->min_strength <= least;
    for (size_t i = 0, weak = 0; has_missing && i < track->count; i++) {
        weak = track->items[i].strength <= least ? weak + 1 : 0;
        const int32_t spacing = track->rows[i] - track->rows[(ptrdiff_t)i - 1];
        if ((spacing > 2 || weak >= FADE_TRANSITIONS) && spacing < MAX_ZONE_ROWS) {
            const double time = track->items[i].time;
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
    const float weight = *usual > 0 ? USUAL_TRANSITIONS : 0;
    *usual = track->count > 0
                 ? (*usual * weight + track->strength_sum) / (weight + (float)track->count)
                 : *usual;
}

void mc_iso14251_measure_pulses(mc_iso14251_meters *self, const mc_iso14251_clock *clock)
{
    zone_list zones[TRACKS];
    size_t old[TRACKS];
    for (unsigned i = 0; i < TRACKS; i++) {
        const mc_iso14251_track_clock *const track = &clock->tracks[i];
        follow_strength(track, &self->usual_strength[i]);
        const float least = MC_ISO14251_MISSING_SHARE * self->usual_strength[i];
        measure_shifts(self, clock, i, least);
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
