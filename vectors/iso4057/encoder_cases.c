/* The data at the edges of ISO 4057 that `magcheck run` gives to an encoder. */
#include "vectors/maker.h"

const mc_encoder_case mc_iso4057_encoder_cases[] = {
    {"longest", "Blocks of the greatest length.", "payload: [2047, 2048, mark, mark]"},
    {"like-control-blocks", "Data that looks like a preamble or a control block.",
     "payload: [{size: 6, fill: 0}, {size: 6, hex: '000180'}, {size: 64, hex: '0080'}, mark, "
     "mark]"},
    {0},
};
