/* Gathers the sightings of several turns into sectors, and takes the best reading of each. */
#include "reference/iso7065/reading.h"

#include <math.h>

/* How far, in turns, a sector may seem to move from one turn to the next: when its address says
 * that it is the same, and when only its place can. */
static const double named_play = 0.1;
static const double unnamed_play = 0.012;

typedef struct gathering {
    mc_iso7065_reading *reading;
    size_t count;
} gathering;

static mc_address address_of(const mc_iso7065_reading *reading, const mc_iso7065_sighting *sighting)
{
    return mc_iso7065_address_of(&reading->fields, sighting->identifier);
}

static mc_iso7065_sighting sighting_at(const mc_iso7065_reading *reading, size_t at)
{
    const mc_iso7065_field *const field = &reading->fields.items[at];
    const mc_iso7065_field *const end = reading->fields.items + reading->fields.count;
    mc_iso7065_sighting sighting = {.identifier = field,
                                    .time = mc_clock_time(&reading->clocked, field->mark)};
    const mc_iso7065_field *next = field + 1;
    if (at > 0 && field[-1].kind == MC_ISO7065_FIELD_INDEX) {
        sighting.index_mark = field - 1;
    }
    if (next < end && next->kind == MC_ISO7065_FIELD_BLOCK) {
        sighting.block = next++;
    }
    if (next < end && next->kind == MC_ISO7065_FIELD_IDENTIFIER && !next->cut) {
        sighting.next = next;
    }
    return sighting;
}

/* Without a known turn the capture is shorter than one, and its own length serves. */
static double angle_of(const mc_iso7065_reading *reading, double time)
{
    return reading->turns.count > 0 ? mc_iso7065_angle_at(&reading->turns, time)
                                    : time / (reading->flux->end + 1.0);
}

static bool seen_in_this_turn(const mc_iso7065_sightings *sector, double time, double turn)
{
    for (size_t i = 0; i < sector->count; i++) {
        if (turn == 0 || fabs(sector->items[i].time - time) < turn / 2) {
            return true;
        }
    }
    return false;
}

static mc_iso7065_sightings *find_namesake(const gathering *self, mc_address address)
{
    for (size_t i = 0; i < self->count; i++) {
        mc_iso7065_sightings *const sector = &self->reading->sightings[i];
        if (mc_same_address(address, address_of(self->reading, &sector->items[0]))) {
            return sector;
        }
    }
    return NULL;
}

static void place(gathering *self, const mc_iso7065_sighting *sighting)
{
    mc_iso7065_reading *const reading = self->reading;
    const double angle = angle_of(reading, sighting->time);
    const mc_address address = address_of(reading, sighting);
    const bool good = mc_iso7065_field_good(sighting->identifier);
    mc_iso7065_sightings *nearest = NULL;
    double least = 1;
    for (size_t i = 0; i < self->count; i++) {
        mc_iso7065_sightings *const sector = &reading->sightings[i];
        const double apart = 0.5 - fabs(0.5 - fabs(angle - sector->angle));
        const bool named = mc_same_address(address, address_of(reading, &sector->items[0]));
        const bool alike = mc_iso7065_marks_bad(address, true); /* all on the track are */
        const double play = named && !alike ? named_play : named || !good ? unnamed_play : 0;
        if (apart < play && apart < least &&
            !seen_in_this_turn(sector, sighting->time, reading->turns.length)) {
            nearest = sector;
            least = apart;
        }
    }
    /* A fragment may be the start of a turn or its end, so its angles add no sector to a track. */
    if (!nearest && mc_iso7065_in_fragment(&reading->turns, sighting->time)) {
        nearest = find_namesake(self, address);
        if (!good || (nearest && mc_iso7065_marks_bad(address, true))) {
            return;
        }
    }
    if (!nearest && self->count < MC_TRACK_MAX_SECTORS) {
        nearest = &reading->sightings[self->count++];
        nearest->count = 0;
        nearest->angle = angle;
    }
    if (nearest && nearest->count < MC_ISO7065_MAX_SIGHTINGS) {
        nearest->items[nearest->count++] = *sighting;
    }
}

/* An identifier that never verifies, and that most turns do not show, was made by noise. */
static void drop_phantoms(gathering *self)
{
    mc_iso7065_sightings *const sectors = self->reading->sightings;
    size_t kept = 0;
    for (size_t i = 0; i < self->count; i++) {
        if (mc_iso7065_field_good(sectors[i].items[0].identifier) ||
            2 * sectors[i].count > self->reading->turns.whole) {
            sectors[kept++] = sectors[i];
        }
    }
    self->count = kept;
}

static int by_angle(const void *a, const void *b)
{
    const double first = ((const mc_iso7065_sightings *)a)->angle;
    const double second = ((const mc_iso7065_sightings *)b)->angle;
    return (first > second) - (first < second);
}

static bool follows_index_mark(const mc_iso7065_sightings *sector)
{
    size_t marked = 0;
    for (size_t i = 0; i < sector->count; i++) {
        marked += sector->items[i].index_mark != NULL;
    }
    return marked > 0;
}

/* The track starts at its index mark. Failing that it starts at the index, and failing that
 * after the longest stretch without an identifier. */
static void put_in_order(gathering *self)
{
    mc_iso7065_reading *const reading = self->reading;
    mc_iso7065_sightings *const sectors = reading->sightings;
    qsort(sectors, self->count, sizeof *sectors, by_angle);
    const bool guess = !reading->turns.cued && reading->turns.count > 0;
    double origin = 0;
    double longest = 0;
    for (size_t i = 0; i < self->count && !reading->from_index_mark; i++) {
        const double before = i > 0 ? sectors[i - 1].angle : sectors[self->count - 1].angle - 1;
        reading->from_index_mark = follows_index_mark(&sectors[i]);
        if (reading->from_index_mark || (guess && sectors[i].angle - before > longest)) {
            origin = sectors[i].angle;
            longest = origin - before;
        }
    }
    for (size_t i = 0; i < self->count; i++) {
        sectors[i].angle += sectors[i].angle < origin ? 1 : 0;
    }
    qsort(sectors, self->count, sizeof *sectors, by_angle);
}

static mc_sector_data data_of(const mc_iso7065_reading *reading, const mc_iso7065_sighting *seen)
{
    if (seen->block && !seen->block->cut) {
        return mc_iso7065_field_good(seen->block) ? MC_DATA_GOOD : MC_DATA_BAD;
    }
    const size_t reach = seen->identifier->end + (size_t)MC_ISO7065_REACH * MC_ISO7065_BYTE;
    return seen->block || reach > reading->clocked.windows.count ? MC_DATA_UNSEEN : MC_DATA_ABSENT;
}

static bool list_sector(mc_iso7065_reading *reading, const mc_iso7065_sightings *sightings,
                        mc_error *error)
{
    const mc_iso7065_sighting *best = &sightings->items[0];
    for (size_t i = 1; i < sightings->count; i++) {
        const mc_iso7065_sighting *const other = &sightings->items[i];
        best = data_of(reading, other) < data_of(reading, best) ? other : best;
    }
    mc_sector sector = {.address = address_of(reading, &sightings->items[0]),
                        .modulation = reading->windows.modulation,
                        .bad_identifier = !mc_iso7065_field_good(sightings->items[0].identifier),
                        .data = data_of(reading, best)};
    const mc_iso7065_field *const block = best->block;
    if (block) {
        sector.deleted = block->byte == MC_ISO7065_DELETED_MARK;
        sector.size = block->size;
    }
    uint8_t *const room = mc_track_add(&reading->found, &sector, error);
    if (room && block) {
        memcpy(room, reading->fields.bytes.data + block->offset, block->size);
    }
    return room != NULL;
}

bool mc_iso7065_gather(mc_iso7065_reading *reading, double from, double end, mc_error *error)
{
    gathering self = {reading, 0};
    /* Those that verify go first, so a sector's first sighting has its best identifier. Of either
     * kind, those in whole turns go before those in fragments. */
    for (unsigned round = 0; round < 4; round++) {
        for (size_t i = 0; i < reading->fields.count; i++) {
            const mc_iso7065_field *const field = &reading->fields.items[i];
            if (field->kind != MC_ISO7065_FIELD_IDENTIFIER || field->cut ||
                mc_iso7065_field_good(field) != (round < 2)) {
                continue;
            }
            const mc_iso7065_sighting sighting = sighting_at(reading, i);
            if (sighting.time >= from && sighting.time < end &&
                mc_iso7065_in_fragment(&reading->turns, sighting.time) == (round % 2 == 1)) {
                place(&self, &sighting);
            }
        }
    }
    drop_phantoms(&self);
    put_in_order(&self);
    for (size_t i = 0; i < self.count; i++) {
        if (!list_sector(reading, &reading->sightings[i], error)) {
            return false;
        }
    }
    return true;
}
