/* ISO/IEC 20062, 15.3 and 15.5: the Tape Header Record and the Tape Directory Record. */
#ifndef MC_ISO20062_FORMAT_THR_TDR_H
#define MC_ISO20062_FORMAT_THR_TDR_H

#include "reference/iso20062/format/constants.h"

enum {
    MC_ISO20062_THR_BYTES = 90,
    MC_ISO20062_TDR_BYTES = 1526,
    MC_ISO20062_THR_TYPE = 0x10,
    MC_ISO20062_TDR_TYPE = 0x20,
    MC_ISO20062_REVISION = 6,
    MC_ISO20062_MAX_PARTITIONS = 2
};

/* Offsets, from 0: two in a THR, and that of the THR in a TDR. */
enum {
    MC_ISO20062_AT_THR_PARTITION = 2,
    MC_ISO20062_AT_THR_SYSTEM_START = 20,
    MC_ISO20062_AT_THR_COPY = 2
};

#define MC_ISO20062_THR_LBA 0xFFFFFF40U
#define MC_ISO20062_TDR_LBA 0xFFFFFFC0U

/* No partition can hold so many blocks that a user's LBA would be this high. */
static inline bool mc_iso20062_is_system_lba(uint32_t lba)
{
    return lba >= 0xFFFFFF00U;
}

/* Table 4. */
typedef struct mc_iso20062_thr {
    uint8_t type, revision, partition, oldest_revision;
    uint16_t init_count;
    uint8_t format, partitions;
    uint16_t start[MC_ISO20062_MAX_PARTITIONS];
    uint16_t megabytes[MC_ISO20062_MAX_PARTITIONS];
    uint16_t system_start, system_megabytes;
} mc_iso20062_thr;

/* The Tape counts of a partition's end. */
typedef struct mc_iso20062_limits {
    uint16_t early_warning, eop_start, eop_end;
} mc_iso20062_limits;

typedef struct mc_iso20062_entry {
    uint16_t last_vpa;
    uint16_t thr_start, data_start, tdr_start, eod_end;
    mc_iso20062_limits limits;
    uint32_t last_lba;
    uint16_t last_lba_count;
} mc_iso20062_entry;

/* Table 5. */
typedef struct mc_iso20062_tdr {
    uint8_t type, revision;
    mc_iso20062_thr thr;
    mc_iso20062_entry entries[MC_ISO20062_MAX_PARTITIONS];
    uint16_t system_vpa;
    mc_iso20062_limits system_limits;
} mc_iso20062_tdr;

/* We record numbers high byte first. Each fills the whole record. */
void mc_iso20062_pack_thr(const mc_iso20062_thr *thr, bool low_first, uint8_t *bytes);
void mc_iso20062_pack_tdr(const mc_iso20062_tdr *tdr, bool low_first, uint8_t *bytes);

void mc_iso20062_unpack_thr(const uint8_t *bytes, bool low_first, mc_iso20062_thr *thr);
void mc_iso20062_unpack_tdr(const uint8_t *bytes, bool low_first, mc_iso20062_tdr *tdr);

#endif
