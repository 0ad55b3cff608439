/* Measures a burst whose transitions have been put into rows. */
#ifndef MC_ISO5652_CAPTURE_SIGNAL_MEASURES_H
#define MC_ISO5652_CAPTURE_SIGNAL_MEASURES_H

#include "reference/iso5652/capture/signal_reading.h"
#include "reference/signal/multitrack/row_clock.h"

/* A burst, or a piece of a long one. */
typedef struct mc_iso5652_piece {
    mc_track_reversals tracks[MC_ISO5652_TRACKS];
    int64_t origin; /* the row of the burst that the piece's rows count from */
    int32_t end;    /* past the last row that holds a transition */
    bool continued, continues;
    double nominal_row; /* ticks */
    double resolution;  /* ticks */
    const float *noise; /* each track's level on blank tape */
} mc_iso5652_piece;

/* How far apart a piece's transitions are. */
typedef struct mc_iso5652_census {
    uint64_t apart[5]; /* by rows, the last for 4 and more */
    uint64_t transitions;
    unsigned busy_tracks;
    double misfit; /* the mean square of a transition's distance from its row */
} mc_iso5652_census;

mc_iso5652_census mc_iso5652_take_census(const mc_track_reversals tracks[MC_ISO5652_TRACKS],
                                         double misfit);
mc_iso5652_burst_kind mc_iso5652_kind_of(const mc_iso5652_census *census);

/* What goes on from one piece of a block to the next. */
typedef struct mc_iso5652_measuring {
    bool marked;
    int64_t mark_row;                      /* of the first MARK 1, on a middling track */
    int64_t track_mark[MC_ISO5652_TRACKS]; /* the same for each track, or 0 */
    int64_t measured_row;                  /* amplitudes have been looked at up to here */
    mc_iso5652_stretch_levels stretch;
} mc_iso5652_measuring;

/* The greatest share by which the piece's rows, a few hundred at a time, differ from nominal. */
double mc_iso5652_measure_swing(const mc_iso5652_piece *piece);

/* Fills in skew, amplitudes and test patterns, as far as the reading's kind has them. */
void mc_iso5652_measure(mc_iso5652_measuring *measuring, const mc_iso5652_piece *piece,
                        mc_iso5652_signal_reading *reading);

/* In signal_patterns.c. `mark` is the index of each track's first transition of MARK 1, or 0. */
mc_iso5652_steadiness mc_iso5652_measure_steadiness(const mc_iso5652_piece *piece, size_t track);
bool mc_iso5652_measure_spacings(const mc_iso5652_piece *piece,
                                 const size_t mark[MC_ISO5652_TRACKS],
                                 mc_iso5652_spacings spacings[MC_ISO5652_TRACKS]);

#endif
