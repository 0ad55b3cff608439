/* The ISO 7065/2 encoder. plain_decoder.h has the same stages in the other direction.
 *
 *     disk_encoder                  data to cylinders, addresses and blocks   7.2 to 7.4
 *     profile                       the density, and the sectors of a track   4.4.1, 4.8, 4.11
 *     track_encoder                 the fields of a track                     4.12, 5, 6, 7.5
 *     floppy/format/track_encoder   those fields to bytes and windows
 *     floppy/format/codes           FM, MFM and the EDC                       4.1, 4.7, 4.13 */
#ifndef MC_ISO7065_FORMAT_ENCODER_H
#define MC_ISO7065_FORMAT_ENCODER_H

#include "reference/floppy/format/recorder.h"
#include "reference/iso7065/format/profile.h"

/* Set `recorder`, zero the rest, and set `size_code` before the first track. */
typedef struct mc_iso7065_encoder {
    mc_floppy_recorder *recorder;
    unsigned size_code; /* outside cylinder 00 */
    bool bad[MC_ISO7065_CYLINDERS];
    unsigned bad_count;
} mc_iso7065_encoder;

/* Call before that cylinder or a later one is planned. */
bool mc_iso7065_set_bad_cylinder(mc_iso7065_encoder *self, int64_t cylinder, mc_error *error);

/* The bytes that the first so many good tracks hold. */
size_t mc_iso7065_capacity_of(unsigned size_code, unsigned tracks);

/* Records `tracks` good tracks, which must hold `data`, and the bad cylinders. An excerpt ends with
 * the last good track. `data` is filled up with zeros. */
bool mc_iso7065_encode_disk(mc_iso7065_encoder *self, mc_buffer *data, unsigned tracks,
                            bool excerpt, mc_error *error);

/* A track step by step: plan it, give each sector of a good one its data, and record it. `index`
 * counts the plan's sectors from 0, and `data` is borrowed. */
void mc_iso7065_plan_track(mc_iso7065_encoder *self, unsigned cylinder, unsigned side);
bool mc_iso7065_set_data_block(mc_iso7065_encoder *self, size_t index, const uint8_t *data,
                               bool deleted, mc_error *error);
bool mc_iso7065_record_track(mc_iso7065_encoder *self, mc_error *error);

#endif
