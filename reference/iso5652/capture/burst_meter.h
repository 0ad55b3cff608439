/* Measures a burst whose transitions have been put into rows. */
#ifndef MC_ISO5652_CAPTURE_BURST_METER_H
#define MC_ISO5652_CAPTURE_BURST_METER_H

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

/* How far apart a piece's transitions are. */
typedef struct mc_iso5652_spacing_counts {
    uint64_t apart[5]; /* by rows, the last for 4 and more */
    uint64_t transitions;
    unsigned busy_tracks;
    double phase_variance; /* the mean square of a transition's distance from its row */
} mc_iso5652_spacing_counts;

mc_iso5652_spacing_counts mc_iso5652_count_spacings(const mc_chain_track tracks[MC_ISO5652_TRACKS],
                                                    double phase_variance);
mc_iso5652_burst_kind mc_iso5652_classify_burst(const mc_iso5652_spacing_counts *counts);

/* What goes on from one piece of a block to the next. */
typedef struct mc_iso5652_burst_meter {
    bool marked;
    int64_t mark_row;                      /* of the first MARK 1, on a middling track */
    int64_t track_mark[MC_ISO5652_TRACKS]; /* the same for each track, or 0 */
    int64_t measured_row;                  /* amplitudes have been looked at up to here */
    mc_iso5652_interval_levels interval;
} mc_iso5652_burst_meter;

/* The greatest share by which the piece's rows, a few hundred at a time, differ from nominal. */
double mc_iso5652_measure_speed_error(const mc_iso5652_piece *piece);

/* Fills in skew, amplitudes and test patterns, as far as the reading's kind has them. */
void mc_iso5652_measure_burst(mc_iso5652_burst_meter *meter, const mc_iso5652_piece *piece,
                              mc_iso5652_burst_measurements *measured);

/* In signal_patterns.c. `mark` is the index of each track's first transition of MARK 1, or 0. */
mc_iso5652_tone_spacings mc_iso5652_measure_tone(const mc_iso5652_piece *piece, size_t track);
bool mc_iso5652_measure_spacings(const mc_iso5652_piece *piece,
                                 const size_t mark[MC_ISO5652_TRACKS],
                                 mc_iso5652_spacings spacings[MC_ISO5652_TRACKS]);

#endif
