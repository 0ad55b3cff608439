/* The last resort for a field that does not verify: an interval that lies between two lengths of
 * the code may belong to either. In FM the standard's own ranges overlap (4.5.1.2, 4.5.1.3).
 *
 * Only a few choices are tried, and one is taken only if it gives the right EDC and breaks no
 * coding rule, so chance will hardly pass a wrong one. The interval is still measured as it is. */
#include "reference/iso7065/reading.h"

#include <math.h>

enum { MAX_DOUBTS = 4, MAX_FIELDS = 256, SLACK = 4 * MAX_DOUBTS };

static const double min_doubt = 0.08; /* windows from a whole number */

typedef struct doubt {
    size_t at;
    double distance;
    uint16_t usual, other;
} doubt;

/* The transitions of a field, from the last one before its content. */
typedef struct stretch {
    mc_clock_place first;
    size_t count;
    uint16_t *steps;
    doubt doubts[MAX_DOUBTS]; /* the greatest first */
    size_t doubt_count;
} stretch;

static void note_doubt(stretch *self, doubt added)
{
    size_t at = mc_min_size(self->doubt_count, MAX_DOUBTS - 1);
    if (self->doubt_count == MAX_DOUBTS && self->doubts[at].distance >= added.distance) {
        return;
    }
    self->doubt_count = at + 1;
    for (; at > 0 && self->doubts[at - 1].distance < added.distance; at--) {
        self->doubts[at] = self->doubts[at - 1];
    }
    self->doubts[at] = added;
}

/* Gives each interval the nearest length of the code, by the field's own mean window. */
static void measure(const mc_iso7065_reading *reading, stretch *self)
{
    const uint32_t *const times = reading->flux->times + self->first.transition;
    const double least = mc_shortest_windows(reading->windows.modulation);
    size_t windows = 0;
    for (size_t i = 1; i < self->count; i++) {
        windows += reading->clocked.steps[self->first.transition + i];
    }
    const double per_tick = (double)windows / fmax(times[self->count - 1] - times[0], 1);
    for (size_t i = 1; i < self->count; i++) {
        const double length = (times[i] - times[i - 1]) * per_tick;
        const double step = fmin(fmax(rint(length), least), 2 * least);
        const double other = length > step ? step + 1 : step - 1;
        self->steps[i] = (uint16_t)step;
        if (other >= least && other <= 2 * least && fabs(length - step) >= min_doubt) {
            note_doubt(self, (doubt){i, fabs(length - step), (uint16_t)step, (uint16_t)other});
        }
    }
}

static bool verifies(mc_iso7065_reading *reading, const mc_iso7065_field *field,
                     const stretch *self, uint8_t *data)
{
    mc_bits *const bits = &reading->bits;
    const size_t at = field->mark + MC_ISO7065_BYTE - self->first.window;
    const size_t size = (size_t)field->size + MC_ISO7065_EDC_SIZE;
    mc_bits_truncate(bits, 0);
    mc_bits_push(bits, 1, 1);
    for (size_t i = 1; i < self->count; i++) {
        mc_bits_push(bits, 1, self->steps[i]);
    }
    const mc_iso7065_windows windows = {bits, reading->windows.modulation, reading->windows.crc};
    return at + size * MC_ISO7065_BYTE <= bits->count &&
           mc_iso7065_read_bytes(&windows, at, data, size) == 0 &&
           mc_be16(data + field->size) ==
               mc_iso7065_edc(windows.crc, field->syncs, field->byte, data, field->size);
}

static bool try_choices(mc_iso7065_reading *reading, const mc_iso7065_field *field, stretch *self,
                        uint8_t *data)
{
    measure(reading, self);
    for (unsigned choice = 0; choice < 1U << self->doubt_count; choice++) {
        for (size_t i = 0; i < self->doubt_count; i++) {
            const doubt *const each = &self->doubts[i];
            self->steps[each->at] = (choice >> i & 1) != 0 ? each->other : each->usual;
        }
        if (verifies(reading, field, self, data)) {
            return true;
        }
    }
    return false;
}

static bool settle(mc_iso7065_reading *reading, const mc_iso7065_field *field, mc_error *error)
{
    mc_clocked *const clocked = &reading->clocked;
    stretch self = {.first = mc_clock_find(clocked, field->mark + MC_ISO7065_BYTE / 2)};
    const size_t last = mc_clock_find(clocked, field->end + SLACK).transition;
    if (self.first.window >= field->mark + MC_ISO7065_BYTE || last <= self.first.transition) {
        return false;
    }
    self.count = last + 1 - self.first.transition;
    self.steps = mc_allocate(self.count, sizeof *self.steps, error);
    uint8_t *const data = mc_allocate((size_t)field->size + MC_ISO7065_EDC_SIZE, 1, error);
    const bool settled = self.steps && data &&
                         mc_bits_reserve(&reading->bits, 4 * self.count, error) &&
                         try_choices(reading, field, &self, data);
    if (settled) {
        memcpy(clocked->steps + self.first.transition + 1, self.steps + 1,
               (self.count - 1) * sizeof *self.steps);
    }
    free(self.steps);
    free(data);
    return settled;
}

bool mc_iso7065_settle_doubts(mc_iso7065_reading *reading, mc_error *error)
{
    bool settled = false;
    size_t tried = 0;
    for (size_t i = 0; i < reading->fields.count && tried < MAX_FIELDS; i++) {
        const mc_iso7065_field *const field = &reading->fields.items[i];
        if (field->size > 0 && !mc_iso7065_field_good(field)) {
            settled |= settle(reading, field, error);
            tried++;
        }
    }
    return settled && !mc_failed(error);
}
