/* What the checks of ISO 7065/2 share.
 *
 * What lies along a track (marks, gaps, timing) is judged as each is read. What depends on other
 * tracks (counts, sizes, addresses, cylinders) is judged from the whole disk at the end. */
#ifndef MC_ISO7065_CHECKS_H
#define MC_ISO7065_CHECKS_H

#include "reference/floppy/diagnose/comparison.h"
#include "reference/floppy/diagnose/expected_sectors.h"
#include "reference/floppy/read/distances.h"
#include "reference/iso7065/format/constants.h"
#include "validator/engine/attribution.h"

#include <math.h>

/* What the checks along a track leave for those at the end. */
typedef struct mc_iso7065_notes {
    bool faulty;        /* it broke a rule, or damage hides whether it does */
    bool obscured;      /* damage lies where a sector that it lacks would be */
    bool foreign;       /* its mode, density or sectors are of another format */
    bool coded;         /* it is not blank, yet no track so far has an identifier */
    double density;     /* as mc_floppy_density() */
    unsigned size_code; /* of most of its blocks; on a bad cylinder by its pitch, or else 0 */

    /* By how many bytes the index gap as a whole is too long, and whether a splice shows that the
     * capturing drive has the index elsewhere than the formatting drive had. */
    bool index_measured, pulse_moved;
    bool index_exact; /* whole gap bytes reach back to the index, as no stray pulse would have it */
    double index_excess;
} mc_iso7065_notes;

typedef struct mc_iso7065_checks {
    mc_judge *judge;
    const mc_floppy_disk *disk;
    bool formatted; /* judge by clauses 5 and 6 alone, without the allowances of clause 7 */
    bool partial;   /* tracks that the input lacks are not held against the disk */
    mc_iso7065_notes all_notes[MC_ISO7065_CYLINDERS][MC_SIDES];
    unsigned tracks_read;
    uint8_t stumbles[MC_TRACK_MAX_SECTORS]; /* tracks whose speed went wrong at each sector */

    /* The track in hand. */
    unsigned cylinder, side;
    bool first; /* it is 00, side 0 */
    const mc_floppy_track *track;
    mc_iso7065_notes *notes;
} mc_iso7065_checks;

void mc_iso7065_select_track(mc_iso7065_checks *checks, unsigned cylinder, unsigned side);

/* Of a rule for track 00, side 0 and its like for all other tracks, the one that binds the track in
 * hand. */
static inline mc_check *mc_iso7065_track_check(const mc_iso7065_checks *checks,
                                               const char *first_track_id,
                                               const char *other_tracks_id)
{
    return mc_check_of(checks->judge, checks->first ? first_track_id : other_tracks_id);
}

/* 4.4.1: the bytes in a turn at the nominal density. */
unsigned mc_iso7065_turn_bytes(mc_judge *judge, mc_modulation modulation);

/* 4.8: the sectors of a track with this size code, which must be one of the standard's. */
unsigned mc_iso7065_sectors_of(const mc_iso7065_checks *checks, unsigned size_code);

/* The same for every size that is allowed outside cylinder 00, as a list for a finding. */
const char *mc_iso7065_sector_counts(const mc_iso7065_checks *checks, char *text, size_t size);
#define MC_ISO7065_SECTOR_COUNTS(checks) mc_iso7065_sector_counts(checks, (char[32]){0}, 32)

/* A limit with a name such as bytes-256. */
double mc_iso7065_sized_limit(mc_check *check, const char *name, unsigned size_code);

/* The sector with this index in the list of the track in hand, or with SIZE_MAX the track. */
const char *mc_iso7065_where(const mc_iso7065_checks *checks, size_t sector, char *text,
                             size_t size);
#define MC_ISO7065_WHERE(checks, sector) mc_iso7065_where(checks, sector, (char[64]){0}, 64)

/* mc_miss() and mc_fail(), with a note if the track in hand is at fault. */
void mc_iso7065_miss(mc_iso7065_checks *checks, mc_check *check, bool certain, size_t sector,
                     const char *found, const char *required);
void mc_iso7065_fail(mc_iso7065_checks *checks, mc_check *check, size_t sector, const char *found,
                     const char *required);

#define MC_ISO7065_EXPECT(checks, check, met, sector, found, required)                             \
    ((met) ? mc_pass(check) : mc_iso7065_fail(checks, check, sector, found, required))

/* Whether the track is meant as one of a bad cylinder, rightly marked or not. */
bool mc_iso7065_looks_bad(const mc_floppy_track *track);

/* --- One thing, seen in several turns. A drive can misread a right recording but hardly the
 * reverse, so the mildest read counts. --- */

typedef enum mc_iso7065_grade {
    MC_ISO7065_UNSEEN,
    MC_ISO7065_BROKEN,
    MC_ISO7065_DOUBTED,
    MC_ISO7065_UNRESOLVED, /* a length that splices leave open by a byte or two */
    MC_ISO7065_EXCUSED,    /* not as formatted, which clause 7 allows */
    MC_ISO7065_MET
} mc_iso7065_grade;

/* Only `grade` needs a start, as MC_ISO7065_UNSEEN. */
typedef struct mc_iso7065_outcome {
    mc_iso7065_grade grade;
    mc_departure departure; /* of a miss; its cause is MC_CAUSE_NONE if no damage explains it */
    char found[160], required[80];
} mc_iso7065_outcome;

void mc_iso7065_note_miss(mc_iso7065_outcome *outcome, mc_iso7065_grade grade, const char *found,
                          const char *required);

/* The same for a miss that damage may explain, which is then for the engine to decide. */
void mc_iso7065_note_departure(mc_iso7065_outcome *outcome, mc_departure departure,
                               const char *found, const char *required);

/* The texts are made only on a miss. `rank` is read twice. */
#define MC_ISO7065_NOTE(outcome, rank, found, required)                                            \
    ((rank) == MC_ISO7065_MET ? (void)((outcome)->grade = MC_ISO7065_MET)                          \
                              : mc_iso7065_note_miss(outcome, rank, found, required))

static inline mc_iso7065_grade mc_iso7065_met(bool met)
{
    return met ? MC_ISO7065_MET : MC_ISO7065_BROKEN;
}

void mc_iso7065_report(mc_iso7065_checks *checks, mc_check *check, size_t sector,
                       const mc_iso7065_outcome *outcome);

/* --- Along a track --- */

/* Whether a gap that is too long by so many bytes may be the room of a missing sector, which has
 * its own finding. */
static inline bool mc_iso7065_holds_a_sector(double excess)
{
    return excess > mc_size_of_code(0);
}

/* Whether the track in hand, which must not be foreign, has fewer sectors than their size asks. */
bool mc_iso7065_lacks_sectors(const mc_iso7065_checks *checks);

/* Whether some identifier or block of the track in hand is missing or does not verify. */
bool mc_iso7065_has_unread_fields(const mc_iso7065_checks *checks);
#define MC_ISO7065_UNREAD_FIELDS                                                                   \
    "some fields could not be read, perhaps because they break this rule"

/* Says of a rule on marks that a track of bytes shows only a part of it. */
void mc_iso7065_note_unclocked(const mc_floppy_decoded_track *decoded, mc_check *rule);

/* Holds the windows that end with the byte at `last` against the mark of `rule`, with `zeros`. */
mc_floppy_comparison mc_iso7065_compare_mark(mc_check *rule, const mc_floppy_windows *windows,
                                             size_t last, unsigned zeros, bool deleted);

/* Holds the `bytes` that end at window `end` against the gap byte of `rule`. */
mc_floppy_comparison mc_iso7065_compare_gap(mc_check *rule, const mc_floppy_windows *windows,
                                            size_t end, size_t bytes);

/* Notes whether a field's mark is that of `rule`. It may have as few as `min_zeros`, and more than
 * it should unless `exact`. */
void mc_iso7065_note_mark(mc_iso7065_outcome *outcome, mc_check *rule,
                          const mc_floppy_windows *windows, const mc_floppy_field *field,
                          unsigned min_zeros, bool exact);

/* The bytes from the index to the zeros of a track's first identifier. Needs a cued capture. */
double mc_iso7065_index_gap(const mc_floppy_decoded_track *decoded,
                            const mc_floppy_sector_read *first, unsigned zeros);

/* Notes whether the track gap, which starts at window `from`, is as `rule` has it. */
void mc_iso7065_note_track_gap(mc_iso7065_outcome *outcome, mc_check *rule,
                               const mc_floppy_decoded_track *decoded,
                               const mc_floppy_sector_read *last, size_t from, unsigned size_code);

/* 4.4.1. Settles `notes->foreign`, and returns whether the density is near enough to nominal for
 * cells to be held against the nominal one. */
bool mc_iso7065_check_density(mc_iso7065_checks *checks, const mc_floppy_decoded_track *decoded);
void mc_iso7065_check_clocks(mc_iso7065_checks *checks, const mc_floppy_decoded_track *decoded);

/* Returns whether the track has write splices. */
bool mc_iso7065_check_pitch(mc_iso7065_checks *checks, const mc_floppy_decoded_track *decoded);
void mc_iso7065_check_index_gap(mc_iso7065_checks *checks, const mc_floppy_decoded_track *decoded);
void mc_iso7065_check_track_gap(mc_iso7065_checks *checks, const mc_floppy_decoded_track *decoded,
                                bool spliced);
void mc_iso7065_check_bad_track(mc_iso7065_checks *checks, const mc_floppy_decoded_track *decoded);

/* --- From the whole disk --- */

/* What the disk as a whole has settled on. Each is 0 where it has not. */
typedef struct mc_iso7065_disk_format {
    unsigned size_code, sectors;
    bool no_edc_verifies;
} mc_iso7065_disk_format;

mc_iso7065_disk_format mc_iso7065_find_disk_format(mc_iso7065_checks *checks);

/* The size code that the track in hand must have; above 255 where the disk has settled on none. */
unsigned mc_iso7065_right_code(const mc_iso7065_checks *checks,
                               const mc_iso7065_disk_format *disk_format);

/* Of the track in hand. `address` is its right cylinder address. */
void mc_iso7065_check_sectors(mc_iso7065_checks *checks, const mc_iso7065_disk_format *disk_format,
                              unsigned address);
void mc_iso7065_check_index_position(mc_iso7065_checks *checks);
void mc_iso7065_check_blocks(mc_iso7065_checks *checks, const mc_iso7065_disk_format *disk_format);
void mc_iso7065_check_cylinders(mc_iso7065_checks *checks,
                                const mc_iso7065_disk_format *disk_format);

/* The headline, the facts and the map. */
void mc_iso7065_describe(const mc_iso7065_checks *checks, const mc_floppy_survey *survey);

/* What is found and required of an EDC that is wrong, with the values where the file holds them. */
#define MC_ISO7065_WRONG_EDC(edc)                                                                  \
    ((edc).recorded == (edc).computed ? "a wrong EDC"                                              \
                                      : MC_TEXT("a wrong EDC, %04X", (edc).recorded))
#define MC_ISO7065_RIGHT_EDC(edc)                                                                  \
    ((edc).recorded == (edc).computed ? "a right one" : MC_TEXT("%04X", (edc).computed))

#endif
