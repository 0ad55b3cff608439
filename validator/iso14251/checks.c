/* Texts and measures that the checks share. */
#include "validator/iso14251/checks.h"

#include <math.h>

const char *mc_iso14251_where(const mc_iso14251_checks *checks, const mc_iso14251_element *element,
                              char *text, size_t size)
{
    mc_format(text, size, "%s", mc_iso14251_kind_name(element->kind));
    if (element->kind == MC_ISO14251_BLOCK) {
        mc_append(text, size, " %" PRIu64, checks->seen[MC_ISO14251_BLOCK]);
    }
    mc_append(text, size, " at %.4f m in Half-Wrap %u", (double)element->start_nm / 1e9,
              element->pass);
    return text;
}

double mc_iso14251_rounded_mm(const mc_iso14251_element *element)
{
    return rint(mc_iso14251_length_mm(element) * 100) / 100;
}
