/* ISO 5652: finds the groups that were written from the groups that were read.
 *
 * A track whose cells are no code is an erasure. Parity and ECC correct two erasures in a group,
 * or one error. A group that its own erasures do not account for is ambiguous: it gets the
 * simplest correction for now, and diagnose/erasure_search.h may choose another. For example, a
 * group without erasures whose syndromes point to track 3 is corrected there, though errors in
 * two other tracks could give the same syndromes. */
#ifndef MC_ISO5652_READ_BLOCK_CORRECTOR_H
#define MC_ISO5652_READ_BLOCK_CORRECTOR_H

#include "reference/iso5652/read/block/framer.h"
#include "reference/iso5652/read/block/line_tables.h"

typedef enum mc_iso5652_correction {
    MC_ISO5652_NO_ERROR,
    MC_ISO5652_ONE_TRACK,  /* half of the redundancy is left, and confirms it */
    MC_ISO5652_TWO_TRACKS, /* only the CRCs can confirm it */
    MC_ISO5652_WRONG_ECC,  /* parity holds and the ECC does not; positions 1 to 7 are kept */
    MC_ISO5652_UNSOLVED
} mc_iso5652_correction;

typedef struct mc_iso5652_read_group {
    mc_iso5652_lines read, corrected;
    uint16_t invalid[2];          /* the tracks with no code, in each sub-group */
    mc_iso5652_syndrome syndrome; /* of the lines as they were translated */
    uint8_t correction;           /* an mc_iso5652_correction */
    bool ambiguous;               /* the correction depends on which tracks are taken as erasures */
} mc_iso5652_read_group;

/* Starts as {0}, and may be used for one block after another. */
typedef struct mc_iso5652_corrector {
    mc_iso5652_read_group *groups;
    size_t count, capacity;
    mc_iso5652_line_tables *tables; /* made for the first block that is translated */

    /* What the searches of diagnose/ have spent, which bounds those to come. */
    size_t fruitless;       /* blocks in a row for which they found nothing */
    size_t groups_examined; /* for a result that could not have been trusted */
    uint64_t steps;
} mc_iso5652_corrector;

/* A tape on which block after block is beyond repair is searched only now and then. Both numbers
 * were chosen to keep its cost within 20 times that of a sound one. */
static inline bool mc_iso5652_worth_searching(const mc_iso5652_corrector *corrector)
{
    return corrector->fruitless < 8 || corrector->fruitless % 256 == 0;
}

/* Translates the groups by the table `values`, and corrects each as far as it can be alone. */
bool mc_iso5652_translate_groups(mc_iso5652_corrector *corrector, const mc_iso5652_framer *framer,
                                 const uint8_t values[32], mc_error *error);

/* Corrects an ambiguous group with the tracks of `pair` as erasures, or with none. An error in a
 * single track is looked for only among `candidates`. */
mc_iso5652_correction mc_iso5652_correct_ambiguous(const mc_iso5652_line_tables *tables,
                                                   mc_iso5652_read_group *group, unsigned pair,
                                                   unsigned candidates);

/* Whether each group from `from` up to `to` has one of `corrections`, which has a bit for each. */
bool mc_iso5652_all_are(const mc_iso5652_corrector *corrector, size_t from, size_t to,
                        unsigned corrections);

/* The tracks that have no code. */
static inline unsigned mc_iso5652_erasures(const mc_iso5652_read_group *group)
{
    return group->invalid[0] | group->invalid[1];
}

/* The tracks that have no code, or in which `lines` differ from what was read. */
static inline unsigned mc_iso5652_error_tracks(const mc_iso5652_read_group *group,
                                               const mc_iso5652_lines *lines)
{
    const uint64_t first_eight = mc_le64(group->read.track) ^ mc_le64(lines->track);
    return mc_iso5652_erasures(group) | mc_iso5652_gather(mc_iso5652_nonzero_bytes(first_eight)) |
           (unsigned)(group->read.track[8] != lines->track[8]) << 8;
}

#endif
