/* ISO/IEC 14251, 9.7 and 12.5: a Recorded Data Block, and whether it can be read at all. */
#include "validator/iso14251/checks.h"

#include <math.h>

/* Windows by which noise may falsify the phases of two tracks in a capture. Tuned. */
static const double phase_doubt = 0.3;

static void check_skew(mc_iso14251_checks *checks, const mc_iso14251_framing *framing)
{
    /* A capture also shows the parts of a window, to within its resolution. */
    mc_iso14251_moment moment = {0};
    const mc_iso14251_element *const block = checks->element;
    double doubt = 0;
    if (checks->signal) {
        const bool timed =
            mc_iso14251_signal_moment(checks->signal, block->pass, block->start_nm, &moment);
        doubt = timed ? checks->capture->resolution + phase_doubt : 1;
    }
    double earliest = INFINITY;
    double latest = -INFINITY;
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        if (framing->offset_tracks & mc_iso14251_track_bit(track)) {
            checks->offsets[track] = framing->offsets[track];
            const double offset = (double)framing->offsets[track] + moment.phases[track];
            earliest = fmin(earliest, offset);
            latest = fmax(latest, offset);
        }
    }
    checks->offset_tracks = framing->offset_tracks;
    MC_MEASURE(mc_check_of(checks->judge, "iso14251:9.7:skew"), rint(5 * (latest - earliest)) / 10,
               doubt / 2, WHERE(checks));
}

static void tell_strays(mc_iso14251_checks *checks, mc_check *check, mc_departure departure,
                        const char *required)
{
    departure.occasion = OCCASION(checks);
    if (checks->spoilt) {
        mc_not_assessed(check, "a track is silent or noisy");
    }
    if (departure.lanes) {
        MC_DEPART(
            check, &departure, MC_LONE_FAILS, WHERE(checks),
            MC_TEXT("%s on %s",
                    departure.cause == MC_CAUSE_DROPOUT ? "missing transitions" : "another pattern",
                    TRACKS(departure.lanes)),
            required);
    }
}

/* `disturbed` says that something is wrong in the frames next to these. */
static void check_strays(mc_iso14251_checks *checks, mc_check *check,
                         const mc_iso14251_strays *strays, bool disturbed, const char *required)
{
    const mc_departure departure =
        mc_iso14251_strays_departure(checks->element->block, strays, checks->spoilt, disturbed);
    if (!mc_iso14251_is_majority(departure.lanes)) {
        mc_pass(check);
    }
    tell_strays(checks, check, departure, required);
}

static void check_amble_length(mc_iso14251_checks *checks, mc_check *check,
                               const mc_iso14251_amble *amble)
{
    MC_MEASURE(check, amble->frames, 0, WHERE(checks));
    if (amble->longer_tracks) {
        /* Damage does not make ONEs of two frames of tone, but it can put a track out of step. */
        const bool beyond = amble->longest > amble->frames + 1 &&
                            amble->longer_tracks & ~checks->element->block->raw.broken_tracks &&
                            mc_fit_of(check, amble->longest, 0) == MC_FIT_OUTSIDE;
        const mc_departure departure = {.cause = beyond ? MC_CAUSE_NONE : MC_CAUSE_BURST,
                                        .lanes = amble->longer_tracks,
                                        .occasion = OCCASION(checks)};
        MC_DEPART(check, &departure, MC_LONE_IS_DAMAGE, WHERE(checks),
                  MC_TEXT("%u frames, but up to %u on %s", amble->frames, amble->longest,
                          TRACKS(amble->longer_tracks)),
                  "the same frames on every track");
    }
}

static void check_amble(mc_iso14251_checks *checks, mc_check *length, mc_check *pattern,
                        const mc_iso14251_amble *amble, const mc_iso14251_data_mark *mark,
                        bool cut_off)
{
    const char *const required = "111111111 on every track";
    /* Where a mark is faulty, its edge and so the amble's is in doubt. */
    if (mark->sync_frames < MC_ISO14251_MARK_FRAMES) {
        return;
    }
    const bool may_go_on = amble->end == MC_ISO14251_AMBLE_AT_SILENCE &&
                           (cut_off || !checks->element->last) &&
                           amble->frames < mc_limit(length, "min");
    if (amble->end != MC_ISO14251_AMBLE_UNSEEN && !may_go_on) {
        check_amble_length(checks, length, amble);
        mc_iso14251_strays strays = amble->strays;
        /* A recording may stop within a frame, and skew spreads that over several. */
        strays.tracks &= ~strays.broken;
        strays.broken = amble->end == MC_ISO14251_AMBLE_AT_SILENCE ? 0 : strays.broken;
        check_strays(checks, pattern, &strays, mc_iso14251_strays_are_few(&mark->strays), required);
        return;
    }
    mc_not_assessed(length, "only the tone of a gap shows where an amble ends");
    mc_departure departure =
        mc_iso14251_strays_departure(checks->element->block, &amble->strays, checks->spoilt, true);
    /* Without its end, what follows the amble may have been taken for part of it. */
    if (!cut_off && !may_go_on &&
        (departure.cause == MC_CAUSE_DROPOUT || mc_iso14251_may_be_gap(&amble->strays))) {
        departure.cause = departure.cause == MC_CAUSE_DROPOUT ? MC_CAUSE_DROPOUT : MC_CAUSE_BURST;
        tell_strays(checks, pattern, departure, required);
    }
}

static void check_data_mark(mc_iso14251_checks *checks, mc_check *check,
                            const mc_iso14251_data_mark *mark, unsigned sync_frames, bool disturbed)
{
    const int64_t frames = mc_limit_integer(check, "frames");
    if (mark->obscured) {
        check_strays(checks, check, &mark->strays, true, "100010001 on every track");
    } else if (sync_frames != frames) {
        mc_fail(check, WHERE(checks),
                MC_TEXT("%u frame%s of 100010001", sync_frames, mc_plural(sync_frames)),
                MC_TEXT("%" PRId64, frames));
    } else {
        check_strays(checks, check, &mark->strays, disturbed, "100010001 on every track");
    }
}

/* Returns whether the last resync stands where the EDM should have taken its place. */
static bool check_resyncs(mc_iso14251_checks *checks, const mc_iso14251_block *block)
{
    const mc_iso14251_framing *const framing = &block->raw.framing;
    const mc_iso14251_resyncs *const resyncs = &framing->resyncs;
    mc_check *const check = mc_check_of(checks->judge, "iso14251:12.5.3:place");
    const bool surplus =
        resyncs->due_at_end && framing->edm.sync_frames == MC_ISO14251_MARK_FRAMES + 1;
    const size_t cluster = (size_t)mc_limit_integer(check, "frames");
    /* Clusters are of Data Frames (12.2.2), so a writer need not count the frames after them. */
    const size_t data_end =
        block->content.prefix + block->content.data_size / MC_ISO14251_FRAME_BYTES;
    const bool missing = resyncs->fault == MC_ISO14251_RESYNC_MISSING;
    const bool other_reading = missing && resyncs->fault_after > data_end;
    const bool of_data = checks->codes.parameters.clusters_of_data;
    /* The decoder goes by its own size of a cluster, so the first is held against the limit too. */
    const bool uneven = resyncs->fault != MC_ISO14251_RESYNC_RIGHT && !(of_data && other_reading);
    checks->resyncs += resyncs->count;
    if (block->content.prefix != MC_ISO14251_PAD_FRAMES) {
        mc_not_assessed(check, "a faulty Prefix leaves in doubt where clusters start");
    } else if (uneven || (resyncs->count > 0 && resyncs->first_after != cluster)) {
        const bool stated = mc_setting_text(mc_judge_context(checks->judge), "clusters", NULL);
        mc_miss(check, !other_reading || stated, WHERE(checks),
                MC_TEXT("%s resync after frame %zu", missing ? "no" : "a",
                        uneven ? resyncs->fault_after : resyncs->first_after),
                MC_TEXT("one after every %zu frames", cluster));
    } else if (of_data && resyncs->count > data_end / cluster) {
        mc_fail(check, WHERE(checks), MC_TEXT("a resync after frame %zu", resyncs->count * cluster),
                "none after a Residual Frame or within the Suffix");
    } else {
        MC_EXPECT(check, !surplus, WHERE(checks), "a resync just before the EDM",
                  "the EDM instead of that resync");
    }
    if (resyncs->count > 0) {
        check_strays(checks, mc_check_of(checks->judge, "iso14251:12.5.3:pattern"),
                     &resyncs->strays, mc_iso14251_is_disturbed(block, resyncs->strays_after),
                     "100010001 on every track");
    }
    return surplus;
}

static void check_control_frames(mc_iso14251_checks *checks, bool cut_off)
{
    const mc_iso14251_block *const block = checks->element->block;
    const mc_iso14251_framing *const framing = &block->raw.framing;
    const bool surplus = check_resyncs(checks, block);
    check_data_mark(checks, mc_check_of(checks->judge, "iso14251:12.5.2:bdm"), &framing->bdm,
                    framing->bdm.sync_frames,
                    mc_iso14251_strays_are_few(&framing->preamble.strays) ||
                        mc_iso14251_is_disturbed(block, 0));
    if (!cut_off || framing->edm.sync_frames >= MC_ISO14251_MARK_FRAMES ||
        framing->postamble.end == MC_ISO14251_AMBLE_AT_TONE) {
        check_data_mark(checks, mc_check_of(checks->judge, "iso14251:12.5.4:edm"), &framing->edm,
                        framing->edm.sync_frames - surplus,
                        mc_iso14251_strays_are_few(&framing->postamble.strays) ||
                            mc_iso14251_is_disturbed(block, block->raw.frames.count));
    }
    check_amble(checks, mc_check_of(checks->judge, "iso14251:12.5.1:length"),
                mc_check_of(checks->judge, "iso14251:12.5.1:pattern"), &framing->preamble,
                &framing->bdm, cut_off);
    check_amble(checks, mc_check_of(checks->judge, "iso14251:12.5.5:length"),
                mc_check_of(checks->judge, "iso14251:12.5.5:pattern"), &framing->postamble,
                &framing->edm, cut_off);
}

/* Whether the Prefix and the Suffix have one pattern throughout, and not that of a Pad byte. */
static bool has_other_table(const mc_iso14251_symbols *symbols)
{
    if (symbols->count < 2 * MC_ISO14251_PAD_FRAMES) {
        return false;
    }
    const size_t frames[] = {0, 1, symbols->count - 1};
    const uint16_t first = symbols->track[0][0];
    for (size_t i = 0; i < MC_COUNT(frames); i++) {
        const mc_iso14251_frame_symbols seen = mc_iso14251_symbols_of_frame(symbols, frames[i]);
        if (!seen.uniform || seen.broken || seen.pad || seen.ones || seen.symbols[0] != first) {
            return false;
        }
    }
    return true;
}

static const char *beyond_ecc_text(const mc_iso14251_content *content, char text[MC_TEXT_SIZE])
{
    mc_format(text, MC_TEXT_SIZE, "errors that the CRC shows to be beyond the ECC");
    if (content->body_size > 0 && !mc_iso14251_verifies(content->crc)) {
        mc_append(text, MC_TEXT_SIZE, ": it is (%04X), and the bytes give (%04X)",
                  content->crc.recorded, content->crc.computed);
    }
    return text;
}

static void check_unreadable(mc_iso14251_checks *checks)
{
    const mc_iso14251_block *const block = checks->element->block;
    mc_check *const check = mc_check_of(checks->judge, "iso14251:12.3:correctable");
    const char *const required =
        "no more than the ECC can correct: four erased tracks, or two errors";
    if (block->raw.framing.too_long) {
        mc_check *const size = mc_check_of(checks->judge, "iso14251:12.1:size");
        mc_fail(size, WHERE(checks), MC_TEXT("more than %d frames", MC_ISO14251_MAX_FRAMES),
                MC_TEXT("at most %" PRId64 " bytes", mc_limit_integer(size, "max")));
    } else if (has_other_table(block->raw.symbols)) {
        mc_fail(mc_check_of(checks->judge, "iso14251:12.4:patterns"), WHERE(checks),
                "another pattern for every Pad byte", "those of annex C");
    } else if (block->readability == MC_ISO14251_UNCONFIRMED) {
        mc_hold(&checks->if_confirmable, check, 0, WHERE(checks),
                "frames that neither the ECC nor a CRC confirms", required);
    } else if (block->lost_frames == 1 && !block->raw.broken_tracks &&
               mc_iso14251_is_majority(block->raw.flags[block->first_lost].erased)) {
        /* Damage would not keep the clock on every track, nor stop at the edges of one frame. */
        mc_fail(mc_check_of(checks->judge, "iso14251:12.4:patterns"),
                MC_TEXT("frame %zu of %s", block->first_lost + 1, WHERE(checks)),
                MC_TEXT("other patterns on %s", TRACKS(block->raw.flags[block->first_lost].erased)),
                "those of annex C");
    } else if (block->lost_frames > 0) {
        mc_fail(check, MC_TEXT("frame %zu of %s", block->first_lost + 1, WHERE(checks)),
                MC_TEXT("damage on %s; %zu frame%s lost",
                        TRACKS(block->raw.flags[block->first_lost].erased), block->lost_frames,
                        mc_plural(block->lost_frames)),
                required);
    } else {
        mc_fail(check, WHERE(checks),
                block->raw.framing.ended ? beyond_ecc_text(&block->content, (char[MC_TEXT_SIZE]){0})
                                         : "a block that breaks off",
                required);
    }
}

void mc_iso14251_check_block(mc_iso14251_checks *checks, bool cut_off)
{
    const mc_iso14251_block *const block = checks->element->block;
    /* Damage over the BDM can align a track on other frames; then the block cannot be read. */
    if (block->readability != MC_ISO14251_UNREADABLE ||
        (block->raw.framing.offset_tracks == MC_ISO14251_ALL_TRACKS &&
         block->raw.framing.bdm.sync_frames == MC_ISO14251_MARK_FRAMES)) {
        check_skew(checks, &block->raw.framing);
    }
    checks->in_damage = block->readability != MC_ISO14251_READABLE;
    if (checks->in_damage) {
        checks->counter.known = false;
        checks->spoilt = mc_iso14251_spoilt_tracks(block);
        if (!cut_off || !mc_iso14251_may_be_only_cut(block)) {
            check_unreadable(checks);
        }
        /* Its fields are in doubt, but with no sign of damage its cells are the writer's. */
        if (block->readability == MC_ISO14251_UNCONFIRMED && !block->raw.erased_tracks &&
            !has_other_table(block->raw.symbols)) {
            check_control_frames(checks, cut_off);
            mc_iso14251_check_symbols(checks);
        } else if (block->readability == MC_ISO14251_UNREADABLE && block->content.opens) {
            mc_iso14251_check_symbols(checks);
        }
        return;
    }
    mc_pass(mc_check_of(checks->judge, "iso14251:12.3:correctable"));
    if (checks->element->skips && !checks->counter.known) {
        mc_warn(mc_check_of(checks->judge, "iso14251:11.2:count"), WHERE(checks),
                "a count that skips, after tape that is unreadable or left out of the excerpt",
                "one more for each record and Tape Mark");
    }
    checks->corrected_blocks += block->corrected_tracks != 0;
    checks->corrected_frames += block->corrected_frames;
    checks->corrected_tracks |= block->corrected_tracks;
    checks->spoilt = mc_iso14251_spoilt_tracks(block);
    check_control_frames(checks, cut_off);
    mc_iso14251_check_frames(checks);
    mc_iso14251_check_symbols(checks);
    if (block->content.is_eod) {
        checks->eods++;
        checks->after_eod = true;
        mc_iso14251_check_eod(checks);
    } else {
        checks->data_blocks++;
        mc_iso14251_check_packets(checks);
    }
}
