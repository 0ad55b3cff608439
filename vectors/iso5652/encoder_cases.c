/* The data at the edges of ISO 5652 that `magcheck run` gives to an encoder. */
#include "vectors/maker.h"

const mc_encoder_case mc_iso5652_encoder_cases[] = {
    {"longest", "Blocks of the greatest length.", "payload: [8191, 8192, mark, mark]"},
    {"resync", "Blocks just short of and past the first and second RESYNC burst.",
     "payload: [1105, 1106, 1112, 1113, 2212, 2218, 2219, mark, mark], quick: true"},
    {0},
};
