/* ISO 5652, 8.4.1: the code of the ECC character. */
#ifndef MC_ISO5652_FORMAT_ECC_H
#define MC_ISO5652_FORMAT_ECC_H

#include "reference/iso5652/format/polynomial.h"

/* Our copy of the standard prints the last term of G as x^6. That is a scanning error: a generator
 * of degree 6 cannot give eight bits, and only x^8 gives what a real drive wrote. */
static const mc_iso5652_polynomial_code mc_iso5652_ecc_code = {
    .degree = 8,
    .generator =
        MC_ISO5652_X(0) | MC_ISO5652_X(3) | MC_ISO5652_X(4) | MC_ISO5652_X(5) | MC_ISO5652_X(8),
    .mask = 0,
    .power = {1, 4, 7, 8, 3, 6, 0, 2, 5}, /* without track 4, the parity */
};

#endif
