#include "reference/codec.h"

#include <string.h>

#define MC_ENTRY(name) extern const mc_codec name;
#include "codec.inc"
#undef MC_ENTRY
#define MC_ENTRY(name) &(name),
static const mc_codec *const codecs[] = {
#include "codec.inc"
    NULL};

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
