/* The engine, as a check sees it.
 *
 * A check takes an mc_check for its rule and says what it saw. Of all that was said, the gravest
 * decides: fail, warn, pass, not assessed, not applicable. A rule of which nothing was said is
 * not assessed, and its reason names the evidence that the catalogue lists for it.
 * Nothing here can fail in the caller's hands; an unknown rule or limit, or want of memory,
 * turns the input's verdict into an error. One judge serves one thread. */
#ifndef MC_VALIDATOR_ENGINE_JUDGE_H
#define MC_VALIDATOR_ENGINE_JUDGE_H

#include "validator/result.h"

typedef struct mc_judge mc_judge;
typedef struct mc_check mc_check;

/* A check writes `id` as one whole string, so that a search for the id finds it. This is a hash
 * look-up: cheap for a block or a sector, worth keeping for a transition. */
mc_check *mc_check_of(mc_judge *judge, const char *id);
const mc_rule *mc_check_rule(const mc_check *check);

/* A number from the rule's `limits`, which is the only place for it. */
double mc_limit(mc_check *check, const char *name);
int64_t mc_limit_integer(mc_check *check, const char *name);

/* --- Verdicts --- */

/* Looked at `count` things, and they met the rule. 0 says nothing. */
void mc_pass_many(mc_check *check, uint64_t count);
void mc_pass(mc_check *check);

/* Looked at one thing, and it broke the rule. For a "should", or a rule whose basis is assumed,
 * the engine makes this a warning. The report reads "WHERE: found FOUND; required REQUIRED". */
void mc_fail(mc_check *check, const char *where, const char *found, const char *required);

/* A miss that rests on an assumption, or lies within the capture's own uncertainty. */
void mc_warn(mc_check *check, const char *where, const char *found, const char *required);

/* mc_fail() for a miss that is `certain`, else mc_warn(). */
void mc_miss(mc_check *check, bool certain, const char *where, const char *found,
             const char *required);

/* The user has stated the value that the rule assumes, so from here on mc_fail() fails it. */
void mc_bind(mc_check *check);

/* Counts further misses of the kind last told to mc_fail() or mc_warn(). */
void mc_more_misses(mc_check *check, uint64_t count);

/* Could not look. The reason names the evidence or setting that would let us. If other things
 * pass, the rule passes in part, with this reason beside it. The first reason is kept. */
void mc_not_assessed(mc_check *check, const char *reason);

/* The same for a thing that was looked at and did not verify, perhaps only because a parameter is
 * assumed or the sample is small. A dossier lets no sheet pass such a rule without a written
 * reason. */
void mc_unverified(mc_check *check, const char *reason);

/* The recording has no such thing. Anything else that is said of the rule overrides this. */
void mc_not_applicable(mc_check *check, const char *reason);

/* mc_not_assessed() for each rule whose id starts with `prefix`, that this input's evidence
 * could have decided, and of which nothing has been said. */
void mc_rest_not_assessed(mc_judge *judge, const char *prefix, const char *reason);

/* mc_not_applicable() for each rule whose id starts with `prefix`. */
void mc_all_not_applicable(mc_judge *judge, const char *prefix, const char *reason);

/* Passes or fails; the texts are made only on a miss, so MC_TEXT() costs nothing in them. */
#define MC_EXPECT(check, met, where, found, required)                                              \
    ((met) ? mc_pass(check) : mc_fail(check, where, found, required))

/* --- Values held against the rule's `min`, `max`, `above` and `below` --- */

typedef enum mc_fit {
    MC_FIT_INSIDE,
    MC_FIT_MARGINAL, /* outside, but by no more than the uncertainty */
    MC_FIT_OUTSIDE
} mc_fit;

/* Only compares. A value within one part in 10^9 of a limit is on it. */
mc_fit mc_fit_of(const mc_check *check, double value, double uncertainty);

/* Only takes note of `count` equal values: for extremes, histogram and margin. */
void mc_observe(mc_check *check, double value, uint64_t count);

/* Observes one value. Passes it and returns true if it is inside, else returns false. */
bool mc_measure_passes(mc_check *check, double value);

/* Fails a value that is outside, or warns of a marginal one, with texts from the catalogue. */
void mc_measure_missed(mc_check *check, double value, double uncertainty, const char *where);

/* Both in one; `where` is made only on a miss, and `value` is read twice. */
#define MC_MEASURE(check, value, uncertainty, where)                                               \
    (mc_measure_passes(check, value) ? (void)0                                                     \
                                     : mc_measure_missed(check, value, uncertainty, where))

/* --- The input as a whole --- */

const mc_context *mc_judge_context(const mc_judge *judge);
const mc_catalogue *mc_judge_catalogue(const mc_judge *judge);

/* The standard that is being judged, or NULL. A sheet sets it from its rule ids. */
const char *mc_judge_standard(const mc_judge *judge);
void mc_judge_set_standard(mc_judge *judge, const char *standard);

/* By the user's word or the file's: what is absent is not to be held against the recording. */
bool mc_is_excerpt(const mc_judge *judge);

/* One sentence to put before all else, such as that this is another format. The first is kept. */
void mc_headline(mc_judge *judge, const char *format, ...) MC_PRINTF(2, 3);

/* Says that this is no medium of the standard at all, so that an audit leaves its rules out. */
void mc_other_medium(mc_judge *judge);

/* Something worth knowing that is no fault. Repeats are dropped, and the first few dozen kept. */
void mc_remark(mc_judge *judge, const char *format, ...) MC_PRINTF(2, 3);

/* A named value for the report's head, such as a volume's name. A name may recur. */
void mc_note_fact(mc_judge *judge, const char *name, const char *format, ...) MC_PRINTF(3, 4);

/* Adds a record to the map's strip, unless there is a grid. */
void mc_strip_tile(mc_judge *judge, const mc_record *record);

/* Draws the medium as a grid instead of a strip; the names must be string literals. */
void mc_use_grid(mc_judge *judge, const char *station_name, const char *layer_name,
                 const char *slot_name);
void mc_grid_tile(mc_judge *judge, uint32_t station, uint32_t layer, uint32_t slot,
                  mc_tile_state state);

/* Values observed from here on count toward the margin at this cylinder or block. */
void mc_at_station(mc_judge *judge, uint64_t station);

#endif
