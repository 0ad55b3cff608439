/* The symbols of a readable block, from Prefix to Suffix, that are not those of its corrected
 * bytes, as departures. A writer can repeat itself in three ways, and each has its signature:
 *
 *     at one place in each block    the tracks, and the frame from the nearer end of the block
 *     for one byte, wherever it is  that byte and its pattern, if the byte is never recorded right
 *     all along some tracks         none: so many wrong bytes, all in patterns of annex C, are
 *                                   beyond noise, which gives another pattern every second time
 *
 * For example, two rows of annex C are exchanged. Each (5A) is then read as (5B) and corrected, on
 * any track and in any frame, and no (5A) is ever read. */
#ifndef MC_ISO14251_DIAGNOSE_SYMBOL_FAULTS_H
#define MC_ISO14251_DIAGNOSE_SYMBOL_FAULTS_H

#include "reference/iso14251/diagnose/damage.h"

typedef enum mc_iso14251_symbol_kind {
    MC_ISO14251_UNCLOCKED,      /* 9: a bit cell lacks its leading transition */
    MC_ISO14251_WRONG_PREFIX,   /* 12.2.1 */
    MC_ISO14251_WRONG_SUFFIX,   /* 12.2.5 */
    MC_ISO14251_WRONG_BYTE,     /* 12.3: the frame is no code word */
    MC_ISO14251_WRONG_PATTERN,  /* 12.4 */
    MC_ISO14251_WRONG_IF_ORDER, /* 12.3, unless the tracks enter the ECC in another order */
    MC_ISO14251_SYMBOL_KINDS
} mc_iso14251_symbol_kind;

typedef struct mc_iso14251_symbol_fault {
    mc_iso14251_symbol_kind kind;
    mc_departure departure;
    size_t frame;
    uint32_t tracks;
    uint16_t pattern; /* of a wrong pattern, on the first of the tracks */
    uint8_t right;    /* the byte there */
    bool one_bit;     /* it differs from the right pattern in one bit, and stands alone */
} mc_iso14251_symbol_fault;

/* Set the first two members, and zero the rest. It serves for each block of a recording in turn. */
typedef struct mc_iso14251_symbol_finder {
    void *state;
    void (*fault)(void *state, const mc_iso14251_symbol_fault *fault);

    /* For each byte, in the blocks that had a wrong symbol. */
    bool read_right[UINT8_MAX + 1];
    uint16_t misread_as[UINT8_MAX + 1];  /* the latest symbol */
    uint32_t misreadings[UINT8_MAX + 1]; /* in a row, as that symbol */
} mc_iso14251_symbol_finder;

/* `number` rises from block to block. Tracks that are `spoilt` (damage.h) are left out. Of an
 * unreadable block, only faults of the table are told, from the frames that the ECC confirms. */
void mc_iso14251_find_symbol_faults(mc_iso14251_symbol_finder *finder,
                                    const mc_iso14251_block *block, uint64_t number,
                                    uint32_t spoilt);

#endif
