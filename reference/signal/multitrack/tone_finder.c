/* Finds the highest tone of a track. */
#include "reference/signal/multitrack/tone_finder.h"

#include <math.h>

enum { TONE_CYCLES = 24 }; /* tuned: a preamble has 37, and noise does not keep time for so long */

static const double cycle_jitter =
    0.12; /* tuned: by which a cycle of a tone may differ from the rest */

static void note_cycle(mc_tone_finder *self, double cycle)
{
    const size_t last = MC_COUNT(self->shortest) - 1;
    size_t at = self->cycle_count <= last ? self->cycle_count : last;
    if (self->cycle_count++ > last && cycle >= self->shortest[last]) {
        return;
    }
    for (; at > 0 && self->shortest[at - 1] > cycle; at--) {
        self->shortest[at] = self->shortest[at - 1];
    }
    self->shortest[at] = cycle;
}

void mc_tone_finder_add(mc_tone_finder *self, double time, double amplitude)
{
    const double cycle = time - self->before;
    const bool first = self->before == 0;
    if (first) {
        self->first = self->before = time;
        return;
    }
    note_cycle(self, cycle);
    const double usual =
        self->even_cycles > 0 ? (self->before - self->even_since) / (double)self->even_cycles : 0;
    if (fabs(cycle - usual) > cycle_jitter * usual + self->resolution) {
        self->even_cycles = 0;
    }
    if (self->even_cycles == 0) {
        self->even_since = self->before;
        self->amplitude_sum = 0;
    }
    self->even_cycles++;
    self->amplitude_sum += amplitude;
    self->before = time;
    if (self->even_cycles < TONE_CYCLES) {
        return;
    }
    const mc_tone tone = {(time - self->even_since) / (double)(2 * self->even_cycles),
                          self->amplitude_sum / (double)self->even_cycles, self->even_cycles};
    const mc_tone *const best = &self->best;
    if (best->spacing == 0 || tone.spacing < (1 - MC_TONE_SAME_DENSITY) * best->spacing ||
        (tone.spacing < (1 + MC_TONE_SAME_DENSITY) * best->spacing && tone.cycles > best->cycles)) {
        self->best = tone;
    }
}
