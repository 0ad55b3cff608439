/* ISO/IEC 20062, 11.4: control packets. */
#ifndef MC_ISO20062_CONTROL_H
#define MC_ISO20062_CONTROL_H

#include "reference/iso20062/format.h"

/* Table 2. A gap track goes by the type of its packets. */
typedef enum mc_vxa_type {
    MC_VXA_UNDEFINED,
    MC_VXA_NORMAL,
    MC_VXA_SEGMENT_EMPTY,
    MC_VXA_FLUSH_SPM,
    MC_VXA_MARK_SPM,
    MC_VXA_FIXED_SPM,
    MC_VXA_OWG1,
    MC_VXA_RANDOM_ERASE,
    MC_VXA_BOD,
    MC_VXA_EOD,
    MC_VXA_FIXED_ERASE,
    MC_VXA_TRAILER,
    MC_VXA_OWG2,
    MC_VXA_FILE_MARK,
    MC_VXA_SET_MARK,
    MC_VXA_PRE_SPM_SKIP,
    MC_VXA_POST_DUMMY,
    MC_VXA_PRE_DUMMY,
    MC_VXA_TYPES,

    MC_VXA_DATA = MC_VXA_NORMAL /* as the kind of a track: a data track */
} mc_vxa_type;

const char *mc_vxa_type_name(unsigned type);

/* The same for the kind of a track. */
const char *mc_vxa_kind_name(mc_vxa_type kind);

static inline bool mc_vxa_is_defined(unsigned type)
{
    return type != MC_VXA_UNDEFINED && type < MC_VXA_TYPES;
}

static inline bool mc_vxa_is_spm(unsigned type)
{
    return type == MC_VXA_FLUSH_SPM || type == MC_VXA_MARK_SPM || type == MC_VXA_FIXED_SPM;
}

static inline bool mc_vxa_is_mark(unsigned type)
{
    return type == MC_VXA_FILE_MARK || type == MC_VXA_SET_MARK;
}

static inline bool mc_vxa_is_erase(unsigned type)
{
    return type == MC_VXA_RANDOM_ERASE || type == MC_VXA_FIXED_ERASE;
}

static inline bool mc_vxa_is_dummy(unsigned type)
{
    return type == MC_VXA_POST_DUMMY || type == MC_VXA_PRE_DUMMY;
}

/* The types that stand in a data track where there is no data to write (12.2). */
static inline bool mc_vxa_is_filler(unsigned type)
{
    return type == MC_VXA_SEGMENT_EMPTY || type == MC_VXA_PRE_SPM_SKIP;
}

/* Bytes 12 to 14: which packets of the flushed segment were recorded. */
typedef struct mc_vxa_flush_point {
    uint16_t last_data_place;
    uint8_t overhead_column;
    uint8_t segment;
} mc_vxa_flush_point;

static inline bool mc_vxa_same_flush_point(mc_vxa_flush_point a, mc_vxa_flush_point b)
{
    return a.last_data_place == b.last_data_place && a.overhead_column == b.overhead_column &&
           a.segment == b.segment;
}

enum { MC_VXA_FULL_SPEED = 1, MC_VXA_MARK_KINDS = 2 };

/* Table 3. */
typedef struct mc_vxa_control {
    uint32_t gsa;
    uint32_t lba;
    uint16_t track;
    uint16_t packet_number;
    uint16_t vpa;
    uint16_t tape_count;
    uint16_t init_count;
    uint16_t marks[MC_VXA_MARK_KINDS]; /* File marks, then Set marks */
    mc_vxa_flush_point flush_point;
    uint8_t partition;
    uint8_t speed;
    uint8_t type;
    bool gap; /* IPG */
    bool flush, spm, system;
} mc_vxa_control;

/* Fills all 64 bytes. */
void mc_vxa_pack_control(const mc_vxa_control *control, uint8_t *data);
void mc_vxa_unpack_control(const uint8_t *data, mc_vxa_control *control);

#endif
