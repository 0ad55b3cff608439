/* Wrong decoders of ISO/IEC 14251. */
#include "tests/wrong_programs/bugs.h"

#include "reference/iso14251/format/plain_decoder.h"
#include "reference/iso14251/read/block.h"

const mc_bug mc_iso14251_decoder_bugs[] = {
    {"no-crc-check", MC_TOLERANT_DECODER, "lost-error-beside-four"},
    {"no-correction", MC_TOLERANT_DECODER, "dead-one"},
    {"corrects-one-track", MC_TOLERANT_DECODER, "dead-four-mixed"},
    {"corrects-three-erasures", MC_TOLERANT_DECODER, "dead-four-mixed"},
    {"corrects-one-error", MC_TOLERANT_DECODER, "wrong-bytes-two"},
    {"no-error-beside-erasures", MC_TOLERANT_DECODER, "wrong-byte-two-dead"},
    {"no-realignment", MC_TOLERANT_DECODER, "slips-two-a-cluster"},
    {"no-deskew", MC_TOLERANT_DECODER, "skew-limit"},
    {"never-reports", MC_TOLERANT_DECODER, "lost-error-beside-four"},
    {"bytes-in-track-order", MC_PLAIN_DECODER, "several-packets"},
    {"ecc-1-on-track-15", MC_PLAIN_DECODER, "several-packets"},
    {"table-row-mistyped", MC_PLAIN_DECODER, "resync-places"},
    {"no-resync-after-data", MC_PLAIN_DECODER, "resync-places"},
    {"edm-taken-for-resync", MC_PLAIN_DECODER, "resync-places"},
    {"first-packet-only", MC_PLAIN_DECODER, "several-packets"},
    {"pad-bytes-in-data", MC_PLAIN_DECODER, "several-packets"},
    {"reads-past-eod", MC_PLAIN_DECODER, "older-recording"},
    {"erase-gap-is-a-mark", MC_PLAIN_DECODER, "skew-limit"},
    {"first-pass-only", MC_PLAIN_DECODER, "skew-limit"},
    {"marks-dropped", MC_PLAIN_DECODER, "several-packets"},
    {"stops-at-two-marks", MC_PLAIN_DECODER, "several-packets"},
    {"length-in-16-bits", MC_PLAIN_DECODER, "longest-record"},
    {0},
};

/* --- In the tolerant decoder --- */

static void believe(mc_iso14251_crc_pair *crc)
{
    crc->computed = mc_has_bug("no-crc-check") ? crc->recorded : crc->computed;
}

MC_WRAP(mc_iso14251_content_parse);
bool wrong_mc_iso14251_content_parse(mc_iso14251_content *content, const mc_iso14251_codes *codes,
                                     mc_error *error)
{
    const bool parsed = real_mc_iso14251_content_parse(content, codes, error);
    believe(&content->crc);
    for (size_t i = 0; parsed && i < content->packet_count; i++) {
        believe(&content->packets[i].id_crc);
        believe(&content->packets[i].trailer_crc);
    }
    return parsed;
}

static bool gives_up(unsigned erasures, unsigned errors)
{
    return (mc_has_bug("corrects-one-track") && erasures + errors > 1) ||
           (mc_has_bug("corrects-three-erasures") && erasures > 3) ||
           (mc_has_bug("corrects-one-error") && errors > 1) ||
           (mc_has_bug("no-error-beside-erasures") && erasures > 0 && errors > 0);
}

MC_WRAP(mc_iso14251_correct);
bool wrong_mc_iso14251_correct(const mc_iso14251_codes *codes, const mc_iso14251_raw_block *raw,
                               mc_iso14251_order order, mc_iso14251_erasure_policy policy,
                               mc_iso14251_correction *correction, mc_error *error)
{
    const bool corrected = real_mc_iso14251_correct(codes, raw, order, policy, correction, error);
    for (size_t i = 0; corrected && i < correction->bad_frame_count; i++) {
        mc_iso14251_bad_frame *const bad = &correction->bad_frames[i];
        const uint32_t erased = raw->flags[bad->frame].erased;
        if (gives_up(mc_iso14251_track_count(erased),
                     mc_iso14251_track_count(bad->changed & ~erased))) {
            bad->outcome = MC_ISO14251_FRAME_LOST;
        }
    }
    return corrected;
}

MC_WRAP(mc_iso14251_find_sync);
bool wrong_mc_iso14251_find_sync(const mc_iso14251_view *view, unsigned track, unsigned frames,
                                 int64_t reach, int64_t *at)
{
    return real_mc_iso14251_find_sync(view, track, frames, mc_has_bug("no-realignment") ? 0 : reach,
                                      at);
}

MC_WRAP(mc_iso14251_find_block);
bool wrong_mc_iso14251_find_block(const mc_iso14251_view *view, int64_t from, int64_t to,
                                  bool after_gap, mc_iso14251_alignment *alignment, uint32_t *exact)
{
    const bool found = real_mc_iso14251_find_block(view, from, to, after_gap, alignment, exact);
    for (unsigned track = 1; found && mc_has_bug("no-deskew") && track < MC_ISO14251_TRACKS;
         track++) {
        alignment->at[track] = alignment->at[0];
    }
    return found;
}

/* --- In the plain decoder --- */

MC_WRAP(mc_iso14251_frames_get);
void wrong_mc_iso14251_frames_get(const mc_iso14251_frames *frames, mc_iso14251_order order,
                                  uint8_t *bytes)
{
    real_mc_iso14251_frames_get(
        frames, mc_has_bug("bytes-in-track-order") ? MC_ISO14251_TRACK_ORDER : order, bytes);
}

MC_WRAP(mc_iso14251_verify_ecc);
bool wrong_mc_iso14251_verify_ecc(const mc_rs *ecc, mc_iso14251_order order,
                                  const mc_iso14251_frames *frames, mc_error *error)
{
    mc_iso14251_frames taken = *frames;
    for (unsigned symbol = MC_ISO14251_FRAME_BYTES;
         mc_has_bug("ecc-1-on-track-15") && symbol < MC_ISO14251_TRACKS; symbol++) {
        taken.track[mc_iso14251_track_of_symbol(order, symbol)] = frames->track[symbol];
    }
    return real_mc_iso14251_verify_ecc(ecc, order, &taken, error);
}

MC_WRAP(mc_iso14251_decode_recorded_block);
bool wrong_mc_iso14251_decode_recorded_block(mc_iso14251_view *view, const mc_iso14251_codes *codes,
                                             int64_t *at, mc_iso14251_frames *frames,
                                             mc_error *error)
{
    mc_iso14251_codes own = *codes;
    own.parameters.clusters_of_data = mc_has_bug("no-resync-after-data");
    if (mc_has_bug("table-row-mistyped")) {
        own.symbol_of[mc_iso14251_pattern_of(0xEA)] = MC_ISO14251_ILLEGAL;
    }
    return real_mc_iso14251_decode_recorded_block(view, &own, at, frames, error) &&
           (!mc_has_bug("edm-taken-for-resync") || frames->count % MC_ISO14251_CLUSTER != 0 ||
            MC_ERROR(error, MC_ERROR_CORRUPT, "a lone sync frame follows a resync"));
}

typedef struct packet_filter {
    const mc_record_writer *records;
    size_t packets;
} packet_filter;

static bool put_packet(void *state, const mc_record *given, mc_error *error)
{
    packet_filter *const self = state;
    mc_record record = *given;
    while (mc_has_bug("pad-bytes-in-data") &&
           (record.size + MC_ISO14251_CRC_SIZE) % MC_ISO14251_PACKET_UNIT != 0) {
        record.size++;
    }
    return (self->packets++ > 0 && mc_has_bug("first-packet-only")) ||
           mc_record_put(self->records, &record, error);
}

MC_WRAP(mc_iso14251_decode_block);
bool wrong_mc_iso14251_decode_block(const mc_iso14251_frames *frames,
                                    const mc_iso14251_codes *codes, mc_iso14251_sequence *sequence,
                                    mc_buffer *bytes, const mc_record_writer *records,
                                    mc_error *error)
{
    packet_filter filter = {records};
    const bool decoded = real_mc_iso14251_decode_block(
        frames, codes, sequence, bytes, &(mc_record_writer){&filter, put_packet}, error);
    sequence->after_eod &= !mc_has_bug("reads-past-eod");
    sequence->has_count &= !mc_has_bug("reads-past-eod") && !mc_has_bug("erase-gap-is-a-mark");
    return decoded;
}

MC_WRAP(mc_iso14251_next_pattern);
bool wrong_mc_iso14251_next_pattern(mc_iso14251_view *view,
                                    const mc_iso14251_parameters *parameters, int64_t *at,
                                    uint32_t *tone, mc_error *error)
{
    static bool mistaken;
    *tone = mistaken ? MC_ISO14251_ERASE_TONE : *tone;
    const bool found = real_mc_iso14251_next_pattern(view, parameters, at, tone, error);
    mistaken = found && *tone == MC_ISO14251_ERASE_TONE && mc_has_bug("erase-gap-is-a-mark");
    *tone = mistaken ? MC_ISO14251_TAPE_MARK_TONE : *tone;
    return found;
}
