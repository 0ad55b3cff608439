/* Applying the ECC (12.3) to a block as it was read. */
#ifndef MC_ISO14251_MENDING_H
#define MC_ISO14251_MENDING_H

#include "reference/iso14251/framing.h"

/* How far to trust what was read. No one way suits all damage; the CRC says which did. */
typedef enum mc_iso14251_approach {
    MC_ISO14251_WARY,     /* erase doubtful symbols too, while the ECC can afford it */
    MC_ISO14251_PLAIN,    /* erase what was not read, and let the ECC locate the rest */
    MC_ISO14251_TRUSTING, /* change no byte that was read on tracks 1 to 14 */
    MC_ISO14251_SWEEPING, /* erase every track that is damaged nearby, as for one long burst */
    MC_ISO14251_APPROACH_COUNT
} mc_iso14251_approach;

typedef enum mc_iso14251_outcome {
    MC_ISO14251_FRAME_SOUND,     /* a code word as read */
    MC_ISO14251_FRAME_MENDED,    /* with two check symbols left to confirm it */
    MC_ISO14251_FRAME_UNCHECKED, /* mended with fewer left */
    MC_ISO14251_FRAME_AT_ODDS,   /* tracks 1 to 14 were read, and are no code word with the ECC */
    MC_ISO14251_FRAME_LOST
} mc_iso14251_outcome;

/* A frame that was not sound. */
typedef struct mc_iso14251_repair {
    uint32_t frame;
    uint32_t changed;  /* tracks that were erased, or held a wrong byte */
    uint32_t unwarned; /* of those, the ones that gave no sign of damage */
    mc_iso14251_outcome outcome;
} mc_iso14251_repair;

/* Starts as {0}. */
typedef struct mc_iso14251_mending {
    mc_iso14251_order order;
    mc_iso14251_frames frames;
    mc_iso14251_repair *repairs; /* in the order of their frames */
    size_t repair_count, repair_capacity;
} mc_iso14251_mending;

bool mc_iso14251_mend(const mc_iso14251_codes *codes, const mc_iso14251_reading *reading,
                      mc_iso14251_order order, mc_iso14251_approach approach,
                      mc_iso14251_mending *mending, mc_error *error);
void mc_iso14251_mending_free(mc_iso14251_mending *mending);

#endif
