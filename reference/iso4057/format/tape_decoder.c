/* ISO 4057, 8.1 and 8.10: each track to its blocks and gaps. */
#include "reference/iso4057/format/plain_decoder.h"

#include "reference/departure.h"
#include "reference/signal/cells/bursts.h"

#include <inttypes.h>

enum {
    /* No clause says when the closing transition comes. We wait the length of a postamble. */
    SILENCE = 2 * MC_ISO4057_AMBLE_BITS + 1,
    MAX_WINDOWS = 1 << 16 /* twice the longest block */
};

typedef struct tape_decoder {
    const mc_context *context;
    uint32_t track;
    bool has_block;      /* on this track */
    bool data_ended;     /* on this track */
    int64_t end_nm;      /* of the last block */
    uint64_t spurious;   /* transitions since then */
    int64_t spurious_nm; /* the position of the last of them */
    uint64_t blocks;
    uint64_t left_out; /* whole blocks behind the end of this track's data */
    mc_bits bits;
    mc_iso4057_block_bytes body;
} tape_decoder;

static void end_track(tape_decoder *self)
{
    if (self->left_out > 0) {
        mc_notice(self->context, MC_NOTICE_SUSPECT, MC_TEXT("track %" PRIu32, self->track),
                  "%" PRIu64 " whole block%s behind the gap that ends the data (8.10.2), left out",
                  self->left_out, mc_plural(self->left_out));
    }
    self->left_out = 0;
}

static bool start_track(tape_decoder *self, uint32_t track, mc_error *error)
{
    end_track(self);
    self->track = track;
    self->has_block = self->data_ended = false;
    self->spurious = 0;
    return (track >= 1 && track <= MC_ISO4057_TRACKS) ||
           MC_DEPARTURE(error, "8.1", "there is no such track");
}

/* 8.10.1: a gap may hold one burst of a few transitions. */
static bool take_spurious(tape_decoder *self, const mc_burst *burst, uint64_t transitions,
                          mc_error *error)
{
    const double silence_mm = 1e-6 * (double)(mc_burst_position(burst, 0) - self->spurious_nm);
    if (self->spurious > 0 && silence_mm > MC_ISO4057_APART_BITS * MC_ISO4057_BIT_MM) {
        return MC_DEPARTURE(error, "8.10.1", "the gap before it has a second spurious burst");
    }
    self->spurious_nm = mc_burst_position(burst, burst->windows - 1);
    self->spurious += transitions;
    return self->spurious <= MC_ISO4057_MAX_SPURIOUS ||
           MC_DEPARTURE(error, "8.10.1", "the gap before it has more than %d transitions",
                        MC_ISO4057_MAX_SPURIOUS);
}

static bool decode_burst(tape_decoder *self, const mc_burst *burst, mc_record *record,
                         mc_error *error)
{
    if (burst->continues) {
        return MC_DEPARTURE(error, "8.8", "no gap follows within the length of a block");
    }
    return mc_iso4057_decode_phase(burst->lane[0], burst->windows, &self->bits, error) &&
           mc_iso4057_decode_block(&self->bits, &self->body, record, error);
}

static bool take_burst(tape_decoder *self, const mc_burst *burst, const mc_record_writer *records,
                       mc_error *error)
{
    if ((burst->pass != self->track || self->track == 0) &&
        !start_track(self, burst->pass, error)) {
        return false;
    }
    /* 8.10.2: a very long gap ends the data of a track. */
    const double gap_mm = 1e-6 * (double)(mc_burst_position(burst, 0) - self->end_nm);
    self->data_ended |= self->has_block && gap_mm > MC_ISO4057_END_OF_DATA_MM;
    mc_record record;
    if (self->data_ended) {
        self->left_out += decode_burst(self, burst, &record, &(mc_error){0});
        return true;
    }
    const uint64_t transitions = mc_bits_count_ones(burst->lane[0], 0, burst->windows);
    if (transitions <= MC_ISO4057_MAX_SPURIOUS) {
        return take_spurious(self, burst, transitions, error);
    }
    if (!decode_burst(self, burst, &record, error)) {
        return false;
    }
    self->blocks++;
    self->has_block = true;
    self->end_nm = mc_burst_position(burst, burst->windows - 1);
    self->spurious = 0;
    return mc_record_put(records, &record, error);
}

bool mc_iso4057_decode_tape(const mc_run_reader *runs, const mc_record_writer *records,
                            const mc_context *context, mc_error *error)
{
    tape_decoder self = {.context = context};
    mc_bursts *const bursts = mc_bursts_open(runs, SILENCE, MAX_WINDOWS, error);
    mc_burst burst;
    while (!mc_failed(error) && mc_bursts_next(bursts, &burst, error)) {
        take_burst(&self, &burst, records, error);
    }
    end_track(&self);
    if (error->kind == MC_ERROR_DEPARTURE) {
        mc_error_prefix(error,
                        MC_TEXT("track %" PRIu32 " block %" PRIu64, self.track, self.blocks + 1));
    }
    mc_bursts_close(bursts);
    mc_bits_free(&self.bits);
    return !mc_failed(error);
}
