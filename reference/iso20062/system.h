/* ISO/IEC 20062, 15.3 and 15.5: the Tape Header Record and the Tape Directory Record. */
#ifndef MC_ISO20062_SYSTEM_H
#define MC_ISO20062_SYSTEM_H

#include "reference/iso20062/format.h"

enum {
    MC_VXA_THR_BYTES = 90,
    MC_VXA_TDR_BYTES = 1526,
    MC_VXA_THR_TYPE = 0x10,
    MC_VXA_TDR_TYPE = 0x20,
    MC_VXA_REVISION = 6,
    MC_VXA_AT_THR_COPY = 2, /* in a TDR */
    MC_VXA_MOST_PARTITIONS = 2
};

#define MC_VXA_THR_LBA 0xFFFFFF40U
#define MC_VXA_TDR_LBA 0xFFFFFFC0U

/* No partition can hold so many blocks that a user's LBA would be this high. */
static inline bool mc_vxa_is_system_lba(uint32_t lba)
{
    return lba >= 0xFFFFFF00U;
}

/* Table 4. */
typedef struct mc_vxa_thr {
    uint8_t type, revision, partition, oldest_revision;
    uint16_t init_count;
    uint8_t format, partitions;
    uint16_t start[MC_VXA_MOST_PARTITIONS];
    uint16_t megabytes[MC_VXA_MOST_PARTITIONS];
    uint16_t system_start, system_megabytes;
} mc_vxa_thr;

/* The Tape counts of a partition's end. */
typedef struct mc_vxa_limits {
    uint16_t early_warning, eop_start, eop_end;
} mc_vxa_limits;

typedef struct mc_vxa_entry {
    uint16_t last_vpa;
    uint16_t thr_start, data_start, tdr_start, eod_end;
    mc_vxa_limits limits;
    uint32_t last_lba;
    uint16_t last_lba_count;
} mc_vxa_entry;

/* Table 5. */
typedef struct mc_vxa_tdr {
    uint8_t type, revision;
    mc_vxa_thr thr;
    mc_vxa_entry entries[MC_VXA_MOST_PARTITIONS];
    uint16_t system_vpa;
    mc_vxa_limits system_limits;
} mc_vxa_tdr;

/* We record numbers high byte first. Each fills the whole record. */
void mc_vxa_pack_thr(const mc_vxa_thr *thr, bool low_first, uint8_t *bytes);
void mc_vxa_pack_tdr(const mc_vxa_tdr *tdr, bool low_first, uint8_t *bytes);

/* Whether the numbers of a THR, and of a TDR that holds it, make sense only low byte first. */
bool mc_vxa_is_low_first(const uint8_t *thr_bytes);
void mc_vxa_unpack_thr(const uint8_t *bytes, bool low_first, mc_vxa_thr *thr);
void mc_vxa_unpack_tdr(const uint8_t *bytes, bool low_first, mc_vxa_tdr *tdr);

#endif
