/* A block on its way to the tape: packets (11), Data Part (12.1), frames (12.2, 12.3), 9-bit
 * patterns (12.4, 12.5) and windows (9). Each stage reads only what the one before has left. */
#ifndef MC_ISO14251_FORMAT_BLOCK_ENCODER_H
#define MC_ISO14251_FORMAT_BLOCK_ENCODER_H

#include "reference/base/bits.h"
#include "reference/base/words.h"
#include "reference/iso14251/format/codes.h"

/* A User Data Record. */
typedef struct mc_iso14251_udr {
    const uint8_t *data;
    size_t size;
    bool processed;
    uint8_t algorithm;      /* these three matter only if it is processed */
    uint32_t original_size; /* of the Logical Data Record */
    uint16_t original_crc;
} mc_iso14251_udr;

/* Where a block lies, and what comes before it. */
typedef struct mc_iso14251_address {
    bool second_wrap;
    uint8_t position; /* the Physical Position Indicator */
    uint32_t count;   /* of its first packet */
} mc_iso14251_address;

typedef struct mc_iso14251_extent {
    size_t offset; /* of the Packet ID, in `bytes` */
    size_t udr_size;
    size_t trailer_size;
    bool processed;
} mc_iso14251_extent;

/* The patterns of one recorded frame. */
typedef struct mc_iso14251_column {
    uint16_t pattern[MC_ISO14251_TRACKS];
} mc_iso14251_column;

/* The stages in their order, each named for what it adds. */
typedef enum mc_iso14251_stage {
    MC_ISO14251_STAGE_PACKETS,     /* `bytes`: packets whose CRCs are still 0, or an EOD */
    MC_ISO14251_STAGE_PACKET_CRCS, /* `bytes`: whole packets */
    MC_ISO14251_STAGE_DATA_PART,   /* `bytes`: the Count field and the Block ID */
    MC_ISO14251_STAGE_RESIDUAL,    /* `bytes`: Pad bytes and the Residual byte */
    MC_ISO14251_STAGE_BLOCK_CRC,   /* `bytes`: the CRC */
    MC_ISO14251_STAGE_FRAMES,      /* `frames`, with 0 on the ECC tracks */
    MC_ISO14251_STAGE_ECC,         /* `frames`, whole */
    MC_ISO14251_STAGE_PATTERNS,    /* `columns`, from Preamble to Postamble */
    MC_ISO14251_STAGE_WINDOWS,     /* `windows` */
    MC_ISO14251_STAGE_COUNT
} mc_iso14251_stage;

/* Starts as {0}, and may be begun again and again. */
typedef struct mc_iso14251_block_stages {
    mc_iso14251_address address;
    bool is_eod;
    uint32_t subtotals;
    unsigned prefix, suffix, preamble, postamble; /* frames */

    mc_buffer bytes;
    mc_iso14251_extent packets[2 * MC_ISO14251_MAX_PACKETS];
    size_t packet_count;
    size_t data_size; /* of the Data Part, once that is whole */
    mc_iso14251_frames frames;
    mc_buffer columns; /* of mc_iso14251_column */
    mc_bits windows[MC_ISO14251_TRACKS];
} mc_iso14251_block_stages;

void mc_iso14251_block_stages_begin(mc_iso14251_block_stages *block,
                                    const mc_iso14251_address *address);
void mc_iso14251_block_stages_free(mc_iso14251_block_stages *block);

size_t mc_iso14251_packet_size(const mc_iso14251_udr *udr);

/* A block gets either some packets, or the End of Data Block. */
bool mc_iso14251_encode_packet(mc_iso14251_block_stages *block, const mc_iso14251_udr *udr,
                               mc_error *error);
bool mc_iso14251_encode_eod_bytes(mc_iso14251_block_stages *block, mc_error *error);

bool mc_iso14251_encode_stage(mc_iso14251_block_stages *block, mc_iso14251_stage stage,
                              const mc_iso14251_codes *codes, mc_error *error);

/* The stages that lie in packet_encoder.c and recorded_block_encoder.c. */
void mc_iso14251_flag_last_packet(mc_iso14251_block_stages *block);
void mc_iso14251_add_packet_crcs(mc_iso14251_block_stages *block, const mc_iso14251_codes *codes);
bool mc_iso14251_encode_patterns(mc_iso14251_block_stages *block, const mc_iso14251_codes *codes,
                                 mc_error *error);
bool mc_iso14251_encode_windows(mc_iso14251_block_stages *block, mc_error *error);

/* The Half-Wrap bit and the Physical Position Indicator. */
static inline uint8_t mc_iso14251_position_byte(const mc_iso14251_address *address)
{
    return (uint8_t)(address->position | (address->second_wrap ? MC_ISO14251_SECOND_WRAP : 0));
}

static inline mc_iso14251_column *mc_iso14251_columns(const mc_iso14251_block_stages *block)
{
    return (void *)block->columns.data;
}

static inline size_t mc_iso14251_column_count(const mc_iso14251_block_stages *block)
{
    return block->columns.size / sizeof(mc_iso14251_column);
}

/* 9: the windows of `count` bit cells, at most 16, the last cell in bit 0 of `bits`. */
static inline uint32_t mc_iso14251_windows_of(uint32_t bits, unsigned count)
{
    return (mc_spread_bits((uint16_t)~bits) | 0xAAAAAAAAU) & UINT32_MAX >> (32 - 2 * count);
}

#endif
