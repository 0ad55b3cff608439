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
