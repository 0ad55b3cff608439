/* What the checks of ISO/IEC 20062 share. Each file of checks keeps its own part of the state. */
#ifndef MC_VALIDATOR_ISO20062_CHECKS_H
#define MC_VALIDATOR_ISO20062_CHECKS_H

#include "reference/iso20062/diagnose/channel_damage.h"
#include "reference/iso20062/format/thr_tdr.h"
#include "reference/iso20062/read/decoder.h"
#include "validator/engine/held.h"
#include "validator/engine/judge.h"
#include "validator/iso20062/sequence/state.h"
#include "validator/iso20062/signal_checks.h"

#include <inttypes.h>

#define MC_ISO20062_AT_TRACK(pass) MC_TEXT("track %" PRIu32, pass)
#define MC_ISO20062_AT_PACKET(track, packet)                                                       \
    MC_TEXT("track %" PRIu32 " packet %" PRIu32, (track)->pass, (packet)->slot)

enum { MC_ISO20062_WHERE_SIZE = 80, MC_ISO20062_TAPE_TYPES = 3 };

/* Points at which the text allows another reading than ours. */
typedef enum mc_iso20062_reading {
    MC_ISO20062_READING_PACKET_ECC,
    MC_ISO20062_READING_SEGMENT_ECC,
    MC_ISO20062_READING_SPECIAL_INDEX,
    MC_ISO20062_READING_FIELD_CRC,
    MC_ISO20062_READING_KEY_CRC,
    MC_ISO20062_READING_SYNC,
    MC_ISO20062_READING_BYTE_ORDER,
    MC_ISO20062_READING_HISTORY,
    MC_ISO20062_READING_UNUSED,
    MC_ISO20062_READINGS
} mc_iso20062_reading;

/* Things that fit only our reading, and things that fit only the rival. */
typedef struct mc_iso20062_tally {
    int stated; /* the user's choice among the values of its setting: 0 for ours, -1 for none */
    uint64_t ours, rival;
    mc_held mixed; /* the latter, which fail if there are any of the former */
} mc_iso20062_tally;

/* One of the latter. */
typedef struct mc_iso20062_rival {
    mc_iso20062_reading reading;
    const char *where;
    const char *found, *ours; /* what is recorded and what our reading gives; or NULL for both */
} mc_iso20062_rival;

/* A value that should never change, as most of the latest tracks have it. */
typedef struct mc_iso20062_consensus {
    unsigned value;
    unsigned weight; /* 0 while there is none */
} mc_iso20062_consensus;

typedef struct mc_iso20062_track_state {
    uint64_t tracks, packets, corrected, lost, residue, rewrites;
    mc_iso20062_type last_kind;
    uint16_t last_vpa, data_vpa; /* of the last track, and of the last data track */
    bool first_vpa_seen;
    uint32_t passed_over; /* tracks just before that hold residue, or packets to be ignored */
    mc_iso20062_departures departures;

    bool skipping; /* a Pre SPM skip packet has been seen since the last gap */
    uint32_t skip_pass;
    unsigned
        skip_sequence; /* of the segment among which it stands, or MC_ISO20062_SEQUENCE_NUMBERS */

    bool has_cell;
    uint32_t cell_pass;
    double cell_pm; /* the long-term average of that track */
} mc_iso20062_track_state;

typedef struct mc_iso20062_control_state {
    mc_iso20062_consensus partition, init_count, track_offset;
    bool has_count;
    uint16_t tape_count;
    bool spm_known, flush_splice; /* of the splice in progress */
    mc_iso20062_flush_point flush_point;
    uint32_t spm_lba;
    uint8_t data_speed;  /* of the data or Pre data dummy track before, or 0 */
    uint8_t other_speed; /* a code but that of full speed in the latest EOD area, or 0 */

    /* Packet numbers that count from 0, and from 1. */
    uint64_t numbered[2];
    mc_held numbering[2]; /* the first of each; the fewer fail at the end */
} mc_iso20062_control_state;

typedef struct mc_iso20062_segment_state {
    uint64_t segments, rebuilt;
    bool compressed;
    bool just_lost;                           /* whole segments, before the one in hand */
    bool absent[MC_ISO20062_SEGMENT_PACKETS]; /* from the last segment, if they were few */
    bool has_open_lbs;
    mc_iso20062_boundary open_lbs;

    /* A flush with no gap after it, which is a fault unless system data follows. */
    mc_held flush;
} mc_iso20062_segment_state;

typedef struct mc_iso20062_lba_state {
    /* The last segment in which a user's LBS started. */
    char where[MC_ISO20062_WHERE_SIZE];
    uint32_t found, wanted, blocks;
    bool unanchored; /* nothing before it told what was wanted */
    bool departed;   /* the two differ */
    bool reported;
    bool distrusted; /* its attributes field has a wrong CRC, and nothing else is set */
} mc_iso20062_lba_state;

typedef struct mc_iso20062_gap_state {
    mc_iso20062_area last; /* its kind is undefined at first */
    uint32_t marks_in_a_row;
    bool splice_waits; /* for the segment that follows it directly */
    bool in_splice;    /* the last area is that SPM, or the OWG1 after it */
    mc_iso20062_area spm;
} mc_iso20062_gap_state;

/* The copies of a THR or a TDR that are being read. */
typedef struct mc_iso20062_copies {
    bool open, directory;
    bool incomplete; /* some may be lost */
    uint32_t pass;
    unsigned count;
    bool has_majority, judged;
    unsigned lead; /* of the copies that are like `majority` over those that are not */
    mc_iso20062_system_record majority;
} mc_iso20062_copies;

/* What came last in a partition. */
typedef enum mc_iso20062_element {
    MC_ISO20062_IN_UNKNOWN,
    MC_ISO20062_IN_BOD,
    MC_ISO20062_IN_THR,
    MC_ISO20062_IN_DATA,
    MC_ISO20062_IN_SPLICE,
    MC_ISO20062_IN_TDR,
    MC_ISO20062_IN_EOD
} mc_iso20062_element;

typedef struct mc_iso20062_partition_state {
    mc_iso20062_element element;
    bool incomplete; /* something may have been lost since */
    bool has_bod, is_user, is_system, has_tdr;
    mc_iso20062_area bod;
    bool starts_early, misnumbered;
    bool lbas_known;
    uint32_t last_lba, marks; /* the marks after that block */
    bool has_thr, thr_sound;
    uint8_t thr[MC_ISO20062_THR_BYTES];
    bool has_end; /* `end` is the Tape count at the end of its EOP */
    uint16_t end;
    uint16_t stated_eod_end; /* by its TDR, or 0 */
    uint32_t idle;           /* empty tracks at the end of the latest data tracks */
    uint32_t erased;         /* tracks of erase gaps since the last element */
    mc_iso20062_span thr_at, data_at, last_lba_at; /* where those were read */
} mc_iso20062_partition_state;

/* What a TDR says of one user partition. */
typedef struct mc_iso20062_account {
    bool known;
    bool after_bod; /* a BOD area of full length puts the THRs where other TDRs can expect them */
    uint32_t pass;
    mc_iso20062_entry entry;
} mc_iso20062_account;

typedef struct mc_iso20062_tape_state {
    unsigned types; /* a bit for each type of tape that it may be */
    bool type_told;
    unsigned system_partitions, user_partitions;
    bool from_start; /* every partition so far has been seen */
    bool has_system_start, system_starts_early;
    uint16_t system_start;
    bool has_last_end;
    uint16_t last_end;      /* of the partition before */
    mc_iso20062_thr stated; /* the last sound THR, or zeros */
    uint32_t segment_pass;  /* of the latest segment */
    bool segment_incomplete;
    mc_iso20062_copies copies;
    mc_iso20062_partition_state partition;

    /* Of each user partition: by its own TDR, and by those of the system partition and the other.
     */
    mc_iso20062_account own[MC_ISO20062_MAX_PARTITIONS], foreign[MC_ISO20062_MAX_PARTITIONS][2];
    uint16_t system_vpa; /* under which the system partition's TDRs stand, or 0 */

    /* The THR in the system partition's TDR, until there is a THR to hold it against. */
    bool copy_waits;
    uint32_t copy_pass;
    mc_iso20062_system_record copy;
} mc_iso20062_tape_state;

typedef struct mc_iso20062_checks {
    mc_judge *judge;
    bool from_datum;
    const mc_iso20062_signal_checks *signal; /* NULL for a file of cells */
    const mc_error *error;                   /* set once the file has broken off */
    mc_iso20062_tally readings[MC_ISO20062_READINGS];
    mc_iso20062_track_state track;
    mc_iso20062_control_state control;
    mc_iso20062_segment_state segment;
    mc_iso20062_lba_state lba;
    mc_iso20062_gap_state gap;
    mc_iso20062_pair_state pair;
    mc_iso20062_stretch stretch;
    mc_iso20062_distance_state distance;
    mc_iso20062_claim_state claims;
    mc_iso20062_splice_state splice;
    mc_iso20062_tape_state tape;
} mc_iso20062_checks;

/* rival_readings.c. What fits the rival passes for now, and is settled at the end. */
void mc_iso20062_begin_readings(mc_iso20062_checks *checks);
void mc_iso20062_fits_ours(mc_iso20062_checks *checks, mc_iso20062_reading reading, uint64_t count);
void mc_iso20062_fits_rival(mc_iso20062_checks *checks, mc_check *check, mc_iso20062_rival rival);
void mc_iso20062_settle_readings(mc_iso20062_checks *checks);

/* packet_checks.c: 11.3. */
void mc_iso20062_check_packets(mc_iso20062_checks *checks, const mc_iso20062_track *track);
void mc_iso20062_check_strays(mc_iso20062_checks *checks,
                              const mc_iso20062_assembled_segment *strays);
void mc_iso20062_check_first_vpa(mc_iso20062_checks *checks);

/* channel_checks.c: 11.5 and 12.1. Returns the departure that leaves the track's length in doubt;
 * its cause is MC_CAUSE_NONE if both ends are as written. */
mc_departure mc_iso20062_check_channel(mc_iso20062_checks *checks, const mc_iso20062_track *track);

/* modulation_checks.c and tone_checks.c: the parts of that. */
void mc_iso20062_check_words(mc_iso20062_checks *checks, const mc_iso20062_track *track);
void mc_iso20062_check_syncs(mc_iso20062_checks *checks, const mc_iso20062_track *track);
mc_departure mc_iso20062_check_tones(mc_iso20062_checks *checks, const mc_iso20062_track *track);

/* geometry_checks.c: 13.1 and 14.6. */
void mc_iso20062_check_geometry(mc_iso20062_checks *checks, const mc_iso20062_track *track,
                                mc_departure ends);

/* control_checks.c: 11.4. */
void mc_iso20062_check_controls(mc_iso20062_checks *checks, const mc_iso20062_track *track);
void mc_iso20062_end_controls(mc_iso20062_checks *checks);

/* order_checks.c: 12.2, and what a gap track holds. */
void mc_iso20062_check_order(mc_iso20062_checks *checks, const mc_iso20062_track *track);

/* pair_checks.c and rewrite_checks.c: the parts of that. */
void mc_iso20062_check_pair(mc_iso20062_checks *checks, const mc_iso20062_track *track);
void mc_iso20062_end_pair(mc_iso20062_checks *checks);
void mc_iso20062_check_rewrites(mc_iso20062_checks *checks, const mc_iso20062_track *track);

/* distance_checks.c: annex J. `count` is the track's, and the state still has the one before. */
void mc_iso20062_check_distance(mc_iso20062_checks *checks, const mc_iso20062_track *track,
                                unsigned count);
unsigned mc_iso20062_distance_limit(const mc_iso20062_checks *checks, const char *name);

/* The Tape counts from a recent track up to the latest. */
mc_iso20062_span mc_iso20062_counts_since(const mc_iso20062_checks *checks, uint32_t pass);

/* claim_checks.c: the LBA in data tracks. Its findings are settled at each gap, and with an
 * undefined one at the end of the file. */
void mc_iso20062_note_claim(mc_iso20062_checks *checks, uint32_t pass, uint32_t lba);
void mc_iso20062_check_claims(mc_iso20062_checks *checks, const mc_iso20062_segment_report *report);
void mc_iso20062_settle_claims(mc_iso20062_checks *checks, mc_iso20062_type gap);
void mc_iso20062_check_gap_lba(mc_iso20062_checks *checks, const mc_iso20062_area *gap);

/* spm_checks.c: the type, LBA and GSA of an SPM. */
void mc_iso20062_note_gsa(mc_iso20062_checks *checks, uint32_t gsa); /* of a data track */
void mc_iso20062_follow_gsa(mc_iso20062_checks *checks, const mc_iso20062_track *track);
void mc_iso20062_check_spm(mc_iso20062_checks *checks, const mc_iso20062_area *area);
void mc_iso20062_check_beside_spm(mc_iso20062_checks *checks,
                                  const mc_iso20062_segment_report *report);
void mc_iso20062_end_splices(mc_iso20062_checks *checks);

/* overhead_checks.c: 11.2.1 to 11.2.5. */
void mc_iso20062_check_overhead(mc_iso20062_checks *checks,
                                const mc_iso20062_segment_report *report);
void mc_iso20062_check_stream(mc_iso20062_checks *checks, const mc_iso20062_stream_report *report);

/* lba_checks.c: the numbering of blocks. `lba` is what the SPM after the last segment gives. */
void mc_iso20062_check_lba(mc_iso20062_checks *checks, const mc_iso20062_segment_report *report,
                           const char *where);
void mc_iso20062_distrust_lba(mc_iso20062_checks *checks);
void mc_iso20062_note_next_lba(mc_iso20062_checks *checks, uint32_t lba);
void mc_iso20062_end_lbas(mc_iso20062_checks *checks);

/* The LBA after the last block, and the highest that marks and SPMs since then allow in its place.
 * Each is 0 where there is no block, or its LBA is in doubt. */
uint32_t mc_iso20062_next_lba(const mc_iso20062_checks *checks);
uint32_t mc_iso20062_highest_next_lba(const mc_iso20062_checks *checks);

/* segment_checks.c: 11.2.6 and 11.2.7, and how a segment is closed. */
void mc_iso20062_check_segment(mc_iso20062_checks *checks,
                               const mc_iso20062_segment_report *report);
void mc_iso20062_check_lost(mc_iso20062_checks *checks, uint32_t pass, bool unrecorded);

/* ecc_checks.c: 11.2.6.1 to 11.2.6.4. */
void mc_iso20062_check_segment_ecc(mc_iso20062_checks *checks,
                                   const mc_iso20062_segment_report *report);

/* gap_checks.c: 12.3. */
void mc_iso20062_check_gap(mc_iso20062_checks *checks, const mc_iso20062_area *area);
void mc_iso20062_check_after_splice(mc_iso20062_checks *checks,
                                    const mc_iso20062_segment_report *report);

/* Holds an area's length against a rule's `min` and `max`. What may be unread, or beyond an end of
 * an excerpt, counts in its favour. */
void mc_iso20062_check_length(const mc_iso20062_checks *checks, mc_check *check,
                              const mc_iso20062_area *area);

/* partition_checks.c: the start of a partition and the order of its elements. `bod` is NULL for a
 * partition that has no BOD area. */
void mc_iso20062_open_partition(mc_iso20062_checks *checks, const mc_iso20062_area *bod);
void mc_iso20062_tape_element(mc_iso20062_checks *checks, mc_iso20062_element element,
                              uint32_t pass);
const char *mc_iso20062_element_name(mc_iso20062_element element);
unsigned mc_iso20062_max_partitions(const mc_iso20062_checks *checks); /* of user data */

/* The lowest Tape count at which the BOD area of this user partition may have begun. */
unsigned mc_iso20062_earliest_bod(const mc_iso20062_checks *checks);

/* tape_checks.c: the rest of clause 15. It drives partition_checks.c and copy_checks.c. */
void mc_iso20062_tape_area(mc_iso20062_checks *checks, const mc_iso20062_area *area);
void mc_iso20062_tape_segment(mc_iso20062_checks *checks, const mc_iso20062_segment_report *report);
void mc_iso20062_end_tape(mc_iso20062_checks *checks, bool complete);

/* tape_counts.c: table J.1. Extremes are over all the types that this tape may be. */
void mc_iso20062_begin_tape(mc_iso20062_checks *checks);
unsigned mc_iso20062_fixed_count(const mc_iso20062_checks *checks, const char *name, unsigned type);
unsigned mc_iso20062_earliest_start(const mc_iso20062_checks *checks,
                                    bool system); /* else of partition 0 */
unsigned mc_iso20062_greatest_count(const mc_iso20062_checks *checks);
unsigned mc_iso20062_greatest_fixed(const mc_iso20062_checks *checks, const char *name);

/* The user data that so many counts hold; `tracks` names a limit on the tracks in a count. */
unsigned mc_iso20062_megabytes_in(const mc_iso20062_checks *checks, unsigned counts,
                                  const char *tracks);

/* A bit for each of those types whose system partition starts at `count`. */
unsigned mc_iso20062_types_starting_at(const mc_iso20062_checks *checks, unsigned count);

/* copy_checks.c: 15.3 and 15.5. */
void mc_iso20062_check_system_block(mc_iso20062_checks *checks,
                                    const mc_iso20062_system_block *block);
void mc_iso20062_end_copies(mc_iso20062_checks *checks);

/* thr_tdr_checks.c: tables 4 and 5. */
void mc_iso20062_check_thr(mc_iso20062_checks *checks, const mc_iso20062_system_record *record,
                           const char *where);
void mc_iso20062_check_tdr(mc_iso20062_checks *checks, const mc_iso20062_system_record *record,
                           const char *where);
void mc_iso20062_end_records(mc_iso20062_checks *checks);

/* directory_checks.c: what a TDR says of the partitions. */
void mc_iso20062_check_directory(mc_iso20062_checks *checks, const mc_iso20062_tdr *tdr,
                                 unsigned partitions, const char *where);

#endif
