/* Applying the ECC (12.3) to a block as it was read. */
#ifndef MC_ISO14251_READ_ECC_CORRECTOR_H
#define MC_ISO14251_READ_ECC_CORRECTOR_H

#include "reference/iso14251/read/block_reader.h"

/* Which symbols are taken as erasures. No policy suits all damage; the CRC says which did. */
typedef enum mc_iso14251_erasure_policy {
    MC_ISO14251_ERASURES_DOUBTFUL, /* erase doubtful symbols too, while the ECC can afford it */
    MC_ISO14251_ERASURES_UNREAD,   /* erase what was not read, and let the ECC locate the rest */
    MC_ISO14251_ERASURES_ONLY,     /* change no byte that was read on tracks 1 to 14 */
    MC_ISO14251_ERASURES_NEARBY, /* erase every track that is damaged nearby, as for one long burst
                                  */
    MC_ISO14251_ERASURE_POLICIES
} mc_iso14251_erasure_policy;

typedef enum mc_iso14251_outcome {
    MC_ISO14251_FRAME_SOUND,        /* a code word as read */
    MC_ISO14251_FRAME_CORRECTED,    /* with two check symbols left to confirm it */
    MC_ISO14251_FRAME_UNCHECKED,    /* corrected with fewer left */
    MC_ISO14251_FRAME_ECC_MISMATCH, /* tracks 1 to 14 were read, and are no code word with the ECC
                                     */
    MC_ISO14251_FRAME_LOST
} mc_iso14251_outcome;

/* A frame that was not sound. */
typedef struct mc_iso14251_bad_frame {
    uint32_t frame;
    uint32_t changed;   /* tracks that were erased, or held a wrong byte */
    uint32_t unflagged; /* of those, the ones that gave no sign of damage */
    mc_iso14251_outcome outcome;
} mc_iso14251_bad_frame;

/* Starts as {0}. */
typedef struct mc_iso14251_correction {
    mc_iso14251_order order;
    mc_iso14251_frames frames;
    mc_iso14251_bad_frame *bad_frames; /* in the order of their frames */
    size_t bad_frame_count, bad_frame_capacity;
    bool singly; /* set by a test, for the plain twin: no frame is solved by a forecast */
} mc_iso14251_correction;

bool mc_iso14251_correct(const mc_iso14251_codes *codes, const mc_iso14251_raw_block *raw,
                         mc_iso14251_order order, mc_iso14251_erasure_policy policy,
                         mc_iso14251_correction *correction, mc_error *error);
void mc_iso14251_correction_free(mc_iso14251_correction *correction);

#endif
