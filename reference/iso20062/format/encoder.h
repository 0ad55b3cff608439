/* The ISO/IEC 20062 encoder: its stages, which lie in encoder/, and the structures that pass
 * between them. plain_decoder.h has the same stages in the other direction.
 *
 *     tape_encoder       records to LBSs, gaps and partitions     11.2.1, 11.2.2, 12.3, 15
 *     segment_encoder    LBSs to segments, with overhead and ECC  11.2.3 to 11.2.7
 *     track_interleaver  segments and gaps to Track Packets       11.3, 11.4, 12.2
 *     track_encoder      a track's packets to cells               11.3.4, 11.3.5, 11.5, 12.1
 *
 * Whoever drives the encoder may see and change each structure on its way, and the later stages
 * carry on from what they are given. */
#ifndef MC_ISO20062_FORMAT_ENCODER_H
#define MC_ISO20062_FORMAT_ENCODER_H

#include "reference/base/memory.h"
#include "reference/iso20062/format/control_packet.h"
#include "reference/iso20062/format/segment_overhead.h"
#include "reference/iso20062/format/thr_tdr.h"
#include "reference/iso20062/format/track_packet.h"

/* The copies of a THR or of a TDR. For a THR, only `record.thr` counts. */
typedef struct mc_iso20062_system_area {
    bool directory;
    mc_iso20062_tdr record;
    bool low_first;
    unsigned copies;
    uint32_t lba;
} mc_iso20062_system_area;

/* A Logical Block Set (11.2.1). */
typedef struct mc_iso20062_lbs {
    uint32_t lba;
    uint32_t block_size;
    uint16_t blocks;
    bool compressed;
    bool system;
    bool flush; /* the segment in which it ends takes no more */
    const mc_buffer *plain;
    mc_buffer *stored; /* never empty; the same as `plain` unless compressed */
} mc_iso20062_lbs;

/* The steps by which a segment is finished. */
typedef enum mc_iso20062_step {
    MC_ISO20062_FILLED,   /* the LBS data is in place and `overhead` is complete but for its CRC */
    MC_ISO20062_PACKED,   /* the overhead is in the segment */
    MC_ISO20062_ECC_ADDED /* so is the ECC, and `order` is filled in */
} mc_iso20062_step;

typedef struct mc_iso20062_segment_plan {
    mc_iso20062_segment segment;
    mc_iso20062_overhead overhead;
    unsigned data_packets;
    mc_iso20062_ecc_power power;
    uint32_t gsa;
    uint32_t last_lba;                               /* the first LBA of its last LBS */
    uint16_t order[2 * MC_ISO20062_SEGMENT_PACKETS]; /* the positions to record */
    unsigned order_count;
} mc_iso20062_segment_plan;

/* Gap tracks of one kind (12.3). */
typedef struct mc_iso20062_gap {
    mc_iso20062_type type;
    uint32_t tracks;
    bool flush, spm, system;
    mc_iso20062_flush_point flush_point;
    uint32_t gsa, lba;
    uint16_t vpa; /* these two hold from here on */
    uint8_t speed;
} mc_iso20062_gap;

enum { MC_ISO20062_PLAN_ROOM = 400 };

/* A track's packets, as yet without CRC and ECC. */
typedef struct mc_iso20062_track_plan {
    uint32_t pass;
    mc_iso20062_type kind;
    uint32_t index, gap_tracks; /* of a gap track: its position in its gap, and the gap's length */
    unsigned count;
    mc_iso20062_track_packet packets[MC_ISO20062_PLAN_ROOM];
    bool rewrite[MC_ISO20062_SLOTS]; /* set for a slot that failed its read-after-write check */
} mc_iso20062_track_plan;

/* Only `track` is required: it is the encoder's output. */
typedef struct mc_iso20062_stages {
    void *state;
    void (*system)(void *state, mc_iso20062_system_area *area);
    bool (*lbs)(void *state, mc_iso20062_lbs *lbs, mc_error *error);
    void (*segment)(void *state, mc_iso20062_step step, mc_iso20062_segment_plan *plan);
    void (*gap)(void *state, mc_iso20062_gap *gap);
    bool (*track)(void *state, mc_iso20062_track_plan *plan, mc_error *error);

    /* Asked before each track, whose plan as yet has no packets. One that is not wanted is left
     * out. */
    bool (*wants)(void *state, const mc_iso20062_track_plan *plan);
} mc_iso20062_stages;

#endif
