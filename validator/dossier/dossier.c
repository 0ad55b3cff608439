/* Reads a dossier's YAML. */
#include "validator/dossier/dossier.h"

#include "reference/base/io/files.h"
#include "reference/codec.h"
#include "reference/settings.h"
#include "validator/dossier/claim/claim_reader.h"
#include "validator/dossier/claim/scope.h"
#include "validator/dossier/particulars.h"
#include "validator/dossier/stated_uncertainty.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

static void read_product(mc_dossier *dossier, const mc_yaml *node, mc_error *error)
{
    const bool described = node->kind == MC_YAML_MAP;
    const mc_yaml *name = described ? mc_yaml_require(node, "name", error) : node;
    dossier->facts[dossier->fact_count++] = (mc_fact){"product", mc_yaml_as_text(name, "", error)};
    for (size_t i = 0; described && i < node->count; i++) {
        if (dossier->fact_count == MC_DOSSIER_MAX_FACTS) {
            mc_yaml_store_error(node->keys[i], error, "a product has at most %d particulars",
                                MC_DOSSIER_MAX_FACTS);
        } else if (node->items[i] != name) {
            dossier->facts[dossier->fact_count++] =
                (mc_fact){node->keys[i]->text, mc_yaml_as_text(node->items[i], "", error)};
        }
    }
}

static const char *read_path(mc_dossier *dossier, const mc_yaml *node, mc_error *error)
{
    const char *name = mc_yaml_as_text(node, "", error);
    if (!name[0]) {
        mc_yaml_store_error(node, error, "a file's name is missing");
        return NULL;
    }
    const int folder = name[0] == '/' ? 0 : (int)(mc_base_name(dossier->path) - dossier->path);
    const size_t size = (size_t)folder + strlen(name) + sizeof "./";
    char *path = mc_arena_allocate(dossier->arena, size, 1, error);
    if (!path) {
        return NULL;
    }
    /* A file that is named "-" is not standard input here. */
    mc_format(path, size, "%.*s%s", folder, dossier->path, strcmp(name, "-") == 0 ? "./-" : name);
    if (access(path, R_OK) != 0) {
        mc_yaml_store_error(node, error, "cannot read %s: %s", path, strerror(errno));
    }
    return path;
}

static void check_setting(const mc_claim *claim, const mc_yaml *key, const mc_setting *setting,
                          mc_error *error)
{
    const mc_claim_term *term = mc_claim_term_of(claim, setting->key);
    mc_error refusal = {0};
    if (!mc_setting_check(setting, &refusal)) {
        mc_yaml_store_error(key, error, "%s", refusal.message);
    } else if (term && mc_values_find(term->values, setting->value) == SIZE_MAX) {
        mc_yaml_store_error(key, error, "the claim gives another '%s'", setting->key);
    }
}

static void read_settings(mc_dossier *dossier, const mc_yaml *map, mc_evidence_file *file,
                          mc_error *error)
{
    const mc_claim *claim = &dossier->claim;
    if (map && map->kind != MC_YAML_MAP) {
        mc_yaml_store_error(map, error, "'set' must be a map of keys to values");
        return;
    }
    const size_t own = map ? map->count : 0;
    mc_setting *settings =
        mc_arena_allocate(dossier->arena, claim->term_count + own, sizeof *settings, error);
    file->settings = settings;
    for (size_t i = 0; settings && i < claim->term_count; i++) {
        const mc_claim_term *term = &claim->terms[i];
        const mc_setting setting = {term->key, mc_values_at(term->values, 0)};
        if (mc_values_count(term->values) == 1 &&
            mc_claim_key_is_setting(claim->standard, term->key)) {
            settings[file->setting_count++] = setting;
        }
    }
    for (size_t i = 0; settings && i < own; i++) {
        const mc_setting setting = {map->keys[i]->text, mc_yaml_as_text(map->items[i], "", error)};
        check_setting(claim, map->keys[i], &setting, error);
        settings[file->setting_count++] = setting;
    }
}

static void read_track(const mc_claim *claim, const mc_yaml *node, mc_evidence_file *file,
                       mc_error *error)
{
    const uint32_t tracks = mc_scope_tracks(claim->standard);
    if (node && tracks == 0) {
        mc_yaml_store_error(node, error, "the tracks of %s are not captured one by one",
                            claim->standard);
    }
    file->track = (uint32_t)mc_yaml_as_integer(node, 0, 1, tracks, error);
    for (const mc_structure *item = mc_scope_of(claim->standard).structures; node && item->id;
         item++) {
        if (item->sign == MC_SIGN_TRACK && !mc_claim_covers(claim, item) &&
            strcmp(item->value, MC_TEXT("%u", (unsigned)file->track)) == 0) {
            mc_yaml_store_error(node, error, "the claim has no track %s", item->value);
        }
    }
}

static void read_evidence_file(mc_dossier *dossier, const mc_yaml *node, mc_evidence_file *file,
                               mc_error *error)
{
    const mc_yaml *map = node->kind == MC_YAML_MAP ? node : NULL;
    mc_yaml_keys(map, "file excerpt specimen track data set uncertainty", error);
    file->node = map ? mc_yaml_require(map, "file", error) : node;
    if (mc_failed(error)) {
        return;
    }
    file->name = file->node->text;
    file->path = read_path(dossier, file->node, error);
    file->specimen = mc_yaml_bool(map, "specimen", false, error);
    file->excerpt = mc_yaml_bool(map, "excerpt", file->specimen, error);
    read_track(&dossier->claim, mc_yaml_get(map, "track"), file, error);
    const mc_yaml *data = mc_yaml_get(map, "data");
    file->data_name = data ? data->text : NULL;
    file->data_path = data ? read_path(dossier, data, error) : NULL;
    read_settings(dossier, mc_yaml_get(map, "set"), file, error);
    file->uncertainty = mc_yaml_get(map, "uncertainty");
}

static bool is_evidence(const mc_dossier *dossier, const char *name)
{
    for (size_t i = 0; i < dossier->file_count; i++) {
        if (strcmp(dossier->files[i].name, name) == 0) {
            return true;
        }
    }
    return false;
}

static void read_reason(mc_dossier *dossier, const mc_yaml *node, const mc_catalogue *catalogue,
                        mc_error *error)
{
    mc_yaml_keys(node, "rule file reason", error);
    const mc_reason reason = {mc_yaml_text(node, "rule", NULL, error),
                              mc_yaml_text(node, "file", NULL, error),
                              mc_yaml_text(node, "reason", "", error), node->line};
    const bool of_case =
        reason.rule && (strstr(reason.rule, ":decoder:") || strstr(reason.rule, ":encoder:"));
    mc_error unknown = {0};
    if (reason.text[strspn(reason.text, " \t\r\n")] == '\0') {
        mc_yaml_store_error(node, error, "write the reason under 'reason'");
    } else if (!reason.rule && !reason.file) {
        mc_yaml_store_error(node, error, "a reason names a 'rule', a 'file' or both");
    } else if (reason.file && !is_evidence(dossier, reason.file)) {
        mc_yaml_store_error(node, error, "%s is not listed under 'evidence'", reason.file);
    } else if (reason.rule && !of_case && !mc_catalogue_require(catalogue, reason.rule, &unknown)) {
        mc_yaml_store_error(node, error, "%s", unknown.message);
    }
    dossier->reasons[dossier->reason_count++] = reason;
}

static bool read_claim(mc_dossier *dossier, const mc_yaml *root, const mc_catalogue *catalogue,
                       mc_error *error)
{
    const mc_yaml *standard = mc_yaml_require(root, "standard", error);
    const mc_yaml *claim = mc_yaml_require(root, "claim", error);
    const char *id = mc_yaml_as_text(standard, "", error);
    if (!claim || mc_failed(error)) {
        return false;
    }
    mc_error refusal = {0};
    const mc_codec *codec = mc_codec_named(id, &refusal);
    if (!codec) {
        return MC_YAML_ERROR(standard, error, "%s", refusal.message);
    }
    return mc_claim_read(&dossier->claim, claim, codec->id, catalogue, error);
}

bool mc_dossier_load_claim(mc_dossier *dossier, const char *path, const mc_catalogue *catalogue,
                           mc_error *error)
{
    *dossier = (mc_dossier){.path = path, .arena = mc_arena_create(error)};
    dossier->document = dossier->arena ? mc_yaml_load(path, error) : NULL;
    if (!dossier->document) {
        return false;
    }
    const mc_yaml *root = mc_yaml_root(dossier->document);
    mc_yaml_keys(root, "format product standard claim evidence reasons waivers report", error);
    mc_yaml_integer(root, "format", 1, 1, 1, error);
    const mc_yaml *product = mc_yaml_require(root, "product", error);
    if (!product || !read_claim(dossier, root, catalogue, error)) {
        return false;
    }
    read_product(dossier, product, error);
    dossier->report = mc_yaml_get(root, "report");
    mc_particulars_check(dossier->report, dossier->claim.standard, error);
    const mc_yaml *waivers = mc_yaml_get(root, "waivers");
    dossier->waivers = waivers ? read_path(dossier, waivers, error) : NULL;
    return !mc_failed(error);
}

bool mc_dossier_load(mc_dossier *dossier, const char *path, const mc_catalogue *catalogue,
                     mc_error *error)
{
    if (!mc_dossier_load_claim(dossier, path, catalogue, error)) {
        return false;
    }
    const mc_yaml *root = mc_yaml_root(dossier->document);
    const mc_yaml *evidence = mc_yaml_list(root, "evidence", error);
    dossier->files =
        mc_arena_allocate(dossier->arena, evidence->count, sizeof *dossier->files, error);
    for (size_t i = 0; i < evidence->count && !mc_failed(error); i++) {
        mc_evidence_file *const file = &dossier->files[dossier->file_count++];
        read_evidence_file(dossier, evidence->items[i], file, error);
        mc_stated_uncertainty_check(file->uncertainty, catalogue, error);
    }
    const mc_yaml *reasons = mc_yaml_list(root, "reasons", error);
    dossier->reasons =
        mc_arena_allocate(dossier->arena, reasons->count, sizeof *dossier->reasons, error);
    for (size_t i = 0; i < reasons->count && !mc_failed(error); i++) {
        read_reason(dossier, reasons->items[i], catalogue, error);
    }
    return !mc_failed(error);
}

void mc_dossier_free(mc_dossier *dossier)
{
    mc_yaml_free(dossier->document);
    mc_arena_free(dossier->arena);
    *dossier = (mc_dossier){0};
}
