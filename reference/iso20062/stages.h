/* The structures that pass between the stages of the ISO/IEC 20062 encoder:
 *
 *     records -> writer -> LBSs -> packer -> segments -> dealer -> tracks -> recorder -> cells
 *
 * Whoever drives the encoder may see and change each on its way, and the later stages carry on
 * from what they are given. */
#ifndef MC_ISO20062_STAGES_H
#define MC_ISO20062_STAGES_H

#include "reference/base/memory.h"
#include "reference/iso20062/control.h"
#include "reference/iso20062/overhead.h"
#include "reference/iso20062/packet.h"
#include "reference/iso20062/system.h"

/* The copies of a THR or of a TDR. For a THR, only `record.thr` counts. */
typedef struct mc_iso20062_system_area {
    bool directory;
    mc_iso20062_tdr record;
    bool low_first;
    unsigned copies;
    uint32_t lba;
} mc_iso20062_system_area;

/* A Logical Block Set (11.2.1). */
typedef struct mc_iso20062_set {
    uint32_t lba;
    uint32_t block_size;
    uint16_t blocks;
    bool compressed;
    bool system;
    bool flush; /* the segment in which it ends takes no more */
    const mc_buffer *plain;
    mc_buffer *stored; /* never empty; the same as `plain` unless compressed */
} mc_iso20062_set;

/* The steps by which a segment is finished. */
typedef enum mc_iso20062_step {
    MC_ISO20062_FILLED, /* the LBS data is in place and `overhead` is complete but for its CRC */
    MC_ISO20062_PACKED, /* the overhead is in the segment */
    MC_ISO20062_SEALED  /* so is the ECC, and `order` is filled in */
} mc_iso20062_step;

typedef struct mc_iso20062_draft {
    mc_iso20062_segment segment;
    mc_iso20062_overhead overhead;
    unsigned data_packets;
    mc_iso20062_power power;
    uint32_t gsa;
    uint32_t last_lba;                      /* the first LBA of its last LBS */
    uint16_t order[2 * MC_ISO20062_PLACES]; /* the places to record */
    unsigned order_count;
} mc_iso20062_draft;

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
    uint32_t index, gap_tracks; /* of a gap track: its place in its gap, and the gap's length */
    unsigned count;
    mc_iso20062_frame frames[MC_ISO20062_PLAN_ROOM];
    bool rewrite[MC_ISO20062_SLOTS]; /* set for a slot that failed its read-after-write check */
} mc_iso20062_track_plan;

/* Only `track` is required: it is the encoder's output. */
typedef struct mc_iso20062_stages {
    void *state;
    void (*system)(void *state, mc_iso20062_system_area *area);
    bool (*set)(void *state, mc_iso20062_set *set, mc_error *error);
    void (*segment)(void *state, mc_iso20062_step step, mc_iso20062_draft *draft);
    void (*gap)(void *state, mc_iso20062_gap *gap);
    bool (*track)(void *state, mc_iso20062_track_plan *plan, mc_error *error);

    /* Asked before each track, whose plan as yet has no packets. One that is not wanted is left
     * out. */
    bool (*wants)(void *state, const mc_iso20062_track_plan *plan);
} mc_iso20062_stages;

#endif
