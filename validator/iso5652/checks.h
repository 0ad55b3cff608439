/* ISO 5652: what the checks of a recording share. */
#ifndef MC_VALIDATOR_ISO5652_CHECKS_H
#define MC_VALIDATOR_ISO5652_CHECKS_H

#include "reference/iso5652/capture/signal_reader.h"
#include "reference/iso5652/read/area.h"
#include "validator/checker.h"

#include <inttypes.h>

/* The rules that are judged here, in the order of their clauses. */
#define MC_ISO5652_RULES(X)                                                                        \
    X(METHOD, "5.1:method")                                                                        \
    X(DENSITY, "5.2:density")                                                                      \
    X(LONG_TERM, "5.3.1:long-term")                                                                \
    X(SHORT_TERM, "5.3.2:short-term")                                                              \
    X(SKEW, "5.5:skew")                                                                            \
    X(MIN_AMPLITUDE, "5.6.3:least-amplitude")                                                      \
    X(TRACK_7, "7.1:track-7")                                                                      \
    X(ALLOCATION, "7.2:allocation")                                                                \
    X(PARITY, "7.2:parity")                                                                        \
    X(DATA_GROUP, "8.1:data-group")                                                                \
    X(PADDING, "8.2:padding")                                                                      \
    X(POSITION_1, "8.3:position-1")                                                                \
    X(CRC_COPIES, "8.3:crc-copies")                                                                \
    X(ECC, "8.4.1:ecc")                                                                            \
    X(AUXILIARY_CRC, "8.4.2:auxiliary-crc")                                                        \
    X(CRC, "8.4.3:crc")                                                                            \
    X(RESIDUAL, "8.4.4:residual")                                                                  \
    X(CODE, "9:code")                                                                              \
    X(TERM_1, "10.1:term-1")                                                                       \
    X(TERM_2, "10.1:term-2")                                                                       \
    X(ERASE_STATE, "10.1:erase-state")                                                             \
    X(SEC_1, "10.2:sec-1")                                                                         \
    X(SEC_2, "10.2:sec-2")                                                                         \
    X(SYNC, "10.3:sync")                                                                           \
    X(MARK_1, "10.4:mark-1")                                                                       \
    X(MARK_2, "10.5:mark-2")                                                                       \
    X(END_MARK, "10.6:end-mark")                                                                   \
    X(BLOCK_LENGTH, "11.1:length")                                                                 \
    X(PREAMBLE, "11.2.1:preamble")                                                                 \
    X(HAS_MARK_1, "11.2.2:mark-1")                                                                 \
    X(RESYNC, "11.2.3:resync")                                                                     \
    X(RESYNC_INTERVAL, "11.2.4:resync-interval")                                                   \
    X(HAS_END_MARK, "11.2.4:end-mark")                                                             \
    X(LAST_GROUPS, "11.2.5:last-groups")                                                           \
    X(HAS_MARK_2, "11.2.6:mark-2")                                                                 \
    X(POSTAMBLE, "11.2.7:postamble")                                                               \
    X(GAP, "11.3:gap")                                                                             \
    X(GAP_ERASED, "11.3:erased")                                                                   \
    X(ID_PATTERN, "12.1:pattern")                                                                  \
    X(ID_DENSITY, "12.1:density")                                                                  \
    X(ID_START, "12.1:start")                                                                      \
    X(ID_END, "12.1:end")                                                                          \
    X(G1, "12.2:gap")                                                                              \
    X(G1_ERASED, "12.2:erased")                                                                    \
    X(ARA_AREA, "12.3:area")                                                                       \
    X(LEVEL_PATTERN, "12.3.1:pattern")                                                             \
    X(LEVEL_START, "12.3.1:start")                                                                 \
    X(LEVEL_END, "12.3.1:end")                                                                     \
    X(LEVEL_LENGTH, "12.3.1:length")                                                               \
    X(ARA_ID_PATTERN, "12.3.2:pattern")                                                            \
    X(ARA_ID_LENGTH, "12.3.2:length")                                                              \
    X(ARA_ID_ERROR_FREE, "12.3.2:error-free")                                                      \
    X(G2, "12.4:gap")                                                                              \
    X(G2_ERASED, "12.4:erased")                                                                    \
    X(MARK_PATTERN, "12.5:pattern")                                                                \
    X(MARK_TRANSITIONS, "12.5:transitions")                                                        \
    X(MARK_SEPARATION, "12.5:separation")                                                          \
    X(ERROR_TRACKS, "13.1:error-tracks")

#define MC_ISO5652_RULE_NAME(name, id) MC_ISO5652_RULE_##name,
typedef enum mc_iso5652_rule {
    MC_ISO5652_RULES(MC_ISO5652_RULE_NAME) MC_ISO5652_RULE_COUNT
} mc_iso5652_rule;

enum { MC_ISO5652_PLACE_SIZE = 64, MC_ISO5652_MAX_SILENCES = 16 };

/* A burst that lacks some tracks. Whether the burst or a dead track is to blame shows only in
 * the blocks round it. */
typedef struct mc_iso5652_silence {
    mc_iso5652_rule rule;
    unsigned tracks;
    char where[MC_ISO5652_PLACE_SIZE];
} mc_iso5652_silence;

/* What has been met since the last area that belongs on the tape. */
typedef struct mc_iso5652_gap_noise {
    uint64_t transitions;
    unsigned tracks;
    int64_t first_nm;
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

typedef struct mc_iso5652_checks {
    mc_judge *judge;
    mc_check *rule[MC_ISO5652_RULE_COUNT];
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
    bool told_foreign;

    mc_iso5652_area id_burst, ara_level, ara_id;
    bool lead_in_judged;

    unsigned silent_tracks; /* in the last block */
    mc_iso5652_silence silences[MC_ISO5652_MAX_SILENCES];
    size_t silence_count;

    double recorded_nm, recorded_rows;
    uint32_t shortest_row_pm, longest_row_pm;

    uint64_t corrected_blocks, corrected_groups, corrected_groups_in[MC_ISO5652_TRACKS];
} mc_iso5652_checks;

#define MC_ISO5652_CHECK(checks, name) ((checks)->rule[MC_ISO5652_RULE_##name])
#define MC_ISO5652_BLOCK_WHERE(checks) MC_TEXT("block %" PRIu64, (checks)->blocks)

/* --- common.c --- */

void mc_iso5652_checks_init(mc_iso5652_checks *checks, mc_judge *judge);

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

/* Fails for what cells show, and only warns where a capture's own noise could be the cause. */
void mc_iso5652_fail_or_doubt(bool certain, mc_check *check, const char *where, const char *found,
                              const char *required);

/* Says of each rule from `first` to `last` why it was not assessed. */
void mc_iso5652_unassessed(mc_iso5652_checks *checks, mc_iso5652_rule first, mc_iso5652_rule last,
                           const char *reason);

/* Puts off a finding on missing tracks until mc_iso5652_settle_silences(), which is told the tracks
 * that are silent in the next block. */
void mc_iso5652_note_silence(mc_iso5652_checks *checks, mc_iso5652_rule rule, unsigned tracks,
                             const char *where);
void mc_iso5652_settle_silences(mc_iso5652_checks *checks, unsigned silent_tracks);

/* `count` cells as ONEs and ZEROs, in fives. Returns `text`. */
const char *mc_iso5652_cells_text(uint64_t cells, unsigned count, char text[MC_TEXT_SIZE]);
#define MC_ISO5652_CELLS_TEXT(cells, count)                                                        \
    mc_iso5652_cells_text(cells, count, (char[MC_TEXT_SIZE]){0})

/* The place of a group, which counts from 0. Returns `text`. */
const char *mc_iso5652_group_where(const mc_iso5652_checks *checks, const mc_iso5652_block *block,
                                   size_t index, char text[MC_TEXT_SIZE]);
#define MC_ISO5652_GROUP_WHERE(checks, block, index)                                               \
    mc_iso5652_group_where(checks, block, index, (char[MC_TEXT_SIZE]){0})

/* --- The clauses --- */

/* records.c: 7.1 and 11.1 */
void mc_iso5652_check_record(mc_judge *judge, mc_iso5652_record_checks *checks,
                             const mc_record *record, bool size_is_known);
extern const mc_record_checks mc_iso5652_image_checks;

/* damage.c: 13.1, or whatever else has made a block unreadable */
void mc_iso5652_check_damage(mc_iso5652_checks *checks, const mc_iso5652_area *area);
void mc_iso5652_end_damage(mc_iso5652_checks *checks);

/* contents.c: 7.2, 8 and 9, of a block whose groups are known. True if the writer did no wrong. */
bool mc_iso5652_check_characters(const mc_iso5652_checks *checks, const mc_iso5652_block *block);

/* structure.c: 10 and 11.2, of a block whose groups are known. */
void mc_iso5652_check_control_subgroups(mc_iso5652_checks *checks, const mc_iso5652_area *area,
                                        bool contents_right);

/* gaps.c: 11.3, the erasure of G1 and G2, and other recording methods (5.1) */
void mc_iso5652_note_gap_noise(mc_iso5652_checks *checks, const mc_iso5652_area *area);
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
