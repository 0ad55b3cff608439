/* ISO/IEC 14251, 9.3.2 to 9.9: the bit cell, the peaks and their amplitude, from a capture. */
#include "validator/iso14251/signal_checks.h"

#include "reference/base/io/spool.h"
#include "reference/base/memory.h"
#include "reference/signal/cells/lanes.h"

#include <math.h>

enum {
    TRACKS = MC_ISO14251_TRACKS,
    SPOOL_MEMORY = 1 << 20,
    MAX_ZONES = 4096 /* that wait for their block; of more, the oldest go */
};

/* Values in a row that lie outside a rule's limits give one finding, with the worst of them. */
typedef struct excursion {
    bool open;
    double excess; /* of `worst` over its limit, less the uncertainty */
    mc_iso14251_measurement worst;
} excursion;

struct mc_iso14251_signal_checks {
    mc_judge *judge;
    mc_iso14251_signal *signal;
    const mc_iso14251_capture *capture;
    mc_iso14251_signal_observer observer;
    double reference; /* volts from peak to peak, or 0 */
    mc_check *checks[MC_ISO14251_QUANTITIES];
    excursion excursions[MC_ISO14251_QUANTITIES][TRACKS];
    uint32_t measured[MC_ISO14251_QUANTITIES];      /* tracks */
    double speed_percent, mean_percent, gain_share; /* allowances, from the catalogue */
    mc_iso14251_measurement zones[MAX_ZONES];
    uint64_t zone_count;
    mc_spool *waiting; /* measurements, until the recording is recognised; then NULL */
    mc_error error;
};

static void end_excursion(mc_iso14251_signal_checks *self, excursion *run)
{
    const mc_iso14251_measurement *const worst = &run->worst;
    if (!run->open) {
        return;
    }
    run->open = false;
    mc_check *const check = self->checks[worst->quantity];
    char where[MC_TEXT_SIZE] = "";
    if (worst->tracks) {
        mc_format(where, sizeof where, "%s at ", MC_LANES_TEXT(worst->tracks, TRACKS));
    }
    mc_append(where, sizeof where, "%.6f s", worst->seconds);
    if (worst->quantity == MC_ISO14251_BIT_SHIFT) {
        mc_warn(check, where, MC_TEXT("%g %% in the data", worst->value),
                MC_TEXT("at most %g %% in the test of annex D", mc_limit(check, "max")));
    } else {
        mc_measure_missed(check, worst->value, worst->uncertainty, where);
    }
}

/* Turns a measurement into the rule's unit, and adds what the meter cannot know to its uncertainty.
 */
static mc_iso14251_measurement in_terms_of_rule(const mc_iso14251_signal_checks *self,
                                                mc_iso14251_measurement item)
{
    switch (item.quantity) {
    case MC_ISO14251_SHORT_TERM:
        item.uncertainty += self->capture->speed_stated ? self->speed_percent : self->mean_percent;
        break;
    case MC_ISO14251_AMPLITUDE:
        item.uncertainty =
            100 * (item.uncertainty + self->gain_share * item.value) / self->reference;
        item.value = 100 * item.value / self->reference;
        break;
    default:
        break;
    }
    item.value = rint(item.value * 100) / 100;
    return item;
}

static void see_measurement(void *state, const mc_iso14251_measurement *measurement)
{
    mc_iso14251_signal_checks *const self = state;
    if (self->waiting) {
        (void)mc_spool_write(self->waiting, measurement, sizeof *measurement, &self->error);
        return;
    }
    if (measurement->quantity == MC_ISO14251_MISSING_PULSES) {
        self->zones[self->zone_count++ % MAX_ZONES] = *measurement;
        return;
    }
    const mc_iso14251_measurement item = in_terms_of_rule(self, *measurement);
    mc_check *const check = self->checks[item.quantity];
    excursion *const run =
        &self->excursions[item.quantity][item.tracks ? __builtin_ctz(item.tracks) : 0];
    self->measured[item.quantity] |= item.tracks;
    if (mc_measure_passes(check, item.value)) {
        end_excursion(self, run);
        return;
    }
    const double max = mc_limit(check, "max");
    const double beyond = item.value > max ? item.value - max : mc_limit(check, "min") - item.value;
    const double excess = beyond - item.uncertainty;
    if (!run->open || excess > run->excess) {
        *run = (excursion){true, excess, item};
    }
}

mc_iso14251_signal_checks *mc_iso14251_signal_checks_open(mc_judge *judge, mc_input *input,
                                                          mc_error *error)
{
    mc_iso14251_signal_checks *const self = mc_allocate(1, sizeof *self, error);
    if (!self) {
        return NULL;
    }
    mc_check **const checks = self->checks;
    self->judge = judge;
    checks[MC_ISO14251_SHORT_TERM] = mc_check_of(judge, "iso14251:9.3.2:short-term");
    checks[MC_ISO14251_RATE_OF_CHANGE] = mc_check_of(judge, "iso14251:9.4:rate-of-change");
    checks[MC_ISO14251_PEAK_POSITION] = mc_check_of(judge, "iso14251:9.5:peak-position");
    checks[MC_ISO14251_BIT_SHIFT] = mc_check_of(judge, "iso14251:9.6:bit-shift");
    checks[MC_ISO14251_AMPLITUDE] = mc_check_of(judge, "iso14251:9.8:amplitude");
    checks[MC_ISO14251_MISSING_PULSES] = mc_check_of(judge, "iso14251:9.9:missing-pulse-zones");
    mc_check *const long_term = mc_check_of(judge, "iso14251:9.3.1:long-term");
    self->reference = mc_setting_number(input->context, "reference-amplitude", 0);
    self->speed_percent = mc_limit(long_term, "speed");
    self->mean_percent = mc_limit(long_term, "max");
    self->gain_share = mc_limit(checks[MC_ISO14251_AMPLITUDE], "gain") / 100;
    const mc_iso14251_meter_plan plan = {
        (unsigned)mc_limit_integer(checks[MC_ISO14251_SHORT_TERM], "cells"),
        (unsigned)mc_limit_integer(checks[MC_ISO14251_RATE_OF_CHANGE], "cells"),
        self->reference > 0
            ? (unsigned)mc_limit_integer(checks[MC_ISO14251_AMPLITUDE], "transitions")
            : 0};
    self->observer = (mc_iso14251_signal_observer){plan, self, see_measurement};
    self->waiting = mc_spool_create(SPOOL_MEMORY, error);
    self->signal = self->waiting ? mc_iso14251_signal_open(input, &self->observer, error) : NULL;
    if (!self->signal) {
        mc_iso14251_signal_checks_close(self);
        return NULL;
    }
    self->capture = mc_iso14251_signal_capture(self->signal);
    return self;
}

mc_iso14251_signal *mc_iso14251_signal_checks_signal(mc_iso14251_signal_checks *self)
{
    return self->signal;
}

void mc_iso14251_signal_checks_recognise(mc_iso14251_signal_checks *self)
{
    mc_spool *const waiting = self->waiting;
    self->waiting = NULL;
    mc_iso14251_measurement item;
    while (waiting && mc_spool_read(waiting, &item, sizeof item, &self->error) == sizeof item) {
        see_measurement(self, &item);
    }
    mc_spool_close(waiting);
}

/* 9.9. A zone is defined on a test tone and a test head (7.21), so on data a miss only warns. */
void mc_iso14251_signal_checks_block(mc_iso14251_signal_checks *self,
                                     const mc_iso14251_element *block, const char *where)
{
    mc_iso14251_moment start;
    mc_iso14251_moment end;
    if (self->capture->waveform == MC_ISO14251_LOGIC ||
        !mc_iso14251_signal_moment(self->signal, block->pass, block->start_nm, &start) ||
        !mc_iso14251_signal_moment(self->signal, block->pass, block->end_nm, &end)) {
        return;
    }
    uint32_t tracks = 0;
    for (size_t i = 0; i < self->zone_count && i < MAX_ZONES; i++) {
        const mc_iso14251_measurement *const zone = &self->zones[i];
        tracks |= zone->seconds < end.seconds && zone->seconds + zone->value > start.seconds
                      ? zone->tracks
                      : 0;
    }
    mc_check *const check = self->checks[MC_ISO14251_MISSING_PULSES];
    mc_not_assessed(check,
                    "missing pulses were sought in the data, and not in the test tone of 7.21");
    if (tracks) {
        mc_warn(check, where,
                MC_TEXT("missing pulses at one time on %s", MC_LANES_TEXT(tracks, TRACKS)),
                "an Erase Gap where two odd or two even tracks have them");
    } else {
        mc_pass(check);
    }
}

static void explain_amplitudes(const mc_iso14251_signal_checks *self)
{
    mc_check *const check = self->checks[MC_ISO14251_AMPLITUDE];
    const uint32_t lacking = MC_ISO14251_ALL_TRACKS & ~self->measured[MC_ISO14251_AMPLITUDE];
    if (self->capture->waveform == MC_ISO14251_LOGIC) {
        mc_not_assessed(check, "logic levels show no amplitudes");
        mc_not_assessed(self->checks[MC_ISO14251_MISSING_PULSES],
                        "logic levels show no amplitudes");
    } else if (self->reference == 0) {
        mc_not_assessed(
            check,
            "needs the Standard Reference Amplitude; give it with --set reference-amplitude=VOLTS");
    } else if (lacking) {
        mc_not_assessed(check, MC_TEXT("needs %u transitions in runs of ONEs on %s",
                                       self->observer.plan.amplitude_transitions,
                                       MC_LANES_TEXT(lacking, TRACKS)));
    }
}

static void describe(const mc_iso14251_signal_checks *self)
{
    static const char *const waveforms[] = {"peaks", "zero crossings", "logic edges"};
    const mc_iso14251_capture *const capture = self->capture;
    const double nominal_speed = mc_iso14251_row_seconds(1) / (capture->cell_seconds / 2);
    mc_note_fact(self->judge, "transitions", "%s", waveforms[capture->waveform]);
    mc_note_fact(self->judge, "bit cell", "%.0f ns, which is nominal at %.1f in/s",
                 capture->cell_seconds * 1e9, nominal_speed);
    if (!capture->speed_stated) {
        mc_remark(
            self->judge,
            "the tape's speed is not known, so no length can pass; give it with --set speed-ips=N");
    } else if (!capture->lengths_known) {
        mc_remark(self->judge,
                  "the stated speed is far from the %.1f in/s that the bit cell suggests, so no "
                  "length can pass; speed-ips is in inches a second",
                  nominal_speed);
    }
}

void mc_iso14251_signal_checks_end(mc_iso14251_signal_checks *self, mc_error *error)
{
    mc_error_copy(error, &self->error);
    for (size_t quantity = 0; quantity < MC_ISO14251_QUANTITIES; quantity++) {
        for (size_t track = 0; track < TRACKS; track++) {
            end_excursion(self, &self->excursions[quantity][track]);
        }
    }
    if (!self->capture->has_signal) {
        mc_headline(self->judge,
                    "No recorded signal was found: the capture shows no gap and no amble.");
    }
    if (self->waiting) {
        return;
    }
    describe(self);
    explain_amplitudes(self);
    if (!self->capture->speed_stated) {
        mc_not_assessed(
            self->checks[MC_ISO14251_SHORT_TERM],
            "with no speed given, the capture's mean bit cell stands for the nominal one");
    }
    const uint32_t lacking = MC_ISO14251_ALL_TRACKS & ~self->measured[MC_ISO14251_PEAK_POSITION];
    if (lacking) {
        mc_not_assessed(self->checks[MC_ISO14251_PEAK_POSITION],
                        MC_TEXT("needs 74 ONEs in a row on %s", MC_LANES_TEXT(lacking, TRACKS)));
    }
    mc_not_assessed(self->checks[MC_ISO14251_BIT_SHIFT],
                    "measured on the data, since our copy lacks the test of annex D");
    if (self->capture->half_wrap_inferred) {
        mc_not_assessed(
            mc_check_of(self->judge, "iso14251:11.2:half-wrap"),
            "the blocks themselves told the Half-Wrap; state it with --set half-wrap=N");
    }
}

void mc_iso14251_signal_checks_close(mc_iso14251_signal_checks *self)
{
    if (self) {
        mc_iso14251_signal_close(self->signal);
        mc_spool_close(self->waiting);
    }
    free(self);
}
