/* The data at the edges of ISO/IEC 14251 that `magcheck run` gives to an encoder. */
#include "vectors/maker.h"

const mc_encoder_case mc_iso14251_encoder_cases[] = {
    {"longest", "Records of the greatest length.", "payload: [262143, mark, 262144, mark, mark]"},
    {"residuals", "Blocks with each number of Pad bytes in their Residual Frames.",
     "payload: [1, mark, 32, mark, 64, mark, 96, mark, 128, mark, 160, mark, 192, mark, mark], "
     "quick: true"},
    {"resync", "Blocks whose resync falls after each kind of frame, or on the EDM.",
     "payload: [894, mark, 926, mark, 2878, mark, 3902, mark, 4894, mark, mark], quick: true"},
    {"full-blocks", "More records than one block has packets.",
     "payload: [{size: 1, count: 2049}, mark, mark]"},
    {0},
};
