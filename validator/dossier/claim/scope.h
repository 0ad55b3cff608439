/* What a claim covers: the rules that bind it, and the structures that its evidence must have.
 * Each standard states this in its scope.c. `certify` holds the evidence to these tables and `plan`
 * makes its test data from them, so the two cannot disagree. */
#ifndef MC_DOSSIER_SCOPE_H
#define MC_DOSSIER_SCOPE_H

#include "validator/dossier/claim/claim.h"
#include "validator/result.h"

/* Sets of kinds of claim. */
enum {
    MC_FOR_MEDIUM = 1U << MC_CLAIM_MEDIUM,
    MC_FOR_GENERATING = 1U << MC_CLAIM_GENERATING_DRIVE,
    MC_FOR_RECEIVING = 1U << MC_CLAIM_RECEIVING_DRIVE,
    MC_FOR_UNRECORDED = 1U << MC_CLAIM_UNRECORDED_MEDIUM,
    MC_FOR_DRIVES = MC_FOR_GENERATING | MC_FOR_RECEIVING,
    MC_FOR_ALL = MC_FOR_MEDIUM | MC_FOR_DRIVES | MC_FOR_UNRECORDED
};

/* A member named `rules` holds the starts of rule ids, without the standard and parted by spaces,
 * such as "4.1: 6.4:tape-guides". */

/* A rule binds a medium and its generating drive, and one on the blank medium binds recorded and
 * unrecorded media. This is an exception. */
typedef struct mc_reach {
    const char *rules;
    unsigned kinds;
    bool environment; /* it is the clause on the conditions of a test */
} mc_reach;

/* The standard forbids `value` together with any of `other_values`, which are parted by spaces. */
typedef struct mc_exclusion {
    const char *key, *value;
    const char *other_key, *other_values;
    const char *why;
} mc_exclusion;

/* How a recording's result shows a structure. */
typedef enum mc_sign {
    MC_SIGN_LOOKED,  /* the rule `source` had something to look at */
    MC_SIGN_FACT,    /* it has the fact `source`, with `value` if that is given */
    MC_SIGN_NO_FACT, /* it lacks that fact */
    MC_SIGN_VARIANT, /* the fact that `key` names, or failing that the setting, is `value` */
    MC_SIGN_TRACK, /* the fact `source` lists `value`, or the dossier says that it is that track */
    MC_SIGN_LEAST, /* a block of the least length that is claimed */
    MC_SIGN_GREATEST, /* and of the greatest */
    MC_SIGN_MARK,
    MC_SIGN_SET_MARK
} mc_sign;

/* `count` records of test data, or marks. A size is brought within the lengths that are claimed. */
typedef struct mc_test_records {
    uint32_t size, count;
    const char *keys; /* more of a spec's payload item, such as "fill: count" or "mark: set" */
} mc_test_records;

#define MC_TEST_MARKS(count)                                                                       \
    {                                                                                              \
        0, (count), "mark: file"                                                                   \
    }

enum { MC_MAX_TEST_RECORDS = 12 };

/* Something that a generating drive must be seen to write. */
typedef struct mc_structure {
    const char *id;   /* the last part of its rule's id, "dossier:shown:ID" */
    const char *name; /* follows "a whole recording with" */
    mc_sign sign;
    const char *source, *value;

    /* A claim covers it if it has no `key`, or gives `key` one of `values`, or does not state that
     * key and the structure is not `optional`. */
    const char *key, *values;
    bool optional;
    const char *rules; /* that have nothing to look at without it */

    /* A case of `run` has it if its spec has one of these keys, each as KEY or KEY=VALUE. A case
     * with no other variant has the structure that is `by_default`. */
    const char *in_spec;
    bool by_default;
    bool recognised; /* a receiving drive that does not claim it must refuse it, not misread it */

    /* How a plan gets it recorded. Each variant and each track has a recording of its own, with all
     * other structures in it but those that stand `apart`. They are recorded once, or for each
     * variant if they are written `again_and_again`. */
    bool apart, again_and_again;
    const char *task; /* for the laboratory, beyond writing the data */
    mc_test_records records[MC_MAX_TEST_RECORDS];
    const char *layout, *edits; /* with which the generator does that task */
    const char *layout_without; /* and leaves it out, where it would not by itself */
    bool without_data;          /* the drive is given none; `records` are the generator's alone */
} mc_structure;

/* A way to take evidence from a medium. */
typedef struct mc_capture_form {
    const char *what;
    const char *channels, *rate, *length;
    const char *extension;
    const char *set;    /* the dossier's settings for it, as the inside of a YAML map; or NULL */
    const char *layout; /* with which the generator makes such a capture; or NULL */
    const char *rules;  /* for a further capture: those that it can decide in a sheet's place */
} mc_capture_form;

/* Lists end with an empty entry, and may be NULL. */
typedef struct mc_scope {
    const mc_reach *reaches;
    const mc_exclusion *exclusions;
    const char *why_not_unrecorded; /* NULL where a medium may be claimed unrecorded */
    const mc_structure *structures;
    const char *block_rule;     /* its limits are the least and greatest block; NULL for a disk */
    const char *need_not_occur; /* rules that a drive's recordings may give nothing to look at */
    bool whole_only_as_cells;   /* a capture is always an excerpt */
    bool stays_compressed;      /* we decode compressed records as they are recorded */

    /* A plan's whole recordings, and the rules that they leave to the sheet though their evidence
     * could decide them: always, and on a medium that may hold little. */
    mc_capture_form recording;
    mc_evidence evidence;
    const char *left_to_sheet, *left_if_short;
    const mc_capture_form *further_captures;

    /* Nominal figures, to tell how much tape the test data takes. A speed may be 0. */
    struct {
        double lead_m, bytes_per_mm, gap_mm, metres_per_second;
    } tape;
} mc_scope;

/* Never NULL, nor are its lists. */
mc_scope mc_scope_of(const char *standard);

/* `rules` may be NULL. */
bool mc_rule_is_among(const mc_rule *rule, const char *rules);

bool mc_claim_covers(const mc_claim *claim, const mc_structure *structure);

/* Whether a plan gives each such structure a recording of its own. */
bool mc_structure_is_variant(const mc_structure *structure);

/* The lengths of block that the claim covers, in bytes. */
typedef struct mc_block_range {
    uint32_t least, greatest;
} mc_block_range;

mc_block_range mc_claim_blocks(const mc_claim *claim, const mc_catalogue *catalogue);

/* How many tracks are recorded one after another, and so may be captured one by one; or 0. */
uint32_t mc_scope_tracks(const char *standard);

/* Of those, the ones that a claim covers, and in which a result has blocks: bit n - 1 for track n.
 */
uint32_t mc_claim_tracks(const mc_claim *claim);
uint32_t mc_scope_tracks_in(const char *standard, const mc_result *result);

typedef enum mc_binding {
    MC_BINDS,
    MC_BINDING_UNSTATED, /* that depends on a key which the claim leaves out */
    MC_BINDS_OTHER_VARIANT,
    MC_BINDS_OTHER_KIND
} mc_binding;

/* `key` is set to the key that decides, for MC_BINDING_UNSTATED and MC_BINDS_OTHER_VARIANT. */
mc_binding mc_claim_binding(const mc_claim *claim, const mc_rule *rule, const char **key);

#endif
