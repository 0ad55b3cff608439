/* ISO/IEC 20062, 11.2.1 and 11.2.2: takes the pieces of one LBS and hands on its blocks. */
#ifndef MC_ISO20062_READ_LBS_READER_H
#define MC_ISO20062_READ_LBS_READER_H

#include "reference/codes/aldc.h"
#include "reference/containers/records.h"
#include "reference/iso20062/read/observer.h"

/* How far bytes can be trusted. A block is as bad as its worst byte. */
typedef enum mc_iso20062_quality {
    MC_ISO20062_GOOD,
    MC_ISO20062_RECOVERED,
    MC_ISO20062_CUT_OFF, /* beyond an end of the file */
    MC_ISO20062_BAD
} mc_iso20062_quality;

/* Starts as zeros but for the first five members. */
typedef struct mc_iso20062_lbs_reader {
    const mc_context *context;
    bool excerpt;
    const mc_iso20062_observer *observer;
    const mc_record_writer *records;
    mc_error *error; /* once it is set, nothing more is put */

    bool any_record, any_lost, any_cut;
    uint64_t all_blocks, all_bytes; /* that have been handed on */
    unsigned stated_partitions;     /* by the last good THR or TDR */

    mc_iso20062_place place; /* of the next stored byte; the owner sets it before it feeds any */
    mc_iso20062_place block_start, block_end;
    uint64_t first_segment; /* of the LBS */

    bool open;
    bool system;
    mc_iso20062_boundary lbs;
    uint32_t lba;                /* of the LBS */
    unsigned done;               /* its blocks that have been handed on */
    size_t filled;               /* bytes of the block in hand */
    mc_iso20062_quality quality; /* of those */

    /* A stream that is damaged gives nothing more, and the rest of its blocks take this quality. */
    mc_iso20062_quality rest_quality;
    bool stream_started, stream_ended;
    bool stream_faulty;    /* set for the owner to read and clear */
    unsigned address_bits; /* once a stream has shown them */
    mc_aldc_expander expander;
    uint8_t block[MC_ISO20062_MAX_BLOCK_BYTES];
} mc_iso20062_lbs_reader;

void mc_iso20062_open_lbs(mc_iso20062_lbs_reader *self, const mc_iso20062_boundary *lbs,
                          uint32_t lba, bool system);

/* The stored bytes that an uncompressed LBS still lacks. */
uint64_t mc_iso20062_lbs_remaining(const mc_iso20062_lbs_reader *self);

/* Lets the first bytes of a stream show the size of its history, if no stream has yet. */
void mc_iso20062_preview_lbs(mc_iso20062_lbs_reader *self, const uint8_t *bytes, size_t size,
                             bool ends);

/* The next stored bytes. NULL stands for bytes that are lost. */
void mc_iso20062_feed_lbs(mc_iso20062_lbs_reader *self, const uint8_t *bytes, size_t size,
                          mc_iso20062_quality quality);

/* With MC_ISO20062_GOOD, the LBS ends here; else the rest of it is missing. */
void mc_iso20062_close_lbs(mc_iso20062_lbs_reader *self, mc_iso20062_quality rest);

/* Tells the user, once, that an end of an excerpt cuts through blocks. */
void mc_iso20062_note_cut(mc_iso20062_lbs_reader *self);

void mc_iso20062_put_record(mc_iso20062_lbs_reader *self, const mc_record *record);

#endif
