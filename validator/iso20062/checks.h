/* What the checks of ISO/IEC 20062 share. Each file of checks keeps its own part of the state. */
#ifndef MC_VALIDATOR_ISO20062_CHECKS_H
#define MC_VALIDATOR_ISO20062_CHECKS_H

#include "reference/iso20062/decoder.h"
#include "reference/iso20062/system.h"
#include "validator/engine/judge.h"

#include <inttypes.h>

/* The check of a rule, named without its standard. */
#define MC_VXA_RULE(checks, name) mc_check_of((checks)->judge, MC_VXA_ID ":" name)

#define MC_VXA_AT_TRACK(pass) MC_TEXT("track %" PRIu32, pass)
#define MC_VXA_AT_PACKET(track, packet)                                                            \
    MC_TEXT("track %" PRIu32 " packet %" PRIu32, (track)->pass, (packet)->slot)
#define MC_VXA_AT_SEGMENT(setting)                                                                 \
    MC_TEXT("track %" PRIu32 " buffer %u segment %u", (setting)->pass,                             \
            (setting)->cycle / MC_VXA_BUFFER_SEGMENTS, (setting)->cycle % MC_VXA_BUFFER_SEGMENTS)

enum { MC_VXA_PLACE_SIZE = 80, MC_VXA_TAPE_TYPES = 3 };

/* Points at which the text allows another reading than ours. */
typedef enum mc_vxa_reading {
    MC_VXA_READING_PACKET_ECC,
    MC_VXA_READING_SEGMENT_ECC,
    MC_VXA_READING_SPECIAL_INDEX,
    MC_VXA_READING_FIELD_CRC,
    MC_VXA_READING_KEY_CRC,
    MC_VXA_READING_SYNC,
    MC_VXA_READING_BYTE_ORDER,
    MC_VXA_READING_HISTORY,
    MC_VXA_READINGS
} mc_vxa_reading;

/* Things that fit only our reading, and things that fit only the rival. */
typedef struct mc_vxa_tally {
    uint64_t ours, rival;
    mc_check *check; /* of the first that fits the rival, and its place */
    char where[MC_VXA_PLACE_SIZE];
} mc_vxa_tally;

/* A value that should never change, as most of the latest tracks have it. */
typedef struct mc_vxa_consensus {
    unsigned value;
    unsigned weight; /* 0 while there is none */
} mc_vxa_consensus;

/* The cells that no code protects. */
typedef enum mc_vxa_mishap {
    MC_VXA_IN_WORD,
    MC_VXA_IN_SYNC,
    MC_VXA_IN_LEAD,
    MC_VXA_IN_TRAIL,
    MC_VXA_MISHAPS
} mc_vxa_mishap;

typedef struct mc_vxa_last_mishap {
    uint32_t next_pass; /* of the same azimuth */
    uint32_t place;     /* from 1 */
} mc_vxa_last_mishap;

typedef struct mc_vxa_track_state {
    uint64_t tracks, packets, mended, lost, residue, rewrites;
    mc_vxa_type last_kind;
    uint16_t last_vpa, data_vpa; /* of the last track, and of the last data track */
    bool first_vpa_seen;
    uint32_t passed_over; /* tracks just before that hold residue, or packets to be ignored */
    mc_vxa_last_mishap mishaps[MC_VXA_MISHAPS][2]; /* for each azimuth */

    /* The pair in hand, for the place of its rewrites. */
    uint32_t pair;
    unsigned pair_rewrites, pair_early_rewrites;
    bool pair_idle; /* it has slots that no new data filled, or damage */

    bool skipping; /* a Pre SPM skip packet has been seen since the last gap */
    uint32_t skip_pass;
    unsigned skip_cycle; /* of the segment among which it stands, or MC_VXA_CYCLE */

    bool has_cell;
    uint32_t cell_pass;
    double cell_pm; /* the long-term average of that track */
} mc_vxa_track_state;

typedef struct mc_vxa_control_state {
    mc_vxa_consensus partition, init_count, track_offset;
    bool has_count;
    uint16_t tape_count;
    bool spm_known, flush_splice; /* of the splice in progress */
    mc_vxa_flush_point flush_point;
    uint8_t data_speed; /* of the data track before, or 0 */

    /* Packet numbers that count from 0, and from 1. */
    uint64_t numbered[2];
    char numbered_at[2][MC_VXA_PLACE_SIZE];
} mc_vxa_control_state;

typedef struct mc_vxa_segment_state {
    uint64_t segments, rebuilt;
    bool compressed;
    bool just_lost; /* whole segments, before the one in hand */
    bool has_open_set;
    mc_vxa_boundary open_set;

    /* A flush with no gap after it, which is a fault unless system data follows. */
    bool flush_waits;
    char flush_at[MC_VXA_PLACE_SIZE];
} mc_vxa_segment_state;

typedef struct mc_vxa_lba_state {
    /* The last segment in which a user's LBS started. */
    char where[MC_VXA_PLACE_SIZE];
    uint32_t found, wanted, blocks;
    bool unanchored; /* nothing before it told what was wanted */
    bool departed;   /* the two differ */
    bool reported;
    bool distrusted; /* its attributes field has a wrong CRC, and nothing else is set */
} mc_vxa_lba_state;

typedef struct mc_vxa_gap_state {
    mc_vxa_area last; /* its kind is undefined at first */
    uint32_t marks_in_a_row;
    bool splice_waits; /* for the segment that follows it directly */
    bool in_splice;    /* the last area is that SPM, or the OWG1 after it */
    mc_vxa_area spm;
} mc_vxa_gap_state;

/* The copies of a THR or a TDR that are being read. */
typedef struct mc_vxa_copies {
    bool open, directory;
    bool blind; /* some may be lost */
    uint32_t pass;
    unsigned count;
    bool has_leader, judged;
    unsigned lead; /* of the copies that are like `leader` over those that are not */
    uint8_t leader[MC_VXA_TDR_BYTES];
} mc_vxa_copies;

/* What came last in a partition. */
typedef enum mc_vxa_element {
    MC_VXA_IN_UNKNOWN,
    MC_VXA_IN_BOD,
    MC_VXA_IN_THR,
    MC_VXA_IN_DATA,
    MC_VXA_IN_SPLICE,
    MC_VXA_IN_TDR,
    MC_VXA_IN_EOD
} mc_vxa_element;

typedef struct mc_vxa_partition_state {
    mc_vxa_element element;
    bool blind; /* something may have been lost since */
    bool has_bod, is_user, is_system, has_tdr;
    mc_vxa_area bod;
    bool starts_early, misnumbered;
    bool lbas_known;
    uint32_t last_lba, marks; /* the marks after that block */
    bool has_thr, thr_sound;
    uint8_t thr[MC_VXA_THR_BYTES];
    bool has_end; /* `end` is the Tape count at the end of its EOP */
    uint16_t end;
    uint16_t stated_eod_end; /* by its TDR */
} mc_vxa_partition_state;

typedef struct mc_vxa_tape_state {
    unsigned types; /* a bit for each type of tape that it may be */
    bool type_told;
    unsigned system_partitions, user_partitions;
    bool from_start; /* every partition so far has been seen */
    bool has_system_start, system_starts_early;
    uint16_t system_start;
    bool has_last_end;
    uint16_t last_end;     /* of the partition before */
    mc_vxa_thr stated;     /* the last sound THR, or zeros */
    uint32_t segment_pass; /* of the latest segment */
    bool segment_blind;
    mc_vxa_copies copies;
    mc_vxa_partition_state partition;

    /* The THR in the system partition's TDR, until there is a THR to hold it against. */
    bool copy_waits;
    uint32_t copy_pass;
    uint8_t copy[MC_VXA_THR_BYTES];
} mc_vxa_tape_state;

typedef struct mc_vxa_checks {
    mc_judge *judge;
    bool from_datum;
    const mc_error *error; /* set once the file has broken off */
    mc_vxa_tally readings[MC_VXA_READINGS];
    mc_vxa_track_state track;
    mc_vxa_control_state control;
    mc_vxa_segment_state segment;
    mc_vxa_lba_state lba;
    mc_vxa_gap_state gap;
    mc_vxa_tape_state tape;
} mc_vxa_checks;

/* readings.c. What fits the rival passes for now, and is settled at the end. */
void mc_vxa_fits_ours(mc_vxa_checks *checks, mc_vxa_reading reading, uint64_t count);
void mc_vxa_fits_rival(mc_vxa_checks *checks, mc_vxa_reading reading, mc_check *check,
                       const char *where);
void mc_vxa_settle_readings(mc_vxa_checks *checks);

/* packet_checks.c: 11.3. */
void mc_vxa_check_packets(mc_vxa_checks *checks, const mc_vxa_track *track);
void mc_vxa_check_strays(mc_vxa_checks *checks, const mc_vxa_gathered *strays);
void mc_vxa_check_first_vpa(mc_vxa_checks *checks);

/* channel_checks.c: 11.5 and 12.1. Returns whether both ends of the track are as written. */
bool mc_vxa_check_channel(mc_vxa_checks *checks, const mc_vxa_track *track);

/* modulation_checks.c and tone_checks.c: the parts of that. */
void mc_vxa_check_words(mc_vxa_checks *checks, const mc_vxa_track *track);
void mc_vxa_check_syncs(mc_vxa_checks *checks, const mc_vxa_track *track);
bool mc_vxa_check_tones(mc_vxa_checks *checks, const mc_vxa_track *track);

/* damage.c. One miss of each kind in a track may be put down to damage if it looks like damage,
 * unless the track of the same azimuth before had it at the very same `place`. */
bool mc_vxa_may_be_mishap(mc_vxa_checks *checks, const mc_vxa_track *track, mc_vxa_mishap kind,
                          uint32_t place);

/* Where the medium has spoilt whole packets, it may as well have changed a single cell here and
 * there. So no more `misses` than there are damaged packets in the track are only warned of. */
void mc_vxa_miss(mc_check *check, const mc_vxa_track *track, unsigned misses, const char *where,
                 const char *found, const char *required);
bool mc_vxa_has_noise(const mc_vxa_tone *tone);
bool mc_vxa_is_damaged(const mc_vxa_tone *tone);

/* geometry_checks.c: 13.1 and 14.6. */
void mc_vxa_check_geometry(mc_vxa_checks *checks, const mc_vxa_track *track, bool ends_sound);

/* control_checks.c: 11.4. */
void mc_vxa_check_controls(mc_vxa_checks *checks, const mc_vxa_track *track);
void mc_vxa_end_controls(mc_vxa_checks *checks);

/* order_checks.c: 12.2, and what a gap track holds. */
void mc_vxa_check_order(mc_vxa_checks *checks, const mc_vxa_track *track);
void mc_vxa_end_order(mc_vxa_checks *checks);

/* overhead_checks.c: 11.2.1 to 11.2.5. */
void mc_vxa_check_overhead(mc_vxa_checks *checks, const mc_vxa_segment_report *report);
void mc_vxa_check_stream(mc_vxa_checks *checks, const mc_vxa_stream_report *report);

/* lba_checks.c: the numbering of blocks. `lba` is what the SPM after the last segment gives. */
void mc_vxa_check_lba(mc_vxa_checks *checks, const mc_vxa_segment_report *report,
                      const char *where);
void mc_vxa_distrust_lba(mc_vxa_checks *checks);
void mc_vxa_hear_next_lba(mc_vxa_checks *checks, uint32_t lba);
void mc_vxa_end_lbas(mc_vxa_checks *checks);

/* segment_checks.c: 11.2.6 and 11.2.7, and how a segment is closed. */
void mc_vxa_check_segment(mc_vxa_checks *checks, const mc_vxa_segment_report *report);
void mc_vxa_check_lost(mc_vxa_checks *checks, uint32_t pass);

/* gap_checks.c: 12.3. */
void mc_vxa_check_gap(mc_vxa_checks *checks, const mc_vxa_area *area);
void mc_vxa_check_after_splice(mc_vxa_checks *checks, const mc_vxa_segment_report *report);

/* Holds an area's length against a rule's `min` and `max`. What may be unread, or beyond an end of
 * an excerpt, counts in its favour. */
void mc_vxa_check_length(const mc_vxa_checks *checks, mc_check *check, const mc_vxa_area *area);

/* partition_checks.c: clause 15, but for the content of the THR and the TDR. */
void mc_vxa_tape_area(mc_vxa_checks *checks, const mc_vxa_area *area);
void mc_vxa_tape_segment(mc_vxa_checks *checks, const mc_vxa_segment_report *report);
void mc_vxa_tape_element(mc_vxa_checks *checks, mc_vxa_element element, uint32_t pass);
void mc_vxa_end_tape(mc_vxa_checks *checks, bool complete);

/* tape_counts.c: table J.1. The last two are over all the types that this tape may be. */
void mc_vxa_begin_tape(mc_vxa_checks *checks);
unsigned mc_vxa_fixed_count(const mc_vxa_checks *checks, const char *name, unsigned type);
unsigned mc_vxa_earliest_start(const mc_vxa_checks *checks, bool system); /* else of partition 0 */
unsigned mc_vxa_greatest_count(const mc_vxa_checks *checks);

/* system_checks.c: 15.3 and 15.5. */
void mc_vxa_check_system_block(mc_vxa_checks *checks, const mc_vxa_system_block *block);
void mc_vxa_end_copies(mc_vxa_checks *checks);

/* record_checks.c: tables 4 and 5. */
void mc_vxa_check_thr(mc_vxa_checks *checks, const uint8_t *bytes, const char *where);
void mc_vxa_check_tdr(mc_vxa_checks *checks, const uint8_t *bytes, const char *where);
void mc_vxa_end_records(mc_vxa_checks *checks);

#endif
