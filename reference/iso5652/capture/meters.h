/* The meters for clause 5, which burst_meter runs on transitions that have been put into rows. */
#ifndef MC_ISO5652_CAPTURE_METERS_H
#define MC_ISO5652_CAPTURE_METERS_H

#include "reference/iso5652/capture/measurements.h"
#include "reference/signal/multitrack/row_pll.h"

/* A burst, or a piece of a long one. */
typedef struct mc_iso5652_piece {
    mc_chain_track tracks[MC_ISO5652_TRACKS];
    int64_t origin; /* the row of the burst that the piece's rows count from */
    int32_t end;    /* past the last row that holds a transition */
    bool continued, continues;
    double nominal_row; /* ticks */
    double resolution;  /* ticks */
    const float *noise; /* each track's level on blank tape */
} mc_iso5652_piece;

/* What goes on from one piece of a block to the next. */
typedef struct mc_iso5652_burst_meter {
    bool marked;                           /* the first MARK 1 was found */
    int64_t mark_row;                      /* of the last MARK 1, the median of the tracks */
    int64_t track_mark[MC_ISO5652_TRACKS]; /* that of the first in each track, or 0 */
    uint64_t resyncs;                      /* that have been passed */
    int64_t measured_row;                  /* amplitudes have been looked at up to here */
    mc_iso5652_interval_levels interval;
} mc_iso5652_burst_meter;

/* --- burst_meter.c --- */

/* The greatest share by which the piece's rows, a few hundred at a time, differ from nominal. */
double mc_iso5652_measure_speed_error(const mc_iso5652_piece *piece);

/* Fills in skew, amplitudes and test patterns, as far as the burst's kind has them. */
void mc_iso5652_measure_burst(mc_iso5652_burst_meter *meter, const mc_iso5652_piece *piece,
                              mc_iso5652_burst_measurements *measured);

/* --- spacing_meter.c: 5.3 and 5.4 --- */

mc_iso5652_tone_spacings mc_iso5652_measure_tone(const mc_iso5652_piece *piece, size_t track);

/* `mark` is the index of each track's first transition of MARK 1, or 0. Returns whether the block
 * holds the pattern of annex B. */
bool mc_iso5652_measure_spacings(const mc_iso5652_piece *piece,
                                 const size_t mark[MC_ISO5652_TRACKS],
                                 mc_iso5652_spacings spacings[MC_ISO5652_TRACKS]);

/* --- skew_meter.c: 5.5 --- */

/* For a block's first piece. Starts `meter` anew, and fills in `mark` as above. */
void mc_iso5652_measure_preamble(mc_iso5652_burst_meter *meter, const mc_iso5652_piece *piece,
                                 size_t mark[MC_ISO5652_TRACKS],
                                 mc_iso5652_burst_measurements *measured);

/* For its last piece. */
void mc_iso5652_measure_postamble(const mc_iso5652_burst_meter *meter,
                                  const mc_iso5652_piece *piece,
                                  mc_iso5652_burst_measurements *measured);

/* --- amplitude_meter.c: 5.6 and 5.7.3 --- */

/* 5.6.2: adds to the means at 356 and 119 ftpmm. */
void mc_iso5652_average_amplitudes(const mc_chain_track *track, mc_iso5652_mean *dense,
                                   mc_iso5652_mean *sparse);

/* 5.6.3: each track's least amplitude from one MARK 1 to the next. */
void mc_iso5652_measure_intervals(mc_iso5652_burst_meter *meter, const mc_iso5652_piece *piece,
                                  mc_iso5652_burst_measurements *measured);

/* 5.7.3: from peak to peak, over the track's first transitions; 0 if it has too few. */
float mc_iso5652_start_amplitude(const mc_chain_track *track);

#endif
