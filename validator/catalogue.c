#include "validator/catalogue.h"

#include "reference/base/hash.h"

#include <string.h>

size_t mc_catalogue_count(const mc_catalogue *catalogue)
{
    return catalogue->count;
}

const mc_rule *mc_catalogue_at(const mc_catalogue *catalogue, size_t index)
{
    return &catalogue->rules[index];
}

size_t mc_catalogue_index(const mc_catalogue *catalogue, const mc_rule *rule)
{
    return (size_t)(rule - catalogue->rules);
}

const mc_rule *mc_catalogue_find(const mc_catalogue *catalogue, const char *id)
{
    for (size_t slot = mc_hash_text(id) % MC_CATALOGUE_SLOTS; catalogue->slots[slot] != 0;
         slot = (slot + 1) % MC_CATALOGUE_SLOTS) {
        const mc_rule *const rule = &catalogue->rules[catalogue->slots[slot] - 1];
        if (strcmp(rule->id, id) == 0) {
            return rule;
        }
    }
    return NULL;
}

mc_nearest mc_catalogue_nearest(const mc_catalogue *catalogue, const char *typed)
{
    mc_nearest nearest = {.typed = typed};
    for (size_t i = 0; i < catalogue->count; i++) {
        mc_nearest_offer(&nearest, catalogue->rules[i].id);
    }
    return nearest;
}

const mc_rule *mc_catalogue_require(const mc_catalogue *catalogue, const char *id, mc_error *error)
{
    const mc_rule *const rule = mc_catalogue_find(catalogue, id);
    if (!rule) {
        const mc_nearest nearest = mc_catalogue_nearest(catalogue, id);
        mc_error_store(error, MC_ERROR_USAGE, "there is no rule '%s'%s", id, MC_HINT(&nearest));
    }
    return rule;
}
