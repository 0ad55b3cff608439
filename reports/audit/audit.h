/* The results of `audit`: what they come to as a whole, and the words that its reports share. */
#ifndef MC_REPORTS_AUDIT_AUDIT_H
#define MC_REPORTS_AUDIT_AUDIT_H

#include "reports/results.h"
#include "reports/text.h"

/* --- One file --- */

/* The fact that tells what checksum lists say of a file, and how it starts after a mismatch. */
#define MC_FACT_FIXITY "fixity"
#define MC_FIXITY_DIFFERS "differs from"

/* What the keeper of a file should do, the most urgent first. */
typedef enum mc_action {
    MC_ACTION_READ_AGAIN,
    MC_ACTION_RESTORE, /* the files that a checksum list does not agree with */
    MC_ACTION_LOOK,
    MC_ACTION_REPLACE, /* it is not what its name says */
    MC_ACTION_CONVERT, /* it is of a format that we do not read */
    MC_ACTION_NONE
} mc_action;

mc_action mc_action_of(const mc_result *result);

/* NULL for MC_ACTION_NONE. */
const char *mc_action_name(mc_action action);

/* Such as "Read these again". */
const char *mc_action_heading(mc_action action);

/* What it gives the exit status. */
mc_verdict mc_audit_outcome(const mc_outline *outline, mc_purpose purpose);

/* Its condition. A checksum list that fails ranks as damaged. */
mc_condition mc_audit_gravity(const mc_outline *outline);

static inline bool mc_audit_knows_size(const mc_result *result)
{
    return result->sha256 || result->part_count > 0;
}

/* Each of these returns `text`, which is "" where there is nothing to say. */

/* "damaged"; for what has no condition, such as "sidecar" or "fail". */
const char *mc_audit_word(const mc_result *result);

/* "28 sectors lost on 27 tracks". */
const char *mc_lost_text(const mc_result *result, char *text, size_t size);

/* The gravest loss or sign, or what a file that is no image is. */
const char *mc_cause_text(const mc_result *result, char *text, size_t size);

/* What is lost, or where that cannot be counted, the cause. */
const char *mc_reason_text(const mc_result *result, char *text, size_t size);

/* "IBM 3740, 77 tracks on one side, FM 26 x 128 bytes (imd)". */
const char *mc_medium_text(const mc_result *result, char *text, size_t size);

/* "ISO 7065/2: breaks 6.2.2.2". */
const char *mc_conformance_text(const mc_result *result, char *text, size_t size);

/* Appends its line for a terminal, and the details. */
bool mc_audit_text(const mc_result *result, mc_detail detail, mc_buffer *text, mc_error *error);

/* --- All of them --- */

typedef struct mc_audit_totals {
    uint64_t conditions[MC_CONDITION_COUNT];
    uint64_t kinds[MC_KIND_COUNT];
    uint64_t actions[MC_ACTION_NONE + 1];
    uint64_t skipped;
    uint64_t groups, grouped;
    mc_verdict outcome; /* the gravest */
} mc_audit_totals;

mc_audit_totals mc_audit_totals_of(const mc_results *results);

#define MC_AUDIT_CLEAR "No image that could be checked needs reading again."

static inline bool mc_audit_is_clear(const mc_audit_totals *totals)
{
    return totals->outcome == MC_VERDICT_PASS && totals->actions[MC_ACTION_LOOK] == 0;
}

/* "5 images: 3 sound, 2 damaged". Returns `text`. */
const char *mc_images_text(const mc_audit_totals *totals, char *text, size_t size);

/* "3 other files: 2 sidecars, 1 archive", or "". Returns `text`. */
const char *mc_others_text(const mc_audit_totals *totals, char *text, size_t size);

/* Appends the totals and what to do. A long list is cut, unless `all` is set. */
bool mc_audit_summary_text(mc_results *results, bool all, mc_buffer *text, mc_error *error);

/* `index` is the result's place among the results. */
typedef struct mc_audit_visitor {
    void *state;
    bool (*visit)(void *state, const mc_result *result, size_t index, mc_error *error);
} mc_audit_visitor;

/* A list is one of these, or an mc_action for the files that need it. Duplicates come group by
 * group, the best of each first. All others come with the greatest loss first. */
enum { MC_LIST_INPUTS = MC_ACTION_NONE + 1, MC_LIST_DUPLICATES };

/* Visits the first `max` of a list. */
bool mc_audit_each(mc_results *results, unsigned list, size_t max, mc_audit_visitor visitor,
                   mc_error *error);

/* Whether its labels say that a file begins on another volume, or goes on to one. */
bool mc_is_volume_of_set(const mc_result *result);

/* Enters in the sorted results what only all of them together show: the volumes that are missing
 * from sets, and the groups of duplicates. A shard is left as it is. Either way, each volume of a
 * set is then shown to `volumes`. */
bool mc_survey(mc_results *results, mc_audit_visitor volumes, mc_error *error);

/* Takes out of a result what an earlier survey entered, so that it can join other results. */
void mc_survey_forget(mc_result *result);

#endif
