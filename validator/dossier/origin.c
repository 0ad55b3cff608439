#include "validator/dossier/origin.h"

#include <string.h>

bool mc_origin_is_whole_recording(mc_origin origin)
{
    return origin.weight == MC_WEIGHT_WHOLE && origin.evidence != MC_EVIDENCE_RECORDS;
}

bool mc_origin_is_capture(mc_origin origin)
{
    return origin.evidence == MC_EVIDENCE_FLUX || origin.evidence == MC_EVIDENCE_SIGNAL;
}

const char *mc_flaw_of(const mc_result *result)
{
    for (size_t i = 0; i < result->rule_count; i++) {
        const mc_rule_result *reported = &result->rules[i];
        if ((reported->status == MC_FAIL || reported->status == MC_WARN) &&
            strcmp(reported->rule->standard, "image") == 0) {
            return reported->rule->id;
        }
    }
    return result->error;
}

/* MC_EVIDENCE_COUNT for a file that was not recognised. */
static mc_evidence evidence_of(const mc_result *result)
{
    mc_evidence evidence = 0;
    while (evidence < MC_EVIDENCE_COUNT &&
           !(result->evidence && strcmp(result->evidence, mc_evidence_name(evidence)) == 0)) {
        evidence++;
    }
    return evidence;
}

static mc_weight weigh(const mc_evidence_file *file, const mc_result *result)
{
    /* A sheet with a bad cell is still a sheet: its rows for other variants do not count. */
    if (evidence_of(result) == MC_EVIDENCE_MEASUREMENTS) {
        return MC_WEIGHT_SHEET;
    }
    if (mc_flaw_of(result)) {
        return MC_WEIGHT_UNSOUND;
    }
    if (result->excerpt) {
        return file->specimen ? MC_WEIGHT_SPECIMEN : MC_WEIGHT_EXCERPT;
    }
    return result->content.records == 0 ? MC_WEIGHT_EMPTY : MC_WEIGHT_WHOLE;
}

bool mc_origin_of(mc_origin *origin, const mc_claim *claim, const mc_evidence_file *file,
                  const mc_result *result, mc_error *error)
{
    *origin = (mc_origin){file->name, weigh(file, result), evidence_of(result)};
    const bool capture = mc_origin_is_capture(*origin);
    const uint32_t tracks = mc_scope_tracks_in(claim->standard, result);
    const uint32_t held = file->track ? 1U << (file->track - 1) : tracks;
    origin->some_tracks = capture && (mc_claim_tracks(claim) & ~held) != 0;
    if (file->uncertainty && origin->weight == MC_WEIGHT_SHEET) {
        return MC_YAML_ERROR(file->uncertainty, error,
                             "a sheet gives its uncertainties in its own column");
    }
    /* Cells say themselves which tracks they hold, and so does a capture of several. */
    return !file->track || result->error || (capture && (tracks & (tracks - 1)) == 0) ||
           MC_YAML_ERROR(file->node, error, "%s takes no 'track': it is no capture of one track",
                         file->name);
}
