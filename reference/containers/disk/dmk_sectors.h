/* The sectors of a DMK track that no single code describes: one that mixes FM and MFM, or one of
 * DEC RX02, whose data is stored once among FM bytes that may be stored twice. */
#ifndef MC_CONTAINERS_DISK_DMK_SECTORS_H
#define MC_CONTAINERS_DISK_DMK_SECTORS_H

#include "reference/codes/crc.h"
#include "reference/containers/tracks.h"

enum { MC_DMK_POINTERS = 64 };

typedef struct mc_dmk_identifier {
    size_t at; /* of its mark's last byte */
    mc_modulation modulation;
} mc_dmk_identifier;

/* A track's record, less its table. */
typedef struct mc_dmk_track {
    const uint8_t *bytes;
    size_t size;
    size_t fm_step; /* how often an FM byte is stored */
    bool rx02;      /* the header says so */
    mc_dmk_identifier identifiers[MC_DMK_POINTERS];
    size_t count;
} mc_dmk_track;

/* Adds a sector to `track` for each identifier. `edc` is the CRC of IBM-style disks. */
bool mc_dmk_list_sectors(const mc_dmk_track *stored, const mc_crc *edc, mc_track *track,
                         mc_error *error);

#endif
