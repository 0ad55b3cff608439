/* ISO/IEC 14251, 9.7 and 12.5: a Recorded Data Block, and whether it can be read at all. */
#include "reference/iso14251/diagnose/damage.h"
#include "validator/iso14251/checks.h"

static void check_skew(mc_iso14251_checks *checks, const mc_iso14251_framing *framing)
{
    int64_t earliest = INT64_MAX;
    int64_t latest = INT64_MIN;
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        if (framing->offset_tracks & mc_iso14251_track_bit(track)) {
            const int64_t offset = checks->offsets[track] = framing->offsets[track];
            earliest = offset < earliest ? offset : earliest;
            latest = offset > latest ? offset : latest;
        }
    }
    checks->offset_tracks = framing->offset_tracks;
    MC_MEASURE(mc_check_of(checks->judge, "iso14251:9.7:skew"), (double)(latest - earliest) / 2, 0,
               WHERE(checks));
}

/* `disturbed` says that something is wrong in the frames next to these. */
static void check_strays(mc_iso14251_checks *checks, mc_check *check,
                         const mc_iso14251_strays *strays, bool disturbed, const char *required)
{
    const mc_iso14251_block *const block = checks->element->block;
    /* Another pattern on a track that the block shows to be damaged is more of that damage. */
    const uint32_t wrong = strays->tracks & ~(block->corrected_tracks | block->raw.broken_tracks);
    if (!wrong) {
        mc_pass(check);
        return;
    }
    const bool certain =
        mc_iso14251_exceeds_ecc(wrong) || !(disturbed || mc_iso14251_strays_differ(strays, wrong));
    mc_miss(check, certain, WHERE(checks),
            FOUND(certain, MC_TEXT("another pattern on %s", TRACKS(wrong))), required);
}

static void check_amble(mc_iso14251_checks *checks, mc_check *length, mc_check *pattern,
                        const mc_iso14251_amble *amble, const mc_iso14251_data_mark *mark,
                        bool cut_off)
{
    /* Where a mark is faulty, its edge and so the amble's is in doubt. */
    if (mark->sync_frames < MC_ISO14251_MARK_FRAMES) {
        return;
    }
    const bool may_go_on = amble->end == MC_ISO14251_AMBLE_AT_SILENCE &&
                           (cut_off || !checks->element->last) &&
                           amble->frames < mc_limit(length, "min");
    if (amble->end == MC_ISO14251_AMBLE_UNSEEN || may_go_on) {
        mc_not_assessed(length, "only the tone of a gap shows where an amble ends");
        return;
    }
    MC_MEASURE(length, amble->frames, 0, WHERE(checks));
    check_strays(checks, pattern, &amble->strays, mc_iso14251_strays_are_few(&mark->strays),
                 "111111111 on every track");
}

static void check_data_mark(mc_iso14251_checks *checks, mc_check *check,
                            const mc_iso14251_data_mark *mark, unsigned sync_frames, bool disturbed)
{
    const int64_t frames = mc_limit_integer(check, "frames");
    if (mark->obscured) {
        mc_not_assessed(check, "damage hides the mark of a block");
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
    /* The decoder goes by its own size of a cluster, so the first is held against the limit too. */
    const bool uneven = resyncs->fault != MC_ISO14251_RESYNC_RIGHT;
    checks->resyncs += resyncs->count;
    if (block->content.prefix != MC_ISO14251_PAD_FRAMES) {
        mc_not_assessed(check, "a faulty Prefix leaves in doubt where clusters start");
    } else if (uneven || (resyncs->count > 0 && resyncs->first_after != cluster)) {
        mc_fail(check, WHERE(checks),
                MC_TEXT("%s resync after frame %zu",
                        resyncs->fault == MC_ISO14251_RESYNC_MISSING ? "no" : "a",
                        uneven ? resyncs->fault_after : resyncs->first_after),
                MC_TEXT("one after every %zu frames", cluster));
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
                block->raw.framing.ended ? "errors that the CRC shows to be beyond the ECC"
                                         : "a block that breaks off",
                required);
    }
}

void mc_iso14251_check_block(mc_iso14251_checks *checks, bool cut_off)
{
    const mc_iso14251_block *const block = checks->element->block;
    check_skew(checks, &block->raw.framing);
    checks->in_damage = block->readability != MC_ISO14251_READABLE;
    if (checks->in_damage) {
        checks->counter.known = false;
        if (!cut_off || !mc_iso14251_may_be_only_cut(block)) {
            check_unreadable(checks);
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
    check_control_frames(checks, cut_off);
    mc_iso14251_check_frames(checks);
    if (block->content.is_eod) {
        checks->eods++;
        checks->after_eod = true;
        mc_iso14251_check_eod(checks);
    } else {
        checks->data_blocks++;
        mc_iso14251_check_packets(checks);
    }
}
