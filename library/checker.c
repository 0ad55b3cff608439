/* The library's errors, and its checker with the options. */
#include "library/inside.h"

#include "reference/codec.h"
#include "reference/settings.h"

#include <libxml/parser.h>
#include <string.h>

/* An error is its message. This one needs no memory, and is never written to or freed. */
static char out_of_memory[] = "out of memory";

const char *magcheck_version(void)
{
    return MAGCHECK_VERSION;
}

magcheck_error *mc_hand_over(const mc_error *error)
{
    if (!mc_failed(error)) {
        return NULL;
    }
    char *const message = mc_text_clean(error->message, strlen(error->message), false);
    return (magcheck_error *)(message ? message : out_of_memory);
}

const char *magcheck_error_message(const magcheck_error *error)
{
    return (const char *)error;
}

void magcheck_error_free(magcheck_error *error)
{
    if ((char *)error != out_of_memory) {
        free(error);
    }
}

magcheck_error *magcheck_new(magcheck **checker)
{
    mc_error error = {0};
    magcheck *const made = mc_allocate(1, sizeof *made, &error);
    xmlInitParser();
    if (made) {
        made->plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
        made->validation.catalogue = &mc_built_in_catalogue;
    }
    *checker = mc_failed(&error) ? NULL : made;
    if (!*checker) {
        magcheck_free(made);
    }
    return mc_hand_over(&error);
}

void magcheck_free(magcheck *checker)
{
    if (!checker) {
        return;
    }
    if (checker->plain) {
        freelocale(checker->plain);
    }
    mc_names_free(&checker->words);
    free(checker->settings);
    free(checker);
}

static void unset(magcheck *checker, const char *key)
{
    mc_names *const words = &checker->words;
    for (size_t i = 0; i + 1 < words->count; i += 2) {
        if (strcmp(words->items[i], key) == 0) {
            free(words->items[i]);
            free(words->items[i + 1]);
            words->count -= 2;
            memmove(words->items + i, words->items + i + 2, (words->count - i) * sizeof(char *));
            return;
        }
    }
}

static void change_setting(magcheck *checker, const char *key, const char *value, mc_error *error)
{
    mc_names *const words = &checker->words;
    mc_setting *const settings = mc_grow(checker->settings, &checker->setting_capacity,
                                         words->count / 2 + 1, sizeof *settings, error);
    if (!settings) {
        return;
    }
    checker->settings = settings;
    if (!value || mc_setting_check(&(mc_setting){key, value}, error)) {
        unset(checker, key);
        if (value && mc_names_add(words, key, error) && !mc_names_add(words, value, error)) {
            free(words->items[--words->count]);
        }
    }
    for (size_t i = 0; i < words->count / 2; i++) {
        settings[i] = (mc_setting){words->items[2 * i], words->items[2 * i + 1]};
    }
    checker->validation.context.settings = settings;
    checker->validation.context.setting_count = words->count / 2;
}

magcheck_error *magcheck_set(magcheck *checker, const char *key, const char *value)
{
    mc_error error = {0};
    mc_validation *const validation = &checker->validation;
    const locale_t before = uselocale(checker->plain);
    const int flag = mc_word_index("excerpt strict hash", ' ', key);
    if (strcmp(key, "standard") == 0) {
        const mc_codec *const codec = value ? mc_codec_named(value, &error) : NULL;
        validation->standard = codec ? codec->id : value ? validation->standard : NULL;
    } else if (flag >= 0) {
        bool *const flags[] = {&validation->context.excerpt, &validation->strict,
                               &validation->hash_data};
        if (!mc_parse_bool(value ? value : "no", flags[flag])) {
            mc_error_store(&error, MC_ERROR_USAGE, "%s must be yes or no", key);
        }
    } else {
        change_setting(checker, key, value, &error);
    }
    uselocale(before);
    return mc_hand_over(&error);
}
