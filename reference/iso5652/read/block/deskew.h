/* ISO 5652: finds where each track's groups start. Tracks are skewed, so each is on its own. */
#ifndef MC_ISO5652_READ_BLOCK_DESKEW_H
#define MC_ISO5652_READ_BLOCK_DESKEW_H

#include "reference/iso5652/read/block/subgroups.h"

typedef struct mc_iso5652_alignment {
    mc_iso5652_track_rows at; /* the first row of the first group */
    unsigned tracks;          /* those that are recorded there */
    bool has_preamble;
} mc_iso5652_alignment;

/* Where TERM 1, SEC 1 and a SYNC start between two rows. True if most tracks have them. */
bool mc_iso5652_find_term_1(const mc_burst *view, int64_t from, int64_t to,
                            mc_iso5652_track_rows *track_rows);

/* Whether the rows from `from` up to `to` start with the beginning or the end of a preamble. */
bool mc_iso5652_has_preamble(const mc_burst *view, int64_t from, int64_t to);

/* Aligns on MARK 1; failing that on TERM 1; failing that on the first groups that hold. */
bool mc_iso5652_align_block(const mc_burst *view, int64_t from, int64_t to,
                            mc_iso5652_alignment *alignment);

/* The first row from `from` up to `to` that follows two SYNCs and a MARK 1 in a track. */
int64_t mc_iso5652_find_resync_end(const mc_burst *view, unsigned lane, int64_t from, int64_t to);

/* `at` is where a MARK 1 should have ended in each track. Moves it to where one did. For a track
 * that is not `in_step`, `at` is only an estimate from the other tracks. */
void mc_iso5652_align(const mc_burst *view, mc_iso5652_track_rows *at, unsigned in_step);

#endif
