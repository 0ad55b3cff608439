/* ISO 5652: what parity and ECC can do for one group. */
#include "reference/iso5652/mending.h"

#include "reference/base/memory.h"
#include "reference/iso5652/characters.h"

unsigned mc_gcr_error_tracks(const mc_gcr_patient *group, const mc_gcr_lines *lines)
{
    unsigned tracks = mc_gcr_known_tracks(group);
    for (unsigned lane = 0; lane < MC_GCR_TRACKS; lane++) {
        tracks |= (unsigned)(group->read.track[lane] != lines->track[lane]) << lane;
    }
    return tracks;
}

mc_gcr_repair mc_gcr_repair_open(mc_gcr_patient *group, unsigned pair, unsigned candidates)
{
    const unsigned known = mc_gcr_known_tracks(group);
    group->mended = group->read;
    for (unsigned lane = 0; known == 0 && lane < MC_GCR_TRACKS; lane++) {
        if (mc_gcr_has(candidates, lane) && mc_gcr_correct(&group->mended, 1U << lane)) {
            return MC_GCR_ONE_TRACK;
        }
    }
    if (pair != 0 && (known & ~pair) == 0) {
        mc_gcr_correct(&group->mended, pair);
        return MC_GCR_TWO_TRACKS;
    }
    const uint8_t parity = mc_gcr_syndrome_of(&group->read).parity;
    if (known == 0 && parity == 0) {
        return MC_GCR_WRONG_ECC;
    }
    /* Parity alone restores a track that is lost altogether. */
    if (known != 0 && group->invalid[0] == group->invalid[1]) {
        group->mended.track[__builtin_ctz(known)] ^= parity;
        return MC_GCR_WRONG_ECC;
    }
    return MC_GCR_UNSOLVED;
}

static mc_gcr_repair repair_alone(mc_gcr_patient *group)
{
    static const mc_gcr_repair by_count[] = {MC_GCR_WHOLE, MC_GCR_ONE_TRACK, MC_GCR_TWO_TRACKS};
    const unsigned known = mc_gcr_known_tracks(group);
    const unsigned count = mc_gcr_count(known);
    group->mended = group->read;
    if (count >= MC_COUNT(by_count)) {
        return MC_GCR_UNSOLVED;
    }
    if (mc_gcr_correct(&group->mended, known)) {
        return by_count[count];
    }
    group->open = true;
    return mc_gcr_repair_open(group, 0, MC_GCR_ALL_TRACKS);
}

bool mc_gcr_admit(mc_gcr_mender *mender, const mc_gcr_framing *framing, const uint8_t values[32],
                  mc_error *error)
{
    const size_t count = framing->half_count / 2;
    mc_gcr_patient *const groups =
        mc_grow(mender->groups, &mender->capacity, count + 1, sizeof *groups, error);
    if (groups == NULL) {
        return false;
    }
    mender->groups = groups;
    mender->count = count;
    for (size_t i = 0; i < count; i++) {
        groups[i].read = mc_gcr_translate(&framing->halves[2 * i], values, groups[i].invalid);
        groups[i].open = false;
        groups[i].repair = (uint8_t)repair_alone(&groups[i]);
    }
    return true;
}

void mc_gcr_digest_group(mc_gcr_digest *digest, const mc_gcr_lines *lines, size_t index,
                         size_t data_groups)
{
    const mc_gcr_group group = mc_gcr_group_of(lines);
    if (index < data_groups) {
        mc_gcr_run_group(&digest->registers, &group);
    } else {
        digest->last[index - data_groups] = group;
    }
}

mc_gcr_digest mc_gcr_digest_of(const mc_gcr_mender *mender, bool parity_as_read)
{
    mc_gcr_digest digest = {0};
    for (size_t i = 0; i < mender->count; i++) {
        mc_gcr_lines lines = mender->groups[i].mended;
        if (parity_as_read) {
            lines.track[MC_GCR_PARITY_LANE] = mender->groups[i].read.track[MC_GCR_PARITY_LANE];
        }
        mc_gcr_digest_group(&digest, &lines, i, mender->count - 2);
    }
    return digest;
}

mc_gcr_tail mc_gcr_check_groups(const mc_gcr_mender *mender, bool parity_as_read)
{
    const mc_gcr_digest digest = mc_gcr_digest_of(mender, parity_as_read);
    return mc_gcr_read_tail(digest.registers, mender->count - 2, digest.last);
}

bool mc_gcr_all_are(const mc_gcr_mender *mender, size_t from, size_t to, unsigned repairs)
{
    for (size_t i = from; i < to; i++) {
        if ((repairs >> mender->groups[i].repair & 1U) == 0) {
            return false;
        }
    }
    return true;
}
