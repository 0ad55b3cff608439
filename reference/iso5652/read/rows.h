/* ISO 5652: looking at the cells of a burst. Rows are signed, and all is ZERO outside it. */
#ifndef MC_ISO5652_READ_ROWS_H
#define MC_ISO5652_READ_ROWS_H

#include "reference/iso5652/read/area.h"
#include "reference/signal/cells/bursts.h"

enum {
    MC_ISO5652_MAX_SKEW = 24, /* rows: four times what 5.5 allows, so that a miss is still read */
    MC_ISO5652_SLICE = 8,     /* rows in which a recorded track always has a transition */
    MC_ISO5652_QUORUM = 3     /* tracks: one more than the code can correct */
};

#define MC_ISO5652_NO_ROW INT64_MIN

/* A row in each track, or MC_ISO5652_NO_ROW. */
typedef struct mc_iso5652_track_rows {
    int64_t row[MC_ISO5652_TRACKS];
} mc_iso5652_track_rows;

static inline int64_t mc_iso5652_earlier(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

static inline int64_t mc_iso5652_later(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

static inline uint64_t mc_iso5652_ones(unsigned count)
{
    return ((uint64_t)1 << count) - 1;
}

#define MC_ISO5652_EACH_BYTE UINT64_C(0x0101010101010101)

/* 1 in each byte that is not 0. */
static inline uint64_t mc_iso5652_nonzero_bytes(uint64_t bytes)
{
    const uint64_t low = 0x7F * MC_ISO5652_EACH_BYTE;
    return (((bytes & low) + low) | bytes) >> 7 & MC_ISO5652_EACH_BYTE;
}

/* Bit 0 of byte n, in bit n. */
static inline unsigned mc_iso5652_gather(uint64_t bytes)
{
    return (unsigned)((bytes & MC_ISO5652_EACH_BYTE) * UINT64_C(0x0102040810204080) >> 56);
}

/* Whether a set has MC_ISO5652_QUORUM members or more. */
static inline bool mc_iso5652_is_quorum(uint64_t set)
{
    set &= set - 1;
    return (set & (set - 1)) != 0;
}

/* The tracks with a transition in `count` rows (1 to MC_BITS_WORD) from `row`. */
unsigned mc_iso5652_active(const mc_burst *view, int64_t row, unsigned count);

/* Whether a quorum of tracks is active in the slice that starts at `row`. */
bool mc_iso5652_is_wide(const mc_burst *view, int64_t row);

/* The fast twin of mc_iso5652_is_wide() for each of the slices in MC_BITS_WORD rows. */
bool mc_iso5652_is_wide_throughout(const mc_burst *view, int64_t row);

/* Whether `count` tracks are a quorum, and more than half of `tracks`. */
bool mc_iso5652_is_majority(unsigned count, unsigned tracks);

/* The first ONE of a track, and one past its last, between two rows; or MC_ISO5652_NO_ROW. */
int64_t mc_iso5652_first_one(const mc_burst *view, unsigned lane, int64_t from, int64_t to);
int64_t mc_iso5652_past_last_one(const mc_burst *view, unsigned lane, int64_t from, int64_t to);
uint64_t mc_iso5652_transitions(const mc_burst *view, unsigned lane, int64_t from, int64_t to);

/* The first row from `from` up to `to` at which `length` cells (at most 24) equal `pattern`. */
int64_t mc_iso5652_find(const mc_burst *view, unsigned lane, int64_t from, int64_t to,
                        uint32_t pattern, unsigned length);

/* The tracks that have a row, and the median of their rows. */
unsigned mc_iso5652_found_tracks(const mc_iso5652_track_rows *track_rows);
int64_t mc_iso5652_median_row(const mc_iso5652_track_rows *track_rows);

int64_t mc_iso5652_position(const mc_burst *view, int64_t row);

/* Sets the positions, the rows and the row lengths of `area`. */
void mc_iso5652_locate(const mc_burst *view, int64_t start, int64_t end, mc_iso5652_area *area);

#endif
