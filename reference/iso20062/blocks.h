/* ISO/IEC 20062, 11.2.1 and 11.2.2: takes the pieces of one LBS and hands on its blocks. */
#ifndef MC_ISO20062_BLOCKS_H
#define MC_ISO20062_BLOCKS_H

#include "reference/codes/aldc.h"
#include "reference/iso20062/decoder.h"

/* How far bytes can be trusted. A block is as bad as its worst byte. */
typedef enum mc_iso20062_quality {
    MC_ISO20062_GOOD,
    MC_ISO20062_RESTORED,
    MC_ISO20062_CUT_OFF, /* beyond an end of the file */
    MC_ISO20062_BAD
} mc_iso20062_quality;

/* Starts as zeros but for the first three members. */
typedef struct mc_iso20062_blocks {
    const mc_iso20062_observer *observer;
    const mc_record_writer *records;
    mc_error *error; /* once it is set, nothing more is put */

    bool open;
    bool system;
    mc_iso20062_boundary set;
    uint32_t lba;                /* of the LBS */
    unsigned done;               /* its blocks that have been handed on */
    size_t filled;               /* bytes of the block in hand */
    mc_iso20062_quality quality; /* of those */

    /* A stream that is spoilt gives nothing more, and the rest of its blocks take this quality. */
    mc_iso20062_quality spoilt;
    bool stream_started, stream_ended;
    bool stream_faulty;    /* set for the owner to read and clear */
    unsigned address_bits; /* once a stream has shown them */
    mc_aldc_expander expander;
    uint8_t block[MC_ISO20062_MAX_BLOCK_BYTES];
} mc_iso20062_blocks;

void mc_iso20062_open_set(mc_iso20062_blocks *blocks, const mc_iso20062_boundary *set, uint32_t lba,
                          bool system);

/* The stored bytes that an uncompressed LBS still lacks. */
uint64_t mc_iso20062_set_remaining(const mc_iso20062_blocks *blocks);

/* Lets the first bytes of a stream show the size of its history, if no stream has yet. */
void mc_iso20062_preview_set(mc_iso20062_blocks *blocks, const uint8_t *bytes, size_t size,
                             bool ends);

/* The next stored bytes. NULL stands for bytes that are lost. */
void mc_iso20062_feed_set(mc_iso20062_blocks *blocks, const uint8_t *bytes, size_t size,
                          mc_iso20062_quality quality);

/* With MC_ISO20062_GOOD, the LBS ends here; else the rest of it is missing. */
void mc_iso20062_close_set(mc_iso20062_blocks *blocks, mc_iso20062_quality rest);

void mc_iso20062_put_record(mc_iso20062_blocks *blocks, const mc_record *record);

#endif
