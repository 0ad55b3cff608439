/* ISO 5652: what parity and ECC can do for one group. */
#include "reference/iso5652/read/block/corrector.h"

#include "reference/base/memory.h"
#include "reference/iso5652/read/block/syndrome.h"

unsigned mc_iso5652_error_tracks(const mc_iso5652_read_group *group, const mc_iso5652_lines *lines)
{
    unsigned tracks = mc_iso5652_erasures(group);
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        tracks |= (unsigned)(group->read.track[lane] != lines->track[lane]) << lane;
    }
    return tracks;
}

mc_iso5652_correction mc_iso5652_correct_ambiguous(mc_iso5652_read_group *group, unsigned pair,
                                                   unsigned candidates)
{
    const unsigned erasures = mc_iso5652_erasures(group);
    group->corrected = group->read;
    for (unsigned lane = 0; erasures == 0 && lane < MC_ISO5652_TRACKS; lane++) {
        if (mc_iso5652_has(candidates, lane) && mc_iso5652_correct(&group->corrected, 1U << lane)) {
            return MC_ISO5652_ONE_TRACK;
        }
    }
    if (pair != 0 && (erasures & ~pair) == 0) {
        mc_iso5652_correct(&group->corrected, pair);
        return MC_ISO5652_TWO_TRACKS;
    }
    const uint8_t parity = mc_iso5652_syndrome_of(&group->read).parity;
    if (erasures == 0 && parity == 0) {
        return MC_ISO5652_WRONG_ECC;
    }
    /* Parity alone restores a track that is lost altogether. */
    if (erasures != 0 && group->invalid[0] == group->invalid[1]) {
        group->corrected.track[__builtin_ctz(erasures)] ^= parity;
        return MC_ISO5652_WRONG_ECC;
    }
    return MC_ISO5652_UNSOLVED;
}

static mc_iso5652_correction correct_alone(mc_iso5652_read_group *group)
{
    static const mc_iso5652_correction by_count[] = {MC_ISO5652_NO_ERROR, MC_ISO5652_ONE_TRACK,
                                                     MC_ISO5652_TWO_TRACKS};
    const unsigned erasures = mc_iso5652_erasures(group);
    const unsigned count = mc_iso5652_count(erasures);
    group->corrected = group->read;
    if (count >= MC_COUNT(by_count)) {
        return MC_ISO5652_UNSOLVED;
    }
    if (mc_iso5652_correct(&group->corrected, erasures)) {
        return by_count[count];
    }
    group->ambiguous = true;
    return mc_iso5652_correct_ambiguous(group, 0, MC_ISO5652_ALL_TRACKS);
}

bool mc_iso5652_translate_groups(mc_iso5652_corrector *corrector, const mc_iso5652_framer *framer,
                                 const uint8_t values[32], mc_error *error)
{
    const size_t count = framer->half_count / 2;
    mc_iso5652_read_group *const groups =
        mc_grow(corrector->groups, &corrector->capacity, count + 1, sizeof *groups, error);
    if (!groups) {
        return false;
    }
    corrector->groups = groups;
    corrector->count = count;
    for (size_t i = 0; i < count; i++) {
        groups[i].read = mc_iso5652_translate(&framer->halves[2 * i], values, groups[i].invalid);
        groups[i].ambiguous = false;
        groups[i].correction = (uint8_t)correct_alone(&groups[i]);
    }
    return true;
}

bool mc_iso5652_all_are(const mc_iso5652_corrector *corrector, size_t from, size_t to,
                        unsigned corrections)
{
    for (size_t i = from; i < to; i++) {
        if ((corrections >> corrector->groups[i].correction & 1U) == 0) {
            return false;
        }
    }
    return true;
}
