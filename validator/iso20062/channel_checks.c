/* ISO/IEC 20062, 11.5 and 12.1: syncs, code words, tones, and the packets of a track. */
#include "validator/iso20062/checks.h"

/* Where the medium has spoilt whole packets, it may as well have changed a single cell here and
 * there. So no more misses than there are damaged packets in the track are only warned of. */
static void miss(mc_check *check, const mc_vxa_track *track, unsigned misses, const char *where,
                 const char *found, const char *required)
{
    (misses > track->damage ? mc_fail : mc_warn)(check, where, found, required);
}

/* Intervals of many lengths, and among them one that is too short for any writer. */
static bool has_noise(const mc_vxa_tone *tone)
{
    enum { SEVERAL = 3 };
    return (tone->lengths & 1U << 1) && __builtin_popcount(tone->lengths) >= SEVERAL;
}

static bool is_damaged(const mc_vxa_tone *tone)
{
    return tone->holes > 0 || has_noise(tone);
}

static void check_words(mc_vxa_checks *checks, const mc_vxa_track *track)
{
    mc_check *const check = MC_VXA_RULE(checks, "11.5:code-words");
    unsigned misses = 0;
    uint64_t words = 0;
    for (unsigned i = 0; i < track->count; i++) {
        misses += track->packets[i].wrong_words;
        words += mc_vxa_is_undamaged(&track->packets[i]) ? MC_VXA_PACKET_WORDS : 0;
    }
    mc_pass_many(check, words - mc_min_size(words, misses));
    for (unsigned i = 0; misses > 0 && i < track->count; i++) {
        const mc_vxa_packet *const packet = &track->packets[i];
        if (packet->wrong_words > 0) {
            miss(check, track, misses,
                 MC_TEXT("%s word %u", MC_VXA_AT_PACKET(track, packet), packet->first_wrong_word),
                 MC_TEXT("another pattern for byte (%02X)",
                         packet->frame.bytes[MC_VXA_AT_LPA + packet->first_wrong_word]),
                 "the one that the steps of annex G choose");
            mc_more_misses(check, packet->wrong_words - 1);
        }
    }
}

/* --- Syncs --- */

/* Sync `index` stands before packet `index`; the last stands after the last packet. One beside
 * damage is not seen. */
static mc_vxa_sync sync_at(const mc_vxa_track *track, unsigned index)
{
    if ((index > 0 && !mc_vxa_is_undamaged(&track->packets[index - 1])) ||
        (index < track->count && !mc_vxa_is_undamaged(&track->packets[index]))) {
        return MC_VXA_SYNC_UNSEEN;
    }
    if (index > 0 && index < track->count) {
        return track->packets[index].sync;
    }
    const mc_vxa_tone *const tone = index == 0 ? &track->lead : &track->trail;
    const bool beside_damage = tone->sync > MC_VXA_SYNC_LONG && is_damaged(tone);
    return tone->seen && !beside_damage ? tone->sync : MC_VXA_SYNC_UNSEEN;
}

static bool is_wrong(mc_vxa_sync sync)
{
    return sync == MC_VXA_SYNC_WRONG_X || sync == MC_VXA_SYNC_OTHER;
}

static const char *sync_place(const mc_vxa_track *track, unsigned index, char *text, size_t size)
{
    return index < track->count
               ? mc_format(text, size, "before %s", MC_VXA_AT_PACKET(track, &track->packets[index]))
               : mc_format(text, size, "after the last packet of %s", MC_VXA_AT_TRACK(track->pass));
}

/* Sixteen cells without a transition are more like a dropout than like any sync. */
static bool is_blank(const mc_vxa_track *track, unsigned index)
{
    const mc_vxa_packet *const packets = track->packets;
    const size_t end =
        index < track->count ? packets[index].start : packets[index - 1].start + MC_VXA_PITCH_CELLS;
    return (index == 0 || end - packets[index - 1].start == MC_VXA_PITCH_CELLS) &&
           end >= MC_VXA_SYNC_CELLS && end <= track->burst->windows &&
           mc_bits_count_ones(track->burst->lane[0], end - MC_VXA_SYNC_CELLS, end) == 0;
}

static bool has_no_sync(const mc_vxa_tone *tone, const mc_vxa_packet *packet)
{
    return tone->seen && tone->sync == MC_VXA_SYNC_UNSEEN && mc_vxa_is_undamaged(packet);
}

static void check_syncs(mc_vxa_checks *checks, const mc_vxa_track *track)
{
    mc_check *const check = MC_VXA_RULE(checks, "11.5:sync");
    char where[MC_VXA_PLACE_SIZE];
    unsigned right = 0;
    unsigned misses = 0;
    for (unsigned i = 0; i <= track->count; i++) {
        const mc_vxa_sync sync = sync_at(track, i);
        right += sync == MC_VXA_SYNC_RIGHT;
        misses += is_wrong(sync);
        if (sync == MC_VXA_SYNC_LONG) {
            mc_vxa_fits_rival(checks, MC_VXA_READING_SYNC, check,
                              sync_place(track, i, where, sizeof where));
        }
    }
    mc_vxa_fits_ours(checks, MC_VXA_READING_SYNC, right);
    mc_pass_many(check, right);
    for (unsigned i = 0; misses > 0 && i <= track->count; i++) {
        const mc_vxa_sync sync = sync_at(track, i);
        if (is_wrong(sync)) {
            miss(check, track, misses == 1 && is_blank(track, i) ? 0 : misses,
                 sync_place(track, i, where, sizeof where),
                 sync == MC_VXA_SYNC_WRONG_X ? "a first cell that breaks the run limits"
                                             : "other cells, or none",
                 "the sync X000100000001000");
        }
    }
    if (has_no_sync(&track->lead, track->packets) &&
        has_no_sync(&track->trail, &track->packets[track->count - 1])) {
        mc_fail(check, MC_VXA_AT_TRACK(track->pass),
                "no sync before the first packet, and none after the last", "one for each packet");
    }
}

/* --- Tones --- */

enum { TONE_SAMPLE = 32 /* cells; noise does not look like tone for so long */ };

typedef struct tone_view {
    const mc_vxa_tone *tone;
    size_t from; /* its first cell in the burst */
    uint32_t nominal;
    uint32_t border;  /* of those cells, the Border zone before a track sync area */
    uint32_t blank;   /* cells between the start of the track and its first transition */
    mc_check *length; /* the rule on its length */
    mc_check *pattern;
} tone_view;

static bool holds_tone(const mc_burst *burst, size_t from, size_t to)
{
    for (size_t at = from; at + TONE_SAMPLE <= to; at += TONE_SAMPLE) {
        if (mc_vxa_is_tone(burst, at, TONE_SAMPLE)) {
            return true;
        }
    }
    return false;
}

/* Damage does not keep to the bounds of a field. So one that has no tone in it at all, while the
 * field beside it is whole, was never written. Returns its rule, or NULL. */
static mc_check *unwritten_field(const mc_burst *burst, const tone_view *view)
{
    const mc_vxa_tone *const tone = view->tone;
    const size_t to = view->from + tone->cells;
    const size_t joint = to - mc_min_size(tone->cells, view->nominal - view->border);
    const bool sync_spoilt =
        is_wrong(tone->sync) || (view->blank > 0 && tone->sync == MC_VXA_SYNC_UNSEEN);
    if (!sync_spoilt && !holds_tone(burst, view->border > 0 ? joint : view->from, to)) {
        return view->pattern;
    }
    const bool joint_whole = tone->cells + 1 >= view->nominal - view->border &&
                             mc_vxa_is_tone(burst, joint, TONE_SAMPLE);
    return view->border > 0 && joint_whole && !holds_tone(burst, view->from, joint) ? view->length
                                                                                    : NULL;
}

/* Returns false where the tone's outer end has no transitions, and so gives no length. */
static bool check_tone(const mc_vxa_track *track, const tone_view *view)
{
    const mc_vxa_tone *const tone = view->tone;
    const char *const where = MC_VXA_AT_TRACK(track->pass);
    const char *const required = "ONEs and ZEROs in turn";
    const int64_t slack = mc_limit_integer(view->length, "slack");
    /* Where a sync is left out, tone may stand in its place. */
    const int64_t spare = tone->sync == MC_VXA_SYNC_UNSEEN ? MC_VXA_SYNC_CELLS : 0;
    const int64_t excess = (int64_t)tone->cells - view->nominal;
    const int64_t from_datum = excess + view->blank;
    const bool eaten = excess < -slack && (is_damaged(tone) || llabs(from_datum) <= slack ||
                                           llabs(from_datum - spare) <= slack);
    mc_check *const unwritten = unwritten_field(track->burst, view);
    if (unwritten) {
        mc_fail(unwritten, where, "no tone", required);
        return !eaten;
    }
    if (!eaten) {
        MC_EXPECT(view->length, llabs(excess) <= slack || llabs(excess - spare) <= slack, where,
                  MC_TEXT("a tone of %" PRIu32 " cells", tone->cells),
                  MC_TEXT("%" PRIu32 " cells", view->nominal));
    }
    if (tone->irregular > 0 || tone->holes > 0 || eaten) {
        const bool only_sync = tone->cells < MC_VXA_SYNC_CELLS;
        miss(view->pattern, track, has_noise(tone) || only_sync ? 0 : tone->irregular, where,
             tone->irregular > 0 ? MC_TEXT("%" PRIu32 " interval%s of other than two cells",
                                           tone->irregular, mc_plural(tone->irregular))
                                 : "a stretch with no transitions",
             required);
    } else {
        mc_pass(view->pattern);
    }
    return !eaten;
}

static bool check_lead(mc_vxa_checks *checks, const mc_vxa_track *track)
{
    if (!track->lead.seen || !mc_vxa_is_undamaged(track->packets)) {
        return false;
    }
    const bool negative = track->pass % 2;
    mc_check *const track_sync = MC_VXA_RULE(checks, "12.1:track-sync");
    mc_check *const border = MC_VXA_RULE(checks, "12.1:border");
    const mc_span *const span = track->burst->spans;
    const bool late = checks->from_datum && span->position_nm > 0 && span->position_nm < INT32_MAX;
    const int64_t border_words = negative ? mc_limit_integer(border, "negative-bytes") : 0;
    const int64_t words = mc_limit_integer(track_sync, "bytes") + border_words;
    return check_tone(
        track,
        &(tone_view){.tone = &track->lead,
                     .nominal = (uint32_t)words * MC_VXA_WORD_CELLS,
                     .border = (uint32_t)border_words * MC_VXA_WORD_CELLS,
                     .blank = late ? (uint32_t)(span->position_nm * 1000 / span->window_pm) : 0,
                     .length = negative ? border : track_sync,
                     .pattern = track_sync});
}

static bool check_trail(mc_vxa_checks *checks, const mc_vxa_track *track)
{
    const mc_vxa_tone *const trail = &track->trail;
    if (!trail->seen || !mc_vxa_is_undamaged(&track->packets[track->count - 1])) {
        return false;
    }
    mc_check *const border = MC_VXA_RULE(checks, "12.1:border");
    if (track->pass % 2 == 0) {
        return check_tone(
            track, &(tone_view){.tone = trail,
                                .from = track->burst->windows - trail->cells,
                                .nominal = (uint32_t)mc_limit_integer(border, "positive-bytes") *
                                           MC_VXA_WORD_CELLS,
                                .length = border,
                                .pattern = border});
    }
    MC_EXPECT(border,
              trail->cells <= MC_VXA_WORD_CELLS + mc_limit_integer(border, "slack") +
                                  (trail->sync == MC_VXA_SYNC_UNSEEN ? MC_VXA_SYNC_CELLS : 0),
              MC_VXA_AT_TRACK(track->pass),
              MC_TEXT("%" PRIu32 " cells after the last packet", trail->cells),
              "only the clean-up byte in a track of negative azimuth");
    return true;
}

/* --- Packets --- */

static void check_centre(mc_vxa_checks *checks, const mc_vxa_track *track)
{
    mc_check *const check = MC_VXA_RULE(checks, "12.1:centre");
    const uint32_t centre = (uint32_t)mc_limit_integer(check, "before");
    for (unsigned i = 0; i < track->count; i++) {
        const mc_vxa_packet *const packet = &track->packets[i];
        const bool normal = mc_vxa_is_control(packet) && packet->address.type == MC_VXA_NORMAL;
        if (normal) {
            MC_EXPECT(check, packet->slot == centre, MC_VXA_AT_PACKET(track, packet),
                      "a Normal Control Packet", MC_TEXT("one only, as packet %" PRIu32, centre));
        } else if (packet->slot == centre && track->lead.seen && mc_vxa_is_trusted(packet) &&
                   packet->address.kind != MC_VXA_ADDRESS_MALFORMED) {
            mc_fail(check, MC_VXA_AT_PACKET(track, packet),
                    mc_vxa_is_of_segment(packet) ? "a packet of a segment"
                                                 : MC_TEXT("a control packet of type %s",
                                                           mc_vxa_type_name(packet->address.type)),
                    "the Normal Control Packet");
        }
    }
}

/* The tape before the first partition and after each may be blank. */
static void warn_of_unread(mc_vxa_checks *checks, const mc_vxa_track *track, mc_check *check)
{
    const mc_vxa_type last = checks->track.last_kind;
    if (track->kind != MC_VXA_UNDEFINED && track->unread_before > 0 && last != MC_VXA_UNDEFINED &&
        last != MC_VXA_EOD && track->unread_before > checks->track.passed_over) {
        const uint32_t count = track->unread_before - checks->track.passed_over;
        mc_warn(
            check, MC_TEXT("before %s", MC_VXA_AT_TRACK(track->pass)),
            MC_TEXT("%" PRIu32 " track%s with no packet that can be read", count, mc_plural(count)),
            "packets in every track");
    }
    checks->track.passed_over =
        track->kind != MC_VXA_UNDEFINED
            ? 0
            : checks->track.passed_over + (track->residue > 0 || track->has_control);
}

bool mc_vxa_check_channel(mc_vxa_checks *checks, const mc_vxa_track *track)
{
    mc_check *const packets = MC_VXA_RULE(checks, "12.1:packets");
    warn_of_unread(checks, track, packets);
    if (track->count == 0 || track->damage == track->slots) {
        return false;
    }
    const bool counted = track->lead.seen && track->trail.seen;
    if (counted) {
        MC_MEASURE(packets, track->slots, 0, MC_VXA_AT_TRACK(track->pass));
    }
    if (mc_fit_of(packets, track->slots, 0) == MC_FIT_INSIDE) {
        check_centre(checks, track);
    }
    check_words(checks, track);
    check_syncs(checks, track);
    const bool lead_sound = check_lead(checks, track);
    return check_trail(checks, track) && lead_sound;
}
