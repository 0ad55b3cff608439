#include "reference/iso20062/read/tape_account.h"

#include <inttypes.h>

void mc_iso20062_account_track(mc_iso20062_tape_account *account, const mc_iso20062_track *track)
{
    account->any_track = true;
    account->ends_in_residue = track->residue > 0;
    if (track->of_older_format && account->older_tracks++ == 0) {
        account->first_older = track->pass;
    }
    if (track->kind == MC_ISO20062_UNDEFINED) {
        return;
    }
    if (account->first_kind == MC_ISO20062_UNDEFINED) {
        account->first_kind = track->kind;
        account->unread_at_start =
            track->unread_before - mc_min_size(track->unread_before, track->pass % 2);
    } else if (account->last_kind != MC_ISO20062_EOD || track->kind == MC_ISO20062_EOD) {
        account->damaged_slots += (uint64_t)track->unread_before * MC_ISO20062_SLOTS;
    }
    account->last_kind = track->kind;
    account->any_unerased |= !mc_iso20062_is_erase(track->kind);
    account->damaged_slots += track->damage - mc_min_size(track->damage, track->residue);
    if (mc_iso20062_is_spm(track->kind) || track->kind == MC_ISO20062_OWG1) {
        account->spliced[track->control.partition > 0] = true;
    }
}

/* The unread tracks beside a track of this kind that the layout leaves no data in: an SPM before
 * an OWG1, and a trailer after it. */
static uint64_t tracks_without_data(mc_iso20062_type kind, bool before)
{
    if (kind == MC_ISO20062_OWG1 || kind == MC_ISO20062_BOD || kind == MC_ISO20062_EOD ||
        mc_iso20062_is_erase(kind)) {
        return kind == (before ? MC_ISO20062_BOD : MC_ISO20062_EOD) ? UINT64_MAX
               : before                                             ? MC_ISO20062_SPM_TRACKS
                                                                    : MC_ISO20062_PAIR;
    }
    const bool ends_splice = kind == MC_ISO20062_TRAILER || kind == MC_ISO20062_OWG2;
    return (before ? ends_splice : mc_iso20062_is_spm(kind)) ? MC_ISO20062_SPM_TRACKS : 0;
}

/* Returns a sign that data is missing, or NULL. */
static const char *sign_of_loss(const mc_iso20062_tape_account *self,
                                const mc_iso20062_lbs_reader *blocks, uint64_t unread)
{
    if (blocks->excerpt) {
        if (self->unread_at_start > tracks_without_data(self->first_kind, true)) {
            return "its first tracks cannot be read, and may have held blocks or marks";
        }
        return unread > tracks_without_data(self->last_kind, false) && !self->ends_in_residue
                   ? "its last tracks cannot be read, and may have held blocks or marks"
                   : NULL;
    }
    if (!self->any_unerased) {
        return NULL;
    }
    if (self->last_kind != MC_ISO20062_EOD) {
        return "it ends without an EOD area, so blocks or marks may follow";
    }
    return !self->spliced[0] || (blocks->stated_partitions == 2 && !self->spliced[1])
               ? "a user partition is missing"
               : NULL;
}

void mc_iso20062_account_end(const mc_iso20062_tape_account *account,
                             const mc_iso20062_lbs_reader *blocks, uint64_t unread)
{
    const mc_context *const context = blocks->context;
    if (account->first_kind == MC_ISO20062_UNDEFINED) {
        if (account->any_track) {
            mc_notice(context, MC_NOTICE_LOST, NULL, "no track holds a packet of ISO/IEC 20062");
        }
        return;
    }
    if (account->older_tracks > 0) {
        mc_notice(context, MC_NOTICE_REMARK, MC_TEXT("track %" PRIu32, account->first_older),
                  "%" PRIu64 " track%s after an EOD area passed over, as written before the tape "
                  "was last initialised",
                  account->older_tracks, mc_plural(account->older_tracks));
    }
    if (blocks->any_lost) {
        return;
    }
    const bool ends_unread = account->last_kind != MC_ISO20062_EOD && !account->ends_in_residue;
    const uint64_t end_tracks =
        (account->first_kind != MC_ISO20062_BOD ? account->unread_at_start : 0) +
        (ends_unread ? unread : 0);
    const uint64_t damaged =
        account->damaged_slots + (blocks->excerpt ? end_tracks * MC_ISO20062_SLOTS : 0);
    if (damaged > 0) {
        mc_notice(context, MC_NOTICE_CORRECTED, NULL, "%" PRIu64 " packet%s damaged", damaged,
                  damaged == 1 ? " is" : "s are");
    }
    const char *const sign = sign_of_loss(account, blocks, unread);
    if (sign) {
        mc_notice(context, MC_NOTICE_SUSPECT, "the recording", "%s", sign);
    }
    if (!blocks->any_record && (blocks->excerpt || !sign)) {
        mc_notice(context, MC_NOTICE_EMPTY, NULL, "%s",
                  blocks->excerpt         ? "the excerpt holds no whole block and no mark"
                  : account->any_unerased ? "the tape is initialised, and holds no user data"
                                          : "the tape is erased");
    }
}
