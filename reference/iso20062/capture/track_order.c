#include "reference/iso20062/capture/track_order.h"

#include <math.h>

enum { SIGNS = 3 };

static const double period_slack = 0.9; /* for the drift of a reading drive. Tuned */

/* How many signs speak for the negative azimuth, less those that speak for the positive. The
 * Border zone stands before the packets in the former, and after them in the latter. */
static int vote(const mc_iso20062_track *read)
{
    const uint32_t half_border = MC_ISO20062_NEGATIVE_BORDER_CELLS / 2;
    int votes = 0;
    if (read->count > 0 && read->lead.seen) {
        votes += read->lead.cells > MC_ISO20062_TRACK_SYNC_CELLS + half_border ? 1 : -1;
    }
    if (read->count > 0 && (read->trail.seen || read->trail.cells < half_border)) {
        votes += read->trail.cells < half_border ? 1 : -1;
    }
    if (read->has_control) {
        votes += read->control.track % 2 == 1 ? 1 : -1;
    }
    return votes;
}

mc_iso20062_azimuth mc_iso20062_plain_azimuth(const mc_iso20062_track *read)
{
    const int votes = vote(read);
    return votes == SIGNS    ? MC_ISO20062_NEGATIVE
           : votes == -SIGNS ? MC_ISO20062_POSITIVE
                             : MC_ISO20062_UNCLEAR;
}

/* Periods from the last track to one with this ordinal. */
static uint32_t steps_to(const mc_iso20062_track_order *self, uint32_t pass)
{
    return self->two_channels ? pass / 2 - self->pass / 2 : pass - self->pass;
}

/* Damage may have taken one end of either track. */
static double time_to(const mc_iso20062_track_order *self, const mc_iso20062_measured_track *track)
{
    return fmax(track->start - self->start, track->end - self->end);
}

static bool had_time(const mc_iso20062_track_order *self, const mc_iso20062_measured_track *track,
                     uint32_t pass)
{
    const double length =
        (track->end - track->start) / mc_iso20062_cells_of(track) * MC_ISO20062_TRACK_CELLS;
    return time_to(self, track) >= period_slack * fmax(self->period, length) * steps_to(self, pass);
}

static uint32_t next_pass(const mc_iso20062_track_order *self,
                          const mc_iso20062_measured_track *track, const mc_iso20062_track *read)
{
    uint32_t pass = self->pass + 1;
    const mc_iso20062_azimuth azimuth =
        self->two_channels ? (mc_iso20062_azimuth)track->lane : mc_iso20062_plain_azimuth(read);
    pass += azimuth != MC_ISO20062_UNCLEAR && pass % 2 != azimuth;
    if (self->numbered && read->has_control) {
        const uint16_t leap = (uint16_t)(read->control.track - self->offset - pass);
        const bool keeps_azimuth = leap % 2 == 0 || (azimuth == MC_ISO20062_UNCLEAR &&
                                                     (vote(read) > 0) == (pass + leap) % 2);
        pass += keeps_azimuth && had_time(self, track, pass + leap) ? leap : 0;
    }
    return pass;
}

uint32_t mc_iso20062_place_track(mc_iso20062_track_order *self, mc_iso20062_measured_track *track,
                                 const mc_iso20062_track *read)
{
    const bool first = self->tracks[0] + self->tracks[1] == 0;
    track->pass = !first               ? next_pass(self, track, read)
                  : self->two_channels ? track->lane
                                       : vote(read) > 0;
    const uint32_t missing = first ? 0 : track->pass - self->pass - 1;
    if (!first && steps_to(self, track->pass) == 1) {
        const double period = time_to(self, track);
        self->period = self->period > 0 ? fmin(self->period, period) : period;
    }
    if (read->has_control) {
        self->numbered = true;
        self->offset = (uint16_t)(read->control.track - track->pass);
    }
    self->tracks[track->pass % 2]++;
    self->pass = track->pass;
    self->start = track->start;
    self->end = track->end;
    return missing;
}
