/* ISO 5652, 13.1: the errors in a block, and why one could not be read. */
#include "validator/iso5652/checks.h"

enum { REMARKED_BLOCKS = 10 };

static bool too_many_tracks(const mc_iso5652_checks *checks, unsigned tracks)
{
    return mc_fit_of(checks->error_tracks, mc_iso5652_count(tracks), 0) != MC_FIT_INSIDE;
}

/* Fails each interval with errors in too many tracks, and returns how many there were. */
static size_t check_intervals(const mc_iso5652_checks *checks, const mc_iso5652_block *block)
{
    mc_check *const check = checks->error_tracks;
    size_t failed = 0;
    for (size_t i = 0, first = 0; i < block->interval_count;
         first += block->intervals[i++].groups) {
        const mc_iso5652_interval *const interval = &block->intervals[i];
        if (too_many_tracks(checks, interval->error_tracks)) {
            failed++;
            mc_fail(check,
                    MC_TEXT("block %" PRIu64 ", groups %zu to %zu", checks->blocks, first + 1,
                            first + interval->groups),
                    MC_TEXT("errors in %s%s", MC_ISO5652_TRACKS_TEXT(interval->error_tracks),
                            block->status == MC_ISO5652_READ ? ", which were corrected" : ""),
                    MC_ISO5652_ERRORS_ALLOWED(checks));
        } else if (block->status == MC_ISO5652_READ) {
            mc_pass(check);
        }
    }
    return failed;
}

/* 5.6.3 is measured over several transitions, and an error may be a single one that was weak. */
static void doubt_amplitudes(const mc_iso5652_checks *checks, const mc_iso5652_block *block)
{
    for (size_t i = 0; checks->shows_amplitudes && i < block->interval_count; i++) {
        const unsigned tracks = block->intervals[i].error_tracks;
        if (mc_iso5652_count(tracks) > 1) {
            mc_warn(mc_check_of(checks->judge, "iso5652:5.6.3:least-amplitude"),
                    MC_TEXT("block %" PRIu64 ", after MARK 1 number %zu", checks->blocks, i + 1),
                    MC_TEXT("errors in %s, which may be weak transitions",
                            MC_ISO5652_TRACKS_TEXT(tracks)),
                    "weak transitions in at most one track");
        }
    }
}

static void count_corrections(mc_iso5652_checks *checks, const mc_iso5652_block *block)
{
    if (block->damaged_groups > 0) {
        checks->corrected_groups += block->damaged_groups;
        for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
            checks->corrected_groups_in[lane] += block->track_errors[lane].groups;
        }
        if (checks->corrected_blocks++ < REMARKED_BLOCKS) {
            mc_remark(checks->judge, "%s: the first of %zu corrected group%s, with errors in %s",
                      MC_ISO5652_GROUP_WHERE(checks, block, block->first_damaged_group),
                      block->damaged_groups, mc_plural(block->damaged_groups),
                      MC_ISO5652_TRACKS_TEXT(block->damaged_tracks));
        }
    }
    if (block->silent_tracks != 0) {
        mc_remark(checks->judge, "whole blocks have nothing in %s",
                  MC_ISO5652_TRACKS_TEXT(block->silent_tracks));
    }
}

/* A block with little or no damage is unreadable because of how it was put together. */
static bool report_misframing(const mc_iso5652_checks *checks, const mc_iso5652_block *block)
{
    if (block->has_end_mark && block->groups_after_end_mark != 2 &&
        !block->intervals[block->interval_count - 1].half_group) {
        mc_fail(checks->controls.last_groups, MC_ISO5652_BLOCK_WHERE(checks),
                MC_TEXT("%zu group%s after the END MARK", block->groups_after_end_mark,
                        mc_plural(block->groups_after_end_mark)),
                "the residual group and the CRC group");
        return true;
    }
    for (size_t i = 0; i < block->interval_count; i++) {
        if (block->intervals[i].half_group) {
            mc_fail(checks->characters.data_group, MC_ISO5652_BLOCK_WHERE(checks),
                    "a group of four characters", "eight characters in every group");
            return true;
        }
    }
    if (!block->has_end_mark && !block->lacks_preamble && block->damaged_tracks == 0) {
        mc_fail(checks->controls.has_end_mark, MC_ISO5652_BLOCK_WHERE(checks), "no END MARK",
                "an END MARK after the last data group");
        return true;
    }
    return false;
}

/* The rules that need the groups of a block. */
static const char *const hidden_by_loss[] = {"iso5652:7.2:parity",
                                             "iso5652:8.1:data-group",
                                             "iso5652:8.2:padding",
                                             "iso5652:8.3:position-1",
                                             "iso5652:8.3:crc-copies",
                                             "iso5652:8.4.1:ecc",
                                             "iso5652:8.4.2:auxiliary-crc",
                                             "iso5652:8.4.3:crc",
                                             "iso5652:8.4.4:residual",
                                             "iso5652:9:code",
                                             "iso5652:10.1:term-1",
                                             "iso5652:10.1:term-2",
                                             "iso5652:10.1:erase-state",
                                             "iso5652:10.2:sec-1",
                                             "iso5652:10.2:sec-2",
                                             "iso5652:10.3:sync",
                                             "iso5652:10.4:mark-1",
                                             "iso5652:10.5:mark-2",
                                             "iso5652:10.6:end-mark",
                                             "iso5652:11.2.1:preamble",
                                             "iso5652:11.2.2:mark-1",
                                             "iso5652:11.2.3:resync",
                                             "iso5652:11.2.4:resync-interval",
                                             "iso5652:11.2.4:end-mark",
                                             "iso5652:11.2.5:last-groups",
                                             "iso5652:11.2.6:mark-2",
                                             "iso5652:11.2.7:postamble"};

/* For a block whose errors lie in no track that is known. */
static const char *crcs_text(const mc_iso5652_block *block, char text[MC_TEXT_SIZE])
{
    const mc_iso5652_last_groups *const last = &block->last_groups;
    return !mc_iso5652_has_last_groups(block)
               ? ""
               : mc_format(text, MC_TEXT_SIZE,
                           ": the auxiliary CRC is (%02X) and the CRC (%02X), where the data gives "
                           "(%02X) and (%02X)",
                           last->auxiliary.recorded, last->crc.recorded, last->auxiliary.computed,
                           last->crc.computed);
}
#define CRCS_TEXT(block) crcs_text(block, (char[MC_TEXT_SIZE]){0})

/* One finding says why the block is lost; nothing else that seems wrong in it can be believed. */
static void check_lost_block(mc_iso5652_checks *checks, const mc_iso5652_area *area)
{
    const mc_iso5652_block *const block = area->block;
    mc_check *const check = checks->error_tracks;
    const bool cut = area->end_edge != MC_ISO5652_EDGE_SEEN && mc_iso5652_breaks_off(block);
    const char *const reason = cut ? "the input ends inside a block" : "a block could not be read";
    if (check_intervals(checks, block) == 0) {
        if (cut) {
            mc_not_assessed(check, reason);
        } else if (block->truncated) {
            checks->block_broke_off = true;
        } else if (block->status == MC_ISO5652_UNCONFIRMED || block->undecided) {
            mc_warn(check, MC_ISO5652_BLOCK_WHERE(checks),
                    "errors that may be in only two tracks at a time, but that cannot be corrected "
                    "with certainty",
                    MC_ISO5652_ERRORS_ALLOWED(checks));
        } else if (!report_misframing(checks, block)) {
            mc_fail(check, MC_ISO5652_BLOCK_WHERE(checks),
                    block->groups > 0
                        ? MC_TEXT("errors that no two tracks account for%s", CRCS_TEXT(block))
                        : "only the remains of a block or a tape mark",
                    MC_ISO5652_ERRORS_ALLOWED(checks));
        }
    }
    for (size_t i = 0; i < MC_COUNT(hidden_by_loss); i++) {
        mc_not_assessed(mc_check_of(checks->judge, hidden_by_loss[i]), reason);
    }
}

void mc_iso5652_check_damage(mc_iso5652_checks *checks, const mc_iso5652_area *area)
{
    const mc_iso5652_block *const block = area->block;
    if (block->status != MC_ISO5652_READ) {
        check_lost_block(checks, area);
        return;
    }
    /* Each further trial gives a wrong correction another chance to pass the CRCs. */
    if (check_intervals(checks, block) == 0 && block->trials > 1) {
        mc_warn(checks->error_tracks, MC_ISO5652_BLOCK_WHERE(checks),
                MC_TEXT("errors that seem to be in %s: the CRCs accepted that only at trial %zu of "
                        "a correction",
                        MC_ISO5652_TRACKS_TEXT(block->damaged_tracks), block->trials),
                MC_ISO5652_ERRORS_ALLOWED(checks));
    }
    doubt_amplitudes(checks, block);
    count_corrections(checks, block);
}

void mc_iso5652_end_damage(mc_iso5652_checks *checks)
{
    if (checks->corrected_blocks == 0) {
        return;
    }
    char tracks[MC_TEXT_SIZE] = "";
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        if (checks->corrected_groups_in[lane] > 0) {
            mc_append(tracks, sizeof tracks, "%s%" PRIu64 " in track %u", tracks[0] ? ", " : "",
                      checks->corrected_groups_in[lane], lane + 1);
        }
    }
    mc_note_fact(checks->judge, "mended", "%" PRIu64 " group%s in %" PRIu64 " block%s: %s",
                 checks->corrected_groups, mc_plural(checks->corrected_groups),
                 checks->corrected_blocks, mc_plural(checks->corrected_blocks), tracks);
}
