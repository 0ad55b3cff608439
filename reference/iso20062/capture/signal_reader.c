#include "reference/iso20062/capture/signal_reader.h"

#include "reference/iso20062/capture/run_builder.h"
#include "reference/iso20062/capture/track_builder.h"
#include "reference/iso20062/capture/track_order.h"
#include "reference/iso20062/read/track_reader.h"

#include <inttypes.h>

enum {
    LANES = MC_ISO20062_AZIMUTHS,
    ONE_SIDED_TRACKS = 8 /* so many of one azimuth, and none of the other, are no damage. Tuned */
};

typedef struct lane {
    mc_iso20062_track_builder builder;
    mc_iso20062_run_builder runs;
    mc_iso20062_track read; /* a first reading of its cells, which tells where the track belongs */
    bool any_closed;
} lane;

struct mc_iso20062_signal {
    const mc_context *context;
    const mc_iso20062_signal_observer *observer;
    mc_iso20062_capture *capture, unobserved;
    mc_iso20062_source source;
    mc_iso20062_track_reader reader;
    mc_iso20062_track_order order;
    lane lanes[LANES];
    unsigned lanes_seen; /* a bit for each that has had a track */

    mc_iso20062_burst burst;
    bool burst_waits; /* until the tracks before it have been given */
    lane *closed[LANES];
    size_t closed_count, next;
    lane *in_hand; /* whose runs are being given */
    bool has_data, has_tone, ended;
    bool any_cut; /* a track has been left out, since the last that was given */
    bool paired;  /* two tracks have been seen at the same time */
    bool any_run, last_given;
    mc_error error; /* kept until all that came before it has been given */
};

#define AT_SECONDS(seconds) MC_TEXT("%.6f s", seconds)

mc_iso20062_signal *mc_iso20062_signal_open(mc_input *input,
                                            const mc_iso20062_signal_observer *observer,
                                            mc_error *error)
{
    mc_iso20062_signal *const self = mc_allocate(1, sizeof *self, error);
    if (!self) {
        return NULL;
    }
    /* Logic pulses are read as edges, even where they were sampled. */
    const bool sampled = input->stream == MC_STREAM_SAMPLES &&
                         !mc_ends_with(mc_setting_text(input->context, "logic", "auto"), "pulses");
    const double speed = mc_setting_number(input->context, "speed-ips", 0);
    self->context = input->context;
    self->observer = observer;
    self->capture = observer ? observer->capture : &self->unobserved;
    *self->capture =
        (mc_iso20062_capture){speed > 0 ? mc_iso20062_cell_seconds(speed) : 0, sampled};
    mc_iso20062_track_reader_init(&self->reader);
    if (!(sampled ? mc_iso20062_open_analog : mc_iso20062_open_logic)(input, &self->source,
                                                                      error)) {
        mc_iso20062_signal_close(self);
        return NULL;
    }
    return self;
}

/* --- Closing tracks --- */

static bool lacks_start(const lane *of)
{
    const mc_iso20062_measured_track *const track = &of->builder.track;
    return track->cuts.start &&
           (track->test_tone ? !mc_iso20062_has_full_length(track) : !of->read.lead.seen);
}

static bool lacks_end(const lane *of)
{
    const mc_iso20062_measured_track *const track = &of->builder.track;
    return track->cuts.end &&
           (track->test_tone ? !mc_iso20062_has_full_length(track) : !of->read.trail.seen);
}

/* A track that an end of the capture cuts lies outside the excerpt. Taking its lost part for damage
 * would count whole segments as lost. */
static bool is_kept(mc_iso20062_signal *self, const lane *of)
{
    const mc_iso20062_measured_track *const track = &of->builder.track;
    const bool has_packets = of->read.count + of->read.residue > 0;
    if ((!of->any_closed && lacks_start(of)) || (self->ended && lacks_end(of))) {
        mc_notice(self->context, MC_NOTICE_REMARK, AT_SECONDS(track->start),
                  "an end of the capture cuts a track, which is left out");
        self->any_cut = true;
        return false;
    }
    if (!has_packets && mc_iso20062_cells_of(track) < MC_ISO20062_TRACK_CELLS / 2) {
        mc_notice(self->context, MC_NOTICE_REMARK, AT_SECONDS(track->start),
                  "a burst that is shorter than half a track, and holds no packet, is passed over");
        return false;
    }
    return true;
}

static void close_track(mc_iso20062_signal *self, lane *of)
{
    mc_iso20062_measured_track *const track = &of->builder.track;
    mc_iso20062_finish_track(&of->builder, self->capture);
    if (!mc_iso20062_build_runs(&of->runs, track, &self->error)) {
        return;
    }
    mc_iso20062_read_track(&self->reader, &of->runs.burst, &of->read);
    track->test_tone &= of->read.count == 0 && !self->has_data;
    /* Noise may be counted in cells of any length, so only packets or a tone show two tracks in
     * one. */
    if (mc_iso20062_cells_of(track) == MC_ISO20062_MAX_TRACK_CELLS &&
        (of->read.kind != MC_ISO20062_UNDEFINED || mc_iso20062_is_all_tone(&of->builder))) {
        mc_iso20062_refuse_endless(track->start, &self->error);
    } else if (is_kept(self, of)) {
        self->closed[self->closed_count++] = of;
        self->lanes_seen |= 1U << track->lane;
    } else {
        mc_iso20062_forget_track(&of->builder);
    }
    of->any_closed = true;
}

/* Probes on the wrong heads would fail a sound tape in every track, so nothing more is read. */
static void check_channels(mc_iso20062_signal *self)
{
    const char *const *const names = self->source.names;
    const mc_iso20062_track *const reads[] = {&self->lanes[0].read, &self->lanes[1].read};
    const mc_iso20062_azimuth first = mc_iso20062_plain_azimuth(reads[0]);
    const mc_iso20062_azimuth second = mc_iso20062_plain_azimuth(reads[1]);
    if (first != MC_ISO20062_UNCLEAR && first == second &&
        reads[0]->control.track == reads[1]->control.track) {
        mc_error_store(&self->error, MC_ERROR_USAGE,
                       "channels '%s' and '%s' hold the same track; name one with --set channel=%s",
                       names[0], names[1], names[0]);
    } else if (first == MC_ISO20062_NEGATIVE && second == MC_ISO20062_POSITIVE &&
               !mc_setting_text(self->context, "channel", NULL)) {
        mc_error_store(&self->error, MC_ERROR_USAGE,
                       "the positive azimuth must come first, and is in the second channel; give "
                       "--set channel=%s,%s",
                       names[1], names[0]);
    } else {
        return;
    }
    self->closed_count = 0;
    self->ended = true;
}

/* Closes the open track of lane `index`, which `next` does not continue, and the other lane's
 * unless that is the partner of `next`. At the capture's end `next` is NULL. */
static void close_tracks(mc_iso20062_signal *self, unsigned index, const mc_iso20062_burst *next)
{
    const mc_iso20062_measured_track *const tracks[] = {&self->lanes[0].builder.track,
                                                        &self->lanes[1].builder.track};
    const mc_iso20062_measured_track *const other = tracks[1 - index];
    const double half = next ? next->cell * next->tick * MC_ISO20062_TRACK_CELLS / 2 : 0;
    const bool both =
        other->count > 0 && (!next || other->start + half < mc_iso20062_seconds_at(next, 0));
    /* Of a pair the positive track comes first, though the negative one starts a little sooner. */
    const unsigned first = !both ? index : tracks[1]->end < tracks[0]->start;
    self->closed_count = self->next = 0;
    for (unsigned i = 0; i <= both; i++) {
        if (tracks[first ^ i]->count > 0) {
            close_track(self, &self->lanes[first ^ i]);
        }
    }
    if (self->closed_count == LANES) {
        self->paired |= tracks[1]->start < tracks[0]->end && tracks[0]->start < tracks[1]->end;
    }
    if (self->closed_count == LANES && !self->order.two_channels) {
        check_channels(self);
    }
    self->order.two_channels = self->lanes_seen == (1U << LANES) - 1;
}

static void take_burst(mc_iso20062_signal *self)
{
    if (!self->burst_waits && !self->source.next(self->source.state, &self->burst, &self->error)) {
        self->ended = true;
        close_tracks(self, 0, NULL);
        return;
    }
    self->capture->any_locked |= mc_iso20062_is_locked(self->burst.clock);
    mc_iso20062_track_builder *const builder = &self->lanes[self->burst.lane].builder;
    self->burst_waits =
        builder->track.count > 0 && !mc_iso20062_continues_track(builder, &self->burst);
    if (self->burst_waits) {
        close_tracks(self, self->burst.lane, &self->burst);
    } else {
        mc_iso20062_add_burst(builder, &self->burst, self->observer, &self->error);
    }
    self->ended |= mc_failed(&self->error);
}

/* --- Giving them --- */

/* Returns whether the track has runs to give. */
static bool take_track(mc_iso20062_signal *self, lane *of)
{
    mc_iso20062_measured_track *const track = &of->builder.track;
    const uint32_t missing = mc_iso20062_place_track(&self->order, track, &of->read);
    track->cuts.hole_within |= lacks_start(of) || lacks_end(of);
    if (track->cuts.hole_within || (missing > 0 && track->cuts.hole_before)) {
        self->capture->incomplete = true;
        mc_notice(self->context, MC_NOTICE_CORRUPT, MC_TEXT("track %" PRIu32, track->pass),
                  "the capture has a hole %s this track, and what was recorded there is not read",
                  track->cuts.hole_within ? "in" : "before");
    }
    if (track->test_tone && !self->has_tone) {
        mc_notice(self->context, MC_NOTICE_EMPTY, NULL,
                  "the tape holds a test tone, which is measured and is not data");
    }
    self->has_tone |= track->test_tone;
    self->has_data |= of->read.kind != MC_ISO20062_UNDEFINED;
    if (self->observer) {
        self->observer->track(self->observer->state, track, &of->read);
    }
    return !track->test_tone;
}

static void check_azimuths(mc_iso20062_signal *self, uint64_t enough)
{
    const uint64_t *const tracks = self->order.tracks;
    if (self->has_data && (tracks[0] == 0 || tracks[1] == 0) && tracks[0] + tracks[1] >= enough) {
        self->capture->incomplete = self->ended = true;
        mc_error_store(&self->error, MC_ERROR_USAGE,
                       "the capture holds only tracks of %s azimuth; 2 channels are needed, one "
                       "for each azimuth, or 1 with the tracks of both in turn",
                       tracks[0] > 0 ? "positive" : "negative");
    }
}

/* An empty run tells the decoder of a track that the capture covers, and that is silent. Between
 * other tracks the ordinals tell that; at an end only its partner on the other channel does. */
static bool give_silent(uint32_t pass, mc_run *run)
{
    static const uint8_t blank[MC_BITS_SLACK];
    *run = (mc_run){.pass = pass, .window_pm = MC_ISO20062_CELL_PM, .windows = 1, .lane = {blank}};
    return true;
}

static bool next_run(void *state, mc_run *run, mc_error *error)
{
    mc_iso20062_signal *const self = state;
    while (self->in_hand || self->next < self->closed_count || !self->ended) {
        if (self->in_hand) {
            const mc_iso20062_measured_track *const track = &self->in_hand->builder.track;
            const bool opens_late =
                !self->any_run && track->lane == 1 && track->pass == 1 && !self->any_cut;
            self->any_run = true;
            self->any_cut &= self->ended;
            if (opens_late) {
                return give_silent(0, run);
            }
            if (mc_iso20062_next_built_run(&self->in_hand->runs, self->capture->nominal_cell,
                                           run)) {
                return true;
            }
            mc_iso20062_forget_track(&self->in_hand->builder);
            self->in_hand = NULL;
        } else if (self->next < self->closed_count) {
            lane *const next = self->closed[self->next++];
            if (take_track(self, next)) {
                self->in_hand = next;
            } else {
                mc_iso20062_forget_track(&next->builder);
            }
            check_azimuths(self, ONE_SIDED_TRACKS);
        } else {
            take_burst(self);
        }
    }
    check_azimuths(self, LANES);
    if (self->any_run && self->paired && self->order.pass % 2 == 0 && !self->any_cut &&
        !self->last_given && !mc_failed(&self->error)) {
        self->last_given = true;
        return give_silent(self->order.pass + 1, run);
    }
    mc_error_copy(error, &self->error);
    return false;
}

mc_run_reader mc_iso20062_signal_runs(mc_iso20062_signal *self)
{
    return (mc_run_reader){{.standard = MC_ISO20062_ID, .lanes = 1}, self, next_run};
}

void mc_iso20062_signal_close(mc_iso20062_signal *self)
{
    if (!self) {
        return;
    }
    if (self->source.close) {
        self->source.close(self->source.state);
    }
    for (size_t i = 0; i < LANES; i++) {
        mc_iso20062_track_builder_free(&self->lanes[i].builder);
        mc_bits_free(&self->lanes[i].runs.cells);
    }
    free(self);
}
