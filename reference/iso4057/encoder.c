/* Records to blocks, blocks to windows, and windows to their places on the tape. */
#include "reference/iso4057/encoder.h"

#include "reference/base/words.h"
#include "reference/iso4057/crc.h"
#include "reference/iso4057/drive.h"
#include "reference/record_limits.h"

#include <inttypes.h>

/* 8.5: the least significant bit goes first. */
static bool append_bytes(mc_bits *bits, const uint8_t *data, size_t size, mc_error *error)
{
    if (!mc_bits_reserve(bits, 8 * size, error)) {
        return false;
    }
    for (size_t i = 0; i < size; i++) {
        mc_bits_push(bits, mc_reverse_bits(data[i], 8), 8);
    }
    return true;
}

bool mc_iso4057_compose(const mc_record *record, unsigned convention, mc_iso4057_parts *parts,
                        mc_error *error)
{
    mc_bits *const bits = parts->bits;
    for (size_t part = 0; part < MC_ISO4057_PARTS; part++) {
        mc_bits_truncate(&bits[part], 0);
    }
    mc_bits_append(&bits[MC_ISO4057_PART_PREAMBLE], MC_ISO4057_PREAMBLE, MC_ISO4057_AMBLE_BITS,
                   error);
    mc_bits_append(&bits[MC_ISO4057_PART_POSTAMBLE], MC_ISO4057_POSTAMBLE, MC_ISO4057_AMBLE_BITS,
                   error);
    if (record->kind == MC_RECORD_DATA) {
        uint8_t crc[MC_ISO4057_CRC_BYTES];
        mc_put_le(crc, sizeof crc, mc_iso4057_crc_plain(convention, record->data, record->size));
        append_bytes(&bits[MC_ISO4057_PART_DATA], record->data, record->size, error);
        append_bytes(&bits[MC_ISO4057_PART_CRC], crc, sizeof crc, error);
    } else {
        mc_bits_append_zeros(&bits[MC_ISO4057_PART_DATA], 8 * (size_t)MC_ISO4057_CONTROL_BYTES,
                             error);
    }
    return !mc_failed(error);
}

void mc_iso4057_parts_free(mc_iso4057_parts *parts)
{
    for (size_t part = 0; part < MC_ISO4057_PARTS; part++) {
        mc_bits_free(&parts->bits[part]);
    }
}

bool mc_iso4057_modulate(const mc_iso4057_parts *parts, mc_bits *windows, mc_error *error)
{
    mc_bits_truncate(windows, 0);
    unsigned last = 1; /* the gap has the polarity that a ONE leaves, 7.1.3 */
    for (const mc_bits *bits = parts->bits; bits < parts->bits + MC_ISO4057_PARTS; bits++) {
        if (!mc_bits_reserve(windows, 2 * bits->count + 1, error)) {
            return false;
        }
        for (size_t i = 0; i < bits->count; i++) {
            const unsigned bit = mc_bit(bits->data, i);
            /* 7.1.4: a phase transition parts equal neighbours. */
            if (bit == last) {
                mc_bits_push(windows, 3, 2);
            } else {
                mc_bits_push(windows, 1, windows->count == 0 ? 1 : 2);
            }
            last = bit;
        }
    }
    /* 7.1.1: the gap that follows has the polarity of the one before. */
    if (last == 0) {
        mc_bits_push(windows, 1, 1);
    }
    return true;
}

typedef struct recorder {
    mc_iso4057_drive *drive;
    unsigned tracks;
    double track_mm;
    mc_record_limits limits;
    mc_iso4057_parts parts;
    mc_iso4057_piece piece;
} recorder;

static bool put_record(void *state, const mc_record *record, mc_error *error)
{
    recorder *const r = state;
    mc_iso4057_piece *const piece = &r->piece;
    if (!mc_record_limits_admit(&r->limits, record, error) ||
        !mc_iso4057_compose(record, 0, &r->parts, error) ||
        !mc_iso4057_modulate(&r->parts, &piece->windows, error)) {
        return false;
    }
    if (mc_iso4057_piece_end(piece) > r->track_mm) {
        piece->track++;
        piece->start_mm = MC_ISO4057_INITIAL_GAP_MM;
    }
    if (piece->track > r->tracks) {
        return MC_ERROR(error, MC_ERROR_LIMIT,
                        "record %" PRIu64 " does not fit on %u track%s of %g m; see the settings "
                        "tracks and early-warning-m",
                        r->limits.records, r->tracks, mc_plural(r->tracks), r->track_mm / 1000);
    }
    if (!mc_iso4057_drive_put(r->drive, piece, error)) {
        return false;
    }
    piece->start_mm = mc_iso4057_piece_end(piece) + MC_ISO4057_GAP_MM;
    return true;
}

bool mc_iso4057_encode(mc_input *input, mc_output *output, mc_error *error)
{
    const mc_context *const context = output->context;
    const mc_iso4057_playback playback = mc_iso4057_playback_default(output);
    recorder r = {.drive = mc_iso4057_drive_open(&playback, output, error),
                  .tracks = playback.tracks,
                  .limits = {"ISO 4057, 8.8", MC_ISO4057_MIN_BYTES, MC_ISO4057_MAX_BYTES},
                  .track_mm = 1000 * mc_setting_number(context, "early-warning-m",
                                                       MC_ISO4057_SHORTEST_TAPE_M),
                  .piece = {.track = 1,
                            .start_mm = MC_ISO4057_INITIAL_GAP_MM,
                            .window_pm = MC_ISO4057_WINDOW_PM}};
    const bool done =
        r.drive && mc_records_copy(&input->records, &(mc_record_writer){&r, put_record}, error) &&
        mc_iso4057_drive_finish(r.drive, error);
    mc_iso4057_drive_close(r.drive);
    mc_iso4057_parts_free(&r.parts);
    mc_bits_free(&r.piece.windows);
    return done;
}
