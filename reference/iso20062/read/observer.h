/* What the tolerant decoder of ISO/IEC 20062 tells of a recording, in the order of the tape. A
 * segment stays open for late packets, so it is told some tracks after its own, but before the
 * end of the gap after it. */
#ifndef MC_ISO20062_READ_OBSERVER_H
#define MC_ISO20062_READ_OBSERVER_H

#include "reference/iso20062/diagnose/system_records.h"
#include "reference/iso20062/read/segment/segment_correction.h"

#include <inttypes.h>

/* Tracks of one kind and one VPA in a row. */
typedef struct mc_iso20062_area {
    mc_iso20062_type kind;
    uint32_t first_pass;
    uint32_t tracks; /* that were read */
    uint64_t unread_before, unread_within, unread_after;
    bool opens_file, ends_file;
    uint16_t vpa;
    bool has_control;
    mc_iso20062_control control; /* of its first track that has one */
    uint32_t marks;
} mc_iso20062_area;

/* Where a segment stands on the tape. */
typedef struct mc_iso20062_segment_location {
    uint32_t pass; /* in which it starts */
    unsigned sequence;
    unsigned skipped;      /* sequence numbers between the last segment's and its own */
    bool after_blank;      /* so many tracks before it are unread that `skipped` may be too low */
    bool after_unread;     /* since the last segment, a pair or more after a gap track is unread */
    bool opens_session;    /* it is the first of a partition or of an append */
    bool cut;              /* the start or the end of the file took packets from it */
    bool may_be_rewritten; /* most of its damage is in the pair that ends the file */
    uint64_t damage;       /* lost slots in and beside its tracks */
    mc_iso20062_type
        next; /* the gap after it; MC_ISO20062_DATA for a segment; undefined if unknown */
    const mc_iso20062_flush_point *point; /* of that gap, if it is a Flush SPM */
} mc_iso20062_segment_location;

#define MC_ISO20062_AT_SEGMENT(location)                                                           \
    MC_TEXT("track %" PRIu32 " buffer %u segment %u", (location)->pass,                            \
            (location)->sequence / MC_ISO20062_BUFFER_SEGMENTS,                                    \
            (location)->sequence % MC_ISO20062_BUFFER_SEGMENTS)

/* The LBA that the first LBS to start in a segment should have. */
typedef struct mc_iso20062_numbering {
    bool system; /* by most of: its flag, its LBA and the look of its first LBS */
    bool known;
    uint32_t lba;
    uint32_t marks; /* since the block before; each may have taken an LBA */
} mc_iso20062_numbering;

typedef struct mc_iso20062_segment_report {
    const mc_iso20062_codes *codes;
    const mc_iso20062_assembled_segment *assembled;
    const mc_iso20062_corrected_segment *corrected;
    mc_iso20062_segment_location location;
    mc_iso20062_numbering numbering;
    uint64_t number; /* among the segments that are told, from 1 */
} mc_iso20062_segment_report;

typedef enum mc_iso20062_outcome {
    MC_ISO20062_EXPANDED,
    MC_ISO20062_STREAM_CUT,   /* it has no end marker */
    MC_ISO20062_STREAM_SHORT, /* its end marker comes too soon */
    MC_ISO20062_STREAM_LONG,
    MC_ISO20062_STREAM_BAD_CODE,
    MC_ISO20062_STREAM_BAD_COPY
} mc_iso20062_outcome;

/* A compressed LBS that could be read as far as its end or its fault. */
typedef struct mc_iso20062_stream_report {
    uint32_t lba;
    mc_iso20062_outcome outcome;
    uint64_t stated, expanded; /* bytes */
    unsigned address_bits;     /* 0 where it has no copy pointer to tell */
    uint64_t first_segment;
} mc_iso20062_stream_report;

/* What ends the stream, such as "the end marker". */
static inline const char *mc_iso20062_outcome_name(mc_iso20062_outcome outcome)
{
    static const char *const names[] = {
        [MC_ISO20062_EXPANDED] = "the end marker",
        [MC_ISO20062_STREAM_CUT] = "a stream that breaks off without its end marker",
        [MC_ISO20062_STREAM_SHORT] = "the end marker",
        [MC_ISO20062_STREAM_LONG] = "a stream that goes on",
        [MC_ISO20062_STREAM_BAD_CODE] = "an invalid length code",
        [MC_ISO20062_STREAM_BAD_COPY] = "a copy from history that has not been written"};
    return names[outcome];
}

/* Where a byte of a block is stored. For a compressed block, only the segment is known. */
typedef struct mc_iso20062_place {
    uint64_t segment; /* by its number */
    uint32_t offset;
    bool lost; /* it is in a segment before that one, of which nothing is left */
} mc_iso20062_place;

typedef struct mc_iso20062_block_report {
    uint32_t lba;
    const uint8_t *data;
    size_t size;
    bool system, compressed, corrected, bad;
    bool left_out;                /* as an end of an excerpt cuts it */
    mc_iso20062_place start, end; /* of an empty block, where it was given up */
} mc_iso20062_block_report;

/* Any function may be NULL, and so may `signal`. */
typedef struct mc_iso20062_observer {
    void *state;
    void (*track)(void *state, const mc_iso20062_track *track);
    void (*area)(void *state, const mc_iso20062_area *area); /* when it has ended */
    void (*segment)(void *state, const mc_iso20062_segment_report *report);
    /* Packets whose addresses fit no segment, with no damage or cut to account for them. */
    void (*strays)(void *state, const mc_iso20062_assembled_segment *strays);
    void (*stream)(void *state, const mc_iso20062_stream_report *report);
    /* Just before the block is put as a record, or told to `system`. */
    void (*block)(void *state, const mc_iso20062_block_report *report);
    void (*system)(void *state, const mc_iso20062_system_block *block);
    /* Whole segments are gone, shortly before this track. If `unrecorded`, no slot that could have
     * held them is damaged. */
    void (*lost)(void *state, uint32_t pass, bool unrecorded);
    void (*partition)(void *state, unsigned number);  /* one begins */
    const struct mc_iso20062_signal_observer *signal; /* for a capture */
} mc_iso20062_observer;

#endif
