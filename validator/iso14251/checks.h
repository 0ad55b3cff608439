/* What the checks of ISO/IEC 14251 share while they follow one recording. */
#ifndef MC_VALIDATOR_ISO14251_CHECKS_H
#define MC_VALIDATOR_ISO14251_CHECKS_H

#include "reference/iso14251/diagnose/order_fit.h"
#include "reference/iso14251/diagnose/symbol_faults.h"
#include "reference/iso14251/read/decoder.h"
#include "reference/signal/cells/lanes.h"
#include "validator/engine/attribution.h"
#include "validator/engine/held.h"

#include <inttypes.h>

/* The count that the next record, Tape Mark or End of Data Block should have (11.2). After a
 * wrong one, the tape may go on from that or from the right one. */
typedef struct mc_iso14251_counter {
    bool known;
    uint32_t next, alternative;
} mc_iso14251_counter;

/* Some CRCs of a recording, to see whether they depend on their messages at all. */
typedef struct mc_iso14251_crc_series {
    mc_check *check;
    mc_iso14251_crc_pair latest;
    uint64_t messages; /* that differed from the one before */
    bool varies;
} mc_iso14251_crc_series;

enum { MC_ISO14251_CRC_RULES = 6 };

enum { MC_ISO14251_WRAP_MARKS = 3 }; /* of a group that are kept: each has a rule of its own */

/* The Wrap Marks at the end of Half-Wrap 1, or at the start of Half-Wrap 2. */
typedef struct mc_iso14251_wrap_group {
    bool seen;      /* the recording has this Half-Wrap */
    bool with_data; /* and a block or Tape Mark beside the group */
    bool disturbed; /* damage may hide a mark */
    size_t count;
    mc_iso14251_element marks[MC_ISO14251_WRAP_MARKS];
    double gap_before_mm, gap_after_mm; /* 0 where there is none */

    /* Damage can part a gap, so all the tape since the latest block or mark counts as one. */
    double gap_mm;
    bool after_mark; /* that was a Wrap Mark */
} mc_iso14251_wrap_group;

/* The three distances of 13.11, in metres. */
typedef enum mc_iso14251_distance {
    MC_ISO14251_TO_BOT,
    MC_ISO14251_TO_DATA,
    MC_ISO14251_TO_END,
    MC_ISO14251_DISTANCES
} mc_iso14251_distance;

typedef struct mc_iso14251_checks {
    mc_judge *judge;
    bool whole, from_datum;
    const mc_iso14251_signal *signal; /* both are NULL for a file of cells */
    const mc_iso14251_capture *capture;
    const mc_iso14251_element *element; /* the one being judged */
    mc_iso14251_element previous, before_previous;
    uint64_t seen[MC_ISO14251_NOISE + 1]; /* elements of each kind, this one among them */
    uint64_t elements;
    mc_iso14251_counter counter;
    bool after_eod;

    /* Blocks. */
    uint64_t data_blocks, eods, processed, unprocessed, long_residuals, resyncs;
    uint64_t corrected_blocks, corrected_frames;
    uint32_t corrected_tracks;
    bool in_damage;                      /* it has had its finding */
    int64_t offsets[MC_ISO14251_TRACKS]; /* the skew at the latest block */
    uint32_t offset_tracks;              /* those for which this Half-Wrap has shown it */
    bool order_shown;
    uint32_t spoilt; /* tracks of the latest block */
    mc_iso14251_codes codes;
    mc_iso14251_order_fit order_fit;
    mc_iso14251_symbol_finder symbols;
    mc_iso14251_crc_series crcs[MC_ISO14251_CRC_RULES], all_crcs;
    mc_held if_crc_fits, if_confirmable, if_order_fits, if_recognised;

    /* The tape. */
    bool recognised;      /* a block or a known pattern has been read */
    bool has_dead_tracks; /* so many that they have had a finding */
    bool has_unclocked;   /* tape whose transitions make no bit cells */
    bool data_begun;
    bool separator_hidden; /* by damage, or by a Density ID that looks like it */
    uint64_t normal_erase_gaps, extended_erase_gaps;
    mc_iso14251_wrap_group wraps[2];
    bool has_distance[MC_ISO14251_DISTANCES];
    double distance_m[MC_ISO14251_DISTANCES];
    double last_gap_m; /* the length of the gap that ends Half-Wrap 2 */
} mc_iso14251_checks;

/* Such as "block 3 at 3.3120 m in Half-Wrap 1". Returns `text`. */
const char *mc_iso14251_where(const mc_iso14251_checks *checks, const mc_iso14251_element *element,
                              char *text, size_t size);
#define WHERE_OF(checks, element)                                                                  \
    mc_iso14251_where(checks, element, (char[MC_TEXT_SIZE]){0}, MC_TEXT_SIZE)
#define WHERE(checks) WHERE_OF(checks, (checks)->element)

/* For an mc_departure. */
#define OCCASION(checks) ((checks)->elements * MC_ISO14251_SYMBOL_ROOM)

#define TRACKS(tracks) MC_LANES_TEXT(tracks, MC_ISO14251_TRACKS)

/* Of a mark or gap, to the 0,01 mm that its edges can be placed to. */
double mc_iso14251_rounded_mm(const mc_iso14251_element *element);

#define MC_ISO14251_NEEDS_SPEED "needs the tape's speed; give it with --set speed-ips=N"

/* By how much a capture may falsify a length; 0 for a file of cells. */
double mc_iso14251_length_doubt(const mc_iso14251_checks *checks, double length_mm);

/* Whether a length that is within its limits passes. If not, it says so of the rule. */
bool mc_iso14251_length_can_pass(const mc_iso14251_checks *checks, mc_check *check);

/* Holds a length against the rule's limits, with that doubt. `where` is made only on a miss. */
#define CHECK_LENGTH(checks, check, length_mm, uncertainty, where)                                 \
    (mc_fit_of(check, length_mm, 0) != MC_FIT_INSIDE || mc_iso14251_length_can_pass(checks, check) \
         ? MC_MEASURE(check, length_mm,                                                            \
                      (uncertainty) + mc_iso14251_length_doubt(checks, length_mm), where)          \
         : (void)0)

/* A CRC that does not verify is held back. `packet` counts from 1, or is 0 for the block's. */
void mc_iso14251_check_crc(mc_iso14251_checks *checks, mc_check *check, mc_iso14251_crc_pair crc,
                           size_t packet);

/* Each judges `checks->element`. */
void mc_iso14251_check_block(mc_iso14251_checks *checks, bool cut_off); /* 9.7, 12.5 */
void mc_iso14251_check_frames(mc_iso14251_checks *checks);              /* 12.2 */
void mc_iso14251_check_symbols(mc_iso14251_checks *checks);             /* 9, 12.3, 12.4 */
void mc_iso14251_check_packets(mc_iso14251_checks *checks);             /* 11, 12.1 */
void mc_iso14251_check_eod(mc_iso14251_checks *checks);                 /* 13.10 */
void mc_iso14251_check_layout(mc_iso14251_checks *checks);              /* 13.1 to 13.7 */
void mc_iso14251_follow_wraps(mc_iso14251_checks *checks);              /* 13.8 */
void mc_iso14251_follow_area(mc_iso14251_checks *checks);               /* 13.11 */

/* Settle what rests on the CRC's parameters, and on the ECC's symbol order. */
void mc_iso14251_settle_crcs(mc_iso14251_checks *checks, const mc_iso14251_parameter_fit *fit);
void mc_iso14251_settle_order(mc_iso14251_checks *checks, const mc_iso14251_parameter_fit *fit);

/* 13.9, for the mark before `checks->element`, which is NULL at the end. */
void mc_iso14251_check_merges(mc_iso14251_checks *checks);

/* Whether the length of the gap `checks->previous` is a matter for 13.8. */
bool mc_iso14251_is_outer_gap(const mc_iso14251_checks *checks);

/* At the end. `complete` says that the file was read to its end. */
void mc_iso14251_check_wraps(mc_iso14251_checks *checks, bool complete);
void mc_iso14251_check_area(mc_iso14251_checks *checks, bool complete);

#endif
