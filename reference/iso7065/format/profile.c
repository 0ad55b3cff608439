/* Clause 4, and the tables on sector sizes. The modes of recording (4.1), the order of bits (4.7)
 * and the EDC (4.13) are those of any IBM-style disk, and stand in floppy/format/codes.c. 4.13
 * gives the EDC no start value. All ONEs comes from annex A, which is informative; real disks
 * agree. */
#include "reference/iso7065/format/profile.h"

/* 4.8 and 4.11 give the sectors, 6.2.2.3 the size codes, and 5.5 and 6.5 the data block gaps. */
static const mc_floppy_layout layouts[MC_ISO7065_MAX_SIZE_CODE + 1] = {
    {.modulation = MC_FM, .size_code = 0, .sectors = 26, .data_gap = 27},  /* 128 bytes */
    {.modulation = MC_MFM, .size_code = 1, .sectors = 26, .data_gap = 54}, /* 256 */
    {.modulation = MC_MFM, .size_code = 2, .sectors = 15, .data_gap = 84}, /* 512 */
    {.modulation = MC_MFM, .size_code = 3, .sectors = 8, .data_gap = 116}, /* 1024 */
};

const mc_floppy_profile mc_iso7065_profile = {
    /* 4.4.1: 13 262 transitions a radian, at the speed of annex B. The clause's cells of 151 and
     * 75.5 microradians are 0.1 % longer than that; its counts of bytes follow the 13 262. */
    .rpm = 360,
    .rate = 500,
    .cylinders = MC_ISO7065_CYLINDERS,
    .last_address = MC_ISO7065_LAST_ADDRESS,
    .formats = {[MC_FM] = &mc_iso7065_fm_track, [MC_MFM] = &mc_iso7065_mfm_track},
    .layouts = layouts,
    .min_size_code = MC_ISO7065_MIN_SIZE_CODE,
    .max_size_code = MC_ISO7065_MAX_SIZE_CODE,
    .cylinder_0_size_codes = {0, 1}, /* 4.1.1, 5.2.2.3; 4.11, 6.2.2.3 */
    .defective_letter = MC_ISO7065_LETTER_F,
    .make_bad = mc_iso7065_make_track_bad,
};
