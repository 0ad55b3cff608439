/* ISO 5652: a check character that disagrees is the writer's fault, or the sign of a wrong
 * correction.
 *
 * It is put down to the writer only where no correction can be the cause. If nothing was
 * corrected, that is plain. A correction in one track has the second syndrome to confirm it, so
 * one CRC is enough. A correction in two has nothing else, so both CRCs must agree, and so must
 * any of the last two groups that was itself so corrected. For example, a block with one dead
 * track, a right auxiliary CRC and residual character, and a wrong CRC is read, and breaks
 * 8.4.3; with two dead tracks it is unreadable. */
#include "reference/iso5652/diagnose/block_status.h"

#include "reference/iso5652/diagnose/erasure_search.h"
#include "reference/iso5652/diagnose/length_search.h"
#include "reference/iso5652/diagnose/writer_faults.h"

/* Whether anything was corrected but the parity of the last two groups, which a writer that gets
 * a check character wrong may well get wrong too. */
static bool data_was_corrected(const mc_iso5652_corrector *corrector)
{
    unsigned tracks = 0;
    for (size_t i = 0; i < corrector->count; i++) {
        const unsigned errors =
            mc_iso5652_error_tracks(&corrector->groups[i], &corrector->groups[i].corrected);
        tracks |= i + 2 < corrector->count ? errors : errors & ~(unsigned)MC_ISO5652_PARITY_TRACK;
    }
    return tracks != 0;
}

/* No correction makes the last groups agree. Decides whether the block is read all the same. */
static void attribute_disagreement(const mc_iso5652_corrector *corrector, mc_iso5652_block *block)
{
    const unsigned checked = 1U << MC_ISO5652_NO_ERROR | 1U << MC_ISO5652_ONE_TRACK;
    const unsigned solved = checked | 1U << MC_ISO5652_TWO_TRACKS | 1U << MC_ISO5652_WRONG_ECC;
    const mc_iso5652_last_groups *const last_groups = &block->last_groups;
    const size_t residual = corrector->count - 2;
    const bool crc = mc_iso5652_agrees(last_groups->crc);
    /* The length was picked from seven to suit the auxiliary CRC, so its agreement counts only
     * beside that of another character. */
    const bool auxiliary = mc_iso5652_agrees(last_groups->auxiliary) &&
                           (crc || mc_iso5652_agrees(last_groups->residual));
    const bool corrected = data_was_corrected(corrector);
    bool read = !corrected || auxiliary || crc;
    if (!mc_iso5652_all_are(corrector, 0, corrector->count, checked)) {
        read = mc_iso5652_all_are(corrector, 0, corrector->count, solved) && auxiliary && crc &&
               (mc_iso5652_all_are(corrector, residual, residual + 1, checked) ||
                mc_iso5652_agrees(last_groups->pad)) &&
               (mc_iso5652_all_are(corrector, residual + 1, residual + 2, checked) ||
                mc_iso5652_crc_group_agrees(last_groups));
    }
    block->status = read ? MC_ISO5652_READ : MC_ISO5652_UNREADABLE;
    block->trusted = read && !last_groups->length_in_doubt &&
                     (corrected ? auxiliary && crc && mc_iso5652_agrees(last_groups->residual)
                                : auxiliary || crc);
}

void mc_iso5652_decide_status(mc_iso5652_block_reader *reader)
{
    mc_iso5652_block *const block = &reader->block;
    block->status = MC_ISO5652_UNREADABLE;
    block->size = block->groups * MC_ISO5652_GROUP_DATA;
    if (!mc_iso5652_has_last_groups(block)) {
        return;
    }
    const unsigned in_controls =
        block->control_error_tracks | block->intervals[block->interval_count - 1].error_tracks;
    mc_iso5652_search_erasures(&reader->corrector, &reader->framer,
                               block->odd_tracks & ~in_controls, block);
    block->trusted = block->status == MC_ISO5652_READ;
    if (block->status != MC_ISO5652_READ) {
        block->last_groups = mc_iso5652_compare_corrected(&reader->corrector, false);
    }
    /* If the search refused a correction that the last groups agree with, it had another reason,
     * such as the count of transitions in a track. The block then stays unreadable. */
    const bool disagrees = !mc_iso5652_last_groups_agree(&block->last_groups);
    mc_iso5652_find_even_parity(reader);
    if (block->status == MC_ISO5652_UNREADABLE && disagrees) {
        attribute_disagreement(&reader->corrector, block);
    }
    block->size = (block->groups - 2) * MC_ISO5652_GROUP_DATA + block->last_groups.bytes;
    /* Groups without a preamble or END MARK could be any part of a block, unless all else
     * agrees. */
    const bool framed = !block->lacks_preamble && block->groups_after_end_mark == 2;
    if (!framed && !mc_iso5652_last_groups_agree(&block->last_groups)) {
        block->status = MC_ISO5652_UNREADABLE;
        block->trusted = block->undecided = false;
    }
}
