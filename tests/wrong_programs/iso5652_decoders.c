/* Wrong decoders of ISO 5652. */
#include "tests/wrong_programs/bugs.h"

#include "reference/iso5652/diagnose/block_status.h"
#include "reference/iso5652/format/plain_decoder.h"
#include "reference/iso5652/read/decoder.h"

const mc_bug mc_iso5652_decoder_bugs[] = {
    {"no-crc-check", MC_TOLERANT_DECODER, "only-crc-shows"},
    {"no-auxiliary-crc-check", MC_TOLERANT_DECODER, "only-auxiliary-crc-shows"},
    {"no-correction", MC_TOLERANT_DECODER, "flip-one-cell"},
    {"corrects-one-track", MC_TOLERANT_DECODER, "dropout-two-tracks"},
    {"corrects-erasures-only", MC_TOLERANT_DECODER, "recode-one-track"},
    {"parity-track-not-corrected", MC_TOLERANT_DECODER, "recode-parity-track"},
    {"last-groups-not-corrected", MC_TOLERANT_DECODER, "flip-last-groups"},
    {"erasures-outlast-resync", MC_TOLERANT_DECODER, "two-tracks-a-stretch"},
    {"resync-only-skipped", MC_TOLERANT_DECODER, "slips-in-turn"},
    {"needs-every-mark-1", MC_TOLERANT_DECODER, "dropout-over-mark-1"},
    {"ara-id-is-a-mark", MC_TOLERANT_DECODER, "whole-tape"},
    {"mark-needs-300", MC_TOLERANT_DECODER, "mark-250"},
    {"mark-under-400", MC_TOLERANT_DECODER, "mark-400"},
    {"no-deskew", MC_PLAIN_DECODER, "skew-6-rows"},
    {"resync-before-end-mark", MC_PLAIN_DECODER, "resync-limits"},
    {"length-from-pads", MC_PLAIN_DECODER, "constant-data"},
    {"pads-in-data", MC_PLAIN_DECODER, "every-remainder"},
    {"never-reports", MC_TOLERANT_DECODER, "three-tracks-together"},
    {"marks-dropped", MC_PLAIN_DECODER, "gap-least"},
    {"stops-at-two-marks", MC_PLAIN_DECODER, "loss-blocks-past-end"},
    {"bits-reversed", MC_PLAIN_DECODER, "every-remainder"},
    {"padded-to-even", MC_PLAIN_DECODER, "every-remainder"},
    {0},
};

/* Whether the block needs a correction that the bug has taken away. */
static bool needs_too_much(const mc_iso5652_block_reader *reader)
{
    const mc_iso5652_corrector *const corrector = &reader->corrector;
    unsigned erasures = 0;
    for (size_t i = 0; i < corrector->count; i++) {
        const mc_iso5652_read_group *const group = &corrector->groups[i];
        const unsigned errors = mc_iso5652_error_tracks(group, &group->corrected);
        erasures |= mc_iso5652_erasures(group);
        if ((mc_has_bug("corrects-one-track") && mc_iso5652_count(errors) > 1) ||
            (mc_has_bug("corrects-erasures-only") && (errors & ~erasures) != 0) ||
            (mc_has_bug("parity-track-not-corrected") && (errors & MC_ISO5652_PARITY_TRACK) != 0) ||
            (mc_has_bug("last-groups-not-corrected") && errors != 0 && i + 2 >= corrector->count) ||
            (mc_has_bug("erasures-outlast-resync") && mc_iso5652_count(erasures) > 2)) {
            return true;
        }
    }
    return mc_has_bug("needs-every-mark-1") &&
           mc_iso5652_unlike(reader->block.preamble.codes[MC_ISO5652_AMBLE_SUBGROUPS - 1],
                             MC_ISO5652_MARK_1) != 0;
}

MC_WRAP(mc_iso5652_decide_status);
void wrong_mc_iso5652_decide_status(mc_iso5652_block_reader *reader)
{
    mc_iso5652_block *const block = &reader->block;
    real_mc_iso5652_decide_status(reader);
    if ((mc_has_bug("no-crc-check") && mc_iso5652_agrees(block->last_groups.auxiliary)) ||
        (mc_has_bug("no-auxiliary-crc-check") && mc_iso5652_agrees(block->last_groups.crc))) {
        block->status = MC_ISO5652_READ;
        block->trusted = true;
    }
    block->trusted &= !needs_too_much(reader);
}

MC_WRAP(mc_iso5652_align);
void wrong_mc_iso5652_align(const mc_burst *view, mc_iso5652_track_rows *at, unsigned in_step)
{
    if (!mc_has_bug("resync-only-skipped")) {
        real_mc_iso5652_align(view, at, in_step);
    }
}

MC_WRAP(mc_iso5652_record_of);
bool wrong_mc_iso5652_record_of(const mc_iso5652_area *area, bool uncorrected, mc_record *record)
{
    const bool is_record = real_mc_iso5652_record_of(area, uncorrected, record);
    if (area->kind == MC_ISO5652_AREA_MARK) {
        return !(mc_has_bug("mark-needs-300") && area->rows < 300) &&
               !(mc_has_bug("mark-under-400") && area->rows >= 400);
    }
    return is_record || (mc_has_bug("ara-id-is-a-mark") && area->kind == MC_ISO5652_AREA_ARA_ID);
}

MC_WRAP(mc_iso5652_decode_block);
bool wrong_mc_iso5652_decode_block(const mc_burst *burst, mc_buffer *data, mc_error *error)
{
    if (mc_has_bug("no-deskew") && mc_iso5652_active(burst, 0, 1) != MC_ISO5652_ALL_TRACKS) {
        return MC_ERROR(error, MC_ERROR_DEPARTURE, "the first row is no TERM 1");
    }
    if (!real_mc_iso5652_decode_block(burst, data, error)) {
        return false;
    }
    const size_t groups = data->size / MC_ISO5652_GROUP_DATA;
    const size_t rest = data->size % MC_ISO5652_GROUP_DATA;
    if (mc_has_bug("resync-before-end-mark") && groups % MC_ISO5652_RESYNC_GROUPS == 0) {
        return MC_ERROR(error, MC_ERROR_DEPARTURE, "no RESYNC burst follows 158 groups");
    }
    while (mc_has_bug("length-from-pads") && data->size % MC_ISO5652_GROUP_DATA != 0 &&
           data->data[data->size - 1] == 0) {
        data->size--;
    }
    return !mc_has_bug("pads-in-data") ||
           mc_buffer_fill(data, 0, MC_ISO5652_RESIDUAL_DATA - rest, error);
}
