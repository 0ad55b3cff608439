/* ISO 5652: what the stages that read a block work on. */
#ifndef MC_ISO5652_READ_BLOCK_STATE_H
#define MC_ISO5652_READ_BLOCK_STATE_H

#include "reference/base/memory.h"
#include "reference/iso5652/read/block/corrector.h"

/* The lane in which each track was read. */
typedef struct mc_iso5652_track_order {
    uint8_t lane[MC_ISO5652_TRACKS];
} mc_iso5652_track_order;

/* Starts as {0}. `block` lasts until the next block is decoded. */
typedef struct mc_iso5652_block_reader {
    mc_iso5652_block block;
    mc_iso5652_framer framer;
    mc_iso5652_corrector corrector;
    mc_buffer data, as_read;
    bool has_order; /* a block has needed the search among all orders, and that found `order` */
    mc_iso5652_track_order order;
} mc_iso5652_block_reader;

#endif
