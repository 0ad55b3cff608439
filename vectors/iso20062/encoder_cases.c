/* The data at the edges of ISO/IEC 20062 that `magcheck run` gives to an encoder. */
#include "vectors/maker.h"

const mc_encoder_case mc_iso20062_encoder_cases[] = {
    {"longest", "Blocks of the greatest length.", "payload: [262143, 262144, mark, mark]"},
    {"full-set", "More blocks of one length than a logical block set holds.",
     "payload: [{size: 4, count: 8192}, mark, mark]"},
    {0},
};
