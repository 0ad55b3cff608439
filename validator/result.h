/* What the validator found in one input. Reports are views of this and of nothing else.
 * Every string in it is clean (see mc_text_clean) and belongs to the result or the catalogue. */
#ifndef MC_VALIDATOR_RESULT_H
#define MC_VALIDATOR_RESULT_H

#include "validator/catalogue.h"

typedef enum mc_status {
    MC_PASS,
    MC_FAIL,
    MC_WARN,
    MC_WAIVED,
    MC_NOT_ASSESSED,
    MC_NOT_APPLICABLE,
    MC_STATUS_COUNT
} mc_status;

typedef enum mc_verdict {
    MC_VERDICT_PASS,
    MC_VERDICT_FAIL,
    MC_VERDICT_ERROR,
    MC_VERDICT_COUNT
} mc_verdict;

enum { MC_FINDINGS_KEPT = 10, MC_HISTOGRAM_BINS = 64, MC_MAX_TILES = 6144, MC_MAX_MARGINS = 256 };

typedef struct mc_finding {
    const char *where;
    const char *found;
    const char *required;
} mc_finding;

/* Bins of equal width from `low` to `high`; the outer two also hold all that lies beyond. */
typedef struct mc_histogram {
    double low, high;
    uint64_t bins[MC_HISTOGRAM_BINS];
} mc_histogram;

/* What a laboratory's sheets say of a rule besides its values. Numbers are in the rule's unit. */
typedef struct mc_lab_notes {
    uint64_t values;        /* that were entered or computed */
    uint64_t uncertain;     /* of those, the ones that state an uncertainty */
    double uncertainty;     /* the greatest */
    const char *open_value; /* the first that is no one number, such as "> 300 N"; or NULL */
    bool own_copy;         /* the requirement is taken from the laboratory's copy of the standard */
    mc_bound lower, upper; /* the limits that it entered from there; they go before the rule's */
} mc_lab_notes;

typedef struct mc_rule_result {
    const mc_rule *rule;
    mc_status status;
    const char *reason; /* why it was not assessed, or only in part, or waived; or NULL */
    bool partial;       /* judged, but some of what the rule covers could not be looked at */
    bool unverified;    /* something missed it, but too unsurely to be judged */
    uint64_t looked;    /* things examined */
    uint64_t count;     /* of those, the ones that missed */
    const mc_finding *findings; /* the first few */
    size_t finding_count;
    bool measured; /* the next three hold values in the rule's unit */
    double least, greatest, worst;
    const mc_histogram *histogram;      /* or NULL */
    mc_lab_notes *lab;                  /* or NULL */
    const char *approver, *approved_on; /* of its waiver; each may be NULL */

    /* Of a case of `run`; else NULL and 0. */
    const char *tier, *outcome;
    double seconds;
} mc_rule_result;

/* The rule, with the limits that a laboratory entered in the place of its own. */
mc_rule mc_outcome_requirement(const mc_rule_result *outcome);

/* Whether `value` lies outside a bound that is present. `outward` is 1 for an upper bound, and -1
 * for a lower. A value within one part in 10^9 of it is on it. */
bool mc_bound_excludes(const mc_bound *bound, double value, int outward);

/* Whether it was judged, and by a requirement that is still our assumption, whole or in part. */
bool mc_outcome_is_assumed(const mc_rule_result *outcome);

/* Whether it was judged by a measured value, and not by a count or an attestation. */
bool mc_outcome_is_measurement(const mc_rule_result *outcome);

/* Whether it was judged by a requirement from the laboratory's own copy, whole or in part. */
bool mc_outcome_is_entered(const mc_rule_result *outcome);

/* In rising order of gravity. */
typedef enum mc_tile_state {
    MC_TILE_GOOD,
    MC_TILE_MARK,  /* a mark on a strip; a specially marked record on a grid */
    MC_TILE_SPARE, /* set aside as the standard allows */
    MC_TILE_CORRECTED,
    MC_TILE_MISSING,
    MC_TILE_BAD,
    MC_TILE_STATE_COUNT
} mc_tile_state;

/* A piece of the medium's map. On a grid it is one record, at a station and in a slot. On a strip
 * it is `count` records or marks in a row, and `state` is the gravest among them. */
typedef struct mc_tile {
    mc_tile_state state;
    uint32_t station, layer, slot;
    uint32_t corrected_lanes;
    uint64_t count, bytes;
} mc_tile;

/* The least room, in percent of the allowed range, that a measured value left to its limit,
 * at the stations from `first` to `last`. Negative is outside. */
typedef struct mc_margin {
    uint64_t first, last;
    double percent;
} mc_margin;

typedef struct mc_map {
    const char *station_name; /* such as "cylinder" or "block" */
    const char *layer_name;   /* of a grid, such as "side"; NULL for a strip */
    const char *slot_name;
    const mc_tile *tiles;
    size_t tile_count;
    const mc_margin *margins;
    size_t margin_count;
} mc_map;

typedef struct mc_fact {
    const char *name;
    const char *value;
} mc_fact;

/* What an audit takes a file for. Files from MC_KIND_OTHER_FORMAT on are listed as skipped. */
typedef enum mc_kind {
    MC_KIND_NONE,         /* outside an audit */
    MC_KIND_IMAGE,        /* an image or a capture */
    MC_KIND_UNDECODED,    /* one that we could not read, and that shows no sign of damage */
    MC_KIND_MISNAMED,     /* it has an image's name, and is something else */
    MC_KIND_CHECKSUMS,    /* a list: it has a verdict and a headline, and no condition */
    MC_KIND_OTHER_FORMAT, /* an image or an archive of a format that we do not read */
    MC_KIND_STAND_IN,     /* a pointer or a web page in the place of what is no image */
    MC_KIND_UNKNOWN,
    MC_KIND_SIDECAR,
    MC_KIND_ARCHIVE, /* a sound one, whose members have results of their own */
    MC_KIND_COUNT
} mc_kind;

/* One of the files that make up an input, such as a KryoFlux stream. */
typedef struct mc_part {
    const char *name;
    const char *sha256; /* NULL, and no size, where it could not be read */
    uint64_t size;
} mc_part;

typedef struct mc_result {
    const char *path;
    const char *container; /* these three are NULL where the file was not recognised */
    const char *standard;
    const char *evidence;
    const char *sha256; /* of the file as stored, or NULL */
    uint64_t sequence;  /* the file's place in a batch; an archive's members share one */
    bool skipped;       /* a file of no known kind that was met in a folder; `error` says why */
    bool excerpt;
    mc_verdict verdict;
    mc_error_kind error_kind;
    mc_file_kind file_kind; /* with MC_ERROR_UNKNOWN */
    const char *error;      /* or NULL */
    const char *headline;   /* one sentence that explains the rest, or NULL */
    const char *conclusion; /* of a dossier: "conforms", "incomplete" and so on; else NULL */
    const char *ignored;    /* the keys of settings that had no effect, parted by ", "; or NULL */
    mc_condition condition;
    mc_content content;
    const char *data_sha256; /* of the user data, as a .bin file holds it; or NULL */
    const mc_loss *losses;   /* the first few hundred */
    size_t loss_count;
    uint64_t losses_omitted;
    const mc_fact *facts;
    size_t fact_count;
    const char *const *remarks;
    size_t remark_count;
    mc_rule_result *rules;
    size_t rule_count;
    mc_map map;
    bool other_medium; /* it is no medium of `standard` at all */
    uint32_t framing;  /* a CRC of the lengths of a tape's records and the places of its marks */
    size_t least_record, greatest_record; /* in bytes, of those that are not bad or empty; or 0 */
    uint64_t set_marks;                   /* among the content's marks */

    const struct mc_test_report *test_report; /* of a dossier, else NULL; see test_report.h */

    /* Of an audit. */
    mc_kind kind;
    uint64_t size; /* of the file as stored, where it has a `sha256`; or of all its parts */
    const mc_part *parts;
    size_t part_count;

    /* From the survey of a whole audit. */
    uint32_t group;               /* of images with the same data, from 1; or 0 */
    const char *duplicate_of;     /* the first of that group, for all its others; else NULL */
    mc_condition condition_alone; /* where the last loss is a volume missing from its set */

    struct mc_arena *arena; /* holds all of it */
} mc_result;

/* An empty result that passes. */
mc_result *mc_result_create(const char *path, mc_error *error);
void mc_result_free(mc_result *result);

/* A clean copy that lives as long as the result. NULL gives NULL. */
const char *mc_result_keep(mc_result *result, const char *text, mc_error *error);

/* NULL where the result lacks that rule. */
const mc_rule_result *mc_result_rule(const mc_result *result, const char *id);

/* Counts the rules of each status. */
void mc_result_tally(const mc_result *result, size_t tally[MC_STATUS_COUNT]);

/* Sets the verdict from the error and the rules. Lost data never passes: where no rule fails or
 * is waived for it, it becomes the error. */
void mc_result_settle(mc_result *result);

/* How many tiles of a grid, from `at` on, lie in a row with the same state; 1 on a strip. */
size_t mc_tiles_alike(const mc_map *map, size_t at);

/* The value of the first fact of that name, or NULL. */
const char *mc_result_fact(const mc_result *result, const char *name);

/* Each appends a clean copy. */
bool mc_result_add_fact(mc_result *result, const char *name, const char *value, mc_error *error);
bool mc_result_add_loss(mc_result *result, mc_loss loss, mc_error *error);

/* Adds `more` to `*notes`, which are made in `result` if need be. Either may be NULL. The greater
 * uncertainty holds, and the wider limits. */
void mc_result_add_notes(mc_result *result, mc_lab_notes **notes, const mc_lab_notes *more,
                         mc_error *error);

/* NULL for MC_KIND_NONE. */
const char *mc_kind_name(mc_kind kind);
const char *mc_status_name(mc_status status);
const char *mc_verdict_name(mc_verdict verdict);
const char *mc_tile_state_name(mc_tile_state state);

#endif
