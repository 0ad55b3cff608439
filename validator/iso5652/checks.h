/* ISO 5652: what the checks of a recording share. */
#ifndef MC_VALIDATOR_ISO5652_CHECKS_H
#define MC_VALIDATOR_ISO5652_CHECKS_H

#include "reference/iso5652/capture/signal_reader.h"
#include "reference/iso5652/read/texts.h"
#include "validator/checker.h"
#include "validator/engine/attribution.h"
#include "validator/engine/held.h"

#include <inttypes.h>

/* What has been met since the last area that belongs on the tape. */
typedef struct mc_iso5652_gap_noise {
    uint64_t transitions;
    unsigned tracks;
    int64_t first_nm, last_nm;
    bool recorded;    /* some of it is too dense for noise */
    uint64_t foreign; /* bursts */
    int64_t foreign_nm;
} mc_iso5652_gap_noise;

/* The checks of clauses 7.1 and 11.1, which an image of records can decide too. */
typedef struct mc_iso5652_record_checks {
    mc_check *length, *track_7;
    int64_t min_bytes, max_bytes;
    bool seven_bits;
    uint64_t blocks;
} mc_iso5652_record_checks;

/* Rules that every block needs are looked up once, each by the file that checks it. */

typedef struct mc_iso5652_character_rules {
    mc_check *parity, *data_group, *padding, *position_1, *crc_copies;
    mc_check *ecc, *auxiliary_crc, *crc, *residual, *code;
} mc_iso5652_character_rules;

/* Either end of a block: the preamble and MARK 1, or MARK 2 and the postamble. */
typedef struct mc_iso5652_amble_rules {
    const char *name, *mark_name;
    bool leads;
    uint8_t mark, second, terminator;
    size_t rows; /* without the MARK */
    mc_check *amble_rule, *has_mark_rule, *mark_rule, *second_rule, *terminator_rule;
} mc_iso5652_amble_rules;

typedef struct mc_iso5652_control_rules {
    mc_iso5652_amble_rules preamble, postamble;
    mc_check *sync, *resync, *resync_interval, *has_end_mark, *end_mark, *last_groups, *erase_state;
    size_t interval_groups;
} mc_iso5652_control_rules;

typedef struct mc_iso5652_checks {
    mc_judge *judge;
    mc_iso5652_character_rules characters;
    mc_iso5652_control_rules controls;
    mc_check *method, *skew, *gap, *gap_erased, *error_tracks;
    const mc_iso5652_capture *capture; /* NULL for a file of cells */
    bool from_datum;
    bool shows_amplitudes; /* a capture, with the reference amplitude given */
    const mc_record_writer *records;
    mc_iso5652_record_checks record_checks;

    uint64_t blocks, marks, resyncs, gaps;
    unsigned marks_in_a_row;
    mc_iso5652_area_kind last_kind; /* of the last area that belongs on the tape */
    int64_t last_end_nm;
    bool block_broke_off; /* and it is not yet known whether its rest follows */
    mc_iso5652_gap_noise gap_noise;
    uint64_t erased_gaps, noisy_gaps;        /* among the blocks */
    mc_iso5652_gap_noise g1_noise, g2_noise; /* which are judged once those are counted */
    bool told_foreign;

    mc_iso5652_area id_burst, ara_level, ara_id;
    bool lead_in_judged;

    unsigned silent_tracks;      /* in the last block */
    unsigned tracks_with_errors; /* in its control sub-groups */
    mc_held missing_tracks;      /* the tag is the set of tracks */
    mc_held missing_from_marks;
    unsigned mark_tracks; /* that are recorded in any tape mark */
    unsigned
        reversed_tracks; /* that the bursts since the last block have left at the wrong polarity */

    uint64_t added_xs[MC_ISO5652_TRACKS]; /* blocks of a capture whose X is wrongly ONE */

    double recorded_nm, recorded_rows;
    uint32_t shortest_row_pm, longest_row_pm;

    uint64_t corrected_blocks, corrected_groups, corrected_groups_in[MC_ISO5652_TRACKS];
} mc_iso5652_checks;

/* A block or tape mark, with the gap after it, is one occasion for damage. */
static inline uint64_t mc_iso5652_occasion(const mc_iso5652_checks *checks)
{
    return checks->blocks + checks->marks;
}

/* Chosen: transitions in erased tape that reach further than this are no burst of noise. */
enum { MC_ISO5652_MAX_NOISE_NM = 3000000 };

/* --- lengths.c --- */

static inline double mc_iso5652_mm(int64_t nm)
{
    return (double)nm / 1e6;
}

/* How far off a length may be. */
double mc_iso5652_uncertainty_mm(const mc_iso5652_checks *checks, int64_t length_nm);

/* False, with the reason given for `check`, where the input cannot show lengths. */
bool mc_iso5652_lengths_known(const mc_iso5652_checks *checks, mc_check *check);

/* Holds a length against the limits of `check`. False, with nothing said, where it misses them. */
bool mc_iso5652_length_passes(const mc_iso5652_checks *checks, mc_check *check, int64_t length_nm);
#define MC_ISO5652_MEASURE(checks, check, nm, where)                                               \
    (mc_iso5652_length_passes(checks, check, nm)                                                   \
         ? (void)0                                                                                 \
         : mc_measure_missed(check, mc_iso5652_mm(nm), mc_iso5652_uncertainty_mm(checks, nm),      \
                             where))

/* --- missing_tracks.c --- */

/* A burst lacks `tracks`. Only the blocks round it show whether the writer left them out or they
 * are dead, so the finding is held. */
void mc_iso5652_hold_missing_tracks(mc_iso5652_checks *checks, mc_check *check, unsigned tracks,
                                    const char *where);

/* Reports what is held, given the tracks that are silent in the next block. */
void mc_iso5652_release_missing_tracks(mc_iso5652_checks *checks, unsigned silent_tracks);
void mc_iso5652_end_missing_tracks(mc_iso5652_checks *checks);

/* --- Places --- */

#define MC_ISO5652_BLOCK_WHERE(checks) MC_TEXT("block %" PRIu64, (checks)->blocks)

/* Groups count from 0. */
#define MC_ISO5652_GROUP_WHERE(checks, block, index)                                               \
    MC_TEXT("block %" PRIu64 ", %s", (checks)->blocks, MC_ISO5652_GROUP_NAME(block, index))

/* --- The clauses --- */

/* records.c: 7.1 and 11.1 */
void mc_iso5652_check_record(mc_judge *judge, mc_iso5652_record_checks *checks,
                             const mc_record *record, bool size_is_known);
extern const mc_record_checks mc_iso5652_image_checks;

/* damage.c: 13.1, or whatever else has made a block unreadable */
#define MC_ISO5652_ERRORS_ALLOWED(checks)                                                          \
    MC_TEXT("errors in at most %g tracks from a MARK 1 to the next MARK 2",                        \
            mc_limit((checks)->error_tracks, "max"))
void mc_iso5652_check_damage(mc_iso5652_checks *checks, const mc_iso5652_area *area);
void mc_iso5652_end_damage(mc_iso5652_checks *checks);

/* characters.c: 7.2, 8 and 9, of a block whose groups are known. True if it has no fault. */
mc_iso5652_character_rules mc_iso5652_find_character_rules(mc_judge *judge);
bool mc_iso5652_check_characters(const mc_iso5652_checks *checks, const mc_iso5652_block *block);

/* group_errors.c: 9, of a block that was corrected */
void mc_iso5652_check_group_errors(const mc_iso5652_checks *checks, const mc_iso5652_block *block);

/* control_subgroups.c: 10 and 11.2, of a block whose groups are known. */
mc_iso5652_control_rules mc_iso5652_find_control_rules(mc_judge *judge);
void mc_iso5652_check_control_subgroups(mc_iso5652_checks *checks, const mc_iso5652_area *area,
                                        bool contents_right);

/* erase_state.c: 10.1. `right` says that the block has no other fault. */
void mc_iso5652_check_erase_state(mc_iso5652_checks *checks, const mc_iso5652_area *area,
                                  bool right);

/* gaps.c: 11.3, the erasure of G1 and G2, and other recording methods (5.1) */
void mc_iso5652_note_gap_noise(mc_iso5652_checks *checks, const mc_iso5652_area *area);
void mc_iso5652_note_strays(mc_iso5652_checks *checks, const mc_iso5652_strays *strays, int64_t nm);
void mc_iso5652_check_gap_before(mc_iso5652_checks *checks, const mc_iso5652_area *area);
void mc_iso5652_end_gaps(mc_iso5652_checks *checks);

/* lead_in.c: 12.1 to 12.4. `next` is the first block or mark, or NULL. */
void mc_iso5652_check_lead_in(mc_iso5652_checks *checks, const mc_iso5652_area *next);

/* marks.c: 12.5 */
void mc_iso5652_check_mark(mc_iso5652_checks *checks, const mc_iso5652_area *area);

/* spacing.c: 5.2, and 5.3 and 5.5 as far as cells show them */
void mc_iso5652_check_spacing(mc_iso5652_checks *checks, const mc_iso5652_area *area);
void mc_iso5652_end_spacing(mc_iso5652_checks *checks);

#endif
