/* The tolerant ISO 4057 decoder. It reads cells or a capture one track after another, and reports
 * each gap, block and record to an observer. To learn the format, read format/ first.
 *
 *     transition_reader   the input to the positions of its transitions
 *     burst_splitter      a track to bursts, one for each block or spurious event     8.10
 *     block_reader        a burst to a block, through these two:
 *       demodulator         transitions to bits, with a PLL                           7.1
 *       framer              bits to preamble, body and postamble                      8.11
 *     decoder             joins the stages, and describes the gaps                    8.10
 *
 * These stages of diagnose/ follow the framer, in this order:
 *
 *     amble_search          where is the body, if an amble is wrong?
 *     demodulation_search   is an ill-formed block inverted, backward or coarsely sampled?
 *     mark_search           is it a damaged control block?
 *     block_classifier      is the burst a block, part of one, spurious, or another format?
 *     capture_quality       can the capture's noise or sample rate explain the departures?
 *     remnants              what is left of lost blocks, and how many were they?
 *     crc_vote              which convention do the CRCs follow, and which records are good?
 *     foreign_format        why did the input give no block?
 *
 * The checks call structure_departures, which says what damage could explain a wrong amble.
 *
 * The format has no error-correcting code, so no bit of data is ever changed. A capture need not
 * tell the tape's speed, so the stages measure lengths in bits. No real recording has been read:
 * a threshold is derived from the standard or was chosen on generated recordings, as each says. */
#ifndef MC_ISO4057_READ_DECODER_H
#define MC_ISO4057_READ_DECODER_H

#include "reference/iso4057/diagnose/crc_vote.h"
#include "reference/iso4057/diagnose/foreign_format.h"
#include "reference/iso4057/read/gap.h"

/* Each block comes after the gap before it, and a last gap ends every track that has blocks.
 * Records come in order too, but may lag behind. `begin`, `gap` and `block` may be NULL. */
typedef struct mc_iso4057_observer {
    void *state;
    void (*begin)(void *state, const mc_iso4057_source *source);
    void (*gap)(void *state, const mc_iso4057_gap *gap);
    void (*block)(void *state, const mc_iso4057_block *block);
    bool (*record)(void *state, const mc_iso4057_decoded_record *decoded, mc_error *error);
} mc_iso4057_observer;

/* Every loss is told to the input's context or handed on as a bad record, so that `decode` and
 * `validate` agree.
 *
 * On an error, all that could be read has been reported. Unless the input is an excerpt, a capture
 * that ends inside a block is an MC_ERROR_CUT. */
bool mc_iso4057_decode(mc_input *input, const mc_iso4057_observer *observer,
                       mc_iso4057_totals *totals, mc_error *error);

/* Such as "track 2 block 17". */
const char *mc_iso4057_where(uint32_t track, uint64_t number, char *text, size_t size);
#define MC_ISO4057_WHERE(track, number) mc_iso4057_where(track, number, (char[64]){0}, 64)

/* Such as "after track 2 block 17". */
const char *mc_iso4057_gap_where(const mc_iso4057_gap *gap, char *text, size_t size);
#define MC_ISO4057_GAP_WHERE(gap) mc_iso4057_gap_where(gap, (char[96]){0}, 96)

#endif
