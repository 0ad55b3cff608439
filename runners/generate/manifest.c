/* docs/schemas/manifest.schema.json describes it. */
#include "runners/generate/manifest.h"

#include "reference/base/io/files.h"
#include "reports/json.h"
#include "vectors/maker.h"

enum { MANIFEST_FORMAT = 1 };

static json_t *texts_of(const mc_yaml *list)
{
    json_t *const texts = json_array();
    for (size_t i = 0; i < list->count; i++) {
        json_array_append_new(texts, json_string(list->items[i]->text));
    }
    return texts;
}

static json_t *options_of(const mc_spec *spec)
{
    json_t *const words = json_array();
    if (mc_spec_judged_as(spec)) {
        json_array_append_new(words, json_string("-s"));
        json_array_append_new(words, json_string(spec->standard));
    }
    if (spec->excerpt) {
        json_array_append_new(words, json_string("--excerpt"));
    }
    for (size_t i = 0; i < spec->setting_count; i++) {
        json_array_append_new(words, json_string("--set"));
        json_array_append_new(
            words, json_sprintf("%s=%s", spec->settings[i].key, spec->settings[i].value));
    }
    return words;
}

static json_t *entry_of(const mc_spec *spec, const mc_generated *made)
{
    return json_pack(
        "{ss ss ss ss ss? so so ss ss ss? ss? so so ss sb}", "name", spec->name, "standard",
        spec->standard, "file", made->file, "sha256", made->digest.text, "payload",
        *made->payload ? made->payload : NULL, "fails", texts_of(spec->fails), "options",
        options_of(spec), "tier", mc_tier_name(spec->tier), "about", spec->about, "records",
        *made->records ? made->records : NULL, "sectors", *made->sectors ? made->sectors : NULL,
        "warns", texts_of(spec->warns), "passes", texts_of(spec->passes), "data",
        made->data_lost ? "lost" : "exact", "loss_shows", made->loss_shows);
}

bool mc_write_manifest(const mc_suite *suite, const mc_generated *made, const char *folder,
                       mc_error *error)
{
    char *const path = mc_path_join(folder, "manifest.json", error);
    json_t *const entries = json_array();
    for (size_t i = 0; i < suite->count; i++) {
        if (json_array_append_new(entries, entry_of(&suite->specs[i], &made[i])) != 0) {
            mc_error_store(error, MC_ERROR_MEMORY, "out of memory");
        }
    }
    const bool written = !mc_failed(error) &&
                         mc_json_save(json_pack("{si ss sO}", "format", MANIFEST_FORMAT, "tool",
                                                "magcheck " MAGCHECK_VERSION, "vectors", entries),
                                      path, error);
    json_decref(entries);
    free(path);
    return written;
}
