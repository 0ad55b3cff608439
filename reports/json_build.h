/* Putting JSON values together, for the writers of reports. Where memory runs out, a value becomes
 * NULL, and that makes its way up through these functions and json_pack(). */
#ifndef MC_REPORTS_JSON_BUILD_H
#define MC_REPORTS_JSON_BUILD_H

#include "reports/json.h"

/* One input of a report. */
json_t *mc_result_to_json(const mc_result *result);

/* These three take their last argument over. */
static inline void mc_json_append(json_t **array, json_t *item)
{
    if (json_array_append_new(*array, item) != 0) {
        json_decref(*array);
        *array = NULL;
    }
}

static inline void mc_json_set(json_t **object, const char *key, json_t *value)
{
    if (json_object_set_new(*object, key, value) != 0) {
        json_decref(*object);
        *object = NULL;
    }
}

static inline json_t *mc_json_joined(json_t *object, json_t *keys)
{
    if (json_object_update(object, keys) != 0) {
        json_decref(object);
        object = NULL;
    }
    json_decref(keys);
    return object;
}

#endif
