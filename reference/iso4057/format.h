/* The constants of ISO 4057. Its design is in inches, so the lengths here are those converted. */
#ifndef MC_ISO4057_FORMAT_H
#define MC_ISO4057_FORMAT_H

enum {
    MC_QIC_TRACKS = 4,          /* 8.1 */
    MC_QIC_WINDOW_PM = 7937500, /* half the nominal bit spacing, 7.3.2 */
    MC_QIC_LEAST_BYTES = 6,     /* of data in a block, 8.8 */
    MC_QIC_MOST_BYTES = 2048,
    MC_QIC_CONTROL_BYTES = 2, /* 8.9 */
    MC_QIC_CRC_BYTES = 2,     /* 8.12 */
    MC_QIC_AMBLE_BITS = 16,   /* 8.11 */
    MC_QIC_PREAMBLE = 0x0001, /* with the first bit as the most significant */
    MC_QIC_POSTAMBLE = 0x8000
};

#define MC_QIC_MM_PER_INCH 25.4
#define MC_QIC_BIT_MM (2e-9 * MC_QIC_WINDOW_PM)
#define MC_QIC_LEAST_GAP_MM 30.48    /* 8.10.2 */
#define MC_QIC_END_OF_DATA_MM 1981.0 /* a longer gap ends a track's data, 8.10.2 */
#define MC_QIC_SHORTEST_TAPE_M 91.4  /* from the LP marker to the EW marker, 5.1.2 */

#endif
