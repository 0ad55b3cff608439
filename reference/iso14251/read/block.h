/* A block, decoded: what was read, what the ECC made of it, and how far that can be trusted. */
#ifndef MC_ISO14251_READ_BLOCK_H
#define MC_ISO14251_READ_BLOCK_H

#include "reference/iso14251/diagnose/crc_fit.h"
#include "reference/iso14251/read/ecc_corrector.h"

typedef enum mc_iso14251_readability {
    MC_ISO14251_READABLE,    /* the CRC or the ECC confirms that these are the bytes recorded */
    MC_ISO14251_UNCONFIRMED, /* only the CRC could, and none so far verifies with our parameters */
    MC_ISO14251_UNREADABLE
} mc_iso14251_readability;

/* How the recording's CRCs have agreed with our parameters. */
typedef struct mc_iso14251_crc_counts {
    uint64_t tried, verified;
} mc_iso14251_crc_counts;

/* Any CRC that verifies confirms the parameters, unless so few do that it may be chance. Wrong
 * parameters give 1 in 65 536; we ask for 64 times that, a margin that was chosen freely. */
static inline bool mc_iso14251_crc_confirmed(mc_iso14251_crc_counts counts)
{
    return counts.verified > 0 && counts.verified >= counts.tried / 1024;
}

/* Starts as {0}, and serves for each block of a recording in turn. */
typedef struct mc_iso14251_block {
    mc_iso14251_raw_block raw;
    mc_iso14251_correction correction;
    mc_iso14251_content content;
    mc_iso14251_readability readability;
    bool order_shown; /* a frame fits `correction.order` that would not fit just any order */
    size_t lost_frames, first_lost;
    size_t corrected_frames;
    uint32_t corrected_tracks;

    /* Of this block and all before it. */
    uint64_t number; /* how many they are */
    mc_iso14251_crc_counts crcs;
    mc_iso14251_crc_samples samples; /* gathered until a CRC verifies */
    bool other_order;                /* the last to be shown was not the one that we expect */
} mc_iso14251_block;

/* Corrects and parses what mc_iso14251_read_block() has put in `block->raw`. */
bool mc_iso14251_block_decode(mc_iso14251_block *block, const mc_iso14251_codes *codes,
                              mc_error *error);
void mc_iso14251_block_free(mc_iso14251_block *block);

/* Whether a frame lies between the Prefix and the Suffix. */
bool mc_iso14251_is_body_frame(const mc_iso14251_block *block, size_t frame);

/* ECC 1 to ECC 4 of a frame, each as a text such as "2E DA -- 65", with dashes for what was not
 * read. They are computed from tracks 1 to 14 as read, or where those were not, as corrected. */
typedef struct mc_iso14251_ecc_pair {
    char recorded[3 * MC_ISO14251_ECC_BYTES], computed[3 * MC_ISO14251_ECC_BYTES];
} mc_iso14251_ecc_pair;

mc_iso14251_ecc_pair mc_iso14251_ecc_pair_of(const mc_iso14251_block *block,
                                             const mc_iso14251_codes *codes,
                                             mc_iso14251_order order, size_t frame);

/* The order that the block shows, or else the one that is assumed or set. */
static inline mc_iso14251_order mc_iso14251_order_of(const mc_iso14251_block *block,
                                                     const mc_iso14251_codes *codes)
{
    return block->order_shown ? block->correction.order : codes->parameters.order;
}

/* Whether it is an End of Data Block, and can be believed to be one. */
static inline bool mc_iso14251_is_eod(const mc_iso14251_block *block)
{
    return block->content.is_eod && block->readability != MC_ISO14251_UNREADABLE;
}

/* The count of its first packet, or of an End of Data Block. False if that cannot be read. */
bool mc_iso14251_block_count(const mc_iso14251_block *block, uint32_t *count);

/* Whether a packet's record may be handed on as good. */
bool mc_iso14251_packet_is_good(const mc_iso14251_block *block, const mc_iso14251_packet *packet);

#endif
