/* What all IBM-style disks share: the FM and MFM codes, the bytes of marks, and the EDC.
 *
 * A bit cell has two windows: one for a clock transition at its start, and one for a data
 * transition in its middle. A byte is recorded from B8, its most significant bit, down to B1. A
 * starred byte, such as (A1)*, lacks some of its clocks, so that no data can be taken for it. */
#ifndef MC_FLOPPY_FORMAT_CODES_H
#define MC_FLOPPY_FORMAT_CODES_H

#include "reference/codes/crc.h"
#include "reference/containers/tracks.h"

enum {
    MC_FLOPPY_BYTE = 16, /* windows */
    MC_FLOPPY_ADDRESS_SIZE = 4,
    MC_FLOPPY_EDC_SIZE = 2,

    /* The farthest, in bytes, that a data mark is looked for after an identifier. It is less than
     * the shortest data field, so the next sector's block is never taken for this one's. */
    MC_FLOPPY_DATA_MARK_RANGE = 120
};

/* The last bytes of marks, and the starred bytes that come before them in MFM. */
enum {
    MC_FLOPPY_INDEX_MARK = 0xFC,
    MC_FLOPPY_IDENTIFIER_MARK = 0xFE,
    MC_FLOPPY_DATA_MARK = 0xFB,
    MC_FLOPPY_DELETED_MARK = 0xF8,
    MC_FLOPPY_SYNC = 0xA1,
    MC_FLOPPY_INDEX_SYNC = 0xC2
};

/* In a set of clocks, the one at the start of bit cell Bn. */
#define MC_FLOPPY_CLOCK_OF_B(n) (1U << ((n)-1))

/* The windows of a byte, the first in bit 15, without the clocks in `missing`. `previous` is the
 * data bit before it. This is the definition, and mc_floppy_modulate() its fast twin. */
uint16_t mc_floppy_modulate_plain(mc_modulation modulation, unsigned previous, uint8_t byte,
                                  uint8_t missing);
uint16_t mc_floppy_modulate(mc_modulation modulation, unsigned previous, uint8_t byte,
                            uint8_t missing);

/* The byte in 16 windows. Its fast twin is in read/field.h. */
uint8_t mc_floppy_demodulate_plain(uint16_t windows);

extern const mc_crc_model mc_floppy_edc_model;

/* The EDC of a field. It covers the mark's starred bytes, its last byte and `data`. */
uint16_t mc_floppy_edc(const mc_crc *crc, unsigned syncs, uint8_t mark, const uint8_t *data,
                       size_t size);

/* Whether this is the identifier of a bad cylinder: four (FF). A list of sectors may have no room
 * for the fourth byte, which counts only if `exact`. */
static inline bool mc_floppy_marks_bad(mc_address address, bool exact)
{
    return address.cylinder == 0xFF && address.side == 0xFF && address.number == 0xFF &&
           (address.size_code == 0xFF || !exact);
}

#endif
