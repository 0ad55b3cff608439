/* Joins the decoder's stages, and keeps account of the gaps between the blocks. */
#include "reference/iso4057/read/decoder.h"

#include "reference/iso4057/format/constants.h"
#include "reference/iso4057/format/crc.h"

#include <inttypes.h>
#include <math.h>

enum { MIN_BLOCK_BITS = 48 };

#define COARSE_BITS 0.19   /* the resolution from which other clocks are tried too */
#define BLURRED_BITS 0.235 /* that from which half a bit and a whole one can be confused */
#define DROP_OUT_BITS 3.5
#define TWO_GAPS 1.9     /* least gaps, as they may seem where the speed is not known */
#define TONE_SPREAD 1.5  /* its longest interval over its shortest; any ONE among ZEROs makes 2 */
#define SURE_SAMPLES 6.5 /* to a bit, with which no pulse falls between two */
#define SURE_THRESHOLD 0.24 /* of a block's mean pulse, up to which noise hides no weak one */

typedef struct decoder {
    const mc_iso4057_observer *observer;
    mc_iso4057_totals *totals;
    mc_iso4057_source source;
    mc_iso4057_splitter splitter;
    mc_iso4057_block_reader reader;
    mc_iso4057_crc_vote vote;
    mc_iso4057_gap gap;
    uint64_t blocks;
    uint64_t cut_block; /* the number of a block inside which the capture ends, or 0 */
} decoder;

static float mean_amplitude(const mc_iso4057_burst *burst)
{
    double sum = 0;
    for (size_t i = 0; i < burst->count; i++) {
        sum += burst->points[i].amplitude;
    }
    return (float)(sum / (double)burst->count);
}

static mc_iso4057_side side_of(const mc_iso4057_block *block, double at)
{
    return (mc_iso4057_side){true,           block->form == MC_ISO4057_FORM_WHOLE,
                             block->number,  at,
                             block->spacing, mean_amplitude(&block->burst)};
}

static void add_strays(decoder *d, const mc_iso4057_burst *burst)
{
    mc_iso4057_gap *const gap = &d->gap;
    d->totals->strays += burst->count;
    if (burst->open_start || burst->open_end) {
        return; /* the probe settling, or a scrap of a block */
    }
    for (const mc_iso4057_point *point = burst->points; point < burst->points + burst->count;
         point++) {
        if (d->source.from_datum && point->time < 0) {
            continue; /* the initial gap starts at the LP marker, 8.10.3 */
        }
        if (gap->stray_count < MC_ISO4057_MAX_STRAYS) {
            gap->strays[gap->stray_count++] = (mc_iso4057_stray){0};
        }
        mc_iso4057_stray *const stray = &gap->strays[gap->stray_count - 1];
        *stray = (mc_iso4057_stray){point->time, fmaxf(stray->amplitude, point->amplitude),
                                    stray->count + 1};
    }
}

static double length_seen(const decoder *d)
{
    const mc_iso4057_gap *const gap = &d->gap;
    const double from = d->source.capture ? d->splitter.resumed : -INFINITY;
    const double to = d->source.capture ? d->splitter.hole_start : INFINITY;
    return (gap->after.present ? gap->after.at : to) -
           (gap->before.present ? gap->before.at : from);
}

static void tell_gap(decoder *d)
{
    mc_iso4057_gap *const gap = &d->gap;
    gap->seen = length_seen(d);
    if (gap->before.present && gap->after.present && d->splitter.unseen > 0) {
        const double bit = d->splitter.bit;
        gap->holed = true;
        gap->may_hide = d->splitter.unseen > MIN_BLOCK_BITS * bit &&
                        (gap->after.at - gap->before.at) / bit * MC_ISO4057_BIT_MM >
                            TWO_GAPS * MC_ISO4057_MIN_GAP_MM;
    }
    if (d->observer->gap && (gap->before.present || gap->after.present)) {
        d->observer->gap(d->observer->state, gap);
    }
    d->splitter.unseen = 0;
}

static void start_gap(decoder *d, uint32_t track, mc_iso4057_side before)
{
    mc_iso4057_gap *const gap = &d->gap;
    gap->track = track;
    gap->before = before;
    gap->after = (mc_iso4057_side){0};
    gap->holed = gap->may_hide = gap->ends_data = false;
    gap->stray_count = 0;
}

/* Whether noise, or samples that miss the top of a pulse, may have added or hidden a transition
 * here and there. Neither explains a silence. */
static bool is_marginal(const decoder *d, const mc_iso4057_block *block)
{
    const mc_iso4057_burst *const burst = &block->burst;
    if (d->source.sample_period == 0 || block->form == MC_ISO4057_FORM_PART ||
        !(block->encoded || block->frame.preamble)) {
        return false;
    }
    for (size_t i = 1; i < burst->count; i++) {
        if (burst->points[i].time - burst->points[i - 1].time > DROP_OUT_BITS * d->splitter.bit) {
            return false;
        }
    }
    return d->source.sample_period * SURE_SAMPLES > d->splitter.bit ||
           d->source.channels.threshold > SURE_THRESHOLD * mean_amplitude(burst);
}

/* A capture that cannot tell half a bit from a whole one, or a pulse from noise, proves no fault.
 * Data whose CRC holds is good all the same. */
static void excuse_if_blurred(decoder *d, mc_iso4057_block *block)
{
    const bool whole = block->form == MC_ISO4057_FORM_WHOLE;
    const bool ambles = block->frame.preamble && block->frame.postamble;
    const bool sound = whole && block->bits->flaws == 0 && (block->frame.verified || ambles);
    const bool perfect = sound && ambles && block->restored;
    block->blurred = block->burst.count >= MC_ISO4057_BLOCK_MIN_POINTS &&
                     ((!sound && d->source.resolution > BLURRED_BITS * d->splitter.bit) ||
                      (!perfect && is_marginal(d, block)));
    if (block->blurred && !(whole && block->frame.verified)) {
        block->form = MC_ISO4057_FORM_PART;
        d->totals->blurred++;
    }
}

static bool is_tone(const mc_iso4057_burst *burst)
{
    double shortest = INFINITY;
    double longest = 0;
    for (size_t i = 1; i < burst->count; i++) {
        const double interval = burst->points[i].time - burst->points[i - 1].time;
        shortest = fmin(shortest, interval);
        longest = fmax(longest, interval);
    }
    return longest < TONE_SPREAD * shortest;
}

/* Next to a block, a long burst is no lost block if it holds no data or lies where none can. */
static bool is_spurious(const decoder *d, const mc_iso4057_block *block)
{
    if (!mc_iso4057_is_formless(block) || mc_iso4057_may_be_part(block)) {
        return false;
    }
    const mc_iso4057_burst *const burst = &block->burst;
    const double nearest = fmin(d->gap.before.whole ? block->start - d->gap.before.at : INFINITY,
                                burst->before_preamble ? burst->trail : INFINITY);
    return isfinite(nearest) &&
           (nearest / d->splitter.bit * MC_ISO4057_BIT_MM < TWO_GAPS / 2 * MC_ISO4057_MIN_GAP_MM ||
            is_tone(burst));
}

static bool take_block(decoder *d, mc_iso4057_block *block, mc_error *error)
{
    block->track = d->gap.track;
    block->number = ++d->blocks;
    mc_iso4057_side side = side_of(block, block->start);
    d->gap.after = side;
    tell_gap(d);
    side.at = block->burst.end;
    start_gap(d, block->track, side);
    if (d->observer->block) {
        d->observer->block(d->observer->state, block);
    }
    if (block->form == MC_ISO4057_FORM_FOREIGN) {
        d->totals->foreign++;
        d->totals->foreign_encoded = block->encoded;
        return true;
    }
    if (block->form == MC_ISO4057_FORM_WHOLE) {
        d->totals->whole++;
        d->splitter.bit = block->bits->flaws == 0 ? block->spacing : d->splitter.bit;
    } else {
        d->totals->parts++;
    }
    if (block->burst.last && mc_iso4057_lacks_end(block)) {
        d->cut_block = block->number;
    }
    return mc_iso4057_crc_vote_add(&d->vote, block, error);
}

/* Only a length can end the data. A capture of unknown speed may be of a drive that stood still. */
static bool is_past_data(const decoder *d, const mc_iso4057_burst *burst)
{
    return d->gap.before.present && d->splitter.unseen == 0 &&
           (burst->points[0].time - d->gap.before.at) * d->source.mm_per_unit >
               MC_ISO4057_END_OF_DATA_MM * (1 + 1e-9);
}

static bool read_track(decoder *d, uint32_t track, mc_error *error)
{
    mc_iso4057_splitter_start(&d->splitter);
    d->reader.unclosed = false;
    start_gap(d, track, (mc_iso4057_side){0});
    mc_iso4057_burst burst;
    for (bool first = true; mc_iso4057_splitter_next(&d->splitter, &burst, error); first = false) {
        d->gap.ends_data = d->gap.ends_data || is_past_data(d, &burst);
        if (d->gap.ends_data) {
            continue;
        }
        const bool clipped = d->reader.excerpt && !d->source.capture;
        d->reader.coarse = d->source.resolution > COARSE_BITS * d->splitter.bit;
        mc_iso4057_block block;
        if (!mc_iso4057_read_block(&d->reader, &burst, clipped && first, clipped && burst.last,
                                   &block, error)) {
            return false;
        }
        excuse_if_blurred(d, &block);
        if (block.form == MC_ISO4057_FORM_STRAY || is_spurious(d, &block)) {
            add_strays(d, &burst);
        } else if (!take_block(d, &block, error)) {
            return false;
        }
    }
    tell_gap(d);
    return !mc_failed(error);
}

static bool read_tracks(decoder *d, mc_error *error)
{
    if (d->observer->begin) {
        d->observer->begin(d->observer->state, &d->source);
    }
    mc_error fault = {0};
    uint32_t track;
    while (mc_iso4057_feed_track(d->splitter.feed, &track, &fault)) {
        if (!read_track(d, track, error)) {
            return false;
        }
    }
    d->totals->spikes = d->splitter.spikes;
    mc_iso4057_crc_vote_settle(&d->vote, error);
    mc_error_copy(error, &fault);
    if (d->cut_block > 0 && !d->reader.excerpt) {
        mc_error_store(error, MC_ERROR_CUT,
                       "the capture ends inside block %" PRIu64
                       ", or too soon after it; if it is meant to "
                       "hold only part of the recording, give --excerpt",
                       d->cut_block);
    }
    return !mc_failed(error);
}

bool mc_iso4057_decode(mc_input *input, const mc_iso4057_observer *observer,
                       mc_iso4057_totals *totals, mc_error *error)
{
    *totals = (mc_iso4057_totals){0};
    decoder *const d = mc_allocate(1, sizeof *d, error);
    if (!d) {
        return false;
    }
    d->observer = observer;
    d->totals = totals;
    d->reader.excerpt = input->excerpt;
    d->vote.state = observer->state;
    d->vote.put = observer->entry;
    mc_crc_init(&d->reader.framer.crc, &mc_iso4057_crc_model);
    d->splitter.source = &d->source;
    d->splitter.feed = mc_iso4057_feed_open(input, &d->source, error);
    const bool done = d->splitter.feed && read_tracks(d, error);
    mc_iso4057_feed_close(d->splitter.feed);
    mc_iso4057_splitter_free(&d->splitter);
    mc_iso4057_block_reader_free(&d->reader);
    mc_iso4057_crc_vote_free(&d->vote);
    free(d);
    return done;
}

const char *mc_iso4057_why_foreign(const mc_iso4057_totals *totals)
{
    if (totals->blurred > totals->whole) {
        return "The capture is too coarse or too noisy to read; it takes over four samples a bit.";
    }
    if (totals->whole > 0 || (totals->parts > 0 && totals->foreign == 0)) {
        return NULL;
    }
    if (totals->foreign == 0) {
        return totals->strays > 0 ? "This is not an ISO 4057 recording: no burst of its "
                                    "transitions is long enough to be a block."
                                  : "No flux transition was found, so there is no block to read.";
    }
    return totals->foreign_encoded
               ? "This is not an ISO 4057 recording: it is phase or frequency encoded, but no "
                 "block has this standard's preamble, postamble or CRC."
               : "This is not an ISO 4057 recording: it is not phase encoded, and may be one of "
                 "the MFM or group-coded formats that use the same cartridge.";
}

const char *mc_iso4057_where(uint32_t track, uint64_t number, char *text, size_t size)
{
    return mc_format(text, size, "track %" PRIu32 " block %" PRIu64, track, number);
}
