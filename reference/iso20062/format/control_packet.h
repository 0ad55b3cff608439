/* ISO/IEC 20062, 11.4: control packets. */
#ifndef MC_ISO20062_FORMAT_CONTROL_PACKET_H
#define MC_ISO20062_FORMAT_CONTROL_PACKET_H

#include "reference/iso20062/format/constants.h"

/* Table 2. A gap track goes by the type of its packets. */
typedef enum mc_iso20062_type {
    MC_ISO20062_UNDEFINED,
    MC_ISO20062_NORMAL,
    MC_ISO20062_SEGMENT_EMPTY,
    MC_ISO20062_FLUSH_SPM,
    MC_ISO20062_MARK_SPM,
    MC_ISO20062_FIXED_SPM,
    MC_ISO20062_OWG1,
    MC_ISO20062_RANDOM_ERASE,
    MC_ISO20062_BOD,
    MC_ISO20062_EOD,
    MC_ISO20062_FIXED_ERASE,
    MC_ISO20062_TRAILER,
    MC_ISO20062_OWG2,
    MC_ISO20062_FILE_MARK,
    MC_ISO20062_SET_MARK,
    MC_ISO20062_PRE_SPM_SKIP,
    MC_ISO20062_POST_DUMMY,
    MC_ISO20062_PRE_DUMMY,
    MC_ISO20062_TYPES,

    MC_ISO20062_DATA = MC_ISO20062_NORMAL /* as the kind of a track: a data track */
} mc_iso20062_type;

const char *mc_iso20062_type_name(unsigned type);

/* The same for the kind of a track. */
const char *mc_iso20062_kind_name(mc_iso20062_type kind);

static inline bool mc_iso20062_is_defined(unsigned type)
{
    return type != MC_ISO20062_UNDEFINED && type < MC_ISO20062_TYPES;
}

static inline bool mc_iso20062_is_spm(unsigned type)
{
    return type == MC_ISO20062_FLUSH_SPM || type == MC_ISO20062_MARK_SPM ||
           type == MC_ISO20062_FIXED_SPM;
}

static inline bool mc_iso20062_is_mark(unsigned type)
{
    return type == MC_ISO20062_FILE_MARK || type == MC_ISO20062_SET_MARK;
}

static inline bool mc_iso20062_is_erase(unsigned type)
{
    return type == MC_ISO20062_RANDOM_ERASE || type == MC_ISO20062_FIXED_ERASE;
}

static inline bool mc_iso20062_is_dummy(unsigned type)
{
    return type == MC_ISO20062_POST_DUMMY || type == MC_ISO20062_PRE_DUMMY;
}

/* The types that stand in a data track where there is no data to write (12.2). */
static inline bool mc_iso20062_is_filler(unsigned type)
{
    return type == MC_ISO20062_SEGMENT_EMPTY || type == MC_ISO20062_PRE_SPM_SKIP;
}

/* Bytes 12 to 14: which packets of the flushed segment were recorded. */
typedef struct mc_iso20062_flush_point {
    uint16_t last_data_position;
    uint8_t overhead_column;
    uint8_t segment;
} mc_iso20062_flush_point;

static inline bool mc_iso20062_same_flush_point(mc_iso20062_flush_point a,
                                                mc_iso20062_flush_point b)
{
    return a.last_data_position == b.last_data_position && a.overhead_column == b.overhead_column &&
           a.segment == b.segment;
}

enum { MC_ISO20062_FULL_SPEED = 1, MC_ISO20062_MARK_KINDS = 2 };

/* What stands where table 3 fixes the value. Only unpacking sets it. */
typedef struct mc_iso20062_fixed_bits {
    uint32_t bytes_28_to_31;
    uint16_t bytes_22_and_23;
    uint8_t byte_11, byte_12, byte_14;
    bool unused_are_zero; /* the top 2, 1 and 5 bits of those three */
} mc_iso20062_fixed_bits;

/* Table 3. */
typedef struct mc_iso20062_control {
    uint32_t gsa;
    uint32_t lba;
    uint16_t track;
    uint16_t packet_number;
    uint16_t vpa;
    uint16_t tape_count;
    uint16_t init_count;
    uint16_t marks[MC_ISO20062_MARK_KINDS]; /* File marks, then Set marks */
    mc_iso20062_flush_point flush_point;
    mc_iso20062_fixed_bits fixed;
    uint8_t partition;
    uint8_t speed;
    uint8_t type;
    bool gap; /* IPG */
    bool flush, spm, system;
} mc_iso20062_control;

/* Fills all 64 bytes. */
void mc_iso20062_pack_control(const mc_iso20062_control *control, uint8_t *data);
void mc_iso20062_unpack_control(const uint8_t *data, mc_iso20062_control *control);

#endif
