/* ISO/IEC 20062, table J.1: the fixed Tape counts, for each type that a tape may be. */
#include "validator/iso20062/checks.h"

static unsigned limit_for(mc_check *check, const char *name, unsigned type)
{
    return (unsigned)mc_limit_integer(check, MC_TEXT("%s-%c", name, 'a' + type));
}

static bool may_be(const mc_iso20062_checks *checks, unsigned type)
{
    return checks->tape.types >> type & 1;
}

void mc_iso20062_begin_tape(mc_iso20062_checks *checks)
{
    const int type =
        mc_word_index("A B C", ' ', mc_setting_text(mc_judge_context(checks->judge), "type", ""));
    checks->tape.types = type < 0 ? (1U << MC_ISO20062_TAPE_TYPES) - 1 : 1U << type;
    checks->tape.from_start = !mc_is_excerpt(checks->judge);
}

unsigned mc_iso20062_fixed_count(const mc_iso20062_checks *checks, const char *name, unsigned type)
{
    return limit_for(mc_check_of(checks->judge, "iso20062:15.1:fixed-counts"), name, type);
}

unsigned mc_iso20062_earliest_start(const mc_iso20062_checks *checks, bool system)
{
    size_t min = UINT16_MAX;
    for (unsigned type = 0; type < MC_ISO20062_TAPE_TYPES; type++) {
        /* Early Warning and EOP each take one area. */
        const unsigned start = mc_iso20062_fixed_count(checks, "system-start", type);
        const unsigned end = start + mc_iso20062_fixed_count(checks, "system-data", type) +
                             2 * mc_iso20062_fixed_count(checks, "area", type);
        min = may_be(checks, type) ? mc_min_size(min, system ? start : end) : min;
    }
    return (unsigned)min;
}

unsigned mc_iso20062_greatest_count(const mc_iso20062_checks *checks)
{
    mc_check *const check = mc_check_of(checks->judge, "iso20062:11.4:tape-count");
    size_t max = 0;
    for (unsigned type = 0; type < MC_ISO20062_TAPE_TYPES; type++) {
        max = may_be(checks, type) ? mc_max_size(max, limit_for(check, "most", type)) : max;
    }
    return (unsigned)max;
}

unsigned mc_iso20062_greatest_fixed(const mc_iso20062_checks *checks, const char *name)
{
    size_t max = 0;
    for (unsigned type = 0; type < MC_ISO20062_TAPE_TYPES; type++) {
        max = mc_max_size(max,
                          may_be(checks, type) ? mc_iso20062_fixed_count(checks, name, type) : 0);
    }
    return (unsigned)max;
}

unsigned mc_iso20062_types_starting_at(const mc_iso20062_checks *checks, unsigned count)
{
    unsigned types = 0;
    for (unsigned type = 0; type < MC_ISO20062_TAPE_TYPES; type++) {
        types |= (unsigned)(mc_iso20062_fixed_count(checks, "system-start", type) == count) << type;
    }
    return types & checks->tape.types;
}

unsigned mc_iso20062_megabytes_in(const mc_iso20062_checks *checks, unsigned counts,
                                  const char *tracks)
{
    const uint64_t track_bytes = (uint64_t)(MC_ISO20062_SLOTS - 1) * MC_ISO20062_PACKET_BYTES *
                                 MC_ISO20062_KEY_POSITION / MC_ISO20062_SEGMENT_PACKETS;
    return (unsigned)(track_bytes * counts * mc_iso20062_distance_limit(checks, tracks) / 1000000);
}
