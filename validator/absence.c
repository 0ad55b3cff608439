#include "validator/absence.h"

void mc_all_not_applicable(mc_judge *judge, const char *prefix, const char *reason)
{
    const mc_catalogue *const catalogue = mc_judge_catalogue(judge);
    for (size_t i = 0; i < mc_catalogue_count(catalogue); i++) {
        const char *const id = mc_catalogue_at(catalogue, i)->id;
        if (mc_starts_with(id, prefix)) {
            mc_not_applicable(mc_check_of(judge, id), reason);
        }
    }
}
