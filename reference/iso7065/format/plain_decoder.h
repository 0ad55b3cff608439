/* The plain ISO 7065/2 decoder: the stages of encoder.h, reversed. It guesses at nothing, and stops
 * with an MC_ERROR_DEPARTURE at the first thing that the standard does not provide for. It takes
 * the disk to be in use, as in clause 7. Gaps, lengths and tolerances are left to the validator.
 *
 *     disk_decoder                tracks to good and bad cylinders   7.2, 7.3, 7.4.2.2.1
 *     track_decoder               a track to its sectors             5, 6, 7.4, 7.5
 *     floppy/format/cell_reader   cells to marks and bytes           4.12
 *     floppy/format/codes         FM, MFM and the EDC                4.1, 4.7, 4.13 */
#ifndef MC_ISO7065_FORMAT_PLAIN_DECODER_H
#define MC_ISO7065_FORMAT_PLAIN_DECODER_H

#include "reference/floppy/format/cell_reader.h"
#include "reference/iso7065/format/profile.h"

/* `cells` gives tracks on a grid or as bytes, by cylinder and side. `sectors` gets the list of each
 * formatted track. An excerpt may lack any track, or have one with nothing on it in its stead. */
bool mc_iso7065_decode_disk(const mc_track_reader *cells, bool excerpt,
                            const mc_track_writer *sectors, mc_error *error);

typedef enum mc_iso7065_track_kind {
    MC_ISO7065_TRACK_UNFORMATTED, /* it has no mark of a sector, in FM or in MFM */
    MC_ISO7065_TRACK_GOOD,
    MC_ISO7065_TRACK_BAD
} mc_iso7065_track_kind;

/* Starts as {0}, but for `crc`. */
typedef struct mc_iso7065_track_decoder {
    mc_crc crc; /* of mc_floppy_edc_model */
    mc_floppy_cell_reader reader;

    /* What the next good track must have. Its first identifier settles what is open. */
    unsigned min_address, max_address;
    unsigned size_code; /* outside cylinder 00; 0 while it is open */

    /* The result. A bad track lists one identifier. Data is MC_DATA_BAD only in a block that
     * declares a defective area (7.4.2.4.3). */
    mc_iso7065_track_kind kind;
    mc_track sectors;
} mc_iso7065_track_decoder;

/* An error names the cylinder, the side and, where there is one, the sector that was due. */
bool mc_iso7065_decode_track(mc_iso7065_track_decoder *self, const mc_track *cells,
                             mc_error *error);

#endif
