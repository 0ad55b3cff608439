/* What the checks in this folder remember from track to track. checks.h includes it. */
#ifndef MC_VALIDATOR_ISO20062_SEQUENCE_STATE_H
#define MC_VALIDATOR_ISO20062_SEQUENCE_STATE_H

#include "reference/iso20062/read/track.h"
#include "validator/engine/held.h"

/* Tape counts, both included. A `max` of 0 says that nothing is known. */
typedef struct mc_iso20062_span {
    unsigned min, max;
} mc_iso20062_span;

/* --- Track pairs --- */

/* A data or ECC packet that is written for the first time. */
typedef struct mc_iso20062_new_packet {
    uint16_t slot, position;
    uint16_t rank; /* by mc_iso20062_writing_rank() */
    uint8_t sequence;
} mc_iso20062_new_packet;

/* What the slots of a data track hold. */
typedef struct mc_iso20062_dealt_track {
    uint32_t pass;
    bool slots_known; /* its leading edge was read */
    unsigned known;   /* slots whose packets can be trusted */
    unsigned fillers;
    unsigned rewrites, early_rewrites; /* the latter before the midpoint */
    unsigned first_rewrite;            /* its slot */
    unsigned count;
    mc_iso20062_new_packet packets[MC_ISO20062_MAX_PACKETS];
} mc_iso20062_dealt_track;

typedef struct mc_iso20062_pair_state {
    bool open;    /* `tracks` holds something */
    bool shifted; /* the data started in a negative track, so its pairs cannot be told */
    uint32_t number;
    mc_iso20062_dealt_track tracks[MC_ISO20062_PAIR];
    unsigned repeats; /* rewrites that stand in their track more than once */
    bool rewrote;     /* the pair before held rewrites */

    /* The last packet of each segment in the pairs before. */
    mc_iso20062_new_packet reached[MC_ISO20062_SEQUENCE_NUMBERS];
} mc_iso20062_pair_state;

/* The data tracks, joints and Flush SPM since the last other gap. */
typedef struct mc_iso20062_stretch {
    mc_iso20062_type opened_by; /* undefined at the start of the file */
    uint32_t tracks;
    uint32_t idle_tracks; /* since the last that may hold a packet of a segment */
    uint64_t packets;     /* of segments */
    uint64_t unread_slots;
    uint64_t orphans;     /* rewrites whose originals are taken to lie in those slots */
    unsigned from_before; /* and those whose originals are taken to lie before the file */
    bool has_first;
    mc_iso20062_address first; /* of its first new packet */
    bool spm_may_rewrite;      /* its Flush SPM has rewrites, or slots that cannot be read */
} mc_iso20062_stretch;

/* --- The Tape count --- */

typedef struct mc_iso20062_distance_state {
    uint32_t pass;        /* of the latest track that gave a count */
    uint32_t steady_from; /* since this track, the tape has moved one pitch for each track */
    unsigned credit;      /* tracks that rises of the count have not used up */
    unsigned still;       /* tracks since the last rise */
} mc_iso20062_distance_state;

/* --- The LBA and GSA of control packets --- */

/* Segments are told up to 12 late, and a drive may be 24 ahead; each takes 3.2 tracks. */
enum { MC_ISO20062_MAX_CLAIMS = 128 };

/* The LBA in the Normal Control Packet of a data track. */
typedef struct mc_iso20062_claim {
    uint32_t pass, lba;
    unsigned waited; /* segments that started after its track */
    bool met;        /* an LBS starts there */
    bool flushed;    /* it has waited past a Flush SPM */
} mc_iso20062_claim;

typedef struct mc_iso20062_claim_state {
    mc_iso20062_claim claims[MC_ISO20062_MAX_CLAIMS];
    unsigned count;
    uint32_t last_start, next; /* the first LBA of the latest LBS, and the one after it; or 0 */
    bool disturbed;            /* the LBAs of the blocks themselves are in doubt */
    bool last_is_first;        /* that LBS is the first to start in its segment */
    bool may_leap;             /* an SPM suggests that LBAs rise by more than one */
    uint64_t right;
    mc_held wrong;
    mc_held wrong_if_steady; /* only where LBAs rise by one */
} mc_iso20062_claim_state;

typedef struct mc_iso20062_spm_claim {
    bool waits;
    uint32_t pass, lba;
} mc_iso20062_spm_claim;

typedef struct mc_iso20062_splice_state {
    /* Among the SPMs since the last block. */
    mc_iso20062_spm_claim last, highest;

    bool has_gsa, has_data_gsa;
    uint32_t gsa;                 /* of the last Flush SPM */
    uint32_t min_gsa, last_gsa;   /* of the tracks with new data since then */
    uint32_t segments, uncertain; /* read since then, and numbers that were passed over */
    uint32_t partition_segments;

    bool has_track_gsa;
    uint32_t track_gsa, track_pass; /* of the last track with a control packet */
} mc_iso20062_splice_state;

static inline bool mc_iso20062_is_rewrite(const mc_iso20062_packet *packet)
{
    return mc_iso20062_is_of_segment(packet) && packet->address.rewritten;
}

static inline bool mc_iso20062_is_new_data(const mc_iso20062_packet *packet)
{
    return mc_iso20062_is_of_segment(packet) && mc_iso20062_is_trusted(packet) &&
           !packet->address.rewritten && packet->repeat != MC_ISO20062_REPEAT_UNFLAGGED;
}

static inline unsigned mc_iso20062_segments_ahead(unsigned from, unsigned to)
{
    return (to + MC_ISO20062_SEQUENCE_NUMBERS - from) % MC_ISO20062_SEQUENCE_NUMBERS;
}

#endif
