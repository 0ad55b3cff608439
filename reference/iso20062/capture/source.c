#include "reference/iso20062/capture/source.h"

#include <math.h>

enum {
    MAX_STRAYS = 3,    /* at one end. Tuned */
    TONE_INTERVALS = 4 /* derived: a clean-up byte of tone has six */
};

/* Cells by which the outermost interval of a tone may be off. A write current that stops with its
 * last cell makes an edge half a cell off the clock. A read signal has peak shift there. */
static const double write_slack = 0.3, read_slack = 0.5;

/* Runs of four samples are scattered over three to five. */
static const double min_run_samples = 2.5;

static double run_at(const mc_iso20062_burst *burst, const double *time, ptrdiff_t inward)
{
    return fabs(time[inward] - time[0]) / burst->cell;
}

/* Whether the outermost transition, at `time`, is none of the recording's. */
static bool is_stray(const mc_iso20062_burst *burst, const double *time, ptrdiff_t inward)
{
    const double step = burst->resolution / (burst->cell * burst->tick);
    const double slack =
        burst->waveform == MC_WAVEFORM_LEVELS ? fmin(write_slack + step, read_slack) : read_slack;
    const double run = run_at(burst, time, inward);
    bool beside_tone = true;
    for (ptrdiff_t i = 1; i <= TONE_INTERVALS; i++) {
        beside_tone &=
            fabs(run_at(burst, time + i * inward, inward) - MC_ISO20062_TONE_RUN) < read_slack;
    }
    return run > MC_ISO20062_MAX_RUN + read_slack ||
           (beside_tone && fabs(run - MC_ISO20062_TONE_RUN) > slack);
}

bool mc_iso20062_clock_burst(mc_iso20062_burst *burst, mc_iso20062_clock *clock, mc_error *error)
{
    for (unsigned i = 0; i < MAX_STRAYS && burst->count >= MC_ISO20062_MIN_BURST; i++) {
        burst->count -= is_stray(burst, burst->times + burst->count - 1, -1);
        if (is_stray(burst, burst->times, 1)) {
            burst->times++;
            burst->signs = burst->signs ? burst->signs + 1 : NULL;
            burst->count--;
        }
    }
    burst->clock = clock;
    return mc_iso20062_clock_run(clock, burst->times, burst->count, burst->cell, error);
}

bool mc_iso20062_check_rate(double samples, mc_error *error)
{
    return samples >= min_run_samples ||
           MC_ERROR(error, MC_ERROR_UNSUPPORTED,
                    "the closest transitions are only %.0f samples apart; ISO/IEC 20062 needs 4, "
                    "which is 125 MS/s at the test speed",
                    samples);
}

bool mc_iso20062_refuse_endless(double seconds, mc_error *error)
{
    return MC_ERROR(error, MC_ERROR_UNSUPPORTED,
                    "the signal from %.6f s lasts longer than any track of ISO/IEC 20062; a "
                    "channel must be quiet between its tracks",
                    fmax(0, seconds));
}
