/* ISO 5652, 9: cells that the ECC has corrected. They are damage unless they recur. */
#include "validator/iso5652/checks.h"

/* These were chosen as bounds on how often damage gives each kind of signature. */
enum {
    TRACK_ODDS = 4,      /* only the track */
    MAX_PLACE_ODDS = 64, /* the track and the sub-group */
    VALUE_ODDS = 64,     /* a value and the cells that stand for it */
    /* Half of all patterns are no code, so damage spares the codes of so many groups once in 256.
     */
    MANY_GROUPS = 8
};

/* The kinds of signature, in its `found`. */
enum { FROM_START = 32, FROM_END, ALL_OVER };

static void check_track(const mc_iso5652_checks *checks, const mc_iso5652_block *block,
                        unsigned lane)
{
    const mc_iso5652_track_errors *const errors = &block->track_errors[lane];
    const size_t first = errors->first_half;
    mc_departure departure = {MC_CAUSE_BURST, 1U << lane, .found = ALL_OVER,
                              .occasion = mc_iso5652_occasion(checks), .odds = TRACK_ODDS};
    mc_check *check = checks->characters.code;
    if (errors->dropped_groups == 0 && errors->groups > MC_ISO5652_BRIEF_GROUPS) {
        check = errors->beyond_ecc ? check : checks->characters.ecc;
        departure.cause =
            !errors->beyond_ecc && errors->groups >= MANY_GROUPS ? MC_CAUSE_NONE : MC_CAUSE_BURST;
    } else if (errors->dropped_groups > MC_ISO5652_BRIEF_GROUPS) {
        departure.cause = MC_CAUSE_TRACK;
    } else {
        const bool late = first / 2 + 3 >= block->groups;
        departure.cause = errors->dropped_groups > 0 ? MC_CAUSE_DROPOUT : MC_CAUSE_BURST;
        departure.found = late ? FROM_END : FROM_START;
        departure.position = (uint32_t)(late ? 2 * block->groups - first : first);
        /* Damage that starts in the preamble always shows in the first sub-group. */
        departure.odds =
            first == 0 ? 2 * TRACK_ODDS : (uint32_t)mc_min_size(4 * block->groups, MAX_PLACE_ODDS);
    }
    MC_DEPART(check, &departure, MC_LONE_IS_DAMAGE,
              MC_ISO5652_GROUP_WHERE(checks, block, first / 2),
              MC_TEXT("wrong cells in track %u", lane + 1),
              "the code of the bits that the other tracks call for");
}

void mc_iso5652_check_group_errors(const mc_iso5652_checks *checks, const mc_iso5652_block *block)
{
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        if (block->track_errors[lane].groups > 0) {
            check_track(checks, block, lane);
        }
    }
    for (unsigned value = 0; value < MC_COUNT(block->always_as); value++) {
        const mc_departure departure = {
            MC_CAUSE_BURST, 0, value, block->always_as[value], mc_iso5652_occasion(checks),
            VALUE_ODDS};
        if (block->always_as[value] != 0) {
            MC_DEPART(checks->characters.code, &departure, MC_LONE_IS_DAMAGE,
                      MC_ISO5652_BLOCK_WHERE(checks),
                      MC_TEXT("%s for %s",
                              MC_ISO5652_CELLS_TEXT(departure.found, MC_ISO5652_SUBGROUP_ROWS),
                              MC_ISO5652_CELLS_TEXT(value, 4)),
                      MC_ISO5652_CELLS_TEXT(mc_iso5652_code_of[value], MC_ISO5652_SUBGROUP_ROWS));
        }
    }
}
