/* Tries the other length for the few intervals of a field that lie nearest to half way. */
#include "reference/floppy/diagnose/marginal_intervals.h"

#include <math.h>

enum { MAX_MARGINALS = 4, MAX_FIELDS = 256, SLACK = 4 * MAX_MARGINALS };

/* Windows from a whole number. Chosen by trial on generated recordings. */
static const double min_distance = 0.08;

typedef struct marginal {
    size_t at;
    double distance;
    uint16_t usual, other;
} marginal;

/* The transitions of a field, from the last one before its content. */
typedef struct field_intervals {
    mc_pll_position first;
    size_t count;
    uint16_t *steps;
    marginal marginals[MAX_MARGINALS]; /* the greatest first */
    size_t marginal_count;
} field_intervals;

static void note_marginal(field_intervals *self, marginal added)
{
    size_t at = mc_min_size(self->marginal_count, MAX_MARGINALS - 1);
    if (self->marginal_count == MAX_MARGINALS && self->marginals[at].distance >= added.distance) {
        return;
    }
    self->marginal_count = at + 1;
    for (; at > 0 && self->marginals[at - 1].distance < added.distance; at--) {
        self->marginals[at] = self->marginals[at - 1];
    }
    self->marginals[at] = added;
}

/* A length half way between two steps goes to the even one. */
static double nearest_step(double length, double least)
{
    return least == 1 ? 1 + (length >= 1.5) : 2 + (length > 2.5) + (length >= 3.5);
}

/* Gives each interval the nearest length of the code, by the field's own mean window. */
static void measure(const mc_floppy_decoded_track *decoded, field_intervals *self)
{
    const uint32_t *const times = decoded->flux->times + self->first.transition;
    const double least = mc_shortest_windows(decoded->windows.modulation);
    size_t windows = 0;
    for (size_t i = 1; i < self->count; i++) {
        windows += decoded->clocked.steps[self->first.transition + i];
    }
    const double per_tick = (double)windows / fmax(times[self->count - 1] - times[0], 1);
    double wanted = min_distance; /* of one that may be among the greatest */
    for (size_t i = 1; i < self->count; i++) {
        const double length = (times[i] - times[i - 1]) * per_tick;
        const double step = nearest_step(length, least);
        const double other = step - 1 + 2 * (length > step);
        self->steps[i] = (uint16_t)step;
        if (fabs(length - step) >= wanted && other >= least && other <= 2 * least) {
            note_marginal(self,
                          (marginal){i, fabs(length - step), (uint16_t)step, (uint16_t)other});
            wanted = fmax(self->marginals[MAX_MARGINALS - 1].distance, min_distance);
        }
    }
}

static bool verifies(mc_floppy_decoded_track *decoded, const mc_floppy_field *field,
                     const field_intervals *self, uint8_t *data)
{
    enum { AT_ONCE = MC_BITS_WORD / 4 }; /* steps, of which none has over four windows */
    mc_bits *const bits = &decoded->bits;
    const size_t at = field->mark + MC_FLOPPY_BYTE - self->first.window;
    const size_t size = (size_t)field->size + MC_FLOPPY_EDC_SIZE;
    mc_bits_truncate(bits, 0);
    mc_bits_push(bits, 1, 1);
    for (size_t first = 1; first < self->count; first += AT_ONCE) {
        uint64_t word = 0;
        unsigned length = 0;
        for (size_t i = first; i < mc_min_size(first + AT_ONCE, self->count); i++) {
            word = word << self->steps[i] | 1;
            length += self->steps[i];
        }
        mc_bits_push(bits, word, length);
    }
    decoded->work += self->count / 2;
    mc_floppy_windows windows = decoded->windows;
    windows.bits = bits;
    return at + size * MC_FLOPPY_BYTE <= bits->count &&
           mc_floppy_read_bytes(&windows, at, data, size) == 0 &&
           mc_be16(data + field->size) ==
               mc_floppy_edc(windows.crc, field->syncs, field->byte, data, field->size);
}

static bool try_choices(mc_floppy_decoded_track *decoded, const mc_floppy_field *field,
                        field_intervals *self, uint8_t *data)
{
    measure(decoded, self);
    decoded->work += 2 * self->count;
    for (unsigned choice = 0; choice < 1U << self->marginal_count; choice++) {
        for (size_t i = 0; i < self->marginal_count; i++) {
            const marginal *const each = &self->marginals[i];
            self->steps[each->at] = (choice >> i & 1) != 0 ? each->other : each->usual;
        }
        if (verifies(decoded, field, self, data)) {
            return true;
        }
    }
    return false;
}

static bool resolve(mc_floppy_decoded_track *decoded, const mc_floppy_field *field, mc_error *error)
{
    mc_pll_output *const clocked = &decoded->clocked;
    field_intervals self = {.first = mc_pll_find(clocked, field->mark + MC_FLOPPY_BYTE / 2)};
    const size_t last = mc_pll_find(clocked, field->end + SLACK).transition;
    if (self.first.window >= field->mark + MC_FLOPPY_BYTE || last <= self.first.transition) {
        return false;
    }
    self.count = last + 1 - self.first.transition;
    self.steps = mc_allocate(self.count, sizeof *self.steps, error);
    uint8_t *const data = mc_allocate((size_t)field->size + MC_FLOPPY_EDC_SIZE, 1, error);
    const bool resolved = self.steps && data &&
                          mc_bits_reserve(&decoded->bits, 4 * self.count, error) &&
                          try_choices(decoded, field, &self, data);
    if (resolved) {
        memcpy(clocked->steps + self.first.transition + 1, self.steps + 1,
               (self.count - 1) * sizeof *self.steps);
    }
    free(self.steps);
    free(data);
    return resolved;
}

bool mc_floppy_resolve_marginal_intervals(mc_floppy_decoded_track *decoded, mc_error *error)
{
    bool resolved = false;
    size_t tried = 0;
    for (size_t i = 0; i < decoded->fields.count && tried < MAX_FIELDS; i++) {
        const mc_floppy_field *const field = &decoded->fields.items[i];
        if (field->size > 0 && !field->rx02 && !mc_floppy_field_good(field)) {
            resolved |= resolve(decoded, field, error);
            tried++;
        }
    }
    return resolved && !mc_failed(error);
}
