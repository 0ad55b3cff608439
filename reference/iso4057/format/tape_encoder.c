/* ISO 4057, 8.3 and 8.10: blocks to their places on the tracks. */
#include "reference/iso4057/format/encoder.h"

#include "reference/record_limits.h"

#include <inttypes.h>

typedef struct tape_encoder {
    const mc_iso4057_piece_writer *writer;
    unsigned tracks;
    double track_mm;
    mc_record_limits limits;
    mc_iso4057_parts parts;
    mc_iso4057_piece piece;
} tape_encoder;

double mc_iso4057_piece_end(const mc_iso4057_piece *piece)
{
    return piece->start_mm + 1e-9 * piece->window_pm * ((double)piece->windows.count - 1);
}

static bool put_record(void *state, const mc_record *record, mc_error *error)
{
    tape_encoder *const self = state;
    mc_iso4057_piece *const piece = &self->piece;
    if (!mc_record_limits_admit(&self->limits, record, error) ||
        !mc_iso4057_encode_block(record, &self->parts, error) ||
        !mc_iso4057_encode_phase(&self->parts, &piece->windows, error)) {
        return false;
    }
    /* 8.3 and 8.10.3: every track starts at the beginning of the tape, with an initial gap. */
    if (mc_iso4057_piece_end(piece) > self->track_mm) {
        piece->track++;
        piece->start_mm = MC_ISO4057_INITIAL_GAP_MM;
    }
    if (piece->track > self->tracks) {
        return MC_ERROR(error, MC_ERROR_LIMIT,
                        "record %" PRIu64 " does not fit on %u track%s of %g m; see the settings "
                        "tracks and early-warning-m",
                        self->limits.records, self->tracks, mc_plural(self->tracks),
                        self->track_mm / 1000);
    }
    if (!self->writer->put(self->writer->state, piece, error)) {
        return false;
    }
    /* 8.10.2 */
    piece->start_mm = mc_iso4057_piece_end(piece) + MC_ISO4057_GAP_MM;
    return true;
}

bool mc_iso4057_encode_tape(const mc_record_reader *records, unsigned tracks, double track_mm,
                            const mc_iso4057_piece_writer *writer, mc_error *error)
{
    tape_encoder self = {.writer = writer,
                         .tracks = tracks,
                         .track_mm = track_mm,
                         .limits = {"ISO 4057, 8.8", MC_ISO4057_MIN_BYTES, MC_ISO4057_MAX_BYTES},
                         .piece = {.track = 1,
                                   .start_mm = MC_ISO4057_INITIAL_GAP_MM,
                                   .window_pm = MC_ISO4057_WINDOW_PM}};
    const bool done = mc_records_copy(records, &(mc_record_writer){&self, put_record}, error);
    mc_iso4057_parts_free(&self.parts);
    mc_bits_free(&self.piece.windows);
    return done;
}
