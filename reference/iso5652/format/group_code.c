/* ISO 5652, 9: four bits of a track are recorded as five. No string of codes has more than two
 * ZEROs or eight ONEs in a row. */
#include "reference/iso5652/format/constants.h"

#define CELLS(a, b, c, d, e) ((a) << 4 | (b) << 3 | (c) << 2 | (d) << 1 | (e))

const uint8_t mc_iso5652_code_of[16] = {
    CELLS(1, 1, 0, 0, 1), /* 0000 */
    CELLS(1, 1, 0, 1, 1), /* 0001 */
    CELLS(1, 0, 0, 1, 0), /* 0010 */
    CELLS(1, 0, 0, 1, 1), /* 0011 */
    CELLS(1, 1, 1, 0, 1), /* 0100 */
    CELLS(1, 0, 1, 0, 1), /* 0101 */
    CELLS(1, 0, 1, 1, 0), /* 0110 */
    CELLS(1, 0, 1, 1, 1), /* 0111 */
    CELLS(1, 1, 0, 1, 0), /* 1000 */
    CELLS(0, 1, 0, 0, 1), /* 1001 */
    CELLS(0, 1, 0, 1, 0), /* 1010 */
    CELLS(0, 1, 0, 1, 1), /* 1011 */
    CELLS(1, 1, 1, 1, 0), /* 1100 */
    CELLS(0, 1, 1, 0, 1), /* 1101 */
    CELLS(0, 1, 1, 1, 0), /* 1110 */
    CELLS(0, 1, 1, 1, 1), /* 1111 */
};

/* The same table, read from right to left. */
enum { NO = MC_ISO5652_NO_CODE };
const uint8_t mc_iso5652_value_of[32] = {NO,  NO,  NO,  NO,  NO,  NO,  NO, NO,  NO,  0x9, 0xA,
                                         0xB, NO,  0xD, 0xE, 0xF, NO,  NO, 0x2, 0x3, NO,  0x5,
                                         0x6, 0x7, NO,  0x0, 0x8, 0x1, NO, 0x4, 0xC, NO};
