/* The meters for clause 9. Each takes the clock's last piece, and goes on where it left off. */
#ifndef MC_ISO14251_CAPTURE_METERS_H
#define MC_ISO14251_CAPTURE_METERS_H

#include "reference/iso14251/capture/cell_clock.h"
#include "reference/iso14251/capture/measurements.h"

enum {
    MC_ISO14251_SPACING_RING = 128, /* points, two bit cells apart */
    MC_ISO14251_PEAK_WINDOW = 64,   /* 9.5: ONEs in the rolling window, */
    MC_ISO14251_PEAK_GUARD = 5,     /* and on each side of it */
    MC_ISO14251_PEAK_SAMPLE = MC_ISO14251_PEAK_WINDOW + 2 * MC_ISO14251_PEAK_GUARD,
    MC_ISO14251_PEAK_GROUP = 64,    /* windows that give one measurement */
    MC_ISO14251_AMPLITUDE_PARTS = 8 /* in which the average of 9.8 slides over its own length */
};

/* 7.21.1: a pulse is missing at this share of the usual ones, or less. */
#define MC_ISO14251_MISSING_SHARE 0.25F

typedef struct mc_iso14251_spacing_meter {
    double time, row; /* of the last sound step, in ticks and rows from the start */
    bool unbroken;    /* no other step has come since */
    double times[MC_ISO14251_SPACING_RING];
    uint64_t points;
    double total_time, total_rows; /* of all sound steps */
} mc_iso14251_spacing_meter;

/* The latest ONEs of a track, and their amplitudes. */
typedef struct mc_iso14251_ones {
    double times[MC_ISO14251_PEAK_SAMPLE + MC_ISO14251_PEAK_GROUP - 1];
    float heights[MC_ISO14251_PEAK_SAMPLE + MC_ISO14251_PEAK_GROUP - 1];
    size_t count;
    double sums[MC_ISO14251_AMPLITUDE_PARTS];
    uint64_t parts;
    unsigned in_part;
} mc_iso14251_ones;

/* A track's latest Missing Pulse Zone, in ticks. */
typedef struct mc_iso14251_zone {
    double from, to;
} mc_iso14251_zone;

/* Set the first five members, and zero the rest. */
typedef struct mc_iso14251_meters {
    mc_iso14251_meter_plan plan;
    double tick;        /* seconds */
    double nominal_row; /* ticks, or 0 */
    double resolution;  /* rows */
    bool is_logic;

    mc_iso14251_spacing_meter spacing;
    mc_iso14251_ones ones[MC_ISO14251_TRACKS];
    float worst_peak; /* bit cells */
    float usual_strength[MC_ISO14251_TRACKS];
    mc_iso14251_zone zones[MC_ISO14251_TRACKS];
    mc_buffer measurements; /* of mc_iso14251_measurement, for the caller to take */
    mc_error error;
} mc_iso14251_meters;

static inline void mc_iso14251_meters_put(mc_iso14251_meters *self, mc_iso14251_measurement item)
{
    (void)mc_buffer_append(&self->measurements, &item, sizeof item, &self->error);
}

/* spacing_meter.c: 9.3.2 and 9.4. */
void mc_iso14251_measure_spacing(mc_iso14251_meters *self, const mc_iso14251_clock *clock);

/* pulse_meter.c: 9.6 and 9.9. It sets `usual_strength`. */
void mc_iso14251_measure_pulses(mc_iso14251_meters *self, const mc_iso14251_clock *clock);

/* ones_meter.c: 9.5 and 9.8. Call the second where the recording ends. */
void mc_iso14251_measure_ones(mc_iso14251_meters *self, const mc_iso14251_clock *clock);
void mc_iso14251_end_ones(mc_iso14251_meters *self);

#endif
