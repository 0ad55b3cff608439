/* The checks of ISO 4057, clauses 7 and 8, and what they keep from block to block. */
#ifndef MC_VALIDATOR_ISO4057_CHECKS_H
#define MC_VALIDATOR_ISO4057_CHECKS_H

#include "reference/iso4057/format/constants.h"
#include "reference/iso4057/read/decoder.h"
#include "validator/checker.h"
#include "validator/engine/held.h"

#define MC_ISO4057_NEEDS_SPEED "a capture has times, not lengths: give --set speed-ips"
#define MC_ISO4057_HIDDEN "an earlier miss in the same block hides this"
#define MC_ISO4057_BLOCK_WHERE(block) MC_ISO4057_WHERE((block)->track, (block)->number)

enum { MC_ISO4057_AVERAGED = 4 }; /* bit spacings in the short-term average, 7.3.3 */

/* A quantity that is averaged over enough blocks in a row. What is left over at the end of a
 * track joins the last full pool. */
typedef struct mc_iso4057_pool {
    double sum, count;
    uint32_t track;
    uint64_t first_block, last_block;
} mc_iso4057_pool;

void mc_iso4057_pool_add(mc_iso4057_pool *pool, const mc_iso4057_block *block, double sum,
                         double count);
mc_iso4057_pool mc_iso4057_pool_join(const mc_iso4057_pool *earlier, const mc_iso4057_pool *later);
const char *mc_iso4057_pool_where(const mc_iso4057_pool *pool, char *text, size_t size);
#define MC_ISO4057_POOL_WHERE(pool) mc_iso4057_pool_where(pool, (char[96]){0}, 96)

/* A block whose `count` short-term averages wait for the long-term one. */
typedef struct mc_iso4057_timed_block {
    uint32_t track;
    uint64_t number;
    size_t count;
} mc_iso4057_timed_block;

typedef struct mc_iso4057_density {
    /* Bit spacings: those being gathered, the last full pool, and those of the whole input. */
    mc_iso4057_pool open, full, all;
    float *averages; /* one for each bit; 0 where it is not to be judged */
    size_t average_count, average_capacity;
    mc_iso4057_timed_block *blocks;
    size_t block_count, block_capacity;
} mc_iso4057_density;

typedef struct mc_iso4057_checks {
    mc_judge *judge;
    mc_error deferred_error;
    mc_iso4057_source source;
    double nominal_mm; /* the nominal bit spacing (7.3.2) */
    double reference; /* the Standard Reference Amplitude, where amplitudes can be judged; else 0 */

    int sign; /* of the first transition that the next block should have; 0 if unknown */
    bool track_1, other_tracks; /* have blocks */
    bool any_whole;             /* a whole block has been seen */
    uint32_t recorded_tracks;   /* bit n - 1 for a track n with a whole block */
    /* Long bursts with nothing of a block. Among blocks they are spurious transitions, and else
     * they are another format, so both findings are held until that is known. */
    mc_held as_spurious, as_foreign;
    /* Blocks that were lost to what may be one stray transition. Among enough sound blocks that is
     * damage, and 7.1 reports the loss. Among fewer, the departure's own rule fails and reports it.
     */
    mc_held stray_losses;
    uint64_t sound_blocks;
    mc_iso4057_density density;
    mc_iso4057_pool open_amplitude, full_amplitude; /* pooled as the spacings are */
    double open_transitions;                        /* at 126 ftpmm, since the open pool began */
} mc_iso4057_checks;

/* 7.1, 8.3, 8.4, 8.9 and 8.11, for a block of any form. */
void mc_iso4057_check_block(mc_iso4057_checks *checks, const mc_iso4057_block *block);
void mc_iso4057_end_blocks(mc_iso4057_checks *checks);

/* The same rules, for a whole block whose body was found. `expected_sign` is as `sign` was. */
void mc_iso4057_check_structure(mc_iso4057_checks *checks, const mc_iso4057_block *block,
                                int expected_sign);

/* 8.6.1, 8.8 and 8.12. */
void mc_iso4057_check_record(mc_iso4057_checks *checks, const mc_iso4057_decoded_record *decoded);
extern const mc_record_checks mc_iso4057_image_checks;

/* 8.1, 8.10 and 8.13. */
void mc_iso4057_check_gap(mc_iso4057_checks *checks, const mc_iso4057_gap *gap);

/* 7.3.3's rate and 7.4, for a capture's block with no violation. Clears those of the block's
 * short-term `averages` that a displaced transition has spoilt. */
void mc_iso4057_check_spacings(mc_iso4057_checks *checks, const mc_iso4057_block *block,
                               float *averages);

/* All of 7.3 and 7.4, for a whole block. */
void mc_iso4057_check_timing(mc_iso4057_checks *checks, const mc_iso4057_block *block);
void mc_iso4057_end_timing(mc_iso4057_checks *checks, bool last_track);
void mc_iso4057_density_free(mc_iso4057_density *density);

/* 7.5, for a whole block. */
void mc_iso4057_begin_amplitudes(mc_iso4057_checks *checks);
void mc_iso4057_check_amplitudes(mc_iso4057_checks *checks, const mc_iso4057_block *block);
void mc_iso4057_end_amplitudes(mc_iso4057_checks *checks);

/* The greatest swing that the capture can have missed, as a share of the reference. */
double mc_iso4057_threshold_percent(const mc_iso4057_checks *checks);

/* Whether the block's first violation is a loss of signal that 7.5.3 answers for. */
bool mc_iso4057_has_faded(mc_iso4057_checks *checks, const mc_iso4057_block *block);

#endif
