/* ISO 5652, 10.1: the X of TERM 2. */
#include "validator/iso5652/checks.h"

#include "reference/iso5652/read/block/subgroups.h"

/* Counts an X too many in a track of a capture. Noise makes one now and then as the signal dies
 * away, and most often in the worst track. A writer whose X is stuck is wrong in half the blocks.
 */
static bool is_noise_of_capture(mc_iso5652_checks *checks, unsigned lane)
{
    enum { BLOCKS_EACH = 4 }; /* chosen: twice that of such a writer */
    return BLOCKS_EACH * ++checks->added_xs[lane] < checks->blocks;
}

/* A dropout can take the X of any tracks, but seldom that alone. A stray transition can add one. */
static void depart_from_erase_state(mc_iso5652_checks *checks, const mc_iso5652_block *block,
                                    unsigned odd)
{
    const mc_iso5652_codes term = block->postamble.codes[MC_ISO5652_AMBLE_SUBGROUPS - 1];
    bool added = false;
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        added |= mc_iso5652_has(odd, lane) && (mc_iso5652_code_in(term, lane) & 1U) != 0;
    }
    const unsigned tracks = mc_iso5652_count(odd);
    const bool many = tracks >= MC_ISO5652_QUORUM;
    const mc_cause cause = many && added   ? MC_CAUSE_NONE
                           : many || added ? MC_CAUSE_STRAY
                                           : MC_CAUSE_DROPOUT;
    const bool may_be_noise = checks->capture && added && !many;
    /* Which X is wrong depends on the data, so each track is a signature by itself. */
    for (unsigned left = odd; left != 0; left = cause == MC_CAUSE_NONE ? 0 : left & (left - 1)) {
        const bool noise =
            may_be_noise && is_noise_of_capture(checks, (unsigned)__builtin_ctz(left));
        const mc_departure departure = {noise ? MC_CAUSE_TRACK : cause, left & -left,
                                        .occasion = mc_iso5652_occasion(checks),
                                        .odds = 2 * MC_ISO5652_TRACKS};
        MC_DEPART(checks->controls.erase_state, &departure,
                  may_be_noise ? MC_LONE_WARNS : MC_LONE_FAILS, MC_ISO5652_BLOCK_WHERE(checks),
                  MC_TEXT("an odd number of transitions in %s", MC_ISO5652_TRACKS_TEXT(odd)),
                  "an X that leaves each track at the erase polarity");
    }
}

/* An error in a track, or another fault in the block, changes the count too. Where an earlier
 * burst has left tracks reversed, the writer may or may not know of it. */
void mc_iso5652_check_erase_state(mc_iso5652_checks *checks, const mc_iso5652_area *area,
                                  bool right)
{
    const mc_iso5652_block *const block = area->block;
    mc_check *const check = checks->controls.erase_state;
    const unsigned doubtful =
        block->damaged_tracks | block->control_error_tracks | checks->tracks_with_errors |
        (area->end_edge != MC_ISO5652_EDGE_SEEN ? block->unfinished_tracks : 0);
    const unsigned odd = block->odd_tracks & ~doubtful;
    if (doubtful != 0 || (odd != 0 && !right)) {
        mc_not_assessed(check,
                        "errors, other faults or the end of the input hide what X should be");
    }
    const bool restores = odd != 0 && odd == (checks->reversed_tracks & ~doubtful);
    if ((odd == 0 && doubtful != MC_ISO5652_ALL_TRACKS) || restores) {
        mc_pass(check);
    } else if (odd != 0 && right) {
        depart_from_erase_state(checks, block, odd);
    }
}
