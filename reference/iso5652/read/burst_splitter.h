/* ISO 5652: where a piece of recording ends, and what it looks like before it is decoded. */
#ifndef MC_ISO5652_READ_BURST_SPLITTER_H
#define MC_ISO5652_READ_BURST_SPLITTER_H

#include "reference/iso5652/read/rows.h"

/* A piece is wide where a quorum of tracks is recorded, and narrow elsewhere. */

/* The first transition at or after `from` in any track, or the end of the view. */
int64_t mc_iso5652_next_transition(const mc_burst *view, int64_t from);

/* The end of the narrow piece that starts at `from`. That is `from` itself where these are only
 * the early tracks of a wide one. */
int64_t mc_iso5652_narrow_end(const mc_burst *view, int64_t from);
int64_t mc_iso5652_wide_end(const mc_burst *view, int64_t from);

/* Passes the tracks that go on after a wide piece has ended at `row`, for up to `most` rows. */
int64_t mc_iso5652_past_lagging_tracks(const mc_burst *view, int64_t row, int64_t max_rows);

/* The end of the block whose first piece is from `from` up to `end`, across any dropouts. */
int64_t mc_iso5652_block_end(const mc_burst *view, int64_t from, int64_t end);

/* Whether a wide piece starts with a tone: a pattern that repeats, as in clause 12. */
bool mc_iso5652_is_tone(const mc_burst *view, int64_t from, int64_t end);

/* Whether it starts like a tape mark, whatever follows that. */
bool mc_iso5652_starts_like_mark(const mc_burst *view, int64_t from, int64_t end);

/* Whether it has just the tracks of a tape mark, whatever its pattern. */
bool mc_iso5652_has_mark_tracks(const mc_burst *view, int64_t from, int64_t end);

/* Whether it is as short as a tape mark, and has more ONEs in a row than any block, whatever noise
 * has done to the rest. */
bool mc_iso5652_has_mark_ones(const mc_burst *view, int64_t from, int64_t end);

/* Whether it is long, and starts with more ONEs in most tracks than codes can have. */
bool mc_iso5652_is_nearly_ones(const mc_burst *view, int64_t from, int64_t end);

/* Whether most of its tracks start with codes of clause 9. */
bool mc_iso5652_holds_codes(const mc_burst *view, int64_t from, int64_t end);

/* Where a block starts in a tone with no gap before it, or `end`. The search may go far past it,
 * and adds to `steps`. */
int64_t mc_iso5652_tone_end(const mc_burst *view, int64_t from, int64_t end, uint64_t *steps);

/* Where some tracks of a tone stop for good, as they do at the ARA ID burst; or `end`. */
int64_t mc_iso5652_tracks_stop(const mc_burst *view, int64_t from, int64_t end);

#endif
