/* ISO/IEC 20062, 15.3 and 15.5: tells system data from user data and a THR from a TDR, and finds
 * the byte order of their numbers.
 *
 * The format says each of the first two things in three ways, and the majority decides, so that
 * one wrong field is reported as itself. For example, a block of 1526 bytes that starts with
 * (20) is a TDR even at a THR's LBA, and only its address is then at fault. */
#ifndef MC_ISO20062_DIAGNOSE_SYSTEM_RECORDS_H
#define MC_ISO20062_DIAGNOSE_SYSTEM_RECORDS_H

#include "reference/iso20062/format/thr_tdr.h"
#include "reference/iso20062/read/segment/segment_correction.h"

/* By the Sys Data bit, the LBA, and the size and first byte of the first LBS that starts here.
 * `open_is_system` tells of the LBS that goes on from the segment before, or is NULL. */
bool mc_iso20062_holds_system_data(const mc_iso20062_corrected_segment *corrected,
                                   const bool *open_is_system);

/* One copy of a THR or of a TDR. */
typedef struct mc_iso20062_system_record {
    bool low_first;         /* its numbers make sense only low byte first, a rival reading */
    mc_iso20062_tdr fields; /* of a THR, only `fields.thr` */
    uint8_t bytes[MC_ISO20062_TDR_BYTES];
} mc_iso20062_system_record;

/* A block of a segment that holds no user data. */
typedef struct mc_iso20062_system_block {
    uint32_t lba;
    size_t size;
    bool bad;
    bool directory;                   /* it is a TDR, not a THR */
    mc_iso20062_system_record record; /* zeros beyond the block's size */
} mc_iso20062_system_block;

/* Fills in the rest of a block that has its `lba`, `size` and `bad`, and is otherwise zeros. */
void mc_iso20062_read_system_block(mc_iso20062_system_block *block, const uint8_t *data);

#endif
