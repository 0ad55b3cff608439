/* Wrong decoders of ISO 7065/2. */
#include "tests/wrong_programs/bugs.h"

#include "reference/base/words.h"
#include "reference/iso7065/format/plain_decoder.h"

const mc_bug mc_iso7065_decoder_bugs[] = {
    {"no-edc-check", MC_PLAIN_DECODER, "mfm-data-overwritten"},
    {"edc-without-syncs", MC_PLAIN_DECODER, "mfm-nominal"},
    {"bits-reversed", MC_PLAIN_DECODER, "mfm-nominal"},
    {"no-fm", MC_PLAIN_DECODER, "fm-nominal"},
    {"deleted-mark-unknown", MC_PLAIN_DECODER, "deleted-d"},
    {"deleted-as-data", MC_PLAIN_DECODER, "deleted-d"},
    {"phase-kept-over-splice", MC_PLAIN_DECODER, "mfm-rewritten-latest"},
    {"address-is-position", MC_PLAIN_DECODER, "bad-256"},
    {"bad-cylinder-is-error", MC_PLAIN_DECODER, "bad-256"},
    {"sectors-of-256-only", MC_PLAIN_DECODER, "mfm-track-gap-first-free-byte-512"},
    {"never-reports", MC_TOLERANT_DECODER, "mfm-data-overwritten"},
    {0},
};

/* The encoder calls its own file's, so this is the decoders' alone. Their EDC follows the data. */
MC_WRAP(mc_floppy_edc);
uint16_t wrong_mc_floppy_edc(const mc_crc *crc, unsigned syncs, uint8_t mark, const uint8_t *data,
                             size_t size)
{
    if (mc_has_bug("no-edc-check")) {
        return mc_be16(data + size);
    }
    return real_mc_floppy_edc(crc, mc_has_bug("edc-without-syncs") ? 0 : syncs, mark, data, size);
}

MC_WRAP(mc_floppy_next_mark);
uint8_t wrong_mc_floppy_next_mark(mc_floppy_cell_reader *self)
{
    const size_t from = self->at;
    for (uint8_t mark; (mark = real_mc_floppy_next_mark(self)) != 0;) {
        const bool data = mark != MC_FLOPPY_IDENTIFIER_MARK;
        if (!(mc_has_bug("deleted-mark-unknown") && mark == MC_FLOPPY_DELETED_MARK) &&
            !(mc_has_bug("phase-kept-over-splice") && data &&
              (self->at - from) % MC_FLOPPY_BYTE != 0) &&
            !(mc_has_bug("no-fm") && self->modulation == MC_FM)) {
            return mark;
        }
    }
    return 0;
}

MC_WRAP(mc_iso7065_decode_track);
bool wrong_mc_iso7065_decode_track(mc_iso7065_track_decoder *self, const mc_track *cells,
                                   mc_error *error)
{
    if (mc_has_bug("address-is-position")) {
        self->min_address = self->max_address = cells->cylinder;
    }
    self->size_code = mc_has_bug("sectors-of-256-only") ? 1 : self->size_code;
    if (!real_mc_iso7065_decode_track(self, cells, error)) {
        return false;
    }
    mc_track *const track = &self->sectors;
    for (size_t i = 0; i < track->sector_count; i++) {
        track->sectors[i].deleted &= !mc_has_bug("deleted-as-data");
    }
    for (size_t i = 0; i < track->bytes.size && mc_has_bug("bits-reversed"); i++) {
        track->bytes.data[i] = (uint8_t)mc_reverse_bits(track->bytes.data[i], 8);
    }
    return self->kind != MC_ISO7065_TRACK_BAD || !mc_has_bug("bad-cylinder-is-error") ||
           MC_ERROR(error, MC_ERROR_CORRUPT, "the track has no sector 1");
}

MC_WRAP(mc_track_add);
uint8_t *wrong_mc_track_add(mc_track *track, const mc_sector *sector, mc_error *error)
{
    mc_sector listed = *sector;
    if (mc_has_bug("never-reports") && listed.data == MC_DATA_BAD) {
        listed.data = MC_DATA_GOOD;
    }
    return real_mc_track_add(track, &listed, error);
}
