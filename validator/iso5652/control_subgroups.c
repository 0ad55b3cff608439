/* ISO 5652, 10 and 11.2: the control sub-groups, and their order in a block.
 *
 * A sub-group with a pattern of its own breaks the clause that defines it. One that is missing,
 * or has another in its place, breaks the clause that says where it stands. Both are
 * judged on what most tracks have. What fewer have, or damage explains, goes to the engine. */
#include "validator/iso5652/checks.h"

#include "reference/iso5652/diagnose/control_errors.h"
#include "reference/iso5652/read/block/subgroups.h"

enum {
    ROWS = MC_ISO5652_SUBGROUP_ROWS,
    SHOWN_ROWS = 11 * ROWS,          /* of a RESYNC burst; the decoder keeps no more */
    SEC_AT = MC_ISO5652_AMBLE_SYNCS, /* among the sub-groups of an amble, from the groups outward */
    TERM_AT,
    AMBLE_SUBGROUPS
};

static mc_iso5652_amble_rules preamble_rules(mc_judge *judge)
{
    mc_check *const amble = mc_check_of(judge, "iso5652:11.2.1:preamble");
    return (mc_iso5652_amble_rules){
        .name = "preamble",
        .mark_name = "MARK 1",
        .leads = true,
        .mark = MC_ISO5652_MARK_1,
        .second = MC_ISO5652_SEC_1,
        .terminator = MC_ISO5652_TERM_1,
        .rows = (size_t)mc_limit_integer(amble, "rows"),
        .amble_rule = amble,
        .has_mark_rule = mc_check_of(judge, "iso5652:11.2.2:mark-1"),
        .mark_rule = mc_check_of(judge, "iso5652:10.4:mark-1"),
        .second_rule = mc_check_of(judge, "iso5652:10.2:sec-1"),
        .terminator_rule = mc_check_of(judge, "iso5652:10.1:term-1"),
    };
}

static mc_iso5652_amble_rules postamble_rules(mc_judge *judge)
{
    mc_check *const amble = mc_check_of(judge, "iso5652:11.2.7:postamble");
    return (mc_iso5652_amble_rules){
        .name = "postamble",
        .mark_name = "MARK 2",
        .leads = false,
        .mark = MC_ISO5652_MARK_2,
        .second = MC_ISO5652_SEC_2,
        .terminator = MC_ISO5652_TERM_2,
        .rows = (size_t)mc_limit_integer(amble, "rows"),
        .amble_rule = amble,
        .has_mark_rule = mc_check_of(judge, "iso5652:11.2.6:mark-2"),
        .mark_rule = mc_check_of(judge, "iso5652:10.5:mark-2"),
        .second_rule = mc_check_of(judge, "iso5652:10.2:sec-2"),
        .terminator_rule = mc_check_of(judge, "iso5652:10.1:term-2"),
    };
}

mc_iso5652_control_rules mc_iso5652_find_control_rules(mc_judge *judge)
{
    mc_iso5652_control_rules rules = {
        .preamble = preamble_rules(judge),
        .postamble = postamble_rules(judge),
        .sync = mc_check_of(judge, "iso5652:10.3:sync"),
        .resync = mc_check_of(judge, "iso5652:11.2.3:resync"),
        .resync_interval = mc_check_of(judge, "iso5652:11.2.4:resync-interval"),
        .has_end_mark = mc_check_of(judge, "iso5652:11.2.4:end-mark"),
        .end_mark = mc_check_of(judge, "iso5652:10.6:end-mark"),
        .last_groups = mc_check_of(judge, "iso5652:11.2.5:last-groups"),
        .erase_state = mc_check_of(judge, "iso5652:10.1:erase-state"),
    };
    rules.interval_groups = (size_t)mc_limit_integer(rules.resync_interval, "groups");
    return rules;
}

static void fail_amble(const mc_iso5652_amble_rules *of, const char *where, const char *found)
{
    const size_t syncs = of->rows / ROWS - 2;
    mc_fail(of->amble_rule, where, found,
            of->leads
                ? MC_TEXT("TERM 1, SEC 1 and %zu SYNC sub-groups: %zu rows", syncs, of->rows)
                : MC_TEXT("%zu SYNC sub-groups, SEC 2 and TERM 2: %zu rows", syncs, of->rows));
}

static unsigned expected_in(const mc_iso5652_amble_rules *of, size_t index)
{
    return index < SEC_AT ? MC_ISO5652_SYNC : (index == SEC_AT ? of->second : of->terminator);
}

static bool check_pattern(const mc_iso5652_checks *checks, mc_check *rule, unsigned found,
                          unsigned required)
{
    MC_EXPECT(rule, found == required, MC_ISO5652_BLOCK_WHERE(checks),
              MC_ISO5652_CELLS_TEXT(found, ROWS),
              required == MC_ISO5652_TERM_2 ? "1010X" : MC_ISO5652_CELLS_TEXT(required, ROWS));
    return found == required;
}

/* A MARK or the END MARK, where there are five rows for it. */
static bool check_mark(const mc_iso5652_checks *checks, mc_check *presence_rule,
                       mc_check *pattern_rule, unsigned found, unsigned required)
{
    if (found != required && (found == 0 || found == MC_ISO5652_SYNC ||
                              found == MC_ISO5652_MARK_1 || found == MC_ISO5652_MARK_2)) {
        return check_pattern(checks, presence_rule, found, required);
    }
    mc_pass(presence_rule);
    return check_pattern(checks, pattern_rule, found, required);
}

/* An amble of the right length. */
static bool check_subgroups(const mc_iso5652_checks *checks, const mc_iso5652_amble_rules *of,
                            const uint8_t *subgroup)
{
    size_t wrong_syncs = 0;
    size_t like_first = 0;
    size_t wrong_at = SEC_AT;
    for (size_t i = 0; i < SEC_AT; i++) {
        wrong_syncs += subgroup[i] != MC_ISO5652_SYNC;
        like_first += subgroup[i] == subgroup[0];
        wrong_at = subgroup[i] != MC_ISO5652_SYNC ? i : wrong_at;
    }
    const bool ends_wrong = subgroup[SEC_AT] != of->second && subgroup[TERM_AT] != of->terminator;
    if (ends_wrong || (wrong_syncs > 0 && like_first < SEC_AT)) {
        fail_amble(of,
                   MC_TEXT("block %" PRIu64 ", sub-group %zu of the %s", checks->blocks,
                           of->leads ? AMBLE_SUBGROUPS - wrong_at : wrong_at + 1, of->name),
                   MC_ISO5652_CELLS_TEXT(subgroup[wrong_at], ROWS));
        return false;
    }
    mc_pass(of->amble_rule);
    bool right = check_pattern(checks, checks->controls.sync, subgroup[0], MC_ISO5652_SYNC);
    right &= check_pattern(checks, of->second_rule, subgroup[SEC_AT], of->second);
    right &= check_pattern(checks, of->terminator_rule, subgroup[TERM_AT], of->terminator);
    return right;
}

/* Whether `found` is what is left of a sub-group that has lost its outer rows. */
static bool is_remainder(const mc_iso5652_amble_rules *of, unsigned found, unsigned expected)
{
    for (unsigned lost = 1; lost < ROWS; lost++) {
        if (found == (of->leads ? expected & 0x1FU >> lost : expected >> lost << lost)) {
            return true;
        }
    }
    return false;
}

/* Whether an amble is short because the input stops inside it. An excerpt of cells does not show
 * where it stops, and is not excused for lacking exactly the TERM or exactly the amble. */
static bool is_cut_short(const mc_iso5652_amble_rules *of, const mc_iso5652_amble *amble,
                         mc_iso5652_edge edge)
{
    const size_t count = (amble->rows + ROWS - 1) / ROWS;
    if (edge == MC_ISO5652_EDGE_SEEN || count > MC_ISO5652_AMBLE_SUBGROUPS) {
        return false;
    }
    if (edge == MC_ISO5652_EDGE_CUT || count == 0) {
        return count < MC_ISO5652_AMBLE_SUBGROUPS || amble->subgroup[count - 1] != of->terminator;
    }
    unsigned expected = of->mark;
    for (size_t i = 0; i + 1 < count; expected = expected_in(of, i++)) {
        if (amble->subgroup[i] != expected) {
            return false;
        }
    }
    const unsigned last = amble->subgroup[count - 1];
    return last == expected ? count > 1 && count < AMBLE_SUBGROUPS
                            : is_remainder(of, last, expected);
}

static void depart(const mc_iso5652_checks *checks, mc_check *rule,
                   const mc_iso5652_control_error *error, const char *name, unsigned wanted)
{
    mc_departure departure = error->departure;
    departure.occasion = mc_iso5652_occasion(checks);
    MC_DEPART(rule, &departure, error->may_be_written ? MC_LONE_FAILS : MC_LONE_IS_DAMAGE,
              MC_TEXT("block %" PRIu64 ", %s", checks->blocks, name),
              MC_TEXT("%s in %s", MC_ISO5652_CELLS_TEXT(error->found, ROWS),
                      MC_ISO5652_TRACKS_TEXT(departure.lanes)),
              wanted == MC_ISO5652_TERM_2 ? "1010X" : MC_ISO5652_CELLS_TEXT(wanted, ROWS));
}

static mc_check *rule_of(const mc_iso5652_checks *checks, const mc_iso5652_amble_rules *of,
                         const mc_iso5652_control_error *error)
{
    const size_t at = error->departure.position;
    const size_t outward = of->leads ? AMBLE_SUBGROUPS - at : at;
    const bool odd_sync = error->may_be_written && outward > 0 && outward <= SEC_AT;
    return error->lacks_subgroups || odd_sync ? of->amble_rule
           : outward == 0                     ? of->mark_rule
           : outward <= SEC_AT                ? checks->controls.sync
           : outward == SEC_AT + 1            ? of->second_rule
                                              : of->terminator_rule;
}

/* Reports the tracks that depart, and passes the rules that none of them touches. False, with
 * nothing passed, where it is the vote that has to be judged. */
static bool check_amble_tracks(mc_iso5652_checks *checks, const mc_iso5652_amble_rules *of,
                               const mc_iso5652_block *block, const mc_iso5652_amble *amble)
{
    uint8_t wanted[MC_ISO5652_AMBLE_SUBGROUPS];
    for (size_t i = 0; i <= AMBLE_SUBGROUPS; i++) {
        wanted[of->leads ? AMBLE_SUBGROUPS - i : i] =
            (uint8_t)(i == 0 ? of->mark : expected_in(of, i - 1));
    }
    const mc_iso5652_control_errors errors =
        mc_iso5652_compare_controls(block, amble->codes, wanted, MC_COUNT(wanted));
    checks->tracks_with_errors |= errors.tracks;
    if (errors.tracks == 0 || errors.miswritten) {
        return false;
    }
    mc_check *untouched[] = {of->amble_rule,  of->has_mark_rule,   of->mark_rule,
                             of->second_rule, of->terminator_rule, checks->controls.sync};
    for (const mc_iso5652_control_error *error = errors.items; error < errors.items + errors.count;
         error++) {
        mc_check *const rule = rule_of(checks, of, error);
        depart(checks, rule, error, of->name, wanted[error->departure.position]);
        for (size_t i = 0; i < MC_COUNT(untouched); i++) {
            untouched[i] = untouched[i] == rule ? NULL : untouched[i];
        }
    }
    for (size_t i = 0; i < MC_COUNT(untouched); i++) {
        if (untouched[i]) {
            mc_pass(untouched[i]);
        }
    }
    return true;
}

/* The same for a RESYNC burst or an END MARK, which has one rule. */
static bool check_tracks(mc_iso5652_checks *checks, mc_check *rule, const char *name,
                         const mc_iso5652_control_errors *errors, const uint8_t *wanted)
{
    checks->tracks_with_errors |= errors->tracks;
    for (size_t i = 0; !errors->miswritten && i < errors->count; i++) {
        depart(checks, rule, &errors->items[i], name, wanted[errors->items[i].departure.position]);
    }
    return errors->tracks != 0 && !errors->miswritten;
}

static bool check_amble(mc_iso5652_checks *checks, const mc_iso5652_amble_rules *of,
                        const mc_iso5652_area *area)
{
    const mc_iso5652_amble *const amble =
        of->leads ? &area->block->preamble : &area->block->postamble;
    if (is_cut_short(of, amble, of->leads ? area->start_edge : area->end_edge)) {
        mc_not_assessed(of->amble_rule, "the input stops inside a block");
        return false;
    }
    if (!area->block->flawless && check_amble_tracks(checks, of, area->block, amble)) {
        return true;
    }
    const bool has_mark =
        amble->rows == of->rows + ROWS || (amble->rows > 0 && amble->subgroup[0] == of->mark);
    bool right = has_mark &&
                 check_mark(checks, of->has_mark_rule, of->mark_rule, amble->subgroup[0], of->mark);
    if (!has_mark) {
        mc_fail(of->has_mark_rule, MC_ISO5652_BLOCK_WHERE(checks), MC_TEXT("no %s", of->mark_name),
                MC_TEXT("a %s between the groups and the %s", of->mark_name, of->name));
    }
    const size_t rows = has_mark && amble->rows >= ROWS ? amble->rows - ROWS : amble->rows;
    if (rows != of->rows) {
        fail_amble(of, MC_ISO5652_BLOCK_WHERE(checks), MC_TEXT("a %s of %zu rows", of->name, rows));
        return false;
    }
    right &= check_subgroups(checks, of, amble->subgroup + (has_mark ? 1 : 0));
    return right;
}

static bool check_resync(mc_iso5652_checks *checks, const mc_iso5652_block *block,
                         const mc_iso5652_interval *interval, size_t groups)
{
    const unsigned shown = (unsigned)mc_min_size(interval->resync_rows, SHOWN_ROWS);
    const bool right = interval->resync_rows == MC_ISO5652_RESYNC_ROWS &&
                       interval->resync_cells == MC_ISO5652_RESYNC;
    checks->resyncs++;
    if (!block->flawless && interval->resync_rows == MC_ISO5652_RESYNC_ROWS) {
        static const uint8_t wanted[] = {MC_ISO5652_MARK_2, MC_ISO5652_SYNC, MC_ISO5652_SYNC,
                                         MC_ISO5652_MARK_1};
        const mc_iso5652_control_errors errors =
            mc_iso5652_compare_controls(block, interval->resync_codes, wanted, MC_COUNT(wanted));
        if (check_tracks(checks, checks->controls.resync, "a RESYNC burst", &errors, wanted)) {
            return true;
        }
    }
    MC_EXPECT(checks->controls.resync, right,
              MC_TEXT("block %" PRIu64 ", after data group %zu", checks->blocks, groups),
              MC_ISO5652_CELLS_TEXT(interval->resync_cells, shown),
              MC_ISO5652_CELLS_TEXT(MC_ISO5652_RESYNC, MC_ISO5652_RESYNC_ROWS));
    return right;
}

/* One RESYNC burst out of place puts all later ones out of place, so only the first counts. */
static bool check_resyncs(mc_iso5652_checks *checks, const mc_iso5652_block *block)
{
    mc_check *const check = checks->controls.resync_interval;
    bool right = true;
    const size_t required = checks->controls.interval_groups;
    bool regular = true;
    size_t groups = 0;
    for (size_t i = 0; i < block->interval_count; i++) {
        const mc_iso5652_interval *const interval = &block->intervals[i];
        const bool last = i + 1 == block->interval_count;
        const size_t own = interval->groups - (last && interval->groups >= 2 ? 2 : 0);
        if (regular) {
            regular = last ? own <= required && (own > 0 || i == 0) : own == required;
            MC_EXPECT(
                check, regular,
                MC_TEXT("block %" PRIu64 ", after data group %zu", checks->blocks, groups),
                MC_TEXT("%s%zu data groups and then %s", i > 0 ? "a RESYNC burst, " : "", own,
                        last ? "the END MARK" : "a RESYNC burst"),
                MC_TEXT("a RESYNC burst after every %zu data groups, but not after the last group",
                        required));
        }
        groups += own;
        right &= last || check_resync(checks, block, interval, groups);
    }
    return right && regular;
}

static bool check_end_mark(mc_iso5652_checks *checks, const mc_iso5652_block *block)
{
    if (!block->has_end_mark || block->end_mark_repeats) {
        mc_fail(checks->controls.has_end_mark, MC_ISO5652_BLOCK_WHERE(checks),
                block->has_end_mark ? "two END MARKs" : "no END MARK",
                "an END MARK after the last data group");
        return false;
    }
    const size_t after = block->groups_after_end_mark;
    MC_EXPECT(checks->controls.last_groups, after == 2, MC_ISO5652_BLOCK_WHERE(checks),
              MC_TEXT("%zu group%s after the END MARK", after, mc_plural(after)),
              "the residual group and the CRC group");
    if (!block->flawless && block->end_mark == MC_ISO5652_END_MARK) {
        mc_iso5652_control_errors errors =
            mc_iso5652_compare_controls(block, &block->end_mark_codes, &block->end_mark, 1);
        errors.miswritten = false; /* a bare majority is not in `end_mark` */
        if (check_tracks(checks, checks->controls.end_mark, "END MARK", &errors,
                         &block->end_mark)) {
            mc_pass(checks->controls.has_end_mark);
            return after == 2;
        }
    }
    return check_mark(checks, checks->controls.has_end_mark, checks->controls.end_mark,
                      block->end_mark, MC_ISO5652_END_MARK) &&
           after == 2;
}

void mc_iso5652_check_control_subgroups(mc_iso5652_checks *checks, const mc_iso5652_area *area,
                                        bool contents_right)
{
    const mc_iso5652_block *const block = area->block;
    bool right = contents_right;
    checks->tracks_with_errors = 0;
    right &= check_amble(checks, &checks->controls.preamble, area);
    right &= check_resyncs(checks, block);
    right &= check_end_mark(checks, block);
    right &= check_amble(checks, &checks->controls.postamble, area);
    mc_iso5652_check_erase_state(checks, area, right);
    if (block->silent_tracks != 0) {
        mc_check *const hidden[] = {checks->controls.sync,
                                    checks->controls.end_mark,
                                    checks->controls.preamble.mark_rule,
                                    checks->controls.preamble.second_rule,
                                    checks->controls.preamble.terminator_rule,
                                    checks->controls.postamble.mark_rule,
                                    checks->controls.postamble.second_rule,
                                    checks->controls.postamble.terminator_rule};
        for (size_t i = 0; i < MC_COUNT(hidden); i++) {
            mc_count_departure(hidden[i], &(mc_departure){MC_CAUSE_TRACK}, MC_LONE_IS_DAMAGE);
        }
    }
}
