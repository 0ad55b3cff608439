/* The inside of a judge, for the engine's own files. Checks use judge.h. */
#ifndef MC_VALIDATOR_ENGINE_STATE_H
#define MC_VALIDATOR_ENGINE_STATE_H

#include "validator/engine/judge.h"

enum { MC_MAX_REMARKS = 48, MC_MAX_FACTS = 256 };

struct mc_check {
    mc_judge *judge;
    const mc_rule *rule;
    uint64_t passes, misses;
    bool failed;
    bool bound; /* by mc_bind() */
    bool unverified;
    const char *unassessed;                /* the reason */
    const char *inapplicable;              /* the reason */
    mc_finding findings[MC_FINDINGS_KEPT]; /* failures before warnings */
    size_t finding_count, failure_count;
    uint64_t departures; /* that damage may explain; see attribution.h */
    uint64_t last_occasion;
    uint64_t observed;
    double least, greatest;
    mc_histogram *histogram;
    mc_lab_notes *lab; /* NULL until a sheet has something to note */
};

/* The map while it is drawn. */
typedef struct mc_media_map {
    mc_tile *tiles;
    size_t tile_count, tile_capacity;
    unsigned tile_shift; /* a strip's tile takes up to 2^shift records */
    bool at_station;
    uint64_t station;
    unsigned margin_shift; /* a margin covers 2^shift stations */
    double margins[MC_MAX_MARGINS];
    bool has_margin[MC_MAX_MARGINS];
} mc_media_map;

typedef struct mc_attribution mc_attribution;

struct mc_judge {
    const mc_catalogue *catalogue;
    const mc_context *context;
    mc_result *result;
    mc_evidence evidence;
    bool labelled_medium; /* the label rules belong in the result */
    mc_check **checks;    /* by the catalogue's index; NULL until first asked for */
    mc_check stray;       /* stands in for a rule that does not exist */
    const char *remarks[MC_MAX_REMARKS + 2];
    uint64_t remarks_left_out;
    mc_fact facts[MC_MAX_FACTS];
    mc_media_map media_map;
    mc_attribution *attribution; /* NULL until the first departure */
    bool damaged;                /* a departure was taken for damage */
    const char *cut_short;       /* the reason, or NULL */
    mc_error fault;              /* of the engine's own */
};

mc_judge *mc_judge_create(const mc_catalogue *catalogue, const mc_context *context,
                          const char *name, mc_error *error);

/* Decides on all departures, once the last has been counted. */
void mc_attribute_departures(mc_judge *judge);

/* Closes the account of a recording, and puts it in the result. */
void mc_judge_account(mc_judge *judge, mc_account *account, const mc_error *trouble);

/* Frees the judge and gives its result. `trouble` is what stopped the reading, if anything did. */
mc_result *mc_judge_conclude(mc_judge *judge, bool strict, const mc_error *trouble);

/* A clean copy in the result; never NULL. */
static inline const char *mc_judge_keep(mc_judge *judge, const char *text)
{
    const char *const kept = mc_result_keep(judge->result, text, &judge->fault);
    return kept ? kept : "";
}

/* Whether anything has been said of the rule. */
bool mc_check_is_spoken_for(const mc_check *check);

/* Fills in the measured values of `outcome`. */
void mc_check_summarise(const mc_check *check, mc_rule_result *outcome);

void mc_media_map_margin(mc_media_map *media_map, double percent);

/* Moves the map into the result. */
void mc_media_map_finish(mc_judge *judge);

#endif
