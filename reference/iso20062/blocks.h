/* ISO/IEC 20062, 11.2.1 and 11.2.2: takes the pieces of one LBS and hands on its blocks. */
#ifndef MC_ISO20062_BLOCKS_H
#define MC_ISO20062_BLOCKS_H

#include "reference/codes/aldc.h"
#include "reference/iso20062/decoder.h"

/* How far bytes can be trusted. A block is as bad as its worst byte. */
typedef enum mc_vxa_quality {
    MC_VXA_GOOD,
    MC_VXA_RESTORED,
    MC_VXA_CUT_OFF, /* beyond an end of the file */
    MC_VXA_BAD
} mc_vxa_quality;

/* Starts as zeros but for the first three members. */
typedef struct mc_vxa_blocks {
    const mc_vxa_observer *observer;
    const mc_record_writer *records;
    mc_error *error; /* once it is set, nothing more is put */

    bool open;
    bool system;
    mc_vxa_boundary set;
    uint32_t lba;           /* of the LBS */
    unsigned done;          /* its blocks that have been handed on */
    size_t filled;          /* bytes of the block in hand */
    mc_vxa_quality quality; /* of those */

    /* A stream that is spoilt gives nothing more, and the rest of its blocks take this quality. */
    mc_vxa_quality spoilt;
    bool stream_started, stream_ended;
    bool stream_faulty;    /* set for the owner to read and clear */
    unsigned address_bits; /* once a stream has shown them */
    mc_aldc_expander expander;
    uint8_t block[MC_VXA_MOST_BLOCK_BYTES];
} mc_vxa_blocks;

void mc_vxa_open_set(mc_vxa_blocks *blocks, const mc_vxa_boundary *set, uint32_t lba, bool system);

/* The stored bytes that an uncompressed LBS still lacks. */
uint64_t mc_vxa_set_remaining(const mc_vxa_blocks *blocks);

/* Lets the first bytes of a stream show the size of its history, if no stream has yet. */
void mc_vxa_preview_set(mc_vxa_blocks *blocks, const uint8_t *bytes, size_t size, bool ends);

/* The next stored bytes. NULL stands for bytes that are lost. */
void mc_vxa_feed_set(mc_vxa_blocks *blocks, const uint8_t *bytes, size_t size,
                     mc_vxa_quality quality);

/* With MC_VXA_GOOD, the LBS ends here; else the rest of it is missing. */
void mc_vxa_close_set(mc_vxa_blocks *blocks, mc_vxa_quality rest);

void mc_vxa_put_record(mc_vxa_blocks *blocks, const mc_record *record);

#endif
