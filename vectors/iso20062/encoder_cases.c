/* The data at the edges of ISO/IEC 20062 that `magcheck run` gives to an encoder. The recording
 * that stands beside its output is an excerpt, since the smallest whole tape is 180 MB. */
#include "vectors/maker.h"

#define KEYS(payload) "excerpt: true, payload: [" payload ", mark, mark]"
#define QUICK ", quick: true"
#define TIMES_8(text) text text text text text text text text

const mc_encoder_case mc_iso20062_encoder_cases[] = {
    {"longest", "Blocks of the greatest length, in more segments than an LPA tells apart.",
     KEYS("262143, {size: 262144, count: 6}") QUICK},
    {"full-set", "More blocks of one length than a logical block set holds.",
     KEYS("{size: 4, count: 8192}") QUICK},
    {"many-sets", "More changes of length than a segment has boundary fields.",
     KEYS(TIMES_8(TIMES_8("9, 10, 64, 65, ")) "9") QUICK},
    {"skipped-packet", "A seventh LBS comes when one packet of the segment is left.",
     KEYS("1, 2, 3, 4, 5, 65088, 80") QUICK},
    {"segment-ends", "Blocks end a packet before the end of a segment, at it, and a byte after it.",
     KEYS("65408, mark, 65472, mark, 65473")},
    {"many-marks", "More marks in a row than may stand without a splice.",
     KEYS("80, {mark: file, count: 257}, 90")},
    {0},
};
