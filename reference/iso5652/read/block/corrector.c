/* ISO 5652: what parity and ECC can do for one group. */
#include "reference/iso5652/read/block/corrector.h"

#include "reference/base/memory.h"

mc_iso5652_correction mc_iso5652_correct_ambiguous(const mc_iso5652_line_tables *tables,
                                                   mc_iso5652_read_group *group, unsigned pair,
                                                   unsigned candidates)
{
    const unsigned erasures = mc_iso5652_erasures(group);
    group->corrected = group->read;
    for (unsigned left = erasures == 0 ? candidates : 0; left != 0; left &= left - 1) {
        if (mc_iso5652_correct_by_table(tables, &group->corrected, group->syndrome, left & -left)) {
            return MC_ISO5652_ONE_TRACK;
        }
    }
    if (pair != 0 && (erasures & ~pair) == 0) {
        mc_iso5652_correct_by_table(tables, &group->corrected, group->syndrome, pair);
        return MC_ISO5652_TWO_TRACKS;
    }
    const uint8_t parity = group->syndrome.parity;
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

static mc_iso5652_correction correct_alone(const mc_iso5652_line_tables *tables,
                                           mc_iso5652_read_group *group)
{
    const unsigned erasures = mc_iso5652_erasures(group);
    if (mc_iso5652_is_quorum(erasures)) {
        return MC_ISO5652_UNSOLVED;
    }
    if (mc_iso5652_correct_by_table(tables, &group->corrected, group->syndrome, erasures)) {
        return erasures == 0                      ? MC_ISO5652_NO_ERROR
               : (erasures & (erasures - 1)) == 0 ? MC_ISO5652_ONE_TRACK
                                                  : MC_ISO5652_TWO_TRACKS;
    }
    group->ambiguous = true;
    return mc_iso5652_correct_ambiguous(tables, group, 0, MC_ISO5652_ALL_TRACKS);
}

static bool make_tables(mc_iso5652_corrector *corrector, mc_error *error)
{
    corrector->tables = mc_allocate(1, sizeof *corrector->tables, error);
    if (corrector->tables) {
        mc_iso5652_line_tables_init(corrector->tables);
    }
    return corrector->tables != NULL;
}

bool mc_iso5652_translate_groups(mc_iso5652_corrector *corrector, const mc_iso5652_framer *framer,
                                 const uint8_t values[32], mc_error *error)
{
    if (!corrector->tables && !make_tables(corrector, error)) {
        return false;
    }
    const mc_iso5652_line_tables *const tables = corrector->tables;
    const size_t count = framer->half_count / 2;
    mc_iso5652_read_group *const groups =
        mc_grow(corrector->groups, &corrector->capacity, count + 1, sizeof *groups, error);
    if (!groups) {
        return false;
    }
    corrector->groups = groups;
    corrector->count = count;
    for (size_t i = 0; i < count; i++) {
        mc_iso5652_read_group *const group = &groups[i];
        const mc_iso5652_lines lines =
            mc_iso5652_translate_fast(&framer->halves[2 * i], values, group->invalid);
        group->read = group->corrected = lines;
        group->syndrome = mc_iso5652_syndrome_by_table(tables, &lines);
        group->ambiguous = false;
        group->correction = (uint8_t)correct_alone(tables, group);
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
