/* The constants of ISO 4057. Its design is in inches, so the lengths here are those converted. */
#ifndef MC_ISO4057_FORMAT_CONSTANTS_H
#define MC_ISO4057_FORMAT_CONSTANTS_H

enum {
    MC_ISO4057_TRACKS = 4,          /* 8.1 */
    MC_ISO4057_WINDOW_PM = 7937500, /* half the nominal bit spacing, 7.3.2 */
    MC_ISO4057_MIN_BYTES = 6,       /* of data in a block, 8.8 */
    MC_ISO4057_MAX_BYTES = 2048,
    MC_ISO4057_CONTROL_BYTES = 2, /* 8.9 */
    MC_ISO4057_MAX_SPURIOUS = 7,  /* transitions in a gap, 8.10.1 */
    MC_ISO4057_APART_BITS = 145,  /* 2.3 mm; assumed to part two bursts of them */
    MC_ISO4057_CRC_BYTES = 2,     /* 8.12 */
    MC_ISO4057_AMBLE_BITS = 16,   /* 8.11 */
    MC_ISO4057_PREAMBLE = 0x0001, /* with the first bit as the most significant */
    MC_ISO4057_POSTAMBLE = 0x8000,
    MC_ISO4057_CONTROL_BITS = 2 * MC_ISO4057_AMBLE_BITS + 8 * MC_ISO4057_CONTROL_BYTES,
    MC_ISO4057_MAX_BLOCK_BITS =
        2 * MC_ISO4057_AMBLE_BITS + 8 * (MC_ISO4057_MAX_BYTES + MC_ISO4057_CRC_BYTES)
};

#define MC_ISO4057_MM_PER_INCH 25.4
#define MC_ISO4057_BIT_MM (2e-9 * MC_ISO4057_WINDOW_PM)
#define MC_ISO4057_MIN_GAP_MM 30.48         /* 8.10.2 */
#define MC_ISO4057_MIN_INITIAL_GAP_MM 152.0 /* 8.10.3 */
#define MC_ISO4057_END_OF_DATA_MM 1981.0    /* a longer gap ends a track's data, 8.10.2 */
#define MC_ISO4057_SHORTEST_TAPE_M 91.4     /* from the LP marker to the EW marker, 5.1.2 */

#endif
