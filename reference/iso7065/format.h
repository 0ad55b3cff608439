/* The numbers of ISO 7065/2, and its two codes. */
#ifndef MC_ISO7065_FORMAT_H
#define MC_ISO7065_FORMAT_H

#include "reference/codes/crc.h"
#include "reference/containers/tracks.h"

enum {
    MC_ISO7065_CYLINDERS = 77,
    MC_ISO7065_LAST_ADDRESS = 74, /* good cylinders after this one are spares (7.4.2.2.1) */
    MC_ISO7065_RATE = 500,        /* kbit/s in MFM, at the nominal speed */
    MC_ISO7065_RPM = 360,
    MC_ISO7065_BYTE = 16, /* windows: each bit has one for its clock and one for its data */
    MC_ISO7065_ADDRESS_SIZE = 4,
    MC_ISO7065_EDC_SIZE = 2,
    MC_ISO7065_LARGEST_CODE = 3
};

/* The last bytes of marks, and the starred bytes that come before them in MFM (4.12). */
enum {
    MC_ISO7065_INDEX_MARK = 0xFC,
    MC_ISO7065_IDENTIFIER_MARK = 0xFE,
    MC_ISO7065_DATA_MARK = 0xFB,
    MC_ISO7065_DELETED_MARK = 0xF8,
    MC_ISO7065_SYNC = 0xA1,
    MC_ISO7065_INDEX_SYNC = 0xC2
};

/* The first bytes of deleted blocks (7.4.2.4.3), in the code of 7.1. */
enum { MC_ISO7065_LETTER_D = 0x44, MC_ISO7065_LETTER_F = 0x46 };

/* Clause 5 for FM, clause 6 for MFM. Lengths are in bytes. */
typedef struct mc_iso7065_coding {
    uint8_t fill;
    unsigned zeros, syncs;      /* of a mark, before its last byte */
    unsigned before_index_mark; /* the two parts of the index gap */
    unsigned after_index_mark;
    unsigned identifier_gap;
    unsigned turn;
    uint8_t missing, index_missing; /* the clocks that a starred byte lacks */
} mc_iso7065_coding;

const mc_iso7065_coding *mc_iso7065_coding_of(mc_modulation modulation);

/* How a track is divided (4.8, 4.11, 5.5, 6.5). */
typedef struct mc_iso7065_shape {
    mc_modulation modulation;
    uint8_t size_code;
    unsigned sectors, data_gap;
} mc_iso7065_shape;

/* Size code 0 is that of track 00, side 0. */
const mc_iso7065_shape *mc_iso7065_shape_of(unsigned size_code);

/* The shape of a track on a disk whose sectors have `size_code` outside cylinder 00. */
const mc_iso7065_shape *mc_iso7065_shape_at(unsigned cylinder, unsigned side, unsigned size_code);

/* 4.13, with the start value of annex A. */
extern const mc_crc_model mc_iso7065_edc_model;

/* The EDC of `data` after a mark. */
uint16_t mc_iso7065_edc(const mc_crc *crc, unsigned syncs, uint8_t mark, const uint8_t *data,
                        size_t size);

/* 4.1: the windows of a byte, a clock's first. `previous` is the data bit before it. */
uint16_t mc_iso7065_modulate(mc_modulation modulation, unsigned previous, uint8_t byte,
                             uint8_t missing);

/* The data bits of up to four bytes' windows. */
static inline uint32_t mc_iso7065_demodulate(uint64_t windows)
{
    windows &= 0x5555555555555555U;
    windows = (windows | windows >> 1) & 0x3333333333333333U;
    windows = (windows | windows >> 2) & 0x0F0F0F0F0F0F0F0FU;
    windows = (windows | windows >> 4) & 0x00FF00FF00FF00FFU;
    windows = (windows | windows >> 8) & 0x0000FFFF0000FFFFU;
    return (uint32_t)(windows | windows >> 16);
}

/* Whether this is the identifier of a bad cylinder (7.5.1.2.2). A list of sectors may have no
 * room for its fourth byte. */
static inline bool mc_iso7065_marks_bad(mc_address address, bool exact)
{
    return address.cylinder == 0xFF && address.side == 0xFF && address.number == 0xFF &&
           (address.size_code == 0xFF || !exact);
}

#endif
