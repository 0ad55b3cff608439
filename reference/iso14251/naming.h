/* Telling which mark or gap a steady pattern is (13).
 *
 * Three patterns follow from the standard's text. Those of the Density ID, the ID Separator and
 * the Wrap Marks are only assumed, so these are known by their place, which needs a look ahead.
 * Where pattern and length disagree, or tape cannot be read, the next block's count decides. */
#ifndef MC_ISO14251_NAMING_H
#define MC_ISO14251_NAMING_H

#include "reference/iso14251/element.h"

enum { MC_ISO14251_NAMING_DEPTH = 32 };

/* Set the first two members, and zero the rest. */
typedef struct mc_iso14251_namer {
    mc_iso14251_listener listener;
    bool whole; /* the recording starts at BOT */

    mc_iso14251_element waiting[MC_ISO14251_NAMING_DEPTH]; /* a ring */
    size_t oldest, count;
    uint32_t pass;
    bool in_lead_in;    /* the ID Separator is yet to come */
    bool has_data;      /* this Half-Wrap has had a block or a Tape Mark */
    bool has_wrap_mark; /* since then */
    mc_iso14251_kind previous;
    bool counting; /* the next count is known */
    uint32_t next_count;
    size_t max_packets; /* in any block so far */
    bool after_eod;     /* the latest block was an End of Data Block */
} mc_iso14251_namer;

/* Takes the scanner's elements, and hands them on with their kinds. */
mc_iso14251_listener mc_iso14251_namer_listener(mc_iso14251_namer *namer);
bool mc_iso14251_namer_flush(mc_iso14251_namer *namer, mc_error *error);

#endif
