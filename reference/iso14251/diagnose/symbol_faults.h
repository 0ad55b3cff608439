/* The wrong symbols of a readable block that its damage does not account for: ECC bytes (12.3),
 * patterns that annex C lacks (12.4), and bytes in the Prefix or the Suffix (12.2). damage.h says
 * how a fault is told from damage. `silent_damage` is what mc_iso14251_has_silent_damage() gave. */
#ifndef MC_ISO14251_DIAGNOSE_SYMBOL_FAULTS_H
#define MC_ISO14251_DIAGNOSE_SYMBOL_FAULTS_H

#include "reference/iso14251/diagnose/damage.h"

/* The frames of a block that have wrong check bytes. */
typedef struct mc_iso14251_wrong_ecc {
    size_t count;
    uint32_t located; /* the tracks, as far as the code can say */
    bool irregular;   /* every one of them is */

    /* The first that is not irregular, or else the first. */
    uint32_t frame, tracks;
} mc_iso14251_wrong_ecc;

mc_iso14251_wrong_ecc mc_iso14251_find_wrong_ecc(const mc_iso14251_block *block);

typedef enum mc_iso14251_illegal_cause {
    MC_ISO14251_ILLEGALS_DAMAGE, /* there are none, or they lie among other errors of their track */
    MC_ISO14251_ILLEGALS_UNCERTAIN,
    MC_ISO14251_ILLEGALS_FAULT
} mc_iso14251_illegal_cause;

mc_iso14251_illegal_cause mc_iso14251_cause_of_illegals(const mc_iso14251_block *block,
                                                        bool silent_damage);

/* What else is wrong with a block, and may explain other bytes in its Pad frames. */
typedef struct mc_iso14251_known_errors {
    bool silent_damage;
    uint32_t wrong_ecc_tracks;
} mc_iso14251_known_errors;

/* The tracks of a frame that were recorded with something other than a Pad byte. */
uint32_t mc_iso14251_wrong_pad_tracks(const mc_iso14251_block *block, size_t frame,
                                      mc_iso14251_known_errors known);

#endif
