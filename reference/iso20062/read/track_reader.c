/* ISO/IEC 20062, clause 12: reads one track, and tells its slots and its kind. */
#include "reference/iso20062/read/track_reader.h"

#include "reference/iso20062/diagnose/modulation_trace.h"
#include "reference/iso20062/diagnose/sync_trace.h"
#include "reference/iso20062/diagnose/vpa_vote.h"
#include "reference/iso20062/read/packet_framing.h"

static uint32_t pitches_in(size_t cells)
{
    return (uint32_t)((cells + MC_ISO20062_PITCH_CELLS / 2) / MC_ISO20062_PITCH_CELLS);
}

/* The slots lost before the first packet, where no tone shows the start of the track. */
static uint32_t slots_before(const mc_iso20062_track *track)
{
    for (unsigned i = 0; i < track->count; i++) {
        const mc_iso20062_packet *const packet = &track->packets[i];
        if (mc_iso20062_is_control(packet) && packet->address.type == MC_ISO20062_NORMAL &&
            packet->slot <= MC_ISO20062_CENTRE_SLOT) {
            return MC_ISO20062_CENTRE_SLOT - packet->slot;
        }
    }
    const uint32_t last = track->packets[track->count - 1].slot;
    return track->trail.seen && last < MC_ISO20062_SLOTS ? MC_ISO20062_SLOTS - 1 - last : 0;
}

/* A dropout at the very end of a track leaves what looks like a track with too few packets, but
 * the tone beside it is then too long by the packets that it hides, and is no clean tone. */
static bool hides_packets(const mc_iso20062_tone *tone, size_t nominal)
{
    return tone->cells > nominal + MC_ISO20062_PITCH_CELLS / 2 && tone->flaw_count > 0;
}

static void number_slots(mc_iso20062_track *track)
{
    track->slots = MC_ISO20062_SLOTS;
    if (track->count == 0) {
        return;
    }
    mc_iso20062_packet *const packets = track->packets;
    packets[0].slot = 0;
    for (unsigned i = 1; i < track->count; i++) {
        packets[i].slot = packets[i - 1].slot + pitches_in(packets[i].start - packets[i - 1].start);
    }
    track->lead.seen &= !hides_packets(&track->lead, mc_iso20062_lead_cells(track->pass % 2));
    track->trail.seen &= !hides_packets(&track->trail, mc_iso20062_trail_cells(track->pass % 2));
    const uint32_t before = track->lead.seen ? 0 : slots_before(track);
    for (unsigned i = 0; i < track->count; i++) {
        packets[i].slot += before;
    }
    const uint32_t found = packets[track->count - 1].slot + 1;
    if (found > MC_ISO20062_SLOTS || (track->lead.seen && track->trail.seen)) {
        track->slots = found;
    }
    /* With no packet lost at an end, what is there is the tone, however little it is like one. */
    track->lead.seen |= before == 0 && found >= MC_ISO20062_SLOTS;
    track->trail.seen |= found >= MC_ISO20062_SLOTS && track->lead.seen && !track->burst->continues;
}

static void count_losses(mc_iso20062_track *track)
{
    track->lost = track->damage = track->slots;
    for (unsigned i = 0; i < track->count; i++) {
        const mc_iso20062_packet *const packet = &track->packets[i];
        track->lost -=
            mc_iso20062_is_usable(packet) && packet->address.kind != MC_ISO20062_ADDRESS_MALFORMED;
        track->damage -= mc_iso20062_is_undamaged(packet);
    }
}

/* A track is of the kind that most of its packets belong to. */
static mc_iso20062_type kind_of(const mc_iso20062_track *track)
{
    unsigned votes[MC_ISO20062_TYPES] = {0};
    unsigned rewrites = 0;
    for (unsigned i = 0; i < track->count; i++) {
        const mc_iso20062_packet *const packet = &track->packets[i];
        const unsigned type = packet->address.type;
        if (mc_iso20062_is_of_segment(packet)) {
            rewrites += packet->address.rewritten;
            votes[MC_ISO20062_DATA] += !packet->address.rewritten;
        } else if (mc_iso20062_is_control(packet) && type != MC_ISO20062_NORMAL) {
            votes[mc_iso20062_is_filler(type) ? MC_ISO20062_DATA : type]++;
        }
    }
    /* Rewrites stand in a Flush SPM as well as in data tracks. */
    votes[votes[MC_ISO20062_FLUSH_SPM] > votes[MC_ISO20062_DATA] ? MC_ISO20062_FLUSH_SPM
                                                                 : MC_ISO20062_DATA] += rewrites;
    mc_iso20062_type kind = MC_ISO20062_UNDEFINED;
    for (mc_iso20062_type type = MC_ISO20062_DATA; type < MC_ISO20062_TYPES; type++) {
        kind = votes[type] > votes[kind] ? type : kind;
    }
    return kind;
}

/* Of the fields that cannot change within a track. */
static bool agree(const mc_iso20062_control *a, const mc_iso20062_control *b)
{
    return a->partition == b->partition && a->track == b->track && a->speed == b->speed &&
           a->init_count == b->init_count && a->marks[0] == b->marks[0] &&
           a->marks[1] == b->marks[1] && a->flush == b->flush && a->spm == b->spm &&
           a->system == b->system && mc_iso20062_same_flush_point(a->flush_point, b->flush_point);
}

/* Finds the majority in one sweep (Boyer and Moore): each packet that disagrees with the
 * candidate cancels one that agreed. */
static void elect_control(mc_iso20062_track *track)
{
    const mc_iso20062_control *majority = NULL;
    unsigned lead = 0;
    for (unsigned i = 0; i < track->count; i++) {
        const mc_iso20062_packet *const packet = &track->packets[i];
        if (!mc_iso20062_is_control(packet)) {
            continue;
        }
        majority = lead == 0 ? &packet->control : majority;
        lead = agree(majority, &packet->control) ? lead + 1 : lead - 1;
    }
    track->has_control = majority != NULL;
    track->control = majority ? *majority : (mc_iso20062_control){0};
}

/* Beyond an EOD area the tape may hold what was there before it was last initialised, under VPAs
 * that say nothing. That may be a whole partition, with its BOD area. */
static void drop_older_format(mc_iso20062_track_reader *reader, mc_iso20062_track *track)
{
    if (track->has_control) {
        reader->in_older_format = reader->last_kind == MC_ISO20062_EOD &&
                                  track->control.init_count < reader->last_control.init_count;
    }
    track->of_older_format = reader->in_older_format && track->count + track->residue > 0;
    if (track->of_older_format) {
        for (unsigned i = 0; i < track->count; i++) {
            mc_iso20062_packet *const packet = &track->residue_packets[track->residue++];
            *packet = track->packets[i];
            packet->condition =
                mc_iso20062_is_undamaged(packet) ? MC_ISO20062_RESIDUE : packet->condition;
        }
        track->count = 0;
        track->kind = MC_ISO20062_UNDEFINED;
        track->has_control = track->lead.seen = track->trail.seen = false;
    }
}

/* Only a track that begins a partition or an append moves the session on, so that one track under
 * a stray VPA does not turn all that follows into residue. */
static void follow_session(mc_iso20062_track_reader *reader, mc_iso20062_track *track)
{
    track->opens_partition = track->kind == MC_ISO20062_BOD
                                 ? reader->last_kind != MC_ISO20062_BOD
                                 : reader->last_kind == MC_ISO20062_EOD &&
                                       track->kind != MC_ISO20062_EOD &&
                                       track->control.partition > reader->last_control.partition;
    if (track->kind == MC_ISO20062_UNDEFINED) {
        return;
    }
    if (!reader->in_session || track->kind == MC_ISO20062_OWG2 || track->opens_partition) {
        reader->session_vpa = track->vpa;
    }
    reader->in_session = true;
    reader->last_kind = track->kind;
    if (track->has_control) {
        reader->last_control = track->control;
    }
}

void mc_iso20062_track_reader_init(mc_iso20062_track_reader *reader)
{
    mc_iso20062_codes_init(&reader->codes);
    mc_iso20062_modulation_init(&reader->modulation);
    mc_iso20062_vpa_table_init(&reader->vpa_table, &reader->codes);
}

void mc_iso20062_read_track(mc_iso20062_track_reader *reader, const mc_burst *burst,
                            mc_iso20062_track *track)
{
    track->pass = burst->pass;
    track->burst = burst;
    track->codes = &reader->codes;
    track->modulation = &reader->modulation;
    track->length_nm = mc_burst_position(burst, burst->windows) - mc_burst_position(burst, 0);
    mc_iso20062_find_packets(reader, track);
    mc_iso20062_classify_packets(reader, track);
    mc_iso20062_trace_syncs_and_tones(track);
    mc_iso20062_trace_words(reader, track);
    number_slots(track);
    count_losses(track);
    track->kind = kind_of(track);
    elect_control(track);
    drop_older_format(reader, track);
    follow_session(reader, track);
}
