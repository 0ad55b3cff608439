#include "reference/codec.h"

#include <string.h>

/* clang-format off */
#define TABLE(ENTRY) \
    ENTRY(mc_iso7065_codec) \
    ENTRY(mc_iso5652_codec) \
    ENTRY(mc_iso4057_codec) \
    ENTRY(mc_iso14251_codec) \
    ENTRY(mc_iso20062_codec)
/* clang-format on */

#define DECLARE(name) extern const mc_codec name;
#define ADDRESS(name) &(name),
TABLE(DECLARE)
static const mc_codec *const codecs[] = {TABLE(ADDRESS)};

const mc_codec *mc_codec_at(size_t index)
{
    return index < MC_COUNT(codecs) ? codecs[index] : NULL;
}

const mc_codec *mc_codec_named(const char *id, mc_error *error)
{
    mc_nearest nearest = {.typed = id};
    char known[MC_TEXT_SIZE] = "";
    const mc_codec *codec;
    for (size_t i = 0; (codec = mc_codec_at(i)); i++) {
        if (strcmp(codec->id, id) == 0) {
            return codec;
        }
        mc_nearest_offer(&nearest, codec->id);
        mc_append(known, sizeof known, "%s%s", i > 0 ? ", " : "", codec->id);
    }
    mc_error_store(error, MC_ERROR_USAGE, "unknown standard '%s' (there are %s)%s", id, known,
                   MC_HINT(&nearest));
    return NULL;
}

bool mc_codec_check_settings(const mc_codec *codec, const mc_context *context, mc_error *error)
{
    const mc_context unwatched = {context->settings, context->setting_count};
    for (const mc_setting_form *form = codec->settings; form->key; form++) {
        const char *const value = mc_setting_text(&unwatched, form->key, NULL);
        mc_error refusal = {0};
        if (value && !mc_setting_suits(form, value, &refusal)) {
            return MC_ERROR(error, MC_ERROR_SETTING, "for %s, %s", codec->title, refusal.message);
        }
    }
    return true;
}

static bool holds_recording(const mc_codec *codec, const mc_container *container)
{
    return container->create && (codec->writes >> container->stream & 1);
}

bool mc_codec_can_write(const mc_codec *codec, const mc_container *container, mc_error *error)
{
    if (container->stream == codec->data || holds_recording(codec, container)) {
        return true;
    }
    char formats[MC_TEXT_SIZE] = "";
    const mc_container *other;
    for (size_t i = 0; (other = mc_container_at(i)); i++) {
        if (holds_recording(codec, other)) {
            mc_append(formats, sizeof formats, "%s.%.*s", *formats ? ", " : "",
                      (int)strcspn(other->extensions, " "), other->extensions);
        }
    }
    return MC_ERROR(error, MC_ERROR_UNSUPPORTED,
                    "the format %s cannot hold a recording of %s; use %s", container->id,
                    codec->title, formats);
}
