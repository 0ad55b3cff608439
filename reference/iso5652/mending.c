/* ISO 5652: what parity and ECC can do for one group. */
#include "reference/iso5652/mending.h"

#include "reference/base/memory.h"
#include "reference/iso5652/characters.h"

unsigned mc_iso5652_error_tracks(const mc_iso5652_patient *group, const mc_iso5652_lines *lines)
{
    unsigned tracks = mc_iso5652_known_tracks(group);
    for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
        tracks |= (unsigned)(group->read.track[lane] != lines->track[lane]) << lane;
    }
    return tracks;
}

mc_iso5652_repair mc_iso5652_repair_open(mc_iso5652_patient *group, unsigned pair,
                                         unsigned candidates)
{
    const unsigned known = mc_iso5652_known_tracks(group);
    group->corrected = group->read;
    for (unsigned lane = 0; known == 0 && lane < MC_ISO5652_TRACKS; lane++) {
        if (mc_iso5652_has(candidates, lane) && mc_iso5652_correct(&group->corrected, 1U << lane)) {
            return MC_ISO5652_ONE_TRACK;
        }
    }
    if (pair != 0 && (known & ~pair) == 0) {
        mc_iso5652_correct(&group->corrected, pair);
        return MC_ISO5652_TWO_TRACKS;
    }
    const uint8_t parity = mc_iso5652_syndrome_of(&group->read).parity;
    if (known == 0 && parity == 0) {
        return MC_ISO5652_WRONG_ECC;
    }
    /* Parity alone restores a track that is lost altogether. */
    if (known != 0 && group->invalid[0] == group->invalid[1]) {
        group->corrected.track[__builtin_ctz(known)] ^= parity;
        return MC_ISO5652_WRONG_ECC;
    }
    return MC_ISO5652_UNSOLVED;
}

static mc_iso5652_repair repair_alone(mc_iso5652_patient *group)
{
    static const mc_iso5652_repair by_count[] = {MC_ISO5652_WHOLE, MC_ISO5652_ONE_TRACK,
                                                 MC_ISO5652_TWO_TRACKS};
    const unsigned known = mc_iso5652_known_tracks(group);
    const unsigned count = mc_iso5652_count(known);
    group->corrected = group->read;
    if (count >= MC_COUNT(by_count)) {
        return MC_ISO5652_UNSOLVED;
    }
    if (mc_iso5652_correct(&group->corrected, known)) {
        return by_count[count];
    }
    group->open = true;
    return mc_iso5652_repair_open(group, 0, MC_ISO5652_ALL_TRACKS);
}

bool mc_iso5652_admit(mc_iso5652_mender *mender, const mc_iso5652_framing *framing,
                      const uint8_t values[32], mc_error *error)
{
    const size_t count = framing->half_count / 2;
    mc_iso5652_patient *const groups =
        mc_grow(mender->groups, &mender->capacity, count + 1, sizeof *groups, error);
    if (!groups) {
        return false;
    }
    mender->groups = groups;
    mender->count = count;
    for (size_t i = 0; i < count; i++) {
        groups[i].read = mc_iso5652_translate(&framing->halves[2 * i], values, groups[i].invalid);
        groups[i].open = false;
        groups[i].repair = (uint8_t)repair_alone(&groups[i]);
    }
    return true;
}

void mc_iso5652_digest_group(mc_iso5652_digest *digest, const mc_iso5652_lines *lines, size_t index,
                             size_t data_groups)
{
    const mc_iso5652_group group = mc_iso5652_group_of(lines);
    if (index < data_groups) {
        mc_iso5652_run_group(&digest->registers, &group);
    } else {
        digest->last[index - data_groups] = group;
    }
}

mc_iso5652_digest mc_iso5652_digest_of(const mc_iso5652_mender *mender, bool parity_as_read)
{
    mc_iso5652_digest digest = {0};
    for (size_t i = 0; i < mender->count; i++) {
        mc_iso5652_lines lines = mender->groups[i].corrected;
        if (parity_as_read) {
            lines.track[MC_ISO5652_PARITY_LANE] =
                mender->groups[i].read.track[MC_ISO5652_PARITY_LANE];
        }
        mc_iso5652_digest_group(&digest, &lines, i, mender->count - 2);
    }
    return digest;
}

mc_iso5652_tail mc_iso5652_check_groups(const mc_iso5652_mender *mender, bool parity_as_read)
{
    const mc_iso5652_digest digest = mc_iso5652_digest_of(mender, parity_as_read);
    return mc_iso5652_read_tail(digest.registers, mender->count - 2, digest.last);
}

bool mc_iso5652_all_are(const mc_iso5652_mender *mender, size_t from, size_t to, unsigned repairs)
{
    for (size_t i = from; i < to; i++) {
        if ((repairs >> mender->groups[i].repair & 1U) == 0) {
            return false;
        }
    }
    return true;
}
