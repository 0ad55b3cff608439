#include "reference/settings.h"

#include "reference/codec.h"

#include <string.h>

static const mc_setting_form general[] = {
    {"format", MC_SETTING_TEXT, 0, 0, NULL,
     "the input's container, where its content does not tell"},
    {0},
};

typedef void (*visitor)(void *state, const char *owner, const mc_setting_form *form);

static void visit_forms(const char *owner, const mc_setting_form *forms, visitor visit, void *state)
{
    for (; forms && forms->key; forms++) {
        visit(state, owner, forms);
    }
}

void mc_settings_visit(visitor visit, void *state)
{
    visit_forms("any", general, visit, state);
    for (size_t i = 0; mc_codec_at(i); i++) {
        visit_forms(mc_codec_at(i)->id, mc_codec_at(i)->settings, visit, state);
    }
    /* Containers that share their settings are visited once, together. */
    for (size_t i = 0; mc_container_at(i); i++) {
        const mc_setting_form *const forms = mc_container_at(i)->settings;
        char owners[MC_TEXT_SIZE] = "";
        size_t first = i;
        for (size_t k = 0; forms && mc_container_at(k); k++) {
            if (mc_container_at(k)->settings == forms) {
                mc_append(owners, sizeof owners, "%s%s", *owners ? ", " : "",
                          mc_container_at(k)->id);
                first = k < first ? k : first;
            }
        }
        visit_forms(owners, first == i ? forms : NULL, visit, state);
    }
}

bool mc_setting_is_seven_bit(const mc_context *context)
{
    bool seven = false;
    for (size_t i = 0; i < context->setting_count; i++) {
        const char *const key = context->settings[i].key;
        if (strcmp(key, "code") == 0 || strcmp(key, "code-bits") == 0) {
            seven = *mc_setting_text(context, key, "8") == '7';
        }
    }
    return seven;
}

const char *mc_setting_values(const mc_setting_form *form, char *text, size_t size)
{
    if (form->kind == MC_SETTING_INTEGER || form->kind == MC_SETTING_NUMBER) {
        return mc_format(text, size, "%.10g..%.10g", form->least, form->most);
    }
    return mc_format(text, size, "%s",
                     form->kind == MC_SETTING_CHOICE ? form->choices
                     : form->kind == MC_SETTING_BOOL ? "yes|no"
                                                     : "TEXT");
}

typedef struct search {
    const mc_setting *setting;
    mc_nearest nearest;
    bool suits;
    mc_error refusal;
} search;

static void try_form(void *state, const char *owner, const mc_setting_form *form)
{
    (void)owner;
    search *const found = state;
    mc_nearest_offer(&found->nearest, form->key);
    if (strcmp(form->key, found->setting->key) == 0 &&
        mc_setting_suits(form, found->setting->value, &found->refusal)) {
        found->suits = true;
    }
}

static bool check_format(const char *name, mc_error *error)
{
    mc_nearest nearest = {.typed = name};
    for (size_t i = 0; mc_container_at(i); i++) {
        mc_nearest_offer(&nearest, mc_container_at(i)->id);
    }
    return mc_container_named(name) ||
           MC_ERROR(error, MC_ERROR_USAGE, "unknown format '%s'%s", name, MC_HINT(&nearest));
}

bool mc_setting_check(const mc_setting *setting, mc_error *error)
{
    search found = {.setting = setting, .nearest = {.typed = setting->key}};
    mc_settings_visit(try_form, &found);
    if (found.suits) {
        return strcmp(setting->key, "format") != 0 || check_format(setting->value, error);
    }
    mc_error_copy(error, &found.refusal);
    return MC_ERROR(error, MC_ERROR_USAGE, "unknown setting '%s'%s", setting->key,
                    MC_HINT(&found.nearest));
}
