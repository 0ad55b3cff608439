/* Texts and measures that the checks share. */
#include "validator/iso14251/checks.h"

#include <math.h>

static const double rounding_mm = 0.01;

const char *mc_iso14251_where(const mc_iso14251_checks *checks, const mc_iso14251_element *element,
                              char *text, size_t size)
{
    mc_format(text, size, "%s", mc_iso14251_kind_name(element->kind));
    if (element->kind == MC_ISO14251_BLOCK) {
        mc_append(text, size, " %" PRIu64, element->block->number);
    }
    mc_append(text, size, " at %.4f m in Half-Wrap %u", (double)element->start_nm / 1e9,
              element->pass);
    mc_iso14251_moment moment;
    if (checks->signal &&
        mc_iso14251_signal_moment(checks->signal, element->pass, element->start_nm, &moment)) {
        mc_append(text, size, " (%.6f s)", moment.seconds);
    }
    return text;
}

double mc_iso14251_rounded_mm(const mc_iso14251_element *element)
{
    return rint(mc_iso14251_length_mm(element) * 100) / 100;
}

/* Whatever varies in the speed may be the reading drive's doing. With no speed, a length is a count
 * of bit cells, and 9.3.2 says how far their size may be off. */
double mc_iso14251_length_doubt(const mc_iso14251_checks *checks, double length_mm)
{
    if (!checks->capture) {
        return 0;
    }
    const double most = mc_limit(mc_check_of(checks->judge, "iso14251:9.3.2:short-term"), "max");
    const double stated = mc_limit(mc_check_of(checks->judge, "iso14251:9.3.1:long-term"), "speed");
    const double percent = checks->capture->lengths_known
                               ? fmin(stated + 100 * checks->capture->speed_spread, most)
                               : most;
    return rounding_mm + length_mm * percent / (100 - percent);
}

bool mc_iso14251_length_can_pass(const mc_iso14251_checks *checks, mc_check *check)
{
    const bool known = !checks->capture || checks->capture->lengths_known;
    if (!known) {
        mc_not_assessed(check, MC_ISO14251_NEEDS_SPEED);
    }
    return known;
}
