#include "validator/result.h"

#include "reference/base/arena.h"

#include <string.h>

mc_result *mc_result_create(const char *path, mc_error *error)
{
    mc_arena *const arena = mc_arena_create(error);
    mc_result *const result = arena ? mc_arena_allocate(arena, 1, sizeof *result, error) : NULL;
    if (result) {
        result->arena = arena;
        result->path = mc_result_keep(result, path, error);
    }
    if (!result || !result->path) {
        mc_arena_free(arena);
        return NULL;
    }
    return result;
}

void mc_result_free(mc_result *result)
{
    if (result) {
        mc_arena_free(result->arena);
    }
}

const char *mc_result_keep(mc_result *result, const char *text, mc_error *error)
{
    if (!text) {
        return NULL;
    }
    char *const clean = mc_text_clean(text, strlen(text), false);
    if (!clean) {
        mc_error_store(error, MC_ERROR_MEMORY, "out of memory");
        return NULL;
    }
    const char *const kept = mc_arena_text(result->arena, clean, strlen(clean), error);
    free(clean);
    return kept;
}

const mc_rule_result *mc_result_rule(const mc_result *result, const char *id)
{
    for (size_t i = 0; i < result->rule_count; i++) {
        if (strcmp(result->rules[i].rule->id, id) == 0) {
            return &result->rules[i];
        }
    }
    return NULL;
}

void mc_result_tally(const mc_result *result, size_t tally[MC_STATUS_COUNT])
{
    memset(tally, 0, MC_STATUS_COUNT * sizeof *tally);
    for (size_t i = 0; i < result->rule_count; i++) {
        tally[result->rules[i].status]++;
    }
}

static bool is_loss_waived(const mc_result *result)
{
    for (size_t i = 0; i < result->rule_count; i++) {
        if (result->rules[i].status == MC_WAIVED && result->rules[i].rule->costs_data) {
            return true;
        }
    }
    return false;
}

void mc_result_settle(mc_result *result)
{
    size_t tally[MC_STATUS_COUNT];
    mc_result_tally(result, tally);
    const mc_loss *const loss = mc_gravest_loss(result->losses, result->loss_count);
    if (mc_data_is_lost(result->condition) && !result->error && tally[MC_FAIL] == 0 &&
        !is_loss_waived(result)) {
        char text[MC_ERROR_SIZE];
        const char *const kept =
            loss ? mc_result_keep(result, mc_loss_text(loss, text, sizeof text), &(mc_error){0})
                 : NULL;
        result->error = kept ? kept : "data is lost";
        result->error_kind = MC_ERROR_CORRUPT;
    }
    result->verdict = result->error        ? MC_VERDICT_ERROR
                      : tally[MC_FAIL] > 0 ? MC_VERDICT_FAIL
                                           : MC_VERDICT_PASS;
}

size_t mc_tiles_alike(const mc_map *map, size_t at)
{
    const mc_tile *const tile = &map->tiles[at];
    size_t run = 1;
    while (map->layer_name && at + run < map->tile_count && tile[run].state == tile->state &&
           tile[run].station == tile->station && tile[run].layer == tile->layer &&
           tile[run].slot == tile->slot + run) {
        run++;
    }
    return run;
}

const char *mc_result_fact(const mc_result *result, const char *name)
{
    for (size_t i = 0; i < result->fact_count; i++) {
        if (strcmp(result->facts[i].name, name) == 0) {
            return result->facts[i].value;
        }
    }
    return NULL;
}

/* A copy of `count` items, with room for one more. */
static void *extend(mc_result *result, const void *items, size_t count, size_t size,
                    mc_error *error)
{
    void *const longer = mc_arena_allocate(result->arena, count + 1, size, error);
    return longer && count > 0 ? memcpy(longer, items, count * size) : longer;
}

bool mc_result_add_fact(mc_result *result, const char *name, const char *value, mc_error *error)
{
    const mc_fact fact = {mc_result_keep(result, name, error),
                          mc_result_keep(result, value, error)};
    mc_fact *const facts = extend(result, result->facts, result->fact_count, sizeof fact, error);
    if (!facts || !fact.name || !fact.value) {
        return false;
    }
    facts[result->fact_count++] = fact;
    result->facts = facts;
    return true;
}

bool mc_result_add_loss(mc_result *result, mc_loss loss, mc_error *error)
{
    loss.where = mc_result_keep(result, loss.where, error);
    loss.what = mc_result_keep(result, loss.what, error);
    mc_loss *const losses = extend(result, result->losses, result->loss_count, sizeof loss, error);
    if (!losses || !loss.where || !loss.what) {
        return false;
    }
    losses[result->loss_count++] = loss;
    result->losses = losses;
    return true;
}

const char *mc_kind_name(mc_kind kind)
{
    static const char *const names[MC_KIND_COUNT] = {
        NULL,           "image",    "undecoded", "misnamed", "checksums",
        "other-format", "stand-in", "unknown",   "sidecar",  "archive"};
    return names[kind];
}

const char *mc_status_name(mc_status status)
{
    static const char *const names[MC_STATUS_COUNT] = {"pass",   "fail",         "warn",
                                                       "waived", "not-assessed", "not-applicable"};
    return names[status];
}

const char *mc_verdict_name(mc_verdict verdict)
{
    static const char *const names[MC_VERDICT_COUNT] = {"pass", "fail", "error"};
    return names[verdict];
}

const char *mc_tile_state_name(mc_tile_state state)
{
    static const char *const names[MC_TILE_STATE_COUNT] = {"good",   "mark",    "spare",
                                                           "mended", "missing", "bad"};
    return names[state];
}
