/* What the readers of tape images share. */
#ifndef MC_CONTAINERS_TAPE_TAPE_IMAGE_H
#define MC_CONTAINERS_TAPE_TAPE_IMAGE_H

#include "reference/containers/container.h"

enum {
    /* No tape image has a signature, so a probe walks this many links of the chain. */
    MC_TAPE_PROBE_LINKS = 8,
    MC_TAPE_PROBE_BYTES = 1 << 20, /* in which it looks for a chain behind a broken start */
    MC_TAPE_CLOSING_MARKS = 2,
    MC_TAPE_MAX_MARKS_IN_A_ROW = 8 /* on any sound real tape that we know */
};

/* The bids for a file whose start proves nothing. A disk image of just the right size beats all. */
enum {
    MC_TAPE_BID_TPC_NAME = MC_BID_WEAK - 5,
    MC_TAPE_BID_AWS_HEAD,
    MC_TAPE_BID_TPC_WALK,
    MC_TAPE_BID_AWS_BEHIND,
    MC_TAPE_BID_SIMH_BEHIND
};

/* The bid for a chain of which so many links held. Odd bids are left free to break a tie. */
static inline int mc_tape_bid(unsigned links)
{
    return links == 0 ? MC_BID_NONE : MC_BID_STRUCTURE + 2 * (int)links;
}

/* The bytes ahead. There are as many whatever kind of source it is, so results do not differ. */
typedef struct mc_tape_window {
    const uint8_t *data;
    size_t size;
    bool ends_file;
} mc_tape_window;

mc_tape_window mc_tape_look(mc_source *source, size_t wanted);

/* How far a search for the chain goes: what it finds there must still fit into the window. */
static inline size_t mc_tape_search_end(const mc_tape_window *window)
{
    return window->ends_file ? window->size : window->size / 2;
}

/* Whether it is all one value: 00, 1A or FF. */
bool mc_tape_is_padding(const mc_tape_window *window);

/* What a reader has handed on. */
typedef struct mc_tape_tally {
    mc_input *input;
    uint64_t records;
    uint64_t marks_in_a_row;
    uint64_t first_mark; /* the offset of that row */
} mc_tape_tally;

/* Takes what a reader is about to return, `found` being false at its end, and reports a flood of
 * marks. Returns `found`. */
bool mc_tape_count(mc_tape_tally *tally, const mc_record *record, bool found);

/* Passes over `size` bytes that follow `end`, such as "the end of medium", and says so. `kind` is
 * MC_NOTICE_REMARK or MC_NOTICE_SUSPECT; `read_on` tells that records follow them. */
void mc_tape_pass_stale(const mc_tape_tally *tally, mc_notice_kind kind, size_t size,
                        const char *end, bool read_on);

/* Reports that the chain breaks, for `cause`, and that a bad record stands for all up to here. */
void mc_tape_report_break(const mc_tape_tally *tally, uint64_t offset, const char *cause);

#endif
