/* ISO/IEC 20062, 11.3.2 and 12.2: sorts packets, in whatever order they come, into segments. */
#include "reference/iso20062/gather.h"

enum {
    SEEN_ORIGINAL = 1,
    DISPUTED = 2,
    MIN_ORIGINALS = 16,
    REACH = 2 /* tracks beside its own in which a segment may have lost packets */
};

unsigned mc_iso20062_absent_among(const mc_iso20062_gathered *gathered, unsigned from, unsigned to)
{
    unsigned count = 0;
    for (unsigned place = from; place < to; place++) {
        count += gathered->origin[place] == MC_ISO20062_ABSENT;
    }
    return count;
}

/* Late rewrites of a segment that has been closed are no new segment. */
static bool is_segment(const mc_iso20062_gathered *gathered)
{
    return gathered->originals >= MIN_ORIGINALS || gathered->count > MC_ISO20062_DATA_PLACES / 2;
}

static mc_iso20062_repeat store(mc_iso20062_gathered *gathered, const mc_iso20062_packet *packet)
{
    const unsigned place = packet->address.place;
    const uint8_t *const data = packet->frame.bytes + MC_ISO20062_AT_DATA;
    uint8_t *const origin = &gathered->origin[place];
    uint8_t *const history = &gathered->history[place];
    const bool trusted = mc_iso20062_is_trusted(packet);
    mc_iso20062_repeat repeat = MC_ISO20062_FIRST_SEEN;
    gathered->count += *origin == MC_ISO20062_ABSENT;
    if (*origin == MC_ISO20062_ABSENT ||
        (*origin == MC_ISO20062_DOUBTFUL && trusted && !(*history & DISPUTED))) {
        memcpy(MC_ISO20062_PACKET(&gathered->segment, place), data, MC_ISO20062_PACKET_BYTES);
        *origin = !trusted                                  ? MC_ISO20062_DOUBTFUL
                  : packet->condition == MC_ISO20062_MENDED ? MC_ISO20062_REPAIRED
                                                            : MC_ISO20062_RECEIVED;
    } else if (trusted) {
        repeat = MC_ISO20062_REPEAT_SAME;
        if (memcmp(MC_ISO20062_PACKET(&gathered->segment, place), data, MC_ISO20062_PACKET_BYTES) !=
            0) {
            repeat = MC_ISO20062_REPEAT_DIFFERENT;
            *origin = MC_ISO20062_DOUBTFUL;
            *history |= DISPUTED;
        }
    }
    if (trusted && !packet->address.rewritten) {
        repeat = *history & SEEN_ORIGINAL ? MC_ISO20062_REPEAT_UNFLAGGED : repeat;
        *history |= SEEN_ORIGINAL;
    }
    gathered->originals += !packet->address.rewritten && repeat == MC_ISO20062_FIRST_SEEN;
    return repeat;
}

void mc_iso20062_gather_track(mc_iso20062_gatherer *gatherer, mc_iso20062_track *track)
{
    for (unsigned i = 0; i < track->count; i++) {
        mc_iso20062_packet *const packet = &track->packets[i];
        if (!mc_iso20062_is_of_segment(packet)) {
            continue;
        }
        mc_iso20062_gathered *const gathered = &gatherer->open[packet->address.cycle];
        if (gathered->count == 0) {
            gathered->cycle = packet->address.cycle;
            gathered->first_pass = track->pass;
            gathered->damage = gatherer->recent_damage[0] + gatherer->recent_damage[1];
        }
        gathered->last_pass = track->pass;
        packet->repeat = store(gathered, packet);
    }
    mc_iso20062_gather_damage(gatherer, track->pass, track->lost);
}

void mc_iso20062_gather_damage(mc_iso20062_gatherer *gatherer, uint64_t pass, uint64_t slots)
{
    for (unsigned cycle = 0; cycle < MC_ISO20062_CYCLE; cycle++) {
        mc_iso20062_gathered *const gathered = &gatherer->open[cycle];
        gathered->damage += pass <= (uint64_t)gathered->last_pass + REACH ? slots : 0;
    }
    gatherer->recent_damage[1] = gatherer->recent_damage[0];
    gatherer->recent_damage[0] = slots;
}

unsigned mc_iso20062_open_segments(const mc_iso20062_gatherer *gatherer)
{
    unsigned count = 0;
    for (unsigned cycle = 0; cycle < MC_ISO20062_CYCLE; cycle++) {
        count += is_segment(&gatherer->open[cycle]);
    }
    return count;
}

/* The open segments are neighbours in the cycle, so the oldest follows the widest gap. */
mc_iso20062_gathered *mc_iso20062_oldest_segment(mc_iso20062_gatherer *gatherer)
{
    mc_iso20062_gathered *oldest = NULL;
    unsigned widest = 0;
    unsigned gap = 0;
    for (unsigned i = 0; i < 2 * MC_ISO20062_CYCLE; i++) {
        mc_iso20062_gathered *const gathered = &gatherer->open[i % MC_ISO20062_CYCLE];
        gap++;
        if (is_segment(gathered)) {
            oldest = gap > widest ? gathered : oldest;
            widest = gap > widest ? gap : widest;
            gap = 0;
        }
    }
    return oldest;
}

mc_iso20062_gathered *mc_iso20062_fragment(mc_iso20062_gatherer *gatherer, uint64_t pass)
{
    for (unsigned cycle = 0; cycle < MC_ISO20062_CYCLE; cycle++) {
        mc_iso20062_gathered *const gathered = &gatherer->open[cycle];
        if (gathered->count > 0 && !is_segment(gathered) && gathered->last_pass < pass) {
            return gathered;
        }
    }
    return NULL;
}

void mc_iso20062_forget(mc_iso20062_gathered *gathered)
{
    memset(gathered, 0, offsetof(mc_iso20062_gathered, segment));
}
